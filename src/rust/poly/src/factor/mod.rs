//! Square-free and complete factorisation over the rationals.
//!
//! Yun's method separates the multiplicities. Each square-free part then loses its contents, and a
//! variable if it is homogeneous, before it goes to the method for one variable or for several.

mod cyclotomic;
mod fields;
mod lattice;
mod lifting;
mod line;
mod multivariate;
mod univariate;

use std::collections::BTreeMap;

use caracas_arith::Integer;
use caracas_runtime::stack;

use crate::{Exponents, Poly};

pub use fields::Factorable;

/// A polynomial as an integer times powers of coprime polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    /// The integer, which carries the sign; 0 for 0.
    pub content: Integer,
    /// Primitive polynomials with positive leading coefficients, and their multiplicities.
    pub factors: Vec<(Poly, u32)>,
}

impl Poly {
    /// One square-free factor for each multiplicity that occurs, by ascending multiplicity.
    pub fn square_free(&self) -> Factored {
        let Factored { content, factors } = self.square_free_pieces();
        let mut merged = BTreeMap::new();
        for (piece, multiplicity) in factors {
            *merged.entry(multiplicity).or_insert_with(|| Poly::one(self.variables())) *= piece;
        }
        Factored { content, factors: merged.into_iter().map(|(k, part)| (part, k)).collect() }
    }

    /// The product of the distinct irreducible factors.
    pub fn square_free_part(&self) -> Poly {
        let pieces = self.square_free_pieces().factors.into_iter();
        Poly::product(self.variables(), pieces.map(|(piece, _)| piece))
    }

    /// The irreducible factors, by ascending degree and then multiplicity.
    pub fn factor(&self) -> Factored {
        let Factored { content, factors: pieces } = self.square_free_pieces();
        let mut factors = Vec::new();
        for (piece, multiplicity) in pieces {
            factors.extend(irreducibles(piece).into_iter().map(|factor| (factor, multiplicity)));
        }
        factors.sort_by(|(a, j), (b, k)| {
            let sizes = (a.total_degree(), j).cmp(&(b.total_degree(), k));
            sizes.then_with(|| a.terms().cmp(b.terms()))
        });
        Factored { content, factors }
    }

    /// Square-free factors, of which several may have one multiplicity.
    fn square_free_pieces(&self) -> Factored {
        if let Some(content) = self.as_constant() {
            return Factored { content, factors: Vec::new() };
        }
        let (term, rest) = self.split_term();
        let powers = term.degrees().into_iter().enumerate().filter(|power| power.1 > 0);
        let mut factors: Vec<_> =
            powers.map(|(index, k)| (Poly::variable(self.variables(), index), k)).collect();
        let mut rest = rest.into_owned();
        while let Some(variable) = rest.variable_of_least_degree() {
            let content = rest.content_in(variable);
            separate_multiplicities(rest.divided_by(&content), variable, &mut factors);
            rest = content;
        }
        Factored { content: term.leading_coefficient(), factors }
    }

    fn variable_of_least_degree(&self) -> Option<usize> {
        let degrees = self.degrees();
        (0..degrees.len()).filter(|&v| degrees[v] > 0).min_by_key(|&v| degrees[v])
    }
}

/// Yun's method, for a polynomial that is primitive in the variable.
fn separate_multiplicities(poly: Poly, variable: usize, factors: &mut Vec<(Poly, u32)>) {
    if poly.degree(variable) == 1 {
        return factors.push((poly, 1));
    }
    let (repeated, mut rest, mut slope) = poly.gcd_cofactors(&poly.derivative(variable));
    if repeated.is_one() {
        return factors.push((poly, 1));
    }
    let mut multiplicity = 0;
    while !rest.is_constant() {
        let part;
        (part, rest, slope) = rest.gcd_cofactors(&(slope - rest.derivative(variable)));
        multiplicity += 1;
        if !part.is_constant() {
            factors.push((part, multiplicity));
        }
    }
}

/// For a primitive square-free polynomial with a positive leading coefficient.
fn irreducibles(poly: Poly) -> Vec<Poly> {
    let Some(main) = poly.variable_of_least_degree() else { return Vec::new() };
    let content = poly.content_in(main);
    if !content.is_one() {
        let parts = [poly.divided_by(&content), content];
        return stack::descend(|| parts.into_iter().flat_map(irreducibles).collect());
    }
    if poly.degree(main) == 1 {
        return vec![poly];
    }
    let mut order = poly.occurring();
    if order.len() > 1
        && let Some(factors) = by_one_monomial(&poly)
    {
        return factors;
    }
    let total = poly.total_degree();
    if order.len() > 1 && poly.term_degrees().all(|degree| degree == total) {
        let dropped = order[order.len() - 1];
        let restore = |factor: Poly| {
            let total = factor.total_degree();
            factor.map_exponents(|e| e[dropped] = total - e.iter().sum::<u32>()).positive()
        };
        let affine = poly.map_exponents(|exponents| exponents[dropped] = 0).positive();
        return irreducibles(affine).into_iter().map(restore).collect();
    }
    order.sort_by_key(|&variable| variable != main);
    let mut targets = vec![0; poly.variables()];
    order.iter().enumerate().for_each(|(place, &variable)| targets[variable] = place);
    let compact = poly.remap(order.len(), &targets);
    let factors = match order.len() {
        1 => univariate::irreducibles(compact),
        _ => multivariate::irreducibles(compact),
    };
    factors.iter().map(|factor| factor.remap(poly.variables(), &order).positive()).collect()
}

/// The factors of a polynomial whose exponents lie on a line, as those of a binomial do. It is a
/// polynomial in one quotient of monomials, and stays irreducible if that is no perfect power.
fn by_one_monomial(poly: &Poly) -> Option<Vec<Poly>> {
    let ((top, _), (bottom, _)) = (poly.terms().next()?, poly.terms().next_back()?);
    let offset = |exponents: &[u32]| -> Vec<i64> {
        exponents.iter().zip(&bottom).map(|(&a, &b)| i64::from(a) - i64::from(b)).collect()
    };
    let length =
        offset(&top).into_iter().fold(Integer::ZERO, |gcd, e| gcd.gcd(&e.into())).to_i64()?;
    let step: Vec<i64> = offset(&top).iter().map(|e| e / length).collect();
    let first = step.iter().position(|&e| e != 0)?;
    let project = |(exponents, coefficient): (Exponents, &Integer)| {
        let offset = offset(&exponents);
        let power = offset[first] / step[first];
        let is_on_line = offset.iter().zip(&step).all(|(&e, step)| e == power * step);
        is_on_line.then(|| (Exponents::from_elem(power as u32, 1), coefficient.clone()))
    };
    let terms: Vec<_> = poly.terms().map(project).collect::<Option<_>>()?;
    let restore = |factor: &Poly| {
        let degree = i64::from(factor.degree(0));
        let terms = factor.terms().map(|(power, coefficient)| {
            let exponent = |&step: &i64| (step * i64::from(power[0]) - step.min(0) * degree) as u32;
            (step.iter().map(exponent).collect(), coefficient.clone())
        });
        Poly::from_terms(poly.variables(), terms)
    };
    Some(univariate::irreducibles(Poly::from_terms(1, terms)).iter().map(restore).collect())
}
