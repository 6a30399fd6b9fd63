//! Complex balls: rectangles with a real ball for each side.

mod functions;

use std::ops::{Add, Div, Mul, Neg, Sub};

use caracas_arith::{Float, Integer, Rational, forward_field_operators};

use crate::ball::relative_accuracy;
use crate::{Ball, Bound};

/// A rectangle of complex numbers that holds the true value.
#[derive(Clone, Debug)]
pub struct Complex {
    /// The real part.
    pub re: Ball,
    /// The imaginary part.
    pub im: Ball,
}

impl From<Ball> for Complex {
    fn from(re: Ball) -> Complex {
        let precision = re.precision();
        let im = if re.is_finite() { Ball::zero(precision) } else { re.clone() };
        Complex { re, im }
    }
}

impl Complex {
    /// The integer.
    pub fn from_integer(value: impl Into<Integer>, precision: u32) -> Complex {
        Ball::from_integer(value, precision).into()
    }

    /// The fraction.
    pub fn from_rational(value: &Rational, precision: u32) -> Complex {
        Ball::from_rational(value, precision).into()
    }

    /// The float's exact value.
    pub fn from_float(value: &Float, precision: u32) -> Complex {
        Ball::from_float(value, precision).into()
    }

    /// The exact value of two doubles.
    pub fn from_f64(re: f64, im: f64, precision: u32) -> Complex {
        Complex { re: Ball::from_f64(re, precision), im: Ball::from_f64(im, precision) }
    }

    /// Exactly 0.
    pub fn zero(precision: u32) -> Complex {
        Ball::zero(precision).into()
    }

    /// Exactly 1.
    pub fn one(precision: u32) -> Complex {
        Complex::from_integer(1, precision)
    }

    /// The imaginary unit.
    pub fn i(precision: u32) -> Complex {
        Complex::one(precision).times_i()
    }

    /// The ball that says nothing.
    pub fn indeterminate(precision: u32) -> Complex {
        Ball::indeterminate(precision).into()
    }

    /// The working precision in bits.
    pub fn precision(&self) -> u32 {
        self.re.precision().max(self.im.precision())
    }

    /// The same ball at another working precision.
    pub fn with_precision(&self, precision: u32) -> Complex {
        self.map(|part| part.with_precision(precision))
    }

    /// The centre alone, as an exact ball.
    pub fn centre(&self) -> Complex {
        self.map(Ball::centre)
    }

    /// The greatest distance of the true value from the centre.
    pub fn radius(&self) -> Bound {
        self.re.radius().hypot(self.im.radius())
    }

    /// This with `error` added to the radius of both parts.
    pub fn widened(self, error: Bound) -> Complex {
        Complex { re: self.re.widened(error), im: self.im.widened(error) }
    }

    /// This with `error` added to each part that is not exactly 0.
    pub(crate) fn widened_on_axis(self, error: Bound) -> Complex {
        let widen = |part: Ball| if part.is_exact_zero() { part } else { part.widened(error) };
        Complex { re: widen(self.re), im: widen(self.im) }
    }

    /// The real part alone, if `is_real` vouches that the imaginary part is 0.
    pub fn real_if(self, is_real: bool) -> Complex {
        if is_real && self.is_finite() { self.re.into() } else { self }
    }

    /// A ball that holds both.
    pub fn union(&self, other: &Complex) -> Complex {
        Complex { re: self.re.union(&other.re), im: self.im.union(&other.im) }
    }

    /// Whether both radii are finite.
    pub fn is_finite(&self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    /// Whether the imaginary part is exactly 0.
    pub fn is_real(&self) -> bool {
        self.im.is_exact_zero()
    }

    /// Whether the real part is exactly 0.
    pub fn is_imaginary(&self) -> bool {
        self.re.is_exact_zero()
    }

    /// Whether the value is real and above 0 for certain.
    pub fn is_positive(&self) -> bool {
        self.is_real() && self.re.is_positive()
    }

    /// Whether the value is 0 for certain.
    pub fn is_exact_zero(&self) -> bool {
        self.is_real() && self.is_imaginary()
    }

    /// Whether the value may be 0.
    pub fn contains_zero(&self) -> bool {
        !self.is_finite() || self.re.contains_zero() && self.im.contains_zero()
    }

    /// An upper bound on the absolute value.
    pub fn upper(&self) -> Bound {
        self.re.upper().hypot(self.im.upper())
    }

    /// A lower bound on the absolute value.
    pub fn lower(&self) -> Bound {
        self.re.lower().hypot_below(self.im.lower())
    }

    /// How many bits are right relative to the larger part: huge if exact, not above 0 if none.
    pub fn accurate_bits(&self) -> i64 {
        let size = Bound::below(self.re.midpoint()).max(Bound::below(self.im.midpoint()));
        relative_accuracy(size, self.re.radius().max(self.im.radius()))
    }

    /// The value, if it is an integer for certain and fits.
    pub fn to_i64(&self) -> Option<i64> {
        if self.is_real() { self.re.to_i64() } else { None }
    }

    fn map(&self, function: impl Fn(&Ball) -> Ball) -> Complex {
        Complex { re: function(&self.re), im: function(&self.im) }
    }

    /// This times `2^count`.
    pub fn scaled(&self, count: i64) -> Complex {
        self.map(|part| part.scaled(count))
    }

    /// This times a real number.
    pub fn times(&self, factor: &Ball) -> Complex {
        self.map(|part| part * factor)
    }

    /// This times the imaginary unit.
    pub fn times_i(&self) -> Complex {
        Complex { re: -&self.im, im: self.re.clone() }
    }

    /// This divided by the imaginary unit.
    pub fn over_i(&self) -> Complex {
        Complex { re: self.im.clone(), im: -&self.re }
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Complex {
        Complex { re: self.re.clone(), im: -&self.im }
    }

    /// The square.
    pub fn square(&self) -> Complex {
        self * self
    }

    /// The square of the absolute value.
    fn norm(&self) -> Ball {
        self.re.square() + self.im.square()
    }

    /// The absolute value.
    pub fn abs(&self) -> Ball {
        match (self.is_real(), self.is_imaginary()) {
            (true, _) => self.re.abs(),
            (_, true) => self.im.abs(),
            _ => self.norm().sqrt_of_nonnegative(),
        }
    }
}

impl Add for &Complex {
    type Output = Complex;
    fn add(self, other: &Complex) -> Complex {
        Complex { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &Complex {
    type Output = Complex;
    fn sub(self, other: &Complex) -> Complex {
        Complex { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &Complex {
    type Output = Complex;
    fn mul(self, other: &Complex) -> Complex {
        match (self.is_real(), other.is_real()) {
            (true, true) => (&self.re * &other.re).into(),
            (true, false) => other.times(&self.re),
            (false, true) => self.times(&other.re),
            (false, false) => Complex {
                re: &self.re * &other.re - &self.im * &other.im,
                im: &self.re * &other.im + &self.im * &other.re,
            },
        }
    }
}

impl Div for &Complex {
    type Output = Complex;
    fn div(self, other: &Complex) -> Complex {
        match (self.is_real(), other.is_real()) {
            (true, true) => (&self.re / &other.re).into(),
            (false, true) => self.map(|part| part / &other.re),
            _ => {
                let norm = other.norm();
                (self * other.conjugate()).map(|part| part / &norm)
            }
        }
    }
}

impl Neg for &Complex {
    type Output = Complex;
    fn neg(self) -> Complex {
        self.map(|part| -part)
    }
}

forward_field_operators!(Complex);
