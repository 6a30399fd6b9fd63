//! Two methods for one result, when the matrix does not show which is the faster.

use caracas_runtime::budget::{MILLISECOND, attempt, spent};

/// Runs each method in turn with an allowance that grows, until one finishes. The work is within
/// a constant factor of the better method's, and `favourite` gets the larger share of it.
pub(super) fn race<T>(favourite: impl Fn() -> T, other: impl Fn() -> T) -> T {
    let methods: [(&dyn Fn() -> T, u64); 2] = [(&favourite, 8), (&other, 1)];
    let mut unit = 4 * MILLISECOND;
    loop {
        for (index, (method, share)) in methods.into_iter().enumerate() {
            let (start, allowance) = (spent(), unit.saturating_mul(share));
            if let Some(result) = attempt(allowance, method) {
                return result;
            }
            let met_a_limit = spent() - start <= allowance;
            if met_a_limit {
                return methods[1 - index].0();
            }
        }
        unit = unit.saturating_mul(6);
    }
}
