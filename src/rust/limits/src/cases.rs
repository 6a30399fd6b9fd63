//! Splitting a problem by the signs of expressions in its parameters.
//!
//! When a step needs a sign that is not known, the problem is solved again for each sign. The
//! cases come out in falling order, so that neighbours with the same outcome join into one range.

use caracas_assume::{Attempt, Fact, Failure, Outcome};
use caracas_expr::{Domain, Expr, Form, Relation};
use caracas_pattern::Linear;

use crate::context::{Context, is_finite};
use crate::signs::real_facts;

/// The most signs that one case may depend on.
const MOST_SPLITS: usize = 6;

/// The outcome under a condition on the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// `True` if the outcome needs none.
    pub condition: Expr,
    /// The outcome, which is not split any further.
    pub outcome: Outcome,
}

#[derive(Clone)]
pub(crate) struct Problem {
    pub expr: Expr,
    pub point: Expr,
    pub facts: Vec<Fact>,
}

type Decide<'a> = dyn FnMut(&Problem) -> Attempt<Outcome> + 'a;

/// The values of `subject` between two numbers. Each edge tells whether it is included.
#[derive(Clone, PartialEq)]
struct Range {
    subject: Expr,
    lower: Option<(Expr, bool)>,
    upper: Option<(Expr, bool)>,
}

#[derive(Clone)]
struct Leaf {
    ranges: Vec<Range>,
    /// `None` where the expression is undefined.
    outcome: Option<Outcome>,
}

impl Problem {
    pub fn symbols(&self) -> Vec<Expr> {
        [&self.expr, &self.point].map(Expr::free_symbols).concat()
    }

    pub fn cases(&self, decide: &mut Decide) -> Vec<Case> {
        let leaves = self.leaves(decide, 0);
        let originals: Vec<_> =
            self.symbols().into_iter().map(|symbol| (symbol.clone(), symbol)).collect();
        let restored = |expr: &Expr| expr.subs(&originals);
        let case = |leaf: &Leaf| {
            let conditions = leaf.ranges.iter().flat_map(|range| range.conditions(&originals));
            let condition = Form::And.apply(conditions.collect::<Vec<_>>());
            let outcome = leaf.outcome.clone()?.map(restored);
            (condition.as_truth() != Some(false)).then_some(Case { condition, outcome })
        };
        leaves.iter().filter_map(case).collect()
    }

    fn leaves(&self, decide: &mut Decide, depth: usize) -> Vec<Leaf> {
        let outcome = match decide(self) {
            Err(Failure::Question(question)) if depth < MOST_SPLITS => {
                return self.split(&question.gap, decide, depth + 1);
            }
            outcome => outcome.unwrap_or(Outcome::Unknown),
        };
        vec![Leaf { ranges: Vec::new(), outcome: Some(outcome) }]
    }

    fn split(&self, question: &Expr, decide: &mut Decide, depth: usize) -> Vec<Leaf> {
        let (subject, threshold) = isolated(question);
        let gap = &subject - &threshold;
        let is_possible = |sign| gap.domain().meets(Domain::with_sign(sign));
        let [above, below] = [1, -1].map(|sign| {
            let mut leaves = match is_possible(sign) {
                true => self.assuming(&gap, sign).leaves(decide, depth),
                false => Vec::new(),
            };
            // Outcomes can only be compared once a symbol has its own declaration back.
            for leaf in leaves.iter_mut().filter(|_| gap.as_symbol().is_some()) {
                leaf.outcome = leaf.outcome.take().map(|own| own.map(|value| value.at(&gap, &gap)));
            }
            leaves
        });
        let neighbours = [above.last(), below.first()].map(|leaf| leaf?.outcome.clone());
        let equal = match is_possible(0) {
            true => self.on_border(&gap, &neighbours, decide, depth),
            false => Vec::new(),
        };
        let mut all: Vec<Leaf> = Vec::new();
        for (sign, leaves) in [(1, above), (0, equal), (-1, below)] {
            for mut leaf in leaves {
                leaf.narrow(&subject, &threshold, sign);
                if !all.last_mut().is_some_and(|last| last.absorb(&leaf)) {
                    all.push(leaf);
                }
            }
        }
        if let [only] = &mut all[..] {
            only.ranges.remove(0);
        }
        all
    }

    fn assuming(&self, gap: &Expr, sign: i32) -> Problem {
        let mut problem = self.clone();
        match gap.as_symbol() {
            Some(symbol) => {
                let domain = symbol.domain() & Domain::with_sign(sign);
                problem = self.at(gap, &Expr::symbol_in(symbol.name(), domain));
            }
            None => problem.facts.push(Fact { gap: gap.clone(), signs: Domain::with_sign(sign) }),
        }
        problem
    }

    pub fn at(&self, symbol: &Expr, value: &Expr) -> Problem {
        let fact = |fact: &Fact| Fact { gap: fact.gap.at(symbol, value), ..*fact };
        let (expr, point) = (self.expr.at(symbol, value), self.point.at(symbol, value));
        Problem { expr, point, facts: self.facts.iter().map(fact).collect() }
    }

    /// The leaves where `gap` is 0. They borrow a neighbour's outcome where that fits too.
    fn on_border(
        &self,
        gap: &Expr,
        neighbours: &[Option<Outcome>; 2],
        decide: &mut Decide,
        depth: usize,
    ) -> Vec<Leaf> {
        let leaf = |outcome| vec![Leaf { ranges: Vec::new(), outcome }];
        let Some((symbol, value)) = solution(gap) else { return leaf(Some(Outcome::Unknown)) };
        let problem = self.at(&symbol, &value);
        let context = Context::new(&symbol, real_facts(&[]));
        let is_refuted = |fact: &Fact| {
            context.constant_sign(&fact.gap).is_ok_and(|own| Domain::with_sign(own) != fact.signs)
        };
        if !is_finite(&problem.expr) || problem.facts.iter().any(is_refuted) {
            return leaf(neighbours[0].clone().filter(|_| neighbours[0] == neighbours[1]));
        }
        let mut leaves = problem.leaves(decide, depth);
        for leaf in &mut leaves {
            let fits = |other: &&Outcome| {
                Some((*other).clone().map(|v| v.at(&symbol, &value))) == leaf.outcome
            };
            if let Some(general) = neighbours.iter().flatten().find(fits) {
                leaf.outcome = Some(general.clone());
            }
        }
        leaves
    }
}

/// `(s, t)` with a number `t`, such that the expression is a multiple of `s - t`.
fn isolated(expr: &Expr) -> (Expr, Expr) {
    let (numbers, others): (Vec<_>, Vec<_>) = expr.terms().into_iter().partition(Expr::is_numeric);
    let subject = Expr::sum(others);
    let scale = match Expr::product(subject.factors().into_iter().filter(Expr::is_numeric)) {
        _ if subject.is_sum() => Expr::from(if subject.looks_negative() { -1 } else { 1 }),
        scale => scale,
    };
    (subject / &scale, -Expr::sum(numbers) / scale)
}

/// A symbol in which the expression is linear, and the value for which that is 0.
fn solution(expr: &Expr) -> Option<(Expr, Expr)> {
    expr.free_symbols().into_iter().find_map(|symbol| {
        let line = Linear::of(expr, &symbol)?;
        line.slope.is(Domain::NONZERO).then(|| (symbol, line.root()))
    })
}

impl Leaf {
    /// Adds that `subject - threshold` has this sign. Edges that are there already are tighter.
    fn narrow(&mut self, subject: &Expr, threshold: &Expr, sign: i32) {
        let subject = subject.without_declarations();
        let mut range = match self.ranges.iter().position(|range| range.subject == subject) {
            Some(place) => self.ranges.remove(place),
            None => Range { subject, lower: None, upper: None },
        };
        let edge = || (threshold.clone(), sign == 0);
        range.lower = range.lower.or_else(|| (sign >= 0).then(edge));
        range.upper = range.upper.or_else(|| (sign <= 0).then(edge));
        self.ranges.insert(0, range);
    }

    /// Takes in a leaf with the same outcome that lies just below.
    fn absorb(&mut self, next: &Leaf) -> bool {
        let (own, other) = (&self.ranges[0], &next.ranges[0]);
        let touch =
            matches!((&own.lower, &other.upper), (Some((a, p)), Some((b, q))) if a == b && p != q);
        let joins = touch && self.outcome == next.outcome && self.ranges[1..] == next.ranges[1..];
        if joins {
            self.ranges[0].lower = other.lower.clone();
        }
        joins
    }
}

impl Range {
    fn conditions(&self, originals: &[(Expr, Expr)]) -> Vec<Expr> {
        let subject = self.subject.subs(originals);
        if let Some((value, true)) = self.lower.as_ref().filter(|_| self.lower == self.upper) {
            return vec![Relation::Equal.between(&subject, value)];
        }
        let edges = [
            (&self.lower, [Relation::Greater, Relation::GreaterEqual]),
            (&self.upper, [Relation::Less, Relation::LessEqual]),
        ];
        let condition = |(edge, relations): (&Option<(Expr, bool)>, [Relation; 2])| {
            let (value, is_included) = edge.as_ref()?;
            Some(relations[usize::from(*is_included)].between(&subject, value))
        };
        edges.into_iter().filter_map(condition).collect()
    }
}

/// One outcome for all cases. `held` stands in for those that are unknown.
pub(crate) fn joined(mut cases: Vec<Case>, held: impl Fn() -> Expr) -> Outcome {
    let Some(first) = cases.first() else { return Outcome::Unknown };
    if cases.iter().all(|case| case.outcome == first.outcome) {
        return first.outcome.clone();
    }
    if !cases.iter().any(|case| matches!(case.outcome, Outcome::Value(_))) {
        return Outcome::Unknown;
    }
    let outcomes: Vec<Outcome> = cases.iter().map(|case| case.outcome.clone()).collect();
    cases.sort_by_key(|case| {
        let rank = match &case.outcome {
            Outcome::Value(value) => usize::from(!is_finite(value)),
            Outcome::DoesNotExist(_) => 2,
            Outcome::Unknown => 3,
        };
        (rank, outcomes.iter().position(|outcome| *outcome == case.outcome))
    });
    let is_real = |case: &Case| case.condition.free_symbols().iter().all(|s| s.is(Domain::REAL));
    let is_exhaustive = cases.iter().all(is_real);
    let last = cases[cases.len() - 1].outcome.clone();
    Outcome::Value(Expr::piecewise(cases.into_iter().map(|Case { condition, outcome }| {
        let is_rest = outcome == Outcome::Unknown || is_exhaustive && outcome == last;
        let value = match outcome {
            Outcome::Value(value) => value,
            Outcome::DoesNotExist(_) => Expr::nan(),
            Outcome::Unknown => held(),
        };
        (value, if is_rest { Expr::truth(true) } else { condition })
    })))
}
