//! Equations and systems. The solver records each rule and the equations that it gave; factors,
//! the quadratic formula and row reductions are written out here.

mod wording;

use caracas_algebra::{coefficients, distribute, factor, is_zero, numer_denom};
use caracas_expr::{Expr, Matrix};
use caracas_notation::{Formula, Link};
use caracas_pattern::quadratic;
use caracas_solve::{Rule, Solved, Step as Record};

use crate::step::say;
use crate::{Step, rows};
use wording::{alternatives, conclusion, lines, plainly};

/// Nobody reads a working with more rules.
const MOST_RULES: usize = 40;

const FACTOR: &str = "Factor, and set each factor to 0";

type Equation = (Expr, Expr);

/// The working for equations, given as left and right sides, that were solved for `unknowns`.
pub fn equations(problem: &[Equation], unknowns: &[Expr], solved: &Solved) -> Vec<Step> {
    let opening = say!("Solve for ").listing(unknowns.iter().map(|unknown| say!("{}", unknown)));
    let zeros: Vec<Expr> = problem.iter().map(|(left, right)| left - right).collect();
    let mut narrator = Narrator {
        unknowns,
        system: zeros.clone(),
        zeros,
        named: Vec::new(),
        has_branched: false,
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

struct Narrator<'a> {
    unknowns: &'a [Expr],
    /// The expressions that have been set to 0 so far, in order.
    zeros: Vec<Expr>,
    /// What is left of the problem after the eliminations so far.
    system: Vec<Expr>,
    /// The parts that were given a name.
    named: Vec<Expr>,
    /// Whether the solver may be in one of several cases, so that `system` is out of date.
    has_branched: bool,
    steps: Vec<Step>,
}

impl Narrator<'_> {
    fn tell(&mut self, Record { rule, equations }: &Record) {
        self.has_branched |= !matches!(rule, Rule::Eliminate | Rule::ClearDenominators);
        let is_open = |value: &Expr| self.unknowns.iter().any(|x| value.depends_on(x));
        let steps = match (rule, &equations[..]) {
            (Rule::Factor, _) => self.factoring(equations).map(|step| vec![step]),
            (Rule::QuadraticFormula, _) => self.quadratic(equations).map(|step| vec![step]),
            (Rule::RowReduce, _) => self.row_reduction(),
            (Rule::Substitute, [(name, part), (side, _)]) if !part.is_zero() => {
                return self.substitute(name, part, side);
            }
            (Rule::Eliminate, [(x, value)]) if is_open(value) => return self.eliminate(x, value),
            (Rule::Isolate | Rule::Eliminate, [(left, value)]) => return self.isolate(left, value),
            _ => None,
        };
        self.steps.extend(steps.unwrap_or_else(|| vec![plainly(*rule, equations)]));
        self.zeros.extend(equations.iter().map(|(left, right)| left - right));
    }

    fn substitute(&mut self, name: &Expr, part: &Expr, side: &Expr) {
        let side = without_fractions(side);
        let reason = say!("Substitute {}", Formula::equation(name, part));
        self.steps.push(Step::new(reason, [Formula::equation(&side, Expr::zero())]));
        self.named.push(part.clone());
        self.zeros.push(side);
    }

    fn eliminate(&mut self, x: &Expr, value: &Expr) {
        if self.has_branched {
            let reason = say!("Solve for {}, and put that into the other equations", x);
            return self.steps.push(Step::new(reason, [Formula::equation(x, value)]));
        }
        let put_in = |side: &Expr| distribute(&side.at(x, value));
        self.system =
            self.system.iter().map(put_in).filter(|side| is_zero(side) != Some(true)).collect();
        self.zeros.extend(self.system.iter().cloned());
        let reason =
            say!("Solve for {}, and put {} into the equations", x, Formula::equation(x, value));
        let rest = self.system.iter().map(|side| Formula::equation(side, Expr::zero()));
        self.steps.push(Step::new(reason, rest));
    }

    fn isolate(&mut self, left: &Expr, value: &Expr) {
        let line = Formula::equation(left, value);
        let each = say!("Solve the linear factors");
        let is_factor = self.source(&[(left.clone(), value.clone())], 1).is_some();
        self.zeros.push(left - value);
        let reason = match self.steps.last_mut() {
            Some(last)
                if last.formulas.last() == Some(&Formula::Joined(Link::Or, vec![line.clone()])) =>
            {
                return;
            }
            Some(last) if is_factor && last.sentence == each => {
                if let Some(Formula::Joined(_, values)) = last.formulas.last_mut() {
                    values.push(line);
                }
                return;
            }
            Some(last) if is_factor && last.sentence == say!(FACTOR) => each,
            _ if self.named.contains(left) => say!("Substitute back"),
            _ => say!("Isolate {}", left),
        };
        self.steps.push(Step::new(reason, [Formula::Joined(Link::Or, vec![line])]));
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
        Some(Step::new(say!(FACTOR), lines))
    }

    fn quadratic(&self, values: &[Equation]) -> Option<Step> {
        let (x, side) = (&values.first()?.0, self.source(values, 2)?);
        let [a, b, c] = quadratic(side, x)?;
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
    fn row_reduction(&self) -> Option<Vec<Step>> {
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

fn without_fractions(side: &Expr) -> Expr {
    let (above, below) = numer_denom(side);
    if below.as_number().is_some() { above } else { side.clone() }
}
