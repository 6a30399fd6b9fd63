use caracas_arith::Integer;

use super::{cases, family, ring};
use crate::{Extension, Factored, Poly};

fn expand(factored: &Factored, variables: usize) -> Poly {
    let powers = factored.factors.iter().map(|(factor, k)| factor.pow(*k));
    Poly::product(variables, powers).scale(&factored.content)
}

fn degrees(poly: &Poly) -> Vec<u32> {
    let factored = poly.factor();
    assert_eq!(expand(&factored, poly.variables()), *poly);
    factored.factors.iter().map(|(factor, _)| factor.total_degree()).collect()
}

/// The minimal polynomial of the sum of the square roots of some primes.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    let ([x, y], c) = ring();
    let adjoin = |p: Poly, &n| p.substitute(0, &(&x + &y)).resultant(&(y.pow(2) - c(n)), 1);
    primes.iter().fold(x.clone(), adjoin)
}

#[test]
fn planted_factors_are_found() {
    let families = [
        family(1, 4, 4, 2),
        family(1, 12, 14, 150),
        family(2, 3, 3, 1),
        family(2, 12, 6, 8),
        family(2, 4, 12, 70),
        family(3, 4, 3, 2),
        family(3, 20, 4, 62),
        family(4, 6, 5, 3),
        family(7, 6, 6, 10),
        family(30, 4, 4, 5),
    ];
    for mut random in cases(25) {
        for family in families {
            let [a, b, c] = [(); 3].map(|()| family.draw(&mut random));
            let product = &a * &b * c.pow(1 + random.below(2) as u32);
            let factored = product.factor();
            assert_eq!(expand(&factored, family.variables), product);
            assert_eq!(expand(&product.square_free(), family.variables), product);
            for (planted, _) in [a, b, c].iter().flat_map(|part| part.factor().factors) {
                let matches = factored.factors.iter().filter(|(factor, _)| *factor == planted);
                assert_eq!(matches.count(), 1, "{planted:?} in {product:?}");
            }
        }
    }
}

#[test]
fn constants_and_terms_are_factored() {
    let ([x, y], c) = ring();
    assert_eq!(c(0).factor(), Factored { content: Integer::ZERO, factors: vec![] });
    let factors = vec![(y.clone(), 1), (x.clone(), 3)];
    assert_eq!((c(-6) * x.pow(3) * &y).factor(), Factored { content: Integer::new(-6), factors });
    let parts = ((&x + c(1)).pow(2) * y.pow(2) * (&x - &y)).square_free().factors;
    assert_eq!(parts, [(&x - &y, 1), ((&x + c(1)) * &y, 2)]);
}

#[test]
fn special_shapes_are_factored() {
    let ([x, y], c) = ring();
    assert_eq!(degrees(&(x.pow(720) - c(1))).len(), 30);
    assert_eq!(degrees(&(x.pow(105) + y.pow(105))), [1, 2, 4, 6, 8, 12, 24, 48]);
    assert_eq!(degrees(&(x.pow(4) + c(4) * y.pow(4))), [2, 2]);
    assert_eq!(degrees(&(x.pow(12) * y.pow(6) - c(64))), [3, 3, 6, 6]);
    assert_eq!(degrees(&(x.pow(6) - y.pow(9))), [3, 6]);
    assert_eq!(degrees(&((&x * &y).pow(720) - c(1))).len(), 30);
    assert_eq!(degrees(&(x.pow(1000) - c(2))), [1000]);
    assert_eq!(degrees(&(x.pow(2) + c(4))), [2]);
    assert_eq!(degrees(&((x.pow(60) - c(1)) * (&x + c(2)))).len(), 13);
    assert_eq!(degrees(&Poly::product(2, (1..=40).map(|k| &x * c(k) - c(41)))), [1; 40]);
}

#[test]
fn many_modular_factors_are_recombined() {
    let ([x, _], c) = ring();
    let small = swinnerton_dyer(&[2, 3, 5, 7, 11]);
    assert_eq!(degrees(&small), [32]);
    assert_eq!(degrees(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13])), [64]);
    let moved = small.substitute(0, &(c(2) * &x + c(1)));
    assert_eq!(degrees(&(small * moved * swinnerton_dyer(&[3, 5, 17]))), [8, 32, 32]);
}

#[test]
fn factors_over_extensions_are_found() {
    let ([x, a], c) = ring();
    let quartic = swinnerton_dyer(&[2, 3]).over_rationals(0);
    let root_two = Extension::new(&(x.pow(2) - c(2)).over_rationals(0));
    let halves = root_two.embed_polynomial(&quartic).factor();
    assert_eq!(&halves[0].0 * &halves[1].0, root_two.embed_polynomial(&quartic));
    let tower = Extension::new(&halves[0].0);
    assert_eq!(tower.embed_polynomial(&root_two.embed_polynomial(&quartic)).factor().len(), 4);
    let root_a = Extension::new(&(x.pow(2) - &a).over_fractions(0));
    let poly = root_a.embed_polynomial(&(x.pow(4) - a.pow(2)).over_fractions(0));
    assert_eq!(poly.factor().iter().map(|(f, _)| f.degree()).collect::<Vec<_>>(), [1, 1, 2]);
}
