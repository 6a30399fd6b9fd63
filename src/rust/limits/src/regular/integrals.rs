//! Integrals of elementary functions, where more than their expansions is needed: the side of the
//! cut of `Ei`, the incomplete gamma functions of a growing order, and the incomplete beta function.

use caracas_assume::{Attempt, Failure};
use caracas_expr::Expr;
use caracas_expr::Function::{self, *};

use super::Rewrite;
use crate::context::{Context, End};
use crate::oscillators::Role;

impl Context {
    pub(super) fn exponential_integral(&self, u: &Expr) -> Rewrite {
        let Some(expansion) = self.expanded(Ei, std::slice::from_ref(u))? else { return Ok(None) };
        let jump = match self.end(u)? {
            End::Infinite(_) => Expr::i() * Expr::pi() * i64::from(self.sign(&self.parts(u)?.1)?),
            End::Finite(_) if self.is_real(u)? && self.sign(u)? < 0 => (-u).log() - u.log(),
            End::Finite(_) => Expr::zero(),
        };
        Ok(Some(expansion + jump))
    }

    pub(super) fn logarithmic_integral(&self, u: &Expr) -> Rewrite {
        let is_singular = match self.end(u)? {
            End::Finite(end) => self.ends_at(&end, 0)? || self.ends_at(&end, 1)?,
            End::Infinite(_) => true,
        };
        Ok(is_singular.then(|| Ei.of(&u.log())))
    }

    /// The gamma law of a growing shape `a` is normal to within `1/sqrt(a)` (Berry and Esseen).
    pub(super) fn by_normal_law(&self, function: Function, a: &Expr, u: &Expr) -> Attempt<Expr> {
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
        let complete = Beta.call([a.clone(), b.clone()]);
        let divisor = if function == Betainc { Expr::one() } else { complete.clone() };
        let near_zero = |a: &Expr, b: &Expr, z: &Expr| {
            z.pow(a) / a * self.hypergeometric(&[a.clone(), 1 - b], &[a + 1], z) / &divisor
        };
        let from_zero = |z: &Expr| {
            let end = self.finite_end(z)?;
            Ok(match (self.varies(z), self.ends_at(&end, 0)?, self.ends_at(&end, 1)?) {
                (true, true, _) => Some(near_zero(a, b, z)),
                (true, _, true) => Some(&complete / &divisor - near_zero(b, a, &(1 - z))),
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
