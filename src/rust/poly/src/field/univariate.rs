//! Dense polynomials in one variable over a field: their ring operations and calculus.

use std::ops::{Add, Mul, Neg, Sub};

use caracas_runtime::budget::spend;
use caracas_runtime::limits::{Limit, foresee};

use super::{Field, by_squaring};

/// A polynomial in one variable with coefficients in a field.
#[derive(Clone, Debug, PartialEq)]
pub struct Univariate<F: Field> {
    /// In ascending order, and the last is not 0.
    pub(super) coefficients: Vec<F>,
    pub(super) domain: F::Domain,
}

impl<F: Field> Univariate<F> {
    /// The polynomial with these coefficients, in ascending order.
    pub fn new(domain: &F::Domain, mut coefficients: Vec<F>) -> Self {
        spend(4 + coefficients.len() as u64);
        while coefficients.pop_if(|top| top.is_zero()).is_some() {}
        Self { coefficients, domain: domain.clone() }
    }

    /// The polynomial 0.
    pub fn zero(domain: &F::Domain) -> Self {
        Self::new(domain, Vec::new())
    }

    /// The polynomial 1.
    pub fn one(domain: &F::Domain) -> Self {
        Self::constant(F::whole(domain, 1))
    }

    /// A polynomial of degree 0.
    pub fn constant(value: F) -> Self {
        Self::monomial(value, 0)
    }

    /// The variable itself.
    pub fn variable(domain: &F::Domain) -> Self {
        Self::monomial(F::whole(domain, 1), 1)
    }

    /// A single term.
    pub fn monomial(coefficient: F, degree: usize) -> Self {
        Limit::Size.require(degree as u64);
        let domain = coefficient.domain();
        let zeros = (0..degree).map(|_| F::whole(&domain, 0));
        Self::new(&domain, zeros.chain([coefficient]).collect())
    }

    /// The polynomial of least degree that takes each value at its point, in Newton's form.
    pub fn interpolate(domain: &F::Domain, samples: &[(F, F)]) -> Self {
        let (mut result, mut vanishing) = (Self::zero(domain), Self::one(domain));
        for (point, value) in samples {
            let error = value.minus(&result.evaluate(point));
            result = result + vanishing.scale(&error.over(&vanishing.evaluate(point)));
            vanishing = vanishing * Self::new(domain, vec![point.negated(), F::whole(domain, 1)]);
        }
        result
    }

    /// The field of the coefficients.
    pub fn domain(&self) -> &F::Domain {
        &self.domain
    }

    /// The coefficients in ascending order; none for 0.
    pub fn coefficients(&self) -> &[F] {
        &self.coefficients
    }

    /// The coefficient of a power.
    pub fn coefficient(&self, power: usize) -> F {
        self.coefficients.get(power).cloned().unwrap_or_else(|| self.whole(0))
    }

    /// The coefficient of the highest power; 0 for 0.
    pub fn leading_coefficient(&self) -> F {
        self.coefficient(self.degree())
    }

    /// The highest power; 0 for 0.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.coefficients == [self.whole(1)]
    }

    /// Applies a function to each coefficient.
    pub fn map<G: Field>(&self, domain: &G::Domain, map: impl FnMut(&F) -> G) -> Univariate<G> {
        Univariate::new(domain, self.coefficients.iter().map(map).collect())
    }

    /// The product with an element of the field.
    pub fn scale(&self, factor: &F) -> Self {
        self.map(&self.domain, |c| c.times(factor))
    }

    /// The multiple with leading coefficient 1; 0 for 0.
    pub fn monic(&self) -> Self {
        match self.coefficients.last() {
            Some(lead) if *lead != self.whole(1) => self.scale(&lead.recip()),
            _ => self.clone(),
        }
    }

    /// This to a power.
    pub fn pow(&self, exponent: usize) -> Self {
        Limit::Size.require(self.degree().saturating_mul(exponent) as u64);
        by_squaring(self, exponent, Self::one(&self.domain), |a, b| a * b)
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Self::new(&self.domain, terms.map(|(c, k)| c.times(&self.whole(k))).collect())
    }

    /// The antiderivative that is 0 at 0.
    pub fn integral(&self) -> Self {
        let terms = self.coefficients.iter().zip(1..).map(|(c, k)| c.over(&self.whole(k)));
        Self::new(&self.domain, [self.whole(0)].into_iter().chain(terms).collect())
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &F) -> F {
        spend(4 * self.coefficients.len() as u64);
        self.coefficients.iter().rfold(self.whole(0), |value, c| value.times(point).plus(c))
    }

    /// Replaces the variable `x` by `x + offset`.
    pub fn shift(&self, offset: &F) -> Self {
        let mut shifted = self.coefficients.clone();
        for start in 0..self.degree() {
            spend(4 * (self.degree() - start) as u64);
            for k in (start..self.degree()).rev() {
                shifted[k] = shifted[k].plus(&shifted[k + 1].times(offset));
            }
        }
        Self::new(&self.domain, shifted)
    }

    pub(super) fn whole(&self, value: i64) -> F {
        F::whole(&self.domain, value)
    }

    fn combine(&self, other: &Self, operation: fn(&F, &F) -> F) -> Self {
        let mut result = self.coefficients.clone();
        result.resize_with(result.len().max(other.coefficients.len()), || self.whole(0));
        result.iter_mut().zip(&other.coefficients).for_each(|(a, b)| *a = operation(a, b));
        Self::new(&self.domain, result)
    }
}

impl<F: Field> Add for &Univariate<F> {
    type Output = Univariate<F>;
    fn add(self, other: Self) -> Univariate<F> {
        self.combine(other, F::plus)
    }
}

impl<F: Field> Sub for &Univariate<F> {
    type Output = Univariate<F>;
    fn sub(self, other: Self) -> Univariate<F> {
        self.combine(other, F::minus)
    }
}

impl<F: Field> Mul for &Univariate<F> {
    type Output = Univariate<F>;
    fn mul(self, other: Self) -> Univariate<F> {
        foresee(((self.degree() + other.degree()) * size_of::<F>() / 16) as u64);
        let mut product = vec![self.whole(0); self.degree() + other.degree() + 1];
        for (start, a) in self.coefficients.iter().enumerate().filter(|term| !term.1.is_zero()) {
            spend(4 * other.coefficients.len() as u64);
            for (sum, b) in product[start..].iter_mut().zip(&other.coefficients) {
                if !b.is_zero() {
                    *sum = if sum.is_zero() { a.times(b) } else { sum.plus(&a.times(b)) };
                }
            }
        }
        Univariate::new(&self.domain, product)
    }
}

impl<F: Field> Neg for &Univariate<F> {
    type Output = Univariate<F>;
    fn neg(self) -> Univariate<F> {
        self.map(&self.domain, F::negated)
    }
}

forward_generic_operators!(Univariate);
