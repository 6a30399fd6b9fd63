//! Derivatives, and arrays of them.

use caracas_expr::{Expr, Form, Kind, Matrix, Value};
use caracas_limits::differentiator;
use caracas_runtime::budget::spend;
use caracas_runtime::parallel;

use crate::argument::as_matrix;
use crate::recycling::rows_of;
use crate::{Answer, Argument, Arguments, Input, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "diff",
        &["x", "..."],
        "The derivative by variables, each with an optional order.",
        diff,
    ),
    Operation::new(
        "derive_by_array",
        &["expr", "vars"],
        "The list of the derivatives by each variable.",
        |args| Ok(by_each(&args.value("expr")?, &variables(&args.get("vars")?)?).into()),
    ),
    Operation::new(
        "jacobian",
        &["expr", "vars"],
        "The derivatives of each entry, with a column for each variable.",
        |args| Ok(jacobian(&args.expressions("expr")?, &variables(&args.get("vars")?)?).into()),
    ),
    Operation::new("hessian", &["expr", "vars"], "The matrix of second derivatives.", |args| {
        Ok(hessian(&args.scalar("expr")?, &variables(&args.get("vars")?)?).into())
    }),
    Operation::internal("der", &["expr", "vars", "simplify", "order", "as_matrix"], der),
];

/// Symbols, or what can stand in for one: `y[i]`, `f(x)` and its derivatives.
fn variables(argument: &Argument) -> Result<Vec<Expr>> {
    let is_variable = |expr: &&Expr| {
        matches!(
            expr.kind(),
            Kind::Symbol(_) | Kind::Form(Form::Indexed | Form::Undefined(_) | Form::Derivative, _)
        )
    };
    let variables = argument.targets()?;
    match variables.iter().find(|expr| !is_variable(expr)) {
        Some(other) => Err(argument.not_a_variable(other)),
        None if variables.is_empty() => Err(argument.must_be("one or more variables")),
        None => Ok(variables),
    }
}

fn derivative(value: &Value, variable: &Expr) -> Value {
    if variable.as_symbol().is_none() {
        return value.map(|expr| expr.derivative(variable));
    }
    let mut differentiator = differentiator(variable);
    value.map(|expr| differentiator.of(expr))
}

fn by_each(value: &Value, variables: &[Expr]) -> Value {
    let value = if let Value::Matrix(matrix) = value { &rows_of(matrix) } else { value };
    Value::List(parallel::map(variables.len(), |place| derivative(value, &variables[place])))
}

fn jacobian(entries: &[Expr], variables: &[Expr]) -> Matrix {
    let columns = by_each(&Value::list(entries.iter().cloned()), variables);
    Matrix::new(entries.len(), variables.len(), columns.entries().into_iter().cloned().collect())
}

/// Each mixed derivative is taken once, by the earlier variable first.
fn hessian(expr: &Expr, variables: &[Expr]) -> Matrix {
    let (size, gradient) = (variables.len(), jacobian(std::slice::from_ref(expr), variables));
    // The longest columns go first, so that the threads end together.
    let mut columns = parallel::map(size, |from_last| {
        let column = size - 1 - from_last;
        let slopes = Value::list(gradient.entries()[..=column].iter().cloned());
        derivative(&slopes, &variables[column]).entries().into_iter().cloned().collect::<Vec<_>>()
    });
    columns.reverse();
    Matrix::from_fn(size, size, |i, j| columns[i.max(j)][i.min(j)].clone())
}

fn der(args: &Arguments) -> Result<Answer> {
    let vars = args.get("vars")?;
    let variables = variables(&vars)?;
    let is_single = match vars.input() {
        Input::Value(value) => value.as_scalar().is_some(),
        Input::List(_) => false,
        _ => variables.len() == 1,
    };
    let flattens = args.flag("simplify", true)?;
    let mut value = args.value("expr")?;
    if value.entries().iter().any(|entry| entry.is_condition()) {
        return Err(args.get("expr")?.must_be("a quantity rather than a comparison"));
    }
    let mut order = args.count("order")?;
    // Something that stands in for a variable may hold another, and then the order matters.
    let are_symbols = variables.iter().all(|variable| variable.as_symbol().is_some());
    if let Some(expr) = value.as_scalar().filter(|_| order == 2 && !is_single && are_symbols) {
        (value, order) = (rows_of(&hessian(expr, &variables)), 0);
    }
    for _ in 0..order {
        value = if is_single {
            derivative(&value, &variables[0])
        } else if flattens && has_two_levels(&value) {
            let rows = by_each(&value, &variables).entries().into_iter().cloned().collect();
            Matrix::new(value.entries().len(), variables.len(), rows).transpose().into()
        } else {
            by_each(&value, &variables)
        };
    }
    if args.flag("as_matrix", false)? {
        return Ok(as_matrix(value).map_or_else(Answer::from, Answer::from));
    }
    Ok(value.into())
}

fn has_two_levels(value: &Value) -> bool {
    match value {
        Value::Scalar(_) => false,
        Value::Matrix(_) => true,
        Value::List(items) | Value::Tuple(items) => {
            items.iter().any(|item| item.as_scalar().is_none())
        }
    }
}

/// `diff(f, x, 2, y)` or `diff(f, list(x, 2))`. Without variables it takes the only symbol.
fn diff(args: &Arguments) -> Result<Answer> {
    let x = args.get("x")?;
    let mut value = x.value()?;
    let mut steps: Vec<(Expr, usize)> = Vec::new();
    for part in args.rest().iter().flat_map(Argument::items) {
        match (steps.last_mut(), part.integer()) {
            (Some((_, order)), Ok(_)) => *order = part.count()?,
            _ => steps.extend(variables(&part)?.into_iter().map(|variable| (variable, 1))),
        }
    }
    if steps.is_empty() {
        match &super::structure::free_symbols(&value)[..] {
            [only] => steps.push((only.clone(), 1)),
            _ => return Err(x.must_be("an expression in one symbol, unless a variable is given")),
        }
    }
    for (variable, order) in steps {
        for _ in 0..order {
            spend(100);
            value = derivative(&value, &variable);
        }
    }
    Ok(value.into())
}
