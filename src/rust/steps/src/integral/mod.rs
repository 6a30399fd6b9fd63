//! Antiderivatives. The integrator's tree of rules is retold as one chain of equalities, in which
//! each line is a sum of finished terms and open integrals.

mod definite;
mod parts;

use caracas_expr::{DisplayOrder, Domain, Expr, Form};
use caracas_integrals::{Rewriting, Rule, Step as Record, worked_antiderivative};
use caracas_notation::Formula;

use crate::chain::Chain;
use crate::step::say;
use crate::{Sentence, Step};
pub use definite::definite_integral;

/// Nobody reads a working with more rules.
const MOST_RULES: usize = 60;

/// The working for an antiderivative of `f` by `x`.
pub fn antiderivative(f: &Expr, x: &Expr) -> Vec<Step> {
    let Some(record) = worked_antiderivative(f, x) else {
        return vec![Step::new(say!("No antiderivative was found for"), [held(f, x).into()])];
    };
    let mut chain = worked(&record);
    let constant = Expr::fresh_symbol("C", Domain::COMPLEX, &[f, x]);
    let reason = match chain.ends_in(&(&record.result).into()) {
        true => say!("Add the constant of integration"),
        false => say!("Simplify, and add the constant of integration"),
    };
    chain.push(reason, Formula::Sum(vec![record.result.into(), constant.into()]));
    chain.steps
}

fn held(f: &Expr, x: &Expr) -> Expr {
    Form::Integral.apply([f.clone(), x.clone()])
}

fn worked(record: &Record) -> Chain {
    let mut chain = Chain::new(held(&record.integrand, &record.variable));
    if !has_at_most(record, &mut { MOST_RULES }) {
        chain.push(say!("The working is too long to show. The result is"), &record.result);
        return chain;
    }
    let terms = vec![Summand::Open(Expr::one(), record)];
    Narrator {
        problem: &record.integrand,
        chain: &mut chain,
        before: Vec::new(),
        after: Vec::new(),
    }
    .finish(terms);
    chain
}

fn has_at_most(record: &Record, rules: &mut usize) -> bool {
    rules.checked_sub(1).map(|left| *rules = left).is_some()
        && record.steps.iter().all(|step| has_at_most(step, rules))
}

/// A reason, and the terms that an open integral turns into.
type Move<'a> = (Sentence, Vec<Summand<'a>>);

/// A summand of a line.
#[derive(Clone)]
enum Summand<'a> {
    Done(Expr),
    /// A factor, and the integral that it multiplies.
    Open(Expr, &'a Record),
}

impl<'a> Summand<'a> {
    /// An open integral, with its constant factors in front.
    fn open(factor: &Expr, record: &'a Record) -> Summand<'a> {
        match &record.rule {
            Rule::ConstantMultiple(own) => Summand::open(&(factor * own), &record.steps[0]),
            _ => Summand::Open(factor.clone(), record),
        }
    }

    fn formulas(&self) -> Vec<Formula> {
        match self {
            Summand::Done(expr) => {
                DisplayOrder::default().terms(expr).into_iter().map(Formula::from).collect()
            }
            Summand::Open(factor, record) => {
                let sign =
                    Expr::from(if record.integrand.coefficient().is_negative() { -1 } else { 1 });
                let integral = Formula::from(held(&(&record.integrand * &sign), &record.variable));
                vec![integral.scaled(&(factor * sign))]
            }
        }
    }
}

/// Works on some terms of a line, between others that wait.
struct Narrator<'a> {
    /// The integrand of the whole problem.
    problem: &'a Expr,
    chain: &'a mut Chain,
    before: Vec<Formula>,
    after: Vec<Formula>,
}

fn formulas(terms: &[Summand]) -> Vec<Formula> {
    terms.iter().flat_map(Summand::formulas).collect()
}

impl Narrator<'_> {
    fn show(&mut self, reason: Sentence, terms: &[Summand]) {
        let line = [&self.before[..], &formulas(terms), &self.after].concat();
        self.chain.push(reason, Formula::Sum(line));
    }

    /// Does the open integrals, the easy ones first, and gives the sum.
    fn finish(&mut self, mut terms: Vec<Summand>) -> Expr {
        loop {
            if self.apply_to_all(&mut terms, by_linearity, "")
                || self.apply_to_all(&mut terms, by_table, "Use ")
            {
                continue;
            }
            let mut done = Vec::new();
            let (factor, record) = loop {
                match terms.get(done.len()).cloned() {
                    Some(Summand::Done(expr)) => done.push(expr),
                    Some(Summand::Open(factor, record)) => break (factor, record),
                    None => return Expr::sum(done),
                }
            };
            let place = done.len();
            let mut narrator = Narrator {
                before: [self.before.clone(), formulas(&terms[..place])].concat(),
                after: [formulas(&terms[place + 1..]), self.after.clone()].concat(),
                problem: self.problem,
                chain: self.chain,
            };
            let (reason, new) = narrator.by_rule(&factor, record);
            narrator.show(reason, &new);
            terms.splice(place..=place, new);
        }
    }

    /// Applies a rule wherever it fits, in one line.
    fn apply_to_all<'a>(
        &mut self,
        terms: &mut Vec<Summand<'a>>,
        rule: fn(&Expr, &'a Record) -> Option<Move<'a>>,
        opening: &str,
    ) -> bool {
        let mut reasons = Vec::new();
        for term in std::mem::take(terms) {
            let Summand::Open(factor, record) = &term else {
                terms.push(term);
                continue;
            };
            let (reason, new) = rule(factor, record).unzip();
            reasons.extend(reason);
            terms.extend(new.unwrap_or_else(|| vec![term]));
        }
        let fits = !reasons.is_empty();
        if fits {
            self.show(say!(opening).listing(reasons), terms);
        }
        fits
    }

    fn by_rule<'a>(&mut self, factor: &Expr, record: &'a Record) -> Move<'a> {
        let done = || vec![Summand::Done(factor * &record.result)];
        let rest = || record.steps.iter().map(|step| Summand::open(factor, step));
        match &record.rule {
            Rule::Rewrite(Rewriting::PartialFractions) => {
                (partial_fractions(record), rest().collect())
            }
            Rule::WithoutJumps => {
                self.finish(rest().collect());
                (
                    say!(
                        "This formula jumps. Add a constant between its jumps, to join the pieces"
                    ),
                    done(),
                )
            }
            _ if is_advanced(record) => (advanced(record), done()),
            Rule::Rewrite(how) => (say!(rewriting(*how)), rest().collect()),
            Rule::Substitution { variable, value } => {
                let inner: Vec<Summand> = rest().collect();
                self.show(substitution(&record.variable, variable, value), &inner);
                let back = self.finish(inner).at(variable, value);
                let tidied = factor * &record.result;
                let back = if back.size() > 2 * tidied.size() { tidied } else { back };
                let reason = say!("Substitute back {}", Formula::equation(variable, value));
                (reason, vec![Summand::Done(back)])
            }
            Rule::Parts { u, dv } => self.by_parts(factor, record, u, dv),
            Rule::RepeatedParts { u, dv } => parts::repeatedly(factor, record, u, dv),
            Rule::CyclicParts { u, dv } => self.in_a_circle(factor, record, u, dv),
            Rule::Reduction(part) => {
                let terms = [Summand::Done(factor * part)].into_iter().chain(rest());
                (say!("Use a reduction formula"), terms.collect())
            }
            Rule::CompletedSquare(quadratic) => {
                (completed_square(quadratic, &record.variable), done())
            }
            Rule::Pieces => {
                (say!("Integrate each piece, and add constants that join the pieces"), done())
            }
            _ => (say!("The integral is given by a special function"), done()),
        }
    }
}

fn by_linearity<'a>(factor: &Expr, record: &'a Record) -> Option<Move<'a>> {
    Some(match record.rule {
        Rule::Sum => (say!("Integrate term by term"), summands(factor, record)),
        Rule::ConstantMultiple(_) => {
            (say!("Take out the constant factor"), vec![Summand::open(factor, record)])
        }
        _ => return None,
    })
}

fn summands<'a>(factor: &Expr, record: &'a Record) -> Vec<Summand<'a>> {
    match record.rule {
        Rule::Sum => record.steps.iter().flat_map(|step| summands(factor, step)).collect(),
        _ => vec![Summand::open(factor, record)],
    }
}

fn by_table<'a>(factor: &Expr, record: &'a Record) -> Option<Move<'a>> {
    let reason = match record.rule {
        Rule::Constant => say!("the constant rule"),
        Rule::Power => say!("the power rule"),
        Rule::Table(name) => say!(&format!("{name} of {{}}"), &record.integrand),
        _ => return None,
    };
    Some((reason, vec![Summand::Done(factor * &record.result)]))
}

/// Whether the rule leads to a method that is not taught, so that its steps would not help.
fn is_advanced(record: &Record) -> bool {
    matches!(record.rule, Rule::Residues | Rule::UndeterminedCoefficients)
        || record.steps.iter().any(|step| is_advanced(step))
}

fn advanced(record: &Record) -> Sentence {
    let method = match record.rule {
        Rule::Residues => "the residues of the integrand",
        Rule::UndeterminedCoefficients => "the Risch-Norman method",
        _ => {
            let cause = record.steps.iter().find(|step| is_advanced(step));
            return cause.map(|step| advanced(step)).unwrap_or_default();
        }
    };
    say!(&format!("This takes {method}, which is no method for a classroom. The result is"))
}

fn partial_fractions(record: &Record) -> Sentence {
    let x = &record.variable;
    let terms = record.steps[0].integrand.terms();
    let fractions = terms.iter().filter(|term| !caracas_algebra::is_polynomial(term, x)).count();
    say!(match fractions {
        _ if fractions == terms.len() => rewriting(Rewriting::PartialFractions),
        0 | 1 => "Divide the numerator by the denominator",
        _ => "Divide, and split the remainder into partial fractions",
    })
}

fn rewriting(how: Rewriting) -> &'static str {
    match how {
        Rewriting::Expand => "Multiply out",
        Rewriting::Combine => "Simplify the integrand",
        Rewriting::PartialFractions => "Split into partial fractions",
        Rewriting::Rationalize => "Clear the denominator of roots",
        Rewriting::ProductToSum => "Write products and powers of sines and cosines as sums",
        Rewriting::TrigonometricIdentity => "Use a trigonometric identity",
        Rewriting::Exponentials => "Write the integrand with exponentials",
        Rewriting::Powers => "Use the laws of powers and logarithms",
    }
}

/// `du = slope dx`.
fn differential(u: &Expr, slope: Expr, x: &Expr) -> Formula {
    let du = Formula::Differential(Expr::one(), u.clone());
    Formula::equation(du, Formula::Differential(slope, x.clone()))
}

fn substitution(x: &Expr, u: &Expr, value: &Expr) -> Sentence {
    let du = differential(u, value.derivative(x), x);
    say!("Substitute {}, so that {}", Formula::equation(u, value), du)
}

fn completed_square(quadratic: &Expr, x: &Expr) -> Sentence {
    match &caracas_pattern::quadratic(quadratic, x) {
        Some([a, b, c]) if !b.is_zero() => {
            let square = Formula::from((x + b / (a * 2)).powi(2)).scaled(a);
            let completed = Formula::Sum(vec![square, (c - b * b / (a * 4)).into()]);
            let identity = Formula::equation(quadratic, completed);
            say!("Complete the square, {}, and use a standard integral", identity)
        }
        _ => say!("Use the standard integral for the quadratic {}", quadratic),
    }
}
