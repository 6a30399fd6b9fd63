//! Factors modulo an odd prime, by the method of Cantor and Zassenhaus.
//!
//! `x^(p^d) - x` is the product of the irreducible polynomials whose degree divides `d`, which
//! sorts the factors by degree. The trace of a random polynomial is a square modulo about half of
//! those of one degree, which separates them. The `p`th power is linear, so it is tabulated.

use caracas_arith::Random;
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;

use super::ModPoly;

/// This many degrees share one gcd.
const BATCH: usize = 8;

/// A monic square-free polynomial, split by the degrees of its factors.
pub(crate) struct DegreeSplit {
    frobenius: Frobenius,
    /// Each degree that occurs, and the product of the factors that have it.
    parts: Vec<(usize, ModPoly)>,
}

/// The `p`th power modulo a polynomial: row `i` has the coefficient of `x^i` in each `x^(p j)`.
struct Frobenius(Vec<Vec<u64>>);

impl Frobenius {
    fn new(poly: &ModPoly) -> Frobenius {
        let degree = poly.degree();
        Limit::Size.require((degree * degree / 8) as u64);
        let step = poly.like(vec![0, 1]).pow_mod(poly.modulus.value(), poly);
        let (mut rows, mut power) = (vec![vec![0; degree]; degree], poly.like(vec![1]));
        for column in 0..degree {
            rows.iter_mut().zip(&power.coefficients).for_each(|(row, &c)| row[column] = c);
            power = &(power * &step) % poly;
        }
        Frobenius(rows)
    }

    fn apply(&self, poly: &ModPoly) -> ModPoly {
        spend(2 + (self.0.len() * poly.degree() / 8) as u64);
        poly.like(self.0.iter().map(|row| poly.modulus.dot(row, &poly.coefficients)).collect())
    }
}

impl DegreeSplit {
    pub fn new(poly: &ModPoly) -> DegreeSplit {
        let (frobenius, x) = (Frobenius::new(poly), poly.like(vec![0, 1]));
        let (mut rest, mut power, mut parts) = (poly.clone(), x.clone(), Vec::new());
        let mut degree = 0;
        while 2 * (degree + 1) <= rest.degree() {
            let (mut batch, mut product) = (Vec::new(), poly.like(vec![1]));
            while batch.len() < BATCH.min(degree + 1) && 2 * (degree + 1) <= rest.degree() {
                (degree, power) = (degree + 1, frobenius.apply(&power));
                let vanishing = &(&power - &x) % &rest;
                product = &(product * &vanishing) % &rest;
                batch.push((degree, vanishing));
                if product.is_zero() {
                    break;
                }
            }
            let mut found = rest.gcd(&product);
            rest = rest.quotient(&found);
            for (degree, vanishing) in batch {
                let part = vanishing.gcd(&found);
                if part.degree() > 0 {
                    found = found.quotient(&part);
                    parts.push((degree, part));
                }
            }
        }
        if rest.degree() > 0 {
            parts.push((rest.degree(), rest));
        }
        DegreeSplit { frobenius, parts }
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(d, part)| std::iter::repeat_n(*d, part.degree() / d))
    }

    /// The monic irreducible factors.
    pub fn factors(self, random: &mut Random) -> Vec<ModPoly> {
        let (mut factors, mut pending) = (Vec::new(), self.parts);
        while let Some((degree, part)) = pending.pop() {
            if part.degree() == degree {
                factors.push(part);
                continue;
            }
            let modulus = part.modulus;
            let mut conjugate =
                part.like((0..part.degree()).map(|_| modulus.random_unit(random)).collect());
            let mut trace = conjugate.clone();
            for _ in 1..degree {
                conjugate = &self.frobenius.apply(&conjugate) % &part;
                trace += &conjugate;
            }
            let signs = trace.pow_mod(modulus.value() / 2, &part);
            let half = part.gcd(&(signs - part.like(vec![1])));
            let halves = [part.quotient(&half), half].into_iter().filter(|half| half.degree() > 0);
            pending.extend(halves.map(|half| (degree, half)));
        }
        factors
    }
}

/// Pairwise coprime monic polynomials, prepared for the linear step of Hensel's lifting.
pub(crate) struct Coprime {
    pub factors: Vec<ModPoly>,
    /// For each factor, the reciprocal modulo it of the product of the others.
    weights: Vec<ModPoly>,
}

impl Coprime {
    /// Fails if two of them have a common factor.
    pub fn new(factors: Vec<ModPoly>) -> Option<Coprime> {
        let product = factors.iter().cloned().reduce(|a, b| a * b)?;
        let weights = factors.iter().map(|factor| product.quotient(factor).inverse_mod(factor));
        Some(Coprime { weights: weights.collect::<Option<_>>()?, factors })
    }

    /// The changes in the factors that, to first order, change their product by `error`.
    pub fn corrections(&self, error: &ModPoly) -> impl Iterator<Item = ModPoly> {
        let pairs = self.factors.iter().zip(&self.weights);
        pairs.map(move |(factor, weight)| &(error % factor * weight) % factor)
    }
}
