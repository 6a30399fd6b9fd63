//! Square roots: clearing them from denominators by conjugates, and denesting them.
//!
//! `sqrt(a + b*sqrt(c))` is `sqrt((a + d)/2) ± sqrt((a - d)/2)` with `d = sqrt(a^2 - b^2*c)`.
//! That is a gain when `d` lies in the field of `a`, `b` and `c`.

use std::cmp::Reverse;

use caracas_algebra::{Ring, distribute, factor_terms, is_zero};
use caracas_expr::{Constant, Domain, Expr, Kind};
use caracas_poly::{Poly, RationalFunction};
use caracas_runtime::budget::{MILLISECOND, attempt, spend};

use crate::constants::checked;
use crate::parts::{at_each_level, kernels, map_kernels, whole_power};
use crate::rational::{factors_in, polished, rational_form, with_factors};
use crate::size::shortest;

/// Each root in a denominator doubles its conjugates.
const MOST_ROOTS: usize = 5;
const DENESTING_EFFORT: u64 = 50 * MILLISECOND;

/// Clears square roots and `I` from the sums in denominators.
pub fn radsimp(expr: &Expr) -> Expr {
    let cleared = |term: &Expr| {
        let is_irrational = |factor: &Expr| {
            let below = whole_power(factor).filter(|(_, count)| *count < 0);
            below.is_some_and(|(base, _)| kernels(base).iter().any(is_square_root))
        };
        term.symbolic_factors().iter().find(|factor| is_irrational(factor))?;
        let ring = Ring::of([term]);
        let [above, below] = rationalised(&ring, &ring.fraction(term)?, &square_roots(&ring))?
            .map(|part| ring.expr(&part));
        let [above, below] = if below.looks_negative() { [-above, -below] } else { [above, below] };
        Some(shortest(&above / &below, [factor_terms(&above) / factor_terms(&below)]))
    };
    at_each_level(expr, |level| {
        Expr::sum(level.terms().into_iter().map(|t| cleared(&t).unwrap_or(t)))
    })
}

/// Writes nested square roots of constants with less nesting, where that is possible.
pub fn sqrtdenest(expr: &Expr) -> Expr {
    expr.rewrite(denested_power)
}

fn is_square_root(expr: &Expr) -> bool {
    let exponent = expr.as_power().1.as_rational();
    expr.is_constant(Constant::I) || exponent.is_some_and(|e| e.denominator().to_i64() == Some(2))
}

/// The places of the ring's square roots, the outer ones first and those of symbols last.
fn square_roots(ring: &Ring) -> Vec<usize> {
    let generators = ring.generators();
    let mut places: Vec<_> =
        (0..generators.len()).filter(|&at| is_square_root(&generators[at])).collect();
    places.sort_by_key(|&place| (!is_related(ring, place), Reverse(generators[place].size())));
    places
}

fn is_related(ring: &Ring, place: usize) -> bool {
    ring.relations().iter().any(|(own, _)| *own == place)
}

/// The shortest form that conjugates and denesting give.
pub(crate) fn radical_form(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    kernels.iter().find(|kernel| is_square_root(kernel))?;
    let flat = map_kernels(expr, denested_power);
    let mut forms = vec![];
    if flat != *expr {
        forms.push(rational_form(&flat));
    }
    let ring = Ring::of([&flat]);
    let radicands = kernels.iter().filter(|kernel| is_square_root(kernel)).map(|k| k.as_power().0);
    let familiar: Vec<_> = radicands
        .filter(|base| base.is_sum())
        .filter_map(|base| with_factors(&ring, base))
        .collect();
    for fraction in rationalised_forms(&ring, &ring.fraction(&flat)?, &square_roots(&ring)) {
        forms.push(polished(&factors_in(&ring, &fraction), &familiar));
        forms.push(distribute(&ring.quotient(&fraction)));
    }
    Some(shortest(expr.clone(), forms))
}

/// The fraction with the given square roots cleared from its denominator, and from its numerator,
/// where that adds no pole.
pub(crate) fn rationalised_forms(
    ring: &Ring,
    fraction: &RationalFunction,
    roots: &[usize],
) -> Vec<RationalFunction> {
    if fraction.is_zero() || fraction.denominator().is_constant() {
        return Vec::new();
    }
    let roots: Vec<usize> = roots.iter().copied().filter(|&root| is_related(ring, root)).collect();
    let cleared = |fraction: &RationalFunction| {
        roots.iter().find(|&&root| fraction.denominator().degree(root) > 0)?;
        let [above, below] = rationalised(ring, fraction, &roots)?;
        (!above.is_zero()).then(|| RationalFunction::new(above, below))
    };
    let forms = cleared(fraction).into_iter().chain(cleared(&fraction.recip()).map(|f| f.recip()));
    forms.filter(|form| !has_new_pole(ring, form.denominator(), fraction.denominator())).collect()
}

/// Whether the new denominator may vanish where the old one does not.
fn has_new_pole(ring: &Ring, new: &Poly, old: &Poly) -> bool {
    // A root vanishes together with its radicand.
    let lowest = old.lowest_degrees();
    let roots = ring.relations().iter().filter(|(root, _)| lowest[*root] > 0);
    let known =
        roots.fold(old.clone(), |all, (root, relation)| all * relation.coefficient(*root, 0));
    let mut rest = new.clone();
    loop {
        let (shared, cofactor, _) = rest.gcd_cofactors(&known);
        if shared.is_constant() {
            return !ring.expr(&rest).is(Domain::NONZERO);
        }
        rest = cofactor;
    }
}

/// The numerator and the denominator, multiplied by the denominator's conjugates, unless one of
/// those may be 0.
fn rationalised(ring: &Ring, fraction: &RationalFunction, roots: &[usize]) -> Option<[Poly; 2]> {
    let (mut parts, mut steps) = (<[Poly; 2]>::from(fraction.clone().into_parts()), 0);
    for &root in roots {
        let conjugate = parts[1].substitute(root, &-Poly::variable(ring.variables(), root));
        if conjugate == parts[1] {
            continue;
        }
        steps += 1;
        if steps > MOST_ROOTS {
            return None;
        }
        parts = parts.map(|part| part * &conjugate);
        if is_related(ring, root) {
            let [above, below] = parts.map(|part| ring.reduce(part.into()));
            parts = (above? / below.filter(|below| !below.is_zero())?).into_parts().into();
        }
    }
    // The ring does not know every relation among its generators.
    (parts[1].len() == 1 || is_zero(&ring.expr(&parts[1])) == Some(false)).then_some(parts)
}

fn denested_power(power: &Expr) -> Option<Expr> {
    let Kind::Power(base, exponent) = power.kind() else { return None };
    if !is_square_root(power) || !base.is_numeric() || depth(base) == 0 || base.has_float() {
        return None;
    }
    let root = attempt(DENESTING_EFFORT, || denested_root(&distribute(base)))?;
    (depth(&root) <= depth(base)).then(|| checked(power, root.pow(&(2 * exponent))))
}

/// How deeply roots are nested.
fn depth(expr: &Expr) -> usize {
    let own = |kernel: &Expr| match kernel.kind() {
        Kind::Power(base, exponent) if exponent.as_rational().is_some() => 1 + depth(base),
        _ => 0,
    };
    kernels(expr).iter().map(own).max().unwrap_or(0)
}

/// The square root of an expanded constant, nested as little as can be found.
fn denested_root(radicand: &Expr) -> Expr {
    spend(1000);
    if radicand.is(Domain::NEGATIVE) {
        return Expr::i() * denested_root(&-radicand);
    }
    let ring = Ring::of([radicand]);
    let found = (radicand.is_sum() && radicand.is(Domain::POSITIVE)).then(|| {
        let fraction = ring.fraction(radicand).filter(|f| f.denominator().is_constant())?;
        let place = *square_roots(&ring).first()?;
        let root = &ring.generators()[place];
        // No relation lowers the powers of a root such as `sqrt(pi)`, so all of them take part.
        let part = |parity| {
            let coefficients = fraction.numerator().coefficients(place);
            let terms = coefficients.iter().skip(parity).step_by(2).zip(0..);
            let sum = Expr::sum(terms.map(|(c, k)| ring.expr(c) * root.powi(2 * k)));
            distribute(&(sum / ring.expr(fraction.denominator())))
        };
        let (a, b) = (part(0), part(1));
        split_root(&a, &distribute(&(&b * root)), depth(radicand)).or_else(|| {
            let scaled = split_root(
                &distribute(&(b * root.powi(2))),
                &distribute(&(a * root)),
                depth(radicand),
            )?;
            Some(distribute(&(scaled / root.sqrt())))
        })
    });
    found.flatten().unwrap_or_else(|| radicand.sqrt())
}

/// `sqrt(a + surd)` as a sum of two roots, each nested no deeper than `limit`.
fn split_root(a: &Expr, surd: &Expr, limit: usize) -> Option<Expr> {
    let norm = distribute(&(a.powi(2) - surd.powi(2)));
    let sign = i64::from(surd.known_sign()?);
    let gap =
        (a.is(Domain::POSITIVE) && norm.is(Domain::POSITIVE)).then(|| denested_root(&norm))?;
    let known = Ring::of([a, &norm]);
    known.fraction(&gap)?;
    let half = |value: Expr| denested_root(&distribute(&(value / 2)));
    let root = half(a + &gap) + sign * half(a - gap);
    (depth(&root) <= limit).then_some(root)
}
