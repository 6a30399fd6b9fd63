//! The order in which the methods are tried.

use caracas_analysis::Analysis;
use caracas_assume::{Attempt, Facts, Failure, Otherwise, require};
use caracas_expr::{Domain, Expr, Function};
use caracas_runtime::budget::{MILLISECOND, spend};
use caracas_runtime::stack::descend;
use caracas_solve::real_zeros;

use crate::antiderivatives::Antiderivatives;
use crate::integral::Integral;

/// The work for an antiderivative before slower methods have their turn, and after.
const QUICK_WORK: u64 = 15 * MILLISECOND;
pub const FULL_WORK: u64 = 200 * MILLISECOND;
/// A range up to this length is cut at each step of the integrand.
const SHORT_RANGE: f64 = 20.0;

/// The work on one case of the parameters.
pub struct Search<'a> {
    pub facts: &'a Facts,
    pub antiderivatives: &'a Antiderivatives,
    pub analysis: Analysis<'a>,
}

impl<'a> Search<'a> {
    pub fn new(facts: &'a Facts, antiderivatives: &'a Antiderivatives) -> Search<'a> {
        Search { facts, antiderivatives, analysis: Analysis::new(facts, real_zeros) }
    }

    /// Whether the result needs a numeric check.
    pub fn has_doubt(&self) -> bool {
        self.analysis.may_cross_cut()
    }

    pub fn breakpoints(&self, expr: &Expr, integral: &Integral) -> Attempt<Vec<Expr>> {
        self.analysis.breakpoints(expr, &integral.range())
    }

    /// The value, whichever bound is the greater.
    pub fn in_either_direction(&self, integral: &Integral) -> Attempt<Expr> {
        let Integral { f, lower, upper, .. } = integral;
        if lower == upper || f.is_zero() {
            return Ok(Expr::zero());
        }
        require(f.has_form() || !f.has_non_finite())?;
        let directed = || match self.facts.compare(upper, lower)? {
            1 => self.value(integral),
            0 => Ok(Expr::zero()),
            _ => Ok(-self.value(&integral.between(upper, lower))?),
        };
        let is_real = |end: &Expr| self.facts.proves(end, Domain::REAL);
        let is_ordered = is_real(lower) && is_real(upper) && (upper - lower).known_sign().is_some();
        let is_path = integral.is_finite() && !is_ordered;
        require(is_path).and_then(|()| self.along_any_path(integral, FULL_WORK)).otherwise(|| {
            for end in [lower, upper].into_iter().filter(|end| end.infinity_sign().is_none()) {
                require(self.facts.is(end, Domain::REAL)?)?;
            }
            require(is_path).and_then(|()| self.by_periods(integral)).otherwise(directed)
        })
    }

    pub fn value(&self, integral: &Integral) -> Attempt<Expr> {
        spend(MILLISECOND / 20);
        let integral = integral.narrowed(self.facts);
        let (constant, f) = integral.f.split_factors(&integral.x);
        if constant.factors().contains(&Expr::complex_infinity()) {
            return Ok(Expr::nan());
        }
        let value = match f.is_one() {
            true => &integral.upper - &integral.lower,
            false => descend(|| self.by_methods(&integral.of(f)))?,
        };
        self.times(&constant, &value)
    }

    /// A product in which `value` may be infinite or NaN.
    pub fn times(&self, constant: &Expr, value: &Expr) -> Attempt<Expr> {
        if constant.is_zero() {
            return Ok(Expr::zero());
        }
        if !value.has_non_finite() {
            return Ok(constant * value);
        }
        if !self.analysis.is_nonzero(constant)? {
            return Ok(Expr::zero());
        }
        let sign = if value.is_nan() { Err(Failure::Unknown) } else { self.facts.sign(constant) };
        sign.map(|sign| sign * value).otherwise(|| Ok(Expr::nan()))
    }

    /// The sum over the pieces of a range. Once one diverges, so does the whole.
    pub fn total(&self, pieces: &[Integral]) -> Attempt<Expr> {
        let mut values = Vec::new();
        for piece in pieces {
            values.push(self.value(piece)?);
            if values.last().is_some_and(Expr::is_nan) {
                break;
            }
        }
        Ok(sum_of(values))
    }

    fn by_methods(&self, integral: &Integral) -> Attempt<Expr> {
        if integral.has_breakpoints() {
            let length = (&integral.upper - &integral.lower).to_f64();
            let is_short = length.is_some_and(|length| length <= SHORT_RANGE);
            let steps = |is_turn: bool| require(is_turn).and_then(|()| self.across_steps(integral));
            return (self.by_periods(integral))
                .otherwise(|| self.by_unit_steps(integral))
                .otherwise(|| steps(!is_short))
                .otherwise(|| self.by_pieces(integral))
                .otherwise(|| steps(is_short))
                .otherwise(|| self.on_first_period(integral));
        }
        let is_family_first = integral.suits_families();
        let families = |is_turn: bool| require(is_turn).and_then(|()| self.by_families(integral));
        families(is_family_first)
            .otherwise(|| self.by_periods(integral))
            .otherwise(|| {
                let points = self.breakpoints(&integral.f, integral)?;
                if !points.is_empty() {
                    return self.total(&integral.cut_at(&points));
                }
                self.as_odd(integral)
                    .otherwise(|| {
                        self.by_antiderivative(integral, QUICK_WORK)
                            .and_then(without_polylogarithms)
                    })
                    .otherwise(|| families(!is_family_first))
                    .otherwise(|| self.as_divergent(integral))
                    .otherwise(|| self.by_reflection(integral))
                    .otherwise(|| self.by_antiderivative(integral, FULL_WORK))
                    .otherwise(|| self.term_by_term(integral))
            })
            .otherwise(|| self.on_first_period(integral))
    }

    /// Terms may need different methods. Two that diverge may cancel, so that tells nothing.
    fn term_by_term(&self, integral: &Integral) -> Attempt<Expr> {
        let terms = caracas_algebra::distribute(&integral.f).terms();
        require(terms.len() > 1)?;
        let values = terms.into_iter().map(|term| self.value(&integral.of(term)));
        let values: Vec<Expr> = values.collect::<Attempt<_>>()?;
        require(values.iter().filter(|value| value.has_non_finite()).count() <= 1)?;
        Ok(sum_of(values))
    }
}

/// Turns down a value that another method is likely to give in simpler terms.
fn without_polylogarithms(value: Expr) -> Attempt<Expr> {
    require(!value.any(|node| node.argument_of(Function::Polylog).is_some())).map(|()| value)
}

/// A sum in which infinite terms swallow all finite ones.
pub fn sum_of(values: Vec<Expr>) -> Expr {
    let (infinite, finite): (Vec<_>, Vec<_>) = values.into_iter().partition(Expr::has_non_finite);
    Expr::sum(if infinite.is_empty() { finite } else { infinite })
}
