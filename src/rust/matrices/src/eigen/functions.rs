//! Functions of a square matrix, by the Sylvester-Buchheim formula.
//!
//! If the resolvent `(t*I - A)^-1` is the sum of `Z/(t - a)^(k + 1)` over eigenvalues `a` and
//! orders `k`, then `f(A)` is the sum of `Z` times the `k`-th Taylor coefficient of `f` at `a`.

use caracas_algebra::{distribute, real_and_imaginary};
use caracas_arith::{Integer, Rational, factorial};
use caracas_expr::{Domain, Expr, Function, Kind, Matrix, Relation};
use caracas_poly::RationalFunction;
use caracas_runtime::budget::attempt;

use super::local::Local;
use super::spectrum::Spectrum;
use crate::arithmetic::{cancelled_product, diagonal, multiply};
use crate::floats::MatrixFloats;
use crate::frame::{POLISH, is_nil, require_finite};
use crate::{Error, Result, inverse};

/// A float exponent counts as a fraction if its denominator is at most this.
const LARGEST_ROOT: i64 = 100;

/// The matrix exponential. That of a real matrix comes in real form.
pub fn exponential(matrix: &Matrix) -> Result<Matrix> {
    let value = apply(matrix, |point, order| Some(point.exp() / Expr::from(factorial(order))))?;
    let is_real = matrix.entries().iter().all(|entry| entry.is(Domain::REAL));
    Ok(if is_real { value.map(real_form) } else { value })
}

/// The principal logarithm.
pub fn logarithm(matrix: &Matrix) -> Result<Matrix> {
    apply(matrix, |point, order| match order as i64 {
        _ if is_nil(point) => None,
        0 => Some(point.log()),
        order => Some(-(-point).powi(-order) / order),
    })
}

/// The principal power. For a singular matrix, a symbolic exponent is taken to be a whole number
/// that is not negative.
pub fn power(matrix: &Matrix, exponent: &Expr) -> Result<Matrix> {
    let fraction = exponent.as_number().map(|number| number.rationalized());
    let fraction = fraction.filter(|value| *value.denominator() <= LARGEST_ROOT.into());
    let exponent = &fraction.map_or_else(|| exponent.clone(), Expr::from);
    if let Some(whole) = exponent.as_integer() {
        let base = if whole.is_negative() { inverse(matrix)? } else { matrix.clone() };
        return whole_power(&base, &whole.abs());
    }
    apply(matrix, |point, order| {
        let rest = exponent - order as i64;
        if !is_nil(point) {
            let falling = Expr::product((0..order as i64).map(|k| exponent - k));
            return Some(falling * point.pow(&rest) / Expr::from(factorial(order)));
        }
        if exponent.is_numeric() || exponent.ask(Domain::NONNEGATIVE) == Some(false) {
            return rest.is(Domain::POSITIVE).then(Expr::zero);
        }
        let is_order = Relation::Equal.between(exponent, &(order as i64).into());
        Some(Expr::piecewise([(Expr::one(), is_order), (Expr::zero(), Expr::truth(true))]))
    })
}

fn whole_power(matrix: &Matrix, exponent: &Integer) -> Result<Matrix> {
    require_finite(matrix)?;
    let entries = diagonal(matrix);
    if *matrix == Matrix::diagonal(&entries) {
        let powers: Vec<Expr> =
            entries.iter().map(|entry| entry.pow(&exponent.clone().into())).collect();
        return Ok(Matrix::diagonal(&powers));
    }
    // Exact powers of floats would grow without need.
    if matrix.entries().iter().all(|entry| entry.as_number().is_some()) {
        return by_squaring(matrix, exponent, |a, b| Ok(multiply(a, b)));
    }
    let (matrix, floats) = MatrixFloats::split(matrix);
    Ok(floats.matrix(by_squaring(&matrix, exponent, cancelled_product)?))
}

fn by_squaring(
    matrix: &Matrix,
    exponent: &Integer,
    times: impl Fn(&Matrix, &Matrix) -> Result<Matrix>,
) -> Result<Matrix> {
    let Some(top) = exponent.bits().checked_sub(1) else {
        return Ok(Matrix::identity(matrix.rows()));
    };
    (0..top).rev().try_fold(matrix.clone(), |power, bit| {
        let square = times(&power, &power)?;
        if (exponent >> bit).is_even() { Ok(square) } else { times(&square, matrix) }
    })
}

/// The function whose Taylor coefficient of an order at a point is `coefficient(point, order)`.
fn apply(matrix: &Matrix, coefficient: impl Fn(&Expr, u64) -> Option<Expr>) -> Result<Matrix> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let (size, spectrum) = (matrix.rows(), Spectrum::new(&matrix)?);
    let (characteristic, coefficients) = (spectrum.characteristic(), spectrum.coefficients());
    let adjugate: Vec<_> =
        (0..size).flat_map(|j| spectrum.adjugate_column(&coefficients, j)).collect();
    let mut terms = vec![Vec::new(); size * size];
    for root in &spectrum.roots()? {
        let (local, count) = (Local { spectrum: &spectrum, root }, root.multiplicity);
        let divisor = taylor(&local, &characteristic, 2 * count).split_off(count);
        let weights: Vec<_> =
            (0..count as u64).map(|order| coefficient(&root.value, order)).collect();
        for (entry, terms) in adjugate.iter().zip(&mut terms) {
            let series = divided(taylor(&local, entry, count), &divisor);
            for (part, weight) in series.iter().rev().zip(&weights) {
                let part = local.expr(part);
                if !part.is_zero() {
                    terms.push(part * weight.as_ref().ok_or(Error::Undefined)?);
                }
            }
        }
    }
    Ok(floats.matrix(Matrix::new(size, size, terms.into_iter().map(Expr::sum).collect())))
}

/// The first Taylor coefficients of a polynomial at the eigenvalue.
fn taylor(local: &Local, polynomial: &RationalFunction, count: usize) -> Vec<RationalFunction> {
    let mut derivative = polynomial.clone();
    let coefficient = |order: usize| {
        if order > 0 {
            let scale =
                RationalFunction::constant(polynomial.variables(), &Rational::new(1, order));
            derivative = derivative.derivative(0) * scale;
        }
        local.specialised(&derivative)
    };
    (0..count).map(coefficient).collect()
}

/// The quotient of two power series.
fn divided(
    mut series: Vec<RationalFunction>,
    divisor: &[RationalFunction],
) -> Vec<RationalFunction> {
    for order in 0..series.len() {
        let known = (1..=order).map(|k| &divisor[k] * &series[order - k]);
        let known = RationalFunction::sum(divisor[0].variables(), known);
        series[order] = (&series[order] - known) / &divisor[0];
    }
    series
}

/// The real part of a value that is real, if that can be written without `I`.
fn real_form(value: &Expr) -> Expr {
    let is_complex = |node: &Expr| {
        *node == Expr::i()
            || matches!(node.kind(), Kind::Call(Function::Re | Function::Im | Function::Arg, _))
    };
    let real_part = || attempt(POLISH, || distribute(&real_and_imaginary(value).0));
    let real_part = value.contains(&Expr::i()).then(real_part).flatten();
    real_part.filter(|part| !part.any(is_complex)).unwrap_or_else(|| value.clone())
}
