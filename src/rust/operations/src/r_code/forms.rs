//! Conditions, pieces and unevaluated operators as R calls. `R/runtime.R` has what they call.

use caracas_expr::{Expr, Form, Kind, Relation};
use caracas_notation::text;

use super::{Layout, Node, Translator, name_of};
use crate::{Atom, Code};

/// Keeps the code shallow, however deeply sums and integrals nest.
const DEEPEST_NESTING: usize = 12;

impl Translator<'_> {
    pub(super) fn form(&mut self, expr: &Expr, form: &Form, args: &[Expr]) -> Node {
        let is_finite_range = || !args[2..].iter().any(Expr::has_non_finite);
        match form {
            Form::Undefined(name) => self.plain_call(name, args),
            Form::Indexed => self.indexed(args),
            &Form::Relation(relation) => self.plain_call(operator(relation), args),
            Form::And | Form::Or => {
                let conditions = self.nodes(args);
                self.chain(if *form == Form::And { "&" } else { "|" }, conditions)
                    .expect("it has conditions")
            }
            Form::Not => self.plain_call("!", args),
            Form::Piecewise => self.piecewise(args),
            Form::Distribution(_) => self.own_call(expr),
            Form::OnSupport => self.on_support(args),
            Form::Order => self.graph.number(0.0),
            _ if self.nesting >= DEEPEST_NESTING => self.by_engine(expr),
            Form::Summation if is_finite_range() => self.over_range("sum_over", args),
            Form::Multiplication if is_finite_range() => self.over_range("prod_over", args),
            Form::Integral if args.len() == 4 => self.over_range("integral_over", args),
            Form::Integral => {
                let (body, variable) = (&args[0], &args[1]);
                let is_regular = |start: &Expr| !body.at(variable, start).has_non_finite();
                let start = (0..4).map(Expr::from).find(is_regular).unwrap_or_else(Expr::zero);
                self.over_range(
                    "integral_over",
                    &[body.clone(), variable.clone(), start, variable.clone()],
                )
            }
            _ => match expr.to_f64() {
                Some(value) => self.graph.number(value),
                None => self.by_engine(expr),
            },
        }
    }

    fn plain_call(&mut self, name: &str, args: &[Expr]) -> Node {
        let operands = self.nodes(args);
        self.graph.call(name, operands)
    }

    fn piecewise(&mut self, args: &[Expr]) -> Node {
        let was_tentative = std::mem::replace(&mut self.graph.is_tentative, true);
        let pieces: Vec<Node> =
            args.chunks(2).map(|piece| self.plain_call("list", piece)).collect();
        self.graph.is_tentative = was_tentative;
        self.exported("Piecewise", pieces)
    }

    /// Takes the sums over one range in a single pass, in which their terms share what they can.
    pub fn share_sums(&mut self, expressions: &[Expr]) {
        let mut groups: Vec<(Vec<Expr>, Vec<Expr>)> = Vec::new();
        let mut gather = |node: &Expr| {
            if let Some([body, range @ ..]) = node.args_of_form(&Form::Summation) {
                match groups.iter_mut().find(|(known, _)| known == range) {
                    _ if range.iter().any(Expr::has_non_finite) => {}
                    Some((_, bodies)) if bodies.contains(body) => {}
                    Some((_, bodies)) => bodies.push(body.clone()),
                    None => groups.push((range.to_vec(), vec![body.clone()])),
                }
            }
            (!node.has_form() || matches!(node.kind(), Kind::Form(..))).then(|| node.clone())
        };
        expressions.iter().for_each(|expr| drop(expr.replace(&mut gather)));
        for (range, bodies) in groups.iter().filter(|(_, bodies)| bodies.len() > 1) {
            let operands = [vec![self.count(bodies.len())], self.range_operands(bodies, range)];
            let totals = self.graph.call("sums_over", operands.concat());
            for (place, body) in bodies.iter().enumerate() {
                let sum = Form::Summation.apply([std::slice::from_ref(body), range].concat());
                let place = self.count(place + 1);
                let total = self.graph.call("[[", [totals, place]);
                self.known.insert((sum, false), total);
            }
        }
    }

    fn over_range(&mut self, helper: &str, args: &[Expr]) -> Node {
        let operands = self.range_operands(&args[..1], &args[1..]);
        self.exported(helper, operands)
    }

    /// `function(variable, parameters) body, lower, upper, parameters`, with several bodies in a
    /// list. Indexed symbols are not parameters, since helpers take those one element at a time.
    fn range_operands(&mut self, bodies: &[Expr], range: &[Expr]) -> Vec<Node> {
        let (variable, mut seen) = (&range[0], self.names.indexed.clone());
        seen.insert(name_of(variable));
        let symbols = bodies.iter().flat_map(Expr::free_symbols);
        let parameters: Vec<Expr> = symbols.filter(|symbol| seen.insert(name_of(symbol))).collect();
        let mut inner = Translator::new(self.names, Layout::Shared);
        inner.nesting = self.nesting + 1;
        let results: Vec<Node> = bodies.iter().map(|body| inner.formula(body)).collect();
        let result =
            if let [only] = results[..] { only } else { inner.graph.call("list", results) };
        let names = std::iter::once(variable).chain(&parameters).map(name_of).collect();
        let function = Code::Function(names, Box::new(Code::block(inner.statements(result))));
        [vec![self.graph.finished(function)], self.nodes(&range[1..]), self.nodes(&parameters)]
            .concat()
    }

    /// What R has no method for goes back to the engine, as text that is parsed. Each element of
    /// the data becomes a variable there.
    fn by_engine(&mut self, expr: &Expr) -> Node {
        let binds = |datum: &Expr| {
            expr.any(|node| node.as_binding().is_some_and(|own| datum.mentions(own.variable)))
        };
        let (mut formula, mut data) = (expr.clone(), Vec::new());
        for datum in expr.find(|node| node.args_of_form(&Form::Indexed).is_some() && !binds(node)) {
            let symbol = Expr::fresh_symbol("datum", datum.domain(), &[expr, &formula]);
            formula = formula.replace(|node| (*node == datum).then(|| symbol.clone()));
            data.push((symbol, datum));
        }
        let value = |symbol: &Expr| {
            let datum = data.iter().find(|(own, _)| own == symbol).map(|(_, datum)| datum);
            (Some(name_of(symbol)), self.node(datum.unwrap_or(symbol)))
        };
        let values = formula.free_symbols().iter().map(value).collect();
        let list = self.graph.name("list");
        let operands =
            [self.graph.finished(Atom::Text(text(&formula))), self.graph.apply(list, values)];
        self.exported("value_at", operands)
    }
}

fn operator(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "==",
        Relation::Unequal => "!=",
        Relation::Less => "<",
        Relation::LessEqual => "<=",
        Relation::Greater => ">",
        Relation::GreaterEqual => ">=",
    }
}
