//! Multiple eigenvalues that the noise of measurements has split.
//!
//! Two close eigenvalues are one if a point between them is an eigenvalue too, but for noise:
//! they lie in one part of the pseudospectrum. The mean of such a cluster is accurate.

use caracas_expr::{Expr, Matrix};

use super::dependence::{Dependence, NOISE, dependences};
use super::{MatrixFloats, size};

/// Noise splits the eigenvalue of a Jordan block of size 4 by less than this, relative to its size.
const CLOSE: f64 = 1e-3;

impl MatrixFloats {
    /// The rounded eigenvalues of `exact` with their multiplicities, each cluster as one.
    pub fn merged(&self, exact: &Matrix, values: Vec<(Expr, usize)>) -> Vec<(Expr, usize)> {
        let are_one = |a: &Expr, b: &Expr| {
            let is_close = size(&(a - b)).zip(size(a)).is_some_and(|(gap, a)| gap <= CLOSE * a);
            // Not the midpoint, where a third eigenvalue may well lie.
            let between = || a + (b - a) * 7 / 17;
            is_close && kernel(exact, &between()).is_some_and(|kernel| !kernel.is_empty())
        };
        let is_noisy = self.is_measured && self.noise() == NOISE;
        let mut merged: Vec<(Expr, usize)> = Vec::new();
        for (value, count) in values {
            match merged
                .iter_mut()
                .find(|(own, _)| *own == value || is_noisy && are_one(own, &value))
            {
                Some((mean, total)) => {
                    *total += count;
                    *mean = &*mean + (value - &*mean) * count as i64 / *total as i64;
                }
                None => merged.push((value, count)),
            }
        }
        merged
    }

    /// The eigenvectors for the mean of a cluster.
    pub fn eigenvectors(&self, exact: &Matrix, value: &Expr) -> Option<Matrix> {
        let kernel = kernel(exact, value).filter(|kernel| !kernel.is_empty())?;
        Some(self.matrix(Matrix::from_fn(exact.rows(), kernel.len(), |i, j| {
            let Dependence { column, combination } = &kernel[j];
            let weights = combination.iter().filter(|(k, _)| *k == i).map(|(_, w)| w.clone());
            i64::from(i == *column) - Expr::sum(weights)
        })))
    }
}

fn kernel(matrix: &Matrix, shift: &Expr) -> Option<Vec<Dependence>> {
    let entry = |i, j| if i == j { &matrix[(i, j)] - shift } else { matrix[(i, j)].clone() };
    let error = NOISE * size(shift)?;
    dependences(&Matrix::from_fn(matrix.rows(), matrix.columns(), entry), |_, _| error)
}
