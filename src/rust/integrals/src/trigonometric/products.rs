//! Products and powers of sines and cosines as sums of them.

use caracas_expr::Expr;

use super::{Family, in_sines, waves};
use crate::search::{Search, Solution};
use crate::shape::times_terms;
use crate::step::Rewriting;

pub fn product_to_sum(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (product, others) = f.partition_factors(|factor| !waves(factor, x).is_empty());
    let product = in_sines(&product, x);
    let powers: Option<Vec<_>> = product.symbolic_factors().iter().map(as_sinusoid_power).collect();
    let powers = powers.filter(|powers| powers.iter().map(|power| power.1).sum::<i64>() > 1)?;
    let angles: Vec<_> = powers.iter().filter_map(|(sinusoid, _)| Family::of(sinusoid)).collect();
    let has_one_angle = angles.iter().all(|angle| *angle == angles[0]);
    if others.is_one() && has_one_angle && powers.iter().any(|power| power.1 % 2 == 1) {
        return None;
    }
    let sum = caracas_simplify::product_to_sum(&product);
    let form = times_terms(&others, &sum);
    (form != *f).then(|| search.rewritten(Rewriting::ProductToSum, &form))?
}

fn as_sinusoid_power(factor: &Expr) -> Option<(&Expr, i64)> {
    let (sinusoid, exponent) = factor.as_power();
    Some((Family::of(sinusoid).map(|_| sinusoid)?, exponent.to_i64().filter(|power| *power > 0)?))
}
