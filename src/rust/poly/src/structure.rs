//! A polynomial seen through one of its variables, and changes of variables.

use caracas_arith::{Integer, Rational};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::{Limit, foresee};
use rustc_hash::FxHashMap;

use crate::Poly;
use crate::layout::{Exponents, Layout, Packed};

impl Poly {
    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Poly {
        spend(self.len() as u64);
        let field = self.layout.field(variable);
        let mut derivative = Poly::with_capacity(self.layout, self.len());
        for (monomial, coefficient) in self.packed().zip(&self.coefficients) {
            let exponent = field.get(monomial);
            if exponent > 0 {
                let mut lowered = Packed::from_slice(monomial);
                field.set(&mut lowered, exponent - 1);
                derivative.push(&lowered, coefficient * Integer::from(exponent));
            }
        }
        derivative
    }

    /// The coefficients of the powers of a variable, from the 0th to the highest; none for 0.
    pub fn coefficients(&self, variable: usize) -> Vec<Poly> {
        let count = self.exponents_of(variable).max().map_or(0, |degree| degree as usize + 1);
        Limit::Size.require(count as u64);
        // Callers copy the parts, or make a fraction of each.
        foresee(8 * count as u64);
        spend((count + 2 * self.len()) as u64);
        let field = self.layout.field(variable);
        let mut parts = vec![Poly::with_capacity(self.layout, 0); count];
        for (monomial, coefficient) in self.packed().zip(&self.coefficients) {
            parts[field.get(monomial) as usize].push(monomial, coefficient.clone());
        }
        parts.iter_mut().flat_map(Poly::packed_mut).for_each(|monomial| field.set(monomial, 0));
        parts
    }

    /// The coefficient of one power of a variable.
    pub fn coefficient(&self, variable: usize, exponent: u32) -> Poly {
        spend(1 + self.len() as u64 / 4);
        let field = self.layout.field(variable);
        let mut part = Poly::with_capacity(self.layout, 0);
        for (monomial, coefficient) in self.packed().zip(&self.coefficients) {
            if field.get(monomial) == exponent {
                part.push(monomial, coefficient.clone());
            }
        }
        part.packed_mut().for_each(|monomial| field.set(monomial, 0));
        part
    }

    /// The coefficient of the highest power of a variable.
    pub fn leading_coefficient_in(&self, variable: usize) -> Poly {
        self.coefficient(variable, self.degree(variable))
    }

    /// The nonzero coefficients of the monomials in the chosen variables, with those monomials, in
    /// the order in which they first occur.
    pub fn collect(&self, chosen: &[usize]) -> Vec<(Exponents, Poly)> {
        spend(4 * self.len() as u64);
        let mut mask = Packed::from_elem(0, self.layout.words());
        chosen.iter().for_each(|&variable| self.layout.field(variable).fill(&mut mask));
        let mut places = FxHashMap::default();
        let mut parts = Vec::new();
        for (monomial, coefficient) in self.packed().zip(&self.coefficients) {
            let key: Packed = monomial.iter().zip(&mask).map(|(m, mask)| m & mask).collect();
            let rest: Packed = monomial.iter().zip(&mask).map(|(m, mask)| m & !mask).collect();
            let place = *places.entry(key).or_insert_with_key(|key| {
                parts.push((self.layout.unpack(key), Poly::with_capacity(self.layout, 0)));
                parts.len() - 1
            });
            parts[place].1.push(&rest, coefficient.clone());
        }
        parts
    }

    /// The sum of `coefficients[k] * variable^k`.
    pub fn from_coefficients(variables: usize, variable: usize, coefficients: &[Poly]) -> Poly {
        let parts = coefficients.iter().enumerate().rev().filter(|(_, part)| !part.is_zero());
        Poly::sum(variables, parts.map(|(power, part)| part.times_power(variable, power as u32)))
    }

    /// The product with a power of a variable.
    pub fn times_power(&self, variable: usize, exponent: u32) -> Poly {
        let mut exponents = Exponents::from_elem(0, self.variables());
        exponents[variable] = exponent;
        self * Poly::term(&exponents, Integer::ONE)
    }

    /// The coefficients, in ascending order, of a polynomial in which no other variable occurs.
    pub fn to_integers(&self, variable: usize) -> Vec<Integer> {
        let count = self.exponents_of(variable).next().map_or(0, |degree| degree as usize + 1);
        Limit::Size.require(count as u64);
        debug_assert!(self.occurring().iter().all(|&other| other == variable));
        let mut dense = vec![Integer::ZERO; count];
        for (exponent, coefficient) in self.exponents_of(variable).zip(&self.coefficients) {
            dense[exponent as usize] = coefficient.clone();
        }
        dense
    }

    /// Replaces a variable by a polynomial.
    pub fn substitute(&self, variable: usize, value: &Poly) -> Poly {
        let mut parts = self.collect(&[variable]);
        if value.len() <= 1 {
            let images = parts.iter().map(|(key, part)| part * value.pow(key[variable]));
            return Poly::sum(self.variables(), images);
        }
        parts.sort_by_key(|(key, _)| key[variable]);
        let mut horner = Poly::zero(self.variables());
        while let Some((key, part)) = parts.pop() {
            let next = parts.last().map_or(0, |(key, _)| key[variable]);
            horner = (horner + part) * value.pow(key[variable] - next);
        }
        horner
    }

    /// The value when each variable has the value given.
    pub fn evaluate(&self, point: &[Rational]) -> Rational {
        let degrees = self.degrees();
        let mut powers = FxHashMap::default();
        let mut total = Integer::ZERO;
        for (exponents, coefficient) in self.terms() {
            spend(exponents.len() as u64);
            let mut term = coefficient.clone();
            for (variable, &exponent) in exponents.iter().enumerate() {
                let (value, rest) = (&point[variable], degrees[variable] - exponent);
                term *= &*powers.entry((variable, exponent)).or_insert_with(|| {
                    value.numerator().pow(exponent.into()) * value.denominator().pow(rest.into())
                });
            }
            total += term;
        }
        let scales = point.iter().zip(degrees).map(|(x, d)| x.denominator().pow(d.into()));
        Rational::new(total, scales.fold(Integer::ONE, |a, b| a * b))
    }

    /// Renames variable `i` to `targets[i]`, among `variables` new ones. Two may share a target,
    /// and the target of a variable that does not occur is ignored.
    pub fn remap(&self, variables: usize, targets: &[usize]) -> Poly {
        let mut degrees = vec![0; variables];
        for (variable, degree) in self.degrees().into_iter().enumerate().filter(|pair| pair.1 > 0) {
            degrees[targets[variable]] += u64::from(degree);
        }
        let layout = Layout::new(variables, degrees.into_iter().max().unwrap_or(0));
        let mut monomials = vec![0; self.len() * layout.words()];
        for variable in self.occurring() {
            let target = layout.field(targets[variable]);
            let images = monomials.chunks_exact_mut(layout.words());
            for (image, exponent) in images.zip(self.exponents_of(variable)) {
                image[target.word] += u64::from(exponent) << target.shift;
            }
        }
        Poly { layout, monomials, coefficients: self.coefficients.clone() }.normalized()
    }

    /// Changes the exponents of each term.
    pub fn map_exponents(&self, mut change: impl FnMut(&mut Exponents)) -> Poly {
        let terms = self.terms().map(|(mut exponents, coefficient)| {
            change(&mut exponents);
            (exponents, coefficient.clone())
        });
        Poly::from_terms(self.variables(), terms)
    }

    /// The greatest common divisor of `start` and the exponents of a variable.
    pub(crate) fn stride(&self, variable: usize, start: u32) -> u32 {
        let mut stride = start;
        for mut exponent in self.exponents_of(variable) {
            if stride == 1 {
                break;
            }
            while exponent != 0 {
                (stride, exponent) = (exponent, stride % exponent);
            }
        }
        stride
    }

    /// Divides each variable's exponents by its stride.
    pub(crate) fn deflate(&self, strides: &[u32]) -> Poly {
        self.map_exponents(|exponents| exponents.iter_mut().zip(strides).for_each(|(e, s)| *e /= s))
    }

    /// Multiplies each variable's exponents by its stride.
    pub(crate) fn inflate(&self, strides: &[u32]) -> Poly {
        self.map_exponents(|exponents| exponents.iter_mut().zip(strides).for_each(|(e, s)| *e *= s))
    }
}
