//! Where sample points speak for all others: an analytic function that vanishes on part of a
//! connected region vanishes on all of it (the identity theorem).

use caracas_expr::{Domain, Expr, Kind, Singularities, Singularity};

use crate::factor;

/// The expression with each symbol declared in the least connected region that holds its domain.
/// Integers then have the values in between too, and a symbol that is not 0 may be 0.
pub(super) fn on_connected_region(expr: &Expr) -> Expr {
    const REGIONS: [Domain; 8] = [
        Domain::ZERO,
        Domain::POSITIVE,
        Domain::NEGATIVE,
        Domain::NONNEGATIVE,
        Domain::NONPOSITIVE,
        Domain::REAL,
        Domain::UPPER_IMAGINARY,
        Domain::COMPLEX,
    ];
    let widened = |symbol: Expr| {
        let region = REGIONS.into_iter().find(|region| symbol.is(*region))?;
        let wider = Expr::symbol_in(symbol.as_symbol()?.name(), region);
        (wider != symbol).then_some((symbol, wider))
    };
    expr.subs(&expr.free_symbols().into_iter().filter_map(widened).collect::<Vec<_>>())
}

/// Whether no branch cut or jump crosses the region where the symbols lie. Poles may.
pub(super) fn is_analytic(expr: &Expr) -> bool {
    let is_positive = |arg: &Expr| arg.is_numeric() || stays_in(arg, Domain::POSITIVE);
    !expr.any(|node| {
        let is_smooth = match node.kind() {
            Kind::Form(..) => crate::ring::is_root_of(node) && node.is_numeric(),
            _ if node.is_numeric() => true,
            Kind::Power(base, exponent) => {
                exponent.as_integer().is_some() || (is_positive(base) && !base.is_zero())
            }
            Kind::Call(function, args) => is_avoided(&(function.definition().singularities)(args)),
            _ => true,
        };
        !is_smooth
    })
}

/// Whether the arguments of a call keep clear of all its singularities but poles.
fn is_avoided(own: &Singularities) -> bool {
    let keeps_sign = || {
        let markers = own.markers.iter().filter(|m| !m.is_numeric() && !m.is(Domain::NONZERO));
        factor(&Expr::product(markers.cloned())).known_sign().is_some_and(|sign| sign != 0)
    };
    own.fixed.iter().all(Expr::is_numeric)
        && match &own.cut {
            Some(u) => (u.is_numeric() || stays_in(u, Domain::REAL)) && keeps_sign(),
            None => own.kind == Singularity::Pole,
        }
}

/// Whether a value lies in a set and has no pole, through which it would pass a branch point at
/// infinity, as `tan(x)` does in `atan(tan(x))`.
fn stays_in(value: &Expr, domain: Domain) -> bool {
    let may_have_pole = |node: &Expr| match node.kind() {
        Kind::Power(base, exponent) => {
            !exponent.is(Domain::NONNEGATIVE) && !base.is(Domain::NONZERO)
        }
        Kind::Call(function, args) => {
            let own = (function.definition().singularities)(args);
            own.kind == Singularity::Pole
                && !own.markers.iter().all(|marker| marker.is(Domain::NONZERO))
        }
        _ => false,
    };
    value.is(domain) && !value.any(|node| !node.is_numeric() && may_have_pole(node))
}
