//! Substitutions whose derivative is a factor of the integrand.

use std::cmp::Reverse;

use caracas_algebra::{cancel, factor, factor_terms};
use caracas_arith::Rational;
use caracas_expr::{Expr, Kind};
use caracas_pattern::slope;

use crate::search::{Search, Solution};
use crate::shape::{as_radical, calls, common_unit, is_inverse, is_rational};
use crate::shape::{radicals, ratio};
use crate::step::Rewriting;
use crate::trigonometric::{normal_form, waves};

const MOST_CANDIDATES: usize = 16;

/// `f = g(u) * u'`, for a part `u` of `f`. Larger parts leave a simpler `g`, and come first.
pub fn of_inner_function(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let all = f.find(|node| node != f && node.depends_on(x) && is_candidate(node, x));
    let is_second = |node: &Expr| node.as_power().1.looks_negative() && all.contains(&node.recip());
    let mut candidates: Vec<&Expr> =
        all.iter().filter(|node| !is_second(node) && is_finest_root(node, f)).collect();
    candidates.sort_by_key(|candidate| Reverse(candidate.size()));
    candidates.into_iter().take(MOST_CANDIDATES).find_map(|inner| of_inner(search, f, inner))
}

fn is_candidate(node: &Expr, x: &Expr) -> bool {
    match node.kind() {
        Kind::Sum(_) | Kind::Product(_) | Kind::Call(..) => true,
        Kind::Power(base, exponent) => {
            exponent.depends_on(x) || (base != x && exponent.to_i64().is_none())
        }
        Kind::Form(..) => !node.is_condition(),
        _ => false,
    }
}

/// False for a radical if `f` has another of the same base that is not a power of it.
fn is_finest_root(inner: &Expr, f: &Expr) -> bool {
    as_radical(inner).is_none_or(|(base, _)| {
        !f.any(|node| {
            as_radical(node).is_some_and(|own| own.0 == base) && power_of(node, inner).is_none()
        })
    })
}

fn of_inner(search: &Search, f: &Expr, inner: &Expr) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let in_u = |expr: &Expr| expr.replace(|node| power_of(node, inner).map(|k| u.pow(&k)));
    let (outer, rest) = f.partition_factors(|factor| !in_u(factor).depends_on(x));
    // With a linear argument, a rational function or `x*exp(-x)` is no simpler afterwards.
    let is_idle = || slope(inner, x).is_some() && (is_rational(f, x) || *f == x * inner.exp());
    if outer.is_one() || is_idle() {
        return None;
    }
    let derivative = Some(inner.derivative(x)).filter(|derivative| !derivative.is_zero())?;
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
    search.substituted(&u, inner, &(in_u(&outer) * remainder))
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
    let reduced = waves(quotient, x).first().and_then(|_| normal_form(quotient, x))?;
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
        // Linear factors such as `(x - 2)*(x + 2)` hide their symmetry.
        let (lines, others) = f.partition_factors(|factor| {
            let (base, exponent) = factor.as_power();
            base.is_sum()
                && slope(base, x).is_some()
                && exponent.to_i64().is_some_and(|k| k.abs() <= 4)
        });
        let is_hidden = lines.symbolic_factors().len() > 1 && !is_rational(&others, x);
        let f = if is_hidden { cancel(&lines) * others } else { f.clone() };
        let (outer, rest) = f.partition_factors(|factor| is_power(factor, x));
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
    if radicals(f, x).iter().all(|radical| radicals(radical.as_power().0, x).is_empty()) {
        return None;
    }
    let powers = Powers::of(f, x);
    let Some(unit) = common_unit(&powers.inner).filter(|unit| unit.to_i64() > Some(1)) else {
        return by_parity(search, f);
    };
    let share = ratio(&powers.degree, &unit).filter(|share| !share.is_integer())?;
    let value = x.pow(&unit);
    let factor = search.samples.branch_factor(&x.pow(&powers.degree), &value.pow(&share.into()));
    let solution = search.substituted(&u, &value, &powers.in_terms_of(x, &u, &unit))?;
    Some(search.with_branch_factor(f, factor, solution))
}

/// Splits a rational factor into its even and odd parts, when the other factors are even.
fn by_parity(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (rational, rest) = f.partition_factors(|factor| is_rational(factor, x));
    let mirrored = (rest.at(x, &-x) == rest).then(|| rational.at(x, &-x))?;
    let parts =
        [&rational + &mirrored, rational - mirrored].map(|twice| factor(&(twice / 2)) * &rest);
    (!parts.iter().any(Expr::is_zero))
        .then(|| search.rewritten(Rewriting::Expand, &Expr::sum(parts)))?
}
