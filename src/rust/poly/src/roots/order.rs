//! The order of the roots above the real axis.
//!
//! A rectangle that holds them all is halved, across its longer side, until each piece holds one
//! root, and the pieces are sorted by their lower left corners. That is not always the order of the
//! real parts, but it gives `CRootOf` the indices that it has in SymPy.

use caracas_arith::{Integer, Rational};
use caracas_ball::Ball;
use caracas_runtime::budget::spend;

use super::Disc;

pub(super) fn by_bisection(discs: Vec<Disc>, coefficients: &[Integer]) -> Vec<Disc> {
    let largest = coefficients.iter().map(Integer::abs).max().unwrap_or_default();
    let bound = Rational::new(&largest << 1, coefficients[coefficients.len() - 1].abs());
    // A root on a dividing line, as far as its disc can tell, counts as beyond it.
    let far_corner = |disc: &Disc| {
        let rounding = disc.centre.upper().scaled(-i64::from(disc.centre.precision()));
        let slack = Rational::whole(2).pow(disc.radius.max(rounding).magnitude());
        [&disc.centre.re, &disc.centre.im].map(|part: &Ball| part.midpoint().to_rational() + &slack)
    };
    let members: Vec<_> = discs.into_iter().map(|disc| (far_corner(&disc), disc)).collect();
    let mut pending = vec![([-&bound, Rational::whole(0)], bound, 0, members)];
    let mut placed = Vec::new();
    while let Some((corner, half, axis, members)) = pending.pop() {
        spend(8 * members.len() as u64);
        if members.len() <= 1 {
            placed.extend(members.into_iter().map(|(_, disc)| (corner.clone(), disc)));
            continue;
        }
        let mut middle = corner.clone();
        middle[axis] += &half;
        let (low, high) = members.into_iter().partition(|(point, _)| point[axis] < middle[axis]);
        let half = if axis == 0 { half / Rational::whole(2) } else { half };
        pending.extend([(corner, half.clone(), 1 - axis, low), (middle, half, 1 - axis, high)]);
    }
    placed.sort_by(|a, b| a.0.cmp(&b.0));
    placed.into_iter().map(|(_, disc)| disc).collect()
}
