//! The change to the lexicographic order for infinitely many solutions, after Traverso.
//!
//! A further unknown makes a graded basis homogeneous, so that Buchberger's algorithm goes degree by
//! degree. In each degree the number of irreducible monomials is the same for every order, and once
//! it is reached the other pairs of that degree would reduce to 0.

use std::collections::BTreeSet;

use caracas_runtime::budget::spend;

use super::buchberger;
use super::coefficient::Coefficient;
use super::monomial::{Monomial, Order};
use super::ordered::Ordered;

/// Beyond this many monomials in one degree, counting them costs more than it saves.
const MOST_MONOMIALS: usize = 20_000;

/// Converts a reduced basis from `Grevlex`.
pub(super) fn convert<C: Coefficient>(basis: &[Ordered<C>]) -> Vec<Ordered<C>> {
    let raise = |member: &Ordered<C>, monomial: &Monomial| {
        let mut exponents = monomial.exponents(Order::Grevlex);
        exponents.push((member.leading().0.degree() - monomial.degree()) as u32);
        Monomial::new(&exponents, Order::Grlex)
    };
    let lower = |_: &Ordered<C>, monomial: &Monomial| {
        let exponents = monomial.exponents(Order::Grlex);
        Monomial::new(&exponents[..exponents.len() - 1], Order::Lex)
    };
    let known: Vec<Monomial> = basis.iter().map(|m| raise(m, &m.leading().0)).collect();
    let known: Vec<&Monomial> = known.iter().collect();
    let Some(unknowns) = known.first().map(|lead| lead.exponents(Order::Grlex).len()) else {
        return Vec::new();
    };
    let [mut expected, mut found] = [(); 2].map(|()| Staircase::new(unknowns));
    let is_needed = |leads: &[&Monomial], degree| {
        let counts = expected.count(&known, degree).zip(found.count(leads, degree));
        counts.is_none_or(|(expected, found)| found > expected)
    };
    let homogeneous = buchberger::basis(rename(basis, raise), Order::Grlex, is_needed);
    buchberger::basis(rename(&homogeneous, lower), Order::Lex, |_, _| false)
}

fn rename<C: Coefficient>(
    basis: &[Ordered<C>],
    map: impl Fn(&Ordered<C>, &Monomial) -> Monomial,
) -> Vec<Ordered<C>> {
    let terms =
        |member: &Ordered<C>| member.0.iter().map(|(m, c)| (map(member, m), c.clone())).collect();
    basis.iter().map(terms).map(Ordered::from_terms).collect()
}

/// The monomials of one degree that no leading monomial divides.
struct Staircase {
    variables: Vec<Monomial>,
    degree: i64,
    monomials: BTreeSet<Monomial>,
}

impl Staircase {
    fn new(unknowns: usize) -> Staircase {
        let variables: Vec<_> =
            (0..unknowns).map(|v| Monomial::variable(unknowns, v, Order::Grlex)).collect();
        Staircase { monomials: variables.iter().cloned().collect(), variables, degree: 1 }
    }

    /// Their number, unless it is too large. From call to call the degree and the leads only grow.
    fn count(&mut self, leads: &[&Monomial], degree: i64) -> Option<usize> {
        while self.monomials.len() <= MOST_MONOMIALS {
            spend((self.monomials.len() * (8 + leads.len() / 2)) as u64);
            self.monomials.retain(|monomial| !leads.iter().any(|lead| lead.divides(monomial)));
            if self.degree >= degree {
                return Some(self.monomials.len());
            }
            let multiples =
                self.monomials.iter().flat_map(|m| self.variables.iter().map(|v| m.times(v)));
            (self.monomials, self.degree) = (multiples.collect(), self.degree + 1);
        }
        None
    }
}
