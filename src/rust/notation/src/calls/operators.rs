//! Arithmetic, comparison, logic, choice and indexing.

use caracas_expr::{Expr, Form, Relation, Value};

use super::call::{brief, choice, quantity};
use super::collections::elementwise;
use super::functions::call_named;
use super::{Call, CallError};

type Resolved = Result<Value, CallError>;

pub(super) fn meaning(call: &Call) -> Option<Resolved> {
    let is_unary = call.arguments.len() == 1;
    Some(match call.name.as_str() {
        "(" | "{" => call.matched(["x"]).and_then(|[x]| x.value().cloned()),
        "+" | "Add" => arithmetic(call, |terms| Expr::sum(terms.iter().cloned())),
        "*" | "Mul" => unambiguous(call).and_then(|()| arithmetic(call, product)),
        "-" if is_unary => arithmetic(call, |x| -&x[0]),
        "-" => binary(call, |a, b| a - b),
        "/" => binary(call, |a, b| a / b),
        "^" | "**" | "Pow" => unambiguous(call).and_then(|()| binary(call, |a, b| a.pow(b))),
        "%%" | "%" => binary(call, |a, b| call_named("Mod", [a.clone(), b.clone()])),
        "%/%" | "//" => binary(call, |a, b| call_named("floor", [a / b])),
        "Eq" if is_unary => arithmetic(call, |x| compare(Relation::Equal, &x[0], &Expr::zero())),
        "&" | "&&" | "And" => logic(call, Form::And),
        "|" | "||" | "Or" => logic(call, Form::Or),
        "!" | "Not" if is_unary => logic(call, Form::Not),
        "if" | "ifelse" => branch(call),
        "[" | "[[" | "Indexed" => indexed(call),
        name => {
            let relation = relation(name)?;
            binary(call, |a, b| compare(relation, a, b))
        }
    })
}

fn relation(name: &str) -> Option<Relation> {
    Some(match name {
        "==" | "Eq" => Relation::Equal,
        "!=" | "Ne" => Relation::Unequal,
        "<" | "Lt" => Relation::Less,
        "<=" | "Le" => Relation::LessEqual,
        ">" | "Gt" => Relation::Greater,
        ">=" | "Ge" => Relation::GreaterEqual,
        _ => return None,
    })
}

fn compare(relation: Relation, left: &Expr, right: &Expr) -> Expr {
    Form::Relation(relation).apply(vec![left.clone(), right.clone()])
}

fn product(factors: &[Expr]) -> Expr {
    Expr::product(factors.iter().cloned())
}

fn arithmetic(call: &Call, rule: impl Fn(&[Expr]) -> Expr) -> Resolved {
    let on_quantities =
        |operands: &[Expr]| rule(&operands.iter().map(quantity).collect::<Vec<_>>());
    elementwise(call, &call.values()?, |operands| Ok(on_quantities(operands)))
}

fn binary(call: &Call, rule: impl Fn(&Expr, &Expr) -> Expr) -> Resolved {
    if call.arguments.len() != 2 {
        return Err(call.wrong_count(2, 2));
    }
    arithmetic(call, |operands| rule(&operands[0], &operands[1]))
}

/// Refuses what is the matrix product in SymPy and goes entry by entry in R.
fn unambiguous(call: &Call) -> Result<(), CallError> {
    let is_ambiguous = match (call.name.as_str(), &call.values()?[..]) {
        ("*" | "Mul", [Value::Matrix(a), Value::Matrix(b)]) => a.columns() == b.rows(),
        ("^" | "**" | "Pow", [Value::Matrix(a), _]) => a.columns() == a.rows(),
        _ => false,
    };
    let advice = "of matrices differs between R and SymPy: apply it outside the formula";
    if is_ambiguous { Err(call.error(advice)) } else { Ok(()) }
}

fn logic(call: &Call, form: Form) -> Resolved {
    elementwise(call, &call.values()?, |conditions| {
        conditions.iter().try_for_each(|condition| require_condition(call, condition))?;
        Ok(form.apply(conditions.to_vec()))
    })
}

fn branch(call: &Call) -> Resolved {
    let [test, yes, no] = call.matched(["test", "yes", "no"])?;
    elementwise(call, &[test.value()?, yes.value()?, no.value()?], |parts| {
        require_condition(call, &parts[0])?;
        Ok(choice(&parts[0], quantity(&parts[1]), quantity(&parts[2])))
    })
}

pub(super) fn require_condition(call: &Call, expr: &Expr) -> Result<(), CallError> {
    if expr.is_condition() {
        return Ok(());
    }
    Err(call.error(format!("needs a condition such as x > 0, not {}", brief(&expr.clone().into()))))
}

fn indexed(call: &Call) -> Resolved {
    let parameters = call.positional()?;
    let [base, _, ..] = parameters[..] else { return Err(call.error("needs an index")) };
    let mut args = vec![base.variable()?];
    for index in &parameters[1..] {
        // R's `y[[i]]` reads as a list of one index.
        args.push(match index.value()?.entries()[..] {
            [only] => quantity(only),
            _ => return Err(index.needs("single indices")),
        });
    }
    Ok(Form::Indexed.apply(args).into())
}
