//! Limits, series and residues.

use caracas_doit::{limit, series};
use caracas_expr::{Binding, Direction, Expr, Form};
use caracas_limits::{Obstacle, Outcome, leading_term, residue, without_remainder};
use caracas_notation::text;
use caracas_probability::{along, through_formulas};

use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

const DEFAULT_ORDER: i64 = 6;

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "limit",
        &["e", "z", "z0", "dir"],
        "The limit as `z` tends to `z0`, from the side `\"+\"`, `\"-\"` or `\"+-\"`.",
        |args| limits(args, ["e", "z", "z0"]),
    ),
    Operation::internal("lim", &["f", "var", "val", "dir", "doit"], |args| {
        limits(args, ["f", "var", "val"])
    }),
    Operation::new(
        "series",
        &["expr", "x", "x0", "n", "dir"],
        "The series about `x0`, with a remainder of order `n`.",
        |args| expansions(args, ["expr", "x"]),
    )
    .also(&["nseries"]),
    Operation::internal("taylor", &["f", "x0", "n", "var"], |args| expansions(args, ["f", "var"])),
    Operation::new("removeO", &["x"], "Drops the remainder of a series.", |args| {
        args.map("x", without_remainder)
    }),
    Operation::new("getO", &["x"], "The remainder of a series, or 0.", |args| {
        args.map("x", |series| Expr::sum(series.terms().into_iter().filter(Expr::is_remainder)))
    }),
    Operation::new(
        "as_leading_term",
        &["expr", "x"],
        "The term to which the expression is asymptotic as `x` falls to 0.",
        |args| {
            let variable = args.variable("x")?;
            args.try_map("expr", |expr| {
                match leading_term(
                    &along(expr, &variable),
                    &variable,
                    &Expr::zero(),
                    Direction::Right,
                ) {
                    Some(term) => Ok(term.coefficient * term.scale),
                    None if expr.is_zero() => Ok(Expr::zero()),
                    None => Err(not_found("leading term", expr, &variable, &Expr::zero())),
                }
            })
        },
    ),
    Operation::new("residue", &["expr", "x", "x0"], "The residue at a pole.", |args| {
        let (variable, point) =
            (args.variable("x")?, point(&args.get("x0")?, &args.variable("x")?)?);
        args.try_map("expr", |expr| {
            residue(&along(expr, &variable), &variable, &point)
                .ok_or_else(|| not_found("Laurent series", expr, &variable, &point))
        })
    }),
];

pub(super) fn direction(args: &Arguments) -> Result<Direction> {
    let sides = [("+", Direction::Right), ("-", Direction::Left), ("+-", Direction::Both)];
    args.given("dir").map_or(Ok(Direction::Right), |dir| dir.choice(&sides))
}

/// A point that the variable can tend to.
fn point(argument: &Argument, variable: &Expr) -> Result<Expr> {
    let point = argument.scalar()?;
    if point.is_nan() || point == Expr::complex_infinity() || point.is_condition() {
        return Err(argument.must_be("a finite value, Inf or -Inf"));
    }
    if point.depends_on(variable) {
        return Err(
            argument.error(ErrorKind::Argument, format!("must not depend on {}.", text(variable)))
        );
    }
    Ok(point)
}

fn limits(args: &Arguments, [body, variable, place]: [&str; 3]) -> Result<Answer> {
    let variable = args.variable(variable)?;
    let point = point(&args.get(place)?, &variable)?;
    let direction = match (direction(args)?, point.infinity_sign()) {
        (_, Some(1)) => Direction::Left,
        (_, Some(_)) => Direction::Right,
        (direction, None) => direction,
    };
    let is_unevaluated = args.operation() == "lim" && !args.flag("doit", true)?;
    args.try_map(body, |expr| {
        let unevaluated = Form::Limit(direction).apply([expr, &variable, &point].map(Expr::clone));
        if is_unevaluated {
            return Ok(unevaluated);
        }
        through_formulas(&unevaluated, |unevaluated| {
            let Binding { body, variable, outside } =
                unevaluated.as_binding().expect("it is still unevaluated");
            answer(limit(body, variable, &outside[0], direction), unevaluated)
        })
    })
}

/// The value of an unevaluated limit, sum or product, or the error that says why it has none.
pub(super) fn answer(outcome: Outcome, unevaluated: &Expr) -> Result<Expr> {
    let Outcome::DoesNotExist(obstacle) = outcome else {
        return Ok(outcome.value().unwrap_or_else(|| unevaluated.clone()));
    };
    let is_sum = unevaluated.args_of_form(&Form::Summation).is_some();
    let (name, part) = if is_sum { ("sum", "term") } else { ("product", "factor") };
    let message = match obstacle {
        Obstacle::Oscillation => {
            "The limit does not exist: the values keep oscillating.".to_owned()
        }
        Obstacle::Jump { left, right } => {
            let [left, right] = [&left, &right].map(text);
            format!(
                "The limit does not exist: it is {left} from the left and {right} from the right."
            )
        }
        Obstacle::Divergence => {
            format!("The {name} diverges: it has no limit, not even Inf or -Inf.")
        }
        Obstacle::Pole(place) => {
            let index = unevaluated.as_binding().expect("it is unevaluated").variable;
            let [index, place] = [index, &place].map(text);
            format!("The {name} has no value: its {part} at {index} = {place} is undefined.")
        }
    };
    Err(Error::new(ErrorKind::Math, message))
}

fn expansions(args: &Arguments, [body, name]: [&str; 2]) -> Result<Answer> {
    let order = args.optional("n", Argument::integer)?.unwrap_or(DEFAULT_ORDER);
    let variable = match args.optional(name, Argument::variable)? {
        Some(variable) => variable,
        None => {
            let mut symbols: Vec<Expr> =
                args.expressions(body)?.iter().flat_map(Expr::free_symbols).collect();
            symbols.sort_by_key(text);
            symbols.dedup();
            match &symbols[..] {
                [] => return args.map(body, Expr::clone),
                [only] => only.clone(),
                _ => {
                    let names = symbols.iter().map(text).collect::<Vec<_>>().join(", ");
                    let message = format!(
                        "`{name}` must be given, since `{body}` has several symbols: {names}."
                    );
                    return Err(Error::new(ErrorKind::Argument, message));
                }
            }
        }
    };
    let centre = args.given("x0").map_or(Ok(Expr::zero()), |x0| point(&x0, &variable))?;
    let direction = if args.operation() == "taylor" { Direction::Right } else { direction(args)? };
    args.try_map(body, |expr| {
        series(&along(expr, &variable), &variable, &centre, order, direction)
            .ok_or_else(|| not_found("series", expr, &variable, &centre))
    })
}

fn not_found(what: &str, expr: &Expr, variable: &Expr, point: &Expr) -> Error {
    let [expr, variable, point] = [expr, variable, point].map(text);
    Error::new(
        ErrorKind::Unsolved,
        format!("No {what} of {expr} was found at {variable} = {point}."),
    )
}
