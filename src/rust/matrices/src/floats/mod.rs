//! The rule for floats, applied to a matrix.
//!
//! [`Floats`] reads the entries. Where some are measurements, a symmetry or a dependence among the
//! columns that holds but for their noise is then made to hold exactly, so that the exact methods
//! find the rank that was meant.

mod clusters;
mod coefficients;
mod dependence;

use std::borrow::Cow;

use caracas_algebra::Floats;
use caracas_arith::{Decimal, Float, NOISE_BITS, Number};
use caracas_expr::{DisplayOrder, Expr, Matrix};

use crate::arithmetic::{beside, columns};
use crate::{multiply, rank};
use coefficients::coefficient_rows;
use dependence::{Dependence, NOISE, dependences, parts};

/// In a larger symbolic matrix, closed forms would be too many variables to eliminate with.
const MOST_ENTRIES_WITH_CLOSED_FORMS: usize = 12;
/// A mantissa of this length on the diagonal is what a shift, as in `A - l*I`, has left.
const SHIFTED: std::ops::Range<u64> = 38..48;
/// One up to this length, in an entry far below the others, is all that a cancellation has left.
const DUST: u64 = 8;
/// R adds up in long doubles, as in `cov()`, whose dust is longer by this much.
const LONG_DOUBLE_BITS: u64 = 11;

/// The matrix that was meant, without floats.
pub fn as_meant(matrix: &Matrix) -> Matrix {
    MatrixFloats::split(matrix).0.into_owned()
}

/// The floats of a matrix.
pub(crate) struct MatrixFloats {
    floats: Floats,
    /// Whether the entries are numbers, of which some are measurements.
    is_measured: bool,
}

impl MatrixFloats {
    /// The matrix that was meant, without floats, and the way back.
    pub fn split(matrix: &Matrix) -> (Cow<'_, Matrix>, MatrixFloats) {
        if !matrix.entries().iter().any(Expr::has_float) {
            return (
                Cow::Borrowed(matrix),
                MatrixFloats { floats: Floats::of([]), is_measured: false },
            );
        }
        let matrix = &without_dust(matrix);
        let is_numeric = |&j: &usize| matrix.column(j).iter().all(Expr::is_numeric);
        let numeric = (0..matrix.columns()).take_while(is_numeric).count();
        let floats = match numeric < matrix.rows().min(matrix.columns())
            && matrix.entries().len() <= MOST_ENTRIES_WITH_CLOSED_FORMS
        {
            true => Floats::of(matrix.entries()),
            false => Floats::as_fractions(matrix.entries()),
        };
        let mut exact = matrix.map(|entry| floats.exact(entry));
        let leading = columns(matrix, 0..numeric);
        let is_measured = leading.entries().iter().any(|entry| floats.is_measured(entry));
        let own = MatrixFloats { floats, is_measured: is_measured && numeric == matrix.columns() };
        if is_measured && let Some(mended) = own.mended(&leading, &columns(&exact, 0..numeric)) {
            exact = beside(matrix.rows(), [&mended, &columns(&exact, numeric..matrix.columns())]);
        }
        let has_measurement = || matrix.entries().iter().any(|entry| own.floats.is_measured(entry));
        if numeric < matrix.columns() && own.noise() == NOISE && has_measurement() {
            exact = own.mended_symbolic(matrix, exact);
        }
        (Cow::Owned(exact), own)
    }

    /// Rounds anything but 1, which marks pivots and unit diagonals.
    pub fn expr(&self, expr: &Expr) -> Expr {
        if self.floats.precision().is_none() || expr.is_one() {
            return expr.clone();
        }
        self.floats.rounded(&with_monic_factors(expr))
    }

    pub fn matrix(&self, matrix: Matrix) -> Matrix {
        if self.floats.precision().is_none() { matrix } else { matrix.map(|e| self.expr(e)) }
    }

    /// The `exact` reading of a numeric matrix, with its symmetry and its dependences made exact.
    fn mended(&self, given: &Matrix, exact: &Matrix) -> Option<Matrix> {
        let is_symmetric = is_symmetric_within(given, self.noise());
        let exact = &Matrix::from_fn(given.rows(), given.columns(), |i, j| match is_symmetric {
            true => exact[(i.max(j), i.min(j))].clone(),
            false => exact[(i, j)].clone(),
        });
        let found = self.noisy_dependences(given, exact)?;
        let mended = match is_symmetric {
            true => with_dependences(&with_dependences(exact, &found).transpose(), &found),
            false => with_dependences(exact, &found),
        };
        // Doubles cannot vouch for the further digits of longer floats.
        let largest = largest(given);
        let is_near = |(new, old): (&Expr, &Expr)| {
            size(&(new - old)).is_some_and(|by| by <= self.noise() * 256.0 * largest)
        };
        let is_double = self.noise() == NOISE;
        (is_double || mended.entries().iter().zip(exact.entries()).all(is_near)).then_some(mended)
    }

    /// The same for a symbolic matrix, and the dependences whose weights are numbers.
    fn mended_symbolic(&self, given: &Matrix, exact: Matrix) -> Matrix {
        let in_columns = |given: &Matrix, exact: Matrix| {
            let numbers = coefficient_rows(given);
            match self.noisy_dependences(&numbers, &numbers.map(|e| self.floats.exact(e))) {
                Some(found) if !found.is_empty() => with_dependences(&exact, &found),
                _ => exact,
            }
        };
        in_columns(&given.transpose(), in_columns(given, exact).transpose()).transpose()
    }

    /// The dependences among the columns of a numeric matrix that measurements take part in.
    fn noisy_dependences(&self, given: &Matrix, exact: &Matrix) -> Option<Vec<Dependence>> {
        let bound = NOISE * largest(given);
        let diagonal = |i: usize| float_of(&given[(i, i)]);
        let is_symmetric = is_symmetric_within(given, NOISE.sqrt());
        let error = |i: usize, j: usize| {
            // Where the diagonal of a projection `I - H` has all but cancelled, the row's errors
            // are absolute.
            let is_shared =
                |own: &&Float| i == j || is_symmetric && own.mantissa().bits() < SHIFTED.start;
            let places = [i, j].into_iter().filter(|&k| k < given.rows().min(given.columns()));
            let entries = places.filter_map(diagonal).filter(is_shared);
            entries.map(|own| shift_error(own, bound)).fold(0.0, f64::max)
        };
        // A large right-hand side would make the rows of a regular matrix look like noise.
        if given.columns() > given.rows()
            && dependences(&columns(given, 0..given.rows()), error)?.is_empty()
        {
            return Some(Vec::new());
        }
        let mut found = Vec::new();
        for own in dependences(given, error)? {
            let involved = || own.combination.iter().map(|(k, _)| *k).chain([own.column]);
            let entries = || involved().flat_map(|j| given.column(j));
            if entries().any(|entry| self.floats.is_measured(entry)) {
                found.push(own);
            } else if rank(&columns(exact, involved())).ok()? == involved().count() {
                // These columns are known exactly, and are merely too close for doubles.
                return Some(Vec::new());
            }
        }
        Some(found)
    }

    /// The relative noise of an entry.
    fn noise(&self) -> f64 {
        let bits = self.floats.precision().filter(|bits| *bits > Float::DOUBLE + 2 * NOISE_BITS);
        NOISE * bits.map_or(1.0, |bits| (f64::from(Float::DOUBLE) - f64::from(bits)).exp2())
    }
}

fn is_symmetric_within(matrix: &Matrix, tolerance: f64) -> bool {
    let agrees = |i: usize, j: usize| {
        let scale = (size(&matrix[(i, i)])? * size(&matrix[(j, j)])?).sqrt();
        Some(size(&(&matrix[(i, j)] - &matrix[(j, i)]))? <= tolerance * scale)
    };
    let mut pairs = (0..matrix.rows()).flat_map(|i| (0..i).map(move |j| (i, j)));
    matrix.rows() == matrix.columns() && pairs.all(|(i, j)| agrees(i, j) == Some(true))
}

fn float_of(entry: &Expr) -> Option<&Float> {
    match entry.as_number()? {
        Number::Float(float) => Some(float),
        Number::Exact(_) => None,
    }
}

/// The error that a shift has left in an entry of the diagonal: its last bit, and up to `bound`
/// the noise that it had before. Where little of the entry is left, only `bound` is believed.
fn shift_error(entry: &Float, bound: f64) -> f64 {
    let (bits, error) = (entry.mantissa().bits(), (entry.exponent() as f64 + 1.0).exp2());
    let noise = bound.min(error * f64::from(1 << NOISE_BITS));
    match bits {
        _ if SHIFTED.contains(&bits) => error.max(noise),
        // Its last bits may be 0 by chance.
        _ if (2 * DUST..SHIFTED.start).contains(&bits) && error <= 256.0 * bound => noise,
        _ => 0.0,
    }
}

fn size(entry: &Expr) -> Option<f64> {
    parts(entry).map(|[re, im]| re.hypot(im))
}

fn largest(matrix: &Matrix) -> f64 {
    matrix.entries().iter().filter_map(size).fold(0.0, f64::max)
}

/// The matrix without entries such as `5.55e-17`, if others show that it was computed in floats.
fn without_dust(matrix: &Matrix) -> Matrix {
    let floats = || matrix.entries().iter().filter_map(float_of);
    let bound = NOISE * floats().map(|float| float.to_f64().abs()).fold(0.0, f64::max);
    // One with few digits, such as 13.5 beside 1e15, is a number in its own right.
    let is_dust = |float: &Float| {
        float.mantissa().bits() <= DUST + LONG_DOUBLE_BITS
            && float.to_f64().abs() < bound
            && Decimal::shortest(float).significand.bits() > 4 * DUST
    };
    let is_noisy = |float: &Float| {
        float.meant().is_none_or(|meant| Float::from_rational(&meant, float.precision()) != *float)
    };
    // A power of 2 may have been typed, but hardly a small multiple of one, or the last bit of
    // another entry.
    let is_last_bit = |float: &Float| {
        float.to_f64().abs() > bound * 1e-5 && floats().any(|other| other.mantissa().bits() > DUST)
    };
    let is_computed = |float: &Float| {
        is_noisy(float) || is_dust(float) && (float.mantissa().bits() > 1 || is_last_bit(float))
    };
    if !floats().any(is_dust) || !floats().any(is_computed) {
        return matrix.clone();
    }
    matrix.map(|e| if float_of(e).is_some_and(is_dust) { Expr::zero() } else { e.clone() })
}

/// The matrix with each dependent column replaced by its combination of the others.
fn with_dependences(matrix: &Matrix, found: &[Dependence]) -> Matrix {
    let column = |j: usize| match found.iter().find(|own| own.column == j) {
        Some(Dependence { combination, .. }) => {
            let (sources, weights): (Vec<usize>, Vec<Expr>) = combination.iter().cloned().unzip();
            multiply(&columns(matrix, sources), &Matrix::column_vector(weights))
        }
        None => columns(matrix, [j]),
    };
    beside(matrix.rows(), &(0..matrix.columns()).map(column).collect::<Vec<_>>())
}

/// Clearing decimal denominators left huge coefficients above and below the fraction bar.
fn with_monic_factors(expr: &Expr) -> Expr {
    if expr.is_sum() || expr.is_numeric() {
        return expr.clone();
    }
    Expr::product(expr.factors().iter().flat_map(|factor| match factor.as_power() {
        (base, exponent) if base.is_sum() && exponent.as_integer().is_some() => {
            let scale = Expr::from(DisplayOrder::default().terms(base)[0].coefficient());
            vec![scale.pow(exponent), (base / &scale).pow(exponent)]
        }
        _ => vec![factor.clone()],
    }))
}
