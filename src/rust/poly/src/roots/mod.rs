//! Certified isolation of the complex roots of a polynomial in one variable.
//!
//! For degree `n`, some root lies within `n |p(z)/p'(z)|` of any point `z`. If `n` such discs are
//! disjoint, each holds just one root, however their centres were found. A disc that meets the real
//! axis and is far from the others holds a real root, since the conjugate has nowhere else to be.

mod aberth;
mod evaluation;
mod order;

use caracas_arith::Integer;
use caracas_ball::{Ball, Bound, Complex};

use self::evaluation::evaluate;
use crate::Poly;

/// The distinct roots of a polynomial: the real ones ascending, then the conjugate pairs, each with
/// its lower member first. For an irreducible polynomial this is the order of SymPy's `CRootOf`.
#[derive(Clone, Debug, Default)]
pub struct Roots {
    coefficients: Vec<Integer>,
    real: Vec<Disc>,
    /// The roots above the real axis.
    upper: Vec<Disc>,
}

/// A disc that holds a root. Once isolated, no other root lies within `4n` radii of its centre,
/// which is enough for Newton's method to converge from there.
#[derive(Clone, Debug)]
struct Disc {
    centre: Complex,
    radius: Bound,
}

impl Roots {
    /// Isolates the roots. Panics if more than one variable occurs; a constant has no roots.
    pub fn new(poly: &Poly) -> Roots {
        let occurring = poly.occurring();
        assert!(occurring.len() <= 1, "roots of a polynomial in several variables");
        let Some(&variable) = occurring.first() else { return Roots::default() };
        let coefficients = poly.square_free_part().to_integers(variable);
        let (mut real, mut upper): (Vec<_>, Vec<_>) =
            isolate(&coefficients).into_iter().partition(|disc| disc.meets(&disc.centre.im));
        real.sort_by(|a, b| a.centre.re.midpoint().compare(b.centre.re.midpoint()));
        upper.retain(|disc| disc.centre.im.is_positive());
        Roots { upper: order::by_bisection(upper, &coefficients), real, coefficients }
    }

    /// The number of distinct roots.
    pub fn len(&self) -> usize {
        self.real.len() + 2 * self.upper.len()
    }

    /// Whether there is no root.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of real roots, which have the first indices.
    #[cfg(test)]
    pub(crate) fn real_count(&self) -> usize {
        self.real.len()
    }

    /// A ball at this precision that holds a root, with about as many bits right. The imaginary
    /// part of a real root is exactly 0, and so is the real part of an imaginary root of an even
    /// or odd polynomial. Panics for an index out of range.
    pub fn value(&self, index: usize, precision: u32) -> Complex {
        let Some(place) = index.checked_sub(self.real.len()) else {
            return self.refine(&self.real[index], precision).real_if(true);
        };
        let disc = &self.upper[place / 2];
        let mut value = self.refine(disc, precision);
        let is_mirrored = self.coefficients.iter().rev().skip(1).step_by(2).all(Integer::is_zero);
        if is_mirrored && disc.meets(&disc.centre.re) {
            value.re = Ball::zero(precision);
        }
        if place % 2 == 0 { value.conjugate() } else { value }
    }

    /// Newton's method, at a precision that rises with the accuracy.
    fn refine(&self, isolated: &Disc, precision: u32) -> Complex {
        let (mut best, mut guard) = (isolated.clone(), 16);
        let is_real = isolated.meets(&isolated.centre.im);
        let wanted = i64::from(precision) + 2;
        while best.accurate_bits() < wanted {
            let accuracy = best.accurate_bits();
            let lost = i64::from(isolated.centre.precision()) - isolated.accurate_bits();
            let working = ((2 * accuracy).clamp(64, wanted.max(64)) + lost.max(0) + guard) as u32;
            let start = best.centre.with_precision(working).centre().real_if(is_real);
            let (value, slope) = evaluate(&self.coefficients, &start);
            let next = Disc::around(&self.coefficients, (start - value / slope).centre());
            let reach = (&next.centre - &isolated.centre).upper() + next.radius;
            if next.radius < best.radius && reach <= isolated.radius.scaled(2) {
                best = next;
            } else {
                guard *= 2;
            }
        }
        best.centre.widened(best.radius).with_precision(precision)
    }
}

impl Disc {
    fn around(coefficients: &[Integer], centre: Complex) -> Disc {
        let (value, slope) = evaluate(coefficients, &centre);
        let degree = Bound::from_f64((coefficients.len() - 1) as f64);
        let step =
            if slope.contains_zero() { Bound::INFINITE } else { value.upper() / slope.lower() };
        Disc { centre, radius: step * degree }
    }

    /// Whether the disc may meet the axis on which this part of its centre is 0.
    fn meets(&self, part: &Ball) -> bool {
        part.lower() <= self.radius
    }

    fn accurate_bits(&self) -> i64 {
        self.centre.clone().widened(self.radius).accurate_bits()
    }
}

/// A disc for each root of a square-free polynomial.
fn isolate(coefficients: &[Integer]) -> Vec<Disc> {
    let mut points = aberth::rough_roots(coefficients);
    let mut precision = 96;
    let margin = Bound::from_f64(4.0 * coefficients.len() as f64);
    loop {
        points.iter_mut().for_each(|point| *point = point.with_precision(precision).centre());
        aberth::improve(coefficients, &mut points, precision as usize);
        let discs: Vec<Disc> =
            points.iter().map(|z| Disc::around(coefficients, z.clone())).collect();
        let apart =
            |a: &Disc, b: &Disc| (a.radius + b.radius) * margin < (&a.centre - &b.centre).lower();
        let is_isolated = |(index, disc): (usize, &Disc)| {
            disc.accurate_bits() >= 48 && discs[..index].iter().all(|other| apart(disc, other))
        };
        if discs.iter().enumerate().all(is_isolated) {
            return discs;
        }
        precision *= 2;
    }
}
