//! The terms for whose expectations the families have formulas.

use caracas_algebra::real_and_imaginary;
use caracas_expr::{Domain, Expr, Function};
use caracas_pattern::Linear;

/// `x^power * (1 - x)^rest_power * exp(rate*x)`.
#[derive(Clone, PartialEq)]
pub(crate) struct Kernel {
    pub power: Expr,
    pub rest_power: Expr,
    pub rate: Expr,
}

/// A kernel times powers of `log(x)` and `log(1 - x)`, which are its derivatives by the exponents.
pub(crate) struct KernelTerm {
    pub kernel: Kernel,
    pub logs: i64,
    pub rest_logs: i64,
}

/// Higher moments are left to the integrals and sums.
const HIGHEST_ORDER: i64 = 1000;

impl Kernel {
    pub fn monomial(order: i64) -> Kernel {
        Kernel { power: order.into(), rest_power: Expr::zero(), rate: Expr::zero() }
    }

    /// The power and the rate, if there is no power of `1 - x`.
    pub fn as_tilted_power(&self) -> Option<(&Expr, &Expr)> {
        self.rest_power.is_zero().then_some((&self.power, &self.rate))
    }

    /// The same, for a power that is a natural number.
    pub fn as_tilted_monomial(&self) -> Option<(i64, &Expr)> {
        let (power, rate) = self.as_tilted_power()?;
        Some((power.to_i64().filter(|order| (0..=HIGHEST_ORDER).contains(order))?, rate))
    }

    pub fn as_power(&self) -> Option<&Expr> {
        self.as_tilted_power().filter(|(_, rate)| rate.is_zero()).map(|(power, _)| power)
    }

    pub fn as_monomial(&self) -> Option<i64> {
        self.as_tilted_monomial().filter(|(_, rate)| rate.is_zero()).map(|(order, _)| order)
    }
}

impl KernelTerm {
    /// Reads a product of which each factor depends on `x`.
    pub fn read(product: &Expr, x: &Expr) -> Option<KernelTerm> {
        let mut term = KernelTerm { kernel: Kernel::monomial(0), logs: 0, rest_logs: 0 };
        let (kernel, rest) = (&mut term.kernel, 1 - x);
        for factor in product.symbolic_factors() {
            let (base, exponent) = factor.as_power();
            if exponent.depends_on(x) {
                let Linear { slope, intercept } = Linear::of(exponent, x)?;
                if base.depends_on(x) || base.is_zero() || !intercept.is_zero() {
                    return None;
                }
                kernel.rate = &kernel.rate + slope * base.log();
            } else if base == x {
                kernel.power = &kernel.power + exponent;
            } else if *base == rest {
                kernel.rest_power = &kernel.rest_power + exponent;
            } else {
                let count = exponent.to_i64().filter(|count| *count > 0)?;
                match base.argument_of(Function::Log)? {
                    inner if inner == x => term.logs = count,
                    inner if *inner == rest => term.rest_logs = count,
                    _ => return None,
                }
            }
        }
        Some(term)
    }
}

/// The part of an exponent that decides on convergence.
pub(crate) fn real_part(exponent: &Expr) -> Expr {
    // The base of `z^x` may be negative.
    let of_modulus = |term: &Expr| {
        let (multiple, rest) = term.split_coefficient();
        rest.argument_of(Function::Log)
            .map_or(term.clone(), |base| base.abs().log() * Expr::from(multiple))
    };
    let exponent = &Expr::sum(exponent.terms().iter().map(of_modulus));
    if exponent.is(Domain::REAL) || !exponent.any(|node| node.is(Domain::IMAGINARY)) {
        exponent.clone()
    } else {
        real_and_imaginary(exponent).0
    }
}
