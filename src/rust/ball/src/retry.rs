//! Repeating an evaluation with more bits, where it cancels or lies very near a singularity.

use crate::{Bound, Complex};

/// The value with `bits` right, or to within `tolerance`, or as near to that as `most` bits of
/// precision come. `None` if it is not finite even then.
pub(crate) fn accurately(
    evaluate: impl Fn(u32) -> Option<Complex>,
    bits: u32,
    tolerance: Bound,
    most: u32,
) -> Option<Complex> {
    let mut precision = bits + 16;
    let mut value = evaluate(precision)?;
    let is_enough = |value: &Complex| {
        value.is_finite()
            && (value.radius() <= tolerance || value.accurate_bits() >= i64::from(bits))
    };
    while !is_enough(&value) && precision < most {
        precision = most.min(2 * precision);
        let better = evaluate(precision)?;
        // An error that more bits leave as it is comes from the inputs.
        let is_inherited =
            value.accurate_bits() > 4 && better.radius() >= value.radius().scaled(-2);
        value = better;
        if is_inherited {
            break;
        }
    }
    value.is_finite().then_some(value)
}
