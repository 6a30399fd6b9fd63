//! Sums and integrals that are left unevaluated, simplified by their linearity.

use caracas_algebra::distribute;
use caracas_expr::{Domain, Expr, Form, Kind};

use crate::parts::{grouped, map_kernels};
use crate::rational::rational_form;
use crate::size::shortest;

/// A sum or an integral.
struct Linear<'a> {
    form: &'a Form,
    body: &'a Expr,
    /// The variable, and the bounds if there are any.
    range: &'a [Expr],
}

impl Linear<'_> {
    fn of(expr: &Expr) -> Option<Linear<'_>> {
        match expr.kind() {
            Kind::Form(form @ (Form::Summation | Form::Integral), args) => {
                Some(Linear { form, body: &args[0], range: &args[1..] })
            }
            _ => None,
        }
    }

    /// The same operator on another body, with the constant factors outside.
    fn on(&self, body: &Expr) -> Expr {
        let (constant, varying) = body.split_factors(&self.range[0]);
        constant
            * match self.range {
                [_, lower, upper] if varying.is_one() && self.is_finite_sum() => upper - lower + 1,
                _ => self.form.apply([&[varying], self.range].concat()),
            }
    }

    /// Only these can be split without a look at convergence.
    fn is_finite_sum(&self) -> bool {
        *self.form == Form::Summation && !self.range.iter().any(Expr::has_non_finite)
    }
}

/// The shortest form that linearity gives.
pub(crate) fn linear_form(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    kernels.iter().find_map(Linear::of)?;
    let outside =
        map_kernels(expr, |kernel| Linear::of(kernel).map(|linear| linear.on(linear.body)));
    let apart = map_kernels(&outside, term_by_term);
    Some(shortest(rational_form(&outside), [rational_form(&apart), merged(&outside)]))
}

/// Splits each finite sum into a sum for each term, with the constant factors outside.
pub fn split_sums(expr: &Expr) -> Expr {
    expr.rewrite(term_by_term)
}

fn term_by_term(sum: &Expr) -> Option<Expr> {
    let linear = Linear::of(sum).filter(Linear::is_finite_sum)?;
    Some(Expr::sum(distribute(linear.body).terms().iter().map(|term| linear.on(term))))
}

/// Joins the terms of a sum that run over the same range.
fn merged(sum: &Expr) -> Expr {
    let terms = sum.terms();
    let keyed = terms.iter().map(|term| {
        let found = term.symbolic_factors().iter().find_map(|factor| {
            let (linear, scale) = (Linear::of(factor)?, term / factor);
            (!scale.mentions(&linear.range[0])).then_some((linear, scale))
        });
        (found.as_ref().map(|(linear, _)| (linear.form, linear.range)), (term, found))
    });
    Expr::sum(grouped(keyed).into_iter().map(|(_, group)| match &group[..] {
        [(_, Some((first, _))), _, ..] => {
            let parts = group.iter().filter_map(|(_, found)| found.as_ref());
            first.on(&rational_form(&Expr::sum(parts.map(|(linear, scale)| linear.body * scale))))
        }
        _ => Expr::sum(group.iter().map(|(term, _)| (*term).clone())),
    }))
}

/// Where the variable of a sum, a product or a definite integral lies, going by the bounds.
pub(crate) fn range_of(expr: &Expr) -> Option<Domain> {
    let (Kind::Form(form, _), [lower, upper]) = (expr.kind(), expr.as_binding()?.outside) else {
        return None;
    };
    let both = lower.domain() | upper.domain();
    // A sum with reversed bounds runs over the numbers between them.
    let is_upward = upper.is(Domain::EXTENDED_POSITIVE | Domain::ZERO);
    match form {
        Form::Integral if both.within(Domain::EXTENDED_POSITIVE | Domain::ZERO) => {
            Some(Domain::POSITIVE)
        }
        Form::Integral => both.within(Domain::EXTENDED_REAL).then_some(Domain::REAL),
        _ if !lower.is(Domain::INTEGER) => None,
        _ => [Domain::POSITIVE, Domain::NONNEGATIVE, Domain::REAL]
            .into_iter()
            .find(|&sign| lower.is(sign) && (sign == Domain::REAL || is_upward))
            .map(|sign| sign & Domain::INTEGER),
    }
}
