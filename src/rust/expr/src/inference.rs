//! What the assumptions imply about an expression's value, wherever the expression is defined.

use std::sync::atomic::Ordering::Relaxed;

use caracas_arith::Number;
use caracas_runtime::budget::unmetered;
use caracas_runtime::stack::descend;

use crate::{Constant, Domain, Evaluator, Expr, Form, Kind, Sum};

/// The precisions, in bits, at which the sign of a constant is sought.
const SIGN_PRECISIONS: [u32; 2] = [64, 320];

impl Expr {
    /// A set that holds every value of this expression.
    pub fn domain(&self) -> Domain {
        Domain::from_bits(self.domain_cache().load(Relaxed)).unwrap_or_else(|| {
            let domain = descend(|| sharpened(self, infer(self)));
            self.domain_cache().store(domain.bits(), Relaxed);
            domain
        })
    }

    /// Whether the value is known to lie in `property`.
    pub fn is(&self, property: Domain) -> bool {
        self.domain().within(property)
    }

    /// Whether the value lies in `property`, if that is known.
    pub fn ask(&self, property: Domain) -> Option<bool> {
        self.domain().decides(property)
    }

    /// -1, 0 or 1, if the value is known to be real or an infinity with that sign.
    pub fn known_sign(&self) -> Option<i32> {
        let signs =
            [(Domain::EXTENDED_POSITIVE, 1), (Domain::EXTENDED_NEGATIVE, -1), (Domain::ZERO, 0)];
        signs.into_iter().find(|(domain, _)| self.is(*domain)).map(|(_, sign)| sign)
    }
}

fn infer(expr: &Expr) -> Domain {
    match expr.kind() {
        Kind::Number(number) => Domain::of_number(number),
        Kind::Symbol(symbol) => symbol.domain(),
        Kind::Constant(constant) => match constant {
            Constant::Pi | Constant::E | Constant::GoldenRatio => {
                Domain::POSITIVE & Domain::IRRATIONAL
            }
            Constant::EulerGamma | Constant::Catalan => Domain::POSITIVE & !Domain::INTEGER,
            Constant::I => Domain::UPPER_IMAGINARY,
            Constant::Infinity => Domain::PLUS_INFINITY,
            Constant::ComplexInfinity => Domain::INFINITE & !Domain::EXTENDED_REAL,
            Constant::NaN | Constant::True | Constant::False => Domain::ANY,
        },
        Kind::Sum(sum) => of_sum(sum),
        Kind::Product(product) => {
            product.factors.iter().fold(Domain::of_number(&product.coefficient), |all, factor| {
                times(all, factor.domain())
            })
        }
        Kind::Power(base, exponent) => of_power(base, exponent),
        Kind::Call(function, args) => (function.definition().domain)(args),
        Kind::Form(form, args) => of_form(form, args),
    }
}

/// Whether one set is every finite number and the other is finite, which is the common case.
fn is_uninformative(a: Domain, b: Domain) -> bool {
    (a == Domain::COMPLEX || b == Domain::COMPLEX) && a | b == Domain::COMPLEX
}

fn times(a: Domain, b: Domain) -> Domain {
    if is_uninformative(a, b) { Domain::COMPLEX } else { a * b }
}

fn of_sum(sum: &Sum) -> Domain {
    let total =
        sum.terms.iter().fold(Domain::of_number(&sum.constant), |all, (term, coefficient)| {
            let next = times(Domain::of_number(coefficient), term.domain());
            if is_uninformative(all, next) { Domain::COMPLEX } else { all + next }
        });
    if !total.within(Domain::REAL) {
        return total;
    }
    // A positive integer is at least 1, so `n - 1` is not negative.
    let least = |term: &Expr| match term {
        _ if term.is(Domain::POSITIVE & Domain::INTEGER) => Some(Number::ONE),
        _ => term.is(Domain::NONNEGATIVE).then_some(Number::ZERO),
    };
    let sign = sum.terms[0].1.signum();
    let extreme =
        sum.terms.iter().try_fold(sum.constant.clone(), |extreme, (term, coefficient)| {
            (coefficient.signum() == sign).then(|| Some(extreme + least(term)? * coefficient))?
        });
    match extreme.map(|extreme| extreme.signum()) {
        Some(0) => total & (Domain::with_sign(sign) | Domain::ZERO),
        Some(own) if own == sign => total & Domain::with_sign(sign),
        _ => total,
    }
}

fn of_power(base: &Expr, exponent: &Expr) -> Domain {
    let (from, power) = (base.domain(), exponent.domain());
    if !(from | power).within(Domain::COMPLEX) {
        return Domain::ANY;
    }
    let zero = if from.meets(Domain::ZERO) && !power.within(Domain::NONPOSITIVE) {
        Domain::ZERO
    } else {
        Domain::EMPTY
    };
    let from = from & !Domain::ZERO;
    let place = match (from, power) {
        _ if from.within(Domain::POSITIVE) && power.within(Domain::REAL) => Domain::POSITIVE,
        _ if from.within(Domain::REAL) && power.within(Domain::EVEN) => Domain::POSITIVE,
        _ if from.within(Domain::NEGATIVE) && power.within(Domain::ODD) => Domain::NEGATIVE,
        _ if from.within(Domain::REAL) && power.within(Domain::INTEGER) => Domain::NONZERO_REAL,
        _ if from.within(Domain::IMAGINARY) && power.within(Domain::ODD) => Domain::IMAGINARY,
        _ if from.within(Domain::IMAGINARY)
            && exponent.to_i64().is_some_and(|count| count % 2 == 0) =>
        {
            Domain::with_sign(if exponent.to_i64().is_some_and(|count| count % 4 == 0) {
                1
            } else {
                -1
            })
        }
        _ if from.within(Domain::NEGATIVE) && *exponent == Expr::ratio(1, 2) => {
            Domain::UPPER_IMAGINARY
        }
        _ if from.within(Domain::NEGATIVE) && power.within(Domain::FRACTION) => {
            Domain::IMAGINARY | Domain::OFF_AXIS
        }
        _ => Domain::NONZERO,
    };
    let kind = match (from, power) {
        _ if base.to_i64() == Some(-1) && power.within(Domain::INTEGER) => Domain::ODD,
        _ if from.within(Domain::ODD) && power.within(Domain::INTEGER & Domain::NONNEGATIVE) => {
            Domain::ODD
        }
        _ if from.within(Domain::EVEN) && power.within(Domain::INTEGER & Domain::POSITIVE) => {
            Domain::EVEN
        }
        _ if from.within(Domain::INTEGER)
            && power.within(Domain::INTEGER & Domain::NONNEGATIVE) =>
        {
            Domain::INTEGER
        }
        _ if from.within(Domain::RATIONAL) && power.within(Domain::INTEGER) => Domain::RATIONAL,
        // A canonical radical is no rational number, and e and pi are transcendental.
        _ if exponent.as_rational().is_some()
            && (base.as_rational().is_some()
                || base.is_constant(Constant::E)
                || base.is_constant(Constant::Pi)) =>
        {
            !Domain::RATIONAL
        }
        _ => Domain::ANY,
    };
    place & kind | zero
}

fn of_form(form: &Form, args: &[Expr]) -> Domain {
    match form {
        Form::Piecewise => {
            args.iter().step_by(2).fold(Domain::EMPTY, |all, value| all | value.domain())
        }
        Form::Indexed => args[0].domain(),
        Form::Undefined(_) | Form::Derivative | Form::Subs | Form::RootOf(_) => Domain::COMPLEX,
        Form::Summation | Form::IndexedProduct | Form::Integral
            if !args.iter().any(Expr::has_non_finite) =>
        {
            let is_real = args[0].is(Domain::REAL)
                && args.len() == 4
                && args[2..].iter().all(|bound| bound.is(Domain::REAL));
            match form {
                Form::Integral => {
                    if is_real {
                        Domain::EXTENDED_REAL
                    } else {
                        Domain::ANY
                    }
                }
                Form::IndexedProduct if args[0].is(Domain::POSITIVE) => Domain::POSITIVE,
                _ if args[0].is(Domain::REAL) => Domain::REAL,
                _ => Domain::COMPLEX,
            }
        }
        _ => Domain::ANY,
    }
}

/// Narrows the domain of a constant by its numeric value.
fn sharpened(expr: &Expr, domain: Domain) -> Domain {
    let is_settled =
        [Domain::POSITIVE, Domain::NEGATIVE, Domain::ZERO, Domain::IMAGINARY | Domain::OFF_AXIS]
            .iter()
            .any(|&part| domain.within(part));
    let is_costly = || {
        expr.has_form()
            && expr.any(|node| {
                node.as_binding().is_some()
                    && !matches!(node.kind(), Kind::Form(Form::RootOf(_), _))
            })
    };
    if is_settled
        || expr.has_non_finite()
        || (expr.summary().names != 0 && !expr.has_form())
        || is_costly()
        || !expr.is_numeric()
    {
        return domain;
    }
    let located = |precision| {
        let value = Evaluator::new(precision).value(expr).filter(|value| value.is_finite())?;
        Some(match (value.re.sign(), value.im.sign()) {
            (Some(sign), Some(0)) => Domain::with_sign(sign),
            (Some(0), Some(sign)) => {
                if sign > 0 {
                    Domain::UPPER_IMAGINARY
                } else {
                    Domain::LOWER_IMAGINARY
                }
            }
            (Some(_), Some(_)) => Domain::OFF_AXIS,
            (Some(sign @ (1 | -1)), None) => Domain::with_sign(sign) | Domain::OFF_AXIS,
            (None, Some(1 | -1)) => Domain::IMAGINARY | Domain::OFF_AXIS,
            _ => return None,
        })
    };
    let found = unmetered(|| SIGN_PRECISIONS.into_iter().find_map(located));
    found.filter(|found| found.meets(domain)).map_or(domain, |found| found & domain)
}
