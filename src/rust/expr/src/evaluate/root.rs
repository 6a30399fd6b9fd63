//! The values of `CRootOf`. Isolation is costly, so the last few polynomials are remembered.

use std::cell::RefCell;
use std::rc::Rc;

use caracas_arith::{Integer, Rational};
use caracas_ball::Complex;
use caracas_poly::{Poly, Roots};
use caracas_runtime::budget::unmetered;

use crate::Expr;

const REMEMBERED: usize = 8;

thread_local! {
    static ISOLATED: RefCell<Vec<(Expr, Rc<Roots>)>> = const { RefCell::new(Vec::new()) };
}

/// The root with this number of an expanded polynomial with rational coefficients.
pub(super) fn root(
    polynomial: &Expr,
    variable: &Expr,
    index: usize,
    precision: u32,
) -> Option<Complex> {
    let known = ISOLATED.with_borrow(|all| all.iter().find(|(key, _)| key == polynomial).cloned());
    let roots = match known {
        Some((_, roots)) => roots,
        None => {
            let roots = Rc::new(unmetered(|| Some(Roots::new(&to_poly(polynomial, variable)?)))?);
            ISOLATED.with_borrow_mut(|all| {
                all.truncate(REMEMBERED - 1);
                all.insert(0, (polynomial.clone(), roots.clone()));
            });
            roots
        }
    };
    (index < roots.len()).then(|| roots.value(index, precision))
}

fn to_poly(polynomial: &Expr, variable: &Expr) -> Option<Poly> {
    let read = |term: &Expr| {
        let degree = match term.symbolic_factors() {
            [] => 0,
            [only] if only.as_power().0 == variable => only.as_power().1.to_i64()?,
            _ => return None,
        };
        Some((u32::try_from(degree).ok()?, term.coefficient().as_rational()?.clone()))
    };
    let terms: Vec<(u32, Rational)> = polynomial.terms().iter().map(read).collect::<Option<_>>()?;
    let common = terms.iter().fold(Integer::ONE, |common, (_, c)| common.lcm(c.denominator()));
    Some(terms.iter().fold(Poly::zero(1), |sum, (degree, c)| {
        sum + Poly::term(&[*degree], c.numerator() * (&common / c.denominator()))
    }))
}
