//! Generated integrands: what is a derivative has an integral, and no result is wrong.

use caracas_algebra::{cancel, from_coefficients};
use caracas_arith::Random;
use caracas_expr::{Expr, Function::*};
use caracas_notation::text;
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_testing::scaled;

use super::{verify, x};
use crate::antiderivative;

fn polynomial(random: &mut Random, degree: usize) -> Expr {
    let mut coefficients: Vec<Expr> = (0..degree).map(|_| random.range(-4, 4).into()).collect();
    coefficients.push((*random.pick(&[-2, -1, 1, 1, 1, 3])).into());
    from_coefficients(&coefficients, &x())
}

fn fraction(random: &mut Random) -> Expr {
    let poles = [1, 2].map(|degree| polynomial(random, degree).powi(-random.range(0, 2)));
    let degree = random.below(4) as usize;
    polynomial(random, degree) * Expr::product(poles)
}

fn function(random: &mut Random, depth: u32) -> Expr {
    if depth == 0 {
        let degree = *random.pick(&[0, 0, 1, 1, 2]);
        return if degree == 0 { x() } else { polynomial(random, degree) };
    }
    let inner = function(random, depth - 1);
    match random.below(8) {
        0 => inner.exp(),
        1 => inner.pow(&Expr::ratio(*random.pick(&[-1, 1, 3]), 2)),
        2 => inner + function(random, depth - 1),
        3 | 4 => inner * function(random, depth - 1),
        5 => inner / function(random, depth - 1),
        _ => random.pick(&[Log, Sin, Cos, Tan, Atan, Asin, Cosh]).of(&inner),
    }
}

fn must_solve(f: &Expr) {
    let result = antiderivative(f, &x()).unwrap_or_else(|| panic!("no integral of {}", text(f)));
    verify(f, &result);
}

#[test]
fn every_rational_function_has_an_integral() {
    let mut random = Random::new(1);
    (0..scaled(25)).for_each(|_| must_solve(&(fraction(&mut random) / polynomial(&mut random, 2))));
}

#[test]
fn every_fraction_times_the_root_of_a_quadratic_has_an_integral() {
    let mut random = Random::new(2);
    for _ in 0..scaled(25) {
        must_solve(&(fraction(&mut random) * polynomial(&mut random, 2).sqrt()));
    }
}

#[test]
fn every_quotient_of_sines_and_cosines_has_an_integral() {
    let mut random = Random::new(3);
    let mut wave =
        || random.range(-3, 3) + random.range(1, 3) * x().sin() + random.range(-3, 3) * x().cos();
    (0..scaled(10)).for_each(|_| must_solve(&(wave() / wave().powi(2))));
}

#[test]
fn the_derivative_of_a_fraction_times_an_exponential_has_an_integral() {
    let mut random = Random::new(4);
    for _ in 0..scaled(15) {
        let exponential = (polynomial(&mut random, 2) / polynomial(&mut random, 1)).exp();
        let derivative = (fraction(&mut random) * &exponential).derivative(&x());
        must_solve(&(cancel(&(derivative / &exponential)) * exponential));
    }
}

#[test]
fn most_derivatives_have_an_integral() {
    let mut random = Random::new(5);
    let count = scaled(50);
    let derivatives = (0..count).map(|_| function(&mut random, 2).derivative(&x()));
    let solved = derivatives.filter_map(|f| Some(verify(&f, &antiderivative(&f, &x())?))).count();
    assert!(100 * solved >= 94 * count, "{solved} of {count}");
}

#[test]
fn no_result_is_wrong() {
    let mut random = Random::new(6);
    let mut checked = 0;
    for _ in 0..scaled(40) {
        let f = function(&mut random, 1) * function(&mut random, 1);
        let result = attempt(20 * MILLISECOND, || antiderivative(&f, &x())).flatten();
        checked += result.map_or(0, |result| verify(&f, &result));
    }
    assert!(checked > 50);
}
