//! Roots in closed form: the quadratic formula, Cardano's and Ferrari's methods, polynomials in a
//! power of the variable, and roots of unity. Three real roots of a cubic take Viète's
//! trigonometric form, which needs no complex numbers.

use caracas_arith::{Integer, Rational};
use caracas_expr::{Domain, Expr, Function};
use caracas_poly::{Poly, RationalFunction, Univariate};
use caracas_runtime::limits::Limit;

use super::{roots, scaled};
use crate::{Ring, distribute, from_coefficients, is_zero};

/// Beyond this many nodes, expanding a quartic's resolvent costs much and shortens nothing.
const LONG_COEFFICIENT: u32 = 100;

/// The roots of an irreducible polynomial, if a formula gives them.
pub(super) fn solve(ring: &Ring, poly: &Poly, variable: usize) -> Option<Vec<Expr>> {
    let degree = poly.degree(variable);
    let coefficient = |power| poly.coefficient(variable, power);
    if degree == 1 {
        let root = RationalFunction::new(-coefficient(0), coefficient(1));
        return Some(vec![ring.quotient(&ring.reduce(root)?)]);
    }
    if degree == 2 {
        return quadratic(ring, &coefficient(2), &coefficient(1), &coefficient(0));
    }
    if let Some(roots) = roots_of_unity(poly, variable) {
        return Some(roots);
    }
    let exponents =
        poly.terms().map(|(exponents, _)| Integer::from(i64::from(exponents[variable])));
    let step = exponents.fold(Integer::ZERO, |step, exponent| step.gcd(&exponent)).to_i64()? as u32;
    if step > 1 {
        let inner = poly.map_exponents(|exponents| exponents[variable] /= step);
        let powers = solve(ring, &inner, variable)?;
        return Some(powers.iter().flat_map(|power| all_roots_of(power, step.into())).collect());
    }
    let has_parameters = poly.occurring() != [variable];
    if degree > 4 && !has_parameters {
        return None;
    }
    let monic = poly.over_fractions(variable).monic();
    let share = RationalFunction::constant(ring.variables(), &Rational::new(-1, i64::from(degree)));
    let shift = monic.coefficient(degree as usize - 1) * share;
    let depressed = monic.shift(&shift);
    let at = |power| Some(ring.quotient(&ring.reduce(depressed.coefficient(power))?));
    let roots = match (has_parameters.then(|| scaled::roots(ring, &depressed, variable)), degree) {
        (Some(Some(roots)), _) => roots,
        (_, 3) => cubic(&at(1)?, &at(0)?),
        (_, 4) => quartic(&at(2)?, &at(1)?, &at(0)?)?,
        _ => return None,
    };
    Some(roots.into_iter().map(|root| root + ring.quotient(&shift)).collect())
}

fn quadratic(ring: &Ring, a: &Poly, b: &Poly, c: &Poly) -> Option<Vec<Expr>> {
    let both_signs = |root: &dyn Fn(i64) -> Expr| Some(vec![root(-1), root(1)]);
    if b.is_zero() && !a.is_constant() {
        let square = ring.reduce(RationalFunction::new(-c, a.clone()))?;
        let (outside, inside) = split_square(square.numerator());
        let (below, under) = split_square(square.denominator());
        let radicand = ring.quotient(&RationalFunction::new(inside, under));
        let root = ring.factored(&RationalFunction::new(outside, below)) * radicand.sqrt();
        return both_signs(&|sign| &root * sign);
    }
    let discriminant = ring.reduce((b * b - (a * c).scale(&Integer::from(4))).into())?;
    let (outside, inside) = split_square(&(discriminant.numerator() * discriminant.denominator()));
    let divisor = a.scale(&Integer::from(2)) * discriminant.denominator();
    let b = b * discriminant.denominator();
    let common = Poly::gcd_of(ring.variables(), [divisor.clone(), b.clone(), outside.clone()]);
    let part = |poly: &Poly| Some(ring.expr(&poly.div_exact(&common)?));
    let (b, divisor) = (part(&b)?, part(&divisor)?);
    let radical = part(&outside)? * ring.expr(&inside).sqrt();
    both_signs(&|sign| (&radical * sign - &b) / &divisor)
}

/// `(u, v)` with `poly = u^2 * v`, and `v` square-free.
fn split_square(poly: &Poly) -> (Poly, Poly) {
    if poly.is_zero() {
        return (poly.clone(), poly.clone());
    }
    let split = poly.square_free();
    let whole = Expr::from(split.content.abs()).sqrt().coefficient();
    let whole = whole.as_integer().cloned().unwrap_or(Integer::ONE);
    let start = Poly::constant(poly.variables(), whole);
    let outside = split.factors.iter().fold(start, |u, (factor, count)| u * factor.pow(count / 2));
    let inside = poly.div_exact(&(&outside * &outside)).expect("the square is a factor");
    (outside, inside)
}

/// `exp(I*pi*half_turns)` in real and imaginary parts.
fn on_circle(half_turns: Rational) -> Expr {
    let angle = Expr::pi() * Expr::from(half_turns);
    angle.cos() + Expr::i() * angle.sin()
}

/// The solutions of `x^count = power`.
fn all_roots_of(power: &Expr, count: i64) -> Vec<Expr> {
    if count == 2 {
        return vec![-power.sqrt(), power.sqrt()];
    }
    Limit::Size.require(count as u64);
    let is_negative = power.is(Domain::NEGATIVE);
    let radius = if is_negative { -power } else { power.clone() }.pow(&Expr::ratio(1, count));
    let turn = |k: i64| on_circle(Rational::new(2 * k + i64::from(is_negative), count));
    (0..count).map(|k| Expr::sum(turn(k).terms().iter().map(|part| part * &radius))).collect()
}

/// The roots of a cyclotomic polynomial.
fn roots_of_unity(poly: &Poly, variable: usize) -> Option<Vec<Expr>> {
    let integers = (poly.occurring() == [variable]).then(|| poly.to_integers(variable))?;
    if !integers[0].abs().is_one() || !integers.iter().eq(integers.iter().rev()) {
        return None;
    }
    let modulus = poly.over_rationals(variable);
    let x = Univariate::variable(&());
    let powers =
        std::iter::successors(Some(x.clone()), |power| Some((power * &x).remainder(&modulus)));
    // Euler's function of n is above n/6 for every n within reach.
    let order = 1 + powers.take(6 * modulus.degree()).position(|power| power.is_one())? as i64;
    let is_primitive = |k: &i64| Integer::from(*k).gcd(&order.into()).is_one();
    Some((1..order).filter(is_primitive).map(|k| on_circle(Rational::new(2 * k, order))).collect())
}

/// The roots of `t^3 + p*t + q`.
fn cubic(p: &Expr, q: &Expr) -> Vec<Expr> {
    if is_zero(p) == Some(true) {
        return all_roots_of(&-q, 3);
    }
    let excess = distribute(&(q.powi(2) / 4 + p.powi(3) / 27));
    let is_real = p.is(Domain::REAL) && q.is(Domain::REAL);
    if is_real && excess.is(Domain::NEGATIVE) {
        let radius = (-p / 3).sqrt();
        let angle = Function::Acos.of(&(-q / (radius.powi(3) * 2))) / 3;
        return (-1..=1)
            .map(|k| &radius * 2 * (&angle + Expr::pi() * Expr::ratio(2 * k, 3)).cos())
            .collect();
    }
    // With the sign of `q` known, the radicand is positive and the real root looks real.
    let sign = if q.is(Domain::POSITIVE) { -1 } else { 1 };
    let u = (excess.sqrt() - q * sign / 2).pow(&Expr::ratio(1, 3)) * sign;
    let v = -p / (&u * 3);
    let (mean, spread) = (-(&u + &v) / 2, Expr::from(-3).sqrt() * (&u - &v) / 2);
    vec![u + v, &mean - &spread, mean + spread]
}

/// The roots of `t^4 + p*t^2 + q*t + r`, from a root `s^2` of the resolvent cubic.
fn quartic(p: &Expr, q: &Expr, r: &Expr) -> Option<Vec<Expr>> {
    if is_zero(q) == Some(true) {
        let radical = distribute(&(p.powi(2) - r * 4)).sqrt();
        return Some(
            [-1, 1].iter().flat_map(|&s| all_roots_of(&((&radical * s - p) / 2), 2)).collect(),
        );
    }
    // Long coefficients go into the general formula, which needs this invariant not to vanish.
    if r.size() > LONG_COEFFICIENT && is_zero(&(p.powi(2) + r * 12)) == Some(false) {
        let names = ["p", "q", "r"].map(Expr::symbol);
        let general = quartic(&names[0], &names[1], &names[2])?;
        let values: Vec<_> = names.into_iter().zip([p, q, r].map(Expr::clone)).collect();
        return Some(general.iter().map(|root| root.subs(&values)).collect());
    }
    let resolvent = [-q.powi(2), p.powi(2) - r * 4, p * 2, Expr::one()];
    let z = Expr::fresh_symbol("z", Domain::COMPLEX, &[p, q, r]);
    let squares = roots(&from_coefficients(&resolvent, &z), &z)?.into_iter().map(|(root, _)| root);
    let is_awkward =
        |root: &Expr| root.is_numeric() && !root.to_f64().is_some_and(|value| value > 0.0);
    let square = squares.min_by_key(|root| (root.size() > 2 && is_awkward(root), root.size()))?;
    let pair = |s: Expr| {
        let radical = (-&square - p * 2 - q * 2 / &s).sqrt();
        [(&s - &radical) / 2, (s + radical) / 2]
    };
    Some([pair(-square.sqrt()), pair(square.sqrt())].concat())
}
