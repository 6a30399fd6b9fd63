//! Moving entries about. R works out which go where, by indexing their places, which count from 1
//! and run down the columns.

use std::rc::Rc;

use caracas_expr::{Declarations, Expr, Matrix, Value};
use caracas_matrices::{block_diagonal, multiply};
use caracas_runtime::limits::Limit;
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

/// Such an argument as a matrix. R has made a matrix of any list.
fn held_matrix(args: &Arguments, name: &str) -> Result<Matrix> {
    match &*held(args, name)? {
        Value::Scalar(expr) => Ok(Matrix::column_vector(vec![expr.clone()])),
        Value::Matrix(matrix) => Ok(matrix.clone()),
        Value::List(_) | Value::Tuple(_) => Err(args.get(name)?.must_be("a matrix")),
    }
}

/// The row and the column of a place.
fn cell(place: usize, rows: usize) -> (usize, usize) {
    ((place - 1) % rows, (place - 1) / rows)
}

/// The entries at some places, where place 0 holds 0. Without a shape it is a single expression.
fn take(args: &Arguments) -> Result<Answer> {
    let source = held_matrix(args, "x")?;
    let entry = |place| match place {
        0 => Expr::zero(),
        _ => source[cell(place, source.rows())].clone(),
    };
    let taken: Vec<Expr> = args.counts("places")?.into_iter().map(entry).collect();
    Ok(match args.optional("shape", Argument::counts)? {
        Some(shape) => Matrix::new(shape[0], shape[1], taken).into(),
        None => taken[0].clone().into(),
    })
}

/// A copy of a matrix with the values, recycled, at some places.
fn put(args: &Arguments) -> Result<Answer> {
    let (mut matrix, values) = (held_matrix(args, "x")?, held_matrix(args, "value")?);
    let witnesses = witnesses(&matrix, &values);
    let declarations = Declarations::of(witnesses.iter().chain(values.entries()));
    if witnesses.iter().any(|entry| declarations.apply(entry) != *entry) {
        matrix = matrix.map(|entry| declarations.apply(entry));
    }
    let rows = matrix.rows();
    for (place, value) in args.counts("places")?.into_iter().zip(values.entries().iter().cycle()) {
        matrix[cell(place, rows)] = declarations.apply(value);
    }
    Ok(matrix.into())
}

/// Entries that show how a matrix declares the names in `values`. One name is one symbol, and the
/// matrix agrees with itself, so one entry speaks for each name.
fn witnesses(matrix: &Matrix, values: &Matrix) -> Vec<Expr> {
    if !matrix.may_have_declared_symbol() && !values.may_have_declared_symbol() {
        return Vec::new();
    }
    let witness = |symbol: Expr| {
        let places = 1..=matrix.rows() * matrix.columns();
        let mut entries = places.map(|place| &matrix[cell(place, matrix.rows())]);
        entries.find(|entry| entry.mentions(&symbol)).cloned()
    };
    values.entries().iter().flat_map(Expr::free_symbols).filter_map(witness).collect()
}
