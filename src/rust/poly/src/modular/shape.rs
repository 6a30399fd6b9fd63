//! The monomials that bounds on the degrees allow.

use caracas_arith::Integer;
use caracas_runtime::budget::spend;
use caracas_runtime::limits::foresee;

use crate::{Exponents, Poly};

/// Bounds on the degrees of an unknown polynomial.
pub(crate) struct Shape {
    pub degrees: Exponents,
    pub total_degree: u32,
}

impl Shape {
    /// The bounds for the coefficient of a power of a variable.
    pub fn coefficient(&self, variable: usize, power: usize) -> Shape {
        let mut degrees = self.degrees.clone();
        degrees[variable] = 0;
        Shape { degrees, total_degree: self.total_degree.saturating_sub(power as u32) }
    }

    /// The variables that may occur, with their degrees.
    pub fn occurring(&self) -> impl Iterator<Item = (usize, u32)> + use<> {
        self.degrees.clone().into_iter().enumerate().filter(|&(_, degree)| degree > 0)
    }

    /// The number of monomials, saturating.
    pub fn count(&self) -> u64 {
        foresee(u64::from(self.total_degree) / 4);
        // How many have each total degree or less, in the variables so far.
        let mut counts = vec![1u64; self.total_degree as usize + 1];
        for (_, degree) in self.occurring() {
            spend(1 + counts.len() as u64 / 4);
            let before = counts.clone();
            let mut window = 0u128;
            for (total, count) in counts.iter_mut().enumerate() {
                window += u128::from(before[total]);
                window -= total.checked_sub(degree as usize + 1).map_or(0, |t| before[t].into());
                *count = u64::try_from(window).unwrap_or(u64::MAX);
            }
        }
        counts[counts.len() - 1]
    }

    /// The sum of all the monomials.
    pub fn monomials(&self) -> Poly {
        let mut all = vec![(Exponents::from_elem(0, self.degrees.len()), self.total_degree)];
        for (variable, degree) in self.occurring() {
            let mut longer = Vec::with_capacity(all.len());
            for (mut exponents, room) in all {
                spend(2 * u64::from(degree.min(room)));
                for exponent in (0..=degree.min(room)).rev() {
                    exponents[variable] = exponent;
                    longer.push((exponents.clone(), room - exponent));
                }
            }
            all = longer;
        }
        Poly::from_terms(self.degrees.len(), all.into_iter().map(|(e, _)| (e, Integer::ONE)))
    }
}
