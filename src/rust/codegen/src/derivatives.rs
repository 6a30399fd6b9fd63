//! A value with its gradient and Hessian, arranged to take few passes over the data.

use caracas_expr::{Domain, Expr, Form};
use caracas_limits::differentiator;
use caracas_notation::text;
use caracas_probability::{differentiable, for_r_function, with_slopes};
use caracas_runtime::stack::descend;

use crate::complex::with_real_symbols;
use crate::{AtNan, Node, Translator, name_of};

/// What is differentiated by. For a whole vector it is an element, with symbols for indices.
struct Variable {
    expr: Expr,
    indices: Vec<Expr>,
}

/// A derivative, and the indices of the elements by which it was taken.
struct Slope {
    formula: Expr,
    indices: Vec<Expr>,
}

impl Slope {
    fn by(&self, variable: &Variable) -> Slope {
        let formula = differentiable(&self.formula);
        let formula = with_slopes(&match variable.expr.as_symbol() {
            Some(_) => differentiator(&variable.expr).of(&formula),
            None => formula.derivative(&variable.expr),
        });
        Slope { formula, indices: [&self.indices[..], &variable.indices].concat() }
    }
}

impl Translator<'_> {
    /// Each of `by` is a symbol, a whole vector or matrix, or one element such as `b[1]`.
    pub fn with_derivatives(&mut self, value: &Expr, by: &[Expr], with_hessian: bool) -> Node {
        let value = with_sums_joined(&with_real_symbols(value));
        let variables =
            |tag| by.iter().map(|by| self.variable(by, &value, tag)).collect::<Vec<_>>();
        let (columns, rows) = (variables('j'), variables('k'));
        let whole = Slope { formula: value.clone(), indices: Vec::new() };
        let mut slopes: Vec<Slope> = columns.iter().map(|variable| whole.by(variable)).collect();
        for column in (0..by.len()).filter(|_| with_hessian) {
            let lower: Vec<_> = rows[column..].iter().map(|row| slopes[column].by(row)).collect();
            slopes.extend(lower);
        }
        let formulas = slopes.iter().map(|slope| for_r_function(&slope.formula));
        let formulas = std::iter::once(value.clone()).chain(formulas);
        let formulas: Vec<Expr> = formulas.map(|formula| with_data_outside(&formula)).collect();
        let has_elements = columns.iter().any(|variable| !variable.indices.is_empty());
        self.share_sums(if has_elements { &formulas[..1] } else { &formulas });
        let mut parts = vec![self.formula(&formulas[0])];
        self.at_nan = AtNan::Slope;
        let write = |(slope, formula): (&Slope, &Expr)| match has_elements {
            true => self.lambda(&slope.indices, |inner| inner.formula(formula)),
            false => self.formula(formula),
        };
        let nodes: Vec<Node> = slopes.iter().zip(&formulas[1..]).map(write).collect();
        let (gradient, hessian) = nodes.split_at(by.len());
        if has_elements {
            let arrays = by.iter().zip(&columns).filter(|(_, own)| !own.indices.is_empty());
            let arrays: Vec<Expr> = arrays.map(|(array, _)| array.clone()).collect();
            let values = self.nodes(&arrays);
            parts.push(self.labelled(&arrays, &values));
        }
        parts.push(self.labelled(by, gradient));
        parts.extend(with_hessian.then(|| self.call("list", hessian, &[])));
        let helper = if has_elements { "with_element_derivatives" } else { "with_derivatives" };
        self.call(helper, &parts, &[])
    }

    fn variable(&self, by: &Expr, value: &Expr, tag: char) -> Variable {
        let is_element =
            |node: &Expr| node.args_of_form(&Form::Indexed).is_some_and(|of| of[0].is_named_as(by));
        let rank = value.find(is_element).first().map_or(0, |own| own.children().count() - 1);
        let index = |place| format!("{}{tag}{place}", self.names.prefix);
        let indices: Vec<Expr> =
            (1..=rank).map(|place| Expr::symbol_in(&index(place), Domain::INTEGER)).collect();
        let element = || Form::Indexed.apply([std::slice::from_ref(by), &indices].concat());
        Variable { expr: if rank == 0 { by.clone() } else { element() }, indices }
    }

    /// A list of calls, named after variables.
    fn labelled(&mut self, variables: &[Expr], nodes: &[Node]) -> Node {
        let label = |own: &Expr| if own.as_symbol().is_some() { name_of(own) } else { text(own) };
        let items = variables.iter().zip(nodes).map(|(own, &node)| (Some(label(own)), node));
        let list = self.graph.name("list");
        self.graph.apply(list, items.collect())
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
