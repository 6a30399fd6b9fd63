//! The way back from an exact result to floats.

use caracas_expr::{Constant, Expr, Form, Kind};
use caracas_number::{Integer, Number};
use rustc_hash::FxHashSet;

use super::{Floats, numbers_in};

/// A longer integer that the problem does not hold comes from clearing a float's denominator.
const LONGEST_INTEGER: u64 = 32;

/// The exact numbers that a problem was given with.
struct Given {
    integers: FxHashSet<Integer>,
    denominators: FxHashSet<Integer>,
    /// The other constants, if any float was read as a closed form.
    constants: Option<FxHashSet<Expr>>,
}

impl Floats {
    /// A result with floats for its numbers, if the problem had any. Within a function, an exponent
    /// or a condition, those that owe nothing to the floats stay exact.
    pub fn rounded(&self, result: &Expr) -> Expr {
        let Some(precision) = self.precision else { return result.clone() };
        let outer = result.rounded(precision);
        if outer.is_complex_number() {
            return outer;
        }
        let given = std::cell::LazyCell::new(|| self.given());
        outer.transform(|node, recurse| {
            let inner = |part: &Expr| {
                let is_foreign = |term: &Expr| term.factors().iter().any(|f| given.is_foreign(f));
                let is_rounded = part.terms().iter().any(is_foreign);
                recurse(&if is_rounded { part.rounded(precision) } else { part.clone() })
            };
            match node.kind() {
                Kind::Form(Form::Piecewise, _) => {
                    node.map_children(|p| recurse(&p.rounded(precision)))
                }
                Kind::Form(Form::RootOf(_), _) => node.clone(),
                Kind::Call(..) | Kind::Form(..) => node.map_children(inner),
                Kind::Power(base, exponent) if !exponent.is_numeric() => {
                    recurse(base).pow(&inner(exponent))
                }
                _ => node.map_children(recurse),
            }
        })
    }

    /// A rewritten form of the problem, with floats for just the numbers that came from floats.
    pub fn restored(&self, result: &Expr) -> Expr {
        let Some(precision) = self.precision else { return result.clone() };
        let given = self.given();
        result.transform(|node, recurse| match node.kind() {
            _ if given.is_foreign(node) => node.rounded(precision),
            Kind::Power(base, exponent) if base.is_constant(Constant::E) => recurse(exponent).exp(),
            Kind::Sum(_) => Expr::sum(node.terms().iter().map(recurse)),
            Kind::Product(_) => Expr::product(node.factors().iter().map(recurse)),
            _ => node.map_children(recurse),
        })
    }

    fn given(&self) -> Given {
        let numbers: Vec<Number> = self.problem.iter().flat_map(numbers_in).collect();
        let fractions = || numbers.iter().filter_map(Number::as_rational);
        let has_closed_form = self.meanings.values().any(|own| own.value.as_number().is_none());
        let constants = self.problem.iter().flat_map(|part| part.find(Expr::is_numeric));
        Given {
            integers: fractions().map(|q| q.numerator().abs()).collect(),
            denominators: fractions().map(|q| q.denominator().clone()).collect(),
            constants: has_closed_form.then(|| constants.collect()),
        }
    }
}

impl Given {
    /// Whether a factor is a number that the exact parts of the problem do not account for.
    fn is_foreign(&self, factor: &Expr) -> bool {
        match factor.kind() {
            Kind::Number(Number::Exact(q)) => {
                let top = q.numerator().abs();
                !(q.is_integer() || self.denominators.contains(q.denominator()))
                    || top.bits() > LONGEST_INTEGER && !self.integers.contains(&top)
            }
            Kind::Number(_) | Kind::Sum(_) | Kind::Product(_) | Kind::Constant(Constant::I) => {
                false
            }
            _ => {
                self.constants.as_ref().is_some_and(|given| !given.contains(factor))
                    && factor.is_numeric()
                    && !factor.is_condition()
                    && !factor.has_non_finite()
            }
        }
    }
}
