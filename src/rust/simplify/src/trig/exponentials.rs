//! Passing between exponentials and hyperbolic or circular functions.

use caracas_expr::{Expr, Function};

use super::family::{HYPERBOLIC, Ratio};
use super::has_ratio;
use super::monomials::contracted;
use crate::parts::{calls, grouped, kernels, map_kernels, partition_factors, whole_power};
use crate::powers::merge_bases;
use crate::rational::{factored_form, rational_form};
use crate::size::{LEAF, size};

/// Sums up to this tree size are also paired over one denominator.
const SMALL_SUM: u32 = 32;

fn is_exponential(expr: &Expr) -> bool {
    expr.as_exp().is_some_and(|exponent| !exponent.is_numeric())
}

/// The shortest form in exponentials, where the functions may cancel or merge.
pub(crate) fn through_exponentials(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    let is_complex = expr.contains(&Expr::i());
    let is_chosen = |ratio: &Ratio| is_complex || ratio.family == HYPERBOLIC;
    let has_logarithm = |ratio: &Ratio| ratio.angle.any(|node| calls(node, &[Function::Log]));
    let mut chosen = kernels.iter().filter_map(Ratio::of).filter(is_chosen);
    chosen.find(|ratio| kernels.len() > 1 || has_logarithm(ratio))?;
    let converted = |kernel: &Expr| Some(Ratio::of(kernel).filter(is_chosen)?.in_exponentials());
    let form = rational_form(&map_kernels(expr, converted));
    Some(in_waves(&form).unwrap_or(form))
}

/// Writes `exp(u) + exp(-u)` as `2*cosh(u)` and the like, if that leaves no exponential and is
/// clearly shorter.
pub(crate) fn without_exponentials(expr: &Expr, own: &[Expr]) -> Option<Expr> {
    if !own.iter().any(is_exponential) {
        return None;
    }
    let is_small_sum = expr.is_sum() && expr.size() <= SMALL_SUM;
    let form =
        in_waves(expr).or_else(|| in_waves(&is_small_sum.then(|| factored_form(expr, own))??))?;
    // The logistic function and its derivatives are known by their exponentials.
    let is_symmetric =
        own.iter().any(|kernel| is_exponential(kernel) && own.contains(&kernel.recip()));
    let divides =
        form.any(|node| whole_power(node).is_some_and(|(base, n)| n < 0 && has_ratio(base)));
    (size(&form) + LEAF <= size(expr) && (is_symmetric || !divides)).then_some(form)
}

/// The product with its sums paired, if that leaves no exponential.
fn in_waves(product: &Expr) -> Option<Expr> {
    let factors = product.factors();
    let paired = factors.iter().map(|factor| match whole_power(factor) {
        Some((base, count)) if base.is_sum() => paired(base).powi(count),
        _ => factor.clone(),
    });
    let result = contracted(&merge_bases(&Expr::product(paired)), false);
    (!kernels(&result).iter().any(is_exponential)).then_some(result)
}

/// Joins the terms that differ only in their sign and their exponent.
fn paired(sum: &Expr) -> Expr {
    let terms = sum.terms().into_iter().map(|term| {
        let (growth, rest) = partition_factors(&term, is_exponential);
        let exponent = Expr::sum(growth.factors().iter().filter_map(|f| f.as_exp().cloned()));
        let sign = i64::from(rest.coefficient().signum());
        (rest * sign, (sign, exponent, term))
    });
    Expr::sum(grouped(terms).into_iter().map(|(scale, group)| match &group[..] {
        [(sign, u, _), (other_sign, v, _)] => {
            let half = (u - v) / 2;
            let wave = if sign == other_sign { half.cosh() } else { half.sinh() };
            Expr::product([(2 * sign).into(), scale, ((u + v) / 2).exp(), wave])
        }
        _ => Expr::sum(group.into_iter().map(|(_, _, term)| term)),
    }))
}
