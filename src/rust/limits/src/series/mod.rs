//! Generalised power series in a small positive quantity `w`.
//!
//! Exponents are real constants. Coefficients may still vary, but more slowly than any power of
//! `w`, as `log(w)` does. Each series carries the exponent from which its terms are unknown, so
//! lost precision shows instead of giving a wrong term.

mod arithmetic;
mod coefficients;
mod dense;
mod expander;
mod hurwitz;
mod kernels;
mod taylor;

use caracas_expr::Expr;

pub(crate) use arithmetic::{Arithmetic, Precision};
pub(crate) use expander::{Expander, Scale, exp_by_powers};

/// One term of a series: a coefficient times a power of the distance to the point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeriesTerm {
    /// The power of the distance, or at infinity of its reciprocal.
    pub exponent: Expr,
    /// The coefficient, which may hold logarithms of the distance.
    pub coefficient: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct Series {
    /// By rising exponent. No coefficient is literally 0, but one may be 0 in disguise.
    pub terms: Vec<SeriesTerm>,
    /// The exponent of the remainder, or `None` if the terms are all there is.
    pub order: Option<Expr>,
}

impl Series {
    pub fn monomial(coefficient: Expr, exponent: Expr) -> Series {
        let term = (!coefficient.is_zero()).then_some(SeriesTerm { exponent, coefficient });
        Series { terms: term.into_iter().collect(), order: None }
    }

    pub fn constant(value: Expr) -> Series {
        Series::monomial(value, Expr::zero())
    }

    pub fn remainder(order: Expr) -> Series {
        Series { terms: Vec::new(), order: Some(order) }
    }

    /// The lowest exponent that may occur, or `None` for the series 0.
    pub fn valuation(&self) -> Option<&Expr> {
        self.terms.first().map(|term| &term.exponent).or(self.order.as_ref())
    }

    /// The series without its first terms.
    pub fn after(&self, count: usize) -> Series {
        Series { terms: self.terms[count..].to_vec(), order: self.order.clone() }
    }

    /// The product with `factor * w^shift`.
    pub fn times(mut self, factor: &Expr, shift: &Expr) -> Series {
        if factor.is_zero() {
            return Series::constant(Expr::zero());
        }
        if !factor.is_one() {
            self.terms.iter_mut().for_each(|term| term.coefficient = &term.coefficient * factor);
        }
        if !shift.is_zero() {
            let exponents = self.terms.iter_mut().map(|term| &mut term.exponent);
            exponents.chain(&mut self.order).for_each(|exponent| *exponent = &*exponent + shift);
        }
        self
    }

    /// The derivative by `w`, of a series with constant coefficients.
    pub fn derivative(&self) -> Series {
        let moving = self.terms.iter().filter(|term| !term.exponent.is_zero());
        let terms = moving.map(|SeriesTerm { exponent, coefficient }| SeriesTerm {
            exponent: exponent - 1,
            coefficient: coefficient * exponent,
        });
        Series { terms: terms.collect(), order: self.order.as_ref().map(|order| order - 1) }
    }

    /// The integral from 0, of a series with constant coefficients and exponents above -1.
    pub fn integral(self) -> Series {
        let mut raised = self.times(&Expr::one(), &Expr::one());
        for term in &mut raised.terms {
            term.coefficient = &term.coefficient / &term.exponent;
        }
        raised
    }

    pub fn scaled(self, factor: &Expr) -> Series {
        self.times(factor, &Expr::zero())
    }
}
