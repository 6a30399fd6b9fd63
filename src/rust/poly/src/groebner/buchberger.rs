//! Buchberger's algorithm, with the criteria of Gebauer and Möller.
//!
//! The pair with the least common multiple comes first. The basis is kept reduced as it grows, which
//! keeps its coefficients near the size that they have in the answer.

use caracas_runtime::budget::spend;

use super::coefficient::Coefficient;
use super::monomial::{Monomial, Order};
use super::ordered::Ordered;

/// Two members whose leading terms are yet to be cancelled against each other.
struct Pair {
    lcm: Monomial,
    members: [usize; 2],
}

struct State<C> {
    order: Order,
    members: Vec<Ordered<C>>,
    /// The members whose leading monomial no other's divides, the smallest polynomial first.
    minimal: Vec<usize>,
    pairs: Vec<Pair>,
}

/// The reduced basis, by ascending leading monomial. A pair is passed over unless `is_needed` holds
/// for the leading monomials so far and its degree.
pub(super) fn basis<C: Coefficient>(
    mut inputs: Vec<Ordered<C>>,
    order: Order,
    mut is_needed: impl FnMut(&[&Monomial], i64) -> bool,
) -> Vec<Ordered<C>> {
    let mut state = State { order, members: Vec::new(), minimal: Vec::new(), pairs: Vec::new() };
    inputs.sort_by(|a, b| b.leading().0.cmp(&a.leading().0));
    loop {
        let leads: Vec<_> = state.minimal.iter().map(|&i| &state.members[i].leading().0).collect();
        let is_due = |pair: &Pair| inputs.last().is_none_or(|input| pair.lcm < input.leading().0);
        while state
            .pairs
            .pop_if(|pair| is_due(pair) && !is_needed(&leads, pair.lcm.degree()))
            .is_some()
        {}
        let is_next = |input: &mut Ordered<C>| {
            state.pairs.last().is_none_or(|pair| input.leading().0 <= pair.lcm)
        };
        let Some(next) = inputs.pop_if(is_next).or_else(|| state.next_difference()) else { break };
        let next = next.reduced(&state.divisors(None));
        if next.0.is_empty() {
            continue;
        }
        if next.leading().0.degree() == 0 {
            return vec![next];
        }
        state.insert(next);
    }
    let mut basis: Vec<_> = state.divisors(None).into_iter().cloned().collect();
    basis.sort_by(|a, b| a.leading().0.cmp(&b.leading().0));
    basis
}

impl<C: Coefficient> State<C> {
    fn divisors(&self, except: Option<usize>) -> Vec<&Ordered<C>> {
        self.minimal.iter().filter(|&&i| Some(i) != except).map(|&i| &self.members[i]).collect()
    }

    /// The S-polynomial of the next pair.
    fn next_difference(&mut self) -> Option<Ordered<C>> {
        let Pair { lcm, members } = self.pairs.pop()?;
        let [a, b] = members.map(|index| &self.members[index]);
        let mut difference = a.times(&lcm.over(&a.leading().0));
        difference.cancel(b);
        Some(difference)
    }

    fn insert(&mut self, member: Ordered<C>) {
        let (index, lead) = (self.members.len(), member.leading().0.clone());
        self.members.push(member);
        self.update_pairs(index, &lead);
        self.minimal.retain(|&other| !lead.divides(&self.members[other].leading().0));
        let mut earlier = self.minimal.clone();
        earlier.sort_by_key(|&other| &self.members[other].leading().0);
        self.minimal.push(index);
        for other in earlier {
            if self.members[other].0.iter().any(|term| lead.divides(&term.0)) {
                self.members[other] =
                    self.members[other].clone().reduced(&self.divisors(Some(other)));
            }
        }
        self.minimal.sort_by_cached_key(|&other| self.members[other].size());
    }

    fn update_pairs(&mut self, index: usize, lead: &Monomial) {
        spend((self.pairs.len() + self.minimal.len().pow(2)) as u64);
        let lead_of = |other: usize| &self.members[other].leading().0;
        let lcm_with = |other: usize| lead.lcm(lead_of(other), self.order);
        self.pairs.retain(|pair| {
            !lead.divides(&pair.lcm) || pair.members.iter().any(|&i| lcm_with(i) == pair.lcm)
        });
        // Among equal multiples one of coprime monomials comes first, and stands for them all.
        let candidate = |&other: &usize| {
            let lcm = lcm_with(other);
            let is_needed = lcm != lead.times(lead_of(other));
            (lcm, is_needed, other)
        };
        let mut candidates: Vec<_> = self.minimal.iter().map(candidate).collect();
        candidates.sort();
        for (place, (lcm, is_needed, other)) in candidates.iter().enumerate() {
            if *is_needed && !candidates[..place].iter().any(|earlier| earlier.0.divides(lcm)) {
                self.pairs.push(Pair { lcm: lcm.clone(), members: [*other, index] });
            }
        }
        self.pairs.sort_by(|a, b| b.lcm.cmp(&a.lcm));
    }
}
