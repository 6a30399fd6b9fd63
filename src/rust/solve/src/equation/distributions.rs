//! The incomplete gamma and beta functions and their quantiles, which undo each other on the
//! support of the distribution.

use std::slice::from_ref;

use caracas_algebra::{cancel, distribute};
use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr};

use super::Values;
use crate::check::may_lie_in;
use crate::solver::Solver;
use crate::{Rule, Step};

/// Shapes are recognised in an elementary formula from 3/2 up to this.
const LARGEST_SHAPE: f64 = 100.0;

pub(super) fn is_distribution(function: Function) -> bool {
    matches!(
        function,
        LowerGamma | UpperGamma | Betainc | BetaincRegularized | GammaQuantile | BetaQuantile
    )
}

impl Solver {
    /// Solves `function(args) = target` for an unknown in the point or the probability.
    pub(super) fn undo_distribution(
        &mut self,
        function: Function,
        args: &[Expr],
        target: &Expr,
        x: &Expr,
    ) -> Values {
        let is_quantile = matches!(function, GammaQuantile | BetaQuantile);
        let (inner, others) = if is_quantile { args.split_first() } else { args.split_last() }?;
        (!others.iter().any(|arg| arg.depends_on(x))).then_some(())?;
        let beta_below = |point: &Expr| {
            BetaincRegularized.call([&others[..2], &[Expr::zero(), point.clone()]].concat())
        };
        let level = match function {
            LowerGamma => target / Gamma.of(&others[0]),
            UpperGamma => 1 - target / Gamma.of(&others[0]),
            Betainc => target / Beta.call(&others[..2]) + beta_below(&others[2]),
            BetaincRegularized => target + beta_below(&others[2]),
            GammaQuantile => gamma_below(&others[0], target),
            _ => may_lie_in(&(1 - target), Domain::NONNEGATIVE).then(|| beta_below(target))?,
        };
        if is_quantile {
            self.steps.push(Step::values(Rule::Invert(function), inner, from_ref(&level)));
            return self.reaching(inner, &[level], x);
        }
        self.at_quantile(function, inner, &level, &others[..others.len().min(2)], x)
    }

    /// An incomplete gamma function of whole or half-whole shape `a` is written out in `exp(-u)`
    /// and `erf`. Its derivative `c*u^(a - 1)*exp(-u)` gives it away.
    pub(super) fn by_gamma_tail(&mut self, equation: &Expr, x: &Expr) -> Values {
        let decays = equation.find(|node| node.as_exp().is_some() && node.depends_on(x));
        decays.iter().find_map(|decay| {
            let u = -decay.as_exp()?;
            let shape = shape_of(equation, &u, x)?;
            let (constant, varying) = distribute(equation).split_terms(x);
            let (offset, model) = distribute(&gamma_below(&shape, &u)).split_terms(x);
            let scale = Some(cancel(&(varying / model))).filter(|scale| !scale.depends_on(x))?;
            let level = offset - constant / &scale;
            self.divisors.push(scale);
            self.at_quantile(LowerGamma, &u, &level, &[shape], x)
        })
    }

    /// Solves for `inner` being a quantile of the gamma law with one shape, or the beta law with two.
    fn at_quantile(
        &mut self,
        function: Function,
        inner: &Expr,
        level: &Expr,
        shapes: &[Expr],
        x: &Expr,
    ) -> Values {
        let level = cancel(level);
        let is_probability =
            [level.clone(), 1 - &level].iter().all(|p| may_lie_in(p, Domain::NONNEGATIVE));
        (is_probability && shapes.iter().all(|shape| may_lie_in(shape, Domain::POSITIVE)))
            .then_some(())?;
        let quantile = if shapes.len() == 1 { GammaQuantile } else { BetaQuantile };
        let value = quantile.call([&[level], shapes].concat());
        self.is_partial |= !inner.is(Domain::NONNEGATIVE)
            || (quantile == BetaQuantile && !(1 - inner).is(Domain::NONNEGATIVE));
        self.steps.push(Step::values(Rule::Invert(function), inner, from_ref(&value)));
        match as_student(inner, x) {
            Some((z, freedom)) => {
                let spread = (&value * (1 - &value)).sqrt();
                self.reaching(&z, &[(value - Expr::ratio(1, 2)) * freedom.sqrt() / spread], x)
            }
            None => self.reaching(inner, &[value], x),
        }
    }
}

/// `(z, n)`, if the point is `(1 + z/sqrt(z^2 + n))/2`, as in Student's law. That map is one to
/// one, while squaring would add a solution of the wrong sign.
fn as_student(point: &Expr, x: &Expr) -> Option<(Expr, Expr)> {
    let centred = distribute(&(2 * point - 1));
    let roots = centred.find(|node| *node.as_power().1 == Expr::ratio(-1, 2) && node.depends_on(x));
    let [root] = &roots[..] else { return None };
    let z = cancel(&(&centred / root));
    let freedom = cancel(&(root.as_power().0 - z.powi(2)));
    (!freedom.depends_on(x) && may_lie_in(&freedom, Domain::POSITIVE)).then_some((z, freedom))
}

fn gamma_below(shape: &Expr, point: &Expr) -> Expr {
    LowerGamma.call([shape.clone(), point.clone()]) / Gamma.of(shape)
}

/// The `a` for which the derivative by `u` grows like `u^(a - 1)*exp(-u)` at one trial point.
fn shape_of(equation: &Expr, u: &Expr, x: &Expr) -> Option<Expr> {
    let by_u = |expr: &Expr| expr.derivative(x) / u.derivative(x);
    let density = by_u(equation);
    let shape = u * (by_u(&density) / density + 1) + 1;
    let trial = |(symbol, k): (Expr, i64)| (symbol, Expr::ratio(7 + 2 * k, 11));
    let point: Vec<_> = shape.free_symbols().into_iter().zip(3..).map(trial).collect();
    let twice = 2.0 * shape.subs(&point).to_f64()?;
    ((2.5..=2.0 * LARGEST_SHAPE).contains(&twice) && (twice - twice.round()).abs() < 1e-9)
        .then(|| Expr::ratio(twice.round() as i64, 2))
}
