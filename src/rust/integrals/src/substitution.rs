//! Substitutions whose derivative is a factor of the integrand.

use std::cmp::Reverse;

use caracas_algebra::{cancel, factor_terms};
use caracas_expr::{Expr, Kind};
use caracas_number::Rational;

use crate::search::{Search, Solution};
use crate::shape::{
    as_radical, calls, common_unit, is_hyperbolic, is_inverse, is_rational, is_trigonometric,
};
use crate::shape::{partition, radicals, ratio, slope};
use crate::step::Rewriting;

const MOST_CANDIDATES: usize = 16;

/// `f = g(u) * u'`, for a part `u` of `f`.
pub fn of_inner_function(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let mut candidates = f.find(|node| node != x && node.depends_on(x) && is_candidate(node, f, x));
    let all = candidates.clone();
    candidates.retain(|node| !(node.as_power().1.looks_negative() && all.contains(&node.recip())));
    candidates.sort_by_key(|candidate| Reverse(candidate.size()));
    candidates.iter().take(MOST_CANDIDATES).find_map(|inner| {
        let in_u = |expr: &Expr| expr.replace(|node| power_of(node, inner).map(|k| u.pow(&k)));
        let (outer, rest) = partition(f, |factor| !in_u(factor).depends_on(x));
        let derivative = inner.derivative(x);
        let is_other_root = |node: &Expr| {
            as_radical(node).is_some_and(|(base, _)| base == inner.as_power().0)
                && power_of(node, inner).is_none()
        };
        if outer.is_one()
            || derivative.is_zero()
            || (as_radical(inner).is_some() && f.any(is_other_root))
        {
            return None;
        }
        let quotient = &rest / &derivative;
        if calls(inner, is_inverse)
            && let Some(factor) = sign_like(search, &quotient)
        {
            let solution = search.substituted(&u, inner, &in_u(&outer))?;
            return Some(search.with_branch_factor(f, factor, solution));
        }
        let remainder = match in_u(&quotient) {
            plain if !plain.depends_on(x) => plain,
            _ if search.samples.looks_constant(&quotient) => constant_value(search, &quotient)?,
            _ => Some(in_u(&(rest / factor_terms(&derivative)))).filter(|g| !g.depends_on(x))?,
        };
        let g = in_u(&outer) * remainder;
        // With a linear argument, a rational function or `x*exp(-x)` is no simpler afterwards.
        let is_for_parts = *f == x * inner.exp();
        let is_idle = slope(inner, x).is_some() && (is_rational(f, x) || is_for_parts);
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

/// A quotient of radicals that is constant but for changes of sign, in a short form.
fn sign_like(search: &Search, quotient: &Expr) -> Option<Expr> {
    let (x, square) = (&search.x, quotient.powi(2));
    let is_constant = quotient.depends_on(x) && search.samples.looks_constant(&square);
    let size = is_constant.then(|| cancel(&square)).filter(|square| !square.depends_on(x))?.sqrt();
    Some(search.samples.branch_factor(quotient, &size) * size)
}

/// `x * f` as `x^degree * rest`, and the exponents that `x` has in `rest`.
struct Powers {
    degree: Expr,
    rest: Expr,
    inner: Vec<Expr>,
}

fn is_power(node: &Expr, x: &Expr) -> bool {
    node.as_power().0 == x && !node.as_power().1.depends_on(x)
}

impl Powers {
    fn of(f: &Expr, x: &Expr) -> Powers {
        let (outer, rest) = partition(f, |factor| is_power(factor, x));
        let exponents = outer.symbolic_factors().iter().map(|power| power.as_power().1.clone());
        let mut inner = Vec::new();
        rest.replace(|node| {
            inner.extend(is_power(node, x).then(|| node.as_power().1.clone()));
            is_power(node, x).then(|| node.clone())
        });
        Powers { degree: Expr::sum(exponents) + 1, rest, inner }
    }

    /// The integrand for `u = x^unit`.
    fn in_terms_of(&self, x: &Expr, u: &Expr, unit: &Expr) -> Expr {
        let power = |exponent: &Expr| u.pow(&ratio(exponent, unit).unwrap_or_default().into());
        let g = self.rest.replace(|node| is_power(node, x).then(|| power(node.as_power().1)));
        g * power(&self.degree) / u / unit
    }
}

/// `u = x^k`, when `x * f` holds only whole powers of that.
pub fn of_power(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let powers = Powers::of(f, x);
    if powers.inner.is_empty() {
        let is_plain = powers.rest.is_one();
        return is_plain
            .then(|| search.rewritten(Rewriting::Powers, &x.pow(&(powers.degree - 1))))?;
    }
    let outer = (!powers.degree.is_zero()).then(|| powers.degree.clone());
    let unit = common_unit(&powers.inner.iter().cloned().chain(outer).collect::<Vec<_>>())?;
    let is_falling = powers.inner.iter().all(Expr::looks_negative)
        && !is_rational(&powers.in_terms_of(x, &u, &unit), &u);
    let unit = if unit.looks_negative() == is_falling { unit } else { -unit };
    let g = (!unit.is_one()).then(|| powers.in_terms_of(x, &u, &unit))?;
    search.substituted(&u, &x.pow(&unit), &g)
}

/// `u = x^k`, when nested radicals hold only powers of that. A root of `u` stands for `x`.
pub fn of_inner_power(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let powers = Powers::of(f, x);
    let unit = common_unit(&powers.inner).filter(|unit| unit.to_i64() > Some(1))?;
    let is_nested =
        radicals(f, x).iter().any(|radical| !radicals(radical.as_power().0, x).is_empty());
    let share = ratio(&powers.degree, &unit).filter(|share| is_nested && !share.is_integer())?;
    let value = x.pow(&unit);
    let factor = search.samples.branch_factor(&x.pow(&powers.degree), &value.pow(&share.into()));
    let solution = search.substituted(&u, &value, &powers.in_terms_of(x, &u, &unit))?;
    Some(search.with_branch_factor(f, factor, solution))
}
