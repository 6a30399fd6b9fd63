//! The block triangular form, from the pattern of zeros alone.
//!
//! A matching of rows to columns (Kuhn's augmenting paths) puts non-zero entries on the diagonal.
//! The strongly connected components (Kosaraju) of that adjacency matrix are the blocks.

use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;

/// For each row of a square matrix, the columns of its non-zero entries.
pub(crate) struct Pattern(Vec<Vec<usize>>);

/// A diagonal block, whose rows are 0 in the columns of all later blocks.
pub(crate) struct Block {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

impl Pattern {
    pub fn new(size: usize, is_zero: impl Fn(usize, usize) -> bool) -> Pattern {
        Pattern((0..size).map(|i| (0..size).filter(|&j| !is_zero(i, j)).collect()).collect())
    }

    /// The blocks when rows and columns move apart, or `None` if the pattern is singular.
    pub fn blocks(&self) -> Option<Vec<Block>> {
        let size = self.0.len();
        let mut owners: Vec<_> = (0..size).map(|k| self.0[k].contains(&k).then_some(k)).collect();
        let unmatched: Vec<usize> = (0..size).filter(|&k| owners[k].is_none()).collect();
        for row in unmatched {
            self.augment(row, &mut owners, &mut vec![false; size]).then_some(())?;
        }
        let owners: Vec<usize> = owners.into_iter().flatten().collect();
        let matched = Pattern(owners.iter().map(|&row| self.0[row].clone()).collect());
        let block = |columns: Vec<usize>| {
            let mut rows: Vec<usize> = columns.iter().map(|&column| owners[column]).collect();
            rows.sort_unstable();
            Block { rows, columns }
        };
        Some(matched.components().into_iter().map(block).collect())
    }

    /// The blocks when rows and columns move together, which keeps the eigenvalues.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let size = self.0.len();
        let mut transposed = Pattern(vec![Vec::new(); size]);
        for (row, columns) in self.0.iter().enumerate() {
            columns.iter().for_each(|&column| transposed.0[column].push(row));
        }
        let (mut seen, mut finished) = (vec![false; size], Vec::new());
        (0..size).for_each(|start| transposed.visit(start, &mut seen, &mut finished));
        seen.fill(false);
        let component = |start| {
            let mut members = Vec::new();
            self.visit(start, &mut seen, &mut members);
            members.sort_unstable();
            (!members.is_empty()).then_some(members)
        };
        finished.into_iter().rev().filter_map(component).collect()
    }

    fn visit(&self, node: usize, seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[node], true) {
            descend(|| self.0[node].iter().for_each(|&next| self.visit(next, seen, finished)));
            finished.push(node);
        }
    }

    fn augment(&self, row: usize, owners: &mut [Option<usize>], seen: &mut [bool]) -> bool {
        spend(self.0[row].len() as u64);
        let vacant = self.0[row].iter().find(|&&column| owners[column].is_none());
        let freed = vacant.or_else(|| {
            self.0[row].iter().find(|&&column| {
                !std::mem::replace(&mut seen[column], true)
                    && owners[column].is_some_and(|row| descend(|| self.augment(row, owners, seen)))
            })
        });
        freed.map(|&column| owners[column] = Some(row)).is_some()
    }
}

/// Whether taking the rows and the columns block by block changes the determinant's sign.
pub(crate) fn changes_sign(blocks: &[Block]) -> bool {
    let is_odd = |mut order: Vec<usize>| {
        let mut is_odd = false;
        for place in 0..order.len() {
            while order[place] != place {
                let target = order[place];
                order.swap(place, target);
                is_odd = !is_odd;
            }
        }
        is_odd
    };
    is_odd(blocks.iter().flat_map(|block| block.rows.clone()).collect())
        != is_odd(blocks.iter().flat_map(|block| block.columns.clone()).collect())
}
