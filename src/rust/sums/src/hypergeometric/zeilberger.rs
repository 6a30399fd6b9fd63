//! Zeilberger's creative telescoping: a recurrence for a sum in the symbol of its upper bound.
//! It is solved if it has the order 1, or the order 2 and constant coefficients.

use caracas_algebra::{cancel, factor, from_coefficients, is_zero, roots};
use caracas_analysis::integer_zeros;
use caracas_assume::{Attempt, Failure, Known, Otherwise, require};
use caracas_expr::Function::Fibonacci;
use caracas_expr::{Domain, Expr};

use super::gosper::telescoper;
use super::step;
use crate::outcome::is_infinite;
use crate::range::Range;
use crate::terms::HypergeometricTerm;
use crate::tidy::tidied;
use crate::{SUM, direct, product};

/// The upper bound may grow this fast.
const STEEPEST: i64 = 6;
/// The highest power of the golden ratio that is recognised in a root or in a starting value.
const HIGHEST_GOLDEN_POWER: i64 = 12;

/// A sum as a function of `n`.
struct Sequence<'a> {
    term: &'a HypergeometricTerm,
    body: Expr,
    range: &'a Range,
    /// The values of `n`.
    outer: Range,
}

/// `S(n + order) + coefficients[order - 1]*S(n + order - 1) + ... = right`.
struct Recurrence {
    coefficients: Vec<Expr>,
    right: Expr,
}

pub(super) fn sum(term: &HypergeometricTerm, range: &Range) -> Attempt {
    let [n] = &range.upper.free_symbols()[..] else { return Err(Failure::Unknown) };
    let body = term.value(range);
    require(n.is(Domain::INTEGER) && range.lower.is_numeric() && body.depends_on(n))?;
    let outer = Range {
        index: n.clone(),
        lower: Expr::one(),
        upper: Expr::infinity(),
        facts: range.facts.clone(),
    };
    outer
        .linear(&range.upper)
        .and_then(|(slope, _)| slope.to_i64())
        .filter(|slope| (1..=STEEPEST).contains(slope))
        .known()?;
    let sequence = Sequence { term, body, range, outer };
    sequence
        .recurrence(1)
        .known()
        .and_then(|found| sequence.first_order(&found))
        .otherwise(|| sequence.second_order(&sequence.recurrence(2).known()?))
}

impl Sequence<'_> {
    fn recurrence(&self, order: i64) -> Option<Recurrence> {
        let (term, range, outer) = (self.term, self.range, &self.outer);
        let in_n =
            Some(HypergeometricTerm::of(&self.body, outer)).filter(|in_n| in_n.rest.is_one())?;
        let growth = step(&in_n, &outer.index) * outer.shifted(&in_n.weight, 1) / &in_n.weight;
        let weight = |shift: i64| {
            &term.weight * Expr::product((0..shift).map(|j| outer.shifted(&growth, j)))
        };
        let weights: Vec<Expr> = [order].into_iter().chain(0..order).map(weight).collect();
        let found = telescoper(&step(term, &range.index), &weights, &range.index)?;

        // The certificate may have poles near the end, so the last terms are added singly.
        let antidifference = |place: &Expr| {
            factor(&range.at(&found.certificate, place)) * term.kernel(place, range) * &term.scale
        };
        let stop = (0..STEEPEST)
            .map(|back| &range.upper - back)
            .find(|stop| !is_infinite(&antidifference(stop)))?;
        let mut right = vec![antidifference(&stop) - antidifference(&range.lower)];
        for (coefficient, shift) in found.multiples.iter().chain([&Expr::one()]).zip(0..) {
            let count = (outer.shifted(&range.upper, shift) - &stop).to_i64()?;
            let body = outer.shifted(&self.body, shift);
            right.extend((0..=count).map(|steps| coefficient * range.at(&body, &(&stop + steps))));
        }
        let right = tidied(&Expr::sum(right), &self.body);
        let right = if self.vanishes(&right) { Expr::zero() } else { right };
        (!is_infinite(&right)).then_some(Recurrence { coefficients: found.multiples, right })
    }

    /// Whether an expression in `n` is 0 for a run of values. The final comparison covers the rest.
    fn vanishes(&self, expr: &Expr) -> bool {
        (7..13).all(|n| is_zero(&self.outer.at(expr, &Expr::from(n))) == Some(true))
    }

    fn at(&self, n: i64) -> Attempt {
        let at = |expr: &Expr| self.outer.at(expr, &n.into());
        direct::combined(
            &SUM,
            &at(&self.body),
            &self.range.index,
            &self.range.lower,
            &at(&self.range.count()),
        )
        .ok()
        .known()
    }

    /// The least `n` from which the recurrence surely holds and can be divided by.
    fn start(&self, recurrence: &Recurrence) -> i64 {
        let parts = recurrence.coefficients.iter().chain([&recurrence.right]);
        let singular = parts
            .flat_map(|part| integer_zeros(part, &self.outer.index))
            .filter_map(|place| place.to_i64());
        singular.chain(self.range.lower.to_i64()).fold(0, i64::max) + 1
    }

    fn first_order(&self, recurrence: &Recurrence) -> Attempt {
        let (n, start) = (&self.outer.index, self.start(recurrence));
        let j = Expr::fresh_symbol("j", Domain::INTEGER, &[&self.body, n]);
        let steps = Range::new(&j, &start.into(), &(n - 1), &self.range.facts);
        let at_step = |expr: &Expr| self.outer.at(expr, &steps.index);
        let free =
            product::evaluated(&at_step(&-&recurrence.coefficients[0]), &steps).ok().known()?;
        let gains =
            at_step(&tidied(&(&recurrence.right / self.outer.shifted(&free, 1)), &self.body));
        let gained = crate::sum::evaluated(&gains, &steps).ok().known()?;
        require(gained.as_pieces().is_none())?;
        Ok(free * (factor(&self.at(start)?) + gained))
    }

    fn second_order(&self, recurrence: &Recurrence) -> Attempt {
        let (n, start) = (&self.outer.index, self.start(recurrence));
        let is_constant =
            recurrence.right.is_zero() && !recurrence.coefficients.iter().any(|c| c.depends_on(n));
        require(is_constant)?;
        let (first, second, steps) = (self.at(start)?, self.at(start + 1)?, n - start);
        if let Some(golden) = GoldenRoots::of(&recurrence.coefficients) {
            return Ok(golden.solution([&first, &second], start, n));
        }
        let characteristic =
            from_coefficients(&[&recurrence.coefficients[..], &[Expr::one()]].concat(), n);
        Ok(match &roots(&characteristic, n).known()?[..] {
            [(r, _), (s, _)] => {
                let part = |r: &Expr, s: &Expr| {
                    cancel(&((&second - s * &first) / ((r - s) * r.powi(start)))) * r.pow(n)
                };
                part(r, s) + part(s, r)
            }
            [(r, _)] => (&first + (second / r - &first) * &steps) * r.pow(&steps),
            _ => return Err(Failure::Unknown),
        })
    }
}

/// Characteristic roots `scale*phi^power` and its conjugate, where `phi` is the golden ratio. By
/// Binet's formula, `scale^n * fibonacci(power*n + shift)` is then a solution for every shift.
struct GoldenRoots {
    scale: Expr,
    power: i64,
}

impl GoldenRoots {
    fn of(coefficients: &[Expr]) -> Option<GoldenRoots> {
        let fibonacci = |index: i64| Fibonacci.of(&index.into());
        (1..=HIGHEST_GOLDEN_POWER).find_map(|power| {
            let scale = -&coefficients[1] / (fibonacci(power - 1) + fibonacci(power + 1));
            let product = scale.powi(2) * Expr::from(-1).powi(power);
            (product == coefficients[0]).then_some(GoldenRoots { scale, power })
        })
    }

    fn at(&self, n: &Expr, shift: i64) -> Expr {
        self.scale.pow(n) * Fibonacci.of(&(self.power * n + shift))
    }

    /// The solution with these values at `start` and after it, as one term if it can be.
    fn solution(&self, [first, second]: [&Expr; 2], start: i64, n: &Expr) -> Expr {
        let single = (-HIGHEST_GOLDEN_POWER..=HIGHEST_GOLDEN_POWER).find_map(|shift| {
            let [own, next] = [start, start + 1].map(|place| self.at(&place.into(), shift));
            let fits = !next.is_zero() && first * &next == second * own;
            fits.then(|| second / next * self.at(n, shift))
        });
        single.unwrap_or_else(|| {
            let unit = |steps: Expr| self.at(&steps, 0) / self.at(&Expr::one(), 0);
            let product = self.scale.powi(2) * Expr::from(-1).powi(self.power);
            second * unit(n - start) - product * first * unit(n - start - 1)
        })
    }
}
