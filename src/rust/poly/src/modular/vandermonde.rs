//! Transposed Vandermonde systems: the weights `w` with `sum_j w[j] * node[j]^k = value[k]`, for
//! `k` from 1.
//!
//! The values are the series at infinity of `sum_j w[j] node[j] / (z - node[j])`, so each weight is
//! a residue of a rational function whose denominator is known.

use caracas_arith::Modulus;
use caracas_runtime::budget::spend;

use super::ModPoly;

pub(super) struct Vandermonde {
    nodes: Vec<u64>,
    /// The monic polynomial with the nodes for roots.
    master: ModPoly,
    /// `1 / (node * master'(node))` for each node.
    scales: Vec<u64>,
}

impl Vandermonde {
    /// Prepares to solve, unless a node is 0 or two coincide.
    pub fn new(nodes: Vec<u64>, modulus: Modulus) -> Option<Vandermonde> {
        let (mut master, mut next) = (vec![1], Vec::new());
        for &node in &nodes {
            spend(2 + master.len() as u64 / 6);
            next.clear();
            next.push(0);
            next.extend_from_slice(&master);
            modulus.add_multiple(&mut next, &master, modulus.neg(node));
            std::mem::swap(&mut master, &mut next);
        }
        let master = ModPoly::new(master, modulus);
        let slopes = master.derivative().evaluate(&nodes);
        let products = slopes.iter().zip(&nodes).map(|(&slope, &node)| modulus.mul(slope, node));
        let scales = inverses(products.collect(), modulus)?;
        Some(Vandermonde { nodes, master, scales })
    }

    /// The weights, unless a value beyond those that determine them contradicts them.
    pub fn solve(&self, values: &[u64]) -> Option<Vec<u64>> {
        let (modulus, master) = (self.master.modulus, &self.master.coefficients);
        if values.windows(master.len()).next().is_some_and(|run| modulus.dot(master, run) != 0) {
            return None;
        }
        let numerator = (1..master.len()).map(|k| modulus.dot(&master[k..], values));
        let residues = self.master.like(numerator.collect()).evaluate(&self.nodes);
        Some(residues.iter().zip(&self.scales).map(|(&a, &b)| modulus.mul(a, b)).collect())
    }
}

/// All reciprocals for the price of one, by Montgomery's trick; `None` if a value is 0.
pub(super) fn inverses(mut values: Vec<u64>, modulus: Modulus) -> Option<Vec<u64>> {
    let mut product = 1;
    let mut extend = |&value: &u64| {
        let before = product;
        product = modulus.mul(product, value);
        before
    };
    let prefixes: Vec<u64> = values.iter().map(&mut extend).collect();
    let mut inverse = (product != 0).then(|| modulus.inverse(product))?;
    for (value, prefix) in values.iter_mut().zip(prefixes).rev() {
        (*value, inverse) = (modulus.mul(inverse, prefix), modulus.mul(inverse, *value));
    }
    Some(values)
}
