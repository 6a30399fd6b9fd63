//! Rewriting whole expressions. Shared nodes are visited once.

use std::cell::RefCell;

use caracas_arith::Number;
use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use crate::{Expr, Kind};

type Recurse<'a> = &'a dyn Fn(&Expr) -> Expr;

impl Expr {
    /// The same kind of node, rebuilt from `change` applied to each of [`Expr::children`].
    pub fn map_children(&self, mut change: impl FnMut(&Expr) -> Expr) -> Expr {
        let mut new: Vec<Expr> = descend(|| self.children().map(&mut change).collect());
        if new.iter().zip(self.children()).all(|(new, old)| new.is_same_node(old)) {
            return self.clone();
        }
        match self.kind() {
            Kind::Sum(sum) => {
                let scaled = new.into_iter().zip(sum.terms.iter().map(|(_, c)| c.clone()));
                Expr::linear_combination(scaled.chain([(Expr::one(), sum.constant.clone())]))
            }
            Kind::Product(product) => {
                Expr::product(new.into_iter().chain([product.coefficient.clone().into()]))
            }
            Kind::Power(..) => new[0].pow(&new[1]),
            Kind::Call(function, _) => function.call(new),
            Kind::Form(form, old) => {
                // A form's variable can only be renamed.
                for place in form.symbol_places(old.len()) {
                    if new[place].as_symbol().is_none() {
                        new[place] = old[place].clone();
                    }
                }
                form.apply(new)
            }
            Kind::Number(_) | Kind::Constant(_) | Kind::Symbol(_) => {
                unreachable!("atoms have no children")
            }
        }
    }

    /// Rewrites from the leaves up: `rule` sees each node after its children were rewritten.
    pub fn rewrite(&self, rule: impl FnMut(&Expr) -> Option<Expr>) -> Expr {
        let rule = RefCell::new(rule);
        self.transform(|node, recurse| {
            let rebuilt = node.map_children(recurse);
            rule.borrow_mut()(&rebuilt).unwrap_or(rebuilt)
        })
    }

    /// Rewrites from the top down: where `rule` answers, the node is replaced and not entered.
    /// Bound variables get no special care; [`Expr::subs`] gives it.
    pub fn replace(&self, rule: impl FnMut(&Expr) -> Option<Expr>) -> Expr {
        let rule = RefCell::new(rule);
        self.transform(|node, recurse| {
            let replacement = rule.borrow_mut()(node);
            replacement.unwrap_or_else(|| node.map_children(recurse))
        })
    }

    /// A memoised recursion: `step` gets a node, and a function that transforms any other.
    pub fn transform(&self, step: impl Fn(&Expr, Recurse) -> Expr) -> Expr {
        transform(self, &step, &RefCell::default())
    }

    /// Applies `change` to every number, coefficients and exponents included.
    pub fn map_numbers(&self, change: impl Fn(&Number) -> Number) -> Expr {
        self.transform(|node, recurse| match node.kind() {
            Kind::Number(number) => change(number).into(),
            Kind::Sum(_) => Expr::sum(node.terms().iter().map(recurse)),
            Kind::Product(_) => Expr::product(node.factors().iter().map(recurse)),
            _ => node.map_children(recurse),
        })
    }

    /// Replaces each float, on its own, by a fraction. Solvers read theirs with `algebra::Floats`.
    pub fn rationalized(&self) -> Expr {
        if self.has_float() {
            self.map_numbers(|number| number.rationalized().into())
        } else {
            self.clone()
        }
    }
}

fn transform(
    node: &Expr,
    step: &dyn Fn(&Expr, Recurse) -> Expr,
    done: &RefCell<FxHashMap<Expr, Expr>>,
) -> Expr {
    if let Some((old, new)) = done.borrow().get_key_value(node) {
        // Handing back the very node lets its parent see that nothing changed.
        return if new.is_same_node(old) { node.clone() } else { new.clone() };
    }
    spend(5);
    let new = descend(|| step(node, &|other| transform(other, step, done)));
    done.borrow_mut().insert(node.clone(), new.clone());
    new
}
