mod data;
mod problems;

use caracas_expr::Expr;
use caracas_testing::assuming;

fn declared(formula: &str) -> Expr {
    assuming(formula, "positive: a b p q; real: t u; positive integer: m r K N")
}
