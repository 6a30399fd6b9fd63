use caracas_algebra::is_zero;
use caracas_expr::{Direction, Expr, Function};
use caracas_notation::text;
use caracas_testing::{assert_none, check_problems};

use super::{instance, near, place, read, value_at};
use crate::{residue, series, without_remainder};

const PROBLEMS: &str = include_str!("series.txt");

/// Whether the error of the series stays within its remainder as the point is approached.
/// `None` if there are no numeric values to tell by.
pub(super) fn is_within_remainder(
    expr: &Expr,
    found: &Expr,
    point: &Expr,
    direction: Direction,
) -> Option<bool> {
    let x = read("x");
    let prefactors = found.terms().into_iter().filter_map(|term| {
        let remainder = term.find(Expr::is_remainder).pop()?;
        let bound = remainder.children().next()?.abs();
        let prefactor = term.factors().into_iter().filter(|factor| !factor.contains(&remainder));
        Some(Expr::product(prefactor).abs() * bound)
    });
    let bound = Expr::sum(prefactors);
    let error = instance(&(expr - without_remainder(found)));
    let probe = if bound.is_zero() {
        error * x.abs().log().abs().exp().powi(9)
    } else {
        error / instance(&bound)
    };
    let ladder = if point.infinity_sign().is_some() { [2, 3, 4] } else { [10, 11, 20] };
    let size = |bits| {
        let value = value_at(&probe, &x, &near(&instance(point), direction, bits), 320)?;
        (value.radius().to_f64() < 1e-3).then(|| value.upper().to_f64())
    };
    // Two far places, since the error may oscillate.
    let [first, second, close] = ladder.map(size);
    Some(close? < 1.5 * first?.max(second?) + 1.0)
}

#[test]
fn the_problems_have_their_stated_series() {
    check_problems(PROBLEMS, |row| {
        let (expr, (point, direction)) = (read(&row[0]), place(&row[1]));
        let found = series(&expr, &read("x"), &point, row[2].parse().unwrap(), direction);
        let is_right = found.as_ref().is_some_and(|found| match &row[3] {
            "" => is_within_remainder(&expr, found, &point, direction) == Some(true),
            stated => text(found) == stated,
        });
        (!is_right).then(|| format!("{:?}", found.as_ref().map(text)))
    });
}

/// Every function, at its poles, branch points and cuts, along and across the axes.
/// Checks one case in `stride`, and tells how many had a series and numeric values.
fn sweep(stride: usize) -> usize {
    let mut cases = 0_usize..;
    let (x, mut checked, mut faults) = (read("x"), 0, Vec::new());
    let arguments = [
        "x",
        "-x",
        "I*x",
        "1 + x",
        "1 - x",
        "-1 + x",
        "-1 - x",
        "1/3 + x + x^2",
        "2 + x",
        "-2 - x",
        "-5/2 + I*x",
        "-5/2 - I*x",
        "3 - I*x",
        "1 + I*x",
        "I + x",
        "2*I - x",
        "-2*I + x",
        "2*I + I*x",
    ];
    let near_zero = arguments.map(|argument| (read(argument), Expr::zero()));
    let far =
        ["x", "-x", "x + I", "-x - I", "I*x"].map(|argument| (read(argument), Expr::infinity()));
    for &function in Function::ALL {
        let arity = &function.definition().arity;
        let orders = ["0", "2", "1/3"].map(|order| vec![read(order)]);
        let heads = arity.contains(&1).then(Vec::new).into_iter();
        let takes_order = *arity == (2..=2) && !matches!(function, Function::Atan2 | Function::Mod);
        for head in heads.chain(orders.into_iter().filter(|_| takes_order)) {
            for (argument, point) in near_zero.iter().chain(&far) {
                if cases.next().is_some_and(|case| case % stride != 0) {
                    continue;
                }
                let expr = function.call([&head[..], std::slice::from_ref(argument)].concat());
                let found = series(&expr, &x, point, 3, Direction::Right);
                let Some(found) = found else { continue };
                match is_within_remainder(&expr, &found, point, Direction::Right) {
                    Some(true) => checked += 1,
                    Some(false) => {
                        faults.push(format!("{} at {}: {}", text(&expr), text(point), text(&found)))
                    }
                    None => {}
                }
            }
        }
    }
    assert_none(faults);
    checked
}

#[test]
fn series_of_every_function_agree_with_numeric_values() {
    assert!(sweep(7) > 200);
}

#[test]
#[ignore = "takes half a minute"]
fn all_series_of_every_function_agree_with_numeric_values() {
    assert!(sweep(1) > 1500);
}

/// Long series take the dense paths, and a symbol in the place of 1 takes the general ones.
#[test]
fn long_series_agree_with_the_general_method() {
    let (x, a) = (read("x"), read("a"));
    let long = |expr: &Expr| series(expr, &x, &Expr::zero(), 14, Direction::Right).unwrap();
    for formula in [
        "exp(a*sin(x))",
        "exp(a*(cos(x) - 1))",
        "sin(a*log(1 + x/3))",
        "cosh(a*(sqrt(1 + x) - 1))",
        "exp(a*(sin(x)/x - 1))",
        "cos(a*(sqrt(x) + x^2/7))",
        "atan(a*sin(x))",
        "asin(a*(exp(x) - 1))",
        "erf(a*tan(x))",
        "Si(a*sin(x))",
    ] {
        let general = without_remainder(&long(&read(formula))).at(&a, &Expr::one());
        let special = without_remainder(&long(&read(formula).at(&a, &Expr::one())));
        assert_eq!(is_zero(&(general - special)), Some(true), "{formula}");
    }
    let product = long(&read("exp(x)*sin(x)/sqrt(x)"));
    let sum = long(&read("(exp((1 + I)*x) - exp((1 - I)*x))/(2*I*sqrt(x))"));
    assert_eq!(is_zero(&(without_remainder(&product) - without_remainder(&sum))), Some(true));
}

#[test]
fn there_is_no_series_in_wild_places() {
    for (expr, at) in [("1/(1 + x^a)", "0+"), ("tan(x)", "oo"), ("f(1/x)", "0+"), ("zeta(x)", "1+")]
    {
        let (point, direction) = place(at);
        assert_eq!(series(&read(expr), &read("x"), &point, 3, direction), None, "{expr}");
    }
}

#[test]
fn residues_are_found_at_poles_only() {
    let at = |expr, point| residue(&read(expr), &read("x"), &read(point));
    for (expr, point, stated) in [
        ("1/(x^2 + 1)^3", "I", "-3*I/16"),
        ("exp(I*p*x)/(x^2 + q^2)", "I*q", "-I*exp(-p*q)/(2*q)"),
        ("pi*cot(pi*x)/x^4", "0", "-pi^4/45"),
        ("gamma(x)", "-3", "-1/6"),
        ("log(x)^2/(x^2 + 1)", "-I", "-I*pi^2/8"),
        ("x^a/(1 + x^2)", "I", "I^a/(2*I)"),
        ("cos(x)", "1", "0"),
    ] {
        assert_eq!(is_zero(&(at(expr, point).unwrap() - read(stated))), Some(true), "{expr}");
    }
    for expr in ["exp(1/x)", "exp(-1/x^2)/x", "log(x)/x", "1/sqrt(x)", "1/abs(x)"] {
        assert_eq!(at(expr, "0"), None, "{expr}");
    }
}
