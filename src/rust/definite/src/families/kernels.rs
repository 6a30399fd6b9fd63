//! The integrals of `x^(z - 1)` times a kernel, with the strips in which they converge.

use caracas_algebra::{cancel, coefficients, distribute, real_and_imaginary};
use caracas_assume::{Attempt, Facts, Failure, Known, require};
use caracas_expr::{Domain, Expr, Function, Function::*};
use caracas_pattern::{Linear, Monomial, monomials, quadratic};

use super::lerch::lerch;
use super::term::MellinTerm;

pub struct Transform {
    /// The value, continued analytically beyond the strip.
    pub value: Expr,
    /// What must have a positive real part for convergence at the lower and at the upper end.
    pub margins: [Vec<Expr>; 2],
    /// The power of the variable that the kernel was a function of.
    pub scale: Expr,
}

pub fn transform(value: Expr, lower: &[Expr], upper: &[Expr]) -> Attempt<Transform> {
    Ok(Transform { value, margins: [lower.to_vec(), upper.to_vec()], scale: Expr::one() })
}

pub fn gamma(z: Expr) -> Expr {
    Gamma.of(&z)
}

/// The exponential and the other factors of `term` are the kernel.
pub struct Kernel<'a> {
    pub facts: &'a Facts,
    pub x: &'a Expr,
    pub z: Expr,
    pub term: &'a MellinTerm,
}

impl Kernel<'_> {
    /// The coefficients of `1/x`, `x` and `x^2` in the exponent, negated.
    fn rates(&self) -> Attempt<[Expr; 3]> {
        let mut rates = [Expr::zero(), Expr::zero(), Expr::zero()];
        for Monomial { coefficient, exponent: power } in
            monomials(&self.term.exponent, self.x).known()?
        {
            rates[[-1, 1, 2].iter().position(|own| power.to_i64() == Some(*own)).known()?] =
                -coefficient;
        }
        Ok(rates)
    }

    /// `d`, if the base is `1 + d*x`.
    fn binomial(&self, base: &Expr) -> Option<Expr> {
        Linear::of(base, self.x).filter(|line| line.intercept.is_one()).map(|line| line.slope)
    }

    /// `c`, if the argument is `c*x` with `c` positive.
    pub fn multiple(&self, argument: &Expr) -> Attempt<Expr> {
        let line = Linear::of(argument, self.x).filter(|line| line.intercept.is_zero()).known()?;
        self.facts.require_positive(&line.slope).map(|()| line.slope)
    }

    /// Euler's Beta integral and its relatives.
    pub fn up_to_one(&self) -> Attempt<Transform> {
        let (z, mut term) = (&self.z, self.term.clone());
        let b = term.take(&(1 - self.x)) + 1;
        let [inverse, rate, square] = self.rates()?;
        require(inverse.is_zero() && square.is_zero())?;
        let beta = match b.is_one() {
            true => z.recip(),
            false => gamma(z.clone()) * gamma(b.clone()) / gamma(z + &b),
        };
        let value = match &term.factors[..] {
            [] if rate.is_zero() => beta,
            [] if b.is_one() && !z.is_numeric() => {
                self.facts.require_positive(&rate)?;
                LowerGamma.call([z.clone(), rate.clone()]) / rate.pow(z)
            }
            [] if b == *z && !b.is(Domain::INTEGER) => {
                let (order, size) = (z - Expr::ratio(1, 2), self.facts.sign(&rate)? * &rate);
                let bessel = BesselI.call([order.clone(), &size / 2]) / size.pow(&order);
                Expr::pi().sqrt() * gamma(b.clone()) * (-rate / 2).exp() * bessel
            }
            [(base, exponent)] if rate.is_zero() && distribute(&(exponent + z + &b)).is_zero() => {
                let at_one = self.binomial(base).known()? + 1;
                self.facts.require_positive(&at_one)?;
                beta / at_one.pow(z)
            }
            [(base, exponent)] if rate.is_zero() && b.is_one() => {
                self.incomplete_beta(base, exponent)?
            }
            _ => return Err(Failure::Unknown),
        };
        transform(value, std::slice::from_ref(z), (!b.is_one()).then_some(b).as_slice())
    }

    /// A symbolic power of `1 + d*x`, up to 1.
    fn incomplete_beta(&self, base: &Expr, exponent: &Expr) -> Attempt<Expr> {
        let (z, d) = (&self.z, self.binomial(base).known()?);
        require(!exponent.is_numeric() && z.to_i64().is_none())?;
        let (size, second, end) = match self.facts.is(&d, Domain::POSITIVE)? {
            true => (d.clone(), -exponent - z, cancel(&(&d / (&d + 1)))),
            false => (-&d, exponent + 1, -&d),
        };
        [&size, &second, &(d + 1)]
            .into_iter()
            .try_for_each(|part| self.facts.require_positive(part))?;
        Ok(Betainc.call([z.clone(), second, Expr::zero(), end]) / size.pow(z))
    }

    pub fn up_to_infinity(&self) -> Attempt<Transform> {
        let z = &self.z;
        let [inverse, rate, square] = self.rates()?;
        let factor = match &self.term.factors[..] {
            [] => None,
            [only] => Some(only),
            _ => return Err(Failure::Unknown),
        };
        if !inverse.is_zero() {
            require(square.is_zero() && factor.is_none())?;
            self.facts.require_positive(&inverse)?;
            self.facts.require_positive(&rate)?;
            let bessel = bessel_k(z, &(2 * (&inverse * &rate).sqrt()));
            return transform(2 * (inverse / rate).pow(&(z / 2)) * bessel, &[], &[]);
        }
        if !square.is_zero() {
            return self.gaussian(&square, factor.filter(|_| rate.is_zero()).known()?);
        }
        let Some((base, exponent)) = factor else {
            if rate.is_zero() {
                return transform(Expr::zero(), std::slice::from_ref(z), &[-z]);
            }
            let upper = self.damping(&rate)?;
            return transform(gamma(z.clone()) / rate.pow(z), std::slice::from_ref(z), &upper);
        };
        match base.as_call() {
            Some((function @ (Sin | Cos), [angle])) if exponent.is_one() => {
                self.sinusoid(&rate, function, angle)
            }
            Some(_) if exponent.is_one() && rate.is_zero() => self.special(base),
            Some((function, args)) if exponent.is_one() => self.laplace(&rate, function, args),
            Some(_) => Err(Failure::Unknown),
            None if base.any(|node| node.as_exp().is_some() && node.depends_on(self.x)) => {
                self.geometric(&rate, base, exponent)
            }
            None if rate.is_zero() => self.algebraic(base, exponent),
            None => {
                let d = self.binomial(base).known()?;
                self.facts.require_positive(&rate)?;
                self.facts.require_positive(&d)?;
                require(exponent.to_i64() == Some(-1))?;
                let tail = UpperGamma.call([1 - z, &rate / &d]) * (rate / &d).exp();
                transform(gamma(z.clone()) * tail / d.pow(z), std::slice::from_ref(z), &[])
            }
        }
    }

    /// The margins at infinity under `exp(-rate*x)`, which may oscillate without decay.
    fn damping(&self, rate: &Expr) -> Attempt<Vec<Expr>> {
        if self.facts.is_right_of_zero(rate)? {
            return Ok(Vec::new());
        }
        require(self.facts.is(&(rate * Expr::i()), Domain::NONZERO_REAL)?)?;
        Ok(vec![1 - &self.z])
    }

    /// `exp(-a*x)` times a sine or cosine: a part of `gamma(z) / (a - I*b)^z`.
    fn sinusoid(&self, a: &Expr, function: Function, angle: &Expr) -> Attempt<Transform> {
        let (z, Linear { slope: b, intercept: phase }) =
            (&self.z, Linear::of(angle, self.x).known()?);
        require(self.facts.proves(&b, Domain::REAL))?;
        let vanishes_at_zero = function.of(&phase).is_zero();
        let lower = [z + i64::from(vanishes_at_zero)];
        if a.is_zero() {
            let sign = self.facts.sign(&b)?;
            require(sign != 0)?;

            // The reflection formula removes the pole of gamma at 0, where a sine makes up for it.
            let value = match vanishes_at_zero && (z.is_zero() || !z.is_numeric()) {
                true => {
                    let rise = function.of(&(phase + Expr::pi() / 2));
                    sign * rise * Expr::pi() / (2 * gamma(1 - z) * (Expr::pi() * z / 2).cos())
                }
                false => gamma(z.clone()) * function.of(&(sign * z * Expr::pi() / 2 + phase)),
            } / (sign * b).pow(z);
            return transform(value, &lower, &[1 - z]);
        }
        self.facts.require_positive(a)?;
        let (modulus, direction) = (a.powi(2) + b.powi(2), (&b / a).atan());
        let value = match z.to_i64() {
            Some(0) if vanishes_at_zero => direction * function.of(&(&phase + Expr::pi() / 2)),
            Some(count @ 1..) => {
                let (re, im) = real_and_imaginary(&distribute(&(a + Expr::i() * &b).powi(count)));
                let turned =
                    re * function.of(&phase) + im * function.of(&(&phase + Expr::pi() / 2));
                gamma(z.clone()) * turned / modulus.powi(count)
            }
            _ => gamma(z.clone()) * function.of(&(z * direction + phase)) / modulus.pow(&(z / 2)),
        };
        transform(value, &lower, &[])
    }

    /// A power of `1 + d*x`, or the reciprocal of a quadratic without real roots.
    fn algebraic(&self, base: &Expr, exponent: &Expr) -> Attempt<Transform> {
        let z = &self.z;
        if let Some(d) = self.binomial(base) {
            self.facts.require_positive(&d)?;
            let rest = -exponent - z;
            let beta = gamma(z.clone()) * gamma(rest.clone()) / gamma(-exponent);
            return transform(beta / d.pow(z), std::slice::from_ref(z), &[rest]);
        }
        let [c, b, one] = &quadratic(base, self.x).known()?;
        require(exponent.to_i64() == Some(-1) && one.is_one() && z.to_i64().is_none())?;
        self.facts.require_positive(&(4 * c - b.powi(2)))?;
        let angle = Acos.of(&(b / c.sqrt() / 2));
        let ratio = ((1 - z) * &angle).sin() / angle.sin() / (Expr::pi() * z).sin();
        transform(Expr::pi() * ratio / c.pow(&(z / 2)), std::slice::from_ref(z), &[2 - z])
    }

    /// `exp(-a*x) / (1 - w*exp(-b*x))^n` for `w` 1 or -1, as a geometric series.
    fn geometric(&self, a: &Expr, base: &Expr, exponent: &Expr) -> Attempt<Transform> {
        let (w, decay) = (1 - base).split_factors(self.x);
        let b = self.multiple(&-decay.as_exp().cloned().known()?)?;
        let w = w.to_i64().filter(|w| w.abs() == 1).known()?;
        let n = (-exponent).to_i64().filter(|n| (1..=12).contains(n)).known()?;
        require(!self.z.is_one() || !(a / &b).is_numeric())?;
        self.facts.require_positive(a)?;
        let (z, start) = (&self.z, a / &b);
        let weight = Expr::product((1..n).map(|k| (self.x - &start + k) / k));
        let series = (coefficients(&weight, self.x).known()?.into_iter().zip(0..))
            .map(|(coefficient, power)| coefficient * lerch(w, &(z - power), &start));
        let value = gamma(z.clone()) * Expr::sum(series) / b.pow(z);
        transform(value, &[if w == 1 { z - n } else { z.clone() }], &[])
    }
}

/// The Bessel function `K`, written out where its order is half an odd number.
fn bessel_k(order: &Expr, u: &Expr) -> Expr {
    let Some(n) = (order.abs() - Expr::ratio(1, 2)).to_i64().filter(|n| *n <= 20) else {
        return BesselK
            .call([if order.looks_negative() { -order } else { order.clone() }, u.clone()]);
    };
    let factorial = |k: i64| Factorial.of(&k.into());
    let term = |k: i64| factorial(n + k) / factorial(k) / factorial(n - k) / (2 * u).powi(k);
    (Expr::pi() / 2).sqrt() / u.sqrt() * (-u).exp() * Expr::sum((0..=n).map(term))
}
