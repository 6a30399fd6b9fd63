//! The simple poles of a fraction, each of which gives one special function.

use caracas_expr::Expr;
use caracas_poly::RationalFunction;

use crate::fractions::{Fractions, partial_fractions};
use crate::rational::roots::{real_roots_and_pairs, residues};

/// Poles of higher degree would give results too long to be of use.
const HIGHEST_POLE_DEGREE: u32 = 6;

/// The poles with their residues, for a proper fraction whose poles are all simple.
pub fn simple_poles(ring: &Fractions, fraction: &RationalFunction) -> Option<Vec<(Expr, Expr)>> {
    let (_, poles) = partial_fractions(fraction).filter(|(polynomial, _)| polynomial.is_zero())?;
    let mut found = Vec::new();
    for (numerator, factor, order) in poles {
        let is_suitable = order == 1 && factor.degree(0) <= HIGHEST_POLE_DEGREE;
        let roots = is_suitable.then(|| real_roots_and_pairs(ring, &factor))??;
        found.extend(residues(ring, &roots, &numerator, &factor.over_fractions(0))?);
    }
    Some(found)
}
