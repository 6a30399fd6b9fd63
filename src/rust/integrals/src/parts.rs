//! Integration by parts. The factor to differentiate is a logarithm, an inverse function or a
//! special function if there is one, and otherwise a polynomial.

use std::cmp::Reverse;
use std::sync::Arc;

use caracas_algebra::{coefficients, distribute, is_polynomial};
use caracas_expr::{DisplayOrder, Domain, Expr, Function::*};
use caracas_pattern::slope;

use crate::fractions::with_short_fractions;
use crate::search::{Search, Solution};
use crate::shape::{
    calls, grouped, is_hyperbolic, is_inverse, is_rational, is_trigonometric,
    is_worth_differentiating, kernels, radicals, simplifies, times_terms,
};
use crate::step::{Rule, Step};
use crate::trigonometric::normal_form;
use crate::{inverse, tidy};

/// From this degree on, parts are repeated in one step.
const TABULAR_DEGREE: usize = 3;

fn is_transcendental(expr: &Expr, x: &Expr) -> bool {
    expr.any(|node| calls(node, simplifies) && node.depends_on(x))
}

pub fn integrate(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (simplifying, _) = f.partition_factors(|factor| is_worth_differentiating(factor, x));
    if simplifying.is_one() {
        return of_polynomial(search, f);
    }
    let mut choices = DisplayOrder::default().factors(&simplifying);
    // Differentiating a polylogarithm beside a logarithm would raise the logarithm's power.
    let is_polylogarithm = |factor: &Expr| factor.as_power().0.argument_of(Polylog).is_some();
    choices.sort_by_key(|choice| (is_polylogarithm(choice), Reverse(choice.size())));
    if choices.len() > 1 && !choices.iter().any(is_polylogarithm) {
        choices.insert(0, simplifying);
    }
    choices.iter().find_map(|u| once(search, f, u))
}

fn of_polynomial(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (u, dv) = f.partition_factors(|factor| is_polynomial(factor, x));
    let hidden =
        dv.replace(|node| is_periodic(node, x).then(|| Expr::dummy("hidden", Domain::COMPLEX)));
    if u.is_one() || hidden.depends_on(x) {
        return None;
    }
    let is_closed = |factor: &Expr| {
        factor.as_power().1.depends_on(x) || calls(factor, |f| matches!(f, Sin | Cos | Sinh | Cosh))
    };
    let degree = coefficients(&u, x)?.len().saturating_sub(1);
    if degree >= TABULAR_DEGREE && dv.symbolic_factors().iter().all(is_closed) {
        return repeatedly(search, &u, &dv);
    }
    // Differentiating the polynomial would only lead back from a logarithm, so that part stays.
    let v = &search.integrate(&dv)?.result;
    let (logarithms, plain): (Vec<_>, Vec<_>) =
        v.terms().into_iter().partition(|term| is_transcendental(term, x));
    if logarithms.is_empty() {
        return once(search, f, &u);
    }
    let plain = Some(Expr::sum(plain)).filter(|plain| !plain.is_zero())?;
    let kept = normal_form(&Expr::sum(logarithms).derivative(x), x)?;
    let remainder = &u * kept - times_terms(&u.derivative(x), &plain);
    search.reduced(times_terms(&u, &plain), &remainder)
}

/// Whether this is an exponential, trigonometric or hyperbolic function of a linear argument.
fn is_periodic(node: &Expr, x: &Expr) -> bool {
    match (node.as_call(), node.as_power()) {
        (Some((function, args)), _) => {
            let is_sinusoid = is_trigonometric(function) || is_hyperbolic(function);
            is_sinusoid && slope(&args[0], x).is_some()
        }
        (None, (base, exponent)) => !base.depends_on(x) && slope(exponent, x).is_some(),
    }
}

fn once(search: &Search, f: &Expr, u: &Expr) -> Option<Solution> {
    let (x, dv) = (&search.x, f / u);
    let first = search.integrate(&dv)?;
    let is_special = |node: &Expr| calls(node, |g| simplifies(g) && !is_inverse(g) && g != Log);
    if first.result.any(|node| is_special(node) && !f.contains(node)) && !f.any(is_special) {
        return None;
    }
    let (v, du) = (tidy::regrouped(&first.result, x), with_short_fractions(&u.derivative(x), x));
    // With a second such function in `v`, the inverse function is better made the variable.
    let is_second =
        |node: &Expr| calls(node, simplifies) && node.depends_on(x) && !u.contains(node);
    if calls(u.as_power().0, is_inverse)
        && v.any(is_second)
        && !radicals(&(&dv * &du), x).is_empty()
        && let Some(solution) = inverse::of_kernel(search, f)
    {
        return Some(solution);
    }
    let groups = grouped(
        v.terms().iter().map(|term| term.partition_factors(|part| is_transcendental(part, x))),
    );
    let terms = groups.iter().flat_map(|(kernel, rest)| {
        let product = with_short_fractions(&(kernel * rest * &du), x);
        let is_split = rest.is_sum() && !is_rational(rest, x) && kernels(&du, x).is_empty();
        if is_split { times_terms(&(kernel * &du), rest).terms() } else { vec![product] }
    });
    let (cyclic, others): (Vec<_>, Vec<_>) = terms.partition(|term| term.split_factors(x).1 == *f);
    let second = search.integrate(&Expr::sum(others))?;
    let result = product_terms(u, &groups) - &second.result;
    let (u, steps) = (u.clone(), vec![first, second]);
    if cyclic.is_empty() {
        return Some(Solution { rule: Rule::Parts { u, dv }, result, steps });
    }
    let share = Some(1 + Expr::sum(cyclic.iter().map(|term| term / f))).filter(|s| !s.is_zero())?;
    let result = times_terms(&share.recip(), &result);
    Some(Solution { rule: Rule::CyclicParts { u, dv }, result, steps })
}

fn product_terms(u: &Expr, groups: &[(Expr, Expr)]) -> Expr {
    Expr::sum(groups.iter().map(|(kernel, rest)| times_terms(&(u * kernel), rest)))
}

fn repeatedly(search: &Search, u: &Expr, dv: &Expr) -> Option<Solution> {
    let (mut factor, mut integral) = (u.clone(), dv.clone());
    let (mut terms, mut steps): (Vec<Expr>, Vec<Arc<Step>>) = (Vec::new(), Vec::new());
    while !factor.is_zero() {
        let step = search.integrate(&integral)?;
        integral = distribute(&step.result);
        terms.push(times_terms(&factor, &integral));
        factor = -factor.derivative(&search.x);
        steps.push(step);
    }
    let rule = Rule::RepeatedParts { u: u.clone(), dv: dv.clone() };
    Some(Solution { rule, result: Expr::sum(terms), steps })
}
