//! Resultants, by the subresultant remainder sequence of Collins and Brown or by interpolation.
//!
//! Each pseudo-remainder is divided by a factor that is known in advance, which leaves a minor of
//! Sylvester's matrix, so coefficients grow linearly and no gcd is needed. Yet the remainders swell
//! before they are divided, so a large dense resultant is interpolated.

use caracas_arith::{Integer, Modulus};

use crate::division::pseudo_reduce;
use crate::{Formula, Interpolant, Poly, modular};

impl Poly {
    /// The determinant of Sylvester's matrix in a variable; 0 if either polynomial is 0.
    pub fn resultant(&self, other: &Poly, variable: usize) -> Poly {
        if self.is_zero() || other.is_zero() {
            return Poly::zero(self.variables());
        }
        let [a, b] = [self, other].map(|poly| poly.coefficients(variable));
        let (m, n) = (a.len() - 1, b.len() - 1);
        let (formula, entries) = (Sylvester([m, n]), [a, b].concat());
        let direct = || {
            let resultant = remainder_sequence(self, other, variable, |_| {});
            if m < n && m & n & 1 == 1 { -resultant } else { resultant }
        };
        match Interpolant::new(&formula, &entries) {
            Some(plan) => plan.try_first(direct).unwrap_or_else(|| plan.value()),
            None => direct(),
        }
    }

    /// The discriminant in a variable; 0 if that does not occur.
    pub fn discriminant(&self, variable: usize) -> Poly {
        let degree = self.degree(variable);
        if degree == 0 {
            return Poly::zero(self.variables());
        }
        let resultant = self.resultant(&self.derivative(variable), variable);
        let quotient = resultant.divided_by(&self.leading_coefficient_in(variable));
        if degree % 4 < 2 { quotient } else { -quotient }
    }

    /// The subresultant remainder sequence: the two polynomials, the higher degree first, and then
    /// their remainders. It stops before 0, so its last member is a multiple of the gcd.
    pub fn subresultants(&self, other: &Poly, variable: usize) -> Vec<Poly> {
        if self.is_zero() || other.is_zero() {
            return [self, other].into_iter().filter(|poly| !poly.is_zero()).cloned().collect();
        }
        let mut sequence = Vec::new();
        remainder_sequence(self, other, variable, |member| {
            sequence.push(Poly::from_coefficients(self.variables(), variable, member));
        });
        sequence
    }
}

/// The resultant of polynomials of two degrees, as a function of their ascending coefficients.
pub(crate) struct Sylvester(pub [usize; 2]);

impl Sylvester {
    /// The sum over the rows of the matrix of some measure of their coefficients.
    fn over_rows<T>(&self, entries: &[T], measure: impl Fn(&[T]) -> u64) -> u64 {
        let [m, n] = self.0;
        let (a, b) = entries.split_at(m + 1);
        (n as u64).saturating_mul(measure(a)).saturating_add((m as u64).saturating_mul(measure(b)))
    }
}

impl Formula for Sylvester {
    fn degree(&self, degrees: &[u64]) -> u64 {
        let weighted = |weight: u64| {
            let top = |row: &[u64]| row.iter().zip(0..).map(|(d, k)| d + weight * k).max();
            self.over_rows(degrees, |row| top(row).unwrap_or(0))
        };
        // In each term, the powers that its coefficients belong to sum to `m n`.
        weighted(0).min(weighted(1) - (self.0[0] * self.0[1]) as u64)
    }

    fn square_bits(&self, squares: &[Integer]) -> u64 {
        self.over_rows(squares, |row| row.iter().fold(Integer::ZERO, |sum, a| sum + a).bits())
    }

    fn residue(&self, entries: &[u64], prime: Modulus) -> u64 {
        let (a, b) = entries.split_at(self.0[0] + 1);
        modular::resultant(a.to_vec(), b.to_vec(), prime)
    }

    fn cost(&self) -> u64 {
        let [m, n] = self.0.map(|degree| degree as u64);
        30 + (m + n) * (4 + m.min(n) / 8)
    }
}

/// Visits each member, and returns the resultant of the first two.
fn remainder_sequence(a: &Poly, b: &Poly, variable: usize, mut visit: impl FnMut(&[Poly])) -> Poly {
    let variables = a.variables();
    let (mut a, mut b) = (a.coefficients(variable), b.coefficients(variable));
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    visit(&a);
    // The leading coefficient of `a`, and the principal subresultant of its degree.
    let (mut lead, mut principal) = (Poly::one(variables), Poly::one(variables));
    while let Some(next_lead) = b.last().cloned() {
        visit(&b);
        let gap = (a.len() - b.len()) as u32;
        // Lazard's way to `next_lead^gap / principal^(gap - 1)`: every step is exact.
        let next_principal = match gap {
            0 => principal.clone(),
            _ => (1..gap).fold(next_lead.clone(), |p, _| (p * &next_lead).divided_by(&principal)),
        };
        if b.len() == 1 {
            return next_principal;
        }
        let divisor = -lead * (-principal).pow(gap);
        pseudo_reduce(&mut a, &b);
        let remainder = a.iter().map(|part| part.divided_by(&divisor)).collect();
        a = std::mem::replace(&mut b, remainder);
        (lead, principal) = (next_lead, next_principal);
    }
    Poly::zero(variables)
}
