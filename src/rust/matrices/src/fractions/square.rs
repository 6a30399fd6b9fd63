//! Determinants and linear systems, one diagonal block at a time.

use caracas_poly::{Poly, RationalFunction};

use super::elimination::add_multiple;
use super::interpolation::determinant_unless;
use super::race::race;
use super::{
    Elimination, Rows, Vanishes, dot, minors, occurring, over_scales, select, without_denominators,
};
use crate::blocks::{Block, Pattern, changes_sign};

/// Factors whose product is the determinant.
pub(crate) fn block_determinants(variables: usize, rows: &Rows) -> Vec<RationalFunction> {
    let Some(blocks) = blocks_of(rows) else { return vec![RationalFunction::zero(variables)] };
    let sign = changes_sign(&blocks).then(|| -RationalFunction::one(variables));
    let factor = |block: &Block| {
        let block = select(rows, &block.rows, &block.columns);
        determinant_unless(&block, || determinant(&block))
    };
    blocks.iter().map(factor).chain(sign).collect()
}

/// The solution of `square * X = right`, unless `square` is singular.
pub(crate) fn solve(square: &Rows, right: &Rows, vanishes: Vanishes) -> Option<Rows> {
    let mut solution: Rows = vec![Vec::new(); square.len()];
    for Block { rows, columns } in blocks_of(square)? {
        let remaining = |&row: &usize| {
            let mut target = right[row].clone();
            let known = square[row].iter().zip(&solution).filter(|(entry, _)| !entry.is_zero());
            known.for_each(|(entry, values)| add_multiple(&mut target, values, &-entry));
            target
        };
        let (block, targets) =
            (select(square, &rows, &columns), rows.iter().map(remaining).collect());
        let values = best_of(
            &block,
            || solve_by_minors(&block, &targets, vanishes),
            || solve_by_elimination(&block, &targets, vanishes),
        )?;
        columns.into_iter().zip(values).for_each(|(column, values)| solution[column] = values);
    }
    Some(solution)
}

/// The determinant of a block that has entries, by minors or by elimination.
pub(super) fn determinant(block: &Rows) -> RationalFunction {
    let variables = block[0][0].variables();
    let by_minors = || {
        let (scales, whole) = without_denominators(block);
        over_scales(minors::determinant(variables, &whole), scales)
    };
    let by_elimination = || {
        let echelon = Elimination::new(block.clone(), &|_| Some(false)).forward();
        if echelon.pivots.len() < block.len() {
            return RationalFunction::zero(variables);
        }
        let one = RationalFunction::one(variables);
        let sign = if echelon.swaps.is_multiple_of(2) { one } else { -one };
        echelon.pivot_values.iter().fold(sign, |product, pivot| product * pivot)
    };
    best_of(block, by_minors, by_elimination)
}

fn blocks_of(square: &Rows) -> Option<Vec<Block>> {
    Pattern::new(square.len(), |i, j| square[i][j].is_zero()).blocks()
}

/// Minors tend to win with many variables, and elimination when much cancels.
fn best_of<T>(block: &Rows, by_minors: impl Fn() -> T, by_elimination: impl Fn() -> T) -> T {
    let size = block.len();
    if size == 1 || size > minors::MAX_SIZE {
        return by_elimination();
    }
    let variables = occurring(block);
    if size <= 5 || (variables >= 3 && size <= 10) || variables >= size {
        race(by_minors, by_elimination)
    } else {
        race(by_elimination, by_minors)
    }
}

fn solve_by_elimination(block: &Rows, right: &Rows, vanishes: Vanishes) -> Option<Rows> {
    let (size, (content, block)) = (block.len(), without_content(block));
    if vanishes(content.numerator()) == Some(true) {
        return None;
    }
    let joined = block.into_iter().zip(right).map(|(left, right)| [left, right.clone()].concat());
    let reduced = Elimination::new(joined.collect(), vanishes).reduced();
    let values = |row: &Vec<_>| row[size..].iter().map(|value| value / &content).collect();
    reduced.pivots.iter().copied().eq(0..size).then(|| reduced.rows.iter().map(values).collect())
}

/// What all entries share, above and below the fraction bar, and the entries divided by it.
fn without_content(block: &Rows) -> (RationalFunction, Rows) {
    let variables = block[0][0].variables();
    let shared = |part: fn(&RationalFunction) -> &Poly| {
        let entries = block.iter().flatten().filter(|entry| !entry.is_zero());
        Poly::gcd_of(variables, entries.map(part).cloned())
    };
    let (above, below) =
        (shared(RationalFunction::numerator), shared(RationalFunction::denominator));
    let divided = |entry: &RationalFunction| {
        let parts = entry.numerator().div_exact(&above).zip(entry.denominator().div_exact(&below));
        parts.map_or_else(
            || entry.clone(),
            |(top, bottom)| RationalFunction::from_coprime(top, bottom),
        )
    };
    let rows = block.iter().map(|row| row.iter().map(divided).collect()).collect();
    (RationalFunction::from_coprime(above, below), rows)
}

/// Cramer's rule.
fn solve_by_minors(block: &Rows, right: &Rows, vanishes: Vanishes) -> Option<Rows> {
    let variables = block[0][0].variables();
    let (scales, whole) = without_denominators(block);
    let cofactors = minors::cofactors(variables, &whole);
    let determinant = dot(variables, &cofactors[0], &whole[0]);
    if determinant.is_zero() || vanishes(&determinant) == Some(true) {
        return None;
    }
    let mut solution = vec![Vec::new(); block.len()];
    for column in 0..right[0].len() {
        let scaled =
            |(row, scale): (&Vec<_>, &Poly)| RationalFunction::from(scale.clone()) * &row[column];
        let targets: Vec<_> = right.iter().zip(&scales).map(scaled).collect();
        let (common, targets) = RationalFunction::common_denominator(variables, &targets);
        let common = RationalFunction::from(common);
        for (unknown, values) in solution.iter_mut().enumerate() {
            let numerator = dot(variables, cofactors.iter().map(|row| &row[unknown]), &targets);
            values.push(RationalFunction::new(numerator, determinant.clone()) / &common);
        }
    }
    Some(solution)
}
