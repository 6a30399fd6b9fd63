//! Substitution.

use caracas_codegen::name_of;
use caracas_expr::{Expr, Form, Kind, Matrix};
use caracas_notation::text;
use caracas_probability::substituted;
use caracas_runtime::limits::Limit;
use caracas_simplify::powsimp;

use super::equations::sides;
use super::functions::call;
use crate::{Answer, Argument, Arguments, Atom, Error, ErrorKind, Input, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "subs",
        &["x", "old", "new"],
        "Replaces `old` by `new`, or a list of pairs at once.",
        |args| substitute(args, ["x", "old", "new"]),
    )
    .also(&["xreplace"]),
    Operation::internal("substitute", &["sym", "nms", "vls"], |args| {
        substitute(args, ["sym", "nms", "vls"])
    }),
];

fn substitute(args: &Arguments, [target, old, new]: [&str; 3]) -> Result<Answer> {
    let value = args.value(target)?;
    let mut replacements = Replacements::within(&value.entries());
    match args.given(new) {
        Some(values) => replacements.add(&args.get(old)?, &values, [old, new])?,
        None => replacements.add_named(&args.get(old)?)?,
    }
    Ok(value.try_map(&mut |expr| replacements.apply(expr))?.into())
}

/// What to put in place of what.
pub(super) struct Replacements {
    /// The indexed expressions, `y[i]`, in what is to be changed.
    indexed: Vec<Expr>,
    pairs: Vec<(Expr, Expr)>,
    /// Symbols that are indexed, with all their entries.
    data: Vec<(Expr, Matrix)>,
}

impl Replacements {
    /// None yet, for these expressions.
    pub fn within(targets: &[&Expr]) -> Replacements {
        let indexed = targets
            .iter()
            .filter(|target| target.has_form())
            .flat_map(|target| target.find(is_indexed));
        Replacements { indexed: indexed.collect(), pairs: Vec::new(), data: Vec::new() }
    }

    /// Adds parallel vectors. A single value serves for all.
    fn add(&mut self, old: &Argument, new: &Argument, [olds, news]: [&str; 2]) -> Result<()> {
        let (old, values) = (old.targets()?, new.expressions()?);
        let is_renaming = matches!(&values[..], [only] if only.as_symbol().is_some());
        if let ([symbol], false) = (&old[..], is_renaming)
            && self.indexed.iter().any(|node| indexes(node, symbol))
        {
            self.data.push((symbol.clone(), new.matrix()?));
            return Ok(());
        }
        if old.len() != values.len() && values.len() != 1 {
            let lengths = format!("{} and {}", old.len(), values.len());
            let message =
                format!("`{olds}` and `{news}` must have the same length, not {lengths}.");
            return Err(Error::new(ErrorKind::Shape, message));
        }
        for (old, new) in old.into_iter().zip(values.into_iter().cycle()) {
            // In place of a quantity, a condition counts as 1 or 0.
            let new =
                if new.is_condition() && !old.is_condition() { call("+", &[new])? } else { new };
            if old.as_number().is_none() || old != new {
                self.pairs.push((old, new));
            }
        }
        Ok(())
    }

    /// Adds a named list or vector, equations, or a list of lists of two.
    pub fn add_named(&mut self, list: &Argument) -> Result<()> {
        for item in list.items() {
            if item.keyword().is_none()
                && let Some([old, new]) = item.scalar().ok().as_ref().and_then(sides)
            {
                self.pairs.push((old.clone(), new.clone()));
                continue;
            }
            match (item.keyword(), item.input(), &item.items()[..]) {
                (Some(name), ..) => self.add(
                    &item.with(Atom::Text(name.into()).into()),
                    &item,
                    [name, "its value"],
                )?,
                (None, Input::List(_), [old, new]) if old.keyword().is_none() => {
                    self.add(old, new, ["old", "new"])?
                }
                _ => {
                    let forms = "`list(x = 2)`, or one solution such as `solutions[[1]]`";
                    return Err(list.error(
                        ErrorKind::Argument,
                        format!("needs values: give them too, or give {forms}."),
                    ));
                }
            }
        }
        Ok(())
    }

    pub fn apply(&self, expr: &Expr) -> Result<Expr> {
        let expr = match substituted(expr, &self.pairs) {
            // The derivative `n*x^n/x` has a value at 0 once its powers are one.
            value if value.is_nan() => substituted(&powsimp(expr, false), &self.pairs),
            value => value,
        };
        if self.data.is_empty() {
            return Ok(expr);
        }
        let expr = self.written_out(&expr);
        let mut entries = Vec::new();
        for (symbol, matrix) in &self.data {
            for node in expr.find(|node| indexes(node, symbol)) {
                let entry = entry(matrix, &node).ok_or_else(|| no_entry(symbol, matrix, &node))?;
                entries.push((node, entry));
            }
        }
        let entries: rustc_hash::FxHashMap<Expr, Expr> = entries.into_iter().collect();
        Ok(expr.replace(|node| entries.get(node).cloned()))
    }

    /// Writes out the sums and products that run over the data.
    fn written_out(&self, expr: &Expr) -> Expr {
        expr.transform(|node, recurse| {
            if let Kind::Form(form @ (Form::Summation | Form::IndexedProduct), args) = node.kind()
                && self.data.iter().any(|(symbol, _)| args[0].depends_on(symbol))
                && let (Some(first), Some(last)) = (args[2].to_i64(), args[3].to_i64())
                && first.saturating_sub(1) <= last
            {
                Limit::Size.require(last.abs_diff(first));
                let terms =
                    (first..=last).map(|index| recurse(&args[0].at(&args[1], &index.into())));
                return if *form == Form::Summation {
                    Expr::sum(terms)
                } else {
                    Expr::product(terms)
                };
            }
            node.map_children(recurse)
        })
    }
}

fn is_indexed(node: &Expr) -> bool {
    node.args_of_form(&Form::Indexed).is_some()
}

fn indexes(node: &Expr, symbol: &Expr) -> bool {
    node.args_of_form(&Form::Indexed).is_some_and(|args| args[0].is_named_as(symbol))
}

/// The entry that `y[i]` or `y[i, j]` stands for, counting from 1.
fn entry(matrix: &Matrix, indexed: &Expr) -> Option<Expr> {
    let place = |index: &Expr, extent| {
        usize::try_from(index.to_i64()?).ok()?.checked_sub(1).filter(|&place| place < extent)
    };
    let entry = match indexed.args_of_form(&Form::Indexed)? {
        [_, index] => &matrix.entries()[place(index, matrix.entries().len())?],
        [_, row, column] => {
            &matrix.column(place(column, matrix.columns())?)[place(row, matrix.rows())?]
        }
        _ => return None,
    };
    Some(entry.clone())
}

fn no_entry(symbol: &Expr, matrix: &Matrix, indexed: &Expr) -> Error {
    let (name, rows, columns) = (name_of(symbol), matrix.rows(), matrix.columns());
    let hint = if indexed.children().skip(1).all(Expr::is_numeric) {
        ""
    } else {
        " Give its index or range a value too."
    };
    Error::new(
        ErrorKind::Shape,
        format!(
            "The {rows} x {columns} values of `{name}` have no entry `{}`.{hint}",
            text(indexed)
        ),
    )
}
