use caracas_algebra::is_zero;
use caracas_expr::{Direction, Expr};
use caracas_notation::text;
use caracas_runtime::budget::{MILLISECOND, spent};
use caracas_testing::check_problems;

use super::{instance, near, place, read, value_at};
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
    check_problems(PROBLEMS, |row| {
        let found = outcome(&row[0], &row[1]);
        let is_right = match (&found, &row[2]) {
            (Outcome::DoesNotExist(_), stated) => stated == "none",
            (Outcome::Value(_), "none") | (Outcome::Unknown, _) => false,
            (Outcome::Value(value), stated) => {
                *value == read(stated) || is_zero(&(value - read(stated))) == Some(true)
            }
        };
        let shown = || found.clone().value().map_or_else(|| format!("{found:?}"), |v| text(&v));
        (!is_right).then(shown)
    });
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
    check_problems(PROBLEMS, |row| {
        (&row[2] != "none" && row[3].is_empty()).then_some(())?;
        let (point, direction) = place(&row[1]);
        let [expr, point, limit] = [read(&row[0]), point, read(&row[2])].map(|e| instance(&e));
        (!is_approached(&expr, &point, direction, &limit)).then(|| "not approached".into())
    });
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
fn the_parity_of_a_whole_parameter_is_a_case() {
    let at = |expr: &str, point: &str, k: i64| {
        text(&outcome(expr, point).value().unwrap().at(&read("k"), &k.into()))
    };
    for (expr, point, even, odd) in [
        ("1/x^k", "0", "Inf", "nan"),
        ("abs(x)^k/x^k", "0", "1", "nan"),
        ("(1 - cos(x))/x^k", "0", "Inf", "nan"),
        ("x/sin(pi*k/2 + x)", "0", "1", "0"),
        ("x*tan(pi*k/2 + x)", "0", "0", "-1"),
        ("x^2/(1 - (-1)^k*cos(x))", "0", "2", "0"),
        ("cos(pi*k*n)", "oo", "1", "nan"),
    ] {
        assert_eq!([at(expr, point, 4), at(expr, point, 5)], [even, odd], "{expr}");
    }
    assert_eq!(outcome("sin(k*x)/sin(x)", "pi"), Outcome::Value(read("-(-1)^k*k")));
    assert!(matches!(outcome("gamma(x)", "-k"), Outcome::DoesNotExist(_)));
}

#[test]
fn a_bessel_function_of_negative_whole_order_vanishes_at_0() {
    let value = outcome("besselj(k - m, x)", "0").value().unwrap();
    let at = |k: i64| value.subs(&[(read("k"), k.into()), (read("m"), 5.into())]);
    assert_eq!([2, 5, 7].map(at), [0, 1, 0].map(Expr::from));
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
fn a_rounded_constant_keeps_its_poles_and_zeros() {
    for (expr, at, value) in [
        ("sin(x)/(x - 3.141592653589793)", "3.141592653589793", -1.0),
        ("(x^0.3333333333333333 - 2)/(x - 8)", "8", 1.0 / 12.0),
        ("(x^2 - 2)/(x - 1.4142135623730951)", "1.4142135623730951", 8_f64.sqrt()),
        ("(log(x) - 1)/(x - 2.718281828459045)", "2.718281828459045", (-1_f64).exp()),
        ("0.3333333333333333^x*3^x", "oo", 1.0),
    ] {
        let found = outcome(expr, at).value().and_then(|found| found.to_f64());
        assert!(found.is_some_and(|found| (found - value).abs() < 1e-14), "{expr}: {found:?}");
    }
    assert_eq!(outcome("tan(x)", "1.5707963267948966-"), Outcome::Value(Expr::infinity()));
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
