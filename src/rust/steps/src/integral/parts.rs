//! Integration by parts: once, repeatedly, or until the integral comes back.

use caracas_algebra::{cancel, distribute};
use caracas_expr::{Domain, Expr};
use caracas_integrals::{Step as Record, antiderivative};
use caracas_notation::{Formula, Link};

use super::{Move, Narrator, Summand, differential, formulas, held};
use crate::step::say;
use crate::{Sentence, Step};

pub(super) fn repeatedly<'a>(factor: &Expr, record: &Record, u: &Expr, dv: &Expr) -> Move<'a> {
    let (mut polynomial, mut terms) = (factor * u, Vec::new());
    for step in &record.steps {
        terms.push(Summand::Done(&polynomial * &step.result));
        polynomial = -polynomial.derivative(&record.variable);
    }
    let words = format!(
        "Integrate by parts {} times, differentiating {{}} and integrating {{}}",
        record.steps.len()
    );
    (say!(&words, u, dv), terms)
}

impl Narrator<'_> {
    /// Names the parts, with letters that the integral does not use.
    fn choice(&self, record: &Record, u: &Expr, dv: &Expr, v: &Expr) -> Sentence {
        let x = &record.variable;
        let is_free = |names: &[Expr; 2]| {
            names.iter().all(|name| !name.is_named_as(x) && !self.problem.mentions(name))
        };
        let fresh = |stem| Expr::fresh_symbol(stem, Domain::COMPLEX, &[self.problem, x]);
        let pairs = [["u", "v"], ["f", "g"], ["p", "q"]].map(|pair| pair.map(Expr::symbol));
        let [first, second] =
            pairs.into_iter().find(is_free).unwrap_or_else(|| ["u", "v"].map(fresh));
        say!(
            "Integrate by parts with {} and {}, so that {} and {}",
            Formula::equation(&first, u),
            differential(&second, dv.clone(), x),
            differential(&first, u.derivative(x), x),
            Formula::equation(&second, v),
        )
    }

    pub(super) fn by_parts<'a>(
        &self,
        factor: &Expr,
        record: &'a Record,
        u: &Expr,
        dv: &Expr,
    ) -> Move<'a> {
        let v = &record.steps[0].result;
        let terms = vec![Summand::Done(factor * u * v), Summand::open(&-factor, &record.steps[1])];
        (self.choice(record, u, dv, v), terms)
    }

    /// The integral `I` is found to be `rest + share * I`.
    pub(super) fn in_a_circle<'a>(
        &mut self,
        factor: &Expr,
        record: &'a Record,
        u: &Expr,
        dv: &Expr,
    ) -> Move<'a> {
        let (f, x) = (&record.integrand, &record.variable);
        let integral = Formula::from(held(f, x));
        let found = match &record.steps[..] {
            [first, second] => {
                let v = &first.result;
                let share = cancel(&distribute(&((&second.integrand - v * u.derivative(x)) / f)));
                let terms = vec![Summand::Done(u * v), Summand::open(&-Expr::one(), second)];
                Some((self.choice(record, u, dv, v), terms, share))
            }
            _ => self.twice(record, u, dv),
        };
        let Some((reason, terms, share)) = found.filter(|(.., share)| !share.depends_on(x)) else {
            let reason = say!("Integrate by parts until the integral comes back, and solve for it");
            return (reason, vec![Summand::Done(factor * &record.result)]);
        };
        let right = [formulas(&terms), vec![integral.clone().scaled(&share)]].concat();
        let equation = Formula::Joined(Link::Equals, vec![integral, Formula::Sum(right)]);
        self.chain.aside(Step::new(reason, [equation]));
        let factor = factor / (1 - share);
        let divided = terms.into_iter().map(|term| match term {
            Summand::Done(expr) => Summand::Done(&factor * expr),
            Summand::Open(own, record) => Summand::Open(&factor * own, record),
        });
        (say!("The integral has come back, so solve the equation for it"), divided.collect())
    }

    /// The two rounds for an exponential `dv` times a sine or cosine `u`.
    fn twice<'a>(
        &mut self,
        record: &Record,
        u: &Expr,
        dv: &Expr,
    ) -> Option<(Sentence, Vec<Summand<'a>>, Expr)> {
        let (f, x) = (&record.integrand, &record.variable);
        let (v, du) = (antiderivative(dv, x)?, u.derivative(x));
        let w = antiderivative(&v, x)?;
        let share =
            Some(cancel(&(du.derivative(x) * &w / f))).filter(|share| !share.depends_on(x))?;
        let (constant, rest) = (-&du * &v).split_factors(x);
        let right =
            Formula::Sum(vec![(u * &v).into(), Formula::from(held(&rest, x)).scaled(&constant)]);
        self.chain.aside(Step::new(
            self.choice(record, u, dv, &v),
            [Formula::equation(held(f, x), right)],
        ));
        let reason = say!("Integrate by parts again, differentiating {}", &du);
        Some((reason, vec![Summand::Done(u * v), Summand::Done(-du * w)], share))
    }
}
