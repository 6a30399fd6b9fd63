//! Periodic, odd and mirrored integrands.

use caracas_algebra::{Hints, cancel, expand_with, is_zero};
use caracas_analysis::is_regular;
use caracas_assume::{Attempt, Known, require};
use caracas_expr::{Domain, Expr, Function::*};
use caracas_integrals::shape::{common_unit, is_trigonometric, moved};
use caracas_pattern::slope;
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::{simplify, size};

use crate::integral::Integral;
use crate::search::{Search, sum_of};

const SIMPLIFYING_WORK: u64 = 40 * MILLISECOND;

impl Integral {
    /// The integrand at another point, with sums in the arguments of functions multiplied out.
    pub fn moved(&self, point: &Expr) -> Expr {
        moved(&self.f, &self.x, point)
    }

    /// A shift, and the constant by which it multiplies the integrand.
    fn recurrence(&self) -> Option<(Expr, Expr)> {
        let x = &self.x;
        let waves = self.f.find(|node| {
            node.as_call().is_some_and(|(function, _)| is_trigonometric(function))
                && node.depends_on(x)
        });
        let slopes = waves.iter().map(|wave| slope(&wave.as_call()?.1[0], x));
        let half = Expr::pi() / common_unit(&slopes.collect::<Option<Vec<_>>>()?)?;
        let split = |f: Expr| expand_with(&f, Hints { power_exp: true, ..Hints::NONE });
        let own = split(self.moved(x));
        [half.clone(), 2 * half].into_iter().find_map(|shift| {
            let ratio = split(self.moved(&(x + &shift))) / &own;
            (!ratio.depends_on(x) && ratio.is(Domain::POSITIVE)).then_some((shift, ratio))
        })
    }

    /// A period of the integrand, of either sign.
    pub fn period(&self) -> Option<Expr> {
        self.recurrence().filter(|(_, ratio)| ratio.is_one()).map(|(period, _)| period)
    }
}

impl Search<'_> {
    /// Whole periods have the same integral. The bounds may come in either order.
    pub fn by_periods(&self, integral: &Integral) -> Attempt<Expr> {
        let Integral { lower, upper, .. } = integral;
        let period = integral.period().filter(|_| integral.is_finite()).known()?;
        let count = cancel(&((upper - lower) / &period));
        let (whole, is_exact) = match count.is(Domain::INTEGER) {
            true => (count, true),
            false => {
                let whole = count.to_f64().filter(|count| count.abs() >= 2.0).known()?;
                (Floor.of(&count) + i64::from(whole < 0.0), false)
            }
        };
        require(whole.abs() != Expr::one() || !lower.is_zero())?;
        require(self.analysis.is_nonzero(&period.recip())?)?;
        let sign = self.facts.sign(&period)?;
        let one = self.value(&integral.between(&Expr::zero(), &(sign * &period)))?;
        let mut values = vec![self.times(&(sign * &whole), &one)?];
        if !is_exact {
            values.push(
                self.in_either_direction(&integral.between(lower, &(upper - whole * period)))?,
            );
        }
        Ok(sum_of(values))
    }

    /// An infinite range as a geometric series, if a shift multiplies the integrand by a constant.
    pub fn on_first_period(&self, integral: &Integral) -> Attempt<Expr> {
        let (shift, ratio) = integral.recurrence().known()?;
        let sign = self.facts.sign(&shift)?;
        let (shift, ratio) = (sign * shift, ratio.powi(sign));
        let Integral { lower, upper, .. } = integral;
        let (first, ratio) = match integral.infinite_ends() {
            [false, true] => (integral.between(lower, &(lower + shift)), ratio),
            [true, false] => (integral.between(&(upper - shift), upper), ratio.recip()),
            [true, true] => return self.total(&integral.cut_at(&[Expr::zero()])),
            [false, false] => return None.known(),
        };
        let value = self.value(&first)?;
        if value.has_non_finite() {
            return Ok(value);
        }
        if self.facts.is(&(1 - &ratio), Domain::POSITIVE)? {
            return Ok(value / (1 - ratio));
        }
        let has_drift = self.analysis.is_nonzero(&value)?
            && (ratio.is_one() || self.facts.proves(&integral.f, Domain::NONNEGATIVE));
        require(has_drift || is_zero(&integral.f) == Some(false))?;
        if has_drift { self.times(&value, &Expr::infinity()) } else { Ok(Expr::nan()) }
    }

    /// The integrand plus its mirror image in the middle of the range.
    fn mirrored_sum(&self, integral: &Integral) -> Attempt<Expr> {
        let [lower, upper] = integral.infinite_ends();
        require(lower == upper)?;
        Ok(integral.moved(&integral.x)
            + integral.moved(&(2 * integral.range().inner_point() - &integral.x)))
    }

    fn require_convergence(&self, integral: &Integral) -> Attempt<()> {
        let x = integral.variable_in(Domain::REAL);
        let is_proper = integral.is_finite() && is_regular(&integral.at(&x), &x);
        require(is_proper || self.converges_at(integral, 0)? && self.converges_at(integral, 1)?)
    }

    /// 0 for an integrand without breakpoints that is odd about the middle, if the integral converges.
    pub fn as_odd(&self, integral: &Integral) -> Attempt<Expr> {
        require(self.mirrored_sum(integral)?.is_zero())?;
        self.require_convergence(integral).map(|()| Expr::zero())
    }

    /// Half the integral of the integrand plus its mirror image, if that is simpler. There must be
    /// no breakpoints.
    pub fn by_reflection(&self, integral: &Integral) -> Attempt<Expr> {
        let sum = self.mirrored_sum(integral)?;
        let sum = attempt(SIMPLIFYING_WORK, || simplify(&sum)).known()?;
        let (constant, own) = sum.split_factors(&integral.x);
        require(size(&own) < size(&integral.f))?;
        self.require_convergence(integral)?;
        Ok(constant * self.value(&integral.of(own))? / 2)
    }
}
