//! Columns of measurements that were meant to be combinations of the columns before them.
//!
//! Gauss-Jordan elimination with partial pivoting runs in doubles, on a matrix whose rows and
//! columns are scaled to one size. A column depends on those before it if what is left of it is
//! within the noise that they bring, each weighted by its coefficient.

use caracas_arith::{Float, NOISE_BITS};
use caracas_expr::{Expr, Matrix};
use caracas_runtime::budget::spend;

/// A matrix comes out of longer computations than a single number does.
pub(super) const NOISE: f64 = f64::EPSILON * (2 << NOISE_BITS) as f64;
/// While all pivots are at least this large, a sudden fall to some multiples of the noise is a
/// dependence too. A hat matrix has such errors, and an ill-conditioned matrix no such gap.
const SOUND_PIVOT: f64 = 1e-4;
const NOISES_AFTER_GAP: f64 = 8.0;
const SCALING_ROUNDS: usize = 8;

/// A column, and the coefficients with which earlier independent columns make it up.
pub(super) struct Dependence {
    pub column: usize,
    pub combination: Vec<(usize, Expr)>,
}

/// The real and imaginary part of a numeric entry.
pub(super) fn parts(entry: &Expr) -> Option<[f64; 2]> {
    let (re, im) = match entry.as_number() {
        Some(number) => (number.to_f64(), 0.0),
        None => {
            let value = Some(entry.rounded(Float::DOUBLE)).filter(Expr::is_complex_number)?;
            let (re, im) = value.split_constant();
            (re.to_f64(), im.coefficient().to_f64())
        }
    };
    let is_in_range =
        re.is_finite() && im.is_finite() && (re != 0.0 || im != 0.0 || entry.is_zero());
    is_in_range.then_some([re, im])
}

/// The dependent columns, up to the one at which the rank reaches the number of rows. `error` is
/// an entry's absolute error, where more is known of it than the usual noise.
pub(super) fn dependences(
    matrix: &Matrix,
    error: impl Fn(usize, usize) -> f64,
) -> Option<Vec<Dependence>> {
    let values: Vec<[f64; 2]> = matrix.entries().iter().map(parts).collect::<Option<_>>()?;
    // A complex column is a pair of real ones: itself, and itself times i.
    let pair = if values.iter().any(|[_, im]| *im != 0.0) { 2 } else { 1 };
    let (height, width) = (pair * matrix.rows(), pair * matrix.columns());
    let entry = |i: usize, j: usize| {
        let [re, im] = values[i / pair + j / pair * matrix.rows()];
        let value = [[re, -im], [im, re]][i % pair][j % pair];
        if value.abs() <= error(i / pair, j / pair) { 0.0 } else { value }
    };
    let mut columns: Vec<Vec<f64>> =
        (0..width).map(|j| (0..height).map(|i| entry(i, j)).collect()).collect();
    let (row_scales, scales) = equilibrate(&mut columns, height);
    let noise_of = |j: usize| {
        let errors = (0..height).map(|i| error(i / pair, j / pair) * row_scales[i] * scales[j]);
        errors.fold(NOISE * largest(&columns[j]), f64::max)
    };
    let noises: Vec<f64> = (0..width).map(noise_of).collect();

    let (mut pivots, mut found): (Vec<usize>, _) = (Vec::new(), Vec::new());
    let mut allowance = NOISES_AFTER_GAP;
    for j in 0..width {
        let rank = pivots.len();
        if rank == height {
            break;
        }
        spend((height * (width - j) / 64) as u64);
        let (weights, rest) = columns[j].split_at(rank);
        let brought = weights.iter().zip(&pivots).map(|(weight, &k)| weight.abs() * noises[k]);
        let noise = noises[j] + brought.sum::<f64>();
        let is_dependent =
            if j % pair == 0 { largest(rest) <= allowance * noise } else { rank % pair == 0 };
        if !is_dependent {
            if largest(rest) < SOUND_PIVOT {
                allowance = 1.0;
            }
            eliminate(&mut columns[j..], rank);
            pivots.push(j);
        } else if j % pair == 0 {
            let terms = weights.iter().zip(&pivots).filter(|(weight, _)| weight.abs() > noise);
            let term = |(weight, &k): (&f64, &usize)| {
                let weight = Expr::from(Float::from_f64(weight * scales[k] / scales[j])?);
                Some((k / pair, weight.rationalized() * Expr::i().powi((k % pair) as i64)))
            };
            found.push(Dependence {
                column: j / pair,
                combination: terms.map(term).collect::<Option<_>>()?,
            });
        }
    }
    Some(found)
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

/// Brings the largest entry of each row and column near 1, by Ruiz's iteration with powers of 2.
/// Returns the factors of the rows and of the columns.
fn equilibrate(columns: &mut [Vec<f64>], height: usize) -> (Vec<f64>, Vec<f64>) {
    let factor = |size: f64| if size > 0.0 { (-(size.log2() / 2.0).round()).exp2() } else { 1.0 };
    let (mut row_scales, mut scales) = (vec![1.0; height], vec![1.0; columns.len()]);
    for _ in 0..SCALING_ROUNDS {
        let of_row = |i: usize| factor(columns.iter().fold(0.0, |most, c| c[i].abs().max(most)));
        let of_rows: Vec<f64> = (0..height).map(of_row).collect();
        for (column, scale) in columns.iter_mut().zip(&mut scales) {
            let own = factor(largest(column));
            column.iter_mut().zip(&of_rows).for_each(|(entry, by)| *entry *= by * own);
            *scale *= own;
        }
        row_scales.iter_mut().zip(of_rows).for_each(|(scale, by)| *scale *= by);
    }
    (row_scales, scales)
}

/// Makes the first column a unit vector, with the largest entry from row `rank` on as its pivot.
fn eliminate(columns: &mut [Vec<f64>], rank: usize) {
    let size = |&row: &usize| columns[0][row].abs();
    let best = (rank..columns[0].len()).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(rank);
    columns.iter_mut().for_each(|column| column.swap(rank, best));
    let (source, later) = columns.split_first_mut().expect("there is a pivot's column");
    for column in later {
        let factor = column[rank] / source[rank];
        column.iter_mut().zip(&*source).for_each(|(entry, own)| *entry -= factor * own);
        column[rank] = factor;
    }
}
