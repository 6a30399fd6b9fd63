//! Plain symbols in place of what the solver need not look into.
//!
//! Unknowns such as `b[1]` or `f(x)` become symbols. So do held sums and integrals, once the
//! unknowns have been taken out of them, which solves a score equation for any sample size.

use caracas_algebra::{Hints, expand_with, factor};
use caracas_expr::{Domain, Expr, Form, Kind};
use caracas_simplify::split_sums;

use crate::check::depends_on_any;
use crate::{Rule, Step};

/// A problem in plain symbols.
pub(crate) struct StandIns {
    pub equations: Vec<Expr>,
    pub unknowns: Vec<Expr>,
    pub steps: Vec<Step>,
    /// Each symbol, and what it stands for.
    meanings: Vec<(Expr, Expr)>,
}

impl StandIns {
    /// `None` if an unknown such as `y[1]` may be among the terms of a sum over `y[i]`.
    pub fn new(equations: &[Expr], unknowns: &[Expr]) -> Option<StandIns> {
        let is_entangled = |node: &Expr| {
            let mut families =
                unknowns.iter().filter_map(|unknown| unknown.args_of_form(&Form::Indexed));
            node.as_binding().is_some_and(|sum| {
                families.any(|own| {
                    sum.body.any(|part| {
                        part.args_of_form(&Form::Indexed).is_some_and(|other| {
                            other[0] == own[0] && part.depends_on(sum.variable)
                        })
                    })
                })
            })
        };
        (!equations.iter().any(|equation| equation.has_form() && equation.any(is_entangled)))
            .then_some(())?;
        let mut problem = StandIns {
            equations: equations.to_vec(),
            unknowns: unknowns.to_vec(),
            steps: Vec::new(),
            meanings: Vec::new(),
        };
        problem.hide(|node, _| node.as_symbol().is_none() && unknowns.contains(node));
        let split: Vec<Expr> = problem
            .equations
            .iter()
            .map(|equation| separate(equation, &problem.unknowns))
            .collect();
        if split != problem.equations {
            problem.steps.push(Step::zeros(Rule::SplitSums, split.clone()));
            problem.equations = split;
        }
        problem.hide(|node, unknowns| is_opaque(node) && !depends_on_any(node, unknowns));
        Some(problem)
    }

    fn hide(&mut self, is_hidden: impl Fn(&Expr, &[Expr]) -> bool) {
        let (equations, unknowns) = (self.equations.clone(), self.unknowns.clone());
        let compound: Vec<Expr> =
            unknowns.iter().filter(|x| x.as_symbol().is_none()).cloned().collect();
        let meanings = &mut self.meanings;
        let mut dummy = |node: &Expr| {
            if let Some((symbol, _)) = meanings.iter().find(|(_, meaning)| meaning == node) {
                return symbol.clone();
            }
            let taken = equations.iter().chain(meanings.iter().map(|(symbol, _)| symbol));
            let taken: Vec<&Expr> = taken.chain(&unknowns).collect();
            let symbol = Expr::fresh_symbol("_s", node.domain() & Domain::COMPLEX, &taken);
            meanings.push((symbol.clone(), node.clone()));
            symbol
        };
        for expr in self.equations.iter_mut().chain(&mut self.unknowns) {
            *expr = expr.replace(|node| match node {
                _ if is_hidden(node, &unknowns) => Some(dummy(node)),
                // What is inside may depend on a bound variable.
                _ if node.as_binding().is_some() && !depends_on_any(node, &compound) => {
                    Some(node.clone())
                }
                _ => None,
            });
        }
    }

    /// An expression in the original terms.
    pub fn restore(&self, expr: &Expr) -> Expr {
        let meaning = |node: &Expr| self.meanings.iter().find(|(symbol, _)| symbol == node);
        expr.replace(|node| meaning(node).map(|(_, meaning)| meaning.clone()))
    }
}

fn is_opaque(node: &Expr) -> bool {
    use Form::{Derivative, Indexed, IndexedProduct, Integral, Limit, Subs, Summation, Undefined};
    matches!(
        node.kind(),
        Kind::Form(
            Summation
                | IndexedProduct
                | Integral
                | Derivative
                | Limit(_)
                | Subs
                | Indexed
                | Undefined(_),
            _
        )
    )
}

/// Takes the unknowns out of finite sums, where products and logarithms let them go.
fn separate(equation: &Expr, unknowns: &[Expr]) -> Expr {
    let holds_unknown = |node: &Expr| {
        node.args_of_form(&Form::Summation).is_some() && depends_on_any(node, unknowns)
    };
    let mut equation = equation.clone();
    let forced = Hints { log: true, power_exp: true, power_base: true, force: true, ..Hints::NONE };
    let rewrites: [&dyn Fn(&Expr) -> Expr; 3] =
        [&Expr::clone, &|body| expand_with(body, forced), &factor];
    for rewrite in rewrites {
        if equation.has_form() && equation.any(holds_unknown) {
            equation = split_sums(&equation.rewrite(|node| {
                let args = node.args_of_form(&Form::Summation).filter(|_| holds_unknown(node))?;
                Some(Form::Summation.apply([&[rewrite(&args[0])], &args[1..]].concat()))
            }));
        }
    }
    equation
}
