//! A polynomial modulo a prime, with every variable but the first confined to a line `a + t b`,
//! and its factors there by Hensel's lifting in `t`.

use std::ops::Range;

use caracas_arith::{Modulus, Multiplier};
use caracas_runtime::budget::spend;
use caracas_runtime::stack;

use crate::Poly;
use crate::modular::{Coprime, ModPoly};

/// A polynomial in two variables: for each power of one, a polynomial in the other.
pub(super) type Bivariate = Vec<ModPoly>;

/// A polynomial that is ready to be restricted to many lines.
pub(super) struct Restriction {
    /// For each variable, its exponent in each term.
    exponents: Vec<Vec<u32>>,
    residues: Vec<u64>,
    prime: Modulus,
}

impl Restriction {
    pub fn new(poly: &Poly, prime: Modulus) -> Restriction {
        let exponents = (0..poly.variables()).map(|v| poly.exponents_of(v).collect()).collect();
        let residues = poly.coefficients.iter().map(|c| prime.residue(c)).collect();
        Restriction { exponents, residues, prime }
    }

    /// The polynomial in `t` for each power of the first variable.
    pub fn on_line(&self, origin: &[u64], direction: &[u64]) -> Bivariate {
        let pairs = origin.iter().zip(direction);
        let line: Vec<_> = pairs.map(|(&a, &b)| [a, b].map(|c| self.prime.multiplier(c))).collect();
        let mut scratch = vec![Vec::new(); line.len()];
        let mut parts =
            vec![ModPoly::new(Vec::new(), self.prime); self.exponents[0][0] as usize + 1];
        for (power, terms) in self.runs(0, 0..self.residues.len()) {
            self.horner(1, terms, &line, &mut scratch);
            parts[power as usize] = ModPoly::new(scratch[0].clone(), self.prime);
        }
        parts
    }

    /// The stretches of terms with one exponent of a variable.
    fn runs(
        &self,
        variable: usize,
        terms: Range<usize>,
    ) -> impl Iterator<Item = (u32, Range<usize>)> {
        let runs = self.exponents[variable][terms.clone()].chunk_by(|a, b| a == b);
        runs.scan(terms.start, |end, run| {
            *end += run.len();
            Some((run[0], *end - run.len()..*end))
        })
    }

    /// Leaves in `scratch[0]` the sum of some terms that agree in the variables before this one.
    fn horner(
        &self,
        variable: usize,
        terms: Range<usize>,
        line: &[[Multiplier; 2]],
        scratch: &mut [Vec<u64>],
    ) {
        let prime = self.prime;
        let (sum, deeper) = scratch.split_first_mut().expect("room for each variable");
        sum.clear();
        let mut runs = self.runs(variable, terms).peekable();
        while let Some((power, terms)) = runs.next() {
            let part = if variable + 1 == line.len() {
                &self.residues[terms]
            } else {
                stack::descend(|| self.horner(variable + 1, terms, line, deeper));
                &deeper[0][..]
            };
            sum.resize(sum.len().max(part.len()), 0);
            sum.iter_mut().zip(part).for_each(|(a, &b)| *a = prime.add(*a, b));
            let [origin, direction] = line[variable];
            for _ in runs.peek().map_or(0, |run| run.0)..power {
                spend(1 + sum.len() as u64 / 4);
                let mut carried = 0;
                for entry in sum.iter_mut() {
                    let value = prime.add(prime.mul_by(*entry, origin), carried);
                    (*entry, carried) = (value, prime.mul_by(*entry, direction));
                }
                sum.push(carried);
            }
        }
    }
}

/// The primitive factors that are `start` at `t = 0`; `None` if there are no such polynomials.
pub(super) fn factors(poly: &Bivariate, start: &Coprime) -> Option<Vec<Bivariate>> {
    let (leading, degree) = (poly.last()?, inner_degree(poly));
    let (prime, length) = (leading.modulus, degree + 1);
    let cut = |mut poly: ModPoly| {
        poly.coefficients.truncate(length);
        ModPoly::new(poly.coefficients, prime)
    };
    let reciprocal = series_reciprocal(leading, length);
    let monic = transpose(&poly.iter().map(|part| cut(part * &reciprocal)).collect(), length);
    let (mut degrees, mut leading_degrees) = (0, 0);
    let mut primitive = |series: &Bivariate| {
        let parts = transpose(series, series[0].degree() + 1);
        let parts: Bivariate = parts.iter().map(|part| cut(part * leading)).collect();
        let content = parts.iter().fold(leading.clone(), |content, part| content.gcd(part));
        let content = content.clone().scale(prime.inverse(content.coefficient(0)));
        let content = content.scale(leading.coefficient(0));
        let factor: Bivariate = parts.iter().map(|part| part.quotient(&content)).collect();
        degrees += inner_degree(&factor);
        leading_degrees += factor[factor.len() - 1].degree();
        factor
    };
    let factors = lift(&monic, start).iter().map(&mut primitive).collect();
    (degrees == degree && leading_degrees == leading.degree()).then_some(factors)
}

pub(super) fn inner_degree(poly: &Bivariate) -> usize {
    poly.iter().map(ModPoly::degree).max().unwrap_or(0)
}

fn transpose(poly: &Bivariate, length: usize) -> Bivariate {
    let column = |k| poly[0].like(poly.iter().map(|part| part.coefficient(k)).collect());
    (0..length).map(column).collect()
}

fn series_reciprocal(poly: &ModPoly, length: usize) -> ModPoly {
    let reversed = poly.like(poly.coefficients.iter().rev().copied().collect());
    let mut power = vec![0; poly.degree() + length - 1];
    power.push(1);
    poly.like(poly.like(power).quotient(&reversed).coefficients.into_iter().rev().collect())
}

/// The monic factors of a series in `t`, one power at a time.
fn lift(series: &Bivariate, start: &Coprime) -> Vec<Bivariate> {
    let zero = series[0].like(Vec::new());
    let mut factors: Vec<Bivariate> = start.factors.iter().map(|f| vec![f.clone()]).collect();
    // `products[i]` is the product of the factors up to `i`; the whole product is not kept.
    let mut products = vec![factors[0].clone()];
    for factor in &start.factors[1..factors.len() - 1] {
        products.push(vec![&products[products.len() - 1][0] * factor]);
    }
    for (power, target) in series.iter().enumerate().skip(1) {
        let cross_terms = |(product, factor): (&Bivariate, &Bivariate)| {
            let pairs = product[1..].iter().zip(factor[1..].iter().rev());
            pairs.fold(zero.clone(), |sum, (a, b)| sum + a * b)
        };
        let known: Vec<ModPoly> = products.iter().zip(&factors[1..]).map(cross_terms).collect();
        let pairs = known.iter().zip(&start.factors[1..]);
        let error = target - pairs.fold(zero.clone(), |sum, (known, first)| sum * first + known);
        factors.iter_mut().zip(start.corrections(&error)).for_each(|(f, next)| f.push(next));
        products[0].push(factors[0][power].clone());
        for i in 1..products.len() {
            let (before, factor) = (&products[i - 1], &factors[i]);
            let next = &before[power] * &factor[0] + &before[0] * &factor[power] + &known[i - 1];
            products[i].push(next);
        }
    }
    factors
}
