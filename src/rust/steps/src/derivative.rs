//! Derivatives by the sum, product, quotient, power and chain rules. Each line applies one rule to
//! every derivative that is still open.

use caracas_algebra::looks_zero;
use caracas_expr::{DisplayOrder, Domain, Expr, Kind};
use caracas_notation::Formula;
use caracas_pattern::Monomial;
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::{simplify, size};

use crate::chain::Chain;
use crate::step::say;
use crate::{Sentence, Step};

/// Nobody reads the working for a formula with more nodes.
const LARGEST: u32 = 150;
const TIDYING_WORK: u64 = 50 * MILLISECOND;

/// The working for the derivative of `f` by `x`.
pub fn derivative(f: &Expr, x: &Expr) -> Vec<Step> {
    let mut line = Formula::Derivative(f.clone(), x.clone());
    let (mut chain, result) = (Chain::new(line.clone()), f.derivative(x));
    if f.size() > LARGEST {
        chain.push(say!("The working is too long to show. The result is"), result);
        return chain.steps;
    }
    loop {
        let mut rules = Vec::new();
        line = advanced(&line, f, &mut rules);
        if rules.is_empty() {
            break;
        }
        chain.push(say!("Use ").listing(rules), line.clone());
    }
    chain.tidy(say!("Simplify"), &result);
    let shorter = attempt(TIDYING_WORK, || simplify(&result));
    if let Some(shorter) = shorter.filter(|shorter| size(shorter) < size(&result)) {
        chain.extend(shorter);
    }
    chain.steps
}

fn advanced(formula: &Formula, problem: &Expr, rules: &mut Vec<Sentence>) -> Formula {
    let mut each =
        |parts: &[Formula]| parts.iter().map(|part| advanced(part, problem, rules)).collect();
    match formula {
        Formula::Derivative(f, x) => {
            // A polynomial is taken apart only when it is the whole problem.
            let is_minor = f != problem
                && f.is_sum()
                && f.terms().iter().all(|term| Monomial::of(term, x).is_some());
            let (rule, formula) = match is_minor && f.depends_on(x) {
                true => (say!("the power rule"), f.derivative(x).into()),
                false => by_rule(f, x),
            };
            rules.push(rule);
            formula
        }
        Formula::Sum(terms) => Formula::Sum(spliced(each(terms), |term| match term {
            Formula::Sum(inner) => Some(inner),
            _ => None,
        })),
        Formula::Product(factors) => Formula::Product(spliced(each(factors), |part| match part {
            Formula::Product(inner) => Some(inner),
            _ => None,
        })),
        Formula::Negated(inner) => advanced(inner, problem, rules).negated(),
        Formula::Quotient(parts) => {
            Formula::quotient(advanced(&parts[0], problem, rules), parts[1].clone())
        }
        _ => formula.clone(),
    }
}

/// Drops the brackets of a sum in a sum, or of a product in a product.
fn spliced(parts: Vec<Formula>, inner: fn(&Formula) -> Option<&Vec<Formula>>) -> Vec<Formula> {
    parts.into_iter().flat_map(|part| inner(&part).cloned().unwrap_or_else(|| vec![part])).collect()
}

fn by_rule(f: &Expr, x: &Expr) -> (Sentence, Formula) {
    let open = |part: &Expr| Formula::Derivative(part.clone(), x.clone());
    let at_once = |rule: Sentence| (rule, f.derivative(x).into());
    if !f.depends_on(x) {
        return at_once(say!("the constant rule"));
    }
    let (constant, rest) = f.split_factors(x);
    let (base, exponent) = rest.as_power();
    if Monomial::of(f, x).is_some() {
        return at_once(say!("the power rule"));
    }
    if f.is_sum() {
        let term = |term: &Expr| match term.coefficient().is_negative() {
            true => open(&-term).negated(),
            false => open(term),
        };
        let terms = DisplayOrder::default().terms(f);
        return (say!("the sum rule"), Formula::Sum(terms.iter().map(term).collect()));
    }
    if rest.is_product() || rest.is_sum() {
        return match constant.is_one() {
            true => of_product(f, x),
            false => (say!("the constant multiple rule"), open(&rest).scaled(&constant)),
        };
    }
    if base.depends_on(x) && exponent.depends_on(x) {
        let rule = say!("logarithmic differentiation of {}", &rest);
        return (rule, Formula::Product(vec![f.into(), open(&(exponent * base.log()))]));
    }
    match composition(f, &rest, x) {
        Some((outer, inner)) => (
            say!("the chain rule with the inner function {}", &inner),
            Formula::Product(vec![outer.into(), open(&inner)]),
        ),
        None => at_once(say!("the derivative of {}", rest)),
    }
}

fn of_product(f: &Expr, x: &Expr) -> (Sentence, Formula) {
    let open = |part: &Expr| Formula::Derivative(part.clone(), x.clone());
    let factors = DisplayOrder::default().factors(f);
    let is_below = |factor: &Expr| factor.as_power().1.as_number().is_some_and(|n| n.is_negative());
    let (below, above): (Vec<_>, Vec<_>) = factors.iter().cloned().partition(is_below);
    if below.is_empty() || above.is_empty() {
        let term = |place: usize| {
            let mut parts: Vec<Formula> = factors.iter().map(Formula::from).collect();
            parts[place] = open(&factors[place]);
            Formula::Product(parts)
        };
        return (say!("the product rule"), Formula::Sum((0..factors.len()).map(term).collect()));
    }
    let (u, v) = (Expr::product(above), Expr::product(below.iter().map(Expr::recip)));
    let numerator = Formula::Sum(vec![
        Formula::Product(vec![open(&u), (&v).into()]),
        Formula::Product(vec![(&u).into(), open(&v)]).negated(),
    ]);
    (say!("the quotient rule"), Formula::quotient(numerator, v.powi(2)))
}

/// The outer derivative and the inner function of `f`, which is a constant times `kernel`.
fn composition(f: &Expr, kernel: &Expr, x: &Expr) -> Option<(Expr, Expr)> {
    let varying: Vec<&Expr> = kernel.children().filter(|child| child.depends_on(x)).collect();
    let [inner] = varying[..] else { return None };
    if inner == x || kernel.as_binding().is_some() || kernel.as_pieces().is_some() {
        return None;
    }
    let u = Expr::fresh_symbol("u", Domain::COMPLEX, &[f]);
    let outer = match kernel.kind() {
        Kind::Power(base, exponent) if base == inner => exponent * base.pow(&(exponent - 1)),
        _ => {
            let general = kernel.map_children(|arg| if arg == inner { &u } else { arg }.clone());
            general.derivative(&u).at(&u, inner)
        }
    };
    // The rule fails for what is not analytic, such as the real part.
    let error = &outer * inner.derivative(x) - kernel.derivative(x);
    (error.is_zero() || looks_zero(&error)).then(|| (outer * (f / kernel), inner.clone()))
}
