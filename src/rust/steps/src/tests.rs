//! Every line of a working must be true, so the chains are evaluated and compared.

use caracas_algebra::looks_zero;
use caracas_expr::{Direction, Expr, Matrix};
use caracas_notation::{Formula, Link, expr};

use crate::{Phrase, Step};

fn words(steps: &[Step]) -> String {
    let phrases = steps.iter().flat_map(|step| &step.sentence.0);
    let text = |phrase: &Phrase| match phrase {
        Phrase::Words(words) => words.clone(),
        Phrase::Math(formula) => formula.text(),
    };
    phrases.map(text).collect()
}

fn lines(steps: &[Step]) -> Vec<String> {
    steps.iter().flat_map(|step| &step.formulas).map(Formula::text).collect()
}

fn value(formula: &Formula) -> Expr {
    match formula {
        Formula::Value(value) => value.as_scalar().unwrap().clone(),
        Formula::Sum(terms) => Expr::sum(terms.iter().map(value)),
        Formula::Negated(inner) => -value(inner),
        Formula::Product(factors) => Expr::product(factors.iter().map(value)),
        Formula::Quotient(parts) => value(&parts[0]) / value(&parts[1]),
        Formula::Exp(inner) => value(inner).exp(),
        Formula::Derivative(f, x) => f.derivative(x),
        Formula::Limit(body, x, point, side) => {
            caracas_limits::limit(&value(body), x, point, *side).value().unwrap()
        }
        _ => panic!("{formula:?} has no value"),
    }
}

fn right_sides(step: &Step) -> impl Iterator<Item = Expr> {
    step.formulas.iter().map(|line| match line {
        Formula::Joined(Link::Equals, sides) => value(&sides[1]),
        _ => panic!("{line:?} is no equation"),
    })
}

fn assert_all_equal(steps: &[Step], wanted: &Expr) {
    for side in steps.iter().flat_map(right_sides) {
        assert!(side == *wanted || looks_zero(&(&side - wanted)), "{:#?}", lines(steps));
    }
}

#[test]
fn each_line_of_a_derivative_is_the_derivative() {
    let x = expr("x");
    for (f, rule) in [
        ("x^2*sin(x)", "product rule"),
        ("-3*x*exp(x)*cos(x)", "constant multiple"),
        ("(x - 1)/(x^2 + a)", "quotient rule"),
        ("1/(x*(x + 1))", "product rule"),
        ("5*sin(x^2)^3", "inner function x^2"),
        ("-2*x^x", "logarithmic"),
        ("2^(x^2) - atan(1/x) + 4", "sum rule"),
        ("a*x^n", "power rule"),
        ("besselj(2, 3*x)", "chain rule"),
        ("a", "constant rule"),
    ] {
        let steps = crate::derivative(&expr(f), &x);
        assert!(words(&steps).contains(rule), "{f}: {}", words(&steps));
        assert_all_equal(&steps, &expr(f).derivative(&x));
    }
}

#[test]
fn each_line_of_an_integral_is_an_antiderivative() {
    let x = expr("x");
    for (f, rule) in [
        ("x^2*sin(x)", "by parts"),
        ("x*exp(-x)", "by parts with u = x"),
        ("x^3*exp(2*x)", "by parts 4 times"),
        ("3*exp(2*x)*cos(3*x) + x", "come back"),
        ("x^2*atan(x)", "by parts"),
        ("log(x)^2", "by parts"),
        ("(x + 1)*log(x + 1)", "by parts"),
        ("(x^3 + 1)/(x^2 + 2*x + 5)", "Complete the square"),
        ("(3*x + 5)/((x + 1)^2*(x - 2))", "partial fractions"),
        ("sin(x)^4", "sums"),
        ("x*cos(x^2) - sin(x)^3", "Substitute u = x^2"),
        ("exp(sqrt(x))", "Substitute back"),
        ("1/(x^4 + 1)", "no method for a classroom"),
    ] {
        let steps = crate::antiderivative(&expr(f), &x);
        assert!(words(&steps).contains(rule), "{f}: {}", words(&steps));
        // The substitutions in force, as pairs of a variable and its value.
        let mut inner: Vec<(Expr, Expr)> = Vec::new();
        for step in &steps {
            let sentence = words(std::slice::from_ref(step));
            if sentence.starts_with("Substitute back") {
                inner.pop();
            } else if sentence.starts_with("Substitute")
                && let Phrase::Math(Formula::Joined(_, sides)) = &step.sentence.0[1]
            {
                inner.push((value(&sides[0]), value(&sides[1])));
            }
            let Formula::Joined(_, sides) = &step.formulas[0] else { panic!() };
            let is_aside = inner.is_empty() && sides[0] != Formula::Blank;
            let wanted = if is_aside { value(&sides[0]).derivative(&x) } else { expr(f) };
            let slope = slope(&value(&sides[1]), &x, &inner);
            assert!(looks_zero(&(slope - wanted)), "{sentence}: {:#?}", lines(&steps));
        }
    }
}

/// The total derivative of a line in which the `inner` variables stand for functions of `x`.
fn slope(line: &Expr, x: &Expr, inner: &[(Expr, Expr)]) -> Expr {
    match inner {
        [] => line.derivative(x),
        [(u, value)] => {
            let is_in_x = |term: &Expr| term.depends_on(x);
            let (outer, own): (Vec<_>, Vec<_>) = line.terms().into_iter().partition(is_in_x);
            Expr::sum(outer).derivative(x)
                + Expr::sum(own).derivative(u).at(u, value) * value.derivative(x)
        }
        _ => panic!("the examples substitute once"),
    }
}

#[test]
fn bounds_go_in_only_where_that_is_right() {
    let worked = |f, lower, upper, value| {
        crate::definite_integral(&expr(f), &expr("x"), [&expr(lower), &expr(upper)], &expr(value))
    };
    let plain = worked("x^2", "1", "3", "26/3");
    assert!(lines(&plain).ends_with(&["= 9 - 1/3".into(), "= 26/3".into()]));
    assert!(words(&worked("exp(-x)", "0", "oo", "1")).contains("take the limit"));
    assert!(!words(&worked("1/x^2", "-1", "1", "oo")).contains("fundamental"));
    let joined = words(&worked("1/(2 + cos(x))", "0", "4*pi", "4*pi/sqrt(3)"));
    let place = |word| joined.find(word).unwrap_or_else(|| panic!("no {word} in {joined}"));
    assert!(place("jumps") < place("fundamental"));
}

#[test]
fn each_line_of_a_limit_has_the_limit() {
    for (f, point, value, rule) in [
        ("x^2 + 1", "2", "5", "continuous"),
        ("(x^2 - 1)/(x - 1)", "1", "2", "cancel"),
        ("(1 - cos(x))/x^2", "0", "1/2", "pital"),
        ("(3*x^2 + 1)/(2*x^2 - x)", "-oo", "3/2", "Divide"),
        ("(1 + 2/x)^x", "oo", "exp(2)", "exponential"),
        ("x*log(x)", "0", "0", "Write the product"),
        ("x^2*exp(x)", "-oo", "0", "Write the product"),
        ("sqrt(x^2 + x) - x", "oo", "1/2", "conjugate"),
        ("x^3 - 5*x", "oo", "oo", "highest power"),
        ("1/x - 1/sin(x)", "0", "0", "common denominator"),
        ("x*sin(1/x)", "0", "0", "squeeze"),
        ("x/sqrt(x^2 + 1)", "-oo", "-1", "leading terms"),
        ("exp(x + exp(-x)) - exp(x)", "oo", "1", "no method for a classroom"),
    ] {
        let steps = crate::limit(&expr(f), &expr("x"), &expr(point), Direction::Right);
        assert!(words(&steps).contains(rule), "{f}: {}", words(&steps));
        assert_all_equal(&steps, &expr(value));
    }
}

#[test]
fn equations_show_their_intermediate_forms() {
    let worked = |sides: &[&str], unknowns: &[&str]| {
        let [sides, unknowns] =
            [sides, unknowns].map(|all| all.iter().map(|s| expr(s)).collect::<Vec<_>>());
        let problem: Vec<_> = sides.iter().map(|side| (side.clone(), Expr::zero())).collect();
        crate::equations(&problem, &unknowns, &caracas_solve::solve(&problem, &unknowns).unwrap())
    };
    let shows = |steps: &[Step], line: &str| {
        assert!(lines(steps).iter().any(|own| own == line), "{:#?}", lines(steps));
    };
    shows(&worked(&["x^2 - 5*x + 6"], &["x"]), "(x - 3)*(x - 2) = 0");
    shows(&worked(&["x^2 - x - 1"], &["x"]), "x = (1 +/- sqrt(5))/2");
    shows(&worked(&["exp(2*x) - 3*exp(x) + 2"], &["x"]), "t^2 - 3*t + 2 = 0");
    shows(&worked(&["x^2 + y^2 - 25", "x + y - 7"], &["x", "y"]), "2*y^2 - 14*y + 24 = 0");
    shows(&worked(&["x + y - 3", "x - 2*y"], &["x", "y"]), "Matrix([[1, 0, 2], [0, 1, 1]])");
    assert!(words(&worked(&["sqrt(x + 2) - x"], &["x"])).contains("Reject x = -1"));
}

#[test]
fn a_symbolic_pivot_is_supposed_not_to_vanish() {
    let matrix = Matrix::new(2, 2, ["a", "1", "1", "1"].map(expr).to_vec());
    let steps = crate::row_reduction(&matrix).unwrap();
    assert!(words(&steps).contains("is not 0"));
    assert_eq!(lines(&steps).last().unwrap(), "Matrix([[1, 0], [0, 1]])");
}
