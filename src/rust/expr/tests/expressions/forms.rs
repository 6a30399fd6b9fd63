//! The forms that automatic simplification gives.

use caracas_notation::text;
use caracas_testing::assuming;

/// Checks pairs of input and text, in which `p` is positive, `q` negative, `r` real and `n` an integer.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let declared = "positive: p; negative: q; real: r; integer: n";
    for (input, wanted) in cases {
        assert_eq!(text(&assuming(input, declared)), *wanted, "{input}");
    }
}

#[test]
fn like_terms_and_factors_merge() {
    check(&[
        ("x + y + x - y", "2*x"),
        ("2*(x + 1)", "2*x + 2"),
        ("x*y*x/y", "x^2"),
        ("x^a*x^a*x^b", "x^(2*a)*x^b"),
        ("2^x*3^x", "6^x"),
        ("exp(x)*exp(2*x)", "exp(3*x)"),
    ]);
}

#[test]
fn radicals_are_reduced() {
    check(&[
        ("sqrt(8)*sqrt(3)", "2*sqrt(6)"),
        ("1/sqrt(2)", "sqrt(2)/2"),
        ("sqrt(-4)", "2*I"),
        ("(-16)^(1/3)", "2*(-2)^(1/3)"),
        ("sqrt(3 + 4*I)", "2 + I"),
        ("sqrt(-2*I)", "1 - I"),
    ]);
}

#[test]
fn branch_cuts_are_respected() {
    check(&[
        ("sqrt(x^2)", "sqrt(x^2)"),
        ("sqrt(r^2)", "abs(r)"),
        ("sqrt(p^2*x)", "p*sqrt(x)"),
        ("sqrt(-2*q)", "sqrt(2)*sqrt(-q)"),
        ("sqrt(q*x)", "sqrt(-q)*sqrt(-x)"),
        ("log(exp(x))", "log(exp(x))"),
        ("log(exp(r))", "r"),
        ("exp(x)^y", "exp(x)^y"),
        ("log(-2)", "log(2) + I*pi"),
        ("log(abs(acoth(I)))", "log(abs(acoth(I)))"),
    ]);
}

#[test]
fn exponentials_separate() {
    check(&[
        ("exp(x + 2*log(y))", "y^2*exp(x)"),
        ("exp(x + 0.5)", "1.64872127070013*exp(x)"),
        ("exp(x - 1000.5)", "exp(x - 1000.5)"),
        ("2^(x/log(2))", "exp(x)"),
        ("exp(I*pi)", "-1"),
    ]);
}

#[test]
fn angles_are_reduced() {
    check(&[
        ("sin(7*pi/6)", "-1/2"),
        ("cos(2.5*pi)", "0"),
        ("cos(n*pi)", "(-1)^n"),
        ("sin(x - pi/4)", "-cos(x + pi/4)"),
        ("cos(pi/4 - x)", "sin(x + pi/4)"),
        ("asin(sin(2))", "-2 + pi"),
        ("acos(cos(4))", "-4 + 2*pi"),
        ("atan(tan(2))", "2 - pi"),
    ]);
}

#[test]
fn complex_parts_are_found() {
    check(&[
        ("re(x^2)", "re(x)^2 - im(x)^2"),
        ("sign(-2*x)*sign(y - x)", "-sign(x)*sign(-x + y)"),
        ("im(log(x))", "arg(x)"),
        ("abs(3 + 4*I)", "5"),
        ("abs(-2/x)", "2/abs(x)"),
        ("conjugate(r + I*p)", "-I*p + r"),
    ]);
}

#[test]
fn infinities_absorb_or_are_undefined() {
    check(&[
        ("oo + 1", "Inf"),
        ("oo - oo", "nan"),
        ("0*oo", "nan"),
        ("1/0", "zInf"),
        ("(1/2)^oo", "0"),
        ("1^oo", "nan"),
    ]);
}

#[test]
fn conditions_are_decided_by_assumptions() {
    check(&[
        ("p + 1 > 0", "True"),
        ("r^2 < 0", "False"),
        ("x^2 >= 0", "x^2 >= 0"),
        ("Piecewise((1, p < 0), (x, True))", "x"),
    ]);
}
