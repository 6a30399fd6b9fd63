//! Numeric values of held integrals, sums, products and derivatives, against closed forms.

use caracas_expr::{Evaluator, Expr, nsolve};
use caracas_notation::{expr, text};
use caracas_testing::assert_none;

fn assert_values(digits: u32, cases: &[(&str, &str)]) {
    let differs = |(held, exact): &(&str, &str)| {
        let [found, expected] = [held, exact].map(|side| text(&expr(side).approximate(digits)));
        (found != expected).then(|| format!("{held}: {found}, not {expected}"))
    };
    let faults: Vec<String> = cases.iter().filter_map(differs).collect();
    assert_none(faults);
}

#[test]
fn integrals_with_singular_ends_and_infinite_ranges() {
    assert_values(
        15,
        &[
            ("Integral(x^x*(log(x) + 1), (x, 1, 2))", "3"),
            ("Integral(1/sqrt(1 - x^2), (x, 1, -1))", "-pi"),
            ("Integral(x^(-99/100), (x, 0, 1))", "100"),
            ("Integral(sqrt(tan(x)), (x, 0, pi/2))", "pi/sqrt(2)"),
            ("Integral(log(x)/(1 - x), (x, 0, 1))", "-pi^2/6"),
            ("Integral((1 - cos(x))/x^2, (x, 0, 1))", "Si(1) + cos(1) - 1"),
            ("Integral(x^3/(exp(x) - 1), (x, 0, oo))", "pi^4/15"),
            ("Integral(exp(x - exp(x)), (x, -oo, oo))", "1"),
            ("Integral(exp(x)/(1 + exp(x))^2, (x, -oo, oo))", "1"),
            ("Integral(x^(-11/10), (x, 1, oo))", "10"),
            ("Integral(exp(x), (x, 0, 1 + I))", "exp(1 + I) - 1"),
            ("Integral(sqrt(x), (x, -1, 1))", "2/3 + 2*I/3"),
        ],
    );
    assert_values(60, &[("Integral(exp(-x^2), (x, -oo, 1))", "sqrt(pi)*(1 + erf(1))/2")]);
}

#[test]
fn integrals_with_kinks_jumps_and_peaks() {
    assert_values(
        15,
        &[
            ("Integral(Abs(x^2 - 2), (x, 0, 2))", "(8*sqrt(2) - 4)/3"),
            ("Integral(1/sqrt(Abs(x - 1/3)), (x, 0, 1))", "2*sqrt(1/3) + 2*sqrt(2/3)"),
            ("Integral(floor(x^2), (x, 0, 2))", "5 - sqrt(2) - sqrt(3)"),
            ("Integral(Max(sin(x), cos(x)), (x, 0, pi))", "1 + sqrt(2)"),
            ("Integral(Piecewise((1, Abs(x - 7) < 1/1000), (0, True)), (x, 0, oo))", "1/500"),
            ("Integral(exp(-x^2) + exp(-(x - 5000)^2), (x, -oo, oo))", "2*sqrt(pi)"),
            (
                "Integral(1/(1 + 10^12*(x - 1/3)^2), (x, 0, 1))",
                "(atan(2*10^6/3) + atan(10^6/3))/10^6",
            ),
            ("Integral(Abs(exp(x) - 2)*exp(-2*x), (x, 0, oo))", "1/2"),
            (
                "Integral(1 + x^(10^7)*(1 - x)^(2*10^7)/beta(10^7 + 1.0, 2*10^7 + 1), (x, 0, 1))",
                "2",
            ),
            ("Integral(x^200*exp(-x), (x, 0, oo))", "factorial(200)"),
        ],
    );
}

#[test]
fn oscillating_integrals() {
    assert_values(
        6,
        &[
            ("Integral(sin(100*x), (x, 0, 3))", "(1 - cos(300))/100"),
            ("Integral(sin(x)/x, (x, 0, oo))", "pi/2"),
            ("Integral(cos(2*x)/(1 + x^2), (x, 0, oo))", "pi*exp(-2)/2"),
            ("Integral(sin(x^2), (x, 0, oo))", "sqrt(pi/8)"),
            ("Integral((1 - cos(x))/x^2, (x, 0, oo))", "pi/2"),
            ("Integral(exp(-x)*Abs(sin(x)), (x, 0, oo))", "coth(pi/2)/2"),
            ("Integral(sin(x), (x, 0, 2*pi))", "0"),
        ],
    );
}

#[test]
fn sums_and_products() {
    assert_values(
        15,
        &[
            ("Sum(1/k, (k, 1, 10^12))", "harmonic(10^12)"),
            ("Sum(Abs(k - 21000), (k, 1, 21000))", "21000*20999/2"),
            ("Sum(1/factorial(k) + exp(-8000)*8000^k/factorial(k), (k, 0, oo))", "E + 1"),
            ("Sum(k, (k, 5, 2))", "-7"),
            ("Sum(1/(factorial(k)*factorial(3 - k)), (k, 0, 9))", "4/3"),
            ("Sum((-30)^k/factorial(k), (k, 0, oo))", "exp(-30)"),
            ("Sum(1000^k/factorial(k), (k, 0, oo))", "exp(1000)"),
            ("Sum(k^(-3/2), (k, 1, oo))", "zeta(3/2)"),
            ("Sum(harmonic(k)/k^2, (k, 1, oo))", "2*zeta(3)"),
            ("Sum((-1)^k/sqrt(k), (k, 1, oo))", "(sqrt(2) - 1)*zeta(1/2)"),
            ("Sum(sin(k)/k, (k, 1, oo))", "(pi - 1)/2"),
            ("Sum(sin(pi*k/2)/k, (k, 1, oo))", "pi/4"),
            ("Sum((2 + (-1)^k)/k^2, (k, 1, oo))", "pi^2/4"),
            ("Sum(1/(k^2 + 10^6), (k, -oo, oo))", "pi*coth(1000*pi)/1000"),
            ("Sum(2^(-k) + KroneckerDelta(k, 777), (k, 0, oo))", "3"),
            ("Product(1 - 1/(4*k^2), (k, 1, oo))", "2/pi"),
            ("Product(k - 3/2, (k, 1, 4))", "-15/16"),
        ],
    );
    assert_values(
        50,
        &[("Sum(1/k^3, (k, 1, oo))", "zeta(3)"), ("Sum((-1)^k/k, (k, 1, oo))", "-log(2)")],
    );
}

#[test]
fn nested_forms_and_derivatives() {
    assert_values(
        10,
        &[
            ("Integral(Integral(x*y, (y, 0, x)), (x, 0, 1))", "1/8"),
            ("Sum(Sum(j/2^k, (j, 1, k)), (k, 1, oo))", "4"),
            ("Sum(Integral(x^k, (x, 0, 1)), (k, 0, 3))", "25/12"),
            ("Subs(Derivative(sin(x), x, x), x, 1)", "-sin(1)"),
            ("Subs(Derivative(zeta(x), x), x, 0)", "-log(2*pi)/2"),
        ],
    );
}

#[test]
fn what_diverges_has_no_value() {
    for held in [
        "Integral(1/x, (x, 0, 1))",
        "Integral(1/x, (x, -1, 1))",
        "Integral(1/(x^2 - 2)^2, (x, 0, 2))",
        "Integral(1/x, (x, 1, oo))",
        "Integral(x/(1 + x^2), (x, -oo, oo))",
        "Integral((1 + 1/x)*sin(x), (x, 1, oo))",
        "Sum(1/k, (k, 1, oo))",
        "Sum(1/sqrt(k), (k, 1, oo))",
        "Sum((-1)^k*(1 + 1/k), (k, 1, oo))",
        "Sum((-2)^k, (k, 1, oo))",
        "Sum(factorial(k)/(-1000)^k, (k, 1, oo))",
        "Sum(1/(k - 500)^2, (k, 1, oo))",
        "Product(1 + 1/k, (k, 1, oo))",
    ] {
        assert!(Evaluator::new(64).value(&expr(held)).is_none(), "{held}");
    }
}

#[test]
fn newton_finds_roots_or_nothing() {
    let solve = |equations: &[&str], start: &[&str]| {
        let read = |texts: &[&str]| texts.iter().map(|t| expr(t)).collect::<Vec<Expr>>();
        let root = nsolve(&read(equations), &read(&["x", "y"][..start.len()]), &read(start), 20)?;
        Some(root.iter().map(text).collect::<Vec<_>>().join(", "))
    };
    assert_eq!(solve(&["cos(x) - x"], &["1"]).unwrap(), "0.73908513321516064166");
    assert_eq!(
        solve(&["x^2 + y^2 - 2", "sin(y)"], &["1", "1/2"]).unwrap(),
        "1.4142135623730950488, 0"
    );
    assert_eq!(solve(&["x^2 + 1"], &["1/2"]), None);
    assert_eq!(solve(&["x - a"], &["1"]), None);
}

#[test]
fn roots_of_polynomials() {
    assert_values(
        40,
        &[("CRootOf(x^3 - 2/3, 0)", "(2/3)^(1/3)"), ("CRootOf(x^4 + 1, 3)", "(1 + I)/sqrt(2)")],
    );
}
