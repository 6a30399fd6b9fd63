use caracas_arith::Random;
use caracas_expr::Expr;
use caracas_notation::expr;

use super::declared;
use crate::*;

fn generated(random: &mut Random, depth: u32) -> Expr {
    if depth == 0 {
        let leaves = ["x", "x", "y", "p", "r", "2", "-3", "1/2", "I", "sqrt(2)", "x + 1"];
        return declared(leaves[random.below(leaves.len() as u64) as usize]);
    }
    let (a, b) = (generated(random, depth - 1), generated(random, depth - 1));
    match random.below(12) {
        0..=3 => a + b,
        4..=5 => a * b,
        6 => a / (b + 7),
        7 => (a + b).powi(2),
        8 => (a + b).pow(&Expr::ratio(*random.pick(&[1, -1, 3]), 2)),
        9 => (a * b + 5).log(),
        10 => (a + b).sin(),
        _ => ((a + b) / 4).exp(),
    }
}

#[test]
fn every_rewrite_keeps_the_value() {
    let hinted = |e: &Expr| expand_with(e, Hints { trig: true, ..Hints::DEFAULT });
    let quotient = |e: &Expr| numer_denom(e).0 / numer_denom(e).1;
    let collected = |e: &Expr| collect(e, &[expr("x")]);
    let parts = |e: &Expr| real_and_imaginary(e).0 + Expr::i() * real_and_imaginary(e).1;
    let rewrites: [fn(&Expr) -> Expr; 10] = [
        expand,
        distribute,
        hinted,
        cancel,
        together,
        factor,
        factor_terms,
        quotient,
        collected,
        parts,
    ];
    let mut random = Random::new(1);
    for _ in 0..60 {
        let input = generated(&mut random, 3);
        for (index, rewrite) in rewrites.iter().enumerate().filter(|_| !input.has_non_finite()) {
            let difference = Sampler::new(&(rewrite(&input) - &input));
            let mut values = (0..4).filter_map(|point| difference.value(point, 100));
            assert!(values.all(|value| value.contains_zero()), "rewrite {index} of {input:?}");
        }
    }
}

fn polynomial(random: &mut Random, degree: usize, x: &Expr) -> Expr {
    let lower = (0..degree).map(|_| Expr::from(random.range(-4, 4)));
    from_coefficients(&lower.chain([Expr::from(2)]).collect::<Vec<_>>(), x)
}

#[test]
fn partial_fractions_add_up() {
    let (mut random, x) = (Random::new(2), expr("x"));
    for _ in 0..20 {
        let below =
            polynomial(&mut random, 2, &x).powi(2) * (polynomial(&mut random, 1, &x) + expr("a"));
        let input = polynomial(&mut random, 6, &x) / below;
        assert!(cancel(&(apart(&input, &x).unwrap() - input)).is_zero());
    }
}

#[test]
fn the_roots_rebuild_their_polynomial() {
    let (mut random, x) = (Random::new(3), expr("x"));
    let named =
        ["x^7 - 1", "x^5 + 2", "x^6 - x^3 + 2", "x^3 + a*x + b", "x^4 + a*x + 1", "x^4 - a"];
    let random = (0..40).map(|case| polynomial(&mut random, 2 + case % 3, &x) / 2);
    for input in random.chain(named.map(expr)) {
        let found = roots(&input, &x).unwrap();
        let product = Expr::product(found.iter().map(|(root, k)| (&x - root).powi((*k).into())));
        assert!(looks_zero(&(product - &input)), "{input:?}");
    }
}
