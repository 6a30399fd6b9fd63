//! Short names for products of sines and cosines: tangents, double angles and reciprocals.

use caracas_expr::{Expr, Function};

use super::family::{Family, Ratio};
use crate::parts::{grouped, whole_power};
use crate::size::shortest;

/// Contracts the powers of the sine and cosine of each angle in one product. `cot`, `sec` and
/// `csc` are used only with `reciprocals`.
pub(crate) fn contracted(product: &Expr, reciprocals: bool) -> Expr {
    let ratios = product.symbolic_factors().iter().filter_map(|factor| {
        let (base, count) = whole_power(factor)?;
        let ratio = Ratio::of(base)?;
        Some(((ratio.family, ratio.angle), (ratio.sines * count, ratio.cosines * count, factor)))
    });
    let mut best = product.clone();
    for ((family, angle), powers) in grouped(ratios) {
        let (sines, cosines) = powers.iter().fold((0, 0), |(a, b), (s, c, _)| (a + s, b + c));
        let others = &best / Expr::product(powers.iter().map(|power| power.2.clone()));
        let forms = spellings(family, angle, sines, cosines, reciprocals);
        best = shortest(best, forms.into_iter().map(|form| form * &others));
    }
    // A doubled angle may have met its own cosine.
    if best == *product { best } else { contracted(&best, reciprocals) }
}

/// Ways to write `sin(angle)^sines * cos(angle)^cosines`.
fn spellings(
    family: Family,
    angle: &Expr,
    sines: i64,
    cosines: i64,
    reciprocals: bool,
) -> Vec<Expr> {
    let power = |function: Function, inverse: Function, count: i64| {
        if reciprocals && count < 0 {
            inverse.of(angle).powi(-count)
        } else {
            function.of(angle).powi(count)
        }
    };
    let waves = |s, c| power(family.sin, family.csc, s) * power(family.cos, family.sec, c);
    let shared = sines.abs().min(cosines.abs()) * sines.signum();
    let mut forms = vec![waves(sines, cosines)];
    if sines * cosines < 0 {
        forms.push(power(family.tan, family.cot, shared) * waves(sines - shared, cosines + shared));
    } else if sines == cosines {
        forms.push((family.sin.of(&(2 * angle)) / 2).powi(shared));
    }
    forms
}
