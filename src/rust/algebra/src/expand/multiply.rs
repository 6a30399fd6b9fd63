//! Multiplying sums out: term by term when they are short, and in crate `poly` otherwise.

use caracas_arith::{Integer, Number, Rational};
use caracas_expr::{Expr, Kind};
use caracas_poly::{Exponents, Poly};
use caracas_runtime::limits::Limit;
use rustc_hash::FxHashMap;

use crate::ring::over_common_denominator;

/// Up to this many products of terms, translating to polynomials costs more than it saves.
const FEW_PRODUCTS: f64 = 16.0;
/// Past this many generators, exponent vectors are mostly zeros.
const MOST_GENERATORS: usize = 96;

/// The product of these powers of expanded expressions, as a sum of products of their terms.
pub(super) fn multiply_out(powers: &[(Expr, u32)]) -> Expr {
    let count = |(base, exponent): &(Expr, u32)| match base.is_sum() {
        true => (base.children().count() as f64 + 1.0).powi((*exponent).min(64) as i32),
        false => 1.0,
    };
    let is_large = powers.iter().map(count).product::<f64>() > FEW_PRODUCTS;
    is_large.then(|| as_polynomials(powers)).flatten().unwrap_or_else(|| term_by_term(powers))
}

fn term_by_term(powers: &[(Expr, u32)]) -> Expr {
    let mut product = Expr::one();
    for (base, exponent) in powers {
        let terms = base.terms();
        Limit::Size.require((*exponent).into());
        for _ in 0..*exponent {
            let so_far = product.terms();
            Limit::Size.require((so_far.len() * terms.len()) as u64);
            product = Expr::sum(so_far.iter().flat_map(|a| terms.iter().map(move |b| a * b)));
        }
    }
    product
}

/// A term's coefficient, and the exponents of the generators that it holds.
type Monomial = (Rational, Vec<(usize, u32)>);

/// `None` if there are floats, infinities, remainders or very many generators.
fn as_polynomials(powers: &[(Expr, u32)]) -> Option<Expr> {
    let mut generators = Generators::default();
    let sums = powers.iter().map(|(base, _)| generators.terms(base)).collect::<Option<Vec<_>>>()?;
    let variables = generators.list.len();
    let (mut product, mut denominator) = (Poly::one(variables), Integer::ONE);
    for (terms, (_, exponent)) in sums.into_iter().zip(powers) {
        let terms = terms.into_iter().map(|(coefficient, monomial)| {
            let mut exponents = Exponents::from_elem(0, variables);
            monomial.iter().for_each(|&(place, exponent)| exponents[place] += exponent);
            (exponents, coefficient)
        });
        let (sum, common) = over_common_denominator(variables, terms.collect());
        denominator *= common.pow((*exponent).into());
        match sum.pow(*exponent) {
            power if power.is_one() => {}
            power if product.is_one() => product = power,
            power => product *= power,
        }
    }
    let divided = |whole: Integer| match denominator.is_one() {
        true => Number::from(whole),
        false => Rational::new(whole, denominator.clone()).into(),
    };
    let terms = product.into_terms().map(|(exponents, whole)| (exponents, divided(whole)));
    Some(Expr::polynomial(&generators.list, terms))
}

/// Unlike those of a `Ring`, these generators keep `1/x` apart from `x`, so that nothing has a
/// denominator.
#[derive(Default)]
struct Generators {
    list: Vec<Expr>,
    places: FxHashMap<Expr, usize>,
}

impl Generators {
    fn terms(&mut self, sum: &Expr) -> Option<Vec<Monomial>> {
        let mut term = |factors: &[Expr], coefficient: &Number| {
            let monomial = factors.iter().map(|factor| self.power(factor));
            Some((coefficient.as_rational()?.clone(), monomial.collect::<Option<_>>()?))
        };
        let Kind::Sum(parts) = sum.kind() else {
            return Some(vec![term(sum.symbolic_factors(), &sum.coefficient())?]);
        };
        let terms = parts.terms.iter().map(|(term, scale)| (term.symbolic_factors(), scale));
        terms.chain([(&[][..], &parts.constant)]).map(|(factors, c)| term(factors, c)).collect()
    }

    fn power(&mut self, factor: &Expr) -> Option<(usize, u32)> {
        if factor.is_remainder() || factor.has_bare_non_finite() {
            return None;
        }
        let (base, exponent) = factor.as_power();
        let (generator, exponent) = match exponent.to_i64().and_then(|e| i16::try_from(e).ok()) {
            Some(whole @ 1..) => (base.clone(), whole.unsigned_abs()),
            Some(whole) => (base.recip(), whole.unsigned_abs()),
            None => (factor.clone(), 1),
        };
        let place = *self.places.entry(generator.clone()).or_insert_with(|| {
            self.list.push(generator);
            self.list.len() - 1
        });
        (place < MOST_GENERATORS).then_some((place, exponent.into()))
    }
}
