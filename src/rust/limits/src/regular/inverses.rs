//! The inverse trigonometric and hyperbolic functions: at infinity, at branch points and on cuts.

use caracas_algebra::{as_logarithm, of_reciprocal};
use caracas_assume::{Attempt, Known};
use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr};

use super::Rewrite;
use crate::context::{Context, End};

impl Context {
    pub(super) fn inverse(&self, function: Function, u: &Expr) -> Rewrite {
        // The rules for logarithms and roots then heed the cuts.
        let by_logarithms = |u: &Expr| as_logarithm(function, std::slice::from_ref(u));
        let end = match self.end(u)? {
            End::Infinite(direction) if function == Atan => {
                let side = self.constant_sign(&self.parts(&direction)?.0)?;
                return Ok(match side {
                    0 => by_logarithms(u),
                    _ => Some(Expr::pi() / 2 * i64::from(side) - u.recip().atan()),
                });
            }
            End::Infinite(direction) if function == Asinh && self.points_left(&direction)? => {
                return Ok(by_logarithms(&-u).map(|value| -value));
            }
            End::Infinite(_) => return Ok(by_logarithms(u)),
            End::Finite(end) => end,
        };
        for side in [1, -1] {
            if matches!(function, Asin | Acos) && self.ends_at(&end, side)? {
                let gap = 2 * Asin.of(&((1 - u * side) / 2).sqrt());
                let arcsine = (Expr::pi() / 2 - gap) * side;
                return Ok(Some(if function == Asin { arcsine } else { Expr::pi() / 2 - arcsine }));
            }
        }
        if function == Acosh && self.ends_at(&end, 1)? {
            return Ok(Some(2 * Asinh.of(&((u - 1) / 2).sqrt())));
        }
        Ok(self.is_on_cut(function, u, &end)?.then(|| by_logarithms(u)).flatten())
    }

    pub(super) fn inverse_of_reciprocal(&self, function: Function, u: &Expr) -> Rewrite {
        let plain = of_reciprocal(function).known()?;
        let is_regular = match self.end(u)? {
            End::Finite(end) if !self.oscillators.occur_in(&end) => {
                !self.ends_at(&end, 0)? && !self.is_on_cut(plain, u, &end.recip())?
            }
            _ => false,
        };
        Ok((!is_regular).then(|| plain.of(&u.recip())))
    }

    /// Whether the point that an argument tends to is on a cut or at its end. For a point in real
    /// parameters that matters only if the argument may come from off the real axis.
    fn is_on_cut(&self, function: Function, u: &Expr, point: &Expr) -> Attempt<bool> {
        let margin = match function {
            Atan | Asinh => 1 + point.powi(2),
            Acosh => point - 1,
            _ => 1 - point.powi(2),
        };
        if !self.varies(&margin) && margin.is(Domain::REAL) && u.contains(&Expr::i()) {
            return Ok(self.constant_sign(&margin)? <= 0);
        }
        Ok(margin.is(Domain::NONPOSITIVE) || self.is_zero_constant(&margin)?)
    }
}
