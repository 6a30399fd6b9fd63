//! Powers of products and of powers. `(a*b)^r` is `a^r * b^r` times a factor that is constant
//! between branch points, and which can therefore stand outside the integral.

use caracas_algebra::factor;
use caracas_analysis::has_piecewise;
use caracas_expr::{Expr, Function, Kind};

use crate::samples::Samples;
use crate::search::{Search, Solution};
use crate::shape::{has_simple_radicals, is_rational};
use crate::step::Rewriting;

pub fn split(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, samples) = (&search.x, &search.samples);
    if has_simple_radicals(f, x) {
        return None;
    }
    let exact = split_exactly(f, x, samples);
    let parts = exact.factors().into_iter().map(|power| formal(&power, x).unwrap_or(power));
    let (constant, form) = Expr::product(parts).split_factors(x);
    let factor = samples.branch_factor(&(&exact / &constant), &form) * constant;
    let solution = (form != *f).then(|| search.rewritten(Rewriting::Powers, &form))??;
    Some(search.with_branch_factor(f, factor, solution))
}

/// Roots of squares inside other functions, where no factor can be taken out.
pub fn as_absolute_values(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, samples) = (&search.x, &search.samples);
    let form = f.rewrite(|node| {
        let plain = formal(node, x).filter(|plain| is_rational(plain, x))?.abs();
        (samples.agree(node, &plain) && has_piecewise(&plain, x)).then_some(plain)
    });
    (form != *f).then(|| search.rewritten(Rewriting::Powers, &form))?
}

/// Splits the powers, and cancels the logarithms of exponentials, for which that changes nothing.
pub fn split_exactly(expr: &Expr, x: &Expr, samples: &Samples) -> Expr {
    expr.rewrite(|node| {
        let exponent = || node.argument_of(Function::Log)?.as_exp().cloned();
        let form = formal(node, x).or_else(exponent)?;
        let factor = samples.branch_factor(node, &form);
        factor.is_numeric().then(|| factor * form)
    })
}

/// A power with its exponent handed to each factor of its base, if that simplifies anything.
fn formal(power: &Expr, x: &Expr) -> Option<Expr> {
    let Kind::Power(base, exponent) = power.kind() else { return None };
    if exponent.as_integer().is_some() || exponent.depends_on(x) || !base.depends_on(x) {
        return None;
    }
    let (constant, product) =
        if base.is_sum() { factor(base) } else { base.clone() }.split_factors(x);
    let parts = product.symbolic_factors();
    if base.is_sum() && parts.iter().all(|part| part.as_power().1.is_one()) {
        return None;
    }
    let powers = parts.iter().map(|part| part.as_power().0.pow(&(part.as_power().1 * exponent)));
    Some(constant.pow(exponent) * Expr::product(powers)).filter(|form| form != power)
}
