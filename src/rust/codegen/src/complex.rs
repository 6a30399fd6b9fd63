//! Which formulas need complex arithmetic, and which of those are real all the same.
//!
//! R takes roots of real numbers in real arithmetic, where a negative one gives `NaN`. That suits
//! real formulas. The others get `+ 0i` under each root that may be of a negative number.

use caracas_expr::{Domain, Evaluator, Expr, Form, Function, Kind};

use crate::names::{name_of, with_data_named};

const BITS: u32 = 128;

/// The numbers in which a formula is computed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Field {
    Real,
    Complex,
    /// Its imaginary parts cancel, as in Cardano's formula or in `exp(I*x) + exp(-I*x)`.
    RealThroughComplex,
}

impl Field {
    pub fn of(expr: &Expr) -> Field {
        match has_i(expr) {
            _ if has_cardano_root(expr) || has_paired_rates(expr) => Field::RealThroughComplex,
            true if looks_real(expr) => Field::RealThroughComplex,
            true => Field::Complex,
            false => Field::Real,
        }
    }
}

pub(crate) fn has_i(expr: &Expr) -> bool {
    expr.contains(&Expr::i())
}

fn radicand(node: &Expr, index: i64) -> Option<&Expr> {
    let (base, exponent) = node.as_power();
    (exponent.as_rational()?.denominator().to_i64() == Some(index)).then_some(base)
}

fn may_be_imaginary(node: &Expr) -> bool {
    radicand(node, 2).is_some_and(|base| !base.is(Domain::NONNEGATIVE))
}

/// Whether a cube root holds a square root of something that may be negative.
fn has_cardano_root(expr: &Expr) -> bool {
    let may_be_complex = |base: &Expr| {
        (has_i(base) || base.any(may_be_imaginary))
            && !with_real_symbols(base).is(Domain::NONNEGATIVE)
    };
    expr.any(|node| radicand(node, 3).is_some_and(may_be_complex))
}

/// Whether the rates of exponentials hold a square root whose sign does not matter, as in the
/// exponential of a matrix. Such a formula stays real when the root turns imaginary.
fn has_paired_rates(expr: &Expr) -> bool {
    let is_elementary = |node: &Expr| match node.kind() {
        Kind::Call(function, _) => matches!(function, Function::Sin | Function::Cos),
        Kind::Power(base, exponent) => base.is_numeric() || exponent.is_numeric(),
        _ => !node.has_form(),
    };
    let rates = expr.find(|node| node.as_exp().is_some_and(|rate| rate.any(may_be_imaginary)));
    let Some(rate) = rates.first().filter(|_| !has_i(expr) && !expr.any(|u| !is_elementary(u)))
    else {
        return false;
    };
    let root = rate.find(may_be_imaginary).swap_remove(0);
    let opposite = expr.replace(|node| (radicand(node, 2) == radicand(&root, 2)).then(|| -node));
    let mut evaluator = at_sample(expr, 0);
    let mut is_zero = |part: &Expr| evaluator.value(part).map(|value| value.contains_zero());
    is_zero(&(opposite - expr)) == Some(true) && is_zero(expr) == Some(false)
}

/// Whether a formula is real at two points. The code checks that at each point for itself.
fn looks_real(expr: &Expr) -> bool {
    let is_datum = |node: &Expr| {
        node.as_binding().is_some()
            || matches!(node.kind(), Kind::Form(Form::Indexed | Form::Undefined(_), _))
    };
    let (formula, data) = with_data_named(expr, is_datum);
    let is_real = |datum: &Expr| {
        !has_i(datum) || datum.as_binding().is_some_and(|binding| looks_real(binding.body))
    };
    let is_real_at = |sample| {
        let value = at_sample(&formula, sample).value(&formula);
        value.is_some_and(|value| value.im.contains_zero() && !value.re.contains_zero())
    };
    data.iter().all(|(_, datum)| is_real(datum)) && (0..2).all(is_real_at)
}

/// An evaluator in which each symbol has a positive value of its own.
fn at_sample(expr: &Expr, sample: i64) -> Evaluator {
    let mut evaluator = Evaluator::new(BITS);
    for (symbol, place) in expr.free_symbols().iter().zip(0..) {
        let value = match symbol.is(Domain::INTEGER) {
            true => Expr::from(3 + 4 * sample + place),
            false => Expr::ratio(41 + 97 * sample + 13 * place, 101),
        };
        let value = evaluator.value(&value).expect("a fraction has a value");
        evaluator.bind(symbol, value);
    }
    evaluator
}

/// Numerical methods vary their parameters over the real numbers, where `abs()` has a derivative.
pub(crate) fn with_real_symbols(value: &Expr) -> Expr {
    let plain = value.free_symbols().into_iter().filter(|own| own.domain() == Domain::COMPLEX);
    let real = |symbol: Expr| (symbol.clone(), Expr::symbol_in(&name_of(&symbol), Domain::REAL));
    value.subs(&plain.map(real).collect::<Vec<_>>())
}
