//! Properties of a whole matrix: `TRUE`, `FALSE`, or `NA` where they depend on its symbols.

use caracas_algebra::is_zero;
use caracas_expr::{Domain, Expr, Matrix};
use caracas_matrices::{Error, adjoint, determinant, ldl, multiply, rank};
use caracas_simplify::simplify;

type Test = fn(&Matrix) -> Option<bool>;

/// The properties that only a square matrix has.
const OF_SQUARE: [(&str, Test); 10] = [
    ("square", |_| Some(true)),
    ("symmetric", |m| agree(m, &m.transpose())),
    ("hermitian", |m| agree(m, &adjoint(m))),
    ("antihermitian", |m| agree(m, &adjoint(m).map(|entry| -entry))),
    ("orthogonal", |m| agree(&multiply(&m.transpose(), m), &Matrix::identity(m.rows()))),
    ("unitary", |m| agree(&multiply(&adjoint(m), m), &Matrix::identity(m.rows()))),
    ("normal", |m| agree(&multiply(&adjoint(m), m), &multiply(m, &adjoint(m)))),
    ("singular", |m| has_full_rank(m).map(|is_full| !is_full)),
    ("invertible", has_full_rank),
    ("positive_definite", is_positive_definite),
];

const OF_ANY_SHAPE: [(&str, Test); 8] = [
    ("diagonal", |m| vanishes_where(m, |i, j| i != j)),
    ("upper_triangular", |m| vanishes_where(m, |i, j| i > j)),
    ("lower_triangular", |m| vanishes_where(m, |i, j| i < j)),
    ("zero_matrix", |m| vanishes_where(m, |_, _| true)),
    ("fullrank", has_full_rank),
    ("integer_elements", |m| entries_lie_in(m, Domain::INTEGER)),
    ("real_elements", |m| entries_lie_in(m, Domain::REAL)),
    ("complex_elements", |m| entries_lie_in(m, Domain::COMPLEX)),
];

/// The names of the properties.
pub(in crate::topics) fn names() -> impl Iterator<Item = &'static str> {
    OF_SQUARE.iter().chain(&OF_ANY_SHAPE).map(|(name, _)| *name)
}

/// Whether a matrix has the property of this name, which is one of [`names`].
pub(in crate::topics) fn has(matrix: &Matrix, name: &str) -> Option<bool> {
    let square: &[_] = if matrix.rows() == matrix.columns() { &OF_SQUARE } else { &[] };
    let test = square.iter().chain(&OF_ANY_SHAPE).find(|(own, _)| *own == name);
    test.map_or(Some(false), |(_, test)| test(matrix))
}

/// Whether all hold. One that fails decides it.
fn all(answers: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let mut so_far = Some(true);
    for answer in answers {
        match answer {
            Some(false) => return answer,
            _ => so_far = so_far.and(answer),
        }
    }
    so_far
}

fn vanishes(expr: &Expr) -> Option<bool> {
    match is_zero(expr) {
        Some(false) if !expr.is_numeric() => {
            expr.ask(Domain::ZERO).or_else(|| simplify(expr).ask(Domain::ZERO))
        }
        decided => decided,
    }
}

fn agree(left: &Matrix, right: &Matrix) -> Option<bool> {
    all(left.entries().iter().zip(right.entries()).map(|(a, b)| vanishes(&(a - b))))
}

fn vanishes_where(matrix: &Matrix, is_off: fn(usize, usize) -> bool) -> Option<bool> {
    let entry = |i, j| if is_off(i, j) { Expr::zero() } else { matrix[(i, j)].clone() };
    agree(matrix, &Matrix::from_fn(matrix.rows(), matrix.columns(), entry))
}

/// Whether the hermitian part has positive pivots.
pub(super) fn is_positive_definite(matrix: &Matrix) -> Option<bool> {
    let (other, size) = (adjoint(matrix), matrix.rows());
    let doubled = Matrix::from_fn(size, size, |i, j| &matrix[(i, j)] + &other[(i, j)]);
    match ldl(&doubled, true) {
        Ok((_, pivots)) => pivots.iter().all(|pivot| pivot.is(Domain::POSITIVE)).then_some(true),
        Err(fault) => (fault == Error::NotPositiveDefinite).then_some(false),
    }
}

/// The rank is that at generic values of the symbols, which others can only lower.
fn has_full_rank(matrix: &Matrix) -> Option<bool> {
    if matrix.rows() == matrix.columns() {
        return vanishes(&determinant(matrix).ok()?).map(|is_singular| !is_singular);
    }
    let is_full = rank(matrix).ok()? == matrix.rows().min(matrix.columns());
    (!is_full || matrix.entries().iter().all(Expr::is_numeric)).then_some(is_full)
}

fn entries_lie_in(matrix: &Matrix, domain: Domain) -> Option<bool> {
    all(matrix.entries().iter().map(|entry| entry.ask(domain)))
}
