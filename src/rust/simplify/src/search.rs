//! The search behind `simplify`.
//!
//! It works from the leaves up. At each node every tool that applies proposes a form, and a shorter
//! one replaces the current one, until no tool gains. All work is drawn from one allowance.

use caracas_algebra::is_zero;
use caracas_expr::{Expr, Form, Kind};
use caracas_number::budget::{MILLISECOND, attempt, spent};
use rustc_hash::FxHashMap;

use crate::parts::{is_algebraic, is_arithmetic, kernels, map_kernels};
use crate::size::{shortest, size};
use crate::trig::exponentials;
use crate::{
    floats, gamma, held, logarithms, moduli, piecewise, powers, radicals, rational, rewrite, trig,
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
    rewrite::kindred_form,
    piecewise::folded_form,
    held::linear_form,
];

const ROUNDS: usize = 3;
/// The allowance at the start, and what each further expression adds to it.
const ALLOWANCE: u64 = 900 * MILLISECOND;
const REFILL: u64 = 6 * MILLISECOND;
/// One tool may use this part of what is left: at the top of an expression, and inside it.
const TOP_SHARE: u64 = 3;
const INNER_SHARE: u64 = 24;
/// With less than this to spend, a tool is not started.
const LEAST_EFFORT: u64 = MILLISECOND / 2;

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
}

impl Default for Simplifier {
    fn default() -> Simplifier {
        Simplifier {
            inner: FxHashMap::default(),
            whole: FxHashMap::default(),
            left: ALLOWANCE,
            deadline: 0,
        }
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
        self.deadline = spent().saturating_add(self.left + REFILL);
        let result = floats::exactly(expr, |exact| self.shorten(exact, TOP_SHARE));
        self.left = self.deadline.saturating_sub(spent()).min(ALLOWANCE);
        self.whole.insert(expr.clone(), result.clone());
        result
    }

    fn part(&mut self, expr: &Expr) -> Expr {
        if rational::is_plain(expr) {
            return expr.clone();
        }
        if let Some(known) = self.inner.get(expr) {
            return known.clone();
        }
        // A tool's result may hold the expression itself.
        self.inner.insert(expr.clone(), expr.clone());
        let result = self.shorten(expr, INNER_SHARE);
        self.inner.insert(expr.clone(), result.clone());
        self.inner.entry(result.clone()).or_insert_with(|| result.clone());
        result
    }

    fn effort(&self, share: u64) -> u64 {
        let effort = self.deadline.saturating_sub(spent()) / share;
        if share == TOP_SHARE { effort.max(REFILL / TOP_SHARE) } else { effort }
    }

    fn shorten(&mut self, expr: &Expr, share: u64) -> Expr {
        if self.effort(share) < LEAST_EFFORT {
            return expr.clone();
        }
        let mut best = self.with_simple_parts(expr);
        if best.is_condition() {
            return shortest(expr.clone(), [self.condition(&best), best]);
        }
        let mut last_gain = None;
        let tools = RING_TOOLS.iter().chain(&FUNCTION_TOOLS).enumerate();
        let (mut own, mut length, mut is_lawful) =
            (kernels(&best), size(&best), is_algebraic(&best));
        for (place, tool) in std::iter::repeat_n(tools, ROUNDS).flatten() {
            // After a full circle without a gain, nothing more can change.
            let is_done = last_gain == Some(place);
            last_gain.get_or_insert(place);
            let effort = self.effort(share);
            if is_done || !is_lawful || effort < LEAST_EFFORT || rational::is_plain(&best) {
                break;
            }
            if place < RING_TOOLS.len() && !is_arithmetic(&best) {
                continue;
            }
            let start = spent();
            let proposal = attempt(effort, || {
                Some(self.settled(&tool(&best, &own).filter(|form| *form != best)?, &own))
            });
            let is_defined = |form: &Expr| !form.has_non_finite() || best.has_non_finite();
            if let Some(form) =
                proposal.flatten().filter(|form| size(form) < length && is_defined(form))
            {
                (own, length, is_lawful) = (kernels(&form), size(&form), is_algebraic(&form));
                (best, last_gain) = (form, Some(place));
                if share == TOP_SHARE {
                    // Work that pays is not held against the expressions that follow.
                    self.deadline = self.deadline.saturating_add(spent() - start);
                }
            }
        }
        if share == TOP_SHARE && best.is_sum() && own.iter().any(|k| k.as_symbol().is_none()) {
            let vanishes = attempt(self.effort(share), || is_zero(&best)).flatten();
            best = if vanishes == Some(true) { Expr::zero() } else { best };
        }
        shortest(expr.clone(), [best])
    }

    /// Simplifies the insides of the kernels that a tool has made.
    fn settled(&mut self, form: &Expr, old: &[Expr]) -> Expr {
        map_kernels(form, |kernel| (!old.contains(kernel)).then(|| self.with_simple_parts(kernel)))
    }

    fn with_simple_parts(&mut self, expr: &Expr) -> Expr {
        match expr.kind() {
            Kind::Form(Form::Order | Form::RootOf(_), _) => expr.clone(),
            Kind::Form(Form::Piecewise, _) => {
                let pieces = expr.map_children(|child| self.part(child));
                let resolved = attempt(self.effort(INNER_SHARE), || piecewise::resolved(&pieces));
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
        let domain = Some(held::range_of(expr)? & variable.domain()).filter(|d| d.bits() != 0)?;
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
            _ => piecewise::assuming(condition, &[]),
        }
    }
}
