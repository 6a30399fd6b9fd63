//! Matrices of rational functions.

mod characteristic;
mod elimination;
mod interpolation;
mod minors;
mod race;
mod reduction;
mod square;

use caracas_poly::{Poly, RationalFunction};

pub(crate) use characteristic::{characteristic, shifted};
pub(crate) use elimination::Elimination;
pub use elimination::RowOperation;
pub(crate) use reduction::{reduce, sampled_pivots};
pub(crate) use square::{block_determinants, solve};

/// A matrix, row by row.
pub(crate) type Rows = Vec<Vec<RationalFunction>>;

/// Whether a polynomial other than 0 has the value 0, if that is known.
pub(crate) type Vanishes<'a> = &'a dyn Fn(&Poly) -> Option<bool>;

/// The given rows and columns.
pub(crate) fn select(matrix: &Rows, rows: &[usize], columns: &[usize]) -> Rows {
    rows.iter().map(|&i| columns.iter().map(|&j| matrix[i][j].clone()).collect()).collect()
}

/// The product, for a `right` that has entries.
pub(crate) fn multiply(left: &[Vec<RationalFunction>], right: &Rows) -> Rows {
    let entry = |row: &[RationalFunction], column: usize| {
        let pairs = row.iter().zip(right).map(|(a, terms)| (a, &terms[column]));
        let products = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(|(a, b)| a * b);
        RationalFunction::sum(right[0][0].variables(), products)
    };
    left.iter().map(|row| (0..right[0].len()).map(|column| entry(row, column)).collect()).collect()
}

/// The sum of the products of corresponding entries.
fn dot<'a>(variables: usize, left: impl IntoIterator<Item = &'a Poly>, right: &[Poly]) -> Poly {
    let pairs = left.into_iter().zip(right).filter(|(a, b)| !a.is_zero() && !b.is_zero());
    Poly::sum(variables, pairs.map(|(a, b)| a * b))
}

/// Each row's common denominator, and its numerators.
fn without_denominators(rows: &Rows) -> (Vec<Poly>, Vec<Vec<Poly>>) {
    rows.iter().map(|row| RationalFunction::common_denominator(row[0].variables(), row)).unzip()
}

/// The determinant of the numerators, divided by the rows' denominators.
fn over_scales(determinant: Poly, scales: Vec<Poly>) -> RationalFunction {
    scales
        .into_iter()
        .fold(determinant.into(), |value, scale| value / RationalFunction::from(scale))
}

/// The number of variables that occur.
fn occurring(rows: &Rows) -> usize {
    let parts = rows.iter().flatten().flat_map(|entry| [entry.numerator(), entry.denominator()]);
    parts.flat_map(Poly::occurring).collect::<rustc_hash::FxHashSet<_>>().len()
}
