//! Absolute values and signs. For a real `u`, `u = sign(u)*abs(u)` merges all three.

use caracas_algebra::factor;
use caracas_expr::Function::{Abs, Sign};
use caracas_expr::{Domain, Expr};

use crate::parts::{calls, grouped, map_kernels, whole_power};
use crate::rational::{irreducible_factors, polished, rational_form};
use crate::size::shortest;

/// The shortest form that splitting and merging absolute values and signs gives.
pub(crate) fn modulus_form(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    kernels.iter().find(|kernel| calls(kernel, &[Abs, Sign]))?;
    let apart = map_kernels(expr, |kernel| {
        let (function, args) = kernel.as_call().filter(|_| calls(kernel, &[Abs, Sign]))?;
        Some(Expr::product(factor(&args[0]).factors().iter().map(|factor| {
            match whole_power(factor) {
                Some((base, count)) => function.of(base).powi(count),
                None => function.of(factor),
            }
        })))
    });
    let (_, product) = irreducible_factors(&apart)?;
    let terms = Expr::sum(apart.terms().iter().map(merged));
    Some(shortest(joined(&polished(&merged(&product), &[])), [joined(&rational_form(&terms))]))
}

/// Merges the powers of `u`, `abs(u)` and `sign(u)` in one product.
fn merged(product: &Expr) -> Expr {
    let factors = product.factors();
    let powers = factors.iter().map(|factor| {
        let (base, count) = whole_power(factor).unwrap_or((factor, 1));
        match base.as_call() {
            Some((Abs, [u])) => (u.clone(), ([0, count, 0], factor)),
            Some((Sign, [u])) => (u.clone(), ([0, 0, count], factor)),
            _ if base.is_sum() && base.looks_negative() => (-base, ([count, 0, 0], factor)),
            _ => (base.clone(), ([count, 0, 0], factor)),
        }
    });
    Expr::product(grouped(powers).into_iter().map(|(u, group)| {
        let given = Expr::product(group.iter().map(|(_, factor)| (*factor).clone()));
        let [plain, moduli, signs] =
            [0, 1, 2].map(|at| group.iter().map(|(n, _)| n[at]).sum::<i64>());
        if group.len() == 1 || (moduli == 0 && signs == 0) {
            return given;
        }
        let flips = group.iter().filter(|([n, ..], factor)| *n != 0 && *factor.as_power().0 != u);
        let sign = Expr::from(-1).powi(flips.map(|([n, ..], _)| n).sum());
        let (degree, is_odd) = (plain + moduli, (plain + signs) % 2 != 0);
        sign * match (degree, is_odd) {
            _ if !u.is(Domain::REAL) => {
                let paired = moduli.min(signs).max(0);
                u.powi(plain + paired)
                    * u.abs().powi(moduli - paired)
                    * Sign.of(&u).powi(signs - paired)
            }
            (0, true) => Sign.of(&u),
            (_, false) => u.abs().powi(degree),
            _ if degree % 2 != 0 => u.powi(degree),
            _ => u.powi(degree - 1) * u.abs(),
        }
    }))
}

/// Writes the absolute values of each term as one, where that is shorter.
fn joined(sum: &Expr) -> Expr {
    Expr::sum(sum.terms().into_iter().map(|term| {
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        for factor in term.factors() {
            match whole_power(&factor).and_then(|(base, n)| Some(base.argument_of(Abs)?.powi(n))) {
                Some(power) => inside.push(power),
                None => outside.push(factor),
            }
        }
        let whole = Expr::product(outside) * rational_form(&Expr::product(inside)).abs();
        shortest(term, [whole])
    }))
}
