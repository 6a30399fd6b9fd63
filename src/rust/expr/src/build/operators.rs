//! Arithmetic operators, between expressions and with small integers.

use std::ops::{Add, Div, Mul, Neg, Sub};

use caracas_arith::{Number, forward_field_operators};

use crate::Expr;

impl Add for &Expr {
    type Output = Expr;
    fn add(self, other: &Expr) -> Expr {
        Expr::sum([self.clone(), other.clone()])
    }
}

impl Sub for &Expr {
    type Output = Expr;
    fn sub(self, other: &Expr) -> Expr {
        Expr::linear_combination([(self.clone(), Number::ONE), (other.clone(), Number::from(-1))])
    }
}

impl Mul for &Expr {
    type Output = Expr;
    fn mul(self, other: &Expr) -> Expr {
        Expr::product([self.clone(), other.clone()])
    }
}

impl Div for &Expr {
    type Output = Expr;
    fn div(self, other: &Expr) -> Expr {
        match (self.as_number(), other.as_number()) {
            // Dividing floats rounds once; multiplying by the reciprocal would round twice.
            (Some(a), Some(b)) if !b.is_zero() => (a / b).into(),
            _ => Expr::product([self.clone(), other.recip()]),
        }
    }
}

impl Neg for &Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        self.scaled(&Number::from(-1))
    }
}

forward_field_operators!(Expr);

macro_rules! with_integers {
    ($($op:ident $method:ident),+) => {$(
        with_integers!(@one Expr, $op $method);
        with_integers!(@one &Expr, $op $method);
    )+};
    (@one $operand:ty, $op:ident $method:ident) => {
        impl $op<i64> for $operand {
            type Output = Expr;
            fn $method(self, other: i64) -> Expr {
                $op::$method(self, Expr::from(other))
            }
        }
        impl $op<$operand> for i64 {
            type Output = Expr;
            fn $method(self, other: $operand) -> Expr {
                $op::$method(Expr::from(self), other)
            }
        }
    };
}

with_integers!(Add add, Sub sub, Mul mul, Div div);
