//! A symbolic matrix as a stack of numeric ones.

use caracas_expr::{Expr, Matrix};
use rustc_hash::FxHashMap;

/// Each row once for each product of symbols in it, with that product's coefficients as entries.
/// Numbers that combine these columns to 0 do the same for those of the matrix.
pub(super) fn coefficient_rows(matrix: &Matrix) -> Matrix {
    let mut places: FxHashMap<(usize, Expr), usize> = FxHashMap::default();
    let mut rows: Vec<Vec<Expr>> = Vec::new();
    for (i, j) in (0..matrix.rows()).flat_map(|i| (0..matrix.columns()).map(move |j| (i, j))) {
        for term in matrix[(i, j)].terms() {
            let (number, symbols) = term.partition_factors(Expr::is_numeric);
            let place = *places.entry((i, symbols)).or_insert_with(|| {
                rows.push(vec![Expr::zero(); matrix.columns()]);
                rows.len() - 1
            });
            rows[place][j] = &rows[place][j] + number;
        }
    }
    Matrix::from_fn(rows.len(), matrix.columns(), |i, j| rows[i][j].clone())
}
