//! Rounding to floats, at a working precision that rises until every bit is right.

use std::cell::LazyCell;

use caracas_arith::{Float, Number};
use caracas_ball::{Ball, Bound, Complex};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_runtime::limits::Limit;

use crate::{Constant, Evaluator, Expr, Kind};

pub(super) const GUARD_BITS: u32 = 24;
/// How often the working precision is doubled, at least, before a value counts as 0.
const DOUBLINGS: u32 = 6;
/// It must also reach this multiple of the span of the sizes in the expression.
const SPANS: u64 = 4;
/// No cancellation is followed beyond this many bits.
const DEEPEST: u64 = 1 << 20;
/// The doublings that are always made. Each later one has an allowance of work.
const CERTAIN_DOUBLINGS: u32 = 2;
/// That allowance at double precision.
const FURTHER_WORK: u64 = 2_000 * MILLISECOND;
/// The work allowed for held integrals and sums at double precision.
const HELD_WORK: u64 = 30_000 * MILLISECOND;

impl Expr {
    /// `N()`: floats with this many decimal digits in place of the numeric parts.
    pub fn approximate(&self, digits: u32) -> Expr {
        Limit::Digits.require(digits.into());
        self.rounded(Float::precision_for(digits))
    }

    /// Like [`Expr::approximate`], with the precision in bits.
    pub fn rounded(&self, precision: u32) -> Expr {
        self.transform(|node, recurse| {
            if node.is_numeric()
                && let Some(value) = to_floats(node, precision)
            {
                return value;
            }
            match node.kind() {
                Kind::Sum(_) => {
                    let (numeric, others): (Vec<_>, Vec<_>) =
                        node.terms().into_iter().partition(Expr::is_numeric);
                    let together = to_floats(&Expr::sum(numeric.clone()), precision);
                    let numeric = together.map(|value| vec![value]).unwrap_or_else(|| {
                        let each: Vec<Expr> = numeric.iter().map(recurse).collect();
                        // If only their sum has no value, the terms cancel beyond reach.
                        if each.iter().all(Expr::is_complex_number) { numeric } else { each }
                    });
                    Expr::sum(others.iter().map(recurse).chain(numeric))
                }
                Kind::Product(_) => {
                    let factors = node.factors();
                    Expr::product(
                        factors
                            .iter()
                            .map(|f| if f.to_i64() == Some(-1) { f.clone() } else { recurse(f) }),
                    )
                }
                Kind::Power(base, exponent) if !base.is_constant(Constant::E) => {
                    recurse(base).pow(&if exponent.as_integer().is_some() {
                        exponent.clone()
                    } else {
                        recurse(exponent)
                    })
                }
                _ => node.clone(),
            }
        })
    }

    /// The nearest double, if this is a real constant or a real infinity.
    pub fn to_f64(&self) -> Option<f64> {
        match (self.as_number(), self.infinity_sign()) {
            (Some(number), _) => Some(number.to_f64()),
            (_, Some(sign)) => Some(f64::INFINITY * f64::from(sign)),
            _ => Some(to_floats(self, Float::DOUBLE)?.as_number()?.to_f64()),
        }
    }

    /// The highest precision of any float inside, in bits.
    pub fn float_precision(&self) -> Option<u32> {
        self.has_float().then_some(())?;
        let mut highest = None;
        self.any(|node| {
            let own = match node.kind() {
                Kind::Sum(sum) => sum
                    .terms
                    .iter()
                    .map(|(_, c)| c)
                    .chain([&sum.constant])
                    .filter_map(Number::precision)
                    .max(),
                _ => node.coefficient().precision(),
            };
            highest = highest.max(own);
            false
        });
        highest
    }
}

/// A constant as `a + b*I` with floats that are right to their last bit. A part that stays
/// indistinguishable from 0 as the precision rises is taken to be 0.
fn to_floats(expr: &Expr, precision: u32) -> Option<Expr> {
    let is_held = expr.has_form() && expr.any(|node| node.as_binding().is_some());
    let mut last: Option<Complex> = None;
    let span = LazyCell::new(|| if is_held { 0 } else { span(expr, precision + GUARD_BITS) });
    let mut reached = 0;
    for doubling in 0.. {
        if doubling > DOUBLINGS && (reached >= *span * SPANS || *span > DEEPEST) {
            break;
        }
        let working = u32::try_from(u64::from(precision + GUARD_BITS) << doubling).ok()?;
        let evaluate = || Evaluator::new(working).value(expr);
        let within = |work: u64| {
            attempt(work.saturating_mul(u64::from(precision / 64 + 1).pow(2)), evaluate).flatten()
        };
        let value = match &last {
            None if is_held => within(HELD_WORK),
            None => evaluate(),
            Some(last) if is_held || !last.is_finite() => within(FURTHER_WORK / 10),
            Some(_) => within(FURTHER_WORK),
        };
        let Some(value) = value else { break };
        let stands_out = |part: &Ball| !part.contains_zero() && is_accurate(part, precision);
        let may_vanish = last.is_some() && (stands_out(&value.re) || stands_out(&value.im));
        if let Some(floats) = from_ball(&value, precision, may_vanish) {
            return Some(floats);
        }
        last = (doubling >= CERTAIN_DOUBLINGS).then_some(value);
        reached = working.into();
    }
    from_ball(&last?, precision, true).filter(|_| reached >= *span * SPANS)
}

/// How many bits the sizes within a constant lie from 1, at most: those of its numbers, its parts
/// and their slopes. `1 - erf(100)` cancels as deeply as the slope of `erf` is small.
fn span(expr: &Expr, precision: u32) -> u64 {
    let mut evaluator = Evaluator::new(precision);
    let size = |evaluator: &mut Evaluator, part: &Expr| {
        let value = evaluator.value(Some(part).filter(|part| !part.has_form())?)?;
        (value.is_finite() && !value.contains_zero()).then(|| value.upper())
    };
    let bits_from_one = |size: Bound| size.magnitude().unsigned_abs();
    let mut span = 0;
    expr.any(|node| {
        span = span.max(size(&mut evaluator, node).map_or(0, bits_from_one));
        if let Some((function, args)) = node.as_call() {
            let (held, mut at_floats) = with_floats_bound(args, precision);
            let evaluator = if held == args { &mut evaluator } else { &mut at_floats };
            for (place, arg) in args.iter().enumerate() {
                let slope = (function.definition().derivative)(&held, place);
                // A slope that itself cancels, as that of `tanh`, is taken to fall exponentially.
                span = span.max(match slope.and_then(|slope| size(evaluator, &slope)) {
                    Some(slope) => bits_from_one(slope),
                    None => size(evaluator, arg).map_or(0, |arg| arg.to_f64() as u64),
                });
            }
        }
        for term in node.terms() {
            if let Number::Exact(q) = term.coefficient() {
                span = span.max(q.numerator().bits()).max(q.denominator().bits());
            }
        }
        false
    });
    span.min(DEEPEST + 1)
}

/// The arguments, with symbols in place of the floats, and an evaluator that knows their values.
/// A slope at floats would be evaluated as it is built, and would ask for its own slope for ever.
fn with_floats_bound(args: &[Expr], precision: u32) -> (Vec<Expr>, Evaluator) {
    let mut evaluator = Evaluator::new(precision);
    let bound = |(place, arg): (usize, &Expr)| {
        let is_float = arg.has_float() && arg.is_complex_number();
        let Some(value) = is_float.then(|| evaluator.value(arg)).flatten() else {
            return arg.clone();
        };
        let symbol = Expr::dummy(&format!("float {place}"), arg.domain());
        evaluator.bind(&symbol, value);
        symbol
    };
    (args.iter().enumerate().map(bound).collect(), evaluator)
}

fn is_accurate(part: &Ball, precision: u32) -> bool {
    part.is_exact_zero() || part.accurate_bits() > i64::from(precision) + 8
}

/// The floats in a ball, if it is narrow enough.
pub(super) fn from_ball(value: &Complex, precision: u32, may_vanish: bool) -> Option<Expr> {
    let rounded = |part: &Ball| {
        if part.is_finite() && is_accurate(part, precision) {
            return Some(Expr::from(part.midpoint().with_precision(precision)));
        }
        let is_tiny = part.contains_zero() && part.radius().magnitude() < -i64::from(precision);
        (may_vanish && is_tiny).then(Expr::zero)
    };
    Some(rounded(&value.re)? + rounded(&value.im)? * Expr::i())
}

/// The value of a call or power whose arguments are plain numbers, if a float is among them.
pub(crate) fn fold_floats(expr: Expr) -> Expr {
    if !expr.has_float()
        || !expr.children().all(|arg| arg.is_complex_number() || arg.is_constant(Constant::E))
    {
        return expr;
    }
    expr.float_precision().and_then(|precision| to_floats(&expr, precision)).unwrap_or(expr)
}
