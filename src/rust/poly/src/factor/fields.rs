//! Factors of polynomials in one variable over a field.
//!
//! Over an algebraic extension this is Trager's method: once a shift has made the norm square-free,
//! each of its factors over the ground field has just one factor in common with the polynomial.

use caracas_arith::Rational;

use crate::{Algebraic, Field, RationalFunction, Univariate};

/// A field over which polynomials can be factored.
pub trait Factorable: Field {
    /// The irreducible factors of a monic square-free polynomial, up to constants.
    fn irreducibles(poly: &Univariate<Self>) -> Vec<Univariate<Self>>;
}

impl<F: Factorable> Univariate<F> {
    /// The monic irreducible factors with their multiplicities, by ascending degree.
    pub fn factor(&self) -> Vec<(Self, u32)> {
        let mut factors = Vec::new();
        for (part, multiplicity) in self.square_free() {
            let found = if part.degree() == 1 { vec![part] } else { F::irreducibles(&part) };
            factors.extend(found.iter().map(|factor| (factor.monic(), multiplicity)));
        }
        factors.sort_by_key(|(factor, _)| factor.degree());
        factors
    }
}

impl Factorable for Rational {
    fn irreducibles(poly: &Univariate<Self>) -> Vec<Univariate<Self>> {
        poly.cleared().factor().factors.iter().map(|(factor, _)| factor.over_rationals(0)).collect()
    }
}

impl Factorable for RationalFunction {
    fn irreducibles(poly: &Univariate<Self>) -> Vec<Univariate<Self>> {
        let factors = poly.cleared().factor().factors.into_iter();
        factors.map(|(f, _)| Univariate::from_cleared(&f)).filter(|f| f.degree() > 0).collect()
    }
}

impl<F: Factorable> Factorable for Algebraic<F> {
    fn irreducibles(poly: &Univariate<Self>) -> Vec<Univariate<Self>> {
        let extension = poly.domain();
        let mut offset = Self::whole(extension, 0);
        let norm = loop {
            let norm = poly.shift(&offset).norm();
            if norm.gcd(&norm.derivative()).degree() == 0 {
                break norm;
            }
            offset = offset + extension.generator();
        };
        let mut norms = F::irreducibles(&norm.monic());
        norms.sort_by_key(Univariate::degree);
        // The factor with the largest norm is what the others leave.
        norms.pop();
        let (mut rest, mut factors) = (poly.shift(&offset), Vec::new());
        for norm in &norms {
            let factor = extension.embed_polynomial(norm).gcd(&rest);
            rest = rest.quotient(&factor);
            factors.push(factor);
        }
        factors.iter().chain([&rest]).map(|factor| factor.shift(&-&offset)).collect()
    }
}
