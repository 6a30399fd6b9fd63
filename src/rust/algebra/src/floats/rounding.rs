//! The way back from an exact result to floats.

use caracas_arith::{Integer, Number};
use caracas_expr::{Constant, DisplayOrder, Expr, Form, Function, Kind};
use rustc_hash::FxHashSet;

use super::{Floats, numbers_in};
use crate::distribute;

/// A longer integer that the problem does not hold comes from clearing a float's denominator.
const LONGEST_INTEGER: u64 = 32;
/// The same for a sum in which no coefficient is below this.
const LARGE_COEFFICIENT: f64 = 1e6;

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
        let outer = with_short_coefficients(result).rounded(precision);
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
                Kind::Product(_) => {
                    let (number, rest) = node.partition_factors(Expr::is_complex_number);
                    let is_split = number.factors().iter().filter(|f| f.is_sum()).count() > 1;
                    if is_split {
                        distribute(&number) * recurse(&rest)
                    } else {
                        node.map_children(recurse)
                    }
                }
                Kind::Form(Form::RootOf(_), _) => node.clone(),
                Kind::Call(..) | Kind::Form(..) => node.map_children(inner),
                Kind::Power(base, exponent) if !base.is_constant(Constant::E) => inner(base)
                    .pow(&if exponent.is_numeric() { exponent.clone() } else { inner(exponent) }),
                Kind::Power(_, exponent) if !exponent.is_numeric() => inner(exponent).exp(),
                _ => node.map_children(recurse),
            }
        })
    }

    /// A rewritten form of the problem, with floats for just the numbers that came from floats.
    pub fn restored(&self, result: &Expr) -> Expr {
        let Some(precision) = self.precision else { return result.clone() };
        let given = self.given();
        with_short_coefficients(result).transform(|node, recurse| match node.kind() {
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

/// Takes the large numbers that cleared denominators have left out of the sums within a product,
/// a root or a log: `1/(2500000*x + 1566134)` becomes a multiple of `1/(x + 0.6264536)`.
fn with_short_coefficients(expr: &Expr) -> Expr {
    let scaled = |factor: &Expr| {
        let (base, exponent) = factor.as_power();
        let scale = exponent.as_number().and_then(|_| large_scale(base))?;
        let shorter = Expr::sum(base.terms().iter().map(|term| term / &scale));
        Some([scale.pow(exponent), shorter.pow(exponent)])
    };
    expr.rewrite(|node| {
        (!node.is_sum() && !node.is_numeric()).then_some(())?;
        if let Some((Function::Log, [sum])) = node.as_call()
            && sum.is_sum()
        {
            return scaled(sum).map(|[scale, shorter]| scale.log() + shorter.log());
        }
        let factors = node.factors();
        let parts = factors.iter().map(|f| scaled(f).map_or_else(|| vec![f.clone()], Vec::from));
        let parts = parts.flatten().collect::<Vec<_>>();
        (parts.len() > factors.len()).then(|| Expr::product(parts))
    })
}

/// The size of the leading coefficient, if all those of a sum with symbols are large.
fn large_scale(sum: &Expr) -> Option<Expr> {
    (sum.is_sum() && !sum.is_numeric()).then_some(())?;
    let size = |term: &Expr| term.partition_factors(Expr::is_numeric).0.abs();
    let is_large = |term: &Expr| size(term).to_f64().is_some_and(|size| size >= LARGE_COEFFICIENT);
    sum.terms().iter().all(is_large).then_some(())?;
    DisplayOrder::default().terms(sum).iter().find(|term| !term.is_numeric()).map(size)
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
