//! Limits and convergence at the ends of a range.
//!
//! With `t` the distance to a finite end, or the reciprocal of the distance to an infinite one,
//! `t` times the integrand in `t` is compared with powers of `t`, and then of `log(t)`.

use caracas_assume::{Attempt, Failure, Known, Otherwise, require};
use caracas_expr::{Direction, Domain, Expr, Function::*};
use caracas_limits::{Outcome, leading_term, limit_cases};

use crate::integral::Integral;
use crate::search::{Search, sum_of};

/// The integrand in a variable that falls to 0 at one end, times that variable.
struct Tail {
    weight: Expr,
    t: Expr,
}

impl Integral {
    fn tails(&self) -> [Tail; 2] {
        let t = self.variable_in(Domain::POSITIVE);
        [(&self.lower, 1), (&self.upper, -1)].map(|(end, inwards)| Tail {
            weight: match end.infinity_sign() {
                Some(_) => self.at(&(-inwards / &t)) / &t,
                None => self.at(&(end + inwards * &t)) * &t,
            },
            t: t.clone(),
        })
    }
}

impl Search<'_> {
    /// A finite value, plus or minus infinity, or NaN if the limit is neither.
    pub fn limit(&self, expr: &Expr, x: &Expr, point: &Expr, side: Direction) -> Attempt<Expr> {
        for case in limit_cases(expr, x, point, side) {
            if !self.facts.holds(&case.condition)? {
                continue;
            }
            return match case.outcome {
                Outcome::Value(value) if !value.has_non_finite() => Ok(value),
                Outcome::Value(value) if value.is_nan() => Err(Failure::Unknown),
                Outcome::Value(value) => {
                    let direction = value.at(&Expr::infinity(), &Expr::one());
                    let is_directed = !direction.has_non_finite();
                    if is_directed {
                        self.times(&direction, &Expr::infinity())
                    } else {
                        Ok(Expr::nan())
                    }
                }
                Outcome::DoesNotExist(_) => Ok(Expr::nan()),
                Outcome::Unknown => Err(Failure::Unknown),
            };
        }
        Err(Failure::Unknown)
    }

    /// Whether the integral is known to converge at its lower (0) or upper (1) end.
    pub fn converges_at(&self, integral: &Integral, end: usize) -> Attempt<bool> {
        let Tail { weight, t } = &integral.tails()[end];
        let is_bounded = |factor: &Expr| {
            let (base, exponent) = factor.as_power();
            matches!(base.as_call(), Some((Sin | Cos, [u])) if u.is(Domain::REAL))
                && exponent.is(Domain::POSITIVE)
        };
        let (waves, envelope) = weight.partition_factors(is_bounded);
        let by_envelope = || {
            require(!waves.is_one())?;
            self.excess(&Tail { weight: envelope, t: t.clone() })
        };
        let excess = self.excess(&Tail { weight: weight.clone(), t: t.clone() });
        excess.otherwise(by_envelope).map(|excess| excess.is_zero()).otherwise(|| Ok(false))
    }

    /// The value of an integral that diverges at an end and has no breaks.
    pub fn as_divergent(&self, integral: &Integral) -> Attempt<Expr> {
        let [first, second] = integral.tails().map(|tail| self.excess(&tail));
        let (known, other) = match (first, second) {
            (Err(question @ Failure::Question(_)), _)
            | (_, Err(question @ Failure::Question(_))) => {
                return Err(question);
            }
            (Ok(a), Ok(b)) => (sum_of(vec![a, b]), true),
            (Ok(one), _) | (_, Ok(one)) => (one, false),
            _ => return Err(Failure::Unknown),
        };
        let has_one_sign = [Domain::NONNEGATIVE, Domain::NONPOSITIVE]
            .into_iter()
            .any(|signs| self.facts.proves(&integral.f, signs));
        require(!known.is_zero() && (other || has_one_sign || known.is_nan()))?;
        Ok(known)
    }

    /// 0 if the integral converges at this end, and otherwise its value there.
    fn excess(&self, tail: &Tail) -> Attempt<Expr> {
        let Tail { weight, t } = tail;
        let at_end = |expr: &Expr| self.limit(expr, t, &Expr::zero(), Direction::Right);
        let Some(term) = leading_term(weight, t, &Expr::zero(), Direction::Right) else {
            let value = at_end(weight)?;
            if value.is_zero() {
                let order = at_end(&(weight.abs().log() / t.log()))?;
                return require(!order.is_nan() && self.facts.sign(&order)? > 0).map(|()| value);
            }
            require(!value.is_nan())?;
            return match value.has_non_finite() {
                true => Ok(value),
                false => self.times(&value, &Expr::infinity()),
            };
        };
        require(!term.coefficient.depends_on(t) && self.analysis.is_nonzero(&term.coefficient)?)?;
        let (mut scale, mut gauge) = (term.scale, t.clone());
        for _ in 0..3 {
            let order =
                Some(at_end(&(scale.log() / gauge.log()))?).filter(|o| !o.is_nan()).known()?;
            match self.facts.sign(&order)? {
                1 => return Ok(Expr::zero()),
                -1 => return self.times(&term.coefficient, &Expr::infinity()),
                _ => {
                    gauge = -gauge.log().recip();
                    scale /= &gauge;
                }
            }
        }
        Err(Failure::Unknown)
    }
}
