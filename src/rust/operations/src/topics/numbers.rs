//! Numeric values: floats of any precision, and R's doubles.

use caracas_arith::Float;
use caracas_codegen::{Continuation, continuation, name_of};
use caracas_doit::doit;
use caracas_expr::{Constant, Expr, Value};
use caracas_runtime::budget::{self, MILLISECOND};
use caracas_runtime::limits::Limit;

use super::functions::call;
use super::substitution::Replacements;
use crate::input::describe;
use crate::{Answer, Argument, Arguments, Atom, ErrorKind, Input, Operation, Result, number};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "evalf",
        &["x", "n", "subs"],
        "The value with `n` digits, after a named list `subs`.",
        |args| {
            let value = args.value("x")?;
            let mut replacements = Replacements::within(&value.entries());
            args.optional("subs", |list| replacements.add_named(list))?;
            let digits = args.optional("n", digits)?.unwrap_or(15);
            Ok(value
                .try_map(&mut |expr| {
                    replacements.apply(expr).map(|expr| approximate(&expr, digits))
                })?
                .into())
        },
    )
    .also(&["N", "n"]),
    Operation::internal("approximate", &["x", "digits"], |args| {
        let digits = digits(&args.get("digits")?)?;
        args.map("x", |expr| approximate(expr, digits))
    }),
    Operation::internal("doubles", &["x"], |args| {
        let x = args.get("x")?;
        let entries: Vec<Expr> = x.expressions()?.iter().map(doit).collect();
        doubles(&entries).ok_or_else(|| {
            let culprit = entries.iter().find(|entry| double(entry).is_none()).cloned();
            let culprit = describe(&culprit.map_or(Value::List(Vec::new()), Value::from));
            x.error(ErrorKind::Argument, format!("must be numeric, but holds {culprit}."))
        })
    }),
    Operation::internal("function_values", &["name", "..."], |args| {
        let name = args.text("name")?;
        at_each_point(&args.rest(), |point| call(&name, point))
    }),
    Operation::internal("value_at", &["x", "values"], value_at),
    Operation::internal("limit_at", &["x", "values", "fixed"], limit_at),
];

/// The work that `limit_at` may spend on one point, and in all on points that have no limit.
const LIMIT_WORK: u64 = 500 * MILLISECOND;

fn digits(argument: &Argument) -> Result<u32> {
    let digits = argument.count().ok().filter(|&digits| digits > 0);
    let digits = digits.ok_or_else(|| argument.must_be("a whole number, 1 or more"))?;
    Limit::Digits.require(digits as u64);
    Ok(u32::try_from(digits).unwrap_or(u32::MAX))
}

/// Numerical methods come first, since they give an integral's digits without its closed form.
fn approximate(expr: &Expr, digits: u32) -> Expr {
    let direct = expr.approximate(digits);
    if direct.has_form() && direct.is_numeric() { doit(expr).approximate(digits) } else { direct }
}

/// The real and imaginary part of a constant. R has one kind of infinity for `1/0`.
fn double(expr: &Expr) -> Option<(f64, f64)> {
    if expr.is_nan() || expr.is_constant(Constant::ComplexInfinity) {
        return Some((if expr.is_nan() { f64::NAN } else { f64::INFINITY }, 0.0));
    }
    if let Some(holds) = expr.as_truth() {
        return Some((holds.into(), 0.0));
    }
    let value = match expr.as_number() {
        Some(number) => return Some((number.to_f64(), 0.0)),
        None => Some(expr).filter(|expr| expr.is_numeric())?.rounded(Float::DOUBLE),
    };
    let value = if value.is_complex_number() || value.has_form() || value.has_non_finite() {
        value
    } else {
        // Terms that cancel beyond reach have a value beside a number that underflows to 0.
        (expr + Expr::from(2).powi(-1100)).rounded(Float::DOUBLE)
    };
    let (imaginary, real): (Vec<_>, Vec<_>) =
        value.terms().into_iter().partition(|term| term.contains(&Expr::i()));
    let imaginary = Expr::sum(imaginary.iter().map(|term| -(term * Expr::i())));
    let is_plain = |part: &Expr| part.as_number().is_some() || part.infinity_sign().is_some();
    let part = |part: Expr| Some(part).filter(is_plain)?.to_f64();
    part(Expr::sum(real)).zip(part(imaginary))
}

/// The simplest R vector that holds these constants, if all of them have a value.
pub(super) fn doubles(entries: &[Expr]) -> Option<Answer> {
    if !entries.is_empty() && entries.iter().all(|entry| entry.as_truth().is_some()) {
        return Some(Answer::Logicals(entries.iter().map(Expr::as_truth).collect()));
    }
    entries.iter().map(double).collect::<Option<_>>().map(narrowest)
}

fn narrowest(values: Vec<(f64, f64)>) -> Answer {
    if values.iter().all(|&(_, imaginary)| imaginary == 0.0) {
        return Answer::Reals(values.into_iter().map(|(real, _)| real).collect());
    }
    Answer::Complexes(values)
}

/// The values of `formula` along numeric vectors, which are recycled. `NA` gives `NaN`.
fn at_each_point(
    vectors: &[Argument],
    mut formula: impl FnMut(&[Expr]) -> Result<Expr>,
) -> Result<Answer> {
    // Whole numbers beyond this are floats, so that `fibonacci(1e9)` is not done exactly.
    let part = |real: f64| {
        Float::from_f64(real)
            .filter(|_| real.abs() > 100.0)
            .map_or_else(|| number(real), Expr::from)
    };
    let column = |vector: &Argument| {
        let coordinate = |atom: &Atom| match *atom {
            Atom::Missing => Ok(Expr::nan()),
            Atom::Logical(flag) => Ok(i64::from(flag).into()),
            Atom::Real(real) => Ok(part(real)),
            Atom::Complex(real, imaginary) => Ok(part(real) + part(imaginary) * Expr::i()),
            Atom::Text(_) => Err(vector.must_be("numeric")),
        };
        match vector.input() {
            Input::Vector(vector) => {
                vector.atoms.iter().map(coordinate).collect::<Result<Vec<Expr>>>()
            }
            _ => Err(vector.must_be("numeric")),
        }
    };
    let columns = vectors.iter().map(column).collect::<Result<Vec<_>>>()?;
    let length = if columns.iter().any(Vec::is_empty) {
        0
    } else {
        columns.iter().map(Vec::len).max().unwrap_or(1)
    };
    let value = |place: usize| {
        let point: Vec<Expr> =
            columns.iter().map(|column| column[place % column.len()].clone()).collect();
        Ok(double(&formula(&point)?).unwrap_or((f64::NAN, 0.0)))
    };
    (0..length).map(value).collect::<Result<_>>().map(narrowest)
}

/// The formula `x`, and the symbols that the vectors in `values` are for.
fn formula_and_symbols(x: &Argument, values: &Argument) -> Result<(Expr, Vec<Expr>)> {
    let vectors = values.items();
    let names =
        vectors.iter().map(|vector| vector.keyword().ok_or_else(|| values.must_be("a named list")));
    let names = names.collect::<Result<Vec<_>>>()?;
    Ok((x.formula_in(&names)?, names.into_iter().map(Expr::symbol).collect()))
}

fn coordinates(symbols: &[Expr], point: &[Expr]) -> Vec<(Expr, Expr)> {
    symbols.iter().cloned().zip(point.iter().map(Expr::rationalized)).collect()
}

/// The `values` that continue a formula to some points, `NaN` where there is none. For each point,
/// `along` names the variable if it is only the limit in that one.
fn limit_at(args: &Arguments) -> Result<Answer> {
    let values = args.get("values")?;
    let (expr, symbols) = formula_and_symbols(&args.get("x")?, &values)?;
    let fixed = args.optional("fixed", Argument::texts)?.unwrap_or_default();
    let (mut along, mut wasted) = (Vec::new(), 0);
    let limits = at_each_point(&values.items(), |point| {
        let start = budget::spent();
        let search = || continuation(&expr, &coordinates(&symbols, point), &fixed);
        let found = (wasted < LIMIT_WORK).then(|| budget::attempt(LIMIT_WORK, search));
        let (value, variable) = match found.flatten().flatten() {
            Some(Continuation::Value(value)) => (value, String::new()),
            Some(Continuation::Along(value, variable)) => (value, name_of(&variable)),
            None => {
                wasted += budget::spent() - start;
                (Expr::nan(), String::new())
            }
        };
        along.push(variable);
        Ok(value)
    })?;
    Ok(Answer::record([("values", limits), ("along", along.into())]))
}

fn value_at(args: &Arguments) -> Result<Answer> {
    let (x, values) = (args.get("x")?, args.get("values")?);
    let (expr, symbols) = formula_and_symbols(&x, &values)?;
    at_each_point(&values.items(), |point| {
        let value = approximate(&expr.subs(&coordinates(&symbols, point)), 20);
        if value.has_form() && !point.iter().any(Expr::is_nan) {
            return Err(x.error(
                ErrorKind::Unsolved,
                format!("has no numeric value: it is {}.", describe(&value.into())),
            ));
        }
        Ok(value)
    })
}
