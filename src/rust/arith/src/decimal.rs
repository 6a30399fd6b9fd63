//! Conversion between binary floats and decimal digits.

use crate::{Float, Integer, Rational};

/// Up to this power of ten, scaling is exact; beyond it, it carries guard bits.
const EXACT_SCALE: u64 = 5000;

/// The number `significand * 10^scale`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// The digits, with the sign.
    pub significand: Integer,
    /// The power of ten of the last digit.
    pub scale: i64,
}

impl Decimal {
    /// The float rounded to exactly `digits` significant digits, with ties away from zero.
    pub fn rounded(value: &Float, digits: u32) -> Decimal {
        if value.is_zero() {
            return Decimal { significand: Integer::ZERO, scale: 0 };
        }
        let log10_of_2 = Rational::new(301_029_995_663_981_195_213_i128, 10_i128.pow(21));
        let leading = (Rational::from(value.magnitude() - 1) * log10_of_2).floor();
        let mut scale = leading.to_i64().expect("exponents are bounded") - i64::from(digits);
        let bound = Integer::new(10).pow(digits.into());
        loop {
            let size =
                (divided_by_power_of_ten(&value.abs(), scale, digits) + Rational::HALF).floor();
            if size < bound {
                return Decimal { significand: size * Integer::from(value.signum()), scale };
            }
            scale += 1;
        }
    }

    /// The shortest decimal that reads back as the same float: what the user most likely typed.
    pub fn shortest(value: &Float) -> Decimal {
        let double = value.to_f64();
        if value.precision() == Float::DOUBLE && double.is_normal() {
            let text = format!("{double:e}").replace('.', "");
            let (digits, power) = text.split_once('e').expect("the format has an exponent");
            let [significand, power] = [digits, power].map(|n| n.parse::<i64>().expect("it fits"));
            let scale = power - i64::from(significand.abs().ilog10());
            return Decimal { significand: significand.into(), scale };
        }
        let (mut too_few, mut enough) = (0, value.digits() + 3);
        while enough - too_few > 1 {
            let middle = too_few.midpoint(enough);
            if Decimal::rounded(value, middle).to_float(value.precision()) == *value {
                enough = middle;
            } else {
                too_few = middle;
            }
        }
        Decimal::rounded(value, enough)
    }

    /// The same number without zeros at the end of its digits.
    pub(crate) fn trimmed(mut self) -> Decimal {
        while !self.significand.is_zero() && self.significand.residue(10) == 0 {
            self =
                Decimal { significand: self.significand / Integer::new(10), scale: self.scale + 1 };
        }
        self
    }

    /// The exact value.
    pub fn to_rational(&self) -> Rational {
        Rational::from(self.significand.clone()) * Rational::from(10).pow(self.scale)
    }

    /// The value rounded to `precision` bits.
    pub fn to_float(&self, precision: u32) -> Float {
        if self.scale.unsigned_abs() <= EXACT_SCALE {
            return Float::from_rational(&self.to_rational(), precision);
        }
        let wide = |n: Integer| Float::new(n, 0, precision + 64);
        (wide(self.significand.clone()) * wide(10.into()).pow(self.scale)).with_precision(precision)
    }
}

fn divided_by_power_of_ten(value: &Float, scale: i64, digits: u32) -> Rational {
    if scale.unsigned_abs() <= EXACT_SCALE {
        return value.to_rational() * Rational::from(10).pow(-scale);
    }
    let precision = value.precision().max(Float::precision_for(digits)) + 64;
    (value * Float::new(10.into(), 0, precision).pow(-scale)).to_rational()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(decimal: Decimal) -> (i64, i64) {
        (decimal.significand.to_i64().unwrap(), decimal.scale)
    }

    #[test]
    fn rounding_keeps_the_count_of_digits() {
        let rounded = |x, digits| parts(Decimal::rounded(&Float::from_f64(x).unwrap(), digits));
        assert_eq!(rounded(0.125, 5), (12500, -5));
        assert_eq!(rounded(-999.96, 4), (-1000, 0));
        assert_eq!(rounded(1000.0, 2), (10, 2));
    }

    #[test]
    fn the_shortest_spelling_is_what_was_typed() {
        let shortest = |x| parts(Decimal::shortest(&Float::from_f64(x).unwrap()));
        assert_eq!(shortest(0.1), (1, -1));
        assert_eq!(shortest(0.1 + 0.2), (30000000000000004, -17));
        assert_eq!(shortest(-3.7e200), (-37, 199));
    }

    #[test]
    fn huge_exponents_round_trip() {
        let decimal = Decimal { significand: 12345.into(), scale: 9_000_000_000 };
        assert_eq!(Decimal::rounded(&decimal.to_float(53), 5), decimal);
    }
}
