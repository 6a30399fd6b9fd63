//! Symbols as R code: `as_expr()` and `as_func()`.

use std::collections::BTreeSet;

use caracas_codegen::{
    AtNan, Layout, Names, Node, Translator, careful, is_within_domain, name_of, with_powers_joined,
};
use caracas_doit::doit;
use caracas_expr::{Expr, Form, Kind, Value};

use super::numbers::doubles;
use crate::{Answer, Argument, Arguments, Code, Error, ErrorKind, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::internal("r_expression", &["x", "first_doit", "is_attached"], as_expr),
    Operation::internal("r_function", &["x", "order", "gradient", "hessian"], as_func),
    Operation::internal("r_second_try", &["x", "names"], second_try),
];

fn bad_name(message: String) -> Error {
    Error::new(ErrorKind::Argument, message)
}

/// A formula with more nodes than this is written with temporaries, if that makes it shorter.
const LARGEST_FORMULA: u64 = 50_000;

/// A value as R holds it: a scalar has no extents, and entries run down the columns.
struct Array {
    extents: Vec<usize>,
    entries: Vec<Expr>,
}

impl Array {
    fn read(argument: &Argument) -> Result<Array> {
        let ragged = || argument.error(ErrorKind::Shape, "must have parts of one shape.");
        let mut array = Array::of(&argument.value()?).ok_or_else(ragged)?;
        if array.extents.len() == 1 {
            array.extents.insert(0, 1);
        }
        Ok(array)
    }

    fn of(value: &Value) -> Option<Array> {
        let extents = match value {
            Value::Scalar(_) => Vec::new(),
            Value::Matrix(matrix) => vec![matrix.rows(), matrix.columns()],
            Value::List(items) | Value::Tuple(items) => {
                let parts: Vec<Array> = items.iter().map(Array::of).collect::<Option<_>>()?;
                let (inner, count) =
                    parts.first().map_or((&[][..], 0), |part| (&part.extents, part.entries.len()));
                let layer =
                    |place: usize| parts.iter().map(move |part| part.entries[place].clone());
                return parts.iter().all(|part| part.extents == inner).then(|| Array {
                    extents: [&[parts.len()], inner].concat(),
                    entries: (0..count).flat_map(layer).collect(),
                });
            }
        };
        Some(Array { extents, entries: value.entries().into_iter().cloned().collect() })
    }

    fn nodes(&self, translator: &mut Translator) -> (Vec<Node>, Vec<Node>) {
        let entries = self.entries.iter().map(|entry| translator.formula(entry)).collect();
        (entries, self.extents.iter().map(|&extent| translator.count(extent)).collect())
    }
}

/// The numbers and their `dim`, or else the code and the undefined functions that it calls.
fn as_expr(args: &Arguments) -> Result<Answer> {
    let mut array = Array::read(&args.get("x")?)?;
    if args.flag("first_doit", true)? {
        array.entries = array.entries.iter().map(doit).collect();
    }
    if let Some(numbers) = doubles(&array.entries) {
        return Ok(Answer::record([("numbers", numbers), ("dim", array.extents.into())]));
    }
    array.entries = array.entries.iter().map(with_powers_joined).collect();
    let names =
        Names::of(&array.entries, &[], args.flag("is_attached", false)?).map_err(bad_name)?;
    let size: u64 = array.entries.iter().map(|entry| u64::from(entry.size())).sum();
    let layout = if size > LARGEST_FORMULA { Layout::Shared } else { Layout::Formula };
    let mut translator = Translator::new(&names, layout);
    let (entries, extents) = array.nodes(&mut translator);
    let result = if extents.is_empty() {
        entries[0]
    } else {
        let [data, dim] = [&entries, &extents].map(|parts| translator.call("c", parts, &[]));
        match extents[..] {
            [rows, _] => translator.call("matrix", &[data], &[("nrow", rows)]),
            _ => translator.call("array", &[data], &[("dim", dim)]),
        }
    };
    let statements = translator.statements(result);
    let code = match statements.len() {
        1 => Code::block(statements),
        _ => Code::call("local", [Code::block(statements)]),
    };
    let functions = Vec::from_iter(names.functions.iter().cloned());
    Ok(Answer::record([("code", code.into()), ("functions", functions.into())]))
}

/// The parameters of a function, those of them that are functions or vectors, and its statements.
fn as_func(args: &Arguments) -> Result<Answer> {
    let x = args.get("x")?;
    let mut array = Array::read(&x)?;
    let order = args.optional("order", variable_names)?;
    let names = Names::in_function(&array.entries, order.as_deref().unwrap_or_default())
        .map_err(bad_name)?;
    let parameters = parameters(&array.entries, &names, order, args)?;
    array.entries = array.entries.iter().map(computable).collect();
    let mut translator = Translator::new(&names, Layout::Shared);
    let result = match args.given("gradient") {
        None => stacked(&mut translator, &array),
        Some(by) => {
            let (value, by) = (computable(&x.scalar()?), variables(&by, &names)?);
            translator.with_derivatives(&value, &by, args.flag("hessian", false)?)
        }
    };
    let is_plain = array.extents.is_empty() && args.given("gradient").is_none();
    let is_constant = is_plain && array.entries[0].is_numeric();
    Ok(Answer::record([
        ("parameters", parameters.into()),
        ("functions", Vec::from_iter(names.functions.iter().cloned()).into()),
        ("indexed", Vec::from_iter(names.indexed.iter().cloned()).into()),
        ("is_constant", is_constant.into()),
        (
            "statements",
            Answer::list([names.sample_checks(), translator.statements(result)].concat()),
        ),
    ]))
}

/// For a formula that gave `NaN`: code that tells where it is real, and more careful code for it.
fn second_try(args: &Arguments) -> Result<Answer> {
    let symbols = args.get("names")?.texts()?;
    let formula = args.get("x")?.formula_in(&Vec::from_iter(symbols.iter().map(String::as_str)))?;
    let names = Names::in_function(std::slice::from_ref(&formula), &[]).map_err(bad_name)?;
    let code = |expr: Expr| {
        let mut translator = Translator::new(&names, Layout::Shared);
        translator.at_nan = AtNan::Nan;
        let result = translator.formula(&expr);
        Code::block(translator.statements(result)).into()
    };
    Ok(Answer::record([
        ("is_within_domain", code(is_within_domain(&formula))),
        ("careful", code(careful(&formula))),
    ]))
}

fn stacked(translator: &mut Translator, array: &Array) -> Node {
    translator.share_sums(&array.entries);
    let (entries, extents) = array.nodes(translator);
    if extents.is_empty() {
        return entries[0];
    }
    let parts = [translator.call("list", &entries, &[]), translator.call("c", &extents, &[])];
    translator.call("stack_entries", &parts, &[])
}

/// Evaluates the operators that R has no good numerical method for.
fn computable(expr: &Expr) -> Expr {
    expr.replace(|node| match node.kind() {
        _ if !node.has_form() => Some(node.clone()),
        Kind::Form(Form::Limit(_) | Form::Derivative | Form::Subs, _) => Some(doit(node)),
        Kind::Form(Form::Integral, args) if args.len() == 2 => Some(doit(node)),
        Kind::Form(Form::Summation | Form::IndexedProduct, args)
            if args[2..].iter().any(Expr::has_non_finite) =>
        {
            Some(doit(node))
        }
        _ => None,
    })
}

/// A string as it stands, or the name of a symbol.
fn variable_name(item: &Argument) -> Result<String> {
    item.text().or_else(|_| Ok(name_of(&item.variable()?)))
}

fn variable_names(argument: &Argument) -> Result<Vec<String>> {
    argument.items().iter().map(variable_name).collect()
}

/// Symbols, and single elements of the indexed ones, such as `b[1]`.
fn variables(argument: &Argument, names: &Names) -> Result<Vec<Expr>> {
    let element = |item: &Argument| {
        let expr = item.targets().ok()?.pop()?;
        let (vector, indices) = expr.args_of_form(&Form::Indexed)?.split_first()?;
        let is_fixed = indices.iter().all(Expr::is_numeric);
        Some(match names.indexed.contains(&name_of(vector)) && is_fixed {
            true => Ok(expr.clone()),
            false => Err(item.must_be("a symbol, or a numbered element of a vector in `x`")),
        })
    };
    let symbol = |item: &Argument| Ok(Expr::symbol(&variable_name(item)?));
    argument.items().iter().map(|item| element(item).unwrap_or_else(|| symbol(item))).collect()
}

fn parameters(
    entries: &[Expr],
    names: &Names,
    order: Option<Vec<String>>,
    args: &Arguments,
) -> Result<Vec<String>> {
    let symbols = entries.iter().flat_map(Expr::free_symbols).map(|symbol| name_of(&symbol));
    let mut needed: BTreeSet<String> = symbols.collect();
    needed.extend(names.functions.iter().cloned());
    let Some(order) = order else {
        // Dictionary order, whatever the locale.
        let mut sorted: Vec<String> = needed.into_iter().rev().collect();
        sorted.sort_by_cached_key(|name| name.to_lowercase());
        return Ok(sorted);
    };
    let mut seen = BTreeSet::new();
    let fault = match order.iter().find(|name| !seen.insert(*name)) {
        Some(twice) => Some(format!("has `{twice}` twice.")),
        None => {
            needed.iter().find(|name| !seen.contains(name)).map(|name| format!("lacks `{name}`."))
        }
    };
    let argument = args.get("order")?;
    fault.map_or(Ok(order), |fault| Err(argument.error(ErrorKind::Argument, fault)))
}
