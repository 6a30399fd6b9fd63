//! Gröbner bases over the rationals, or over the rational functions of some parameters.
//!
//! Buchberger's algorithm does best in the graded reverse lexicographic order, so a lexicographic
//! basis that does not come at once is converted from that. Coefficients stay free of fractions.

mod buchberger;
mod coefficient;
mod conversion;
mod homogeneous;
mod monomial;
mod ordered;

use caracas_arith::Integer;
use caracas_runtime::budget::{MILLISECOND, attempt};

use self::coefficient::Coefficient;
use self::ordered::Ordered;
use crate::{Poly, RationalFunction};

pub use monomial::Order;

/// The reduced Gröbner basis of the ideal that some polynomials generate.
///
/// The `unknowns` are listed from the greatest to the least. Any other variable is a parameter,
/// for whose generic values the basis holds. The members come by descending leading monomial, with
/// coprime coefficients of which the leading one is positive. The whole ring gives `[1]`.
pub fn groebner(polys: &[Poly], unknowns: &[usize], order: Order) -> Vec<Poly> {
    if has_parameters(polys, unknowns) {
        basis::<Poly>(polys, unknowns, order)
    } else {
        basis::<Integer>(polys, unknowns, order)
    }
}

/// The remainder on division by some polynomials, which is unique if they are a Gröbner basis for
/// these unknowns and this order. Its denominator is free of the unknowns.
pub fn normal_form(
    poly: &Poly,
    basis: &[Poly],
    unknowns: &[usize],
    order: Order,
) -> RationalFunction {
    if has_parameters(basis.iter().chain([poly]), unknowns) {
        remainder::<Poly>(poly, basis, unknowns, order)
    } else {
        remainder::<Integer>(poly, basis, unknowns, order)
    }
}

fn has_parameters<'a>(polys: impl IntoIterator<Item = &'a Poly>, unknowns: &[usize]) -> bool {
    polys.into_iter().flat_map(Poly::occurring).any(|variable| !unknowns.contains(&variable))
}

fn sorted<C: Coefficient>(polys: &[Poly], unknowns: &[usize], order: Order) -> Vec<Ordered<C>> {
    polys.iter().filter(|p| !p.is_zero()).map(|p| Ordered::new(p, unknowns, order)).collect()
}

fn basis<C: Coefficient>(polys: &[Poly], unknowns: &[usize], order: Order) -> Vec<Poly> {
    let Some(variables) = polys.first().map(Poly::variables) else { return Vec::new() };
    let direct = |order| buchberger::basis(sorted::<C>(polys, unknowns, order), order, |_, _| true);
    let converted = || {
        let graded = direct(Order::Grevlex);
        conversion::convert(&graded, unknowns.len())
            .unwrap_or_else(|| homogeneous::convert(&graded))
    };
    let basis = match order {
        Order::Lex => attempt(MILLISECOND, || direct(order)).unwrap_or_else(converted),
        Order::Grlex | Order::Grevlex => direct(order),
    };
    basis.iter().rev().map(|member| member.to_poly(variables, unknowns, order)).collect()
}

fn remainder<C: Coefficient>(
    poly: &Poly,
    basis: &[Poly],
    unknowns: &[usize],
    order: Order,
) -> RationalFunction {
    let (variables, basis) = (poly.variables(), sorted::<C>(basis, unknowns, order));
    let mut scale = C::from_poly(Poly::one(variables));
    let rest =
        Ordered::new(poly, unknowns, order).reduce(&basis.iter().collect::<Vec<_>>(), &mut scale);
    RationalFunction::new(rest.to_poly(variables, unknowns, order), scale.to_poly(variables))
}
