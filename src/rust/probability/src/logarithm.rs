//! Logarithms and complements of quantities that are known to be positive, such as parameters.

use caracas_algebra::split_quotient;
use caracas_expr::{Domain, Expr, Kind};

/// The logarithm, taken apart as far as the sign of the whole allows. Exponents count as real.
pub(crate) fn log_of_positive(x: &Expr) -> Expr {
    if let Some(exponent) = x.as_exp() {
        return exponent.clone();
    }
    if let Some(pieces) = x.as_pieces() {
        return Expr::piecewise(pieces.map(|(value, test)| (log_of_positive(value), test.clone())));
    }
    match x.kind() {
        _ if x.is_zero() => -Expr::infinity(),
        Kind::Power(base, exponent) if is_positive(base) || shows_sign_of_base(exponent) => {
            exponent * log_of_positive(base)
        }
        Kind::Product(_)
            if x.symbolic_factors().iter().any(|f| !f.is_numeric() && is_positive(f)) =>
        {
            let (known, others): (Vec<_>, Vec<_>) = x.factors().into_iter().partition(is_positive);
            Expr::sum(known.iter().chain([&Expr::product(others)]).map(log_of_positive))
        }
        _ => x.log(),
    }
}

/// Whether a positive power with this exponent must have a positive base.
pub(crate) fn shows_sign_of_base(exponent: &Expr) -> bool {
    exponent.as_rational().is_some() && (exponent.is(Domain::ODD) || is_root(exponent))
}

fn is_root(exponent: &Expr) -> bool {
    exponent.as_rational().is_some_and(|fraction| fraction.to_f64().abs() < 1.0)
}

/// Whether a quantity is positive if exponents count as real.
pub(crate) fn is_positive(x: &Expr) -> bool {
    match x.kind() {
        _ if x.is(Domain::POSITIVE) || x.as_exp().is_some() => true,
        Kind::Sum(_) => x.terms().iter().all(is_positive),
        Kind::Product(_) => x.factors().iter().all(is_positive),
        Kind::Power(base, _) => is_positive(base),
        _ => false,
    }
}

/// `1 - p`, without the subtraction if `p` has the form `a/(a + b)`.
pub(crate) fn complement(p: &Expr) -> Expr {
    let (part, whole) = split_quotient(p);
    let rest = &whole - part;
    if whole.is_sum() && !rest.is_sum() { rest / whole } else { 1 - p }
}

/// The innermost part of a positive quantity that must be positive too: `v` in `2*sqrt(v)`.
pub(crate) fn positive_core(quantity: &Expr) -> &Expr {
    match (quantity.kind(), quantity.symbolic_factors()) {
        (Kind::Power(base, exponent), _) if shows_sign_of_base(exponent) => positive_core(base),
        (Kind::Product(_), [only]) if quantity.coefficient().is_positive() => positive_core(only),
        _ => quantity,
    }
}
