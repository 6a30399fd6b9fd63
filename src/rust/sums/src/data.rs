//! Sums over data such as `y[i]`, or over unknown functions. What is free of the index moves outside,
//! and the terms that are free of the data are summed. Powers such as `(y[i] - a)^2` stay whole.

use caracas_assume::{Attempt, Otherwise};
use caracas_expr::{Expr, Form, Kind};

use crate::outcome::Closed;
use crate::range::Range;
use crate::telescoping;

fn is_datum(node: &Expr) -> bool {
    matches!(node.kind(), Kind::Form(Form::Indexed | Form::Undefined(_), _))
}

pub(crate) fn occurs_in(body: &Expr, index: &Expr) -> bool {
    body.has_form() && body.any(|node| is_datum(node) && node.depends_on(index))
}

pub(crate) fn sum(body: &Expr, range: &Range) -> Attempt<Closed> {
    let held = |term: &Expr| {
        let (constant, varying) = term.split_factors(&range.index);
        constant * range.held(&Form::Summation, &varying)
    };
    if range.is_infinite() {
        return Ok(held(body).into());
    }
    telescoping::sum(body, range).otherwise(|| {
        let (data, plain): (Vec<_>, Vec<_>) =
            linear_parts(body, range).into_iter().partition(|term| occurs_in(term, &range.index));
        let (constant, varying) = Expr::sum(plain).split_terms(&range.index);
        let summed = crate::sum::evaluated(&varying, range).otherwise(|| Ok(held(&varying)))?;
        let counted = Expr::sum(constant.terms().iter().map(|term| term * range.count()));
        Ok((summed + counted + Expr::sum(data.iter().map(held))).into())
    })
}

/// The terms, after multiplying out a sum that stands beside nothing but constants and plain data.
fn linear_parts(body: &Expr, range: &Range) -> Vec<Expr> {
    let parts = |term: Expr| {
        let is_plain =
            |factor: &&Expr| !factor.depends_on(&range.index) || is_datum(factor.as_power().0);
        let others: Vec<&Expr> =
            term.symbolic_factors().iter().filter(|factor| !is_plain(factor)).collect();
        match others[..] {
            [sum] if sum.is_sum() => {
                let cofactor = &term / sum;
                sum.terms()
                    .iter()
                    .flat_map(|inner| linear_parts(&(inner * &cofactor), range))
                    .collect()
            }
            _ => vec![term.clone()],
        }
    };
    body.terms().into_iter().flat_map(parts).collect()
}
