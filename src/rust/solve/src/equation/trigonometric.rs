//! Equations in several trigonometric functions, or in their inverses.
//!
//! Multiples of one angle give a polynomial in its sine and cosine. That is solved for one of them
//! if the other is squared throughout, for the tangent if it is homogeneous, and otherwise for the
//! tangent of half the angle.

use std::slice::from_ref;

use caracas_algebra::{Hints, Ring, cancel, distribute, expand_with};
use caracas_expr::{Domain, Expr, Function};
use caracas_poly::Poly;
use caracas_simplify::{Target, rewrite};

use super::monomial::common_unit;
use super::{Values, name_for};
use crate::check::vanishes;
use crate::solver::Solver;
use crate::{Rule, Step};

const APART: Hints = Hints { trig: true, ..Hints::NONE };
const HIGHEST_MULTIPLE: i64 = 24;

impl Solver {
    /// Solves `f(u) = f(v)` and `f(u) = -f(v)`, and likewise a sine that equals a cosine.
    pub(super) fn by_equal_functions(&mut self, equation: &Expr, x: &Expr) -> Values {
        use Function::{Cos, Erf, Erfc, Sin, Tan};
        let [(a, left), (b, right)] =
            <[Expr; 2]>::try_from(equation.terms()).ok()?.map(|t| t.split_factors(x));
        let sign = cancel(&(-b / &a)).to_i64().filter(|sign| sign.abs() == 1)?;
        let ((f, [u]), (g, [v])) = (left.as_call()?, right.as_call()?) else { return None };
        let pi = Expr::pi();
        let as_sine =
            |function, angle: &Expr| if function == Cos { &pi / 2 - angle } else { angle.clone() };
        let alternatives = match (f, g) {
            _ if u == v => return None,
            (Sin | Cos, Sin | Cos) => {
                let (u, v) = (as_sine(f, u), as_sine(g, v) * sign);
                vec![(&u - &v, Expr::zero(), &pi * 2), (u + v, pi.clone(), &pi * 2)]
            }
            (Tan, Tan) => vec![(u - v * sign, Expr::zero(), pi)],
            (Erf, Erf) | (Erfc, Erfc) if f == Erf || sign == 1 => {
                self.is_partial |= !u.is(Domain::REAL) || !v.is(Domain::REAL);
                self.divisors.push(a);
                return self.following(Rule::Invert(f), &(u - v * sign), x);
            }
            _ => return None,
        };
        self.divisors.push(a);
        let mut all = Vec::new();
        for (inner, start, period) in alternatives {
            let values = if inner.depends_on(x) {
                self.repeated(&inner, &start, &period)
            } else {
                vec![start]
            };
            self.steps.push(Step::values(Rule::Invert(f), &inner, &values));
            all.extend(self.reaching(&inner, &values, x)?);
        }
        Some(all)
    }

    pub(super) fn by_trigonometry(&mut self, equation: &Expr, x: &Expr) -> Values {
        let waves = rewrite(equation, Target::SinCos);
        let is_wave = |node: &Expr| {
            matches!(node.as_call(), Some((Function::Sin | Function::Cos, _))) && node.depends_on(x)
        };
        let calls = waves.find(is_wave);
        let phases: Vec<_> = calls
            .iter()
            .map(|call| Some(distribute(call.children().next()?).split_terms(x)))
            .collect::<Option<_>>()?;
        let (angle, counts) =
            common_unit(&phases.iter().map(|(_, varying)| varying.clone()).collect::<Vec<_>>())?;
        counts.iter().all(|count| count.abs() <= HIGHEST_MULTIPLE).then_some(())?;
        let t = name_for(&angle, equation);
        let in_angle = waves.replace(|node| {
            let at = calls.iter().position(|call| call == node)?;
            let (shift, turn) = (&phases[at].0, &t * counts[at]);
            let (sine, cosine) = (expand_with(&turn.sin(), APART), expand_with(&turn.cos(), APART));
            Some(match node.as_call()?.0 {
                Function::Sin => sine * shift.cos() + cosine * shift.sin(),
                _ => cosine * shift.cos() - sine * shift.sin(),
            })
        });
        let ring = Ring::with_leading(&[t.sin(), t.cos()], [&in_angle]);
        (!ring.generators()[2..].iter().any(|g| g.depends_on(x) || g.depends_on(&t)))
            .then_some(())?;
        let poly = ring.fraction(&in_angle)?.into_parts().0;
        let mut all = Vec::new();
        for factor in factors_on_circle(&poly)? {
            self.steps.push(Step::zeros(Rule::Rewrite, [ring.expr(&factor).at(&t, &angle)]));
            all.extend(self.on_circle(&ring, &factor, &angle, x)?);
        }
        Some(all)
    }

    /// Solves a polynomial whose first two variables are the sine and the cosine of `angle`.
    fn on_circle(&mut self, ring: &Ring, poly: &Poly, angle: &Expr, x: &Expr) -> Values {
        let terms = poly.collect(&[0, 1]);
        let domain = if angle.is(Domain::REAL) { Domain::REAL } else { Domain::COMPLEX };
        let z = Expr::fresh_symbol("t", domain, &[&ring.expr(poly), angle]);
        let total = |exponents: &[u32]| i64::from(exponents[0] + exponents[1]);
        let degree = terms.iter().map(|(exponents, _)| total(exponents)).max()?;
        let value = |term: &dyn Fn(i64, i64) -> Expr| {
            Expr::sum(terms.iter().map(|(e, c)| ring.expr(c) * term(e[0].into(), e[1].into())))
        };
        let is_even = |at: usize| terms.iter().all(|(exponents, _)| exponents[at] % 2 == 0);
        let (other, circle) = (1 - z.powi(2), 1 + z.powi(2));
        // A tangent misses the angle at which it is infinite.
        let (part, polynomial, missed) = if is_even(1) {
            (angle.sin(), value(&|s, c| z.powi(s) * other.powi(c / 2)), None)
        } else if is_even(0) {
            (angle.cos(), value(&|s, c| z.powi(c) * other.powi(s / 2)), None)
        } else if terms.iter().all(|(exponents, _)| (degree - total(exponents)) % 2 == 0) {
            let missed = (value(&|_, c| i64::from(c == 0).into()), Expr::pi() / 2, Expr::pi());
            (
                angle.tan(),
                value(&|s, c| z.powi(s) * circle.powi((degree - s - c) / 2)),
                Some(missed),
            )
        } else {
            let at_pi = value(&|s, c| Expr::from(-1).powi(c) * i64::from(s == 0));
            let polynomial =
                value(&|s, c| (&z * 2).powi(s) * other.powi(c) * circle.powi(degree - s - c));
            ((angle / 2).tan(), polynomial, Some((at_pi, Expr::pi(), Expr::pi() * 2)))
        };
        let mut all = Vec::new();
        for value in self.named_values(&polynomial, &z, &part)? {
            all.extend(self.values(&(&part - value), x)?);
        }
        if let Some((_, start, period)) = missed.filter(|(residual, ..)| vanishes(residual)) {
            let values = self.repeated(angle, &start, &period);
            all.extend(self.reaching(angle, &values, x)?);
        }
        Some(all)
    }

    /// Isolates one inverse trigonometric or hyperbolic function among several, and undoes it.
    pub(super) fn by_inverse_angles(&mut self, equation: &Expr, x: &Expr) -> Values {
        let terms: Vec<_> =
            equation.split_terms(x).1.terms().iter().map(|t| t.split_factors(x)).collect();
        let is_angle = |part: &Expr| {
            part.as_call().is_some_and(|(f, _)| f != Function::Log && f.left_inverse(x).is_some())
        };
        (terms.len() > 1 && terms.iter().all(|(_, part)| is_angle(part))).then_some(())?;
        terms.iter().find_map(|(scale, part)| {
            let (function, args) = part.as_call()?;
            let other = function.left_inverse(&distribute(&(part - equation / scale)))?;
            let other = Some(expand_with(&other, APART))
                .filter(|other| !other.any(|n| is_angle(n) && n.depends_on(x)))?;
            self.tentatively(|solver| {
                solver.steps.push(Step::values(Rule::Invert(function), &args[0], from_ref(&other)));
                solver.values(&(&args[0] - other), x)
            })
        })
    }
}

/// The factors of a polynomial in a sine and a cosine, in whichever form shows most of them.
/// `None` if it vanishes on the whole circle.
fn factors_on_circle(poly: &Poly) -> Option<Vec<Poly>> {
    let variable = |at| Poly::variable(poly.variables(), at);
    let circle = variable(0).pow(2) + variable(1).pow(2) - Poly::one(poly.variables());
    let reduced =
        |at| if poly.degree(at) < 2 { poly.clone() } else { poly.pseudo_div_rem(&circle, at).1 };
    let forms = Some([reduced(1), reduced(0), poly.clone()]).filter(|forms| !forms[0].is_zero())?;
    let factors = |form: &Poly| {
        let all = form.factor().factors.into_iter().map(|(factor, _)| factor);
        all.filter(|factor| factor.degree(0) + factor.degree(1) > 0).collect::<Vec<_>>()
    };
    forms.iter().map(factors).min_by_key(|factors| factors.iter().map(Poly::total_degree).max())
}
