//! Common divisors, division with remainder and resultants of expressions, taken as polynomials
//! in their generators.

use caracas_expr::Expr;
use caracas_poly::{Poly, RationalFunction};

use crate::Ring;

fn in_ring(
    leading: &[Expr],
    a: &Expr,
    b: &Expr,
) -> Option<(Ring, RationalFunction, RationalFunction)> {
    let ring = Ring::with_leading(leading, [a, b]);
    let (a, b) = (ring.fraction(a)?, ring.fraction(b)?);
    ring.is_rational_in_leading().then_some((ring, a, b))
}

type Combine = fn(&Poly, &Poly) -> Poly;

fn combined(a: &Expr, b: &Expr, above: Combine, below: Combine) -> Option<Expr> {
    let (ring, a, b) = in_ring(&[], a, b)?;
    let (above, below) =
        (above(a.numerator(), b.numerator()), below(a.denominator(), b.denominator()));
    // Over the rationals a polynomial is made monic, since every number divides it.
    let is_over_rationals =
        [&a, &b].iter().any(|f| f.denominator().is_constant() && !f.denominator().is_one());
    if is_over_rationals && !above.is_constant() && below.is_constant() {
        return Some(ring.expr(&above) / Expr::from(above.leading_coefficient()));
    }
    Some(ring.quotient(&RationalFunction::new(above, below)))
}

/// The greatest common divisor. `None` if either divides by 0.
pub fn gcd(a: &Expr, b: &Expr) -> Option<Expr> {
    combined(a, b, Poly::gcd, Poly::lcm)
}

/// The least common multiple. `None` if either divides by 0.
pub fn lcm(a: &Expr, b: &Expr) -> Option<Expr> {
    combined(a, b, Poly::lcm, Poly::gcd)
}

/// The quotient and the remainder. `None` unless both are polynomials in `variable` and the
/// divisor is not 0.
pub fn div_rem(dividend: &Expr, divisor: &Expr, variable: &Expr) -> Option<(Expr, Expr)> {
    let (ring, a, b) = in_ring(std::slice::from_ref(variable), dividend, divisor)?;
    let (a, b) = (a.over_fractions(0)?, b.over_fractions(0).filter(|b| !b.is_zero())?);
    let (quotient, remainder) = a.div_rem(&b);
    let back = |fraction| Some(ring.quotient(&ring.reduce(fraction)?));
    Some((back(quotient.to_fraction(0))?, back(remainder.to_fraction(0))?))
}

/// The determinant of Sylvester's matrix. `None` unless both are polynomials in `variable`.
pub fn resultant(a: &Expr, b: &Expr, variable: &Expr) -> Option<Expr> {
    let (ring, a, b) = in_ring(std::slice::from_ref(variable), a, b)?;
    let scale =
        a.denominator().pow(b.numerator().degree(0)) * b.denominator().pow(a.numerator().degree(0));
    scaled_down(&ring, a.numerator().resultant(b.numerator(), 0), scale, [&a, &b])
}

/// The discriminant. `None` unless this is a polynomial in `variable`.
pub fn discriminant(expr: &Expr, variable: &Expr) -> Option<Expr> {
    let (ring, a, _) = in_ring(std::slice::from_ref(variable), expr, expr)?;
    let scale = a.denominator().pow((2 * a.numerator().degree(0)).saturating_sub(2));
    scaled_down(&ring, a.numerator().discriminant(0), scale, [&a, &a])
}

fn scaled_down(
    ring: &Ring,
    value: Poly,
    scale: Poly,
    inputs: [&RationalFunction; 2],
) -> Option<Expr> {
    inputs.iter().all(|input| input.denominator().degree(0) == 0).then_some(())?;
    Some(ring.quotient(&ring.reduce(RationalFunction::new(value, scale))?))
}
