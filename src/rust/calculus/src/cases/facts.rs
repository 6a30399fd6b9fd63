//! Signs of expressions in the parameters, under what one case assumes.

use std::cell::RefCell;

use caracas_algebra::{coefficients, distribute, factor, is_zero, real_and_imaginary};
use caracas_expr::{Domain, Expr, Form, Function::*, Kind};
use caracas_number::stack::descend;
use rustc_hash::FxHashMap;

use super::linear::may_hold;
use super::{Attempt, Fact, Stop};

const SIGNS: [Domain; 3] = [Domain::POSITIVE, Domain::ZERO, Domain::NEGATIVE];

/// What is assumed of the parameters besides their declarations.
#[derive(Default)]
pub struct Facts {
    pub known: Vec<Fact>,
    signs: RefCell<FxHashMap<Expr, Domain>>,
}

fn union_of_signs(test: impl Fn(Domain) -> bool) -> Domain {
    SIGNS.into_iter().filter(|sign| test(*sign)).fold(Domain::EMPTY, |all, sign| all | sign)
}

/// The signs in a set of real values, or else all numbers.
fn coarse(domain: Domain) -> Domain {
    match domain.within(Domain::REAL) {
        true => union_of_signs(|sign| domain.meets(sign)),
        false => Domain::COMPLEX,
    }
}

impl Facts {
    pub fn new(known: Vec<Fact>) -> Facts {
        Facts { known, signs: RefCell::default() }
    }

    /// Whether the value certainly has one of these signs. This asks no question.
    pub fn proves(&self, value: &Expr, wanted: Domain) -> bool {
        self.signs(value).within(wanted)
    }

    /// Whether the value has one of these signs, or else a question that helps to tell.
    pub fn is(&self, value: &Expr, wanted: Domain) -> Attempt<bool> {
        let signs = self.signs(value);
        let answer = signs.decides(wanted).filter(|_| signs.within(Domain::REAL));
        answer.ok_or_else(|| self.question(value, wanted))
    }

    /// Gives up unless the value is positive.
    pub fn require_positive(&self, value: &Expr) -> Attempt<()> {
        super::require(self.is(value, Domain::POSITIVE)?)
    }

    /// Whether the real part is positive.
    pub fn is_right_of_zero(&self, value: &Expr) -> Attempt<bool> {
        match value.any(|node| node.is(Domain::IMAGINARY)) {
            true => self.is(&real_and_imaginary(value).0, Domain::POSITIVE),
            false => self.is(value, Domain::POSITIVE),
        }
    }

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

    pub fn holds(&self, condition: &Expr) -> Attempt<bool> {
        let some_is = |parts: &[Expr], truth: bool| {
            parts.iter().try_fold(false, |found, part| Ok(found || self.holds(part)? == truth))
        };
        match condition.kind() {
            Kind::Form(Form::And, parts) => Ok(!some_is(parts, false)?),
            Kind::Form(Form::Or, parts) => some_is(parts, true),
            Kind::Form(Form::Not, parts) => some_is(parts, false),
            Kind::Form(Form::Relation(relation), sides) if !condition.has_non_finite() => {
                let wanted = [1, 0, -1].into_iter().filter(|sign| relation.holds_for(*sign));
                let wanted = wanted.fold(Domain::EMPTY, |all, sign| all | Domain::with_sign(sign));
                self.is(&(&sides[0] - &sides[1]), wanted)
            }
            _ => condition.as_truth().ok_or(Stop::Unknown),
        }
    }

    /// The expression without the moduli, signs and logarithms of negatives that the facts settle.
    pub fn refined(&self, expr: &Expr) -> Expr {
        expr.rewrite(|node| {
            let (function @ (Abs | Sign | Log | Heaviside), [u]) = node.as_call()? else {
                return None;
            };
            let signs = self.signs(u);
            match function {
                Abs if signs.within(Domain::NONNEGATIVE) => Some(u.clone()),
                Abs if signs.within(Domain::NONPOSITIVE) => Some(-u),
                Sign | Heaviside if signs == Domain::POSITIVE => Some(Expr::one()),
                Sign | Heaviside if signs == Domain::NEGATIVE => Some(function.of(&(-1).into())),
                Log if signs == Domain::NEGATIVE => Some((-u).log() + Expr::pi() * Expr::i()),
                _ => None,
            }
        })
    }

    /// The signs that the value may have, or all numbers if it may not be real.
    fn signs(&self, value: &Expr) -> Domain {
        let declared = coarse(value.domain());
        if SIGNS.contains(&declared) {
            return declared;
        }
        if value.is_numeric() {
            return if is_zero(value) == Some(true) { Domain::ZERO } else { declared };
        }
        if let Some(signs) = self.signs.borrow().get(value) {
            return *signs;
        }
        let mut signs = declared & descend(|| self.signs_by_parts(value));
        if signs.within(Domain::REAL) && !SIGNS.contains(&signs) && !self.known.is_empty() {
            signs = union_of_signs(|sign| {
                let supposed = [Fact { gap: value.clone(), signs: sign }];
                signs.meets(sign) && may_hold(&[&self.known[..], &supposed].concat())
            });
        }
        self.signs.borrow_mut().insert(value.clone(), signs);
        signs
    }

    fn signs_by_parts(&self, value: &Expr) -> Domain {
        let is_positive = |u: &Expr| self.proves(u, Domain::POSITIVE);
        match value.kind() {
            Kind::Product(_) => {
                value.factors().iter().fold(Domain::POSITIVE, |all, f| coarse(all * self.signs(f)))
            }
            Kind::Sum(_) => {
                let terms = value.terms();
                let signs = terms.iter().fold(Domain::ZERO, |all, t| coarse(all + self.signs(t)));
                if SIGNS.contains(&signs) {
                    return signs;
                }
                signs
                    & self
                        .equivalent(value)
                        .map_or_else(|| self.signs_of_quadratic(value), |other| self.signs(&other))
            }
            Kind::Power(base, exponent) => {
                let mut signs = self.signs(base);
                if exponent.is(Domain::NEGATIVE) && signs.within(Domain::REAL) {
                    signs = signs & !Domain::ZERO;
                }
                match exponent {
                    _ if !signs.within(Domain::REAL) => Domain::COMPLEX,
                    even if even.is(Domain::EVEN) => Domain::POSITIVE | signs & Domain::ZERO,
                    odd if odd.is(Domain::ODD) => signs,
                    real if signs.within(Domain::NONNEGATIVE)
                        && self.proves(real, Domain::REAL) =>
                    {
                        signs
                    }
                    _ => Domain::COMPLEX,
                }
            }
            Kind::Call(Binomial, args)
                if args.iter().all(|u| u.is(Domain::INTEGER & Domain::NONNEGATIVE)) =>
            {
                match self.signs(&(&args[0] - &args[1])) {
                    Domain::NEGATIVE => Domain::ZERO,
                    signs if signs.within(Domain::NONNEGATIVE) => Domain::POSITIVE,
                    _ => Domain::NONNEGATIVE,
                }
            }
            Kind::Call(Gamma, args) if is_positive(&args[0]) => Domain::POSITIVE,
            Kind::Call(Beta, args) if args.iter().all(is_positive) => Domain::POSITIVE,
            Kind::Call(Factorial, args) if is_positive(&(&args[0] + 1)) => Domain::POSITIVE,
            _ => self.equivalent(value).map_or(Domain::COMPLEX, |other| self.signs(&other)),
        }
    }

    /// The signs of a quadratic in some symbol that has no two real roots.
    fn signs_of_quadratic(&self, value: &Expr) -> Domain {
        let signs = |symbol: &Expr| {
            let [c, b, a] = <[Expr; 3]>::try_from(coefficients(value, symbol)?).ok()?;
            let lead = Some(self.signs(&a))
                .filter(|lead| SIGNS.contains(lead) && *lead != Domain::ZERO)?;
            let gap = self.signs(&distribute(&(4 * a * c - b.powi(2))));
            gap.within(Domain::NONNEGATIVE).then(|| lead | gap & Domain::ZERO)
        };
        let symbols = value.free_symbols();
        symbols.iter().find_map(signs).filter(|_| value.is(Domain::REAL)).unwrap_or(Domain::COMPLEX)
    }

    /// A simpler expression with the same sign.
    fn equivalent(&self, value: &Expr) -> Option<Expr> {
        match value.kind() {
            Kind::Call(Log, args) if self.proves(&args[0], Domain::POSITIVE) => Some(&args[0] - 1),
            Kind::Call(Sign | Atan | Sinh | Tanh | Asinh | Erf, args) => Some(args[0].clone()),
            Kind::Call(Abs, args) if self.proves(&args[0], Domain::REAL) => Some(args[0].powi(2)),
            Kind::Sum(_) => {
                let terms = value.terms();
                if terms.iter().all(|t| t.is_numeric() || t.split_coefficient().1.size() == 1) {
                    return None;
                }
                self.compared_sides(&terms).or_else(|| {
                    let factored = factor(value).split_coefficient();
                    let has_shrunk = !factored.1.is_sum() || factored.1.size() < value.size();
                    has_shrunk.then(|| factored.1 * i64::from(factored.0.signum()))
                })
            }
            _ => None,
        }
    }

    /// For the difference of two positive terms, that of their squares or their logarithms.
    fn compared_sides(&self, terms: &[Expr]) -> Option<Expr> {
        let [a, b] = terms else { return None };
        let (a, b) = if self.proves(a, Domain::NONNEGATIVE) { (a, -b) } else { (b, -a) };
        let has = |test: fn(&Expr) -> bool| [a, &b].iter().any(|t| t.factors().iter().any(test));
        if !self.proves(a, Domain::NONNEGATIVE) || !self.proves(&b, Domain::NONNEGATIVE) {
            return None;
        }
        if has(|f| !f.is_numeric() && (f.as_power().1 * 2).is(Domain::ODD)) {
            return Some(a.powi(2) - b.powi(2));
        }
        (a / b).as_exp().cloned()
    }

    /// The simplest question whose answer helps to tell whether the value has a wanted sign.
    fn question(&self, value: &Expr, wanted: Domain) -> Stop {
        let is_about_zero = wanted == Domain::ZERO || wanted == Domain::NONZERO_REAL;
        let is_open = |part: &Expr| !SIGNS.contains(&self.signs(part));
        let about = |part: &Expr| match self.signs(part).meets(Domain::POSITIVE) {
            true => self.question(part, Domain::POSITIVE),
            false => self.question(part, Domain::NEGATIVE),
        };
        if value.is_numeric() || !is_open(value) {
            return Stop::Unknown;
        }
        if !self.proves(value, Domain::REAL) {
            let unreal = value.children().find(|part| !self.proves(part, Domain::REAL));
            return match (unreal, value.kind()) {
                (Some(part), _) => about(part),
                (None, Kind::Power(base, _)) => about(base),
                (None, Kind::Call(Log, args)) => about(&args[0]),
                _ => Stop::Unknown,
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
                    _ => open.first().map_or(Stop::Unknown, about),
                }
            }
            Kind::Power(base, exponent) if exponent.is(Domain::ODD) => self.question(base, wanted),
            Kind::Power(base, _) => self.question(base, Domain::NONZERO_REAL),
            _ => match self.equivalent(value) {
                Some(other) => self.question(&other, wanted),
                None => match self.signs(value).decides(wanted) {
                    Some(_) => about(value),
                    None => Stop::Question(Fact { gap: value.clone(), signs: wanted }),
                },
            },
        }
    }

    /// The two facts that answer a question, without signs that are ruled out already.
    pub fn answers(&self, question: &Fact) -> [Fact; 2] {
        let possible = self.signs(&question.gap);
        [question.signs, !question.signs]
            .map(|signs| Fact { gap: question.gap.clone(), signs: signs & possible })
    }
}
