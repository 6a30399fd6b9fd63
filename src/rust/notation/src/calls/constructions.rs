//! SymPy's constructors: numbers, pieces, and operators that stay unevaluated.

use caracas_arith::Float;
use caracas_expr::{Direction, Expr, Form, Value};
use caracas_runtime::limits::Limit;

use super::call::quantity;
use super::operators::require_condition;
use super::{Call, CallError, Parameter};
use crate::{Dialect, parse};

type Built = Result<Expr, CallError>;

pub(super) fn meaning(call: &Call, dialect: Dialect) -> Option<Result<Value, CallError>> {
    let built = match call.name.as_str() {
        "Integer" | "Rational" => rational(call),
        "S" if dialect == Dialect::SymPy || is_of_a_number(call) => {
            call.matched(["a"]).and_then(|[a]| unquoted(a))
        }
        "Float" => float(call),
        "Symbol" => symbol(call),
        "Piecewise" => piecewise(call),
        "Integral" => over_ranges(call, Form::Integral),
        "Sum" => over_ranges(call, Form::Summation),
        "Product" => over_ranges(call, Form::IndexedProduct),
        "Derivative" => derivative(call),
        "Limit" => limit(call),
        "Subs" => subs(call),
        "O" | "Order" => order(call),
        "CRootOf" | "RootOf" | "rootof" => root_of(call),
        _ => return None,
    };
    Some(built.map(Value::Scalar))
}

/// Scripts write `S(1)/3` for an exact number, while `S(t)` is a function.
fn is_of_a_number(call: &Call) -> bool {
    call.matched(["a"]).and_then(|[a]| unquoted(a)).is_ok_and(|a| a.as_number().is_some())
}

/// A quantity that may stand in quotes, as in `Rational("1/3")`.
fn unquoted(parameter: Parameter) -> Built {
    let Ok(text) = parameter.text() else { return parameter.quantity() };
    let is_numeric = |c: char| c.is_ascii_digit() || "+-./eE ".contains(c);
    let value = Some(text).filter(|text| text.chars().all(is_numeric)).and_then(|t| parse(t).ok());
    value.and_then(|value| value.as_scalar().cloned()).ok_or_else(|| parameter.needs("a number"))
}

fn rational(call: &Call) -> Built {
    let exact = |parameter: Parameter| match unquoted(parameter)?.as_number() {
        Some(number) => Ok(number.rationalized()),
        None => Err(parameter.needs("a number")),
    };
    let [p, q] = call.matched(["p", "q"])?;
    let divisor = q.optional().map(exact).transpose()?.map_or_else(Expr::one, Expr::from);
    let value = Expr::from(exact(p)?) / divisor;
    let is_fit = call.name == "Rational" || value.as_integer().is_some();
    if is_fit { Ok(value) } else { Err(p.needs("a whole number")) }
}

fn float(call: &Call) -> Built {
    let [num, dps] = call.matched(["num", "dps"])?;
    let number = unquoted(num)?.as_number().cloned().ok_or_else(|| num.needs("a number"))?;
    let precision = match dps.optional() {
        Some(dps) => {
            let digits = count(dps, 1)?;
            Limit::Digits.require(digits.into());
            Float::precision_for(digits)
        }
        None => number.precision().unwrap_or(f64::MANTISSA_DIGITS),
    };
    Ok(caracas_arith::Number::from(Float::from_rational(&number.rationalized(), precision)).into())
}

fn count(parameter: Parameter, least: u32) -> Result<u32, CallError> {
    let count = parameter.quantity()?.to_i64().and_then(|n| u32::try_from(n).ok());
    count
        .filter(|n| *n >= least)
        .ok_or_else(|| parameter.needs(&format!("a whole number from {least}")))
}

fn symbol(call: &Call) -> Built {
    let [name] = call.matched(["name"])?;
    Some(name.text()?)
        .filter(|text| !text.is_empty())
        .map(Expr::symbol)
        .ok_or_else(|| name.needs("a name"))
}

/// The expressions of a flat tuple or list, or a single one.
fn parts(parameter: Parameter) -> Result<Vec<Expr>, CallError> {
    Ok(parameter.value()?.entries().into_iter().cloned().collect())
}

fn piecewise(call: &Call) -> Built {
    let mut args = Vec::new();
    for piece in call.positional()? {
        let [value, condition] = &parts(piece)?[..] else {
            return Err(piece.needs("pairs (value, condition)"));
        };
        require_condition(call, condition)?;
        args.extend([quantity(value), condition.clone()]);
    }
    checked(Form::Piecewise, args).ok_or_else(|| call.error("needs a (value, condition) pair"))
}

fn checked(form: Form, args: Vec<Expr>) -> Option<Expr> {
    form.accepts(&args).then(|| form.apply(args))
}

/// The first argument, and the others, of which there must be one.
fn body_and_rest(call: &Call) -> Result<(Expr, Vec<Parameter<'_>>), CallError> {
    let mut parameters = call.positional()?;
    if parameters.len() < 2 {
        return Err(call.error("needs an expression and a variable"));
    }
    Ok((parameters.remove(0).quantity()?, parameters))
}

fn over_ranges(call: &Call, form: Form) -> Built {
    let (body, ranges) = body_and_rest(call)?;
    ranges.into_iter().try_fold(body, |body, range| {
        let args = std::iter::once(body).chain(parts(range)?.iter().map(quantity)).collect();
        checked(form.clone(), args).ok_or_else(|| range.needs("(variable, lower, upper)"))
    })
}

/// `Derivative(f, x, x)`, `Derivative(f, x, 2)` or `Derivative(f, (x, 2))`.
fn derivative(call: &Call) -> Built {
    let (body, rest) = body_and_rest(call)?;
    let mut args = vec![body];
    let mut has_order = true;
    for parameter in rest {
        for part in parts(parameter)? {
            let order = part.to_i64().and_then(|order| usize::try_from(order).ok());
            match order {
                Some(order) if !has_order => {
                    Limit::Depth.require(order as u64);
                    args.resize(args.len() - 1 + order, args[args.len() - 1].clone());
                }
                None if part.as_symbol().is_some() => args.push(part),
                _ => return Err(parameter.needs("variables, each with an optional order")),
            }
            has_order = order.is_some();
        }
    }
    Ok(if args.len() == 1 { args.remove(0) } else { Form::Derivative.apply(args) })
}

fn limit(call: &Call) -> Built {
    let [body, variable, point, dir] = call.matched(["e", "z", "z0", "dir"])?;
    let direction = match dir.optional().map(Parameter::text).transpose()? {
        None | Some("+") => Direction::Right,
        Some("-") => Direction::Left,
        Some("+-") => Direction::Both,
        Some(_) => return Err(dir.needs(r#""+", "-" or "+-""#)),
    };
    Ok(Form::Limit(direction).apply(vec![
        body.quantity()?,
        variable.variable()?,
        point.quantity()?,
    ]))
}

fn subs(call: &Call) -> Built {
    let [body, variable, point] = call.matched(["expr", "variables", "point"])?;
    Ok(Form::Subs.apply(vec![body.quantity()?, variable.variable()?, point.quantity()?]))
}

/// The one symbol of an expression; `x` if it has none.
fn only_variable(call: &Call, expr: &Expr) -> Built {
    match &expr.free_symbols()[..] {
        [] => Ok(Expr::symbol("x")),
        [only] => Ok(only.clone()),
        _ => Err(call.error("cannot tell which symbol is its variable")),
    }
}

fn order(call: &Call) -> Built {
    let [bound, place] = call.matched(["expr", "variable"])?;
    let mut args = vec![bound.quantity()?];
    match place.optional() {
        Some(place) => args.extend(parts(place)?.iter().map(quantity)),
        None => args.push(only_variable(call, &args[0])?),
    }
    if args.len() == 2 {
        args.push(Expr::zero());
    }
    checked(Form::Order, args).ok_or_else(|| place.needs("a variable or (variable, point)"))
}

fn root_of(call: &Call) -> Built {
    let [f, index] = call.matched(["f", "index"])?;
    let polynomial = f.quantity()?;
    let variable = only_variable(call, &polynomial)?;
    let power = |term: &Expr| match term.symbolic_factors() {
        [] => Some(0),
        [only] if *only.as_power().0 == variable => only.as_power().1.to_i64().filter(|n| *n > 0),
        _ => None,
    };
    let powers: Option<Vec<i64>> = polynomial.terms().iter().map(power).collect();
    let degree =
        powers.and_then(|powers| powers.into_iter().max()).filter(|_| !polynomial.has_float());
    let degree =
        degree.ok_or_else(|| f.needs("an expanded polynomial with rational coefficients"))?;
    match count(index, 0)? {
        index if i64::from(index) < degree => {
            Ok(Form::RootOf(index).apply(vec![polynomial, variable]))
        }
        _ => Err(index.needs(&format!("a number below the degree, {degree},"))),
    }
}
