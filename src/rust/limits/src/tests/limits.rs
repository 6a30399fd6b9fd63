use caracas_algebra::is_zero;
use caracas_expr::{Direction, Expr};
use caracas_notation::text;
use caracas_number::budget::{MILLISECOND, spent};

use super::{assert_none, instance, near, place, read, rows, value_at};
use crate::{Method, Obstacle, Outcome, leading_term, limit, limit_cases, limit_with_method};

const PROBLEMS: &str = include_str!("limits.txt");

fn variable_of(expr: &Expr) -> Expr {
    if expr.depends_on(&read("n")) { read("n") } else { read("x") }
}

fn outcome(expr: &str, at: &str) -> Outcome {
    let (expr, (point, direction)) = (read(expr), place(at));
    limit(&expr, &variable_of(&expr), &point, direction)
}

#[test]
fn the_problems_have_their_stated_limits() {
    assert_none(rows(PROBLEMS).filter_map(|row| {
        let found = outcome(row[0], row[1]);
        let is_right = match (&found, row[2]) {
            (Outcome::DoesNotExist(_), stated) => stated == "none",
            (Outcome::Value(_), "none") | (Outcome::Unknown, _) => false,
            (Outcome::Value(value), stated) => {
                *value == read(stated) || is_zero(&(value - read(stated))) == Some(true)
            }
        };
        let shown =
            found.clone().value().map_or_else(|| format!("{found:?}"), |value| text(&value));
        (!is_right).then(|| format!("{row:?}: {shown}"))
    }));
}

/// Whether the values come near the limit, at the closest place where they can be computed.
fn is_approached(expr: &Expr, point: &Expr, direction: Direction, limit: &Expr) -> bool {
    let variable = variable_of(expr);
    let verdict = |bits: i64| {
        let (place, precision) = (near(point, direction, bits), 200 + 12 * bits as u32);
        let probe = match limit.infinity_sign() {
            Some(_) => expr.clone(),
            None => expr - limit,
        };
        let value = value_at(&probe, &variable, &place, precision)?;
        match limit.infinity_sign() {
            Some(sign) => Some(value.re.sign()? == sign && value.lower().to_f64() > 4.0),
            None => (value.radius().to_f64() < 1e-3).then(|| value.upper().to_f64() < 0.02),
        }
    };
    [400, 40, 16, 9, 5, 3, 2, 1].into_iter().find_map(verdict) == Some(true)
}

#[test]
fn the_stated_limits_agree_with_numeric_values() {
    assert_none(rows(PROBLEMS).filter(|row| row[2] != "none" && row.len() == 3).filter_map(
        |row| {
            let (point, direction) = place(row[1]);
            let [expr, point, limit] = [read(row[0]), point, read(row[2])].map(|e| instance(&e));
            (!is_approached(&expr, &point, direction, &limit)).then(|| format!("{row:?}"))
        },
    ));
}

#[test]
fn conditions_on_parameters_are_joined_into_ranges() {
    let shown = |expr, at| text(&outcome(expr, at).value().unwrap());
    assert_eq!(shown("exp(-u*x)", "oo"), "Piecewise((0, u > 0), (1, Eq(u, 0)), (Inf, True))");
    assert_eq!(shown("x^a", "0+"), "Piecewise((0, a > 0), (1, Eq(a, 0)), (Inf, a < 0))");
    assert_eq!(shown("x*p^x", "oo"), "Piecewise((0, p < 1), (Inf, True))");
    assert_eq!(shown("exp(-x^2/a^2)", "oo"), "0");
    assert_eq!(
        shown("u^n", "oo"),
        "Piecewise((1, Eq(u, 1)), (0, (u > -1) & (u < 1)), (Inf, u > 1), (nan, True))"
    );
    let cases = limit_cases(&read("x^(1 - p)*log(x)"), &read("x"), &read("oo"), Direction::Left);
    let conditions: Vec<String> = cases.iter().map(|case| text(&case.condition)).collect();
    assert_eq!(conditions, ["p > 1", "p <= 1"]);
}

#[test]
fn a_jump_tells_both_sides() {
    let jump = Obstacle::Jump { left: read("-pi/2"), right: read("pi/2") };
    assert_eq!(outcome("atan(1/x)", "0"), Outcome::DoesNotExist(jump));
}

#[test]
fn floats_give_floats() {
    assert_eq!(
        text(&outcome("(x^2 - 0.01)/(x - 0.1)", "0.1").value().unwrap()),
        "0.200000000000000"
    );
}

#[test]
fn what_cannot_be_shown_is_unknown_within_the_allowed_work() {
    for expr in
        ["f(x)", "x*sin(x)^2", "1/(x*sin(x))", "tan(x)/x", "besselj(x, x)", "exp(-x)/sin(x)"]
    {
        let before = spent();
        assert_eq!(outcome(expr, "oo"), Outcome::Unknown, "{expr}");
        assert!(spent() - before < 1000 * MILLISECOND);
    }
}

#[test]
fn the_method_is_the_most_demanding_one_needed() {
    for (expr, at, method) in [
        ("cos(x)/(x + 1)", "0", Method::Substitution),
        ("(x^2 - 1)/(x - 1)", "1", Method::Cancelling),
        ("sin(x)/x", "0", Method::Series),
        ("x^2*exp(-x)", "oo", Method::Growth),
        ("x*sin(1/x)", "0", Method::Squeeze),
    ] {
        let (point, direction) = place(at);
        assert_eq!(
            limit_with_method(&read(expr), &read("x"), &point, direction).1,
            method,
            "{expr}"
        );
    }
}

#[test]
fn leading_terms_keep_logarithms_and_exponentials() {
    for (expr, at, coefficient, scale) in [
        ("binomial(2*x, x)/4^x", "oo", "1/sqrt(pi)", "1/sqrt(x)"),
        ("gamma(x + a)/gamma(x)", "oo", "1", "x^a"),
        ("x^x - 1", "0+", "-1", "-x*log(x)"),
        ("erfc(x)", "oo", "1/sqrt(pi)", "exp(-x^2)/x"),
        ("1/sqrt(1 - x^2)", "1-", "sqrt(2)/2", "1/sqrt(1 - x)"),
    ] {
        let (point, direction) = place(at);
        let term = leading_term(&read(expr), &read("x"), &point, direction).unwrap();
        assert_eq!([term.coefficient, term.scale], [read(coefficient), read(scale)], "{expr}");
    }
}
