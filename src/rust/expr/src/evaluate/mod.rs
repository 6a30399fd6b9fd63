//! Numeric values, as balls that are certain to hold the true value. The radii of held integrals,
//! infinite sums and derivatives alone are estimates.

mod breakpoints;
mod derivative;
mod floats;
mod integral;
mod nsolve;
mod oscillation;
mod root;
mod sum;

use caracas_arith::{Number, Rational};
use caracas_ball::{Complex, constants};
use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

pub(crate) use floats::fold_floats;
pub use nsolve::nsolve;

use crate::{Constant, Expr, Form, Kind, Relation};

/// Evaluates expressions at one precision and one point, remembering shared subexpressions.
pub struct Evaluator {
    precision: u32,
    bindings: Vec<(Expr, Complex)>,
    known: FxHashMap<Expr, Option<Complex>>,
}

impl Evaluator {
    /// An evaluator that works with this many bits.
    pub fn new(precision: u32) -> Evaluator {
        Evaluator { precision, bindings: Vec::new(), known: FxHashMap::default() }
    }

    /// Gives a value to a symbol or any other subexpression. Do so before evaluating.
    pub fn bind(&mut self, expr: &Expr, value: Complex) {
        self.bindings.push((expr.clone(), value.clone()));
        self.known.insert(expr.clone(), Some(value));
    }

    /// An evaluator at the same point, with another precision.
    fn with_precision(&self, precision: u32) -> Evaluator {
        let mut other = Evaluator::new(precision);
        for (expr, value) in &self.bindings {
            other.bind(expr, value.with_precision(precision));
        }
        other
    }

    /// The value of `body` where `variable` is `point`, at the precision of the point.
    fn value_at(&self, body: &Expr, variable: &Expr, point: Complex) -> Option<Complex> {
        let mut inner = Evaluator::new(point.precision());
        for (expr, value) in self.bindings.iter().filter(|(expr, _)| !expr.depends_on(variable)) {
            inner.bind(expr, value.with_precision(point.precision()));
        }
        inner.bind(variable, point);
        inner.value(body)
    }

    /// The value, which is not finite at a pole or when the precision is too low. `None` if the
    /// expression has no numeric meaning, as with an unbound symbol or a divergent integral.
    pub fn value(&mut self, expr: &Expr) -> Option<Complex> {
        if let Some(known) = self.known.get(expr) {
            return known.clone();
        }
        spend(20);
        let value = descend(|| self.compute(expr));
        self.known.insert(expr.clone(), value.clone());
        value
    }

    /// Whether a condition holds, if that is certain.
    pub fn truth(&mut self, condition: &Expr) -> Option<bool> {
        let Kind::Form(form, args) = condition.kind() else { return condition.as_truth() };
        match form {
            Form::Relation(relation) => {
                let difference = self.value(&args[0])? - self.value(&args[1])?;
                match relation {
                    Relation::Equal | Relation::Unequal if !difference.contains_zero() => {
                        Some(relation.holds_for(1))
                    }
                    _ => Some(
                        relation.holds_for(difference.re.sign().filter(|_| difference.is_real())?),
                    ),
                }
            }
            Form::Not => descend(|| self.truth(&args[0])).map(|holds| !holds),
            Form::And | Form::Or => {
                let decisive = *form == Form::Or;
                let parts: Vec<Option<bool>> =
                    descend(|| args.iter().map(|arg| self.truth(arg)).collect());
                if parts.contains(&Some(decisive)) {
                    Some(decisive)
                } else {
                    (!parts.contains(&None)).then_some(!decisive)
                }
            }
            _ => None,
        }
    }

    fn number(&self, number: &Number) -> Complex {
        match number {
            Number::Exact(value) => Complex::from_rational(value, self.precision),
            Number::Float(value) => Complex::from_float(value, self.precision),
        }
    }

    fn constant(&self, constant: Constant) -> Option<Complex> {
        let precision = self.precision;
        Some(match constant {
            Constant::Pi => constants::pi(precision).into(),
            Constant::E => Complex::one(precision).exp(),
            Constant::I => Complex::i(precision),
            Constant::EulerGamma => constants::euler_gamma(precision).into(),
            Constant::Catalan => constants::catalan(precision).into(),
            Constant::GoldenRatio => (Complex::from_integer(5, precision).sqrt() + 1) / 2,
            Constant::Infinity
            | Constant::ComplexInfinity
            | Constant::NaN
            | Constant::True
            | Constant::False => return None,
        })
    }

    fn compute(&mut self, expr: &Expr) -> Option<Complex> {
        match expr.kind() {
            Kind::Number(number) => Some(self.number(number)),
            Kind::Constant(constant) => self.constant(*constant),
            Kind::Symbol(_) => None,
            Kind::Sum(sum) => sum.terms.iter().try_fold(
                self.number(&sum.constant),
                |total, (term, coefficient)| {
                    Some(total + self.value(term)? * self.number(coefficient))
                },
            ),
            Kind::Product(product) => {
                product.factors.iter().try_fold(self.number(&product.coefficient), |total, f| {
                    Some(total * self.value(f)?)
                })
            }
            Kind::Power(base, exponent) if base.is_constant(Constant::E) => {
                Some(self.value(exponent)?.exp())
            }
            Kind::Power(base, exponent) => {
                let base = self.value(base)?;
                Some(match exponent.as_rational() {
                    Some(count) if count.is_integer() => base.pow_integer(count.numerator()),
                    Some(count) if (count * Rational::whole(2)).is_integer() => {
                        base.sqrt().pow_integer(count.numerator())
                    }
                    _ => base.pow(&self.value(exponent)?),
                })
            }
            Kind::Call(function, args) => {
                let values: Vec<Complex> =
                    args.iter().map(|arg| self.value(arg)).collect::<Option<_>>()?;
                Some((function.definition().numeric)(&values))
            }
            Kind::Form(Form::Piecewise, _) => {
                for (value, condition) in expr.as_pieces()? {
                    match self.truth(condition) {
                        Some(true) => return self.value(value),
                        Some(false) => {}
                        None => break,
                    }
                }
                Some(Complex::indeterminate(self.precision))
            }
            Kind::Form(Form::Integral, _) => self.integral(expr.as_binding()?),
            Kind::Form(Form::Summation, _) => self.sum(expr.as_binding()?),
            Kind::Form(Form::IndexedProduct, _) => self.product(expr.as_binding()?),
            Kind::Form(Form::Derivative, args) => self.derivative(&args[0], &args[1..]),
            Kind::Form(Form::Subs, args) => {
                let point = self.value(&args[2])?;
                self.value_at(&args[0], &args[1], point)
            }
            Kind::Form(Form::RootOf(index), args) => {
                root::root(&args[0], &args[1], *index as usize, self.precision)
            }
            Kind::Form(..) => None,
        }
    }
}
