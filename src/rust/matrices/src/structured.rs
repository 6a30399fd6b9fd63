//! Formulas for matrices with structure: low-rank updates, common factors and Toeplitz sums.

use caracas_algebra::factor;
use caracas_expr::{Expr, Matrix, Relation};
use caracas_poly::{Poly, RationalFunction};
use caracas_runtime::budget::{attempt, spend};

use crate::arithmetic::multiply;
use crate::frame::{Frame, POLISH, is_nil, tidy};
use crate::{Result, inverse};

/// Up to this size, the sum of an AR(1) matrix is written out.
const LONGEST_SUM: i64 = 500;

/// The inverse of `A + U C V` as `A^-1 - A^-1 U (I + C V A^-1 U)^-1 C V A^-1` (Woodbury), which
/// needs no inverse of `C`. `base` is `A^-1`. With `factored`, what is subtracted is factored.
pub fn woodbury_inverse(base: &Matrix, [u, c, v]: [&Matrix; 3], factored: bool) -> Result<Matrix> {
    let (left, right) = (multiply(base, u), multiply(c, v));
    let mut core = multiply(&right, &left);
    (0..core.rows()).for_each(|k| core[(k, k)] += Expr::one());
    let weights = inverse(&core)?;
    let update = multiply(&multiply(&left, &weights), &multiply(&right, base));
    let shortened =
        |entry: &Expr| factored.then(|| attempt(10 * POLISH, || factor(entry))).flatten();
    Ok(Matrix::from_fn(base.rows(), base.rows(), |i, j| {
        &base[(i, j)] - shortened(&update[(i, j)]).as_ref().unwrap_or(&update[(i, j)])
    }))
}

/// The greatest common divisor of the entries' numerators, over the least common multiple of
/// their denominators. It is 1 for floats and for zeros.
pub fn common_factor(matrix: &Matrix) -> Result<Expr> {
    if matrix.entries().iter().any(Expr::has_float) || matrix.entries().iter().all(is_nil) {
        return Ok(Expr::one());
    }
    let (frame, rows) = Frame::new(&[], matrix)?;
    let variables = frame.ring.variables();
    let (common, numerators) = RationalFunction::common_denominator(variables, &rows.concat());
    Ok(frame.expr(&RationalFunction::new(Poly::gcd_of(variables, numerators), common)))
}

/// The entries divided by `divisor`, cancelled where that shortens them.
pub fn divided(matrix: &Matrix, divisor: &Expr) -> Matrix {
    matrix.map(|entry| {
        let quotient = entry / divisor;
        if quotient.has_float() { quotient } else { tidy(&quotient) }
    })
}

/// The sum of a Toeplitz matrix's entries off the diagonal, on one side or on two. `bands` starts
/// next to the diagonal.
pub fn band_sum(size: &Expr, bands: &[Expr], sides: i64) -> Expr {
    let lengths = (1..).map(|lag| size - lag).take_while(|length| length.known_sign() != Some(-1));
    Expr::sum(lengths.zip(bands).map(|(length, band)| length * sides * band))
}

/// The sum of the entries `rho^(j - i)` above the diagonal.
pub fn upper_ar1_sum(size: &Expr, rho: &Expr) -> Expr {
    if let Some(size) = size.to_i64().filter(|&size| size <= LONGEST_SUM) {
        return Expr::sum((1..size).map(|lag| rho.powi(lag) * (size - lag)));
    }
    let general = rho * (size * (1 - rho) + rho.pow(size) - 1) / (1 - rho).powi(2);
    let is_one = Relation::Equal.between(rho, &Expr::one());
    Expr::piecewise([(size * (size - 1) / 2, is_one), (general, Expr::truth(true))])
}

/// The sum of the entries `scales[i] * scales[j] * rho^|i - j|`.
pub fn heterogeneous_ar1_sum(rho: &Expr, scales: &[Expr]) -> Expr {
    let pairs = (0..scales.len()).flat_map(|j| (0..=j).map(move |i| (i, j)));
    Expr::sum(pairs.map(|(i, j)| {
        spend(10);
        &scales[i] * &scales[j] * rho.powi((j - i) as i64) * if i == j { 1 } else { 2 }
    }))
}
