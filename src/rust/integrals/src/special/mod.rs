//! Integrals that define special functions.

pub mod beta;
pub mod elliptic;
mod exponential;
mod polylogarithm;
mod trigonometric;

use caracas_expr::Expr;
use caracas_poly::RationalFunction;

use crate::exponential::{in_one_exponential, without_waves};
use crate::fractions::{Fractions, partial_fractions};
use crate::rational::roots::{real_roots_and_pairs, residues};
use crate::trigonometric::Family;
pub use exponential::{incomplete_gamma, of_exponential};
pub use polylogarithm::polylogarithm;
pub use trigonometric::wave;

/// Poles of higher degree would give results too long to be of use.
const HIGHEST_POLE_DEGREE: u32 = 6;

/// The poles with their residues, for a proper fraction whose poles are all simple.
fn simple_poles(ring: &Fractions, fraction: &RationalFunction) -> Option<Vec<(Expr, Expr)>> {
    let (_, poles) = partial_fractions(fraction).filter(|(whole, _)| whole.is_zero())?;
    let mut found = Vec::new();
    for (numerator, factor, order) in poles {
        let is_suitable = order == 1 && factor.degree(0) <= HIGHEST_POLE_DEGREE;
        let roots = is_suitable.then(|| real_roots_and_pairs(ring, &factor))??;
        found.extend(residues(ring, &roots, &numerator, &factor.over_fractions(0))?);
    }
    Some(found)
}

/// An expression as a rational function of `t`, the exponential that `t` stands for, and that
/// exponential's rate, which may be imaginary.
fn in_exponential(expr: &Expr, x: &Expr, t: &Expr) -> Option<(Expr, Expr, Expr)> {
    let plain = without_waves(&without_waves(expr, x, Family::Circular), x, Family::Hyperbolic);
    let (g, value, rate) = in_one_exponential(&plain, x, t)?;
    let (ring, [fraction]) = Fractions::of(t, [&g])?;
    let parts = [fraction.numerator(), fraction.denominator()];
    if parts.iter().any(|part| part.terms().any(|(exponents, _)| exponents[0] % 2 == 1)) {
        return Some((g, value, rate));
    }
    let [above, below] = parts.map(|part| part.map_exponents(|exponents| exponents[0] /= 2));
    Some((ring.expr(&above) / ring.expr(&below), value.powi(2), 2 * rate))
}
