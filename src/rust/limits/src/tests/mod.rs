//! Tests of the crate's interface, against stated answers and against numeric values.

mod limits;
mod random;
mod series;

use caracas_ball::Complex;
use caracas_expr::{Direction, Evaluator, Expr};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_testing::{assignments, assuming};

fn read(text: &str) -> Expr {
    assuming(text, "complex: a b c; positive integer: k m n; positive: p q r t; real: u v")
}

/// The expression with numbers for its parameters.
fn instance(expr: &Expr) -> Expr {
    expr.subs(&assignments("a=7/5 b=3/7 c=-2/3 k=3 m=5 p=5/4 q=4/7 r=7/3 t=2/3 u=-3/4 v=6/5"))
}

/// A point and a side, written as `0+`, `1-`, `2` for both sides, or `oo`.
fn place(text: &str) -> (Expr, Direction) {
    match (text.strip_suffix('+'), text.strip_suffix('-')) {
        (Some(point), _) => (read(point), Direction::Right),
        (_, Some(point)) => (read(point), Direction::Left),
        _ => (read(text), Direction::Both),
    }
}

/// The place at which the distance to the point, or at infinity its reciprocal, is `2^-bits`.
fn near(point: &Expr, direction: Direction, bits: i64) -> Expr {
    match point.infinity_sign() {
        Some(sign) => Expr::from(2).powi(bits) * i64::from(sign),
        None => {
            point + Expr::from(2).powi(-bits) * if direction == Direction::Left { -1 } else { 1 }
        }
    }
}

fn value_at(expr: &Expr, variable: &Expr, place: &Expr, precision: u32) -> Option<Complex> {
    let mut evaluator = Evaluator::new(precision);
    let value = evaluator.value(place)?;
    evaluator.bind(variable, value);
    attempt(20 * MILLISECOND, || evaluator.value(expr))?.filter(Complex::is_finite)
}
