//! Those of R's group generics that do not go entry by entry, and rounding.

use caracas_expr::{Expr, Form, Function, Matrix, Relation, Value};

use super::functions::call;
use crate::recycling::Recycled;
use crate::{Answer, Arguments, Atom, ErrorKind, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::internal("summary", &["name", "..."], summary),
    Operation::internal("cumulative", &["name", "x"], |args| {
        let name = args.get("name")?.choice(&[
            ("cumsum", "+"),
            ("cumprod", "*"),
            ("cummax", "Max"),
            ("cummin", "Min"),
        ])?;
        let mut total: Option<Expr> = None;
        args.try_map("x", |entry| {
            let operands: Vec<Expr> = total.take().into_iter().chain([entry.clone()]).collect();
            Ok(total.insert(call(name, &operands)?).clone())
        })
    }),
    Operation::internal("sorted", &["x"], |args| {
        let mut entries = args.expressions("x")?;
        if entries.iter().any(|entry| entry.to_f64().is_none()) {
            return Err(args.get("x")?.must_be("real numbers"));
        }
        caracas_algebra::sort_by_value(&mut entries, |entry| entry);
        Ok(Matrix::new(entries.len(), 1, entries).into())
    }),
    Operation::internal("is_nan", &["x"], |args| {
        Ok(Recycled::new("is.na", &[args.get("x")?])?.test(|entry| Some(entry[0].is_nan())))
    }),
    // The entries as R's numbers, if each is a whole number that a double holds, or is not finite.
    Operation::internal("whole_numbers", &["x"], |args| {
        let number = |entry: &Expr| match entry.to_i64() {
            Some(whole) => (whole.unsigned_abs() <= 1 << 53).then_some(whole as f64),
            None => (entry.is_numeric() && entry.has_bare_non_finite()).then_some(f64::NAN),
        };
        let numbers: Option<Vec<f64>> = args.expressions("x")?.iter().map(number).collect();
        Ok(numbers.map_or(Answer::Null, Answer::from))
    }),
    Operation::internal("differences", &["x", "lag", "differences"], differences),
    Operation::internal("rounded", &["name", "x", "digits"], |args| {
        let (name, x) = (args.text("name")?, args.get("x")?);
        let default = x.with(Atom::Real(if name == "round" { 0.0 } else { 6.0 }).into());
        let digits = args.given("digits").unwrap_or(default);
        let operands = Recycled::new(&name, &[x.clone(), digits.clone()])?;
        let value = operands.map(|pair| {
            let digits = pair[1].to_i64().ok_or_else(|| digits.must_be("whole numbers"))?;
            if name == "round" || pair[0].is_zero() {
                return Ok(rounded(&pair[0], digits));
            }
            let magnitude =
                Function::Floor.of(&call("log10", &[pair[0].abs().rationalized()])?).to_i64();
            Ok(rounded(
                &pair[0],
                digits.max(1) - 1 - magnitude.ok_or_else(|| x.must_be("numeric"))?,
            ))
        });
        Ok(value?.into())
    }),
];

fn summary(args: &Arguments) -> Result<Answer> {
    let entries =
        args.rest().iter().map(|part| part.expressions()).collect::<Result<Vec<_>>>()?.concat();
    let extreme = |name, of_none: i64| {
        if entries.is_empty() { Ok(Expr::infinity() * of_none) } else { call(name, &entries) }
    };
    Ok(match args.text("name")?.as_str() {
        "sum" => call("+", &entries)?.into(),
        "prod" => call("*", &entries)?.into(),
        "max" => extreme("Max", -1)?.into(),
        "min" => extreme("Min", 1)?.into(),
        "range" => Matrix::column_vector(vec![extreme("Min", 1)?, extreme("Max", -1)?]).into(),
        name => {
            let condition = call(if name == "all" { "And" } else { "Or" }, &entries)?;
            condition.as_truth().map_or_else(|| condition.clone().into(), Answer::from)
        }
    })
}

/// `diff()`: down the columns, or along a single row.
fn differences(args: &Arguments) -> Result<Answer> {
    let (matrix, lag) = (args.matrix("x")?, args.count("lag")?);
    if lag == 0 {
        return Err(args.get("lag")?.error(ErrorKind::Argument, "must be 1 or more."));
    }
    let is_row = matrix.rows() == 1 && matrix.columns() > 1;
    let mut matrix = if is_row { matrix.transpose() } else { matrix };
    for _ in 0..args.count("differences")?.min(matrix.rows()) {
        let entry = |i: usize, j: usize| &matrix.column(j)[i + lag] - &matrix.column(j)[i];
        matrix = Matrix::from_fn(matrix.rows().saturating_sub(lag), matrix.columns(), entry);
    }
    Ok(Value::from(if is_row { matrix.transpose() } else { matrix }).into())
}

/// The nearest multiple of `10^-digits`; at a tie the even one, as in R.
fn rounded(expr: &Expr, digits: i64) -> Expr {
    if expr.has_non_finite() && expr.is_numeric() {
        return expr.clone();
    }
    if expr.is_numeric() && expr.contains(&Expr::i()) {
        let [real, imaginary] = [Function::Re, Function::Im].map(|part| part.of(expr));
        if !real.contains(&Expr::i()) && !imaginary.contains(&Expr::i()) {
            return rounded(&real, digits) + rounded(&imaginary, digits) * Expr::i();
        }
    }
    let (unit, half) = (Expr::from(10).powi(-digits), Expr::ratio(1, 2));
    let scaled = expr.rationalized() / &unit;
    let is_low_tie =
        Relation::Equal.between(&Function::Mod.call([scaled.clone(), 2.into()]), &half);
    let whole = Form::Piecewise.apply([
        &scaled - &half,
        is_low_tie,
        Function::Floor.of(&(&scaled + &half)),
        Expr::truth(true),
    ]);
    match whole.as_integer().map(|whole| whole.abs().to_string().len()) {
        Some(length) if digits > 0 => (whole * unit).approximate(length.max(15) as u32),
        _ => whole * unit,
    }
}
