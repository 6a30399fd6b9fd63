//! Runs the solvers, which know formulas only, on expressions that hold distributions.

use std::convert::Infallible;

use caracas_assume::Facts;
use caracas_expr::{Expr, Form, Kind};
use caracas_solve::{Equation, Solution, Solved, Unsolved};

use crate::narrowing::Narrowing;
use crate::node::{Node, has_distribution, is_node};
use crate::unfolding::{Scope, either, guarded, in_pieces, is_on_sample, on_support, with_guards};

/// Each guard on the unknowns doubles the number of cases.
const MOST_GUARDS: usize = 4;

/// Carries out the held integrals, sums and limits in `expr` by `method`, which sees formulas only.
/// Parameters are taken to be valid.
pub fn through_formulas<E>(
    expr: &Expr,
    method: impl Fn(&Expr) -> Result<Expr, E>,
) -> Result<Expr, E> {
    Scope::default().through_formulas(expr, method, || expr.clone())
}

/// `caracas_doit::doit`, for expressions that may hold distributions.
pub fn doit(expr: &Expr) -> Expr {
    let Ok(value) = through_formulas(expr, |f| Ok::<_, Infallible>(caracas_doit::doit(f)));
    value
}

/// The formula near a value of `variable`, as for a series. It is generic in the other symbols.
pub fn along(expr: &Expr, variable: &Expr) -> Expr {
    let moving = vec![variable.clone()];
    Scope { whole: moving.clone(), moving, ..Scope::default() }.unfold(expr).formula
}

/// `Expr::subs`, which also finds the parts of the formula that a distribution shows.
pub fn substituted(expr: &Expr, pairs: &[(Expr, Expr)]) -> Expr {
    let direct = expr.subs(pairs);
    let is_hidden = |(old, _): &(Expr, Expr)| old.as_symbol().is_none() && !expr.contains(old);
    let has_node = || has_distribution(expr) || pairs.iter().any(|(old, _)| has_distribution(old));
    if pairs.iter().all(|(old, _)| old.as_symbol().is_some()) || !has_node() {
        return direct;
    }
    let in_formulas = |pair: &(Expr, Expr)| (on_support(&pair.0), pair.1.clone());
    let shown: Vec<_> = pairs.iter().map(in_formulas).collect();
    let (formula, guards) = with_guards(expr, false);
    let is_shown = |(pair, own): (&(Expr, Expr), &(Expr, Expr))| {
        is_hidden(pair) && formula.at(&own.0, &own.1) != formula
    };
    if !pairs.iter().zip(&shown).any(is_shown) {
        return direct;
    }
    let guards: Vec<Expr> = guards.iter().map(|guard| guard.subs(&shown)).collect();
    guarded(&formula.subs(&shown), &guards, &in_pieces(expr).subs(&shown))
}

impl Scope {
    /// `in_full` gives the value where a guard fails, unless that is simply a constant.
    pub(crate) fn through_formulas<E>(
        &self,
        expr: &Expr,
        method: impl Fn(&Expr) -> Result<Expr, E>,
        in_full: impl FnOnce() -> Expr,
    ) -> Result<Expr, E> {
        if !has_distribution(expr) {
            return method(expr);
        }
        let binders = expr.find(|part| part.as_binding().is_some());
        let bound = binders.iter().filter_map(|part| Some(part.as_binding()?.variable.clone()));
        let mut narrowing = Narrowing::default();
        narrowing.exclude(bound.chain(self.moving.clone()));
        for node in needed(expr) {
            narrowing.take_real(&node.point);
            narrowing.take_valid(&node.distribution);
        }
        let scope = Scope { facts: narrowing.facts(&self.facts), ..self.clone() };
        let guards = scope.unfold(&narrowing.applied(expr)).guards;
        let guards: Vec<Expr> = guards.iter().map(|guard| narrowing.undone(guard)).collect();
        guards.iter().for_each(|guard| narrowing.assume(guard));
        let guarded = Scope { facts: narrowing.facts(&self.facts), ..self.clone() };
        let value = method(&guarded.unfold(&narrowing.applied(expr)).formula)?;
        let value = narrowing.undone(&narrowing.facts(&Facts::default()).settle(&value));
        if guards.is_empty() {
            return Ok(value);
        }
        let condition = Form::And.apply(&guards[..]);
        let whole = match self.constant_elsewhere(expr) {
            Some(constant) => either(value.clone(), condition.clone(), constant),
            None => in_full(),
        };
        Ok(Form::OnSupport.apply([value, condition, whole]))
    }

    /// The one value that `expr` has wherever a guard fails, such as 0 for a product of densities.
    fn constant_elsewhere(&self, expr: &Expr) -> Option<Expr> {
        let guards = self.unfold(expr).guards;
        let without = |guard: &Expr| {
            let rest = Scope { failed: vec![guard.clone()], ..self.clone() }.unfold(expr).formula;
            let rest = rest.rewrite(|node| match node.kind() {
                Kind::Form(Form::Integral | Form::Summation | Form::Limit(_), args) => {
                    args[0].is_zero().then(Expr::zero)
                }
                _ => None,
            });
            (!is_on_sample(guard) && rest.is_numeric() && !rest.has_form()).then_some(rest)
        };
        let first = without(guards.first()?)?;
        guards[1..].iter().all(|guard| without(guard).as_ref() == Some(&first)).then_some(first)
    }
}

/// The distributions whose parameters must be valid for `expr` to have a value.
fn needed(expr: &Expr) -> Vec<Node> {
    let mut nodes = Vec::new();
    expr.replace(|part| {
        nodes.extend(Node::read(part));
        (!part.has_form() || part.as_pieces().is_some()).then(|| part.clone())
    });
    nodes
}

/// `caracas_solve::solve`, on the supports and beyond them, without roots at invalid parameters.
/// A stretch on which a density is 0 counts only if there is no other solution.
pub fn solve(equations: &[Equation], unknowns: &[Expr]) -> Result<Solved, Unsolved> {
    let sides = || equations.iter().flat_map(|(left, right)| [left, right]);
    if !sides().any(has_distribution) {
        return caracas_solve::solve(equations, unknowns);
    }
    let case = |failed: &[Expr]| -> (Vec<Equation>, Vec<Vec<Expr>>) {
        let scope = Scope { failed: failed.to_vec(), ..Scope::default() };
        let unfolded = |(left, right): &Equation| {
            let (left, right) = (scope.unfold(left), scope.unfold(right));
            ((left.formula, right.formula), [left.guards, right.guards].concat())
        };
        equations.iter().map(unfolded).unzip()
    };
    let (formulas, guards) = case(&[]);
    let is_open = |guard: &Expr| unknowns.iter().any(|x| guard.depends_on(x));
    let mut open: Vec<Expr> = Vec::new();
    for guard in guards.concat() {
        if is_open(&guard) && !open.contains(&guard) {
            open.push(guard);
        }
    }
    let nodes = sides().flat_map(needed);
    let required: Vec<Expr> = nodes.flat_map(|node| node.requirements()).collect();
    let required: Vec<Expr> = required.into_iter().filter(|c| !c.any(is_node)).collect();
    let facts = required.iter().filter(|c| !is_open(c)).fold(Facts::default(), |f, c| f.given(c));
    let fits = |solution: &Solution, failed: &[Expr]| {
        let truth = |condition: &Expr| facts.settle(&condition.subs(solution)).as_truth();
        required.iter().all(|condition| truth(condition) != Some(false))
            && open.iter().all(|guard| truth(guard) != Some(failed.contains(guard)))
    };
    let mut solved = caracas_solve::solve(&formulas, unknowns)?;
    if !open.is_empty() && solved.solutions.iter().any(Vec::is_empty) {
        return Err(Unsolved::Region);
    }
    solved.solutions.retain(|solution| fits(solution, &[]));
    let mut obstacle = (open.len() > MOST_GUARDS).then_some(Unsolved::NoneFound);
    for set in 1..1_usize << open.len().min(MOST_GUARDS) {
        let members = open
            .iter()
            .enumerate()
            .filter(|(place, _)| *place < MOST_GUARDS && set >> place & 1 == 1);
        let failed: Vec<Expr> = members.map(|(_, guard)| guard.clone()).collect();
        let formulas = case(&failed).0;
        if formulas.iter().any(|(left, right)| (left - right).has_bare_non_finite()) {
            continue;
        }
        match caracas_solve::solve(&formulas, unknowns) {
            Ok(beyond) if beyond.solutions.iter().any(Vec::is_empty) => {
                obstacle = Some(Unsolved::Region)
            }
            Ok(beyond) => {
                let is_new = |s: &Solution| fits(s, &failed) && !solved.solutions.contains(s);
                let new: Vec<Solution> = beyond.solutions.into_iter().filter(is_new).collect();
                solved.solutions.extend(new);
            }
            Err(reason) => obstacle = Some(reason),
        }
    }
    solved.is_complete &= obstacle.is_none();
    obstacle.filter(|_| solved.solutions.is_empty()).map_or(Ok(solved), Err)
}
