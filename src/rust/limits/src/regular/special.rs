//! The singular points of special functions, where their definitions have no expansion.

use caracas_algebra::rising;
use caracas_assume::{Failure, Known};
use caracas_expr::Function::{self, *};
use caracas_expr::{Constant, Domain, Expr};

use super::Rewrite;
use crate::context::{Context, End};
use crate::oscillators::Role;
use crate::tails::{digamma, factorial_of};

/// Lambert's W in powers of `sqrt(2*(E*z + 1))`.
const LAMBERT_AT_BRANCH_POINT: [(i64, i64); 7] =
    [(-1, 1), (1, 1), (-1, 3), (11, 72), (-43, 540), (769, 17280), (-221, 8505)];

impl Context {
    pub(super) fn special(&self, function: Function, args: &[Expr]) -> Rewrite {
        match (function, args) {
            (Gamma | LogGamma | Beta | Factorial | Factorial2 | Binomial, _)
            | (RisingFactorial | FallingFactorial | Polygamma | Harmonic | Zeta, _) => {
                self.gamma_family(function, args)
            }
            (Ei, [u]) => self.exponential_integral(u),
            (Li, [u]) => self.logarithmic_integral(u),
            (LowerGamma | UpperGamma, [a, u]) if matches!(self.end(a)?, End::Infinite(_)) => {
                self.by_normal_law(function, a, u).map(Some)
            }
            (Betainc | BetaincRegularized, _) => self.incomplete_beta(function, args),
            (BesselJ | BesselY | BesselI | BesselK, [order, u]) => self.bessel(function, order, u),
            (Polylog, [order, u]) => self.polylogarithm(order, u),
            (LambertW, [u]) => self.lambert(u),
            (EllipticK | EllipticE, [m]) => self.complete_elliptic(function, m),
            (Erfinv, [u]) => self.quantile(&(1 - u)),
            (Erfcinv, [u]) => self.quantile(u),
            (Fibonacci, [u]) => {
                let golden = (1 + Expr::from(5).sqrt()) / 2;
                let binet = golden.pow(u) - (Expr::pi() * u).cos() * golden.pow(&-u);
                Ok(Some(binet / Expr::from(5).sqrt()))
            }
            (LambertW, [u, _])
                if self.ends_at(&(self.finite_end(u)? * Expr::one().exp()), -1)? =>
            {
                Err(Failure::Unknown)
            }
            _ => self.expanded(function, args),
        }
    }

    fn polylogarithm(&self, order: &Expr, u: &Expr) -> Rewrite {
        let (s, integer) = (order.clone(), order.to_i64().filter(|integer| *integer > 1));
        let inverted = || {
            let n = integer.known()?;
            let term = |k: i64| {
                let eta = (1 - Expr::from(2).powi(1 - k)) * Zeta.of(&k.into());
                eta * (-u).log().powi(n - k) / factorial_of(n - k)
            };
            let mirrored = Expr::from(-1).powi(n) * Polylog.call([order.clone(), u.recip()]);
            Ok(Some(-2 * Expr::sum((0..=n).step_by(2).map(term)) - mirrored))
        };
        match self.end(u)? {
            // The logarithms tell from which side the cut is reached.
            End::Finite(end) if (&end - 1).is(Domain::POSITIVE) && !self.is_real(u)? => inverted(),
            End::Finite(end) if !self.ends_at(&end, 0)? && !self.ends_at(&end, 1)? => Ok(None),
            _ if self.varies(order) => Err(Failure::Unknown),
            End::Finite(end) if self.ends_at(&end, 0)? => {
                let coefficient =
                    move |k| Some(if k == 0 { Expr::zero() } else { Expr::from(k).pow(&-&s) });
                Ok(Some(self.tail(("polylog at 0", vec![order.clone()]), u, coefficient)))
            }
            End::Finite(_) => {
                let mu = u.log();
                let singular = match integer {
                    Some(n) => {
                        mu.powi(n - 1) / factorial_of(n - 1)
                            * (Harmonic.of(&(order - 1)) - (-&mu).log())
                    }
                    None => Gamma.of(&(1 - order)) * (-&mu).pow(&(order - 1)),
                };
                let coefficient = move |k| {
                    Some(if integer == Some(k + 1) {
                        Expr::zero()
                    } else {
                        Zeta.of(&(&s - k)) / factorial_of(k)
                    })
                };
                Ok(Some(
                    singular + self.tail(("polylog at 1", vec![order.clone()]), &mu, coefficient),
                ))
            }
            End::Infinite(_) => inverted(),
        }
    }

    fn lambert(&self, u: &Expr) -> Rewrite {
        let e = Expr::from(Constant::E);
        Ok(match self.end(u)? {
            End::Finite(end) if self.ends_at(&end, 0)? => {
                Some(self.tail(("W at 0", vec![]), u, |k| {
                    Some(if k == 0 {
                        Expr::zero()
                    } else {
                        Expr::from(-k).powi(k - 1) / factorial_of(k)
                    })
                }))
            }
            End::Finite(end) if self.ends_at(&(&end * &e), -1)? => {
                Some(self.tail(("W at -1/E", vec![]), &(2 * (e * u + 1)).sqrt(), |k| {
                    LAMBERT_AT_BRANCH_POINT.get(k as usize).map(|&(p, q)| Expr::ratio(p, q))
                }))
            }
            End::Infinite(_) if self.is_real(u)? && self.sign(u)? > 0 => {
                let (first, second) = (u.log(), u.log().log());
                let (ratio, rest) = (&second / &first, Role::Between(0.25, 0.75));
                let rest = self.oscillators.symbol(rest, &LambertW.of(u)) * ratio.powi(2);
                Some(first - second + ratio + rest)
            }
            _ => None,
        })
    }

    fn complete_elliptic(&self, function: Function, m: &Expr) -> Rewrite {
        let (end, half) = (self.finite_end(m)?, Expr::ratio(1, 2));
        if !self.ends_at(&end, 1)? {
            return self.expanded(function, std::slice::from_ref(m));
        }
        let (gap, shift) = (1 - m, i64::from(function == EllipticE));
        let (upper, lower) = ([half.clone(), &half + shift], [Expr::from(1 + shift)]);
        let logarithmic = -gap.log() / 2 * self.hypergeometric(&upper, &lower, &gap);
        let series = self.tail(("elliptic at 1", lower.to_vec()), &gap, move |k| {
            let weight = digamma(&(k + 1).into())
                - digamma(&(&half + k))
                - Expr::ratio(shift, (2 * k + 1) * (2 * k + 2));
            Some(
                weight * rising(&upper[0], k) * rising(&upper[1], k)
                    / (factorial_of(k + shift) * factorial_of(k)),
            )
        });
        let sum = logarithmic + series;
        Ok(Some(if function == EllipticK { sum } else { 1 + gap / 2 * sum }))
    }

    /// `erfcinv(q)` at the ends of its range.
    fn quantile(&self, q: &Expr) -> Rewrite {
        let end = self.finite_end(q)?;
        let (side, tail) = match (self.ends_at(&end, 0)?, self.ends_at(&end, 2)?) {
            (true, _) => (1, q.clone()),
            (_, true) => (-1, 2 - q),
            _ => return Ok(None),
        };
        if !self.is_real(&tail)? || self.sign(&tail)? <= 0 {
            return Err(Failure::Unknown);
        }
        let depth = -tail.log();
        let rest = self.oscillators.symbol(Role::Between(0.125, 0.375), &Erfcinv.of(&tail));
        Ok(Some(
            (&depth - (Expr::pi() * &depth).log() / 2 + rest * depth.log() / &depth).sqrt() * side,
        ))
    }
}
