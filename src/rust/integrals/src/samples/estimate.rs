//! Complex doubles with a running estimate of their rounding error.

use std::f64::consts::FRAC_PI_2;
use std::ops::{Add, Mul, Neg};

use caracas_expr::Function;
use num_complex::Complex64;

const EPSILON: f64 = 2.0 * f64::EPSILON;
/// How many times its estimated error a difference must be to count.
const MARGIN: f64 = 200.0;
/// The relative error beyond which a value says nothing.
const USEFUL: f64 = 1e-7;

#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: Complex64,
    error: f64,
}

impl Estimate {
    pub const UNKNOWN: Estimate =
        Estimate { value: Complex64::new(f64::NAN, 0.0), error: f64::NAN };

    pub fn real(value: f64) -> Estimate {
        Estimate::new(value.into(), 0.0)
    }

    /// A part that is lost in the error becomes 0, which keeps values on a branch cut there.
    pub fn new(value: Complex64, error: f64) -> Estimate {
        let error = error + EPSILON * value.l1_norm();
        let clean = |part: f64| if part.abs() <= 4.0 * error { 0.0 } else { part };
        Estimate { value: Complex64::new(clean(value.re), clean(value.im)), error }
    }

    pub fn is_useful(self) -> bool {
        self.error.is_finite() && self.error < USEFUL * self.value.l1_norm()
    }

    pub fn is_defined(self) -> bool {
        self.error.is_finite()
    }

    pub fn is_real(self) -> bool {
        self.value.im == 0.0
    }

    /// Whether the two are equal, if they are precise enough to tell.
    pub fn equals(self, other: Estimate) -> Option<bool> {
        let (gap, error) = ((self.value - other.value).l1_norm(), self.error + other.error);
        if gap.is_finite() && gap > MARGIN * error + f64::MIN_POSITIVE.sqrt() {
            return Some(false);
        }
        (self.is_useful() && other.is_useful()).then_some(true)
    }

    pub fn powi(self, exponent: i32) -> Estimate {
        if !self.is_useful() {
            let bound = (self.value.l1_norm() + 8.0 * self.error).powi(exponent);
            return if exponent > 0 { Estimate::new(0.0.into(), bound) } else { Estimate::UNKNOWN };
        }
        let base = if exponent < 0 { self.value.finv() } else { self.value };
        self.with_relative_growth(base.powu(exponent.unsigned_abs()), exponent.into())
    }

    pub fn powf(self, exponent: f64) -> Estimate {
        match self.value {
            _ if !self.is_useful() => Estimate::UNKNOWN,
            z if exponent == 0.5 => self.with_relative_growth(z.sqrt(), 1.0),
            z if exponent == -0.5 => self.with_relative_growth(z.sqrt().finv(), 1.0),
            z => self.with_relative_growth(z.powf(exponent), 4.0 * exponent.abs() + 4.0),
        }
    }

    fn with_relative_growth(self, value: Complex64, growth: f64) -> Estimate {
        // A result that underflowed has lost all its digits.
        let floor = if value.l1_norm() < 1e-290 { f64::NAN } else { 0.0 };
        Estimate::new(
            value,
            growth.abs() * (self.error / self.value.l1_norm()) * value.l1_norm() + floor,
        )
    }

    pub fn exp(self) -> Estimate {
        let value = self.value.exp();
        if value.l1_norm() < 1e-290 || self.error > USEFUL {
            return Estimate::UNKNOWN;
        }
        Estimate::new(value, self.error * value.l1_norm())
    }

    /// The value of an elementary function, whose slope is found by moving the argument.
    pub fn apply(self, function: Function) -> Option<Estimate> {
        let value = elementary(function, self.value)?;
        let is_nearly_zero = self.value.l1_norm() == 0.0 && self.error < USEFUL;
        if !self.is_useful() && !is_nearly_zero {
            return Some(Estimate::UNKNOWN);
        }
        let direction =
            if is_nearly_zero { Complex64::ONE } else { self.value / self.value.l1_norm() };
        let moved = elementary(function, self.value + direction * self.error)?;
        // Off the real line the inverse functions are differences of logarithms.
        let absolute = if self.is_real() && value.im == 0.0 { 0.0 } else { 4.0 * EPSILON };
        Some(Estimate::new(value, 2.0 * (moved - value).l1_norm() + absolute))
    }
}

impl Add for Estimate {
    type Output = Estimate;
    fn add(self, other: Estimate) -> Estimate {
        Estimate::new(self.value + other.value, self.error + other.error)
    }
}

impl Mul for Estimate {
    type Output = Estimate;
    fn mul(self, other: Estimate) -> Estimate {
        let error =
            self.error * (other.value.l1_norm() + other.error) + other.error * self.value.l1_norm();
        Estimate::new(self.value * other.value, error)
    }
}

impl Neg for Estimate {
    type Output = Estimate;
    fn neg(self) -> Estimate {
        Estimate::new(-self.value, self.error)
    }
}

/// The elementary functions, with the engine's values on the branch cuts.
fn elementary(function: Function, z: Complex64) -> Option<Complex64> {
    use Function::*;
    // Adding 0 turns a negative zero positive, which puts the cut's values on its upper side.
    let upper = |w: Complex64| Complex64::new(w.re, w.im + 0.0);
    let (log, sqrt) = (|w| upper(w).ln(), |w| upper(w).sqrt());
    let (i, is_real) = (Complex64::I, z.im == 0.0);
    let of_reciprocal = |function| elementary(function, z.finv());
    Some(match function {
        Log => log(z),
        Sin => z.sin(),
        Cos => z.cos(),
        Tan => z.sin().fdiv(z.cos()),
        Cot => z.cos().fdiv(z.sin()),
        Sec => z.cos().finv(),
        Csc => z.sin().finv(),
        Sinh => z.sinh(),
        Cosh => z.cosh(),
        Tanh => z.sinh().fdiv(z.cosh()),
        Coth => z.cosh().fdiv(z.sinh()),
        Sech => z.cosh().finv(),
        Csch => z.sinh().finv(),
        Asin if is_real && z.re.abs() <= 1.0 => z.re.asin().into(),
        Asin => -i * elementary(Asinh, i * z)?,
        Acos if is_real && z.re.abs() <= 1.0 => z.re.acos().into(),
        Acos => FRAC_PI_2 - elementary(Asin, z)?,
        Atan if is_real => z.re.atan().into(),
        Atan => -i * elementary(Atanh, i * z)?,
        Asinh if is_real => z.re.asinh().into(),
        Asinh if z.re < 0.0 || (z.re == 0.0 && z.im < 0.0) => -elementary(Asinh, -z)?,
        Asinh => log(z + sqrt(z * z + 1.0)),
        Acosh => log(z + sqrt(z + 1.0) * sqrt(z - 1.0)),
        Atanh if is_real && z.re.abs() < 1.0 => z.re.atanh().into(),
        Atanh => (log(1.0 + z) - log(1.0 - z)) / 2.0,
        Acot => of_reciprocal(Atan)?,
        Asec => of_reciprocal(Acos)?,
        Acsc => of_reciprocal(Asin)?,
        Acoth => of_reciprocal(Atanh)?,
        Asech => of_reciprocal(Acosh)?,
        Acsch => of_reciprocal(Asinh)?,
        Abs => z.norm().into(),
        Sign => z / z.norm(),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use caracas_ball::Complex;

    use super::*;

    #[test]
    fn values_agree_with_the_function_table_on_and_off_the_cuts() {
        let parts = [-5, -1, 0, 1, 5];
        let points = parts.into_iter().flat_map(|re| parts.map(|im| (re, im)));
        for (re, im) in points.filter(|point| *point != (0, 0)) {
            let z = Estimate::new(Complex64::new(re as f64, im as f64) / 2.0, 0.0);
            let exact = (Complex::from_integer(re, 80) + Complex::i(80) * im) / 2;
            for function in Function::ALL {
                let Some(own) = z.apply(*function) else { continue };
                let wanted = (function.definition().numeric)(std::slice::from_ref(&exact));
                let wanted = Complex64::new(wanted.re.to_f64(), wanted.im.to_f64());
                assert!((own.value - wanted).norm() < 1e-12, "{function:?} at {z:?}");
            }
        }
    }
}
