//! The form in which a value is given.

use caracas_algebra::{Hints, distribute, expand_with, split_quotient};
use caracas_assume::Facts;
use caracas_expr::{Domain, Expr, Function::Polylog};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::{shortest, simplify, size};

use crate::families::lerch;

const WORK: u64 = 30 * MILLISECOND;

/// The value as a sum of terms, unless simplifying makes it clearly shorter.
pub fn tidied(value: &Expr, facts: &Facts) -> Expr {
    let value = facts.refined(value).rewrite(polylogarithm_of_i);
    if value.has_non_finite() || value.size() < 4 {
        return value;
    }
    let expanded = || distribute(&expand_with(&value, Hints { log: true, ..Hints::NONE }));
    let plain = match attempt(WORK, expanded) {
        Some(expanded) if 2 * size(&expanded) <= 3 * size(&value) => expanded,
        _ => value,
    };
    let best = match attempt(WORK, || with_pairs_multiplied(&simplify(&plain))) {
        Some(short) if !plain.is_sum() || 4 * size(&short) <= 3 * size(&plain) => short,
        _ => plain,
    };
    best.rewrite(plain_sign).rewrite(|node| node.is_product().then(|| with_plain_powers(node)))
}

/// The even terms of the series give a polylogarithm of -1, and the odd ones an alternating sum.
fn polylogarithm_of_i(node: &Expr) -> Option<Expr> {
    let (Polylog, [s, z]) = node.as_call()? else { return None };
    (z.powi(2) == Expr::from(-1)).then(|| {
        let odd = z * lerch(-1, s, &Expr::ratio(1, 2));
        (odd - lerch(-1, s, &Expr::one())) / Expr::from(2).pow(s)
    })
}

/// `(-1)^n` for `(-1)^(-n)`.
fn plain_sign(node: &Expr) -> Option<Expr> {
    let (base, exponent) = node.as_power();
    let is_inverted = base.to_i64() == Some(-1) && exponent.looks_negative();
    (is_inverted && exponent.is(Domain::INTEGER)).then(|| base.pow(&-exponent))
}

/// `a^2 - b^2` for `(a - b)*(a + b)`, above or below the line.
fn with_pairs_multiplied(value: &Expr) -> Expr {
    let (above, below) = split_quotient(value);
    let shorter = |part: Expr| {
        let (sums, others) = part.partition_factors(Expr::is_sum);
        let product = Some(&sums).filter(|sums| sums.factors().len() == 2).map(distribute);
        product.filter(|product| product.terms().len() == 2).map(|product| (product, others))
    };
    match (shorter(above.clone()), shorter(below.clone())) {
        (Some((pair, others)), _) => Expr::product([pair, others, below.recip()]),
        (_, Some((pair, others))) => Expr::product([above, pair.recip(), others.recip()]),
        _ => value.clone(),
    }
}

/// Lets a power of a number merge with the coefficient, or with a power of a sum: `2^n` for
/// `2^(n + 1)/2`, and `(1 - 2*t)^n` for `2^n*(1/2 - t)^n`.
fn with_plain_powers(product: &Expr) -> Expr {
    let factors = product.symbolic_factors();
    let of_numbers = factors.iter().filter(|factor| {
        let (base, exponent) = factor.as_power();
        base.as_rational().is_some() && base.is(Domain::POSITIVE) && !exponent.is_numeric()
    });
    let forms = of_numbers.flat_map(|power| {
        let (base, exponent) = power.as_power();
        let others = product / power;
        let (shift, rest) = exponent.split_constant();
        let split = Expr::product([others.clone(), base.pow(&shift.into()), base.pow(&rest)]);
        let partner =
            factors.iter().find(|f| f.as_power().0.is_sum() && f.as_power().1 == exponent);
        let merged = partner.map(|own| others / own * (base * own.as_power().0).pow(exponent));
        [split].into_iter().chain(merged)
    });
    shortest(product.clone(), forms.collect::<Vec<_>>())
}
