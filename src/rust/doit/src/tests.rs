use caracas_expr::{Direction, Expr};
use caracas_notation::text;
use caracas_testing::assuming;

use crate::doit;

fn read(text: &str) -> Expr {
    assuming(text, "positive: a b c p q r s; real: m t u; positive integer: j k n")
}

fn done(held: &str) -> String {
    text(&doit(&read(held)))
}

#[test]
fn every_held_form_is_done() {
    assert_eq!(done("Derivative(sin(x), x) + Integral(2*x, x)"), "x^2 + cos(x)");
    assert_eq!(done("Limit(sin(x)/x, x, 0) + Sum(i, (i, 1, 4))"), "11");
    assert_eq!(done("Product(i, (i, 1, 4))"), "24");
    assert_eq!(done("Derivative(Integral(x*y, (x, 0, 1)), y)"), "1/2");
    assert_eq!(done("Limit(Integral(1/x^2, (x, 1, a)), a, oo)"), "1");
    assert_eq!(done("Sum(Integral(x^i, (x, 0, 1)), (i, 0, 2))"), "11/6");
}

#[test]
fn inner_integrals_may_depend_on_the_outer_variable() {
    assert_eq!(done("Integral(Integral(x*y, (x, 0, y)), (y, 0, 1))"), "1/8");
    assert_eq!(done("Integral(Integral(abs(x - y), (x, 0, 1)), (y, 0, 1))"), "1/3");
    assert_eq!(done("Integral(Integral(y*exp(-y*(x + 1)), (x, 0, oo)), (y, 0, oo))"), "1");
    assert_eq!(done("Integral(Integral(1, (y, -sqrt(1 - x^2), sqrt(1 - x^2))), (x, -1, 1))"), "pi");
    assert_eq!(done("Integral(x, (x, 0, x))"), "x^2/2");
}

#[test]
fn finite_sums_and_indexed_symbols_pass_through() {
    assert_eq!(done("Integral(Sum(exp(-i*x), (i, 1, 2)), (x, 0, oo))"), "3/2");
    let found = caracas_definite::integrate(
        &read("Sum(exp(x + y[i]), (i, 1, n))"),
        &read("x"),
        &read("-oo"),
        &read("0"),
    );
    assert_eq!(text(&found), "Sum(exp(y[i]), (i, 1, n))");
    assert_eq!(
        done("Integral(exp(-y[1]*x), (x, 0, oo))"),
        "Piecewise((1/y[1], y[1] > 0), (Inf, True))"
    );
}

#[test]
fn complex_bounds_need_an_analytic_integrand() {
    assert_eq!(done("Integral(cos(x), (x, 0, I))"), "I*sinh(1)");
    assert!(doit(&read("Integral(conjugate(x), (x, 0, I))")).as_binding().is_some());
    assert!(doit(&read("Integral(1/x, (x, -1 - I, -1 + I))")).as_binding().is_some());
}

#[test]
fn a_constant_factor_may_stay_complex() {
    assert_eq!(done("Integral(sqrt(y^2)*exp(-x), (x, 0, oo))"), "sqrt(y^2)");
}

#[test]
fn what_has_no_value_is_nan_and_what_is_unknown_stays() {
    assert!(doit(&read("Limit(sin(x), x, oo)")).is_nan());
    assert!(doit(&read("Integral(1/x, (x, -1, 1))")).is_nan());
    let unknown = read("Integral(f(x), (x, 0, 1))");
    assert_eq!(doit(&unknown), unknown);
}

#[test]
fn a_conditional_result_is_left_as_it_is() {
    let once = doit(&read("Integral(tan(x), (x, 0, y))"));
    assert!(once.as_pieces().is_some());
    assert_eq!(doit(&once), once);
}

#[test]
fn limits_see_through_sums_and_integrals() {
    assert_eq!(done("Limit(Sum(i^3, (i, 1, x))/x^4, x, oo)"), "1/4");
    assert_eq!(done("Limit(Sum(sqrt(i), (i, 1, x))/x^(3/2), x, oo)"), "2/3");
    assert_eq!(done("Limit(Sum(x/(x^2 + i^2), (i, 1, x)), x, oo)"), "pi/4");
    assert_eq!(done("Limit(Sum(1/i, (i, 1, x)), x, oo)"), "Inf");
    assert_eq!(done("Limit(Sum((y[i]^x - 1)/x, (i, 1, n)), x, 0)"), "Sum(log(y[i]), (i, 1, n))");
    // The limit of each term is 0.
    assert_eq!(done("Limit(Sum(x*(1 - x)^i, (i, 0, oo)), x, 0)"), "1");
}

#[test]
fn series_see_through_sums_and_integrals() {
    let expanded = |formula: &str| {
        crate::series(&read(formula), &read("x"), &read("0"), 3, Direction::Right)
            .map(|found| text(&found))
    };
    assert_eq!(expanded("Integral(exp(x*y), (y, 0, 1))").unwrap(), "1 + x/2 + x^2/6 + O(x^3)");
    assert_eq!(
        expanded("Sum(log(1 + x*y[i]), (i, 1, n))").unwrap(),
        "x*Sum(y[i], (i, 1, n)) - x^2*Sum(y[i]^2, (i, 1, n))/2 + O(x^3)"
    );
    assert_eq!(expanded("Sum(y[i]/(x + i - 1), (i, 1, n))"), None);
}
