//! The shortest way to write a rational function of its kernels.
//!
//! The candidates are the factored form, with factors multiplied back together where that is
//! shorter, the form with common factors outside, and sums of terms.

use caracas_algebra::{Ring, cancel, distribute, together};
use caracas_expr::{Expr, Kind};
use caracas_poly::RationalFunction;

use crate::parts::{
    at_each_level, grouped, is_arithmetic, kernels, partition_factors, whole_power,
};
use crate::powers::merge_bases;
use crate::size::{LEAF, shortest, size};

/// Products with more sums than this are not searched for pairs to multiply out.
const MOST_PAIRED: usize = 8;
/// Terms are gathered only if that saves more than a single symbol.
const CLEAR_GAIN: u64 = 3 * LEAF / 2;
/// Sums up to this tree size may be recognised among the factors.
const FAMILIAR_SIZE: u32 = 40;

/// One fraction in lowest terms, in the arguments of functions too.
pub fn ratsimp(expr: &Expr) -> Expr {
    at_each_level(expr, cancel)
}

/// The shortest of the forms that ring arithmetic gives.
pub(crate) fn rational_form(expr: &Expr) -> Expr {
    if !is_arithmetic(expr) || is_plain(expr) {
        return expr.clone();
    }
    let forms = [outer_factors, factored_form, summed_form].map(|form| form(expr, &[]));
    shortest(expr.clone(), forms.into_iter().flatten())
}

/// Whether this is a product of powers of symbols, or a linear combination of symbols.
pub(crate) fn is_plain(expr: &Expr) -> bool {
    let is_symbol = |part: &Expr| part.as_symbol().is_some();
    match expr.kind() {
        Kind::Sum(_) => expr.children().all(is_symbol),
        _ => (expr.symbolic_factors().iter())
            .all(|f| whole_power(f).is_some_and(|(b, _)| is_symbol(b))),
    }
}

/// The form with one denominator and the common factors outside. Nothing is expanded.
pub(crate) fn outer_factors(expr: &Expr, _kernels: &[Expr]) -> Option<Expr> {
    Some(shortest(oriented(&merge_bases(expr)), [oriented(&merge_bases(&together(expr)))]))
}

/// The form in lowest terms, as a product.
pub(crate) fn factored_form(expr: &Expr, _kernels: &[Expr]) -> Option<Expr> {
    let (ring, product) = irreducible_factors(expr)?;
    let sums = expr.find(|node| matches!(node.kind(), Kind::Power(..) | Kind::Product(_)));
    let sums = sums.iter().flat_map(Expr::children);
    let familiar = sums.filter(|sum| sum.is_sum() && sum.size() <= FAMILIAR_SIZE);
    let familiar = grouped(familiar.map(|sum| (sum, ())))
        .into_iter()
        .filter_map(|(sum, _)| with_factors(&ring, sum));
    let familiar: Vec<_> = if has_sum(&product) { familiar.collect() } else { Vec::new() };
    let best = absorbed(&polished(&product, &familiar), &kernels(expr));
    let has_one_sum = best.symbolic_factors().iter().filter(|f| f.is_sum()).count() == 1;
    let spread = has_one_sum.then(|| termwise(&distribute(&best)));
    Some(shortest(best, spread))
}

fn has_sum(product: &Expr) -> bool {
    product.symbolic_factors().iter().any(|factor| whole_sum(factor).is_some())
}

fn whole_sum(factor: &Expr) -> Option<(&Expr, i64)> {
    whole_power(factor).filter(|(base, _)| base.is_sum())
}

/// A product of powers of kernels and of irreducible polynomials, and the ring that they lie in.
pub(crate) fn irreducible_factors(expr: &Expr) -> Option<(Ring, Expr)> {
    // Factors that show need not be multiplied out and found again, unless a radicand would change.
    let joined = together(expr);
    let own = kernels(expr);
    let is_known = |new: &Expr| own.iter().any(|old| old.as_power().0 == new.as_power().0);
    let source = if kernels(&joined).iter().all(is_known) { &joined } else { expr };
    let ring = Ring::of([source]);
    let factors = source.factors().into_iter().map(|factor| match whole_sum(&factor) {
        Some((base, count)) => {
            let fraction = ring.fraction(base).filter(|f| count > 0 || !f.is_zero())?;
            Some(outer_product(
                factors_in(&ring, &fraction).factors().iter().map(|f| f.powi(count)),
            ))
        }
        None => Some(factor),
    });
    let product = outer_product(factors.collect::<Option<Vec<_>>>()?);
    Some((ring, product))
}

/// [`Ring::factored`], with every sum in its canonical sign.
pub(crate) fn factors_in(ring: &Ring, fraction: &RationalFunction) -> Expr {
    if fraction.numerator().signum() >= 0 {
        return ring.factored(fraction);
    }
    outer_product([Expr::from(-1), ring.factored(&-fraction)])
}

/// A sum with its irreducible factors.
pub(crate) fn with_factors(ring: &Ring, sum: &Expr) -> Option<(Expr, Expr)> {
    Some((sum.clone(), factors_in(ring, &ring.fraction(sum)?)))
}

/// A product whose number is not distributed over a sum.
fn outer_product(factors: impl IntoIterator<Item = Expr>) -> Expr {
    let (numbers, others): (Vec<_>, Vec<_>) =
        factors.into_iter().map(|f| f.split_coefficient()).map(|(n, f)| (Expr::from(n), f)).unzip();
    Expr::product(others).scaled_outside(&Expr::product(numbers).coefficient())
}

/// The shortest spelling of a product of irreducible factors. Each familiar sum comes with its
/// own factors, and stands for them wherever that is no longer.
pub(crate) fn polished(product: &Expr, familiar: &[(Expr, Expr)]) -> Expr {
    let length = |product: &Expr| size(&oriented(&merge_bases(product)));
    let mut best = product.clone();
    for (sum, factors) in familiar {
        let count =
            factors.symbolic_factors().iter().filter_map(whole_sum).find_map(|(base, own)| {
                let mut present = best.symbolic_factors().iter().filter_map(whole_sum);
                present.find(|(other, _)| *other == base && own > 0).map(|(_, count)| count / own)
            });
        if let Some(count) = count.filter(|_| sum != factors) {
            let inverses = factors.factors().into_iter().map(|factor| factor.powi(-count));
            let replaced = outer_product(inverses.chain([best.clone(), sum.powi(count)]));
            if length(&replaced) <= length(&best) {
                best = replaced;
            }
        }
    }
    let best = merge_bases(&regrouped(&best));
    let tidy = best.factors().into_iter().map(|factor| match whole_sum(&factor) {
        Some((base, count)) => shortest(termwise(base), by_kernels(base)).powi(count),
        None => factor,
    });
    oriented(&outer_product(tidy))
}

/// Multiplies together sums with the same exponent where that is shorter: `x^2 - 1`.
fn regrouped(product: &Expr) -> Expr {
    let (sums, mut factors): (Vec<_>, Vec<_>) =
        product.factors().into_iter().partition(|factor| whole_sum(factor).is_some());
    for (count, bases) in grouped(sums.iter().filter_map(whole_sum).map(|(b, n)| (n, b.clone()))) {
        let mut bases: Vec<Expr> = bases;
        while (2..=MOST_PAIRED).contains(&bases.len()) {
            let pairs = (1..bases.len()).flat_map(|j| (0..j).map(move |i| vec![i, j]));
            let all = (bases.len() > 2).then(|| (0..bases.len()).collect());
            let gains = pairs.chain(all).filter_map(|places| {
                let chosen: Vec<Expr> = places.iter().map(|&place| bases[place].clone()).collect();
                let before: u64 = chosen.iter().map(size).sum::<u64>()
                    + (places.len() as u64 - 1) * exponent_cost(count);
                let joined = may_collapse(&chosen).then(|| distribute(&Expr::product(chosen)))?;
                Some((before.checked_sub(size(&joined) + 1)?, places, joined))
            });
            let Some((_, places, joined)) = gains.max_by_key(|(gain, ..)| *gain) else { break };
            places.iter().rev().for_each(|&place| drop(bases.remove(place)));
            bases.push(joined);
        }
        factors.extend(bases.iter().map(|base| base.powi(count)));
    }
    outer_product(factors)
}

fn exponent_cost(count: i64) -> u64 {
    if count.abs() == 1 { 0 } else { LEAF }
}

/// Terms can cancel only among short sums that share their kernels.
fn may_collapse(sums: &[Expr]) -> bool {
    let symbols = sums[0].free_symbols();
    sums.iter().all(|sum| sum.size() <= FAMILIAR_SIZE && sum.free_symbols() == symbols)
}

/// Moves an exponential into a sum where that is shorter: `1 - exp(-x)`. A denominator must keep
/// to the `given` kernels.
fn absorbed(product: &Expr, given: &[Expr]) -> Expr {
    let factors = product.symbolic_factors();
    let growths = factors.iter().filter(|factor| factor.as_power().1.as_number().is_none());
    let forms = growths.flat_map(|growth| {
        factors.iter().filter_map(move |factor| {
            let (sum, count) = whole_sum(factor).filter(|(_, count)| count.abs() == 1)?;
            let inside = termwise(&Expr::sum(sum.terms().iter().map(|t| t * growth.powi(count))));
            let others = product.factors().into_iter().filter(|f| f != growth && f != factor);
            (count > 0 || kernels(&inside).iter().all(|kernel| given.contains(kernel)))
                .then(|| oriented(&outer_product(others.chain([inside.powi(count)]))))
        })
    });
    shortest(product.clone(), forms)
}

/// The canonical product, with its minus sign moved into a sum where that is shorter: `p*(1 - p)`.
pub(crate) fn oriented(product: &Expr) -> Expr {
    let flipped = |product: &Expr, factor: &Expr| {
        let (base, count) = whole_sum(factor)?;
        let others = product.factors().into_iter().filter(|other| other != factor);
        Some(Expr::product(others.chain([(-base).powi(count), Expr::from(-1).powi(count)])))
    };
    let mut best = Expr::product(product.factors());
    for factor in product.symbolic_factors() {
        if best.is_product() && is_misoriented(factor) {
            best = flipped(&best, factor).unwrap_or(best);
        }
    }
    if !best.coefficient().is_negative() {
        return best;
    }
    let mut sums: Vec<&Expr> =
        best.symbolic_factors().iter().filter(|f| whole_sum(f).is_some()).collect();
    sums.sort_by_key(|factor| !factor.as_power().0.split_constant().0.is_negative());
    let forms = sums.into_iter().filter_map(|factor| flipped(&best, factor));
    shortest(best.clone(), forms.filter(|form| !form.symbolic_factors().iter().any(is_misoriented)))
}

/// Whether this is a power of a sum with only negative terms, or a denominator with mostly such.
fn is_misoriented(factor: &Expr) -> bool {
    whole_sum(factor).is_some_and(|(sum, count)| {
        let terms = sum.terms();
        let negatives = terms.iter().filter(|term| term.coefficient().is_negative()).count();
        let is_complement = sum.split_constant().0.is_positive();
        negatives == terms.len() || (count < 0 && 2 * negatives > terms.len() && !is_complement)
    })
}

fn termwise(sum: &Expr) -> Expr {
    Expr::sum(sum.terms().iter().map(merge_bases))
}

/// The form as a sum: multiplied out, or with its terms gathered by their kernels.
pub(crate) fn summed_form(expr: &Expr, _kernels: &[Expr]) -> Option<Expr> {
    let terms = expr.terms();
    if !terms.iter().any(has_sum) {
        return by_kernels(expr);
    }
    let spread = termwise(&distribute(expr));
    let gathered = [by_kernels(expr), by_kernels(&spread)];
    Some(shortest(spread, gathered.into_iter().flatten()))
}

/// Gathers the terms that share their functions and denominators, where that is a clear gain.
fn by_kernels(sum: &Expr) -> Option<Expr> {
    let is_polynomial = |factor: &Expr| {
        factor.is_numeric()
            || whole_power(factor).is_some_and(|(base, count)| {
                base.as_symbol().is_some() || (count > 0 && base.is_sum())
            })
    };
    let terms = sum.terms();
    let groups = grouped(terms.iter().map(|term| (partition_factors(term, is_polynomial).1, term)));
    (1 < groups.len() && groups.len() < terms.len()).then(|| {
        Expr::sum(groups.into_iter().map(|(_, group)| {
            let part = Expr::sum(group.iter().copied().cloned());
            let factored = (group.len() > 1 && !is_plain(&part)).then(|| factored_form(&part, &[]));
            factored.flatten().filter(|form| size(form) + CLEAR_GAIN <= size(&part)).unwrap_or(part)
        }))
    })
}
