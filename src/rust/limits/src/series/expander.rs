//! The series of a regular expression, from the leaves up.

use std::rc::Rc;

use caracas_algebra::{distribute, expand};
use caracas_assume::{Attempt, Failure, Known};
use caracas_expr::{Constant, Expr, Function, Kind};
use caracas_runtime::budget::{MILLISECOND, attempt, spent};
use caracas_simplify::from_logarithms;

use super::kernels::Kernel;
use super::{Arithmetic, Precision, Series, SeriesTerm};
use crate::context::{Context, End, Memo};

/// Whole powers up to this are multiplied out, which needs no zero test.
const MOST_MULTIPLIED: i64 = 64;

/// Rounds of raising the precision of a series, which at worst doubles each time.
const ROUNDS: usize = 9;
/// Each later round may take this much work, and [`RETRY_FACTOR`] times that of the first.
const RETRY_WORK: u64 = 200 * MILLISECOND;
const RETRY_FACTOR: u64 = 64;

/// The small quantity `w` in which an expression is expanded.
pub(crate) enum Scale {
    /// `1/x`. In the coefficients `x` stands for `log(x)`, which Gruntz calls moving up.
    Reciprocal,
    /// An exponential, given by its logarithm, with all exponentials that vary as rapidly.
    Exponential { logarithm: Expr, peers: Vec<Expr> },
}

pub(crate) struct Expander<'a> {
    pub(super) context: &'a Context,
    pub arithmetic: Arithmetic<'a>,
    scale: &'a Scale,
    done: Memo<Rc<Series>>,
}

impl<'a> Expander<'a> {
    pub fn new(context: &'a Context, scale: &'a Scale, precision: Precision) -> Self {
        let arithmetic = Arithmetic { context, precision };
        Expander { context, arithmetic, scale, done: Memo::default() }
    }

    pub fn expand(&self, expr: &Expr) -> Attempt<Rc<Series>> {
        self.done.get_or(expr, || self.by_kind(expr).map(Rc::new))
    }

    fn moves(&self, expr: &Expr) -> bool {
        match self.scale {
            Scale::Reciprocal => expr.depends_on(&self.context.x),
            Scale::Exponential { peers, .. } => peers.iter().any(|peer| expr.contains(peer)),
        }
    }

    /// `log(w)`, as it is written in a coefficient.
    fn logarithm(&self) -> Expr {
        match self.scale {
            Scale::Reciprocal => -&self.context.x,
            Scale::Exponential { logarithm, .. } => logarithm.clone(),
        }
    }

    fn by_kind(&self, expr: &Expr) -> Attempt<Series> {
        let arithmetic = &self.arithmetic;
        if !self.moves(expr) {
            return Ok(Series::constant(expr.clone()));
        }
        match expr.kind() {
            Kind::Sum(_) => {
                let (moving, still): (Vec<_>, Vec<_>) =
                    expr.terms().into_iter().partition(|term| self.moves(term));
                let mut parts = vec![Rc::new(Series::constant(Expr::sum(still)))];
                for term in &moving {
                    parts.push(self.expand(term)?);
                }
                let weighted: Vec<_> = parts.iter().map(|part| (&**part, Expr::one())).collect();
                arithmetic.combination(&weighted)
            }
            Kind::Product(_) => {
                let (moving, still): (Vec<_>, Vec<_>) =
                    expr.factors().into_iter().partition(|factor| self.moves(factor));
                let mut product = Series::clone(&*self.expand(&moving[0])?);
                for factor in &moving[1..] {
                    product = arithmetic.product(&product, &*self.expand(factor)?)?;
                }
                Ok(product.scaled(&Expr::product(still)))
            }
            Kind::Power(base, exponent) if base.is_constant(Constant::E) => {
                self.exponential(expr, exponent)
            }
            Kind::Power(_, exponent) if self.context.varies(exponent) => Err(Failure::Unknown),
            Kind::Power(base, exponent) => self.power(&*self.expand(base)?, exponent),
            Kind::Call(Function::Log, args) => {
                let (first, small) = arithmetic.normalised(&*self.expand(&args[0])?)?;
                let start = self.context.split_logarithm(&first.coefficient)
                    + first.exponent * self.logarithm();
                arithmetic.sum(&Series::constant(start), &arithmetic.apply(Kernel::Log, &small)?)
            }
            // The root of a real square turns into this by itself.
            Kind::Call(Function::Abs, args) => {
                let sign = i64::from(self.context.sign(&args[0])?);
                Ok(Series::clone(&*self.expand(&args[0])?).scaled(&sign.into()))
            }
            Kind::Call(..) | Kind::Form(..) => self.analytic(expr),
            // No atom moves but the variable.
            _ => Ok(Series::monomial(Expr::one(), Expr::from(-1))),
        }
    }

    pub(super) fn power(&self, base: &Series, exponent: &Expr) -> Attempt<Series> {
        if let Some(count @ 1..=MOST_MULTIPLIED) = exponent.to_i64()
            && base.terms.len() != 1
            && base.terms.iter().all(|term| term.coefficient.as_number().is_some() || count == 2)
        {
            return self.arithmetic.whole_power(base, count as u64);
        }
        let (first, small) = match (self.arithmetic.normalised(base), exponent.to_i64()) {
            (Err(_), Some(count @ 1..)) => return self.arithmetic.whole_power(base, count as u64),
            (outcome, _) => outcome?,
        };
        let mut unit = self.arithmetic.apply(Kernel::Power(exponent), &small)?;
        // A polynomial's whole power is exact once its last term is among those found.
        if let (Some(1..), None, Some(last)) = (exponent.to_i64(), &small.order, small.terms.last())
            && self.arithmetic.precedes(&(&last.exponent * exponent), unit.order.as_ref())?
        {
            unit.order = None;
        }
        Ok(unit.times(&first.coefficient.pow(exponent), &(first.exponent * exponent)))
    }

    /// `exp(c + f)` is `w^k * exp(c - k*log(w)) * exp(f)`, where `k` is the limit of `c/log(w)`.
    fn exponential(&self, expr: &Expr, argument: &Expr) -> Attempt<Series> {
        let (growing, centre, small) = self.arithmetic.separated(&*self.expand(argument)?)?;
        if let Some(first) = growing.first() {
            return self.flat(first);
        }
        let may_shift = match self.scale {
            Scale::Reciprocal => centre.depends_on(&self.context.x),
            Scale::Exponential { peers, .. } => peers.contains(expr),
        };
        let (mut shift, mut rest) = (Expr::zero(), centre);
        if may_shift {
            let logarithm = self.logarithm();
            shift = match self.context.end(&(&rest / &logarithm))? {
                End::Finite(ratio) if !self.context.varies(&ratio) => ratio,
                _ => return Err(Failure::Unknown),
            };
            rest = expand(&(rest - &shift * logarithm));
            shift = expand(&shift);
        }
        let value = if self.context.varies(&rest) { rest.exp() } else { exp_by_powers(&rest) };
        Ok(self.arithmetic.apply(Kernel::Exp, &small)?.times(&value, &shift))
    }

    /// An exponential that vanishes faster than every power of `w` is all remainder.
    fn flat(&self, growth: &SeriesTerm) -> Attempt<Series> {
        match self.arithmetic.precision {
            Precision::Span(span) if self.context.sign(&growth.coefficient)? < 0 => {
                Ok(Series::remainder(span.into()))
            }
            _ => Err(Failure::Unknown),
        }
    }
}

impl Context {
    /// A series in `1/x` whose remainder has at least this exponent.
    pub fn series_below(&self, expr: &Expr, order: i64) -> Attempt<Series> {
        let (mut span, mut allowance, start) = (order.max(1), u64::MAX, spent());
        let mut last_deficit = None;
        for _ in 0..ROUNDS {
            let round =
                || Expander::new(self, &Scale::Reciprocal, Precision::Span(span)).expand(expr);
            let outcome = match allowance {
                u64::MAX => round(),
                _ => attempt(allowance, round).known()?,
            };
            allowance = allowance.min(RETRY_WORK + RETRY_FACTOR * (spent() - start));
            span += match outcome {
                Err(Failure::Precision) => span,
                Err(failure) => return Err(failure),
                Ok(series) => match series.order.as_ref().map(|own| (order - own).to_f64()) {
                    Some(None) => return Err(Failure::Unknown),
                    Some(Some(deficit)) if deficit > 0.0 => {
                        // No gain means that the next term lies far off, as in a sparse polynomial.
                        let is_stuck = last_deficit.replace(deficit) == Some(deficit);
                        if is_stuck { span } else { deficit.ceil() as i64 }
                    }
                    _ => return Ok(Rc::unwrap_or_clone(series)),
                },
            };
        }
        Err(Failure::Unknown)
    }
}

/// The exponential, with `b^c` for each term `c*log(b)` of the argument.
pub(crate) fn exp_by_powers(argument: &Expr) -> Expr {
    from_logarithms(&distribute(argument)).unwrap_or_else(|| argument.exp())
}
