//! Signs of constants. Where a sign matters, a parameter counts as real.

use caracas_algebra::is_zero;
use caracas_assume::{Attempt, Fact, Facts, Failure, Known};
use caracas_expr::{Domain, Expr};

use crate::context::Context;

/// What a case assumes, with its parameters taken to be real.
pub(crate) fn real_facts(known: &[Fact]) -> Facts {
    Facts::with_real_calls(known.to_vec()).map(with_real_symbols)
}

/// The expression with real symbols in place of those that may be real.
pub(crate) fn with_real_symbols(expr: &Expr) -> Expr {
    expr.replace(|node| {
        let symbol = node.as_symbol().filter(|symbol| symbol.domain().meets(Domain::REAL))?;
        Some(Expr::symbol_in(symbol.name(), symbol.domain() & Domain::REAL))
    })
}

impl Context {
    /// Whether a constant is 0 for all values of its parameters.
    pub fn is_zero_constant(&self, value: &Expr) -> Attempt<bool> {
        if let Some(number) = value.as_number() {
            return Ok(number.is_zero());
        }
        is_zero(value).known()
    }

    /// The sign of a constant, if the declarations and the facts settle it.
    pub fn settled_sign(&self, value: &Expr) -> Option<i32> {
        value.known_sign().or_else(|| {
            let is_relevant = !self.facts.known.is_empty() || self.oscillators.occur_in(value);
            is_relevant.then(|| self.constant_sign(value).ok())?
        })
    }

    /// The sign of a real constant, or else the simplest question whose answer helps.
    pub fn constant_sign(&self, value: &Expr) -> Attempt<i32> {
        if let Some(sign) = value.known_sign() {
            return Ok(sign);
        }
        if self.oscillators.occur_in(value) {
            return self.steady_sign(value);
        }
        match self.facts.sign(&with_real_symbols(value)) {
            Ok(sign) => Ok(sign as i32),
            Err(_) if is_zero(value) == Some(true) => Ok(0),
            Err(Failure::Question(fact)) => {
                let originals = value.free_symbols().into_iter().map(|own| (own.clone(), own));
                let gap = fact.gap.subs(&originals.collect::<Vec<_>>());
                // A parameter is generic unless 0 is a case of its own, so each sign gets one.
                Err(Failure::Question(Fact { gap, signs: Domain::REAL }))
            }
            Err(other) => Err(other),
        }
    }

    /// The sign that a constant keeps as its oscillators move.
    fn steady_sign(&self, value: &Expr) -> Attempt<i32> {
        if let Some(sign) = with_real_symbols(value).known_sign() {
            return Ok(sign);
        }
        if value.is_product() {
            return value.factors().iter().try_fold(1, |sign, f| Ok(sign * self.constant_sign(f)?));
        }
        let keeps = |sign: &i32| {
            self.oscillators.always(value, |z| z.is_real() && z.re.sign() == Some(*sign))
        };
        [1, -1].into_iter().find(keeps).known()
    }
}
