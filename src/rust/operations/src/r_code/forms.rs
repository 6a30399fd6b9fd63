//! Conditions, pieces and unevaluated operators as R calls. `R/runtime.R` has what they call.

use caracas_expr::{Expr, Form, Relation};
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

    fn indexed(&mut self, args: &[Expr]) -> Node {
        if args.len() == 2 {
            return self.plain_call("[", args);
        }
        let operands = [self.node(&args[0]), self.plain_call("cbind", &args[1..])];
        self.graph.call("[", operands)
    }

    fn piecewise(&mut self, args: &[Expr]) -> Node {
        let was_tentative = std::mem::replace(&mut self.graph.is_tentative, true);
        let pieces: Vec<Node> =
            args.chunks(2).map(|piece| self.plain_call("list", piece)).collect();
        self.graph.is_tentative = was_tentative;
        self.exported("Piecewise", pieces)
    }

    /// `helper(function(variable, parameters) body, lower, upper, parameters)`. Indexed symbols
    /// are not among the parameters, since the helper takes those one element at a time.
    fn over_range(&mut self, helper: &str, args: &[Expr]) -> Node {
        let (body, variable) = (&args[0], &args[1]);
        let mut parameters = body.free_symbols();
        parameters.retain(|symbol| {
            !symbol.is_named_as(variable) && !self.names.indexed.contains(&name_of(symbol))
        });
        let mut inner = Translator::new(self.names, Layout::Shared);
        inner.nesting = self.nesting + 1;
        let result = inner.formula(body);
        let names = std::iter::once(variable).chain(&parameters).map(name_of).collect();
        let function = Code::Function(names, Box::new(Code::block(inner.statements(result))));
        let operands =
            [vec![self.graph.finished(function)], self.nodes(&args[2..]), self.nodes(&parameters)];
        self.exported(helper, operands.concat())
    }

    /// What R has no method for goes back to the engine, as text that is parsed.
    fn by_engine(&mut self, expr: &Expr) -> Node {
        let symbols = expr.free_symbols();
        let values =
            symbols.iter().map(|symbol| (Some(name_of(symbol)), self.node(symbol))).collect();
        let list = self.graph.name("list");
        let operands =
            [self.graph.finished(Atom::Text(text(expr))), self.graph.apply(list, values)];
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
