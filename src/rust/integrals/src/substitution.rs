//! Substitutions whose derivative is a factor of the integrand.

use std::cmp::Reverse;

use caracas_algebra::{cancel, distribute, factor_terms};
use caracas_expr::{Expr, Kind};
use caracas_number::Rational;

use crate::search::{Search, Solution};
use crate::shape::{calls, common_unit, is_hyperbolic, is_rational, is_trigonometric};
use crate::shape::{partition, ratio, slope};

const MOST_CANDIDATES: usize = 16;

/// `f = g(u) * u'`, for a part `u` of `f`.
pub fn of_inner_function(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let mut candidates = f.find(|node| node != x && node.depends_on(x) && is_candidate(node, f, x));
    candidates.sort_by_key(|candidate| Reverse(candidate.size()));
    candidates.iter().take(MOST_CANDIDATES).find_map(|inner| {
        let in_u = |expr: &Expr| expr.replace(|node| power_of(node, inner).map(|k| u.pow(&k)));
        let (outer, rest) = partition(f, |factor| !in_u(factor).depends_on(x));
        let derivative = inner.derivative(x);
        if outer.is_one() || derivative.is_zero() {
            return None;
        }
        let quotient = &rest / &derivative;
        let remainder = match in_u(&quotient) {
            plain if !plain.depends_on(x) => plain,
            _ if search.samples.looks_constant(&quotient) => constant_value(search, &quotient)?,
            _ => Some(in_u(&(rest / factor_terms(&derivative)))).filter(|g| !g.depends_on(x))?,
        };
        let g = in_u(&outer) * remainder;
        // A rational function of a linear argument is no simpler for the substitution.
        let is_idle = slope(inner, x).is_some() && is_rational(f, x);
        (!is_idle).then(|| search.substituted(&u, inner, &g))?
    })
}

fn is_candidate(node: &Expr, f: &Expr, x: &Expr) -> bool {
    match node.kind() {
        Kind::Sum(_) | Kind::Product(_) => node != f,
        Kind::Power(base, exponent) => {
            node != f && exponent.depends_on(x)
                || (base != x && exponent.to_i64().is_none() && node != f)
        }
        Kind::Call(..) | Kind::Form(..) => node != f && !node.is_condition(),
        _ => false,
    }
}

/// The whole number `k` with `node = inner^k`.
fn power_of(node: &Expr, inner: &Expr) -> Option<Expr> {
    if node == inner {
        return Some(Expr::one());
    }
    let ((base, exponent), (own_base, own_exponent)) = (node.as_power(), inner.as_power());
    if base != own_base || own_exponent.is_one() {
        return None;
    }
    ratio(exponent, own_exponent).filter(Rational::is_integer).map(Expr::from)
}

/// The exact value of a quotient that looks constant.
fn constant_value(search: &Search, quotient: &Expr) -> Option<Expr> {
    let x = &search.x;
    let cancelled = cancel(quotient);
    if !cancelled.depends_on(x) {
        return Some(cancelled);
    }
    let is_wave = |node: &Expr| calls(node, |f| is_trigonometric(f) || is_hyperbolic(f));
    let reduced =
        quotient.any(is_wave).then(|| crate::trigonometric::normal_form(quotient, x))??;
    (!reduced.depends_on(x)).then_some(reduced)
}

/// `u = x^k`, when `x * f` holds only whole powers of that.
pub fn of_power(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let is_power = |node: &Expr| node.as_power().0 == x && !node.as_power().1.depends_on(x);
    let (outer, rest) = partition(f, is_power);
    let exponents = outer.symbolic_factors().iter().map(|power| power.as_power().1.clone());
    let degree = Expr::sum(exponents) + 1;
    let mut inner = Vec::new();
    rest.replace(|node| {
        inner.extend(is_power(node).then(|| node.as_power().1.clone()));
        is_power(node).then(|| node.clone())
    });
    if inner.is_empty() {
        return Some(
            search.rewritten(crate::Rewriting::Powers, &x.pow(&distribute(&(degree - 1))))?,
        );
    }
    let all_negative = inner.iter().all(Expr::looks_negative);
    inner.extend((!degree.is_zero()).then(|| degree.clone()));
    let unit = common_unit(&inner)?;
    let is_plain = is_rational(f, x);
    let unit = if unit.looks_negative() == (all_negative && !is_plain) { unit } else { -unit };
    if unit.is_one() {
        return None;
    }
    let power = |exponent: &Expr| u.pow(&ratio(exponent, &unit).unwrap_or_default().into());
    let g = rest.replace(|node| is_power(node).then(|| power(node.as_power().1)));
    search.substituted(&u, &x.pow(&unit), &(g * power(&degree) / &u / &unit))
}
