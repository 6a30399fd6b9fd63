//! The signs that an expression may have, from those of its parts and from the facts.

use caracas_algebra::{coefficients, distribute, factor, is_zero};
use caracas_expr::{Domain, Expr, Function::*, Kind, Relation};
use caracas_runtime::stack::descend;

use crate::facts::{Fact, Facts};
use crate::linear::may_hold;

pub(crate) const SIGNS: [Domain; 3] = [Domain::POSITIVE, Domain::ZERO, Domain::NEGATIVE];
/// How many inequalities in a row may show that a value is real.
const LONGEST_CHAIN: u32 = 2;

/// The signs of `a - b` for which `a` stands in this relation to `b`.
pub(crate) fn signs_where(relation: Relation) -> Domain {
    union_of_signs(|signs| {
        [1, 0, -1].iter().any(|&s| Domain::with_sign(s) == signs && relation.holds_for(s))
    })
}

fn union_of_signs(test: impl Fn(Domain) -> bool) -> Domain {
    SIGNS.into_iter().filter(|sign| test(*sign)).fold(Domain::EMPTY, |all, sign| all | sign)
}

/// The signs in a set of real values, or else all numbers.
pub(crate) fn coarse(domain: Domain) -> Domain {
    match domain.within(Domain::REAL) {
        true => union_of_signs(|sign| domain.meets(sign)),
        false => Domain::COMPLEX,
    }
}

impl Facts {
    /// The signs that the value may have, or all numbers if it may not be real.
    pub(crate) fn signs(&self, value: &Expr) -> Domain {
        let declared = coarse(value.domain());
        if SIGNS.contains(&declared) {
            return declared;
        }
        if value.is_numeric() {
            return if is_zero(value) == Some(true) { Domain::ZERO } else { declared };
        }
        if let Some(signs) = self.deduced.borrow().get(value) {
            return *signs;
        }
        let mut signs = declared & descend(|| self.signs_by_parts(value));
        if !signs.within(Domain::REAL) && self.counts_as_real(value) {
            signs = Domain::REAL;
        }
        let has_integer_term = value.is_sum() && value.children().any(|t| t.is(Domain::INTEGER));
        let may_narrow = !self.known.is_empty() || has_integer_term;
        if signs.within(Domain::REAL) && !SIGNS.contains(&signs) && may_narrow {
            signs = union_of_signs(|sign| {
                let supposed = [Fact { gap: value.clone(), signs: sign }];
                signs.meets(sign) && may_hold(&[&self.known[..], &supposed].concat())
            });
        }
        self.deduced.borrow_mut().insert(value.clone(), signs);
        signs
    }

    fn counts_as_real(&self, value: &Expr) -> bool {
        let is_opaque = match value.kind() {
            Kind::Call(function, args) => {
                *function != Log && args.iter().all(|arg| self.proves(arg, Domain::REAL))
            }
            kind => matches!(kind, Kind::Form(..)) && !value.contains(&Expr::i()),
        };
        self.are_calls_real && is_opaque || self.is_compared(value, LONGEST_CHAIN)
    }

    /// Whether the value differs by something real from what an inequality compares.
    fn is_compared(&self, value: &Expr, steps: u32) -> bool {
        let rest = |fact: &Fact| {
            let pivots = fact.gap.terms().into_iter().filter(|term| !term.is(Domain::REAL));
            let mut multiples =
                pivots.flat_map(|pivot| value.terms().into_iter().map(move |t| t / &pivot));
            Some(value - multiples.find(|multiple| multiple.as_rational().is_some())? * &fact.gap)
        };
        let inequalities = self.known.iter().filter(|fact| fact.signs.within(Domain::REAL));
        steps > 0
            && inequalities
                .filter_map(rest)
                .any(|rest| rest.is(Domain::REAL) || self.is_compared(&rest, steps - 1))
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
                        // The 0th power of 0 is 1.
                        if is_positive(real) { signs } else { signs | Domain::POSITIVE }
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
    pub(crate) fn equivalent(&self, value: &Expr) -> Option<Expr> {
        match value.kind() {
            Kind::Call(Log, args) if self.proves(&args[0], Domain::POSITIVE) => Some(&args[0] - 1),
            Kind::Call(Sign | Atan | Sinh | Tanh | Asinh | Erf, args) => Some(args[0].clone()),
            Kind::Call(Abs, args) if self.proves(&args[0], Domain::REAL) => Some(args[0].powi(2)),
            Kind::Sum(_) => {
                let terms = value.terms();
                if terms.iter().all(|t| t.is_numeric() || t.split_coefficient().1.size() == 1) {
                    return None;
                }
                self.compared_sides(&terms).or_else(|| self.compared_arguments(&terms)).or_else(
                    || {
                        let factored = factor(value).split_coefficient();
                        let has_shrunk = !factored.1.is_sum() || factored.1.size() < value.size();
                        has_shrunk.then(|| factored.1 * i64::from(factored.0.signum()))
                    },
                )
            }
            _ => None,
        }
    }

    /// For a sum of logarithms of positive values, the difference of the products on either side.
    fn compared_arguments(&self, terms: &[Expr]) -> Option<Expr> {
        let mut sides = [Expr::one(), Expr::one()];
        for (count, rest) in terms.iter().map(Expr::split_coefficient) {
            let base = if rest.is_one() { rest.exp() } else { rest.argument_of(Log)?.clone() };
            self.proves(&base, Domain::POSITIVE).then_some(())?;
            sides[usize::from(count.is_negative())] *= base.pow(&count.abs().into());
        }
        Some(&sides[0] - &sides[1])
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
}
