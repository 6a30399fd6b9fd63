use caracas_runtime::budget::{MILLISECOND, attempt, spent};

use super::*;
use crate::*;

const ALL: &[&[&str]] = &[INTEGERS, FRACTIONS, POLYNOMIALS, SURDS, RELATED];

fn laplace(matrix: &Matrix) -> Expr {
    let term = |j: usize| {
        Expr::from(-1).powi(j as i64) * &matrix[(0, j)] * laplace(&submatrix(matrix, (0, j)))
    };
    if matrix.rows() == 0 { Expr::one() } else { Expr::sum((0..matrix.rows()).map(term)) }
}

fn hilbert(size: usize) -> Matrix {
    Matrix::from_fn(size, size, |i, j| Expr::ratio(1, (i + j + 1) as i64))
}

#[test]
fn determinants_inverses_and_adjugates_agree_with_laplace() {
    for square in samples(ALL, 4, 20, true) {
        let (size, value) = (square.rows(), determinant(&square).unwrap());
        assert_same(
            &Matrix::diagonal(std::slice::from_ref(&value)),
            &Matrix::diagonal(&[laplace(&square)]),
        );
        let scaled = Matrix::diagonal(&vec![value.clone(); size]);
        assert_same(&multiply(&square, &adjugate(&square).unwrap()), &scaled);
        match inverse(&square) {
            Ok(inverse) => assert_same(&multiply(&square, &inverse), &Matrix::identity(size)),
            Err(error) => assert!(error == Error::Singular && value.is_zero()),
        }
    }
}

#[test]
fn the_reduced_form_is_where_the_row_operations_lead() {
    for matrix in samples(ALL, 4, 20, false) {
        let (reduced, pivots) = rref(&matrix).unwrap();
        let steps = rref_steps(&matrix).unwrap();
        assert_same(&reduced, steps.last().map_or(&matrix, |(_, after)| after));
        assert_eq!(pivots, echelon_form(&matrix).unwrap().1);
        assert_eq!(pivots.len(), rank(&matrix.transpose()).unwrap());
        let kernel = null_space(&matrix).unwrap();
        assert_same(
            &multiply(&matrix, &kernel),
            &zeros(matrix.rows(), matrix.columns() - pivots.len()),
        );
    }
}

#[test]
fn systems_of_any_shape_are_solved_with_their_free_unknowns() {
    for left in samples(&[INTEGERS, POLYNOMIALS], 4, 20, false) {
        let planted = Matrix::from_fn(left.columns(), 1, |i, _| expr("z") + i as i64);
        let right = multiply(&left, &planted);
        let solutions = solve_system(&left, &right).unwrap().unwrap();
        let values: Vec<Expr> = solutions.free.iter().map(|&k| planted[(k, 0)].clone()).collect();
        assert_same(&Matrix::column_vector(solutions.at(0, &values)), &planted);
    }
    assert_eq!(solve_system(&matrix("[[1, x], [2, 2*x]]"), &matrix("[[1], [3]]")), Ok(None));
}

#[test]
fn structured_matrices_are_inverted_in_lowest_terms() {
    assert_eq!(multiply(&hilbert(20), &inverse(&hilbert(20)).unwrap()), Matrix::identity(20));
    assert_eq!(determinant(&hilbert(5)), Ok(expr("1/266716800000")));
    let covariance = Matrix::from_fn(20, 20, |i, j| expr("r").powi(i.abs_diff(j) as i64));
    let precision = inverse(&covariance).unwrap();
    assert_eq!(
        precision.row(1)[..4],
        *matrix("[r/(r^2 - 1), (-r^2 - 1)/(r^2 - 1), r/(r^2 - 1), 0]").entries()
    );
    let general = Matrix::from_fn(6, 6, |i, j| Expr::symbol(&format!("a{i}{j}")));
    assert_eq!(determinant(&general).unwrap().terms().len(), 720);
}

#[test]
fn very_long_entries_take_no_more_work_than_their_products() {
    let square = matrix("[[10^100000, 1], [3, 10^100000]]");
    let value = attempt(100 * MILLISECOND, || determinant(&square));
    assert_eq!(value, Some(Ok(expr("10^200000 - 3"))));
    let square = matrix("[[10^3000, 1/7], [3, 2]]");
    assert_eq!(multiply(&square, &inverse(&square).unwrap()), Matrix::identity(2));
    assert_eq!(rref(&matrix("[[10^3000, 1], [10^3001, 10]]")).unwrap().0[(0, 1)], expr("10^-3000"));
}

#[test]
fn markov_covariances_are_inverted_in_quadratic_work() {
    let autoregressive = |i: usize, j| expr("r").powi(i.abs_diff(j) as i64);
    let brownian = |i: usize, j| expr("a") + expr("t") * i.min(j) as i64;
    for entry in [&autoregressive as &dyn Fn(_, _) -> _, &brownian] {
        let work = |size| {
            let (covariance, start) = (Matrix::from_fn(size, size, entry), spent());
            inverse(&covariance).unwrap();
            spent() - start
        };
        assert!(work(128) < 5 * work(64));
        let covariance = Matrix::from_fn(12, 12, entry);
        assert_same(&multiply(&covariance, &inverse(&covariance).unwrap()), &Matrix::identity(12));
    }
}

#[test]
fn dense_determinants_in_few_variables_agree_with_their_values() {
    let mut random = Random::new(1);
    let pools: [&[&str]; 3] = [
        &["0", "1", "x", "3*x^2 - 1", "10^20*x + 7", "-x^3", "1/(x - 4)"],
        &["x", "y", "x*y - 1", "2", "x + y/3", "0"],
        &["1", "-2", "17", "1/3", "0", "10^12"],
    ];
    let (x, y, t) = (expr("x"), expr("y"), expr("t"));
    let at = |entry: &Expr| entry.at(&x, &expr("-5/3")).at(&y, &expr("7")).at(&t, &expr("2/7"));
    for (pool, size) in pools.into_iter().zip([11, 10, 17]) {
        let square = Matrix::from_fn(size, size, |_, _| expr(random.pick::<&str>(pool)));
        assert_eq!(Ok(at(&determinant(&square).unwrap())), determinant(&square.map(at)));
        let shifted = Matrix::from_fn(size, size, |i, j| &t * i64::from(i == j) - &square[(i, j)]);
        let polynomial = characteristic_polynomial(&square, &t).unwrap();
        assert_eq!(Ok(at(&polynomial)), determinant(&shifted.map(at)));
    }
}

#[test]
fn a_long_product_of_blocks_stays_factored() {
    let entries: Vec<Expr> = (0..40).map(|k| Expr::symbol(&format!("a{k}")) + 1).collect();
    assert_eq!(determinant(&Matrix::diagonal(&entries)), Ok(Expr::product(entries)));
}

#[test]
fn measurements_beside_symbols_keep_their_dependences() {
    let [p, q, r, s] = [1.1_f64, 1.7, 2.3, 0.9].map(|angle| angle.sin() / 3.0);
    let (first, second) = (format!("[-a - {p}, a, {p}]"), format!("[{q}, {}, {r}]", -q - r));
    let rates = matrix(&format!("[{first}, {second}, [{s}*b, {r}*b, {}*b]]", -s - r));
    assert_eq!((rank(&rates), rank(&rates.transpose())), (Ok(2), Ok(2)));
    let leaky = matrix(&format!("[{first}, {second}, [{s}*b, {r}*b, {}*b]]", -s - r - 1e-9));
    assert_eq!(rank(&leaky), Ok(3));
}

#[test]
fn small_rows_of_measurements_are_no_noise() {
    let scaled = matrix(
        "[[546.5938528068364, 17331.81697782129], [3.481830819509924e-15, 9.516000230796635e-13]]",
    );
    assert!(inverse(&scaled).is_ok());
}

#[test]
fn floats_count_as_the_numbers_that_were_meant() {
    assert_eq!(rank(&matrix("[[1, 4, 5], [2, 1, 3], [0.7, 0.1, 0.8]]")), Ok(2));
    assert_eq!(determinant(&matrix("[[0.1, 0.2], [0.3, 0.4]]")), Ok(expr("-0.02")));
    assert_eq!(inverse(&matrix("[[x, 0.5], [0.2, 1]]")).unwrap()[(0, 0)], expr("1/(x - 0.1)"));
}

#[test]
fn denominators_that_are_numbers_lose_their_radicals() {
    assert_eq!(inverse(&matrix("[[1 + I]]")), Ok(matrix("[[1/2 - I/2]]")));
}

#[test]
fn infinite_entries_are_refused() {
    assert_eq!(rank(&matrix("[[oo, 1]]")), Err(Error::NotFinite));
}

#[test]
fn pseudo_inverses_meet_the_penrose_conditions() {
    for matrix in samples(&[INTEGERS, &["0", "1", "I", "x"]], 3, 15, false) {
        let pseudo = pseudo_inverse(&matrix).unwrap();
        assert_same(&product(&[&matrix, &pseudo, &matrix]), &matrix);
        assert_same(&product(&[&pseudo, &matrix, &pseudo]), &pseudo);
        for projection in [multiply(&matrix, &pseudo), multiply(&pseudo, &matrix)] {
            assert_same(&adjoint(&projection), &projection);
        }
    }
}

#[test]
fn subspaces_meet_and_complement_each_other() {
    let (first, second) = (matrix("[[1, 1], [1, 2], [1, 3]]"), matrix("[[3, 1], [2, 0], [1, 0]]"));
    assert_eq!(intersection(&first, &second), Ok(matrix("[3, 2, 1]")));
    assert_eq!(complement(&matrix("[1, 1, 1]"), &first), Ok(matrix("[-1, 0, 1]")));
}
