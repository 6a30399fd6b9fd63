//! Exponentials, logarithms and powers, with the cut along the negative axis.

use caracas_assume::{Attempt, Failure, Known};
use caracas_expr::{Domain, Expr};

use super::Rewrite;
use crate::context::{Context, End};
use crate::oscillators::Role;

impl Context {
    /// A product with all its exponentials merged, so that what cancels in them does so early.
    pub(super) fn regular_product(&self, factors: &[Expr]) -> Attempt<Expr> {
        let (mut exponents, mut others) = (Vec::new(), Vec::new());
        for factor in factors {
            let (base, exponent) = factor.as_power();
            let regular = match factor.as_exp() {
                _ if !self.varies(factor) || exponent.is_one() => self.regular(factor)?,
                Some(_) => self.regular(exponent)?.exp(),
                None if self.varies(exponent) || exponent.contains(&Expr::i()) => {
                    self.general_power(&self.regular(base)?, &self.regular(exponent)?)?
                }
                None => self.constant_power(&self.regular(base)?, exponent)?,
            };
            for part in regular.factors() {
                match part.as_exp() {
                    Some(exponent) if self.varies(exponent) => exponents.push(exponent.clone()),
                    _ => others.push(part),
                }
            }
        }
        others.push(self.exponential(&Expr::sum(exponents))?);
        Ok(Expr::product(others))
    }

    fn exponential(&self, u: &Expr) -> Attempt<Expr> {
        if u.is(Domain::REAL) || matches!(self.end(u)?, End::Finite(_)) {
            return Ok(u.exp());
        }
        let (re, im) = self.parts(u)?;
        let turn = match self.end(&im)? {
            End::Finite(_) => (Expr::i() * im).exp(),
            End::Infinite(_) => {
                let (sine, cosine) = self.sine_and_cosine(&im)?;
                cosine + Expr::i() * sine
            }
        };
        Ok(re.exp() * turn)
    }

    fn general_power(&self, base: &Expr, exponent: &Expr) -> Attempt<Expr> {
        if base.to_i64() == Some(-1) && exponent.is(Domain::INTEGER) {
            let parity = match exponent.depends_on(&self.x) {
                true => self.parity(exponent),
                false => exponent.clone(),
            };
            return Ok(base.pow(&parity));
        }
        if base.is_zero() {
            return if self.sign(exponent)? > 0 { Ok(Expr::zero()) } else { Err(Failure::Unknown) };
        }
        Ok((exponent * self.regular(&base.log())?).exp())
    }

    /// An oscillator with the parity of a whole number.
    pub(super) fn parity(&self, whole: &Expr) -> Expr {
        let term = |term: &Expr| match term.split_coefficient() {
            (count, rest)
                if self.varies(term)
                    && count.as_integer().is_some()
                    && rest.is(Domain::INTEGER) =>
            {
                Some(self.oscillators.symbol(Role::Parity, &rest).scaled(&count))
            }
            _ => (!self.varies(term) && term.is(Domain::INTEGER)).then(|| term.clone()),
        };
        let terms = whole.terms().iter().map(term).collect::<Option<Vec<_>>>();
        terms.map_or_else(|| self.oscillators.symbol(Role::Parity, whole), Expr::sum)
    }

    fn constant_power(&self, base: &Expr, exponent: &Expr) -> Attempt<Expr> {
        let is_whole = exponent.is(Domain::INTEGER);
        let is_positive = exponent.is(Domain::POSITIVE);
        if is_positive && (is_whole || !base.depends_on(&self.x)) {
            return Ok(base.pow(exponent));
        }
        if base.is_product() && is_positive && self.oscillators.occur_in(base) {
            // Taking out the positive factors may leave a root of oscillators alone.
            let split = base.pow(exponent);
            if split.is_product() {
                return self.regular(&split);
            }
        }
        self.watch_divisor(base)?;
        if is_whole || base.is(Domain::POSITIVE) {
            return Ok(base.pow(exponent));
        }
        if self.vanishes(base)? {
            return Ok(Expr::zero().pow(exponent));
        }
        Ok(match self.side_of_cut(base)? {
            Some(side) => Expr::from(-1).pow(&(exponent * side)) * (-base).pow(exponent),
            None => base.pow(exponent),
        })
    }

    pub(super) fn logarithm(&self, u: &Expr) -> Rewrite {
        self.watch_divisor(u)?;
        if let Some(side) = self.side_of_cut(u)? {
            return Ok(Some((-u).log() + Expr::i() * Expr::pi() * side));
        }
        let split = self.split_logarithm(u);
        Ok((split != u.log()).then_some(split))
    }

    /// Notes when an oscillator may bring a divisor near 0.
    fn watch_divisor(&self, divisor: &Expr) -> Attempt<()> {
        if self.oscillators.occur_in(divisor) {
            let leading = self.leading(divisor)?.known()?;
            self.oscillators
                .may_blow_up
                .update(|flag| flag || !self.oscillators.is_steady(&leading.coefficient));
        }
        Ok(())
    }

    /// For an argument that heads along the negative axis, -1 if it stays below it and else 1.
    fn side_of_cut(&self, u: &Expr) -> Attempt<Option<i64>> {
        if u.is(Domain::POSITIVE) {
            return Ok(None);
        }
        let direction = self.leading(u)?.known()?.coefficient;
        let sign = match direction.is(Domain::REAL) && u.contains(&Expr::i()) {
            true => Some(self.constant_sign(&direction)?),
            false => self.settled_sign(&direction),
        };
        if sign != Some(-1) {
            return Ok(None);
        }
        Ok(Some(if self.sign(&self.parts(u)?.1)? < 0 { -1 } else { 1 }))
    }
}
