//! Integrals of each kind, checked numerically on both sides of 0.

use caracas_arith::Rational;
use caracas_notation::expr;
use caracas_runtime::budget::spent;

use super::{integral, solves, verify_at, x};
use crate::{ALLOWANCE, antiderivative};

#[test]
fn rational_functions() {
    solves(
        "(x^5 - 7)/(x^2*(x + 3)^2); (3*x + 8)/(x^2 + 2*x + 7)^3; x/(x^3 - 11); 1/(x^4 + 9);
        (x + 2)/(x^4 - 5*x^2 + 3); 1/(x^5 - 32); x/(x^7 + 1); 1/(x^6 - 2*x^3 + 4);
        1/(x^3 + 2*x + 5); x/(x^3 - 6*x + 2); 1/(x^5 - x + 3); (x^2 + 2)/(x^4 - x^2 + 4);
        (2*x + 1)/(x^4 + 2*x^3 + 3*x^2 + 2*x + 5); x^3*(x - 2)^30",
    );
}

#[test]
fn rational_functions_with_parameters() {
    solves(
        "x^2/(a*x^2 + b*x + c)^2; 1/((x - a)^2*(x^2 + b)); x/(a*x^3 + b); 1/(x^4 + a);
        1/(x^2 - 2*sqrt(3)*x + 3); x/(x^2 + 2*x*cos(a) + 1); x^3*(a*x + b)^c",
    );
}

#[test]
fn radicals() {
    solves(
        "x^2/sqrt(3*x + 5); sqrt(2*x + 1)/x^3; 1/(x^(1/2) + 2*x^(1/5)); sqrt((x - 1)/(x + 3))/x;
        x^4/sqrt(7 - x^2); sqrt(2*x^2 + x + 3)/(x + 1)^2; 1/((x^2 + 3)*sqrt(x^2 + x + 2));
        1/((x^2 - 2)*sqrt(x^2 + 5)); 1/((x^4 + 1)*sqrt(x^2 + x + 3)); x/sqrt(a*x^2 + b*x + c); sqrt(a^2 - x^2)/x;
        x/(x^3 + 5)^(2/3); (2*x^4 + 1)^(1/4)/x^2; 1/(3 + sqrt(x) + sqrt(x + 2));
        sqrt(2 + sqrt(x + 3)); sqrt(x^2 + sqrt(x^4 + 4))/((x + 2)*sqrt(x^4 + 4)); sqrt(2*x + sqrt(4*x^2 + 3)); 1/(x + sqrt(x^2 - x + 4))",
    );
}

#[test]
fn pseudo_elliptic_integrals() {
    solves(
        "(x^2 - 2)/((x^2 + 2)*sqrt(x^4 + 4)); (x + 2)/((x - 4)*sqrt(x^3 + 8));
        1/((x + 2)*(8 - x^3)^(1/3)); (2*x + 1)/sqrt(x^4 + 2*x^3 + x^2 + 3)",
    );
}

#[test]
fn roots_keep_their_branch() {
    solves(
        "sqrt(x^4 + 3*x^2); sqrt(x^2 - 2*x + 1)*exp(x); sqrt(x + 1)*sqrt(x + 3); x*asec(2*x);
        sqrt(1 + cos(2*x)); sqrt(4 + 1/x^2); sqrt(1 - sin(x))*x; acsc(x)^2/x^3; sqrt(a*x)/sqrt(x);
        acos(sqrt(1 - x^2))^2/sqrt(1 - x^2); sqrt(sin(x)^3*cos(x))/cos(x)^4",
    );
}

#[test]
fn distant_branch_points_are_found() {
    let at = |f: &str, points: [i64; 2], parameter: i64| {
        let points = points.map(|point| Rational::new(2 * point + 1, 2));
        assert_eq!(verify_at(&expr(f), &integral(f), &points, &[parameter.into()]), 2);
    };
    at("sqrt(x^2 - 200000*x + 10000000000)", [3, 200_000], 1);
    at("sqrt((x - 5000)^2*(x - 5001)^2)", [5000, 5001], 1);
    at("sqrt((log(x) - 20)^2)/x", [3, 1_000_000_000], 1);
    at("sqrt((700 - a)*x)*exp(x)", [-1, -3], 900);
}

#[test]
fn trigonometric_and_hyperbolic_functions() {
    solves(
        "sin(3*x)^4*cos(3*x)^2; sin(x)^5/cos(x)^2; csc(x)^5; tan(2*x + 1)^5; sin(2*x)*cos(5*x)^2;
        1/(7 + 2*sin(x) - 3*cos(x)); 1/(a + b*sin(x))^2; sin(x)/(2*sin(x) + 5*cos(x));
        sin(2*x)/cos(3*x); 1/(cos(x)*cos(x + a)); sqrt(cot(x)); sin(x)*sqrt(3 + cos(2*x));
        sinh(x)^4; 1/(2 + 3*cosh(x)); coth(x)^3; sech(2*x)^5; sinh(x)*cos(2*x);
        x^3*cos(2*x); x*exp(2*x)*sin(3*x); x*cot(x)^2; x*sin(x)/cos(x)^2",
    );
}

#[test]
fn exponentials_logarithms_and_inverse_functions() {
    solves(
        "1/(3 + exp(2*x))^2; 3^x/(9^x + 2); sqrt(exp(x) + 4); x^5*exp(-x^2); x^4*2^x;
        (x + 1)*exp(x)/(x + 2)^2; x^a*log(x)^3; log(x^2 + x + 1)/x^2; cos(2*log(x));
        x^2*acos(x)^2; x^3*acot(x); atanh(sqrt(x)); exp(2*acos(x)); asinh(x)/x^2; LambertW(2*x)",
    );
}

#[test]
fn integrals_that_need_undetermined_coefficients() {
    solves(
        "exp(x)*(sin(x) + cos(x) + 2)/(cos(x) + 2)^2;
        (x*cos(x) - sin(x))/(x + sin(x))^2; (1 - log(x))/(x^2 - log(x)^2);
        (x - 1)*exp(x)/(x^2 + x*exp(x)); exp(x + 1/x)*(x^2 + x - 1)/x",
    );
}

#[test]
fn special_functions() {
    solves(
        "x^2*exp(-3*x^2 + x); exp(a*x^2); exp(2*x)/(x^2 - 1); x^2/log(x)^2; cos(3*x + 1)/x^2;
        cosh(x)/(x + 2); x^2*sin(2*x^2 + x); x^a*exp(-2*x); exp(-x^2 - 4/x^2); log(x)/(x + 3);
        log(x)^2/(x + 5); x/(exp(x) + 2); x^2*erf(2*x); x*Ei(x); Si(2*x); x*fresnels(x); exp(1/(x + 9) + 1);
        x^a*(2 - x)^b; 1/sqrt(x^3 + 30); sqrt(3 + cos(x)); 1/sqrt(5 - sin(x)^2)",
    );
}

#[test]
fn pieces() {
    solves(
        "x*abs(x - 1); abs(x^2 - 2); exp(-abs(x - a)); Max(x, 1 - x^2); abs(abs(x) - 1);
        sign(x)*cos(x); Heaviside(x - 1)*exp(x); log(abs(x + 1)); abs(cos(x)); abs(exp(x) - 2); cos(sqrt(x^2) + 1);
        Piecewise((x^2, x < 0), (sin(x), x < 1), (2, True))",
    );
}

#[test]
fn the_search_gives_up_within_its_allowance() {
    let hopeless = [
        "x^x",
        "sin(sin(x))",
        "exp(x)*tan(x^2)/log(x)",
        "f(x)*x",
        "abs(x^3 + I)",
        "sqrt(x^5 + x + 3)",
    ];
    for f in hopeless {
        let before = spent();
        assert_eq!(antiderivative(&expr(f), &x()), None, "{f}");
        assert!(spent() - before < 2 * ALLOWANCE, "{f}");
    }
}
