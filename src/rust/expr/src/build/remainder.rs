//! Arithmetic with the remainder `O(bound)` of a series.

use caracas_arith::{Number, Rational};

use crate::{Expr, Form, Function};

impl Expr {
    /// Whether this is a remainder `O(...)`.
    pub fn is_remainder(&self) -> bool {
        self.args_of_form(&Form::Order).is_some()
    }
}

/// How fast a term vanishes at the point, comparable as a pair: `(p, -q)` for `h^p * log(h)^q`,
/// where `h` is the distance to the point. `None` for terms of any other shape.
fn smallness(term: &Expr, variable: &Expr, point: &Expr) -> Option<(Rational, Rational)> {
    let at_infinity = point.infinity_sign().is_some();
    let distance = if at_infinity { variable.clone() } else { variable - point };
    let (mut power, mut logarithms) = (Rational::ZERO, Rational::ZERO);
    for factor in term.symbolic_factors().iter().filter(|factor| factor.depends_on(variable)) {
        let (base, exponent) = factor.as_power();
        let exponent = exponent.as_rational()?;
        if *base == distance {
            power += if at_infinity { -exponent } else { exponent.clone() };
        } else if base.argument_of(Function::Log) == Some(&distance) {
            logarithms -= exponent;
        } else {
            return None;
        }
    }
    Some((power, logarithms))
}

/// Drops the summands that a remainder among them covers, and the remainders' coefficients.
pub(super) fn absorb(constant: &mut Number, terms: &mut Vec<(Expr, Number)>) {
    terms.dedup_by(|next, kept| next.0 == kept.0 && kept.0.is_remainder());
    let mut remainders = Vec::new();
    for (term, coefficient) in
        terms.iter_mut().filter(|(term, c)| term.is_remainder() && !c.is_zero())
    {
        *coefficient = Number::ONE;
        remainders.push(term.clone());
    }
    for remainder in remainders {
        let Some([bound, variable, point]) = remainder.args_of_form(&Form::Order) else { continue };
        let Some(threshold) = smallness(bound, variable, point) else { continue };
        let covers = |term: &Expr| {
            let term = match term.args_of_form(&Form::Order) {
                Some([bound, rest @ ..]) if rest == [variable.clone(), point.clone()] => bound,
                Some(_) => return false,
                None => term,
            };
            smallness(term, variable, point).is_some_and(|own| own >= threshold)
        };
        if covers(&Expr::one()) {
            *constant = Number::ZERO;
        }
        terms.retain(|(term, _)| *term == remainder || !covers(term));
    }
}

/// `O(bound * others)`, for a product with a remainder among its factors.
pub(super) fn multiply(factors: &[Expr]) -> Option<Expr> {
    let place = &factors.iter().find_map(|factor| factor.args_of_form(&Form::Order))?[1..];
    let bounds = factors.iter().map(|factor| match factor.args_of_form(&Form::Order) {
        Some(args) => (args[1..] == *place).then(|| args[0].clone()),
        None => (!factor.is_sum() || !factor.has_form()).then(|| factor.clone()),
    });
    let bound = Expr::product(bounds.collect::<Option<Vec<_>>>()?);
    Some(Form::Order.apply([bound, place[0].clone(), place[1].clone()]))
}
