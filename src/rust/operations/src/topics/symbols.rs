//! Making symbols, and their text.

use std::collections::BTreeSet;

use caracas_codegen::name_of;
use caracas_expr::{Expr, Form, Value};
use caracas_notation::{Dialect, text_in};
use caracas_runtime::limits::Limit;

use super::assumptions::assumed;
use crate::argument::as_matrix;
use crate::{Answer, Argument, Arguments, Error, ErrorKind, Input, Operation, Result, session};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new("Symbol", &["name", "..."], "A symbol, with assumptions.", |args| {
        Ok(Expr::symbol_in(&name(&args.get("name")?)?, assumed(&args.rest())?).into())
    }),
    Operation::new(
        "symbols",
        &["names", "..."],
        "Symbols from names parted by spaces or commas. `x1:4` is `x1 x2 x3`, and `a:c` is `a b c`.",
        symbols,
    ),
    Operation::new(
        "sympify",
        &["x"],
        "The expression that a string or a number stands for.",
        |args| Ok(args.value("x")?.into()),
    )
    .also(&["parse_expr", "S"]),
    Operation::internal("declare", &["x", "assumptions"], |args| {
        let symbol =
            Expr::symbol_in(&name(&args.get("x")?)?, assumed(&args.get("assumptions")?.items())?);
        session::declare(&symbol);
        Ok(symbol.into())
    }),
    Operation::internal("declared_names", &[], |_| Ok(session::names().into())),
    Operation::internal("as_sym", &["x", "declare_symbols"], as_sym),
    Operation::internal("entries_as_matrix", &["x", "nrow"], |args| {
        let entries =
            args.get("x")?.items().iter().map(Argument::scalar).collect::<Result<Vec<_>>>()?;
        let rows = args.count("nrow")?;
        Ok(caracas_expr::Matrix::new(rows, entries.len().checked_div(rows).unwrap_or(0), entries)
            .into())
    }),
    Operation::internal("kind", &["x"], |args| Ok(kind(&args.value("x")?).into())),
    Operation::internal("is_name", &["x"], |args| {
        Ok(args.scalar("x")?.as_symbol().is_some().into())
    }),
    Operation::internal("unindexed_names", &["x"], |args| {
        let is_indexed = |node: &Expr| node.args_of_form(&Form::Indexed).is_some();
        let entries = args.expressions("x")?;
        let indexed = entries.iter().flat_map(|entry| entry.find(is_indexed));
        let bases: Vec<Expr> = indexed.filter_map(|node| node.children().next().cloned()).collect();
        let symbols = entries.iter().flat_map(Expr::free_symbols).filter(|x| !bases.contains(x));
        let names: BTreeSet<String> = symbols.map(|symbol| name_of(&symbol)).collect();
        Ok(Vec::from_iter(names).into())
    }),
    Operation::internal("entry_count", &["x"], |args| Ok(args.value("x")?.entries().len().into())),
    Operation::internal("as_character", &["x", "dialect"], |args| {
        let dialects =
            [("SymPy", Dialect::SymPy), ("caracas", Dialect::Caracas), ("R", Dialect::R)];
        Ok(text_in(&args.value("x")?, args.get("dialect")?.choice(&dialects)?).into())
    }),
    Operation::internal("entry_texts", &["x"], |args| {
        let matrix = args.matrix("x")?;
        let texts = matrix.entries().iter().map(|entry| text_in(entry, Dialect::R));
        Ok(Answer::Strings(texts.collect()).shaped(matrix.shape()))
    }),
];

pub(super) fn name(argument: &Argument) -> Result<String> {
    let length = argument.items().len();
    if length != 1 {
        return Err(Error::new(
            ErrorKind::Argument,
            format!("The name must have length 1, not {length}."),
        ));
    }
    let name = argument.text().ok().filter(|name| !name.trim().is_empty());
    name.ok_or_else(|| argument.must_be("a name in quotes"))
}

fn symbols(args: &Arguments) -> Result<Answer> {
    let (names, domain) = (args.texts("names")?.join(" "), assumed(&args.rest())?);
    let names = names.split([' ', ',']).filter(|name| !name.is_empty());
    let names = names.flat_map(|name| range_of_names(name).unwrap_or_else(|| vec![name.into()]));
    match &names.map(|name| Expr::symbol_in(&name, domain)).collect::<Vec<_>>()[..] {
        [] => Err(args.get("names")?.must_be("one or more names")),
        [only] => Ok(only.clone().into()),
        several => Ok(Answer::list(several.iter().cloned())),
    }
}

/// The names of a range of numbers, without its end, or of letters, with it.
fn range_of_names(range: &str) -> Option<Vec<String>> {
    let (start, end) = range.split_once(':')?;
    if let Ok(end) = end.parse::<u64>() {
        let stem = start.trim_end_matches(|c: char| c.is_ascii_digit());
        let first = start[stem.len()..].parse().unwrap_or(0);
        Limit::Size.require(end.saturating_sub(first));
        return Some((first..end).map(|number| format!("{stem}{number}")).collect());
    }
    let last = end.parse().ok().filter(char::is_ascii_alphabetic)?;
    let first = start.chars().next_back().filter(char::is_ascii_alphabetic)?;
    Some((first..=last).map(|letter| format!("{}{letter}", &start[..start.len() - 1])).collect())
}

fn as_sym(args: &Arguments) -> Result<Answer> {
    let x = args.get("x")?;
    if matches!(x.input(), Input::Value(_)) {
        return Ok(x.value()?.into());
    }
    let value = if args.flag("declare_symbols", true)? { x.plain_value()? } else { x.value()? };
    if matches!(x.input(), Input::Vector(_)) {
        value.entries().into_iter().flat_map(Expr::free_symbols).for_each(|s| session::mention(&s));
    }
    Ok(match value {
        Value::List(_) => as_matrix(value).map_or_else(Answer::from, Answer::from),
        _ => value.into(),
    })
}

fn kind(value: &Value) -> &'static str {
    match value {
        Value::Scalar(_) => "atomic",
        Value::Matrix(_) => "matrix",
        Value::List(items) | Value::Tuple(items) => {
            if items.iter().all(|item| item.as_scalar().is_some()) { "vector" } else { "list" }
        }
    }
}
