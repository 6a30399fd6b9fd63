//! Resultants by the subresultant remainder sequence of Collins and Brown.
//!
//! Each pseudo-remainder is divided by a factor that is known in advance, which leaves a minor of
//! Sylvester's matrix, so coefficients grow linearly and no gcd is needed.

use crate::Poly;
use crate::division::pseudo_reduce;

impl Poly {
    /// The determinant of Sylvester's matrix in a variable; 0 if either polynomial is 0.
    pub fn resultant(&self, other: &Poly, variable: usize) -> Poly {
        if self.is_zero() || other.is_zero() {
            return Poly::zero(self.variables());
        }
        let [m, n] = [self, other].map(|poly| poly.degree(variable));
        let resultant = remainder_sequence(self, other, variable, |_| {});
        if m < n && m & n & 1 == 1 { -resultant } else { resultant }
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
