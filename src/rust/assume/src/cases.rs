//! Problems whose answer depends on the signs of expressions in the parameters.
//!
//! A method that needs a sign which is not known stops with a question. The problem is then solved
//! again under each answer, depth first, until every case has an outcome.

use caracas_algebra::{coefficients, roots};
use caracas_expr::{Domain, Expr, Function::Mod};
use caracas_runtime::budget::{attempt, spent};

use crate::facts::{Fact, Facts};
use crate::linear::may_hold;
use crate::outcome::{Attempt, Failure, Outcome};

/// The most questions on the way to one case.
const MOST_QUESTIONS: usize = 9;

/// Solves a problem in every case that its method asks about.
pub struct Splitter<'a> {
    /// What holds in all cases.
    pub given: &'a Facts,
    /// The work for all cases together. Those that it does not reach are unknown.
    pub work: u64,
    /// Whether an input has a value. A case in which one loses it needs no answer.
    pub is_defined: fn(&Expr) -> bool,
}

/// A problem, solved for each range of its parameters.
pub struct Cases {
    /// The cases in which the problem is defined, with their outcomes.
    pub solved: Vec<(Case, Outcome)>,
    pub(crate) undefined: Vec<Case>,
    /// Pairs that give the symbols their own declarations back.
    pub(crate) originals: Vec<(Expr, Expr)>,
}

/// One range of the parameters.
#[derive(Clone, Default)]
pub struct Case {
    given: Facts,
    /// The answers that lead here.
    pub(crate) path: Vec<Fact>,
    /// How many of them pick a special value out of a wider range.
    pub(crate) exceptions: usize,
    /// Values and narrower declarations for symbols, in the order in which they apply.
    replacements: Vec<(Expr, Expr)>,
    /// Whether it rests on an equation that no substitution expresses, so that no method can use it.
    is_implicit: bool,
}

impl Splitter<'_> {
    /// The cases of a problem about `inputs`. `solve` gets these as they are in each case.
    pub fn cases<const N: usize>(
        &self,
        inputs: &[Expr; N],
        mut solve: impl FnMut([Expr; N], &Facts) -> Attempt<Outcome>,
    ) -> Cases {
        let end = spent() + self.work;
        let symbols = inputs.iter().flat_map(Expr::free_symbols);
        let originals = symbols.map(|symbol| (symbol.clone(), symbol)).collect();
        let mut cases = Cases { solved: Vec::new(), undefined: Vec::new(), originals };
        let mut open = vec![Case { given: self.given.clone(), ..Case::default() }];
        while let Some(case) = open.pop() {
            let own = inputs.each_ref().map(|input| case.applied(input));
            if (0..N).any(|i| !(self.is_defined)(&own[i]) && (self.is_defined)(&inputs[i])) {
                cases.undefined.push(case);
                continue;
            }
            let facts = case.facts();
            if case.is_empty(&facts) {
                continue;
            }
            let allowance = end.saturating_sub(spent());
            let result = (!case.is_implicit).then(|| attempt(allowance, || solve(own, &facts)));
            match result.flatten().unwrap_or(Err(Failure::Unknown)) {
                Err(Failure::Question(question)) if case.path.len() < MOST_QUESTIONS => {
                    open.extend(case.split(&question, &facts).into_iter().rev());
                }
                result => cases.solved.push((case, result.unwrap_or(Outcome::Unknown))),
            }
        }
        cases
    }
}

impl Case {
    /// The expression as it is in this case.
    pub fn applied(&self, expr: &Expr) -> Expr {
        self.replacements.iter().fold(expr.clone(), |expr, (old, new)| expr.at(old, new))
    }

    /// What holds here, other than what the replacements express.
    pub(crate) fn facts(&self) -> Facts {
        let all = self.given.known.iter().chain(&self.path);
        let applied = all.map(|fact| Fact { gap: self.applied(&fact.gap), ..*fact });
        self.given.replaced(applied.filter(|fact| !fact.gap.is(fact.signs)))
    }

    /// The parts of this case for each answer to a question.
    fn split(&self, question: &Fact, facts: &Facts) -> Vec<Case> {
        let Fact { gap, signs } = question;
        if let Some((Mod, [n, modulus])) = gap.as_call()
            && modulus.to_i64() == Some(2)
            && n.as_symbol().is_some_and(|n| n.domain().within(Domain::INTEGER))
        {
            let classes = [(Domain::EVEN, gap.clone()), (Domain::ODD, gap - 1)];
            return classes
                .map(|(parity, gap)| {
                    self.and(Fact { gap, signs: Domain::ZERO }).narrowed(n, parity)
                })
                .into();
        }
        let answers = facts.answers(question);
        // An exception that no formula describes is left to the generic value, which has a pole there.
        let is_generic = answers.iter().any(|answer| answer.signs == Domain::NONZERO_REAL)
            && !gap.free_symbols().iter().any(|symbol| symbol.is(Domain::INTEGER));
        let part = |answer: Fact| {
            let is_exception = answer.signs == Domain::ZERO && *signs != Domain::REAL;
            Case {
                exceptions: self.exceptions + usize::from(is_exception),
                ..self.with(answer, facts)
            }
        };
        answers.into_iter().map(part).filter(|case| !(case.is_implicit && is_generic)).collect()
    }

    /// The part of this case where a fact holds, with the fact built into the symbols if possible.
    fn with(&self, fact: Fact, facts: &Facts) -> Case {
        let mut case = self.and(fact.clone());
        if fact.signs != Domain::ZERO {
            return case.narrowed(&fact.gap, fact.signs);
        }
        let Some((symbol, value)) = solution(&fact.gap, facts) else {
            return Case { is_implicit: true, ..case };
        };
        if let Some(sign) = symbol.known_sign() {
            case.path.push(Fact { gap: symbol.clone(), signs: Domain::with_sign(sign) });
        }
        case.replacements.push((symbol, value));
        case
    }

    fn and(&self, fact: Fact) -> Case {
        let mut case = self.clone();
        case.path.push(fact);
        case
    }

    /// With a narrower declaration for `subject`, if that is a symbol.
    fn narrowed(mut self, subject: &Expr, domain: Domain) -> Case {
        if let Some(symbol) = subject.as_symbol() {
            let narrower = Expr::symbol_in(symbol.name(), symbol.domain() & domain);
            self.replacements.push((subject.clone(), narrower));
        }
        self
    }

    /// Whether its answers contradict each other, or give a symbol a value that it cannot have.
    fn is_empty(&self, facts: &Facts) -> bool {
        self.replacements.iter().any(|(symbol, value)| !symbol.domain().meets(value.domain()))
            || !self.path.is_empty() && !may_hold(&facts.known)
    }
}

/// A symbol and its only value for which the expression is 0. Integer symbols are kept if possible.
fn solution(gap: &Expr, facts: &Facts) -> Option<(Expr, Expr)> {
    let mut symbols = gap.free_symbols();
    symbols.sort_by_key(|symbol| symbol.is(Domain::INTEGER));
    symbols.into_iter().find_map(|symbol| match &coefficients(gap, &symbol)?[..] {
        [constant, slope] => {
            let is_nonzero = slope.is(Domain::NONZERO) || facts.proves(slope, Domain::NONZERO_REAL);
            is_nonzero.then(|| (symbol, -constant / slope))
        }
        _ => {
            let mut values = roots(gap, &symbol)?;
            values.retain(|(value, _)| value.domain().meets(symbol.domain()));
            let [(value, _)] = &values[..] else { return None };
            value.is(Domain::REAL).then(|| (symbol, value.clone()))
        }
    })
}
