//! The decimal spelling of floats.

use caracas_arith::{Decimal, Float};

/// A float's digits with their point and sign, and its power of ten if it is far from 1.
pub(super) struct Spelling {
    pub mantissa: String,
    pub exponent: Option<i64>,
}

impl Spelling {
    /// Every digit that the precision stands for: `0.500000000000000`.
    pub fn full(value: &Float) -> Spelling {
        let count = value.digits().max(1);
        let decimal = Decimal::rounded(value, count);
        let digits = decimal.significand.abs().to_string();
        let leading = decimal.scale + digits.len() as i64 - 1;
        let is_fixed = -i64::from((count / 3).max(5)) < leading && leading < count.into();
        let sign = if value.signum() < 0 { "-" } else { "" };
        let mantissa = if is_fixed && leading < 0 {
            format!("{sign}0.{}{digits}", "0".repeat((-leading - 1) as usize))
        } else {
            let (whole, fraction) =
                digits.split_at(if is_fixed { leading as usize + 1 } else { 1 });
            format!("{sign}{whole}.{fraction}")
        };
        Spelling { mantissa, exponent: (!is_fixed).then_some(leading) }
    }

    /// Without trailing zeros: `0.5`, `2.0`.
    pub fn trimmed(value: &Float) -> Spelling {
        let mut spelling = Spelling::full(value);
        spelling.mantissa.truncate(spelling.mantissa.trim_end_matches('0').len());
        if spelling.mantissa.ends_with('.') {
            spelling.mantissa.push('0');
        }
        spelling
    }

    /// As plain text: `1.5e-7`.
    pub fn plain(self) -> String {
        match self.exponent {
            Some(exponent) => format!("{}e{exponent:+}", self.mantissa),
            None => self.mantissa,
        }
    }
}
