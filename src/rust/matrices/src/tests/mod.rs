mod decompositions;
mod eigen;
mod elimination;

use caracas_algebra::is_zero;
use caracas_arith::Random;
use caracas_expr::{Expr, Matrix, Value};
use caracas_notation::{expr, value};

use crate::multiply;

const INTEGERS: &[&str] = &["0", "0", "1", "-1", "2", "3", "-7"];
const FRACTIONS: &[&str] = &["0", "1/2", "-2/3", "5", "10^30 + 1", "1/(2^62 - 57)", "2^62 - 57"];
const POLYNOMIALS: &[&str] = &["0", "0", "1", "x", "y", "x + 1", "x*y - 2", "1/x", "y/(x - 1)"];
const SURDS: &[&str] = &["0", "1", "sqrt(2)", "I", "1 - sqrt(2)", "2*I + 1", "sqrt(6)"];
const RELATED: &[&str] = &["0", "1", "sin(x)^2", "1 - cos(x)^2", "sin(x)^2 + cos(x)^2 - 1"];

fn matrix(text: &str) -> Matrix {
    match value(&format!("Matrix({text})")) {
        Value::Matrix(matrix) => matrix,
        other => panic!("not a matrix: {other:?}"),
    }
}

/// Matrices of each kind of entry, with up to `largest` rows and columns.
fn samples(kinds: &[&[&str]], largest: u64, count: usize, is_square: bool) -> Vec<Matrix> {
    let mut random = Random::new(1);
    let mut samples = Vec::new();
    for kind in kinds {
        let entries: Vec<Expr> = kind.iter().map(|text| expr(text)).collect();
        for _ in 0..count {
            let rows = random.below(largest + 1) as usize;
            let columns = if is_square { rows } else { random.below(largest + 1) as usize };
            samples.push(Matrix::from_fn(rows, columns, |_, _| random.pick(&entries).clone()));
        }
    }
    samples
}

fn product(factors: &[&Matrix]) -> Matrix {
    factors[1..].iter().fold(factors[0].clone(), |product, factor| multiply(&product, factor))
}

fn zeros(rows: usize, columns: usize) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| Expr::zero())
}

#[track_caller]
fn assert_same(found: &Matrix, expected: &Matrix) {
    assert_eq!(found.shape(), expected.shape());
    for (a, b) in found.entries().iter().zip(expected.entries()) {
        let difference = a - b;
        let is_same =
            is_zero(&difference).unwrap_or_else(|| caracas_algebra::looks_zero(&difference));
        assert!(is_same, "{found:?} is not {expected:?}");
    }
}
