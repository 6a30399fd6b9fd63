//! Matrices of rational numbers, by their images modulo primes.
//!
//! A determinant takes primes up to Hadamard's bound. A reduced echelon form takes only as many as
//! its entries need: once `A[pivots] * N = d * A[others]` holds modulo a number that exceeds both
//! sides, it holds exactly.

mod modular;
mod reconstruction;

use std::cmp::Reverse;

use caracas_arith::{Accumulator, Integer, Modulus, PrimeBasis, Rational};
use caracas_expr::{Expr, Matrix};
use caracas_runtime::budget::spend;
use caracas_runtime::parallel;

use modular::Digits;
pub(crate) use modular::Eliminated;

/// Residues cost the square of an entry's length, which a small matrix of long entries does not repay.
const FEW_ROWS: usize = 5;
const LONG_BITS: u64 = 1 << 13;

/// A matrix whose rows are integers times a rational scale.
pub(crate) struct ScaledRows {
    rows: Vec<Vec<Integer>>,
    scales: Vec<Rational>,
    columns: usize,
}

impl ScaledRows {
    /// The matrix, if all its entries are rational.
    pub fn new(matrix: &Matrix) -> Option<ScaledRows> {
        let cleared = |i| {
            let entries = (0..matrix.columns()).map(|j| matrix[(i, j)].as_rational());
            Some(without_denominators(&entries.collect::<Option<Vec<_>>>()?))
        };
        let (rows, scales) = (0..matrix.rows()).map(cleared).collect::<Option<_>>()?;
        Some(ScaledRows { rows, scales, columns: matrix.columns() })
    }

    /// The same, unless so few and so long entries are better eliminated as they stand.
    pub fn for_elimination(matrix: &Matrix) -> Option<ScaledRows> {
        let is_small = matrix.rows().min(matrix.columns()) <= FEW_ROWS;
        ScaledRows::new(matrix).filter(|numbers| !is_small || numbers.entry_bits() <= LONG_BITS)
    }

    /// The product with the transpose of `other`.
    pub fn times_transpose(&self, other: &ScaledRows) -> Matrix {
        Matrix::from_fn_parallel(self.rows.len(), other.rows.len(), |i, j| {
            let mut sum = Accumulator::default();
            spend(self.columns as u64);
            self.rows[i].iter().zip(&other.rows[j]).for_each(|(a, b)| sum.add_product(a, b));
            (Rational::from(sum.take()) * (&self.scales[i] * &other.scales[j])).into()
        })
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Rational {
        let square = |row: &Vec<Integer>| row.iter().fold(Integer::ZERO, |sum, a| sum + a * a);
        let bound = self.rows.iter().map(|row| square(row).bits()).sum::<u64>() / 2 + 2;
        let primes: Vec<_> = Modulus::large_primes().take(Modulus::count_for(bound)).collect();
        let image_modulo = self.images();
        let residues = parallel::map(primes.len(), |k| image_modulo(primes[k]).determinant());
        let whole = PrimeBasis::new(&primes).lift(residues);
        self.scales.iter().fold(whole.into(), |product, scale| product * scale)
    }

    /// The reduced row echelon form, and its pivots' columns.
    pub fn reduced(&self) -> (Matrix, Vec<usize>) {
        let (mut pivots, mut primes, mut images) = (Vec::new(), Vec::new(), Vec::new());
        let (image_modulo, mut supply) = (self.images(), Modulus::large_primes());
        loop {
            let batch: Vec<_> = supply.by_ref().take(1 + primes.len() / 3).collect();
            let reduce = |place: usize| {
                let image = image_modulo(batch[place]);
                (batch[place], image.pivot_columns.clone(), image.back_substituted())
            };
            for (prime, found, image) in parallel::map(batch.len(), reduce) {
                // An unlucky prime gives fewer pivots, or later ones.
                match (found.len(), Reverse(&found)).cmp(&(pivots.len(), Reverse(&pivots))) {
                    std::cmp::Ordering::Less => continue,
                    std::cmp::Ordering::Equal => {}
                    std::cmp::Ordering::Greater => {
                        (pivots, primes, images) = (found, Vec::new(), Vec::new());
                    }
                }
                primes.push(prime);
                images.push(image);
            }
            if let Some(entries) = self.proven_entries(&primes, &images) {
                return (self.assembled(&pivots, entries), pivots);
            }
        }
    }

    fn entry_bits(&self) -> u64 {
        self.rows.iter().flatten().map(Integer::bits).max().unwrap_or(0)
    }

    /// The means to eliminate modulo any prime.
    fn images(&self) -> impl Fn(Modulus) -> Eliminated + Sync {
        let column = |j| self.rows.iter().map(|row: &Vec<_>| Digits::new(&row[j])).collect();
        let columns: Vec<Vec<Digits>> = (0..self.columns).map(column).collect();
        let (bits, rows) = (self.entry_bits(), self.rows.len());
        move |prime| {
            let weights = Digits::weights(prime, bits);
            let residues = |column: &Vec<Digits>| {
                spend((rows * weights.len() / 8) as u64);
                column.iter().map(|entry| entry.residue(prime, &weights)).collect()
            };
            Eliminated::new(prime, rows, columns.iter().map(residues))
        }
    }

    /// The fractions with these images, if they are small enough to be certain.
    fn proven_entries(&self, primes: &[Modulus], images: &[Vec<u64>]) -> Option<Vec<Rational>> {
        let basis = PrimeBasis::new(primes);
        let modulus = basis.modulus();
        let sum_bits = self.entry_bits() + Integer::from(self.columns + 1).bits();
        let room = modulus.bits().checked_sub(sum_bits + 2)?;
        let (mut common, mut magnitude, mut entries) = (Integer::ONE, 0, Vec::new());
        // Entries tend to share a denominator, so each is lifted times the one found so far.
        let mut scales = vec![1; primes.len()];
        for place in 0..images[0].len() {
            let parts = primes.iter().zip(images).zip(&scales);
            let residues = parts.map(|((prime, image), &scale)| prime.mul(image[place], scale));
            let (numerator, denominator) =
                reconstruction::fraction(basis.lift(residues), &modulus)?;
            if !denominator.is_one() {
                common *= denominator;
                scales = primes.iter().map(|prime| prime.residue(&common)).collect();
            }
            magnitude = (numerator.bits() + 1).saturating_sub(common.bits()).max(magnitude);
            if common.bits() + magnitude > room {
                return None;
            }
            entries.push(Rational::new(numerator, common.clone()));
        }
        Some(entries)
    }

    fn assembled(&self, pivots: &[usize], entries: Vec<Rational>) -> Matrix {
        let mut entries = entries.into_iter().map(Expr::from);
        Matrix::from_fn(self.rows.len(), self.columns, |i, j| match pivots.binary_search(&j) {
            Ok(row) => i64::from(i == row).into(),
            Err(_) if i < pivots.len() => entries.next().expect("an entry for each pivot"),
            Err(_) => Expr::zero(),
        })
    }
}

/// Integers, and the scale that turns them into these numbers.
fn without_denominators(row: &[&Rational]) -> (Vec<Integer>, Rational) {
    let common = row.iter().fold(Integer::ONE, |all, entry| all.lcm(entry.denominator()));
    let whole = row.iter().map(|entry| &common / entry.denominator() * entry.numerator());
    (whole.collect(), Rational::new(1, common))
}
