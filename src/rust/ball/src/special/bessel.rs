//! Bessel functions. `I` and `K` have a power series and Hankel's asymptotic series; `J` and `Y`
//! are those at an imaginary argument.

use super::hypergeometric::{asymptotic, series};
use super::{
    MOST_TERMS, digamma, euler_like, fraction, gamma, negligible_beside, pi_like, reciprocal_gamma,
    refined,
};
use crate::elementary::sin_cos_pi;
use crate::{Bound, Complex};

/// `sqrt(2 z / pi) K(z)`, if `z` is large enough.
fn hankel(order: &Complex, z: &Complex) -> Option<Complex> {
    let b = order.scaled(1) + 1;
    Some(asymptotic(&b.scaled(-1), &b, &z.scaled(1))? * (-z).exp())
}

/// `I(z) / (z / 2)^order`, which is entire and even.
fn entire_part(order: &Complex, z: &Complex) -> Complex {
    let quarter_square = z.square().scaled(-2);
    let z = if z.re.midpoint().signum() < 0 { -z } else { z.clone() };
    if let Some((growing, decaying)) = hankel(order, &-&z).zip(hankel(order, &z)) {
        let (above, below) = (order.exp_i_pi().times_i(), (-order).exp_i_pi().over_i());
        let weight = match z.im.sign() {
            Some(0 | 1) => above,
            Some(_) => below,
            None => above.union(&below),
        };
        let scale = (pi_like(&z) * &z).scaled(1).sqrt() * z.scaled(-1).pow(order);
        let value = (growing + weight * decaying) / scale;
        return value.real_if(order.is_real() && quarter_square.is_real());
    }
    series(&[], &[order + 1, fraction(1, 1, &z)], &quarter_square) * reciprocal_gamma(&(order + 1))
}

/// The Bessel function of the first kind.
pub fn bessel_j(order: &Complex, z: &Complex) -> Complex {
    if let Some(..0) = order.to_i64() {
        return order.exp_i_pi() * bessel_j(&-order, z);
    }
    refined([order, z], |[order, z]| z.scaled(-1).pow(order) * entire_part(order, &z.times_i()))
}

/// The modified Bessel function of the first kind.
pub fn bessel_i(order: &Complex, z: &Complex) -> Complex {
    if let Some(..0) = order.to_i64() {
        return bessel_i(&-order, z);
    }
    refined([order, z], |[order, z]| z.scaled(-1).pow(order) * entire_part(order, z))
}

/// The modified Bessel function of the second kind.
pub fn bessel_k(order: &Complex, z: &Complex) -> Complex {
    refined([order, z], |[order, z]| match (hankel(order, z), order.to_i64()) {
        (Some(far), _) => far * pi_like(z).scaled(-1).sqrt() / z.sqrt(),
        (None, Some(n)) => whole_order_k(n.abs(), z),
        (None, None) => {
            let difference = bessel_i(&-order, z) - bessel_i(order, z);
            difference * pi_like(z).scaled(-1) / sin_cos_pi(order).0
        }
    })
}

/// The Bessel function of the second kind.
pub fn bessel_y(order: &Complex, z: &Complex) -> Complex {
    if z.im.is_negative() {
        return bessel_y(&order.conjugate(), &z.conjugate()).conjugate();
    }
    if z.im.sign().is_none() && !z.re.is_positive() {
        return Complex::indeterminate(z.precision());
    }
    refined([order, z], |[order, z]| {
        let outgoing = (-order).scaled(-1).exp_i_pi() * bessel_k(order, &z.over_i());
        let part = -outgoing.scaled(1) / pi_like(z);
        if order.is_real() && z.is_positive() {
            part.real_if(true)
        } else {
            part + bessel_j(order, z).times_i()
        }
    })
}

/// The limit of `K` at a whole order: a finite sum, a logarithm, and a series with digammas.
fn whole_order_k(n: i64, z: &Complex) -> Complex {
    if n > MOST_TERMS || z.contains_zero() {
        return Complex::indeterminate(z.precision());
    }
    let (order, half) = (fraction(n, 1, z), z.scaled(-1));
    let (step, power) = (half.square(), half.pow(&order));
    let mut finite = fraction(0, 1, z);
    if n > 0 {
        let nested = |inner: Complex, k: i64| 1 - inner * &step / (k * (n - k));
        finite = (1..n).rev().fold(fraction(1, 1, z), nested) * gamma(&order) / &power;
    }
    let mut weight = digamma(&(&order + 1)) - euler_like(z) - half.log().scaled(1);
    let mut term = power * order.exp_i_pi() * reciprocal_gamma(&(&order + 1));
    let mut sum = finite;
    for k in 1..MOST_TERMS {
        // Once the terms halve, the rest is bounded, for the weights grow by at most 2 a step.
        let tail = (term.upper() * (weight.upper() + Bound::from_f64(2.0))).scaled(1);
        let halves = step.upper().to_f64() < 0.49 * (k * (k + n)) as f64;
        if halves && tail <= negligible_beside(&sum) {
            return sum.widened(tail).scaled(-1).real_if(z.is_positive());
        }
        sum += &term * &weight;
        term = term * &step / (k * (k + n));
        weight += fraction(2 * k + n, k * (k + n), z);
    }
    Complex::indeterminate(z.precision())
}
