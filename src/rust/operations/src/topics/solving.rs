//! Equations and systems.

use caracas_algebra::{Ring, is_polynomial};
use caracas_expr::{Expr, Form, Matrix, Relation, Value};
use caracas_notation::text;
use caracas_poly::{Order, groebner};
use caracas_solve::{Solution, Solved, Unsolved, solve};

use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::internal("solve_sys", &["lhs", "rhs", "vars"], |args| {
        let (solved, unknowns) = solve_sys(args)?;
        Ok(Answer::list(solved.solutions.iter().map(|solution| record(solution, &unknowns))))
    }),
    Operation::new("solve", &["f", "dict", "..."], "Solves equations.", solve_by_name),
];

/// The solutions for the arguments `lhs`, `rhs` and `vars`, and the unknowns.
pub(super) fn solve_sys(args: &Arguments) -> Result<(Solved, Vec<Expr>)> {
    let mut equations = equations(&args.get("lhs")?)?;
    if let Some(rhs) = args.given("rhs") {
        let sides = finite_values(&rhs, rhs.expressions()?)?;
        if sides.len() != 1 && sides.len() != equations.len() {
            let (wanted, given) = (equations.len(), sides.len());
            let complaint = format!("must have one entry or as many as `lhs` ({wanted}), not {given}.");
            return Err(rhs.error(ErrorKind::Shape, complaint));
        }
        equations = equations.iter().zip(sides.iter().cycle()).map(|(a, b)| a - b).collect();
    }
    let unknowns = unknowns(&[args.get("vars")?], &equations)?;
    Ok((solved(&equations, &unknowns)?, unknowns))
}

/// Expressions that are to be 0, from expressions and equalities.
fn equations(argument: &Argument) -> Result<Vec<Expr>> {
    let side = |expr: Expr| match (expr.args_of_form(&Form::Relation(Relation::Equal)), expr.as_truth()) {
        (Some(sides), _) => &sides[0] - &sides[1],
        (_, Some(holds)) => Expr::from(i64::from(!holds)),
        _ => expr,
    };
    finite_values(argument, argument.expressions()?.into_iter().map(side).collect())
}

fn finite_values(argument: &Argument, exprs: Vec<Expr>) -> Result<Vec<Expr>> {
    let is_infinite = |expr: &Expr| expr.terms().iter().any(|t| t.has_non_finite() && !t.has_form());
    match () {
        () if exprs.is_empty() => Err(argument.error(ErrorKind::Shape, "must not be empty.")),
        () if exprs.iter().any(Expr::is_condition) => {
            Err(argument.error(ErrorKind::Argument, "must hold equations, not inequalities."))
        }
        () if exprs.iter().any(is_infinite) => {
            Err(argument.error(ErrorKind::Argument, "must not hold infinite or missing values."))
        }
        () => Ok(exprs),
    }
}

/// The distinct unknowns that some arguments name, or all symbols if there are no arguments.
fn unknowns(arguments: &[Argument], equations: &[Expr]) -> Result<Vec<Expr>> {
    if arguments.is_empty() {
        return Ok(Form::Undefined("all".into()).apply(equations).free_symbols());
    }
    let mut unknowns = Vec::new();
    for argument in arguments {
        for target in argument.targets()? {
            let is_name = target.as_symbol().is_some()
                || matches!(target.kind(), caracas_expr::Kind::Form(Form::Indexed | Form::Undefined(_) | Form::Derivative, _));
            if !is_name {
                let complaint = format!("must hold variables, but `{}` is not one.", text(&target));
                return Err(argument.error(ErrorKind::Argument, complaint));
            }
            if !unknowns.contains(&target) {
                unknowns.push(target);
            }
        }
        if unknowns.is_empty() {
            return Err(argument.error(ErrorKind::Shape, "must not be empty."));
        }
    }
    Ok(unknowns)
}

fn solved(equations: &[Expr], unknowns: &[Expr]) -> Result<Solved> {
    const NUMERIC: &str = "For a numeric solution near a start, use `get_sympy()$nsolve(equations, vars, start)`.";
    solve(equations, unknowns).map_err(|reason| {
        let message = match reason {
            Unsolved::NoClosedForm => format!("No closed form was found for the solutions. {NUMERIC}"),
            Unsolved::NoneFound => format!(
                "No solution in closed form was found, though one may exist. Declaring symbols real or positive can settle that. {NUMERIC}"
            ),
            Unsolved::Region => "The equations may hold on a whole interval, which cannot be listed as solutions.".into(),
        };
        Error::new(ErrorKind::Unsolved, message)
    })
}

/// A solution by name. If every unknown is free, each is its own value.
fn record(solution: &Solution, unknowns: &[Expr]) -> Answer {
    let free: Solution = unknowns.iter().map(|x| (x.clone(), x.clone())).collect();
    let pairs = if solution.is_empty() { &free } else { solution };
    Answer::record(pairs.iter().map(|(x, value)| (text(x), value.clone().into())))
}

/// SymPy's shapes: values for one equation in one unknown, a record for a linear system, and
/// otherwise a list of tuples.
fn solve_by_name(args: &Arguments) -> Result<Answer> {
    let equations = equations(&args.get("f")?)?;
    let unknowns = unknowns(&args.rest(), &equations)?;
    let solutions = solved(&equations, &unknowns)?.solutions;
    let is_linear = |e: &Expr| unknowns.iter().all(|x| !unknowns.iter().any(|y| e.derivative(x).depends_on(y)));
    let values = |solution: &Solution| unknowns.iter().map(|x| x.subs(solution)).collect::<Vec<_>>();
    Ok(match (&solutions[..], &equations[..], &unknowns[..]) {
        _ if args.flag("dict", false)? => Answer::list(solutions.iter().map(|s| record(s, &unknowns))),
        (_, [_], [x]) => Answer::list(solutions.iter().map(|solution| x.subs(solution))),
        ([only], ..) if equations.iter().all(is_linear) => record(only, &unknowns),
        _ => Answer::list(solutions.iter().map(|solution| Answer::list(values(solution)))),
    })
}
