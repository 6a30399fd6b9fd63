//! The forms that each tool gives.

use caracas_arith::Rational;
use caracas_expr::Expr;
use caracas_notation::text;
use caracas_runtime::budget::{MILLISECOND, spent};
use caracas_testing::assert_none;

use super::{declared, differ};
use crate::*;

/// Checks the printed result for each `input => result`, and reports all that differ.
#[track_caller]
fn check(tool: impl Fn(&Expr) -> Expr, cases: &[&str]) {
    let failures = cases.iter().filter_map(|case| {
        let (input, wanted) = case.split_once(" => ").unwrap_or((case, case));
        let result = text(&tool(&declared(input)));
        (result != wanted).then(|| format!("{case}, not {result}"))
    });
    let failures: Vec<String> = failures.collect();
    assert_none(failures);
}

#[test]
fn simplify_leaves_good_forms_alone() {
    check(
        simplify,
        &[
            "a/2 + d/2 - sqrt(a^2 - 2*a*d + 4*b*c + d^2)/2",
            "a*x^2/2 + b*x^3/3 + sqrt(2)*sqrt(pi)*c*fresnels(sqrt(2)*x/sqrt(pi))/2",
            "exp(x)/(exp(x) + 1)^2",
            "1/(1 + exp(-x))",
            "p*(1 - p)",
            "x + 1/x",
            "x^2 - 1",
            "0.3*x + 0.25*y^2",
            "1 + x + x^2/2 + O(x^3)",
        ],
    );
}

#[test]
fn simplify_prefers_the_usual_spelling() {
    check(
        simplify,
        &[
            "1/v - a^2/(v^2*(1 + 3*a^2/v)) => (2*a^2 + v)/(v*(3*a^2 + v))",
            "1/x + 1/y => (x + y)/(x*y)",
            "1/x + 1/(1 - x) => 1/(x*(1 - x))",
            "2*sin(x)*cos(x) => sin(2*x)",
            "cos(x)/sin(x) => 1/tan(x)",
            "log(1/(1 + exp(-r))/(1 - 1/(1 + exp(-r)))) => r",
            "(0.5*x^2 + 0.5*x)/(x + 1) => 0.5*x",
            "2*x + 3 > x + 1 => x > -2",
            "c/(-a/2 - sqrt(a^2 + 4*b*c)/2) => -2*c/(a + sqrt(a^2 + 4*b*c))",
            "(-log(x) - 1/log(x))*log(x)*log(y) => -(log(x)^2 + 1)*log(y)",
            "c/(d/2 - a/2 - sqrt(b)/2) => -2*c/(a + sqrt(b) - d)",
            "re(x)^2 + im(x)^2 - abs(x)^2 => 0",
            "exp(x)^2/(1 + exp(x))^2 - exp(x)/(1 + exp(x)) => -exp(x)/(exp(x) + 1)^2",
            "cos(pi/7) + cos(3*pi/7) + cos(5*pi/7) => 1/2",
            "(2 + sqrt(5))^(1/3) - (sqrt(5) - 2)^(1/3) => 1",
            "exp(I*pi/3) + exp(-I*pi/3) => 1",
            "exp(pi*sqrt(163)) - 262537412640768743 => -262537412640768743 + exp(sqrt(163)*pi)",
        ],
    );
}

#[test]
fn simplify_works_inside_held_sums_and_integrals() {
    check(
        simplify,
        &[
            "Sum(y[i]/a - (1 - y[i])/(1 - a), (i, 1, m)) + Sum(1/(1 - a), (i, 1, m)) => Sum(y[i], (i, 1, m))/(a*(1 - a))",
            "Integral(sqrt(x^2)*f(x)/x, (x, 0, Inf)) => Integral(f(x), (x, 0, Inf))",
            "Sum((a - y[i])/s^2, (i, 1, m)) => Sum(a - y[i], (i, 1, m))/s^2",
            "Integral(f(x)*sin(x)^2, x) + Integral(f(x)*cos(x)^2, x) => Integral(f(x), x)",
            "Sum(1/k - 1/(k + 1), (k, 1, Inf)) => Sum(1/(k*(k + 1)), (k, 1, Inf))",
        ],
    );
}

#[test]
fn effort_is_bounded_on_a_large_hessian() {
    let terms =
        (1..=12).map(|i| declared(&format!("log(1 + exp(a*x{i} + b*sin(c*x{i}))/(c + x{i}^2))")));
    let likelihood = Expr::sum(terms);
    let variables = ["a", "b", "c"].map(Expr::symbol);
    let (mut simplifier, start) = (Simplifier::default(), spent());
    for (a, b) in variables.iter().flat_map(|a| variables.iter().map(move |b| (a, b))) {
        let entry = likelihood.derivative(a).derivative(b);
        assert!(size(&simplifier.simplify(&entry)) < size(&entry));
    }
    assert!(spent() - start < 2000 * MILLISECOND);
}

#[test]
fn powers_merge_where_that_is_valid() {
    check(
        |x| powsimp(x, false),
        &[
            "x^a*x^b => x^(a + b)",
            "x^a*y^a",
            "p^a*y^a => (p*y)^a",
            "x^n/y^n => (x/y)^n",
            "exp(x)*exp(y) => exp(x + y)",
            "4^x/2^(2*x) => 1",
        ],
    );
    check(|x| powsimp(x, true), &["x^a*y^a => (x*y)^a"]);
    check(
        |x| powdenest(x, false),
        &["(x^a)^b", "exp(a*log(x)) => x^a", "(p^r*q^2)^a => p^(a*r)*q^(2*a)"],
    );
    check(|x| powdenest(x, true), &["(x^a)^b => x^(a*b)", "sqrt(x^2) => x"]);
}

#[test]
fn logarithms_combine_where_that_is_valid() {
    check(
        |x| logcombine(x, false),
        &[
            "log(x) + log(y)",
            "log(p) + 2*log(q) => log(p*q^2)",
            "log(x) - log(p) => log(x/p)",
            "a*log(p) + a*log(q) => a*log(p*q)",
        ],
    );
    check(
        |x| logcombine(x, true),
        &["log(x) + 2*log(y) => log(x*y^2)", "a*log(x) - log(y) => log(x^a/y)"],
    );
}

#[test]
fn radicals_are_cleared_and_denested() {
    check(
        radsimp,
        &[
            "1/(1 + sqrt(2)) => -1 + sqrt(2)",
            "1/(sqrt(a) + sqrt(b)) => (sqrt(a) - sqrt(b))/(a - b)",
            "1/(2 + I) => 2/5 - I/5",
            "1/(x + sqrt(x^2))",
        ],
    );
    check(
        sqrtdenest,
        &[
            "sqrt(5 + 2*sqrt(6)) => sqrt(2) + sqrt(3)",
            "sqrt(3 - 2*sqrt(2)) => -1 + sqrt(2)",
            "sqrt(1 + sqrt(2))",
            "sqrt(1 + exp(3/2))",
            "sqrt(sqrt(pi) + pi + 4)",
            "sqrt(10 + 2*sqrt(6) + 2*sqrt(10) + 2*sqrt(15)) => sqrt(2) + sqrt(3) + sqrt(5)",
        ],
    );
    let nested = declared("sqrt(4 + 3*sqrt(2))");
    assert!(sqrtdenest(&nested) != nested && !differ(&nested, &sqrtdenest(&nested)));
}

#[test]
fn trigonometric_forms() {
    check(
        trigsimp,
        &["sin(x)^2 + cos(x)^2 => 1", "log(cosh(x)^2 - 1) => log(sinh(x)^2)", "x^2 + 2*x + 1"],
    );
    check(
        product_to_sum,
        &[
            "sin(x)^2 => 1/2 - cos(2*x)/2",
            "2*sin(3*x)*cos(x) => sin(2*x) + sin(4*x)",
            "2*sinh(x)^2 => cosh(2*x) - 1",
        ],
    );
}

#[test]
fn gamma_forms() {
    check(
        gammasimp,
        &[
            "gamma(x + 2)/gamma(x) => x*(x + 1)",
            "x*gamma(x) => gamma(x + 1)",
            "binomial(x + 1, k + 1)/binomial(x, k) => (x + 1)/(k + 1)",
        ],
    );
}

#[test]
fn floats_are_recognised() {
    check(
        |x| nsimplify(x, &Recognition::default()),
        &[
            "0.125*x => x/8",
            "0.333333333333333 => 1/3",
            "0.30000000000000004 => 3/10",
            "0.123456789 => 123456789/1000000000",
            "1.4142135623730951 => sqrt(2)",
            "1.5707963267948966 => pi/2",
            "0.6931471805599453 => log(2)",
            "1.618033988749895 => 1/2 + sqrt(5)/2",
            "0.3989422804014327 => sqrt(2)/(2*sqrt(pi))",
        ],
    );
    let loose = Recognition { tolerance: Some(Rational::new(1, 100)), ..Recognition::default() };
    check(|x| nsimplify(x, &loose), &["pi => 22/7", "0.33 => 1/3"]);
}

#[test]
fn rewritten_forms() {
    let to = |name| move |x: &Expr| rewrite(x, Target::named(name).expect("a known target"));
    check(to("exp"), &["cosh(x) => exp(x)/2 + exp(-x)/2", "x^a => exp(a*log(x))"]);
    check(to("cos"), &["exp(I*x) => I*sin(x) + cos(x)", "sec(x) => 1/cos(x)"]);
    check(to("tan"), &["sin(x) => 2*tan(x/2)/(tan(x/2)^2 + 1)"]);
    check(to("gamma"), &["factorial(x) => gamma(x + 1)"]);
    check(to("factorial"), &["binomial(m, k) => factorial(m)/(factorial(k)*factorial(-k + m))"]);
    check(to("erf"), &["erfc(x) => 1 - erf(x)"]);
    check(to("Piecewise"), &["Abs(r) => Piecewise((r, r >= 0), (-r, True))", "abs(x)"]);
}

#[test]
fn pieces_fold() {
    check(
        piecewise_fold,
        &[
            "x*Piecewise((1, r > 0), (2, True)) => Piecewise((x, r > 0), (2*x, True))",
            "Piecewise((1, r < 0), (2, True)) + Piecewise((10, r < 1), (20, True)) => Piecewise((11, r < 0), (12, r < 1), (22, True))",
        ],
    );
}
