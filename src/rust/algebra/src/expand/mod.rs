//! Expansion: products of sums are multiplied out, and functions of sums and products are split.

mod complex;
mod multiply;
mod powers;
mod special;
mod trigonometric;

use caracas_arith::{Number, Rational};
use caracas_expr::{Expr, Kind};
use caracas_runtime::limits::Limit;

pub use complex::real_and_imaginary;
use multiply::multiply_out;

use crate::split_quotient;

/// What [`expand_with`] does. The names are SymPy's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hints {
    /// Multiplies out products and whole powers of sums.
    pub mul: bool,
    /// Multiplies out denominators too.
    pub denominators: bool,
    /// Enters the arguments of functions, exponents, and the bases of roots.
    pub deep: bool,
    /// Splits `b^(u + v)`.
    pub power_exp: bool,
    /// Splits `(u*v)^e` where that holds.
    pub power_base: bool,
    /// Splits logarithms of products and powers where that holds.
    pub log: bool,
    /// Splits logarithms and powers as if all factors were positive.
    pub force: bool,
    /// Splits trigonometric and hyperbolic functions of sums and multiples.
    pub trig: bool,
    /// Takes whole shifts out of the gamma family.
    pub func: bool,
    /// Separates real and imaginary parts.
    pub complex: bool,
}

impl Hints {
    /// Enters everything and changes nothing.
    pub const NONE: Hints = Hints {
        mul: false,
        denominators: false,
        deep: true,
        power_exp: false,
        power_base: false,
        log: false,
        force: false,
        trig: false,
        func: false,
        complex: false,
    };

    /// What [`expand`] does.
    pub const DEFAULT: Hints = Hints {
        mul: true,
        denominators: true,
        power_exp: true,
        power_base: true,
        log: true,
        ..Hints::NONE
    };
}

/// SymPy's `expand()`: multiplies out everywhere, denominators too, and splits powers and
/// logarithms where that holds.
pub fn expand(expr: &Expr) -> Expr {
    expand_with(expr, Hints::DEFAULT)
}

/// Multiplies out products and positive whole powers of sums. Denominators, exponents and the
/// arguments of functions stay as they are.
pub fn distribute(expr: &Expr) -> Expr {
    expand_with(expr, Hints { mul: true, deep: false, ..Hints::NONE })
}

/// Expands as the hints say.
pub fn expand_with(expr: &Expr, hints: Hints) -> Expr {
    let expanded = expr.transform(|node, recurse| step(node, hints, recurse));
    if !hints.complex {
        return expanded;
    }
    let (re, im) = real_and_imaginary(&expanded);
    expand_with(&(re + Expr::i() * im), Hints { complex: false, ..hints })
}

type Recurse<'a> = &'a dyn Fn(&Expr) -> Expr;

fn step(node: &Expr, hints: Hints, recurse: Recurse) -> Expr {
    if is_made_of_symbols(node) {
        return node.clone();
    }
    let is_entered = match node.kind() {
        Kind::Sum(_) | Kind::Product(_) => true,
        Kind::Power(_, exponent) => hints.deep || exponent.to_i64().is_some_and(|e| e > 0),
        _ => hints.deep && !crate::ring::is_root_of(node),
    };
    if !is_entered {
        return node.clone();
    }
    let node = node.map_children(recurse);
    if let Some(split) = split(&node, hints).filter(|split| *split != node) {
        return recurse(&split);
    }
    if hints.mul { multiplied(&node, hints, recurse) } else { node }
}

/// Whether every term is a product of whole powers of symbols, which no hint changes.
fn is_made_of_symbols(expr: &Expr) -> bool {
    let is_power_of_symbol = |factor: &Expr| {
        let (base, exponent) = factor.as_power();
        base.as_symbol().is_some() && exponent.as_integer().is_some()
    };
    let is_monomial = |term: &Expr| term.symbolic_factors().iter().all(is_power_of_symbol);
    if expr.is_sum() { expr.children().all(is_monomial) } else { is_monomial(expr) }
}

/// One step of splitting a power or a function.
fn split(node: &Expr, hints: Hints) -> Option<Expr> {
    match node.kind() {
        Kind::Power(base, exponent) => powers::split_power(base, exponent, hints),
        Kind::Call(function, args) => {
            let logarithm = || powers::split_logarithm(node, hints.force);
            let trigonometric = || trigonometric::split(*function, &args[0]);
            (hints.log.then(logarithm).flatten())
                .or_else(|| hints.trig.then(trigonometric)?)
                .or_else(|| hints.func.then(|| special::split(*function, args))?)
        }
        _ => None,
    }
}

/// Multiplies out a node whose children are expanded.
fn multiplied(node: &Expr, hints: Hints, recurse: Recurse) -> Expr {
    if node.is_sum() || !node.symbolic_factors().iter().any(|factor| is_open(factor, hints)) {
        return with_expanded_denominator(node, hints, recurse);
    }
    let (mut sums, mut others) = (Vec::new(), Vec::new());
    for factor in node.factors() {
        if !is_open(&factor, hints) {
            others.push(factor);
            continue;
        }
        let (base, exponent) = factor.as_power();
        let exponent = exponent.as_rational().expect("an open factor has a rational exponent");
        if exponent.is_negative() {
            others.push(recurse(&factor.recip()).recip());
            continue;
        }
        let whole = exponent.floor().to_i64().and_then(|whole| u32::try_from(whole).ok());
        sums.push((base.clone(), whole.unwrap_or_else(|| Limit::Size.refuse())));
        others.push(base.pow(&exponent.fract().into()));
    }
    let others = Expr::product(others);
    if sums.is_empty() {
        return with_expanded_denominator(&others, hints, recurse);
    }
    sums.push((others, 1));
    let product = multiply_out(&sums);
    if sums.iter().all(|(base, _)| is_made_of_symbols(base)) {
        return product;
    }
    // Roots of sums may have met, as in `sqrt(x + 1)^2`, and so may denominators.
    let holds_sum = |factor: &Expr| factor.as_power().0.is_sum() || factor.as_power().1.is_sum();
    let is_settled = |term: &Expr| !term.symbolic_factors().iter().any(holds_sum);
    match product.is_sum() && product.children().all(is_settled) {
        true => product,
        false => Expr::sum(product.terms().iter().map(recurse)),
    }
}

/// Whether a factor is a power of a sum that can be multiplied out.
fn is_open(factor: &Expr, hints: Hints) -> bool {
    let (base, exponent) = factor.as_power();
    let Some(exponent) = exponent.as_rational().filter(|_| base.is_sum()) else { return false };
    *exponent >= Rational::ONE && (hints.deep || exponent.is_integer())
        || (hints.denominators && *exponent < -Rational::ONE)
}

fn with_expanded_denominator(node: &Expr, hints: Hints, recurse: Recurse) -> Expr {
    let is_divisor = |factor: &Expr| {
        let (base, exponent) = factor.as_power();
        base.is_sum() && exponent.as_number() == Some(&-Number::ONE)
    };
    if !hints.denominators {
        return node.clone();
    }
    if node.is_sum() && node.children().any(|term| term.symbolic_factors().iter().any(is_divisor)) {
        let terms = node.terms();
        return Expr::sum(terms.iter().map(|term| with_expanded_denominator(term, hints, recurse)));
    }
    if !node.is_product() || !node.children().any(is_divisor) {
        return node.clone();
    }
    let (above, below) = split_quotient(node);
    above / recurse(&below)
}
