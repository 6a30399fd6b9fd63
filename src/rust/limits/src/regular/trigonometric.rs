//! The trigonometric and hyperbolic functions, at their poles and of unbounded arguments.

use caracas_algebra::distribute;
use caracas_assume::Attempt;
use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr, from_sine_and_cosine};

use super::Rewrite;
use crate::context::{Context, End};
use crate::oscillators::Role;

impl Context {
    pub(super) fn circular(&self, function: Function, u: &Expr) -> Rewrite {
        match self.end(u)? {
            End::Finite(end) => self.at_pole(function, u, &end, [Sin, Cos]),
            End::Infinite(_) => {
                let (re, im) = self.parts(u)?;
                let (sine, cosine) = self.sine_and_cosine(&re)?;
                let (even, odd) = (im.cosh(), Expr::i() * im.sinh());
                let waves = (&sine * &even + &cosine * &odd, cosine * even - sine * odd);
                Ok(from_sine_and_cosine(function, waves.0, waves.1))
            }
        }
    }

    pub(super) fn hyperbolic(&self, function: Function, u: &Expr) -> Rewrite {
        match self.end(u)? {
            End::Finite(end) => self.at_pole(function, u, &end, [Sinh, Cosh]),
            End::Infinite(_) => {
                let (up, down) = (u.exp() / 2, (-u).exp() / 2);
                Ok(from_sine_and_cosine(function, &up - &down, up + down))
            }
        }
    }

    fn at_pole(
        &self,
        function: Function,
        u: &Expr,
        end: &Expr,
        [sine, cosine]: [Function; 2],
    ) -> Rewrite {
        let divisor = match function {
            Sin | Cos | Sinh | Cosh => return Ok(None),
            Tan | Tanh | Sec | Sech => cosine.of(end),
            _ => sine.of(end),
        };
        let is_near = self.oscillators.occur_in(end) || self.is_zero_constant(&divisor)?;
        Ok(is_near.then(|| from_sine_and_cosine(function, sine.of(u), cosine.of(u))).flatten())
    }

    /// The sine and cosine of a real phase, by oscillators if it is unbounded.
    pub(super) fn sine_and_cosine(&self, phase: &Expr) -> Attempt<(Expr, Expr)> {
        if matches!(self.end(phase)?, End::Finite(_)) {
            return Ok((phase.sin(), phase.cos()));
        }
        let (angle, rest) = self.split_phase(phase)?;
        let (sine, cosine) = (angle.sin(), angle.cos());
        Ok((&sine * rest.cos() + &cosine * rest.sin(), cosine * rest.cos() - sine * rest.sin()))
    }

    /// An angle in oscillators and a bounded rest. Phases that stay a bounded distance apart share
    /// their oscillator, so that `sin(sqrt(x + 1)) - sin(sqrt(x))` tends to 0.
    fn split_phase(&self, phase: &Expr) -> Attempt<(Expr, Expr)> {
        let bounded_rest = |main: &Expr| {
            let rest = distribute(&(phase - main));
            matches!(self.end(&rest), Ok(End::Finite(_))).then_some(rest)
        };
        let proportional = |source: &Expr| match self.end(&(phase / source)) {
            Ok(End::Finite(ratio)) if !self.varies(&ratio) => {
                bounded_rest(&(&ratio * source)).map(|rest| (ratio, rest))
            }
            _ => None,
        };
        let (main, rest) = match proportional(&self.x) {
            Some((slope, rest)) => (slope * &self.x, rest),
            None => (phase.clone(), Expr::zero()),
        };
        let half_turns = distribute(&(&main / Expr::pi()));
        if half_turns.is(Domain::INTEGER) {
            // With pi outside, the sine of the rest does not take the half turns back out.
            let rest = Expr::pi() * distribute(&(rest / Expr::pi()));
            return Ok((Expr::pi() * self.parity(&half_turns), rest));
        }
        for (symbol, source) in self.oscillators.in_role(Role::Angle) {
            if let Some((ratio, rest)) =
                proportional(&source).filter(|(r, _)| r.is(Domain::INTEGER))
            {
                return Ok((ratio * symbol, rest));
            }
        }
        Ok((self.oscillators.symbol(Role::Angle, &main), rest))
    }
}
