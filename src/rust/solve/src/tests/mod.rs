mod floats;
mod forms;
mod problems;
mod properties;
mod zeros;

use caracas_expr::{Expr, Form, Relation};
use caracas_notation::text;
use caracas_testing::assuming;

use crate::{Solved, Unsolved};

/// Equations between semicolons, and unknowns between spaces.
fn read(equations: &str, unknowns: &str, assumptions: &str) -> (Vec<Expr>, Vec<Expr>) {
    let read = |formula| assuming(formula, assumptions);
    (equations.split(';').map(read).collect(), unknowns.split_whitespace().map(read).collect())
}

fn solved(equations: &str, unknowns: &str, assumptions: &str) -> Result<Solved, Unsolved> {
    let (equations, unknowns) = read(equations, unknowns, assumptions);
    solve(&equations, &unknowns)
}

/// Solves equalities, and expressions that are to be 0.
fn solve(equations: &[Expr], unknowns: &[Expr]) -> Result<Solved, Unsolved> {
    let sides = |equation: &Expr| match equation.args_of_form(&Form::Relation(Relation::Equal)) {
        Some([left, right]) => (left.clone(), right.clone()),
        _ => (equation.clone(), Expr::zero()),
    };
    crate::solve(&equations.iter().map(sides).collect::<Vec<_>>(), unknowns)
}

fn written(solved: &Result<Solved, Unsolved>) -> String {
    let pair = |(x, value): &(Expr, Expr)| format!("{} = {}", text(x), text(value));
    let solution = |pairs: &Vec<_>| pairs.iter().map(pair).collect::<Vec<_>>().join(", ");
    match solved {
        Ok(solved) => solved.solutions.iter().map(solution).collect::<Vec<_>>().join("; "),
        Err(reason) => format!("{reason:?}"),
    }
}
