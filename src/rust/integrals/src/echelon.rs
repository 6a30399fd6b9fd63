//! Writes a polynomial as a combination of others with constant coefficients, by sparse elimination.

use std::collections::BTreeMap;

use caracas_poly::{Poly, RationalFunction};
use caracas_runtime::budget::spend;

/// The coefficients of the monomials in a polynomial.
type Vector = BTreeMap<Vec<u32>, RationalFunction>;
/// Multiples of the given polynomials, by their places.
type Combination = BTreeMap<usize, RationalFunction>;

/// The multiples of `columns` that add up to `target`, where all but the `varying` variables are
/// constants. Earlier columns are preferred.
pub fn combination(
    columns: impl IntoIterator<Item = Poly>,
    target: &Poly,
    varying: &[usize],
) -> Option<Combination> {
    let vector = |poly: &Poly| -> Vector {
        poly.collect(varying).into_iter().map(|(key, c)| (key.to_vec(), c.into())).collect()
    };
    let mut pivots = Pivots::new();
    for (place, column) in columns.into_iter().enumerate() {
        let own = Combination::from([(place, RationalFunction::one(column.variables()))]);
        let (rest, origin) = reduced(&pivots, vector(&column), own);
        if let Some((key, _)) = rest.last_key_value() {
            pivots.insert(key.clone(), (rest, origin));
        }
    }
    let (rest, origin) = reduced(&pivots, vector(&-target), Combination::new());
    rest.is_empty().then_some(origin)
}

/// Vectors by their last keys, and how each came about.
type Pivots = BTreeMap<Vec<u32>, (Vector, Combination)>;

fn reduced(pivots: &Pivots, mut vector: Vector, mut origin: Combination) -> (Vector, Combination) {
    while let Some((key, value)) = vector.last_key_value()
        && let Some((pivot, source)) = pivots.get(key)
    {
        let factor = value / &pivot[key];
        subtract(&mut vector, pivot, &factor);
        subtract(&mut origin, source, &factor);
    }
    (vector, origin)
}

fn subtract<K: Ord + Clone>(
    from: &mut BTreeMap<K, RationalFunction>,
    other: &BTreeMap<K, RationalFunction>,
    factor: &RationalFunction,
) {
    spend(40 * other.len() as u64);
    for (key, value) in other {
        let rest = match from.remove(key) {
            Some(own) => own - value * factor,
            None => -(value * factor),
        };
        if !rest.is_zero() {
            from.insert(key.clone(), rest);
        }
    }
}
