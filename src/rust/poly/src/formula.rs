//! A determinant or a like formula in some polynomials, by evaluation and interpolation (Collins).
//!
//! The formula is worked out in residues at as many points as its value can have terms, and modulo
//! as many primes as its coefficients can need. Both counts come from bounds, so nothing is left to
//! chance. The cost is known beforehand, and a direct method is tried for a part of it first, since
//! that does better when the value is sparse. Threads share the primes.

use std::iter::successors;

use caracas_arith::{Integer, Modulus, PrimeBasis};
use caracas_runtime::budget::{attempt, spend};
use caracas_runtime::limits::{Limit, require_bits};
use caracas_runtime::parallel;

use crate::Poly;
use crate::modular::{Nodes, Shape};

/// The direct method may take the cost of interpolation divided by this.
const DIRECT_SHARE: u64 = 4;
/// The work of preparing to interpolate, however small the value.
const SET_UP: u64 = 10_000;
/// Interpolation is quadratic in the degree, so it cannot pay beyond this.
const MOST_DEGREE: u64 = 1 << 16;

/// A polynomial function with integer coefficients of some entries.
pub trait Formula: Sync {
    /// A bound on the value's degree, given the entries' degrees in the same variable or in all.
    fn degree(&self, degrees: &[u64]) -> u64;
    /// A bound on the binary digits of the value's square, given bounds on the entries' squares.
    fn square_bits(&self, squares: &[Integer]) -> u64;
    /// The value modulo a prime.
    fn residue(&self, entries: &[u64], prime: Modulus) -> u64;
    /// The work that [`Formula::residue`] takes.
    fn cost(&self) -> u64;
}

/// The means to interpolate the value of a formula.
pub struct Interpolant<'a> {
    formula: &'a dyn Formula,
    entries: &'a [Poly],
    shape: Shape,
    /// Each variable that occurs, with the number of its exponents in the entries.
    axes: Vec<(usize, usize)>,
    /// The product of those numbers.
    block: usize,
    bits: u64,
    cost: u64,
}

impl<'a> Interpolant<'a> {
    /// For one entry or more. `None` if the tables would pass the limit on size.
    pub fn new(formula: &'a dyn Formula, entries: &'a [Poly]) -> Option<Self> {
        let most = Limit::Size.get().min(u32::MAX.into());
        let bound = |degrees: Vec<u64>| {
            Some(formula.degree(&degrees))
                .filter(|&bound| bound < MOST_DEGREE)
                .map(|bound| bound as u32)
        };
        let degrees: Vec<_> = entries.iter().map(Poly::degrees).collect();
        let totals = entries.iter().map(|entry| entry.total_degree().into()).collect();
        let mut shape = Shape { degrees: degrees[0].clone(), total_degree: bound(totals)? };
        let (mut axes, mut size) = (Vec::new(), entries.len() as u64);
        for variable in 0..shape.degrees.len() {
            spend(entries.len() as u64);
            let own: Vec<u64> = degrees.iter().map(|all| all[variable].into()).collect();
            let extent = own.iter().max()? + 1;
            if extent > 1 {
                size = size.checked_mul(extent).filter(|&size| size <= most)?;
                shape.degrees[variable] = bound(own)?;
                axes.push((variable, extent as usize));
            }
        }
        // No coefficient exceeds the greatest value on the unit circles (Goldstein and Graham).
        let norm = |entry: &Poly| entry.coefficients.iter().fold(Integer::ZERO, |s, c| s + c.abs());
        let squares: Vec<_> = entries.iter().map(|entry| norm(entry).pow(2)).collect();
        let bits = formula.square_bits(&squares) / 2 + 2;
        let (nodes, primes) = (shape.count(), Modulus::count_for(bits) as u64);
        if nodes.saturating_mul(1 + primes / 16) > most {
            return None;
        }
        let block = size as usize / entries.len();
        let mut interpolant = Interpolant { formula, entries, shape, axes, block, bits, cost: 0 };
        interpolant.cost = interpolant.estimate(nodes, primes);
        Some(interpolant)
    }

    /// What a direct method gives, if it is quick enough.
    pub fn try_first<T>(&self, direct: impl FnOnce() -> T) -> Option<T> {
        attempt(SET_UP + self.cost / DIRECT_SHARE, direct)
    }

    /// The value of the formula.
    pub fn value(&self) -> Poly {
        require_bits(self.bits);
        let monomials = self.shape.monomials();
        let nodes = Nodes::new(&monomials);
        let primes: Vec<_> = Modulus::large_primes().take(Modulus::count_for(self.bits)).collect();
        let images = parallel::map_costing(self.cost, primes.len(), |place| {
            let mut values = self.values_at(&monomials, primes[place]);
            nodes.interpolate(&mut values, primes[place]);
            values
        });
        let basis = PrimeBasis::new(&primes);
        let mut value = Poly::with_capacity(monomials.layout, 0);
        for (place, monomial) in monomials.packed().enumerate() {
            value.push(monomial, basis.lift(images.iter().map(|image| image[place])));
        }
        value
    }

    fn estimate(&self, nodes: u64, primes: u64) -> u64 {
        let (mut size, mut visits) = ((self.block * self.entries.len()) as u64, 1u64);
        let (mut per_prime, mut per_node) = (0u64, self.formula.cost() + 4 + primes / 4);
        for &(variable, extent) in &self.axes {
            let degree = u64::from(self.shape.degrees[variable]);
            visits = visits.saturating_mul(degree + 1).min(nodes);
            per_prime = per_prime.saturating_add(visits * (size / extent as u64 + size / 8));
            per_node += 2 + degree / 8;
            size /= extent as u64;
        }
        let words = self.entries.iter().map(|e| e.len() as u64 * (1 + e.coefficient_bits() / 64));
        let rest = nodes.saturating_mul(per_node).saturating_add(words.sum());
        primes.saturating_mul(per_prime.saturating_add(rest))
    }

    /// The formula's values at the points whose coordinates are the exponents of these monomials.
    fn values_at(&self, monomials: &Poly, prime: Modulus) -> Vec<u64> {
        // Stage `k` has the values of the first `k` axes put in. Neighbours share the early ones.
        let mut stages = vec![Vec::new(); self.axes.len() + 1];
        stages[0] = self.dense_residues(prime);
        let (mut current, mut powers) = (vec![None; self.axes.len()], Vec::new());
        let value = |monomial: &[u64]| {
            let mut has_moved = false;
            for (axis, &(variable, extent)) in self.axes.iter().enumerate() {
                let coordinate = monomials.layout.field(variable).get(monomial);
                has_moved |= current[axis].replace(coordinate) != Some(coordinate);
                if has_moved {
                    let next = |&power: &u64| Some(prime.mul(power, coordinate.into()));
                    powers.clear();
                    powers.extend(successors(Some(1), next).take(extent));
                    let [before, after] = stages.get_disjoint_mut([axis, axis + 1]).expect("two");
                    spend(2 + (before.len() / extent + before.len() / 8) as u64);
                    after.clear();
                    after.extend(before.chunks_exact(extent).map(|row| prime.dot(row, &powers)));
                }
            }
            self.formula.residue(&stages[self.axes.len()], prime)
        };
        monomials.packed().map(value).collect()
    }

    /// A block of coefficients for each entry, in which the first axis varies fastest.
    fn dense_residues(&self, prime: Modulus) -> Vec<u64> {
        let mut residues = vec![0; self.block * self.entries.len()];
        for (entry, block) in self.entries.iter().zip(residues.chunks_exact_mut(self.block)) {
            for (exponents, coefficient) in entry.terms() {
                spend(2 + coefficient.bits() / 128);
                let step =
                    |place, &(v, extent): &(usize, _)| place * extent + exponents[v] as usize;
                block[self.axes.iter().rfold(0, step)] = prime.residue(coefficient);
            }
        }
        residues
    }
}
