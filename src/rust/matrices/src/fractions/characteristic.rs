//! The characteristic polynomial, by Berkowitz's division-free method or as a determinant.

use caracas_poly::{Poly, RationalFunction};

use super::interpolation::determinant_unless;
use super::race::race;
use super::square::determinant;
use super::{Rows, dot, occurring};

/// `det(t*I - block)` for a block that has entries, where `t` is variable 0 and occurs in none.
pub(crate) fn characteristic(block: &Rows) -> RationalFunction {
    let signed = |value: RationalFunction| if block.len() % 2 == 1 { -value } else { value };
    let shifted = shifted(block);
    let (by_berkowitz, by_determinant) = (|| signed(berkowitz(block)), || determinant(&shifted));
    signed(determinant_unless(&shifted, || {
        if occurring(block) <= 2 {
            race(by_berkowitz, by_determinant)
        } else {
            race(by_determinant, by_berkowitz)
        }
    }))
}

/// `square - t*I`, where `t` is variable 0.
pub(crate) fn shifted(square: &Rows) -> Rows {
    let mut rows = square.clone();
    for (index, row) in rows.iter_mut().enumerate() {
        row[index] = &row[index] - RationalFunction::variable(row[index].variables(), 0);
    }
    rows
}

fn berkowitz(block: &Rows) -> RationalFunction {
    let (size, variables) = (block.len(), block[0][0].variables());
    let (common, entries) = RationalFunction::common_denominator(variables, &block.concat());
    let rows: Vec<&[Poly]> = entries.chunks(size).collect();
    // The coefficients for the leading submatrix, in descending order.
    let mut coefficients = vec![Poly::one(variables)];
    for last in 0..size {
        let mut series = vec![Poly::one(variables), -&rows[last][last]];
        let mut column: Vec<Poly> = rows[..last].iter().map(|row| row[last].clone()).collect();
        for power in 0..last {
            if power > 0 {
                column = rows[..last].iter().map(|&row| dot(variables, row, &column)).collect();
            }
            series.push(-dot(variables, rows[last], &column));
        }
        let convolved = |k: usize| dot(variables, series[..=k].iter().rev(), &coefficients);
        coefficients = (0..series.len()).map(convolved).collect();
    }
    let common = RationalFunction::from(common);
    let term = |(k, coefficient): (usize, Poly)| {
        RationalFunction::from(coefficient.times_power(0, (size - k) as u32)) / common.pow(k as i64)
    };
    RationalFunction::sum(variables, coefficients.into_iter().enumerate().map(term))
}
