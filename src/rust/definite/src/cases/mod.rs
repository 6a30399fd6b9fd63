//! Problems whose answer depends on the signs of expressions in the parameters.
//!
//! A method that needs a sign which is not known stops with a question. The problem is then solved
//! again under each answer, and the results are joined into one `Piecewise`.

mod join;

use caracas_algebra::{coefficients, roots};
pub use caracas_assume::Facts;
use caracas_assume::{Attempt, Fact, Failure};
use caracas_expr::{Domain, Expr};
use caracas_runtime::budget::{attempt, spent};

/// The most questions on the way to one case.
const MOST_QUESTIONS: usize = 9;

/// Gives up in place of a question about symbols that are not parameters.
pub fn without_questions_about<T>(symbols: &[&Expr], result: Attempt<T>) -> Attempt<T> {
    result.map_err(|stop| match &stop {
        Failure::Question(fact) if symbols.iter().any(|symbol| fact.gap.depends_on(symbol)) => {
            Failure::Unknown
        }
        _ => stop,
    })
}

/// One range of the parameters.
#[derive(Clone, Default)]
struct Case {
    /// The answers that lead here.
    path: Vec<Fact>,
    /// Values and narrower declarations for symbols, in the order in which they apply.
    replacements: Vec<(Expr, Expr)>,
}

impl Case {
    fn applied(&self, expr: &Expr) -> Expr {
        self.replacements.iter().fold(expr.clone(), |expr, (old, new)| expr.at(old, new))
    }

    fn facts(&self) -> Facts {
        let applied = |fact: &Fact| Fact { gap: self.applied(&fact.gap), signs: fact.signs };
        Facts::new(self.path.iter().map(applied).filter(|f| !f.gap.is(f.signs)).collect())
    }

    /// The part of this case where a fact holds, and whether its formulas can reflect the fact.
    fn with(&self, fact: Fact) -> (Case, bool) {
        let mut case = self.clone();
        case.path.push(fact.clone());
        if fact.signs == Domain::ZERO {
            let Some((symbol, value)) = solution(&fact.gap, &self.facts()) else {
                return (case, false);
            };
            if symbol.is(Domain::POSITIVE) || symbol.is(Domain::NEGATIVE) {
                let signs = Domain::with_sign(symbol.known_sign().unwrap_or(0));
                case.path.push(Fact { gap: symbol.clone(), signs });
            }
            case.replacements.push((symbol, value));
        } else if let Some(symbol) = fact.gap.as_symbol() {
            let narrower = Expr::symbol_in(symbol.name(), symbol.domain() & fact.signs);
            case.replacements.push((fact.gap, narrower));
        }
        (case, true)
    }

    /// Whether a symbol was given a value that its declaration rules out.
    fn is_empty(&self) -> bool {
        self.replacements.iter().any(|(symbol, value)| !symbol.domain().meets(value.domain()))
    }
}

/// A symbol and its only value for which the expression is 0. Whole symbols are kept if possible.
fn solution(gap: &Expr, facts: &Facts) -> Option<(Expr, Expr)> {
    let mut symbols = gap.free_symbols();
    symbols.sort_by_key(|symbol| symbol.is(Domain::INTEGER));
    symbols.into_iter().find_map(|symbol| match &coefficients(gap, &symbol)?[..] {
        [constant, slope] => {
            facts.proves(slope, Domain::NONZERO_REAL).then(|| (symbol, -constant / slope))
        }
        _ => {
            let mut values = roots(gap, &symbol)?;
            values.retain(|(value, _)| value.domain().meets(symbol.domain()));
            let [(value, _)] = &values[..] else { return None };
            value.is(Domain::REAL).then(|| (symbol, value.clone()))
        }
    })
}

/// A case with its result, if one was found.
type Leaf = (Case, Option<Expr>);

/// Solves a problem about `inputs` in every case, within `work` for all of them together.
/// `unknown` is the result where `solve` gives up.
pub fn by_cases<const N: usize>(
    inputs: &[Expr; N],
    unknown: &Expr,
    work: u64,
    solve: impl Fn([Expr; N], &Facts) -> Attempt<Expr>,
) -> Expr {
    let end = spent() + work;
    let (mut open, mut leaves) = (vec![(Case::default(), true)], Vec::<Leaf>::new());
    while let Some((case, is_usable)) = open.pop() {
        let own = inputs.each_ref().map(|input| case.applied(input));
        let is_undefined = (0..N).any(|i| own[i].has_non_finite() && !inputs[i].has_non_finite());
        if is_undefined || case.is_empty() {
            continue;
        }
        let facts = case.facts();
        let allowance = end.saturating_sub(spent());
        match is_usable.then(|| attempt(allowance, || solve(own, &facts))).flatten() {
            Some(Err(Failure::Question(question))) if case.path.len() < MOST_QUESTIONS => {
                let [yes, no] = facts.answers(&question);
                // An exception that no formula describes is left to the generic value, which has a pole there.
                let is_exception = [yes.signs, no.signs].contains(&Domain::NONZERO_REAL)
                    && !question.gap.free_symbols().iter().any(|symbol| symbol.is(Domain::INTEGER));
                let cases = [no, yes].map(|fact| case.with(fact));
                open.extend(cases.into_iter().filter(|(_, is_usable)| *is_usable || !is_exception));
            }
            result => leaves.push((case, result.and_then(Result::ok))),
        }
    }
    join::joined(leaves, inputs, unknown)
}
