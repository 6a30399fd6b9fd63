//! Powers, on the principal branch. A rule applies only where it holds for every allowed value.

use caracas_arith::{Number, Rational};
use caracas_runtime::limits::Limit;
use caracas_runtime::stack::descend;

use super::{exponential, radicals};
use crate::evaluate::fold_floats;
use crate::{Constant, Domain, Expr, Form, Function, Kind};

impl Expr {
    /// This to a power.
    pub fn pow(&self, exponent: &Expr) -> Expr {
        if exponent.is_zero() {
            return Expr::one();
        }
        if exponent.is_one() {
            return self.clone();
        }
        descend(|| simplified(self, exponent)).unwrap_or_else(|| {
            let power = Expr::from_kind(Kind::Power(self.clone(), exponent.clone()));
            if self.is_constant(Constant::E) || self.is_complex_number() {
                fold_floats(power)
            } else {
                power
            }
        })
    }

    /// This to a whole power.
    pub fn powi(&self, exponent: i64) -> Expr {
        self.pow(&exponent.into())
    }

    /// The reciprocal.
    pub fn recip(&self) -> Expr {
        self.powi(-1)
    }

    /// The principal square root.
    pub fn sqrt(&self) -> Expr {
        self.pow(&Rational::HALF.into())
    }

    /// The exponential.
    pub fn exp(&self) -> Expr {
        Expr::from(Constant::E).pow(self)
    }
}

fn simplified(base: &Expr, exponent: &Expr) -> Option<Expr> {
    if (base.has_non_finite() || exponent.has_non_finite())
        && let Some(value) = with_infinities(base, exponent)
    {
        return Some(value);
    }
    match base.kind() {
        Kind::Number(number) => of_number(number, exponent),
        Kind::Constant(Constant::E) => exponential::simplified(exponent),
        Kind::Constant(Constant::I) => {
            Some(radicals::power(&Rational::whole(-1), &(exponent.as_rational()? * Rational::HALF)))
        }
        Kind::Power(inner, first) => of_power(inner, first, exponent),
        Kind::Sum(_) => of_gaussian(base, exponent),
        Kind::Product(_) => of_gaussian(base, exponent).or_else(|| of_product(base, exponent)),
        Kind::Call(Function::Abs, args)
            if exponent.is(Domain::EVEN) && args[0].is(Domain::REAL) =>
        {
            Some(args[0].pow(exponent))
        }
        Kind::Form(Form::Order, args) if exponent.as_number().is_some_and(Number::is_positive) => {
            Some(Form::Order.apply([args[0].pow(exponent), args[1].clone(), args[2].clone()]))
        }
        _ => None,
    }
}

fn with_infinities(base: &Expr, exponent: &Expr) -> Option<Expr> {
    if base.is_nan() || exponent.is_nan() || exponent.is_constant(Constant::ComplexInfinity) {
        return Some(Expr::nan());
    }
    if let Some(sign) = exponent.infinity_sign() {
        if base.is_zero() {
            return Some(if sign > 0 { Expr::zero() } else { Expr::complex_infinity() });
        }
        return Some(match (base.abs() - 1).known_sign()? * sign {
            0 => Expr::nan(),
            ..0 => Expr::zero(),
            _ if base.is(Domain::EXTENDED_POSITIVE) => Expr::infinity(),
            _ => Expr::complex_infinity(),
        });
    }
    if base.infinity_sign().is_none() && !base.is_constant(Constant::ComplexInfinity) {
        return None;
    }
    Some(match (exponent.known_sign()?, base.infinity_sign()) {
        (0, _) => Expr::one(),
        (..0, _) => Expr::zero(),
        (_, Some(sign)) => Expr::from(i64::from(sign)).pow(exponent) * Expr::infinity(),
        (_, None) => Expr::complex_infinity(),
    })
}

fn of_number(base: &Number, exponent: &Expr) -> Option<Expr> {
    if base.is_one() {
        return Some(Expr::one());
    }
    if base.is_zero() {
        return Some(match exponent.known_sign()? {
            0 => Expr::one(),
            1.. => Expr::zero(),
            _ => Expr::complex_infinity(),
        });
    }
    match (base, exponent.as_number()) {
        (_, Some(count)) if count.to_i64().is_some() => Some(base.pow(count.to_i64()?).into()),
        (Number::Exact(base), Some(Number::Exact(exponent))) => {
            Some(radicals::power(base, exponent))
        }
        (_, Some(count)) if count.as_integer().is_some() => Limit::Digits.refuse(),
        (_, None) if base.is_negative() => of_negative(&base.clone().into(), exponent),
        (_, None) => {
            let is_own_logarithm = |factor: &&Expr| {
                let (logarithm, power) = factor.as_power();
                power.to_i64() == Some(-1)
                    && logarithm.argument_of(Function::Log).and_then(Expr::as_number) == Some(base)
            };
            Some((exponent / exponent.symbolic_factors().iter().find(is_own_logarithm)?).exp())
        }
        _ => None,
    }
}

/// Half-integer powers of `a + b*I` whose square root has rational parts: `sqrt(3 + 4*I)` is `2 + I`.
fn of_gaussian(base: &Expr, exponent: &Expr) -> Option<Expr> {
    let count =
        exponent.as_rational().filter(|power| power.denominator().to_i64() == Some(2))?.numerator();
    base.is_complex_number().then_some(())?;
    let (re, imaginary) = base.split_constant();
    let (re, im) = (re.as_rational()?.clone(), imaginary.coefficient().as_rational()?.clone());
    let root = |value: Rational| {
        Some(Rational::new(value.numerator().root_exact(2)?, value.denominator().root_exact(2)?))
    };
    let modulus = root(&re * &re + &im * &im)?;
    let real = root((modulus + re) * Rational::HALF)?;
    let height = Expr::from(im * Rational::HALF / &real);
    Some((Expr::from(real) + height * Expr::i()).pow(&count.clone().into()))
}

/// Takes the minus sign out of a base when the exponent's parity is known.
fn of_negative(base: &Expr, exponent: &Expr) -> Option<Expr> {
    if exponent.is(Domain::EVEN) {
        return Some((-base).pow(exponent));
    }
    if exponent.is(Domain::ODD) {
        return Some(-(-base).pow(exponent));
    }
    let (shift, rest) = exponent.split_constant();
    let shift =
        shift.to_i64().filter(|shift| base.to_i64() == Some(-1) && !(0..2).contains(shift))?;
    Some(base.pow(&(rest + shift.rem_euclid(2))))
}

/// `(base^first)^second`.
fn of_power(base: &Expr, first: &Expr, second: &Expr) -> Option<Expr> {
    // These keep the argument of the inner power inside (-pi, pi].
    let is_shrinking =
        || first.as_number().is_some_and(|number| number.abs().compare(&Number::ONE).is_lt());
    if second.is(Domain::INTEGER)
        || is_shrinking()
        || (base.is(Domain::NONNEGATIVE) && first.is(Domain::REAL))
    {
        return Some(base.pow(&(first * second)));
    }
    (first.is(Domain::EVEN) && base.is(Domain::REAL)).then(|| base.abs().pow(&(first * second)))
}

fn of_product(base: &Expr, exponent: &Expr) -> Option<Expr> {
    let Some(number) = exponent.as_number() else {
        return base.coefficient().is_negative().then(|| of_negative(base, exponent))?;
    };
    if number.as_integer().is_some() {
        return Some(Expr::product(base.factors().iter().map(|factor| factor.pow(exponent))));
    }
    // A negative factor comes out with a minus sign, which gains nothing if it would be alone inside.
    let is_crowded =
        base.symbolic_factors().iter().filter(|factor| !factor.is(Domain::NONNEGATIVE)).count() > 1;
    let (mut outside, mut inside) = (Vec::new(), Vec::new());
    for factor in base.factors() {
        let may_leave =
            if factor.as_number().is_some() { factor.to_i64() != Some(-1) } else { is_crowded };
        if factor.is(Domain::NONNEGATIVE) {
            outside.push(factor);
        } else if factor.is(Domain::NEGATIVE) && may_leave {
            outside.push(-factor);
            inside.push(Expr::from(-1));
        } else {
            inside.push(factor);
        }
    }
    if outside.is_empty() {
        return None;
    }
    outside.push(Expr::product(inside));
    Some(Expr::product(outside.iter().map(|factor| factor.pow(exponent))))
}
