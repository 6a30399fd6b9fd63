//! Arguments that are mathematics. Strings, numbers, calls and vectors of them stand for symbols.

use caracas_expr::{Expr, Matrix, Value};
use caracas_notation::{Scope, parse_with};

use super::calls;
use crate::input::describe;
use crate::{Argument, Atom, Error, ErrorKind, Input, Result, Vector, number};

impl Argument<'_> {
    /// Any value. An R vector is a column, and an R list is a list.
    pub fn value(&self) -> Result<Value> {
        self.read(true)
    }

    /// Like [`Argument::value`], but names in strings ignore the session's assumptions.
    pub fn plain_value(&self) -> Result<Value> {
        self.read(false)
    }

    /// Like [`Argument::value`], but `TRUE` and `FALSE` are conditions, as in `Piecewise`.
    pub(crate) fn literal(&self) -> Result<Value> {
        match self.input() {
            Input::Vector(Vector { atoms, .. })
                if matches!(atoms.first(), Some(Atom::Logical(_))) =>
            {
                Ok(self.value()?.map(|flag| Expr::truth(!flag.is_zero())))
            }
            Input::List(_) => self.shallow(Value::List(
                self.items().iter().map(Argument::literal).collect::<Result<_>>()?,
            )),
            _ => self.value(),
        }
    }

    /// A string in which exactly `names` are declared, so that the session has no say in it.
    pub(crate) fn formula_in(&self, names: &[&str]) -> Result<Expr> {
        let declared = |name: &str| names.contains(&name).then(|| Expr::symbol(name).into());
        let value =
            self.convert(self.input(), &Scope { names: Some(&declared), ..Scope::default() })?;
        value.as_scalar().cloned().ok_or_else(|| self.misshapen("a single expression", &value))
    }

    /// A single expression, which may be the only entry of a matrix or a list.
    pub fn scalar(&self) -> Result<Expr> {
        let value = self.value()?;
        match value.entries()[..] {
            [only] => Ok(only.clone()),
            _ => Err(self.misshapen("a single expression", &value)),
        }
    }

    /// A matrix. A scalar is 1 x 1, a list is a column, and a list of lists holds rows.
    pub fn matrix(&self) -> Result<Matrix> {
        as_matrix(self.value()?).map_err(|value| self.misshapen("a matrix", &value))
    }

    /// A square matrix.
    pub fn square_matrix(&self) -> Result<Matrix> {
        let matrix = self.matrix()?;
        if matrix.rows() == matrix.columns() {
            return Ok(matrix);
        }
        Err(self.misshapen("a square matrix", &matrix.into()))
    }

    /// All entries, of whatever shape: a matrix's by columns.
    pub fn expressions(&self) -> Result<Vec<Expr>> {
        Ok(self.value()?.entries().into_iter().cloned().collect())
    }

    /// A single symbol.
    pub fn variable(&self) -> Result<Expr> {
        let [only] = self.variables()?.try_into().map_err(|_| self.must_be("a single variable"))?;
        Ok(only)
    }

    /// Any number of symbols, in a vector, matrix or list.
    pub fn variables(&self) -> Result<Vec<Expr>> {
        let variables = self.targets()?;
        match variables.iter().find(|expr| expr.as_symbol().is_none()) {
            Some(other) => Err(self.not_a_variable(other)),
            None => Ok(variables),
        }
    }

    /// Like [`Argument::expressions`], but a string that is the name of a symbol in another
    /// argument is that symbol, even if it is no formula, like `"body mass"`.
    pub fn targets(&self) -> Result<Vec<Expr>> {
        match (self.input(), self.input().as_atom()) {
            (_, Some(Atom::Text(name))) if self.context.mentions(name) => Ok(self
                .context
                .reconciled(Expr::symbol(name).into())
                .entries()
                .into_iter()
                .cloned()
                .collect()),
            (Input::List(_) | Input::Vector(_), None) => {
                let parts: Result<Vec<_>> = self.items().iter().map(Argument::targets).collect();
                Ok(parts?.concat())
            }
            _ => self.expressions(),
        }
    }

    pub(crate) fn not_a_variable(&self, other: &Expr) -> Error {
        let found = describe(&other.clone().into());
        let hint = match other.kind() {
            caracas_expr::Kind::Constant(_) => {
                " It is a constant unless `def_sym()` declares it first."
            }
            _ => "",
        };
        self.error(
            ErrorKind::Argument,
            format!("must name a variable (a symbol), not {found}.{hint}"),
        )
    }

    fn misshapen(&self, expected: &str, found: &Value) -> Error {
        self.error(ErrorKind::Shape, format!("must be {expected}, not {}.", describe(found)))
    }

    fn read(&self, with_assumptions: bool) -> Result<Value> {
        let value =
            self.context.reading(with_assumptions, |scope| self.convert(self.input(), scope))?;
        Ok(self.context.reconciled(value))
    }

    pub(super) fn convert(&self, input: &Input, scope: &Scope) -> Result<Value> {
        match input {
            Input::Value(value) => Ok(Value::clone(value)),
            Input::Vector(vector) => self.convert_vector(vector, scope),
            Input::List(items) => {
                let items: Result<_> =
                    items.iter().map(|(_, item)| self.convert(item, scope)).collect();
                self.shallow(Value::List(items?))
            }
            Input::Code(code) => calls::read(self, code, scope),
            Input::Null | Input::Other(_) => {
                Err(self.with(input.clone()).must_be("a symbol, a string or a number"))
            }
        }
    }

    /// Refuses lists that nest further than values may.
    fn shallow(&self, value: Value) -> Result<Value> {
        fn nesting(value: &Value) -> usize {
            match value {
                Value::List(items) | Value::Tuple(items) => {
                    1 + items.iter().map(nesting).max().unwrap_or(0)
                }
                _ => 0,
            }
        }
        if nesting(&value) < Value::MAX_NESTING {
            return Ok(value);
        }
        Err(self.error(ErrorKind::Limit, "holds lists that are nested too deeply."))
    }

    fn convert_vector(&self, vector: &Vector, scope: &Scope) -> Result<Value> {
        if let ([only], None) = (&vector.atoms[..], vector.shape) {
            return self.convert_atom(only, scope);
        }
        let entry = |atom| match self.convert_atom(atom, scope)? {
            Value::Scalar(expr) => Ok(expr),
            other => Err(self.misshapen("made of single expressions", &other)),
        };
        let entries = vector.atoms.iter().map(entry).collect::<Result<Vec<_>>>()?;
        let (rows, columns) = vector.shape.unwrap_or((entries.len(), 1));
        Ok(Matrix::new(rows, columns, entries).into())
    }

    fn convert_atom(&self, atom: &Atom, scope: &Scope) -> Result<Value> {
        match atom {
            Atom::Missing => Err(self.error(
                ErrorKind::Argument,
                "must not hold missing values (NA). If a comparison of symbols gave one, write it inside `symbolic()`.",
            )),
            &Atom::Logical(flag) => Ok(Expr::from(i64::from(flag)).into()),
            &Atom::Real(real) => Ok(number(real).into()),
            &Atom::Complex(real, imaginary) => {
                Ok((number(real) + number(imaginary) * Expr::i()).into())
            }
            Atom::Text(text) => parse_with(text, scope)
                .map_err(|fault| self.error(ErrorKind::Parse, format!("cannot be read: {fault}"))),
        }
    }
}

/// The matrix that a value stands for, or else the value back. See [`Argument::matrix`].
pub(crate) fn as_matrix(value: Value) -> std::result::Result<Matrix, Value> {
    let items = match value {
        Value::Matrix(matrix) => return Ok(matrix),
        Value::Scalar(expr) => return Ok(Matrix::column_vector(vec![expr])),
        Value::List(ref items) | Value::Tuple(ref items) => items,
    };
    if items.is_empty() {
        return Ok(Matrix::column_vector(Vec::new()));
    }
    let row = |item: &Value| {
        let is_flat = match item {
            Value::Scalar(_) => true,
            Value::Matrix(matrix) => matrix.rows() == 1 || matrix.columns() == 1,
            Value::List(parts) | Value::Tuple(parts) => {
                parts.iter().all(|part| part.as_scalar().is_some())
            }
        };
        is_flat.then(|| item.entries().into_iter().cloned().collect())
    };
    let rows: Option<Vec<Vec<Expr>>> = items.iter().map(row).collect();
    rows.and_then(|rows| Matrix::from_rows(&rows)).ok_or(value)
}
