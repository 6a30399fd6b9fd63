//! Constant factors and sums.

use caracas_algebra::{distribute, factor, together};
use caracas_expr::{DisplayOrder, Domain, Expr, Form};

use crate::search::{Search, Solution};
use crate::shape::{grouped, is_rational, is_single_term};
use crate::step::{Rewriting, Rule};

pub fn constant_factor(search: &Search, f: &Expr) -> Option<Solution> {
    let (constant, rest) = f.split_factors(&search.x);
    if !f.depends_on(&search.x) {
        return Some(Solution::direct(Rule::Constant, f * &search.x));
    }
    (!constant.is_one()).then(|| Some(Solution::multiple(constant, search.integrate(&rest)?)))?
}

/// Terms that have no integral alone may have one together.
pub fn term_by_term(search: &Search, f: &Expr) -> Option<Solution> {
    if !f.is_sum() {
        return None;
    }
    let (mut steps, mut failed) = (Vec::new(), Vec::new());
    for term in DisplayOrder::default().terms(f) {
        match search.integrate(&term) {
            Some(step) => steps.push(step),
            None => failed.push(term),
        }
    }
    if steps.is_empty() {
        let forms = [together(f), factor(f)];
        let mut products = forms.iter().filter(|form| !(*form * Expr::one()).is_sum());
        return products.find_map(|form| search.rewritten(Rewriting::Combine, form));
    }
    if !failed.is_empty() {
        steps.push(search.integrate(&Expr::sum(failed))?);
    }
    Some(Solution::sum(Rule::Sum, steps))
}

/// A finite `Sum`, unless the integral of its body might divide by 0 for some index.
pub fn under_sum(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, (sum, others)) =
        (&search.x, f.partition_factors(|factor| is_summation(factor, &search.x)));
    let [body, index, lower, upper] = sum.args_of_form(&Form::Summation)? else { return None };
    if [lower, upper].iter().any(|bound| bound.depends_on(x) || bound.has_non_finite())
        || others.mentions(index)
    {
        return None;
    }
    let body = body * others;
    let step =
        search.integrate(&body).filter(|step| search.check(&step.result, &body) != Some(false))?;
    let some_index = lower + Expr::dummy("index", Domain::NONNEGATIVE);
    let may_vanish = |node: &Expr| {
        let (base, exponent) = node.as_power();
        let is_divisor = exponent.looks_negative() && base.depends_on(index) && !base.depends_on(x);
        is_divisor && index_only(base, index) && !base.at(index, &some_index).is(Domain::NONZERO)
    };
    let result =
        Form::Summation.apply([step.result.clone(), index.clone(), lower.clone(), upper.clone()]);
    (!step.result.any(may_vanish)).then(|| Solution { rule: Rule::Sum, result, steps: vec![step] })
}

/// Whether an expression holds no parameter, which could be taken to be in general position.
fn index_only(expr: &Expr, index: &Expr) -> bool {
    expr.free_symbols().iter().all(|symbol| symbol.is_named_as(index))
}

pub fn is_summation(expr: &Expr, x: &Expr) -> bool {
    expr.args_of_form(&Form::Summation).is_some() && expr.depends_on(x)
}

/// Multiplies out, and keeps the rational coefficient of each transcendental part in one piece
/// unless that is all there is to split.
pub fn expanded(search: &Search, f: &Expr) -> Option<Solution> {
    if f.is_sum() || is_single_term(f, &search.x) {
        return None;
    }
    let x = &search.x;
    let (rational, others) = f.partition_factors(|factor| is_rational(factor, x));
    let grouped = by_kernel(&distribute(&others), x).into_iter().map(|(k, c)| c * &rational * k);
    let grouped = Expr::sum(grouped);
    let form = if grouped.is_sum() { grouped } else { distribute(f) };
    (form != *f).then(|| search.rewritten(Rewriting::Expand, &form))?
}

/// The terms of a sum as pairs of what is not rational in `x`, and its rational coefficient.
pub fn by_kernel(sum: &Expr, x: &Expr) -> Vec<(Expr, Expr)> {
    grouped(sum.terms().iter().map(|term| term.partition_factors(|factor| !is_rational(factor, x))))
}
