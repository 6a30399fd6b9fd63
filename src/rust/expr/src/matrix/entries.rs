//! A matrix's entries, as a list that is cheap to copy and then change.
//!
//! R keeps the old matrix alive during `m[i, j] <- x`, so each assignment changes a copy. A copy
//! shares the list and notes its changes beside it, until there are `sqrt(n)` of them among `n`
//! entries. An assignment so costs about `sqrt(n)` pointers and not `n`.

use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Index, IndexMut};
use std::sync::{Arc, OnceLock};

use crate::Expr;

#[derive(Clone)]
pub(super) struct Entries {
    shared: Arc<List>,
    changes: BTreeMap<usize, Expr>,
    /// The list with the changes made, once someone has asked for it whole.
    merged: OnceLock<Arc<List>>,
}

#[derive(Clone)]
struct List {
    items: Vec<Expr>,
    has_declared_symbol: OnceLock<bool>,
}

impl List {
    fn new(items: Vec<Expr>) -> Arc<List> {
        Arc::new(List { items, has_declared_symbol: OnceLock::new() })
    }
}

impl Entries {
    pub fn new(items: Vec<Expr>) -> Entries {
        Entries { shared: List::new(items), changes: BTreeMap::new(), merged: OnceLock::new() }
    }

    pub fn as_slice(&self) -> &[Expr] {
        if self.changes.is_empty() {
            return &self.shared.items;
        }
        let merge = || List::new((0..self.shared.items.len()).map(|k| self[k].clone()).collect());
        &self.merged.get_or_init(merge).items
    }

    pub fn may_have_declared_symbol(&self) -> bool {
        let List { items, has_declared_symbol } = &*self.shared;
        *has_declared_symbol.get_or_init(|| items.iter().any(Expr::has_declared_symbol))
            || self.changes.values().any(Expr::has_declared_symbol)
    }
}

impl Index<usize> for Entries {
    type Output = Expr;
    #[inline]
    fn index(&self, place: usize) -> &Expr {
        self.changes.get(&place).unwrap_or(&self.shared.items[place])
    }
}

impl IndexMut<usize> for Entries {
    fn index_mut(&mut self, place: usize) -> &mut Expr {
        if let Some(merged) = self.merged.take() {
            (self.shared, self.changes) = (merged, BTreeMap::new());
        }
        let has_room = self.changes.len().pow(2) < self.shared.items.len();
        if has_room && Arc::strong_count(&self.shared) > 1 {
            return self.changes.entry(place).or_insert_with(|| self.shared.items[place].clone());
        }
        let list = Arc::make_mut(&mut self.shared);
        list.has_declared_symbol.take();
        std::mem::take(&mut self.changes).into_iter().for_each(|(k, entry)| list.items[k] = entry);
        &mut list.items[place]
    }
}

impl PartialEq for Entries {
    fn eq(&self, other: &Entries) -> bool {
        self.as_slice() == other.as_slice()
    }
}

impl Eq for Entries {}

impl Hash for Entries {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_slice().hash(state);
    }
}

impl fmt::Debug for Entries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use caracas_arith::Random;

    use super::*;

    #[test]
    fn a_change_shows_in_its_own_copy_alone() {
        let mut random = Random::new(1);
        let zeros = vec![Expr::zero(); 50];
        let mut versions = vec![(Entries::new(zeros.clone()), zeros)];
        for step in 1..600 {
            let source =
                versions.len() - 1 - random.below(3).min(versions.len() as u64 - 1) as usize;
            let (mut entries, mut expected) = versions[source].clone();
            let place = random.below(50) as usize;
            (entries[place], expected[place]) = (step.into(), step.into());
            if step % 37 == 0 {
                assert_eq!(entries.as_slice(), expected);
            }
            versions.push((entries, expected));
        }
        for (entries, expected) in versions {
            assert!((0..50).all(|place| entries[place] == expected[place]));
            assert_eq!(entries.as_slice(), expected);
        }
    }
}
