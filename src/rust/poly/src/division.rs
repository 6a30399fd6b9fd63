//! Exact division and pseudo-division.
//!
//! Exact division keeps the remainder in a hash table that starts with the dividend's terms. Those
//! are in order already, so only the few monomials that the dividend lacks pass through a heap.

use std::collections::BinaryHeap;

use caracas_arith::{Accumulator, Integer};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;

use crate::Poly;
use crate::layout::{Packed, quotient};
use crate::table::Table;

impl Poly {
    /// The quotient, if `divisor` is not 0 and divides this over the integers.
    pub fn div_exact(&self, divisor: &Poly) -> Option<Poly> {
        if divisor.is_zero() {
            return None;
        }
        if self.is_zero() || divisor.is_one() {
            return Some(self.clone());
        }
        let layout = self.layout.join(divisor.layout);
        let (a, b) = (self.in_layout(layout), divisor.in_layout(layout));
        match (b.len(), layout.words()) {
            (1, _) => divide_by_term(&a, &b),
            (_, 1) => divide::<true>(&a, &b),
            _ => divide::<false>(&a, &b),
        }
    }

    /// The quotient by a polynomial that is known to divide this.
    pub(crate) fn divided_by(&self, divisor: &Poly) -> Poly {
        self.div_exact(divisor).expect("the division is exact")
    }

    /// The `q` and `r` with `c^k * self = q * divisor + r`, where `r` has a lower degree in the
    /// variable than `divisor`, `c` is the divisor's leading coefficient in it, and `k` is one
    /// more than the difference of the degrees, or 0 if that is negative. Panics for division by 0.
    pub fn pseudo_div_rem(&self, divisor: &Poly, variable: usize) -> (Poly, Poly) {
        let divisor = divisor.coefficients(variable);
        let mut remainder = self.coefficients(variable);
        let mut quotient = pseudo_reduce(&mut remainder, &divisor);
        let mut power = Poly::one(self.variables());
        for part in quotient.iter_mut().skip(1) {
            power *= &divisor[divisor.len() - 1];
            *part *= &power;
        }
        let join = |parts| Poly::from_coefficients(self.variables(), variable, parts);
        (join(&quotient), join(&remainder))
    }
}

/// Replaces dense coefficients by those of the pseudo-remainder. Returns, in ascending order, the
/// leading coefficients that were eliminated.
pub(crate) fn pseudo_reduce(remainder: &mut Vec<Poly>, divisor: &[Poly]) -> Vec<Poly> {
    let (lead, tail) = divisor.split_last().expect("a divisor other than 0");
    let mut eliminated = Vec::new();
    // Coefficients below the divisor's reach wait for their powers of `lead`.
    let mut owed = Poly::one(lead.variables());
    while let Some(shift) = remainder.len().checked_sub(divisor.len()) {
        remainder[shift] *= &owed;
        let top = remainder.pop().expect("the remainder is not empty");
        for (entry, part) in remainder[shift..].iter_mut().zip(tail) {
            *entry = &*entry * lead - &top * part;
        }
        if shift > 0 {
            owed *= lead;
        }
        eliminated.push(top);
    }
    while remainder.pop_if(|top| top.is_zero()).is_some() {}
    eliminated.reverse();
    eliminated
}

fn divide_by_term(a: &Poly, b: &Poly) -> Option<Poly> {
    spend(a.len() as u64);
    let guards = a.layout.guards();
    let mut result = Poly::with_capacity(a.layout, a.len());
    for (monomial, coefficient) in a.packed().zip(&a.coefficients) {
        let monomial = quotient(monomial, &b.monomials, guards)?;
        result.push(&monomial, coefficient.div_exact(&b.coefficients[0])?);
    }
    Some(result)
}

fn divide<const ONE_WORD: bool>(a: &Poly, b: &Poly) -> Option<Poly> {
    let (layout, guards) = (a.layout, a.layout.guards());
    let last = quotient(a.monomial(a.len() - 1), b.monomial(b.len() - 1), guards)?;
    a.coefficients[a.len() - 1].div_exact(&b.coefficients[b.len() - 1])?;
    let [[a_low, a_high], [b_low, b_high]] = [a, b].map(|poly| layout.extremes(&poly.monomials));
    let (low, high) = (quotient(&a_low, &b_low, guards)?, quotient(&a_high, &b_high, guards)?);

    spend(2 * a.len() as u64);
    let mut table = Table::<Accumulator, ONE_WORD>::new(layout.words(), a.len());
    let words = table.words();
    let unit = Packed::from_elem(0, words);
    for (monomial, coefficient) in a.packed().zip(&a.coefficients) {
        table.sum_at(monomial, &unit).add_product(coefficient, &Integer::ONE);
    }
    let mut original = (0..a.len()).peekable();
    let mut created: BinaryHeap<(Packed, usize)> = BinaryHeap::new();
    let mut result = Poly::with_capacity(layout, a.len() / b.len() + 1);
    let mut size = 0;
    loop {
        let is_next = |&entry: &usize| created.peek().is_none_or(|m| *m.0 < *a.monomial(entry));
        let Some(entry) = original.next_if(is_next).or_else(|| Some(created.pop()?.1)) else {
            return Some(result);
        };
        let coefficient = table.sums[entry].take();
        if coefficient.is_zero() {
            continue;
        }
        let monomial = quotient(table.monomial(entry), b.monomial(0), guards)?;
        quotient(&high, &monomial, guards).and(quotient(&monomial, &low, guards))?;
        if monomial < last {
            return None;
        }
        let coefficient = coefficient.div_exact(&b.coefficients[0])?;
        let (known, negated) = (table.sums.len(), -&coefficient);
        for (other, term) in b.monomials.chunks_exact(words).zip(&b.coefficients).skip(1) {
            table.sum_at(&monomial, other).add_product(&negated, term);
        }
        created.extend((known..table.sums.len()).map(|e| (table.monomial(e).into(), e)));
        spend(4 + (b.monomials.len() / 2 + 16 * (table.sums.len() - known)) as u64);
        size += coefficient.bits() / 1024;
        Limit::Size.require(size.max(table.sums.len() as u64 / 2));
        result.push(&monomial, coefficient);
    }
}
