//! Exact numbers for floats.
//!
//! Continued fractions find a small fraction close to `x`, `x^2`, `x/pi`, `log(x)` and the like.
//! A form is believed only if it has far fewer digits than it explains.

use caracas_expr::{Expr, Kind};
use caracas_number::{Float, Integer, Number, Rational};

use crate::size::shortest;

/// The bits at the end of a float that earlier arithmetic may have spoilt.
const NOISE_BITS: u32 = 4;
/// A float with up to this many bits is taken to be a double, spelt out in full.
const SPELT_DOUBLE: u32 = 64;
/// How many bits a guess must explain beyond those that it is written with.
const EVIDENCE_BITS: u64 = 22;
/// The precision, in bits, of the values that are searched, beyond that of the float.
const GUARD_BITS: u32 = 16;
const SQUARE_FREE: [i64; 6] = [2, 3, 5, 6, 7, 10];
const SURD_DENOMINATORS: i64 = 12;

/// What [`nsimplify`] may use.
#[derive(Clone, Debug, Default)]
pub struct Recognition {
    /// Constants of which a number may be a rational multiple, besides pi.
    pub constants: Vec<Expr>,
    /// The absolute error that is allowed. By default it is that of the float's last bits.
    pub tolerance: Option<Rational>,
    /// Whether only fractions are wanted.
    pub rational: bool,
}

/// Replaces each float by a simple exact number that is as close as the float can tell, or else
/// by the fraction that its decimal spelling shows.
pub fn nsimplify(expr: &Expr, options: &Recognition) -> Expr {
    if let (Some(_), true) = (&options.tolerance, expr.is_numeric() && !expr.has_float()) {
        let rounded = expr.rounded(Float::DOUBLE);
        return if rounded.has_float() { nsimplify(&rounded, options) } else { expr.clone() };
    }
    expr.transform(|node, recurse| match node.kind() {
        _ if !node.has_float() => node.clone(),
        Kind::Number(Number::Float(value)) => recognise(value, options),
        Kind::Sum(_) => Expr::sum(node.terms().iter().map(recurse)),
        Kind::Product(_) => Expr::product(node.factors().iter().map(recurse)),
        _ => node.map_children(recurse),
    })
}

fn recognise(float: &Float, options: &Recognition) -> Expr {
    let value = float.to_rational();
    let bits = if float.precision() <= SPELT_DOUBLE {
        float.precision().min(Float::DOUBLE)
    } else {
        float.precision() - NOISE_BITS
    };
    let last_bit = Rational::HALF.pow(bits.saturating_sub(NOISE_BITS).into());
    let tolerance = options.tolerance.clone().unwrap_or_else(|| value.abs() * last_bit);
    let fraction = fraction_near(&value, &tolerance);
    let search = Search { value, tolerance, precision: float.precision() + GUARD_BITS };
    let is_loose = options.tolerance.is_some();
    let fallback = if is_loose || search.believes(&fraction) {
        fraction
    } else {
        Number::Float(float.clone()).rationalized()
    };
    if options.rational || (search.believes(&fallback) && options.constants.is_empty()) {
        return fallback.into();
    }
    let mut named = options.constants.iter().filter_map(|c| search.multiple_of(c, is_loose));
    match named.next() {
        Some(first) => shortest(fallback.into(), named.chain([first])),
        None if search.believes(&fallback) => fallback.into(),
        None => search.closed_form().unwrap_or_else(|| fallback.into()),
    }
}

struct Search {
    value: Rational,
    tolerance: Rational,
    precision: u32,
}

impl Search {
    fn believes(&self, fraction: &Rational) -> bool {
        let written = fraction.numerator().bits() + fraction.denominator().bits();
        !fraction.is_zero()
            && &self.tolerance * Rational::whole(2).pow((written + EVIDENCE_BITS) as i64)
                < self.value.abs()
    }

    fn numeric(&self, expr: &Expr) -> Option<Rational> {
        match expr.rounded(self.precision).as_number()? {
            Number::Float(value) => Some(value.to_rational()),
            Number::Exact(value) => Some(value.clone()),
        }
    }

    /// `back(q)`, where `q` is a small fraction next to `there(value)`.
    fn through(
        &self,
        there: impl Fn(&Expr) -> Expr,
        back: impl Fn(&Expr) -> Expr,
        is_trusted: bool,
    ) -> Option<Expr> {
        let image = |value: &Rational| {
            self.numeric(&there(&Float::from_rational(value, self.precision).into()))
        };
        let centre = image(&self.value)?;
        let spread = (image(&(&self.value + &self.tolerance))? - &centre).abs();
        let fraction = fraction_near(&centre, &spread);
        let guess = (is_trusted || self.believes(&fraction)).then(|| back(&fraction.into()))?;
        let error = (self.numeric(&guess)? - &self.value).abs();
        (error <= &self.tolerance * Rational::whole(2)).then_some(guess)
    }

    fn multiple_of(&self, constant: &Expr, is_trusted: bool) -> Option<Expr> {
        self.through(|x| x / constant, |q| q * constant, is_trusted)
    }

    fn closed_form(&self) -> Option<Expr> {
        let sign = Expr::from(i64::from(self.value.signum()));
        let pi = Expr::pi();
        let root = |degree: i64, unit: &Expr| {
            let back = |q: &Expr| &sign * q.pow(&Expr::ratio(1, degree)) * unit;
            self.through(|x| (&sign * x / unit).powi(degree), back, false)
        };
        let units = [Expr::one(), pi.clone(), pi.recip(), pi.sqrt(), pi.sqrt().recip(), pi.powi(2)];
        let is_moderate = self.value.abs() < Rational::whole(20);
        (units.iter().find_map(|unit| root(1, unit).or_else(|| root(2, unit))))
            .or_else(|| root(3, &Expr::one()))
            .or_else(|| self.through(|x| (&sign * x).log(), |q| &sign * q.exp(), false))
            .or_else(|| is_moderate.then(|| self.through(Expr::exp, Expr::log, false))?)
            .or_else(|| is_moderate.then(|| self.quadratic_surd())?)
    }

    /// `p + q*sqrt(d)` with small fractions `p` and `q`.
    fn quadratic_surd(&self) -> Option<Expr> {
        let target = self.value.to_f64();
        let is_whole = |value: f64| (value - value.round()).abs() < 1e-9;
        for denominator in 1..=SURD_DENOMINATORS {
            for radicand in SQUARE_FREE {
                for count in -SURD_DENOMINATORS..=SURD_DENOMINATORS {
                    let rest =
                        target * denominator as f64 - count as f64 * (radicand as f64).sqrt();
                    if is_whole(rest) {
                        let surd = Expr::from(radicand).sqrt() * count / denominator;
                        return self.through(|x| x - &surd, |q| q + &surd, false);
                    }
                }
            }
        }
        None
    }
}

/// The first convergent of the continued fraction that lies within the tolerance.
fn fraction_near(value: &Rational, tolerance: &Rational) -> Rational {
    let (mut older, mut newer) = ((Integer::ZERO, Integer::ONE), (Integer::ONE, Integer::ZERO));
    let mut rest = value.clone();
    loop {
        let whole = rest.floor();
        let next = (&whole * &newer.0 + &older.0, &whole * &newer.1 + &older.1);
        let convergent = Rational::new(next.0.clone(), next.1.clone());
        if rest.is_integer() || (&convergent - value).abs() <= *tolerance {
            return convergent;
        }
        (older, newer, rest) = (newer, next, rest.fract().recip());
    }
}
