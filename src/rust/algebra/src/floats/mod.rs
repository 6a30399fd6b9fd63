//! The one rule for floats: a float stands for the number that was meant.
//!
//! A solver reads its problem with [`Floats::of`], works on [`Floats::exact`] of it, and returns
//! [`Floats::rounded`] of the result. A float is read as a fraction, as a closed form, or as a
//! multiple of a power of another. Failing those it is a *measurement*, whose last bits are noise.
//! What is noise is found by shaking them, as in Vignes's CESTAC method: a value that moves by
//! more than its size is 0. `docs/floats.md` states the rule for users.

mod closed_forms;
mod coincidences;
mod kinship;
mod rounding;

use caracas_arith::{Float, NOISE_BITS, Number, Random, Rational};
use caracas_expr::{Expr, Kind};
use caracas_runtime::budget::{MILLISECOND, attempt};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Sampler;
use coincidences::Place;

/// How many shaken readings a value is compared with.
const SHAKES: u64 = 3;
/// A fraction whose numerator has up to this many bits is no chance.
const SURE_BITS: u64 = 32;
/// The same for one that is not quite the float.
const SURE_BITS_IF_INEXACT: u64 = 20;
/// The work after which a solver leaves closed forms, and tries fractions.
const CLOSED_FORM_WORK: u64 = 1_000 * MILLISECOND;

/// The floats of one problem, with the numbers that they stand for.
#[derive(Clone)]
pub struct Floats {
    problem: Vec<Expr>,
    precision: Option<u32>,
    /// The meaning of each float's absolute value.
    meanings: FxHashMap<Float, Meaning>,
    /// The variables and the points that the solver named.
    points: Vec<(Expr, Expr)>,
    places: Vec<Place>,
}

#[derive(Clone)]
struct Meaning {
    value: Expr,
    is_measured: bool,
}

impl Meaning {
    fn of(float: &Float, allows_closed_form: bool) -> Meaning {
        let closed_form = || closed_forms::recognise(float);
        let closed_form = || closed_form().filter(|form| allows_closed_form || form.is_zero());
        match float.meant().map(Expr::from).or_else(closed_form) {
            Some(value) => Meaning { is_measured: may_be_chance(float, &value), value },
            None => Meaning {
                value: Number::from(float.clone()).rationalized().into(),
                is_measured: true,
            },
        }
    }
}

/// Whether a double has merely fallen next to a long decimal, as one in some thousands does. A run
/// of zeros or nines shows that the digits were typed.
fn may_be_chance(float: &Float, meaning: &Expr) -> bool {
    let has_run = |fraction: &Rational| {
        let digits = fraction.numerator().to_string();
        digits.contains("0000") || digits.contains("9999")
    };
    match is_computed(float, meaning) {
        true => is_longer(float, meaning, SURE_BITS_IF_INEXACT),
        false => {
            is_longer(float, meaning, SURE_BITS) && !meaning.as_rational().is_some_and(has_run)
        }
    }
}

/// Whether a double stands for a fraction whose numerator has more than so many bits.
fn is_longer(float: &Float, meaning: &Expr, bits: u64) -> bool {
    float.significant_bits() == Float::DOUBLE
        && meaning.as_rational().is_some_and(|fraction| fraction.numerator().bits() > bits)
}

/// Whether a float is not the nearest to the fraction that it stands for, so was not typed.
fn is_computed(float: &Float, meaning: &Expr) -> bool {
    let nearest = |fraction| Float::from_rational(fraction, float.significant_bits());
    meaning.as_rational().is_some_and(|fraction| nearest(fraction).to_f64() != float.to_f64())
}

/// One way to replace the floats of an expression.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    /// Everywhere, by their meanings.
    Whole,
    /// Only as the coefficients of a rational function.
    Coefficients,
    /// Everywhere, with the measurements moved within their noise, in the way that a seed picks.
    Shaken(u64),
}

impl Floats {
    /// Reads the floats of all parts of a problem together.
    pub fn of<'a>(problem: impl IntoIterator<Item = &'a Expr>) -> Floats {
        Floats::near(problem, &[])
    }

    /// The same, where it matters what happens as a variable takes a value, as at the bounds of
    /// an integral. These values are part of the problem.
    pub fn near<'a>(
        problem: impl IntoIterator<Item = &'a Expr>,
        points: &[(&'a Expr, &'a Expr)],
    ) -> Floats {
        let problem = problem.into_iter().chain(points.iter().map(|(_, point)| *point));
        let points = points.iter().map(|&(variable, point)| (variable.clone(), point.clone()));
        Floats::read(problem, |_| true).with_places(points.collect())
    }

    /// A reading without closed forms, for methods that are at home with rational numbers. R's
    /// `sqrt(2)` then counts as a measurement.
    pub fn as_fractions<'a>(problem: impl IntoIterator<Item = &'a Expr>) -> Floats {
        Floats::read(problem, |_| false).with_places(Vec::new())
    }

    pub(crate) fn read<'a>(
        problem: impl IntoIterator<Item = &'a Expr>,
        allows_closed_form: impl Fn(&Float) -> bool,
    ) -> Floats {
        let problem: Vec<Expr> = problem.into_iter().cloned().collect();
        let floats = floats_in(&problem);
        let precision = floats.iter().map(Float::precision).max();
        let mut meanings: Vec<Meaning> =
            floats.iter().map(|float| Meaning::of(float, allows_closed_form(float))).collect();
        // Beside a float that R has computed, the last digit of `9.00000000000001e-5` is noise too.
        if floats.iter().zip(&meanings).any(|(float, own)| is_computed(float, &own.value)) {
            for (float, own) in floats.iter().zip(&mut meanings) {
                own.is_measured |= is_longer(float, &own.value, SURE_BITS);
            }
        }
        kinship::relate(&floats, &mut meanings, allows_closed_form);
        let meanings = floats.into_iter().zip(meanings).collect();
        Floats { problem, precision, meanings, points: Vec::new(), places: Vec::new() }
    }

    /// The highest precision of any float, in bits. `None` if the problem is exact.
    pub fn precision(&self) -> Option<u32> {
        self.precision
    }

    /// Whether a float of this part of the problem is a measurement.
    pub fn is_measured(&self, expr: &Expr) -> bool {
        floats_in([expr]).iter().any(|float| self.meaning(float).is_measured)
    }

    /// A part of the problem, with the numbers that were meant in place of its floats.
    pub fn exact(&self, expr: &Expr) -> Expr {
        self.replaced(expr, Reading::Whole)
    }

    /// The same for the coefficients of a rational function. Those within `sin(0.5*x)` stay.
    pub(crate) fn exact_coefficients(&self, expr: &Expr) -> Expr {
        self.replaced(expr, Reading::Coefficients)
    }

    /// The solver's answer for this reading. Closed forms may put a problem beyond its reach, and
    /// then it is asked again with fractions for all but the points.
    pub fn answer<T, E>(&self, solver: impl Fn(&Floats) -> Result<T, E>) -> Result<T, E> {
        let Some(simpler) = self.without_closed_forms() else { return solver(self) };
        match attempt(CLOSED_FORM_WORK, || solver(self)) {
            Some(Ok(answer)) => Ok(answer),
            _ => solver(&simpler),
        }
    }

    /// The reading with fractions for all but the points, if that is another.
    pub fn without_closed_forms(&self) -> Option<Floats> {
        let kept = floats_in(self.points.iter().map(|(_, point)| point));
        let mut others = self.meanings.iter().filter(|(float, _)| !kept.contains(float));
        others.any(|(_, meaning)| meaning.value.as_number().is_none()).then(|| {
            Floats::read(&self.problem, |float| kept.contains(float))
                .with_places(self.points.clone())
        })
    }

    /// Whether the noise of measurements explains the gap between two sides at sample points.
    pub(crate) fn differ_by_noise(&self, left: &Expr, right: &Expr, points: u64) -> bool {
        let gap = |reading| self.replaced(left, reading) - self.replaced(right, reading);
        let shaken = (0..SHAKES).map(|seed| gap(Reading::Shaken(seed)));
        self.is_within(&gap(Reading::Whole), shaken, points)
    }

    /// Whether two sides are equal at a point, but for its noise and that of the measurements.
    pub fn agree_at(&self, left: &Expr, right: &Expr, point: &[(Expr, Expr)]) -> bool {
        let bits = self.meanings.keys().map(Float::significant_bits).fold(Float::DOUBLE, u32::max);
        let gap = |reading| self.replaced(left, reading) - self.replaced(right, reading);
        let shaken = (0..SHAKES).map(|seed| {
            let mut random = Random::new(seed);
            let moved = point.iter().map(|(x, at)| (x.clone(), at * shake(&mut random, bits)));
            gap(Reading::Shaken(seed)).subs(&moved.collect::<Vec<_>>())
        });
        self.is_within(&gap(Reading::Whole).subs(point), shaken, 2)
    }

    /// Whether `value` is no farther from 0 than from one of the `shaken`, at each sample point.
    fn is_within(&self, value: &Expr, shaken: impl Iterator<Item = Expr>, points: u64) -> bool {
        let precision = 4 * self.precision.unwrap_or(Float::DOUBLE);
        let ratio = |other: Expr| Sampler::new(&(value / (other - value)));
        let samplers: Vec<Sampler> = shaken.filter(|other| other != value).map(ratio).collect();
        let mut is_seen = value.is_zero();
        for point in 0..points {
            let ratios = samplers.iter().filter_map(|sampler| sampler.value(point, precision));
            match ratios.map(|ratio| ratio.upper().magnitude()).min() {
                Some(magnitude) if magnitude > 0 => return false,
                Some(_) => is_seen = true,
                None => {}
            }
            if value.is_numeric() {
                break;
            }
        }
        is_seen
    }

    fn meaning(&self, float: &Float) -> Meaning {
        self.meanings.get(float).cloned().unwrap_or_else(|| Meaning::of(float, false))
    }

    fn number(&self, float: &Float, reading: Reading) -> Expr {
        let Meaning { value, is_measured } = self.meaning(&float.abs());
        let value = if float.signum() < 0 { -value } else { value };
        let (Reading::Shaken(seed), true) = (reading, is_measured) else { return value };
        let mut random = Random::new(float.to_f64().to_bits() << 12 ^ seed);
        value * shake(&mut random, float.significant_bits())
    }

    fn replaced(&self, expr: &Expr, reading: Reading) -> Expr {
        if !expr.has_float() && self.places.is_empty() {
            return expr.clone();
        }
        expr.transform(|node, recurse| match node.kind() {
            _ if !node.has_float() && self.places.is_empty() => node.clone(),
            Kind::Number(Number::Float(float)) => self.number(float, reading),
            Kind::Sum(_) => {
                let terms: Vec<Expr> = node.terms().iter().map(recurse).collect();
                let is_shaken = matches!(reading, Reading::Shaken(_));
                let mended = (!is_shaken).then(|| self.vanishing(node, &terms)).flatten();
                Expr::sum(mended.unwrap_or(terms))
            }
            Kind::Product(_) => Expr::product(node.factors().iter().map(recurse)),
            Kind::Power(_, exponent) if exponent.as_integer().is_some() => {
                node.map_children(recurse)
            }
            _ if reading == Reading::Coefficients => node.clone(),
            _ => node.map_children(recurse),
        })
    }
}

/// A factor that differs from 1 by about the noise of a float with so many bits.
fn shake(random: &mut Random, bits: u32) -> Expr {
    let size = Rational::new(random.range(64, 128) * random.pick(&[-1, 1]), 128);
    (Rational::ONE + size * Rational::HALF.pow((bits - NOISE_BITS).into())).into()
}

/// The absolute values of the floats, each once, in an order that the expressions fix.
fn floats_in<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<Float> {
    let (mut seen, mut floats) = (FxHashSet::default(), Vec::new());
    for expr in exprs.into_iter().filter(|expr| expr.has_float()) {
        for number in numbers_in(expr) {
            if let Number::Float(float) = number.abs()
                && seen.insert(float.clone())
            {
                floats.push(float);
            }
        }
    }
    floats
}

fn numbers_in(expr: &Expr) -> Vec<Number> {
    let mut numbers = Vec::new();
    expr.any(|node| {
        numbers.extend(node.terms().iter().map(Expr::coefficient));
        false
    });
    numbers
}
