//! The parts of an expression.

use std::collections::BTreeMap;

use caracas_codegen::name_of;
use caracas_expr::{Constant, DisplayOrder, Expr, Form, Kind, Value};
use caracas_notation::{Dialect, text_in};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;
use caracas_simplify::piecewise_fold;
use rustc_hash::FxHashSet;

use crate::{Answer, Arguments, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new("args", &["x"], "The operands of the outermost operation.", |args| {
        Ok(match args.value("x")? {
            Value::Scalar(expr) => {
                Answer::List(operands(&expr).into_iter().map(Answer::from).collect())
            }
            Value::List(items) | Value::Tuple(items) => Answer::list(items),
            Value::Matrix(matrix) => Answer::list(matrix.transpose().entries().to_vec()),
        })
    })
    .property(),
    Operation::new(
        "free_symbols",
        &["x"],
        "The symbols that are not bound by a sum or an integral.",
        |args| Ok(Answer::list(free_symbols(&args.value("x")?))),
    )
    .property(),
    Operation::new(
        "as_ordered_terms",
        &["x"],
        "The terms, in the order in which they print.",
        |args| Ok(Answer::list(terms(&args.scalar("x")?, &mut DisplayOrder::default()))),
    ),
    Operation::new(
        "as_ordered_factors",
        &["x"],
        "The factors, in the order in which they print.",
        |args| Ok(Answer::list(DisplayOrder::default().factors(&args.scalar("x")?))),
    ),
    Operation::new("as_base_exp", &["x"], "The base and the exponent.", |args| {
        let expr = args.scalar("x")?;
        Ok(Answer::list(<[&Expr; 2]>::from(expr.as_power()).map(Expr::clone)))
    }),
    Operation::new("base", &["x"], "The base of a power, whose exponent is `$exp`.", |args| {
        Ok(args.scalar("x")?.as_power().0.clone().into())
    })
    .property(),
    Operation::new("as_powers_dict", &["x"], "The exponents, named by their bases.", |args| {
        let power = |factor: &Expr| {
            let (base, exponent) = factor.as_power();
            (text_in(base, Dialect::SymPy), exponent.clone().into())
        };
        Ok(Answer::record(DisplayOrder::default().factors(&args.scalar("x")?).iter().map(power)))
    }),
    Operation::new("preorder_traversal", &["x"], "Each part, before its operands.", |args| {
        let (mut pending, mut parts) = (vec![args.scalar("x")?], Vec::new());
        Limit::Size.require(pending[0].size() as u64);
        while let Some(expr) = pending.pop() {
            spend(100);
            pending.extend(operands(&expr).iter().flat_map(Value::entries).rev().cloned());
            parts.push(expr);
        }
        Ok(Answer::list(parts))
    }),
    Operation::new("has", &["x", "..."], "Whether any of the other arguments occurs.", |args| {
        let parts =
            args.rest().iter().map(|part| part.targets()).collect::<Result<Vec<_>>>()?.concat();
        Ok(args
            .expressions("x")?
            .iter()
            .any(|expr| parts.iter().any(|part| expr.contains(part)))
            .into())
    }),
    Operation::new("lhs", &["x"], "The left side of a comparison.", |args| side(args, 0))
        .property(),
    Operation::new("rhs", &["x"], "The right side of a comparison.", |args| side(args, 1))
        .property(),
    Operation::new("name", &["x"], "The name of a symbol.", |args| {
        Ok(name_of(&args.variable("x")?).into())
    })
    .property(),
    Operation::new("is_number", &["x"], "Whether it is free of symbols.", |args| {
        Ok(args.value("x")?.as_scalar().is_some_and(Expr::is_numeric).into())
    })
    .property(),
    Operation::internal("pieces", &["pw"], |args| {
        let folded = args.value("pw")?.as_scalar().map(piecewise_fold);
        let piece = |(value, condition): (&Expr, &Expr)| {
            let condition =
                condition.as_truth().map_or_else(|| condition.clone().into(), Answer::from);
            Answer::record([("expr", value.clone().into()), ("cond", condition)])
        };
        Ok(folded
            .as_ref()
            .and_then(Expr::as_pieces)
            .map_or(Answer::Null, |pieces| Answer::list(pieces.map(piece))))
    }),
    Operation::internal("all_vars", &["x"], |args| Ok(names_as_printed(&args.value("x")?).into())),
];

/// The free symbols of all entries, sorted by name.
pub(super) fn free_symbols(value: &Value) -> Vec<Expr> {
    let symbols = value.entries().into_iter().flat_map(Expr::free_symbols);
    symbols
        .map(|symbol| (name_of(&symbol), symbol))
        .collect::<BTreeMap<_, _>>()
        .into_values()
        .collect()
}

fn terms(expr: &Expr, order: &mut DisplayOrder) -> Vec<Expr> {
    if expr.is_sum() { order.terms(expr) } else { vec![expr.clone()] }
}

/// SymPy's `args`, in which a number comes first and a range or a piece is a tuple.
pub(super) fn operands(expr: &Expr) -> Vec<Value> {
    let tuple = |parts: &[Expr]| Value::Tuple(parts.iter().cloned().map(Value::Scalar).collect());
    let scalars = match expr.kind() {
        Kind::Sum(_) => DisplayOrder::default().sorted(expr.terms()),
        Kind::Product(_) => DisplayOrder::default().factors(expr),
        Kind::Power(base, exponent) if base.is_constant(Constant::E) => vec![exponent.clone()],
        Kind::Form(Form::Piecewise, args) => return args.chunks(2).map(tuple).collect(),
        Kind::Form(Form::Integral | Form::Summation | Form::IndexedProduct, args) => {
            return vec![args[0].clone().into(), tuple(&args[1..])];
        }
        _ => expr.children().cloned().collect(),
    };
    scalars.into_iter().map(Value::Scalar).collect()
}

fn side(args: &Arguments, place: usize) -> Result<Answer> {
    match args.scalar("x")?.kind() {
        Kind::Form(Form::Relation(_), sides) => Ok(sides[place].clone().into()),
        _ => Err(args.get("x")?.must_be("an equation or an inequality")),
    }
}

/// The names of the free symbols, in the order in which they first appear in print.
fn names_as_printed(value: &Value) -> Vec<String> {
    let free: FxHashSet<Expr> = free_symbols(value).into_iter().collect();
    let (mut order, mut seen, mut names) =
        (DisplayOrder::default(), FxHashSet::default(), Vec::new());
    let mut pending: Vec<Expr> = value.entries().into_iter().rev().cloned().collect();
    while let Some(expr) = pending.pop().filter(|_| names.len() < free.len()) {
        spend(10);
        if !seen.insert(expr.clone()) {
            continue;
        }
        names.extend(free.contains(&expr).then(|| name_of(&expr)));
        let mut parts = match expr.kind() {
            Kind::Sum(_) => order.terms(&expr),
            Kind::Product(_) => order.factors(&expr),
            _ => expr.children().cloned().collect(),
        };
        if expr.is_product() {
            parts.sort_by_key(|part| {
                part.as_exp().is_none() && part.as_power().1.coefficient().is_negative()
            });
        }
        pending.extend(parts.into_iter().rev());
    }
    names
}
