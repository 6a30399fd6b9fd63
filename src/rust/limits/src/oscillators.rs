//! Bounded quantities that have no limit, such as `sin(x)` or the fractional part of `x`.
//!
//! Each is written with a symbol that series treat as a constant. That is sound as long as every
//! divisor stays away from 0 for all values of the symbols, which ball arithmetic checks.

use std::cell::{Cell, RefCell};
use std::f64::consts::TAU;

use caracas_ball::{Ball, Complex};
use caracas_expr::{Domain, Evaluator, Expr, Function};

const BITS: u32 = 53;
/// About this many boxes cover the values of the symbols.
const BOXES: f64 = 256.0;
const SAMPLES: i64 = 12;

/// What a symbol stands for, given its source, which is real.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// The unbounded source modulo `2*pi`.
    Angle,
    /// The fractional part of the unbounded source.
    Fraction,
    /// The integer source modulo 2.
    Parity,
    /// Some value between these bounds, of which nothing else is known.
    Between(f64, f64),
}

#[derive(Clone)]
struct Oscillator {
    symbol: Expr,
    role: Role,
    source: Expr,
}

impl Oscillator {
    /// The symbol's value when the source has this one.
    fn value_for(&self, source: &Expr) -> Option<Expr> {
        match self.role {
            Role::Angle | Role::Parity => Some(source.clone()),
            Role::Fraction => Some(source - Function::Floor.of(source)),
            Role::Between(..) => None,
        }
    }

    fn cover(&self, count: u32) -> Vec<Ball> {
        let (low, high) = match self.role {
            Role::Parity => return [0, 1].map(|k| Ball::from_integer(k, BITS)).into(),
            Role::Angle => (0.0, TAU.next_up()),
            Role::Fraction => (0.0, 1.0),
            Role::Between(low, high) => (low, high),
        };
        let edge = |k| Ball::from_f64(low + (high - low) * f64::from(k) / f64::from(count), BITS);
        (0..count).map(|k| edge(k).union(&edge(k + 1))).collect()
    }
}

#[derive(Default)]
pub(crate) struct Oscillators {
    all: RefCell<Vec<Oscillator>>,
    /// Set when some part may blow up for some values. Then no limit can be affirmed.
    pub may_blow_up: Cell<bool>,
}

impl Oscillators {
    /// The symbol with this meaning.
    pub fn symbol(&self, role: Role, source: &Expr) -> Expr {
        let mut all = self.all.borrow_mut();
        if let Some(known) = all.iter().find(|own| own.role == role && own.source == *source) {
            return known.symbol.clone();
        }
        let domain = if role == Role::Parity { Domain::INTEGER } else { Domain::REAL };
        let symbol = Expr::dummy(&format!("o{}", all.len()), domain);
        all.push(Oscillator { symbol: symbol.clone(), role, source: source.clone() });
        symbol
    }

    /// The symbols in this role, each with its source.
    pub fn in_role(&self, role: Role) -> Vec<(Expr, Expr)> {
        let all = self.all.borrow();
        let chosen = all.iter().filter(|own| own.role == role);
        chosen.map(|own| (own.symbol.clone(), own.source.clone())).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.all.borrow().is_empty()
    }

    pub fn occur_in(&self, expr: &Expr) -> bool {
        self.all.borrow().iter().any(|own| expr.depends_on(&own.symbol))
    }

    fn within(&self, expr: &Expr) -> Vec<Oscillator> {
        self.all.borrow().iter().filter(|own| expr.depends_on(&own.symbol)).cloned().collect()
    }

    /// The expression with each symbol's meaning in its place, unless one has none.
    pub fn resolved(&self, expr: &Expr) -> Option<Expr> {
        self.all.borrow().iter().rev().try_fold(expr.clone(), |expr, own| {
            match expr.depends_on(&own.symbol) {
                true => Some(expr.at(&own.symbol, &own.value_for(&own.source)?)),
                false => Some(expr),
            }
        })
    }

    /// Whether every value that the expression can take is finite and passes the test.
    pub fn always(&self, expr: &Expr, test: impl Fn(&Complex) -> bool) -> bool {
        let present = self.within(expr);
        let count = BOXES.powf(1.0 / present.len().max(2) as f64).round() as u32;
        let covers: Vec<Vec<Ball>> = present.iter().map(|own| own.cover(count)).collect();
        (0..covers.iter().map(Vec::len).product()).all(|mut index: usize| {
            let mut evaluator = Evaluator::new(BITS);
            for (own, cover) in present.iter().zip(&covers) {
                evaluator.bind(&own.symbol, cover[index % cover.len()].clone().into());
                index /= cover.len();
            }
            evaluator.value(expr).is_some_and(|value| value.is_finite() && test(&value))
        })
    }

    /// Whether a constant that is not 0 also stays away from 0 as its oscillators move.
    pub fn is_steady(&self, value: &Expr) -> bool {
        value.symbolic_factors().iter().all(|factor| {
            !self.occur_in(factor)
                || factor.as_exp().is_some()
                || self.always(factor, |value| !value.contains_zero())
        })
    }

    /// Values that the expression comes back to again and again, if any are known.
    ///
    /// A single source that is continuous passes every value. Sources that are proportional to
    /// the variable return together to any state that they have been in (Kronecker's theorem).
    pub fn recurring_values(&self, expr: &Expr, x: &Expr) -> Option<Vec<Expr>> {
        let present = self.within(expr);
        let is_integer = x.is(Domain::INTEGER);
        let is_constant = |value: Expr| !value.depends_on(x) && !self.occur_in(&value);
        let is_linear = present.iter().all(|own| is_constant(&own.source / x));
        let first = &present.first()?.source;
        if !is_linear && (is_integer || present.len() > 1 || self.occur_in(first)) {
            return None;
        }
        let sample = |k: i64| {
            let source = |own: &Oscillator| match is_integer {
                true if x.is(Domain::EVEN) => own.source.at(x, &(2 * k).into()),
                true if x.is(Domain::ODD) => own.source.at(x, &(2 * k + 1).into()),
                true => own.source.at(x, &k.into()),
                false => &own.source / first * Expr::ratio(61 * k, 103),
            };
            let pairs =
                present.iter().map(|own| Some((own.symbol.clone(), own.value_for(&source(own))?)));
            Some(expr.subs(&pairs.collect::<Option<Vec<_>>>()?))
        };
        (1..=SAMPLES).map(sample).collect()
    }
}
