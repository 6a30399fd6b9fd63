//! Quotients of polynomials in lowest terms.
//!
//! Henrici's arithmetic cancels before it multiplies, so its gcds are of the operands' parts and
//! never of the larger result.

use std::collections::VecDeque;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use caracas_arith::{Rational, forward_field_operators};
use caracas_runtime::limits::Limit;
use rustc_hash::FxHashMap;

use crate::Poly;

/// A quotient of coprime integer polynomials, the denominator with a positive leading coefficient.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    numerator: Poly,
    denominator: Poly,
}

impl RationalFunction {
    /// The quotient in lowest terms. Panics if the denominator is 0.
    pub fn new(numerator: Poly, denominator: Poly) -> Self {
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let (_, numerator, denominator) = numerator.gcd_cofactors(&denominator);
        Self::from_coprime(numerator, denominator)
    }

    /// The quotient of polynomials that are known to be coprime. Panics if the denominator is 0.
    pub fn from_coprime(numerator: Poly, denominator: Poly) -> Self {
        match denominator.signum() {
            0 => panic!("division by the zero polynomial"),
            1 => Self { numerator, denominator },
            _ => Self { numerator: -numerator, denominator: -denominator },
        }
    }

    /// The function 0.
    pub fn zero(variables: usize) -> Self {
        Poly::zero(variables).into()
    }

    /// The function 1.
    pub fn one(variables: usize) -> Self {
        Poly::one(variables).into()
    }

    /// A constant function.
    pub fn constant(variables: usize, value: &Rational) -> Self {
        let [numerator, denominator] =
            [value.numerator(), value.denominator()].map(|n| Poly::constant(variables, n.clone()));
        Self { numerator, denominator }
    }

    /// The variable with this index.
    pub fn variable(variables: usize, index: usize) -> Self {
        Poly::variable(variables, index).into()
    }

    /// The number of variables, whether they occur or not.
    pub fn variables(&self) -> usize {
        self.numerator.variables()
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Poly, Poly) {
        (self.numerator, self.denominator)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.denominator.is_one()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Rational> {
        Some(Rational::new(self.numerator.as_constant()?, self.denominator.as_constant()?))
    }

    /// Whether a variable occurs.
    pub fn depends_on(&self, variable: usize) -> bool {
        self.numerator.degree(variable) > 0 || self.denominator.degree(variable) > 0
    }

    /// The reciprocal. Panics for 0.
    pub fn recip(&self) -> Self {
        Self::from_coprime(self.denominator.clone(), self.numerator.clone())
    }

    /// This to a power. Panics for a negative power of 0.
    pub fn pow(&self, exponent: i64) -> Self {
        let size = u32::try_from(exponent.unsigned_abs()).unwrap_or_else(|_| Limit::Size.refuse());
        let (top, bottom) = (self.numerator.pow(size), self.denominator.pow(size));
        if exponent < 0 { Self::from_coprime(bottom, top) } else { Self::from_coprime(top, bottom) }
    }

    /// The sum of any number of functions. Those with equal denominators are added first, and the
    /// rest in a balanced tree.
    pub fn sum(variables: usize, addends: impl IntoIterator<Item = Self>) -> Self {
        let mut places = FxHashMap::default();
        let mut groups: Vec<Vec<Self>> = Vec::new();
        for addend in addends {
            let place = *places.entry(addend.denominator.clone()).or_insert(groups.len());
            groups.resize_with(places.len(), Vec::new);
            groups[place].push(addend);
        }
        let merge = |mut group: Vec<Self>| {
            if group.len() == 1 {
                return group.swap_remove(0);
            }
            let numerator = Poly::sum(variables, group.iter().map(Self::numerator));
            Self::new(numerator, group.swap_remove(0).denominator)
        };
        let mut level: VecDeque<Self> = groups.into_iter().map(merge).collect();
        while let Some(first) = level.pop_front() {
            let Some(second) = level.pop_front() else { return first };
            level.push_back(first + second);
        }
        Self::zero(variables)
    }

    /// The least common denominator of some functions, and their numerators over it.
    pub fn common_denominator(variables: usize, functions: &[Self]) -> (Poly, Vec<Poly>) {
        let common = functions.iter().fold(Poly::one(variables), |all, f| all.lcm(&f.denominator));
        let raise = |f: &Self| &f.numerator * common.divided_by(&f.denominator);
        let numerators = functions.iter().map(raise).collect();
        (common, numerators)
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Self {
        let Self { numerator, denominator } = self;
        let (repeated, rest, slope) = denominator.gcd_cofactors(&denominator.derivative(variable));
        let top = numerator.derivative(variable) * &rest - numerator * slope;
        // Only factors that are free of the variable can cancel, and `repeated` holds them all.
        let (_, top, repeated) = top.gcd_cofactors(&repeated);
        Self::from_coprime(top, repeated * rest.pow(2))
    }

    /// Replaces a variable by a function, unless that makes the denominator 0.
    pub fn substitute(&self, variable: usize, value: &Self) -> Option<Self> {
        let degree = self.numerator.degree(variable).max(self.denominator.degree(variable));
        let [numerator, denominator] = [&self.numerator, &self.denominator].map(|poly| {
            let images = poly.collect(&[variable]).into_iter().map(|(key, part)| {
                let power = key[variable];
                part * value.numerator.pow(power) * value.denominator.pow(degree - power)
            });
            Poly::sum(self.variables(), images)
        });
        (!denominator.is_zero()).then(|| Self::new(numerator, denominator))
    }

    /// The value at a point, unless the denominator is 0 there.
    pub fn evaluate(&self, point: &[Rational]) -> Option<Rational> {
        let denominator = self.denominator.evaluate(point);
        (!denominator.is_zero()).then(|| self.numerator.evaluate(point) / denominator)
    }

    /// Renames the variables as [`Poly::remap`] does. Those that occur need distinct targets.
    pub fn remap(&self, variables: usize, targets: &[usize]) -> Self {
        let rename = |poly: &Poly| poly.remap(variables, targets);
        Self::from_coprime(rename(&self.numerator), rename(&self.denominator))
    }

    fn combine(&self, other: &Self, operation: fn(&Poly, &Poly) -> Poly) -> Self {
        if self.denominator == other.denominator {
            let numerator = operation(&self.numerator, &other.numerator);
            return Self::new(numerator, self.denominator.clone());
        }
        let (shared, left, right) = self.denominator.gcd_cofactors(&other.denominator);
        let numerator = operation(&(&self.numerator * &right), &(&other.numerator * &left));
        let (numerator, shared) = Self::new(numerator, shared).into_parts();
        Self { numerator, denominator: left * right * shared }
    }
}

impl From<Poly> for RationalFunction {
    fn from(numerator: Poly) -> Self {
        Self { denominator: Poly::one(numerator.variables()), numerator }
    }
}

impl Add for &RationalFunction {
    type Output = RationalFunction;
    fn add(self, other: Self) -> RationalFunction {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &RationalFunction {
    type Output = RationalFunction;
    fn sub(self, other: Self) -> RationalFunction {
        self.combine(other, |a, b| a - b)
    }
}

impl Mul for &RationalFunction {
    type Output = RationalFunction;
    fn mul(self, other: Self) -> RationalFunction {
        if self.denominator.is_one() && other.denominator.is_one() {
            return (&self.numerator * &other.numerator).into();
        }
        let (_, a, d) = self.numerator.gcd_cofactors(&other.denominator);
        let (_, c, b) = other.numerator.gcd_cofactors(&self.denominator);
        RationalFunction { numerator: a * c, denominator: b * d }
    }
}

impl Div for &RationalFunction {
    type Output = RationalFunction;
    fn div(self, other: Self) -> RationalFunction {
        Mul::mul(self, &other.recip())
    }
}

impl Neg for &RationalFunction {
    type Output = RationalFunction;
    fn neg(self) -> RationalFunction {
        RationalFunction { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

forward_field_operators!(RationalFunction);

impl fmt::Debug for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:?})/({:?})", self.numerator, self.denominator)
    }
}
