//! The roots of a polynomial in one variable: by factors, then by radicals, then as `CRootOf`.

mod radicals;
mod scaled;

use std::cmp::Ordering;

use caracas_expr::{DisplayOrder, Expr, Form};
use caracas_poly::Poly;

use crate::{Floats, Ring, coefficients, from_coefficients, is_zero};

/// All complex roots with their multiplicities, in the order of [`sort_by_value`]. They are
/// generic in any parameters. `None` for 0, for what is not a polynomial, and for a factor with
/// parameters that radicals do not solve.
pub fn roots(expr: &Expr, variable: &Expr) -> Option<Vec<(Expr, u32)>> {
    let floats = Floats::as_fractions([expr]);
    let exact = from_coefficients(&coefficients(&floats.exact(expr), variable)?, variable);
    let ring = Ring::with_leading(std::slice::from_ref(variable), [&exact]);
    let fraction = ring.fraction(&exact).filter(|fraction| !fraction.is_zero())?;
    let mut found: Vec<(Expr, u32)> = Vec::new();
    for (factor, count) in fraction.numerator().factor().factors {
        for root in ring.roots_of_irreducible(&factor, 0)? {
            // Hidden relations among the generators can make the roots of different factors agree.
            let is_same = |other: &Expr| !ring.is_free() && is_zero(&(other - &root)) == Some(true);
            match found.iter_mut().find(|(other, _)| is_same(other)) {
                Some((_, total)) => *total += count,
                None => found.push((root, count)),
            }
        }
    }
    sort_by_value(&mut found, |(root, _)| root);
    Some(found.into_iter().map(|(root, count)| (floats.rounded(&root), count)).collect())
}

impl Ring {
    /// The values of one generator at which an irreducible polynomial vanishes, in no order.
    pub fn roots_of_irreducible(&self, poly: &Poly, variable: usize) -> Option<Vec<Expr>> {
        let degree = poly.degree(variable);
        if degree == 0 {
            return Some(Vec::new());
        }
        radicals::solve(self, poly, variable).or_else(|| {
            let x = Expr::symbol("x");
            let integers = (poly.occurring() == [variable]).then(|| poly.to_integers(variable))?;
            let body =
                from_coefficients(&integers.into_iter().map(Expr::from).collect::<Vec<_>>(), &x);
            let body = if poly.signum() < 0 { -body } else { body };
            Some(
                (0..degree)
                    .map(|index| Form::RootOf(index).apply([body.clone(), x.clone()]))
                    .collect(),
            )
        })
    }
}

/// Sorts by an expression in each item: real numbers ascending, then other numbers by their real
/// and imaginary parts, then what holds symbols, in display order.
pub fn sort_by_value<T>(items: &mut Vec<T>, value: impl Fn(&T) -> &Expr) {
    let mut order = DisplayOrder::default();
    let mut keyed: Vec<_> = items.drain(..).map(|item| (place(value(&item)), item)).collect();
    keyed.sort_by(|(p, a), (q, b)| {
        compare_places(p, q).then_with(|| order.compare(value(a), value(b)))
    });
    items.extend(keyed.into_iter().map(|(_, item)| item));
}

/// A number's real and imaginary parts.
type Place = Option<(f64, f64)>;

fn place(expr: &Expr) -> Place {
    if let Some(sign) = expr.infinity_sign() {
        return Some((f64::INFINITY * f64::from(sign), 0.0));
    }
    let rounded = expr.is_numeric().then(|| expr.rounded(60)).filter(Expr::is_complex_number)?;
    let (re, rest) = rounded.split_constant();
    Some((re.to_f64(), rest.coefficient().to_f64()))
}

fn compare_places(a: &Place, b: &Place) -> Ordering {
    let (Some(a), Some(b)) = (a, b) else { return a.is_none().cmp(&b.is_none()) };
    ((a.1 != 0.0).cmp(&(b.1 != 0.0))).then(a.0.total_cmp(&b.0)).then(a.1.total_cmp(&b.1))
}
