//! The incomplete beta function, which is the integral of `z^(s - 1) * (1 - z)^(r - 1)`.

use caracas_algebra::{distribute, factor};
use caracas_expr::{Domain, Expr, Function};
use caracas_pattern::slope;
use caracas_poly::RationalFunction;

use super::poles::simple_poles;

use crate::constants::simplest;
use crate::exponential::{in_exponential, log_derivative};
use crate::fractions::Fractions;
use crate::powers::split_exactly;
use crate::reduction::{Reduced, reduce};
use crate::search::{Search, Solution};
use crate::shape::{grouped, is_exponential, is_rational};
use crate::step::Rule;

/// An antiderivative of `z^(s - 1) * (1 - z)^(r - 1)` by `z`.
fn beta(s: &Expr, r: &Expr, z: &Expr) -> Option<Expr> {
    let is_pole = |order: &Expr| order.is(Domain::INTEGER) && (-order).is(Domain::NONNEGATIVE);
    let from_zero =
        |a: &Expr, b: &Expr, z| Function::Betainc.call([a.clone(), b.clone(), 0.into(), z]);
    match (is_pole(s), is_pole(r)) {
        (false, _) => Some(from_zero(s, r, z.clone())),
        (true, false) => Some(-from_zero(r, s, 1 - z)),
        (true, true) => None,
    }
}

/// `t^m * (a + b*t^n)^p` for a linear `t`.
pub fn of_binomial(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let result = match &bases_by_exponent(f, x)?[..] {
        [(p, base)] => {
            lines(base, x).iter().find_map(|t| binomial(search, f, t, &0.into(), base, p))
        }
        [first, second] => {
            let mut orders = [(first, second), (second, first)];
            orders.sort_by_key(|((_, line), _)| line.size());
            orders.into_iter().find_map(|((m, t), (p, base))| binomial(search, f, t, m, base, p))
        }
        _ => None,
    };
    search.checked(f, Solution::direct(Rule::SpecialFunction, result?))
}

/// Each exponent that a factor of `f` has, with the product of the factors that have it.
fn bases_by_exponent(f: &Expr, x: &Expr) -> Option<Vec<(Expr, Expr)>> {
    let mut powers = Vec::new();
    for (base, exponent) in f.symbolic_factors().iter().map(Expr::as_power) {
        let product = if is_rational(base, x) { factor(base) } else { base.clone() };
        let parts = product.symbolic_factors().iter().filter(|part| part.depends_on(x));
        powers
            .extend(parts.map(Expr::as_power).map(|(own, count)| (own.clone(), count * exponent)));
    }
    let mut groups: Vec<(Expr, Expr)> = Vec::new();
    for (base, exponent) in grouped(powers) {
        match groups.iter_mut().find(|group| group.0 == exponent) {
            _ if exponent.depends_on(x) => return None,
            // `x*(1 - x)` is no binomial, and each of its factors is one.
            Some(group) if base != *x && group.1 != *x => group.1 = &group.1 * base,
            _ => groups.push((exponent, base)),
        }
    }
    Some(groups)
}

/// The linear polynomials in which a sum may be a binomial.
fn lines(sum: &Expr, x: &Expr) -> Vec<Expr> {
    let center = Some(distribute(sum).derivative(x)).filter(|line| slope(line, x).is_some());
    let center = center.map(|line| x + simplest(&(line.at(x, &0.into()) / line.derivative(x))));
    [x.clone()].into_iter().chain(center).collect()
}

fn binomial(search: &Search, f: &Expr, t: &Expr, m: &Expr, base: &Expr, p: &Expr) -> Option<Expr> {
    let (x, u) = (&search.x, search.fresh());
    let slope = slope(t, x)?;
    let in_u = distribute(&base.at(x, &((&u - t.at(x, &0.into())) / &slope)));
    let (a, varying) = in_u.split_terms(&u);
    let terms =
        grouped(varying.terms().iter().map(|term| term.split_factors(&u)).map(|(c, k)| (k, c)));
    let terms: Vec<_> = terms.into_iter().filter(|(_, c)| !simplest(c).is_zero()).collect();
    let [(power, b)] = &terms[..] else { return None };
    let n = Some(power.as_power().1).filter(|n| *power.as_power().0 == u && !n.depends_on(&u))?;
    let (z, s) =
        ((!a.is_zero()).then(|| simplest(&(-b / a)) * t.pow(n))?, simplest(&((m + 1) / n)));
    let model = z.pow(&s) * (1 - &z).pow(p) / t;
    let factor = split_exactly(&search.samples.branch_factor(f, &model), x, &search.samples);
    Some(factor * beta(&s, &(p + 1), &z)? / (n * slope))
}

/// An exponential times a rational function of another, which may be imaginary.
pub fn of_exponentials(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, t) = (&search.x, search.fresh());
    let (growth, rest) = f.partition_factors(|factor| is_exponential(factor, x));
    let (g, value, rate) = in_exponential(&rest, x, &t)?;
    let s = Some(log_derivative(&growth, x)? / &rate).filter(|s| !s.depends_on(x))?;
    let (ring, [fraction, exponent]) = Fractions::of(&t, [&(g / &t), &s])?;
    let log_derivative = exponent / RationalFunction::variable(ring.variables(), 0);
    let Reduced { integrated, remainder } = reduce(&fraction, &log_derivative)?;
    let mut terms = vec![ring.value(&integrated).at(&t, &value)];
    for (pole, residue) in simple_poles(&ring, &remainder)? {
        let z = &value / pole;
        terms.push(-residue * z.pow(&-&s) * beta(&(&s + 1), &0.into(), &z)?);
    }
    search.checked(f, Solution::direct(Rule::SpecialFunction, growth * Expr::sum(terms) / rate))
}
