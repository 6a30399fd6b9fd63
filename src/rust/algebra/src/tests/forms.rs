use caracas_expr::Expr;
use caracas_notation::expr;

use super::check;
use crate::*;

#[test]
fn expansion_reaches_roots_denominators_and_arguments() {
    check(
        expand,
        &[
            ("(x + 1)*(y - 2)/z", "x*y/z - 2*x/z + y/z - 2/z"),
            ("(x/2 + 1/x)^3", "x^3/8 + 3*x/4 + 3/(2*x) + x^(-3)"),
            ("(x + 1)^(3/2)", "x*sqrt(x + 1) + sqrt(x + 1)"),
            ("(sqrt(x + 1) + y)^2*x", "x^2 + x*y^2 + 2*x*y*sqrt(x + 1) + x"),
            ("1/(x*(x + 1)^2)", "1/(x^3 + 2*x^2 + x)"),
            ("(x + 1)/(2*y*(y + 1))", "x/(2*y^2 + 2*y) + 1/(2*y^2 + 2*y)"),
            ("sin(x*(y + 1))", "sin(x*y + x)"),
            ("exp((x + 1)*y)", "exp(y)*exp(x*y)"),
            ("(1 + I)^5", "-4 - 4*I"),
            ("(1 + sqrt(2))^4", "12*sqrt(2) + 17"),
            ("log(p^2*x/q)", "2*log(p) - log(q) + log(x)"),
            ("log(x*y)", "log(x*y)"),
            ("log(8)", "3*log(2)"),
            ("(p*x)^y", "p^y*x^y"),
            ("x^(y + z)", "x^(y + z)"),
        ],
    );
}

#[test]
fn distribution_leaves_denominators_and_arguments_alone() {
    check(
        distribute,
        &[(
            "(x + 1)*sin(x*(y + 1))/(y + 1)^2",
            "x*sin(x*(y + 1))/(y + 1)^2 + sin(x*(y + 1))/(y + 1)^2",
        )],
    );
}

#[test]
fn hints_split_functions() {
    let all = Hints { trig: true, func: true, ..Hints::DEFAULT };
    check(
        |e| expand_with(e, all),
        &[
            ("sin(3*x)", "-4*sin(x)^3 + 3*sin(x)"),
            ("cos(x - y)", "sin(x)*sin(y) + cos(x)*cos(y)"),
            ("cosh(2*x)", "2*cosh(x)^2 - 1"),
            ("tan(2*x)", "2*tan(x)/(1 - tan(x)^2)"),
            ("gamma(x + 1)", "x*gamma(x)"),
            ("polygamma(0, x + 1)", "polygamma(0, x) + 1/x"),
            ("binomial(x, 2)", "x^2/2 - x/2"),
        ],
    );
    check(
        |e| expand_with(e, Hints { complex: true, ..all }),
        &[("exp(I*r)", "I*sin(r) + cos(r)"), ("1/(1 + I)", "1/2 - I/2"), ("x", "re(x) + I*im(x)")],
    );
}

#[test]
fn cancelling_knows_the_relations_among_generators() {
    check(
        cancel,
        &[
            ("1/x + 1/(x + 1)", "(2*x + 1)/(x^2 + x)"),
            ("(x - 1)/(sqrt(x) - 1)", "sqrt(x) + 1"),
            ("(exp(2*x) - 1)/(exp(x) + 1)", "exp(x) - 1"),
            ("(x + 1)/sqrt(x + 1) - (sqrt(x + 1) + 1)^2 + x + 2", "-sqrt(x + 1)"),
            ("(sqrt(2) + sqrt(3))^2 - 2*sqrt(6)", "5"),
            ("(1 - x)/(y - x)", "(x - 1)/(x - y)"),
        ],
    );
}

#[test]
fn sums_go_over_one_denominator_unexpanded() {
    check(
        together,
        &[
            ("1/(x + 1) + 1/(x + 1)^2", "(x + 2)/(x + 1)^2"),
            ("1/(1 + 1/x)", "x/(x + 1)"),
            ("x/2 + 1/3", "(3*x + 2)/6"),
            ("x*y + x", "x*(y + 1)"),
        ],
    );
    check(factor_terms, &[("2*x*exp(x) + 4*exp(x)", "2*(x + 2)*exp(x)"), ("x + 1/x", "x + 1/x")]);
    check(|e| numer_denom(e).0, &[("a/x + b/(2*y)", "2*a*y + b*x"), ("exp(-x)*y", "y")]);
    check(|e| numer_denom(e).1, &[("a/x + b/(2*y)", "2*x*y"), ("sqrt(1/x)", "1")]);
}

#[test]
fn a_shared_part_is_split_into_numerator_and_denominator_once() {
    let logistic = (0..60).fold(expr("x"), |x, _| &x * (1 - &x));
    assert_eq!(numer_denom(&(&logistic / expr("y"))), (logistic, expr("y")));
}

#[test]
fn factors_have_their_numbers_outside() {
    check(
        factor,
        &[
            ("2*x + 2", "2*(x + 1)"),
            ("x^2/4 - y^2/9", "(3*x - 2*y)*(3*x + 2*y)/36"),
            ("a^2 - x^2", "-(-a + x)*(a + x)"),
            ("(x^2 - 1)^100/(x + 1)", "(x - 1)^100*(x + 1)^99"),
            ("sin(x)^2 - 1", "(sin(x) - 1)*(sin(x) + 1)"),
            ("sqrt(x^2 + 2*x + 1)", "sqrt((x + 1)^2)"),
            ("x^2 - 0.25", "(x - 0.5)*(x + 0.5)"),
        ],
    );
}

#[test]
fn partial_fractions_take_parameters() {
    check(
        |e| apart(e, &expr("x")).unwrap(),
        &[
            ("(x^3 + 1)/(x - 2)^2", "x + 4 + 12/(x - 2) + 9/(x - 2)^2"),
            ("1/(x*(x + a))", "-1/(a*(a + x)) + 1/(a*x)"),
        ],
    );
    assert_eq!(apart(&expr("1/(x + sin(x))"), &expr("x")), None);
}

#[test]
fn terms_are_collected_by_the_first_part_they_hold() {
    check(
        |e| collect(e, &[expr("x"), expr("sin(y)")]),
        &[("a*x + b*x + a*sin(y) + sin(y) + 1", "x*(a + b) + (a + 1)*sin(y) + 1")],
    );
}

#[test]
fn coefficients_skip_a_leading_one_that_is_secretly_zero() {
    let found = coefficients(&expr("(sin(a)^2 + cos(a)^2 - 1)*x^2 + (a + b)*(x + 1)"), &expr("x"));
    assert_eq!(found, Some(vec![expr("a + b"), expr("a + b")]));
    assert_eq!(coefficients(&expr("x + sqrt(x)"), &expr("x")), None);
}

#[test]
fn roots_look_like_a_textbooks() {
    let last = |e: &Expr| roots(e, &expr("x")).unwrap().pop().unwrap().0;
    check(
        last,
        &[
            ("a*x^2 + b*x + c", "(-b + sqrt(-4*a*c + b^2))/(2*a)"),
            ("x^2 - x - 1", "1/2 + sqrt(5)/2"),
            ("a*x^2 - b", "sqrt(b/a)"),
            ("x^2 + 1", "I"),
            ("x^3 - 3*x + 1", "2*cos(2*pi/9)"),
            ("x^5 - x - 1", "CRootOf(x^5 - x - 1, 4)"),
        ],
    );
    assert_eq!(roots(&expr("x^2 - 2*sqrt(2)*x + 2"), &expr("x")), Some(vec![(expr("sqrt(2)"), 2)]));
}

#[test]
fn measurements_leave_no_large_coefficients() {
    check(
        |formula| crate::apart(formula, &Expr::symbol("x")).unwrap(),
        &[(
            "1/(x*(x - 0.5728533633518964))",
            "1.745647427377873/(x - 0.5728533633518964) - 1.745647427377873/x",
        )],
    );
}
