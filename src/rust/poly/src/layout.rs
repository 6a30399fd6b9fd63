//! How exponents are packed into words.
//!
//! Each variable has a field of equal width, with variable 0 highest in the first word, so that
//! comparing words compares monomials lexicographically and adding words multiplies them. The top
//! bit of each field is a guard: clear at rest, it catches an overflow or a borrow.

use caracas_runtime::limits::Limit;
use smallvec::SmallVec;

/// The exponent of each variable in a monomial.
pub type Exponents = SmallVec<[u32; 8]>;

/// A packed monomial.
pub(crate) type Packed = SmallVec<[u64; 4]>;

const NARROWEST: u32 = 4;
const WIDEST: u32 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    variables: u32,
    words: u32,
    bits: u32,
    per_word: u32,
}

impl Layout {
    /// The layout with the fewest words that holds this exponent, its fields as wide as can be.
    pub fn new(variables: usize, largest_exponent: u64) -> Layout {
        let needed = (65 - largest_exponent.leading_zeros()).max(NARROWEST);
        if needed > WIDEST {
            Limit::Size.refuse();
        }
        let variables = variables as u32;
        let words = variables.div_ceil(64 / needed).max(1);
        let per_word = variables.div_ceil(words).max(1);
        Layout { variables, words, bits: (64 / per_word).min(WIDEST), per_word }
    }

    #[inline]
    pub fn variables(self) -> usize {
        self.variables as usize
    }

    #[inline]
    pub fn words(self) -> usize {
        self.words as usize
    }

    /// The layout that holds the monomials of both.
    #[inline]
    pub fn join(self, other: Layout) -> Layout {
        assert_eq!(self.variables, other.variables, "polynomials in different variables");
        if self.bits >= other.bits { self } else { other }
    }

    /// The guard bits of one word.
    pub fn guards(self) -> u64 {
        (1..=self.per_word).fold(0, |mask, field| mask | 1 << (field * self.bits - 1))
    }

    #[inline]
    pub fn field(self, variable: usize) -> Field {
        assert!(variable < self.variables(), "no such variable");
        let (word, place) = (variable as u32 / self.per_word, variable as u32 % self.per_word);
        let shift = (self.per_word - 1 - place) * self.bits;
        Field { word: word as usize, shift, mask: (1 << self.bits) - 1 }
    }

    /// Appends the packed form of a monomial.
    #[inline]
    pub fn pack_into(self, exponents: &[u32], words: &mut impl Extend<u64>) {
        assert_eq!(exponents.len(), self.variables(), "one exponent for each variable");
        if exponents.is_empty() {
            return words.extend([0]);
        }
        words.extend(exponents.chunks(self.per_word as usize).map(|fields| {
            let word = fields.iter().fold(0, |word, &e| word << self.bits | u64::from(e));
            word << ((self.per_word - fields.len() as u32) * self.bits)
        }));
    }

    pub fn pack(self, exponents: &[u32]) -> Packed {
        let mut words = Packed::new();
        self.pack_into(exponents, &mut words);
        words
    }

    #[inline]
    pub fn unpack(self, monomial: &[u64]) -> Exponents {
        let mut exponents = Exponents::from_elem(0, self.variables());
        for (fields, &word) in exponents.chunks_mut(self.per_word as usize).zip(monomial) {
            let mut shift = self.per_word * self.bits;
            for exponent in fields {
                shift -= self.bits;
                *exponent = (word >> shift & ((1 << self.bits) - 1)) as u32;
            }
        }
        exponents
    }

    /// The least and the greatest exponent of each variable; zeros if there is no monomial.
    pub fn extremes(self, monomials: &[u64]) -> [Packed; 2] {
        let guards = self.guards();
        // Ones in the fields where `a` is at least `b`.
        let at_least = |a: u64, b: u64| {
            let flags = ((a | guards) - b) & guards;
            flags - (flags >> (self.bits - 1))
        };
        let (mut least, mut greatest) = (Packed::new(), Packed::new());
        for word in 0..self.words() {
            let first = monomials.get(word).copied().unwrap_or(0);
            let column = monomials.chunks_exact(self.words()).map(|monomial| monomial[word]);
            let (low, high) = column.fold((first, first), |(low, high), next| {
                let lower = low ^ ((low ^ next) & at_least(low, next));
                (lower, high ^ ((high ^ next) & at_least(next, high)))
            });
            least.push(low);
            greatest.push(high);
        }
        [least, greatest]
    }
}

/// Where one variable's exponent lies.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub word: usize,
    pub shift: u32,
    mask: u64,
}

impl Field {
    #[inline]
    pub fn get(self, monomial: &[u64]) -> u32 {
        (monomial[self.word] >> self.shift & self.mask) as u32
    }

    /// Sets every bit of the field, to make a mask.
    pub fn fill(self, monomial: &mut [u64]) {
        monomial[self.word] |= self.mask << self.shift;
    }

    #[inline]
    pub fn set(self, monomial: &mut [u64], exponent: u32) {
        let word = &mut monomial[self.word];
        *word = *word & !(self.mask << self.shift) | u64::from(exponent) << self.shift;
    }
}

/// The monomial `a / b`, unless an exponent would be negative.
#[inline]
pub(crate) fn quotient(a: &[u64], b: &[u64], guards: u64) -> Option<Packed> {
    let divides = a.iter().zip(b).all(|(x, y)| ((x | guards) - y) & guards == guards);
    divides.then(|| a.iter().zip(b).map(|(x, y)| x - y).collect())
}
