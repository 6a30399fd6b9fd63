//! Every tool keeps the value of random expressions, at negative and complex points too.

use caracas_algebra::Sampler;
use caracas_arith::Random;
use caracas_expr::Function::*;
use caracas_expr::{Expr, Function};
use caracas_notation::text;
use caracas_testing::{assert_none, scaled};

use super::{declared, differ};
use crate::*;

/// The shapes from which an expression is built; `u` and `v` are replaced by simple arguments.
type Theme = &'static [&'static str];

#[rustfmt::skip]
const POWERS: Theme = &[
    "u^v", "u^(v + 1)", "(u*v)^y", "u^y", "v^(-y)", "(u^2)^y", "(u/v)^r", "u^r", "exp(u)", "2^u",
    "exp(v*log(u))", "4^u", "(-u)^n", "(-1)^n", "(u^v)^(1/3)", "u",
];
#[rustfmt::skip]
const LOGARITHMS: Theme = &[
    "log(u)", "log(v)", "log(u*v)", "log(u/v)", "log(u^2)", "log(-u)", "log(exp(u))", "log(12)",
    "log(sqrt(u))", "log(u^r)", "log(1/u)", "log(2*u)", "r*log(u)",
];
#[rustfmt::skip]
const RADICALS: Theme = &[
    "sqrt(u)", "sqrt(v)", "sqrt(u*v)", "sqrt(u^2)", "sqrt(1/u)", "sqrt(-u)", "sqrt(1 - u^2)", "u",
    "sqrt(3 - 2*sqrt(2))", "sqrt(2)", "sqrt(2*sqrt(6) - 5)", "I", "u^(3/2)", "sqrt(u^2 - 2*u + 1)",
    "sqrt(4 + 3*sqrt(2))",
];
#[rustfmt::skip]
const WAVES: Theme = &[
    "sin(u)", "cos(u)", "tan(u)", "sin(2*u)", "cos(u - v)", "sin(v)^2", "cos(v)^2", "sec(u)",
    "cot(v)", "sinh(u)", "cosh(u)", "tanh(2*u)", "exp(u)", "exp(-u)", "exp(I*u)", "sin(u + pi/3)",
];
#[rustfmt::skip]
const GAMMAS: Theme = &[
    "gamma(u)", "gamma(u + 1)", "gamma(1 - u)", "gamma(2*u)", "gamma(u + 1/2)", "factorial(u)",
    "u", "binomial(u, v)", "binomial(u + 1, v)", "factorial(u - v)", "beta(u, v + 1)",
    "factorial(v)", "loggamma(u)", "loggamma(u + 1)", "polygamma(1, u + 1)", "polygamma(1, u)",
];
#[rustfmt::skip]
const PIECES: Theme = &[
    "abs(u)", "sign(u)", "u", "abs(u*v)", "abs(r - 1)", "(1 - r)", "sign(r - 1)", "Max(r, p)",
    "Min(r, p)", "Heaviside(r)", "Heaviside(-r)", "Piecewise((u, r > 0), (abs(r), True))", "re(u)",
    "Piecewise((1, r < -1), (v, 2*r < 1), (sign(r), True))", "im(u)", "conjugate(u)",
];
#[rustfmt::skip]
const INVERSES: Theme = &[
    "asin(u)", "acos(u)", "atan(u)", "atan(1/u)", "acot(u)", "asec(u)", "acsc(u)", "asinh(u)",
    "acosh(u)", "atanh(u)", "acoth(u)", "asech(u)", "acsch(u)", "erf(u)", "erfc(u)", "erfi(u)",
    "log(u)", "atan(1/2)", "atan(3)",
];

#[rustfmt::skip]
const MIXED: Theme = &[
    "u", "(1 - u)", "(2*u - 2*v)", "(u^2 - 1)", "(-u - 1/u)", "(1 - u)^y", "exp(-u)",
    "(1 + exp(u))", "log(p)", "log(p + 1)", "abs(1 - r)", "sqrt(u - 1)", "gamma(2 - u)",
    "(1 - cos(u))", "sin(u)", "Sum(u - 2*k*v, (k, 1, 3))",
];

fn random_expression(theme: Theme, seed: u64) -> Expr {
    const ARGUMENTS: [&str; 9] = ["x", "x", "y", "r", "p", "q", "n", "x - 1", "p + r"];
    let mut random = Random::new(seed);
    let pairs =
        ["u", "v"].map(|name| (Expr::symbol(name), declared(random.pick::<&str>(&ARGUMENTS))));
    let shapes: Vec<Expr> =
        (0..3).map(|_| declared(random.pick::<&str>(theme)).subs(&pairs)).collect();
    let term = |random: &mut Random| {
        let count = random.range(1, 2);
        let factors =
            (0..count).map(|_| random.pick(&shapes).clone().powi(*random.pick(&[1, 1, 2, -1])));
        Expr::product(factors.collect::<Vec<_>>()) * *random.pick(&[1, 1, -1, 2])
    };
    let (a, b, c) = (term(&mut random), term(&mut random), term(&mut random));
    match random.below(4) {
        0 => a + b + c,
        1 => a * b * c,
        2 => a / (b + c),
        _ => (a + b) * c,
    }
}

#[track_caller]
fn keeps_values(themes: &[Theme], usual: u64, tool: impl Fn(&Expr) -> Expr) {
    let mut failures = Vec::new();
    for input in
        themes.iter().flat_map(|t| (0..scaled(usual)).map(|seed| random_expression(t, seed)))
    {
        let result = tool(&input);
        let is_defined = Sampler::new(&input).value(0, 128).is_some();
        if is_defined && (result.has_non_finite() || differ(&input, &result)) {
            failures.push(format!("{} => {}", text(&input), text(&result)));
        }
    }
    assert_none(failures);
}

#[test]
fn simplify_keeps_values_and_never_lengthens() {
    keeps_values(
        &[POWERS, LOGARITHMS, RADICALS, WAVES, GAMMAS, PIECES, INVERSES, MIXED],
        15,
        |input| {
            let result = simplify(input);
            assert!(size(&result) <= size(input), "{} grew", text(input));
            result
        },
    );
}

#[test]
fn the_tools_keep_values() {
    keeps_values(&[POWERS, RADICALS], 40, |input| powsimp(input, false));
    keeps_values(&[POWERS, RADICALS], 40, |input| powdenest(input, false));
    keeps_values(&[LOGARITHMS], 60, |input| logcombine(input, false));
    keeps_values(&[RADICALS], 40, radsimp);
    keeps_values(&[RADICALS], 40, sqrtdenest);
    keeps_values(&[RADICALS, POWERS], 20, ratsimp);
    keeps_values(&[WAVES], 20, trigsimp);
    keeps_values(&[WAVES], 30, product_to_sum);
    keeps_values(&[GAMMAS], 20, gammasimp);
    keeps_values(&[PIECES], 60, piecewise_fold);
}

#[test]
fn rewriting_keeps_values() {
    let functions = Function::ALL.iter().map(|&function| Target::Function(function));
    let targets: Vec<_> =
        functions.chain([Target::Exp, Target::SinCos, Target::Piecewise]).collect();
    for shape in [POWERS, WAVES, GAMMAS, PIECES, INVERSES].concat() {
        for name in ["x", "r"] {
            let input = declared(shape).at(&Expr::symbol("u"), &declared(name));
            for &target in &targets {
                let result = rewrite(&input, target);
                assert!(!differ(&input, &result), "{} => {}", text(&input), text(&result));
            }
        }
    }
    assert_eq!(Target::named("gamma"), Some(Target::Function(Gamma)));
}
