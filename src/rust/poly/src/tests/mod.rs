//! Seeded property tests.

mod arithmetic;
mod factors;
mod fields;
mod gcd;
mod groebner;
mod roots;
mod threads;

use caracas_arith::{Integer, Random};
use caracas_testing::scaled;

use crate::{Exponents, Poly};

/// A family of random polynomials.
#[derive(Clone, Copy, Debug)]
struct Family {
    variables: usize,
    terms: u64,
    degree: u64,
    bits: u64,
}

const fn family(variables: usize, terms: u64, degree: u64, bits: u64) -> Family {
    Family { variables, terms, degree, bits }
}

const FAMILIES: [Family; 12] = [
    family(1, 4, 4, 2),
    family(1, 12, 14, 150),
    family(2, 3, 2, 1),
    family(2, 20, 6, 8),
    family(2, 4, 40, 70),
    family(3, 4, 3, 2),
    family(3, 30, 4, 62),
    family(4, 8, 5, 130),
    family(7, 10, 6, 10),
    family(16, 5, 9, 3),
    family(50, 6, 4, 5),
    family(200, 3, 3, 5),
];

impl Family {
    /// A polynomial other than 0, of total degree at most `degree`.
    fn draw(self, random: &mut Random) -> Poly {
        let terms = (0..=random.below(self.terms)).map(|_| {
            let mut exponents = Exponents::from_elem(0, self.variables);
            for _ in 0..random.below(self.degree + 1) {
                exponents[random.below(self.variables as u64) as usize] += 1;
            }
            (exponents, random.integer(self.bits))
        });
        let poly = Poly::from_terms(self.variables, terms);
        if poly.is_zero() { self.draw(random) } else { poly }
    }
}

fn cases(count: u64) -> impl Iterator<Item = Random> {
    (0..scaled(count)).map(Random::new)
}

/// Checks a property of `N` polynomials from each family, `count` times.
fn check<const N: usize>(count: u64, property: impl Fn([Poly; N])) {
    for mut random in cases(count) {
        for family in FAMILIES {
            property([(); N].map(|()| family.draw(&mut random)));
        }
    }
}

/// The variables of a ring, and a maker of its constants.
fn ring<const N: usize>() -> ([Poly; N], impl Fn(i64) -> Poly) {
    (std::array::from_fn(|index| Poly::variable(N, index)), |n| Poly::constant(N, Integer::new(n)))
}
