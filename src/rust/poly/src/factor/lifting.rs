//! Factors modulo a power of a prime, seen through their logarithmic derivatives.
//!
//! For a factor `g` of `f`, the polynomial `f g'/g` is additive in `g`. For a factor over the
//! integers its coefficients are below `deg f` times the sum of those of `f`, and its gcd with `f`
//! is `f/g`. So Hensel's lifting can stop far short of Mignotte's bound on the factor itself.

use caracas_arith::{Accumulator, Integer};
use caracas_runtime::budget::spend;

use crate::Poly;
use crate::modular::{Coprime, ModPoly};

/// The logarithmic derivatives of the modular factors of a polynomial.
pub(super) struct Lifted<'a> {
    poly: &'a Poly,
    pub modulus: Integer,
    /// The coefficients that belong to a true factor have at most this many bits.
    pub bound_bits: u64,
    pub degrees: Vec<usize>,
    /// For each factor `g`, the coefficients of `f g'/g`.
    pub derivatives: Vec<Vec<Integer>>,
}

impl<'a> Lifted<'a> {
    /// Lifts until the modulus exceeds the bound by `spare_bits`.
    pub fn new(poly: &'a Poly, modular: &Coprime, spare_bits: u64) -> Self {
        let bound_bits = poly.coefficient_bits() + 2 * u64::from(poly.degree(0).ilog2() + 1);
        let (factors, modulus) = lift(poly, modular, bound_bits + spare_bits);
        let derivative = |factor: &Poly| {
            let product = (poly * factor.derivative(0)).to_integers(0);
            quotient(&product, &factor.to_integers(0), &modulus)
        };
        let derivatives = factors.iter().map(derivative).collect();
        let degrees = modular.factors.iter().map(ModPoly::degree).collect();
        Lifted { poly, modulus, bound_bits, degrees, derivatives }
    }

    /// The factor over the integers that is the product of these modular ones, if there is one.
    pub fn factor(&self, subset: &[usize]) -> Option<Poly> {
        let half = &self.modulus >> 1;
        let coefficient = |power: usize| {
            spend(subset.len() as u64);
            let sum = subset.iter().fold(half.clone(), |sum, &i| sum + &self.derivatives[i][power]);
            Some(sum.mod_floor(&self.modulus) - &half).filter(|c| c.bits() <= self.bound_bits)
        };
        let sum: Vec<_> = (0..self.derivatives[0].len()).map(coefficient).collect::<Option<_>>()?;
        let (_, factor, _) = self.poly.gcd_cofactors(&Poly::from_integers(1, 0, &sum));
        let degree: usize = subset.iter().map(|&i| self.degrees[i]).sum();
        (factor.degree(0) as usize == degree).then_some(factor)
    }

    /// The first 64 binary digits of the fractional part of `value / modulus`.
    pub fn fraction(&self, value: &Integer) -> u64 {
        let digits = (&value.mod_floor(&self.modulus) << 64) / &self.modulus;
        digits.to_i128().expect("a single word") as u64
    }
}

/// The monic factors modulo a power of the prime with more than `bits` bits, and that power.
fn lift(poly: &Poly, modular: &Coprime, bits: u64) -> (Vec<Poly>, Integer) {
    let prime = modular.factors[0].modulus;
    let to_poly = |image: &ModPoly| Poly::from_integers(1, 0, &image.to_integers());
    let mut factors: Vec<Poly> = modular.factors.iter().map(to_poly).collect();
    let (leading, mut modulus) = (poly.leading_coefficient(), Integer::from(prime.value()));
    let inverse = prime.inverse(prime.residue(&leading));
    while modulus.bits() <= bits {
        let next = &modulus * Integer::from(prime.value());
        let error = (poly - product(&factors, &next).scale(&leading)).unscale(&modulus);
        let error = ModPoly::from_integers(&error.to_integers(0), prime).scale(inverse);
        for (factor, correction) in factors.iter_mut().zip(modular.corrections(&error)) {
            *factor += to_poly(&correction).scale(&modulus);
        }
        modulus = next;
    }
    (factors, modulus)
}

fn product(factors: &[Poly], modulus: &Integer) -> Poly {
    if let [factor] = factors {
        return factor.clone();
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    (product(left, modulus) * product(right, modulus)).map_coefficients(|c| c.mod_floor(modulus))
}

/// The quotient by a monic polynomial, modulo an integer.
fn quotient(dividend: &[Integer], divisor: &[Integer], modulus: &Integer) -> Vec<Integer> {
    let (mut descending, mut known) = (Vec::new(), Accumulator::default());
    for coefficient in dividend[divisor.len() - 1..].iter().rev() {
        spend(4 + divisor.len() as u64);
        for (a, b) in descending.iter().rev().zip(divisor.iter().rev().skip(1)) {
            known.add_product(a, b);
        }
        descending.push((coefficient - known.take()).mod_floor(modulus));
    }
    descending.reverse();
    descending
}
