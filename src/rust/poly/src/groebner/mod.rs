//! Gröbner bases over the rationals, or over the rational functions of some parameters.
//!
//! Buchberger's algorithm does best in the graded reverse lexicographic order, so a lexicographic
//! basis that does not come at once is converted from that. Coefficients stay free of fractions.

mod buchberger;
mod coefficient;
mod conversion;
mod monomial;
mod ordered;

use caracas_number::Integer;
use caracas_number::budget::{MILLISECOND, attempt};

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
    let direct =
        |polys: &[Poly], order| buchberger::basis(sorted::<C>(polys, unknowns, order), order);
    let to_polys = |basis: &[Ordered<C>], order| -> Vec<Poly> {
        basis.iter().rev().map(|member| member.to_poly(variables, unknowns, order)).collect()
    };
    if order == Order::Grevlex {
        return to_polys(&direct(polys, order), order);
    }
    let basis = attempt(MILLISECOND, || direct(polys, order)).unwrap_or_else(|| {
        let graded = direct(polys, Order::Grevlex);
        conversion::convert(&graded, unknowns.len(), order)
            .unwrap_or_else(|| direct(&to_polys(&graded, Order::Grevlex), order))
    });
    to_polys(&basis, order)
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
