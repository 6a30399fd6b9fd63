//! Where sample points speak for all others: an analytic function that vanishes on part of a
//! connected region vanishes on all of it (the identity theorem).

use caracas_expr::Function::*;
use caracas_expr::{Domain, Expr, Kind};

use crate::factor;

/// The expression with each symbol declared in the least connected region that holds its domain.
/// Whole numbers then have the values in between too, and a symbol that is not 0 may be 0.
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
    let is_whole = |order: &Expr| order.as_integer().is_some() && order.is(Domain::NONNEGATIVE);
    !expr.any(|node| {
        let is_smooth = match node.kind() {
            Kind::Form(..) => crate::ring::is_root_of(node) && node.is_numeric(),
            _ if node.is_numeric() => true,
            Kind::Power(base, exponent) => {
                exponent.as_integer().is_some() || (is_positive(base) && !base.is_zero())
            }
            Kind::Call(function, args) => match (function, &args[..]) {
                (Polygamma | Zeta, [order, x]) | (Harmonic, [x, order]) => {
                    is_whole(order) || is_positive(x)
                }
                (
                    Sin | Cos | Tan | Cot | Sec | Csc | Sinh | Cosh | Tanh | Coth | Sech | Csch
                    | Gamma | Beta | Factorial | Binomial | RisingFactorial | FallingFactorial
                    | Harmonic | Zeta | Erf | Erfc | Erfi | FresnelS | FresnelC | Si | Shi,
                    _,
                ) => true,
                (Atan | Asinh, [x]) => stays_in(x, Domain::REAL),
                (Asin | Acos | Atanh | Acosh, [x]) => {
                    stays_in(x, Domain::REAL) && factor(&(1 - x.powi(2))).known_sign().is_some()
                }
                (
                    Log | LogGamma | LowerGamma | UpperGamma | Ei | Expint | Ci | Chi | LambertW
                    | BesselJ | BesselY | BesselI | BesselK,
                    _,
                ) => args.iter().all(is_positive),
                _ => false,
            },
            _ => true,
        };
        !is_smooth
    })
}

/// Whether a value lies in a set and has no pole, through which it would pass a branch point at
/// infinity, as `tan(x)` does in `atan(tan(x))`.
fn stays_in(value: &Expr, domain: Domain) -> bool {
    let may_have_pole = |node: &Expr| match node.kind() {
        Kind::Power(base, exponent) => {
            !exponent.is(Domain::NONNEGATIVE) && !base.is(Domain::NONZERO)
        }
        Kind::Call(Tan | Cot | Sec | Csc | Zeta, _) => true,
        Kind::Call(Tanh | Sech, args) => !args[0].is(Domain::REAL),
        Kind::Call(
            Coth | Csch | Gamma | Beta | Factorial | Binomial | RisingFactorial | FallingFactorial
            | Polygamma | Harmonic,
            args,
        ) => !args.iter().all(|arg| arg.is_numeric() || arg.is(Domain::POSITIVE)),
        _ => false,
    };
    value.is(domain) && !value.any(|node| !node.is_numeric() && may_have_pole(node))
}
