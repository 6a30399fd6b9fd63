//! Products and powers of sines and cosines as sums of them.

use caracas_algebra::distribute;
use caracas_expr::Expr;

use super::{Family, in_sines, waves};
use crate::search::{Search, Solution};
use crate::shape::{partition, times_terms};
use crate::step::Rewriting;

pub fn product_to_sum(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (product, others) = partition(f, |factor| !waves(factor, x).is_empty());
    let product = in_sines(&product, x);
    let powers: Option<Vec<_>> = product.symbolic_factors().iter().map(as_wave_power).collect();
    let powers = powers.filter(|powers| powers.iter().map(|power| power.1).sum::<i64>() > 1)?;
    let angles: Vec<_> = powers.iter().filter_map(|(wave, _)| Family::of(wave)).collect();
    let has_one_angle = angles.iter().all(|angle| *angle == angles[0]);
    if others.is_one() && has_one_angle && powers.iter().any(|power| power.1 % 2 == 1) {
        return None;
    }
    let sums = [Family::Circular, Family::Hyperbolic].map(|family| {
        let own = powers.iter().filter(|(wave, _)| Family::of(wave).is_some_and(|w| w.0 == family));
        let factors = own.flat_map(|(wave, count)| (0..*count).map(move |_| wave));
        factors.fold(Expr::one(), |sum, wave| {
            Expr::sum(sum.terms().iter().map(|term| times_wave(term, wave, family, x)))
        })
    });
    let sum = distribute(&(Expr::product(sums) * Expr::from(product.coefficient())));
    let form = times_terms(&others, &sum);
    (form != *f).then(|| search.rewritten(Rewriting::ProductToSum, &form))?
}

fn as_wave_power(factor: &Expr) -> Option<(&Expr, i64)> {
    let (wave, exponent) = factor.as_power();
    Some((Family::of(wave).map(|_| wave)?, exponent.to_i64().filter(|power| *power > 0)?))
}

/// A term with at most one sine or cosine of `x`, times another.
fn times_wave(term: &Expr, wave: &Expr, family: Family, x: &Expr) -> Expr {
    let (constant, first) = term.split_factors(x);
    let (Some((f, a)), Some((g, b))) = (first.as_call(), wave.as_call()) else {
        return term * wave;
    };
    let [sine, cosine, _] = family.functions();
    let (sum, difference) = (distribute(&(&a[0] + &b[0])), distribute(&(&a[0] - &b[0])));
    let twice = match (f == sine, g == sine) {
        (true, true) => family.sign() * (cosine.of(&difference) - cosine.of(&sum)),
        (true, false) => sine.of(&sum) + sine.of(&difference),
        (false, true) => sine.of(&sum) - sine.of(&difference),
        (false, false) => cosine.of(&sum) + cosine.of(&difference),
    };
    times_terms(&(constant / 2), &twice)
}
