//! Greatest common divisors.
//!
//! Most pairs are settled by their contents and by one image in each variable, which bounds the
//! degrees of the gcd: it is 1, or one of the pair, or free of some variables and therefore a gcd
//! of coefficients. The rest are interpolated from modular images. Every answer but 1 is confirmed
//! by division, and 1 is proved by the bounds, so chance affects only the time.

mod bounds;
mod interpolated;

use std::borrow::Cow;

use caracas_arith::{Integer, Modulus, Random};
use caracas_runtime::{parallel, stack};

use crate::sum::common_divisor;
use crate::{Exponents, Poly};

/// A gcd, and the quotients of the two polynomials by it.
type Cofactors = (Poly, Poly, Poly);

impl Poly {
    /// The greatest common divisor, integer content included, with a positive leading coefficient.
    pub fn gcd(&self, other: &Poly) -> Poly {
        if self.is_zero() || other.is_zero() {
            return (self + other).positive();
        }
        if self.len() == 1 || other.len() == 1 {
            return common_term(self, other);
        }
        let [(_, a), (_, b)] = [self, other].map(Poly::split_term);
        let term = common_term(self, other);
        match stack::descend(|| primitive_gcd(&a, &b)) {
            Some((gcd, _, _)) => gcd * term,
            None => term,
        }
    }

    /// The gcd, and the quotients of `self` and `other` by it. All three are 0 if both are.
    pub fn gcd_cofactors(&self, other: &Poly) -> (Poly, Poly, Poly) {
        let by_division = |gcd: Poly| {
            let [a, b] = [self, other].map(|p| p.div_exact(&gcd).unwrap_or_else(|| gcd.clone()));
            (gcd, a, b)
        };
        if self.len() <= 1 || other.len() <= 1 {
            return by_division(self.gcd(other));
        }
        let [(a_term, a), (b_term, b)] = [self, other].map(Poly::split_term);
        let term = common_term(&a_term, &b_term);
        let times = |poly: Poly, term: Poly| if term.is_one() { poly } else { poly * term };
        match stack::descend(|| primitive_gcd(&a, &b)) {
            Some((gcd, a, b)) => {
                let (a, b) =
                    (times(a, a_term.divided_by(&term)), times(b, b_term.divided_by(&term)));
                (times(gcd, term), a, b)
            }
            None => by_division(term),
        }
    }

    /// The least common multiple, with a positive leading coefficient.
    pub fn lcm(&self, other: &Poly) -> Poly {
        (self * self.gcd_cofactors(other).2).positive()
    }

    /// The gcd of the coefficients of the powers of a variable.
    pub fn content_in(&self, variable: usize) -> Poly {
        let parts = self.collect(&[variable]).into_iter().map(|(_, part)| part);
        Poly::gcd_of(self.variables(), parts)
    }

    /// The quotient by [`Poly::content_in`], with a positive leading coefficient.
    pub fn primitive_in(&self, variable: usize) -> Poly {
        self.div_exact(&self.content_in(variable)).map_or_else(|| self.clone(), Poly::positive)
    }

    /// The gcd of any number of polynomials.
    pub fn gcd_of(variables: usize, polys: impl IntoIterator<Item = Poly>) -> Poly {
        let mut polys: Vec<Poly> = polys.into_iter().collect();
        polys.sort_by_key(Poly::len);
        let mut gcd = Poly::zero(variables);
        for (index, poly) in polys.iter().enumerate() {
            if gcd.is_one() {
                break;
            }
            // After two, the gcd has most likely reached its final value.
            if index < 2 || gcd.len() <= 1 || poly.div_exact(&gcd).is_none() {
                gcd = gcd.gcd(poly);
            }
        }
        gcd
    }

    /// The largest term that divides this, with its sign, and the quotient.
    pub(crate) fn split_term(&self) -> (Poly, Cow<'_, Poly>) {
        let content = self.content() * Integer::from(self.signum());
        let term = Poly::term(&self.lowest_degrees(), content);
        let rest =
            if term.is_one() { Cow::Borrowed(self) } else { Cow::Owned(self.divided_by(&term)) };
        (term, rest)
    }
}

/// The largest term that divides both.
fn common_term(a: &Poly, b: &Poly) -> Poly {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let content = common_divisor(short.content(), &long.coefficients);
    let mut lowest = short.lowest_degrees();
    if lowest.iter().any(|&exponent| exponent > 0) {
        lowest.iter_mut().zip(long.lowest_degrees()).for_each(|(x, y)| *x = y.min(*x));
    }
    Poly::term(&lowest, content)
}

/// For polynomials with positive leading coefficients that no term divides. `None` stands for 1.
fn primitive_gcd(a: &Poly, b: &Poly) -> Option<Cofactors> {
    if a == b {
        return Some((a.clone(), Poly::one(a.variables()), Poly::one(a.variables())));
    }
    let degrees = [a.degrees(), b.degrees()];
    if degrees[0].iter().zip(&degrees[1]).all(|(&x, &y)| x == 0 || y == 0) {
        return None;
    }
    let strides: Exponents = (0..a.variables())
        .map(|v| if degrees.iter().any(|d| d[v] > 1) { b.stride(v, a.stride(v, 0)) } else { 1 })
        .collect();
    if strides.iter().any(|&stride| stride > 1) {
        let (gcd, a, b) = primitive_gcd(&a.deflate(&strides), &b.deflate(&strides))?;
        return Some((gcd.inflate(&strides), a.inflate(&strides), b.inflate(&strides)));
    }
    let mut search = Search { a, b, degrees, random: Random::new(0) };
    let mut primes = Modulus::large_primes();
    loop {
        let prime = primes.next().expect("primes do not run out");
        let Some(bounds) = search.degree_bounds(prime) else { continue };
        if bounds.iter().all(|&bound| bound == 0) {
            return None;
        }
        if let Some(found) = search.within(&bounds, prime, &mut primes) {
            return Some(found);
        }
    }
}

/// Work that visits every term of each polynomial, on two threads if both are long.
fn on_both<T: Send>(polys: [&Poly; 2], task: impl Fn(&Poly) -> T + Sync) -> [T; 2] {
    let units = 8 * polys[0].len().min(polys[1].len()) as u64;
    let mut results = parallel::map_costing(units, 2, |side| task(polys[side])).into_iter();
    [(); 2].map(|()| results.next().expect("a result for each"))
}

/// The state of one gcd computation.
struct Search<'a> {
    a: &'a Poly,
    b: &'a Poly,
    degrees: [Exponents; 2],
    random: Random,
}

impl Search<'_> {
    /// The gcd, given bounds on its degrees that are probably exact. `None` means bad luck.
    fn within(
        &mut self,
        bounds: &Exponents,
        prime: Modulus,
        primes: &mut impl Iterator<Item = Modulus>,
    ) -> Option<Cofactors> {
        let (a, b, variables) = (self.a, self.b, self.a.variables());
        if *bounds == self.degrees[1] {
            return Some((b.clone(), a.div_exact(b)?, Poly::one(variables)));
        }
        if *bounds == self.degrees[0] {
            return Some((a.clone(), Poly::one(variables), b.div_exact(a)?));
        }
        let absent: Vec<usize> = (0..variables)
            .filter(|&v| bounds[v] == 0 && self.degrees.iter().any(|degrees| degrees[v] > 0))
            .collect();
        if !absent.is_empty() {
            let parts = a.collect(&absent).into_iter().chain(b.collect(&absent));
            return self.confirm(Poly::gcd_of(variables, parts.map(|(_, part)| part)));
        }
        let main = self.main_variable(bounds);
        let contents = on_both([a, b], |poly| poly.content_in(main));
        if contents.iter().all(Poly::is_one) {
            return self.interpolate(main, bounds, prime, primes);
        }
        let outer = contents[0].gcd_cofactors(&contents[1]);
        let inner = a.divided_by(&contents[0]).gcd_cofactors(&b.divided_by(&contents[1]));
        Some((outer.0 * inner.0, outer.1 * inner.1, outer.2 * inner.2))
    }

    fn confirm(&self, gcd: Poly) -> Option<Cofactors> {
        let [a, b] = on_both([self.a, self.b], |poly| poly.div_exact(&gcd));
        Some((gcd, a?, b?))
    }

    /// Short leading coefficients keep the interpolated polynomial small, and a high degree spreads
    /// its terms over many coefficients.
    fn main_variable(&self, bounds: &Exponents) -> usize {
        let leading_terms = |poly: &Poly, degrees: &Exponents, variable: usize| {
            poly.exponents_of(variable).filter(|&e| e == degrees[variable]).count()
        };
        let cost = |&variable: &usize| {
            let [a, b] = &self.degrees;
            let terms = leading_terms(self.a, a, variable).min(leading_terms(self.b, b, variable));
            (terms, std::cmp::Reverse(bounds[variable]))
        };
        (0..bounds.len()).filter(|&v| bounds[v] > 0).min_by_key(cost).expect("a shared variable")
    }
}
