//! Views of an expression's top level.

use caracas_arith::{Integer, Number, Rational};

use crate::build::{ONE, assemble_product};
use crate::{Constant, Expr, Function, Kind, Symbol};

impl Expr {
    /// The number, if this is one.
    #[inline]
    pub fn as_number(&self) -> Option<&Number> {
        match self.kind() {
            Kind::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The value, if this is an exact number.
    pub fn as_rational(&self) -> Option<&Rational> {
        self.as_number()?.as_rational()
    }

    /// The value, if this is an exact integer.
    pub fn as_integer(&self) -> Option<&Integer> {
        self.as_number()?.as_integer()
    }

    /// The value, if this is an exact integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        self.as_number()?.to_i64()
    }

    /// The symbol, if this is one.
    pub fn as_symbol(&self) -> Option<&Symbol> {
        match self.kind() {
            Kind::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// The function and its arguments, if this is a call.
    pub fn as_call(&self) -> Option<(Function, &[Expr])> {
        match self.kind() {
            Kind::Call(function, args) => Some((*function, args)),
            _ => None,
        }
    }

    /// The first argument, if this is a call of `function`.
    pub fn argument_of(&self, function: Function) -> Option<&Expr> {
        self.as_call().filter(|(called, _)| *called == function).map(|(_, args)| &args[0])
    }

    /// `u`, if this is `exp(u)`. The constant `E` counts as `exp(1)`.
    pub fn as_exp(&self) -> Option<&Expr> {
        let (base, exponent) = self.as_power();
        base.is_constant(Constant::E).then_some(exponent)
    }

    /// The truth value, if this is `True` or `False`.
    pub fn as_truth(&self) -> Option<bool> {
        match self.kind() {
            Kind::Constant(Constant::True) => Some(true),
            Kind::Constant(Constant::False) => Some(false),
            _ => None,
        }
    }

    /// The base and the exponent, which is 1 for anything but a power.
    pub fn as_power(&self) -> (&Expr, &Expr) {
        match self.kind() {
            Kind::Power(base, exponent) => (base, exponent),
            _ => (self, &ONE),
        }
    }

    /// Whether this is literally 0. The zero test in `algebra` sees further.
    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Number::is_zero)
    }

    /// Whether this is literally 1.
    pub fn is_one(&self) -> bool {
        self.as_number().is_some_and(Number::is_one)
    }

    /// Whether this is the given constant.
    pub fn is_constant(&self, constant: Constant) -> bool {
        matches!(self.kind(), Kind::Constant(own) if *own == constant)
    }

    /// Whether this is NaN.
    pub fn is_nan(&self) -> bool {
        self.is_constant(Constant::NaN)
    }

    /// 1 for plus infinity, -1 for minus infinity.
    pub fn infinity_sign(&self) -> Option<i32> {
        let is_infinity =
            matches!(self.symbolic_factors(), [only] if only.is_constant(Constant::Infinity));
        is_infinity.then(|| self.coefficient().signum())
    }

    /// Whether this is a sum.
    pub fn is_sum(&self) -> bool {
        matches!(self.kind(), Kind::Sum(_))
    }

    /// Whether this is a product.
    pub fn is_product(&self) -> bool {
        matches!(self.kind(), Kind::Product(_))
    }

    /// The number of summands; 1 if this is not a sum.
    pub fn term_count(&self) -> usize {
        let Kind::Sum(sum) = self.kind() else { return 1 };
        sum.terms.len() + usize::from(!sum.constant.is_zero())
    }

    /// The summands in internal order; just this expression if it is not a sum.
    pub fn terms(&self) -> Vec<Expr> {
        let Kind::Sum(sum) = self.kind() else { return vec![self.clone()] };
        let constant = (!sum.constant.is_zero()).then(|| sum.constant.clone().into());
        constant.into_iter().chain(sum.terms.iter().map(|(term, c)| term.scaled(c))).collect()
    }

    /// The factors in internal order, the coefficient first unless it is 1.
    pub fn factors(&self) -> Vec<Expr> {
        let coefficient = Some(self.coefficient()).filter(|c| !c.is_one()).map(Expr::from);
        coefficient.into_iter().chain(self.symbolic_factors().iter().cloned()).collect()
    }

    /// The numeric factor: 3 for `3*x`, 1 for a sum, and a number itself.
    pub fn coefficient(&self) -> Number {
        match self.kind() {
            Kind::Number(number) => number.clone(),
            Kind::Product(product) => product.coefficient.clone(),
            _ => Number::ONE,
        }
    }

    /// The factors other than the coefficient.
    pub fn symbolic_factors(&self) -> &[Expr] {
        match self.kind() {
            Kind::Number(_) => &[],
            Kind::Product(product) => &product.factors,
            _ => std::slice::from_ref(self),
        }
    }

    /// The coefficient and the rest: `(3, x*y)` for `3*x*y`.
    pub fn split_coefficient(&self) -> (Number, Expr) {
        let coefficient = self.coefficient();
        if coefficient.is_one() {
            return (coefficient, self.clone());
        }
        (coefficient, assemble_product(Number::ONE, self.symbolic_factors().to_vec()))
    }

    /// The numeric summand and the rest: `(3, x + y)` for `x + y + 3`.
    pub fn split_constant(&self) -> (Number, Expr) {
        match self.kind() {
            Kind::Number(number) => (number.clone(), Expr::zero()),
            Kind::Sum(sum) if !sum.constant.is_zero() => {
                (sum.constant.clone(), Expr::linear_combination(sum.terms.iter().cloned()))
            }
            _ => (Number::ZERO, self.clone()),
        }
    }

    /// The product of the factors that pass the test, and the product of the others.
    pub fn partition_factors(&self, test: impl Fn(&Expr) -> bool) -> (Expr, Expr) {
        let (chosen, others): (Vec<_>, Vec<_>) = self.factors().into_iter().partition(test);
        (Expr::product(chosen), Expr::product(others))
    }

    /// The product of the factors that are free of `variable`, and the product of the others.
    pub fn split_factors(&self, variable: &Expr) -> (Expr, Expr) {
        self.partition_factors(|factor| !factor.depends_on(variable))
    }

    /// The sum of the terms that are free of `variable`, and the sum of the others.
    pub fn split_terms(&self, variable: &Expr) -> (Expr, Expr) {
        let (dependent, free): (Vec<_>, Vec<_>) =
            self.terms().into_iter().partition(|t| t.depends_on(variable));
        (Expr::sum(free), Expr::sum(dependent))
    }

    /// `c`, if this is `c * factor` with `factor` as one of its factors, or in each of its terms.
    pub fn cofactor_of(&self, factor: &Expr) -> Option<Expr> {
        let divides = |term: &Expr| term.symbolic_factors().contains(factor);
        let terms = self.terms();
        terms.iter().all(divides).then(|| Expr::sum(terms.iter().map(|term| term / factor)))
    }
}
