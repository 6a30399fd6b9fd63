//! Values computed by mpmath, and consistency between precisions, which select different methods.

use caracas_arith::{Float, Integer, Rational};

use super::*;
use crate::Ball;
use crate::testing::{assert_encloses_about, assert_encloses_across_axes, assert_same, at, points};

fn call(name: &str, arguments: &[Complex]) -> Complex {
    match (name, arguments) {
        ("gamma", [z]) => gamma(z),
        ("loggamma", [z]) => log_gamma(z),
        ("erf", [z]) => erf(z),
        ("erfc", [z]) => erfc(z),
        ("erfi", [z]) => erfi(z),
        ("erfinv", [z]) => erfinv(z),
        ("fresnels", [z]) => fresnel_s(z),
        ("fresnelc", [z]) => fresnel_c(z),
        ("ei", [z]) => ei(z),
        ("li", [z]) => li(z),
        ("si", [z]) => si(z),
        ("ci", [z]) => ci(z),
        ("shi", [z]) => shi(z),
        ("chi", [z]) => chi(z),
        ("zeta", [z]) => zeta(z),
        ("ellipk", [m]) => elliptic_k(m),
        ("ellipe", [m]) => complete_elliptic_e(m),
        ("ellipf", [z, m]) => elliptic_f(z, m),
        ("ellipe", [z, m]) => elliptic_e(z, m),
        ("zeta", [s, a]) => hurwitz_zeta(s, a),
        ("psi", [n, z]) => polygamma(n, z),
        ("beta", [a, b]) => beta(a, b),
        ("binomial", [n, k]) => binomial(n, k),
        ("expint", [n, z]) => expint(n, z),
        ("lowergamma", [a, z]) => lower_gamma(a, z),
        ("uppergamma", [a, z]) => upper_gamma(a, z),
        ("polylog", [s, z]) => polylog(s, z),
        ("lambertw", [k, z]) => lambert_w(z, k.to_i64().unwrap()),
        ("besselj", [n, z]) => bessel_j(n, z),
        ("bessely", [n, z]) => bessel_y(n, z),
        ("besseli", [n, z]) => bessel_i(n, z),
        ("besselk", [n, z]) => bessel_k(n, z),
        ("betainc", [a, b, x]) => incomplete_beta(a, b, x),
        _ => panic!("no function {name}"),
    }
}

/// A number written as `<integer>e<power of ten>`.
fn decimal(text: &str) -> Ball {
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let power = Complex::from_integer(10, 128).pow_integer(&exponent.parse().ok().unwrap());
    Ball::from_integer(digits.parse::<Integer>().ok().unwrap(), 128) * power.re
}

#[test]
fn values_agree_with_mpmath() {
    let mut faults = Vec::new();
    for line in include_str!("values.txt").lines().filter(|line| !line.starts_with('#')) {
        let [name, arguments @ .., re, im] = &line.split(' ').collect::<Vec<_>>()[..] else {
            panic!("a short line: {line}");
        };
        let point = |text: &&str| {
            let (re, im) = text.split_once(',').unwrap_or((text, "0"));
            Complex::from_f64(re.parse().unwrap(), im.parse().unwrap(), 100)
        };
        let value = call(name, &arguments.iter().map(point).collect::<Vec<_>>());
        let expected = Complex { re: decimal(re), im: decimal(im) };
        if (&value - &expected).upper() > expected.upper().scaled(-78) {
            faults.push(format!(
                "{line}: {} {} {}",
                value.re.to_f64(),
                value.im.to_f64(),
                value.accurate_bits()
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_low_precision_encloses_a_high_one() {
    let third = Complex::from_float(&Float::from_rational(&Rational::new(1, 3), 20), 20);
    let unary =
        ["gamma", "loggamma", "erf", "erfc", "fresnels", "ei", "ci", "shi", "zeta", "ellipe"];
    let binary = ["uppergamma", "lowergamma", "besselj", "bessely", "besselk", "polylog", "zeta"];
    for z in points(3, 16, 30) {
        for name in unary {
            assert_same(
                &call(name, std::slice::from_ref(&z)),
                &call(name, &[z.with_precision(200)]),
                16,
            );
        }
        for name in binary {
            let at = |precision| call(name, &[third.clone(), z.with_precision(precision)]);
            assert_same(&at(30), &at(200), 16);
        }
    }
}

#[test]
fn a_ball_across_a_cut_holds_both_sides() {
    let whole = |n: i64| vec![Complex::from_integer(n, 48)];
    let real = |x: f64| vec![Complex::from_f64(x, 0.0, 48)];
    let unary = ["loggamma", "erfc", "ei", "li", "si", "ci", "chi", "ellipk", "ellipe"];
    let ordered =
        ["uppergamma", "expint", "polylog", "besselj", "bessely", "besseli", "besselk", "zeta"];
    let calls = (unary.map(|name| (name, Vec::new())).into_iter())
        .chain(ordered.iter().flat_map(|&name| [(name, whole(2)), (name, real(0.375))]))
        .chain((-1..=1).map(|branch| ("lambertw", whole(branch))))
        .chain([("lowergamma", real(0.375)), ("betainc", [real(0.375), real(1.5)].concat())]);
    for (name, first) in calls {
        let function = |z: &Complex| call(name, &[&first[..], std::slice::from_ref(z)].concat());
        assert_encloses_across_axes(&function, name);
    }
}

#[test]
fn an_amplitude_across_a_right_angle_holds_both_sides() {
    for m in [at(0.5, 0.0), at(3.0, 0.0), at(-2.0, 0.0), at(0.5, 1.0), at(2.0, -0.5)] {
        for height in [0.0, 0.5, -2.0] {
            let centre = (std::f64::consts::FRAC_PI_2, height);
            assert_encloses_about(&|z| elliptic_f(z, &m), centre, "ellipf");
            assert_encloses_about(&|z| elliptic_e(z, &m), centre, "ellipe");
        }
    }
}

#[test]
fn real_domains_give_real_values() {
    for x in [0.3, 7.0, 900.0].map(|x| Complex::from_f64(x, 0.0, 64) / 3) {
        for name in ["gamma", "loggamma", "erfc", "erfi", "fresnelc", "ei", "li", "si", "ci", "chi"]
        {
            assert!(call(name, std::slice::from_ref(&x)).is_real(), "{name}");
        }
        for name in ["uppergamma", "expint", "psi", "besselj", "bessely", "besseli", "besselk"] {
            assert!(call(name, &[Complex::from_integer(2, 64), x.clone()]).is_real(), "{name}");
        }
        assert!(lambert_w(&x, 0).is_real() && elliptic_f(&x, &fraction(1, 3, &x)).is_real());
    }
}

#[test]
fn poles_are_indeterminate() {
    let whole = |n: i64| Complex::from_integer(n, 64);
    let (zero, one) = (whole(0), whole(1));
    let poles =
        [gamma(&whole(-2)), digamma(&zero), zeta(&one), ei(&zero), erfinv(&one), elliptic_k(&one)];
    assert!(poles.iter().all(|value| !value.is_finite() && !(&one / value).is_finite()));
}
