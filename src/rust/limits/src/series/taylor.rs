//! Functions that are analytic where their arguments end up: Taylor's series about the centre.

use caracas_algebra::expand;
use caracas_arith::factorial;
use caracas_assume::{Attempt, Failure, Known};
use caracas_expr::Function::{
    self, Cos, Cosh, Cot, Coth, Csc, Csch, Gamma, LogGamma, Sec, Sech, Sin, Sinh, Tan, Tanh,
};
use caracas_expr::{Differentiator, Domain, Expr, Form, Kind};

use super::kernels::Kernel;
use super::{Expander, Precision, Series, SeriesTerm};
use crate::context::{Context, finite};

/// A function's series is composed with an argument of up to this many terms.
const COMPOSED_TERMS: usize = 4;

/// An argument that moves: the symbol in its place, its centre, and its distance from that.
struct Slot {
    symbol: Expr,
    centre: Expr,
    small: Series,
}

impl Expander<'_> {
    pub(super) fn analytic(&self, expr: &Expr) -> Attempt<Series> {
        let centred = |arg: &Expr| self.arithmetic.centred(&*self.expand(arg)?);
        if let Some((tail, argument)) = self.context.as_tail(expr) {
            let (centre, small) = centred(argument)?;
            let known = (0..self.count(&small)?).map_while(|k| tail.coefficient(k, &centre));
            return self.arithmetic.composed(known.collect(), &small);
        }
        if let Some((function, [argument])) = expr.as_call() {
            let (centre, small) = centred(argument)?;
            if let Some(series) = self.by_addition(function, &centre, &small)? {
                return Ok(series);
            }
            if let Some(series) = self.by_chain_rule(function, argument, &centre, &small) {
                return Ok(series);
            }
        }
        let mut args: Vec<Expr> = expr.children().cloned().collect();
        let mut slots = Vec::new();
        for arg in args.iter_mut().filter(|arg| arg.depends_on(&self.context.x)) {
            let (centre, small) = centred(arg)?;
            let taken = [expr].into_iter().chain(slots.iter().map(|slot: &Slot| &slot.symbol));
            *arg = Expr::fresh_symbol("xi", Domain::COMPLEX, &taken.collect::<Vec<_>>());
            slots.push(Slot { symbol: arg.clone(), centre, small });
        }
        let template = match expr.kind() {
            Kind::Call(function, _) => function.call(args),
            Kind::Form(form, _) => form.apply(args),
            _ => return Err(Failure::Unknown),
        };
        self.taylor(&template, &slots)
    }

    fn count(&self, small: &Series) -> Attempt<usize> {
        match small.terms.first() {
            Some(first) => self.arithmetic.powers_wanted(&first.exponent),
            None => Ok(if small.order.is_some() { 2 } else { 1 }),
        }
    }

    /// The functions that have an addition theorem.
    fn by_addition(&self, f: Function, centre: &Expr, small: &Series) -> Attempt<Option<Series>> {
        let arithmetic = &self.arithmetic;
        let sign = match f {
            Sin | Cos | Tan | Cot | Sec | Csc => -1,
            Sinh | Cosh | Tanh | Coth | Sech | Csch => 1,
            Gamma => {
                let symbol = Expr::fresh_symbol("xi", Domain::COMPLEX, &[centre]);
                let count = self.count(small)?;
                let mut logarithm =
                    self.coefficients(&LogGamma.of(&symbol), &symbol, centre, count)?;
                logarithm[0] = Expr::zero();
                let ratio =
                    arithmetic.apply(Kernel::Exp, &arithmetic.composed(logarithm, small)?)?;
                return Ok(Some(ratio.scaled(&finite(Gamma.of(centre))?)));
            }
            _ => return Ok(None),
        };
        let wave = |even: Expr, odd: Expr| {
            let part = |kernel, weight: Expr| match weight.is_zero() {
                true => Ok(Series::constant(weight)),
                false => Ok(arithmetic.apply(kernel, small)?.scaled(&finite(weight)?)),
            };
            match (even.is_zero(), odd.is_zero()) {
                (true, _) => part(Kernel::Sine(sign), odd),
                (_, true) => part(Kernel::Cosine(sign), even),
                _ => arithmetic
                    .sum(&part(Kernel::Cosine(sign), even)?, &part(Kernel::Sine(sign), odd)?),
            }
        };
        let at = |function: Function| function.of(centre);
        let (odd, slope) = match f {
            Sin => (at(Cos), None),
            Cos => (-at(Sin), None),
            Sinh => (at(Cosh), None),
            Cosh => (at(Sinh), None),
            Tan => (Expr::one(), Some(-at(Tan))),
            Cot => (Expr::from(-1), Some(at(Cot))),
            Tanh | Coth => (Expr::one(), Some(at(f))),
            Sec => (Expr::zero(), Some(-at(Tan))),
            Csc => (Expr::zero(), Some(at(Cot))),
            Sech => (Expr::zero(), Some(at(Tanh))),
            _ => (Expr::zero(), Some(at(Coth))),
        };
        let numerator = match f {
            Sec | Csc | Sech | Csch => Series::constant(finite(at(f))?),
            _ => wave(at(f), odd)?,
        };
        let Some(slope) = slope else { return Ok(Some(numerator)) };
        let reciprocal = self.power(&wave(Expr::one(), slope)?, &Expr::from(-1))?;
        arithmetic.product(&numerator, &reciprocal).map(Some)
    }

    /// `f(u)` as the integral of `f'(u) * u'`, whose cost is quadratic where composing is cubic.
    fn by_chain_rule(
        &self,
        f: Function,
        u: &Expr,
        centre: &Expr,
        small: &Series,
    ) -> Option<Series> {
        let is_rational = |term: &SeriesTerm| term.coefficient.as_rational().is_some();
        let applies = matches!(self.arithmetic.precision, Precision::Span(_))
            && small.terms.len() > COMPOSED_TERMS
            && centre.as_rational().is_some()
            && small.terms.iter().all(is_rational);
        let slope = applies.then(|| (f.definition().derivative)(std::slice::from_ref(u), 0))??;
        let symbol = Expr::symbol("xi");
        is_elementary(&f.of(&symbol).derivative(&symbol)).then_some(())?;
        let slope = self.expand(&slope).ok()?;
        let is_analytic = slope.valuation()?.is(Domain::NONNEGATIVE)
            && !slope.terms.iter().any(|term| self.context.varies(&term.coefficient));
        is_analytic.then_some(())?;
        let change = self.arithmetic.product(&slope, &small.derivative()).ok()?.integral();
        self.arithmetic.sum(&Series::constant(finite(f.of(centre)).ok()?), &change).ok()
    }

    /// Taylor's series in several arguments, one after the other.
    fn taylor(&self, template: &Expr, slots: &[Slot]) -> Attempt<Series> {
        let arithmetic = &self.arithmetic;
        let (Slot { symbol, centre, small }, others) = slots.split_first().known()?;
        let count = self.count(small)?;
        let coefficients = self.coefficients(template, symbol, centre, count)?;
        if others.is_empty() {
            return arithmetic.composed(coefficients, small);
        }
        let mut total = arithmetic.composed(vec![Expr::zero(); count], small)?;
        let mut power = Series::constant(Expr::one());
        for coefficient in &coefficients {
            let term = arithmetic.product(&self.taylor(coefficient, others)?, &power)?;
            total = arithmetic.sum(&total, &term)?;
            power = arithmetic.product(&power, small)?;
        }
        Ok(total)
    }

    /// The first Taylor coefficients in one symbol.
    fn coefficients(
        &self,
        f: &Expr,
        symbol: &Expr,
        centre: &Expr,
        count: usize,
    ) -> Attempt<Vec<Expr>> {
        let mut differentiator = Differentiator::new(symbol);
        let (mut all, mut derivative) = (vec![value_at(f, symbol, centre)?], f.clone());
        for k in 1..count {
            derivative = differentiator.of(&derivative);
            if k == 1 && is_elementary(&derivative) {
                all.extend(self.integrated(&derivative, symbol, centre, count - 1)?);
                break;
            }
            derivative = expand(&derivative);
            all.push(value_at(&derivative, symbol, centre)? / Expr::from(factorial(k as u64)));
        }
        Ok(all)
    }

    /// Coefficients from the first on, by integrating the series of the derivative. This avoids
    /// the swell of repeated derivatives, and passes removable singularities as in `sin(x)/x`.
    fn integrated(
        &self,
        slope: &Expr,
        symbol: &Expr,
        centre: &Expr,
        count: usize,
    ) -> Attempt<Vec<Expr>> {
        let step = Expr::fresh_symbol("step", Domain::POSITIVE, &[slope, centre]);
        let place = Expr::fresh_symbol("centre", Domain::COMPLEX, &[slope, centre]);
        // A centre that still varies is generic, and must not meet the zero test for constants.
        let start = if self.context.varies(centre) { &place } else { centre };
        let shifted = slope.at(symbol, &(start + step.recip()));
        let context = Context::new(&step, self.context.facts.clone());
        let series = context.series_below(&shifted, count as i64)?;
        let mut all = vec![Expr::zero(); count];
        for term in &series.terms {
            let k = term.exponent.to_i64().filter(|k| *k >= 0).known()?;
            if term.coefficient.depends_on(&step) {
                return Err(Failure::Unknown);
            }
            if let Some(slot) = all.get_mut(k as usize) {
                *slot = finite(term.coefficient.at(&place, centre))? / (k + 1);
            }
        }
        Ok(all)
    }
}

fn value_at(template: &Expr, symbol: &Expr, centre: &Expr) -> Attempt<Expr> {
    let value = template.at(symbol, centre);
    match value.args_of_form(&Form::Integral) {
        Some([_, _, lower, upper]) if lower == upper => Ok(Expr::zero()),
        _ => finite(value),
    }
}

/// Whether only functions occur whose own series need no derivative.
fn is_elementary(expr: &Expr) -> bool {
    let is_other = |f| !matches!(f, Function::Log | Sin | Cos | Tan | Sinh | Cosh | Tanh);
    !expr.has_form() && !expr.any(|node| node.as_call().is_some_and(|(f, _)| is_other(f)))
}
