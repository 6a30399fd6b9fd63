//! Interpolation of a polynomial from its images in one main variable, taken along a geometric
//! progression in all the others.
//!
//! Along such a progression, a coefficient with `t` terms is a sum of `t` geometric sequences. If
//! its monomials are known, `t` values give their weights (Zippel). If not, either the values
//! come to outnumber all the monomials that the degrees allow, or after `2t` of them a recurrence
//! appears, whose roots are the values of the monomials (Ben-Or and Tiwari). The cost follows the
//! size of the answer in both cases, whatever the number of variables.

use std::iter::successors;

use caracas_arith::{Integer, Modulus, Random};
use caracas_runtime::budget::spend;
use caracas_runtime::parallel;
use rustc_hash::FxHashMap;

use super::Shape;
use super::recurrence::Recurrence;
use super::vandermonde::{Vandermonde, inverses};
use crate::{Exponents, Poly};

/// Trying this many candidates for each root costs about as much as finding the roots.
const CANDIDATES_PER_ROOT: u64 = 40;
/// The most exponent vectors whose values are tabulated at once.
const TABLE_SIZE: u64 = 1 << 10;

/// For each power of the main variable, the values of its coefficient at successive points.
#[derive(Default)]
pub(crate) struct Samples(Vec<Vec<u64>>);

impl Samples {
    pub fn push(&mut self, image: &[u64]) {
        self.0.resize(image.len(), Vec::new());
        self.0.iter_mut().zip(image).for_each(|(values, &value)| values.push(value));
    }
}

/// The monomials of a polynomial, ready to receive coefficients from values along a progression.
pub(crate) struct Support<'a> {
    monomials: &'a Poly,
    system: Vandermonde,
}

impl Support<'_> {
    /// Takes the monomials of `like`. Fails if two of them have the same value at `ratio`.
    pub fn new<'a>(like: &'a Poly, ratio: &[u64], modulus: Modulus) -> Option<Support<'a>> {
        let system = Vandermonde::new(like.monomial_values(ratio, modulus), modulus)?;
        Some(Support { monomials: like, system })
    }

    /// The polynomial with these values, unless a spare value shows that there is none.
    pub fn fit(&self, values: &[u64]) -> Option<Poly> {
        let mut weights = self.system.solve(values)?.into_iter();
        Some(self.monomials.map_coefficients(|_| weights.next().unwrap_or(0).into()))
    }

    /// Fits each coefficient of the main variable to the monomials of its counterpart in `parts`.
    pub fn fit_all(
        parts: &[Poly],
        samples: &Samples,
        ratio: &[u64],
        modulus: Modulus,
    ) -> Option<Vec<Poly>> {
        let fit =
            |power: usize| Support::new(&parts[power], ratio, modulus)?.fit(&samples.0[power]);
        let units = parts.iter().map(|part| (part.len() as u64).pow(2) / 2).sum();
        parallel::map_costing(units, parts.len(), fit).into_iter().collect()
    }
}

/// An unknown polynomial, and what has been seen of it.
pub(crate) struct Interpolation {
    main: usize,
    shape: Shape,
    modulus: Modulus,
    samples: Samples,
    /// The number of points that suffices however dense the polynomial is.
    enough: u64,
    /// Those of the coefficients that have settled, and of the first that has not.
    recurrences: Vec<Recurrence>,
}

impl Interpolation {
    pub fn new(main: usize, shape: Shape, modulus: Modulus) -> Interpolation {
        let (enough, recurrences) = (shape.coefficient(main, 0).count(), vec![Recurrence::new()]);
        Interpolation { main, shape, modulus, samples: Samples::default(), enough, recurrences }
    }

    /// Records the image at the next point, and says whether the polynomial is now determined.
    pub fn push(&mut self, image: &[u64]) -> bool {
        self.samples.push(image);
        if self.points() >= self.enough {
            return true;
        }
        for (power, values) in self.samples.0.iter().enumerate().skip(self.recurrences.len() - 1) {
            if !self.recurrences[power].settles(values, self.modulus) {
                return false;
            }
            self.recurrences.push(Recurrence::new());
        }
        true
    }

    fn points(&self) -> u64 {
        self.samples.0[0].len() as u64
    }

    /// The coefficients of the main variable. `resample(start, count)` must give the images at the
    /// first `count` points of the progression with the same ratio and another start.
    pub fn finish(
        &self,
        ratio: &[u64],
        random: &mut Random,
        resample: impl Fn(&[u64], usize) -> Option<Samples>,
    ) -> Option<Vec<Poly>> {
        let mut supports = Vec::new();
        let mut unidentified = Vec::new();
        for power in 0..self.samples.0.len() {
            let shape = self.shape.coefficient(self.main, power);
            let count = shape.count();
            if count <= self.points() {
                supports.push(shape.monomials());
                continue;
            }
            let characteristic = self.recurrences[power].characteristic(self.modulus);
            if count <= CANDIDATES_PER_ROOT * characteristic.degree() as u64 {
                let candidates = shape.monomials();
                let nodes = candidates.monomial_values(ratio, self.modulus);
                let mut values = characteristic.evaluate(&nodes).into_iter();
                supports.push(
                    candidates.map_coefficients(|_| u32::from(values.next() == Some(0)).into()),
                );
            } else {
                supports.push(Poly::zero(ratio.len()));
                if characteristic.degree() > 0 {
                    unidentified.push((power, characteristic.roots(random)?));
                }
            }
        }
        if !unidentified.is_empty() {
            self.identify(unidentified, &mut supports, random, resample)?;
        }
        Support::fit_all(&supports, &self.samples, ratio, self.modulus)
    }

    /// Finds the monomials that have the given values. Moving the start of the progression
    /// multiplies each term's weight by its monomial's value there, which is looked up in a table
    /// for a few variables at a time.
    fn identify(
        &self,
        roots: Vec<(usize, Vec<u64>)>,
        supports: &mut [Poly],
        random: &mut Random,
        resample: impl Fn(&[u64], usize) -> Option<Samples>,
    ) -> Option<()> {
        let (modulus, variables) = (self.modulus, self.shape.degrees.len());
        let points = roots.iter().map(|(_, nodes)| nodes.len()).max()?;
        let mut unknowns = Vec::new();
        for (power, nodes) in roots {
            let monomials = vec![Exponents::from_elem(0, variables); nodes.len()];
            let system = Vandermonde::new(nodes, modulus)?;
            let scales = inverses(system.solve(&self.samples.0[power])?, modulus)?;
            unknowns.push((power, system, scales, monomials));
        }
        let mut remaining = self.shape.coefficient(self.main, 0).occurring().peekable();
        while remaining.peek().is_some() {
            let base = modulus.random_unit(random);
            let (mut start, mut group, mut size) = (vec![1; variables], Vec::new(), 1);
            while let Some((variable, degree)) =
                remaining.next_if(|&(_, d)| size == 1 || size * u64::from(d + 1) <= TABLE_SIZE)
            {
                start[variable] = modulus.pow(base, size);
                group.push((variable, size, u64::from(degree + 1)));
                size *= u64::from(degree + 1);
            }
            spend(size);
            let powers = successors(Some(1), |&power| Some(modulus.mul(power, base)));
            let logarithms: FxHashMap<u64, u64> = powers.zip(0..size).collect();
            let moved = resample(&start, points)?;
            for (power, system, scales, monomials) in &mut unknowns {
                let weights = system.solve(&moved.0[*power])?;
                for ((weight, scale), exponents) in weights.iter().zip(&*scales).zip(monomials) {
                    let index = logarithms.get(&modulus.mul(*weight, *scale))?;
                    for &(variable, stride, extent) in &group {
                        exponents[variable] = (index / stride % extent) as u32;
                    }
                }
            }
        }
        for (power, _, _, monomials) in unknowns {
            let terms = monomials.into_iter().map(|exponents| (exponents, Integer::ONE));
            supports[power] = Poly::from_terms(variables, terms);
        }
        Some(())
    }
}
