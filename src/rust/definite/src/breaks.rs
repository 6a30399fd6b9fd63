//! The points of a range at which an expression may have a pole, a branch point or a jump.

use caracas_assume::{Attempt, Known};
use caracas_expr::{Domain, Expr, Function::Abs, Singularities};

use crate::integral::Integral;
use crate::search::Search;

fn all_singularities(
    expr: &Expr,
    x: &Expr,
    is_counted: impl Fn(&Expr) -> bool,
) -> Option<Vec<Singularities>> {
    let nodes = expr.find(|node| node.depends_on(x) && is_counted(node));
    nodes.iter().map(|node| node.singularities(x)).collect()
}

/// Whether the expression is plainly continuous wherever `x` may be.
pub fn is_regular(expr: &Expr, x: &Expr) -> bool {
    is_regular_besides(expr, x, |node| node.argument_of(Abs).is_some_and(|u| u.is(Domain::REAL)))
}

/// The same, but for the singularities of the operations that are exempt.
pub fn is_regular_besides(expr: &Expr, x: &Expr, is_exempt: impl Fn(&Expr) -> bool) -> bool {
    let is_harmless = |own: &Singularities| {
        own.markers.iter().all(|marker| marker.is(Domain::NONZERO))
            && own.cut.as_ref().is_none_or(|u| u.is(Domain::REAL))
    };
    all_singularities(expr, x, |node| !is_exempt(node))
        .is_some_and(|all| all.iter().all(is_harmless))
}

impl Search<'_> {
    /// The inner points, in ascending order, between which the expression is analytic.
    pub fn breaks(&self, expr: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let (mut points, mut seen) = (Vec::new(), Vec::new());
        for Singularities { markers, cut, .. } in
            all_singularities(expr, &range.x, |_| true).known()?
        {
            for marker in markers {
                if !seen.contains(&marker) {
                    points.extend(self.zeros(&marker, range)?);
                    seen.push(marker);
                }
            }
            if cut.is_some_and(|u| !self.is_real_inside(&u, range)) {
                self.doubt();
            }
        }
        self.ascending(points)
    }

    fn is_real_inside(&self, u: &Expr, range: &Integral) -> bool {
        u.is(Domain::REAL) || self.facts.proves(&u.at(&range.x, &range.inner_point()), Domain::REAL)
    }

    pub fn ascending(&self, points: Vec<Expr>) -> Attempt<Vec<Expr>> {
        let mut sorted: Vec<Expr> = Vec::new();
        'points: for point in points {
            let mut place = sorted.len();
            while place > 0 {
                match self.facts.compare(&point, &sorted[place - 1])? {
                    0 => continue 'points,
                    1 => break,
                    _ => place -= 1,
                }
            }
            sorted.insert(place, point);
        }
        Ok(sorted)
    }
}
