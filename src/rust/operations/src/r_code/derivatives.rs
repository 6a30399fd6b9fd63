//! A value with its gradient and Hessian, arranged to take few passes over the data.

use caracas_expr::{Domain, Expr, Form};
use caracas_number::stack::descend;
use caracas_statistics::for_derivatives;

use super::{Node, Translator, name_of};

impl Translator<'_> {
    /// Numerical methods vary their parameters over the real numbers, where `abs()` has a derivative.
    pub fn with_derivatives(&mut self, value: &Expr, by: &[String], with_hessian: bool) -> Node {
        let plain =
            value.free_symbols().into_iter().filter(|symbol| symbol.domain() == Domain::COMPLEX);
        let reals: Vec<_> = plain
            .map(|symbol| (symbol.clone(), Expr::symbol_in(&name_of(&symbol), Domain::REAL)))
            .collect();
        let variables: Vec<Expr> = by.iter().map(|name| Expr::symbol(name)).collect();
        let value = with_sums_joined(&value.subs(&reals));
        let formula = for_derivatives(&value);
        let gradient: Vec<Expr> =
            variables.iter().map(|variable| formula.derivative(variable)).collect();
        let columns = if with_hessian { by.len() } else { 0 };
        let lower = (0..columns).flat_map(|column| (column..columns).map(move |row| (row, column)));
        let lower = lower.map(|(row, column)| gradient[column].derivative(&variables[row]));
        let formulas = std::iter::once(value).chain(gradient.iter().cloned()).chain(lower);
        let formulas: Vec<Expr> = formulas.map(|formula| with_data_outside(&formula)).collect();
        self.share_sums(&formulas);
        let nodes: Vec<Node> = formulas.iter().map(|formula| self.formula(formula)).collect();
        let (slopes, curvatures) = nodes[1..].split_at(by.len());
        let named: Vec<_> = by.iter().map(String::as_str).zip(slopes.iter().copied()).collect();
        let mut parts = vec![nodes[0], self.call("list", &[], &named)];
        parts.extend(with_hessian.then(|| self.call("list", curvatures, &[])));
        self.call("with_derivatives", &parts, &[])
    }
}

/// Takes `a*Sum(f) + b*Sum(g)` as `Sum(a*f + b*g)`, so that a score sums residuals.
fn with_sums_joined(value: &Expr) -> Expr {
    let mut groups: Vec<(Vec<Expr>, Vec<Expr>)> = Vec::new();
    let mut others = Vec::new();
    for term in value.terms() {
        let Some((body, range)) = as_one_sum(&term) else {
            others.push(term);
            continue;
        };
        match groups.iter_mut().find(|(known, _)| known == range) {
            Some((_, bodies)) => bodies.push(body),
            None => groups.push((range.to_vec(), vec![body])),
        }
    }
    let sum = |(range, bodies)| Form::Summation.apply([vec![Expr::sum(bodies)], range].concat());
    Expr::sum(groups.into_iter().map(sum).chain(others))
}

/// The body and range of a finite sum, with its cofactor inside if that is cheap.
fn as_one_sum(term: &Expr) -> Option<(Expr, &[Expr])> {
    term.symbolic_factors().iter().find_map(|factor| {
        let (body, range) = factor.args_of_form(&Form::Summation)?.split_first()?;
        let cofactor = term / factor;
        let is_cheap = cofactor.symbolic_factors().iter().all(|f| f.as_symbol().is_some());
        let is_finite = !range.iter().any(Expr::has_non_finite);
        (is_cheap && is_finite && !cofactor.mentions(&range[0])).then(|| (cofactor * body, range))
    })
}

/// The chain rule leaves a regressor in several terms. Outside, it leaves a factor to be shared.
fn with_data_outside(formula: &Expr) -> Expr {
    if let Some([body, range @ ..]) = formula.args_of_form(&Form::Summation) {
        return Form::Summation.apply([&[with_data_outside(body)], range].concat());
    }
    if let Some(collected) = descend(|| collected(formula)) {
        return collected;
    }
    let inside = |part: &Expr| if part.has_form() { with_data_outside(part) } else { part.clone() };
    let is_arithmetic = formula.is_sum() || formula.is_product();
    if is_arithmetic { formula.map_children(inside) } else { formula.clone() }
}

/// A sum with a symbol that all its terms share taken out, or an indexed one that several share.
fn collected(sum: &Expr) -> Option<Expr> {
    let terms = Some(sum.terms()).filter(|terms| terms.len() > 1)?;
    let count =
        |datum: &Expr| terms.iter().filter(|t| t.symbolic_factors().contains(datum)).count();
    let is_indexed = |factor: &Expr| factor.as_power().0.args_of_form(&Form::Indexed).is_some();
    let symbols = terms[0].symbolic_factors().iter();
    let common =
        symbols.filter(|f| f.as_power().0.as_symbol().is_some() && count(f) == terms.len());
    let indexed = terms.iter().flat_map(Expr::symbolic_factors).filter(|f| is_indexed(f));
    let datum = common.chain(indexed).max_by_key(|f| count(f)).filter(|f| count(f) > 1)?;
    let (with, without): (Vec<_>, Vec<_>) =
        terms.iter().cloned().partition(|term| term.symbolic_factors().contains(datum));
    let cofactor = Expr::sum(with.iter().map(|term| term / datum));
    let sign = if sum.contains(&-&cofactor) { -1 } else { 1 };
    let product = datum * sign * with_data_outside(&(cofactor * sign));
    Some(product + with_data_outside(&Expr::sum(without)))
}
