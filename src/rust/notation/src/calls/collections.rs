//! Matrices, lists and tuples: making them, and applying a scalar rule to their entries.

use caracas_expr::{Expr, Matrix, Value};
use caracas_runtime::limits::Limit;

use super::call::brief;
use super::{Call, CallError, Parameter};

pub(super) fn meaning(call: &Call) -> Option<Result<Value, CallError>> {
    Some(match call.name.as_str() {
        "list" => items(call).and_then(rectangular).map(Value::List),
        "Tuple" => items(call).map(Value::Tuple),
        "c" if call.arguments.len() > 1 => {
            entries(call).map(|entries| Matrix::column_vector(entries).into())
        }
        "Matrix" | "ImmutableMatrix" => matrix(call).map(Value::Matrix),
        _ => return None,
    })
}

/// Every expression in the arguments.
pub(super) fn entries(call: &Call) -> Result<Vec<Expr>, CallError> {
    Ok(call.values()?.into_iter().flat_map(Value::entries).cloned().collect())
}

/// Applies `rule` at each place of the operands that are collections, repeating the scalars.
pub fn elementwise(
    call: &Call,
    operands: &[&Value],
    rule: impl Fn(&[Expr]) -> Result<Expr, CallError>,
) -> Result<Value, CallError> {
    if let Some(tuple) = operands.iter().find(|operand| matches!(operand, Value::Tuple(_))) {
        return Err(call.error(format!("cannot take the tuple {}", brief(tuple))));
    }
    let mut collections = operands.iter().filter(|operand| operand.as_scalar().is_none());
    let Some(model) = collections.next() else {
        let scalars: Vec<Expr> = operands.iter().filter_map(|v| v.as_scalar()).cloned().collect();
        return rule(&scalars).map(Value::Scalar);
    };
    let shape = |value: &Value| value.map(|_| Expr::zero());
    if let Some(other) = collections.find(|other| shape(other) != shape(model)) {
        let (model, other) = (brief(model), brief(other));
        return Err(call.error(format!("needs values of one shape, not {model} and {other}")));
    }
    let mut columns: Vec<_> = operands.iter().map(|v| v.entries().into_iter().cycle()).collect();
    model.try_map(&mut |_| {
        rule(&columns.iter_mut().filter_map(Iterator::next).cloned().collect::<Vec<_>>())
    })
}

fn items(call: &Call) -> Result<Vec<Value>, CallError> {
    let items = call.values()?;
    if items.iter().any(|item| nesting(item) >= Value::MAX_NESTING) {
        let limit = Value::MAX_NESTING;
        return Err(CallError(format!("lists are nested too deeply: the limit is {limit} levels")));
    }
    Ok(items.into_iter().cloned().collect())
}

fn nesting(value: &Value) -> usize {
    match value {
        Value::List(items) | Value::Tuple(items) => {
            1 + items.iter().map(nesting).max().unwrap_or(0)
        }
        _ => 0,
    }
}

/// Refuses a list of rows whose lengths differ.
fn rectangular(items: Vec<Value>) -> Result<Vec<Value>, CallError> {
    let length = |item: &Value| if let Value::List(row) = item { Some(row.len()) } else { None };
    let lengths: Vec<usize> = items.iter().map(length).collect::<Option<_>>().unwrap_or_default();
    match lengths.iter().position(|length| *length != lengths[0]) {
        None => Ok(items),
        Some(row) => Err(CallError(format!(
            "rows differ in length: row 1 has {} entries and row {} has {}",
            lengths[0],
            row + 1,
            lengths[row]
        ))),
    }
}

fn matrix(call: &Call) -> Result<Matrix, CallError> {
    match call.positional()?[..] {
        [] => Ok(Matrix::new(0, 0, Vec::new())),
        [rows] => matrix_of_rows(rows),
        [rows, columns, entries] => {
            let (rows, columns) = (extent(rows)?, extent(columns)?);
            let by_rows = entries.value()?.entries();
            if rows.checked_mul(columns) != Some(by_rows.len()) {
                return Err(entries.needs(&format!("{rows} x {columns} entries")));
            }
            Ok(Matrix::from_fn(rows, columns, |i, j| by_rows[i * columns + j].clone()))
        }
        _ => Err(call.error("takes a list of rows, as in Matrix([[a, b], [c, d]])")),
    }
}

fn matrix_of_rows(rows: Parameter) -> Result<Matrix, CallError> {
    let matrix = match rows.value()? {
        Value::Matrix(matrix) => Some(matrix.clone()),
        Value::List(items) | Value::Tuple(items) if items.iter().all(|row| nesting(row) <= 1) => {
            let row = |item: &Value| item.entries().into_iter().cloned().collect();
            Matrix::from_rows(&items.iter().map(row).collect::<Vec<_>>())
        }
        _ => None,
    };
    matrix.ok_or_else(|| rows.needs("a list of rows of one length"))
}

fn extent(count: Parameter) -> Result<usize, CallError> {
    let extent = count.quantity()?.to_i64().and_then(|n| usize::try_from(n).ok());
    let extent = extent.ok_or_else(|| count.needs("a count of rows or columns"))?;
    Limit::Size.require(extent as u64);
    Ok(extent)
}
