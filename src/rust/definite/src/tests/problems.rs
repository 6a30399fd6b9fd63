//! Runs the problem lists beside this file.

use caracas_arith::Random;
use caracas_expr::{Domain, Evaluator, Expr, Form};
use caracas_notation::text;
use caracas_runtime::budget::{MILLISECOND, attempt, spent};
use caracas_testing::{Problem, check_problems, is_close};

use super::read;
use crate::integrate;

const COURSES: &str = include_str!("courses.txt");
const DISTRIBUTIONS: &str = include_str!("distributions.txt");
const TRAPS: &str = include_str!("traps.txt");
const POINTS: u64 = 6;

/// The integrand, the variable and the bounds, and then the stated value.
fn parts(problem: &Problem) -> ([Expr; 4], Expr) {
    ([&problem[0], "x", &problem[1], &problem[2]].map(read), read(&problem[3]))
}

/// The expression with numbers for its parameters, which depend on their names and the seed.
fn instance(expr: &Expr, seed: u64) -> Expr {
    let value = |symbol: &Expr| {
        let name = text(symbol).bytes().map(u64::from).sum::<u64>();
        let mut random = Random::new(1000 * seed + name);
        let size = Expr::ratio(random.range(30, 450), 97);
        match symbol.domain() {
            domain if domain.within(Domain::INTEGER) => random.range(1, 3).into(),
            domain if domain.within(Domain::POSITIVE) || random.below(2) == 0 => size,
            _ => -size,
        }
    };
    let pairs: Vec<_> = expr.free_symbols().iter().map(|s| (s.clone(), value(s))).collect();
    expr.subs(&pairs)
}

/// Whether two constants agree, if both have values.
fn agree(a: &Expr, b: &Expr, bits: u32) -> Option<bool> {
    let is_infinite = |value: &Expr| value.is_nan() || value.infinity_sign().is_some();
    if is_infinite(a) && is_infinite(b) {
        return Some(a == b);
    }
    let (a, b) = (Evaluator::new(128).value(a)?, Evaluator::new(bits).value(b)?);
    Some(is_close(&b, &a, 1e-7, 1e-3))
}

fn solves_all(file: &'static str) {
    check_problems(file, |problem| {
        let ([f, x, lower, upper], expected) = parts(problem);
        let found = integrate(&f, &x, &lower, &upper);
        let fits = |seed| {
            let [found, expected] = [&found, &expected].map(|value| instance(value, seed));
            found == expected || !found.has_form() && agree(&found, &expected, 128) == Some(true)
        };
        let is_short = found.size() <= 2 * expected.size() + 4;
        let is_solved = found == expected || is_short && (0..POINTS).all(fits);
        (!is_solved).then(|| text(&found))
    });
}

#[test]
fn integrals_from_calculus_courses() {
    solves_all(COURSES);
}

#[test]
fn integrals_of_distributions() {
    solves_all(DISTRIBUTIONS);
}

#[test]
fn integrals_with_traps() {
    solves_all(TRAPS);
}

#[test]
fn giving_up_takes_bounded_work() {
    let (start, x) = (spent(), read("x"));
    let value = integrate(&read("sin(sin(x))*log(x + a)/(b + x^3)"), &x, &read("0"), &read("c"));
    assert!(value.as_binding().is_some());
    assert!(spent() - start < 400 * MILLISECOND);
}

#[test]
#[ignore = "takes minutes"]
fn stated_values_agree_with_quadrature() {
    for list in [COURSES, DISTRIBUTIONS, TRAPS] {
        check_problems(list, |problem| {
            let (parts, expected) = parts(problem);
            let integral = Form::Integral.apply(parts);
            let refutes = |&seed: &u64| {
                let [expected, integral] = [&expected, &integral].map(|e| instance(e, seed));
                let compare = || agree(&expected, &integral, 40);
                !expected.has_non_finite()
                    && attempt(2000 * MILLISECOND, compare) == Some(Some(false))
            };
            (0..3).find(refutes).map(|seed| format!("wrong with the seed {seed}"))
        });
    }
}
