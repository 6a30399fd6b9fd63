//! Measurements that were computed from another float of the problem, as `2*m` and `m^2` from `m`.

use caracas_arith::Float;
use caracas_expr::Expr;

use super::Meaning;
use super::closed_forms::short_fraction;

/// More floats than this are data, which is not searched.
const MOST_FLOATS: usize = 24;
const POWERS: [i32; 9] = [1, 2, -1, 3, -2, 4, -3, 5, 6];

/// Writes measurements as `q*a^k` with a short fraction `q`, or in the closed forms `q*pi*a^k`,
/// `exp(q*a)` and `q*log(a)`. The float `a` that explains the most goes first.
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
                let (float, base, meaning) = (&floats[own], &floats[base], &meanings[base].value);
                (!meaning.is_zero()).then_some(())?;
                let may_be_closed = allows_closed_form(float);
                let value = as_power(float, base, meaning, may_be_closed)
                    .or_else(|| may_be_closed.then(|| as_function(float, base, meaning))?)?;
                Some((own, value))
            });
            (base, written.collect::<Vec<_>>())
        };
        let best = (0..floats.len()).map(kin_of).max_by_key(|(_, kin)| kin.len());
        let Some((base, kin)) = best.filter(|(_, kin)| !kin.is_empty()) else { return };
        open.retain(|&own| own != base && kin.iter().all(|(related, _)| *related != own));
        kin.into_iter().for_each(|(own, value)| meanings[own].value = value);
    }
}

fn as_power(float: &Float, base: &Float, meaning: &Expr, with_pi: bool) -> Option<Expr> {
    POWERS.into_iter().find_map(|power| {
        let ratio = float.to_f64() / base.to_f64().powi(power);
        let fraction = |ratio| short_fraction(ratio, power.abs().into()).map(Expr::from);
        let of_pi = || Some(fraction(ratio / std::f64::consts::PI)? * Expr::pi());
        let factor = fraction(ratio).or_else(|| with_pi.then(of_pi)?)?;
        Some(factor * meaning.powi(power.into()))
    })
}

fn as_function(float: &Float, base: &Float, meaning: &Expr) -> Option<Expr> {
    let (value, base) = (float.to_f64(), base.to_f64());
    // A logarithm near 0 magnifies the noise of its argument.
    let fraction = |ratio, log: f64| short_fraction(ratio, log.abs().recip()).map(Expr::from);
    let exponential = fraction(value.ln() / base, value.ln()).map(|q| (q * meaning).exp());
    exponential.or_else(|| Some(fraction(value / base.ln(), base.ln())? * meaning.log()))
}
