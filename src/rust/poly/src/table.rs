//! A hash table from packed monomials to running sums, for sparse products and quotients.

/// Entries are numbered in the order of their arrival. With `ONE_WORD`, the width of a monomial is
/// known to the compiler, and the loops over words vanish.
pub(crate) struct Table<S, const ONE_WORD: bool> {
    words: usize,
    /// Open addressing: an entry's number plus 1, or 0 where free.
    slots: Vec<u32>,
    /// The slot of each entry, so that clearing costs no more than filling did.
    places: Vec<u32>,
    monomials: Vec<u64>,
    pub sums: Vec<S>,
}

impl<S: Default, const ONE_WORD: bool> Table<S, ONE_WORD> {
    pub fn new(words: usize, capacity: usize) -> Self {
        Table {
            words,
            slots: vec![0; (4 * capacity + 4).next_power_of_two()],
            places: Vec::with_capacity(capacity),
            monomials: Vec::with_capacity(capacity * words),
            sums: Vec::with_capacity(capacity),
        }
    }

    #[inline]
    pub fn words(&self) -> usize {
        if ONE_WORD { 1 } else { self.words }
    }

    #[inline]
    pub fn monomial(&self, entry: usize) -> &[u64] {
        &self.monomials[entry * self.words()..][..self.words()]
    }

    /// The sum that belongs to the product of two monomials, which starts as 0.
    #[inline]
    pub fn sum_at(&mut self, a: &[u64], b: &[u64]) -> &mut S {
        let product = || a[..self.words()].iter().zip(&b[..self.words()]).map(|(x, y)| x + y);
        let mut place = self.home(product());
        let entry = loop {
            let Some(entry) = (self.slots[place] as usize).checked_sub(1) else {
                break self.insert(place, a, b);
            };
            if product().zip(self.monomial(entry)).all(|(x, &y)| x == y) {
                break entry;
            }
            place = (place + 1) & (self.slots.len() - 1);
        };
        &mut self.sums[entry]
    }

    pub fn clear(&mut self) {
        self.places.drain(..).for_each(|place| self.slots[place as usize] = 0);
        self.monomials.clear();
        self.sums.clear();
    }

    #[inline]
    fn home(&self, monomial: impl Iterator<Item = u64>) -> usize {
        let hash = monomial.fold(0, |hash, word| {
            let mixed = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            (mixed >> 64) as u64 ^ mixed as u64
        });
        (hash.wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as usize & (self.slots.len() - 1)
    }

    fn insert(&mut self, place: usize, a: &[u64], b: &[u64]) -> usize {
        self.monomials.extend(a[..self.words()].iter().zip(b).map(|(x, y)| x + y));
        self.sums.push(S::default());
        self.places.push(place as u32);
        self.slots[place] = self.sums.len() as u32;
        if 4 * self.sums.len() > self.slots.len() {
            self.grow();
        }
        self.sums.len() - 1
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; 2 * self.slots.len()];
        for entry in 0..self.sums.len() {
            let mut place = self.home(self.monomial(entry).iter().copied());
            while self.slots[place] != 0 {
                place = (place + 1) & (self.slots.len() - 1);
            }
            self.slots[place] = entry as u32 + 1;
            self.places[entry] = place as u32;
        }
    }
}
