//! The series of `w^k / (k + h)^s` over `k` from 0, for `w` 1 or -1: Lerch's transcendent.

use caracas_expr::{Constant, Domain, Expr, Function::*};

/// How far `h` is brought down to 1 or 1/2 by taking off terms.
const MOST_STEPS: i64 = 50;

/// The sum, continued analytically in `s`.
pub fn lerch(w: i64, s: &Expr, h: &Expr) -> Expr {
    let two_to = |power: Expr| Expr::from(2).pow(&power);
    match (2 * h).to_i64() {
        Some(3..MOST_STEPS) => w * (lerch(w, s, &(h - 1)) - (h - 1).pow(&-s)),
        Some(2) if w == 1 => Zeta.of(s),
        Some(2) if s.is_one() => Expr::from(2).log(),
        Some(2) => (1 - two_to(1 - s)) * Zeta.of(s),
        Some(1) if w == 1 => (two_to(s.clone()) - 1) * Zeta.of(s),
        Some(1) if s.to_i64() == Some(2) => 4 * Expr::from(Constant::Catalan),
        Some(1) if s.to_i64().is_some_and(|s| s % 2 == 1 && s < MOST_STEPS) => half_of_all_terms(s),
        _ if w == 1 => Zeta.call([s.clone(), h.clone()]),
        _ if s.is_one() => {
            let digamma = |u: Expr| Polygamma.call([Expr::zero(), u]);
            (digamma((h + 1) / 2) - digamma(h / 2)) / 2
        }
        _ => (lerch(1, s, &(h / 2)) - lerch(1, s, &((h + 1) / 2))) / two_to(s.clone()),
    }
}

/// For `h` 1/2 and odd `s`, the terms with negative `k` repeat the others, and all of them sum to
/// a derivative of `pi / sin(pi*h)`.
fn half_of_all_terms(s: &Expr) -> Expr {
    let h = Expr::symbol_in("h", Domain::POSITIVE);
    let first = Expr::pi() / (Expr::pi() * &h).sin();
    let derivative = (1..s.to_i64().unwrap_or(1)).fold(first, |own, k| -own.derivative(&h) / k);
    derivative.at(&h, &Expr::ratio(1, 2)) / 2
}
