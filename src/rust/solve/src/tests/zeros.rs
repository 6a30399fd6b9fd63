//! Real zeros on intervals.

use caracas_notation::text;

use super::assuming;
use crate::real_zeros;

/// The zeros inside, then after `?` the undecided ones, and `...` if there may be more.
fn zeros(formula: &str, lower: &str, upper: &str) -> String {
    let read = |formula| assuming(formula, "positive: a; real: b");
    let found = real_zeros(&read(formula), &read("x"), &read(lower), &read(upper));
    let inside = found.inside.iter().map(text);
    let undecided = found.undecided.iter().map(|zero| format!("?{}", text(zero)));
    let more = (!found.is_complete).then(|| "...".to_owned());
    inside.chain(undecided).chain(more).collect::<Vec<_>>().join(", ")
}

#[test]
fn periodic_zeros_are_all_found() {
    assert_eq!(zeros("sin(x)", "0", "10"), "pi, 2*pi, 3*pi");
    assert_eq!(zeros("cos(2*x)", "-pi/2", "pi"), "-pi/4, pi/4, 3*pi/4");
    assert_eq!(zeros("sin(x) + cos(x)", "100", "104"), "131*pi/4");
    assert_eq!(zeros("1 + cos(x)", "0", "2*pi"), "pi");
    assert_eq!(zeros("sin(x^2)", "-2", "3"), "-sqrt(pi), 0, sqrt(pi), sqrt(2)*sqrt(pi)");
    assert_eq!(zeros("sin(a*x)", "0", "2*pi/a"), "pi/a");
    assert_eq!(zeros("sin(1/x)", "1/7", "1"), "1/(2*pi), 1/pi");
    assert_eq!(zeros("2 + sin(x)", "-oo", "oo"), "");
    assert!(zeros("sin(x)", "0", "oo").ends_with("..."));
    assert!(zeros("sin(1/x)", "0", "1").ends_with("..."));
}

#[test]
fn the_bounds_are_left_out() {
    assert_eq!(zeros("x^3 - x", "-1", "2"), "0, 1");
    assert_eq!(zeros("x*log(x)", "0", "oo"), "1");
    assert_eq!(zeros("exp(x) - 1", "0", "oo"), "");
    assert_eq!(zeros("abs(x) - 1", "-oo", "0"), "-1");
    assert_eq!(zeros("a^2 - x^2", "-a", "a"), "");
    assert_eq!(zeros("x^2 + a", "-oo", "oo"), "");
}

#[test]
fn parameters_can_leave_a_zero_undecided() {
    assert_eq!(zeros("x - a", "0", "oo"), "a");
    assert_eq!(zeros("x - a", "0", "1"), "?a");
    assert_eq!(zeros("x^2 - b", "0", "oo"), "?sqrt(b)");
}

#[test]
fn zeros_without_a_closed_form_are_excluded_or_admitted() {
    assert_eq!(zeros("cos(x) - x", "1", "5"), "");
    assert_eq!(zeros("cos(x) - x", "0", "1"), "...");
    assert_eq!(zeros("(x - 2)*(cos(x) - x)", "1", "5"), "2");
    assert_eq!(zeros("(x - 2)*(cos(x) - x)", "0", "5"), "2, ...");
    assert_eq!(zeros("x + sin(x)", "0", "1"), "");
    assert_eq!(zeros("abs(x) - x", "-1", "1"), "...");
    assert_eq!(zeros("0", "-1", "1"), "...");
}
