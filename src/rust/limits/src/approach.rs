//! The change of variable that turns any one-sided approach into one to plus infinity.

use caracas_algebra::Floats;
use caracas_expr::{Direction, Domain, Expr};

use crate::context::is_finite;

/// A variable that tends to a point from one side.
pub(crate) struct Approach {
    pub variable: Expr,
    pub point: Expr,
    /// The new variable: the reciprocal distance to a finite point, or the distance from 0.
    pub x: Expr,
    /// Where the variable lies as seen from a finite point, or from 0 if the point is infinite.
    side: Expr,
    /// The variable less a finite point, or the variable itself.
    offset: Expr,
    /// Those of the expression and the point.
    pub floats: Floats,
}

impl Approach {
    /// `None` unless the point is finite, or infinite in a definite direction.
    pub fn new(
        expr: &Expr,
        variable: &Expr,
        point: &Expr,
        direction: Direction,
    ) -> Option<Approach> {
        let (side, domain) = if is_finite(point) {
            (Expr::from(if direction == Direction::Left { -1 } else { 1 }), Domain::POSITIVE)
        } else {
            let factors = point.factors().into_iter().filter(|f| *f != Expr::infinity());
            let side = Some(Expr::product(factors)).filter(is_finite)?;
            let kind = if variable.is(Domain::INTEGER) { variable.domain() } else { Domain::REAL };
            (side, (kind | -kind) & Domain::POSITIVE)
        };
        // The parser reads no name that starts with `#`, so this one is free.
        let x = Expr::dummy("x", domain);
        let offset = if is_finite(point) { variable - point } else { variable.clone() };
        let floats = Floats::near([expr], &[(variable, point)]);
        Some(Approach { variable: variable.clone(), point: point.clone(), x, side, offset, floats })
    }

    /// The expression in the new variable, with exact numbers for floats.
    pub fn moved(&self, expr: &Expr) -> Expr {
        let place = if is_finite(&self.point) {
            self.floats.exact(&self.point) + &self.side / &self.x
        } else {
            &self.side * &self.x
        };
        self.floats.exact(expr).at(&self.variable, &place)
    }

    /// The expression in the original variable.
    pub fn restored(&self, expr: &Expr) -> Expr {
        let distance = &self.offset / &self.side;
        if !is_finite(&self.point) {
            return expr.at(&self.x, &distance);
        }
        let logarithm = self.x.log();
        expr.replace(|node| match node.as_power() {
            _ if *node == logarithm => Some(-distance.log()),
            (base, exponent) if *base == self.x && !exponent.depends_on(&self.x) => {
                Some(distance.pow(&-exponent))
            }
            _ => None,
        })
    }

    /// A multiple of a power of the small quantity `1/x`, in the original variable.
    pub fn term(&self, coefficient: Expr, exponent: &Expr) -> Expr {
        if self.side.is_one() || !exponent.is(Domain::INTEGER) {
            return coefficient * self.size(exponent);
        }
        let turn = if is_finite(&self.point) { -exponent } else { exponent.clone() };
        Expr::product([self.size(exponent), self.side.pow(&turn), coefficient])
    }

    /// Such a power, without the constant factor that a whole one leaves.
    pub fn size(&self, exponent: &Expr) -> Expr {
        let exponent = if is_finite(&self.point) { exponent.clone() } else { -exponent };
        match exponent.is(Domain::INTEGER) {
            true => self.offset.pow(&exponent),
            false => (&self.offset / &self.side).pow(&exponent),
        }
    }
}
