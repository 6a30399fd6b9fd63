//! Signs of constants. Where a sign matters, a parameter counts as real.

use caracas_algebra::{distribute, factor, is_zero};
use caracas_expr::{Domain, Expr, Function, Kind};
use caracas_number::stack::descend;

use crate::context::{Attempt, Context, Failure};

/// An expression in the parameters, with the sign that it has in the case at hand.
#[derive(Clone, Debug)]
pub(crate) struct Fact {
    pub expr: Expr,
    pub sign: i32,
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
        is_zero(value).ok_or(Failure::Unknown)
    }

    /// The sign of a constant, if the declarations and the facts settle it.
    pub fn settled_sign(&self, value: &Expr) -> Option<i32> {
        value.known_sign().or_else(|| {
            let is_relevant = !self.facts.is_empty() || self.oscillators.occur_in(value);
            is_relevant.then(|| self.constant_sign(value).ok())?
        })
    }

    /// The sign of a real constant, or else the simplest question whose answer helps.
    pub fn constant_sign(&self, value: &Expr) -> Attempt<i32> {
        if let Some(sign) = value.known_sign().or_else(|| self.implied_sign(value)) {
            return Ok(sign);
        }
        if value.is_numeric() {
            return if self.is_zero_constant(value)? { Ok(0) } else { Err(Failure::Unknown) };
        }
        let is_positive = |part: &Expr| Ok(self.constant_sign(part)? > 0);
        descend(|| match value.kind() {
            Kind::Product(_) => {
                value.factors().iter().try_fold(1, |sign, f| Ok(sign * self.constant_sign(f)?))
            }
            _ if self.oscillators.occur_in(value) => [1, -1]
                .into_iter()
                .find(|&s| {
                    self.oscillators.always(value, |z| z.is_real() && z.re.sign() == Some(s))
                })
                .ok_or(Failure::Unknown),
            _ if value.contains(&Expr::i()) => Err(Failure::Unknown),
            Kind::Power(base, exponent) => match (self.constant_sign(base)?, exponent.as_integer())
            {
                (sign, Some(count)) if count.is_even() => Ok(sign * sign),
                (sign, Some(_)) | (sign @ 0.., None) => Ok(sign),
                _ => Err(Failure::Unknown),
            },
            Kind::Call(Function::Abs, args) => Ok(self.constant_sign(&args[0])?.abs()),
            Kind::Call(Function::Sign, args) => self.constant_sign(&args[0]),
            Kind::Call(Function::Log, args) => match is_positive(&args[0])? {
                true => self.constant_sign(&(&args[0] - 1)),
                false => Err(Failure::Unknown),
            },
            Kind::Call(Function::Gamma, args) if is_positive(&args[0])? => Ok(1),
            Kind::Call(Function::Factorial, args) if is_positive(&(&args[0] + 1))? => Ok(1),
            Kind::Sum(_) => self.sign_of_sum(value),
            _ => Err(Failure::Sign(value.clone())),
        })
    }

    fn sign_of_sum(&self, sum: &Expr) -> Attempt<i32> {
        let terms = sum.terms();
        let common = self.constant_sign(&terms[0]).ok();
        if let Some(sign) = common
            && terms[1..].iter().all(|term| self.constant_sign(term).ok() == common)
        {
            return Ok(sign);
        }
        if let Some(powers) = terms.iter().map(as_logarithm).collect::<Option<Vec<_>>>() {
            for (base, _) in &powers {
                if self.constant_sign(base)? <= 0 {
                    return Err(Failure::Unknown);
                }
            }
            let side = |sign: i32| {
                let chosen = powers.iter().filter(|(_, count)| count.known_sign() == Some(sign));
                Expr::product(chosen.map(|(base, count)| base.pow(&count.abs())))
            };
            return self.constant_sign(&(side(1) - side(-1)));
        }
        if is_zero(sum) == Some(true) {
            return Ok(0);
        }
        let factored = factor(sum);
        if factored.split_coefficient().1.is_sum() {
            return Err(Failure::Sign(sum.clone()));
        }
        self.constant_sign(&factored)
    }

    /// The sign, if the value is a multiple of a fact plus something of the same sign.
    fn implied_sign(&self, value: &Expr) -> Option<i32> {
        let real = with_real_symbols(value);
        real.known_sign().or_else(|| {
            let terms = distribute(&real).terms();
            self.facts.iter().find_map(|fact| {
                let known = distribute(&with_real_symbols(&fact.expr));
                let pivot = known.terms().into_iter().find(|term| !term.is_numeric())?;
                let multiple = terms.iter().map(|term| term / &pivot).find(Expr::is_numeric)?;
                let sign = multiple.known_sign()? * fact.sign;
                let rest = distribute(&(&real - multiple * known));
                rest.is(Domain::with_sign(sign) | Domain::ZERO).then_some(sign)
            })
        })
    }
}

/// `(b, k)` for a term `k*log(b)` with a number `k`.
fn as_logarithm(term: &Expr) -> Option<(Expr, Expr)> {
    match term.split_coefficient() {
        (count, rest) if rest.is_one() => Some((rest.exp(), count.into())),
        (count, rest) => Some((rest.argument_of(Function::Log)?.clone(), count.into())),
    }
}
