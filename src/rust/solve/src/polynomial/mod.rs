//! Systems that are rational in their unknowns.
//!
//! Linear systems are row reduced. Others are decomposed into triangular chains, which are then
//! solved from the bottom up.

mod chain;
mod finite;
mod triangular;

use caracas_algebra::Ring;
use caracas_analysis::poles;
use caracas_expr::{Domain, Expr, Kind, Matrix};
use caracas_matrices::solve_system;
use caracas_poly::Poly;
use caracas_runtime::stack::descend;

use crate::check::depends_on_any;
use crate::solver::Solver;
use crate::{Rule, Solution, Step};

/// Whether the unknowns occur only in sums, products and whole powers.
pub(crate) fn is_rational(expr: &Expr, unknowns: &[Expr]) -> bool {
    !expr.any(|node| match node.kind() {
        Kind::Sum(_) | Kind::Product(_) | Kind::Symbol(_) => false,
        Kind::Power(_, exponent) if exponent.as_integer().is_some() => false,
        _ => depends_on_any(node, unknowns),
    })
}

/// Whether no term, as it stands, has a degree above 1 in the unknowns.
pub fn is_linear(expr: &Expr, unknowns: &[Expr]) -> bool {
    descend(|| {
        let mut varying = expr.children().filter(|child| depends_on_any(child, unknowns));
        match expr.kind() {
            Kind::Sum(_) => varying.all(|term| is_linear(term, unknowns)),
            Kind::Product(_) => {
                varying.next().is_none_or(|factor| is_linear(factor, unknowns))
                    && varying.next().is_none()
            }
            _ => unknowns.contains(expr) || varying.next().is_none(),
        }
    })
}

impl Solver {
    /// All solutions of a rational system. Some may lie on its poles.
    pub(crate) fn rational_points(
        &mut self,
        equations: &[Expr],
        unknowns: &[Expr],
    ) -> Option<Vec<Solution>> {
        self.tentatively(|solver| solver.triangular_points(equations, unknowns))
            .or_else(|| self.symmetric_points(equations, unknowns))
    }

    /// In a system that is symmetric in two unknowns, their sum has half the degree of either.
    fn symmetric_points(&mut self, equations: &[Expr], unknowns: &[Expr]) -> Option<Vec<Solution>> {
        let is_symmetric = |(x, y): &(&Expr, &Expr)| {
            let swap = [((*x).clone(), (*y).clone()), ((*y).clone(), (*x).clone())];
            equations.iter().all(|equation| equations.contains(&equation.subs(&swap)))
        };
        let mut pairs = (0..unknowns.len())
            .flat_map(|at| unknowns[..at].iter().map(move |x| (x, &unknowns[at])));
        let (x, y) = pairs.find(is_symmetric)?;
        let taken: Vec<&Expr> = equations.iter().collect();
        let [sum, spread] =
            ["s", "d"].map(|stem| Expr::fresh_symbol(stem, Domain::COMPLEX, &taken));
        let change = vec![(x.clone(), (&sum - &spread) / 2), (y.clone(), (&sum + &spread) / 2)];
        let changed: Vec<Expr> = equations.iter().map(|equation| equation.subs(&change)).collect();
        let others = unknowns.iter().filter(|own| *own != x && *own != y).cloned();
        let names: Vec<Expr> =
            [spread.clone()].into_iter().chain(others).chain([sum.clone()]).collect();
        self.steps.push(Step { rule: Rule::Substitute, equations: change.clone() });
        let restored = |point: Solution| {
            (point.len() == names.len()).then_some(())?;
            let back = change.iter().map(|(own, value)| (own.clone(), value.subs(&point)));
            Some(
                back.chain(point.iter().filter(|(own, _)| unknowns.contains(own)).cloned())
                    .collect(),
            )
        };
        self.triangular_points(&changed, &names)?.into_iter().map(restored).collect()
    }

    fn triangular_points(
        &mut self,
        equations: &[Expr],
        unknowns: &[Expr],
    ) -> Option<Vec<Solution>> {
        let mut poles: Vec<Expr> = equations.iter().flat_map(poles).collect();
        poles.retain(|pole| depends_on_any(pole, unknowns));
        let ring = Ring::with_leading(unknowns, equations.iter().chain(&poles));
        let numerators = |exprs: &[Expr]| -> Option<Vec<Poly>> {
            exprs.iter().map(|expr| Some(ring.fraction(expr)?.into_parts().0)).collect()
        };
        let (Some(polys), Some(nonzero)) = (numerators(equations), numerators(&poles)) else {
            return Some(Vec::new());
        };
        if !poles.is_empty() {
            self.steps
                .push(Step::zeros(Rule::ClearDenominators, polys.iter().map(|p| ring.expr(p))));
        }
        if polys.iter().all(|poly| degree_in_unknowns(poly, unknowns.len()) <= 1) {
            return self.linear_points(&ring, &polys, unknowns);
        }
        let chains =
            triangular::decompose(&ring, unknowns.len(), &polys, &nonzero, &mut self.steps);
        let points = chains.iter().map(|chain| chain.points(&ring, &mut self.steps));
        Some(points.collect::<Option<Vec<_>>>()?.concat())
    }

    fn linear_points(
        &mut self,
        ring: &Ring,
        polys: &[Poly],
        unknowns: &[Expr],
    ) -> Option<Vec<Solution>> {
        let count = unknowns.len();
        let places: Vec<usize> = (0..count).collect();
        let mut left = Matrix::from_fn(polys.len(), count, |_, _| Expr::zero());
        let mut right = Matrix::from_fn(polys.len(), 1, |_, _| Expr::zero());
        for (row, poly) in polys.iter().enumerate() {
            for (exponents, coefficient) in poly.collect(&places) {
                match exponents.iter().position(|exponent| *exponent > 0) {
                    Some(column) => left[(row, column)] = ring.expr(&coefficient),
                    None => right[(row, 0)] = -ring.expr(&coefficient),
                }
            }
        }
        let Some(solutions) = solve_system(&left, &right).ok()? else { return Some(Vec::new()) };
        let free: Vec<Expr> = solutions.free.iter().map(|&place| unknowns[place].clone()).collect();
        let values = unknowns.iter().cloned().zip(solutions.at(0, &free));
        let point: Solution = values.filter(|(unknown, _)| !free.contains(unknown)).collect();
        self.steps.push(Step { rule: Rule::RowReduce, equations: point.clone() });
        Some(vec![point])
    }
}

/// The total degree in the first `count` variables.
fn degree_in_unknowns(poly: &Poly, count: usize) -> u32 {
    poly.terms().map(|(exponents, _)| exponents[..count].iter().sum()).max().unwrap_or(0)
}
