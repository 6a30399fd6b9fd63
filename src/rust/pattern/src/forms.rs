//! Linear forms, quadratics and monomials in one variable, with any coefficients free of it.

use caracas_algebra::{coefficients, distribute};
use caracas_expr::{Expr, Kind};
use caracas_runtime::{budget::spend, stack::descend};

/// Terms up to this degree are multiplied out to see whether they cancel, as in `(x + 1)^2 - x^2`.
const HIGHEST_CANCELLING: i64 = 4;

/// `slope*x + intercept`, where the zero test does not find the slope to be 0.
pub struct Linear {
    /// The coefficient of the variable.
    pub slope: Expr,
    /// The value at 0.
    pub intercept: Expr,
}

impl Linear {
    /// Reads a polynomial of degree 1 in `x`.
    pub fn of(expr: &Expr, x: &Expr) -> Option<Linear> {
        exact_degree(expr, x).map(|[intercept, slope]| Linear { slope, intercept })
    }

    /// The point at which it has this value.
    pub fn inverse(&self, value: &Expr) -> Expr {
        (value - &self.intercept) / &self.slope
    }

    /// The point at which it is 0.
    pub fn root(&self) -> Expr {
        -&self.intercept / &self.slope
    }
}

/// `a`, if the expression is `a*x + b`.
pub fn slope(expr: &Expr, x: &Expr) -> Option<Expr> {
    Linear::of(expr, x).map(|line| line.slope)
}

/// `[a, b, c]`, if the expression is `a*x^2 + b*x + c` and `a` is not 0.
pub fn quadratic(expr: &Expr, x: &Expr) -> Option<[Expr; 3]> {
    exact_degree(expr, x).map(|[c, b, a]| [a, b, c])
}

fn exact_degree<const TERMS: usize>(expr: &Expr, x: &Expr) -> Option<[Expr; TERMS]> {
    written_degree(expr, x).filter(|&degree| degree + 1 >= TERMS as i64)?;
    coefficients(expr, x)?.try_into().ok()
}

/// The degree of a low polynomial if nothing cancels. It spares us multiplying out `(x + 1)^1000`.
fn written_degree(expr: &Expr, x: &Expr) -> Option<i64> {
    spend(1);
    let mut parts = expr.children().map(|part| descend(|| written_degree(part, x)));
    let degree = match expr.kind() {
        _ if expr == x || expr.is_named_as(x) => 1,
        _ if !expr.depends_on(x) => 0,
        Kind::Sum(_) => parts.try_fold(0, |highest, own| Some(own?.max(highest)))?,
        Kind::Product(_) => parts.sum::<Option<i64>>()?,
        Kind::Power(_, exponent) => exponent.to_i64()?.checked_mul(parts.next()??)?,
        _ => return None,
    };
    (0..=HIGHEST_CANCELLING).contains(&degree).then_some(degree)
}

/// `coefficient * x^exponent`, for any exponent that is free of `x`.
pub struct Monomial {
    /// The factors that are free of the variable.
    pub coefficient: Expr,
    /// It is 0 for a constant.
    pub exponent: Expr,
}

impl Monomial {
    /// Reads one term.
    pub fn of(term: &Expr, x: &Expr) -> Option<Monomial> {
        let (coefficient, own) = term.split_factors(x);
        let exponents = own.symbolic_factors().iter().map(|factor| {
            let (base, exponent) = factor.as_power();
            (base == x && !exponent.depends_on(x)).then(|| exponent.clone())
        });
        Some(Monomial { coefficient, exponent: Expr::sum(exponents.collect::<Option<Vec<_>>>()?) })
    }
}

/// The monomials, with distinct exponents, of which the expression is the sum once multiplied out.
pub fn monomials(sum: &Expr, x: &Expr) -> Option<Vec<Monomial>> {
    let mut all: Vec<Monomial> = Vec::new();
    for term in distribute(sum).terms().iter().filter(|term| !term.is_zero()) {
        let own = Monomial::of(term, x)?;
        match all.iter_mut().find(|known| known.exponent == own.exponent) {
            Some(known) => known.coefficient = &known.coefficient + own.coefficient,
            None => all.push(own),
        }
    }
    Some(all)
}
