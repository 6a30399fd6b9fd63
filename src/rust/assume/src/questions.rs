//! Signs that a method must know. It gets the sign, or else the simplest question that helps.

use caracas_algebra::real_and_imaginary;
use caracas_expr::{Domain, Expr, Form, Function::*, Kind};
use caracas_runtime::failure::{Known, require};

use crate::deduction::{SIGNS, coarse, signs_where};
use crate::facts::{Fact, Facts};
use crate::outcome::{Attempt, Failure};

impl Facts {
    /// Whether the value has one of these signs, or else a question that helps to tell.
    pub fn is(&self, value: &Expr, wanted: Domain) -> Attempt<bool> {
        let signs = self.signs(value);
        let answer = signs.decides(wanted).filter(|_| signs.within(Domain::REAL));
        answer.ok_or_else(|| self.question(value, wanted))
    }

    /// Gives up unless the value is positive.
    pub fn require_positive(&self, value: &Expr) -> Attempt<()> {
        require(self.is(value, Domain::POSITIVE)?)
    }

    /// Whether the real part is positive.
    pub fn is_right_of_zero(&self, value: &Expr) -> Attempt<bool> {
        match value.any(|node| node.is(Domain::IMAGINARY)) {
            true => self.is(&real_and_imaginary(value).0, Domain::POSITIVE),
            false => self.is(value, Domain::POSITIVE),
        }
    }

    /// -1, 0 or 1. The value may be infinite.
    pub fn sign(&self, value: &Expr) -> Attempt<i64> {
        if let Some(sign) = value.infinity_sign() {
            return Ok(sign.into());
        }
        Ok(match self.is(value, Domain::POSITIVE)? {
            true => 1,
            false => -i64::from(self.is(value, Domain::NEGATIVE)?),
        })
    }

    /// The sign of `a - b`, where either may be infinite.
    pub fn compare(&self, a: &Expr, b: &Expr) -> Attempt<i64> {
        match [a, b].map(|end| end.infinity_sign().unwrap_or(0)) {
            [0, 0] => self.sign(&(a - b)),
            [a, b] => Ok((a - b).signum().into()),
        }
    }

    /// Whether a condition holds.
    pub fn holds(&self, condition: &Expr) -> Attempt<bool> {
        let some_is = |parts: &[Expr], truth: bool| {
            parts.iter().try_fold(false, |found, part| Ok(found || self.holds(part)? == truth))
        };
        match condition.kind() {
            Kind::Form(Form::And, parts) => Ok(!some_is(parts, false)?),
            Kind::Form(Form::Or, parts) => some_is(parts, true),
            Kind::Form(Form::Not, parts) => some_is(parts, false),
            Kind::Form(Form::Relation(relation), sides) if !condition.has_non_finite() => {
                self.is(&(&sides[0] - &sides[1]), signs_where(*relation))
            }
            _ => condition.as_truth().known(),
        }
    }

    /// The simplest question whose answer helps to tell whether the value has a wanted sign.
    fn question(&self, value: &Expr, wanted: Domain) -> Failure {
        let is_about_zero = wanted == Domain::ZERO || wanted == Domain::NONZERO_REAL;
        let is_open = |part: &Expr| !SIGNS.contains(&self.signs(part));
        let about = |part: &Expr| match self.signs(part).meets(Domain::POSITIVE) {
            true => self.question(part, Domain::POSITIVE),
            false => self.question(part, Domain::NEGATIVE),
        };
        if value.is_numeric() || !is_open(value) {
            return Failure::Unknown;
        }
        if let Some(part) =
            hinges(value).iter().find(|u| self.proves(u, Domain::REAL) && is_open(u))
        {
            return about(part);
        }
        if !self.proves(value, Domain::REAL) {
            let unreal = value.children().find(|part| !self.proves(part, Domain::REAL));
            return match (unreal, value.kind()) {
                (Some(part), _) => about(part),
                (None, Kind::Power(base, _)) => about(base),
                (None, Kind::Call(Log, args)) => about(&args[0]),
                _ => Failure::Unknown,
            };
        }
        match value.kind() {
            Kind::Product(_) => {
                let (open, settled): (Vec<_>, Vec<_>) =
                    value.factors().into_iter().partition(is_open);
                let vanishing = open.iter().find(|part| self.signs(part).meets(Domain::ZERO));
                match (&open[..], vanishing) {
                    (_, Some(part)) if is_about_zero => self.question(part, Domain::NONZERO_REAL),
                    ([only], _) => {
                        self.question(only, coarse(wanted * self.signs(&Expr::product(settled))))
                    }
                    _ => open.first().map_or(Failure::Unknown, about),
                }
            }
            Kind::Power(base, exponent) if exponent.is(Domain::ODD) => self.question(base, wanted),
            Kind::Power(base, _) => self.question(base, Domain::NONZERO_REAL),
            _ => match self.equivalent(value) {
                Some(other) => self.question(&other, wanted),
                None => match self.signs(value).decides(wanted) {
                    Some(_) => about(value),
                    None => Failure::Question(Fact { gap: value.clone(), signs: wanted }),
                },
            },
        }
    }

    /// The facts that answer a question, without signs that are ruled out already: yes and no, or
    /// the three signs in falling order if it allows all of them.
    pub(crate) fn answers(&self, Fact { gap, signs }: &Fact) -> Vec<Fact> {
        if *signs != Domain::REAL {
            let possible = self.signs(gap);
            return [*signs, !*signs]
                .map(|own| Fact { gap: gap.clone(), signs: own & possible })
                .into();
        }
        let varying = Expr::sum(gap.terms().into_iter().filter(|term| !term.is_numeric()));
        let gap = if varying.looks_negative() { -gap } else { gap.clone() };
        let possible = SIGNS.into_iter().filter(|sign| gap.domain().meets(*sign));
        possible.map(|signs| Fact { gap: gap.clone(), signs }).collect()
    }
}

/// Gives up in place of a question about symbols that are not parameters.
pub fn without_questions_about<T>(symbols: &[&Expr], result: Attempt<T>) -> Attempt<T> {
    result.map_err(|failure| match &failure {
        Failure::Question(fact) if symbols.iter().any(|symbol| fact.gap.depends_on(symbol)) => {
            Failure::Unknown
        }
        _ => failure,
    })
}

/// The parts whose signs may settle that of a gamma function, or of a sum with moduli of symbols.
fn hinges(value: &Expr) -> Vec<Expr> {
    match value.kind() {
        Kind::Call(Gamma, args) => vec![args[0].clone()],
        Kind::Call(Factorial, args) => vec![&args[0] + 1],
        Kind::Sum(_) => {
            let moduli = value.children().filter_map(|term| term.argument_of(Abs));
            moduli.filter(|u| u.as_symbol().is_some()).cloned().collect()
        }
        _ => Vec::new(),
    }
}
