//! R's rules for combining operands element by element.
//!
//! Matrices must agree in shape. Anything without dimensions is recycled, if its length divides
//! the number of entries. A single entry, even that of a 1 x 1 matrix, goes with any shape.

use caracas_expr::{Expr, Matrix, Value};
use caracas_runtime::budget::spend;

use crate::argument::as_matrix;
use crate::{Answer, Argument, Error, ErrorKind, Input, Result};

/// Operands that have been checked to fit together.
pub(crate) struct Recycled {
    operands: Vec<Operand>,
    /// The place of the operand whose shape the result takes.
    model: usize,
}

struct Operand {
    /// A list of rows is held as a matrix.
    value: Value,
    entries: Vec<Expr>,
    kind: Kind,
}

/// Of two operands of one length, the later kind shapes the result.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Flat,
    List,
    Rows,
    Matrix,
}

impl Operand {
    fn new(argument: &Argument, value: Value) -> Operand {
        let is_flat = |items: &[Value]| items.iter().all(|item| item.as_scalar().is_some());
        let (value, kind) = match (value, argument.input()) {
            (value, Input::Vector(vector)) if vector.shape.is_none() && vector.atoms.len() != 1 => {
                (value, Kind::Flat)
            }
            (value @ Value::Scalar(_), _) => (value, Kind::Flat),
            (value @ Value::Matrix(_), _) => (value, Kind::Matrix),
            (Value::List(items), _) if !is_flat(&items) => match as_matrix(Value::List(items)) {
                Ok(matrix) => (matrix.into(), Kind::Rows),
                Err(value) => (value, Kind::List),
            },
            (value, _) => (value, Kind::List),
        };
        Operand { entries: value.entries().into_iter().cloned().collect(), value, kind }
    }

    fn shape(&self) -> Option<(usize, usize)> {
        match &self.value {
            Value::Matrix(matrix) if self.kind != Kind::Flat => Some(matrix.shape()),
            _ => None,
        }
    }

    fn fits(&self, model: &Operand) -> bool {
        match self.shape() {
            _ if self.entries.len() == 1 => true,
            Some(shape) => model.shape() == Some(shape),
            None => model.entries.len().is_multiple_of(self.entries.len()),
        }
    }

    fn describe(&self) -> String {
        match self.shape() {
            Some((rows, columns)) => format!("a {rows} x {columns} matrix"),
            None => format!("a vector of length {}", self.entries.len()),
        }
    }
}

impl Recycled {
    /// The operands of `function`, of which there must be at least one.
    pub fn new(function: &str, arguments: &[Argument]) -> Result<Recycled> {
        Recycled::read_by(function, arguments, Argument::value)
    }

    /// Like [`Recycled::new`], with another way to read each argument.
    pub fn read_by<'a>(
        function: &str,
        arguments: &[Argument<'a>],
        read: impl Fn(&Argument<'a>) -> Result<Value>,
    ) -> Result<Recycled> {
        let operand = |argument| Ok(Operand::new(argument, read(argument)?));
        let operands = arguments.iter().map(operand).collect::<Result<Vec<_>>>()?;
        let rank = |&place: &usize| {
            let Operand { entries, kind, .. } = &operands[place];
            (entries.is_empty(), entries.len(), *kind, std::cmp::Reverse(place))
        };
        let model = (0..operands.len()).max_by_key(rank).expect("there is an operand");
        match operands.iter().position(|operand| !operand.fits(&operands[model])) {
            None => Ok(Recycled { operands, model }),
            Some(misfit) => {
                let [first, second] =
                    [misfit.min(model), misfit.max(model)].map(|place| operands[place].describe());
                let message = format!("`{function}` cannot combine {first} with {second}.");
                Err(Error::new(ErrorKind::Shape, message))
            }
        }
    }

    fn at(&self, place: usize) -> Vec<Expr> {
        spend(10);
        self.operands.iter().map(|each| each.entries[place % each.entries.len()].clone()).collect()
    }

    /// The value whose entries are `rule` of the operands' entries.
    pub fn map(&self, mut rule: impl FnMut(&[Expr]) -> Result<Expr>) -> Result<Value> {
        let model = &self.operands[self.model];
        let mut place = 0;
        let value = model.value.try_map(&mut |_| {
            place += 1;
            rule(&self.at(place - 1))
        })?;
        Ok(match value {
            Value::Matrix(matrix) if model.kind == Kind::Rows => rows_of(&matrix),
            value => value,
        })
    }

    /// The logical vector or matrix of `test` on the operands' entries.
    pub fn test(&self, test: impl Fn(&[Expr]) -> Option<bool>) -> Answer {
        let model = &self.operands[self.model];
        let flags =
            Answer::Logicals((0..model.entries.len()).map(|at| test(&self.at(at))).collect());
        match model.shape() {
            Some(shape) => flags.shaped(shape),
            None => flags,
        }
    }
}

/// The list of a matrix's rows.
pub(crate) fn rows_of(matrix: &Matrix) -> Value {
    Value::List((0..matrix.rows()).map(|row| Value::list(matrix.row(row))).collect())
}
