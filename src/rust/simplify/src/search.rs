//! The search behind `simplify`.
//!
//! It works from the leaves up. At each node every tool that applies proposes a form, and a shorter
//! one replaces the current one, until no tool gains. All work is drawn from one allowance.

use std::ops::RangeInclusive;

use caracas_assume::assuming;
use caracas_expr::{Expr, Form, Kind};
use caracas_runtime::budget::{MILLISECOND, attempt, spend, spent};
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use crate::parts::{by_denominators, is_algebraic, is_arithmetic, kernels, map_kernels};
use crate::size::{shortest, size};
use crate::trig::exponentials;
use crate::{
    complementary, constants, floats, gamma, logarithms, moduli, piecewise, powers, radicals,
    rational, trig, unevaluated,
};

/// Proposes another form of an expression, given with its kernels, unless it does not apply.
type Tool = fn(&Expr, &[Expr]) -> Option<Expr>;

const RING_TOOLS: [Tool; 3] =
    [rational::outer_factors, rational::factored_form, rational::summed_form];

const FUNCTION_TOOLS: [Tool; 13] = [
    powers::power_form,
    logarithms::logarithmic_form,
    gamma::gamma_form,
    gamma::recurrence_form,
    trig::trigonometric_form,
    exponentials::through_exponentials,
    exponentials::without_exponentials,
    trig::arctangents::added_form,
    radicals::radical_form,
    moduli::modulus_form,
    complementary::complementary_form,
    piecewise::folded_form,
    unevaluated::linear_form,
];

const ROUNDS: usize = 3;
const MANY_DENOMINATORS: usize = 10;
/// The allowance at the start.
const ALLOWANCE: u64 = 800 * MILLISECOND;
/// What each expression adds to the allowance: this much for each node, within bounds.
const REFILL: u64 = MILLISECOND / 100;
const REFILLED_NODES: RangeInclusive<u32> = 500..=4000;
/// One tool may use this part of what is left: at the top of an expression, and inside it.
const TOP_SHARE: u64 = 3;
const INNER_SHARE: u64 = 24;
/// A tool at the top may always spend this much. Inside, it is not started with less.
const LEAST_EFFORT: u64 = MILLISECOND;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Top,
    Inner,
}

/// Whether this is a sum like a log-likelihood's derivative, with many denominators and a kernel
/// for each. Over one denominator it could only grow.
fn is_sprawling(expr: &Expr, kernels: &[Expr]) -> bool {
    let is_wide =
        |(_, groups): (_, Vec<_>)| (MANY_DENOMINATORS..=kernels.len()).contains(&groups.len());
    kernels.len() >= MANY_DENOMINATORS && by_denominators(expr).is_some_and(is_wide)
}

/// The shortest form that can be found with bounded effort. It is never longer than `expr`, and
/// has the same value wherever both are defined.
pub fn simplify(expr: &Expr) -> Expr {
    Simplifier::default().simplify(expr)
}

/// Simplifies several expressions, such as a matrix's entries, which then share the results for
/// their common parts and one allowance of work.
pub struct Simplifier {
    inner: FxHashMap<Expr, Expr>,
    whole: FxHashMap<Expr, Expr>,
    left: u64,
    /// The count of work at which the allowance ends.
    deadline: u64,
    /// The part of the allowance that is kept for the top, where most can cancel.
    reserve: u64,
    /// How often a tool has run out at the top. Each time halves what the next one may spend.
    setbacks: u32,
}

impl Default for Simplifier {
    fn default() -> Simplifier {
        let (inner, whole) = Default::default();
        Simplifier { inner, whole, left: ALLOWANCE, deadline: 0, reserve: 0, setbacks: 0 }
    }
}

impl Simplifier {
    /// See [`simplify`].
    pub fn simplify(&mut self, expr: &Expr) -> Expr {
        if rational::is_plain(expr) {
            return expr.clone();
        }
        if let Some(known) = self.whole.get(expr) {
            return known.clone();
        }
        let nodes = expr.size().clamp(*REFILLED_NODES.start(), *REFILLED_NODES.end());
        self.deadline = spent().saturating_add(self.left + REFILL * u64::from(nodes));
        self.reserve = self.left.checked_shr(self.setbacks + 1).unwrap_or(0);
        let result = floats::exactly(expr, |exact| self.shorten(exact, Level::Top));
        self.left = self.deadline.saturating_sub(spent()).min(ALLOWANCE);
        self.whole.insert(expr.clone(), result.clone());
        result
    }

    fn part(&mut self, expr: &Expr) -> Expr {
        if let Some(known) = self.inner.get(expr) {
            return known.clone();
        }
        if rational::is_plain(expr) || self.effort(Level::Inner) == 0 {
            return expr.clone();
        }
        // A tool's result may hold the expression itself.
        self.inner.insert(expr.clone(), expr.clone());
        let result = descend(|| self.shorten(expr, Level::Inner));
        self.inner.insert(expr.clone(), result.clone());
        self.inner.entry(result.clone()).or_insert_with(|| result.clone());
        result
    }

    /// What the next tool may spend.
    fn effort(&self, level: Level) -> u64 {
        let left = self.deadline.saturating_sub(spent());
        match (level, left.saturating_sub(self.reserve)) {
            (Level::Top, _) => {
                (left / TOP_SHARE).checked_shr(self.setbacks).unwrap_or(0).max(LEAST_EFFORT)
            }
            (Level::Inner, ..LEAST_EFFORT) => 0,
            (Level::Inner, free) => (free / INNER_SHARE).max(LEAST_EFFORT),
        }
    }

    fn shorten(&mut self, expr: &Expr, level: Level) -> Expr {
        let mut best = self.with_simple_parts(expr);
        if best.is_condition() {
            return shortest(expr.clone(), [self.condition(&best), best]);
        }
        let mut own = kernels(&best);
        let rounds = if is_sprawling(&best, &own) { 0 } else { ROUNDS };
        let mut last_gain = None;
        let tools = RING_TOOLS.iter().chain(&FUNCTION_TOOLS).enumerate();
        for (place, tool) in std::iter::repeat_n(tools, rounds).flatten() {
            // After a full circle without a gain, nothing more can change.
            if last_gain == Some(place) || rational::is_plain(&best) || !is_algebraic(&best) {
                break;
            }
            last_gain.get_or_insert(place);
            if (place >= RING_TOOLS.len() || is_arithmetic(&best))
                && let Some(form) = self.gain(*tool, &best, &own, level)
            {
                (own, best, last_gain) = (kernels(&form), form, Some(place));
            }
        }
        if level == Level::Top && is_algebraic(&best) {
            best = self.gain(constants::constant_form, &best, &own, level).unwrap_or(best);
        }
        shortest(expr.clone(), [best])
    }

    /// The tool's form, if it finds a shorter one with the effort that it is given.
    fn gain(&mut self, tool: Tool, expr: &Expr, own: &[Expr], level: Level) -> Option<Expr> {
        let (start, effort) = (spent(), Some(self.effort(level)).filter(|effort| *effort > 0)?);
        let outcome = attempt(effort, || {
            // The tools compare kernels in pairs.
            spend((own.len() as u64).pow(2) / 8);
            let form = self.settled(&tool(expr, own).filter(|form| form != expr)?, own);
            (size(&form) < size(expr) && (expr.has_non_finite() || !form.has_non_finite()))
                .then(|| constants::checked(expr, form))
                .filter(|form| form != expr)
        });
        match outcome {
            None if level == Level::Top => self.setbacks += 1,
            // Work that pays is not held against what follows.
            Some(Some(_)) => self.deadline = self.deadline.saturating_add(spent() - start),
            _ => {}
        }
        outcome.flatten()
    }

    /// Simplifies the insides of the kernels that a tool has made.
    fn settled(&mut self, form: &Expr, old: &[Expr]) -> Expr {
        map_kernels(form, |kernel| (!old.contains(kernel)).then(|| self.with_simple_parts(kernel)))
    }

    fn with_simple_parts(&mut self, expr: &Expr) -> Expr {
        match expr.kind() {
            Kind::Form(Form::Order | Form::RootOf(_), _) => expr.clone(),
            Kind::Sum(_) => match by_denominators(expr) {
                Some((rest, groups)) => {
                    let rest =
                        if groups.len() >= MANY_DENOMINATORS { vec![rest] } else { rest.terms() };
                    Expr::sum(groups.iter().chain(&rest).map(|part| self.part(part)))
                }
                None => expr.map_children(|child| self.part(child)),
            },
            Kind::Form(Form::Piecewise, _) => {
                let pieces = expr.map_children(|child| self.part(child));
                let resolved = attempt(self.effort(Level::Inner), || piecewise::resolved(&pieces));
                let resolved =
                    resolved.flatten().map(|form| form.map_children(|child| self.part(child)));
                shortest(pieces, resolved)
            }
            _ => self
                .with_simple_body(expr)
                .unwrap_or_else(|| expr.map_children(|child| self.part(child))),
        }
    }

    /// Simplifies the body of a sum or an integral, knowing where its variable lies.
    fn with_simple_body(&mut self, expr: &Expr) -> Option<Expr> {
        let (Kind::Form(form, _), binding) = (expr.kind(), expr.as_binding()?) else { return None };
        let variable = binding.variable;
        let domain =
            Some(unevaluated::range_of(expr)? & variable.domain()).filter(|d| d.bits() != 0)?;
        let bound = Expr::fresh_symbol("bound", domain, &[expr]);
        let body = self.part(&binding.body.at(variable, &bound)).at(&bound, variable);
        let bounds = binding.outside.iter().map(|bound| self.part(bound));
        Some(form.apply([body, variable.clone()].into_iter().chain(bounds).collect::<Vec<_>>()))
    }

    /// Cancels what the sides of a comparison share, and drops parts that others imply.
    fn condition(&mut self, condition: &Expr) -> Expr {
        match condition.kind() {
            Kind::Form(Form::Relation(relation), sides) if sides.iter().all(is_algebraic) => {
                let (constant, rest) = self.part(&(&sides[0] - &sides[1])).split_constant();
                let moved = relation.between(&rest, &(-constant).into());
                shortest(condition.clone(), [moved])
            }
            _ => assuming(condition, &[]),
        }
    }
}
