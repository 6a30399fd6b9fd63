//! The polylogarithm: its power series near 0, and elsewhere Jonquière's formulas in Hurwitz's
//! zeta function or, for a positive whole order near the unit circle, the series in `log z`.

use super::hypergeometric::Series;
use super::{
    MOST_TERMS, fraction, gamma, harmonic, hurwitz_zeta, negligible_beside, pi_like, refined, zeta,
};
use crate::{Bound, Complex};

/// The sum of `z^k / k^s` over `k >= 1`, continued with a cut from 1 to infinity.
pub fn polylog(s: &Complex, z: &Complex) -> Complex {
    if z.to_i64() == Some(1) {
        return zeta(s);
    }
    let value = refined([s, z], |[s, z]| match s.to_i64() {
        Some(0) => z / (1 - z),
        _ if z.upper().to_f64() < 0.6 => power_series(s, z),
        Some(1) => -(1 - z).log(),
        Some(order @ 2..) if z.lower().to_f64() < 1.7 => logarithmic_series(order, z),
        Some(2..) => {
            let factor = pi_like(z).scaled(1).times_i().pow(s) / gamma(s);
            factor * hurwitz_zeta(&(1 - s), &turns(z)) - s.exp_i_pi() * power_series(s, &(1 / z))
        }
        _ => {
            let (t, a) = (1 - s, turns(z));
            let phase = t.scaled(-1).exp_i_pi();
            let sum = hurwitz_zeta(&t, &a) * &phase + hurwitz_zeta(&t, &(1 - a)) / phase;
            sum * gamma(&t) / pi_like(z).scaled(1).pow(&t)
        }
    });
    value.real_if(s.is_real() && (1 - z).is_positive())
}

/// `1/2 + log(-z) / (2 pi i)`.
fn turns(z: &Complex) -> Complex {
    ((-z).log().over_i() / pi_like(z) + 1).scaled(-1)
}

fn power_series(s: &Complex, z: &Complex) -> Complex {
    let mut series = Series::new(z.precision());
    let growth = if s.re.is_positive() { Bound::ZERO } else { s.re.upper() };
    for k in 1..MOST_TERMS {
        let later = Bound::ONE + (growth / Bound::from_f64(k as f64)).exp_minus_one();
        let room = Bound::ONE.minus(z.upper() * later);
        if series.has_settled() && !room.is_zero() {
            let tail = series.next_size() / room;
            return series.finish(tail) * z;
        }
        series.advance(&(z * fraction(k, k + 1, z).pow(s)));
    }
    Complex::indeterminate(z.precision())
}

fn logarithmic_series(order: i64, z: &Complex) -> Complex {
    let (log, whole) = (z.log(), |n| fraction(n, 1, z));
    let ratio = log.upper() * Bound::from_f64(0.16);
    if ratio.to_f64() > 0.75 {
        return Complex::indeterminate(z.precision());
    }
    let (mut sum, mut power) = (whole(0), whole(1));
    for k in 0..MOST_TERMS {
        // |zeta(-m)| is below m! / (2 pi)^m, so the terms from k on are below a geometric series.
        if k >= order {
            let tail = (log.upper().pow(order as u64) * ratio.pow((k - order) as u64)).scaled(2);
            if tail <= negligible_beside(&sum) {
                return sum.widened(tail);
            }
        }
        sum += if k != order - 1 {
            &power * zeta(&whole(order - k))
        } else if log.contains_zero() {
            whole(0).widened(log.upper().sqrt().scaled(3))
        } else {
            &power * (harmonic(&whole(k), &whole(1)) - (-&log).log())
        };
        power = power * &log / (k + 1);
    }
    Complex::indeterminate(z.precision())
}
