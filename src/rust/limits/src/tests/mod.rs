//! Tests of the crate's interface, against stated answers and against numeric values.

mod limits;
mod random;
mod series;

use caracas_ball::Complex;
use caracas_expr::{Direction, Domain, Evaluator, Expr};
use caracas_runtime::budget::{MILLISECOND, attempt};

/// Each name's declaration, and the value that it takes in numeric checks.
const SYMBOLS: [(&str, Domain, (i64, i64)); 12] = [
    ("a", Domain::COMPLEX, (7, 5)),
    ("b", Domain::COMPLEX, (3, 7)),
    ("c", Domain::COMPLEX, (-2, 3)),
    ("k", Domain::INTEGER, (3, 1)),
    ("m", Domain::INTEGER, (5, 1)),
    ("n", Domain::INTEGER, (0, 1)),
    ("p", Domain::POSITIVE, (5, 4)),
    ("q", Domain::POSITIVE, (4, 7)),
    ("r", Domain::POSITIVE, (7, 3)),
    ("t", Domain::POSITIVE, (2, 3)),
    ("u", Domain::REAL, (-3, 4)),
    ("v", Domain::REAL, (6, 5)),
];

/// Reads an expression whose symbols are declared by their names. Whole ones are positive.
fn read(text: &str) -> Expr {
    let declared = SYMBOLS.map(|(name, domain, _)| {
        let domain = if domain == Domain::INTEGER { domain & Domain::POSITIVE } else { domain };
        (Expr::symbol(name), Expr::symbol_in(name, domain))
    });
    caracas_notation::expr(text).subs(&declared)
}

/// The expression with numbers for its parameters.
fn instance(expr: &Expr) -> Expr {
    let parameters = SYMBOLS.iter().filter(|(name, ..)| *name != "n");
    let pairs = parameters.map(|&(name, _, (p, q))| (Expr::symbol(name), Expr::ratio(p, q)));
    expr.subs(&pairs.collect::<Vec<_>>())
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

/// The fields of each line of a data file that is not a comment.
fn rows(file: &str) -> impl Iterator<Item = Vec<&str>> {
    let lines = file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.split(';').map(str::trim).collect())
}

fn assert_none(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<String> = faults.into_iter().collect();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}
