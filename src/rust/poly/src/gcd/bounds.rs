//! Upper bounds on the degrees of a gcd.
//!
//! An image that keeps the degree of a polynomial keeps the degree of each of its factors, so the
//! gcd of two such images has at least the degree of the true gcd.

use caracas_arith::Modulus;
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;

use super::{Search, on_both};
use crate::modular::{ModPoly, random_point};
use crate::{Exponents, Poly};

impl Search<'_> {
    /// A bound for each variable, or `None` if the point was unlucky.
    pub(super) fn degree_bounds(&mut self, prime: Modulus) -> Option<Exponents> {
        let values = self.random_term_values(prime);
        let bound = |variable: usize| {
            let [m, n] = [self.degrees[0][variable], self.degrees[1][variable]];
            if m == 0 || n == 0 {
                return Some(0);
            }
            let a = image(&values[0], self.a.exponents_of(variable), m, prime)?;
            let b = image(&values[1], self.b.exponents_of(variable), n, prime)?;
            Some(a.gcd(&b).degree() as u32)
        };
        (0..self.a.variables()).map(bound).collect()
    }

    /// The total degrees of the two polynomials, and the range of that of their gcd. They are read
    /// on a line through the origin, where a common root may or may not belong to the gcd.
    pub(super) fn total_degrees(&mut self, prime: Modulus) -> Option<([u32; 2], [u32; 2])> {
        let values = self.random_term_values(prime);
        let on_a_line = |poly: &Poly, values| {
            let degrees: Vec<u32> = poly.term_degrees().collect();
            image(values, degrees.iter().copied(), *degrees.iter().max()?, prime)
        };
        let (a, b) = (on_a_line(self.a, &values[0])?, on_a_line(self.b, &values[1])?);
        let gcd = a.gcd(&b);
        let at_origin = gcd.coefficients.iter().take_while(|&&c| c == 0).count();
        let range = [gcd.degree() - at_origin, gcd.degree()].map(|degree| degree as u32);
        Some(([a.degree() as u32, b.degree() as u32], range))
    }

    fn random_term_values(&mut self, prime: Modulus) -> [Vec<u64>; 2] {
        let point = random_point(self.a.variables(), &[], prime, &mut self.random);
        on_both([self.a, self.b], |poly| poly.term_values(&point, prime))
    }
}

/// The sum of `value * x^exponent`, if it has the given degree.
fn image(
    values: &[u64],
    exponents: impl Iterator<Item = u32>,
    degree: u32,
    prime: Modulus,
) -> Option<ModPoly> {
    Limit::Size.require(degree.into());
    spend(4 + (values.len() as u64 + u64::from(degree)) / 4);
    let mut sums = vec![0; degree as usize + 1];
    for (&value, exponent) in values.iter().zip(exponents) {
        sums[exponent as usize] = prime.add(sums[exponent as usize], value);
    }
    (sums[degree as usize] != 0).then(|| ModPoly::new(sums, prime))
}
