//! Kronecker's numbering of the monomials in a box of exponents.

use crate::layout::{Field, Layout, Packed};

/// Numbers the monomials below given degrees, so that numbers add when monomials multiply.
pub(crate) struct Grid {
    pub layout: Layout,
    /// Each variable that occurs with its number of exponents, least significant first.
    axes: Vec<(Field, u64)>,
    pub size: u64,
}

impl Grid {
    /// The grid, unless it would have more than `most` points.
    pub fn new(layout: Layout, degrees: &[u64], most: u64) -> Option<Grid> {
        let occurring = degrees.iter().enumerate().rev().filter(|(_, degree)| **degree > 0);
        let axes: Vec<_> = occurring.map(|(v, degree)| (layout.field(v), degree + 1)).collect();
        let size = axes.iter().try_fold(1u64, |size, axis| size.checked_mul(axis.1))?;
        (size <= most).then_some(Grid { layout, axes, size })
    }

    pub fn index(&self, monomial: &[u64]) -> u64 {
        self.axes.iter().rfold(0, |index, (field, n)| index * n + u64::from(field.get(monomial)))
    }

    #[inline]
    pub fn monomial(&self, mut index: u64) -> Packed {
        let mut monomial = Packed::from_elem(0, self.layout.words());
        for (field, extent) in &self.axes {
            monomial[field.word] |= (index % extent) << field.shift;
            index /= extent;
        }
        monomial
    }

    /// The number of exponents along each axis, least significant first.
    pub fn extents(&self) -> impl Iterator<Item = u64> {
        self.axes.iter().map(|axis| axis.1)
    }
}
