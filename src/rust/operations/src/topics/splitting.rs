//! Splitting a sum or a product into a coefficient and the rest.

use caracas_arith::Number;
use caracas_expr::{DisplayOrder, Expr};
use caracas_notation::text;

use crate::{Answer, Argument, Arguments, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "as_independent",
        &["x", "...", "as_Add"],
        "The terms or factors that are free of the other arguments, and the rest.",
        |args| {
            let expr = args.scalar("x")?;
            let is_sum = args.flag("as_Add", expr.is_sum() || expr.is_zero())?;
            let (parts, join) = if is_sum { TERMS } else { FACTORS };
            let (dependent, free) = by_dependence(parts(&expr), &variables(args)?);
            Ok(Answer::list([join(free), join(dependent)]))
        },
    ),
    Operation::new(
        "as_coeff_Mul",
        &["x", "rational"],
        "The numeric factor, and the rest.",
        |args| with_number(args, Expr::split_coefficient, Expr::one()),
    ),
    Operation::new("as_coeff_Add", &["x", "rational"], "The numeric term, and the rest.", |args| {
        with_number(args, Expr::split_constant, Expr::zero())
    }),
    Operation::new(
        "as_coeff_mul",
        &["x", "..."],
        "The rational factor, or all that is free of the other arguments, and the other factors.",
        |args| with_list(args, FACTORS),
    ),
    Operation::new(
        "as_coeff_add",
        &["x", "..."],
        "The rational term, or all that is free of the other arguments, and the other terms.",
        |args| with_list(args, TERMS),
    ),
    Operation::new(
        "as_coeff_exponent",
        &["x", "var"],
        "`c` and `n` if it is `c*var^n`, and otherwise itself and 0.",
        |args| {
            let (expr, variable) = (args.scalar("x")?, args.variable("var")?);
            let collected = caracas_algebra::collect(&expr, std::slice::from_ref(&variable));
            let (coefficient, power) = collected.split_factors(&variable);
            Ok(Answer::list(match power.as_power() {
                (base, exponent) if *base == variable => [coefficient, exponent.clone()],
                _ => [expr, Expr::zero()],
            }))
        },
    ),
    Operation::new(
        "as_coefficients_dict",
        &["x"],
        "The numeric factor of each term, named by the rest of the term.",
        |args| {
            let terms = DisplayOrder::default().sorted(args.scalar("x")?.terms());
            let parts = terms.iter().map(Expr::split_coefficient);
            Ok(Answer::record(parts.map(|(number, rest)| (text(&rest), Expr::from(number).into()))))
        },
    ),
];

/// How an expression is taken apart, and how some of its parts are put together again.
type Parts = (fn(&Expr) -> Vec<Expr>, fn(Vec<Expr>) -> Expr);

const TERMS: Parts = (|expr| DisplayOrder::default().sorted(expr.terms()), Expr::sum);
const FACTORS: Parts = (|expr| DisplayOrder::default().sorted(expr.factors()), Expr::product);

fn variables(args: &Arguments) -> Result<Vec<Expr>> {
    Ok(args.rest().iter().map(Argument::targets).collect::<Result<Vec<_>>>()?.concat())
}

/// The parts that hold any of the variables, and those that hold none.
fn by_dependence(parts: Vec<Expr>, variables: &[Expr]) -> (Vec<Expr>, Vec<Expr>) {
    parts.into_iter().partition(|part| variables.iter().any(|variable| part.depends_on(variable)))
}

fn with_number(
    args: &Arguments,
    split: fn(&Expr) -> (Number, Expr),
    neutral: Expr,
) -> Result<Answer> {
    let expr = args.scalar("x")?;
    let (number, rest) = split(&expr);
    let stays_whole = args.flag("rational", false)? && number.is_float();
    Ok(Answer::list(if stays_whole { [neutral, expr] } else { [number.into(), rest] }))
}

fn with_list(args: &Arguments, (parts, join): Parts) -> Result<Answer> {
    let (parts, variables) = (parts(&args.scalar("x")?), variables(args)?);
    let (others, coefficient) = if variables.is_empty() {
        parts.into_iter().partition(|part| part.as_rational().is_none())
    } else {
        by_dependence(parts, &variables)
    };
    Ok(Answer::list([join(coefficient).into(), Answer::list(others)]))
}
