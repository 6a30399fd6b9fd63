//! Splitting equations at absolute values, signs, extrema and `Piecewise`.

use std::slice::from_ref;

use caracas_analysis::{has_pieces, pieces};
use caracas_expr::{Domain, Expr, Form, Function, Relation};
use caracas_runtime::budget::spend;

use crate::check::depends_on_any;

const MOST_CASES: usize = 4096;

/// Equations without pieces, and the conditions under which they are the original ones.
#[derive(Clone)]
pub(crate) struct Case {
    pub equations: Vec<Expr>,
    pub conditions: Vec<Expr>,
}

/// The cases that may have solutions.
#[derive(Default)]
pub(crate) struct Cases {
    pub all: Vec<Case>,
    /// Whether the argument of an absolute value or a sign was taken to be real.
    pub assumes_real: bool,
}

/// All cases, unless there are too many.
pub(crate) fn split(equations: &[Expr], unknowns: &[Expr]) -> Option<Cases> {
    let given = Case { equations: equations.to_vec(), conditions: Vec::new() };
    let (mut pending, mut done) = (vec![given], Cases::default());
    while let Some(case) = pending.pop() {
        spend(100);
        if case.equations.iter().any(|equation| equation.is(Domain::NONZERO)) {
            continue;
        }
        let is_split = |node: &Expr| has_pieces(node) && depends_on_any(node, unknowns);
        let nodes = case.equations.iter().flat_map(|equation| equation.find(is_split));
        // The outermost goes first, since its other pieces may do without the inner ones.
        let Some(node) = nodes.max_by_key(Expr::size) else {
            done.all.push(case);
            continue;
        };
        let modulus = node.argument_of(Function::Abs).or_else(|| node.argument_of(Function::Sign));
        done.assumes_real |= modulus.is_some_and(|arg| !arg.is(Domain::REAL));
        pending.extend(pieces(&node).iter().rev().filter_map(|piece| case.with(&node, piece)));
        if pending.len() + done.all.len() > MOST_CASES {
            return None;
        }
    }
    Some(done)
}

impl Case {
    /// With one piece in place of `node`, unless its condition cannot hold.
    fn with(&self, node: &Expr, (value, condition): &(Expr, Expr)) -> Option<Case> {
        let chosen = |expr: &Expr| expr.replace(|part| (part == node).then(|| value.clone()));
        let mut equations: Vec<Expr> = self.equations.iter().map(chosen).collect();
        let mut conditions = self.conditions.clone();
        for part in condition.args_of_form(&Form::And).unwrap_or(from_ref(condition)) {
            match part.args_of_form(&Form::Relation(Relation::Equal)) {
                Some(sides) => equations.push(&sides[0] - &sides[1]),
                None => conditions.push(part.clone()),
            }
        }
        let is_possible = Form::And.apply(conditions.clone()).as_truth() != Some(false);
        is_possible.then_some(Case { equations, conditions })
    }
}
