//! Evaluation modulo a prime along a geometric progression of points.
//!
//! From one point to the next, each term is multiplied by a constant of its own, so a point costs
//! one product for each term, whatever the number of variables.

use std::iter::successors;

use caracas_number::budget::spend;
use caracas_number::limits::Limit;
use caracas_number::{Modulus, Multiplier, Random};

use crate::Poly;

/// A point with random coordinates, but 1 for the variables that are to be kept.
pub(crate) fn random_point(
    variables: usize,
    kept: &[usize],
    modulus: Modulus,
    random: &mut Random,
) -> Vec<u64> {
    (0..variables)
        .map(|v| if kept.contains(&v) { 1 } else { modulus.random_unit(random) })
        .collect()
}

impl Poly {
    /// The value of each term at a point.
    pub(crate) fn term_values(&self, point: &[u64], modulus: Modulus) -> Vec<u64> {
        let residues = self.coefficients.iter().map(|c| modulus.residue(c)).collect();
        self.times_monomial_values(residues, point, modulus)
    }

    /// The value of each monomial at a point.
    pub(crate) fn monomial_values(&self, point: &[u64], modulus: Modulus) -> Vec<u64> {
        self.times_monomial_values(vec![1; self.len()], point, modulus)
    }

    fn times_monomial_values(
        &self,
        mut values: Vec<u64>,
        point: &[u64],
        modulus: Modulus,
    ) -> Vec<u64> {
        for (variable, (degree, &base)) in self.degrees().into_iter().zip(point).enumerate() {
            if degree == 0 || base == 1 {
                continue;
            }
            spend(2 + self.len() as u64 / 2);
            let powers = successors(Some(1), |&power| Some(modulus.mul(power, base)));
            let count = (degree as usize + 1).min(8 * self.len());
            let powers: Vec<_> = powers.take(count).map(|p| modulus.multiplier(p)).collect();
            for (value, exponent) in values.iter_mut().zip(self.exponents_of(variable)) {
                *value = match powers.get(exponent as usize) {
                    Some(&power) => modulus.mul_by(*value, power),
                    None => modulus.mul(*value, modulus.pow(base, exponent.into())),
                };
            }
        }
        values
    }
}

/// The images of a polynomial at the points `start * ratio^k`, for `k` from 1.
pub(crate) struct Progression {
    modulus: Modulus,
    /// Each term's place in the image, its latest value, and its ratio.
    terms: Vec<(usize, u64, Multiplier)>,
    sums: Vec<u128>,
}

impl Progression {
    /// An image lists the coefficients of the `kept` variables densely, the last varying fastest.
    pub fn new(
        poly: &Poly,
        kept: &[usize],
        start: &[u64],
        ratio: &[u64],
        modulus: Modulus,
    ) -> Self {
        let (mut places, mut size) = (vec![0; poly.len()], 1);
        for &variable in kept {
            let extent = poly.degree(variable) as usize + 1;
            size *= extent;
            Limit::Size.require(size as u64);
            for (place, exponent) in places.iter_mut().zip(poly.exponents_of(variable)) {
                *place = *place * extent + exponent as usize;
            }
        }
        let values = poly.term_values(start, modulus).into_iter();
        let terms = places.into_iter().zip(values.zip(poly.monomial_values(ratio, modulus)));
        let terms = terms.map(|(place, (value, ratio))| (place, value, modulus.multiplier(ratio)));
        Progression { modulus, terms: terms.collect(), sums: vec![0; size] }
    }

    /// The image at the next point.
    pub fn advance(&mut self) -> Vec<u64> {
        spend(2 + (self.terms.len() + self.sums.len()) as u64 / 6);
        let modulus = self.modulus;
        for (place, value, ratio) in &mut self.terms {
            *value = modulus.mul_by(*value, *ratio);
            self.sums[*place] += u128::from(*value);
        }
        self.sums.iter_mut().map(|sum| modulus.reduce(std::mem::take(sum))).collect()
    }
}
