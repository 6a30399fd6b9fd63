//! The rationals and the rational functions as fields. Clearing denominators hands their
//! polynomials to the modular algorithms of [`Poly`].

use caracas_arith::{Integer, Rational};

use super::{Field, Univariate};
use crate::{Poly, RationalFunction};

macro_rules! arithmetic_by_operators {
    () => {
        fn is_zero(&self) -> bool {
            self.is_zero()
        }
        fn plus(&self, other: &Self) -> Self {
            self + other
        }
        fn minus(&self, other: &Self) -> Self {
            self - other
        }
        fn times(&self, other: &Self) -> Self {
            self * other
        }
        fn negated(&self) -> Self {
            -self
        }
        fn recip(&self) -> Self {
            self.recip()
        }
    };
}
pub(super) use arithmetic_by_operators;

impl Field for Rational {
    type Domain = ();
    arithmetic_by_operators!();

    fn domain(&self) {}

    fn from_rational((): &(), value: &Rational) -> Self {
        value.clone()
    }

    fn polynomial_gcd(a: &Univariate<Self>, b: &Univariate<Self>) -> Option<Univariate<Self>> {
        Some(a.cleared().gcd(&b.cleared()).over_rationals(0))
    }

    fn polynomial_resultant(a: &Univariate<Self>, b: &Univariate<Self>) -> Option<Self> {
        resultant(&a.to_fraction(1, 0), &b.to_fraction(1, 0)).as_constant()
    }
}

impl Field for RationalFunction {
    type Domain = usize;
    arithmetic_by_operators!();

    fn domain(&self) -> usize {
        self.variables()
    }

    fn from_rational(variables: &usize, value: &Rational) -> Self {
        Self::constant(*variables, value)
    }

    fn polynomial_gcd(a: &Univariate<Self>, b: &Univariate<Self>) -> Option<Univariate<Self>> {
        Some(Univariate::from_cleared(&a.cleared().gcd(&b.cleared())))
    }

    fn polynomial_resultant(a: &Univariate<Self>, b: &Univariate<Self>) -> Option<Self> {
        let targets: Vec<usize> = (0..=*a.domain()).collect();
        Some(resultant(&a.joined(), &b.joined()).remap(*a.domain(), &targets))
    }
}

/// The resultant in the last variable, which the denominators are free of.
fn resultant(a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
    let last = a.variables() - 1;
    let [m, n] = [a, b].map(|poly| poly.numerator().degree(last));
    let scale = a.denominator().pow(n) * b.denominator().pow(m);
    RationalFunction::new(a.numerator().resultant(b.numerator(), last), scale)
}

impl Poly {
    /// This as a polynomial in the only variable that occurs.
    pub fn over_rationals(&self, variable: usize) -> Univariate<Rational> {
        Univariate::new(&(), self.to_integers(variable).into_iter().map(Rational::from).collect())
    }

    /// This as a polynomial in one variable. Its coefficients keep the numbering of the others.
    pub fn over_fractions(&self, variable: usize) -> Univariate<RationalFunction> {
        let parts = self.coefficients(variable).into_iter().map(RationalFunction::from);
        Univariate::new(&self.variables(), parts.collect())
    }
}

impl RationalFunction {
    /// As [`Poly::over_fractions`], unless the variable occurs in the denominator.
    pub fn over_fractions(&self, variable: usize) -> Option<Univariate<RationalFunction>> {
        let scale = RationalFunction::from(self.denominator().clone()).recip();
        (!scale.depends_on(variable))
            .then(|| self.numerator().over_fractions(variable).scale(&scale))
    }
}

impl Univariate<Rational> {
    /// The least multiple with integer coefficients, as a polynomial in a single variable.
    pub fn cleared(&self) -> Poly {
        self.to_fraction(1, 0).into_parts().0
    }

    /// This as a function of one variable among several.
    pub fn to_fraction(&self, variables: usize, variable: usize) -> RationalFunction {
        let parts = self.coefficients().iter();
        let common = parts.clone().fold(Integer::ONE, |all, c| all.lcm(c.denominator()));
        let whole: Vec<_> = parts.map(|c| &common / c.denominator() * c.numerator()).collect();
        let numerator = Poly::from_integers(variables, variable, &whole);
        RationalFunction::from_coprime(numerator, Poly::constant(variables, common))
    }
}

impl Univariate<RationalFunction> {
    /// This as a function of a variable that its coefficients are free of.
    pub fn to_fraction(&self, variable: usize) -> RationalFunction {
        let variables = *self.domain();
        let (common, parts) = RationalFunction::common_denominator(variables, self.coefficients());
        RationalFunction::from_coprime(Poly::from_coefficients(variables, variable, &parts), common)
    }

    /// A multiple without denominators, in which the polynomial's variable comes last.
    pub(crate) fn cleared(&self) -> Poly {
        self.joined().into_parts().0
    }

    /// This as a function in which the polynomial's variable comes last.
    fn joined(&self) -> RationalFunction {
        let last = *self.domain();
        let targets: Vec<usize> = (0..last).collect();
        let wider = self.map(&(last + 1), |c| c.remap(last + 1, &targets));
        wider.to_fraction(last)
    }

    pub(crate) fn from_cleared(poly: &Poly) -> Self {
        let last = poly.variables() - 1;
        let targets: Vec<usize> = (0..=last).collect();
        poly.over_fractions(last).map(&last, |c| c.remap(last, &targets))
    }
}
