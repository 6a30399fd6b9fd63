//! SymPy's `Poly(p, x, y)`: a call that remembers a polynomial's generators, so that its methods
//! need not be told. Operations that know nothing of it see `p`.

use std::rc::Rc;

use caracas_expr::{Expr, Form, Value};

use crate::topics::TOPICS;
use crate::{Answer, Input, Named};

/// The topics whose operations take a `Poly` as it is.
const AWARE: [&str; 5] =
    ["Polynomials", "Terms of a polynomial", "Output", "Parts of an expression", "Symbols"];

/// The operations that make a `Poly` of a `Poly`, if their result is a polynomial.
const CLOSED: [&str; 8] =
    ["operator", "diff", "integrate", "subs", "substitute", "expand", "simplify", "doit"];

/// The `Poly` of a polynomial in these generators.
pub(crate) fn wrapped(body: &Expr, generators: &[Expr]) -> Expr {
    let parts = [&[caracas_algebra::distribute(body)], generators].concat();
    Form::Undefined("Poly".into()).apply(parts)
}

/// Whether it is a `Poly`.
pub fn is_poly(expr: &Expr) -> bool {
    expr.as_poly().is_some()
}

/// The polynomial of a `Poly`, and any other expression itself.
pub(crate) fn unwrapped(expr: &Expr) -> Expr {
    expr.as_poly().map_or(expr, |(body, _)| body).clone()
}

/// Replaces each `Poly` among the inputs that `operation` would not understand, and gives their
/// generators.
pub(crate) fn open(operation: &str, inputs: &mut [Named<Input>]) -> Vec<Expr> {
    let is_aware = || {
        let aware = TOPICS.iter().filter(|(title, _)| AWARE.contains(title));
        aware.flat_map(|(_, rows)| *rows).any(|row| row.names().any(|name| name == operation))
    };
    let mut all = Vec::new();
    for (_, input) in inputs {
        let found = match input {
            Input::List(items) => open(operation, items),
            Input::Value(value) => match value.as_scalar().and_then(Expr::as_poly) {
                Some((body, generators)) if !is_aware() => {
                    let generators = generators.to_vec();
                    *value = Rc::new(body.clone().into());
                    generators
                }
                _ => continue,
            },
            _ => continue,
        };
        let new: Vec<Expr> = found.into_iter().filter(|own| !all.contains(own)).collect();
        all.extend(new);
    }
    all
}

/// The answer of an operation for which [`open`] found these generators.
pub(crate) fn close(operation: &str, mut generators: Vec<Expr>, answer: Answer) -> Answer {
    let Answer::Value(Value::Scalar(body)) = &answer else { return answer };
    if operation.starts_with("subs") {
        generators.retain(|generator| body.contains(generator));
    }
    let is_polynomial = |generator| caracas_algebra::is_polynomial(body, generator);
    let stays = !generators.is_empty() && CLOSED.contains(&operation) && !body.is_condition();
    if stays && generators.iter().all(is_polynomial) {
        wrapped(body, &generators).into()
    } else {
        answer
    }
}
