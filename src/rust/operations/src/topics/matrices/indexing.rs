//! Moving entries about. R works out which go where, by indexing their places, which count from 1
//! and run down the columns.

use std::rc::Rc;

use caracas_expr::{Declarations, Expr, Matrix, Value};
use caracas_matrices::{block_diagonal, multiply};
use caracas_number::limits::Limit;
use rustc_hash::FxHashMap;

use super::require_fit;
use crate::recycling::rows_of;
use crate::{Answer, Argument, Arguments, Input, Operation, Result};

pub(in crate::topics) const OPERATIONS: &[Operation] = &[
    // In this row and in `checked_shape`, an argument's keyword names it in errors.
    Operation::internal("as_matrix", &["..."], |args| Ok(args.rest()[0].matrix()?.into())),
    Operation::internal("dim", &["x"], |args| {
        Ok(match &*held(args, "x")? {
            Value::Matrix(matrix) => shape(matrix),
            _ => Answer::Null,
        })
    }),
    Operation::internal("checked_shape", &["..."], |args| {
        let (rows, columns) = (args.rest()[0].count()?, args.rest()[1].count()?);
        Limit::Size.require(rows.max(1).saturating_mul(columns.max(1)) as u64);
        Ok(vec![rows, columns].into())
    }),
    Operation::internal("take", &["x", "places", "shape"], take),
    Operation::internal("put", &["x", "places", "value"], put),
    Operation::internal("pool", &["..."], |args| {
        let parts = args.rest().iter().map(Argument::expressions).collect::<Result<Vec<_>>>()?;
        Ok(Matrix::column_vector(parts.concat()).into())
    }),
    Operation::internal("first_places", &["x"], |args| {
        let mut first = FxHashMap::default();
        let places = args.expressions("x")?.into_iter().zip(1..);
        Ok(places
            .map(|(entry, place)| *first.entry(entry).or_insert(place))
            .collect::<Vec<usize>>()
            .into())
    }),
    Operation::internal("entry_list", &["x"], |args| Ok(Answer::list(args.expressions("x")?))),
    Operation::internal("as_vector", &["x"], |args| Ok(Value::list(args.expressions("x")?).into())),
    Operation::internal("as_tuple", &["x"], |args| {
        Ok(Value::Tuple(args.expressions("x")?.into_iter().map(Value::Scalar).collect()).into())
    }),
    Operation::internal("as_rows", &["x"], |args| Ok(rows_of(&args.matrix("x")?).into())),
    Operation::internal("block_diagonal", &["..."], |args| {
        let blocks = args.rest().iter().map(Argument::matrix).collect::<Result<Vec<_>>>()?;
        Ok(block_diagonal(&blocks).into())
    }),
    Operation::internal("matrix_product", &["x", "y"], |args| product(args, "y")),
];

pub(super) fn shape(matrix: &Matrix) -> Answer {
    vec![matrix.rows(), matrix.columns()].into()
}

/// The product of `x` and another argument.
pub(super) fn product(args: &Arguments, other: &str) -> Result<Answer> {
    let (left, right) = (args.matrix("x")?, args.matrix(other)?);
    let need = "a product needs as many columns on the left as rows on the right";
    require_fit(left.columns() == right.rows(), [("x", &left), (other, &right)], need)?;
    Ok(multiply(&left, &right).into())
}

/// An argument that R has made a symbol of, without a look at its entries.
fn held(args: &Arguments, name: &str) -> Result<Rc<Value>> {
    let argument = args.get(name)?;
    match argument.input() {
        Input::Value(value) => Ok(value.clone()),
        _ => Err(argument.must_be("a symbol")),
    }
}

fn entries(value: &Value) -> &[Expr] {
    match value {
        Value::Scalar(expr) => std::slice::from_ref(expr),
        Value::Matrix(matrix) => matrix.entries(),
        Value::List(_) | Value::Tuple(_) => unreachable!("R makes a matrix of a list"),
    }
}

/// The entries at some places, where place 0 holds 0. Without a shape it is a single expression.
fn take(args: &Arguments) -> Result<Answer> {
    let source = held(args, "x")?;
    let entry = |place: usize| {
        place.checked_sub(1).map_or_else(Expr::zero, |k| entries(&source)[k].clone())
    };
    let taken: Vec<Expr> = args.counts("places")?.into_iter().map(entry).collect();
    Ok(match args.optional("shape", Argument::counts)? {
        Some(shape) => Matrix::new(shape[0], shape[1], taken).into(),
        None => taken[0].clone().into(),
    })
}

/// A copy of a matrix with the values, recycled, at some places.
fn put(args: &Arguments) -> Result<Answer> {
    let (source, values) = (held(args, "x")?, held(args, "value")?);
    let Value::Matrix(mut matrix) = Value::clone(&source) else {
        unreachable!("R passes a matrix")
    };
    let values = entries(&values);
    // One name is one symbol. The matrix agrees with itself, so one entry speaks for each name.
    let witness = |symbol: Expr| entries(&source).iter().find(|entry| entry.mentions(&symbol));
    let witnesses: Vec<&Expr> =
        values.iter().flat_map(Expr::free_symbols).filter_map(witness).collect();
    let declarations = Declarations::of(witnesses.iter().copied().chain(values));
    if witnesses.iter().any(|&entry| declarations.apply(entry) != *entry) {
        matrix = matrix.map(|entry| declarations.apply(entry));
    }
    let rows = matrix.rows();
    for (place, value) in args.counts("places")?.into_iter().zip(values.iter().cycle()) {
        matrix[((place - 1) % rows, (place - 1) / rows)] = declarations.apply(value);
    }
    Ok(matrix.into())
}
