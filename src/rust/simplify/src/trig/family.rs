//! The circular and the hyperbolic functions, which obey the same laws up to a sign.

use caracas_expr::Expr;
use caracas_expr::Function::{self, *};

/// Six functions with `cos^2 + sign * sin^2 = 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Family {
    pub sin: Function,
    pub cos: Function,
    pub tan: Function,
    pub cot: Function,
    pub sec: Function,
    pub csc: Function,
    pub sign: i64,
}

pub(crate) const CIRCULAR: Family =
    Family { sin: Sin, cos: Cos, tan: Tan, cot: Cot, sec: Sec, csc: Csc, sign: 1 };
pub(crate) const HYPERBOLIC: Family =
    Family { sin: Sinh, cos: Cosh, tan: Tanh, cot: Coth, sec: Sech, csc: Csch, sign: -1 };

/// `sin(angle)^sines * cos(angle)^cosines`, which each of the six functions is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratio<'a> {
    pub family: Family,
    pub angle: &'a Expr,
    pub sines: i64,
    pub cosines: i64,
}

impl Ratio<'_> {
    /// The view of a call of one of the twelve functions.
    pub fn of(expr: &Expr) -> Option<Ratio<'_>> {
        let (function, [angle]) = expr.as_call()? else { return None };
        [CIRCULAR, HYPERBOLIC].into_iter().find_map(|family| {
            let rows = [
                (family.sin, 1, 0),
                (family.cos, 0, 1),
                (family.tan, 1, -1),
                (family.cot, -1, 1),
                (family.sec, 0, -1),
                (family.csc, -1, 0),
            ];
            let (_, sines, cosines) = rows.into_iter().find(|row| row.0 == function)?;
            Some(Ratio { family, angle, sines, cosines })
        })
    }

    /// Whether it is a sine or a cosine.
    pub fn is_wave(&self) -> bool {
        self.sines + self.cosines == 1
    }

    /// Its value, given that of the sine and the cosine, or of common multiples for a tangent.
    pub fn with(&self, sin: &Expr, cos: &Expr) -> Expr {
        sin.powi(self.sines) * cos.powi(self.cosines)
    }

    /// The same in sines and cosines.
    pub fn in_waves(&self) -> Expr {
        self.with(&self.family.sin.of(self.angle), &self.family.cos.of(self.angle))
    }

    /// The same in exponentials.
    pub fn in_exponentials(&self) -> Expr {
        let unit = if self.family == CIRCULAR { Expr::i() } else { Expr::one() };
        let (up, down) = ((&unit * self.angle).exp(), (-&unit * self.angle).exp());
        let scale = self.with(&(2 * unit).recip(), &Expr::ratio(1, 2));
        Expr::product([scale, (&up - &down).powi(self.sines), (up + down).powi(self.cosines)])
    }
}

/// Whether this is a call of one of the twelve functions.
pub(crate) fn is_trigonometric(expr: &Expr) -> bool {
    Ratio::of(expr).is_some()
}
