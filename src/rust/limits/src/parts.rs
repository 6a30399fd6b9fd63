//! Real and imaginary parts of regular expressions, as they are from some point on.
//!
//! Unlike the general rules, these can ask for the sign that an argument ends up with, so
//! `log(x - 5)` is real.

use caracas_algebra::real_and_imaginary;
use caracas_assume::{Attempt, Failure};
use caracas_expr::{Constant, Domain, Expr, Function, Kind};

use crate::context::{Context, End};
use crate::signs::with_real_symbols;

type Parts = (Expr, Expr);

fn times((a, b): &Parts, (c, d): &Parts) -> Parts {
    (a * c - b * d, a * d + b * c)
}

fn polar(modulus: &Expr, angle: &Expr) -> Parts {
    (modulus * angle.cos(), modulus * angle.sin())
}

impl Context {
    pub fn parts(&self, expr: &Expr) -> Attempt<Parts> {
        if expr.is(Domain::REAL) {
            return Ok((expr.clone(), Expr::zero()));
        }
        self.complex_parts.get_or(expr, || {
            let (re, im) = self.parts_by_kind(expr)?;
            Ok(if im.is_zero() { (expr.clone(), im) } else { (re, im) })
        })
    }

    pub fn is_real(&self, expr: &Expr) -> Attempt<bool> {
        Ok(self.parts(expr)?.1.is_zero())
    }

    /// The logarithm of a product, with the factors that are known to be positive taken out.
    pub fn split_logarithm(&self, product: &Expr) -> Expr {
        let (mut outside, mut inside) = (Vec::new(), Vec::new());
        for factor in product.factors() {
            let (base, exponent) = factor.as_power();
            let is_real = || match self.varies(exponent) {
                true => self.is_real(exponent).unwrap_or(false),
                false => {
                    exponent.is(Domain::REAL) || self.varies(base) && !exponent.contains(&Expr::i())
                }
            };
            if base.is(Domain::POSITIVE) && is_real() {
                outside.push(exponent * base.log());
            } else {
                inside.push(factor);
            }
        }
        Expr::sum(outside) + Expr::product(inside).log()
    }

    fn parts_by_kind(&self, expr: &Expr) -> Attempt<Parts> {
        let real = || Ok((expr.clone(), Expr::zero()));
        match expr.kind() {
            _ if expr.is_numeric() && !expr.has_form() => Ok(real_and_imaginary(expr)),
            Kind::Symbol(_) if expr.is(Domain::IMAGINARY) => Ok(real_and_imaginary(expr)),
            Kind::Sum(_) => {
                let all = expr
                    .terms()
                    .iter()
                    .map(|term| self.parts(term))
                    .collect::<Attempt<Vec<_>>>()?;
                let (re, im): (Vec<_>, Vec<_>) = all.into_iter().unzip();
                Ok((Expr::sum(re), Expr::sum(im)))
            }
            Kind::Product(_) => expr
                .factors()
                .iter()
                .try_fold((Expr::one(), Expr::zero()), |all, f| Ok(times(&all, &self.parts(f)?))),
            Kind::Power(base, exponent) if base.is_constant(Constant::E) => {
                let (re, im) = self.parts(exponent)?;
                Ok(polar(&re.exp(), &im))
            }
            Kind::Power(base, exponent)
                if exponent.is(Domain::INTEGER) && self.is_real(base)? =>
            {
                real()
            }
            Kind::Power(base, exponent) => match exponent.to_i64() {
                Some(count) => {
                    let (re, im) = self.parts(base)?;
                    let norm = re.powi(2) + im.powi(2);
                    let unit = if count > 0 { (re, im) } else { (re / &norm, -im / &norm) };
                    Ok((1..count.abs()).fold(unit.clone(), |all, _| times(&all, &unit)))
                }
                None => {
                    let (re, im) = times(&self.logarithm_parts(base)?, &self.parts(exponent)?);
                    Ok(polar(&re.exp(), &im))
                }
            },
            Kind::Call(Function::Log, args) => self.logarithm_parts(&args[0]),
            Kind::Call(function, args) => self.call_parts(*function, args),
            _ => match self.as_tail(expr) {
                Some((_, argument)) if !self.is_real(argument)? => Err(Failure::Unknown),
                _ if expr.contains(&Expr::i()) => Err(Failure::Unknown),
                _ => real(),
            },
        }
    }

    fn logarithm_parts(&self, argument: &Expr) -> Attempt<Parts> {
        let (re, im) = self.parts(argument)?;
        if !im.is_zero() {
            let modulus = (re.powi(2) + im.powi(2)).log() / 2;
            return Ok((modulus, self.regular(&self.angle(&im, &re)?)?));
        }
        match self.sign(&re)? {
            0 => Err(Failure::Unknown),
            1 => Ok((re.log(), im)),
            _ => Ok(((-re).log(), Expr::pi())),
        }
    }

    /// `atan2(y, x)` of real arguments, in terms of `atan`.
    pub fn angle(&self, y: &Expr, x: &Expr) -> Attempt<Expr> {
        Ok(match self.sign(x)? {
            1 => (y / x).atan(),
            0 => Expr::pi() / 2 * i64::from(self.sign(y)?),
            _ => (y / x).atan() + Expr::pi() * if self.sign(y)? < 0 { -1 } else { 1 },
        })
    }

    fn call_parts(&self, function: Function, args: &[Expr]) -> Attempt<Parts> {
        let (re, im) = self.parts(&args[0])?;
        match function {
            Function::Sin => return Ok((re.sin() * im.cosh(), re.cos() * im.sinh())),
            Function::Cos => return Ok((re.cos() * im.cosh(), -re.sin() * im.sinh())),
            Function::Sinh => return Ok((re.sinh() * im.cos(), re.cosh() * im.sin())),
            Function::Cosh => return Ok((re.cosh() * im.cos(), re.sinh() * im.sin())),
            _ => {}
        }
        // An analytic function is real along the real axis if it is so where its arguments end.
        let end = |arg: &Expr| match (self.is_real(arg)?, self.end(arg)?) {
            (true, End::Finite(value)) => Ok(value),
            _ => Err(Failure::Unknown),
        };
        let value = function.call(args.iter().map(end).collect::<Attempt<Vec<_>>>()?);
        if with_real_symbols(&value).is(Domain::REAL) {
            return Ok((function.call(args), Expr::zero()));
        }
        Err(Failure::Unknown)
    }
}
