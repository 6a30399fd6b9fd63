//! Forms of an inverse function that have its derivative, and their cuts elsewhere.

use caracas_algebra::distribute;
use caracas_expr::{Expr, Function::*};

use crate::tidy::short_argument;

/// The other forms of a term that is such a function times constants and signs.
pub fn other_forms(term: &Expr, x: &Expr) -> Vec<Expr> {
    let (constant, call) = term
        .partition_factors(|factor| !factor.depends_on(x) || factor.argument_of(Sign).is_some());
    of_call(&call, x).into_iter().map(|form| &constant * form).collect()
}

fn of_call(call: &Expr, x: &Expr) -> Vec<Expr> {
    let Some((function, [w])) = call.as_call() else { return Vec::new() };
    let short = |argument: Expr| short_argument(&argument, x);
    let doubled = || Atanh.of(&short(2 * w / (1 + w.powi(2)))) / 2;
    match function {
        Atan => vec![-short(w.recip()).atan()],
        Acot => vec![-w.atan()],
        Atanh => vec![Atanh.of(&short(w.recip())), doubled()],
        Acoth => vec![Atanh.of(w), doubled()],
        Log if w.contains(&Expr::i()) => {
            w.terms().iter().filter_map(|term| without_winding(w, term, x)).collect()
        }
        Log => vec![w.powi(2).log() / 2],
        _ => Vec::new(),
    }
}

/// The logarithm of a sum that follows one exponential term around the origin.
fn without_winding(sum: &Expr, term: &Expr, x: &Expr) -> Option<Expr> {
    Some(term.split_factors(x).1.as_exp()? + distribute(&(sum / term)).log())
}
