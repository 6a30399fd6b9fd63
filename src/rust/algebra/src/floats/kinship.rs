//! Measurements that were computed from another float of the problem, as `2*m` and `m^2` from `m`.

use caracas_expr::Expr;
use caracas_number::Float;

use super::Meaning;
use super::closed_forms::short_fraction;

/// More floats than this are data, which is not searched.
const MOST_FLOATS: usize = 24;
const POWERS: [i32; 9] = [1, 2, -1, 3, -2, 4, -3, 5, 6];

/// Writes measurements as `q*a^k` or `q*pi*a^k` with a short fraction `q`. The float `a` that
/// explains the most goes first.
pub(super) fn relate(
    floats: &[Float],
    meanings: &mut [Meaning],
    allows_closed_form: impl Fn(&Float) -> bool,
) {
    let is_double = |float: &Float| float.significant_bits() == Float::DOUBLE;
    if floats.len() > MOST_FLOATS || !floats.iter().all(is_double) {
        return;
    }
    let mut open: Vec<usize> = (0..floats.len()).filter(|&i| meanings[i].is_measured).collect();
    loop {
        let kin_of = |base: usize| {
            let others = open.iter().filter(|&&own| own != base);
            let written = others.filter_map(|&own| {
                let with_pi = allows_closed_form(&floats[own]);
                Some((
                    own,
                    in_terms_of(&floats[own], &floats[base], &meanings[base].value, with_pi)?,
                ))
            });
            (base, written.collect::<Vec<_>>())
        };
        let best = (0..floats.len()).map(kin_of).max_by_key(|(_, kin)| kin.len());
        let Some((base, kin)) = best.filter(|(_, kin)| !kin.is_empty()) else { return };
        open.retain(|&own| own != base && kin.iter().all(|(related, _)| *related != own));
        kin.into_iter().for_each(|(own, value)| meanings[own].value = value);
    }
}

fn in_terms_of(float: &Float, base: &Float, meaning: &Expr, with_pi: bool) -> Option<Expr> {
    (!meaning.is_zero()).then_some(())?;
    POWERS.into_iter().find_map(|power| {
        let ratio = float.to_f64() / base.to_f64().powi(power);
        let fraction = |ratio| short_fraction(ratio, power.abs().into()).map(Expr::from);
        let of_pi = || Some(fraction(ratio / std::f64::consts::PI)? * Expr::pi());
        let factor = fraction(ratio).or_else(|| with_pi.then(of_pi)?)?;
        Some(factor * meaning.powi(power.into()))
    })
}
