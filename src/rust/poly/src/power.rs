//! Powers of polynomials.
//!
//! When few products of terms coincide, the multinomial theorem writes each down at once. When the
//! power fills its box of exponents, J. C. P. Miller's recurrence, which follows from
//! `f * (f^n)' = n * f' * f^n`, gives each coefficient from those before it. In between, repeated
//! multiplication by the base is cheaper than squaring.

use std::cell::OnceCell;

use caracas_arith::{Accumulator, Integer, Modulus};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::{Limit, foresee, require_bits};
use caracas_runtime::stack;

use crate::Poly;
use crate::grid::Grid;
use crate::layout::{Layout, Packed};

impl Poly {
    /// This to a power, with `0^0 = 1`.
    pub fn pow(&self, exponent: u32) -> Poly {
        match exponent {
            0 => return Poly::one(self.variables()),
            _ if exponent == 1 || self.is_zero() => return self.clone(),
            2 => return self * self,
            _ => {}
        }
        let n = u64::from(exponent);
        let degrees: Vec<u64> = self.degrees().iter().map(|&d| u64::from(d) * n).collect();
        let layout = Layout::new(self.variables(), degrees.iter().copied().max().unwrap_or(0));
        let mut base = self.in_layout(layout).into_owned();
        if base.len() == 1 {
            base.monomials.iter_mut().for_each(|word| *word *= n);
            return base.map_coefficients(|coefficient| coefficient.pow(n));
        }
        let products = multisets(base.len() as u64, n);
        base.require_room_for_power(n, products);
        let occurring = degrees.iter().filter(|&&degree| degree > 0).count() as u64;
        let simplex = multisets(occurring + 1, u64::from(base.total_degree()) * n);
        let terms = products.min(simplex);
        let most = terms.saturating_mul(n).min(products / 2).min(Limit::Size.get());
        if let Some(grid) = Grid::new(layout, &degrees, most) {
            return base.power_by_recurrence(n, &grid);
        }
        if products <= terms.saturating_mul(4).min(Limit::Size.get()) {
            foresee(products);
            let mut power = Poly::with_capacity(layout, products as usize);
            let unit = Packed::from_elem(0, layout.words());
            Multinomial::new(&base, n).expand(0, n, &unit, Integer::ONE, &mut power);
            return power.normalized();
        }
        (1..n).fold(base.clone(), |power, _| power * &base)
    }

    /// Refuses a power that cannot fit. Terms whose exponents are affinely independent have
    /// products that are all different, which bounds the size from below.
    fn require_room_for_power(&self, n: u64, products: u64) {
        let norm = self.coefficients.iter().fold(Integer::ZERO, |sum, c| sum + c * c);
        let bits = (norm.bits() - 1).saturating_mul(n) / 2;
        require_bits(bits);
        let weight = 1 + bits / 1024;
        if products.saturating_mul(weight) > Limit::Size.get() {
            let on_a_line = (self.len() as u64 - 1) * n;
            let terms = multisets(self.affine_dimension() + 1, n).max(on_a_line);
            Limit::Size.require(terms.saturating_mul(weight));
        }
    }

    /// The dimension of the affine span of the exponents.
    fn affine_dimension(&self) -> u64 {
        let modulus = Modulus::new((1 << 61) - 1);
        let origin = self.layout.unpack(self.monomial(0));
        let mut echelon: Vec<(usize, Vec<u64>)> = Vec::new();
        for (exponents, _) in self.terms() {
            spend((1 + echelon.len() * origin.len()) as u64);
            let offsets = exponents.iter().zip(&origin);
            let mut row: Vec<u64> =
                offsets.map(|(&e, &o)| modulus.sub(e.into(), o.into())).collect();
            for (pivot, other) in &echelon {
                let factor = modulus.neg(row[*pivot]);
                modulus.add_multiple(&mut row, other, factor);
            }
            if let Some(pivot) = row.iter().position(|&entry| entry != 0) {
                let inverse = modulus.inverse(row[pivot]);
                echelon.push((pivot, row.iter().map(|&e| modulus.mul(e, inverse)).collect()));
            }
        }
        echelon.len() as u64
    }

    /// Reads the terms as a power series that starts at the leading one.
    fn power_by_recurrence(&self, n: u64, grid: &Grid) -> Poly {
        let top = grid.index(self.monomial(0));
        let gaps: Vec<u64> = self.packed().map(|monomial| top - grid.index(monomial)).collect();
        let lead = &self.coefficients[0];
        let mut series = vec![lead.pow(n)];
        let mut sum = Accumulator::default();
        for k in 1..=n * gaps[gaps.len() - 1] {
            spend(gaps.len() as u64);
            let reaching = gaps.iter().zip(&self.coefficients).skip(1).take_while(|t| *t.0 <= k);
            for (&gap, coefficient) in reaching {
                let earlier = &series[(k - gap) as usize];
                if !earlier.is_zero() {
                    let weight = Integer::new(((n + 1) * gap) as i64 - k as i64);
                    sum.add_product(&(coefficient * weight), earlier);
                }
            }
            series.push(sum.take() / (lead * Integer::from(k)));
        }
        let mut power = Poly::with_capacity(self.layout, 0);
        for (coefficient, k) in series.into_iter().zip(0..).filter(|term| !term.0.is_zero()) {
            power.push(&grid.monomial(n * top - k), coefficient);
        }
        power
    }
}

/// The number of ways to choose `count` things of `kinds` kinds, saturating.
fn multisets(kinds: u64, count: u64) -> u64 {
    let (few, many) = ((kinds - 1).min(count), (kinds - 1).max(count));
    let step = |ways: u64, k: u64| {
        u64::try_from(u128::from(ways) * u128::from(many + k) / u128::from(k)).ok()
    };
    (1..=few).try_fold(1, step).unwrap_or(u64::MAX)
}

struct Multinomial<'a> {
    base: &'a Poly,
    /// The powers of each coefficient.
    powers: Vec<Vec<Integer>>,
    /// The rows of Pascal's triangle that have been needed.
    binomials: Vec<OnceCell<Vec<Integer>>>,
}

impl Multinomial<'_> {
    fn new(base: &Poly, n: u64) -> Multinomial<'_> {
        let powers = |c| std::iter::successors(Some(Integer::ONE), move |power| Some(power * c));
        let tables = base.coefficients.iter().map(|c| powers(c).take(n as usize + 1).collect());
        let binomials = vec![OnceCell::new(); n as usize + 1];
        Multinomial { base, powers: tables.collect(), binomials }
    }

    fn binomials(&self, n: u64) -> &[Integer] {
        self.binomials[n as usize].get_or_init(|| {
            let next = |ways: &mut Integer, k: u64| {
                let following = &*ways * Integer::from(n - k) / Integer::from(k + 1);
                Some(std::mem::replace(ways, following))
            };
            (0..=n).scan(Integer::ONE, next).collect()
        })
    }

    /// The product of `scale * monomial` and a power of a term.
    fn raised(&self, term: usize, k: u64, monomial: &[u64], scale: Integer) -> (Packed, Integer) {
        spend(4);
        let (factor, power) = (self.base.monomial(term), &self.powers[term][k as usize]);
        let raised = monomial.iter().zip(factor).map(|(m, f)| m + k * f).collect();
        (raised, if power.is_one() { scale } else { scale * power })
    }

    /// Appends `scale * monomial * (the terms from first on)^n`.
    fn expand(&self, first: usize, n: u64, monomial: &[u64], scale: Integer, out: &mut Poly) {
        let last = self.base.len() - 1;
        for term in (first..last).take_while(|_| n > 0) {
            for (k, ways) in (1..=n).rev().zip(self.binomials(n)) {
                let (monomial, scale) = self.raised(term, k, monomial, &scale * ways);
                stack::descend(|| self.expand(term + 1, n - k, &monomial, scale, out));
            }
        }
        let (monomial, scale) = self.raised(last, n, monomial, scale);
        out.push(&monomial, scale);
    }
}
