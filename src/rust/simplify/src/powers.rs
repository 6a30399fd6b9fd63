//! The laws of powers, each applied only where it holds on the principal branch.
//!
//! `x^a * x^b = x^(a + b)` always holds. `(x*y)^a = x^a * y^a` needs a whole `a` or a non-negative
//! `x`, and `(x^a)^b = x^(a*b)` a whole `b`, or a non-negative `x` with a real `a`.

use caracas_algebra::distribute;
use caracas_arith::Rational;
use caracas_arith::primes::partial_factors;
use caracas_expr::{Domain, Expr, Function, Kind};

use crate::parts::{grouped, map_kernels};
use crate::rational::{irreducible_factors, polished, rational_form};
use crate::size::shortest;

/// Merges powers with the same base, and those with the same exponent where that is valid.
/// With `force`, all bases are taken to be positive.
pub fn powsimp(expr: &Expr, force: bool) -> Expr {
    expr.rewrite(|node| {
        node.is_product().then(|| {
            let merged = merge_bases(node);
            let by_primes = merge_bases(&map_kernels(&merged, over_primes));
            merge_exponents(&shortest(merged, [by_primes]), force)
        })
    })
}

/// Turns powers of powers into single powers, and `exp(a*log(x))` into `x^a`.
/// With `force`, all bases are taken to be positive.
pub fn powdenest(expr: &Expr, force: bool) -> Expr {
    expr.rewrite(|node| {
        let Kind::Power(base, exponent) = node.kind() else { return None };
        if node.as_exp().is_some() {
            return from_logarithms(exponent);
        }
        let is_nested = base.symbolic_factors().iter().any(|f| matches!(f.kind(), Kind::Power(..)));
        is_nested.then(|| split_base(base, exponent, force))
    })
}

/// The shortest form that splitting and merging the powers among the kernels gives.
pub(crate) fn power_form(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    kernels.iter().find(|kernel| matches!(kernel.kind(), Kind::Power(..)))?;
    let merged = |sum: &Expr| {
        Expr::sum(sum.terms().iter().map(|term| {
            let term = merge_bases(term);
            shortest(term.clone(), [merge_exponents(&term, false)])
        }))
    };
    let apart = map_kernels(expr, |kernel| {
        let Kind::Power(base, exponent) = kernel.kind() else { return None };
        let exponent = &distribute(exponent);
        if kernel.as_exp().is_some() {
            return Some(from_logarithms(exponent).unwrap_or_else(|| exponent.exp()));
        }
        if exponent.contains(&base.log()) {
            return Some((exponent * base.log()).exp());
        }
        let factors = polished(&irreducible_factors(base)?.1, &[]);
        let split = split_base(&factors, exponent, false);
        let is_split =
            split.factors().len() > 1 || !base.is_sum() || !split.as_power().0.is_product();
        Some(map_kernels(&if is_split { split } else { base.pow(exponent) }, over_primes))
    });
    let rejoined = (apart != *expr).then(|| merged(&rational_form(&apart)));
    Some(shortest(merged(expr), rejoined.into_iter().chain([map_kernels(expr, without_shift)])))
}

/// `x^a * x^b` as `x^(a + b)`, in one product. A whole power of `-x` joins in.
pub(crate) fn merge_bases(product: &Expr) -> Expr {
    let factors = product.symbolic_factors();
    let is_fractional = |factor: &Expr| factor.as_power().1.as_integer().is_none();
    if factors.len() < 2 || !factors.iter().any(is_fractional) {
        return product.clone();
    }
    let fixed: Vec<&Expr> =
        factors.iter().filter(|f| is_fractional(f)).map(|f| f.as_power().0).collect();
    let mut merged = vec![Expr::from(product.coefficient())];
    let powers = grouped(factors.iter().map(|factor| {
        let (base, exponent) = factor.as_power();
        let opposite = (base.is_sum() && !fixed.contains(&base)).then(|| -base);
        match opposite.filter(|opposite| fixed.contains(&opposite)) {
            Some(opposite) => {
                merged.push(Expr::from(-1).pow(exponent));
                (opposite, exponent.clone())
            }
            None => (base.clone(), exponent.clone()),
        }
    }));
    if powers.len() == factors.len() {
        return product.clone();
    }
    merged.extend(powers.into_iter().map(|(base, exponents)| base.pow(&Expr::sum(exponents))));
    Expr::product(merged)
}

/// `x^a * y^a` as `(x*y)^a` and `x^a / y^a` as `(x/y)^a`, in one product.
fn merge_exponents(product: &Expr, force: bool) -> Expr {
    let (powers, mut merged): (Vec<_>, Vec<_>) = product
        .factors()
        .into_iter()
        .partition(|f| f.as_power().1.as_number().is_none() && f.as_exp().is_none());
    if powers.len() < 2 {
        return product.clone();
    }
    let by_exponent = grouped(powers.iter().map(|power| {
        let exponent = power.as_power().1;
        (if exponent.looks_negative() { -exponent } else { exponent.clone() }, power)
    }));
    for (exponent, group) in by_exponent {
        let mut bases = Vec::new();
        // One base may be anything, since positive factors leave its argument alone.
        let mut has_free_place = true;
        for &power in group.iter() {
            let (base, own) = power.as_power();
            let is_free = force || exponent.is(Domain::INTEGER) || base.is(Domain::NONNEGATIVE);
            let is_upright = *own == exponent;
            if group.len() > 1 && (is_free || (is_upright && std::mem::take(&mut has_free_place))) {
                bases.push(if is_upright { base.clone() } else { base.recip() });
            } else {
                merged.push(power.clone());
            }
        }
        merged.push(Expr::product(bases).pow(&exponent));
    }
    Expr::product(merged)
}

/// `(x*y^b)^a` as `x^a * y^(a*b)`, for the factors that allow it.
fn split_base(base: &Expr, exponent: &Expr, force: bool) -> Expr {
    let is_whole = force || exponent.is(Domain::INTEGER);
    let (outside, inside): (Vec<_>, Vec<_>) = base.factors().into_iter().partition(|factor| {
        (is_whole && !(force && factor.coefficient().is_negative()))
            || factor.is(Domain::NONNEGATIVE)
    });
    let raised = outside.iter().map(|factor| match factor.kind() {
        Kind::Power(inner, first) if is_whole => inner.pow(&(first * exponent)),
        _ => factor.pow(exponent),
    });
    Expr::product(raised.chain([Expr::product(inside).pow(exponent)]))
}

/// `2^(x + 1)` as `2*2^x`, where the number may cancel.
fn without_shift(power: &Expr) -> Option<Expr> {
    let (base, exponent) = power.as_power();
    let (shift, rest) = exponent.split_constant();
    let shift = shift.to_i64().filter(|shift| (-8..=8).contains(shift))?;
    base.as_rational().map(|_| base.powi(shift) * base.pow(&rest))
}

/// `12^x` as `2^(2*x) * 3^x`.
fn over_primes(power: &Expr) -> Option<Expr> {
    let (base, exponent) = power.as_power();
    let base = base.as_rational().filter(|b| !b.is_zero() && exponent.as_number().is_none())?;
    let sign = Expr::from(i64::from(base.signum())).pow(exponent);
    Some(
        sign * Expr::product(
            primes_of(&base.abs()).map(|(prime, count)| prime.pow(&(exponent * count))),
        ),
    )
}

/// The primes of a positive fraction, as far as they are cheap to find, with their exponents.
pub(crate) fn primes_of(value: &Rational) -> impl Iterator<Item = (Expr, i64)> {
    [(value.numerator(), 1), (value.denominator(), -1)].into_iter().flat_map(|(whole, sign)| {
        partial_factors(whole).into_iter().map(move |(prime, n)| (prime.into(), sign * n as i64))
    })
}

/// `exp(a*log(x) + b)` as `x^a * exp(b)`, which is how a power is defined. `None` without
/// such a term.
pub fn from_logarithms(exponent: &Expr) -> Option<Expr> {
    let (mut powers, mut rest) = (Vec::new(), Vec::new());
    for term in exponent.terms() {
        let mut bases = term.symbolic_factors().iter().filter_map(|f| f.argument_of(Function::Log));
        match (bases.next(), bases.next()) {
            (Some(base), None) => powers.push(base.pow(&(&term / base.log()))),
            _ => rest.push(term.clone()),
        }
    }
    (!powers.is_empty()).then(|| Expr::product(powers) * Expr::sum(rest).exp())
}
