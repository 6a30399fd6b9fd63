//! The standard integrals, of functions of a linear argument.

use caracas_algebra::is_zero;
use caracas_expr::{Expr, Form, Function, Function::*, Kind};
use caracas_pattern::slope;

use crate::search::{Search, Solution};
use crate::shape::times_terms;
use crate::step::Rule;

pub fn look_up(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (rule, inner, primitive) = match f.kind() {
        Kind::Product(_) => of_pair(f)?,
        Kind::Form(Form::Derivative, args) => return of_derivative(args, x),
        _ => of_power(f, x)?,
    };
    Some(Solution::direct(rule, times_terms(&slope(&inner, x)?.recip(), &primitive)))
}

/// The rule, the argument, and the integral by that argument.
type Entry = (Rule, Expr, Expr);

fn of_power(f: &Expr, x: &Expr) -> Option<Entry> {
    let (base, exponent) = f.as_power();
    if !base.depends_on(x) {
        return Some((Rule::STANDARD, exponent.clone(), f / base.log()));
    }
    if let Some((function, args)) = base.as_call() {
        let (u, parameters) = (args.iter().find(|arg| arg.depends_on(x))?, args.len() - 1);
        let primitive = match parameters {
            0 => of_function(function, exponent.to_i64()?, u)?,
            _ if exponent.is_one() => of_family(function, args, x)?,
            _ => return None,
        };
        return Some((Rule::STANDARD, u.clone(), primitive));
    }
    if exponent.depends_on(x) || f.is_sum() || slope(base, x).is_none() {
        return None;
    }
    let raised = exponent + 1;
    Some(match is_zero(&raised) {
        Some(true) => (Rule::STANDARD, base.clone(), base.log()),
        _ => (Rule::Power, base.clone(), base.pow(&raised) / raised),
    })
}

fn of_function(function: Function, power: i64, u: &Expr) -> Option<Expr> {
    Some(match (function, power) {
        (Sin, 1) | (Csc, -1) => -u.cos(),
        (Cos, 1) | (Sec, -1) => u.sin(),
        (Tan, 1) | (Cot, -1) => -u.cos().log(),
        (Cot, 1) | (Tan, -1) => u.sin().log(),
        (Sec, 1) | (Cos, -1) => (Sec.of(u) + u.tan()).log(),
        (Csc, 1) | (Sin, -1) => (u / 2).tan().log(),
        (Sec, 2) | (Cos, -2) => u.tan(),
        (Csc, 2) | (Sin, -2) => -Cot.of(u),
        (Sinh, 1) | (Csch, -1) => u.cosh(),
        (Cosh, 1) | (Sech, -1) => u.sinh(),
        (Tanh, 1) | (Coth, -1) => u.cosh().log(),
        (Coth, 1) | (Tanh, -1) => u.sinh().log(),
        (Sech, 1) | (Cosh, -1) => u.sinh().atan(),
        (Csch, 1) | (Sinh, -1) => Tanh.of(&(u / 2)).log(),
        (Sech, 2) | (Cosh, -2) => Tanh.of(u),
        (Csch, 2) | (Sinh, -2) => -Coth.of(u),
        (Log, -1) => Li.of(u),
        _ => return None,
    })
}

/// Functions with an order, whose derivative is the function of a neighbouring order.
fn of_family(function: Function, args: &[Expr], x: &Expr) -> Option<Expr> {
    let [order, u] = args else { return None };
    let of_order = |order: Expr| function.call([order, u.clone()]);
    Some(match (function, order.to_i64()) {
        _ if order.depends_on(x) => return None,
        (Polygamma, Some(0)) => LogGamma.of(u),
        (Polygamma, Some(1..)) => of_order(order - 1),
        (Expint, _) => -of_order(order + 1),
        (BesselJ, Some(1)) | (BesselY, Some(1)) | (BesselK, Some(1)) => -of_order(Expr::zero()),
        (BesselI, Some(1)) => of_order(Expr::zero()),
        _ => return None,
    })
}

fn of_pair(f: &Expr) -> Option<Entry> {
    let [first, second] = f.symbolic_factors() else { return None };
    let u = &first.as_call()?.1[0];
    let pairs = [(Sec, Tan, 1), (Csc, Cot, -1), (Sech, Tanh, -1), (Csch, Coth, -1)];
    let has =
        |function| [first, second].iter().any(|factor| factor.argument_of(function) == Some(u));
    let (function, _, sign) = pairs.into_iter().find(|&(a, b, _)| has(a) && has(b))?;
    f.coefficient().is_one().then(|| (Rule::STANDARD, u.clone(), sign * function.of(u)))
}

fn of_derivative(args: &[Expr], x: &Expr) -> Option<Solution> {
    let mut args = args.to_vec();
    args.remove(1 + args[1..].iter().position(|variable| variable == x)?);
    let result = if args.len() == 1 { args.remove(0) } else { Form::Derivative.apply(args) };
    Some(Solution::direct(Rule::STANDARD, result))
}
