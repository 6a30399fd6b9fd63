//! Results of the substitution `t = tan(u)`, in the sine and cosine of `2*u`.
//!
//! `atan(k*tan(u) + m)` is the angle of a point that goes round the origin as `u` does. It falls
//! back by `pi` at each pole of the tangent, whereas `u` plus the acute angle by which the point
//! leads is continuous. This is the rectified substitution of Jeffrey and Rich ("The evaluation of
//! trigonometric integrals avoiding spurious discontinuities", 1994), in a form without steps.

use caracas_algebra::{
    cancel, coefficients, distribute, factor_terms, is_zero, numer_denom, together,
};
use caracas_expr::{Domain, Evaluator, Expr, Function::*};
use caracas_pattern::slope;
use caracas_solve::real_zeros;

use crate::constants::{any_root, simplest};
use crate::shape::{as_radical, is_rational, shortest, times_terms};
use crate::tidy::flattened;

/// How often a slope is halved in the search for a line that stays close to a polynomial.
const MOST_HALVINGS: i64 = 12;

/// Whether this is the tangent of a line.
pub fn is_tangent(node: &Expr, x: &Expr) -> bool {
    node.argument_of(Tan).is_some_and(|u| slope(u, x).is_some())
}

/// Removes each tangent of a line from the terms that allow it.
pub fn rectified(primitive: &Expr, x: &Expr) -> Expr {
    primitive.find(|node| is_tangent(node, x)).iter().fold(primitive.clone(), |sum, call| {
        let u = call.children().next().expect("a call has an argument");
        let t = Expr::fresh_symbol("t", Domain::REAL, &[&sum]);
        let tangent = Tangent { u: u.clone(), t: t.clone() };
        let in_t = sum.replace(|node| (node == call).then(|| t.clone()));
        let terms = flattened(&in_t, &t).into_iter().map(|term| {
            let (constant, rest) = term.split_factors(&t);
            let form = (!term.depends_on(x)).then(|| tangent.removed_from(&constant, &rest));
            form.flatten().unwrap_or_else(|| term.at(&t, call))
        });
        let terms: Vec<Expr> = terms.flat_map(|sum| sum.terms()).collect();
        // The logarithms of the cosine cancel, unless the integrand has poles at its zeros.
        let cancelled = [u.cos().log(), u.clone().split_factors(x).1].map(|kernel| {
            let own = terms.iter().map(|term| term.split_factors(x)).filter(|own| own.1 == kernel);
            let total = Expr::sum(own.map(|own| own.0));
            (kernel, if is_zero(&total) == Some(true) { Expr::zero() } else { simplest(&total) })
        });
        let is_other = |term: &Expr| cancelled.iter().all(|own| own.0 != term.split_factors(x).1);
        let others = terms.iter().filter(|term| is_other(term)).cloned();
        Expr::sum(others.chain(cancelled.iter().map(|(kernel, total)| kernel * total)))
    })
}

/// 1 or -1, which is the sign of `k` if that is real.
fn sign_of(k: &Expr) -> Expr {
    if let Some(sign) = k.known_sign() {
        return i64::from(sign).into();
    }
    let (roots, rest) =
        k.partition_factors(|factor| as_radical(factor).is_some() && !factor.is_numeric());
    let (above, below) = numer_denom(&rest.split_coefficient().1);
    let (unit, r) = (above * below).partition_factors(|factor| factor.known_sign().is_some());
    let unit = Sign.of(&(unit * Expr::from(rest.coefficient())));
    match roots.symbolic_factors() {
        [] => unit * Sign.of(&r),
        [_] if r.is_one() => unit,
        // With the sign inside it, the root stays one factor.
        [root] => {
            let (radicand, square) = (root.as_power().0, r.powi(2));
            let inside =
                shortest([distribute(&(radicand / &square)), cancel(&(radicand / square))]);
            unit * r * inside.sqrt() / radicand.sqrt()
        }
        _ => simplest(&k.powi(2)).sqrt() / k,
    }
}

/// `t = tan(u)`.
struct Tangent {
    u: Expr,
    t: Expr,
}

impl Tangent {
    /// `constant * expr`, but for steps.
    fn removed_from(&self, constant: &Expr, expr: &Expr) -> Option<Expr> {
        let Some((function, [argument])) = expr.as_call() else {
            return Some(constant * self.of_fraction(expr)?);
        };
        if function == Atanh && argument.free_symbols().len() == 1 && !argument.contains(&Expr::i())
        {
            let doubled = self.of_fraction(&(2 * argument / (1 + argument.powi(2))))?;
            return Some(constant * Atanh.of(&doubled) / 2);
        }
        let parts = coefficients(argument, &self.t)?;
        let (factor, sum) = match (function, &parts[..]) {
            (Log, _) => (Expr::one(), self.of_logarithm(&parts)),
            (Atan, [m, k]) => self.of_line(k, m),
            (Atan, _) if parts.len() % 2 == 0 => self.of_curve(argument, parts.last()?)?,
            (Atanh, [m, k]) => {
                let turned = any_root(&-k.powi(2), 2);
                let (sign, sum) = self.of_line(&turned, &(simplest(&(m / k)) * &turned));
                (simplest(&(constant * k)) / constant / turned * sign, sum)
            }
            _ => return None,
        };
        let factor = constant * factor;
        Some(times_terms(&shortest([factor.clone(), simplest(&factor)]), &sum))
    }

    /// A sign, and what it multiplies, for `atan(k*t + m)`. The formula holds for either sign, and
    /// is continuous for that of `k`.
    fn of_line(&self, k: &Expr, m: &Expr) -> (Expr, Expr) {
        let sign = sign_of(k);
        let (p, q) = (simplest(&(1 - k.powi(2) + m.powi(2))), simplest(&(2 * k * m)));
        let Some(unit) = [&p, &q].into_iter().find(|part| !part.is_zero()) else {
            return (sign, self.u.clone());
        };
        let parts = [p.clone(), q.clone(), 1 + k.powi(2) + m.powi(2), 2 * k];
        let parts = parts.map(|part| simplest(&(part / unit)));
        let scale = match parts.iter().all(Expr::is_numeric) {
            true => Expr::one(),
            false => numer_denom(&cancel(&parts[2])).1,
        };
        let [p, q, norm, turn] = parts.map(|part| simplest(&(part * &scale)));
        let (sine, cosine) = self.waves();
        let lead = (&q * &cosine - &p * &sine) / (norm + &sign * turn + p * cosine + q * sine);
        (if sign.is_product() { sign.recip() } else { sign }, &self.u + lead.atan())
    }

    /// The same for `atan(curve)`, a polynomial of odd degree. Its angle to a flat enough line is
    /// acute.
    fn of_curve(&self, curve: &Expr, leading: &Expr) -> Option<(Expr, Expr)> {
        let sign = i64::from(leading.known_sign()?);
        (0..MOST_HALVINGS).find_map(|halvings| {
            let k = Expr::ratio(sign, 1 << halvings);
            let run = distribute(&(1 + &k * &self.t * curve));
            let zeros = real_zeros(&run, &self.t, &-Expr::infinity(), &Expr::infinity());
            (zeros.is_complete && zeros.inside.is_empty() && zeros.undecided.is_empty())
                .then_some(())?;
            let lead = self.of_fraction(&((curve - &k * &self.t) / run))?.atan();
            let (sign, sum) = self.of_line(&k, &Expr::zero());
            Some((Expr::one(), sign * sum + lead))
        })
    }

    fn of_logarithm(&self, parts: &[Expr]) -> Expr {
        let (u, i, degree) = (&self.u, Expr::i(), parts.len() as i64 - 1);
        let side = |root: &Expr| Evaluator::new(64).value(root)?.im.sign().filter(|s| *s != 0);
        let root = -&parts[0] / &parts[parts.len() - 1];
        let whole = match (degree == 1).then(|| side(&root)).flatten() {
            Some(side) => {
                // `sin(u) - root*cos(u)` is a sum of two exponentials, and follows the larger.
                let i = i64::from(side) * i;
                &i * u + (1 + (&root - &i) / (&root + &i) * (-2 * i * u).exp()).log()
            }
            _ if degree % 2 == 0 => {
                self.homogeneous(parts, degree).partition_factors(Expr::is_numeric).1.log()
            }
            _ => {
                let term = |(c, k): (&Expr, i64)| c * u.sin().powi(k) * u.cos().powi(degree - k);
                Expr::sum(parts.iter().zip(0..).map(term)).log()
            }
        };
        whole - degree * u.cos().log()
    }

    fn of_fraction(&self, fraction: &Expr) -> Option<Expr> {
        let (above, below) =
            is_rational(fraction, &self.t).then(|| numer_denom(&cancel(fraction)))?;
        let above = coefficients(&above, &self.t)?;
        let (constant, below) = caracas_algebra::factor(&below).split_factors(&self.t);
        let (mut degree, mut factors) = (0, vec![constant.recip()]);
        for factor in below.symbolic_factors() {
            let (base, power) = factor.as_power();
            let parts = coefficients(base, &self.t).filter(|parts| parts.len() % 2 == 1)?;
            let own = parts.len() as i64 - 1;
            degree += own * power.to_i64()?;
            factors.push(self.homogeneous(&parts, own).pow(&-power));
        }
        (above.len() as i64 <= degree + 1).then_some(())?;
        factors.push(self.homogeneous(&above, degree));
        Some(Expr::product(factors))
    }

    /// A polynomial in `t` times `cos(u)^degree`, for an even degree that is at least its own.
    fn homogeneous(&self, parts: &[Expr], degree: i64) -> Expr {
        let (sine, cosine) = self.waves();
        let terms = parts.iter().zip(0..).map(|(c, k): (&Expr, i64)| {
            let squares = (1 - &cosine).powi(k / 2) * (1 + &cosine).powi((degree - k) / 2);
            c * sine.powi(k % 2) * squares / Expr::from(2).powi(degree / 2)
        });
        factor_terms(&together(&distribute(&Expr::sum(terms))))
    }

    /// The sine and the cosine of `2*u`.
    fn waves(&self) -> (Expr, Expr) {
        let twice = distribute(&(2 * &self.u));
        (twice.sin(), twice.cos())
    }
}
