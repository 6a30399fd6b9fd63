//! Definite integrals, by the fundamental theorem of calculus.

use caracas_algebra::{is_zero, looks_zero};
use caracas_expr::{Direction, Domain, Expr, Form};
use caracas_integrals::worked_antiderivative;
use caracas_limits::{Method, limit_with_method};
use caracas_notation::Formula;

use super::worked;
use crate::Step;
use crate::chain::Chain;
use crate::step::say;

/// The working for the integral of `f` from `lower` to `upper`, whose value is known. The bounds
/// are put into the antiderivative only if that gives the value.
pub fn definite_integral(
    f: &Expr,
    x: &Expr,
    [lower, upper]: [&Expr; 2],
    value: &Expr,
) -> Vec<Step> {
    let problem = Form::Integral.apply([f, x, lower, upper].map(Expr::clone));
    if *value == problem {
        return vec![Step::new(say!("No closed form was found for"), [problem.into()])];
    }
    let mut chain = Chain::new(problem);
    let Some(record) = worked_antiderivative(f, x) else {
        let reason = "No antiderivative was found. The value comes from methods for definite \
                      integrals that are not for a classroom";
        chain.push(say!(reason), value);
        return chain.steps;
    };
    let mut first = worked(&record);
    first.tidy(say!("Simplify the antiderivative"), &record.result);
    let (primitive, x) = (&record.result, &record.variable);
    let sides = match (upper - lower).is(Domain::EXTENDED_NEGATIVE) {
        true => [Direction::Left, Direction::Right],
        false => [Direction::Right, Direction::Left],
    };
    let ends = End::new(primitive, x, lower, sides[0]).zip(End::new(primitive, x, upper, sides[1]));
    match ends {
        Some((start, end)) if agree(&(&end.value - &start.value), value) => {
            let between = Formula::Between(primitive.clone(), lower.clone(), upper.clone());
            chain.push(say!("Put in the bounds, by the fundamental theorem of calculus"), between);
            if start.limit.is_some() || end.limit.is_some() {
                let reason = say!("Where a bound cannot be put in, take the limit");
                chain.push(reason, Formula::Sum(vec![end.shown(), start.shown().negated()]));
            }
            chain
                .extend(Formula::Sum(vec![end.value.into(), Formula::from(start.value).negated()]));
            if !chain.ends_in(&value.into()) {
                chain.extend(value);
            }
        }
        _ if value.as_pieces().is_some() => chain
            .push(say!("Take the limits at the bounds, for each case of the parameters"), value),
        Some((start, end)) if (&end.value - &start.value).is_numeric() => {
            let reason = "The antiderivative is not continuous between the bounds, so they cannot \
                          just be put in. Split the interval at its breaks, and add the parts";
            chain.push(say!(reason), value)
        }
        _ => {
            let reason = "The bounds cannot just be put in. With limits at the bounds and at any \
                          breaks between them, the value is";
            chain.push(say!(reason), value)
        }
    }
    [first.steps, chain.steps].concat()
}

/// The antiderivative at a bound.
struct End {
    value: Expr,
    /// The limit, if one had to be taken.
    limit: Option<Formula>,
}

impl End {
    fn new(primitive: &Expr, x: &Expr, bound: &Expr, side: Direction) -> Option<End> {
        let direct = primitive.at(x, bound);
        if !bound.has_non_finite() && !direct.has_non_finite() && !primitive.has_form() {
            return Some(End { value: direct, limit: None });
        }
        let (outcome, method) = limit_with_method(primitive, x, bound, side);
        let limit = (method != Method::Substitution)
            .then(|| Formula::Limit(Box::new(primitive.into()), x.clone(), bound.clone(), side));
        Some(End { value: outcome.value()?, limit })
    }

    fn shown(&self) -> Formula {
        self.limit.clone().unwrap_or_else(|| (&self.value).into())
    }
}

fn agree(a: &Expr, b: &Expr) -> bool {
    const ROUNDING: f64 = 1e-10;
    let gap = a - b;
    let is_rounding = || {
        let (gap, size) = (gap.to_f64()?, b.to_f64()?);
        Some(gap.abs() <= ROUNDING * size.abs())
    };
    a == b
        || !gap.has_non_finite()
            && (is_zero(&gap).unwrap_or_else(|| looks_zero(&gap))
                || gap.has_float() && is_rounding() == Some(true))
}
