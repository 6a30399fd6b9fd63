//! Operators between balls and small integers, so that formulas read as they are written.

use std::ops::{Add, Div, Mul, Sub};

use crate::{Ball, Complex};

macro_rules! with_integers {
    ($type:ident: $($op:ident $method:ident),+) => {$(
        with_integers!(@one $type, $type, $op $method);
        with_integers!(@one $type, &$type, $op $method);
    )+};
    (@one $type:ident, $operand:ty, $op:ident $method:ident) => {
        impl $op<i64> for $operand {
            type Output = $type;
            fn $method(self, other: i64) -> $type {
                let other = $type::from_integer(other, self.precision());
                $op::$method(self, other)
            }
        }
        impl $op<$operand> for i64 {
            type Output = $type;
            fn $method(self, other: $operand) -> $type {
                $op::$method($type::from_integer(self, other.precision()), other)
            }
        }
    };
}

with_integers!(Ball: Add add, Sub sub, Mul mul, Div div);
with_integers!(Complex: Add add, Sub sub, Mul mul, Div div);
