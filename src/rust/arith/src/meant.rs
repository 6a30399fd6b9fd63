//! The fraction that a float stands for.
//!
//! A guess is believed if it lies within the noise that a few operations leave, and is written
//! with far fewer bits than it explains. Decimals are found by rounding, and other fractions as
//! convergents of the continued fraction. `docs/floats.md` states the whole rule.

use crate::{Decimal, Float, Integer, Rational};

/// The bits at the end of a float that earlier arithmetic may have spoilt.
pub const NOISE_BITS: u32 = 6;
/// How many bits a guess must explain beyond those that it is written with.
pub const EVIDENCE_BITS: u32 = 22;
/// The same for a decimal, of which there is just one of each length to try.
const DECIMAL_EVIDENCE_BITS: u32 = 12;
/// The bits that the last operation alone may have spoilt.
const LAST_BITS: u32 = 3;
/// A float with up to this many bits is taken to be a double, spelt out in full.
const SPELT_DOUBLE: u32 = 64;
/// A mantissa this short is that of an exact power of 2, or of a small multiple of one.
const SHORT_MANTISSA: u64 = 16;
/// Beyond this binary exponent, fractions are too long to try.
const FARTHEST: u64 = 4096;

impl Float {
    /// The fraction that this was meant to be: `1/10` for `0.1`, `1/3` for R's `1/3`, and `1/1000`
    /// for `1 - 0.999`. `None` if the digits show no pattern, as those of a measurement.
    pub fn meant(&self) -> Option<Rational> {
        if self.magnitude().unsigned_abs() > FARTHEST {
            return None;
        }
        let (spelling, bits) = (Decimal::shortest(self), self.significant_bits());
        let is_short = |written: u64| written + u64::from(DECIMAL_EVIDENCE_BITS) <= bits.into();
        if bits < Float::DOUBLE || is_short(spelling.significand.bits()) {
            return Some(spelling.to_rational());
        }
        if self.mantissa().bits() <= SHORT_MANTISSA {
            return Some(self.to_rational());
        }
        // `0.30000000000000004` is how a double prints, and `0.30000000000000001` is not.
        let is_printed =
            |double: Float| Decimal::shortest(&double).to_rational() == spelling.to_rational();
        let is_double =
            bits == Float::DOUBLE && Float::from_f64(self.to_f64()).is_some_and(is_printed);
        let precision = if is_double { bits } else { self.precision() };
        // The digits of `1 + 1e-14` are many, but they are no accident.
        let is_typed = spelling.significand.bits() <= u64::from(precision - LAST_BITS)
            && is_short(without_longest_run(&spelling.significand));
        self.after_cancellation()
            .or_else(|| is_typed.then(|| spelling.to_rational()))
            .or_else(|| self.guess(bits, bits - NOISE_BITS, DECIMAL_EVIDENCE_BITS))
    }

    /// The bits that tell of the number that was meant.
    pub fn significant_bits(&self) -> u32 {
        match self.precision() {
            precision @ ..=SPELT_DOUBLE => precision.min(Float::DOUBLE),
            precision => precision,
        }
    }

    /// In how many leading bits a number agrees with this one, which is not 0.
    pub fn agreement(&self, other: &Rational) -> u32 {
        let gap = self - Float::from_rational(other, self.precision() + 2 * NOISE_BITS);
        let bits = if gap.is_zero() { i64::MAX } else { self.magnitude() - gap.magnitude() };
        bits.clamp(0, self.significant_bits().into()) as u32
    }

    /// A subtraction that cancels leaves zeros at the end of the mantissa, and an error that is
    /// less than the last bit before them.
    fn after_cancellation(&self) -> Option<Rational> {
        let left = self.mantissa().bits() as u32;
        (left + LAST_BITS < self.significant_bits()).then_some(())?;
        self.guess(left, left, EVIDENCE_BITS)
    }

    /// A short decimal or fraction that agrees in at least `least` of the `known` bits.
    fn guess(&self, known: u32, least: u32, decimal_evidence: u32) -> Option<Rational> {
        let explains = |guess: &Rational, cost: u64| {
            let agreement = self.agreement(guess).min(known);
            agreement >= least && cost <= agreement.into()
        };
        let digits = f64::from(known.saturating_sub(decimal_evidence)) * std::f64::consts::LOG10_2;
        let decimal = Decimal::rounded(self, (digits as u32).max(1)).trimmed();
        let cost = decimal.significand.bits() + u64::from(decimal_evidence);
        Some(decimal.to_rational()).filter(|decimal| explains(decimal, cost)).or_else(|| {
            let cost = |fraction: &Rational| fraction.written_bits() + u64::from(EVIDENCE_BITS);
            let mut short =
                self.to_rational().convergents().take_while(|c| cost(c) <= known.into());
            short.find(|fraction| explains(fraction, cost(fraction)))
        })
    }

    /// `a + b`, where cancellation does not lay bare the operands' rounding errors: `1 - 0.9999`
    /// is `0.0001`, and `0.1 + 0.2 - 0.3` is 0.
    pub(crate) fn sum_as_meant(a: &Float, b: &Float) -> Float {
        let sum = a + b;
        let bits = sum.significant_bits();
        let lost = a.magnitude().min(b.magnitude()) - sum.magnitude();
        let is_plain = [a, b, &sum].into_iter().any(Float::is_zero) || bits < Float::DOUBLE;
        if is_plain || lost <= NOISE_BITS.into() {
            return sum;
        }
        match a.meant().and_then(|a| Some(a + b.meant()?)) {
            Some(exact) => Float::from_rational(&exact, sum.precision()),
            None if lost >= (bits - LAST_BITS - 1).into() => {
                Float::new(Integer::ZERO, 0, sum.precision())
            }
            None => sum,
        }
    }
}

/// The bits of a number's decimal digits, if its longest run of zeros or nines counts as one.
fn without_longest_run(number: &Integer) -> u64 {
    let digits = number.abs().to_string();
    let run = |of| digits.split(|digit| digit != of).map(str::len).max().unwrap_or(0);
    let count = digits.len() + 1 - run('0').max(run('9'));
    (count as f64 * std::f64::consts::LOG2_10).ceil() as u64 + u64::from(NOISE_BITS)
}

impl Rational {
    /// The convergents of the continued fraction, of which the last is the number itself.
    pub fn convergents(&self) -> impl Iterator<Item = Rational> + use<> {
        let (mut older, mut newer) = ((Integer::ZERO, Integer::ONE), (Integer::ONE, Integer::ZERO));
        let sign = Integer::from(self.signum());
        let mut rest = (self.numerator().abs(), self.denominator().clone());
        std::iter::from_fn(move || {
            let (whole, remainder) = (!rest.1.is_zero()).then(|| rest.0.div_rem(&rest.1))?;
            let next = (&whole * &newer.0 + &older.0, &whole * &newer.1 + &older.1);
            older = std::mem::replace(&mut newer, next);
            rest = (std::mem::take(&mut rest.1), remainder);
            Some(Rational::new(&newer.0 * &sign, newer.1.clone()))
        })
    }

    /// The bits of the numerator and the denominator together.
    pub fn written_bits(&self) -> u64 {
        self.numerator().bits() + self.denominator().bits()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    fn float(value: f64) -> Float {
        Float::from_f64(value).unwrap()
    }

    #[test]
    fn rounding_is_undone() {
        for (value, numerator, denominator) in [
            (0.1 + 0.2, 3_i64, 10_i64),
            (-1.0 / 3.0, -1, 3),
            (0.333333333333333, 1, 3),
            (1.0 - 0.7, 3, 10),
            (1.0 - 0.999999, 1, 1_000_000),
            (100.1 - 100.0, 1, 10),
            (1000.0 + 1.0 / 7.0 - 1000.0, 1, 7),
            (1.23 * 4.56 * 0.789, 44_253_432, 10_000_000),
            (0.9999999999999999, 1, 1),
            (0.5_f64.powi(40), 1, 1 << 40),
        ] {
            assert_eq!(
                float(value).meant(),
                Some(Rational::new(numerator, denominator)),
                "{value}"
            );
        }
    }

    #[test]
    fn a_typed_difference_counts() {
        for power in 1..=15 {
            let (step, exact) = (10_f64.powi(-power), Rational::from(10).pow((-power).into()));
            assert_eq!(float(1.0 + step).meant(), Some(Rational::ONE + &exact), "{step}");
            assert_eq!(float(1.0 - step).meant(), Some(Rational::ONE - &exact), "{step}");
        }
        assert_ne!(float(1.0 + 0.5_f64.powi(30)).meant(), Some(Rational::ONE));
    }

    #[test]
    fn random_doubles_are_seldom_taken_for_fractions() {
        let mut random = Random::new(1);
        let draws = (0..5000).map(|_| float((random.word() as f64 / 2e18).exp()));
        assert!(draws.filter(|draw| draw.meant().is_some()).count() < 15);
    }

    #[test]
    fn cancellation_leaves_no_dust() {
        let sum = |a, b| Float::sum_as_meant(&float(a), &float(b)).to_f64();
        assert_eq!(sum(0.1 + 0.2, -0.3), 0.0);
        assert_eq!(sum(1.0 + 1e-9, -1.0), 1e-9);
        assert_eq!(sum(1.0 + 1e-15, -1.0), 1e-15);
        assert_eq!(sum(2_f64.sin(), -2_f64.sin().next_up()), 0.0);
    }
}
