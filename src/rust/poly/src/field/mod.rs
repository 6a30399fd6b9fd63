//! Fields of characteristic 0, and dense polynomials in one variable over them.

/// Given `+`, `-`, `*` and negation on references to a type that is generic over a field,
/// implements their other forms.
macro_rules! forward_generic_operators {
    ($type:ident) => {
        forward_generic_operators!($type: Add add, Sub sub, Mul mul);
        impl<F: Field> Neg for $type<F> {
            type Output = Self;
            fn neg(self) -> Self {
                -&self
            }
        }
    };
    ($type:ident: $($op:ident $method:ident),+) => {$(
        impl<F: Field> $op for $type<F> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                $op::$method(&self, &other)
            }
        }
        impl<F: Field> $op<&Self> for $type<F> {
            type Output = Self;
            fn $method(self, other: &Self) -> Self {
                $op::$method(&self, other)
            }
        }
        impl<F: Field> $op<$type<F>> for &$type<F> {
            type Output = $type<F>;
            fn $method(self, other: $type<F>) -> $type<F> {
                $op::$method(self, &other)
            }
        }
    )+};
}

mod algebraic;
mod euclid;
mod fractions;
mod univariate;

use std::fmt::Debug;

use caracas_arith::Rational;

pub use algebraic::{Algebraic, Extension};
pub use univariate::Univariate;

/// An element of a field of characteristic 0, in a canonical form.
pub trait Field: Clone + PartialEq + Debug {
    /// What tells one such field from another: nothing for the rationals, the number of variables
    /// for rational functions, an [`Extension`] for algebraic elements.
    type Domain: Clone + PartialEq + Debug;

    /// The field that this lies in.
    fn domain(&self) -> Self::Domain;
    /// A rational number as an element.
    fn from_rational(domain: &Self::Domain, value: &Rational) -> Self;
    /// Whether this is 0.
    fn is_zero(&self) -> bool;
    /// The sum.
    fn plus(&self, other: &Self) -> Self;
    /// The difference.
    fn minus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The negative.
    fn negated(&self) -> Self;
    /// The reciprocal. Panics for 0.
    fn recip(&self) -> Self;

    /// An integer as an element.
    fn whole(domain: &Self::Domain, value: i64) -> Self {
        Self::from_rational(domain, &Rational::whole(value))
    }

    /// The quotient. Panics for division by 0.
    fn over(&self, other: &Self) -> Self {
        self.times(&other.recip())
    }

    /// This to a power.
    fn power(&self, exponent: usize) -> Self {
        by_squaring(self, exponent, Self::whole(&self.domain(), 1), Self::times)
    }

    /// A gcd of two polynomials other than 0, for a field that has a better method than Euclid's.
    fn polynomial_gcd(_: &Univariate<Self>, _: &Univariate<Self>) -> Option<Univariate<Self>> {
        None
    }

    /// Likewise the resultant.
    fn polynomial_resultant(_: &Univariate<Self>, _: &Univariate<Self>) -> Option<Self> {
        None
    }
}

fn by_squaring<T>(base: &T, exponent: usize, one: T, times: impl Fn(&T, &T) -> T) -> T {
    (0..usize::BITS - exponent.leading_zeros()).rev().fold(one, |power, bit| {
        let square = times(&power, &power);
        if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}
