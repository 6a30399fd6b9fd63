//! Tests of the crate's interface, against stated answers and against quadrature.

mod problems;

use caracas_expr::Expr;
use caracas_testing::assuming;

fn read(text: &str) -> Expr {
    assuming(text, "positive: a b c p q r s; real: m t u; positive integer: j k n")
}
