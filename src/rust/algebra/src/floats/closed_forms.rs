//! The constants that R rounds before the engine sees them: `pi/2`, `sqrt(2)`, `exp(1.5)`.
//!
//! Each family has one rational parameter. Its inverse gives the parameter as a double, and the
//! continued fraction of that gives a guess, which is then checked at the float's own precision.

use std::f64::consts::{E, LN_2, LN_10, PI};

use caracas_arith::{EVIDENCE_BITS, Float, NOISE_BITS, Rational};
use caracas_expr::{Expr, Function};

/// What the double nearest to pi falls short by, and so R's `sin(pi)`.
const SINE_OF_PI: f64 = 1.224_646_799_147_353_2e-16;
/// The bounds on `a` and `b` in an equation `a*x^2 + b*x + c = 0` that is tried.
const QUADRATIC: (i64, i64) = (20, 60);

/// A constant, as a double and exactly.
type Unit = (f64, fn() -> Expr);

/// The first few may also be multiplied by square roots.
const UNITS: [Unit; 15] = [
    (1.0, Expr::one),
    (PI, Expr::pi),
    (1.0 / PI, || Expr::pi().recip()),
    (1.772_453_850_905_516, || Expr::pi().sqrt()),
    (1.0 / 1.772_453_850_905_516, || Expr::pi().sqrt().recip()),
    (PI * PI, || Expr::pi().powi(2)),
    (1.0 / (PI * PI), || Expr::pi().powi(-2)),
    (E, || Expr::one().exp()),
    (1.0 / E, || Expr::from(-1).exp()),
    (LN_2, || Expr::from(2).log()),
    (1.0 / LN_2, || Expr::from(2).log().recip()),
    (LN_10, || Expr::from(10).log()),
    (1.0 / LN_10, || Expr::from(10).log().recip()),
    (1.144_729_885_849_400_2, || Expr::pi().log()),
    (1.837_877_066_409_345_6, || (Expr::pi() * 2).log()),
];
const UNITS_WITH_ROOTS: usize = 6;

/// The inverse of a family, and the family.
type Family = (fn(f64) -> f64, fn(&Expr) -> Expr);

const FAMILIES: [Family; 17] = [
    (|x| x.powi(3), |q| q.pow(&Expr::ratio(1, 3))),
    (f64::ln, Expr::exp),
    (f64::exp, Expr::log),
    (|x| x.powi(4), |q| q.pow(&Expr::ratio(1, 4))),
    (|x| x.asin() / PI, |q| (q * Expr::pi()).sin()),
    (|x| x.atan() / PI, |q| Function::Tan.of(&(q * Expr::pi()))),
    (f64::asin, Expr::sin),
    (|x| PI - x.asin(), Expr::sin),
    (|x| PI + x.asin(), Expr::sin),
    (f64::acos, Expr::cos),
    (|x| PI - x.acos(), Expr::cos),
    (|x| PI + x.acos(), Expr::cos),
    (f64::atan, |q| Function::Tan.of(q)),
    (|x| PI - x.atan(), |q| Function::Tan.of(q)),
    (f64::tan, |q| Function::Atan.of(q)),
    (f64::sin, |q| Function::Asin.of(q)),
    (f64::cos, |q| Function::Acos.of(q)),
];

/// The closed form of a positive float that is no fraction.
pub(super) fn recognise(float: &Float) -> Option<Expr> {
    let x = Some(float.to_f64()).filter(|x| x.is_normal())?;
    if short_fraction(x / SINE_OF_PI, 1.0).is_some_and(|q| q.written_bits() <= 8) {
        return Some(Expr::zero());
    }
    let in_family = |inverse: &dyn Fn(f64) -> f64, family: &dyn Fn(&Expr) -> Expr| {
        const STEP: f64 = 1e-7;
        let stretch = (inverse(x * (1.0 - STEP)) / inverse(x) - 1.0).abs() / STEP;
        confirmed(float, family(&short_fraction(inverse(x), stretch)?.into()))
    };
    let multiple = |(size, unit): &Unit| in_family(&|x| x / size, &|q| q * unit());
    let root = |(size, unit): &Unit| in_family(&|x| (x / size).powi(2), &|q| q.sqrt() * unit());
    (UNITS.iter().find_map(multiple))
        .or_else(|| UNITS[..UNITS_WITH_ROOTS].iter().find_map(root))
        .or_else(|| FAMILIES[..4].iter().find_map(|(inverse, family)| in_family(inverse, family)))
        .or_else(|| confirmed(float, quadratic_surd(x)?))
        .or_else(|| FAMILIES[4..].iter().find_map(|(inverse, family)| in_family(inverse, family)))
}

/// The fraction that a double is believed to be, if its noise is `stretch` times the usual.
pub(super) fn short_fraction(value: f64, stretch: f64) -> Option<Rational> {
    let least = f64::EPSILON * stretch.max(1.0);
    let (mut older, mut newer, mut rest) = ((0.0, 1.0), (1.0, 0.0), value.abs());
    loop {
        let whole = rest.floor();
        (older, newer) = (newer, (whole * newer.0 + older.0, whole * newer.1 + older.1));
        let chance =
            |error: f64| error * newer.0.max(1.0) * newer.1 * f64::from(1 << EVIDENCE_BITS);
        (value.is_normal() && stretch.is_finite() && chance(least) < 1.0).then_some(())?;
        let error = (newer.0 / newer.1 / value.abs() - 1.0).abs();
        if error <= least * f64::from(1 << (NOISE_BITS - 1)) && chance(error) < 1.0 {
            return Some(Rational::new(newer.0.copysign(value) as i64, newer.1 as i64));
        }
        rest = (rest - whole).recip();
    }
}

/// The guess or its negative, if that is the float but for noise.
fn confirmed(float: &Float, guess: Expr) -> Option<Expr> {
    let precision = float.precision() + 2 * NOISE_BITS;
    let value = guess.rounded(precision).as_number()?.to_float(precision).to_rational();
    let agrees = float.agreement(&value.abs()) + NOISE_BITS >= float.significant_bits();
    agrees.then(|| if value.is_negative() { -guess } else { guess })
}

/// A root of a quadratic with small whole coefficients, such as `(1 + sqrt(5))/2`.
fn quadratic_surd(x: f64) -> Option<Expr> {
    (0.01..100.0).contains(&x).then_some(())?;
    let mut pairs =
        (1..=QUADRATIC.0).flat_map(|a| (-QUADRATIC.1..=QUADRATIC.1).map(move |b| (a, b)));
    pairs.find_map(|(a, b)| {
        let slope = 2.0 * a as f64 * x + b as f64;
        let value = (a as f64 * x + b as f64) * x;
        let noise = 16.0 * f64::EPSILON * (slope.abs() * x + value.abs());
        ((value - value.round()).abs() <= noise.min(1e-12)).then(|| {
            let root = Expr::from(b * b + 4 * a * value.round() as i64).sqrt();
            (root * slope.signum() as i64 - b) / (2 * a)
        })
    })
}
