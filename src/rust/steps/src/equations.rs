//! Equations and systems. The solver records each rule and the equations that it gave; factors,
//! the quadratic formula and row reductions are written out here.

use caracas_algebra::{coefficients, distribute, factor, is_zero};
use caracas_expr::{Expr, Function, Matrix};
use caracas_notation::{Formula, Link};
use caracas_solve::{Rule, Solved, Step as Record};

use crate::step::say;
use crate::{Sentence, Step, rows};

/// Nobody reads a working with more rules.
const MOST_RULES: usize = 40;

type Equation = (Expr, Expr);

/// The working for equations, given as left and right sides, that were solved for `unknowns`.
pub fn equations(problem: &[Equation], unknowns: &[Expr], solved: &Solved) -> Vec<Step> {
    let opening = say!("Solve for ").listing(unknowns.iter().map(|unknown| say!("{}", unknown)));
    let mut narrator = Narrator {
        unknowns,
        zeros: problem.iter().map(|(left, right)| left - right).collect(),
        steps: vec![Step::new(opening, lines(problem))],
    };
    let records = &solved.steps;
    if records.iter().any(|record| record.rule == Rule::Groebner) {
        let remark = "The system is brought to triangular form by a Gr\u{f6}bner basis, which is no \
                      method for a classroom";
        narrator.steps.push(Step::new(say!(remark), []));
    } else if records.len() > MOST_RULES {
        narrator.steps.push(Step::new(say!("The working is too long to show"), []));
    } else {
        let needs_zero =
            |record: &Record| matches!(record.rule, Rule::Factor | Rule::QuadraticFormula);
        if records.first().is_some_and(needs_zero)
            && problem.iter().any(|(_, right)| !right.is_zero())
        {
            let moved = narrator.zeros.iter().map(|side| Formula::equation(side, Expr::zero()));
            narrator.steps.push(Step::new(say!("Move all terms to one side"), moved));
        }
        records.iter().for_each(|record| narrator.tell(record));
    }
    narrator.steps.push(conclusion(solved));
    narrator.steps
}

fn lines(equations: &[Equation]) -> Vec<Formula> {
    equations.iter().map(|(left, right)| Formula::equation(left, right)).collect()
}

fn alternatives(equations: &[Equation]) -> Option<Formula> {
    (!equations.is_empty()).then(|| Formula::Joined(Link::Or, lines(equations)))
}

fn conclusion(solved: &Solved) -> Step {
    let words = match (solved.solutions.len(), solved.is_complete) {
        (0, _) => "There is no solution",
        (1, true) if solved.solutions[0].is_empty() => "Every value is a solution",
        (1, true) => "The solution is",
        (_, true) => "The solutions are",
        (_, false) => {
            "Other periods and complex values may give more solutions. The principal ones are"
        }
    };
    let solutions = solved.solutions.iter().filter(|solution| !solution.is_empty());
    match solutions.clone().all(|solution| solution.len() == 1) {
        true => Step::new(say!(words), alternatives(&solved.solutions.concat())),
        false => Step::new(say!(words), solutions.map(|s| Formula::Joined(Link::Comma, lines(s)))),
    }
}

struct Narrator<'a> {
    unknowns: &'a [Expr],
    /// The expressions that have been set to 0 so far, in order.
    zeros: Vec<Expr>,
    steps: Vec<Step>,
}

impl Narrator<'_> {
    fn tell(&mut self, record: &Record) {
        let Record { rule, equations } = record;
        let steps = match rule {
            Rule::Factor => self.factoring(equations).map(|step| vec![step]),
            Rule::QuadraticFormula => self.quadratic(equations).map(|step| vec![step]),
            Rule::RowReduce => self.elimination(),
            Rule::Isolate if self.is_told(equations) => Some(Vec::new()),
            _ => None,
        };
        let steps = steps.unwrap_or_else(|| vec![self.plainly(record)]);
        self.steps.extend(steps);
        self.zeros.extend(equations.iter().map(|(left, right)| left - right));
    }

    /// Whether the equations stand in the last step already, or can be read off its factors.
    fn is_told(&self, equations: &[Equation]) -> bool {
        let last = self.steps.iter().rev().take(1).flat_map(|step| &step.formulas);
        let shown: Vec<&Formula> = last
            .flat_map(|line| match line {
                Formula::Joined(Link::Or, parts) => parts.iter().collect(),
                _ => vec![line],
            })
            .collect();
        lines(equations).iter().all(|line| shown.contains(&line))
    }

    fn plainly(&self, Record { rule, equations }: &Record) -> Step {
        let sentence = match (rule, &equations[..]) {
            (Rule::Isolate, [(left, _), ..]) => match self.source(equations, 1) {
                Some(side) if self.zeros.len() > 1 => {
                    say!("Solve {} for {}", Formula::equation(side, Expr::zero()), left)
                }
                _ => say!("Isolate {}", left),
            },
            (Rule::Substitute, [(name, part), rest @ ..]) if !part.is_zero() => {
                return Step::new(
                    say!("Substitute {}", Formula::equation(name, part)),
                    lines(rest),
                );
            }
            (Rule::Eliminate, [(left, _), ..]) if self.unknowns.len() > 1 => {
                say!("Solve one equation for {}, and put that into the others", left)
            }
            (Rule::Reject, _) => {
                let point = Formula::Joined(Link::Comma, lines(equations));
                let words = "Reject {}, which fails the original problem or an assumption";
                return Step::new(say!(words, point), []);
            }
            (_, []) => explanation(*rule).then(say!(", which gives no value")),
            _ => explanation(*rule),
        };
        let is_system = matches!(
            rule,
            Rule::ClearDenominators
                | Rule::Substitute
                | Rule::Case
                | Rule::SplitSums
                | Rule::RowReduce
        );
        match is_system {
            true => Step::new(sentence, lines(equations)),
            false => Step::new(sentence, alternatives(equations)),
        }
    }

    /// The latest polynomial of this degree that has the values as its roots.
    fn source(&self, values: &[Equation], degree: usize) -> Option<&Expr> {
        let x = &values.first()?.0;
        self.zeros.iter().rev().find(|side| {
            x.as_symbol().is_some()
                && coefficients(side, x).is_some_and(|all| all.len() == degree + 1)
                && values.iter().all(|(_, value)| is_zero(&side.at(x, value)) == Some(true))
        })
    }

    fn factoring(&self, equations: &[Equation]) -> Option<Step> {
        let is_factor_of = |product: &Expr, side: &Expr| {
            let bases = product.symbolic_factors().iter().map(|part| part.as_power().0);
            bases.into_iter().any(|base| base == side || *base == -side)
        };
        let product = self.zeros.iter().rev().map(factor).find(|product| {
            !equations.is_empty() && equations.iter().all(|(side, _)| is_factor_of(product, side))
        })?;
        let factored = Formula::equation(product, Expr::zero());
        let lines = [factored].into_iter().chain(alternatives(equations));
        Some(Step::new(say!("Factor. A product is 0 when one of its factors is"), lines))
    }

    fn quadratic(&self, values: &[Equation]) -> Option<Step> {
        let (x, side) = (&values.first()?.0, self.source(values, 2)?);
        let [c, b, a] = <[Expr; 3]>::try_from(coefficients(side, x)?).ok()?;
        let equation = Formula::equation(side, Expr::zero());
        if b.is_zero() {
            let square = Formula::equation(x.powi(2), -c / a);
            let lines = [square].into_iter().chain(alternatives(values));
            return Some(Step::new(
                say!("Isolate the square in {}, and take roots", equation),
                lines,
            ));
        }
        let discriminant = distribute(&(&b * &b - &a * &c * 4));
        let root = Formula::Root(discriminant.clone());
        let formula = Formula::quotient(Formula::linked(-b, Link::PlusMinus, root), a * 2);
        let words = "Use the quadratic formula on {}, whose discriminant is {}";
        Some(Step::new(say!(words, equation, discriminant), [Formula::equation(x, formula)]))
    }

    /// The row reduction of the problem, if that is a linear system.
    fn elimination(&self) -> Option<Vec<Step>> {
        let is_problem = self.steps.len() == 1 && self.unknowns.len() > 1;
        let origin: Vec<Equation> =
            self.unknowns.iter().map(|x| (x.clone(), Expr::zero())).collect();
        let row = |side: &Expr| {
            let slopes = self.unknowns.iter().map(|x| side.derivative(x));
            let row: Vec<Expr> = slopes.chain([-side.subs(&origin)]).collect();
            let is_linear = !row.iter().any(|c| self.unknowns.iter().any(|x| c.depends_on(x)));
            (is_problem && is_linear).then_some(row)
        };
        let matrix = Matrix::from_rows(&self.zeros.iter().map(row).collect::<Option<Vec<_>>>()?)?;
        rows::from_start(say!("Write the augmented matrix"), &matrix).ok()
    }
}

fn explanation(rule: Rule) -> Sentence {
    say!(match rule {
        Rule::Invert(Function::Log) => "Take exponentials of both sides",
        Rule::Invert(function) => return say!(&format!("Invert the function {}", function.name())),
        Rule::Isolate | Rule::Eliminate => "Isolate the unknown",
        Rule::ClearDenominators => "Multiply by the denominators",
        Rule::Factor => "Factor, and set each factor that can vanish to 0",
        Rule::QuadraticFormula => "Use the quadratic formula",
        Rule::PolynomialRoots => {
            "The polynomial has no rational factors, and its roots take methods that are not for a \
             classroom. They are"
        }
        Rule::Substitute => "Give names to the parts that repeat",
        Rule::TakeLogarithms => "Take logarithms of both sides",
        Rule::RaiseToPower => "Raise both sides to a power",
        Rule::CombineLogarithms => "Combine the logarithms, and take exponentials",
        Rule::Rewrite => "Rewrite the equation by an identity",
        Rule::Lambert => "Use Lambert's W function, which is no method for a classroom",
        Rule::Monotonic =>
            "Find a root by trial. The function is monotonic, so it has no other real one",
        Rule::Case => "Take the case in which the equation reads",
        Rule::SplitSums => "Split the sums, and take out what does not depend on the index",
        Rule::RowReduce => "Solve the linear equations",
        Rule::Groebner => "Compute a Gr\u{f6}bner basis",
        Rule::Reject => "Reject the candidate",
    })
}
