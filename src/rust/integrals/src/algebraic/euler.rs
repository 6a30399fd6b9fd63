//! Euler's substitutions, which make both `x` and the square root of a quadratic rational.

use caracas_algebra::is_zero;
use caracas_expr::Expr;
use caracas_pattern::quadratic;

use crate::constants::{any_root, is_usually_negative};
use crate::fractions::with_short_fractions;
use crate::search::{Search, Solution};
use crate::shape::{as_radical, is_single_term, radicals};

pub fn by_euler(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let (radicand, [a, b, c]) = radicals(f, x).iter().find_map(|radical| {
        let (base, exponent) = as_radical(radical)?;
        let is_square_root = exponent.denominator().to_i64() == Some(2);
        Some((base.clone(), is_square_root.then(|| quadratic(base, x))??))
    })?;
    let is_degenerate = is_zero(&(b.powi(2) - 4 * &a * &c)) != Some(false);
    if is_degenerate || (is_single_term(f, x) && radicals(f, x).len() > 1) {
        return None;
    }
    let is_square = |k: &Expr| !k.is_zero() && k.sqrt().as_rational().is_some();
    let y = radicand.sqrt();
    let (value, x_in_u, y_in_u) = if !is_usually_negative(&a) && (is_square(&a) || !is_square(&c)) {
        let root = any_root(&a, 2);
        // The sign that the integrand shows, as in `sqrt(x^2 + 1) - x`.
        let root = if f.contains(&(&y - &root * x)) { -root } else { root };
        let x_in_u = (u.powi(2) - &c) / (2 * &root * &u + &b);
        (&y + &root * x, x_in_u.clone(), &u - root * x_in_u)
    } else {
        let root = any_root(&c, 2);
        let x_in_u = (&b + 2 * &root * &u) / (u.powi(2) - &a);
        ((&y + &root) / x, x_in_u.clone(), &u * x_in_u - root)
    };
    let g = f.replace(|node| match as_radical(node) {
        Some((base, exponent)) if *base == radicand => {
            Some(y_in_u.pow(&(2 * Expr::from(exponent.clone()))))
        }
        _ => (node == x).then(|| x_in_u.clone()),
    });
    let g = with_short_fractions(&(g * x_in_u.derivative(&u)), &u);
    search.checked(f, search.substituted(&u, &value, &g)?)
}
