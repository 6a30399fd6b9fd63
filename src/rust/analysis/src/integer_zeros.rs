//! The integers at which a function vanishes, which are all that sums and products ask for.

use caracas_algebra::{factor, is_polynomial};
use caracas_expr::{Domain, Expr};
use caracas_pattern::Linear;

/// The integers `k` at which a factor of the expression vanishes, as far as they show. The list is
/// complete for a polynomial with rational coefficients.
pub fn integer_zeros(expr: &Expr, k: &Expr) -> Vec<Expr> {
    let zero_of = |part: &Expr| {
        let base = part.as_power().0;
        let root = match Linear::of(base, k) {
            Some(line) => line.root(),
            None if is_polynomial(base, k) => return None,
            None => numeric_zero(base, k)?,
        };
        root.is(Domain::INTEGER).then_some(root)
    };
    factor(expr).symbolic_factors().iter().filter_map(zero_of).collect()
}

/// The zero of `c*b^(s*k + t) + d` or of `c*(s*k + t)^e + d`, with numbers for all but `k`.
fn numeric_zero(expr: &Expr, k: &Expr) -> Option<Expr> {
    let (constant, rest) = expr.split_terms(k);
    let (scale, power) = rest.split_factors(k);
    let (level, (base, exponent)) = (-constant / scale, power.as_power());
    let (inner, value) = match base.depends_on(k) {
        true => (base, level.pow(&exponent.recip())),
        false => (exponent, level.abs().log() / base.abs().log()),
    };
    let place =
        Linear::of(inner, k)?.inverse(&value).to_f64().filter(|place| place.abs() < 1e15)?;
    let place = Expr::from(place.round() as i64);
    expr.at(k, &place).is_zero().then_some(place)
}
