//! The densities, probabilities and quantiles, against each other.

use caracas_expr::Expr;
use caracas_notation::{expr, text};

use super::{CONTINUOUS, DISCRETE, assert_close, read};

#[test]
fn continuous_families_are_consistent() {
    let (x, point) = (expr("x"), expr("2/7"));
    for (name, parameters) in CONTINUOUS {
        let call =
            |prefix, flags| read(&format!("{prefix}{name}(x, {parameters}{flags})")).unwrap();
        let check = |actual: Expr, expected: Expr| {
            assert_close(&actual.at(&x, &point), &expected.at(&x, &point), name);
        };
        let (density, probability, quantile) = (call("d", ""), call("p", ""), call("q", ""));
        check(probability.derivative(&x), density.clone());
        check(call("d", ", log = TRUE").exp(), density.clone());
        check(call("p", ", lower = FALSE, log = TRUE").exp(), 1 - &probability);
        check(probability.at(&x, &quantile), x.clone());
        check(quantile.derivative(&x), density.at(&x, &quantile).recip());
        check(call("q", ", lower.tail = FALSE"), quantile.at(&x, &(1 - &x)));
    }
}

#[test]
fn discrete_families_are_consistent() {
    for (name, parameters) in DISCRETE {
        let at =
            |prefix, point: &str| read(&format!("{prefix}{name}({point}, {parameters})")).unwrap();
        let mut total = Expr::zero();
        for count in 0..5 {
            total += at("d", &count.to_string());
            assert_close(&at("p", &count.to_string()), &total, name);
            assert_close(&at("q", &text(&total)), &count.into(), name);
            assert_close(
                &at("q", &format!("{} + 1/10^6", text(&total))),
                &(count + 1).into(),
                name,
            );
        }
    }
}

#[test]
fn log_densities_are_sums_of_logarithms() {
    for (call, expected) in [
        ("dnorm(x, m, sqrt(v), log = TRUE)", "-log(v)/2 - log(2*pi)/2 - (x - m)^2/(2*v)"),
        ("dpois(y, exp(a), TRUE)", "a*y - exp(a) - lgamma(y + 1)"),
        ("dbinom(y, 1, plogis(a), log = TRUE)", "a*y - log(1 + exp(a))"),
        ("dexp(x, 1/m, log = TRUE)", "-log(m) - x/m"),
        ("dgeom(y, p, log = TRUE)", "log(p) + y*log(1 - p)"),
    ] {
        assert_eq!(text(&read(call).unwrap()), text(&expr(expected)));
    }
}

#[test]
fn points_outside_the_support_are_known() {
    for (call, expected) in [
        ("dexp(-1, a)", "0"),
        ("dpois(1/2, a, log = TRUE)", "-Inf"),
        ("dbinom(2, 1, p)", "0"),
        ("punif(2)", "1"),
        ("plnorm(0, lower.tail = FALSE)", "1"),
        ("pt(-Inf, k)", "0"),
        ("qcauchy(1)", "Inf"),
        ("qexp(2)", "NaN"),
        ("dunif(NaN)", "NaN"),
        ("qpois(1, 0)", "0"),
        ("qgeom(1/2, 1)", "0"),
        ("qbinom(1/2, 5, 1)", "5"),
    ] {
        assert_eq!(read(call).unwrap(), expr(expected), "{call}");
    }
}

#[test]
fn a_distribution_function_has_its_values_wherever_its_point_goes() {
    for (name, parameters) in CONTINUOUS.iter().chain(&DISCRETE) {
        for flags in ["", ", lower = FALSE", ", log = TRUE"] {
            let at = |point: &str| read(&format!("p{name}({point}, {parameters}{flags})")).unwrap();
            for point in ["-5/2", "-1/2", "0", "1/2", "1", "8"] {
                let (later, at_once) = (at("x").at(&expr("x"), &expr(point)), at(point));
                if later != at_once {
                    assert_close(&later, &at_once, &format!("{name} at {point}{flags}"));
                }
            }
        }
    }
}

#[test]
fn only_terms_of_likelihoods_are_without_pieces() {
    for (call, expected) in [
        ("punif(x, 0, t)", "Piecewise((0, x < 0), (x/t, x <= t), (1, True))"),
        ("punif(2, 0, t)", "Piecewise((2/t, 2 <= t), (1, True))"),
        ("ppois(1, a)", "Piecewise(((a + 1)*exp(-a), a >= 0), (NaN, True))"),
        ("ppois(0, a)", "exp(-a)"),
        ("pexp(exp(x))", "1 - exp(-exp(x))"),
        ("pexp(x, a)", "1 - exp(-a*x)"),
        ("pexp(y[i] - a)", "1 - exp(a - y[i])"),
        ("pweibull(x, 2, s, lower = FALSE, log = TRUE)", "-x^2/s^2"),
    ] {
        assert_eq!(text(&read(call).unwrap()), text(&expr(expected)));
    }
}

#[test]
fn faults_name_the_parameter() {
    for (call, expected) in [
        ("dgamma(x, s = 2)", "`shape` or `scale`"),
        ("dgamma(x, a, rate = 2, scale = 3)", "not both"),
        ("dnbinom(x, 3)", "needs `prob` or `mu`"),
        ("dnorm(x, 0, -1)", "positive number as `sd`"),
        ("dbinom(x, 3, 2)", "probability as `prob`"),
        ("dgeom(x, 0)", "positive probability as `prob`"),
        ("dt(x, 3, 1)", "noncentral"),
        ("dunif(x, 2, 1)", "`min` below `max`"),
    ] {
        let message = read(call).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}
