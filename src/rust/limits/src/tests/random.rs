//! Random compositions of functions, whose series and leading terms must fit their values.

use caracas_arith::Random;
use caracas_expr::{Direction, Expr};
use caracas_notation::text;
use caracas_testing::assert_none;

use super::series::is_within_remainder;
use super::{near, read, value_at};
use crate::{leading_term, series};

const LEAVES: [&str; 6] = ["x", "-x", "1/x", "x^2", "1 + x", "x - 1"];
const SHAPES: [&str; 24] = [
    "y + z",
    "y - z",
    "y - z",
    "y*z",
    "y/z",
    "y^z",
    "exp(y)",
    "exp(-y)",
    "log(y)",
    "log(1 + y)",
    "sqrt(y)",
    "y^(1/3)",
    "sin(y)",
    "cos(y)",
    "tan(y)",
    "atan(y)",
    "asin(y)",
    "acosh(y)",
    "atanh(y)",
    "tanh(y)",
    "abs(y)",
    "erf(y)",
    "gamma(y)",
    "I*y",
];

fn composition(random: &mut Random, depth: u32) -> Expr {
    let mut pick = |list: &[&str]| read(list[random.below(list.len() as u64) as usize]);
    if depth == 0 {
        return pick(&LEAVES);
    }
    let shape = pick(&SHAPES);
    let slots = [("y", depth - 1), ("z", depth / 2)];
    shape.subs(&slots.map(|(name, depth)| (read(name), composition(random, depth))))
}

/// Whether the ratio to the leading term is near 1, or at least clearly on its way there.
fn is_asymptotic(expr: &Expr, term: &Expr) -> Option<bool> {
    let (x, gap) = (read("x"), expr / term - 1);
    let size = |bits| {
        let value = value_at(&gap, &x, &near(&Expr::zero(), Direction::Right, bits), 500)?;
        (value.radius().to_f64() < 1e-3).then(|| value.upper().to_f64())
    };
    let (far, close) = (size(12)?, size(48)?);
    Some(close < 0.05 || close < 0.9 * far)
}

#[test]
fn series_and_leading_terms_of_random_expressions_fit_their_values() {
    let (x, zero, mut checked, mut faults) = (read("x"), Expr::zero(), 0, Vec::new());
    for seed in 0..120 {
        let expr = composition(&mut Random::new(seed), 3);
        let found = series(&expr, &x, &zero, 2, Direction::Right);
        let term = leading_term(&expr, &x, &zero, Direction::Right);
        let term = term.map(|term| term.coefficient * term.scale);
        let verdicts = [
            found.and_then(|s| Some((is_within_remainder(&expr, &s, &zero, Direction::Right)?, s))),
            term.and_then(|term| Some((is_asymptotic(&expr, &term)?, term))),
        ];
        for (fits, answer) in verdicts.into_iter().flatten() {
            checked += 1;
            faults.extend((!fits).then(|| format!("{seed} {}: {}", text(&expr), text(&answer))));
        }
    }
    assert_none(faults);
    assert!(checked > 120, "only {checked} answers were checked");
}
