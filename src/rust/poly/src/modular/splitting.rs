//! Roots modulo an odd prime, by Rabin's method: `(x + a)^((p - 1)/2)` is 1 at about half of them.

use caracas_arith::Random;

use super::ModPoly;

impl ModPoly {
    /// The roots of a monic polynomial, if it is a product of distinct linear factors.
    pub fn roots(&self, random: &mut Random) -> Option<Vec<u64>> {
        let modulus = self.modulus;
        let one = self.like(vec![1]);
        let (mut roots, mut pending) = (Vec::new(), vec![self.clone()]);
        while let Some(part) = pending.pop() {
            if part.degree() <= 1 {
                roots.extend(part.coefficients[..part.degree()].iter().map(|&c| modulus.neg(c)));
                continue;
            }
            let shifted = self.like(vec![modulus.random_unit(random), 1]);
            let signs = shifted.pow_mod(modulus.value() / 2, &part);
            if part.degree() == self.degree() && &(&signs * &signs) % &part != one {
                return None;
            }
            let half = part.gcd(&(signs - &one));
            pending.extend([part.quotient(&half), half]);
        }
        Some(roots)
    }
}
