//! Linear algebra at one eigenvalue, which stays a variable until the result is written.
//!
//! A polynomial is 0 at the eigenvalue when the eigenvalue's irreducible factor divides it. So no
//! radical enters the arithmetic, and results come in terms of the eigenvalue.

use caracas_algebra::is_zero;
use caracas_expr::{Expr, Matrix};
use caracas_poly::{Poly, RationalFunction};
use caracas_runtime::budget::attempt;

use super::spectrum::{Root, Spectrum};
use crate::fractions::{Elimination, Rows, multiply, shifted};
use crate::frame::{POLISH, normal, tidy};

/// Longer functions of an eigenvalue only grow when they are written as polynomials in it.
const SHORT_ENOUGH: u64 = 100;

/// A spectrum, with variable 0 at one of its roots. Vectors are the rows of a [`Rows`].
pub(super) struct Local<'a> {
    pub spectrum: &'a Spectrum,
    pub root: &'a Root,
}

impl Local<'_> {
    /// A basis of the eigenspace. Each vector ends in 1 and zeros.
    pub fn eigenvectors(&self) -> Rows {
        let simple = (self.root.multiplicity == 1).then(|| self.simple_eigenvector()).flatten();
        simple.map_or_else(|| self.kernel(self.shifted()), |vector| vec![vector])
    }

    /// The Jordan chains, longest first. Each starts with its eigenvector.
    pub fn chains(&self) -> Vec<Rows> {
        let mut kernels = vec![Vec::new(), self.eigenvectors()];
        let shifted = self.shifted();
        let mut power = shifted.clone();
        while kernels[kernels.len() - 1].len() < self.root.multiplicity
            && kernels.len() <= self.root.multiplicity
        {
            power = multiply(&power, &shifted);
            kernels.push(self.kernel(power.clone()));
        }
        let step = transposed(&shifted);
        let mut chains: Vec<Rows> = Vec::new();
        for level in (1..kernels.len()).rev() {
            for chain in &mut chains {
                chain.splice(0..0, multiply(&chain[..1], &step));
            }
            let mut vectors = kernels[level - 1].clone();
            vectors.extend(chains.iter().map(|chain| chain[0].clone()));
            let known = vectors.len();
            vectors.extend_from_slice(&kernels[level]);
            let pivots = self.reduced(transposed(&vectors)).1;
            chains.extend(
                pivots.into_iter().filter(|&k| k >= known).map(|k| vec![vectors[k].clone()]),
            );
        }
        chains
    }

    /// The function with a rational eigenvalue put in, which keeps the arithmetic short.
    pub fn specialised(&self, function: &RationalFunction) -> RationalFunction {
        let substituted = match &self.root.factor.coefficients(0)[..] {
            [constant, slope] => {
                function.substitute(0, &RationalFunction::new(-constant, slope.clone()))
            }
            _ => None,
        };
        substituted.unwrap_or_else(|| function.clone())
    }

    /// The matrix that has these vectors for columns.
    pub fn matrix(&self, vectors: &Rows) -> Matrix {
        Matrix::from_fn(self.spectrum.rows.len(), vectors.len(), |i, j| self.expr(&vectors[j][i]))
    }

    /// The value at the eigenvalue.
    pub fn expr(&self, function: &RationalFunction) -> Expr {
        let Spectrum { frame, variable, .. } = self.spectrum;
        if self.is_nil(function) {
            return Expr::zero();
        }
        if !function.depends_on(0) {
            return frame.expr(function);
        }
        let is_surd = self.root.factor.degree(0) == 2 && self.root.value.is_numeric();
        let is_simple = self.root.factor.degree(0) == 2 || weight(function) < SHORT_ENOUGH;
        let polynomial =
            is_simple.then(|| attempt(POLISH, || self.as_polynomial(function))?).flatten();
        let chosen =
            polynomial.as_ref().filter(|other| is_surd || weight(other) < weight(function));
        let chosen = chosen.unwrap_or(function);
        // A denominator reads as an entry of `A - t*I` does.
        let quotient = if chosen.denominator().coefficient(0, 0).signum() < 0 {
            frame.expr(&(-chosen.numerator()).into()) / frame.expr(&(-chosen.denominator()).into())
        } else {
            frame.expr(chosen)
        };
        let value = quotient.at(variable, &self.root.value);
        match self.root.factor.degree(0) {
            2 if value.is_numeric() => normal(&value),
            2 => tidy(&value),
            _ => value,
        }
    }

    fn is_nil(&self, function: &RationalFunction) -> bool {
        function.is_zero() || self.vanishes(function.numerator()) == Some(true)
    }

    fn vanishes(&self, poly: &Poly) -> Option<bool> {
        let Spectrum { frame, variable, .. } = self.spectrum;
        let remainder = poly.pseudo_div_rem(&self.root.factor, 0).1;
        if remainder.is_zero() || frame.is_free() {
            return Some(remainder.is_zero());
        }
        is_zero(&frame.ring.expr(&remainder).at(variable, &self.root.value))
    }

    /// The polynomial of least degree in the eigenvalue that has the same value.
    fn as_polynomial(&self, function: &RationalFunction) -> Option<RationalFunction> {
        let [numerator, denominator, factor] =
            [function.numerator(), function.denominator(), &self.root.factor]
                .map(|p| p.over_fractions(0));
        let polynomial =
            (numerator * denominator.inverse_mod(&factor)?).remainder(&factor).to_fraction(0);
        (self.spectrum.frame.vanishes(polynomial.denominator()) == Some(false))
            .then_some(polynomial)
    }

    /// At a simple eigenvalue the adjugate has rank 1, and its columns are eigenvectors.
    fn simple_eigenvector(&self) -> Option<Vec<RationalFunction>> {
        let coefficients = self.spectrum.coefficients();
        (0..self.spectrum.rows.len()).rev().find_map(|index| {
            let column = self.spectrum.adjugate_column(&coefficients, index);
            let column: Vec<_> = column.iter().map(|entry| self.specialised(entry)).collect();
            let last = column.iter().rfind(|entry| !self.is_nil(entry))?;
            Some(column.iter().map(|entry| entry / last).collect())
        })
    }

    fn shifted(&self) -> Rows {
        let mut rows = shifted(&self.spectrum.rows);
        rows.iter_mut().enumerate().for_each(|(k, row)| row[k] = self.specialised(&row[k]));
        rows
    }

    fn reduced(&self, rows: Rows) -> (Rows, Vec<usize>) {
        let vanishes = |poly: &Poly| self.vanishes(poly);
        let Elimination { rows, pivots, .. } = Elimination::new(rows, &vanishes).reduced();
        (rows, pivots)
    }

    fn kernel(&self, square: Rows) -> Rows {
        let (size, variables) = (square.len(), self.root.factor.variables());
        let (rows, pivots) = self.reduced(square);
        let vector = |free: usize| {
            let mut vector = vec![RationalFunction::zero(variables); size];
            vector[free] = RationalFunction::one(variables);
            pivots.iter().zip(&rows).for_each(|(&pivot, row)| vector[pivot] = -&row[free]);
            vector
        };
        (0..size).filter(|column| !pivots.contains(column)).map(vector).collect()
    }
}

fn transposed(rows: &Rows) -> Rows {
    let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect();
    (0..rows.first().map_or(0, Vec::len)).map(column).collect()
}

/// Roughly the length in print.
fn weight(function: &RationalFunction) -> u64 {
    let parts = [function.numerator(), function.denominator()];
    parts.iter().map(|part| part.len() as u64 * (part.coefficient_bits() + 8)).sum()
}
