//! Triangular decomposition by elimination and splitting, after Seidenberg and Wang.
//!
//! A branch is a set of equations and inequations. Cheap moves go first: an unknown that occurs
//! linearly is eliminated, and an equation that factors splits the branch. Then a Gröbner basis
//! exposes further factors or finitely many points. Pseudo-division finishes any branch. Each
//! division by a coefficient that may vanish opens a branch in which it does, so the branches are
//! disjoint and lose nothing.

use caracas_algebra::Ring;
use caracas_expr::Domain;
use caracas_poly::{Order, Poly, groebner};
use caracas_runtime::budget::{MILLISECOND, attempt, spend};

use super::chain::Chain;
use super::{degree_in_unknowns, finite};
use crate::check::vanishes;
use crate::{Rule, Step};

/// The work allowed for a basis that pseudo-division can do without.
const BASIS_WORK: u64 = 3_000 * MILLISECOND;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Fresh,
    /// The equations come from a Gröbner basis.
    Basis,
    /// Pseudo-division is under way, which a basis would undo.
    Dividing,
}

#[derive(Clone)]
struct Branch {
    /// The irreducible factors of each equation.
    equations: Vec<Vec<Poly>>,
    chain: Chain,
    stage: Stage,
}

struct Decomposition<'a> {
    ring: &'a Ring,
    /// The unknowns are the ring's first variables.
    unknowns: usize,
    pending: Vec<Branch>,
    done: Vec<Chain>,
    steps: &'a mut Vec<Step>,
}

/// Chains whose points are those at which all `equations` vanish and none of `nonzero`.
pub(super) fn decompose(
    ring: &Ring,
    unknowns: usize,
    equations: &[Poly],
    nonzero: &[Poly],
    steps: &mut Vec<Step>,
) -> Vec<Chain> {
    let mut work = Decomposition { ring, unknowns, pending: Vec::new(), done: Vec::new(), steps };
    let start = Branch { equations: Vec::new(), chain: Chain::default(), stage: Stage::Fresh };
    work.open(start, equations, nonzero);
    while let Some(branch) = work.pending.pop() {
        spend(100);
        work.advance(branch);
    }
    work.done
}

impl Decomposition<'_> {
    /// The factors that hold an unknown and that the assumptions let vanish. `None` for 0.
    fn factors(&self, poly: &Poly) -> Option<Vec<Poly>> {
        let poly = self.without_hidden_zeros(poly).filter(|poly| !poly.is_zero())?;
        if self.is_constant(&poly) {
            return Some(Vec::new());
        }
        let factors = poly.factor().factors.into_iter().map(|(factor, _)| factor);
        let may_vanish = |f: &Poly| !self.is_constant(f) && !self.ring.expr(f).is(Domain::NONZERO);
        Some(factors.filter(may_vanish).collect())
    }

    /// Drops the terms whose coefficients vanish by relations among the parameters.
    fn without_hidden_zeros(&self, poly: &Poly) -> Option<Poly> {
        if self.ring.is_free() {
            return Some(poly.clone());
        }
        let poly = self.ring.reduce(poly.clone().into())?.into_parts().0;
        let places: Vec<usize> = (0..self.unknowns).collect();
        let hidden = poly
            .collect(&places)
            .into_iter()
            .filter(|(_, c)| c.len() > 1 && vanishes(&self.ring.expr(c)));
        Some(hidden.fold(poly.clone(), |rest, (exponents, coefficient)| {
            rest - places.iter().fold(coefficient, |term, &at| term.times_power(at, exponents[at]))
        }))
    }

    fn is_constant(&self, poly: &Poly) -> bool {
        degree_in_unknowns(poly, self.unknowns) == 0
    }

    /// Queues a branch with further equations and inequations, unless it is plainly empty.
    fn open(&mut self, mut branch: Branch, equations: &[Poly], nonzero: &[Poly]) {
        for poly in nonzero {
            let Some(factors) = self.factors(poly) else { return };
            for factor in factors {
                if !branch.chain.nonzero.contains(&factor) {
                    branch.chain.nonzero.push(factor);
                }
            }
        }
        branch.equations.extend(equations.iter().filter_map(|poly| self.factors(poly)));
        let mut kept: Vec<Vec<Poly>> = Vec::new();
        branch.equations.sort_by_key(Vec::len);
        for mut factors in branch.equations {
            factors.retain(|factor| !branch.chain.nonzero.contains(factor));
            if factors.is_empty() {
                return;
            }
            if !kept.iter().any(|other| other.iter().all(|factor| factors.contains(factor))) {
                kept.push(factors);
            }
        }
        self.pending.push(Branch { equations: kept, ..branch });
    }

    fn advance(&mut self, mut branch: Branch) {
        if branch.equations.is_empty() {
            return self.done.push(branch.chain);
        }
        if let Some((at, unknown)) = self.linear_pivot(&branch, true) {
            return self.eliminate(branch, at, unknown);
        }
        let products = (0..branch.equations.len()).filter(|&at| branch.equations[at].len() > 1);
        if let Some(at) =
            products.min_by_key(|&at| branch.equations[at].iter().map(Poly::len).sum::<usize>())
        {
            return self.split(branch, at);
        }
        let polys: Vec<Poly> = branch.equations.concat();
        let is_numeric = polys.iter().flat_map(Poly::occurring).all(|place| place < self.unknowns);
        let wants_basis = branch.stage == Stage::Fresh && polys.len() > 1;
        if wants_basis
            && is_numeric
            && let Some(chain) = finite::solve(self.ring, self.unknowns, &polys, &branch.chain)
        {
            self.steps.push(Step::zeros(Rule::Groebner, []));
            return self.done.push(chain);
        }
        let pivot = self.linear_pivot(&branch, false);
        if wants_basis
            && pivot.is_none()
            && let Some(basis) = self.basis(&polys)
        {
            self.steps.push(Step::zeros(Rule::Groebner, basis.iter().map(|p| self.ring.expr(p))));
            return self.open(
                Branch { equations: Vec::new(), stage: Stage::Basis, ..branch },
                &basis,
                &[],
            );
        }
        if let Some((at, unknown)) = pivot.filter(|_| branch.stage == Stage::Fresh) {
            return self.eliminate(branch, at, unknown);
        }
        let unknown =
            polys.iter().flat_map(Poly::occurring).min().expect("equations hold unknowns");
        let holding = (0..polys.len()).filter(|&at| polys[at].degree(unknown) > 0);
        let at = holding.min_by_key(|&at| (polys[at].degree(unknown), polys[at].len()));
        branch.stage = Stage::Dividing;
        self.eliminate(branch, at.expect("the unknown occurs"), unknown);
    }

    /// The simplest irreducible equation and an unknown that is linear in it. A safe one has a
    /// coefficient that cannot vanish.
    fn linear_pivot(&self, branch: &Branch, must_be_safe: bool) -> Option<(usize, usize)> {
        let mut pivots = Vec::new();
        for (at, factors) in branch.equations.iter().enumerate() {
            let [poly] = &factors[..] else { continue };
            let degree = degree_in_unknowns(poly, self.unknowns);
            for unknown in (0..self.unknowns).filter(|&unknown| poly.degree(unknown) == 1) {
                let lead = poly.leading_coefficient_in(unknown);
                let lead_degree = degree_in_unknowns(&lead, self.unknowns);
                pivots.push(((degree, lead_degree, poly.len(), unknown), at, lead));
            }
        }
        pivots.sort_by_key(|(cost, ..)| *cost);
        let is_safe = |lead: &Poly| {
            self.factors(lead)
                .is_some_and(|all| all.iter().all(|f| branch.chain.nonzero.contains(f)))
        };
        let pivot = pivots.into_iter().find(|(_, _, lead)| !must_be_safe || is_safe(lead))?;
        Some((pivot.1, pivot.0.3))
    }

    fn split(&mut self, mut branch: Branch, at: usize) {
        let mut factors = branch.equations.remove(at);
        factors.sort_by_key(Poly::len);
        self.steps.push(Step::zeros(Rule::Factor, factors.iter().map(|f| self.ring.expr(f))));
        if branch.stage == Stage::Basis {
            branch.stage = Stage::Fresh;
        }
        for (index, factor) in factors.iter().enumerate().rev() {
            let mut part = branch.clone();
            part.equations.push(vec![factor.clone()]);
            self.open(part, &[], &factors[..index]);
        }
    }

    /// Divides everything else by one equation, as a polynomial in `unknown`.
    fn eliminate(&mut self, mut branch: Branch, at: usize, unknown: usize) {
        let pivot = branch.equations.remove(at).remove(0);
        let (degree, lead) = (pivot.degree(unknown), pivot.leading_coefficient_in(unknown));
        if !self.is_constant(&lead) {
            self.open(
                branch.clone(),
                &[lead.clone(), &pivot - lead.times_power(unknown, degree)],
                &[],
            );
        }
        let is_reduced = |poly: &Poly| poly.degree(unknown) < degree;
        let remainder = |poly: &Poly| {
            if is_reduced(poly) { poly.clone() } else { poly.pseudo_div_rem(&pivot, unknown).1 }
        };
        let product =
            |factors: &Vec<Poly>| factors.iter().map(remainder).reduce(|a, b| remainder(&(a * b)));
        let (same, changed): (Vec<_>, Vec<_>) =
            branch.equations.into_iter().partition(|factors| factors.iter().all(is_reduced));
        let equations: Vec<Poly> = changed.iter().filter_map(product).collect();
        branch.equations = same;
        let mut nonzero = vec![lead];
        if equations.iter().chain(branch.equations.iter().flatten()).any(|p| p.degree(unknown) > 0)
        {
            branch.equations.push(vec![pivot]);
        } else {
            nonzero.extend(branch.chain.nonzero.iter().filter(|p| !is_reduced(p)).map(remainder));
            branch.chain.nonzero.retain(is_reduced);
            self.steps.extend(Chain::step(self.ring, unknown, &pivot));
            branch.chain.links.push((unknown, pivot));
            branch.stage = Stage::Fresh;
        }
        self.open(branch, &equations, &nonzero);
    }

    /// A lexicographic basis. Algebraic constants take part as unknowns, with their relations.
    fn basis(&self, polys: &[Poly]) -> Option<Vec<Poly>> {
        let (algebraic, relations): (Vec<usize>, Vec<Poly>) =
            self.ring.relations().iter().cloned().unzip();
        // Several transcendental constants may be related in ways that the basis would not see.
        let is_opaque = |place: &usize| {
            !algebraic.contains(place) && self.ring.generators()[*place].as_symbol().is_none()
        };
        if (0..self.ring.variables()).filter(is_opaque).count() > 1 {
            return None;
        }
        let places: Vec<usize> = (0..self.unknowns).chain(algebraic).collect();
        attempt(BASIS_WORK, || groebner(&[polys, &relations].concat(), &places, Order::Lex))
    }
}
