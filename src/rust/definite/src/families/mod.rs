//! Integrals with known values, and the changes of variable that lead to them.
//!
//! Each family checks all that it relies on, so none needs a search for singularities first.

mod circle;
mod gaussian;
mod kernels;
mod lerch;
mod mellin;
mod residues;
mod special;
mod term;

use caracas_algebra::{Hints, distribute, expand_with, factor, together};
use caracas_assume::{Attempt, Known, Otherwise, require};
use caracas_expr::{Domain, Expr, Function::*};
use caracas_integrals::shape::{calls, is_hyperbolic, is_trigonometric};
use caracas_pattern::{Linear, quadratic};
use caracas_simplify::{Target, rewrite};

pub use lerch::lerch;

use crate::integral::Integral;
use crate::search::Search;

/// The ranges on which the families are stated.
#[derive(Clone, Copy)]
enum Range {
    Unit,
    HalfLine,
    Line,
}

impl Integral {
    /// The same integral after `x = change(t)`, with `t` on a standard range. `sign` is that of the
    /// derivative of the change.
    fn changed(&self, range: Range, sign: i64, change: impl Fn(&Expr) -> Expr) -> Integral {
        let (domain, lower, upper) = match range {
            Range::Unit => (Domain::POSITIVE, Expr::zero(), Expr::one()),
            Range::HalfLine => (Domain::POSITIVE, Expr::zero(), Expr::infinity()),
            Range::Line => (Domain::REAL, -Expr::infinity(), Expr::infinity()),
        };
        let x = self.variable_in(domain);
        let old = change(&x);
        Integral { f: sign * self.moved(&old) * old.derivative(&x), x, lower, upper }
    }

    fn has(&self, test: impl Fn(&Expr) -> bool) -> bool {
        self.f.any(|node| node.depends_on(&self.x) && test(node))
    }

    fn has_free_power(&self) -> bool {
        self.has(|node| node.as_power().0.depends_on(&self.x) && !node.as_power().1.is_numeric())
    }

    /// Whether a family is likely to give a simpler value than an antiderivative, or the only one.
    pub fn suits_families(&self) -> bool {
        let is_wave = |node: &Expr| node.depends_on(&self.x) && calls(node, is_trigonometric);
        let is_of_wave = |node: &Expr| {
            (node.as_call().is_some() || node.as_exp().is_some())
                && node.children().any(|u| u.any(is_wave))
        };
        !self.is_finite() || self.has_free_power() || self.has_logarithm() || self.has(is_of_wave)
    }

    fn has_logarithm(&self) -> bool {
        self.has(|node| node.argument_of(Log).is_some())
    }

    /// A linear argument of an exponential that stands inside a sum or another function.
    fn inner_exponent(&self) -> Option<Linear> {
        let x = &self.x;
        let line = |node: &Expr| {
            let hyperbolic =
                node.as_call().filter(|(f, _)| is_hyperbolic(*f)).map(|(_, args)| &args[0]);
            node.as_exp().or(hyperbolic).and_then(|u| Linear::of(u, x))
        };
        let mut holders = self
            .f
            .symbolic_factors()
            .iter()
            .filter(|f| f.as_exp().is_none_or(|_| line(f).is_none()));
        holders.find_map(|holder| holder.find(|node| line(node).is_some()).first().and_then(line))
    }

    /// The point about which the first linear or quadratic base of a power is symmetric.
    fn centre(&self) -> Expr {
        let powers = self.f.find(|node| node.depends_on(&self.x) && !node.as_power().1.is_one());
        let vertex =
            |base: &Expr| quadratic(base, &self.x).map(|[a, b, _]| factor(&(-b / (2 * a))));
        let is_even = |power: &&Expr| power.as_power().1.is(Domain::EVEN);
        let squares = powers.iter().filter(is_even).map(|power| power.as_power().0.powi(2));
        let bases = powers.iter().map(|power| power.as_exp().unwrap_or(power.as_power().0).clone());
        bases.chain(squares).find_map(|base| vertex(&base)).unwrap_or(Expr::zero())
    }
}

impl Search<'_> {
    pub fn by_families(&self, integral: &Integral) -> Attempt<Expr> {
        self.by_range(integral).and_then(|value| require(!value.has_non_finite()).map(|()| value))
    }

    fn by_range(&self, integral: &Integral) -> Attempt<Expr> {
        let Integral { lower, upper, .. } = integral;
        match integral.infinite_ends() {
            [true, true] => self.on_line(integral),
            [false, true] => self.beyond(integral, lower, 1),
            [true, false] => self.beyond(integral, upper, -1),
            [false, false] if integral.has(|node| calls(node, is_trigonometric)) => {
                self.on_circle(integral).otherwise(|| self.by_quarter_turns(integral))
            }
            [false, false] => {
                let from = |start: &Expr, end: &Expr, sign| {
                    self.on_unit(
                        &integral.changed(Range::Unit, sign, |t| start + (end - start) * t),
                    )
                };
                from(lower, upper, 1).otherwise(|| from(upper, lower, -1)).otherwise(|| {
                    let middle = integral.range().inner_point();
                    require(integral.has(|node| node.as_power().1.is(Domain::EVEN)))?;
                    Ok(from(&middle, upper, 1)? + from(&middle, lower, -1)?)
                })
            }
        }
    }

    fn on_line(&self, integral: &Integral) -> Attempt<Expr> {
        self.as_gaussian(integral)
            .otherwise(|| {
                let line = integral.inner_exponent().known()?;
                let sign = self.facts.sign(&line.slope)?;
                self.by_mellin(&integral.changed(Range::HalfLine, sign, |t| line.inverse(&t.log())))
            })
            .otherwise(|| {
                let centre = integral.centre();
                require(self.facts.proves(&centre, Domain::REAL))?;
                let half = |sign| {
                    self.by_mellin(&integral.changed(Range::HalfLine, sign, |t| &centre + sign * t))
                };
                Ok(half(1)? + half(-1)?)
            })
            .otherwise(|| self.by_residues(integral))
    }

    /// From a finite end to the infinity with this sign.
    fn beyond(&self, integral: &Integral, end: &Expr, sign: i64) -> Attempt<Expr> {
        let shifted = integral.changed(Range::HalfLine, sign, |t| end + sign * t);
        self.on_half_line(&shifted).otherwise(|| {
            require(self.facts.proves(&(sign * end), Domain::POSITIVE))?;
            self.on_unit(&integral.changed(Range::Unit, -sign, |t| end / t))
        })
    }

    fn on_half_line(&self, integral: &Integral) -> Attempt<Expr> {
        self.by_mellin(integral)
            .otherwise(|| {
                require(integral.has_logarithm())?;
                self.as_gaussian(&integral.changed(Range::Line, 1, Expr::exp))
            })
            .otherwise(|| {
                let rate = integral.inner_exponent().known()?.slope;
                let rate = self.facts.sign(&rate)? * rate;
                self.by_mellin(&integral.changed(Range::Unit, -1, |t| -t.log() / &rate))
            })
            .otherwise(|| {
                // Only a formula that is even in a real variable continues to the left.
                let whole = integral.changed(Range::Line, 1, Expr::clone);
                require(whole.moved(&-&whole.x) == whole.f)?;
                let value = self
                    .as_gaussian(&whole)
                    .otherwise(|| self.by_residues(&whole))
                    .otherwise(|| {
                        require(whole.inner_exponent().is_some())?;
                        self.on_line(&whole)
                    })?;
                Ok(value / 2)
            })
    }

    fn on_unit(&self, integral: &Integral) -> Attempt<Expr> {
        self.by_mellin(integral).otherwise(|| {
            require(integral.has_logarithm() || integral.has_free_power())?;
            self.by_mellin(&integral.changed(Range::HalfLine, -1, |t| (-t).exp()))
        })
    }

    /// A function of the sine and cosine of one angle, between multiples of a right angle. On each
    /// quarter turn, the sine or the tangent is the new variable.
    fn by_quarter_turns(&self, integral: &Integral) -> Attempt<Expr> {
        const MOST_QUARTERS: i64 = 4;
        let x = &integral.x;
        let waves = integral.f.find(|node| node.depends_on(x) && calls(node, is_trigonometric));
        let angle = &waves.first().and_then(Expr::as_call).known()?.1[0];
        let Linear { slope: rate, intercept: phase } = Linear::of(angle, x).known()?;
        let quarter = |end: &Expr| together(&(2 * angle.at(x, end) / Expr::pi())).to_i64().known();
        let (start, end) = (quarter(&integral.lower)?, quarter(&integral.upper)?);
        require((end - start).abs() <= MOST_QUARTERS)?;
        let t = integral.variable_in(Domain::POSITIVE);
        let on_quarter = |count: i64| {
            let turned =
                integral.moved(&distribute(&((&t + count * Expr::pi() / 2 - &phase) / &rate)));
            let turned = rewrite(&turned, Target::SinCos);
            let with = |sine: Expr, cosine: Expr, derivative: Expr, upper: Expr| {
                let symbols = ["sine", "cosine"]
                    .map(|stem| Expr::fresh_symbol(stem, Domain::POSITIVE, &[&turned]));
                let [s, c] = symbols;
                let hints = Hints { trig: true, ..Hints::NONE };
                let algebraic =
                    expand_with(&turned, hints).subs(&[(t.sin(), s.clone()), (t.cos(), c.clone())]);
                require(!algebraic.depends_on(&t))?;
                let f = algebraic.subs(&[(s, sine), (c, cosine)]) * derivative;
                self.by_mellin(&Integral { f, x: t.clone(), lower: Expr::zero(), upper })
            };
            let (cosine, secant) = ((1 - t.powi(2)).sqrt(), (1 + t.powi(2)).sqrt());
            with(t.clone(), cosine.clone(), cosine.recip(), Expr::one())
                .otherwise(|| with(&t / &secant, secant.recip(), secant.powi(-2), Expr::infinity()))
        };
        let quarters = (start.min(end)..start.max(end)).map(on_quarter);
        Ok(Expr::sum(quarters.collect::<Attempt<Vec<_>>>()?) * (end - start).signum() / &rate)
    }
}
