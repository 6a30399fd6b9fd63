//! Expressions as rational functions of generators.
//!
//! Whatever is not a sum, a product or a whole power, such as `x`, `sin(x)` or `sqrt(2)`, becomes a
//! variable of crate `poly`. An identity there holds for the expressions too. The converse needs
//! the relations among the generators, of which a ring knows the algebraic ones: `g^2 = x + 1` for
//! `g = sqrt(x + 1)`.

mod convert;
mod generators;

use std::cmp::Reverse;

use caracas_expr::{DisplayOrder, Expr};
use caracas_poly::{Poly, RationalFunction};
use rustc_hash::FxHashMap;

pub(crate) use convert::over_common_denominator;
use generators::Piece;
pub(crate) use generators::is_root_of;

/// Translates between some expressions and rational functions of their generators.
#[derive(Clone)]
pub struct Ring {
    generators: Vec<Expr>,
    leading: usize,
    powers: FxHashMap<Piece, (usize, i64)>,
    /// An algebraic generator and a polynomial that it is a root of, outer generators first.
    relations: Vec<(usize, Poly)>,
}

impl Ring {
    /// The ring that holds these expressions.
    pub fn of<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Ring {
        Ring::with_leading(&[], exprs)
    }

    /// The ring that holds these expressions, with `leading` as its first generators.
    pub fn with_leading<'a>(leading: &[Expr], exprs: impl IntoIterator<Item = &'a Expr>) -> Ring {
        let chosen = generators::choose(exprs, leading);
        let units: FxHashMap<&Piece, Expr> =
            chosen.iter().map(|(_, unit, _)| (unit, unit.value())).collect();
        let mut others: Vec<&Expr> = units.values().filter(|g| !leading.contains(g)).collect();
        let mut order = DisplayOrder::default();
        others.sort_by(|a, b| generators::compare(a, b, &mut order));
        others.dedup();
        let generators: Vec<Expr> = leading.iter().chain(others).cloned().collect();
        let places: FxHashMap<&Expr, usize> = generators.iter().zip(0..).collect();
        let place = |unit: &Piece| places[&units[unit]];
        let powers = chosen.iter().map(|(piece, unit, k)| (piece.clone(), (place(unit), *k)));
        let powers = powers.collect();
        let mut units: Vec<(usize, &Piece)> =
            units.keys().map(|unit| (place(unit), *unit)).collect();
        units.sort_by_key(|(place, _)| (Reverse(generators[*place].size()), *place));

        let mut ring = Ring { generators, leading: leading.len(), powers, relations: Vec::new() };
        let relations = units.iter().filter_map(|&(at, unit)| Some((at, ring.relation(at, unit)?)));
        ring.relations = relations.collect();
        ring
    }

    fn relation(&self, place: usize, unit: &Piece) -> Option<Poly> {
        let generator = &self.generators[place];
        if let Some(root) = generator.as_binding().filter(|_| generators::is_root_of(generator)) {
            let terms = root.body.terms().into_iter().map(|term| {
                let (coefficient, power) = term.split_factors(root.variable);
                let degree = if power.is_one() { 0 } else { power.as_power().1.to_i64()? };
                Some(self.fraction(&coefficient)? * self.variable(place).pow(degree))
            });
            let terms = terms.collect::<Option<Vec<_>>>()?;
            return Some(RationalFunction::sum(self.variables(), terms).into_parts().0);
        }
        let degree = unit.root_degree(&self.generators[..self.leading])?;
        Some((self.variable(place).pow(degree.into()) - self.fraction(&unit.base)?).into_parts().0)
    }

    /// The expressions that the variables stand for.
    pub fn generators(&self) -> &[Expr] {
        &self.generators
    }

    /// The number of generators.
    pub fn variables(&self) -> usize {
        self.generators.len()
    }

    /// The variable that stands for a generator.
    pub fn index_of(&self, generator: &Expr) -> Option<usize> {
        self.generators.iter().position(|own| own == generator)
    }

    /// Each algebraic generator with a polynomial that vanishes at it.
    pub fn relations(&self) -> &[(usize, Poly)] {
        &self.relations
    }

    /// The same ring with further relations, such as `sin(x)^2 + cos(x)^2 - 1` for `sin(x)`.
    pub fn with_relations(&self, relations: impl IntoIterator<Item = (usize, Poly)>) -> Ring {
        let mut ring = self.clone();
        ring.relations.extend(relations);
        ring
    }

    /// Whether all generators are symbols, so that only the function 0 has the value 0.
    pub fn is_free(&self) -> bool {
        self.generators.iter().all(|generator| generator.as_symbol().is_some())
    }

    /// Whether the leading generators occur in none of the others.
    pub fn is_rational_in_leading(&self) -> bool {
        let (leading, others) = self.generators.split_at(self.leading);
        !others.iter().any(|other| leading.iter().any(|variable| other.depends_on(variable)))
    }

    fn variable(&self, place: usize) -> RationalFunction {
        RationalFunction::variable(self.variables(), place)
    }

    /// Lowers the degrees of algebraic generators by their relations. `None` if that makes the
    /// denominator 0.
    pub fn reduce(&self, mut fraction: RationalFunction) -> Option<RationalFunction> {
        for (place, relation) in &self.relations {
            let remainder =
                |poly: &Poly| match poly.degree(*place).checked_sub(relation.degree(*place)) {
                    None => RationalFunction::from(poly.clone()),
                    Some(excess) => RationalFunction::new(
                        poly.pseudo_div_rem(relation, *place).1,
                        relation.leading_coefficient_in(*place).pow(excess + 1),
                    ),
                };
            let parts = [fraction.numerator(), fraction.denominator()];
            if parts.iter().any(|part| part.degree(*place) >= relation.degree(*place)) {
                let [numerator, denominator] = parts.map(remainder);
                fraction = (!denominator.is_zero()).then(|| numerator / denominator)?;
            }
        }
        Some(fraction)
    }

    /// A polynomial as an expanded expression.
    pub fn expr(&self, poly: &Poly) -> Expr {
        let terms = poly.terms().map(|(exponents, c)| (exponents, c.clone().into()));
        Expr::polynomial(&self.generators, terms)
    }

    /// A rational function as a quotient of expanded expressions.
    pub fn quotient(&self, fraction: &RationalFunction) -> Expr {
        self.expr(fraction.numerator()) / self.expr(fraction.denominator())
    }
}
