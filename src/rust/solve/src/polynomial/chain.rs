//! Solving a triangular chain from the bottom up.

use caracas_algebra::{Ring, distribute, roots};
use caracas_expr::Expr;
use caracas_poly::{Poly, RationalFunction};
use caracas_simplify::shortest;

use crate::check::vanishes;
use crate::equation::rule_for_degree;
use crate::{Rule, Solution, Step};

/// Equations, each of which fixes one unknown in terms of those that come later or are free.
#[derive(Clone)]
pub(super) struct Chain {
    pub links: Vec<(usize, Poly)>,
    /// What must not vanish, the leading coefficients of the links included.
    pub nonzero: Vec<Poly>,
    /// The values of the unknowns below the last link.
    pub seeds: Vec<Solution>,
}

impl Default for Chain {
    fn default() -> Chain {
        Chain { links: Vec::new(), nonzero: Vec::new(), seeds: vec![Vec::new()] }
    }
}

fn linear_root(poly: &Poly, unknown: usize) -> RationalFunction {
    RationalFunction::new(-poly.coefficient(unknown, 0), poly.coefficient(unknown, 1))
}

impl Chain {
    /// The record of a link, if it is linear.
    pub fn step(ring: &Ring, unknown: usize, poly: &Poly) -> Option<Step> {
        let value =
            (poly.degree(unknown) == 1).then(|| ring.quotient(&linear_root(poly, unknown)))?;
        Some(Step::values(Rule::Eliminate, &ring.generators()[unknown], &[value]))
    }

    /// All points. `None` if a link has no roots in closed form.
    pub fn points(&self, ring: &Ring, steps: &mut Vec<Step>) -> Option<Vec<Solution>> {
        let mut points = self.seeds.clone();
        let mut linear: Vec<(usize, RationalFunction)> = Vec::new();
        let mut curved: Vec<(usize, Poly)> = Vec::new();
        let composed = |start: RationalFunction, linear: &[(usize, RationalFunction)]| {
            linear.iter().try_fold(start, |value, (at, inner)| value.substitute(*at, inner))
        };
        for (unknown, poly) in self.links.iter().rev() {
            let degree = poly.degree(*unknown);
            let start = if degree == 1 { linear_root(poly, *unknown) } else { poly.clone().into() };
            let Some(value) = composed(start, &linear) else { return Some(Vec::new()) };
            if degree == 1 {
                linear.push((*unknown, value));
                continue;
            }
            let (poly, x) = (value.into_parts().0, &ring.generators()[*unknown]);
            let (body, lead) = (ring.expr(&poly), ring.expr(&poly.coefficient(*unknown, degree)));
            let mut longer = Vec::new();
            for point in points.iter().filter(|point| !vanishes(&lead.subs(point))) {
                let values: Vec<Expr> =
                    roots(&body.subs(point), x)?.into_iter().map(|(root, _)| root).collect();
                steps.push(Step::values(rule_for_degree(degree), x, &values));
                longer.extend(
                    values.into_iter().map(|value| [&point[..], &[(x.clone(), value)]].concat()),
                );
            }
            points = longer;
            curved.insert(0, (*unknown, poly));
        }
        let nonzero: Vec<Expr> = self.nonzero.iter().map(|poly| ring.expr(poly)).collect();
        points.retain(|point| !nonzero.iter().any(|expr| vanishes(&expr.subs(point))));
        let form = |(at, value): &(usize, RationalFunction)| {
            (ring.generators()[*at].clone(), form(ring, value, &curved))
        };
        let forms: Solution = linear.iter().map(form).collect();
        for point in &mut points {
            let at_point = |(x, form): &(Expr, Expr)| {
                let value = form.subs(point);
                (
                    x.clone(),
                    if value == *form { value } else { shortest(distribute(&value), [value]) },
                )
            };
            let values: Solution = forms.iter().map(at_point).collect();
            point.extend(values);
        }
        Some(points)
    }
}

/// A value that depends on the roots of the `curved` links, with none in its denominator unless
/// that is far shorter.
fn form(ring: &Ring, value: &RationalFunction, curved: &[(usize, Poly)]) -> Expr {
    let reduced = match curved {
        [(at, poly)] if value.depends_on(*at) => {
            let modulus = poly.over_fractions(*at);
            let inverse = value.denominator().over_fractions(*at).inverse_mod(&modulus);
            let above = value.numerator().over_fractions(*at);
            inverse.map(|inverse| (above * inverse).remainder(&modulus).to_fraction(*at))
        }
        _ => None,
    };
    let plain = ring.quotient(value);
    reduced
        .map(|form| ring.quotient(&form))
        .filter(|form| form.size() <= 3 * plain.size())
        .unwrap_or(plain)
}
