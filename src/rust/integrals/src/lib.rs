//! Antiderivatives.
//!
//! [`antiderivative`] searches through general methods, classroom methods first, and
//! [`worked_antiderivative`] also tells which rule did what. A result holds along the real line,
//! between the singularities of the integrand, for real parameters in general position. The search
//! may give a formula that jumps, as `atan(2*tan(x))` does, and `continuity` then mends it.

mod algebraic;
mod constants;
mod continuity;
mod echelon;
mod exponential;
mod fractions;
mod inverse;
mod linearity;
mod parts;
mod piecewise;
mod powers;
mod rational;
mod reduction;
mod risch_norman;
mod samples;
mod search;
pub mod shape;
mod special;
mod step;
mod strategy;
mod substitution;
mod table;
mod tidy;
mod trigonometric;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use caracas_algebra::{Floats, is_polynomial};
use caracas_analysis::has_piecewise;
use caracas_expr::{Expr, Function};
use caracas_runtime::budget::{MILLISECOND, attempt};

use samples::Samples;
use search::Search;
pub use step::{Rewriting, Rule, Step};
use strategy::Effort;

/// The work after which the search gives up. Its many small operations take about a second.
const ALLOWANCE: u64 = 300 * MILLISECOND;
/// Rational functions need no search, so work on them is not in vain.
const RATIONAL_ALLOWANCE: u64 = 100 * ALLOWANCE;

/// An antiderivative of `f` by the symbol `x` that is continuous where `f` is, or `None` if none
/// is found.
pub fn antiderivative(f: &Expr, x: &Expr) -> Option<Expr> {
    integrate(f, x, |f, x| without_jumps(solve(f, x, false)?)).map(|step| step.result)
}

/// An antiderivative between its own singular points, at which it may jump. It is often shorter.
pub fn local_antiderivative(f: &Expr, x: &Expr) -> Option<Expr> {
    integrate(f, x, |f, x| solve(f, x, false)).map(|step| step.result)
}

/// An antiderivative with the steps that led to it. The steps below the first are exact, even
/// when `f` holds floats.
pub fn worked_antiderivative(f: &Expr, x: &Expr) -> Option<Step> {
    integrate(f, x, |f, x| without_jumps(solve(f, x, true)?))
}

fn integrate(f: &Expr, x: &Expr, method: fn(&Expr, &Expr) -> Option<Arc<Step>>) -> Option<Step> {
    let own = f.free_symbols().into_iter().find(|symbol| symbol.is_named_as(x));
    let declared = own.filter(|own| own.as_symbol().is_some_and(|s| s.is_declared()));
    let declared = declared.as_ref().unwrap_or(x);
    let variable = search::continuous(declared);
    let given = f.at(x, &variable);
    let found = Floats::of([&given]).answer(|floats| {
        let exact = on_the_real_line(&floats.exact(&given), &variable);
        let mut step =
            Arc::unwrap_or_clone(method(&as_integrand(&exact, &variable), &variable).ok_or(())?);
        if let Some(result) = continuity::without_holes(&step.result, &exact, &variable) {
            step.result = result;
        }
        step.result = floats.rounded(&step.result);
        if floats.is_measured(&given) {
            // Rounding takes the logarithms of large numbers out, as constant terms.
            step.result = step.result.split_terms(&variable).1;
        }
        Ok::<_, ()>(step)
    });
    let mut step = found.ok()?;
    if variable != *declared {
        step.result = step.result.at(&variable, declared);
    }
    Some(Step { integrand: f.clone(), variable: declared.clone(), ..step })
}

fn without_jumps(step: Arc<Step>) -> Option<Arc<Step>> {
    let Step { integrand, variable, .. } = &*step;
    let local = |f: &Expr, x: &Expr| Some(solve(f, x, false)?.result.clone());
    let result = continuity::continuous(&step.result, integrand, variable, local)?;
    if result == step.result {
        return Some(step);
    }
    let steps = vec![step.clone()];
    Some(Arc::new(Step { rule: Rule::WithoutJumps, result, steps, ..Step::clone(&step) }))
}

/// A function with the same integrals as `f`, in terms that the methods know.
pub fn as_integrand(f: &Expr, x: &Expr) -> Expr {
    // Such an argument may be 0 on a whole interval, where `sin(u)/u` has no value.
    let has_steps = |u: &Expr| {
        let is_rounding = |part: &Expr| {
            matches!(part.as_call(), Some((Function::Floor | Function::Ceiling | Function::Mod, _)))
        };
        has_piecewise(u, x) || u.any(|part| is_rounding(part) && part.depends_on(x))
    };
    f.rewrite(|node| match node.as_call().filter(|_| node.depends_on(x))? {
        (Function::Sinc, [u]) if !has_steps(u) => Some(u.sin() / u),
        (Function::Frac, [u]) => Some(u - Function::Floor.of(u)),
        (Function::KroneckerDelta, [a, b]) => is_polynomial(&(a - b), x).then(Expr::zero),
        _ => None,
    })
}

fn on_the_real_line(f: &Expr, x: &Expr) -> Expr {
    f.replace(|node| match node.as_call().filter(|(_, args)| args[0] == *x)?.0 {
        Function::Re | Function::Conjugate => Some(x.clone()),
        Function::Im => Some(Expr::zero()),
        _ => None,
    })
}

fn solve(f: &Expr, x: &Expr, explains: bool) -> Option<Arc<Step>> {
    let allowance = if shape::is_rational(f, x) { RATIONAL_ALLOWANCE } else { ALLOWANCE };
    // Long sums need more work without being harder.
    let effort = Effort::new(allowance + MILLISECOND * f.terms().len() as u64, explains);
    let samples = attempt(allowance, || Samples::for_integrand(f, x))?;
    let search = Search::new(x.clone(), samples, &effort);
    let mut step = search.integrate(f).or_else(|| effort.with_last_resorts(&search, f))?;
    if is_polynomial(f, x) {
        return Some(step);
    }
    let short = attempt(allowance / 2, || tidy::shortened(&step.result, f, x, &search.samples));
    let mut results = short.into_iter().chain([step.result.clone()]);
    Arc::make_mut(&mut step).result =
        results.find(|result| search.check(result, f) != Some(false))?;
    Some(step)
}
