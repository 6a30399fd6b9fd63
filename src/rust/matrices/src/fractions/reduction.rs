//! The reduced row echelon form of any matrix.
//!
//! A sample modulo a prime shows where the pivots lie. That leaves a square system, whose solution
//! is checked against the other rows. If the sample misled, plain elimination takes over.

use caracas_arith::{Modulus, Random};
use caracas_poly::{Poly, RationalFunction};
use caracas_runtime::budget::spend;

use super::{Elimination, Rows, Vanishes, multiply, select, solve};
use crate::rational::Eliminated;

/// The non-zero rows of the reduced form, and the pivots' columns.
pub(crate) fn reduce(rows: &Rows, vanishes: Vanishes) -> (Rows, Vec<usize>) {
    sampled_pivots(rows).and_then(|sample| reduce_as(sample, rows, vanishes)).unwrap_or_else(|| {
        let Elimination { mut rows, pivots, .. } =
            Elimination::new(rows.clone(), vanishes).reduced();
        rows.truncate(pivots.len());
        (rows, pivots)
    })
}

/// The elimination at one point. Its pivots' minor is certainly not the function 0.
pub(crate) fn sampled_pivots(rows: &Rows) -> Option<Eliminated> {
    let (prime, mut random) = (Modulus::large_primes().next()?, Random::new(0));
    let variables = rows.first()?.first()?.variables();
    let point: Vec<u64> = (0..variables).map(|_| prime.random_unit(&mut random)).collect();
    let value = |poly: &Poly| {
        spend((poly.len() * variables) as u64);
        poly.terms().fold(0, |sum, (exponents, coefficient)| {
            let powers = point.iter().zip(exponents).map(|(&x, k)| prime.pow(x, k.into()));
            prime.add(sum, powers.fold(prime.residue(coefficient), |a, b| prime.mul(a, b)))
        })
    };
    let quotient = |entry: &RationalFunction| {
        let denominator = Some(value(entry.denominator())).filter(|&residue| residue != 0)?;
        Some(prime.mul(value(entry.numerator()), prime.inverse(denominator)))
    };
    let column = |j: usize| rows.iter().map(|row| quotient(&row[j])).collect();
    let columns: Vec<Vec<u64>> = (0..rows[0].len()).map(column).collect::<Option<_>>()?;
    Some(Eliminated::new(prime, rows.len(), columns.into_iter()))
}

fn reduce_as(sample: Eliminated, rows: &Rows, vanishes: Vanishes) -> Option<(Rows, Vec<usize>)> {
    let (pivots, width) = (sample.pivot_columns, rows[0].len());
    let (chosen, others) = sample.row_order.split_at(pivots.len());
    let free: Vec<usize> = (0..width).filter(|column| !pivots.contains(column)).collect();
    let variables = pivots.first().map(|_| rows[0][0].variables())?;
    let solution = solve(&select(rows, chosen, &pivots), &select(rows, chosen, &free), vanishes)?;
    if multiply(&select(rows, others, &pivots), &solution) != select(rows, others, &free) {
        return None;
    }
    let widened = |(values, &pivot): (Vec<RationalFunction>, &usize)| {
        let mut row = vec![RationalFunction::zero(variables); width];
        row[pivot] = RationalFunction::one(variables);
        free.iter().zip(values).for_each(|(&column, value)| row[column] = value);
        row[..pivot].iter().all(RationalFunction::is_zero).then_some(row)
    };
    Some((solution.into_iter().zip(&pivots).map(widened).collect::<Option<_>>()?, pivots))
}
