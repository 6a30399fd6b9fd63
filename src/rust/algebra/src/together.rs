//! Common denominators and common factors, found without expanding anything.

use caracas_arith::{Number, Rational};
use caracas_expr::{Expr, Kind};
use rustc_hash::FxHashMap;

/// Writes sums over one denominator, with their common factors outside. The arguments of
/// functions stay as they are.
pub fn together(expr: &Expr) -> Expr {
    expr.transform(|node, recurse| match node.kind() {
        Kind::Sum(_) => pull_out(&node.terms().iter().map(recurse).collect::<Vec<_>>(), true),
        Kind::Product(_) => product_with_outer_number(node.factors().iter().map(recurse)),
        Kind::Power(base, exponent) => recurse(base).pow(exponent),
        _ if node.is_condition() || node.as_pieces().is_some() => node.map_children(recurse),
        _ => node.clone(),
    })
}

/// Takes the factors that all terms share out of every sum, in the arguments of functions too.
pub fn factor_terms(expr: &Expr) -> Expr {
    expr.transform(|node, recurse| match node.kind() {
        Kind::Sum(_) => pull_out(&node.terms().iter().map(recurse).collect::<Vec<_>>(), false),
        Kind::Product(_) => product_with_outer_number(node.factors().iter().map(recurse)),
        _ => node.map_children(recurse),
    })
}

/// A product whose number is not distributed over a sum, unless it is -1.
pub(crate) fn product_with_outer_number(factors: impl IntoIterator<Item = Expr>) -> Expr {
    let mut number = Number::ONE;
    let rest = Expr::product(factors.into_iter().map(|factor| {
        let (coefficient, rest) = factor.split_coefficient();
        number *= coefficient;
        rest
    }));
    if number.abs().is_one() { rest.scaled(&number) } else { rest.scaled_outside(&number) }
}

/// The rational multiple of each `(base, direction)` in the exponents of a term.
type Powers = FxHashMap<(Expr, Expr), Rational>;

fn powers_of(term: &Expr) -> Powers {
    let mut powers = Powers::default();
    for factor in term.symbolic_factors() {
        let (base, exponent) = factor.as_power();
        let (key, multiple) = match exponent.split_coefficient() {
            (Number::Exact(multiple), direction)
                if !factor.is_numeric() || base.as_number().is_none() =>
            {
                ((base.clone(), direction), multiple)
            }
            _ => ((factor.clone(), Expr::one()), Rational::ONE),
        };
        *powers.entry(key).or_insert(Rational::ZERO) += multiple;
    }
    powers
}

fn product_of(powers: &Powers) -> impl Iterator<Item = Expr> {
    powers.iter().map(|((base, direction), c)| base.pow(&(direction * Expr::from(c.clone()))))
}

/// The sum as a common factor times the rest. With `clears_denominators`, the common factor holds
/// every term's denominator.
fn pull_out(terms: &[Expr], clears_denominators: bool) -> Expr {
    if terms.iter().any(|term| term.is_remainder() || term.has_bare_non_finite()) {
        return Expr::sum(terms.iter().cloned());
    }
    let all: Vec<Powers> = terms.iter().map(powers_of).collect();
    let common = common_powers(&all, clears_denominators);
    let content = Number::from(content_of(terms, clears_denominators));
    let rest = Expr::linear_combination(terms.iter().zip(all).map(|(term, mut powers)| {
        for (key, multiple) in &common {
            *powers.entry(key.clone()).or_insert(Rational::ZERO) -= multiple;
        }
        (Expr::product(product_of(&powers)), term.coefficient() / &content)
    }));
    product_with_outer_number(product_of(&common).chain([rest, content.into()]))
}

fn common_powers(all: &[Powers], clears_denominators: bool) -> Powers {
    let mut multiples: FxHashMap<_, Vec<&Rational>> = FxHashMap::default();
    for (key, multiple) in all.iter().flatten() {
        multiples.entry(key).or_default().push(multiple);
    }
    let common = multiples.into_iter().filter_map(|(key, multiples)| {
        let (lowest, highest) = (*multiples.iter().min()?, *multiples.iter().max()?);
        let is_everywhere = multiples.len() == all.len();
        let shared = match (lowest.is_negative(), clears_denominators) {
            (true, true) => lowest,
            (true, false) if is_everywhere && highest.is_negative() => highest,
            (false, _) if is_everywhere => lowest,
            _ => return None,
        };
        Some((key.clone(), shared.clone()))
    });
    common.collect()
}

/// The rational factor to take out of some terms; 1 if a float is among their coefficients.
pub(crate) fn content_of(terms: &[Expr], clears_denominators: bool) -> Rational {
    let exact = terms.iter().map(|term| term.coefficient().as_rational().cloned());
    let Some(coefficients) = exact.collect::<Option<Vec<_>>>() else { return Rational::ONE };
    let content = coefficients.iter().fold(Rational::ZERO, |content, c| content.gcd(c));
    match content {
        _ if content.is_zero() => Rational::ONE,
        _ if clears_denominators => content,
        _ if coefficients.iter().any(Rational::is_integer) => content.numerator().clone().into(),
        _ => content,
    }
}
