//! The constants in a result: short forms, signs, and roots of which any one will do.

use caracas_algebra::{Ring, distribute, split_quotient};
use caracas_arith::Rational;
use caracas_expr::{Domain, Expr, Function};
use caracas_simplify::{radsimp, size, sqrtdenest};

use crate::fractions::rationalized;
use crate::shape::shortest;

/// A short form, without radicals in the denominator where that helps.
pub fn simplest(constant: &Expr) -> Expr {
    if constant.size() <= 2 {
        return constant.clone();
    }
    let ring = Ring::of([constant]);
    let Some(fraction) = ring.fraction(constant) else { return Expr::nan() };
    let plain =
        (ring.relations().len() <= 3).then(|| rationalized(&ring, &fraction, Expr::is_numeric));
    let plain = plain.flatten().unwrap_or_else(|| fraction.clone());
    // Multiplying by 1 distributes a number that stands outside a sum.
    let factored = |fraction| ring.factored(fraction) * Expr::one();
    shortest([ring.quotient(&plain), factored(&plain), factored(&fraction), constant.clone()])
}

/// The sign when all parameters are positive, if that is enough to tell.
pub fn usual_sign(constant: &Expr) -> Option<i32> {
    let positive = constant.replace(|node| {
        let symbol = node.as_symbol().filter(|symbol| symbol.domain().meets(Domain::POSITIVE))?;
        Some(Expr::symbol_in(symbol.name(), Domain::POSITIVE))
    });
    positive.known_sign().or_else(|| distribute(&positive).known_sign())
}

/// Whether a real form of a result should take the constant to be negative.
pub fn is_usually_negative(constant: &Expr) -> bool {
    let is_negative = |factor: &Expr| match usual_sign(factor) {
        Some(sign) => sign < 0,
        None => factor.is_sum() && factor.looks_negative(),
    };
    constant.factors().iter().filter(|factor| is_negative(factor)).count() % 2 == 1
}

/// Some root of this degree, with perfect powers taken out: `2*a` for the square root of `4*a^2`.
pub fn any_root(constant: &Expr, degree: i64) -> Expr {
    let ring = Ring::of([constant]);
    let Some(fraction) = ring.fraction(constant) else { return Expr::nan() };
    let (mut outside, mut inside) = (Vec::new(), Vec::new());
    for factor in ring.factored(&fraction).factors() {
        let (base, exponent) = factor.as_power();
        match exponent.to_i64().filter(|_| !base.is_numeric()) {
            Some(power) => {
                outside.push(base.powi(power / degree));
                inside.push(base.powi(power % degree));
            }
            None => inside.push(factor),
        }
    }
    // The number stays outside a sum, so that its root is taken apart.
    let (number, rest): (Vec<_>, Vec<_>) =
        inside.into_iter().partition(|part| part.as_number().is_some());
    let (mut number, rest) = (Expr::product(number), Expr::product(rest));
    if !rest.is_numeric() {
        outside.push(number.abs().pow(&Expr::ratio(1, degree)));
        number = &number / number.abs();
    }
    let radicand = number * rest;
    if degree % 2 == 1 && is_usually_negative(&radicand) {
        return -Expr::product(outside) * root_of_product(&-radicand, degree);
    }
    Expr::product(outside) * root_of_product(&radicand, degree)
}

fn root_of_product(radicand: &Expr, degree: i64) -> Expr {
    let exponent = Expr::from(Rational::new(1, degree));
    let (above, below) = split_quotient(radicand);
    let root = |part: &Expr| {
        if part.is_numeric() {
            return sqrtdenest(&distribute(part).pow(&exponent));
        }
        let expanded = distribute(part);
        if size(&expanded) <= size(part) + 8 { &expanded } else { part }.pow(&exponent)
    };
    match (is_usually_negative(&above), is_usually_negative(&below)) {
        _ if radicand.is_numeric() => root(&radsimp(&simplest(radicand))),
        (true, true) => root(&-above) / root(&-below),
        _ => root(&above) / root(&below),
    }
}

/// The integral of `1/(1 + k*u^2)` by `u`.
pub fn inverse_tangent(k: &Expr, u: &Expr) -> Expr {
    let is_hyperbolic = is_usually_negative(k);
    let square = if is_hyperbolic { -k } else { k.clone() };
    let root = shortest([any_root(&square, 2), any_root(&square.recip(), 2).recip()]);
    let function = if is_hyperbolic { Function::Atanh } else { Function::Atan };
    function.of(&scaled(&root, u)) * simplest(&root.recip())
}

/// `constant * expr`, with the constant factors of the two brought together.
pub fn scaled(constant: &Expr, expr: &Expr) -> Expr {
    let product = constant * expr;
    let (numbers, rest) = product.partition_factors(Expr::is_numeric);
    shortest([simplest(&numbers) * rest, product])
}
