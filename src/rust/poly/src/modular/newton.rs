//! Dense interpolation in several variables, in Newton's form.
//!
//! Each monomial that the degrees allow serves as a node, with its exponents for coordinates.
//! Differences along every axis turn the values there into the coefficients of products of falling
//! factorials, and Horner's rule along every axis multiplies those out.

use caracas_arith::Modulus;
use caracas_runtime::budget::spend;
use rustc_hash::FxHashMap;

use super::vandermonde::inverses;
use crate::Poly;
use crate::layout::Packed;

/// The exponents of a polynomial that has every divisor of each of its monomials.
pub(crate) struct Nodes {
    /// The places of the nodes on each line that is parallel to an axis, going outwards.
    lines: Vec<Vec<usize>>,
}

impl Nodes {
    pub fn new(monomials: &Poly) -> Nodes {
        let mut lines = Vec::new();
        for field in monomials.occurring().into_iter().map(|v| monomials.layout.field(v)) {
            let mut numbers = FxHashMap::default();
            for (place, monomial) in monomials.packed().enumerate().rev() {
                spend(4);
                let mut foot = Packed::from_slice(monomial);
                field.set(&mut foot, 0);
                let number = *numbers.entry(foot).or_insert_with(|| {
                    lines.push(Vec::new());
                    lines.len() - 1
                });
                lines[number].push(place);
            }
        }
        Nodes { lines }
    }

    /// Turns the values at the nodes into the coefficients of their monomials.
    pub fn interpolate(&self, values: &mut [u64], prime: Modulus) {
        let counts = 0..self.lines.iter().map(Vec::len).max().unwrap_or(0) as u64;
        let factorials = counts.clone().scan(1, |factorial, k| {
            *factorial = prime.mul(*factorial, k.max(1));
            Some(*factorial)
        });
        let scales = inverses(factorials.collect(), prime).expect("a prime above the degrees");
        self.along_lines(values, |line| {
            for order in 1..line.len() {
                spend(1 + (line.len() - order) as u64 / 12);
                let mut previous = line[order - 1];
                for value in &mut line[order..] {
                    (*value, previous) = (prime.sub(*value, previous), *value);
                }
            }
            line.iter_mut().zip(&scales).for_each(|(value, &s)| *value = prime.mul(*value, s));
        });
        let coordinates: Vec<_> = counts.map(|k| prime.multiplier(k)).collect();
        self.along_lines(values, |line| {
            for start in (1..line.len() - 1).rev() {
                spend(1 + (line.len() - start) as u64 / 6);
                for k in start..line.len() - 1 {
                    line[k] = prime.sub(line[k], prime.mul_by(line[k + 1], coordinates[start]));
                }
            }
        });
    }

    fn along_lines(&self, values: &mut [u64], change: impl Fn(&mut [u64])) {
        let mut line = Vec::new();
        for places in &self.lines {
            line.extend(places.iter().map(|&place| values[place]));
            change(&mut line);
            places.iter().zip(line.drain(..)).for_each(|(&place, value)| values[place] = value);
        }
    }
}
