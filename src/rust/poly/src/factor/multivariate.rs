//! Factors in several variables, interpolated from images along lines (Kaltofen and Trager).
//!
//! All variables but the first are given whole values, the origin, where by Hilbert's theorem the
//! factors most likely stay irreducible. Lifting those along the line to any other point gives the
//! factors' images there, in the same order and on the same scale, so leading coefficients need no
//! guessing. Sparse interpolation does the rest, and division confirms it. Threads share the lines.

use std::ops::ControlFlow::{Break, Continue};

use caracas_arith::{Integer, Modulus, Random};
use caracas_runtime::parallel;

use super::line::{self, Bivariate, Restriction};
use super::univariate;
use crate::Poly;
use crate::modular::{
    Coprime, Interpolation, ModPoly, Remainders, Samples, Shape, Support, random_point,
};

/// For a square-free polynomial that is primitive in its first variable. Signs are arbitrary.
pub(super) fn irreducibles(poly: Poly) -> Vec<Poly> {
    let (mut random, mut primes) = (Random::new(0), Modulus::large_primes());
    let mut reach = 8;
    loop {
        reach += reach / 2;
        let origin: Vec<Integer> =
            (0..poly.variables()).map(|_| random.range(-reach, reach).into()).collect();
        let fix = |image: Poly, v| {
            image.substitute(v, &Poly::constant(origin.len(), Integer::clone(&origin[v])))
        };
        let image = (1..origin.len()).rev().fold(poly.clone(), fix);
        let (content, image) = image.remap(1, &vec![0; origin.len()]).primitive();
        if image.degree(0) < poly.degree(0) || !image.gcd(&image.derivative(0)).is_one() {
            continue;
        }
        let factors = match image.lowest_degrees()[0] {
            0 => univariate::irreducibles(image),
            _ => continue,
        };
        if factors.len() == 1 {
            return vec![poly];
        }
        let factors = factors.iter().map(|factor| factor.scale(&content).to_integers(0)).collect();
        let problem = Problem { poly: &poly, origin, factors };
        if let Some(factors) = problem.solve(&mut primes, &mut random) {
            return factors;
        }
    }
}

struct Problem<'a> {
    poly: &'a Poly,
    origin: Vec<Integer>,
    /// The factors at the origin, scaled so that each is the value of an integer polynomial.
    factors: Vec<Vec<Integer>>,
}

impl Problem<'_> {
    /// `None` means an unlucky origin or prime.
    fn solve(
        &self,
        primes: &mut impl Iterator<Item = Modulus>,
        random: &mut Random,
    ) -> Option<Vec<Poly>> {
        let variables = self.origin.len();
        let (ones, prime) = (vec![1; variables], primes.next()?);
        let found = self.first_images(&Images::new(self, prime, random)?, random)?;
        let mut remainders: Vec<_> = found.iter().map(|_| Remainders::new(variables)).collect();
        for ((_, parts), remainders) in found.iter().zip(&mut remainders) {
            remainders.include(&Poly::from_coefficients(variables, 0, parts), prime);
        }
        // A spare point reveals a term that the first prime hid.
        let points = found.iter().flat_map(|(_, parts)| parts).map(Poly::len).max()? + 1;
        let scale_bits = self.factors.iter().flatten().map(Integer::bits).max()?;
        loop {
            let exhausted = remainders[0].modulus.bits() > self.poly.factor_bits() + scale_bits;
            if exhausted || remainders.iter().all(Remainders::looks_complete) {
                let factors = self.confirm(&remainders);
                if exhausted || factors.is_some() {
                    return factors;
                }
            }
            let prime = primes.next()?;
            let images = Images::new(self, prime, random)?;
            let samples = images.sample(&ones, points)?;
            for ((index, parts), remainders) in found.iter().zip(&mut remainders) {
                let image = Support::fit_all(parts, &samples[*index], &images.ratio, prime)?;
                remainders.include(&Poly::from_coefficients(variables, 0, &image), prime);
            }
        }
    }

    /// The index and the coefficients of every factor but the one that takes the most points.
    fn first_images(
        &self,
        images: &Images,
        random: &mut Random,
    ) -> Option<Vec<(usize, Vec<Poly>)>> {
        let unknown = |factor: &Bivariate| {
            let most = line::inner_degree(factor) as u32;
            let degrees = self.poly.degrees().iter().map(|&degree| degree.min(most)).collect();
            let parts = factor.iter().enumerate().filter(|(_, part)| !part.is_zero());
            let total_degree = parts.map(|(k, part)| (k + part.degree()) as u32).max().unwrap_or(0);
            Interpolation::new(0, Shape { degrees, total_degree }, images.prime)
        };
        let mut pending: Vec<_> = images.first_line.iter().map(unknown).enumerate().collect();
        let (mut determined, ones) = (Vec::new(), vec![1; self.origin.len()]);
        let record = |values: Option<Vec<Vec<u64>>>| {
            let Some(values) = values else { return Break(None) };
            for place in (0..pending.len()).rev() {
                let index = pending[place].0;
                if pending.len() > 1 && pending[place].1.push(&values[index]) {
                    determined.push(pending.remove(place));
                }
            }
            if pending.len() > 1 { Continue(()) } else { Break(Some(())) }
        };
        parallel::until(|step| images.at(&ones, step), record)?;
        let finish = |(index, unknown): (usize, Interpolation)| {
            let resample =
                |start: &[u64], count| Some(images.sample(start, count)?.swap_remove(index));
            Some((index, unknown.finish(&images.ratio, random, resample)?))
        };
        determined.into_iter().map(finish).collect()
    }

    /// Divisors with the degrees of the factors at the origin are irreducible, as those are.
    fn confirm(&self, candidates: &[Remainders]) -> Option<Vec<Poly>> {
        let mut factors: Vec<Poly> = candidates.iter().map(|c| c.value.primitive().1).collect();
        factors.push(factors.iter().try_fold(self.poly.clone(), |rest, f| rest.div_exact(f))?);
        factors.iter().all(|factor| factor.degree(0) > 0).then_some(factors)
    }
}

/// The images of the factors modulo one prime, along geometric progressions with one ratio.
struct Images {
    prime: Modulus,
    restriction: Restriction,
    origin: Vec<u64>,
    start: Coprime,
    /// The leading coefficient of each factor at the origin.
    scales: Vec<u64>,
    ratio: Vec<u64>,
    /// The factors on the line whose direction is `ratio`.
    first_line: Vec<Bivariate>,
}

impl Images {
    fn new(problem: &Problem, prime: Modulus, random: &mut Random) -> Option<Images> {
        let reduce = |factor: &Vec<Integer>| {
            Some(ModPoly::from_integers(factor, prime)).filter(|f| f.degree() + 1 == factor.len())
        };
        let factors: Vec<ModPoly> = problem.factors.iter().map(reduce).collect::<Option<_>>()?;
        let scales = factors.iter().map(ModPoly::leading).collect();
        let start = Coprime::new(factors.into_iter().map(ModPoly::monic).collect())?;
        let origin: Vec<u64> = problem.origin.iter().map(|c| prime.residue(c)).collect();
        let restriction = Restriction::new(problem.poly, prime);
        let ratio = random_point(origin.len(), &[0], prime, random);
        let first_line = line::factors(&restriction.on_line(&origin, &ratio), &start)?;
        Some(Images { prime, restriction, origin, start, scales, ratio, first_line })
    }

    /// Each factor's coefficients at a point of a progression, whose first is `start * ratio`.
    fn at(&self, start: &[u64], step: usize) -> Option<Vec<Vec<u64>>> {
        let prime = self.prime;
        let coordinate = |v: usize| prime.mul(start[v], prime.pow(self.ratio[v], step as u64 + 1));
        let offset: Vec<u64> =
            (0..start.len()).map(|v| prime.sub(coordinate(v), self.origin[v])).collect();
        let lifted;
        // With a single other variable, every point lies on the first line.
        let (factors, t) = if let [_, offset] = offset[..] {
            (&self.first_line, prime.mul(offset, prime.inverse(self.ratio[1])))
        } else {
            lifted = line::factors(&self.restriction.on_line(&self.origin, &offset), &self.start)?;
            (&lifted, 1)
        };
        let image = |(factor, &scale): (&Bivariate, &u64)| {
            factor.iter().map(|part| prime.mul(part.evaluate(&[t])[0], scale)).collect()
        };
        Some(factors.iter().zip(&self.scales).map(image).collect())
    }

    fn sample(&self, start: &[u64], count: usize) -> Option<Vec<Samples>> {
        let mut samples: Vec<Samples> = self.scales.iter().map(|_| Samples::default()).collect();
        for images in parallel::map(count, |step| self.at(start, step)) {
            samples.iter_mut().zip(images?).for_each(|(samples, image)| samples.push(&image));
        }
        Some(samples)
    }
}
