//! Algebraic functions. Radicals are cleared from the denominator, which leaves terms `R * y` with
//! `R` and a power of `y` rational. Reduction takes the algebraic part out of each, and what
//! remains is a standard integral, becomes rational by a substitution, or is a logarithm.

mod euler;
mod quadratic;
mod radical;
mod rationalizing;
mod torsion;

use caracas_arith::Integer;
use caracas_expr::{Expr, Function};
use caracas_poly::{Poly, RationalFunction};

use crate::fractions::{Fractions, factors, partial_fractions, rationalized};
use crate::inverse;
use crate::reduction::{Reduced, reduce};
use crate::search::{Search, Solution};
use crate::shape::{as_radical, has_simple_radicals, is_rational, is_single_term};
use crate::step::{Rewriting, Rule};
pub use euler::by_euler;
use radical::RadicalTerm;

pub fn integrate(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    if !has_simple_radicals(f, x) {
        return with_merged_radicals(search, f);
    }
    let (rational, radicals) = f.partition_factors(|factor| is_rational(factor, x));
    if !is_single_term(f, x) {
        return search.rewritten(Rewriting::Rationalize, &as_terms(f, x)?);
    }
    let term = RadicalTerm::new(x, &rational, &radicals)?;
    if let Some((factor, plain)) = term.with_plain_radical(&search.samples) {
        let solution = search.rewritten(Rewriting::Powers, &plain)?;
        return Some(search.with_branch_factor(f, factor, solution));
    }
    if let Some(solution) = by_reduction(search, &term) {
        // Reduction is quicker and its result shorter, but the substitution is what is taught.
        let taught = search.strategy.explains().then(|| by_triangle(search, f, &term)).flatten();
        return solution.map(|own| match taught {
            Some(taught) => Solution { result: own.result, ..taught },
            None => own,
        });
    }
    let is_square_root = term.degree == 2;
    let degree = term.radicand.numerator().degree(0);
    let of_conic = |highest| {
        (is_square_root && degree == 2).then(|| quadratic::integrate(search, &term, highest))?
    };
    if let Some(solution) = of_conic(2) {
        return Some(solution);
    }
    // Without residues the integral is not elementary, though a last resort may do its parts.
    if !term.may_have_residues() {
        return by_symmetry(search, &term);
    }
    let candidates = rationalizing::candidates(&term);
    rationalizing::integrate(search, &term, &candidates)
        .or_else(|| by_symmetry(search, &term))
        .or_else(|| (is_square_root && degree > 2).then(|| torsion::integrate(search, f, &term))?)
        .or_else(|| rationalizing::in_combination(search, &term, &candidates))
        .or_else(|| by_poles(search, &term))
        .or_else(|| search.checked(f, of_conic(4)?))
}

/// Simplifies the product of the radicals that stand beside other functions.
fn with_merged_radicals(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let is_simple = |factor: &Expr| as_radical(factor).is_some() && has_simple_radicals(factor, x);
    let (radicals, rest) = f.partition_factors(is_simple);
    let term = (!radicals.is_one()).then(|| RadicalTerm::new(x, &Expr::one(), &radicals))??;
    let (factor, plain) = term.with_plain_radical(&search.samples)?;
    let solution = search.rewritten(Rewriting::Powers, &(plain * rest))?;
    Some(search.with_branch_factor(f, factor, solution))
}

/// A sum of rational functions times products of radicals.
fn as_terms(f: &Expr, x: &Expr) -> Option<Expr> {
    let ring = Fractions::holding(std::slice::from_ref(x), [f]);
    let is_radical = |generator: &Expr| generator != x && generator.depends_on(x);
    let (numerator, denominator) =
        rationalized(&ring, &ring.fraction(f)?, is_radical)?.into_parts();
    let places: Vec<usize> =
        (0..ring.variables()).filter(|&place| is_radical(&ring.generators()[place])).collect();
    let terms = numerator.collect(&places).into_iter().map(|(exponents, coefficient)| {
        let powers = places.iter().map(|&at| ring.generators()[at].powi(exponents[at].into()));
        ring.value(&RationalFunction::new(coefficient, denominator.clone())) * Expr::product(powers)
    });
    Some(Expr::sum(terms))
}

/// `x = a*sin(u)` or `x = a*tan(u)`, for a power of `x` and the root of `a^2 - x^2` or `a^2 + x^2`.
fn by_triangle(search: &Search, f: &Expr, term: &RadicalTerm) -> Option<Solution> {
    let radicand = term.radicand.over_fractions(0).filter(|_| term.degree == 2)?;
    let [c, b, a] = radicand.coefficients() else { return None };
    let is_plain = b.is_zero() && c.as_constant()?.is_positive() && f.symbolic_factors().len() <= 2;
    let ratio = (a / c).as_constant().filter(|_| is_plain)?;
    let function = if ratio.is_negative() { Function::Asin } else { Function::Atan };
    inverse::substitute(search, f, &function.of(&(Expr::from(ratio.abs()).sqrt() * &search.x)))
}

/// `None` if there is nothing to take out.
fn by_reduction(search: &Search, term: &RadicalTerm) -> Option<Option<Solution>> {
    let ring = &term.ring;
    let zeros = factors(term.radicand.numerator()).into_iter().map(|(factor, _)| factor);
    let zeros = RationalFunction::from(Poly::product(ring.variables(), zeros));
    let log_derivative = term.radicand.derivative(0) / (&term.radicand * ring.whole(term.degree))
        - zeros.derivative(0) / &zeros;
    let Reduced { integrated, remainder } = reduce(&(&term.rational * &zeros), &log_derivative)?;
    (!integrated.is_zero()).then(|| {
        let part = term.times_root(&(integrated / &zeros));
        search.reduced(part, &term.times_root(&(remainder / zeros)))
    })
}

/// When the radicand is a polynomial in `x^k`, splits the rest by its exponents modulo `k`.
fn by_symmetry(search: &Search, term: &RadicalTerm) -> Option<Solution> {
    let period = |poly: &Poly| {
        let lowest = poly.lowest_degrees()[0];
        let gaps = poly.terms().map(|(exponents, _)| Integer::from(exponents[0] - lowest));
        gaps.fold(Integer::ZERO, |all, gap| all.gcd(&gap))
    };
    let (mut numerator, mut denominator) = term.rational.clone().into_parts();
    let own = period(term.radicand.numerator());
    if own.is_even() && own.gcd(&period(&denominator)).is_one() {
        let mirrored = denominator.substitute(0, &-Poly::variable(denominator.variables(), 0));
        (numerator, denominator) = (numerator * &mirrored, denominator * mirrored);
    }
    let period = own.gcd(&period(&denominator)).to_i64().filter(|period| *period > 1)? as u32;
    let classes = (0..period).map(|class| {
        let terms = numerator.terms().filter(|(exponents, _)| exponents[0] % period == class);
        let terms = terms.map(|(exponents, c)| Poly::term(&exponents, c.clone()));
        RationalFunction::new(Poly::sum(numerator.variables(), terms), denominator.clone())
    });
    in_parts(search, term, classes.collect(), Rewriting::Expand)
}

fn by_poles(search: &Search, term: &RadicalTerm) -> Option<Solution> {
    let (whole, poles) = partial_fractions(&(&term.rational * &term.radicand))?;
    let poles = poles.into_iter().map(|(numerator, factor, order)| {
        numerator.to_fraction(0) / RationalFunction::from(factor.pow(order))
    });
    let parts = poles.chain([whole.to_fraction(0)]).map(|part| part / &term.radicand);
    (term.degree == 2)
        .then(|| in_parts(search, term, parts.collect(), Rewriting::PartialFractions))?
}

fn in_parts(
    search: &Search,
    term: &RadicalTerm,
    mut parts: Vec<RationalFunction>,
    how: Rewriting,
) -> Option<Solution> {
    parts.retain(|part| !part.is_zero());
    let parts: Vec<Expr> = parts.iter().map(|part| term.times_root(part)).collect();
    let steps = parts.get(1).and(parts.iter().map(|part| search.integrate(part)).collect())?;
    let sum = search.step(&Expr::sum(parts), Solution::sum(Rule::Sum, steps));
    Some(Solution::sum(Rule::Rewrite(how), vec![sum]))
}
