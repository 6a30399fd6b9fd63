//! Functions as R calls: base R's own where it has them, and otherwise those that caracas exports.

use caracas_algebra::of_reciprocal;
use caracas_expr::functions::Inverse;
use caracas_expr::{Expr, Function};

use crate::complex::has_i;
use crate::distributions::Tail;
use crate::{Node, Translator};

impl Translator<'_> {
    pub(crate) fn function(&mut self, function: Function, args: &[Expr]) -> Node {
        // Base R's special functions refuse complex numbers.
        let is_real = !self.is_complex || !args.iter().any(has_i);
        if let Some(node) = self.quantile(function, args) {
            return node;
        }
        if let Some(other) = in_other_terms(function, args, is_real) {
            return self.node(&other);
        }
        if let Some(node) = is_real.then(|| self.real_function(function, args)).flatten() {
            return node;
        }
        let name = function.definition().names.r;
        let operands = match args {
            [only] if self.is_complex && name.is_some() && leaves_reals(function, args) => {
                vec![self.complex(only)]
            }
            _ => self.nodes(args),
        };
        match name {
            Some(name) => self.graph.call(name, operands),
            None => self.exported(function.name(), operands),
        }
    }

    /// A function that base R has only for real arguments.
    fn real_function(&mut self, function: Function, args: &[Expr]) -> Option<Node> {
        let reversed: Vec<Expr> = args.iter().rev().cloned().collect();
        let (name, args) = match function {
            Function::Log => return Tail::normal(&args[0]).map(|tail| self.log_of_tail(&tail)),
            Function::Polygamma if args[0].is_zero() => ("digamma", &args[1..]),
            Function::Polygamma if args[0].is_one() => ("trigamma", &args[1..]),
            _ => (function.definition().names.real_r?, &reversed[..]),
        };
        let operands = self.nodes(args);
        Some(self.graph.call(name, operands))
    }
}

/// Whether this is an inverse function with a real branch point, beyond which R gives `NaN` unless
/// the argument is of type complex.
fn leaves_reals(function: Function, args: &[Expr]) -> bool {
    let definition = function.definition();
    matches!(definition.inverse, Inverse::Left(_))
        && !(definition.singularities)(args).markers.is_empty()
}

/// The same value by functions that R has for these arguments.
fn in_other_terms(function: Function, args: &[Expr], is_real: bool) -> Option<Expr> {
    let definition = function.definition();
    match (definition.inverse, of_reciprocal(function)) {
        (Inverse::OfReciprocal(other), _) => Some(other.call(args).recip()),
        (_, Some(other)) => Some(other.of(&args[0].recip())),
        _ => (definition.names.r_formula)(args, is_real),
    }
}
