//! Roots of squares as absolute values, which show where a formula changes its sign.

use caracas_algebra::factor;
use caracas_expr::{Domain, Expr, Function::*};

use crate::shape::{as_radical, shortest};
use crate::trigonometric::{Family, in_sines, waves};

/// Takes the squares of real factors out of each radical. The symbols must be declared real.
pub fn with_moduli(expr: &Expr, x: &Expr) -> Expr {
    expr.rewrite(|node| {
        let (base, exponent) = as_radical(node).filter(|_| node.depends_on(x))?;
        let exponent = Expr::from(exponent.clone());
        let product = as_square(base, x).unwrap_or_else(|| factor(base));
        let parts = product.factors().into_iter().map(|part| {
            let (base, power) = part.as_power();
            as_square(base, x).map_or(part.clone(), |square| square.pow(power))
        });
        let (squares, rest) = Expr::product(parts).partition_factors(|part| {
            let (base, power) = part.as_power();
            power.is(Domain::EVEN) && base.depends_on(x) && is_real(base, x)
        });
        let moduli = squares.symbolic_factors().iter().map(|square| {
            let (base, power) = square.as_power();
            base.abs().pow(&(power * &exponent))
        });
        (!squares.is_one()).then(|| Expr::product(moduli) * rest.pow(&exponent))
    })
}

/// Writes `abs(g)` as `g*sign(g)` where that cancels a divisor, so that it has a value at `g = 0`.
pub fn with_signs(expr: &Expr, x: &Expr) -> Expr {
    expr.rewrite(|node| {
        let signed = |factor: Expr| {
            let (base, power) = factor.as_power();
            let g = base.argument_of(Abs).filter(|g| g.depends_on(x) && power.is(Domain::ODD));
            g.map_or(factor.clone(), |g| in_sines(g, x).pow(power) * Sign.of(g))
        };
        let factors = node.is_product().then(|| node.factors())?;
        let form = Expr::product(factors.into_iter().map(signed));
        Some(shortest([node.clone(), form]))
    })
}

/// Whether the expression is real but for poles.
fn is_real(expr: &Expr, x: &Expr) -> bool {
    let hidden = waves(expr, x)
        .into_iter()
        .filter(|wave| Family::of(wave).is_some_and(|w| w.1.is(Domain::REAL)));
    let pairs: Vec<_> = hidden.map(|wave| (wave, x.clone())).collect();
    expr.subs(&pairs).is(Domain::REAL)
}

/// A multiple of `1 + cos(u)`, `1 - sin(u)^2` or their like, as a multiple of a square.
fn as_square(sum: &Expr, x: &Expr) -> Option<Expr> {
    let (constant, rest) = sum.split_terms(x);
    let (sign, power) = (!constant.is_zero()).then(|| (rest / &constant).split_coefficient())?;
    let (function, [u]) = power.as_power().0.as_call()? else { return None };
    let (half, eighth) = (u / 2, Expr::pi() / 4);
    let (scale, root) = match (function, power.as_power().1.to_i64()?, sign.to_i64()?) {
        (Cos, 1, 1) => (2, half.cos()),
        (Cos, 1, -1) => (2, half.sin()),
        (Sin, 1, 1) => (2, (half + eighth).sin()),
        (Sin, 1, -1) => (2, (half + eighth).cos()),
        (Cosh, 1, 1) => (2, half.cosh()),
        (Cosh, 1, -1) => (-2, half.sinh()),
        (Sin, 2, -1) => (1, u.cos()),
        (Cos, 2, -1) => (1, u.sin()),
        (Cosh, 2, -1) => (-1, u.sinh()),
        (Tan, 2, 1) => (1, u.cos().recip()),
        (Cot, 2, 1) => (1, u.sin().recip()),
        (Sec, 2, -1) => (-1, u.tan()),
        (Csc, 2, -1) => (-1, Cot.of(u)),
        _ => return None,
    };
    Some(scale * constant * root.powi(2))
}
