//! Indexed symbols as data. `R/data.R` has the checks that a function from `as_func()` calls.

use std::collections::BTreeMap;

use caracas_expr::{Domain, Expr, Form, Kind};

use super::{AtNan, Layout, Names, Node, Translator, name_of};
use crate::Code;

/// The vectors that occur only as `y[i]` with `i` running from 1 to one size, and that size.
pub(super) fn samples(expressions: &[Expr]) -> BTreeMap<String, Expr> {
    let mut sizes: BTreeMap<String, Vec<Expr>> = BTreeMap::new();
    let mut without_samples = |node: &Expr| {
        let Kind::Form(form @ (Form::Summation | Form::IndexedProduct), args) = node.kind() else {
            return None;
        };
        let mut hidden = |part: &Expr| match part.args_of_form(&Form::Indexed)? {
            [vector, index] if index.is_named_as(&args[1]) && args[2].is_one() => {
                sizes.entry(name_of(vector)).or_default().push(args[3].clone());
                Some(Expr::symbol(&format!("{}[{}]", name_of(vector), name_of(index))))
            }
            _ => None,
        };
        Some(form.apply([&[args[0].replace(&mut hidden)], &args[1..]].concat()))
    };
    let rest: Vec<Expr> = expressions.iter().map(|e| e.rewrite(&mut without_samples)).collect();
    let occurs = |test: &dyn Fn(&Expr) -> bool| rest.iter().any(|expr| expr.any(test));
    let is_known_at_once = |size: &Expr| {
        let binds = |node: &Expr| node.as_binding().is_some_and(|b| size.mentions(b.variable));
        !size.has_non_finite() && !size.has_form() && !occurs(&binds)
    };
    sizes.retain(|name, sizes| {
        let vector = Expr::symbol(name);
        let is_used_otherwise = occurs(&|node| node.is_named_as(&vector));
        sizes.iter().all(|size| *size == sizes[0])
            && is_known_at_once(&sizes[0])
            && !is_used_otherwise
    });
    sizes.into_iter().map(|(name, mut sizes)| (name, sizes.swap_remove(0))).collect()
}

/// The formula with a new symbol for each datum, and those symbols with their data.
pub(super) fn with_data_named(
    expr: &Expr,
    is_datum: impl Fn(&Expr) -> bool,
) -> (Expr, Vec<(Expr, Expr)>) {
    let mut data = Vec::new();
    let formula = expr.replace(|node| {
        is_datum(node).then(|| {
            let stem = format!("datum{}_", data.len() + 1);
            let symbol = Expr::fresh_symbol(&stem, Domain::COMPLEX, &[expr]);
            data.push((symbol.clone(), node.clone()));
            symbol
        })
    });
    (formula, data)
}

impl Names {
    /// The statements that check each sample against its size.
    pub fn sample_checks(&self) -> Vec<Code> {
        let check = |(name, size): (&String, &Expr)| {
            let mut translator = Translator::new(self, Layout::Formula);
            translator.at_nan = AtNan::Nan;
            let (vector, size) = (Code::Name(name.clone()), translator.formula(size));
            let size = Code::block(translator.statements(size));
            Code::call("<-", [vector.clone(), Code::call("as_sample", [vector, size])])
        };
        self.samples.iter().map(check).collect()
    }
}

impl Translator<'_> {
    pub(super) fn indexed(&mut self, args: &[Expr]) -> Node {
        let indices = self.nodes(&args[1..]);
        let index = if let [only] = indices[..] { only } else { self.graph.call("cbind", indices) };
        let access = match self.names.samples.contains_key(&name_of(&args[0])) {
            true => "observed",
            // In a piece, the condition may keep an index in range.
            false if self.names.is_function && !self.graph.is_tentative => "element",
            false => "[",
        };
        let vector = self.node(&args[0]);
        self.graph.call(access, [vector, index])
    }
}
