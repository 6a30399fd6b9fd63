//! Determinants in few variables, interpolated from their values modulo primes.

use caracas_arith::{Integer, Modulus};
use caracas_poly::{Formula, Interpolant, Poly, RationalFunction};

use super::{Rows, occurring, over_scales, without_denominators};
use crate::rational::Eliminated;

/// Smaller blocks have few minors to expand.
const FEWEST_ROWS: usize = 5;
/// In more variables the points are too many, and common denominators can be huge.
const MOST_VARIABLES: usize = 4;

/// The determinant of a block: by `direct` if that is quick, and otherwise by interpolation.
pub(super) fn determinant_unless(
    block: &Rows,
    direct: impl FnOnce() -> RationalFunction,
) -> RationalFunction {
    if block.len() < FEWEST_ROWS || occurring(block) > MOST_VARIABLES {
        return direct();
    }
    let (scales, whole) = without_denominators(block);
    let (formula, entries): (_, Vec<Poly>) =
        (Determinant(block.len()), whole.into_iter().flatten().collect());
    match Interpolant::new(&formula, &entries) {
        Some(plan) => plan.try_first(direct).unwrap_or_else(|| over_scales(plan.value(), scales)),
        None => direct(),
    }
}

/// The determinant of a size, as a function of the entries row by row.
struct Determinant(usize);

impl Formula for Determinant {
    fn degree(&self, degrees: &[u64]) -> u64 {
        let rows = degrees.chunks(self.0).filter_map(|row| row.iter().max());
        let columns = (0..self.0).filter_map(|j| degrees[j..].iter().step_by(self.0).max());
        rows.sum::<u64>().min(columns.sum())
    }

    fn square_bits(&self, squares: &[Integer]) -> u64 {
        let length = |row: &[Integer]| row.iter().fold(Integer::ZERO, |sum, a| sum + a).bits();
        squares.chunks(self.0).map(length).sum()
    }

    fn residue(&self, entries: &[u64], prime: Modulus) -> u64 {
        Eliminated::new(prime, self.0, entries.chunks(self.0).map(<[u64]>::to_vec)).determinant()
    }

    fn cost(&self) -> u64 {
        (self.0 * (30 + self.0 * (2 + self.0 / 24))) as u64
    }
}
