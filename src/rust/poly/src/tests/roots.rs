use caracas_arith::{Integer, Rational};
use caracas_ball::Complex;

use super::{cases, family, ring};
use crate::{Poly, Roots};

fn from_descending(coefficients: &[i64]) -> Poly {
    let ascending: Vec<Integer> = coefficients.iter().rev().map(|&c| c.into()).collect();
    Poly::from_integers(1, 0, &ascending)
}

/// Checks that the roots are accurate and multiply out to the polynomial.
fn checked_roots(poly: &Poly, precision: u32) -> Roots {
    let (roots, part) = (Roots::new(poly), poly.square_free_part());
    assert_eq!(roots.len(), part.degree(0) as usize);
    let point = Rational::new(1_000_003, 999_983);
    let mut product = Complex::from_integer(part.leading_coefficient(), precision);
    for index in 0..roots.len() {
        let value = roots.value(index, precision);
        assert!(value.accurate_bits() + 4 >= precision.into());
        assert_eq!(value.is_real(), index < roots.real_count());
        product *= Complex::from_rational(&point, precision) - value;
    }
    assert!(
        (product - Complex::from_rational(&part.evaluate(&[point]), precision)).contains_zero()
    );
    roots
}

#[test]
fn planted_real_roots_are_found_in_order() {
    let ([x], c) = ring();
    for mut random in cases(30) {
        let mut planted: Vec<Rational> =
            (0..6).map(|_| Rational::new(random.range(-9, 9), random.range(1, 4))).collect();
        let linear =
            |r: &Rational| Poly::from_integers(1, 0, &[-r.numerator(), r.denominator().clone()]);
        let positive = (family(1, 4, 4, 20).draw(&mut random) * &x).pow(2) + c(1);
        let roots = checked_roots(&(Poly::product(1, planted.iter().map(linear)) * positive), 300);
        planted.sort();
        planted.dedup();
        assert_eq!(roots.real_count(), planted.len());
        for (index, root) in planted.iter().enumerate() {
            assert!((roots.value(index, 200) - Complex::from_rational(root, 200)).contains_zero());
        }
    }
}

#[test]
fn hard_polynomials_are_isolated() {
    let ([x], c) = ring();
    let wilkinson = Poly::product(1, (1..=30).map(|k| &x - c(k)));
    assert_eq!(checked_roots(&(wilkinson + c(1)), 100).real_count(), 30);
    assert_eq!(
        checked_roots(&(x.pow(20) - c(2) * (c(1000) * &x - c(1)).pow(2)), 400).real_count(),
        4
    );
    assert_eq!(
        checked_roots(&(x.pow(20) + c(2) * (c(1000) * &x - c(1)).pow(2)), 400).real_count(),
        0
    );
    assert_eq!(checked_roots(&(x.pow(5) - c(10).pow(400) * &x + c(1)), 64).real_count(), 3);
    assert_eq!(checked_roots(&(x.pow(60) - &x - c(1)), 64).real_count(), 2);
    assert_eq!(checked_roots(&x, 64).real_count(), 1);
    assert_eq!(checked_roots(&(x.pow(3) - c(2)), 20_000).real_count(), 1);
    assert!(Roots::new(&c(3)).is_empty());
}

#[test]
fn complex_roots_have_the_indices_of_crootof() {
    let expected = [
        (&[1, 0, 3, 0, 1][..], &[(0.0, 0.62), (0.0, 1.62)][..]),
        (&[1, 0, 2, 0, 1, 0, 7], &[(-0.99, 0.81), (0.99, 0.81), (0.0, 1.62)]),
        (
            &[1, 0, 0, -1, 0, 0, 0, 3, 9],
            &[(-1.11, 0.49), (-0.62, 1.23), (1.31, 0.49), (0.41, 1.22)],
        ),
    ];
    for (coefficients, upper) in expected {
        let roots = checked_roots(&from_descending(coefficients), 64);
        for (pair, &(re, im)) in upper.iter().enumerate() {
            let value = roots.value(2 * pair + 1, 53);
            assert!((value.re.to_f64() - re).hypot(value.im.to_f64() - im) < 0.01);
            assert_eq!(value.is_imaginary(), re == 0.0);
        }
    }
}
