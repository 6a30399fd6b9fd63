//! Undoing the outermost function or power.

use std::slice::from_ref;

use caracas_algebra::{cancel, roots, split_quotient, together};
use caracas_expr::functions::Inverse;
use caracas_expr::{Domain, Expr, Function, Kind};
use caracas_simplify::shortest;

use super::distributions::is_distribution;
use super::{Values, name_for};
use crate::check::{may_lie_in, place, vanishes};
use crate::polynomial::is_rational;
use crate::solver::{Solver, Turns};
use crate::tidy::as_quotient;
use crate::{Rule, Step};

/// The complex solutions of `u^e = c` are listed for fractional `e` up to this.
const HIGHEST_WINDING: f64 = 12.0;

impl Solver {
    /// Solves `a*f(u) + b = 0`, where only `u` holds the unknown.
    pub(super) fn by_isolation(&mut self, equation: &Expr, x: &Expr) -> Values {
        let (constant, varying) = equation.split_terms(x);
        let (scales, parts): (Vec<_>, Vec<_>) =
            varying.terms().iter().map(|term| term.split_factors(x)).unzip();
        let (scale, part) = (Expr::sum(scales), &parts[0]);
        let (base, exponent) = part.as_power();
        let is_high_power = (base != x || x.is(Domain::REAL))
            && exponent.to_i64().is_some_and(|power| power.abs() > 2);
        let is_wanted = is_high_power || !is_rational(equation, from_ref(x));
        if !is_wanted
            || part.is_product()
            || parts.iter().any(|other| other != part)
            || vanishes(&scale)
        {
            return None;
        }
        let target = -constant / &scale;
        let target = shortest(target.clone(), [together(&target), cancel(&target)]);
        self.divisors.push(scale);
        if *part != *equation {
            self.steps.push(Step::values(Rule::Isolate, part, from_ref(&target)));
        }
        self.undo(part, &target, x)
    }

    /// Solves `part = target`, where `target` is free of the unknown.
    pub(super) fn undo(&mut self, part: &Expr, target: &Expr, x: &Expr) -> Values {
        if !may_lie_in(target, part.domain()) {
            return Some(Vec::new());
        }
        match part.kind() {
            Kind::Power(base, exponent) if !exponent.depends_on(x) => {
                self.undo_power(base, exponent, target, x)
            }
            Kind::Power(base, _) if base.is_zero() => None,
            // `u^v` vanishes with `u` where `v` is positive, which the check of candidates decides.
            Kind::Power(base, _) if base.depends_on(x) && vanishes(target) => self.values(base, x),
            Kind::Power(base, exponent) => {
                self.undo_exponential(&(exponent * base.log()), target, x)
            }
            Kind::Call(Function::Atan2, args) => {
                let line = &args[0] * target.cos() - &args[1] * target.sin();
                self.following(Rule::Invert(Function::Atan2), &line, x)
            }
            Kind::Call(function, args) if is_distribution(*function) => {
                self.undo_distribution(*function, args, target, x)
            }
            Kind::Call(function, args) if !args[1..].iter().any(|arg| arg.depends_on(x)) => {
                let values = self.preimages(*function, &args[0], target)?;
                self.steps.push(Step::values(Rule::Invert(*function), &args[0], &values));
                self.reaching(&args[0], &values, x)
            }
            Kind::Call(..) | Kind::Form(..) => None,
            _ => self.reaching(part, from_ref(target), x),
        }
    }

    /// Solves `exp(exponent) = target`.
    pub(super) fn undo_exponential(&mut self, exponent: &Expr, target: &Expr, x: &Expr) -> Values {
        if vanishes(target) {
            return Some(Vec::new());
        }
        let target = &as_quotient(target);
        let is_turned = !target.is_numeric()
            && exponent.split_terms(x).1.looks_negative()
            && split_quotient(target).1.as_number().is_none();
        let (exponent, target) = if is_turned {
            (-exponent, target.recip())
        } else {
            (exponent.clone(), target.clone())
        };
        // The exponent of a factor `exp(v)` is as good a logarithm as the principal one.
        let is_bare = |factor: &Expr| {
            factor.as_exp().is_some_and(|v| v.is(Domain::REAL) || !exponent.is(Domain::REAL))
        };
        let (bare, rest): (Vec<_>, Vec<_>) = target.factors().into_iter().partition(is_bare);
        let start =
            Expr::sum(bare.iter().filter_map(Expr::as_exp).cloned()) + Expr::product(rest).log();
        let values = self.repeated(&exponent, &start, &(Expr::pi() * Expr::i() * 2));
        self.steps.push(Step::values(Rule::TakeLogarithms, &exponent, &values));
        self.reaching(&exponent, &values, x)
    }

    pub(super) fn undo_power(
        &mut self,
        base: &Expr,
        exponent: &Expr,
        target: &Expr,
        x: &Expr,
    ) -> Values {
        if !exponent.is_numeric() && base.as_power().1.to_i64() == Some(-1) {
            return self.undo_power(&base.recip(), &-exponent, target, x);
        }
        let values = self.bases(base, exponent, target)?;
        self.steps.push(Step::values(Rule::RaiseToPower, base, &values));
        self.reaching(base, &values, x)
    }

    /// The values of `base` at which its power may be `target`.
    pub(super) fn bases(&mut self, base: &Expr, exponent: &Expr, target: &Expr) -> Values {
        if vanishes(target) {
            return Some(if exponent.is(Domain::NEGATIVE) {
                Vec::new()
            } else {
                vec![Expr::zero()]
            });
        }
        let is_quotient = split_quotient(target).1.as_number().is_none();
        if exponent.looks_negative() && (exponent.as_number().is_some() || is_quotient) {
            return self.bases(base, &-exponent, &target.recip());
        }
        self.divisors.push(exponent.clone());
        let target = &as_quotient(target);
        let mut principal = target.pow(&exponent.recip());
        if exponent.as_number().is_none() && split_quotient(target).0.is_one() {
            principal = shortest(principal, [target.recip().pow(&-exponent.recip())]);
        }
        if base.is(Domain::NONNEGATIVE) && exponent.is(Domain::REAL) {
            return Some(if may_lie_in(target, Domain::POSITIVE) {
                vec![principal]
            } else {
                Vec::new()
            });
        }
        let is_either_sign = || {
            let signs = [Domain::POSITIVE, Domain::NEGATIVE];
            matches!(self.turns, Turns::Near(_))
                && signs.iter().all(|sign| may_lie_in(target, *sign))
        };
        let mut values = match (exponent.to_i64(), exponent.to_f64()) {
            (Some(1), _) => vec![principal],
            // Which of the complex roots is the real one would hang on the target's sign.
            (Some(count), _) if count % 2 != 0 && base.is(Domain::REAL) && is_either_sign() => {
                vec![Function::Sign.of(target) * target.abs().pow(&exponent.recip())]
            }
            (Some(count), _) => integer_roots(base, count, target, principal)?,
            (_, Some(size)) if size.abs() < 1.0 => vec![principal],
            (_, Some(size)) if size.abs() < HIGHEST_WINDING && target.is_numeric() => {
                turned_roots(exponent, size.abs(), target, principal)
            }
            _ => {
                self.is_partial = true;
                vec![principal]
            }
        };
        values.retain(|value| may_lie_in(value, base.domain()));
        Some(values)
    }

    /// The values of `inner` at which a function may be `target`.
    pub(super) fn preimages(&mut self, function: Function, inner: &Expr, target: &Expr) -> Values {
        let definition = function.definition();
        match definition.inverse {
            Inverse::Unknown => None,
            Inverse::Left(inverse) => Some(vec![inverse(target)]),
            Inverse::OfReciprocal(_) if vanishes(target) => Some(Vec::new()),
            Inverse::OfReciprocal(other) => self.preimages(other, inner, &target.recip()),
            Inverse::OnReals { function, margin } => {
                self.is_partial |= !inner.is(Domain::REAL);
                let is_reached = may_lie_in(&margin(target), Domain::POSITIVE);
                Some(Vec::from_iter(is_reached.then(|| function.of(target))))
            }
            Inverse::Periodic { values, margins } => {
                let is_kept = |margin: &Expr| may_lie_in(margin, Domain::NONNEGATIVE);
                if inner.is(Domain::REAL) && !margins(target).iter().all(is_kept) {
                    return Some(Vec::new());
                }
                let (mut starts, period) = (values(target), definition.period?(from_ref(inner)));
                // The second value of a hyperbolic sine's inverse is never real, and seldom wanted.
                if function == Function::Sinh && matches!(self.turns, Turns::Near(0)) {
                    starts.truncate(1);
                }
                Some(starts.iter().flat_map(|start| self.repeated(inner, start, &period)).collect())
            }
        }
    }
}

/// The values of `base` whose power `count` is `target`. A real base leaves at most two.
fn integer_roots(base: &Expr, count: i64, target: &Expr, principal: Expr) -> Values {
    let has_sign = |sign| base.is(Domain::REAL) && place(target).within(sign);
    let is_even = count % 2 == 0;
    Some(if has_sign(Domain::POSITIVE) {
        if is_even { vec![-&principal, principal] } else { vec![principal] }
    } else if has_sign(Domain::NEGATIVE) {
        Vec::from_iter((!is_even).then(|| -(-target).pow(&Expr::from(count).recip())))
    } else {
        let t = name_for(base, target);
        roots(&(t.powi(count) - target), &t)?.into_iter().map(|(root, _)| root).collect()
    })
}

/// The principal root, turned by each multiple of `2*pi/exponent` that may keep it within the cut.
fn turned_roots(exponent: &Expr, size: f64, target: &Expr, principal: Expr) -> Vec<Expr> {
    let slack = if target.is(Domain::POSITIVE) { 0.0 } else { 1.0 };
    let reach = ((size + slack) / 2.0) as i64;
    let (start, half) = match target.is(Domain::NEGATIVE) {
        true => ((-target).pow(&exponent.recip()), 1),
        false => (principal, 0),
    };
    let turn = |k: i64| Expr::pi() * (2 * k + half) / exponent;
    (-reach..=reach).map(|k| &start * (turn(k).cos() + Expr::i() * turn(k).sin())).collect()
}
