//! Sums of rational functions: Bernoulli polynomials for the polynomial part, and polygamma
//! functions for the partial fractions. Poles that differ by whole numbers telescope.

use caracas_algebra::{Ring, cancel, distribute, expand, factor, together};
use caracas_assume::{Attempt, Known};
use caracas_expr::Function::{Bernoulli, Cot, Factorial, Harmonic, Polygamma};
use caracas_expr::{Constant, Domain, Expr};
use caracas_simplify::shortest;

use crate::hypergeometric::by_gosper;
use crate::outcome::is_infinite;
use crate::range::Range;
use crate::terms::HypergeometricTerm;
use crate::tidy::tidied;

/// Poles further apart than this are not brought together.
const LONGEST_SHIFT: i64 = 100;

/// `coefficient/(k + offset)^order`.
#[derive(Clone, Debug)]
pub(crate) struct Pole {
    pub coefficient: Expr,
    pub offset: Expr,
    pub order: i64,
}

/// A rational function over the complex numbers.
pub(crate) struct PartialFractions {
    /// The coefficients of the polynomial part, in ascending order.
    pub polynomial: Vec<Expr>,
    pub poles: Vec<Pole>,
    /// The degree of the numerator less that of the denominator.
    pub degree: i64,
    /// The function is asymptotic to `leading * k^degree`.
    pub leading: Expr,
}

impl PartialFractions {
    pub fn of(function: &Expr, index: &Expr) -> Option<PartialFractions> {
        let ring = Ring::with_leading(std::slice::from_ref(index), [function]);
        let (top, bottom) = ring.fraction(function)?.into_parts();
        let (above, below) = (top.over_fractions(0), bottom.over_fractions(0));
        let polynomial =
            above.quotient(&below).coefficients().iter().map(|c| ring.quotient(c)).collect();
        let mut poles = Vec::new();
        for (irreducible, multiplicity) in
            bottom.factor().factors.iter().filter(|(f, _)| f.degree(0) > 0)
        {
            // Other roots would be too unwieldy to be of use.
            (irreducible.degree(0) <= 2 || (irreducible.degree(0) == 4 && irreducible.len() == 2))
                .then_some(())?;
            let others = ring.expr(&bottom.div_exact(&irreducible.pow(*multiplicity))?);
            let roots = ring.roots_of_irreducible(irreducible, 0)?;
            let lead = ring.expr(&irreducible.leading_coefficient_in(0));
            for root in &roots {
                let siblings =
                    roots.iter().filter(|other| *other != root).map(|other| index - other);
                let cofactor = (&lead * Expr::product(siblings)).powi((*multiplicity).into());
                // The Taylor coefficients of what is left at the pole.
                let mut regular = ring.expr(&top) / (&others * cofactor);
                for (order, step) in (1..=i64::from(*multiplicity)).rev().zip(1..) {
                    let coefficient = cancel(&regular.at(index, root));
                    poles.push(Pole { coefficient, offset: distribute(&-root), order });
                    regular = regular.derivative(index) / step;
                }
            }
        }
        poles.retain(|pole| !pole.coefficient.is_zero());
        let leading = ring.quotient(&(above.leading_coefficient() / below.leading_coefficient()));
        let degree = above.degree() as i64 - below.degree() as i64;
        poles.iter().all(|pole| !is_infinite(&pole.coefficient)).then_some(PartialFractions {
            polynomial,
            poles,
            degree,
            leading,
        })
    }
}

/// The degree of the numerator less that of the denominator, if this is a rational function.
pub(crate) fn degree(function: &Expr, index: &Expr) -> Option<i64> {
    let ring = Some(Ring::with_leading(std::slice::from_ref(index), [function]))
        .filter(Ring::is_rational_in_leading)?;
    let (top, bottom) = ring.fraction(function)?.into_parts();
    Some(i64::from(top.degree(0)) - i64::from(bottom.degree(0)))
}

/// The sum of `scale * weight`.
pub(crate) fn sum(scale: &Expr, weight: &Expr, range: &Range) -> Attempt {
    let parts = PartialFractions::of(weight, &range.index).known()?;
    if range.is_infinite() && parts.degree >= -1 {
        return Ok(scale * parts.leading * Expr::infinity());
    }
    let powers = parts.polynomial.iter().zip(1i64..).map(|(coefficient, power)| {
        let antidifference = Bernoulli.call([power.into(), range.index.clone()]) / power;
        coefficient
            * (range.at(&antidifference, &(&range.upper + 1))
                - range.at(&antidifference, &range.lower))
    });
    let polynomial = distribute(&Expr::sum(powers));
    if parts.poles.is_empty() {
        let is_plain = scale.as_number().is_some();
        return Ok(if is_plain {
            scale * polynomial
        } else {
            shortest(scale * &polynomial, [distribute(&(scale * polynomial))])
        });
    }
    let mut tails = Tails::default();
    for Pole { coefficient, offset, order } in &parts.poles {
        let (first, last) = (&range.lower + offset, &range.upper + offset);
        // Below its pole a fraction is summed backwards, clear of the poles of polygamma.
        let (coefficient, first, last) = match range.facts.is_positive(&-&last) {
            true => (coefficient * Expr::from(-1).powi(*order), -last, -first),
            false => (coefficient.clone(), first, last),
        };
        tails.add(&coefficient, &first, *order);
        if !range.is_infinite() {
            tails.add(&-coefficient, &(last + 1), *order);
        }
    }
    let (rational, special) = tails.total();
    let is_algebraic = |pole: &Pole| !Ring::of([&pole.offset]).relations().is_empty();
    if special.is_zero()
        && parts.poles.iter().any(is_algebraic)
        && let Ok(value) = by_gosper(&HypergeometricTerm::of(weight, range), range)
    {
        return Ok(scale * factor(&value));
    }
    let rational = polynomial + rational;
    let rational = shortest(factor(&rational), [together(&rational), rational]);
    let value = scale * (rational + special);
    Ok(if value.is_numeric() { shortest(expand(&value), [tidied(&value, weight)]) } else { value })
}

/// A combination of the sums of `1/(k + start)^order` over `k >= 0`. For the order 1 that stands for
/// `-digamma(start)`, and the coefficients add up to 0.
#[derive(Default)]
struct Tails(Vec<Pole>);

impl Tails {
    fn add(&mut self, coefficient: &Expr, start: &Expr, order: i64) {
        self.0.push(Pole { coefficient: coefficient.clone(), offset: distribute(start), order });
    }

    /// The rational part and the rest.
    fn total(mut self) -> (Expr, Expr) {
        let (mut rational, mut special) = (Vec::new(), Vec::new());
        let mut merged: Vec<Pole> = Vec::new();
        self.0.sort_by(|a, b| a.offset.split_constant().0.compare(&b.offset.split_constant().0));
        for tail in self.0 {
            let steps = |own: &Pole| {
                (&tail.offset - &own.offset)
                    .to_i64()
                    .filter(|n| own.order == tail.order && *n <= LONGEST_SHIFT)
            };
            match merged.iter_mut().find_map(|own| Some((steps(own)?, own))) {
                Some((steps, own)) => {
                    rational.push(-&tail.coefficient * passed(&own.offset, steps, own.order));
                    own.coefficient = cancel(&(&own.coefficient + &tail.coefficient));
                }
                None => merged.push(tail),
            }
        }
        merged.retain(|tail| !tail.coefficient.is_zero());
        while let Some(Pole { coefficient, offset, order }) = merged.pop() {
            // The tails from `x` and from `1 - x` make up a sum over the whole line.
            let sign = Expr::from(-1).powi(order);
            let partner = merged.iter().enumerate().find_map(|(place, other)| {
                let steps =
                    (&offset + &other.offset - 1).to_i64().filter(|n| n.abs() <= LONGEST_SHIFT)?;
                let fits = other.order == order
                    && cancel(&(&other.coefficient - &sign * &coefficient)).is_zero();
                (fits && !offset.is(Domain::INTEGER)).then_some((place, steps))
            });
            special.push(match partner {
                Some((place, steps)) => {
                    let other = merged.remove(place);
                    rational.push(-other.coefficient * passed(&(1 - &offset), steps, order));
                    factor(&coefficient) * whole_line(&offset, order)
                }
                None => factor(&coefficient) * tail(&offset, order),
            });
        }
        let special = Expr::sum(special);
        let euler = Expr::from(Constant::EulerGamma);
        let cancels = special.contains(&euler) && cancel(&special.derivative(&euler)).is_zero();
        (Expr::sum(rational), if cancels { special.at(&euler, &Expr::zero()) } else { special })
    }
}

/// The first `steps` terms of a tail, or minus those that come before it.
fn passed(start: &Expr, steps: i64, order: i64) -> Expr {
    Expr::sum((steps.min(0)..steps.max(0)).map(|step| (start + step).powi(-order))) * steps.signum()
}

fn tail(start: &Expr, order: i64) -> Expr {
    let from = |x: &Expr| {
        Polygamma.call([(order - 1).into(), x.clone()]) * Expr::from(-1).powi(order)
            / Factorial.of(&(order - 1).into())
    };
    if start.is(Domain::INTEGER) {
        return from(&Expr::one()) - Harmonic.call([start - 1, order.into()]);
    }
    let quarters =
        (start * 4).to_i64().filter(|n| order == 2 && n % 2 != 0 && n.abs() <= LONGEST_SHIFT);
    let Some(quarters) = quarters else { return from(start) };
    let (steps, rest) = (quarters.div_euclid(4), quarters.rem_euclid(4));
    Expr::pi().powi(2) + Expr::from(Constant::Catalan) * 8 * (2 - rest)
        - passed(&Expr::ratio(rest, 4), steps, 2)
}

/// The sum of `1/(k + x)^order` over all whole `k`: a derivative of `pi*cot(pi*x)`.
fn whole_line(x: &Expr, order: i64) -> Expr {
    let y = Expr::fresh_symbol("y", Domain::COMPLEX, &[x]);
    let cotangent = Expr::pi() * Cot.of(&(Expr::pi() * &y));
    let derivative = (1..order).fold(cotangent, |value, step| value.derivative(&y) / -step);
    let angle = distribute(
        &(Expr::pi()
            * (x - x
                .split_constant()
                .0
                .as_rational()
                .map_or_else(Expr::zero, |c| c.floor().into()))),
    );
    derivative.at(&Cot.of(&(Expr::pi() * &y)), &Cot.of(&angle))
}
