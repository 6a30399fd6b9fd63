//! Sums of exponentials and of powers with any exponents.
//!
//! Two terms give `product(u^p) * exp(m) = c`. That is solved by a logarithm if there is no power,
//! by a root if there is no exponential, and by Lambert's W if `m` is linear in a power of `u`.
//! More terms make a polynomial if their exponents are multiples of one.

use std::slice::from_ref;

use caracas_algebra::{cancel, distribute, together};
use caracas_expr::{Domain, Expr, Function};
use caracas_simplify::{Target, rewrite, shortest};

use super::monomial::{Monomial, common_unit};
use super::{Values, is_light_radical, name_for};
use crate::check::{may_lie_in, place, vanishes};
use crate::solver::Solver;
use crate::{Rule, Step};

const HIGHEST_POWER: i64 = 10;

impl Solver {
    pub(super) fn by_exponentials(&mut self, equation: &Expr, x: &Expr) -> Values {
        use Function::{Cosh, Coth, Csch, Sech, Sinh, Tanh};
        let equation = equation.rewrite(|node| match node.as_call()? {
            (Sinh | Cosh | Tanh | Coth | Sech | Csch, [arg]) if arg.depends_on(x) => {
                let t = name_for(arg, arg);
                Some(rewrite(&node.as_call()?.0.of(&t), Target::Exp).at(&t, arg))
            }
            _ => None,
        });
        let is_suitable = |node: &Expr| {
            node.as_power().1.as_integer().is_none()
                && node.depends_on(x)
                && !is_light_radical(node)
        };
        let terms = equation.any(is_suitable).then(|| Monomial::terms(&equation, x))?;
        (!terms.iter().any(|term| term.growth.has_non_finite())).then_some(())?;
        self.is_partial |= terms.iter().any(|term| term.is_forced);
        self.divisors.extend(terms.iter().map(|term| term.constant.clone()));
        let (first, others) = terms.split_first().filter(|(_, others)| !others.is_empty())?;
        let ratios: Vec<Monomial> = terms.iter().map(|term| term.over(first, x)).collect();
        let mut all = match &ratios[..] {
            [_, ratio] => self.two_terms(ratio, x)?,
            _ => self.many_terms(&ratios, &equation, x)?,
        };
        // The division by the first term lost the zeros that all terms share.
        let vanishes_with = |term: &Monomial, base: &Expr| {
            term.powers.iter().any(|(own, exponent)| own == base && exponent.is(Domain::POSITIVE))
        };
        for (base, _) in &first.powers {
            if terms.iter().all(|term| vanishes_with(term, base)) {
                all.extend(self.values(base, x)?);
            } else if others.iter().all(|term| term.powers.iter().any(|(own, _)| own == base)) {
                self.is_partial |= !base.is(Domain::NONZERO);
            }
        }
        Some(all)
    }

    /// Logarithms miss where the base of `u^v` is 0, as for `(x - 2)^x = (x - 2)^(2*x)` at 2.
    pub(crate) fn at_vanishing_bases(&self, equation: &Expr, x: &Expr) -> Vec<Expr> {
        let is_varying = |part: &Expr| part.depends_on(x);
        let powers =
            equation.find(|node| is_varying(node.as_power().0) && is_varying(node.as_power().1));
        let zeros = |power: &Expr| Solver::new(self.turns.clone()).values(power.as_power().0, x);
        powers
            .iter()
            .filter_map(zeros)
            .flatten()
            .filter(|zero| vanishes(&equation.at(x, zero)))
            .collect()
    }

    /// Logarithms miss where the base of `u^v` is negative and `v` is whole, as for `x^x = 1/4` at -2.
    /// There the power is `(-u)^v` or its opposite. A base of -1 is tried even if neither is solved.
    pub(crate) fn at_negative_bases(&self, equation: &Expr, x: &Expr) -> Vec<Expr> {
        let powers = equation.find(|node| {
            let (base, exponent) = node.as_power();
            let may_be_negative = base.depends_on(x) && base.domain().meets(Domain::NEGATIVE);
            exponent.depends_on(x) && (may_be_negative || base.is(Domain::NEGATIVE))
        });
        let [power] = &powers[..] else { return Vec::new() };
        let (base, exponent) = power.as_power();
        let is_missed = |value: &Expr| {
            let at = |part: &Expr| part.at(x, value).to_f64();
            at(base).is_some_and(|u| u < 0.0)
                && at(exponent).is_some_and(|v| (v - v.round()).abs() < 1e-9)
        };
        let mirrored = |sign: i64| {
            equation.replace(|node| (node == power).then(|| (-base).pow(exponent) * sign))
        };
        let solved = |form: &Expr| Solver::new(self.turns.clone()).values(form, x);
        let forms = [mirrored(1), mirrored(-1), base + 1];
        forms.iter().filter_map(solved).flatten().filter(is_missed).collect()
    }

    /// Solves `ratio = -1`.
    fn two_terms(&mut self, ratio: &Monomial, x: &Expr) -> Values {
        let target = -ratio.constant.recip();
        let target = shortest(target.clone(), [together(&target)]);
        if ratio.powers.is_empty() {
            return self.undo_exponential(&(&ratio.growth + &ratio.shift), &target, x);
        }
        let target = target * (-&ratio.shift).exp();
        let exponents: Vec<Expr> =
            ratio.powers.iter().map(|(_, exponent)| exponent.clone()).collect();
        let (exponent, counts) = common_unit(&exponents)?;
        let (exponent, counts) =
            if counts == [-1] { (-exponent, vec![1]) } else { (exponent, counts) };
        let base = Expr::product(
            ratio.powers.iter().zip(&counts).map(|((base, _), count)| base.powi(*count)),
        );
        let is_positive = ratio.powers.iter().all(|(base, _)| base.is(Domain::POSITIVE));
        let is_merged = counts.len() > 1 && exponent.as_integer().is_none() && !is_positive;
        if !ratio.growth.is_zero() {
            self.is_partial |= is_merged;
            let growth = &ratio.growth;
            return self.tentatively(|s| s.lambert(&base, &exponent, growth, &target, x)).or_else(
                || {
                    growth.contains(&base.log()).then_some(())?;
                    self.undo_exponential(&(growth + exponent * base.log()), &target, x)
                },
            );
        }
        if !is_merged {
            return self.undo_power(&base, &exponent, &target, x);
        }
        // Powers of several bases merge only up to a root of unity, which a whole power removes.
        let fraction = exponent
            .as_rational()
            .and_then(|e| e.numerator().to_i64().zip(e.denominator().to_i64()));
        let values = match fraction.filter(|(p, q)| p.abs().max(*q) <= HIGHEST_POWER) {
            Some((p, q)) => self.bases(&Expr::symbol("w"), &p.into(), &target.powi(q))?,
            None => {
                self.is_partial = true;
                self.bases(&Expr::symbol("w"), &exponent, &target)?
            }
        };
        self.steps.push(Step::values(Rule::RaiseToPower, &base, &values));
        self.reaching(&base, &values, x)
    }

    /// Solves `u^p * exp(growth) = target`, if `growth = a*u^q + b`. Then `w = (a*q/p)*u^q` has
    /// `w*exp(w)` constant.
    fn lambert(&mut self, u: &Expr, p: &Expr, growth: &Expr, target: &Expr, x: &Expr) -> Values {
        let constant = |expr: Expr| Some(cancel(&expr)).filter(|value| !value.depends_on(x));
        let slope = cancel(&(growth.derivative(x) / u.derivative(x)));
        let q = constant(slope.derivative(x) / u.derivative(x) * u / &slope + 1)
            .filter(|q| !q.is_zero())?;
        let power = u.pow(&q);
        let a = constant(slope * u / (&power * &q))?;
        let b = constant(growth - &a * &power)?;
        let (scale, root) = (cancel(&(&a * &q / p)), p / &q);
        let is_real = power.is(Domain::REAL) && scale.is(Domain::REAL);
        self.is_partial |= !is_real;
        let mut values = Vec::new();
        let product = Expr::symbol_in(
            "w",
            if u.is(Domain::POSITIVE) { Domain::POSITIVE } else { Domain::REAL },
        );
        let product =
            if root.to_i64().is_some_and(|n| n.abs() == 1) { Expr::symbol("w") } else { product };
        for level in self.bases(&product, &root, &(target * (-b).exp()))? {
            let argument = shortest(&scale * &level, [distribute(&(&scale * &level))]);
            values.push(Function::LambertW.of(&argument) / &scale);
            // If `w` shows in the argument, it is a solution on whichever branch.
            let shown = argument.symbolic_factors().iter().find_map(Expr::as_exp);
            let shown = shown
                .filter(|w| !is_real && !w.is_numeric() && vanishes(&(*w * w.exp() - &argument)));
            values.extend(shown.map(|w| w / &scale));
            let is_negative = if is_real {
                may_lie_in(&argument, Domain::NEGATIVE)
            } else {
                place(&argument).within(Domain::NEGATIVE)
            };
            if is_negative && may_lie_in(&(&argument + Expr::from(-1).exp()), Domain::NONNEGATIVE) {
                values.push(Function::LambertW.call([argument, Expr::from(-1)]) / &scale);
            }
        }
        self.steps.push(Step::values(Rule::Lambert, &power, &values));
        self.reaching(&power, &values, x)
    }

    /// Solves a sum of monomials that are constant multiples of the powers of one.
    fn many_terms(&mut self, ratios: &[Monomial], equation: &Expr, x: &Expr) -> Values {
        let logarithm = |ratio: &Monomial| {
            Expr::sum(ratio.powers.iter().map(|(base, exponent)| exponent * base.log()))
                + &ratio.growth
        };
        let (unit, counts) = common_unit(&ratios.iter().map(logarithm).collect::<Vec<_>>())?;
        let is_exponential = ratios.iter().all(|ratio| ratio.powers.is_empty());
        let part = match &ratios[1].powers[..] {
            _ if is_exponential => unit.exp(),
            [(base, _)] if ratios[1].growth.is_zero() => base.pow(&cancel(&(&unit / base.log()))),
            _ => return None,
        };
        let t = name_for(&part, equation);
        let least = *counts.iter().min()?;
        let polynomial = Expr::sum(
            ratios
                .iter()
                .zip(&counts)
                .map(|(ratio, count)| &ratio.constant * ratio.shift.exp() * t.powi(count - least)),
        );
        let mut all = Vec::new();
        for value in self.named_values(&polynomial, &t, &part)? {
            self.steps.push(Step::values(Rule::Isolate, &part, from_ref(&value)));
            all.extend(if is_exponential {
                self.undo_exponential(&unit, &value, x)?
            } else {
                self.undo(&part, &value, x)?
            });
        }
        Some(all)
    }
}
