//! The model-written problems in the text files: `integrand | lower | upper | value`.

use caracas_arith::Random;
use caracas_expr::{Domain, Evaluator, Expr, Form};
use caracas_notation::text;
use caracas_runtime::budget::{MILLISECOND, attempt, spent};

use super::read;
use crate::integrate;

const COURSES: &str = include_str!("courses.txt");
const DISTRIBUTIONS: &str = include_str!("distributions.txt");
const TRAPS: &str = include_str!("traps.txt");
const POINTS: u64 = 6;

struct Problem {
    line: &'static str,
    held: Expr,
    expected: Expr,
}

fn problems(file: &'static str) -> impl Iterator<Item = Problem> {
    file.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(|line| {
        let parts: Vec<Expr> = line.splitn(4, " | ").map(read).collect();
        let [f, lower, upper, expected] = <[Expr; 4]>::try_from(parts).expect(line);
        Problem { line, held: Form::Integral.apply([f, read("x"), lower, upper]), expected }
    })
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
    let scale = a.upper().to_f64().max(1e-3);
    Some((a - b).upper().to_f64() < 1e-7 * scale)
}

fn solves_all(file: &'static str) {
    let is_solved = |problem: &Problem| {
        let [f, x, lower, upper] = problem.held.children().collect::<Vec<_>>()[..] else {
            return false;
        };
        let (found, expected) = (integrate(f, x, lower, upper), &problem.expected);
        let fits = |seed| {
            let [found, expected] = [&found, expected].map(|value| instance(value, seed));
            found == expected || !found.has_form() && agree(&found, &expected, 128) == Some(true)
        };
        found == *expected || found.size() <= 2 * expected.size() + 4 && (0..POINTS).all(fits)
    };
    let failures: Vec<_> = problems(file).filter(|p| !is_solved(p)).map(|p| p.line).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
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
    let is_refuted = |problem: &Problem| {
        (0..3).any(|seed| {
            let [expected, held] = [&problem.expected, &problem.held].map(|e| instance(e, seed));
            let compare = || agree(&expected, &held, 40);
            !expected.has_non_finite() && attempt(2000 * MILLISECOND, compare) == Some(Some(false))
        })
    };
    let all = [COURSES, DISTRIBUTIONS, TRAPS].into_iter().flat_map(problems);
    let failures: Vec<_> = all.filter(is_refuted).map(|problem| problem.line).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
