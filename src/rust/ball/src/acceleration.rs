//! The limit of a sequence from its last few members.
//!
//! Wynn's epsilon algorithm removes errors that oscillate or fall geometrically, and Levin's u
//! transformation those that fall as a power. Unless the errors alternate, both lose digits, so
//! the members must be known to about three times the precision that is wanted.

use caracas_arith::{Integer, binomial};

use crate::{Bound, Complex};

/// Ever better estimates of the limit, from the even columns of Wynn's table.
pub(crate) fn wynn(sums: &[Complex]) -> Vec<Complex> {
    let mut column: Vec<Complex> = sums.iter().map(Complex::centre).collect();
    let mut before: Vec<Complex> = sums.iter().map(|sum| Complex::zero(sum.precision())).collect();
    let mut estimates = Vec::new();
    for order in 1..sums.len() {
        let entries = column.windows(2).zip(&before[1..]);
        let next: Vec<Complex> =
            entries.map(|(pair, left)| left + 1 / (&pair[1] - &pair[0])).collect();
        if !next.iter().all(Complex::is_finite) {
            break;
        }
        before = std::mem::replace(&mut column, next.iter().map(Complex::centre).collect());
        if order % 2 == 0 {
            estimates.extend(column.last().cloned());
        }
    }
    estimates
}

/// Ever better estimates of the limit of partial sums, of which the first has `offset` terms.
pub(crate) fn levin(sums: &[Complex], offset: i64) -> Vec<Complex> {
    let estimate = |count: usize| {
        let zero = Complex::zero(sums[0].precision());
        let (mut top, mut bottom) = (zero.clone(), zero);
        for (j, pair) in sums[..=count].windows(2).enumerate() {
            let place = Integer::from(offset + j as i64 + 1);
            let size = binomial(&(count as i64 - 1).into(), j as u64) * place.pow(count as u64 - 3);
            let size =
                Complex::from_integer(if j % 2 == 0 { size } else { -size }, top.precision());
            let weight = size / (pair[1].centre() - pair[0].centre());
            top += &weight * pair[1].centre();
            bottom += weight;
        }
        (top / bottom).centre()
    };
    (4..sums.len()).step_by(1 + sums.len() / 24).map(estimate).collect()
}

/// The first estimate that the two before it agree with, widened by their distance.
pub(crate) fn settled(estimates: &[Complex], tolerance: Bound) -> Option<Complex> {
    estimates.windows(3).find_map(|last| {
        let spread = (&last[2] - &last[1]).upper() + (&last[2] - &last[0]).upper();
        (spread <= tolerance).then(|| last[2].clone().widened_on_axis(spread + tolerance))
    })
}
