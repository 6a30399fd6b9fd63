//! Lambert's W function: Newton's method from several starts, until the root is shown to lie on
//! the branch that was asked for.

use super::{pi_like, refined};
use crate::newton::enclosed_root;
use crate::{Bound, Complex};

/// The solution of `w exp(w) = z` on the given branch.
pub fn lambert_w(z: &Complex, branch: i64) -> Complex {
    if z.is_exact_zero() && branch == 0 {
        return z.clone();
    }
    refined([z], |[z]| {
        let gap = (z * Complex::one(z.precision()).exp() + 1).scaled(1);
        let meets_minus_one =
            matches!((branch, z.im.sign()), (0, _) | (-1, Some(0 | 1)) | (1, Some(-1)));
        if meets_minus_one && gap.contains_zero() && gap.upper().magnitude() < -4 {
            return Complex::from_integer(-1, z.precision()).widened(gap.upper().sqrt().scaled(1));
        }
        let is_real = gap.is_positive() && (branch == 0 || branch == -1 && z.re.is_negative());
        let log = z.log() + (pi_like(z) * branch).scaled(1).times_i();
        let mut starts = Vec::new();
        if meets_minus_one && gap.upper().to_f64() < if branch == 0 { 6.0 } else { 1.0 } {
            let p = if branch == 0 { gap.sqrt() } else { -gap.sqrt() };
            starts.push(&p * 3 / (&p + 3) - 1);
        }
        if branch == 0 && z.upper().to_f64() < 4.0 {
            starts.insert(if z.re.to_f64() > -0.2 { 0 } else { starts.len() }, z / (z + 1).sqrt());
        }
        starts.push(if is_real {
            Complex::from(&log.re - log.re.abs().log())
        } else {
            &log - log.log()
        });
        let equation = |w: &Complex| {
            let growth = w.exp();
            (w * &growth - z, (w + 1) * growth)
        };
        let is_on_branch = |w: &Complex| match branch {
            0 if w.upper() < Bound::ONE => true,
            _ if is_real => w.is_real() && (w + 1).re.sign() == Some(2 * branch as i32 + 1),
            _ => (w + w.log() - &log).upper() < Bound::ONE && !(w.is_real() && branch == 0),
        };
        let mut roots = starts.iter().map(|start| enclosed_root(start, &equation));
        roots.find(is_on_branch).unwrap_or_else(|| Complex::indeterminate(z.precision()))
    })
}
