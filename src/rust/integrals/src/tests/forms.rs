//! Results look like a textbook's.

use caracas_expr::{Domain, Expr};
use caracas_notation::{expr, text};

use super::{integral, x};
use crate::antiderivative;

fn gives(pairs: &[(&str, &str)]) {
    for (f, wanted) in pairs {
        assert_eq!(text(&integral(f)), *wanted, "the integral of {f}");
    }
}

#[test]
fn elementary_results() {
    gives(&[
        ("x^2 + 1/x", "x^3/3 + log(x)"),
        ("x^n", "x^(n + 1)/(n + 1)"),
        ("(x + 1)*(x + 3)", "x^3/3 + 2*x^2 + 3*x"),
        ("x*exp(x)", "(x - 1)*exp(x)"),
        ("1/(x^2 + b^2)", "atan(x/b)/b"),
        ("1/(4 - x^2)", "-log(2 - x)/4 + log(x + 2)/4"),
        ("1/(a*x^2 + b*x + c)", "2*atan((2*a*x + b)/sqrt(4*a*c - b^2))/sqrt(4*a*c - b^2)"),
        ("sqrt(9 - x^2)", "x*sqrt(9 - x^2)/2 + 9*asin(x/3)/2"),
        ("sin(3*x)^2", "x/2 - sin(6*x)/12"),
        ("cot(x)^2", "-x - cot(x)"),
        ("1/(2 + tan(x))", "2*x/5 + log(sin(x) + 2*cos(x))/5"),
        ("abs(x)", "x*abs(x)/2"),
    ]);
}

#[test]
fn special_results() {
    gives(&[
        ("exp(-x^2)", "sqrt(pi)*erf(x)/2"),
        ("sin(x^2)", "sqrt(2)*sqrt(pi)*fresnels(sqrt(2)*x/sqrt(pi))/2"),
        ("log(1 + x)/x", "-polylog(2, -x)"),
        ("x^(a - 1)*(1 - x)^(b - 1)", "betainc(a, b, 0, x)"),
        ("sqrt(1 - m*sin(x)^2)", "elliptic_e(x, m)"),
    ]);
}

#[test]
fn special_functions_are_avoided_where_they_cancel() {
    gives(&[
        ("exp(x)/x - exp(x)/x^2", "exp(x)/x"),
        ("(5*x^3 + 2)/sqrt(x^3 + 1)", "2*x*sqrt(x^3 + 1)"),
    ]);
}

#[test]
fn floats_are_read_as_decimals() {
    gives(&[("0.1*x", "0.05*x^2"), ("exp(-0.25*x)", "-4.0*exp(-0.25*x)")]);
    let exact = integral("1/(x^2 - 0.2*x + 0.01)").rationalized();
    assert_eq!(exact.at(&x(), &expr("11/10")), expr("-1"));
}

#[test]
fn pieces_are_joined_without_jumps() {
    let rise = |f: &str, from: i64, to: i64| {
        let result = integral(f);
        result.at(&x(), &to.into()) - result.at(&x(), &from.into())
    };
    assert_eq!(rise("abs(x^2 - 1)", -2, 2), expr("4"));
    assert_eq!(rise("Min(x, 2 - x)", 0, 2), expr("1"));
    assert_eq!(rise("sign(x - 1)*x", 0, 2), expr("1"));
    assert_eq!(rise("x*DiracDelta(2*x - 6)", 0, 4), expr("3/2"));
}

#[test]
fn declarations_are_heeded() {
    let positive = Expr::symbol_in("x", Domain::POSITIVE);
    let result = antiderivative(&expr("sqrt(x^4 + x^2)").at(&x(), &positive), &x());
    assert_eq!(text(&result.expect("an integral")), "(x^2 + 1)^(3/2)/3");
}

#[test]
fn finite_sums_are_integrated_by_terms() {
    gives(&[("Sum(x^k, (k, 0, n))", "Sum(x^(k + 1)/(k + 1), (k, 0, n))")]);
    assert_eq!(antiderivative(&expr("Sum(x^k, (k, -3, n))"), &x()), None);
}
