//! Functions of the sine and cosine of one angle.
//!
//! With `u` the sine, the cosine or the tangent, everything is a function of `u` and of one other
//! quantity whose square is rational in `u`. A substitution fits when that quantity drops out, as
//! in Bioche's rules. The tangent of the half angle always fits.

use std::cell::Cell;

use caracas_algebra::{distribute, is_polynomial};
use caracas_expr::{Domain, Expr};
use caracas_pattern::slope;
use caracas_simplify::size;

use super::{Family, in_single_angles, in_terms_of, waves};
use crate::fractions::{Fractions, modulo, with_short_fractions};
use crate::search::{Search, Solution};
use crate::shape::{as_radical, common_unit, is_exponential, is_rational, kernels, ratio};
use crate::step::Rewriting;
use crate::tidy;

const HIGHEST_MULTIPLE: i64 = 30;

/// The sine, the cosine and `dx/du` in terms of `u` and `other`.
struct Chart {
    u: Expr,
    other: Expr,
    /// What `u` and `other` stand for.
    values: [Expr; 2],
    sines: [Expr; 2],
    slope: Expr,
    /// The square of `other`.
    square: Expr,
}

/// The integrand in `u`, and the quotient of two expressions in `x` that stands outside.
struct Converted {
    integrand: Expr,
    outside: Option<(Expr, Expr)>,
}

/// A linear angle, if `f` depends on `x` only through one family's functions of its multiples.
pub fn common_angle(f: &Expr, x: &Expr) -> Option<(Family, Expr)> {
    let calls = waves(f, x);
    let family = Family::of(calls.first()?)?.0;
    let own =
        |call| Family::of(call).filter(|(own, angle)| *own == family && slope(angle, x).is_some());
    let angles: Vec<Expr> =
        calls.iter().map(|call| Some(own(call)?.1.clone())).collect::<Option<_>>()?;
    if f.replace(|node| calls.contains(node).then(|| Expr::dummy("hidden", Domain::COMPLEX)))
        .depends_on(x)
    {
        return None;
    }
    let slopes: Vec<Expr> = angles.iter().filter_map(|angle| slope(angle, x)).collect();
    Some((family, common_unit(&angles).or_else(|| Some(common_unit(&slopes)? * x))?))
}

pub fn by_substitution(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (family, unit) = common_angle(f, x)?;
    let (calls, scale) = (waves(f, x), slope(&unit, x)?);
    let multiple = |angle: &Expr| ratio(&slope(angle, x)?, &scale)?.to_i64();
    let mut angles = calls.iter().filter_map(Family::of);
    if angles.any(|(_, angle)| multiple(angle).is_none_or(|k| k.abs() > HIGHEST_MULTIPLE)) {
        return None;
    }
    if unit == *x {
        return of_plain_angle(search, f, family);
    }
    let u = search.fresh();
    let g = f.replace(|node| {
        let (function, args) = node.as_call().filter(|_| calls.contains(node))?;
        let k = multiple(&args[0])?;
        Some(function.of(&(k * &u + distribute(&(&args[0] - k * &unit)))))
    });
    search.substituted(&u, &unit, &(g / scale))
}

fn of_plain_angle(search: &Search, f: &Expr, family: Family) -> Option<Solution> {
    let x = &search.x;
    let charts = charts(family, x, &search.fresh());
    let mut fitting: Vec<_> =
        charts.iter().filter_map(|chart| Some((chart, chart.converted(f, x)?))).collect();
    // Parts do better than the other substitutions with a logarithm or an inverse function.
    let is_other = |node: &Expr| node.as_call().is_some() && Family::of(node).is_none();
    let is_algebraic =
        !f.any(|node| (is_other(node) || is_exponential(node, x)) && node.depends_on(x));
    let has_radicals = f.any(|node| node.as_power().1.as_integer().is_none() && node.depends_on(x));
    fitting.retain(|(_, converted)| has_radicals || converted.outside.is_none());
    fitting.sort_by_key(|(_, c)| (c.outside.is_some(), size(&c.integrand)));
    let solutions = fitting.iter().filter_map(|(chart, converted)| {
        let back = |result: &Expr| chart.back_shortly(result);
        let solution =
            search.substituted_with(&chart.u, &chart.values[0], &converted.integrand, back)?;
        let Some((actual, formal)) = &converted.outside else { return Some(solution) };
        Some(search.with_branch_factor(f, search.samples.branch_factor(actual, formal), solution))
    });
    let length =
        |solution: &Solution| size(&tidy::shortened(&solution.result, f, x, &search.samples));
    let first = if fitting.len() > 1 { solutions.min_by_key(length) } else { solutions.last() };
    if first.is_some() || !is_algebraic {
        return first;
    }
    let expanded = distribute(f);
    let has_plain_denominator =
        !f.any(|node| node.as_power().0.is_sum() && node.as_power().1.looks_negative());
    if expanded.is_sum()
        && expanded != *f
        && has_plain_denominator
        && let Some(solution) = search.rewritten(Rewriting::Expand, &expanded)
    {
        return Some(solution);
    }
    let by_half_angle = by_half_angle(search, f, family);
    let by_parity = by_parity(search, f, &charts);
    match (by_half_angle, by_parity) {
        (Some(a), Some(b)) => Some(if length(&a) <= length(&b) + 8 { a } else { b }),
        (a, b) => a.or(b),
    }
}

fn by_half_angle(search: &Search, f: &Expr, family: Family) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let norm = 1 + family.sign() * u.powi(2);
    let sines = [2 * &u / &norm, (1 - family.sign() * u.powi(2)) / &norm];
    let g = in_terms_of(&in_single_angles(f, x), x, |_, _| sines.clone()) * 2 / norm;
    search.substituted(&u, &family.functions()[2].of(&(x / 2)), &with_short_fractions(&g, &u))
}

/// Splits `f` into its even and odd parts in the sine, or else in the cosine.
fn by_parity(search: &Search, f: &Expr, charts: &[Chart]) -> Option<Solution> {
    let x = &search.x;
    let forms = charts[..2].iter().filter_map(|chart| {
        let (even, odd) = chart.split(&chart.enter(f, x))?;
        let form = chart.back(&even) + chart.back(&odd) * &chart.values[1];
        (!even.is_zero() && !odd.is_zero()).then_some(form)
    });
    let form = forms.min_by_key(size).filter(|form| form != f && size(form) <= 4 * size(f))?;
    search.rewritten(Rewriting::TrigonometricIdentity, &form)
}

fn charts(family: Family, x: &Expr, u: &Expr) -> [Chart; 3] {
    let [sine, cosine, tangent] = family.functions().map(|function| function.of(x));
    let (e, other) = (family.sign(), Expr::dummy("other", Domain::COMPLEX));
    let chart = |values, sines, slope, square| Chart {
        u: u.clone(),
        other: other.clone(),
        values,
        sines,
        slope,
        square,
    };
    [
        chart(
            [sine.clone(), cosine.clone()],
            [u.clone(), other.clone()],
            other.recip(),
            1 - e * u.powi(2),
        ),
        chart([cosine.clone(), sine], [other.clone(), u.clone()], -e / &other, e * (1 - u.powi(2))),
        chart(
            [tangent, cosine],
            [u * &other, other.clone()],
            other.powi(2),
            (1 + e * u.powi(2)).recip(),
        ),
    ]
}

impl Chart {
    fn enter(&self, expr: &Expr, x: &Expr) -> Expr {
        in_terms_of(&in_single_angles(expr, x), x, |_, _| self.sines.clone())
    }

    fn back(&self, expr: &Expr) -> Expr {
        let (base, exponent) = self.square.as_power();
        let square = self.values[1].pow(&(2 / exponent));
        let negated = -base;
        expr.replace(|node| match node {
            _ if *node == self.u => Some(self.values[0].clone()),
            _ if node == base => Some(square.clone()),
            _ => (*node == negated).then(|| -&square),
        })
    }

    /// The same, with the fractions over powers of `other` if that is shorter.
    fn back_shortly(&self, sum: &Expr) -> Expr {
        let (u, base) = (&self.u, self.square.as_power().0);
        let is_fraction = |term: &Expr| is_rational(term, u) && !is_polynomial(term, u);
        let (fractions, others): (Vec<_>, Vec<_>) = sum.terms().into_iter().partition(is_fraction);
        let fractions = Expr::sum(fractions);
        let joined = Fractions::of(u, [&fractions, base]).map(|(ring, [fraction, value])| {
            let excess = fraction.denominator().degree(0) / 2;
            let powers = (1..=i64::from(excess))
                .map(|k| ring.value(&(&fraction * value.pow(k))) * base.powi(-k));
            caracas_simplify::shortest(self.back(&fractions), powers.map(|form| self.back(&form)))
        });
        joined.unwrap_or_else(|| self.back(&fractions)) + self.back(&Expr::sum(others))
    }

    /// `a` and `b` in `u` alone, with `expr = a + b*other`.
    fn split(&self, expr: &Expr) -> Option<(Expr, Expr)> {
        if !expr.depends_on(&self.other) {
            return Some((expr.clone(), Expr::zero()));
        }
        let (inner, is_even) = (kernels(expr, &self.other), Cell::new(true));
        let even = |part: &Expr| match self.split(part) {
            Some((even, odd)) if odd.is_zero() => even,
            _ => {
                is_even.set(false);
                part.clone()
            }
        };
        let expr = expr.replace(|node| inner.contains(node).then(|| node.map_children(even)));
        if !is_even.get() {
            return None;
        }
        let relation = self.other.powi(2) - &self.square;
        let ring = Fractions::holding(&[self.u.clone(), self.other.clone()], [&expr, &relation]);
        let parts = modulo(&ring.fraction(&expr)?, 1, ring.fraction(&relation)?.numerator())?;
        Some((ring.value(&parts.coefficient(0)), ring.value(&parts.coefficient(1))))
    }

    fn converted(&self, f: &Expr, x: &Expr) -> Option<Converted> {
        let (mut inside, mut whole) = (Vec::new(), vec![self.slope.clone()]);
        // Powers of odd bases, what stands for them, and the power of `other` that they hold.
        let (mut actual, mut formal, mut power) = (Vec::new(), Vec::new(), Expr::zero());
        for factor in f.factors() {
            let (base, exponent) = factor.as_power();
            if exponent.as_integer().is_some() || exponent.depends_on(x) {
                whole.push(self.enter(&factor, x));
                continue;
            }
            match self.split(&self.enter(base, x))? {
                (even, odd) if odd.is_zero() => inside.push(even.pow(exponent)),
                (even, odd) if even.is_zero() => {
                    formal.push(odd.pow(exponent));
                    power += exponent;
                    actual.push(factor.clone());
                }
                _ => return None,
            }
        }
        match self.split(&Expr::product(whole))? {
            (even, odd) if odd.is_zero() => inside.push(even),
            (even, odd) if even.is_zero() => {
                inside.push(odd);
                power = power + 1;
                actual.push(self.values[1].clone());
            }
            _ => return None,
        }
        let half = power / 2;
        let (base, sign) = self.square.as_power();
        let factors =
            match (as_radical(&self.square.pow(&half)).is_some(), *base == 1 - self.u.powi(2)) {
                (true, true) => vec![1 - &self.u, 1 + &self.u],
                _ => vec![base.clone()],
            };
        let formal =
            Expr::product(formal.into_iter().chain(factors.iter().map(|b| b.pow(&(sign * &half)))));
        let outside = (!actual.is_empty()).then(|| (Expr::product(actual), self.back(&formal)));
        Some(Converted { integrand: Expr::product(inside) * formal, outside })
    }
}
