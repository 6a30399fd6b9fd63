//! Relations and unevaluated operators as R calls. `R/runtime.R` has what they call.

use caracas_expr::{Expr, Form, Kind, Relation};
use caracas_notation::text;
use caracas_probability::in_pieces;

use crate::names::with_data_named;
use crate::{AtNan, Atom, Node, Translator, name_of};

/// Keeps the code shallow, however deeply sums and integrals nest.
const DEEPEST_NESTING: usize = 12;

impl Translator<'_> {
    pub(crate) fn form(&mut self, expr: &Expr, form: &Form, args: &[Expr]) -> Node {
        let is_finite_range = || !args[2..].iter().any(Expr::has_non_finite);
        match form {
            Form::Undefined(name) => self.plain_call(name, args),
            Form::Indexed => self.indexed(args),
            &Form::Relation(relation) => self.plain_call(operator(relation), args),
            Form::And | Form::Or => self.connective(form, args),
            Form::Not => self.plain_call("!", args),
            Form::Piecewise => self.piecewise(args),
            Form::Distribution(_) => self.own_call(expr),
            Form::OnSupport => self.on_support(args),
            Form::Order => self.graph.number(0.0),
            _ if self.nesting >= DEEPEST_NESTING => self.by_engine(expr),
            Form::Summation if is_finite_range() => self.over_range("sum_over", args),
            Form::IndexedProduct if is_finite_range() => self.over_range("prod_over", args),
            Form::Integral if args.len() == 4 => self.integral(&args[0], &args[1..]),
            Form::Integral => {
                let (body, variable) = (&args[0], &args[1]);
                let is_regular = |start: &Expr| !body.at(variable, start).has_non_finite();
                let start = (0..4).map(Expr::from).find(is_regular).unwrap_or_else(Expr::zero);
                self.integral(body, &[variable.clone(), start, variable.clone()])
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

    /// An integral, with the functions at whose zeros the integrand has its breakpoints.
    fn integral(&mut self, body: &Expr, range: &[Expr]) -> Node {
        let (variable, symbols) = (&range[0], body.free_symbols());
        let mut markers = in_pieces(body).breakpoint_markers(variable);
        // A marker from within an inner integral or sum has no value here.
        markers.retain(|marker| marker.free_symbols().iter().all(|own| symbols.contains(own)));
        // Between two close zeros of a marker lies one of its slope, which is easier to find.
        let slopes: Vec<Expr> = markers.iter().map(|marker| marker.derivative(variable)).collect();
        for slope in slopes {
            if slope.depends_on(variable) && !slope.has_form() && !markers.contains(&slope) {
                markers.push(slope);
            }
        }
        let is_opaque = |node: &Expr| {
            use Form::{IndexedProduct, Summation, Undefined};
            matches!(node.kind(), Kind::Form(Undefined(_) | Summation | IndexedProduct, _))
        };
        // The quadrature reads a `NaN` as a sign of cancellation nearby.
        let at_nan = std::mem::replace(&mut self.at_nan, AtNan::Nan);
        let operands = self.range_operands(std::slice::from_ref(body), range);
        let parameters = self.parameters(std::slice::from_ref(body), Some(variable));
        let arguments = [std::slice::from_ref(variable), &parameters].concat();
        let markers = self.lambda(&arguments, |inner| inner.list(&markers));
        self.at_nan = at_nan;
        let mut arguments: Vec<_> = operands.into_iter().map(|node| (None, node)).collect();
        arguments.push((Some("markers".into()), markers));
        let is_integral = |node: &Expr| node.args_of_form(&Form::Integral).is_some();
        if body.any(|node| is_opaque(node) && node.depends_on(variable)) {
            arguments.push((Some("search".into()), self.graph.finished(Atom::Logical(true))));
        } else if self.nesting == 0 && body.any(is_integral) {
            arguments.push((Some("search".into()), self.graph.finished(Atom::Missing)));
        }
        let function = self.export("integral_over");
        self.graph.apply(function, arguments)
    }

    fn list(&mut self, formulas: &[Expr]) -> Node {
        let items: Vec<Node> = formulas.iter().map(|formula| self.formula(formula)).collect();
        self.graph.call("list", items)
    }

    /// The symbols that a helper passes to a function for these bodies, besides its `variable`.
    /// Indexed symbols are not among them, since helpers take parameters one element at a time.
    pub(crate) fn parameters(&self, bodies: &[Expr], variable: Option<&Expr>) -> Vec<Expr> {
        let mut seen = self.names.indexed.clone();
        seen.extend(variable.map(name_of));
        let symbols = bodies.iter().flat_map(Expr::free_symbols);
        symbols.filter(|symbol| seen.insert(name_of(symbol))).collect()
    }

    /// `function(variable, parameters) body, lower, upper, parameters`, with several bodies in a
    /// list.
    pub(crate) fn range_operands(&mut self, bodies: &[Expr], range: &[Expr]) -> Vec<Node> {
        let parameters = self.parameters(bodies, Some(&range[0]));
        let function = self.lambda(&[&range[..1], &parameters].concat(), |inner| match bodies {
            [only] => inner.formula(only),
            _ => inner.list(bodies),
        });
        [vec![function], self.nodes(&range[1..]), self.nodes(&parameters)].concat()
    }

    /// What R has no method for goes back to the engine. Each element of the data becomes a
    /// variable there.
    fn by_engine(&mut self, expr: &Expr) -> Node {
        let binds = |datum: &Expr| {
            expr.any(|node| node.as_binding().is_some_and(|own| datum.mentions(own.variable)))
        };
        let is_datum = |node: &Expr| node.args_of_form(&Form::Indexed).is_some() && !binds(node);
        let (formula, data) = with_data_named(expr, is_datum);
        let operands = self.for_engine(&formula, &data);
        self.exported("value_at", operands)
    }

    /// A formula as text for the engine to parse, and the list of its symbols and `data`.
    pub(crate) fn for_engine(&mut self, formula: &Expr, data: &[(Expr, Expr)]) -> [Node; 2] {
        let mut symbols = formula.free_symbols();
        symbols.retain(|symbol| data.iter().all(|(own, _)| own != symbol));
        let plain = symbols.iter().map(|symbol| (symbol, symbol));
        let pairs = plain.chain(data.iter().map(|(symbol, datum)| (symbol, datum)));
        let values = pairs.map(|(own, value)| (Some(name_of(own)), self.node(value))).collect();
        let list = self.graph.name("list");
        [self.graph.finished(Atom::Text(text(formula))), self.graph.apply(list, values)]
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
