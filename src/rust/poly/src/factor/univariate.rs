//! Factors in one variable over the integers, by Zassenhaus's method.
//!
//! Each is a product of some factors modulo a prime. Subsets are tried while they are few, at the
//! cost of one addition of words each, and a lattice finds the rest in polynomial time.

use caracas_arith::primes::partial_factors;
use caracas_arith::{Accumulator, Integer, Modulus, Random};
use caracas_runtime::budget::spend;

use super::lifting::Lifted;
use super::{cyclotomic, lattice};
use crate::Poly;
use crate::modular::{Coprime, DegreeSplit, ModPoly};

/// The most subsets of one size that are tried.
const MOST_SUBSETS: u64 = 100_000;
/// Bits of the modulus that serve to tell true subsets from false ones.
const SPARE_BITS: u64 = 30;
/// Bits of the weights that mix a logarithmic derivative into one number.
const WEIGHT_BITS: u64 = 6;

/// For a primitive square-free polynomial in a single variable, with a positive leading coefficient.
pub(super) fn irreducibles(poly: Poly) -> Vec<Poly> {
    if let Some(factors) = cyclotomic::factors(&poly.to_integers(0)) {
        return factors;
    }
    // A polynomial in `x^k` is factored as it stands, and then for one prime of `k` at a time.
    let stride = poly.stride(0, 0);
    let mut factors = split(poly.deflate(&[stride]));
    for (prime, count) in partial_factors(&stride.into()) {
        let prime = prime.to_i64().expect("a factor of a word") as u32;
        for _ in 0..count {
            factors = factors.iter().flat_map(|factor| split(factor.inflate(&[prime]))).collect();
        }
    }
    factors
}

fn split(poly: Poly) -> Vec<Poly> {
    let coefficients = poly.to_integers(0);
    let shortcut = match &coefficients[..] {
        [_, _] => Some(vec![poly.clone()]),
        [c, b, a] => (b * b - a * c * Integer::new(4))
            .abs()
            .root_exact(2)
            .map_or_else(|| Some(vec![poly.clone()]), |root| Some(quadratic(&poly, a, b, &root))),
        _ if is_eisenstein(&coefficients) => Some(vec![poly.clone()]),
        _ => cyclotomic::factors(&coefficients),
    };
    if let Some(factors) = shortcut {
        return factors;
    }
    let Some(best) = fewest_factors(&coefficients) else { return vec![poly] };
    let mut random = Random::new(0);
    let modular = Coprime::new(best.factors(&mut random)).expect("the image is square-free");
    let mut search = Subsets::new(Lifted::new(&poly, &modular, SPARE_BITS), &mut random);
    let (mut factors, is_complete) = search.run();
    let rest = factors.iter().fold(poly.clone(), |rest, factor| rest.divided_by(factor));
    if is_complete {
        factors.push(rest);
    } else {
        let left = search.remaining.iter().map(|&i| modular.factors[i].clone()).collect();
        factors.extend(lattice::recombine(&rest, &Coprime::new(left).expect("coprime factors")));
    }
    factors
}

/// The factors of a quadratic, given the square root of its discriminant's absolute value.
fn quadratic(poly: &Poly, a: &Integer, b: &Integer, root: &Integer) -> Vec<Poly> {
    let (_, linear) = Poly::from_integers(1, 0, &[b + root, a + a]).primitive();
    poly.div_exact(&linear).map_or_else(|| vec![poly.clone()], |other| vec![linear, other])
}

/// Whether a small prime shows by Eisenstein's criterion that there is no factor.
fn is_eisenstein(coefficients: &[Integer]) -> bool {
    let last = coefficients.len() - 1;
    [(&coefficients[..last], 0), (&coefficients[1..], last)].into_iter().any(|(most, end)| {
        [2, 3, 5, 7, 11, 13].into_iter().any(|prime| {
            most.iter().all(|c| c.residue(prime) == 0)
                && coefficients[end].residue(prime * prime) != 0
        })
    })
}

/// The best of a few primes; `None` if no degree is left that a proper factor could have.
fn fewest_factors(coefficients: &[Integer]) -> Option<DegreeSplit> {
    let degree = coefficients.len() - 1;
    let images = Modulus::large_primes()
        .map(|prime| ModPoly::from_integers(coefficients, prime))
        .filter(|image| image.degree() == degree && image.gcd(&image.derivative()).degree() == 0);
    let (mut possible, mut splits) = (vec![true; degree + 1], Vec::new());
    for image in images.take(3) {
        let split = DegreeSplit::new(&image.monic());
        let mut sums: Vec<bool> = (0..=degree).map(|sum| sum == 0).collect();
        for part in split.degrees() {
            (part..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - part]);
        }
        possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        if !possible[1..degree].contains(&true) {
            return None;
        }
        let is_good_enough = split.degrees().count() <= 16;
        splits.push(split);
        if is_good_enough {
            break;
        }
    }
    splits.into_iter().min_by_key(|split| split.degrees().count())
}

/// The search for true factors among the subsets of the modular ones, by ascending size.
struct Subsets<'a> {
    lifted: Lifted<'a>,
    /// A fraction for each modular factor. Those of a true factor sum to nearly a whole number.
    marks: Vec<u64>,
    tolerance: u64,
    remaining: Vec<usize>,
}

impl<'a> Subsets<'a> {
    fn new(lifted: Lifted<'a>, random: &mut Random) -> Self {
        let length = lifted.derivatives[0].len();
        let weights: Vec<Integer> =
            (0..length).map(|_| (1 + random.below(1 << WEIGHT_BITS)).into()).collect();
        let mark = |coefficients: &Vec<Integer>| {
            let mut sum = Accumulator::default();
            coefficients.iter().zip(&weights).for_each(|(c, weight)| sum.add_product(c, weight));
            lifted.fraction(&sum.take())
        };
        let marks: Vec<u64> = lifted.derivatives.iter().map(mark).collect();
        let sum_bits = lifted.bound_bits + WEIGHT_BITS + u64::from(length.ilog2()) + 1;
        let error_bits = (sum_bits + 65).saturating_sub(lifted.modulus.bits());
        let tolerance = (1 << error_bits) + marks.len() as u64;
        Subsets { remaining: (0..marks.len()).collect(), lifted, marks, tolerance }
    }

    /// The factors found, and whether what remains is irreducible.
    fn run(&mut self) -> (Vec<Poly>, bool) {
        let (mut factors, mut size) = (Vec::new(), 1);
        while 2 * size <= self.remaining.len() {
            let total = self.remaining.len() as u64;
            if (0..size as u64).fold(1, |count, k| count * (total - k) / (k + 1)) > MOST_SUBSETS {
                return (factors, false);
            }
            let mut subset = Vec::new();
            match self.extend(&mut subset, size, 0, self.tolerance) {
                Some(factor) => {
                    factors.push(factor);
                    self.remaining.retain(|index| !subset.contains(index));
                }
                None => size += 1,
            }
        }
        (factors, true)
    }

    /// Adds `missing` more members, from the place `start` on.
    fn extend(
        &self,
        subset: &mut Vec<usize>,
        missing: usize,
        start: usize,
        sum: u64,
    ) -> Option<Poly> {
        if missing == 0 {
            return self.lifted.factor(subset);
        }
        spend(1);
        for place in start..=self.remaining.len() - missing {
            let sum = sum.wrapping_add(self.marks[self.remaining[place]]);
            if missing > 1 || sum <= 2 * self.tolerance {
                subset.push(self.remaining[place]);
                if let Some(factor) = self.extend(subset, missing - 1, place + 1, sum) {
                    return Some(factor);
                }
                subset.pop();
            }
        }
        None
    }
}
