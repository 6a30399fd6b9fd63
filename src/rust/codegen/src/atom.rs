//! R's scalars, which are the literals of its code.

use caracas_arith::{Decimal, Float};
use caracas_expr::Expr;

/// An element of an atomic vector.
#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    /// `NA`.
    Missing,
    /// `TRUE` or `FALSE`.
    Logical(bool),
    /// An integer or a double.
    Real(f64),
    /// The real and the imaginary part.
    Complex(f64, f64),
    /// A string.
    Text(String),
}

impl Atom {
    /// The string, if it is one.
    pub fn as_text(&self) -> Option<&str> {
        if let Atom::Text(text) = self { Some(text) } else { None }
    }
}

/// An R number as an expression: exact if it is an integer, and otherwise a float with all its bits.
pub fn number(real: f64) -> Expr {
    if real.fract() == 0.0 && real.abs() < 9e15 {
        return (real as i64).into();
    }
    match Float::from_f64(real) {
        Some(float) if float.is_integer() => integer(&float),
        Some(float) => float.into(),
        None if real.is_nan() => Expr::nan(),
        None => Expr::infinity() * real.signum() as i64,
    }
}

/// Many integers round to one large double. `1e23` and `2^70` each mean the one that is shortest
/// to write, in base ten or in base two.
fn integer(float: &Float) -> Expr {
    let binary = float.mantissa().bits() - float.mantissa().trailing_zeros();
    let decimal = Decimal::shortest(float).to_rational();
    let digits = decimal.abs().to_string().trim_end_matches('0').len() as u64;
    if digits <= 12 && digits * 10 < binary * 3 {
        decimal.into()
    } else {
        float.to_rational().into()
    }
}

#[cfg(test)]
mod tests {
    use caracas_notation::expr;

    use super::*;

    #[test]
    fn integers_are_exact() {
        assert_eq!(number(-3.0), expr("-3"));
        assert_eq!(number(1e23), expr("10^23"));
        assert_eq!(number(f64::NEG_INFINITY), expr("-Inf"));
        assert!((53..1000).all(|k| number(2f64.powi(k)) == Expr::from(2).powi(k.into())));
    }

    #[test]
    fn other_numbers_keep_their_bits() {
        assert_eq!(number(0.1 + 0.2).to_f64(), Some(0.1 + 0.2));
    }
}
