use super::*;
use crate::*;

#[test]
fn the_characteristic_polynomial_is_a_determinant() {
    let t = expr("t");
    for square in samples(&[INTEGERS, FRACTIONS, POLYNOMIALS, SURDS], 4, 10, true) {
        let size = square.rows();
        let shifted = Matrix::from_fn(size, size, |i, j| &t * i64::from(i == j) - &square[(i, j)]);
        let difference =
            characteristic_polynomial(&square, &t).unwrap() - determinant(&shifted).unwrap();
        assert_eq!(is_zero(&difference), Some(true));
    }
}

#[test]
fn jordan_bases_conjugate_the_matrix_to_its_form() {
    let mut squares = samples(&[&["0", "0", "0", "1", "-1"]], 4, 30, true);
    squares.extend(samples(&[POLYNOMIALS, SURDS, RELATED], 2, 12, true));
    squares.push(matrix("[[0, -1, 1, 0], [1, 0, 0, 1], [0, 0, 0, -1], [0, 0, 1, 0]]"));
    for square in squares {
        let (basis, form) = jordan_form(&square).unwrap();
        assert_same(&multiply(&square, &basis), &multiply(&basis, &form));
        if basis.entries().iter().all(Expr::is_numeric) {
            let size = determinant(&basis.map(|entry| entry.approximate(15))).unwrap().abs();
            assert!(size.to_f64().unwrap() > 1e-6, "{square:?}");
        }
    }
}

#[test]
fn planted_jordan_blocks_are_found() {
    let form = block_diagonal(
        &["[[2, 1, 0], [0, 2, 1], [0, 0, 2]]", "[[2, 1], [0, 2]]", "[[2]]"].map(matrix),
    );
    let change = Matrix::from_fn(6, 6, |i, j| (i.min(j) as i64 + 1).into());
    let square = product(&[&change, &form, &inverse(&change).unwrap()]);
    let (basis, found) = jordan_form(&square).unwrap();
    assert_eq!((found, rank(&basis)), (form, Ok(6)));
    assert_eq!(diagonalize(&square), Err(Error::Defective));
}

#[test]
fn eigenvectors_come_in_terms_of_their_eigenvalue() {
    let spaces = eigenspaces(&matrix("[[1, 2], [3, 4]]")).unwrap();
    assert_eq!(spaces[0].vectors, matrix("[-sqrt(33)/6 - 1/2, 1]"));
    let general = Matrix::from_fn(4, 4, |i, j| Expr::symbol(&format!("s{}{}", i.max(j), i.min(j))));
    let spaces = eigenspaces(&general).unwrap();
    assert_eq!(spaces.iter().map(|space| space.vectors.shape()).collect::<Vec<_>>(), [(4, 1); 4]);
    let symbols = Expr::sum(general.entries().to_vec()).free_symbols();
    let point: Vec<_> =
        symbols.into_iter().zip([3, -1, 4, 1, -5, 9, 2, 6, -5, 3].map(Expr::from)).collect();
    let at_point = |matrix: &Matrix| matrix.map(|entry| entry.subs(&point).approximate(15));
    let value = at_point(&Matrix::diagonal(&[spaces[0].value.clone()]));
    let vector = at_point(&spaces[0].vectors);
    let (image, scaled) = (multiply(&at_point(&general), &vector), multiply(&vector, &value));
    for (a, b) in image.entries().iter().zip(scaled.entries()) {
        assert!((a - b).abs().to_f64().unwrap() < 1e-9);
    }
}

#[test]
fn a_symbolic_power_agrees_with_whole_powers() {
    let n = expr("n");
    let mut squares = samples(&[INTEGERS, POLYNOMIALS], 2, 12, true);
    squares.extend(
        ["[[0, 1, 0], [0, 0, 1], [0, 0, 0]]", "[[2, 1, 0], [0, 2, 1], [0, 0, 2]]"].map(matrix),
    );
    for square in squares {
        let general = power(&square, &n).unwrap();
        for exponent in [0, 1, 2, 5].map(Expr::from) {
            assert_same(
                &general.map(|entry| entry.at(&n, &exponent)),
                &power(&square, &exponent).unwrap(),
            );
        }
    }
}

#[test]
fn roots_exponentials_and_logarithms() {
    assert_eq!(power(&matrix("[[5, 4], [4, 5]]"), &expr("0.5")), Ok(matrix("[[2, 1], [1, 2]]")));
    assert_eq!(power(&matrix("[[0, 1], [0, 0]]"), &expr("1/2")), Err(Error::Undefined));
    let negative = Expr::symbol_in("n", caracas_expr::Domain::NEGATIVE);
    assert_eq!(power(&matrix("[[1, 1], [1, 1]]"), &negative), Err(Error::Undefined));
    let rotation = matrix("[[cos(2), -sin(2)], [sin(2), cos(2)]]");
    assert_eq!(exponential(&matrix("[[0, -2], [2, 0]]")), Ok(rotation));
    let square = matrix("[[2, 1, 0], [0, 2, 1], [0, 0, 2]]");
    assert_same(&exponential(&logarithm(&square).unwrap()).unwrap(), &square);
}

#[test]
fn parameters_that_only_shift_and_scale_leave_eigenvalues_of_any_degree() {
    for (size, below) in [(6, "b"), (10, "b"), (6, "c")] {
        let entry = |i: usize, j: usize| match j as i64 - i as i64 {
            0 => expr("a"),
            1 => expr("b"),
            -1 => expr(below),
            _ => Expr::zero(),
        };
        let point = [("a", 1), ("b", 2), ("c", 2)].map(|(name, value)| (expr(name), value.into()));
        let values = eigenvalues(&Matrix::from_fn(size, size, entry)).unwrap();
        let mut found: Vec<f64> =
            values.iter().map(|(value, _)| value.subs(&point).to_f64().unwrap()).collect();
        found.sort_by(f64::total_cmp);
        assert_eq!(found.len(), size);
        for (k, value) in found.iter().enumerate() {
            let angle = std::f64::consts::PI * (k + 1) as f64 / (size + 1) as f64;
            assert!((value - (1.0 - 4.0 * angle.cos())).abs() < 1e-12);
        }
    }
}
