use super::*;
use crate::*;

#[test]
fn lu_factors_multiply_to_the_swapped_rows() {
    for matrix in samples(&[INTEGERS, POLYNOMIALS, RELATED], 4, 15, false) {
        let Lu { lower, upper, swaps } = lu(&matrix).unwrap();
        let mut order: Vec<usize> = (0..matrix.rows()).collect();
        swaps.iter().for_each(|&(first, second)| order.swap(first, second));
        assert!(Triangle::Lower.fits(&lower) && Triangle::Upper.fits(&upper));
        assert_same(&multiply(&lower, &upper), &columns(&matrix.transpose(), order).transpose());
        assert_same(&Triangle::Lower.solve(&lower, &multiply(&lower, &upper)).unwrap(), &upper);
    }
}

#[test]
fn cholesky_factors_multiply_to_the_matrix() {
    let hermitian = matrix("[[4, 1 + I, 0], [1 - I, 3, 1], [0, 1, 2]]");
    let lower = cholesky(&hermitian, true).unwrap();
    assert_same(&multiply(&lower, &adjoint(&lower)), &hermitian);
    let symmetric = matrix("[[a, b, 1], [b, c, 2], [1, 2, d]]");
    let lower = cholesky(&symmetric, false).unwrap();
    assert_same(&multiply(&lower, &lower.transpose()), &symmetric);
    let (lower, pivots) = ldl(&symmetric, false).unwrap();
    assert_same(&product(&[&lower, &Matrix::diagonal(&pivots), &lower.transpose()]), &symmetric);
}

#[test]
fn cholesky_says_what_the_matrix_lacks() {
    assert_eq!(cholesky(&matrix("[[1, 2], [2, 1]]"), true), Err(Error::NotPositiveDefinite));
    assert_eq!(cholesky(&matrix("[[1, x], [x, 1]]"), true), Err(Error::NotHermitian));
    assert_eq!(cholesky(&matrix("[[1, 2], [3, 1]]"), false), Err(Error::NotSymmetric));
    assert_eq!(cholesky(&matrix("[[0, 1], [1, 0]]"), false), Err(Error::ZeroPivot));
}

#[test]
fn qr_gives_orthonormal_columns() {
    let mut matrices = samples(&[INTEGERS, &["0", "1", "I", "2 - I"]], 4, 15, false);
    matrices.push(matrix("[[x, 1], [1, y]]"));
    for matrix in matrices {
        let (q, r) = qr(&matrix).unwrap();
        assert_same(&multiply(&q, &r), &matrix);
        assert_same(&multiply(&adjoint(&q), &q), &Matrix::identity(rank(&matrix).unwrap()));
        assert!(Triangle::Upper.fits(&r));
    }
    assert_eq!(gram_schmidt(&matrix("[[1, 2], [2, 4]]"), false), Err(Error::Dependent));
}

#[test]
fn singular_value_decompositions_multiply_to_the_matrix() {
    let mut matrices = samples(&[INTEGERS], 2, 25, false);
    matrices.extend(["[[2, 1, 1], [1, 2, 1], [1, 1, 2]]", "[[I, 1, 0], [0, 1, 1]]"].map(matrix));
    for matrix in matrices {
        let Svd { left, values, right } = svd(&matrix).unwrap();
        assert_same(&product(&[&left, &Matrix::diagonal(&values), &adjoint(&right)]), &matrix);
        for factor in [left, right] {
            assert_same(&multiply(&adjoint(&factor), &factor), &Matrix::identity(values.len()));
        }
    }
    assert_eq!(
        singular_values(&matrix("[[3, 0], [4, 5]]")),
        Ok(vec![expr("3*sqrt(5)"), expr("sqrt(5)")])
    );
}
