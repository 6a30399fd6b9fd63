//! What needs no equation solver. The rest is tested through definite integrals.

use caracas_assume::{Facts, Failure};
use caracas_expr::Expr;
use caracas_notation::text;
use caracas_testing::assuming;

use crate::{Analysis, Interval, RealZeros, is_smooth_and_real, on_side};

fn real(formula: &str) -> Expr {
    assuming(formula, "real: x a")
}

#[test]
fn a_sign_picks_a_piece() {
    let sides =
        |node| [-1, 0, 1].map(|side| text(&on_side(&real(node), &real("x"), side).unwrap()));
    assert_eq!(sides("Abs(x)"), ["-x", "x", "x"]);
    assert_eq!(sides("Heaviside(-x, 1/3)"), ["1", "1/3", "0"]);
    assert_eq!(sides("Min(a, a + x)")[0], "a + x");
    assert_eq!(on_side(&real("Abs(x + I)"), &real("x"), 1), None);
}

#[test]
fn breakpoints_ascend_or_wait_for_an_answer() {
    let (facts, line) = (Facts::default(), Interval::of(&real("x")));
    let analysis = Analysis::new(&facts, |_, _, _, _| RealZeros::default());
    let points = |formula| analysis.breakpoints(&real(formula), &line);
    assert_eq!(points("Abs(x - 2)/(x + 1) + log(x)"), Ok(["-1", "0", "2"].map(real).into()));
    assert!(matches!(points("Abs(x - a)/x"), Err(Failure::Question(_))));
    assert_eq!(points("tan(x)"), Err(Failure::Unknown));
}

#[test]
fn smoothness_follows_from_the_definitions() {
    let is_smooth = |formula| is_smooth_and_real(&real(formula), &real("x"));
    assert!(is_smooth("erfi(x) + log(1 + x^2)"));
    assert!(!is_smooth("Abs(x)") && !is_smooth("floor(x)") && !is_smooth("atan(1/x)"));
}
