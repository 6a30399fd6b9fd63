//! Substitutions that are solved for `x`: `u` is a root, a logarithm, an inverse function or a
//! linear fraction, and `x` and `dx` are written in `u`.

use std::cmp::Reverse;

use caracas_arith::Integer;
use caracas_expr::functions::Inverse;
use caracas_expr::{Expr, Function, Function::*, Kind};
use caracas_pattern::slope;

use crate::fractions::{Fractions, parts, with_short_fractions};
use crate::search::{Search, Solution};
use crate::shape::{
    as_radical, has_plain_factor, has_simple_radicals, is_inverse, is_rational, is_single_term,
    kernels, radicals,
};
use crate::{powers, trigonometric};

const MOST_CANDIDATES: usize = 4;

/// `u = (a*x + b)^(1/n)`, when all the innermost radicals have that base.
pub fn of_linear_radical(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let radicals = radicals(f, x);
    let mut bases =
        radicals.iter().map(|radical| radical.as_power().0).filter(|b| is_rational(b, x));
    let base = bases.next().filter(|base| slope(base, x).is_some())?;
    let is_simple = has_simple_radicals(f, x);
    // Parts do better with a power times a logarithm or an inverse function.
    if bases.any(|other| other != base) || (!is_simple && has_plain_factor(f, x)) {
        return None;
    }
    // Reduction does better with a multiple pole.
    let is_multiple_pole = |factor: &Expr| {
        factor.as_power().1.to_i64().is_some_and(|power| power < -1) && is_rational(factor, x)
    };
    if is_simple && f.symbolic_factors().iter().any(is_multiple_pole) {
        return None;
    }
    substitute(search, f, &root_of(base, &radicals)?)
}

/// The root of `base` of which all its radicals are whole powers.
fn root_of(base: &Expr, radicals: &[Expr]) -> Option<Expr> {
    let own = radicals.iter().filter_map(as_radical).filter(|(own, _)| *own == base);
    let degree = own.fold(Integer::ONE, |all, (_, exponent)| all.lcm(exponent.denominator()));
    Some(base.pow(&Expr::ratio(1, degree.to_i64()?)))
}

pub fn of_kernel(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    if is_single_term(f, x) {
        return None;
    }
    let radicals = radicals(f, x);
    let is_call = |node: &Expr| node.as_call().is_some_and(|(f, _)| inverse(f).is_some());
    let mut candidates = f.find(|node| is_call(node) && node.depends_on(x));
    candidates
        .extend(radicals.iter().filter_map(|radical| root_of(radical.as_power().0, &radicals)));
    let arguments = kernels(f, x).into_iter().filter(|kernel| as_radical(kernel).is_none());
    let arguments = arguments.filter_map(|kernel| kernel.children().last().cloned());
    candidates.extend(arguments.filter(|inner| is_rational(inner, x) && slope(inner, x).is_none()));
    candidates.retain(|candidate| solved(candidate, x, x).is_some());
    candidates.sort_by_key(|candidate| Reverse(candidate.size()));
    candidates.dedup();
    candidates.iter().take(MOST_CANDIDATES).find_map(|value| substitute(search, f, value))
}

pub fn substitute(search: &Search, f: &Expr, value: &Expr) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let x_in_u = solved(value, &u, x)?;
    let samples = search.samples.with(&u, value);
    let (base, unit) = value.as_power();
    let inner = base.as_call().map_or(base, |(_, args)| &args[0]);
    if !is_rational(inner, x) && !samples.agree(&x_in_u, x) {
        return None;
    }
    let g = f.transform(|node, recurse| match node.as_power() {
        _ if node == x && base != x => x_in_u.clone(),
        (own, exponent) if own == base && (exponent / unit).as_integer().is_some() => {
            u.pow(&(exponent / unit))
        }
        _ => node.map_children(recurse),
    });
    let g = with_short_fractions(&(g * x_in_u.derivative(&u)), &u);
    let g = trigonometric::without_roots_of_squares(&g, &u, &samples);
    let g = powers::split_exactly(&g, &u, &samples);
    search.substituted_with(&u, value, &g, |result| {
        let plain = match value.as_call() {
            Some((LambertW, _)) => result.at(&u.exp(), &(inner / &u)),
            Some((function, _)) if is_inverse(function) => {
                trigonometric::in_single_angles(result, &u)
            }
            _ => result.clone(),
        };
        plain.at(&u, value)
    })
}

/// How to undo a function that has a derivative.
fn inverse(function: Function) -> Option<fn(&Expr) -> Expr> {
    let Inverse::Left(inverse) = function.definition().inverse else { return None };
    (function != Conjugate).then_some(inverse)
}

/// The `x` for which `expr` equals `target`, by undoing one operation after another.
fn solved(expr: &Expr, target: &Expr, x: &Expr) -> Option<Expr> {
    if let Some((ring, [fraction])) = Fractions::of(x, [expr]) {
        let (above, below) = parts(&fraction);
        let [a, b] = [1, 0].map(|power| {
            ring.value(&above.coefficient(power)) - target * ring.value(&below.coefficient(power))
        });
        return (above.degree().max(below.degree()) == 1).then(|| -b / a);
    }
    let (inner, target) = match expr.kind() {
        Kind::Sum(_) => Some(expr.split_terms(x)).map(|(free, rest)| (rest, target - free))?,
        Kind::Product(_) => {
            Some(expr.split_factors(x)).map(|(free, rest)| (rest, target / free))?
        }
        Kind::Power(base, exponent) if !exponent.depends_on(x) => {
            (base.clone(), target.pow(&exponent.recip()))
        }
        Kind::Power(..) => (expr.as_exp()?.clone(), target.log()),
        Kind::Call(function, args) if args.len() == 1 => {
            (args[0].clone(), inverse(*function)?(target))
        }
        _ => return None,
    };
    (inner != *expr).then(|| solved(&inner, &target, x))?
}
