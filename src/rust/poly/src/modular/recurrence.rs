//! The shortest linear recurrence of a sequence, by Berlekamp and Massey's method.

use caracas_arith::Modulus;
use caracas_runtime::budget::spend;

use super::ModPoly;

#[derive(Clone)]
pub(super) struct Recurrence {
    /// The characteristic polynomial, monic and in ascending order.
    current: Vec<u64>,
    /// The polynomial from before the order last rose, and the reciprocal of its discrepancy.
    previous: (Vec<u64>, u64),
    /// The number of values that have been accounted for.
    seen: usize,
}

impl Recurrence {
    pub fn new() -> Recurrence {
        Recurrence { current: vec![1], previous: (Vec::new(), 0), seen: 0 }
    }

    /// Accounts for the values that are new, and says whether the recurrence has predicted one.
    /// For values at random points, that settles it but for a chance of about `1 / modulus`.
    pub fn settles(&mut self, values: &[u64], modulus: Modulus) -> bool {
        while self.seen < values.len() {
            self.absorb(values, modulus);
            self.seen += 1;
        }
        2 * (self.current.len() - 1) < self.seen
    }

    fn absorb(&mut self, values: &[u64], modulus: Modulus) {
        let order = self.current.len() - 1;
        spend(4 + order as u64 / 4);
        let discrepancy = modulus.dot(&self.current, &values[self.seen - order..]);
        if discrepancy == 0 {
            return;
        }
        let factor = modulus.neg(modulus.mul(discrepancy, self.previous.1));
        match (2 * order).checked_sub(self.seen + 1) {
            Some(shift) => {
                modulus.add_multiple(&mut self.current[shift..], &self.previous.0, factor)
            }
            None => {
                let mut longer = vec![0; self.seen + 1 - 2 * order];
                longer.extend_from_slice(&self.current);
                modulus.add_multiple(&mut longer, &self.previous.0, factor);
                let shorter = std::mem::replace(&mut self.current, longer);
                self.previous = (shorter, modulus.inverse(discrepancy));
            }
        }
    }

    pub fn characteristic(&self, modulus: Modulus) -> ModPoly {
        ModPoly::new(self.current.clone(), modulus)
    }
}
