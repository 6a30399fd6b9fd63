//! The change of order of Faugère, Gianni, Lazard and Mora (FGLM).
//!
//! With finitely many solutions, the remainders form a vector space of finite dimension. Monomials
//! are taken in the other order, and each whose remainder depends on the earlier ones gives a member.

use std::collections::BTreeMap;

use caracas_runtime::limits::Limit;

use super::coefficient::{Coefficient, remove_content};
use super::monomial::{Monomial, Order};
use super::ordered::Ordered;

/// A combination of the independent monomials, and its remainder.
struct Row<C> {
    combination: Vec<C>,
    remainder: Ordered<C>,
}

/// Converts a reduced basis from `Grevlex` to `Lex`, if it has finitely many solutions.
pub(super) fn convert<C: Coefficient>(
    basis: &[Ordered<C>],
    unknowns: usize,
) -> Option<Vec<Ordered<C>>> {
    let leads: Vec<_> =
        basis.iter().map(|member| member.leading().0.exponents(Order::Grevlex)).collect();
    let has_pure_power = |v: usize| leads.iter().any(|lead| lead[v] == lead.iter().sum());
    if !(0..unknowns).all(has_pure_power) {
        return None;
    }
    let divisors: Vec<&Ordered<C>> = basis.iter().collect();
    let one = basis.first()?.leading().1.like(1);
    let [constant, graded_constant] =
        [Order::Lex, Order::Grevlex].map(|order| Monomial::new(&vec![0; unknowns], order));
    // Each monomial that waits, with a multiple of it and something congruent to that.
    let unit = Ordered(vec![(graded_constant, one.clone())]);
    let mut waiting = BTreeMap::from([(constant, (one.clone(), unit))]);
    let mut rows: BTreeMap<Monomial, Row<C>> = BTreeMap::new();
    let (mut independent, mut converted) = (Vec::new(), Vec::<Ordered<C>>::new());
    while let Some((monomial, (mut scale, image))) = waiting.pop_first() {
        if converted.iter().any(|member| member.leading().0.divides(&monomial)) {
            continue;
        }
        Limit::Size.require(rows.len().pow(2) as u64 / 8);
        let image = image.reduce(&divisors, &mut scale);
        let mut combination = vec![one.like(0); independent.len()];
        combination.push(scale.clone());
        let mut row = Row { combination, remainder: image.clone() };
        while let Some(pivot) = row.remainder.0.last().and_then(|top| rows.get(&top.0)) {
            row.eliminate(pivot);
        }
        let Some((top, _)) = row.remainder.0.last() else {
            let terms = independent.iter().cloned().chain([monomial]).zip(row.combination);
            converted.push(Ordered(terms.filter(|term| !term.1.is_zero()).collect()).primitive());
            continue;
        };
        rows.insert(top.clone(), row);
        for variable in 0..unknowns {
            let power = |order| Monomial::variable(unknowns, variable, order);
            let multiple = || (scale.clone(), image.times(&power(Order::Grevlex)));
            waiting.entry(monomial.times(&power(Order::Lex))).or_insert_with(multiple);
        }
        independent.push(monomial);
    }
    Some(converted)
}

impl<C: Coefficient> Row<C> {
    fn eliminate(&mut self, pivot: &Row<C>) {
        let (a, b) = self.remainder.cancel(&pivot.remainder);
        self.combination.iter_mut().for_each(|entry| *entry = entry.times(&a));
        for (entry, other) in self.combination.iter_mut().zip(&pivot.combination) {
            *entry = entry.plus(&other.times(&b));
        }
        let terms = self.remainder.0.iter_mut().map(|term| &mut term.1);
        remove_content(terms.chain(&mut self.combination).collect());
    }
}
