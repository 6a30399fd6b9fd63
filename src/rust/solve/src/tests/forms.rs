//! The forms and the order of solutions, and the refusals.

use caracas_runtime::budget::{MILLISECOND, spent};
use caracas_testing::assert_none;

use super::{solved, written};
use crate::Rule;

/// Checks lines of `equations | unknowns | assumptions | solutions`.
#[track_caller]
fn check(table: &str) {
    let mut failures = Vec::new();
    for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let fields: Vec<&str> = line.splitn(4, '|').map(str::trim).collect();
        let result = written(&solved(fields[0], fields[1], fields[2]));
        if result != fields[3] {
            failures.push(format!("{line}\n    gave {result}"));
        }
    }
    assert_none(failures);
}

#[test]
fn polynomials_come_in_order() {
    check(
        "x^5 - x^4 - x + 1 | x | | x = -1; x = 1; x = -I; x = I
         a*x^2 + b*x + c | x | | x = (-b - sqrt(-4*a*c + b^2))/(2*a); x = (-b + sqrt(-4*a*c + b^2))/(2*a)
         x^5 - x - 1 | x | real: x | x = CRootOf(x^5 - x - 1, 0)
         (x^2 - 1)/(x - 1) | x | | x = -1
         x^2 + y^2 - 25; x*y - 12 | x y | positive: * | x = 3, y = 4; x = 4, y = 3
         x + y - a; x - y - b | x y | | x = a/2 + b/2, y = a/2 - b/2
         x^2 - 2; x - sqrt(2) | x | | x = sqrt(2)
         x*sin(a)^2 + x*cos(a)^2 - x + x*y - 1; y - 2 | x y | | x = 1/2, y = 2
         x^1000001 + 2 | x | real: x | x = -2^(1/1000001)
         (x - 0.1)^2*(x - 0.3) | x | | x = 0.100000000000000; x = 0.300000000000000",
    );
}

#[test]
fn families_keep_their_special_members() {
    check(
        "x + y - 3 | x y | | x = 3 - y
         x*y; x*z | x y z | | x = 0; y = 0, z = 0
         x*y - z*w | x y z w | | x = w*z/y; y = 0, z = 0; y = 0, w = 0
         x^2 + y^2 - 1 | x y | | x = -sqrt(1 - y^2); x = sqrt(1 - y^2)
         (x - 1)^2 + (y - 2)^2 | x y | real: * | x = 1, y = 2
         y*exp(x) - 2*y; x*y - x | x y | | x = 0, y = 0; x = log(2), y = 1
         y; Piecewise((y, x > 1), (x, True)) | x y | real: * | y = Piecewise((0, x - 1 > 0), (nan, True)); x = 0, y = 0
         abs(x) - x; y - 1 | x y | real: * | y = Piecewise((1, x >= 0), (nan, True))",
    );
}

#[test]
fn inverses_look_as_in_a_textbook() {
    check(
        "1/(1 + exp(-a - b*x)) - p | x | | x = (-a + log(p/(1 - p)))/b
         y - n*exp(x)/(1 + exp(x)) | x | | x = log(y/(n - y))
         1 - exp(-(x/s)^k) - p | x | positive: * | x = s*(-log(1 - p))^(1/k)
         x*exp(r*(1 - x/K)) - x | x | | x = 0; x = K
         sin(x) - 1/2 | x | | x = pi/6; x = 5*pi/6
         sin(x)*cos(x) - 1/4 | x | | x = pi/12; x = 5*pi/12
         x*exp(x) - 2 | x | | x = LambertW(2)
         x^2 - 2^x | x | positive: x | x = 2; x = 4
         f(x)^2 - 4 | f(x) | | f(x) = -2; f(x) = 2",
    );
}

#[test]
fn candidates_are_checked() {
    check(
        "sqrt(x + 2) - x | x | | x = 2
         sqrt(x + a) - x | x | positive: a | x = sqrt(4*a + 1)/2 + 1/2
         sqrt(x) - a + 1000 | x | positive: a | x = (a - 1000)^2
         x^3 - 10^90*sqrt(x) | x | positive: x | x = 1000000000000000000000000000000000000
         tan(x) + 1 | x | positive: x | x = 3*pi/4
         sin(x) - 1; 4*x^2 - 25*pi^2 | x | | x = 5*pi/2
         x^3 - 2*x - 4 | x | integer: x | x = 2
         a^2/x^2 - t; b^2/y^2 - t; x + y - n | x y t | positive: * | x = a*n/(a + b), y = b*n/(a + b), t = (a + b)^2/n^2",
    );
}

#[test]
fn poles_of_either_side_are_rejected() {
    check(
        "Eq(x + 1/x, 1/x) | x | |
         Eq(x^2 + log(x - 1), 1 + log(x - 1)) | x | | x = -1
         Eq(x*(x + 1) + gamma(x + 2), gamma(x + 2) + 2) | x | | x = 1
         Eq(x + 1/(y - 1), 1/(y - 1) + y); x*y - 1 | x y | | x = -1, y = -1
         x + abs(x)/x - 1 | x | |
         ifelse(x > 0, 1/x, x) | x | real: x | x = 0",
    );
}

#[test]
fn constants_keep_all_their_terms() {
    check(
        "x^2 + x - exp(3/2) | x | | x = -sqrt(1 + 4*exp(3/2))/2 - 1/2; x = -1/2 + sqrt(1 + 4*exp(3/2))/2",
    );
}

#[test]
fn no_solution_contradicts_a_declaration() {
    check(
        "n^2*t^2 - a | t | positive: t | t = sqrt(a/n^2)
         t^2 - a^2 | t | negative: t; real: a | t = -abs(a)
         t^2 + a*t - 1 | t | positive: t | t = -a/2 + sqrt(a^2 + 4)/2
         t^2 + t - a | t | positive: t | t = sqrt(4*a + 1)/2 - 1/2
         t^2 + a*t - b^2 | t | positive: t | t = -a/2 + sqrt(a^2 + 4*b^2)/2
         t^2 - a*t + b | t | positive: * | t = a/2 - sqrt(a^2 - 4*b)/2; t = a/2 + sqrt(a^2 - 4*b)/2
         t^2 - a^2; x - t | t x | positive: t; real: a | t = abs(a), x = abs(a)
         exp(t) - a/(a + 1) | t | positive: * |
         cosh(t) - a | t | positive: t | t = acosh(a)
         erfc(t) - 1 - a/(a + 1) | t | positive: * |
         t^3 - a | t | real: t | t = abs(a)^(1/3)*sign(a)
         t^3 + 3*t - 2*a | t | real: t | t = (a + sqrt(a^2 + 1))^(1/3) - 1/(a + sqrt(a^2 + 1))^(1/3)
         sin(t) - a - 1 | t | positive: * |
         Sum(y[i]^2 - t*y[i] - t^2, (i, 1, n)) | t | positive: t | t = (sqrt(4*n*Sum(y[i]^2, (i, 1, n)) + Sum(y[i], (i, 1, n))^2) - Sum(y[i], (i, 1, n)))/(2*n)",
    );
}

#[test]
fn no_solutions_is_said_only_when_shown() {
    check(
        "sqrt(x) + a | x | positive: a |
         abs(x) + 1 | x | |
         exp(x) - x | x | real: x |
         sin(x); cos(x) | x | |
         log(x) - 4*I | x | |
         erf(x) - 2 | x | real: x |
         erf(x) - 2 | x | | NoneFound
         sign(x) - I | x | | NoneFound
         abs(x) + abs(x - 1) - 1/2 | x | |
         cos(x) - x | x | | NoClosedForm
         x*(cos(x) - x) | x | | NoClosedForm
         x^5 + a*x + 1 | x | | NoClosedForm
         re(x) - 1 | x | | NoClosedForm
         0^x | x | | NoClosedForm
         abs(x) - x | x | real: x | Region",
    );
}

#[test]
fn distribution_functions_are_inverted() {
    check(
        "lowergamma(a, b*x)/gamma(a) - p | x | | x = gamma_quantile(p, a)/b
         uppergamma(a, x)/gamma(a) - p | x | | x = gamma_quantile(1 - p, a)
         lowergamma(5, b*x)/24 - p | x | | x = gamma_quantile(p, 5)/b
         lowergamma(7/2, x/2)/gamma(7/2) - p | x | | x = 2*gamma_quantile(p, 7/2)
         betainc_regularized(a, b, 0, x) - p | x | | x = beta_quantile(p, a, b)
         betainc_regularized(5/2, 5/2, 0, x/(2*sqrt(x^2 + 5)) + 1/2) - 0.025 | x | | x = -2.57058183563632
         gamma_quantile(p, a) - x | p | | p = lowergamma(a, x)/gamma(a)
         lowergamma(a, x)/gamma(a) - 2 | x | | NoClosedForm",
    );
}

#[test]
fn branches_are_neither_lost_nor_added() {
    check(
        "(x^2 - 5*x + 5)^(x^2 - 9*x + 20) - 1 | x | real: x | x = 1; x = 2; x = 3; x = 4; x = 5
         x^x - x | x | real: x | x = -1; x = 1
         x^(2*x) - x^2 | x | real: x | x = -1; x = 1
         x^x - 1/4 | x | real: x | x = -2
         (-2)^x + 512 | x | real: x | x = 9
         (x - 1)^x | x | | x = 1
         x^(x - 1) | x | |
         (x - 1)^(x^2 + 1)*(x - 3) | x | | x = 1; x = 3
         (x - 2)^x - (x - 2)^(2*x) | x | positive: x | x = 2; x = 3
         x^y; x + y - 1 | x y | | x = 0, y = 1
         x^(3/2) + 8 | x | | x = -2 - 2*sqrt(3)*I; x = -2 + 2*sqrt(3)*I
         1 - (1 + x)*exp(-x) - p | x | positive: * | x = -LambertW((p - 1)*exp(-1), -1) - 1
         3^x + 4^x - 5^x | x | real: x | x = 2
         3^x + 4^x - 3^130 - 4^130 | x | real: x | x = 130
         2^x + x - 2^(1/7) - 1/7 | x | real: x | x = 1/7
         (x^b + 1)^(1/b) - 3*x | x | positive: * | x = (3^b - 1)^(-1/b)
         atan(x) - x | x | real: x | x = 0",
    );
}

#[test]
fn equations_among_conditions_are_solved() {
    let found = solved("ifelse(x < 0, 1, ifelse(x == 1 | x == 2, 0, x - 5))", "x", "");
    assert_eq!(written(&found), "x = 1; x = 2; x = 5");
}

#[test]
fn hopeless_systems_are_given_up_within_a_second_of_work() {
    let mean = |k: i64| format!("exp(x + {k}*y)/(1 + exp(x + {k}*y))");
    let (a, b, c) = (mean(1), mean(2), mean(5));
    let logistic = format!("{a} + {b} + {c} - 2; {a} + 2*{b} + 5*{c} - 6");
    for system in [&logistic, "x^3 + y^3 + exp(x) - 5; x^4 + x*y + log(y) - 2"] {
        let start = spent();
        assert_eq!(written(&solved(system, "x y", "")), "NoClosedForm");
        assert!(spent() - start < 1100 * MILLISECOND, "{system}");
    }
}

#[test]
fn estimators_come_out_for_any_sample_size() {
    check(
        "Sum(y[i]/a - 1, (i, 1, n)) | a | | a = Sum(y[i], (i, 1, n))/n
         Sum(y[i], (i, 1, n)) - 1 | y[1] | | NoClosedForm
         Product(a*exp(-a*y[i]), (i, 1, n))*Sum(1/a - y[i], (i, 1, n)) | a | | a = n/Sum(y[i], (i, 1, n))
         Sum(1/a - y[i], (i, 1, n)) | a | | a = n/Sum(y[i], (i, 1, n))
         Sum(x[i]*(y[i] - b*x[i]), (i, 1, n)) | b | | b = Sum(x[i]*y[i], (i, 1, n))/Sum(x[i]^2, (i, 1, n))
         Sum((y[i]/a)^k - 1, (i, 1, n)) | a | | a = (Sum(y[i]^k, (i, 1, n))/n)^(1/k)
         Sum(y[i] - a, (i, 1, n)); Sum((y[i] - a)^2/v - 1, (i, 1, n)) | a v | | a = Sum(y[i], (i, 1, n))/n, v = (n*Sum(y[i]^2, (i, 1, n)) - Sum(y[i], (i, 1, n))^2)/n^2
         Sum((y[i] - a)/(1 + (y[i] - a)^2), (i, 1, n)) | a | | NoClosedForm",
    );
}

#[test]
fn the_steps_are_recorded() {
    let rules = |equations, unknowns| -> Vec<Rule> {
        solved(equations, unknowns, "").unwrap().steps.iter().map(|step| step.rule).collect()
    };
    assert_eq!(rules("x^2 - x - 1", "x"), [Rule::QuadraticFormula]);
    assert_eq!(
        rules("sqrt(x + 2) - x", "x"),
        [Rule::RaiseToPower, Rule::Factor, Rule::Isolate, Rule::Isolate, Rule::Reject]
    );
    assert_eq!(rules("x - y; x^2 + y - 1", "x y"), [Rule::Eliminate, Rule::QuadraticFormula]);
}
