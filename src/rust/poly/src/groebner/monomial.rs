//! Monomial orders. A monomial is stored as a key that is linear in its exponents and whose
//! lexicographic order is the monomial order, so comparing and multiplying need not know which.

use caracas_runtime::limits::Limit;
use smallvec::SmallVec;

use crate::Exponents;

/// An order of the monomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Lexicographic: it eliminates the unknowns one by one.
    Lex,
    /// By total degree, and then lexicographic.
    Grlex,
    /// By total degree, and then against the last unknown. It is usually the quickest.
    Grevlex,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial(Key);

type Key = SmallVec<[i32; 12]>;

fn or_refuse(entry: Option<i32>) -> i32 {
    entry.filter(|&entry| entry > i32::MIN).unwrap_or_else(|| Limit::Size.refuse())
}

impl Monomial {
    pub fn new(exponents: &[u32], order: Order) -> Monomial {
        let entries = exponents.iter().map(|&e| or_refuse(e.try_into().ok()));
        let total = [entries.clone().fold(0, |sum: i32, e| or_refuse(sum.checked_add(e)))];
        Monomial(match order {
            Order::Lex => entries.chain(total).collect(),
            Order::Grlex => total.into_iter().chain(entries).collect(),
            Order::Grevlex => total.into_iter().chain(entries.rev().map(|e| -e)).collect(),
        })
    }

    pub fn variable(unknowns: usize, index: usize, order: Order) -> Monomial {
        Monomial::new(&(0..unknowns).map(|v| u32::from(v == index)).collect::<Exponents>(), order)
    }

    pub fn exponents(&self, order: Order) -> Exponents {
        let entries = self.0.iter().map(|entry| entry.unsigned_abs());
        match order {
            Order::Lex => entries.take(self.0.len() - 1).collect(),
            Order::Grlex => entries.skip(1).collect(),
            Order::Grevlex => entries.skip(1).rev().collect(),
        }
    }

    pub fn degree(&self) -> i64 {
        self.0.iter().copied().max().unwrap_or(0).into()
    }

    pub fn divides(&self, other: &Monomial) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a.abs() <= b.abs())
    }

    pub fn times(&self, other: &Monomial) -> Monomial {
        let mut product = Key::from_slice(&self.0);
        product.iter_mut().zip(&other.0).for_each(|(a, b)| *a = or_refuse(a.checked_add(*b)));
        Monomial(product)
    }

    pub fn over(&self, divisor: &Monomial) -> Monomial {
        Monomial(self.0.iter().zip(&divisor.0).map(|(a, b)| a - b).collect())
    }

    pub fn lcm(&self, other: &Monomial, order: Order) -> Monomial {
        let pairs = self.exponents(order).into_iter().zip(other.exponents(order));
        Monomial::new(&pairs.map(|(a, b)| a.max(b)).collect::<Exponents>(), order)
    }
}
