//! The inverse trigonometric and hyperbolic functions: at infinity, at branch points and on cuts.

use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr};

use super::Rewrite;
use crate::context::{Attempt, Context};
use crate::gruntz::End;

/// The principal value in logarithms and roots, whose own rules then heed the cuts.
fn by_logarithms(function: Function, u: &Expr) -> Expr {
    let i = Expr::i();
    match function {
        Asin => -&i * (&i * u + (1 - u.powi(2)).sqrt()).log(),
        Acos => Expr::pi() / 2 - by_logarithms(Asin, u),
        Atan => ((1 - &i * u).log() - (1 + &i * u).log()) * i / 2,
        Asinh => (u + (u.powi(2) + 1).sqrt()).log(),
        Acosh => (u + (u - 1).sqrt() * (u + 1).sqrt()).log(),
        _ => ((1 + u).log() - (1 - u).log()) / 2,
    }
}

impl Context {
    pub(super) fn inverse(&self, function: Function, u: &Expr) -> Rewrite {
        let end = match self.end(u)? {
            End::Infinite(direction) if function == Atan => {
                let side = self.constant_sign(&self.parts(&direction)?.0)?;
                return Ok(Some(match side {
                    0 => by_logarithms(Atan, u),
                    _ => Expr::pi() / 2 * i64::from(side) - u.recip().atan(),
                }));
            }
            End::Infinite(direction) if function == Asinh && self.points_left(&direction)? => {
                return Ok(Some(-by_logarithms(Asinh, &-u)));
            }
            End::Infinite(_) => return Ok(Some(by_logarithms(function, u))),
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
        Ok(self.is_on_cut(function, &end)?.then(|| by_logarithms(function, u)))
    }

    pub(super) fn inverse_of_reciprocal(&self, function: Function, u: &Expr) -> Rewrite {
        let plain = match function {
            Acot => Atan,
            Asec => Acos,
            Acsc => Asin,
            Acoth => Atanh,
            Asech => Acosh,
            _ => Asinh,
        };
        let is_regular = match self.end(u)? {
            End::Finite(end) if !self.oscillators.occur_in(&end) => {
                !self.ends_at(&end, 0)? && !self.is_on_cut(plain, &end.recip())?
            }
            _ => false,
        };
        Ok((!is_regular).then(|| plain.of(&u.recip())))
    }

    /// Whether a point is on a cut or at its end.
    fn is_on_cut(&self, function: Function, point: &Expr) -> Attempt<bool> {
        let margin = match function {
            Atan | Asinh => 1 + point.powi(2),
            Acosh => point - 1,
            _ => 1 - point.powi(2),
        };
        Ok(margin.is(Domain::NONPOSITIVE) || self.is_zero_constant(&margin)?)
    }
}
