//! Products of sines and cosines as sums, by the formulas of prosthaphaeresis.

use caracas_algebra::{distribute, expand};
use caracas_expr::Expr;
use caracas_runtime::budget::spend;

use super::family::{CIRCULAR, Family, HYPERBOLIC, Ratio};
use crate::parts::{at_each_level, whole_power};

/// Writes products and whole powers of sines and cosines, hyperbolic ones too, as sums of sines
/// and cosines of multiple angles.
pub fn product_to_sum(expr: &Expr) -> Expr {
    at_each_level(expr, fourier_form)
}

/// [`product_to_sum`] at the top level alone.
pub(crate) fn fourier_form(expr: &Expr) -> Expr {
    [CIRCULAR, HYPERBOLIC].into_iter().fold(expr.clone(), |expr, family| {
        if !expr.any(|node| wave_of(node, family).is_some()) {
            return expr;
        }
        Expr::sum(distribute(&expr).terms().iter().map(|term| linearised(term, family)))
    })
}

fn wave_of(expr: &Expr, family: Family) -> Option<Ratio<'_>> {
    Ratio::of(expr).filter(|ratio| ratio.family == family && ratio.is_wave())
}

fn linearised(term: &Expr, family: Family) -> Expr {
    let (mut sum, mut rest) = (Expr::one(), Vec::new());
    for factor in term.factors() {
        let power = whole_power(&factor).filter(|(_, count)| *count > 0);
        match power.and_then(|(base, count)| Some((wave_of(base, family)?, count))) {
            Some((wave, count)) => {
                for _ in 0..count {
                    sum = Expr::sum(sum.terms().iter().map(|term| times(term, wave)));
                }
            }
            None => rest.push(factor.clone()),
        }
    }
    let rest = Expr::product(rest);
    Expr::sum(sum.terms().iter().map(|term| term * &rest))
}

/// The product of a wave with a term that holds at most one.
fn times(term: &Expr, second: Ratio) -> Expr {
    spend(100);
    let family = second.family;
    let Some(first) = term.symbolic_factors().iter().find_map(|f| wave_of(f, family)) else {
        return term * second.in_waves();
    };
    let (sum, difference) =
        (expand(&(first.angle + second.angle)), expand(&(first.angle - second.angle)));
    let (sin, cos) = (|angle| family.sin.of(angle), |angle| family.cos.of(angle));
    let doubled = match (first.sines, second.sines) {
        (1, 1) => family.sign * (cos(&difference) - cos(&sum)),
        (1, _) => sin(&sum) + sin(&difference),
        (_, 1) => sin(&sum) - sin(&difference),
        _ => cos(&sum) + cos(&difference),
    };
    let scale = term / first.in_waves() / 2;
    Expr::sum(doubled.terms().iter().map(|wave| wave * &scale))
}
