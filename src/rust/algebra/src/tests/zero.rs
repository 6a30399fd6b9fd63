use caracas_expr::{Domain, Expr};

use super::declared;
use crate::{is_zero, is_zero_everywhere, rational_points};

fn failures<'a>(formulas: &[&'a str], is_right: impl Fn(Option<bool>) -> bool) -> Vec<&'a str> {
    formulas.iter().copied().filter(|formula| !is_right(is_zero(&declared(formula)))).collect()
}

#[test]
fn identities_are_seen() {
    let identities = [
        "(x + 1)^2 - x^2 - 2*x - 1",
        "sin(x)^2 + cos(x)^2 - 1",
        "tan(x + y) - (tan(x) + tan(y))/(1 - tan(x)*tan(y))",
        "sin(x/2)^2 - (1 - cos(x))/2",
        "cosh(x) + sinh(x) - exp(x)",
        "f(x*(y + 1)) - f(x*y + x)",
        "log(6) - log(2) - log(3)",
        "log(p*q) - log(p) - log(q)",
        "4^x - 2^(2*x)",
        "x^(y + 1) - x*x^y",
        "gamma(x + 1) - x*gamma(x)",
        "binomial(x, y) - factorial(x)/(factorial(y)*factorial(x - y))",
        "gamma(x)*gamma(1 - x) - pi/sin(pi*x)",
        "sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)",
        "4*atan(1/5) - atan(1/239) - pi/4",
        "atan(p) + atan(1/p) - pi/2",
        "sqrt(4*x + 4) - 2*sqrt(x + 1)",
        "log(p*x + p) - log(p) - log(x + 1)",
        "sqrt(r^2 + 2*r + 1) - abs(r + 1)",
        "sqrt(-p - 1) - I*sqrt(p + 1)",
        "abs(x^2 - 1) - abs(x - 1)*abs(x + 1)",
        "Sum(y[i], (i, 1, n)) - Sum(y[j], (j, 1, n))",
        "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2",
    ];
    assert_eq!(failures(&identities, |answer| answer == Some(true)), [""; 0]);
}

#[test]
fn what_holds_only_in_part_of_the_domain_is_refuted() {
    let partial = [
        "sqrt(x^2) - x",
        "log(x*y) - log(x) - log(y)",
        "log(exp(x)) - x",
        "abs(r) - r",
        "sin(pi*n/2)",
        "f(x) - f(y)",
        "y[i] - y[j]",
        "abs(r[i]) - r[i]",
        "n[i] - n[j]",
        "Sum(y[i]^2, (i, 1, m)) - Sum(y[i], (i, 1, m))^2",
        "exp(pi*sqrt(163)) - 262537412640768744",
        "sin(x)^2 + cos(x)^2 - 1 + 10^(-100)",
        "gamma(x)*gamma(1 - x) - pi/sin(pi*x) + 10^(-400)",
        "cos(x/10^200) - 1",
        "sqrt(10^600 + 1) - 10^300",
        "atan(tan(r/1000)) - r/1000",
        "asin(sin(p/10^6)) - p/10^6",
        "log(exp(x/1000)) - x/1000",
        "sqrt((r - 10^6)^2) + r - 10^6",
        "abs(p - 10^(-6)) - p + 10^(-6)",
        "floor(p/exp(12))",
        "atan(n/1000 - 3001/2000) + atan(2000/(2*n - 3001)) + pi/2",
    ];
    assert_eq!(failures(&partial, |answer| answer == Some(false)), [""; 0]);
}

#[test]
fn breakpoints_are_taken_one_by_one() {
    let verdicts = [
        ("abs(r - 1) + abs(r + 1) - max(2, 2*abs(r))", true),
        ("max(x, y) + min(x, y) - x - y", true),
        ("ifelse(x > 0, x, 0) - max(x, 0)", true),
        ("atan(r) + atan(1/r) - sign(r)*pi/2", true),
        ("sqrt(1 - r)*sqrt(1 + r) - sqrt(1 - r^2)", true),
        ("abs(r)/r - sign(r)", true),
        ("sign(r - 7/3)^2 - 1", false),
        ("floor(r) + floor(-r) + 1", false),
        ("sqrt((r - 10^60)^2) + r - 10^60", false),
        ("ifelse(p > 1000 & p < 1000.001, 1, 0)", false),
    ];
    for (formula, verdict) in verdicts {
        assert_eq!(is_zero_everywhere(&declared(formula)), Some(verdict), "{formula}");
    }
}

#[test]
fn what_the_samples_miss_is_not_called_zero() {
    let hidden = [
        "sqrt((r - 10^60)^2) + r - 10^60",
        "atan(tan(r/10^60)) - r/10^60",
        "atan(n/10^60 - 1/3) + atan(3*10^60/(3*n - 10^60)) + pi/2",
        "sqrt(1 + (cos(p/10^20) - 1)^100) - 1",
        "cos(x/10^20000) - 1",
        "floor(r) + floor(-r) + 1",
        "erf(100) - 1",
        "sin(x)^2 + cos(x)^2 - 1 + exp(-10^6)",
        "tanh(1000 + p) - 1",
    ];
    assert_eq!(failures(&hidden, |answer| answer != Some(true)), [""; 0]);
}

#[test]
fn rounding_is_no_difference() {
    let (m, pi) = (0.626_453_810_742_332_4_f64, std::f64::consts::PI);
    let identities = [
        format!("sin(x + {pi}) + sin(x)"),
        format!("sin(x + {m}) - {}*sin(x) - {}*cos(x)", m.cos(), m.sin()),
        format!("log({m}*x) - log(x) - {}", m.ln()),
    ];
    for formula in identities {
        assert_eq!(is_zero(&declared(&formula)), Some(true), "{formula}");
        assert_eq!(is_zero(&declared(&format!("{formula} + 1e-11"))), Some(false), "{formula}");
    }
    assert_ne!(is_zero(&declared(&format!("{m}*(abs(r - 1000) + r - 1000)"))), Some(true));
}

#[test]
fn rational_points_respect_declarations() {
    let domains =
        [Domain::NEGATIVE, Domain::ODD, Domain::EVEN & Domain::POSITIVE, Domain::IMAGINARY];
    let symbols = domains.map(|domain| Expr::symbol_in("s", domain));
    let values: Vec<_> = rational_points(&symbols).take(50).flatten().collect();
    assert_eq!(values.len(), 200);
    assert!(values.iter().all(|(symbol, value)| value.is(symbol.domain())));
}
