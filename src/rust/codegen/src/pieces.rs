//! Pieces and conditions as R calls, in which nothing fails where it is not needed.
//!
//! Arithmetic can at worst warn, so it is done at all points and keeps its shared parts. A sum, an
//! integral, an index or a user's function can fail, and is done only where its piece is taken.

use caracas_expr::{Expr, Form, Kind};

use crate::{Node, Translator, name_of};

impl Translator<'_> {
    pub(crate) fn piecewise(&mut self, args: &[Expr]) -> Node {
        let guarded = (2..args.len()).step_by(2).find(|place| self.needs_care(&args[place + 1]));
        let (first, later) = args.split_at(guarded.unwrap_or(args.len()));
        let rest = guarded.map(|_| [Form::Piecewise.apply(later), Expr::truth(true)]);
        let pieces = first.chunks(2).chain(rest.as_ref().map(|piece| &piece[..]));
        let pieces: Vec<Node> =
            self.tentatively(|own| pieces.map(|piece| own.piece(&piece[0], &piece[1])).collect());
        self.exported("Piecewise", pieces)
    }

    fn piece(&mut self, value: &Expr, condition: &Expr) -> Node {
        let operands = if self.needs_care(value) {
            let parameters = self.parameters(std::slice::from_ref(value), None);
            let function = self.lambda(&parameters, |inner| inner.formula(value));
            [vec![function, self.node(condition)], self.nodes(&parameters)].concat()
        } else {
            vec![self.node(value), self.node(condition)]
        };
        self.graph.call("list", operands)
    }

    /// `And` or `Or`. As in `i > 1 & y[i - 1] > 0`, the plain conditions may guard the others.
    pub(crate) fn connective(&mut self, form: &Form, args: &[Expr]) -> Node {
        let (guarded, plain): (Vec<_>, Vec<_>) =
            args.iter().cloned().partition(|part| self.needs_care(part));
        if guarded.is_empty() || plain.is_empty() {
            let conditions = self.nodes(args);
            let operator = if *form == Form::And { "&" } else { "|" };
            return self.chain(operator, conditions).expect("it has conditions");
        }
        let settled = Expr::from(i64::from(*form == Form::Or));
        let settles = match form {
            Form::Or => form.apply(plain),
            _ => Form::Not.apply([form.apply(plain)]),
        };
        let pieces =
            [self.piece(&settled, &settles), self.piece(&form.apply(guarded), &Expr::truth(true))];
        let sides = [self.exported("Piecewise", pieces), self.count(1)];
        self.graph.call("==", sides)
    }

    /// Whether computing an expression can fail.
    pub(crate) fn needs_care(&self, expr: &Expr) -> bool {
        expr.has_form()
            && expr.any(|node| match node.kind() {
                Kind::Form(Form::Indexed, args) => {
                    !self.names.samples.contains_key(&name_of(&args[0]))
                        && !args[1..].iter().all(Expr::is_numeric)
                }
                Kind::Form(Form::Undefined(_) | Form::Integral | Form::Derivative, _) => true,
                _ => node.as_binding().is_some() && !node.is_numeric(),
            })
    }
}
