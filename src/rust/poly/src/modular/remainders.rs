//! Integer coefficients from their residues, by the Chinese remainder theorem in Garner's form.

use caracas_arith::{Integer, Modulus};

use crate::Poly;

/// Coefficients this many bits shorter than the modulus are unlikely to be so by chance.
const SPARE_BITS: u64 = 10;

/// The polynomial with the smallest coefficients that has all the images seen so far.
pub(crate) struct Remainders {
    pub value: Poly,
    pub modulus: Integer,
}

impl Remainders {
    pub fn new(variables: usize) -> Remainders {
        Remainders { value: Poly::zero(variables), modulus: Integer::ONE }
    }

    pub fn include(&mut self, image: &Poly, prime: Modulus) {
        let inverse = prime.multiplier(prime.inverse(prime.residue(&self.modulus)));
        let error = image - self.value.map_coefficients(|c| prime.residue(c).into());
        let digit =
            |c: &Integer| Integer::new(prime.signed(prime.mul_by(prime.residue(c), inverse)));
        self.value += error.map_coefficients(|c| digit(c) * &self.modulus);
        self.modulus *= Integer::from(prime.value());
    }

    /// Whether the value is worth checking as the answer.
    pub fn looks_complete(&self) -> bool {
        self.value.coefficient_bits() + SPARE_BITS < self.modulus.bits()
    }
}

impl Poly {
    /// A modulus of this many bits holds the coefficients of any factor, by Mignotte's bound, even
    /// when the factor is multiplied by the leading coefficient of its cofactor.
    pub(crate) fn factor_bits(&self) -> u64 {
        let degrees: u64 = self.degrees().into_iter().map(u64::from).sum();
        degrees + self.coefficient_bits() + u64::from(self.len().max(1).ilog2()) / 2 + 3
    }
}
