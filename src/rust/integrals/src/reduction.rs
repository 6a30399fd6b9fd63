//! Hermite reduction of `R * H`, where `R` and `H'/H` are rational.
//!
//! With `H'/H = a/b`, the derivative of `T * b * H` is `(b*T' + (a + b')*T) * H`. Suitable `T`
//! cancel the multiple poles of `R`, its poles at the zeros of `b`, and the high powers of its
//! polynomial part. This one method gives Hermite's for `H = 1`, the reduction formulas for
//! radicals and for symbolic powers, and Risch's differential equation for exponentials.

use caracas_poly::{Field, Poly, RationalFunction};
use caracas_runtime::budget::spend;

use crate::fractions::{Polynomial, factors, parts};

/// The highest power of the variable that is tried where leading terms cancel.
const HIGHEST_CANCELLATION: i64 = 60;

/// `R * H` as the derivative of `integrated * H`, plus `remainder * H`.
pub struct Reduced {
    pub integrated: RationalFunction,
    /// Its denominator is square-free.
    pub remainder: RationalFunction,
}

struct Operator {
    b: Polynomial,
    /// `a + b'`.
    c: Polynomial,
}

pub fn reduce(rational: &RationalFunction, log_derivative: &RationalFunction) -> Option<Reduced> {
    let (a, b) = parts(log_derivative);
    let operator = Operator { c: a + b.derivative(), b };
    let (mut numerator, mut denominator) = parts(rational);
    let mut integrated = Vec::new();
    for (factor, count) in factors(rational.denominator()) {
        integrated.push(operator.lower_pole(&mut numerator, &mut denominator, &factor, count)?);
    }
    let (mut whole, proper) = numerator.div_rem(&denominator);
    integrated.push(operator.lower_degree(&mut whole).to_fraction(0));
    Some(Reduced {
        integrated: RationalFunction::sum(rational.variables(), integrated)
            * operator.b.to_fraction(0),
        remainder: whole.to_fraction(0) + proper.to_fraction(0) / denominator.to_fraction(0),
    })
}

impl Operator {
    /// Lowers the order of one pole of a fraction as far as it goes, and returns `T`.
    fn lower_pole(
        &self,
        numerator: &mut Polynomial,
        denominator: &mut Polynomial,
        factor: &Poly,
        order: u32,
    ) -> Option<RationalFunction> {
        let domain = factor.variables();
        let p = factor.over_fractions(0);
        let (b_over_p, b_rest) = self.b.div_rem(&p);
        let is_singular = b_rest.is_zero();
        let highest = if is_singular { order } else { order - 1 };
        if highest == 0 {
            return Some(RationalFunction::zero(domain));
        }
        let cofactor = denominator.quotient(&p.pow(order as usize));
        let (mut total, mut power) = (Polynomial::zero(&domain), Polynomial::one(&domain));
        for j in (1..=i64::from(highest)).rev() {
            let slope = p.derivative().scale(&RationalFunction::whole(&domain, -j));
            // The image of t/p^j is (by_derivative*t' + by_value*t) over the present power of p.
            let (by_derivative, by_value) = match is_singular {
                true => (self.b.clone(), &b_over_p * &slope + &self.c),
                false => (&self.b * &p, &self.b * &slope + &self.c * &p),
            };
            let inverse = (&cofactor * &by_value).remainder(&p).inverse_mod(&p)?;
            let t = (numerator.remainder(&p) * inverse).remainder(&p);
            let image = by_derivative * t.derivative() + by_value * &t;
            *numerator = (&*numerator - &cofactor * image).quotient(&p);
            total = total + t * &power;
            power = power * &p;
        }
        *denominator = denominator.quotient(&power);
        Some(total.to_fraction(0) / power.to_fraction(0))
    }

    /// Takes the images of polynomials out of a polynomial, and returns `T`.
    fn lower_degree(&self, polynomial: &mut Polynomial) -> Polynomial {
        let domain = *polynomial.domain();
        let mut total = Polynomial::zero(&domain);
        if polynomial.is_zero() {
            return total;
        }
        // Pairs of an image and its T, by the image's degree.
        let mut images: Vec<Option<(Polynomial, Polynomial)>> = Vec::new();
        let lowers = self.b.degree() == 0 && self.c.is_zero();
        for power in 0..=(polynomial.degree() + usize::from(lowers)).max(self.cancellation()) {
            spend(20 * power as u64);
            let mut t = Polynomial::monomial(RationalFunction::one(domain), power);
            let mut image = &self.b * t.derivative() + &self.c * &t;
            while let Some(Some((other, source))) = images.get(image.degree())
                && !image.is_zero()
            {
                let factor = image.leading_coefficient() / other.leading_coefficient();
                (image, t) = (image - other.scale(&factor), t - source.scale(&factor));
            }
            if !image.is_zero() {
                let degree = image.degree();
                images.resize(images.len().max(degree + 1), None);
                images[degree] = Some((image, t));
            }
        }
        for (image, source) in images.iter().rev().flatten() {
            let factor = polynomial.coefficient(image.degree()) / image.leading_coefficient();
            if !factor.is_zero() {
                *polynomial = &*polynomial - image.scale(&factor);
                total = total + source.scale(&factor);
            }
        }
        total
    }

    /// The power of the variable whose image has a lower degree than expected, or 0.
    fn cancellation(&self) -> usize {
        let power = -self.c.leading_coefficient() / self.b.leading_coefficient();
        let power = power.as_constant().and_then(|power| power.to_i64());
        let is_possible = |power: &i64| (0..=HIGHEST_CANCELLATION).contains(power);
        power.filter(|p| self.c.degree() + 1 == self.b.degree() && is_possible(p)).unwrap_or(0)
            as usize
    }
}
