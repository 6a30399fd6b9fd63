//! Numeric values, as balls that are certain to hold the true value.

use caracas_number::budget::spend;
use caracas_number::limits::Limit;
use caracas_number::stack::descend;
use caracas_number::{Float, Number, Rational};
use caracas_numeric::{Ball, Complex, constants};
use rustc_hash::FxHashMap;

use crate::{Constant, Expr, Form, Kind, Relation};

const GUARD_BITS: u32 = 24;
/// How often the working precision is doubled before a value counts as 0 or as out of reach.
const DOUBLINGS: u32 = 6;

/// Evaluates expressions at one precision and one point, remembering shared subexpressions.
pub struct Evaluator {
    precision: u32,
    known: FxHashMap<Expr, Option<Complex>>,
}

impl Evaluator {
    /// An evaluator that works with this many bits.
    pub fn new(precision: u32) -> Evaluator {
        Evaluator { precision, known: FxHashMap::default() }
    }

    /// Gives a value to a symbol or any other subexpression. Do so before evaluating.
    pub fn bind(&mut self, expr: &Expr, value: Complex) {
        self.known.insert(expr.clone(), Some(value));
    }

    /// The value, which is not finite at a pole or when the precision is too low. `None` if the
    /// expression has no numeric meaning, as with an unbound symbol.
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
            Kind::Form(..) => None,
        }
    }
}

impl Expr {
    /// `N()`: floats with this many decimal digits in place of the numeric parts.
    pub fn approximate(&self, digits: u32) -> Expr {
        Limit::Digits.require(digits.into());
        self.rounded(Float::precision_for(digits))
    }

    /// Like [`Expr::approximate`], with the precision in bits.
    pub fn rounded(&self, precision: u32) -> Expr {
        self.transform(|node, recurse| {
            if node.is_numeric()
                && let Some(value) = to_floats(node, precision)
            {
                return value;
            }
            match node.kind() {
                Kind::Sum(_) => {
                    let (numeric, others): (Vec<_>, Vec<_>) =
                        node.terms().into_iter().partition(Expr::is_numeric);
                    let together = to_floats(&Expr::sum(numeric.clone()), precision);
                    let numeric = together
                        .map_or_else(|| numeric.iter().map(recurse).collect(), |value| vec![value]);
                    Expr::sum(others.iter().map(recurse).chain(numeric))
                }
                Kind::Product(_) => {
                    let factors = node.factors();
                    Expr::product(
                        factors
                            .iter()
                            .map(|f| if f.to_i64() == Some(-1) { f.clone() } else { recurse(f) }),
                    )
                }
                Kind::Power(base, exponent) if !base.is_constant(Constant::E) => {
                    recurse(base).pow(&if exponent.as_integer().is_some() {
                        exponent.clone()
                    } else {
                        recurse(exponent)
                    })
                }
                _ => node.clone(),
            }
        })
    }

    /// The nearest double, if this is a real constant or a real infinity.
    pub fn to_f64(&self) -> Option<f64> {
        match (self.as_number(), self.infinity_sign()) {
            (Some(number), _) => Some(number.to_f64()),
            (_, Some(sign)) => Some(f64::INFINITY * f64::from(sign)),
            _ => Some(to_floats(self, Float::DOUBLE)?.as_number()?.to_f64()),
        }
    }

    /// The highest precision of any float inside, in bits.
    pub fn float_precision(&self) -> Option<u32> {
        let mut highest = None;
        self.any(|node| {
            let own = match node.kind() {
                Kind::Sum(sum) => sum
                    .terms
                    .iter()
                    .map(|(_, c)| c)
                    .chain([&sum.constant])
                    .filter_map(Number::precision)
                    .max(),
                _ => node.coefficient().precision(),
            };
            highest = highest.max(own);
            false
        });
        highest
    }
}

/// A constant as `a + b*I` with floats that are right to their last bit. A part that stays
/// indistinguishable from 0 as the precision rises is taken to be 0.
fn to_floats(expr: &Expr, precision: u32) -> Option<Expr> {
    let is_accurate =
        |part: &Ball| part.is_exact_zero() || part.accurate_bits() > i64::from(precision) + 8;
    for doubling in 0..=DOUBLINGS {
        let value = Evaluator::new((precision + GUARD_BITS) << doubling).value(expr)?;
        let may_vanish = doubling == DOUBLINGS
            || (doubling >= 3 && (is_accurate(&value.re) || is_accurate(&value.im)));
        let rounded = |part: &Ball| match part {
            _ if is_accurate(part) => Some(Expr::from(part.midpoint().with_precision(precision))),
            _ => (may_vanish
                && part.contains_zero()
                && part.radius().magnitude() < -i64::from(precision))
            .then(Expr::zero),
        };
        if let (true, Some(re), Some(im)) =
            (value.is_finite(), rounded(&value.re), rounded(&value.im))
        {
            return Some(re + im * Expr::i());
        }
    }
    None
}

/// The value of a call or power whose arguments are plain numbers, if a float is among them.
pub(crate) fn fold_floats(expr: Expr) -> Expr {
    if !expr.has_float()
        || !expr.children().all(|arg| arg.is_complex_number() || arg.is_constant(Constant::E))
    {
        return expr;
    }
    expr.float_precision().and_then(|precision| to_floats(&expr, precision)).unwrap_or(expr)
}
