//! Hypergeometric series, convergent and asymptotic.
//!
//! The tail of a convergent series is bounded by a geometric one, and that of the asymptotic
//! series of Tricomi's function by Olver's bound.

use super::{MOST_TERMS, negligible_beside};
use crate::{Bound, Complex};

/// A partial sum. The term is held as a disc, since a rectangle grows each time that it is turned.
pub(super) struct Series {
    sum: Complex,
    sum_error: Bound,
    term: Complex,
    term_error: Bound,
}

impl Series {
    /// Nothing summed yet, and 1 as the next term.
    pub(super) fn new(precision: u32) -> Series {
        let (sum, term) = (Complex::zero(precision), Complex::one(precision));
        Series { sum, sum_error: Bound::ZERO, term, term_error: Bound::ZERO }
    }

    /// Adds the next term, and multiplies it by `ratio` for the one after.
    pub(super) fn advance(&mut self, ratio: &Complex) {
        self.sum += &self.term;
        self.sum_error = self.sum_error + self.term_error;
        let term = &self.term * ratio;
        self.term_error = self.term_error * ratio.upper() + term.radius();
        self.term = term.centre();
    }

    /// A bound on the next term.
    pub(super) fn next_size(&self) -> Bound {
        self.term.upper() + self.term_error
    }

    /// Whether further terms are below the error already made.
    pub(super) fn has_settled(&self) -> bool {
        self.next_size() <= negligible_beside(&self.sum).max(self.sum_error.scaled(-8))
    }

    /// The sum, given a bound on what was left out.
    pub(super) fn finish(self, tail: Bound) -> Complex {
        self.sum.widened(self.sum_error + tail)
    }
}

/// The sum over `k` of `z^k` times the rising factorials `(a)_k` of `top` over those of `bottom`,
/// which is at least as long. The usual `k!` is a 1 in `bottom`.
pub fn series(top: &[Complex], bottom: &[Complex], z: &Complex) -> Complex {
    let mut series = Series::new(z.precision());
    let is_real = top.iter().chain(bottom).all(Complex::is_real) && z.is_real();
    for k in 0..MOST_TERMS {
        if series.next_size().is_zero() {
            return series.finish(Bound::ZERO).real_if(is_real);
        }
        if !series.next_size().is_finite() {
            break;
        }
        if series.has_settled() {
            let room = Bound::ONE.minus(later_ratios(top, bottom, z, k));
            if !room.is_zero() {
                let tail = series.next_size() / room;
                return series.finish(tail).real_if(is_real);
            }
        }
        let above = top.iter().fold(z.clone(), |product, a| product * (a + k));
        let below = bottom.iter().map(|b| b + k).reduce(|product, factor| product * factor);
        series.advance(&below.map_or_else(|| above.clone(), |below| &above / below));
    }
    Complex::indeterminate(z.precision())
}

/// A bound on the ratio of successive terms from the `k`th on.
fn later_ratios(top: &[Complex], bottom: &[Complex], z: &Complex, k: i64) -> Bound {
    bottom.iter().enumerate().fold(z.upper(), |ratio, (index, b)| {
        let shifted = b + k;
        match top.get(index) {
            _ if !shifted.re.is_positive() => Bound::INFINITE,
            Some(a) if (a + k).is_positive() && (b - a).is_positive() => ratio,
            Some(a) => ratio * (Bound::ONE + (a - b).upper() / shifted.lower()),
            None => ratio / shifted.lower(),
        }
    })
}

/// `z^a U(a, b, z)` by its asymptotic series, if `z` is large enough for the working precision.
/// On the negative axis the ball holds the values on both sides of the cut.
pub fn asymptotic(a: &Complex, b: &Complex, z: &Complex) -> Option<Complex> {
    let size = z.lower();
    let sigma = ((b - a.scaled(1)).upper() / size).to_f64();
    let spread = ((a.scaled(1) * (a - b) + b).upper() / size).to_f64();
    if size.to_f64() < 0.6 * f64::from(z.precision()) || sigma > 0.25 || spread > 8.0 {
        return None;
    }
    let (other, step) = (a - b + 1, -1 / z);
    let mut series = Series::new(z.precision());
    let mut count = 0;
    while !series.has_settled() {
        let ratio = (a + count) * (&other + count) * &step / (count + 1);
        if count > 32 && ratio.upper() > Bound::ONE || count > MOST_TERMS {
            return None;
        }
        series.advance(&ratio);
        count += 1;
    }
    // Olver's constants for the worst sector, with alpha < 1.36 and C_1 < 2 as sigma <= 1/4.
    let nu = (0.5 + 0.5 * (1.0 - 4.0 * sigma * sigma).sqrt()).powf(-0.5) + 1e-9;
    let growth = Bound::from_f64(count as f64 + 2.0) * Bound::from_f64(nu).pow(count as u64);
    let variation = Bound::from_f64(2.8 * spread) + Bound::from_f64(3.0) / size;
    let tail = series.next_size().scaled(2) * growth * (Bound::ONE + variation.exp_minus_one());
    Some(series.finish(tail).real_if(a.is_real() && b.is_real() && z.is_positive()))
}
