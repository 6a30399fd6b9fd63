//! Elementary functions of a series `f` that tends to 0.
//!
//! Each satisfies a linear differential equation, such as `g' = f' g` for `g = exp(f)`. When the
//! exponents are multiples of one step, comparing coefficients gives each from those before it,
//! at quadratic cost in all (J. C. P. Miller's recurrence). Otherwise the Taylor series is composed.

use caracas_arith::Rational;
use caracas_assume::{Attempt, Known};
use caracas_expr::Expr;

use super::coefficients::{Column, dot};
use super::dense::{Grid, common_step};
use super::hurwitz::Derivatives;
use super::{Arithmetic, Series, SeriesTerm};

/// A series is too sparse for the recurrences when its valuation is more steps than this.
const MOST_STEPS: i64 = 12;

#[derive(Clone, Copy)]
pub(super) enum Kernel<'a> {
    Exp,
    /// `log(1 + f)`.
    Log,
    /// `(1 + f)^p`.
    Power(&'a Expr),
    /// `sin(f)` for the sign -1, and `sinh(f)` for 1.
    Sine(i64),
    /// `cos(f)` for the sign -1, and `cosh(f)` for 1.
    Cosine(i64),
}

impl Kernel<'_> {
    fn taylor_coefficients(self, count: usize) -> Vec<Expr> {
        let mut all: Vec<Expr> = Vec::with_capacity(count);
        for k in 0..count as i64 {
            let back = |steps: usize| &all[all.len() - steps];
            all.push(match (self, k) {
                (Kernel::Log | Kernel::Sine(_), 0) | (Kernel::Cosine(_), 1) => Expr::zero(),
                (_, 0) | (Kernel::Sine(_), 1) => Expr::one(),
                (Kernel::Exp, _) => back(1) / k,
                (Kernel::Log, _) => Expr::ratio(if k % 2 == 0 { -1 } else { 1 }, k),
                (Kernel::Power(p), _) => {
                    Expr::product([back(1).clone(), p - (k - 1), Expr::ratio(1, k)])
                }
                (Kernel::Sine(_) | Kernel::Cosine(_), _) if back(2).is_zero() => Expr::zero(),
                (Kernel::Sine(sign) | Kernel::Cosine(sign), _) => back(2) / (sign * k * (k - 1)),
            });
        }
        all
    }

    /// As many dense coefficients as `f` has.
    fn of_dense(self, f: Vec<Expr>) -> Vec<Expr> {
        let by_derivatives = match self {
            Kernel::Exp => Derivatives::of(&f).map(|f| f.exponential()),
            Kernel::Sine(sign) => Derivatives::of(&f).map(|f| f.wave(sign, true)),
            Kernel::Cosine(sign) => Derivatives::of(&f).map(|f| f.wave(sign, false)),
            Kernel::Log | Kernel::Power(_) => None,
        };
        by_derivatives.unwrap_or_else(|| self.by_recurrence(f))
    }

    fn by_recurrence(self, f: Vec<Expr>) -> Vec<Expr> {
        let steps = 1..f.len() as i64;
        let weighted =
            |(k, value): (i64, &Expr)| if value.is_zero() { Expr::zero() } else { value * k };
        let slope = Column::new((0..).zip(&f).map(weighted).collect());
        let mut g = slope.companion(self.taylor_coefficients(1).remove(0));
        match self {
            Kernel::Exp => steps.for_each(|n| g.push(slope.convolved(&g, n))),
            Kernel::Log => {
                // Here `g` holds the coefficients of the result, each times its index.
                let f = Column::new(f);
                steps.for_each(|n| g.push(&slope.values[n as usize] - f.convolved(&g, 1)));
                return (0..).zip(g.values).map(|(n, value)| value / n.max(1)).collect();
            }
            Kernel::Power(p) => {
                let (f, weight, one) = (Column::new(f), p + 1, Expr::one());
                for n in steps {
                    let plain = f.convolved(&g, -1);
                    g.push(match weight.is_zero() {
                        true => plain,
                        false => dot(&[(&weight, &slope.convolved(&g, n)), (&one, &plain)]),
                    });
                }
            }
            Kernel::Sine(sign) | Kernel::Cosine(sign) => {
                let [mut sine, mut cosine] = [0, 1].map(|start| slope.companion(start.into()));
                for n in steps {
                    let next = slope.convolved(&cosine, n);
                    cosine.push(slope.convolved(&sine, sign * n));
                    sine.push(next);
                }
                g = if matches!(self, Kernel::Sine(_)) { sine } else { cosine };
            }
        }
        g.values
    }
}

impl Arithmetic<'_> {
    pub(super) fn apply(&self, kernel: Kernel, small: &Series) -> Attempt<Series> {
        let Some(first) = small.terms.first() else {
            let start = Series::constant(kernel.taylor_coefficients(1).remove(0));
            return Ok(Series { order: small.order.clone(), ..start });
        };
        let count = self.powers_wanted(&first.exponent)?;
        let Some(grid) = recurrence_grid(small) else {
            return self.composed(kernel.taylor_coefficients(count), small);
        };
        let order = self.lower(Some(&first.exponent * count as i64), small.order.clone())?;
        let length = order.as_ref().and_then(|order| grid.count_below(order));
        let values = kernel.of_dense(grid.coefficients(small, length.known()?));
        let known = values.into_iter().enumerate().filter(|(_, value)| !value.is_zero());
        let terms =
            known.map(|(k, coefficient)| SeriesTerm { exponent: grid.exponent(k), coefficient });
        Ok(Series { terms: terms.collect(), order })
    }
}

/// The grid from 0 on which all exponents lie, if the recurrences pay.
fn recurrence_grid(series: &Series) -> Option<Grid> {
    let [first, _, ..] = &series.terms[..] else { return None };
    let step = common_step(series, &Rational::ZERO)?;
    let is_dense = first.exponent.as_rational()? / &step <= Rational::whole(MOST_STEPS);
    (is_dense && series.order.iter().all(|order| order.as_rational().is_some()))
        .then_some(Grid { origin: Rational::ZERO, step })
}
