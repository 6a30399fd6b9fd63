//! Reads calls of R's `d`, `p` and `q` functions.

use caracas_expr::{Expr, Value};
use caracas_notation::calls::{Call, CallError, Given, Parameter};

use crate::distribution::{completed, family_named, for_each_entry};
use crate::families::Family;
use crate::law::Tail;
use crate::node::{Node, Role};

/// The value of a call such as `pgamma(x, a, lower.tail = FALSE)`; `None` for any other name.
pub fn meaning(call: &Call) -> Option<Result<Value, CallError>> {
    let (role, name) = Role::split(&call.name)?;
    Some(apply(call, family_named(name)?, role))
}

fn apply(call: &Call, family: &'static Family, role: Role) -> Result<Value, CallError> {
    let (point, flags): (_, &[&str]) = match role {
        Role::Density => ("x", &["log"]),
        Role::Probability => ("q", &["lower.tail", "log.p"]),
        Role::Quantile => ("p", &["lower.tail", "log.p"]),
    };
    let own = family.parameters.iter().map(|(name, ..)| *name);
    let names: Vec<&str> = std::iter::once(point).chain(own).chain(flags.iter().copied()).collect();
    let call = recycled(completed(call, &names)?);
    let matched = call.matched_among(&names)?;
    let (parameters, flags) = matched[1..].split_at(family.parameters.len());
    let (is_lower, is_log) = match flags {
        [lower, log] => (flag(*lower, true)?, flag(*log, false)?),
        _ => (true, flag(flags[0], false)?),
    };
    let tail = if is_lower { Tail::Lower } else { Tail::Upper };
    for_each_entry(family, &call, matched[0].value()?, parameters, |point, distribution| {
        if distribution.atom().is_none() {
            distribution.check(&call, parameters)?;
        }
        let (point, distribution) = (point.clone(), distribution.clone());
        Ok(Node { role, distribution, point, tail, is_log }.settled())
    })
}

/// R also takes `T` and `F`, which are symbols anywhere else, and 1 and 0.
fn flag(parameter: Parameter, default: bool) -> Result<bool, CallError> {
    let given = parameter.value().ok().and_then(Value::as_scalar);
    let is = |name, number| {
        given.is_some_and(|x| x.is_named_as(&Expr::symbol(name)) || x.to_i64() == Some(number))
    };
    if is("T", 1) || is("F", 0) { Ok(is("T", 1)) } else { parameter.flag_or(default) }
}

/// The call with each vector or matrix repeated to the shape of the longest one.
fn recycled(mut call: Call) -> Call {
    let mut vectors: Vec<&mut Value> = (call.arguments.iter_mut())
        .filter_map(|argument| match &mut argument.given {
            Given::Value(value @ (Value::Matrix(_) | Value::List(_))) => Some(value),
            _ => None,
        })
        .collect();
    let rank = |value: &Value| {
        let has_columns = matches!(value, Value::Matrix(matrix) if matrix.columns() > 1);
        (value.entries().is_empty(), value.entries().len(), has_columns)
    };
    if let Some(model) = vectors.iter().rev().map(|value| (**value).clone()).max_by_key(rank) {
        for value in &mut vectors {
            let mut entries = value.entries().into_iter().cycle();
            **value = model.map(|_| entries.next().expect("it is not empty").clone());
        }
    }
    call
}
