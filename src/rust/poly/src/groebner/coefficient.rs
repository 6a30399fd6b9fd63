//! The coefficients of a Gröbner basis: integers, or polynomials in the parameters.

use caracas_arith::Integer;
use caracas_runtime::budget::spend;

use crate::Poly;

/// An element of a domain with greatest common divisors.
pub(super) trait Coefficient: Clone {
    fn from_poly(poly: Poly) -> Self;
    fn to_poly(&self, variables: usize) -> Poly;
    /// An integer in the same domain.
    fn like(&self, value: i64) -> Self;
    fn signum(&self) -> i32;
    fn is_one(&self) -> bool;
    /// A measure of the cost of arithmetic.
    fn size(&self) -> u64;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn gcd(&self, other: &Self) -> Self;
    fn div_exact(&self, divisor: &Self) -> Option<Self>;

    fn is_zero(&self) -> bool {
        self.signum() == 0
    }

    /// The least `a` and `b` with `a * self + b * pivot = 0`.
    fn eliminators(&self, pivot: &Self) -> (Self, Self) {
        let gcd = self.gcd(pivot);
        let [a, b] = [pivot, self].map(|c| c.div_exact(&gcd).expect("a gcd divides"));
        (a, b.times(&self.like(-1)))
    }
}

/// Divides some coefficients by their gcd.
pub(super) fn remove_content<C: Coefficient>(mut values: Vec<&mut C>) {
    values.retain(|value| !value.is_zero());
    values.sort_by_cached_key(|value| value.size());
    let Some(first) = values.first() else { return };
    let mut content = first.gcd(values.get(1).unwrap_or(first));
    // Quotients by the content so far are kept, and are made good if it shrinks.
    let mut quotients: Vec<C> = Vec::with_capacity(values.len());
    for value in &values {
        if content.is_one() {
            return;
        }
        let quotient = value.div_exact(&content).unwrap_or_else(|| {
            let (excess, negated) = value.eliminators(&content);
            content = content.div_exact(&excess).expect("a cofactor divides");
            quotients.iter_mut().for_each(|quotient| *quotient = quotient.times(&excess));
            negated.times(&value.like(-1))
        });
        quotients.push(quotient);
    }
    values.into_iter().zip(quotients).for_each(|(value, quotient)| *value = quotient);
}

macro_rules! by_inherent_methods {
    () => {
        fn signum(&self) -> i32 {
            self.signum()
        }
        fn is_one(&self) -> bool {
            self.is_one()
        }
        fn plus(&self, other: &Self) -> Self {
            self + other
        }
        fn gcd(&self, other: &Self) -> Self {
            self.gcd(other)
        }
        fn div_exact(&self, divisor: &Self) -> Option<Self> {
            self.div_exact(divisor)
        }
    };
}

impl Coefficient for Integer {
    by_inherent_methods!();

    fn from_poly(poly: Poly) -> Self {
        poly.leading_coefficient()
    }

    fn to_poly(&self, variables: usize) -> Poly {
        Poly::constant(variables, self.clone())
    }

    fn like(&self, value: i64) -> Self {
        Integer::new(value)
    }

    fn size(&self) -> u64 {
        self.bits().div_ceil(64)
    }

    fn times(&self, other: &Self) -> Self {
        spend(2);
        self * other
    }
}

impl Coefficient for Poly {
    by_inherent_methods!();

    fn from_poly(poly: Poly) -> Self {
        poly
    }

    fn to_poly(&self, _: usize) -> Poly {
        self.clone()
    }

    fn like(&self, value: i64) -> Self {
        Poly::constant(self.variables(), Integer::new(value))
    }

    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn eliminators(&self, pivot: &Self) -> (Self, Self) {
        let (_, b, a) = self.gcd_cofactors(pivot);
        (a, -b)
    }
}
