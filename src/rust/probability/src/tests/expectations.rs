//! Expectations, against quadrature, partial sums and the textbook.

use std::cell::RefCell;

use caracas_algebra::is_zero;
use caracas_expr::{Expr, Form};
use caracas_notation::calls::Call;
use caracas_notation::{Scope, expr, parse_with, text};

use super::{CONTINUOUS, DISCRETE, assert_close, read};
use crate::{Distribution, Failure, Model};

fn distribution(call: &str) -> Distribution {
    let found = RefCell::new(None);
    let hook = |call: &Call| {
        *found.borrow_mut() = Distribution::read(call, &Expr::zero().into())?.unwrap().pop();
        Some(Ok(Expr::zero().into()))
    };
    parse_with(call, &Scope { calls: Some(&hook), ..Scope::default() }).unwrap();
    found.into_inner().unwrap()
}

/// Reads `x ~ dnorm(0, 1); y ~ ...`.
fn model(laws: &str) -> Model {
    let mut model = Model::default();
    for (variable, call) in laws.split(';').filter_map(|law| law.split_once('~')) {
        model.add(&expr(variable), distribution(call)).unwrap();
    }
    model
}

fn variance(f: &str, laws: &str) -> Result<Expr, Failure> {
    Ok(model(laws).covariances(&[expr(f)])?.entries()[0].clone())
}

#[test]
fn formulas_agree_with_quadrature() {
    for (name, parameters) in &CONTINUOUS[..11] {
        let call = format!("d{name}({parameters})");
        let support = distribution(&call).law().support();
        let f = expr(match *name {
            "norm" => "x^3*exp(x/3) + x^2",
            "logis" => "x^4 + x^3 + exp(x/2)",
            "t" | "unif" => "x^4 + x^3 + x",
            "beta" => "x*log(x)*log(1 - x) + x^2 + x^pi*x*(1 - x)^pi*sqrt(1 - x)",
            "gamma" | "exp" | "chisq" => "x*exp(-x)*log(x) + sqrt(x) + x^3",
            _ => "x^2 + log(x)^2",
        });
        let weighted = &f * read(&format!("d{name}(x, {parameters})")).unwrap();
        let integral = Form::Integral.apply([weighted, expr("x"), support.lower, support.upper]);
        assert_close(&model(&format!("x ~ {call}")).expectation(&f).unwrap(), &integral, name);
    }
}

#[test]
fn formulas_agree_with_partial_sums() {
    let f = expr("x^3 + x*(1/2)^x + (-1)^x");
    for (name, parameters) in DISCRETE {
        let term = |k: i64| {
            f.at(&expr("x"), &k.into()) * read(&format!("d{name}({k}, {parameters})")).unwrap()
        };
        let mean = model(&format!("x ~ d{name}({parameters})")).expectation(&f).unwrap();
        assert_close(&mean, &Expr::sum((0..60).map(term)), name);
    }
}

#[test]
fn variances_are_the_textbooks() {
    for (f, laws, expected) in [
        ("x", "x ~ dbeta(a, b)", "a*b/((a + b)^2*(a + b + 1))"),
        ("y", "y ~ dnbinom(k, mu = m)", "m + m^2/k"),
        ("log(x)", "x ~ dgamma(a, b)", "trigamma(a)"),
        ("y", "p ~ dbeta(a, b); y ~ dbinom(n, p)", "n*a*b*(a + b + n)/((a + b)^2*(a + b + 1))"),
        ("y", "v ~ dgamma(3, b); y ~ dnorm(m, 1/sqrt(v))", "b/2"),
        ("Sum(y[i], (i, 1, n))/n", "y[i] ~ dpois(a)", "a/n"),
        ("Sum(y[i], (i, 1, n))/n", "m ~ dnorm(0, t); y[i] ~ dnorm(m, s)", "t^2 + s^2/n"),
        ("y[1] - y[2]", "y[i] ~ dnorm(0, s[i])", "s[1]^2 + s[2]^2"),
        (
            "Sum((y[i] - Sum(y[j], (j, 1, n))/n)^2, (i, 1, n))/(n - 1)",
            "y[i] ~ dnorm(m, s)",
            "2*s^4/(n - 1)",
        ),
    ] {
        let found = variance(f, laws).unwrap();
        assert_eq!(is_zero(&(&found - expr(expected))), Some(true), "{f}: {}", text(&found));
    }
}

#[test]
fn expectations_are_the_textbooks() {
    for (f, laws, expected) in [
        ("ifelse(y > 1, y, 0)", "y ~ dpois(a)", "a - a*exp(-a)"),
        ("ifelse(y == 0 | y > 5, 1, 0)", "y ~ dbinom(3, p)", "(1 - p)^3"),
        ("Product(y[i], (i, 1, n))", "y[i] ~ dpois(a)", "a^n"),
        ("Conj(z)*x", "x ~ dexp()", "Conj(z)"),
    ] {
        let found = model(laws).expectation(&expr(f)).unwrap();
        assert_eq!(is_zero(&(&found - expr(expected))), Some(true), "{f}: {}", text(&found));
    }
}

#[test]
fn a_moment_that_may_not_exist_has_its_condition() {
    let expected = "Piecewise((k/(k - 2), k > 2), (NaN, True))";
    assert_eq!(text(&variance("x", "x ~ dt(k)").unwrap()), text(&expr(expected)));
}

#[test]
fn a_condition_on_an_index_stays_inside_its_sum() {
    let mean = model("y[i] ~ dt(k[i])").expectation(&expr("Sum(y[i]^2, (i, 1, n))")).unwrap();
    let expected = "Sum(Piecewise((k[i]/(k[i] - 2), k[i] > 2), (NaN, True)), (i, 1, n))";
    assert_eq!(text(&mean), text(&expr(expected)));
}

#[test]
fn moments_that_do_not_exist_are_refused() {
    for (f, laws) in [
        ("x", "x ~ dcauchy()"),
        ("x*sin(x)", "x ~ dcauchy()"),
        ("x^2", "x ~ dt(2)"),
        ("1/x", "x ~ dexp(a)"),
        ("1/x", "x ~ dnorm()"),
        ("exp(2*x)", "x ~ dexp(1)"),
        ("log(x)", "x ~ dpois(a)"),
        ("y/x", "y ~ dnorm(); x ~ dnorm()"),
        ("3^x", "x ~ dgeom(1/2)"),
        ("x*y", "x ~ dcauchy(); y ~ dnorm()"),
        ("y", "x ~ dexp(); y ~ dnorm(0, 1/x)"),
    ] {
        assert_eq!(model(laws).expectation(&expr(f)), Err(Failure::NoMoment(expr("x"))), "{f}");
    }
}

#[test]
fn infinite_parts_may_cancel() {
    let mean = model("x ~ dexp()").expectation(&expr("(1 - exp(-x))/x")).unwrap();
    assert_close(&mean, &expr("log(2)"), "Frullani's integral");
}
