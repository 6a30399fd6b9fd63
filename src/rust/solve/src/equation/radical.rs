//! Equations with roots. The resultant with `r^n - u` multiplies an equation in `r = u^(1/n)` by
//! its conjugates, which is what squaring both sides does.

use std::slice::from_ref;

use caracas_algebra::{Ring, resultant};
use caracas_expr::{Domain, Expr};
use caracas_poly::Poly;

use super::{Values, name_for};
use crate::Rule;
use crate::solver::Solver;

/// The degree of the equation grows by no more than this factor.
const MOST_CONJUGATES: u32 = 64;

/// Whether this is a power of a square or cube root.
pub(crate) fn is_light_radical(expr: &Expr) -> bool {
    expr.as_power().1.as_rational().is_some_and(|e| matches!(e.denominator().to_i64(), Some(2 | 3)))
}

impl Solver {
    pub(super) fn by_resultants(&mut self, equation: &Expr, x: &Expr) -> Values {
        let ring = Ring::with_leading(from_ref(x), [equation]);
        let mut poly = ring.fraction(equation)?.into_parts().0;
        let mut conjugates = 1;
        for (at, relation) in ring.relations() {
            if ring.generators()[*at].depends_on(x) && poly.degree(*at) > 0 {
                conjugates =
                    Some(conjugates * relation.degree(*at)).filter(|n| *n <= MOST_CONJUGATES)?;
                poly = Some(poly.resultant(relation, *at)).filter(|poly| !poly.is_zero())?;
            }
        }
        // Other roots of the same base, such as `sqrt(sin(x))`, have no relation in the ring.
        let raised = if conjugates > 1 { ring.expr(&poly) } else { without_root(&ring, &poly, x)? };
        self.following(Rule::RaiseToPower, &raised, x)
    }

    /// Isolates a power of a sum, with any exponent, and takes the root of both sides.
    pub(super) fn by_raising(&mut self, equation: &Expr, x: &Expr) -> Values {
        let [first, second] = <[Expr; 2]>::try_from(equation.terms()).ok()?;
        [(&first, &second), (&second, &first)].into_iter().find_map(|(term, other)| {
            let power = term.symbolic_factors().iter().find(|factor| {
                let (base, exponent) = factor.as_power();
                let is_constant = exponent.as_integer().is_none() && !exponent.depends_on(x);
                is_constant && base.is_sum() && base.depends_on(x)
            })?;
            let (base, exponent) = power.as_power();
            let root = (-other * power / term).pow(&exponent.recip());
            self.tentatively(|solver| {
                solver.is_partial |= !base.is(Domain::POSITIVE) || !exponent.is(Domain::REAL);
                solver.divisors.push(exponent.clone());
                solver.following(Rule::RaiseToPower, &(base - root), x)
            })
        })
    }
}

/// Removes a root of a function, whose powers the ring holds as those of one generator.
fn without_root(ring: &Ring, poly: &Poly, x: &Expr) -> Option<Expr> {
    let is_root = |g: &Expr| is_light_radical(g) && g.depends_on(x);
    let at = poly.occurring().into_iter().find(|&at| is_root(&ring.generators()[at]))?;
    let (base, exponent) = ring.generators()[at].as_power();
    let t = name_for(base, &ring.expr(poly));
    let terms = poly.coefficients(at);
    let body = Expr::sum(terms.iter().zip(0..).map(|(c, k)| ring.expr(c) * t.powi(k)));
    resultant(&body, &(t.pow(&exponent.recip()) - base), &t)
}
