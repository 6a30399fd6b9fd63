//! Products summed in an array, by Kronecker's numbering of the monomials.

use caracas_runtime::budget::spend;
use caracas_runtime::limits::{Limit, foresee};

use super::runs::{Pair, STRETCH, in_stretches, pairs, runs};
use super::sums::Sum;
use crate::Poly;
use crate::grid::Grid;

/// The number of sums that the fastest caches hold.
const WINDOW: u64 = 1 << 13;
/// Bounds the list of pairs of runs, which is as long as the square of their number.
const MOST_WINDOWS: u64 = 1 << 12;

/// The number of points in a slice of the grid along its last few axes.
fn window(grid: &Grid) -> u64 {
    let mut window = 1;
    for extent in grid.extents() {
        if window * extent > WINDOW && grid.size / window <= MOST_WINDOWS && window > 64 {
            break;
        }
        window *= extent;
    }
    window
}

/// The grid of the product, if scanning it costs less than hashing every product of terms.
pub(super) fn grid_for(a: &Poly, b: &Poly) -> Option<Grid> {
    let degrees = a.degrees().into_iter().zip(b.degrees());
    let degrees: Vec<u64> = degrees.map(|(x, y)| u64::from(x) + u64::from(y)).collect();
    let grid = Grid::new(a.layout, &degrees, 4 * (a.len() as u64 * b.len() as u64))?;
    (window(&grid) <= Limit::Size.get()).then_some(grid)
}

pub(super) fn multiply<S: Sum>(a: &Poly, b: &Poly, grid: &Grid) -> Poly {
    let window = window(grid);
    let [(left_runs, left), (right_runs, right)] = [a, b].map(|poly| {
        let indices: Vec<u64> = poly.packed().map(|monomial| grid.index(monomial)).collect();
        let offsets = indices.iter().map(|index| (index % window) as usize);
        let terms: Vec<_> = offsets.zip(S::factors(poly).into_owned()).collect();
        (runs(indices.iter().map(|index| index / window)), terms)
    });
    let part = |pairs: &[Pair]| part::<S>(pairs, &left, &right, grid);
    in_stretches(&pairs(&left_runs, &right_runs), STRETCH.max(8 * window as usize), &part)
}

/// The terms that some pairs of runs make. A factor's terms come with their places in a window.
fn part<S: Sum>(
    pairs: &[Pair],
    left: &[(usize, S::Factor)],
    right: &[(usize, S::Factor)],
    grid: &Grid,
) -> Poly {
    let window = window(grid);
    foresee(window);
    let mut sums = vec![S::default(); window as usize];
    let mut product = Poly::with_capacity(grid.layout, left.len() + right.len());
    for group in pairs.chunk_by(|x, y| x.0 == y.0) {
        let (mut lowest, mut highest) = (usize::MAX, 0);
        for (_, left_run, right_run) in group {
            let (x, y) = (&left[left_run.terms.clone()], &right[right_run.terms.clone()]);
            lowest = lowest.min(x[x.len() - 1].0 + y[y.len() - 1].0);
            highest = highest.max(x[0].0 + y[0].0);
            let (short, long) = if x.len() <= y.len() { (x, y) } else { (y, x) };
            for rows in short.chunks(64) {
                spend(1 + (rows.len() * long.len()) as u64 / 8);
                add_products(&mut sums, rows, long);
            }
        }
        for (offset, sum) in sums[lowest..=highest].iter_mut().enumerate().rev() {
            if !sum.is_empty() {
                let index = group[0].0 * window + (lowest + offset) as u64;
                product.push(&grid.monomial(index), sum.finish());
            }
        }
        Limit::Size.require(product.len() as u64);
    }
    product
}

fn add_products<S: Sum>(
    sums: &mut [S],
    rows: &[(usize, S::Factor)],
    columns: &[(usize, S::Factor)],
) {
    for (start, a) in rows {
        let sums = &mut sums[*start..];
        for (offset, b) in columns {
            sums[*offset].add(a, b);
        }
    }
}
