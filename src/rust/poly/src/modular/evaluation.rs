//! Evaluation modulo a prime along a geometric progression of points.
//!
//! From one point to the next, each term is multiplied by a constant of its own, so a point costs
//! one product for each term, whatever the number of variables. Short runs of terms go through
//! several points at a time, while they are in the cache. Threads share the runs.

use std::iter::successors;
use std::sync::Mutex;

use caracas_arith::{Modulus, Multiplier, Random};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::{Limit, foresee};
use caracas_runtime::parallel;

use crate::Poly;

/// The most terms in a run.
const RUN: usize = 1 << 10;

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

/// The images of a polynomial in one main variable, with the others at the points
/// `start * ratio^k`, for `k` from 1.
pub(crate) struct Progression {
    modulus: Modulus,
    degree: usize,
    terms: usize,
    runs: Vec<Run>,
    /// The number of images that have been made.
    made: usize,
    /// Those that have not been asked for yet, the next one last.
    ahead: Vec<Vec<u64>>,
}

/// Terms with the same power of the main variable: the latest value of each, and its ratio.
struct Run {
    power: usize,
    terms: Mutex<Vec<(u64, Multiplier)>>,
}

impl Progression {
    /// Both points must have 1 for the main variable.
    pub fn new(poly: &Poly, main: usize, start: &[u64], ratio: &[u64], modulus: Modulus) -> Self {
        let degree = poly.degree(main) as usize;
        Limit::Size.require(degree as u64);
        let (mut open, mut runs) = (vec![Vec::new(); degree + 1], Vec::new());
        let run = |power, terms| Run { power, terms: Mutex::new(terms) };
        let values = poly.term_values(start, modulus).into_iter();
        let terms = values.zip(poly.monomial_values(ratio, modulus));
        for (power, (value, ratio)) in poly.exponents_of(main).map(|e| e as usize).zip(terms) {
            open[power].push((value, modulus.multiplier(ratio)));
            if open[power].len() == RUN {
                runs.push(run(power, std::mem::take(&mut open[power])));
            }
        }
        let rest = open.into_iter().enumerate().filter(|(_, terms)| !terms.is_empty());
        runs.extend(rest.map(|(power, terms)| run(power, terms)));
        Progression { modulus, degree, terms: poly.len(), runs, made: 0, ahead: Vec::new() }
    }

    /// The ascending coefficients of the image at the next point.
    pub fn advance(&mut self) -> Vec<u64> {
        if self.ahead.is_empty() {
            self.look_ahead((self.made / 4).clamp(2, 64));
        }
        self.ahead.pop().expect("images have been made")
    }

    fn look_ahead(&mut self, count: usize) {
        let modulus = self.modulus;
        let sums = parallel::map_costing((self.terms * count / 6) as u64, self.runs.len(), |k| {
            let mut terms = self.runs[k].terms.lock().expect("one task for each run");
            spend(2 + (terms.len() * count) as u64 / 6);
            let step = |(value, ratio): &mut (u64, Multiplier)| {
                *value = modulus.mul_by(*value, *ratio);
                u128::from(*value)
            };
            (0..count).map(|_| modulus.reduce(terms.iter_mut().map(step).sum())).collect::<Vec<_>>()
        });
        spend((self.degree * count) as u64 / 16);
        foresee((self.degree * count / 4) as u64);
        self.ahead = vec![vec![0; self.degree + 1]; count];
        for (run, sums) in self.runs.iter().zip(sums) {
            for (image, sum) in self.ahead.iter_mut().rev().zip(sums) {
                image[run.power] = modulus.add(image[run.power], sum);
            }
        }
        self.made += count;
    }
}
