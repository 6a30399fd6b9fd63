//! The zeros of an expression on a range, where their places may depend on the parameters.

use caracas_algebra::{coefficients, distribute, numer_denom, real_and_imaginary, together};
use caracas_assume::{Attempt, Failure, Known, Otherwise, require};
use caracas_expr::{Domain, Expr, Function::*, Kind};
use caracas_integrals::shape::kernels;
use caracas_pattern::slope;
use caracas_runtime::stack::descend;
use caracas_solve::real_zeros;

use crate::integral::Integral;
use crate::search::Search;

/// How far from a numeric bound zeros that recur are sought, when the other bound is symbolic.
const WINDOW: i64 = 7;

impl Search<'_> {
    /// Inner points among which are all zeros. Of an expression that is not real, they include
    /// those where it crosses the real axis, if they can be found.
    pub fn zeros(&self, g: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let x = &range.x;
        if !g.depends_on(x) || self.facts.proves(g, Domain::NONZERO_REAL) {
            return Ok(Vec::new());
        }
        if g.contains(&Expr::i()) {
            let (re, im) = real_and_imaginary(g);
            let is_split = !im.any(|node| matches!(node.as_call(), Some((Re | Im | Arg, _))));
            let is_flat = !im.depends_on(x) && is_split && !self.is_nonzero(&im)?;
            let part = if is_flat { re } else { im };
            if is_split && !part.contains(&Expr::i()) {
                return descend(|| self.zeros(&part, range)).otherwise(|| self.solved(g, range));
            }
        }
        match g.kind() {
            _ if g.is(Domain::NONZERO) => Ok(Vec::new()),
            Kind::Power(base, _) => descend(|| self.zeros(base, range)),
            Kind::Product(product) => {
                let each = product.factors.iter().map(|factor| self.zeros(factor, range));
                Ok(each.collect::<Attempt<Vec<_>>>()?.concat())
            }
            _ => match slope(g, x) {
                Some(slope) => self.zero_of_line(g, &slope, range),
                None if self.keeps_clear(g, range)? => Ok(Vec::new()),
                None => {
                    let by_terms =
                        |is_turn| require(is_turn).and_then(|()| self.common_zeros(g, range));
                    let has_parameters = g.free_symbols().len() > 1;
                    by_terms(has_parameters)
                        .otherwise(|| self.solved(g, range))
                        .otherwise(|| by_terms(!has_parameters))
                        .otherwise(|| self.before_first_zero(g, range))
                }
            },
        }
    }

    fn zero_of_line(&self, g: &Expr, slope: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let sign_at = |end: &Expr| match end.infinity_sign() {
            Some(side) => Ok(i64::from(side) * self.facts.sign(slope)?),
            None => self.facts.sign(&distribute(&g.at(&range.x, end))),
        };
        let crosses = match range.infinite_ends() {
            [true, true] => self.is_nonzero(slope)?,
            _ => sign_at(&range.lower)? * sign_at(&range.upper)? < 0,
        };
        Ok(crosses.then(|| -g.at(&range.x, &Expr::zero()) / slope).into_iter().collect())
    }

    /// Whether the signs of its parts, or the bounds of a sine or cosine, keep `g` from 0.
    fn keeps_clear(&self, g: &Expr, range: &Integral) -> Attempt<bool> {
        let (x, t) = (&range.x, range.variable_in(Domain::POSITIVE));
        if g.free_symbols().len() == 1 && range.lower.is_numeric() && range.upper.is_numeric() {
            return Ok(false);
        }
        let inside = match range.infinite_ends() {
            [false, false] => (&range.lower + &range.upper * &t) / (&t + 1),
            [false, true] => &range.lower + &t,
            [true, false] => &range.upper - &t,
            [true, true] => x.clone(),
        };
        let kernels = kernels(g, x);
        if kernels.is_empty() {
            let numerator = distribute(&numer_denom(&together(&g.at(x, &inside))).0);
            let has_sign = |sign| self.facts.proves(&numerator, sign);
            return Ok(has_sign(Domain::POSITIVE) || has_sign(Domain::NEGATIVE));
        }
        let Some((Sin | Cos, _)) = kernels[0].as_call() else { return Ok(false) };
        let wave = Expr::fresh_symbol("wave", Domain::REAL, &[g]);
        let in_wave = g.replace(|node| (*node == kernels[0]).then(|| wave.clone()));
        let signs = |a: Expr, b: Expr| Ok(self.facts.sign(&a)? * self.facts.sign(&b)? > 0);
        match coefficients(&in_wave, &wave).filter(|_| !in_wave.depends_on(x)).as_deref() {
            Some([a, b]) => signs(a + b, a - b),
            Some([a, none, b]) if none.is_zero() => signs(a + b, a.clone()),
            _ => Ok(false),
        }
    }

    /// A sum whose terms never have opposite signs vanishes only where all do.
    fn common_zeros(&self, sum: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let (x, terms) = (&range.x, sum.terms());
        let have_one_sign = |point: &Expr| {
            let have = |sign| terms.iter().all(|term| self.facts.proves(&term.at(x, point), sign));
            have(Domain::POSITIVE) || have(Domain::NEGATIVE)
        };
        let off_centre = range.between(&range.lower, &(range.inner_point())).inner_point();
        require(sum.is_sum() && have_one_sign(&((4 * range.inner_point() + 3 * off_centre) / 7)))?;
        let mut points = self.breaks(sum, range)?;
        for term in &terms {
            points.extend(descend(|| self.zeros(term, range))?);
        }
        let mut points = self.ascending(points)?;
        require(range.cut_at(&points).iter().all(|piece| have_one_sign(&piece.inner_point())))?;
        points.retain(|point| !self.facts.proves(&sum.at(x, point), Domain::NONZERO_REAL));
        Ok(points)
    }

    fn solved(&self, g: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let zeros = real_zeros(g, &range.x, &range.lower, &range.upper);
        require(zeros.is_complete)?;
        let mut inside = zeros.inside;
        for zero in zeros.undecided {
            if self.is_real(&zero)?
                && self.facts.compare(&zero, &range.lower)? > 0
                && self.facts.compare(&zero, &range.upper)? < 0
            {
                inside.push(zero);
            }
        }
        Ok(inside)
    }

    fn is_real(&self, value: &Expr) -> Attempt<bool> {
        self.facts.is(value, Domain::REAL).otherwise(|| {
            let height = real_and_imaginary(&self.facts.refined(value)).1;
            let is_off = self.facts.is(&height, Domain::NONZERO_REAL)?;
            if is_off { Ok(false) } else { Err(Failure::Unknown) }
        })
    }

    /// No zeros, if a symbolic bound stays short of the first one that follows the other bound.
    fn before_first_zero(&self, g: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let Integral { lower, upper, .. } = range;
        require(range.is_finite() && lower.is_numeric() != upper.is_numeric())?;
        let is_short = if lower.is_numeric() {
            let zeros = self.solved(g, &range.between(lower, &(lower + WINDOW)))?;
            self.facts.compare(upper, zeros.first().known()?)? <= 0
        } else {
            let zeros = self.solved(g, &range.between(&(upper - WINDOW), upper))?;
            self.facts.compare(lower, zeros.last().known()?)? >= 0
        };
        require(is_short).map(|()| Vec::new())
    }
}
