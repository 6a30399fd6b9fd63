//! Functions that are integrals of elementary ones: `erf`, `Ei`, the incomplete gamma and beta
//! functions and their kin. At 0 and at infinity each is elementary in hypergeometric series.

use caracas_assume::{Attempt, Failure};
use caracas_expr::Function::{self, *};
use caracas_expr::{Constant, Expr};

use super::Rewrite;
use crate::context::Context;
use crate::gruntz::End;
use crate::oscillators::Role;

fn euler() -> Expr {
    Constant::EulerGamma.into()
}

impl Context {
    /// A hypergeometric series whose parameters are given in quarters.
    fn in_quarters(&self, upper: &[i64], lower: &[i64], z: &Expr) -> Expr {
        let quarters = |list: &[i64]| list.iter().map(|&k| Expr::ratio(k, 4)).collect::<Vec<_>>();
        self.hypergeometric(&quarters(upper), &quarters(lower), z)
    }

    /// `Ei(u) - EulerGamma - log(u)`, which is entire.
    fn entire_part(&self, u: &Expr) -> Expr {
        u * self.in_quarters(&[4, 4], &[8, 8], u)
    }

    pub(super) fn integral_function(&self, function: Function, u: &Expr) -> Rewrite {
        let end = match self.end(u)? {
            End::Infinite(_) if function == Li => return Ok(Some(Ei.of(&u.log()))),
            End::Infinite(direction) => return self.far_form(function, u, &direction).map(Some),
            End::Finite(end) => end,
        };
        Ok(match function {
            Li if self.ends_at(&end, 0)? || self.ends_at(&end, 1)? => Some(Ei.of(&u.log())),
            Ei if self.ends_at(&end, 0)? => {
                let is_negative = self.is_real(u)? && self.sign(u)? < 0;
                Some(euler() + if is_negative { -u } else { u.clone() }.log() + self.entire_part(u))
            }
            Ci | Chi if self.ends_at(&end, 0)? => {
                let z = u.powi(2) / if function == Ci { -4 } else { 4 };
                Some(euler() + u.log() + &z * self.in_quarters(&[4, 4], &[8, 8, 6], &z))
            }
            _ => None,
        })
    }

    fn far_form(&self, function: Function, u: &Expr, direction: &Expr) -> Attempt<Expr> {
        let pi = Expr::pi();
        let needs_real_line = !matches!(function, Erf | Erfc | Ei);
        if needs_real_line && !self.is_real(direction)? {
            return Err(Failure::Unknown);
        }
        if function == Ei {
            let side = i64::from(self.sign(&self.parts(u)?.1)?);
            return Ok(
                u.exp() / u * self.in_quarters(&[4, 4], &[], &u.recip()) + Expr::i() * pi * side
            );
        }
        let side = if self.points_left(direction)? { -1 } else { 1 };
        let v = &(u * side);
        let gaussian = |square: Expr| {
            self.in_quarters(&[2, 4], &[], &square.recip()) * square.exp() / (v * pi.sqrt())
        };
        let odd_part = match function {
            Erf => 1 - gaussian(-v.powi(2)),
            Erfc => return Ok(1 - side + gaussian(-v.powi(2)) * side),
            Erfi => gaussian(v.powi(2)),
            Shi => (Ei.of(v) - Ei.of(&-v)) / 2,
            Chi => return Ok((Ei.of(v) + Ei.of(&-v)) / 2 + u.log() - v.log()),
            Si | Ci => {
                let z = -4 / v.powi(2);
                let f = self.in_quarters(&[2, 4, 4], &[], &z) / v;
                let g = self.in_quarters(&[4, 4, 6], &[], &z) / v.powi(2);
                if function == Ci {
                    return Ok(f * v.sin() - g * v.cos() + u.log() - v.log());
                }
                pi / 2 - f * v.cos() - g * v.sin()
            }
            _ => {
                let phase = &pi * v.powi(2) / 2;
                let z = -4 / phase.powi(2);
                let f = self.in_quarters(&[1, 3, 4], &[], &z) / (&pi * v);
                let g = self.in_quarters(&[3, 4, 5], &[], &z) / (pi.powi(2) * v.powi(3));
                let (sine, cosine) = (phase.sin(), phase.cos());
                Expr::ratio(1, 2)
                    + if function == FresnelS {
                        -f * cosine - g * sine
                    } else {
                        f * sine - g * cosine
                    }
            }
        };
        Ok(odd_part * side)
    }

    pub(super) fn incomplete_gamma(&self, function: Function, order: &Expr, u: &Expr) -> Rewrite {
        if function != Expint && matches!(self.end(order)?, End::Infinite(_)) {
            return self.by_normal_law(function, order, u).map(Some);
        }
        let is_far = match self.end(u)? {
            End::Finite(end) if !self.ends_at(&end, 0)? => return Ok(None),
            _ if self.varies(order) => return Err(Failure::Unknown),
            End::Finite(_) => false,
            End::Infinite(_) => true,
        };
        let a = &if function == Expint { 1 - order } else { order.clone() };
        let lower = || u.pow(a) / a * self.hypergeometric(std::slice::from_ref(a), &[a + 1], &-u);
        let upper = match a.to_i64() {
            _ if is_far => {
                u.pow(&(a - 1))
                    * (-u).exp()
                    * self.hypergeometric(&[1 - a, Expr::one()], &[], &-u.recip())
            }
            Some(whole @ ..=0) => {
                let first = -euler() - u.log() - self.entire_part(&-u);
                (whole..0).rev().fold(first, |above, k| (above - u.powi(k) * (-u).exp()) / k)
            }
            _ if function == LowerGamma => return Ok(Some(lower())),
            _ => Gamma.of(a) - lower(),
        };
        Ok(Some(match function {
            UpperGamma => upper,
            LowerGamma => Gamma.of(a) - upper,
            _ => upper * u.pow(&-a),
        }))
    }

    /// The gamma law of a growing shape `a` is normal to within `1/sqrt(a)` (Berry and Esseen).
    fn by_normal_law(&self, function: Function, a: &Expr, u: &Expr) -> Attempt<Expr> {
        for arg in [a, u] {
            if !self.is_real(arg)? || self.sign(arg)? <= 0 {
                return Err(Failure::Unknown);
            }
        }
        let source = UpperGamma.call([a.clone(), u.clone()]);
        let error = self.oscillators.symbol(Role::Between(-1.0, 1.0), &source) / a.sqrt();
        let upper = Erfc.of(&((u - a) / (2 * a).sqrt())) / 2 + error;
        Ok(Gamma.of(a) * if function == UpperGamma { upper } else { 1 - upper })
    }

    pub(super) fn incomplete_beta(&self, function: Function, args: &[Expr]) -> Rewrite {
        let (a, b) = (&args[0], &args[1]);
        let whole = Beta.call([a.clone(), b.clone()]);
        let divisor = if function == Betainc { Expr::one() } else { whole.clone() };
        let near_zero = |a: &Expr, b: &Expr, z: &Expr| {
            z.pow(a) / a * self.hypergeometric(&[a.clone(), 1 - b], &[a + 1], z) / &divisor
        };
        let from_zero = |z: &Expr| {
            let end = self.finite_end(z)?;
            Ok(match (self.varies(z), self.ends_at(&end, 0)?, self.ends_at(&end, 1)?) {
                (true, true, _) => Some(near_zero(a, b, z)),
                (true, _, true) => Some(&whole / &divisor - near_zero(b, a, &(1 - z))),
                _ => None,
            })
        };
        let plain = |z: &Expr| function.call([a.clone(), b.clone(), Expr::zero(), z.clone()]);
        match (from_zero(&args[2])?, from_zero(&args[3])?) {
            (None, None) => Ok(None),
            _ if self.varies(a) || self.varies(b) => Err(Failure::Unknown),
            (lower, upper) => Ok(Some(
                upper.unwrap_or_else(|| plain(&args[3])) - lower.unwrap_or_else(|| plain(&args[2])),
            )),
        }
    }
}
