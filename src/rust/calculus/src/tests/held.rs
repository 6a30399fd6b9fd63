use caracas_notation::text;

use super::read;
use crate::doit;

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
