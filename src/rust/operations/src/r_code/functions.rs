//! Functions as R calls: base R's own where it has them, and otherwise those that caracas exports.

use caracas_expr::{Expr, Function};

use super::complex::has_i;
use super::distributions::Tail;
use super::{Node, Translator};

impl Translator<'_> {
    pub(super) fn function(&mut self, function: Function, args: &[Expr]) -> Node {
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
        let has_cut =
            [Function::Log, Function::Asin, Function::Acos, Function::Acosh, Function::Atanh];
        let operands = match args {
            [only] if self.is_complex && has_cut.contains(&function) => vec![self.complex(only)],
            _ => self.nodes(args),
        };
        match function.definition().r_name {
            Some(name) if is_real || function != Function::LogGamma => {
                self.graph.call(name, operands)
            }
            _ => self.exported(function.name(), operands),
        }
    }

    /// A function that base R has under another name or order of arguments.
    fn real_function(&mut self, function: Function, args: &[Expr]) -> Option<Node> {
        let reversed: Vec<Expr> = args.iter().rev().cloned().collect();
        let (name, args) = match function {
            Function::Log => return Tail::normal(&args[0]).map(|tail| self.log_of_tail(&tail)),
            Function::Min => ("pmin", args),
            Function::Max => ("pmax", args),
            Function::Polygamma if args[0].is_zero() => ("digamma", &args[1..]),
            Function::Polygamma if args[0].is_one() => ("trigamma", &args[1..]),
            Function::Polygamma => ("psigamma", &reversed[..]),
            Function::BesselI => ("besselI", &reversed[..]),
            Function::BesselJ => ("besselJ", &reversed[..]),
            Function::BesselK => ("besselK", &reversed[..]),
            Function::BesselY => ("besselY", &reversed[..]),
            _ => return None,
        };
        let operands = self.nodes(args);
        Some(self.graph.call(name, operands))
    }
}

/// The same value by functions that R has for these arguments.
fn in_other_terms(function: Function, args: &[Expr], is_real: bool) -> Option<Expr> {
    let x = &args[0];
    let gamma = |x: Expr| Function::Gamma.of(&x);
    let is_fraction = |k: &Expr| k.is_numeric() && k.as_integer().is_none();
    Some(match function {
        Function::Cot => Function::Tan.of(x).recip(),
        Function::Frac if is_real => x - Function::Floor.of(x),
        Function::Sec => x.cos().recip(),
        Function::Csc => x.sin().recip(),
        Function::Coth => Function::Tanh.of(x).recip(),
        Function::Sech => x.cosh().recip(),
        Function::Csch => x.sinh().recip(),
        Function::Acot => x.recip().atan(),
        Function::Asec => Function::Acos.of(&x.recip()),
        Function::Acsc => Function::Asin.of(&x.recip()),
        Function::Acoth => Function::Atanh.of(&x.recip()),
        Function::Asech => Function::Acosh.of(&x.recip()),
        Function::Acsch => Function::Asinh.of(&x.recip()),
        // `choose()` would round the fraction.
        Function::Binomial if !is_real || is_fraction(&args[1]) => {
            gamma(x + 1) / (gamma(&args[1] + 1) * gamma(x - &args[1] + 1))
        }
        _ if is_real => return None,
        Function::Sign => x / x.abs(),
        Function::Gamma => Function::LogGamma.of(x).exp(),
        Function::Factorial => gamma(x + 1),
        Function::Beta => gamma(x.clone()) * gamma(args[1].clone()) / gamma(x + &args[1]),
        _ => return None,
    })
}
