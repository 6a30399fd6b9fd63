//! The sparse polynomial over the integers: its representation and what can be read off it.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::slice::{ChunksExact, ChunksExactMut};

use caracas_arith::Integer;
use caracas_runtime::budget::spend;

use crate::layout::{Exponents, Layout};

/// A polynomial with integer coefficients in a fixed number of variables.
///
/// Terms are in descending lexicographic order, with variable 0 the most significant, and none is
/// zero. Both operands of an operation must have the same number of variables.
#[derive(Clone)]
pub struct Poly {
    pub(crate) layout: Layout,
    /// `layout.words()` words for each term.
    pub(crate) monomials: Vec<u64>,
    pub(crate) coefficients: Vec<Integer>,
}

impl Poly {
    /// The polynomial 0.
    pub fn zero(variables: usize) -> Poly {
        Poly::with_capacity(Layout::new(variables, 0), 0)
    }

    /// The polynomial 1.
    pub fn one(variables: usize) -> Poly {
        Poly::constant(variables, Integer::ONE)
    }

    /// A polynomial of degree 0.
    pub fn constant(variables: usize, value: Integer) -> Poly {
        if value.is_zero() {
            return Poly::zero(variables);
        }
        let layout = Layout::new(variables, 0);
        Poly { layout, monomials: vec![0; layout.words()], coefficients: vec![value] }
    }

    /// The variable with this index.
    pub fn variable(variables: usize, index: usize) -> Poly {
        let mut poly = Poly::one(variables);
        poly.layout.field(index).set(&mut poly.monomials, 1);
        poly
    }

    /// A single term.
    pub fn term(exponents: &[u32], coefficient: Integer) -> Poly {
        let largest = exponents.iter().copied().max().unwrap_or(0);
        let mut poly = Poly::with_capacity(Layout::new(exponents.len(), largest.into()), 1);
        poly.push(&poly.layout.pack(exponents), coefficient);
        poly
    }

    /// The sum of these terms, which may come in any order and may repeat.
    pub fn from_terms(
        variables: usize,
        terms: impl IntoIterator<Item = (Exponents, Integer)>,
    ) -> Poly {
        let terms = terms.into_iter();
        let mut poly = Poly::with_capacity(Layout::new(variables, 0), terms.size_hint().0);
        let mut seen = 0;
        for (exponents, coefficient) in terms {
            let bits = exponents.iter().fold(seen, |bits, exponent| bits | exponent);
            if bits.leading_zeros() < seen.leading_zeros() {
                seen = bits;
                poly.repack(Layout::new(variables, seen.into()));
            }
            poly.layout.pack_into(&exponents, &mut poly.monomials);
            poly.coefficients.push(coefficient);
        }
        poly.normalized()
    }

    /// The polynomial in one variable with these coefficients, in ascending order.
    pub fn from_integers(variables: usize, variable: usize, coefficients: &[Integer]) -> Poly {
        let layout = Layout::new(variables, coefficients.len().saturating_sub(1) as u64);
        let mut poly = Poly::with_capacity(layout, coefficients.len());
        let mut monomial = vec![0; layout.words()];
        for (exponent, coefficient) in coefficients.iter().enumerate().rev() {
            layout.field(variable).set(&mut monomial, exponent as u32);
            poly.push(&monomial, coefficient.clone());
        }
        poly
    }

    /// The number of variables, whether they occur or not.
    pub fn variables(&self) -> usize {
        self.layout.variables()
    }

    /// The number of terms.
    #[allow(clippy::len_without_is_empty, reason = "that is `is_zero`")]
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The terms, in descending order.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Exponents, &Integer)> + ExactSizeIterator {
        self.packed().map(|monomial| self.layout.unpack(monomial)).zip(&self.coefficients)
    }

    /// Like [`Poly::terms`], handing the coefficients over.
    pub fn into_terms(self) -> impl ExactSizeIterator<Item = (Exponents, Integer)> {
        let (layout, words) = (self.layout, self.layout.words());
        let exponents = move |term: usize| layout.unpack(&self.monomials[term * words..][..words]);
        (0..self.coefficients.len()).map(exponents).zip(self.coefficients)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.len() == 1 && self.coefficients[0].is_one() && self.is_constant()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.monomials.iter().all(|&word| word == 0)
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Integer> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    /// The coefficient of the first term; 0 for 0.
    pub fn leading_coefficient(&self) -> Integer {
        self.coefficients.first().cloned().unwrap_or_default()
    }

    /// The sign of the leading coefficient.
    pub fn signum(&self) -> i32 {
        self.coefficients.first().map_or(0, Integer::signum)
    }

    /// The highest power of a variable; 0 for 0.
    pub fn degree(&self, variable: usize) -> u32 {
        self.exponents_of(variable).max().unwrap_or(0)
    }

    /// The highest power of each variable.
    pub fn degrees(&self) -> Exponents {
        self.layout.unpack(&self.layout.extremes(&self.monomials)[1])
    }

    /// The lowest power of each variable: the largest monomial that divides every term.
    pub fn lowest_degrees(&self) -> Exponents {
        self.layout.unpack(&self.layout.extremes(&self.monomials)[0])
    }

    /// The highest sum of the exponents of a term, saturating; 0 for 0.
    pub fn total_degree(&self) -> u32 {
        self.term_degrees().max().unwrap_or(0)
    }

    /// The variables that occur, in ascending order.
    pub fn occurring(&self) -> Vec<usize> {
        let degrees = self.degrees();
        (0..degrees.len()).filter(|&variable| degrees[variable] > 0).collect()
    }

    /// The number of binary digits of the largest coefficient.
    pub fn coefficient_bits(&self) -> u64 {
        self.coefficients.iter().map(Integer::bits).max().unwrap_or(0)
    }

    pub(crate) fn term_degrees(&self) -> impl Iterator<Item = u32> {
        self.terms().map(|(exponents, _)| exponents.iter().fold(0, |a, &b| b.saturating_add(a)))
    }

    pub(crate) fn exponents_of(&self, variable: usize) -> impl Iterator<Item = u32> {
        let field = self.layout.field(variable);
        self.packed().map(move |monomial| field.get(monomial))
    }

    pub(crate) fn with_capacity(layout: Layout, terms: usize) -> Poly {
        let monomials = Vec::with_capacity(terms * layout.words());
        Poly { layout, monomials, coefficients: Vec::with_capacity(terms) }
    }

    #[inline]
    pub(crate) fn monomial(&self, term: usize) -> &[u64] {
        &self.monomials[term * self.layout.words()..][..self.layout.words()]
    }

    #[inline]
    pub(crate) fn packed(&self) -> ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.layout.words())
    }

    pub(crate) fn packed_mut(&mut self) -> ChunksExactMut<'_, u64> {
        self.monomials.chunks_exact_mut(self.layout.words())
    }

    /// Appends a term, unless it is zero.
    #[inline]
    pub(crate) fn push(&mut self, monomial: &[u64], coefficient: Integer) {
        if !coefficient.is_zero() {
            match monomial {
                [word] => self.monomials.push(*word),
                _ => self.monomials.extend_from_slice(monomial),
            }
            self.coefficients.push(coefficient);
        }
    }

    /// Applies a function to each coefficient, and drops the terms that become zero.
    pub(crate) fn map_coefficients(&self, mut map: impl FnMut(&Integer) -> Integer) -> Poly {
        spend(self.len() as u64);
        let mut image = Poly::with_capacity(self.layout, self.len());
        for (monomial, coefficient) in self.packed().zip(&self.coefficients) {
            image.push(monomial, map(coefficient));
        }
        image
    }

    /// The monomials in another layout, which must be able to hold them.
    pub(crate) fn monomials_in(&self, layout: Layout) -> Cow<'_, [u64]> {
        if layout == self.layout {
            return Cow::Borrowed(&self.monomials);
        }
        let mut words = Vec::with_capacity(self.len() * layout.words());
        for monomial in self.packed() {
            layout.pack_into(&self.layout.unpack(monomial), &mut words);
        }
        Cow::Owned(words)
    }

    pub(crate) fn repack(&mut self, layout: Layout) {
        if layout != self.layout {
            self.monomials = self.monomials_in(layout).into_owned();
            self.layout = layout;
        }
    }

    pub(crate) fn in_layout(&self, layout: Layout) -> Cow<'_, Poly> {
        let mut poly = Cow::Borrowed(self);
        if layout != self.layout {
            poly.to_mut().repack(layout);
        }
        poly
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Poly) -> bool {
        self.variables() == other.variables() && self.coefficients == other.coefficients && {
            let layout = self.layout.join(other.layout);
            self.monomials_in(layout) == other.monomials_in(layout)
        }
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms().for_each(|term| term.hash(state));
    }
}

/// Writes the variables as `x0`, `x1` and so on.
impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return write!(f, "0");
        }
        for (index, (exponents, coefficient)) in self.terms().enumerate() {
            write!(f, "{}{coefficient}", if index == 0 { "" } else { " + " })?;
            for (variable, exponent) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
                write!(f, "*x{variable}^{exponent}")?;
            }
        }
        Ok(())
    }
}
