//! Sines and cosines of a few basic angles, of which all the others are whole combinations.

use caracas_algebra::expand;
use caracas_arith::Rational;
use caracas_expr::{Constant, Expr};

use super::family::Ratio;
use crate::parts::{grouped, kernels, map_kernels};

/// Angles whose ratio needs a higher multiple than this are taken to be unrelated.
const HIGHEST_MULTIPLE: i64 = 12;

/// Which angles are basic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Basis {
    /// All that occur.
    Given,
    /// The greatest common divisors of those that are multiples of each other.
    Divisors,
    /// Half of those divisors.
    Halves,
    /// The greatest common divisors of the angles' terms.
    Terms,
}

/// The expression in sines and cosines of the basic angles.
pub(super) fn over_basis(expr: &Expr, basis: Basis) -> Expr {
    let kernels = kernels(expr);
    let all = kernels.iter().filter_map(Ratio::of).flat_map(|ratio| components(ratio.angle, basis));
    let steps: Vec<(Expr, Rational)> = grouped(all)
        .into_iter()
        .map(|(direction, multiples)| {
            // The sine of an inverse function has a value of its own.
            let is_inverse =
                Ratio::of(&direction.sin()).is_none() || Ratio::of(&direction.sinh()).is_none();
            let start = if is_inverse { Rational::ONE } else { multiples[0].abs() };
            let step = multiples.iter().fold(start, |step, next| step.gcd(next));
            (direction, if basis == Basis::Halves { step * Rational::HALF } else { step })
        })
        .collect();
    map_kernels(expr, |kernel| {
        let ratio = Ratio::of(kernel)?;
        let family = ratio.family;
        let (mut sin, mut cos) = (Expr::zero(), Expr::one());
        for (direction, multiple) in components(ratio.angle, basis) {
            let step = &steps.iter().find(|(known, _)| *known == direction)?.1;
            let (count, step) = match (&multiple / step).to_i64() {
                Some(count) if count.abs() <= HIGHEST_MULTIPLE => (count, step.clone()),
                _ => (1, multiple),
            };
            let angle = direction * Expr::from(step) * count.signum();
            let (s, c) = (family.sin.of(&angle), family.cos.of(&angle));
            for _ in 0..count.abs() {
                (sin, cos) = (&sin * &c + &cos * &s, &cos * &c - family.sign * &sin * &s);
            }
        }
        Some(ratio.with(&sin, &cos))
    })
}

/// The angle as a sum of rational multiples of directions.
fn components(angle: &Expr, basis: Basis) -> Vec<(Expr, Rational)> {
    match basis {
        Basis::Given => vec![(angle.clone(), Rational::ONE)],
        Basis::Divisors | Basis::Halves => vec![as_multiple(angle)],
        Basis::Terms => expand(angle).terms().iter().map(as_multiple).collect(),
    }
}

fn as_multiple(angle: &Expr) -> (Expr, Rational) {
    let is_turn = matches!(angle.symbolic_factors(), [only] if only.is_constant(Constant::Pi));
    let content = angle.terms().iter().try_fold(Rational::ZERO, |content, term| {
        Some(content.gcd(term.coefficient().as_rational()?))
    });
    let content = content.filter(|content| !is_turn && !content.is_zero()).unwrap_or(Rational::ONE);
    let multiple = if angle.looks_negative() { -content } else { content };
    (angle / Expr::from(multiple.clone()), multiple)
}
