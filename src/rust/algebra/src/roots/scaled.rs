//! Polynomials whose parameters only shift and scale the roots, such as the characteristic
//! polynomial of `a*I + b*N` for a matrix `N` of numbers.

use caracas_arith::Rational;
use caracas_expr::Expr;
use caracas_poly::{RationalFunction, Univariate};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::Ring;

/// The roots of a monic polynomial, if they are numbers times one expression.
pub(super) fn roots(
    ring: &Ring,
    monic: &Univariate<RationalFunction>,
    variable: usize,
) -> Option<Vec<Expr>> {
    // The coefficient that lies `k` below the leading one is a number times `scale^k`.
    let by_depth = || (0..).zip(monic.coefficients().iter().rev());
    let known = by_depth().filter(|(_, c)| !c.is_zero()).map(|(k, c)| (k, c.clone()));
    let (step, power) = attempt(MILLISECOND, || known.reduce(common_power))??;
    let [numerator, denominator] =
        [power.numerator(), power.denominator()].map(|p| p.primitive().1);
    let power = RationalFunction::from_coprime(numerator, denominator);
    if power.is_one() {
        return None;
    }
    let numbers = by_depth().map(|(k, c)| (c / power.pow(k / step)).as_constant());
    let mut numbers: Vec<Rational> = attempt(20 * MILLISECOND, || numbers.collect::<Option<_>>())??;
    numbers.reverse();
    let plain = Univariate::new(&(), numbers).to_fraction(ring.variables(), variable);
    let scale = ring.quotient(&power).pow(&Expr::ratio(1, step));
    let mut roots = Vec::new();
    for (factor, _) in plain.numerator().factor().factors {
        roots
            .extend(ring.roots_of_irreducible(&factor, variable)?.iter().map(|root| root * &scale));
    }
    Some(roots)
}

/// Euclid's algorithm on exponents: from `s^j` and `s^k`, the power `s^gcd(j, k)`.
fn common_power(
    mut first: (i64, RationalFunction),
    mut second: (i64, RationalFunction),
) -> (i64, RationalFunction) {
    while first.0 != 0 {
        let times = second.0 / first.0;
        let rest = (second.0 % first.0, &second.1 / first.1.pow(times));
        second = std::mem::replace(&mut first, rest);
    }
    second
}
