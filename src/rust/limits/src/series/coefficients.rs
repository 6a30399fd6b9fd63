//! Sums of products of coefficients, which is where series arithmetic spends its time.

use caracas_arith::{Accumulator, Integer, Rational};
use caracas_expr::Expr;
use caracas_runtime::budget::spend;

/// The sum of the products. Several products are multiplied out one level, so that like terms
/// meet; a single one keeps its factors.
pub(super) fn dot(pairs: &[(&Expr, &Expr)]) -> Expr {
    spend(10 * pairs.len() as u64);
    if let [(a, b)] = pairs {
        return *a * *b;
    }
    let (mut number, mut terms) = (Rational::ZERO, Vec::new());
    for (a, b) in pairs {
        if let (Some(a), Some(b)) = (a.as_rational(), b.as_rational()) {
            number += a * b;
            continue;
        }
        let right = b.terms();
        for left in a.terms() {
            terms.extend(right.iter().map(|right| &left * right));
        }
    }
    if terms.is_empty() {
        number.into()
    } else {
        Expr::sum(terms.into_iter().chain([number.into()]))
    }
}

/// The coefficients of a dense series. While all are rational they are also kept over one
/// denominator, so that a convolution takes one gcd rather than one for each product.
pub(super) struct Column {
    pub values: Vec<Expr>,
    cleared: Option<Cleared>,
}

struct Cleared {
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl Column {
    pub fn new(values: Vec<Expr>) -> Column {
        let fractions: Option<Vec<&Rational>> = values.iter().map(Expr::as_rational).collect();
        let cleared = fractions.map(|fractions| {
            // Later denominators tend to be multiples of earlier ones.
            let denominator = fractions.iter().rev().fold(Integer::ONE, |common, fraction| {
                match common.div_exact(fraction.denominator()) {
                    Some(_) => common,
                    None => common.lcm(fraction.denominator()),
                }
            });
            let numerators = fractions.iter().map(|f| over(f, &denominator)).collect();
            Cleared { numerators, denominator }
        });
        Column { values, cleared }
    }

    /// A column of one value that starts with this one's denominator, which spares most rescaling.
    pub fn companion(&self, first: Expr) -> Column {
        let like = |own: &Cleared| Cleared {
            numerators: Vec::new(),
            denominator: own.denominator.clone(),
        };
        let mut column = Column { values: Vec::new(), cleared: self.cleared.as_ref().map(like) };
        column.push(first);
        column
    }

    pub fn push(&mut self, value: Expr) {
        match (&mut self.cleared, value.as_rational()) {
            (Some(cleared), Some(fraction)) => cleared.push(fraction),
            _ => self.cleared = None,
        }
        self.values.push(value);
    }

    /// `(self[1]*other[n-1] + ... + self[n]*other[0]) / divisor`, where `other` has `n` values.
    pub fn convolved(&self, other: &Column, divisor: i64) -> Expr {
        self.products(1, other, other.values.len(), divisor)
    }

    /// The coefficient at this place in the product of the two series.
    pub fn times_at(&self, other: &Column, place: usize) -> Expr {
        self.products(0, other, place + 1, 1)
    }

    /// Pairs the values from `start` on with the first `count` of `other`, backwards.
    fn products(&self, start: usize, other: &Column, count: usize, divisor: i64) -> Expr {
        if let (Some(a), Some(b)) = (&self.cleared, &other.cleared) {
            spend(10 * count as u64);
            let total =
                convolution(a.numerators[start..].iter().zip(b.numerators[..count].iter().rev()));
            if total.is_zero() {
                return Expr::zero();
            }
            let denominator = &a.denominator * &b.denominator * Integer::new(divisor);
            return Rational::new(total, denominator).into();
        }
        let pairs = self.values[start..].iter().zip(other.values[..count].iter().rev());
        dot(&pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()).collect::<Vec<_>>()) / divisor
    }
}

/// The sum of the products of whole numbers.
pub(super) fn convolution<'a>(pairs: impl Iterator<Item = (&'a Integer, &'a Integer)>) -> Integer {
    let mut total = Accumulator::default();
    for (a, b) in pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
        total.add_product(a, b);
    }
    total.take()
}

impl Cleared {
    fn push(&mut self, fraction: &Rational) {
        let multiple = self.denominator.div_exact(fraction.denominator()).unwrap_or_else(|| {
            let shared = self.denominator.gcd(fraction.denominator());
            let (missing, multiple) =
                (fraction.denominator() / &shared, &self.denominator / &shared);
            self.numerators.iter_mut().for_each(|numerator| *numerator *= &missing);
            self.denominator *= missing;
            multiple
        });
        self.numerators.push(multiple * fraction.numerator());
    }
}

/// The numerator of the fraction over a multiple of its denominator.
fn over(fraction: &Rational, denominator: &Integer) -> Integer {
    if fraction.is_zero() {
        return Integer::ZERO;
    }
    denominator / fraction.denominator() * fraction.numerator()
}
