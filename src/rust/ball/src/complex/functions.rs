//! Roots, the exponential, the logarithm and powers of a complex ball.
//!
//! Branches are principal, and a cut belongs to the side that is reached anticlockwise. A ball that
//! lies across a cut gives one that holds the values on both sides.

use caracas_arith::Integer;

use crate::constants::pi;
use crate::{Ball, Complex};

impl Complex {
    /// The argument, in `(-pi, pi]`.
    pub fn arg(&self) -> Ball {
        self.im.atan2(&self.re)
    }

    /// The principal square root.
    pub fn sqrt(&self) -> Complex {
        let half_root = |sum: Ball| sum.scaled(-1).sqrt();
        match (self.re.sign(), self.im.sign()) {
            (Some(0 | 1), Some(0)) => self.re.sqrt().into(),
            (Some(_), Some(0)) => Complex::from(self.re.abs().sqrt()).times_i(),
            (Some(0 | 1), _) if !self.contains_zero() => {
                let re = half_root(self.abs() + &self.re);
                Complex { im: (&self.im / &re).scaled(-1), re }
            }
            (_, Some(side @ (-1 | 1))) => {
                let im = half_root(self.abs() - &self.re) * i64::from(side);
                Complex { re: (&self.im / &im).scaled(-1), im }
            }
            _ => Complex::zero(self.precision()).widened(self.upper().sqrt()),
        }
    }

    /// The exponential.
    pub fn exp(&self) -> Complex {
        if self.is_real() {
            return self.re.exp().into();
        }
        let (im, re) = self.im.sin_cos();
        Complex { re, im }.times(&self.re.exp())
    }

    /// `exp(i pi z)`, exact at multiples of 1/2.
    pub fn exp_i_pi(&self) -> Complex {
        let (im, re) = self.re.sin_cos_pi();
        Complex { re, im }.times(&(-&self.im * pi(self.precision())).exp())
    }

    /// The principal logarithm.
    pub fn log(&self) -> Complex {
        let on_axis = self.is_real() || self.is_imaginary();
        let re = if on_axis { self.abs().log() } else { self.norm().log().scaled(-1) };
        if re.is_finite() { Complex { re, im: self.arg() } } else { re.into() }
    }

    /// This to a whole power, with `0^0 = 1`.
    pub fn pow_integer(&self, exponent: &Integer) -> Complex {
        let (precision, bits) = (self.precision(), exponent.bits());
        match exponent.to_i64() {
            Some(0) if self.is_finite() => return Complex::one(precision),
            Some(-1) => return 1 / self,
            Some(0 | 1) => return self.clone(),
            Some(2) => return self.square(),
            _ => {}
        }
        let base = self.with_precision(precision + 2 * bits as u32 + 4);
        let base = if exponent.is_negative() { 1 / base } else { base };
        let (words, mut power) = (exponent.words(), base.clone());
        for bit in (0..bits as usize - 1).rev() {
            power = power.square();
            if words[bit / 64] >> (bit % 64) & 1 == 1 {
                power *= &base;
            }
            if !power.is_finite() {
                break;
            }
        }
        power.with_precision(precision)
    }

    /// The principal power, `exp(exponent * log(self))`.
    pub fn pow(&self, exponent: &Complex) -> Complex {
        let precision = self.precision().max(exponent.precision());
        let base = self.with_precision(precision);
        match exponent.scaled(1).to_i64() {
            Some(halves) if halves % 2 == 0 => return base.pow_integer(&(halves / 2).into()),
            Some(halves) => return base.sqrt().pow_integer(&halves.into()),
            None if self.contains_zero() => return base.power_near_zero(exponent),
            None => {}
        }
        let size = exponent.upper().magnitude().clamp(0, precision.into()) as u32;
        let base = base.with_precision(precision + size + 16);
        let power = if base.is_real() && base.re.is_negative() {
            (exponent * (-base).log()).exp() * exponent.exp_i_pi()
        } else {
            (exponent * base.log()).exp()
        };
        power.with_precision(precision)
    }

    fn power_near_zero(&self, exponent: &Complex) -> Complex {
        let (precision, size) = (self.precision(), self.upper());
        if !exponent.re.is_positive() || !exponent.is_finite() || !size.is_finite() {
            return Complex::indeterminate(precision);
        }
        if size.is_zero() {
            return self.clone();
        }
        let log_size = Ball::from_float(&size.to_float(), precision).log();
        let bound = (&exponent.re * log_size + exponent.im.abs() * pi(precision)).exp();
        Complex::zero(precision).widened(bound.upper())
    }
}
