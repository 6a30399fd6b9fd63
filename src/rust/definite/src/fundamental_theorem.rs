//! The fundamental theorem of calculus, with the jumps of the antiderivative taken out.

use caracas_analysis::{is_regular, is_regular_besides};
use caracas_assume::{Attempt, Known, Otherwise, require};
use caracas_expr::{Domain, Expr, Function::*};
use caracas_integrals::antiderivative;
use caracas_pattern::{Linear, slope};
use caracas_runtime::budget::attempt;

use crate::integral::Integral;
use crate::search::{FULL_WORK, Search, sum_of};

impl Search<'_> {
    /// For a range without breakpoints of the integrand.
    pub fn by_antiderivative(&self, integral: &Integral, work: u64) -> Attempt<Expr> {
        let primitive = self.primitive(integral, work)?;
        let mut values = Vec::new();
        for piece in integral.cut_at(&self.breakpoints(&primitive, integral)?) {
            let [start, end] =
                piece.ends().map(|(end, side)| self.limit(&primitive, &piece.x, end, side));
            values.extend([-start?, end?]);
        }
        let total = sum_of(values);
        // Terms of an antiderivative may hide the direction of an infinity, which the integrand shows.
        if total.is_nan() { self.as_divergent(integral).otherwise(|| Ok(total)) } else { Ok(total) }
    }

    /// For a finite range over which a bounded integrand changes its formula at points that recur.
    pub fn across_steps(&self, integral: &Integral) -> Attempt<Expr> {
        let x = integral.variable_in(Domain::REAL);
        let f = integral.at(&x);
        let is_recurring = |node: &Expr| match node.as_call() {
            Some((Floor | Ceiling | Mod, [u, ..])) => slope(u, &x).is_some(),
            Some((Abs | Sign | Min | Max, _)) => {
                integral.of(node.at(&x, &integral.x)).period().is_some()
            }
            _ => false,
        };
        require(integral.is_finite() && f.free_symbols().len() == 1 && f.any(is_recurring))?;
        require(is_regular_besides(&f, &x, is_recurring))?;
        let primitive = attempt(FULL_WORK, || antiderivative(&f, &x)).flatten().known()?;
        Ok(primitive.at(&x, &integral.upper) - primitive.at(&x, &integral.lower))
    }

    /// For finite bounds in any order, if nothing is singular wherever they may lie.
    pub fn along_any_path(&self, integral: &Integral, work: u64) -> Attempt<Expr> {
        let Integral { lower, upper, .. } = integral;
        let ends = lower.domain() | upper.domain();
        let domain = [Domain::POSITIVE, Domain::NEGATIVE, Domain::REAL, Domain::COMPLEX];
        let x = integral.variable_in(domain.into_iter().find(|own| ends.within(*own)).known()?);
        let integral = Integral { f: integral.at(&x), x: x.clone(), ..integral.clone() };
        let is_smooth = is_regular(&integral.f, &x);
        require(is_smooth || ends.within(Domain::REAL) && self.is_smooth_on_line(&integral)?)?;
        let primitive = self.primitive(&integral, work)?;
        let (unwound, steps) = self.unwound(&primitive, &x)?;
        require(is_regular(&unwound, &x))?;
        let continuous = unwound.subs(&steps);
        Ok(continuous.at(&x, upper) - continuous.at(&x, lower))
    }

    /// Whether a function of sines and cosines of the variable has no breakpoints in any period.
    fn is_smooth_on_line(&self, integral: &Integral) -> Attempt<bool> {
        let Some(period) = integral.period() else { return Ok(false) };
        let period = period.abs();
        Ok(self.breakpoints(&integral.f, &integral.between(&-&period, &period))?.is_empty())
    }

    /// Puts a symbol in place of each `atan(a*tan(u) + b)`, and pairs it with a continuous
    /// function that differs from that by steps.
    fn unwound(&self, primitive: &Expr, x: &Expr) -> Attempt<(Expr, Vec<(Expr, Expr)>)> {
        let (mut unwound, mut steps) = (primitive.clone(), Vec::new());
        for angle in primitive.find(|node| node.argument_of(Atan).is_some() && node.depends_on(x)) {
            let [tangent] = &angle.find(|node| node.argument_of(Tan).is_some())[..] else {
                continue;
            };
            let symbol = Expr::fresh_symbol("angle", Domain::REAL, &[&unwound]);
            let line = angle.argument_of(Atan).known()?.at(tangent, &symbol);
            let u = tangent.argument_of(Tan).known()?;
            let Some(Linear { slope: a, intercept: b }) = Linear::of(&line, &symbol) else {
                continue;
            };
            let in_symbol = unwound.at(&angle, &symbol);
            require(!line.depends_on(x) && is_regular(u, x))?;
            require(
                in_symbol.derivative(&symbol).free_symbols().iter().all(|s| s != x && *s != symbol),
            )?;
            // The angle from (cos, sin) to (cos, a*sin + b*cos), turned so that it stays acute.
            let sign = self.facts.sign(&a)?;
            let (a, b, twice) = (sign * a, sign * b, 2 * u);
            let rise = (&a - 1) * twice.sin() + &b * twice.cos() + &b;
            let run = (1 - &a) * twice.cos() + &b * twice.sin() + &a + 1;
            let continuous = match self.facts.proves(&(4 * &a - b.powi(2)), Domain::POSITIVE) {
                true => sign * (u + (rise / run).atan()),
                false => {
                    &angle + sign * Expr::pi() * Floor.of(&(u / Expr::pi() + Expr::ratio(1, 2)))
                }
            };
            unwound = in_symbol;
            steps.push((symbol, continuous));
        }
        Ok((unwound, steps))
    }

    /// An antiderivative that holds for all values of the parameters in this case.
    fn primitive(&self, integral: &Integral, work: u64) -> Attempt<Expr> {
        let Integral { f, x, .. } = integral;
        let primitive = self.antiderivatives.of(f, x, work).known()?;
        self.require_defined(&primitive, |base| !base.depends_on(x)).map(|()| primitive)
    }

    /// Makes sure that the chosen divisors, and arguments of logarithms, do not vanish.
    pub fn require_defined(&self, expr: &Expr, is_chosen: impl Fn(&Expr) -> bool) -> Attempt<()> {
        let divisor = |node: &Expr| match node.as_power() {
            (base, exponent) if exponent.is(Domain::NEGATIVE) => Some(base.clone()),
            _ => node.argument_of(Log).cloned(),
        };
        let divisors =
            expr.find(|node| !node.is_numeric()).into_iter().filter_map(|node| divisor(&node));
        divisors
            .filter(is_chosen)
            .try_for_each(|divisor| require(self.analysis.is_nonzero(&divisor)?))
    }
}
