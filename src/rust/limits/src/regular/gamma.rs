//! The gamma and zeta functions and their kin: recurrences at poles, reflection to the left, and
//! the series of Stirling and of Euler and Maclaurin to the right.

use caracas_algebra::{as_gamma, gamma_arguments, gamma_quotient, rising, stepped};
use caracas_arith::bernoulli;
use caracas_assume::{Attempt, Failure, Known};
use caracas_expr::Function::{self, *};
use caracas_expr::{Constant, Domain, Expr};

use super::Rewrite;
use crate::context::{Context, End};
use crate::oscillators::Role;
use crate::tails::{digamma, factorial_of};

/// A binomial coefficient or rising factorial with up to this many factors is written out.
const MOST_FACTORS: i64 = 200;

/// Bernoulli's numbers, with 1/2 as the first.
fn bernoulli_number(n: i64) -> Expr {
    if n == 1 { Expr::ratio(1, 2) } else { bernoulli(n as u64).into() }
}

impl Context {
    pub(super) fn gamma_family(&self, function: Function, args: &[Expr]) -> Rewrite {
        let (u, v) = (&args[0], &args[args.len() - 1]);
        let factors = v.to_i64().filter(|count| (0..=MOST_FACTORS).contains(count));
        Ok(Some(match (function, factors) {
            (Gamma, _) => return self.gamma(u),
            (LogGamma, _) => return self.log_gamma(u),
            (Polygamma, _) => return self.polygamma(u, v),
            (Zeta, _) if args.len() == 1 => return self.riemann_zeta(u),
            (Zeta, _) => return self.hurwitz_zeta(u, v),
            (Factorial2, _) => as_gamma(function, args).known()?,
            (Binomial, Some(count)) => rising(&(u - count + 1), count) / factorial_of(count),
            (RisingFactorial, Some(count)) => rising(u, count),
            (FallingFactorial, Some(count)) => rising(&(u - count + 1), count),
            (Harmonic, _) if args.len() == 1 => {
                digamma(&(u + 1)) + Expr::from(Constant::EulerGamma)
            }
            (Harmonic, _) => Zeta.of(v) - Zeta.call([v.clone(), u + 1]),
            _ => gamma_quotient(&gamma_arguments(function, args).known()?),
        }))
    }

    /// The call moved away from the pole at which its recurring argument ends, if it does.
    fn off_pole(&self, function: Function, args: &[Expr], end: &Expr) -> Rewrite {
        let moved = |steps: i64| stepped(function, args, -steps).known();
        self.steps_from_pole(end)?.map(moved).transpose()
    }

    /// The number of unit steps that lead from a pole to 1, if the point is a pole.
    fn steps_from_pole(&self, point: &Expr) -> Attempt<Option<i64>> {
        if let Some(whole) = point.to_i64() {
            return Ok((whole <= 0).then(|| 1_i64.saturating_sub(whole)));
        }
        let nearest = point.to_f64().map(|value| value.round() as i64).filter(|whole| *whole <= 0);
        Ok(match nearest {
            Some(whole) if self.ends_at(point, whole)? => Some(1_i64.saturating_sub(whole)),
            _ => None,
        })
    }

    fn gamma(&self, u: &Expr) -> Rewrite {
        let reflected = || Expr::pi() / ((Expr::pi() * u).sin() * Gamma.of(&(1 - u)));
        Ok(match self.end(u)? {
            End::Infinite(direction) if self.points_left(&direction)? => Some(reflected()),
            End::Infinite(_) => Some((2 * Expr::pi()).sqrt() * self.stirling(u).exp()),
            End::Finite(end) => self
                .off_pole(Gamma, std::slice::from_ref(u), &end)?
                .or_else(|| end.is(Domain::INTEGER & Domain::NONPOSITIVE).then(reflected)),
        })
    }

    /// `loggamma(u) - log(2*pi)/2`.
    fn stirling(&self, u: &Expr) -> Expr {
        let coefficient =
            |k| Some(if k == 0 { Expr::zero() } else { bernoulli_number(k + 1) / (k * (k + 1)) });
        (u - Expr::ratio(1, 2)) * u.log() - u
            + self.tail(("Stirling", vec![]), &u.recip(), coefficient)
    }

    fn log_gamma(&self, u: &Expr) -> Rewrite {
        Ok(match self.end(u)? {
            End::Infinite(direction) if self.points_left(&direction)? => {
                return Err(Failure::Unknown);
            }
            End::Infinite(_) => Some(self.stirling(u) + (2 * Expr::pi()).log() / 2),
            End::Finite(end) => self.off_pole(LogGamma, std::slice::from_ref(u), &end)?,
        })
    }

    /// `u^(s - 1) * zeta(s, u) - 1/(s - 1)`.
    fn euler_maclaurin(&self, s: &Expr, u: &Expr) -> Expr {
        let order = s.clone();
        self.tail(("Euler-Maclaurin", vec![s.clone()]), &u.recip(), move |k| match k {
            0 => Some(Expr::zero()),
            _ => Some(bernoulli_number(k) / factorial_of(k) * rising(&order, k - 1)),
        })
    }

    fn polygamma(&self, order: &Expr, u: &Expr) -> Rewrite {
        let n = order.to_i64().filter(|n| *n >= 0);
        let weight = -Expr::from(-1).pow(order) * Factorial.of(order);
        Ok(match (self.end(u)?, n) {
            (End::Infinite(direction), Some(0)) if self.points_left(&direction)? => {
                Some(digamma(&(1 - u)) - Expr::pi() * Cot.of(&(Expr::pi() * u)))
            }
            (End::Infinite(_), Some(0)) => Some(u.log() - self.euler_maclaurin(&Expr::one(), u)),
            (End::Infinite(_), _) if order.is(Domain::INTEGER & Domain::POSITIVE) => {
                self.hurwitz_zeta(&(order + 1), u)?.map(|zeta| weight * zeta)
            }
            (End::Finite(end), _) => self.off_pole(Polygamma, &[order.clone(), u.clone()], &end)?,
            _ => return Err(Failure::Unknown),
        })
    }

    fn hurwitz_zeta(&self, s: &Expr, u: &Expr) -> Rewrite {
        Ok(match self.end(u)? {
            End::Infinite(direction) if self.varies(s) || self.points_left(&direction)? => {
                return Err(Failure::Unknown);
            }
            End::Infinite(_) => {
                Some(u.pow(&(1 - s)) * ((s - 1).recip() + self.euler_maclaurin(s, u)))
            }
            End::Finite(end) => self.off_pole(Zeta, &[s.clone(), u.clone()], &end)?,
        })
    }

    fn riemann_zeta(&self, s: &Expr) -> Rewrite {
        Ok(match self.end(s)? {
            End::Infinite(direction) if self.is_real(s)? && !self.points_left(&direction)? => {
                let term = |k: i64| Expr::from(k).pow(&-s);
                let rest = self.oscillators.symbol(Role::Between(0.5, 1.5), &Zeta.of(s));
                Some(Expr::sum((1..6).map(term)) + rest * term(6))
            }
            // The further coefficients are Stieltjes's constants, which have no name here.
            End::Finite(end) if self.ends_at(&end, 1)? => {
                let coefficient = |k| (k == 0).then(|| Constant::EulerGamma.into());
                Some((s - 1).recip() + self.tail(("Stieltjes", vec![]), &(s - 1), coefficient))
            }
            _ => None,
        })
    }
}
