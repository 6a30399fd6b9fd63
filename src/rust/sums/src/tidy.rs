//! The form in which a result is given.

use caracas_algebra::{cancel, distribute, factor, factor_terms};
use caracas_expr::Function::{Binomial, Factorial, Gamma};
use caracas_expr::{Domain, Expr};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::{gammasimp, shortest, simplify, size};

use crate::outcome::is_infinite;

const WORK: u64 = 60 * MILLISECOND;
/// The highest power of a base that moves from a coefficient into an exponent.
const LONGEST_SHIFT: i64 = 6;

/// The shortest of a few forms of a value, with factorials if the summand was written with them.
pub(crate) fn tidied(value: &Expr, body: &Expr) -> Expr {
    if is_infinite(value) || value.as_number().is_some() || value.as_pieces().is_some() {
        return value.clone();
    }
    let has_factorials = body.any(|node| matches!(node.as_call(), Some((Factorial | Binomial, _))));
    let spelled = value.rewrite(|node| {
        let z = node.argument_of(Gamma).filter(|z| has_factorials && z.is(Domain::INTEGER))?;
        Some(Factorial.of(&(z - 1)))
    });
    let within_budget = |change: fn(&Expr) -> Expr, start: &Expr| {
        attempt(WORK, || change(start)).filter(|form| !is_infinite(form))
    };
    let merged = within_budget(gammasimp, &spelled).unwrap_or(spelled);
    let forms = [factor, distribute].map(|change| within_budget(change, &merged));
    let best = shortest(merged, forms.into_iter().flatten());
    let best = shortest(best.clone(), within_budget(simplify, &best));
    let best = best.rewrite(|node| {
        node.as_exp().filter(|x| x.is_sum()).map(|x| shortest(factor_terms(x), [x.clone()]).exp())
    });
    let is_general =
        |node: &Expr| node.argument_of(Factorial).is_some_and(|n| !n.is(Domain::INTEGER));
    let keeps_factorials = body.any(is_general);
    with_plain_powers(&best.rewrite(|node| {
        (!keeps_factorials && is_general(node))
            .then(|| Some(Gamma.of(&(node.argument_of(Factorial)? + 1))))?
    }))
}

/// Joins powers with the same whole exponent where their bases cancel, as `(1 - p)^n` and
/// `(1 + p/(1 - p))^n` do.
pub(crate) fn with_powers_merged(product: &Expr) -> Expr {
    let factors = product.factors();
    for (place, first) in factors.iter().enumerate() {
        let (base, exponent) = first.as_power();
        let count = exponent.split_constant().1;
        if count.is_zero() || !count.is(Domain::INTEGER) {
            continue;
        }
        for second in &factors[place + 1..] {
            let (other, own) = second.as_power();
            let Some(multiple) =
                (own.split_constant().1 / &count).to_i64().filter(|m| m.abs() == 1)
            else {
                continue;
            };
            let joined = base * other.powi(multiple);
            let short = shortest(cancel(&joined), [factor(&joined)]);
            if size(&short) < size(base).max(size(other)) {
                let rest = product * base.pow(&-&count) * other.pow(&(&count * -multiple));
                let merged = rest * short.pow(&count);
                // Powers of -1 can come back as they were.
                if symbolic_powers(&merged) < symbolic_powers(product) {
                    return with_powers_merged(&merged);
                }
            }
        }
    }
    product.clone()
}

fn symbolic_powers(product: &Expr) -> usize {
    product.factors().iter().filter(|factor| !factor.as_power().1.is_numeric()).count()
}

/// Lets a coefficient and a power of a whole number share their factors: `4*2^(n - 1)` is `2^(n + 1)`,
/// and `2^(2*n + 1)/2` is `4^n`.
pub(crate) fn with_plain_powers(value: &Expr) -> Expr {
    value.rewrite(|node| {
        let is_chosen =
            |factor: &&Expr| factor.as_power().0.as_integer().is_some() && !factor.is_numeric();
        // A power inside a product waits for the product's coefficient.
        let is_whole = node.is_product() || node == value;
        let power = node.symbolic_factors().iter().find(is_chosen).filter(|_| is_whole)?;
        let (base, exponent) = power.as_power();
        let (shift, count) = exponent.split_constant();
        let (coefficient, rest) = (node / power * base.powi(shift.to_i64()?)).split_coefficient();
        let coefficient = Expr::from(coefficient);
        let fits = |shift: &i64| base.powi(*shift).abs() == coefficient.abs();
        Some(match (0..=LONGEST_SHIFT).flat_map(|shift| [shift, -shift]).find(fits) {
            Some(shift) if shift != 0 => {
                coefficient / base.powi(shift) * base.pow(&(count + shift)) * rest
            }
            _ => {
                let multiple = count
                    .coefficient()
                    .to_i64()
                    .filter(|m| *m > 0 && count.is(Domain::INTEGER))
                    .unwrap_or(1);
                Expr::product([coefficient, base.powi(multiple).pow(&(count / multiple)), rest])
            }
        })
    })
}
