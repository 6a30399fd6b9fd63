//! The classroom's moves on an indeterminate form.

use caracas_algebra::{cancel, coefficients, distribute, factor, together};
use caracas_expr::{Expr, Function};
use caracas_notation::Formula;

use super::Approach;
use crate::Sentence;
use crate::step::say;

/// A change of the body that keeps the limit.
pub struct Move {
    pub reason: Sentence,
    /// The new body as it comes about.
    pub shown: Formula,
    /// The new body, simplified.
    pub body: Expr,
    /// Whether `shown` is the form to go on from, which simplifying would undo.
    pub is_final: bool,
    /// Whether the old limit is `exp()` of the new one.
    pub takes_logarithm: bool,
}

impl Move {
    fn new(reason: Sentence, shown: impl Into<Formula>, body: Expr) -> Move {
        Move { reason, shown: shown.into(), body, is_final: false, takes_logarithm: false }
    }
}

/// A numerator and a denominator, which takes `exp(-x)` too.
pub fn as_quotient(f: &Expr) -> (Expr, Expr) {
    let is_below = |factor: &Expr| factor.as_power().1.coefficient().is_negative();
    let (below, above): (Vec<_>, Vec<_>) = f.factors().into_iter().partition(is_below);
    let whole =
        f.coefficient().as_rational().map_or_else(Expr::one, |c| c.denominator().clone().into());
    let whole = std::iter::once(whole);
    (
        Expr::product(above.into_iter().chain(whole.clone())),
        Expr::product(below.iter().map(Expr::recip).chain(whole)),
    )
}

fn is_infinite(value: &Expr) -> bool {
    value.has_non_finite()
}

impl Approach<'_> {
    pub fn next_move(&self, f: &Expr) -> Option<Move> {
        let (base, exponent) = f.as_power();
        if base.depends_on(self.x) && exponent.depends_on(self.x) {
            let form = Formula::power(self.value(base)?, self.value(exponent)?);
            let reason = say!("The form is {}, so write the power as an exponential", form);
            let body = exponent * base.log();
            return Some(Move { takes_logarithm: true, ..Move::new(reason, &body, body.clone()) });
        }
        if f.is_sum() {
            return self.of_difference(f);
        }
        let (above, below) = as_quotient(f);
        self.of_rational(&above, &below)
            .or_else(|| self.by_hopital(&above, &below, None))
            .or_else(|| self.of_product(f))
    }

    fn of_difference(&self, f: &Expr) -> Option<Move> {
        let x = self.x;
        if let Some(polynomial) = coefficients(f, x) {
            let power = x.powi(polynomial.len() as i64 - 1);
            let body = distribute(&(f / &power)) * power;
            return Some(Move::new(say!("Take out the highest power"), &body, body.clone()));
        }
        let is_root = |term: &Expr| {
            term.symbolic_factors().iter().any(|part| *part.as_power().1 == Expr::ratio(1, 2))
        };
        if let Some(root) = f.terms().into_iter().filter(is_root).min_by_key(Expr::looks_negative) {
            let conjugate = &root * 2 - f;
            let above = distribute(&(f * &conjugate));
            let reason = say!("Multiply and divide by the conjugate {}", &conjugate);
            return Some(Move::new(
                reason,
                Formula::quotient(&above, &conjugate),
                above / conjugate,
            ));
        }
        let body = Some(together(f)).filter(|body| as_quotient(body).1.depends_on(x))?;
        Some(Move::new(say!("Bring the terms over a common denominator"), &body, body.clone()))
    }

    fn of_rational(&self, above: &Expr, below: &Expr) -> Option<Move> {
        let x = self.x;
        if !is_infinite(self.point) {
            coefficients(above, x).and(coefficients(below, x))?;
            let shown = Formula::quotient(factor(above), factor(below));
            let reason = say!("Numerator and denominator tend to 0, so factor them and cancel");
            return Some(Move::new(reason, shown, cancel(&(above / below))));
        }
        let power = self.highest_power(below).filter(|_| self.highest_power(above).is_some())?;
        let [above, below] = [above, below].map(|part| self.divided(part, &power));
        let reason = say!("Divide the numerator and the denominator by {}", power);
        let shown = Formula::quotient(&above, &below);
        Some(Move { is_final: true, ..Move::new(reason, shown, above / below) })
    }

    /// The power of `x` like which a sum of polynomials and their square roots grows.
    fn highest_power(&self, f: &Expr) -> Option<Expr> {
        let twice_degree = |term: &Expr| {
            let rest = term.split_factors(self.x).1;
            let is_root = self.point.infinity_sign() == Some(1) && is_square_root(&rest);
            let polynomial = if is_root { rest.as_power().0 } else { &rest };
            let degree = coefficients(polynomial, self.x)?.len().checked_sub(1)? as i64;
            Some(if is_root { degree } else { 2 * degree })
        };
        let degrees: Vec<i64> = f.terms().iter().map(twice_degree).collect::<Option<_>>()?;
        Some(self.x.pow(&Expr::ratio(degrees.into_iter().max()?, 2)))
    }

    fn divided(&self, f: &Expr, power: &Expr) -> Expr {
        Expr::sum(f.terms().iter().map(|term| match term.split_factors(self.x) {
            (constant, root) if is_square_root(&root) => {
                constant * distribute(&(root.as_power().0 / power.powi(2))).sqrt()
            }
            _ => distribute(&(term / power)),
        }))
    }

    fn by_hopital(&self, above: &Expr, below: &Expr, opening: Option<Sentence>) -> Option<Move> {
        let form = match (self.value(above)?, self.value(below)?) {
            (a, b) if a.is_zero() && b.is_zero() => "tend to 0",
            (a, b) if is_infinite(&a) && is_infinite(&b) => "are unbounded",
            _ => return None,
        };
        let reason = say!(&format!(
            "Numerator and denominator {form}, so differentiate both, by L'H\u{f4}pital's rule"
        ));
        let (top, bottom) = (above.derivative(self.x), below.derivative(self.x));
        let quotient = &top / &bottom;
        let is_nested =
            |part: &Expr| part.terms().iter().any(|t| as_quotient(t).1.depends_on(self.x));
        let body = if is_nested(&top) || is_nested(&bottom) { factor(&quotient) } else { quotient };
        let reason = opening.unwrap_or_default().then(reason);
        let is_final = as_quotient(&body) == (top.clone(), bottom.clone());
        let shown = if bottom.is_one() { top.into() } else { Formula::quotient(top, bottom) };
        Some(Move { is_final, ..Move::new(reason, shown, body) })
    }

    /// Zero times infinity: an exponential goes below the line, or else the simpler factor.
    fn of_product(&self, f: &Expr) -> Option<Move> {
        let (constant, rest) = f.split_factors(self.x);
        let [first, second] = rest.symbolic_factors() else { return None };
        let is_growth =
            |part: &Expr| part.as_exp().is_some_and(|u| coefficients(u, self.x).is_some());
        let rank = |part: &&Expr| {
            (!is_growth(part), part.argument_of(Function::Log).is_some(), part.size())
        };
        let mut parts = [first, second];
        parts.sort_by_key(rank);
        let (above, below) = (constant * parts[1], parts[0].recip());
        let opening = say!("Write the product as {}. ", Formula::quotient(&above, &below));
        self.by_hopital(&above, &below, Some(opening))
    }
}

fn is_square_root(expr: &Expr) -> bool {
    *expr.as_power().1 == Expr::ratio(1, 2)
}
