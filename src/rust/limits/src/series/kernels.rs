//! Elementary functions of a series `f` that tends to 0.
//!
//! Each satisfies a linear differential equation, such as `g' = f' g` for `g = exp(f)`. When the
//! exponents are multiples of one step, comparing coefficients gives each from those before it,
//! at quadratic cost in all (J. C. P. Miller's recurrence). Otherwise the Taylor series is composed.

use caracas_expr::Expr;
use caracas_number::Rational;

use super::coefficients::{Column, dot};
use super::{Arithmetic, Series, Term};
use crate::context::Attempt;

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
        let Some(step) = common_step(small) else {
            return self.composed(kernel.taylor_coefficients(count), small);
        };
        let order = self.lower(Some(&first.exponent * count as i64), small.order.clone())?;
        let place = |exponent: &Expr| {
            let steps = exponent.as_rational().map(|exponent| (exponent / &step).ceil());
            steps.and_then(|steps| steps.to_i64()).map_or(usize::MAX, |steps| steps as usize)
        };
        let mut dense = vec![Expr::zero(); order.as_ref().map_or(1, place)];
        for term in &small.terms {
            if let Some(slot) = dense.get_mut(place(&term.exponent)) {
                *slot = term.coefficient.clone();
            }
        }
        let terms = (0..).zip(kernel.by_recurrence(dense)).filter(|(_, value)| !value.is_zero());
        let exponent = |k: i64| Expr::from(&step * Rational::whole(k));
        let terms = terms.map(|(k, coefficient)| Term { exponent: exponent(k), coefficient });
        Ok(Series { terms: terms.collect(), order })
    }
}

/// The step of which all exponents are multiples, if the recurrences pay.
fn common_step(series: &Series) -> Option<Rational> {
    let exponents = series.terms.iter().map(|term| term.exponent.as_rational());
    let exponents: Vec<&Rational> = exponents.collect::<Option<_>>()?;
    let step = exponents.iter().fold(Rational::ZERO, |step, exponent| step.gcd(exponent));
    let is_dense = exponents.len() > 1 && exponents[0] / &step <= Rational::whole(MOST_STEPS);
    (is_dense && series.order.iter().all(|order| order.as_rational().is_some())).then_some(step)
}
