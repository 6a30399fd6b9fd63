//! The real points at which an integrand or summand may jump, bend, blow up or peak.
//!
//! Sampling can step over any of these. Each is the zero of an expression that can be read off the
//! formula, and those zeros are found by bisection with balls, which rules out whole
//! stretches at once.

use caracas_arith::Float;
use caracas_ball::Complex;

use super::oscillation::phases;
use crate::{Domain, Evaluator, Expr, Function, Kind};

/// Infinite ranges are searched up to the hyperbolic sine of this.
const FARTHEST: f64 = 100.0;
const HALVINGS: u32 = 52;
const MOST_CELLS: usize = 2048;
const SEARCH_BITS: u32 = 80;

/// An expression whose zeros are breakpoints.
struct Marker {
    expr: Expr,
    /// Whether the function may fail to be smooth there, so that the place must be known exactly.
    is_sharp: bool,
}

fn markers(body: &Expr, variable: &Expr) -> Vec<Marker> {
    use Function::*;
    let (mut sharp, mut smooth) = (Vec::new(), Vec::new());
    for node in body.find(|node| node.depends_on(variable)) {
        smooth.extend(growth_rate(node.symbolic_factors(), variable));
        match node.kind() {
            Kind::Power(_, exponent) if exponent.depends_on(variable) => {
                smooth.extend([exponent.clone(), exponent.derivative(variable)]);
            }
            Kind::Power(base, exponent)
                if is_steep(exponent) || !exponent.is(Domain::INTEGER & Domain::POSITIVE) =>
            {
                smooth.push(base.derivative(variable));
            }
            Kind::Call(Atan | Tanh | Cosh | Sech | Erf | Erfc, args) => {
                smooth.push(args[0].clone());
                continue;
            }
            // Their marker vanishes at every integer, and the poles allow no integral anyway.
            Kind::Call(Gamma | LogGamma | Beta | Polygamma | Harmonic | Zeta, _) => continue,
            Kind::Call(
                Factorial | Factorial2 | Binomial | RisingFactorial | FallingFactorial,
                _,
            ) => continue,
            _ => {}
        }
        sharp.extend(node.singularities(variable).unwrap_or_default().markers);
    }
    let mut all: Vec<Marker> = Vec::new();
    for (exprs, is_sharp) in [(sharp, true), (smooth, false)] {
        for factor in exprs.iter().flat_map(Expr::symbolic_factors) {
            let base = factor.as_power().0;
            let expr = base.argument_of(Abs).unwrap_or(base).clone();
            if expr.depends_on(variable) && all.iter().all(|known| known.expr != expr) {
                all.push(Marker { expr, is_sharp });
            }
        }
    }
    // Of two markers with the same zero, the simpler is more likely to give it exactly.
    all.sort_by_key(|marker| (!marker.is_sharp, marker.expr.size()));
    all
}

fn has_logarithm(term: &Expr) -> bool {
    term.symbolic_factors().iter().any(|factor| factor.argument_of(Function::Log).is_some())
}

fn is_steep(exponent: &Expr) -> bool {
    exponent.to_i64().is_none_or(|power| power.unsigned_abs() >= 20)
}

/// Roughly the logarithmic derivative of the steep factors of a product, if they are several.
/// It vanishes near the mode of a density or a likelihood.
fn growth_rate(factors: &[Expr], variable: &Expr) -> Option<Expr> {
    let rates = |factor: &Expr| {
        let (base, exponent) = factor.as_power();
        let gamma = |u: &Expr| exponent * u.derivative(variable) * (u + 1).log();
        match base.as_call() {
            Some((Function::Gamma | Function::Factorial, [u])) => vec![gamma(u)],
            Some((Function::Binomial, [n, k])) => vec![gamma(n), -gamma(k), -gamma(&(n - k))],
            Some((Function::Beta, [a, b])) => vec![gamma(a), gamma(b), -gamma(&(a + b))],
            _ if !is_steep(exponent) => Vec::new(),
            _ => vec![
                exponent.derivative(variable) * base.abs().log(),
                exponent * base.derivative(variable) / base,
            ],
        }
    };
    let varying = factors.iter().filter(|factor| factor.depends_on(variable));
    let rates: Vec<Expr> = varying.flat_map(rates).filter(|rate| !rate.is_zero()).collect();
    (rates.len() > 1).then(|| Expr::sum(rates))
}

impl Expr {
    /// Expressions at whose zeros this function of a variable may jump, bend, blow up or peak.
    pub fn breakpoint_markers(&self, variable: &Expr) -> Vec<Expr> {
        markers(self, variable).into_iter().map(|marker| marker.expr).collect()
    }
}

impl Evaluator {
    /// The breakpoints strictly between two real bounds, which may be infinite, in rising order and
    /// each with its rough value. Those that recur for ever are left out unless `recurring`.
    /// `None` if there are too many.
    pub(super) fn breakpoints(
        &self,
        body: &Expr,
        variable: &Expr,
        range: [f64; 2],
        recurring: bool,
    ) -> Option<Vec<(f64, Expr)>> {
        let mut found: Vec<(f64, Expr)> = Vec::new();
        for marker in markers(body, variable) {
            let slope = marker.expr.derivative(variable);
            // A marker from within an inner integral or sum has no value here.
            if self.value_at(&marker.expr, variable, Complex::one(SEARCH_BITS)).is_none()
                || (!recurring && !phases(&marker.expr, variable).is_empty())
            {
                continue;
            }
            let points = if slope.depends_on(variable) || marker.expr.has_form() || slope.is_zero()
            {
                self.zeros(&marker, variable, range)?
            } else {
                vec![-marker.expr.at(variable, &Expr::zero()).rationalized() / slope.rationalized()]
            };
            for point in points {
                let value = self.with_precision(SEARCH_BITS).value(&point)?;
                let place = value.re.to_f64();
                let is_apart =
                    |other: f64| (place - other).abs() > 4.0 * f64::EPSILON * place.abs();
                let is_inside =
                    range[0] < place && place < range[1] && range.into_iter().all(is_apart);
                if value.is_real() && is_inside && found.iter().all(|(other, _)| is_apart(*other)) {
                    found.push((place, point));
                }
            }
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        Some(found)
    }

    fn zeros(&self, marker: &Marker, variable: &Expr, range: [f64; 2]) -> Option<Vec<Expr>> {
        let at = |x: f64| Complex::from_f64(x, 0.0, SEARCH_BITS);
        let over = |[low, high]: [f64; 2]| {
            self.value_at(&marker.expr, variable, at(low.sinh()).union(&at(high.sinh())))
        };
        let is_narrow = |[low, high]: [f64; 2]| high - low < 1e-3;
        // What is 0 or out of all scale at both ends of a short stretch has no zero worth finding.
        let is_blank = |[low, high]: [f64; 2]| {
            let side = |s: f64| match over([s, s]).filter(Complex::is_finite) {
                Some(value) if value.upper().magnitude().abs() > 256 => value.re.sign(),
                Some(_) => None,
                None => Some(0),
            };
            high - low < 1.0
                && side(low)
                    .zip(side(high))
                    .is_some_and(|(a, b)| a == b || a * b == 0 && low.abs() > 5.0)
        };
        // The logarithms in a growth rate cancel, so its balls are wide, but it turns slowly.
        let is_rate = !marker.is_sharp && marker.expr.children().any(has_logarithm);
        let keeps_sign = |[low, high]: [f64; 2]| {
            let sign = |s: f64| Some(over([s, s]).filter(Complex::is_real)?.re.sign());
            // Far out, a rate that tends to 0 is lost in rounding.
            let agree = |(a, b): (Option<i32>, Option<i32>)| {
                a == b || a.and(b).is_none() && low.abs() > 5.0
            };
            let is_short = high - low < 1.0 || low.abs().min(high.abs()) > 20.0 && low * high > 0.0;
            is_rate && is_short && sign(low).zip(sign(high)).is_some_and(agree)
        };
        let may_vanish = |cell: &[f64; 2]| {
            !keeps_sign(*cell)
                && over(*cell).is_some_and(|value| value.contains_zero())
                && !is_blank(*cell)
        };
        let mut cells = vec![range.map(|x| x.asinh().clamp(-FARTHEST, FARTHEST))];
        let adjoin = |a: &[f64; 2], b: &[f64; 2]| b[0] - a[1] <= 4.0 * (a[1] - a[0]);
        let hull = |run: &[[f64; 2]]| [run[0][0], run[run.len() - 1][1]];
        let mut clusters = Vec::new();
        for _ in 0..HALVINGS {
            // Long runs of cells come from balls that are too wide, and are refined no further.
            if cells.len() > MOST_CELLS {
                let (long, short): (Vec<_>, Vec<_>) =
                    cells.chunk_by(adjoin).partition(|run| run.len() > MOST_CELLS / 16);
                clusters.extend(long.into_iter().map(hull));
                cells = short.concat();
            }
            if cells.len() > MOST_CELLS {
                return None;
            }
            let halves = cells.iter().flat_map(|&[a, b]| [[a, a.midpoint(b)], [a.midpoint(b), b]]);
            cells = halves.filter(may_vanish).collect();
        }
        clusters.extend(cells.chunk_by(adjoin).map(hull));
        let locate = |&[low, high]: &[f64; 2]| {
            let (guess, width) = (low.midpoint(high).sinh(), high.sinh() - low.sinh());
            let is_at_an_end = range.iter().any(|end| (guess - end).abs() <= width);
            let exactly = || {
                let precise = self.with_precision(3 * self.precision);
                let root = precise.root_near(
                    std::slice::from_ref(&marker.expr),
                    std::slice::from_ref(variable),
                    &[at(guess)],
                )?;
                let root = &root[0].re;
                let point = if root.contains_zero() {
                    Float::from_f64(0.0)?
                } else {
                    root.midpoint().clone()
                };
                ((root.to_f64() - guess).abs() <= 2.0 * width + 1e-14 * guess.abs())
                    .then_some(point)
            };
            if is_at_an_end || !is_narrow([low, high]) {
                return None;
            }
            let point = marker.is_sharp.then(exactly).flatten().or(Float::from_f64(guess))?;
            Some(Expr::from(point.to_rational()))
        };
        Some(clusters.iter().filter_map(locate).collect())
    }
}
