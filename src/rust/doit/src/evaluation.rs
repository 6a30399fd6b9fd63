//! Carries out held derivatives, substitutions, limits, integrals, sums and products.

use caracas_definite::integrate;
use caracas_expr::{Domain, Expr, Form, Kind};
use caracas_integrals::antiderivative;
use caracas_limits::{Outcome, differentiator};
use caracas_runtime::stack::descend;
use caracas_sums::{product, summation};

use crate::limit;

/// Does every held operation that can be done, innermost first. One that has been shown to have
/// no value, such as a limit of an oscillation, becomes NaN.
pub fn doit(expr: &Expr) -> Expr {
    expr.transform(|node, recurse| match node.kind() {
        _ if !node.has_form() => node.clone(),
        Kind::Form(Form::Integral, args) if args.len() == 4 => {
            let (lower, upper) = (recurse(&args[2]), recurse(&args[3]));
            integrate(&body_between(&args[0], &args[1], &lower, &upper), &args[1], &lower, &upper)
        }
        // The last case of a conditional result holds the very problem that gave the result.
        Kind::Form(Form::Piecewise, _) => node.map_children(|part| {
            let is_held = |node: &Expr| node.as_binding().is_some();
            let result = recurse(part);
            let is_repeated = part.find(is_held).iter().any(|held| result.contains(held));
            if is_repeated && result.any(|node| node.as_pieces().is_some()) {
                part.clone()
            } else {
                result
            }
        }),
        // A nested sum is easier while the range of the outer index is known.
        Kind::Form(Form::Summation, _) if !node.any(is_analytic_operation) => {
            done(node).unwrap_or_else(|| node.map_children(recurse))
        }
        // A limit does the operations in its body itself.
        Kind::Form(Form::Limit(_), args) if !args[2].has_form() => {
            done(node).unwrap_or_else(|| node.map_children(recurse))
        }
        _ => {
            let node = node.map_children(recurse);
            done(&node).unwrap_or(node)
        }
    })
}

fn is_analytic_operation(node: &Expr) -> bool {
    matches!(
        node.kind(),
        Kind::Form(Form::Integral | Form::Limit(_) | Form::Derivative | Form::Subs, _)
    )
}

/// The body of an integral with its own held operations done. They may rely on the variable being
/// real, and on its sign.
fn body_between(body: &Expr, variable: &Expr, lower: &Expr, upper: &Expr) -> Expr {
    let ends = lower.domain() | upper.domain();
    let domain = match ends {
        _ if ends.within(Domain::EXTENDED_POSITIVE | Domain::ZERO) => Domain::POSITIVE,
        _ if ends.within(Domain::EXTENDED_NEGATIVE | Domain::ZERO) => Domain::NEGATIVE,
        _ if ends.within(Domain::EXTENDED_REAL) => Domain::REAL,
        _ => variable.domain(),
    };
    let Some(symbol) = variable.as_symbol().filter(|_| body.has_form()) else {
        return body.clone();
    };
    let narrowed = body.at(variable, &Expr::symbol_in(symbol.name(), domain));
    descend(|| doit(&narrowed)).at(variable, variable)
}

fn done(node: &Expr) -> Option<Expr> {
    let Kind::Form(form, args) = node.kind() else { return None };
    match (form, &args[..]) {
        (Form::Derivative, [body, variables @ ..]) => {
            Some(variables.iter().fold(body.clone(), |body, x| differentiator(x).of(&body)))
        }
        (Form::Subs, [body, variable, point]) => Some(body.at(variable, point)),
        (Form::Integral, [body, variable]) => antiderivative(body, variable),
        (Form::Limit(direction), [body, variable, point]) => {
            value_or_nan(limit(body, variable, point, *direction))
        }
        (Form::Summation | Form::IndexedProduct, [body, index, lower, upper]) => {
            let method = if *form == Form::Summation { summation } else { product };
            value_or_nan(method(body, index, lower, upper))
        }
        _ => None,
    }
}

fn value_or_nan(outcome: Outcome) -> Option<Expr> {
    if let Outcome::DoesNotExist(_) = outcome { Some(Expr::nan()) } else { outcome.value() }
}
