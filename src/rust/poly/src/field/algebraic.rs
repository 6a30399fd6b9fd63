//! Simple algebraic extensions `F[t]/(m)`. They are fields themselves, so they stack into towers.

use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use caracas_arith::Rational;

use super::fractions::arithmetic_by_operators;
use super::{Field, Univariate};

/// A field with a root of an irreducible polynomial adjoined.
#[derive(Clone, Debug, PartialEq)]
pub struct Extension<F: Field>(Arc<Univariate<F>>);

/// An element of an [`Extension`].
#[derive(Clone, Debug, PartialEq)]
pub struct Algebraic<F: Field> {
    value: Univariate<F>,
    extension: Extension<F>,
}

impl<F: Field> Extension<F> {
    /// Adjoins a root of a polynomial. Unless that is irreducible, some reciprocals panic.
    pub fn new(minimal: &Univariate<F>) -> Self {
        assert!(minimal.degree() > 0, "a constant has no root");
        Extension(Arc::new(minimal.monic()))
    }

    /// The monic minimal polynomial of the generator.
    pub fn minimal(&self) -> &Univariate<F> {
        &self.0
    }

    /// The root that was adjoined.
    pub fn generator(&self) -> Algebraic<F> {
        self.element(&Univariate::variable(self.0.domain()))
    }

    /// The value of a polynomial at the generator.
    pub fn element(&self, value: &Univariate<F>) -> Algebraic<F> {
        self.reduced(value.remainder(&self.0))
    }

    /// An element of the ground field.
    pub fn embed(&self, value: &F) -> Algebraic<F> {
        self.reduced(Univariate::constant(value.clone()))
    }

    /// A polynomial over the ground field.
    pub fn embed_polynomial(&self, poly: &Univariate<F>) -> Univariate<Algebraic<F>> {
        poly.map(self, |c| self.embed(c))
    }

    fn reduced(&self, value: Univariate<F>) -> Algebraic<F> {
        Algebraic { value, extension: self.clone() }
    }
}

impl<F: Field> Algebraic<F> {
    /// This as a polynomial in the generator, of lower degree than the minimal one.
    pub fn value(&self) -> &Univariate<F> {
        &self.value
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// The reciprocal. Panics for 0.
    pub fn recip(&self) -> Self {
        let inverse = self.value.inverse_mod(self.extension.minimal());
        self.extension.reduced(inverse.expect("an element with a reciprocal"))
    }

    /// The product of the conjugates.
    pub fn norm(&self) -> F {
        self.extension.minimal().resultant(&self.value)
    }

    /// The sum of the conjugates, which is the residue at infinity of `value * m' / m`.
    pub fn trace(&self) -> F {
        let minimal = self.extension.minimal();
        (&self.value * minimal.derivative()).remainder(minimal).coefficient(minimal.degree() - 1)
    }
}

impl<F: Field> Univariate<Algebraic<F>> {
    /// The product of the conjugates, interpolated from the norms of its values.
    pub fn norm(&self) -> Univariate<F> {
        let minimal = self.domain().minimal();
        let degree = (self.degree() * minimal.degree()) as i64;
        let sample = |k: i64| {
            let point = minimal.whole(k - degree / 2);
            let value = self.evaluate(&self.domain().embed(&point)).norm();
            (point, value)
        };
        Univariate::interpolate(minimal.domain(), &(0..=degree).map(sample).collect::<Vec<_>>())
    }
}

impl<F: Field> Field for Algebraic<F> {
    type Domain = Extension<F>;
    arithmetic_by_operators!();

    fn domain(&self) -> Extension<F> {
        self.extension.clone()
    }

    fn from_rational(extension: &Extension<F>, value: &Rational) -> Self {
        extension.embed(&F::from_rational(extension.0.domain(), value))
    }
}

impl<F: Field> Add for &Algebraic<F> {
    type Output = Algebraic<F>;
    fn add(self, other: Self) -> Algebraic<F> {
        self.extension.reduced(&self.value + &other.value)
    }
}

impl<F: Field> Sub for &Algebraic<F> {
    type Output = Algebraic<F>;
    fn sub(self, other: Self) -> Algebraic<F> {
        self.extension.reduced(&self.value - &other.value)
    }
}

impl<F: Field> Mul for &Algebraic<F> {
    type Output = Algebraic<F>;
    fn mul(self, other: Self) -> Algebraic<F> {
        self.extension.element(&(&self.value * &other.value))
    }
}

impl<F: Field> Neg for &Algebraic<F> {
    type Output = Algebraic<F>;
    fn neg(self) -> Algebraic<F> {
        self.extension.reduced(-&self.value)
    }
}

forward_generic_operators!(Algebraic);
