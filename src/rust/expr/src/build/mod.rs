//! The canonical constructors, which apply SymPy's automatic simplification.

mod exponential;
mod forms;
mod monomials;
mod operators;
mod power;
mod product;
mod radicals;
mod remainder;
mod running;
mod sum;

use std::sync::LazyLock;

use caracas_arith::{Float, Integer, Number, Rational};

use crate::{Constant, Expr, Kind};
pub(crate) use product::assemble_product;
pub use running::RunningSum;

static ZERO: LazyLock<Expr> = LazyLock::new(|| Expr::from_kind(Kind::Number(Number::ZERO)));
pub(crate) static ONE: LazyLock<Expr> =
    LazyLock::new(|| Expr::from_kind(Kind::Number(Number::ONE)));

impl Expr {
    /// 0.
    pub fn zero() -> Expr {
        ZERO.clone()
    }

    /// 1.
    pub fn one() -> Expr {
        ONE.clone()
    }

    /// An exact fraction. The denominator must not be 0.
    pub fn ratio(numerator: i64, denominator: i64) -> Expr {
        Rational::new(numerator, denominator).into()
    }

    /// The constant pi.
    pub fn pi() -> Expr {
        Constant::Pi.into()
    }

    /// The imaginary unit.
    pub fn i() -> Expr {
        Constant::I.into()
    }

    /// Plus infinity.
    pub fn infinity() -> Expr {
        Constant::Infinity.into()
    }

    /// Infinity in no particular direction.
    pub fn complex_infinity() -> Expr {
        Constant::ComplexInfinity.into()
    }

    /// The undefined value.
    pub fn nan() -> Expr {
        Constant::NaN.into()
    }

    /// `True` or `False`.
    pub fn truth(holds: bool) -> Expr {
        if holds { Constant::True } else { Constant::False }.into()
    }
}

impl From<Number> for Expr {
    fn from(number: Number) -> Expr {
        if number.is_zero() { Expr::zero() } else { Expr::from_kind(Kind::Number(number)) }
    }
}

impl From<Constant> for Expr {
    fn from(constant: Constant) -> Expr {
        Expr::from_kind(Kind::Constant(constant))
    }
}

macro_rules! from_numbers {
    ($($type:ty),+) => {$(
        impl From<$type> for Expr {
            fn from(value: $type) -> Expr {
                Number::from(value).into()
            }
        }
    )+};
}

from_numbers!(i64, Integer, Rational, Float);
