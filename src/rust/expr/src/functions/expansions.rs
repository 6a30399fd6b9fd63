//! A function near 0 and far out, in elementary functions and hypergeometric series.

use crate::Expr;

/// Makes the series `pFq(upper; lower; z)` at a `z` that tends to 0. It may be only asymptotic.
pub type Pfq<'a> = &'a dyn Fn(&[Expr], &[Expr], &Expr) -> Expr;

type Near = fn(&[Expr], Pfq) -> Option<Expr>;
/// It is told the side too: -1 on the left of the plane, and otherwise 1.
type Far = fn(&[Expr], i64, Pfq) -> Option<Expr>;

/// Expressions that equal a call as its last argument moves and the others stay. They may hold
/// other functions that have expansions.
pub struct Expansions {
    /// As it tends to 0.
    pub near: Option<Near>,
    /// As it tends to infinity within a sector.
    pub far: Option<(Sector, Far)>,
}

/// The directions in which an expansion at infinity holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sector {
    /// Both ways along the real axis, or parallel to it.
    RealAxis,
    /// All, with one form for each side.
    HalfPlanes,
    /// All, with one form.
    Plane,
}

impl Expansions {
    /// It has none of this shape.
    pub(super) const NONE: Expansions = Expansions { near: None, far: None };

    pub(super) const fn at_zero(near: Near) -> Expansions {
        Expansions { near: Some(near), far: None }
    }

    pub(super) const fn at_infinity(self, sector: Sector, far: Far) -> Expansions {
        Expansions { far: Some((sector, far)), ..self }
    }
}

/// A series whose parameters are given in quarters.
pub(super) fn in_quarters(pfq: Pfq, upper: &[i64], lower: &[i64], z: &Expr) -> Expr {
    let quarters = |list: &[i64]| list.iter().map(|&k| Expr::ratio(k, 4)).collect::<Vec<_>>();
    pfq(&quarters(upper), &quarters(lower), z)
}
