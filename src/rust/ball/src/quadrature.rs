//! Double exponential quadrature, after Takahasi and Mori.
//!
//! A change of variable makes the integrand decay doubly exponentially, whatever integrable
//! singularities it has at the ends, and the trapezoidal rule then doubles its digits each time the
//! step is halved. The radius of a result is the change in the last halving: an estimate, not a proof.

use crate::retry::accurately;
use crate::{Ball, Bound, Complex, constants};

/// The first step is `2^-FIRST_LEVEL`.
const FIRST_LEVEL: u32 = 1;
/// No result is accepted from a coarser level than this.
const TRUSTED_LEVEL: u32 = 3;
/// An integrand that has not decayed after this many of the first steps is taken to diverge.
const MOST_FIRST_STEPS: i64 = 24;

/// The range of integration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Span {
    /// From 0 to 1, by the tanh-sinh rule.
    Unit,
    /// From 0 to infinity, by the exp-sinh rule.
    HalfLine,
}

/// A point, held as its distance from the nearer end so that it can lie very close to it.
pub struct Node {
    /// Whether the distance is from 1 and not from 0.
    pub is_from_top: bool,
    /// The distance, which is exact and has the precision at which the integrand is wanted.
    pub distance: Ball,
}

struct Rule<'a> {
    span: Span,
    integrand: &'a dyn Fn(&Node) -> Option<Complex>,
    bits: u32,
    /// The largest term so far.
    scale: Bound,
}

/// The integral to about `precision` bits of its largest part; `None` if it does not converge.
pub fn integrate(
    span: Span,
    integrand: &dyn Fn(&Node) -> Option<Complex>,
    precision: u32,
) -> Option<Complex> {
    let mut rule = Rule { span, integrand, bits: precision + 4, scale: Bound::ZERO };
    let mut sum = rule.term(0, FIRST_LEVEL, true)?;
    let sides = [rule.outwards(-1)?, rule.outwards(1)?];
    let [below, above] = sides.each_ref().map(|terms| {
        terms.iter().rposition(|term| !rule.is_negligible(term)).map_or(1, |last| last as i64 + 2)
    });
    sum = sides.iter().flatten().fold(sum, |sum, term| sum + term);
    let mut estimate = sum.scaled(-i64::from(FIRST_LEVEL));
    for level in FIRST_LEVEL + 1..=precision.ilog2().max(6) + 6 {
        let finer = level - FIRST_LEVEL;
        for index in (1 - (below << finer)..above << finer).step_by(2) {
            sum += rule.term(index, level, true)?;
        }
        let better = sum.scaled(-i64::from(level));
        let change = (better.centre() - estimate.centre()).upper();
        let tolerance = rule.scale.scaled(4 - i64::from(precision));
        if level >= TRUSTED_LEVEL && change <= tolerance.max(better.radius().scaled(1)) {
            let error = change + rule.scale.scaled(-i64::from(rule.bits));
            return Some(better.widened_on_axis(error).with_precision(precision));
        }
        estimate = better;
    }
    None
}

impl Rule<'_> {
    fn is_negligible(&self, term: &Complex) -> bool {
        term.upper() <= self.scale.scaled(-i64::from(self.bits))
    }

    /// The terms of the first level on one side, as far as they matter.
    fn outwards(&mut self, side: i64) -> Option<Vec<Complex>> {
        let mut terms: Vec<Complex> = Vec::new();
        for index in (1..=MOST_FIRST_STEPS).map(|index| index * side) {
            let has_decayed = terms.last().is_some_and(|last| self.is_negligible(last));
            let distance = self.node(index, FIRST_LEVEL).0.distance;
            let is_extreme = distance.upper().magnitude().abs() > 2 * i64::from(self.bits);
            match self.term(index, FIRST_LEVEL, !has_decayed) {
                Some(term) if has_decayed && is_extreme && self.is_negligible(&term) => {
                    return Some(terms);
                }
                // Far out an integrand may overflow, or cancel beyond reach.
                Some(term) if has_decayed && term.contains_zero() && !self.is_negligible(&term) => {
                    return Some(terms);
                }
                Some(term) => terms.push(term),
                None => return has_decayed.then_some(terms),
            }
        }
        None
    }

    /// The node at `index * 2^-level`, and its weight.
    fn node(&self, index: i64, level: u32) -> (Node, Ball) {
        let precision = self.bits + 32;
        let pi = constants::pi(precision);
        let (sinh, cosh) =
            Ball::from_integer(index, precision).scaled(-i64::from(level)).sinh_cosh();
        let (distance, weight) = match self.span {
            Span::Unit => {
                let distance = 1 / ((sinh.abs() * &pi).exp() + 1);
                let weight = &distance * (1 - &distance) * cosh * pi;
                (distance, weight)
            }
            Span::HalfLine => {
                let distance = (sinh * &pi).scaled(-1).exp();
                let weight = (&distance * cosh * pi).scaled(-1);
                (distance, weight)
            }
        };
        (
            Node { is_from_top: self.span == Span::Unit && index > 0, distance: distance.centre() },
            weight,
        )
    }

    fn term(&mut self, index: i64, level: u32, insists: bool) -> Option<Complex> {
        let (node, weight) = self.node(index, level);
        let evaluate = |precision| {
            let distance = node.distance.with_precision(precision).centre();
            Some((self.integrand)(&Node { distance, ..node })?.times(&weight))
        };
        let tolerance = self.scale.scaled(-i64::from(self.bits) - 2);
        let most = self.bits * if insists { 128 } else { 4 };
        let most =
            most.min(4 * (self.bits + node.distance.upper().magnitude().unsigned_abs() as u32));
        let term = accurately(evaluate, self.bits, tolerance, most)?;
        self.scale =
            self.scale.max(if insists && index == 0 { term.upper() } else { term.lower() });
        Some(term)
    }
}
