//! Expressions as polynomials in one variable, with any expressions for coefficients.

use caracas_expr::{Expr, Kind};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;
use caracas_runtime::stack::descend;

use crate::{distribute, is_zero};

/// The coefficients of the powers of `variable`, from the 0th to the highest that does not vanish;
/// none for 0. `None` unless the expression is a polynomial in it as it stands.
pub fn coefficients(expr: &Expr, variable: &Expr) -> Option<Vec<Expr>> {
    if !is_polynomial(expr, variable) {
        return None;
    }
    let mut coefficients = dense(expr, variable);
    while coefficients.last().is_some_and(|last| is_zero(last) == Some(true)) {
        coefficients.pop();
    }
    Some(coefficients)
}

/// The polynomial with these coefficients, in ascending order.
pub fn from_coefficients(coefficients: &[Expr], variable: &Expr) -> Expr {
    Expr::sum(coefficients.iter().zip(0..).map(|(c, power)| c * variable.powi(power)))
}

/// Horner's nested form in each of the variables in turn. `None` unless this is a polynomial.
pub fn horner(expr: &Expr, variables: &[Expr]) -> Option<Expr> {
    let Some((first, others)) = variables.split_first() else { return Some(expr.clone()) };
    let coefficients = coefficients(expr, first)?;
    coefficients
        .iter()
        .rev()
        .try_fold(Expr::zero(), |sum, c| Some(sum * first + horner(c, others)?))
}

/// Whether `variable` occurs only in sums, products and positive whole powers.
pub fn is_polynomial(expr: &Expr, variable: &Expr) -> bool {
    !expr.any(|node| match node.kind() {
        Kind::Sum(_) | Kind::Product(_) => false,
        Kind::Power(_, exponent) if exponent.to_i64().is_some_and(|power| power > 0) => false,
        _ => node != variable && !node.is_named_as(variable) && node.depends_on(variable),
    })
}

fn dense(expr: &Expr, variable: &Expr) -> Vec<Expr> {
    if expr == variable || expr.is_named_as(variable) {
        return vec![Expr::zero(), Expr::one()];
    }
    if !expr.depends_on(variable) {
        return vec![expr.clone()];
    }
    descend(|| match expr.kind() {
        Kind::Sum(_) => {
            let terms = expr.terms();
            add_up(terms.iter().flat_map(|term| dense(term, variable).into_iter().enumerate()))
        }
        Kind::Power(base, exponent) => {
            let count = exponent.to_i64().expect("a polynomial has whole exponents") as usize;
            let base_coefficients = dense(base, variable);
            Limit::Size.require((base_coefficients.len() - 1).saturating_mul(count) as u64);
            if let [constant, slope] = &base_coefficients[..]
                && constant.is_zero()
            {
                return add_up([(count, slope.pow(exponent))]);
            }
            (1..count)
                .fold(base_coefficients.clone(), |power, _| multiply(&power, &base_coefficients))
        }
        _ => {
            let factors = expr.factors().into_iter().map(|factor| dense(&factor, variable));
            factors.reduce(|a, b| multiply(&a, &b)).expect("a product has factors")
        }
    })
}

fn multiply(a: &[Expr], b: &[Expr]) -> Vec<Expr> {
    let present = |list: &[Expr]| -> Vec<(usize, Expr)> {
        list.iter().cloned().enumerate().filter(|(_, c)| !c.is_zero()).collect()
    };
    let (a, b) = (present(a), present(b));
    let products = a.iter().flat_map(|(i, p)| b.iter().map(move |(j, q)| (i + j, p * q)));
    let product = add_up(products);
    // Repeated convolution would nest the coefficients ever deeper.
    if a.len() > 1 && b.len() > 1 { product.iter().map(distribute).collect() } else { product }
}

fn add_up(terms: impl IntoIterator<Item = (usize, Expr)>) -> Vec<Expr> {
    let mut by_power: Vec<Vec<Expr>> = vec![Vec::new()];
    for (power, coefficient) in terms.into_iter().filter(|(_, c)| !c.is_zero()) {
        spend(10);
        by_power.resize_with(by_power.len().max(power + 1), Vec::new);
        by_power[power].push(coefficient);
    }
    by_power.into_iter().map(Expr::sum).collect()
}
