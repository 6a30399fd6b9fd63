use caracas_arith::{Integer, Random, Rational, binomial};
use caracas_runtime::budget::{Stop, never, run};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

use super::{check, ring};
use crate::Poly;
use crate::modular::Transform;

fn schoolbook(a: &Poly, b: &Poly) -> Poly {
    let products = a.terms().flat_map(|(x, c)| {
        b.terms().map(move |(y, d)| (x.iter().zip(y).map(|(i, j)| i + j).collect(), c * d))
    });
    Poly::from_terms(a.variables(), products)
}

#[test]
fn products_agree_with_the_schoolbook_and_divide_back() {
    check(20, |[a, b, c]| {
        let (left, right) = (&a * &b, &b * &c + &a);
        let product = &left * &right;
        assert_eq!(product, schoolbook(&left, &right));
        assert_eq!(product.div_exact(&left), Some(right));
        if !left.is_constant() {
            assert_eq!((product + Poly::one(a.variables())).div_exact(&left), None);
        }
    });
}

#[test]
fn large_dense_products_span_several_windows() {
    let ([w, x, y, z], c) = ring();
    let base = c(1) + w - x + y + c(3) * z;
    assert_eq!(base.pow(8) * base.pow(9), base.pow(17));
}

#[test]
fn products_are_right_at_the_bounds_of_each_kind_of_sum() {
    let mut random = Random::new(1);
    for bits in [1, 27, 54, 58, 63, 64, 85, 108, 109, 400, 3000] {
        let largest = (&Integer::ONE << bits) - Integer::ONE;
        // The longest go through a convolution, and the stride makes a product sparse.
        for (terms, stride) in [(6, 1), (6, 999), (40, 1), (500, 1)] {
            let mut draw = |kind| {
                let coefficient = |_| match kind {
                    0 => random.integer(bits),
                    sign => &largest * Integer::new(sign),
                };
                let coefficients: Vec<_> = (0..terms).map(coefficient).collect();
                Poly::from_integers(1, 0, &coefficients).inflate(&[stride])
            };
            for [a, b] in [[0, 0], [1, 1], [1, -1], [-1, -1]].map(|kinds| kinds.map(&mut draw)) {
                let point = [Rational::whole(3)];
                assert_eq!((&a * &b).evaluate(&point), a.evaluate(&point) * b.evaluate(&point));
            }
        }
    }
}

#[test]
fn a_convolution_keeps_terms_that_a_prime_hides_and_drops_those_that_cancel() {
    let ([x, y], c) = ring();
    let prime = Transform::primes(1 << 13).next().unwrap().value();
    let [a, b] = [c(1) + &x + c(1000) * &y, c(1) + &x - c(1000) * &y];
    let product = a.pow(35).scale(&prime.into()) * b.pow(35);
    assert_eq!(product, (a * b).pow(35).scale(&prime.into()));
}

#[test]
fn sums_agree_however_they_are_grouped() {
    check(20, |[a, b, c]| {
        let sum = Poly::sum(a.variables(), [&a, &b, &c, &-&b]);
        assert_eq!(sum, &a + &b + &c - &b);
        assert_eq!(FxBuildHasher.hash_one(&a + c.pow(3) - c.pow(3)), FxBuildHasher.hash_one(a));
    });
}

#[test]
fn powers_agree_with_repeated_products() {
    check(8, |[a]| {
        for n in [0, 3, 5] {
            assert_eq!(a.pow(n), Poly::product(a.variables(), (0..n).map(|_| a.clone())));
        }
    });
    let ([x], c) = ring();
    assert_eq!((x + c(1)).pow(300).to_integers(0)[120], binomial(&300.into(), 120));
}

#[test]
fn a_huge_power_is_refused_at_once() {
    let ([a, b, x, y, z], c) = ring();
    for base in [&a + &b + x + y + z, &a + &b, a.pow(2) + &a + c(1)] {
        assert!(matches!(run(never, || base.pow(1_000_000)), Err(Stop::Limit(_))));
    }
    assert!(matches!(run(never, || a.pow(1 << 20).pow(1 << 20)), Err(Stop::Limit(_))));
}

#[test]
fn exponents_outgrow_their_fields() {
    let (x, c) = ring::<200>();
    let power = (x[199].pow(500_000) + &x[0]) * (x[199].pow(500_000) - c(1));
    assert_eq!((power.degree(199), power.degree(0), power.len()), (1_000_000, 1, 4));
    assert_eq!(Poly::constant(0, Integer::new(3)).pow(3).as_constant(), Some(27.into()));
}

#[test]
fn pseudo_division_meets_its_definition() {
    check(10, |[a, b]| {
        let (quotient, remainder) = a.pseudo_div_rem(&b, 0);
        let steps = (a.degree(0) + 1).saturating_sub(b.degree(0));
        assert!(remainder.is_zero() || remainder.degree(0) < b.degree(0));
        assert_eq!(b.leading_coefficient_in(0).pow(steps) * a, quotient * b + remainder);
    });
}

#[test]
fn changes_of_variables_agree_with_evaluation() {
    check(5, |[a, b]| {
        let (n, last) = (a.variables(), a.variables() - 1);
        assert_eq!(Poly::from_coefficients(n, last, &a.coefficients(last)), a);
        assert_eq!((&a * &b).derivative(0), a.derivative(0) * &b + &a * b.derivative(0));
        let mut point: Vec<_> = (0..n).map(|i| Rational::new(i + 2, 3)).collect();
        let mirrored = a.remap(n, &(0..n).rev().collect::<Vec<_>>());
        let reversed: Vec<_> = point.iter().rev().cloned().collect();
        assert_eq!(mirrored.evaluate(&reversed), a.evaluate(&point));
        let composed = a.substitute(last, &b).evaluate(&point);
        point[last] = b.evaluate(&point);
        assert_eq!(composed, a.evaluate(&point));
    });
}
