//! The standard integrals, of functions of a linear argument.

use caracas_algebra::is_zero;
use caracas_expr::{Expr, Form, Kind};
use caracas_pattern::{ANTIDERIVATIVES, slope};

use crate::search::{Search, Solution};
use crate::shape::times_terms;
use crate::step::Rule;

pub fn look_up(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (rule, inner, primitive) = match f.kind() {
        Kind::Form(Form::Derivative, args) => return of_derivative(args, x),
        _ => of_row(f, x).or_else(|| of_power(f, x))?,
    };
    Some(Solution::direct(rule, times_terms(&slope(&inner, x)?.recip(), &primitive)))
}

/// The rule, the argument, and the integral by that argument.
type Entry = (Rule, Expr, Expr);

fn of_row(f: &Expr, x: &Expr) -> Option<Entry> {
    let found = ANTIDERIVATIVES.matches(f).find(|found| found.holds())?;
    Some((Rule::Table(found.row.name), found.argument("u", x)?.clone(), found.result()))
}

fn of_power(f: &Expr, x: &Expr) -> Option<Entry> {
    let (base, exponent) = f.as_power();
    if !base.depends_on(x) {
        return Some((Rule::STANDARD, exponent.clone(), f / base.log()));
    }
    if exponent.depends_on(x) || f.is_sum() || f.is_product() || slope(base, x).is_none() {
        return None;
    }
    let raised = exponent + 1;
    Some(match is_zero(&raised) {
        Some(true) => (Rule::STANDARD, base.clone(), base.log()),
        _ => (Rule::Power, base.clone(), base.pow(&raised) / raised),
    })
}

fn of_derivative(args: &[Expr], x: &Expr) -> Option<Solution> {
    let mut args = args.to_vec();
    args.remove(1 + args[1..].iter().position(|variable| variable == x)?);
    let result = if args.len() == 1 { args.remove(0) } else { Form::Derivative.apply(args) };
    Some(Solution::direct(Rule::STANDARD, result))
}
