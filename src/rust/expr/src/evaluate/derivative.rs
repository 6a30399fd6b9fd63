//! Held derivatives: by the rules where there are any, and otherwise by difference quotients.

use caracas_ball::{Bound, Complex};

use crate::{Evaluator, Expr, Form};

impl Evaluator {
    pub(super) fn derivative(&mut self, body: &Expr, variables: &[Expr]) -> Option<Complex> {
        let by_rule = variables.iter().fold(body.clone(), |body, x| body.derivative(x));
        if !by_rule.any(|node| node.args_of_form(&Form::Derivative).is_some()) {
            return self.value(&by_rule);
        }
        let (variable, others) = variables.split_last()?;
        let inner = match others {
            [] => body.clone(),
            _ => Form::Derivative.apply([std::slice::from_ref(body), others].concat()),
        };
        // Differences would magnify the radius of the point, so they are taken about its centre.
        let mut exact = Evaluator::new(2 * self.precision + 64);
        let mut blur = Bound::ZERO;
        for (expr, value) in &self.bindings {
            exact.bind(expr, value.centre().with_precision(exact.precision));
            blur = blur + value.radius();
        }
        let (point, shift) = (exact.value(variable)?, i64::from(self.precision) + 16);
        let at = |steps: i64| {
            let step = Complex::from_integer(steps, exact.precision).scaled(-shift);
            exact.value_at(&inner, variable, &point + step)
        };
        let here = at(0)?;
        // The two sides differ at a kink or a jump, which leaves the ball wide.
        let slope = (at(1)? - &here).union(&(here - at(-1)?)).scaled(shift);
        let error = blur * (slope.radius().scaled(shift + 2) + slope.upper());
        Some(slope.clone().widened(error).real_if(slope.is_real()).with_precision(self.precision))
    }
}
