//! A normal form for roots, logarithms and moduli.
//!
//! A positive factor leaves any of them without crossing the branch cut. So the argument is
//! factored, and only its sign and the factors of unknown direction stay inside.

use caracas_expr::Function::{Abs, Arg, Heaviside, Log, Max, Min, Sign};
use caracas_expr::{Domain, Expr, Form, Kind};

use crate::factor;

/// The same value, with all that has a known sign taken out of the functions that have branches.
pub(super) fn with_signs_outside(expr: &Expr) -> Expr {
    expr.rewrite(|node| match node.kind() {
        Kind::Power(base, exponent) if exponent.as_integer().is_none() && !base.is_zero() => {
            let (positive, rest) = polar_factors(base);
            let powers = positive.iter().map(|(base, count)| base.pow(&(count * exponent)));
            Some(Expr::product(powers) * rest.pow(exponent))
        }
        Kind::Call(Log, args) => {
            let (positive, rest) = polar_factors(&args[0]);
            Some(Expr::sum(positive.iter().map(|(base, count)| count * base.log())) + rest.log())
        }
        Kind::Call(Arg, args) => Some(Arg.of(&polar_factors(&args[0]).1)),
        Kind::Call(function @ (Abs | Sign), args) => Some(Expr::product(
            powers_in(&args[0]).map(|(base, count)| function.of(&base).pow(&count)),
        )),
        Kind::Call(Heaviside, args) => {
            Some(Heaviside.call([&[factor(&args[0])], &args[1..]].concat()))
        }
        Kind::Call(function @ (Max | Min), args) => {
            let (first, others) = (&args[0], function.call(args[1..].to_vec()));
            let gap = (first - &others).is(Domain::REAL).then(|| (first - &others).abs())?;
            let gap = with_signs_outside(&gap) * if *function == Max { 1 } else { -1 };
            Some((first + with_signs_outside(&others) + gap) / 2)
        }
        Kind::Form(Form::Relation(relation), sides) if !node.has_non_finite() => {
            Some(relation.between(&factor(&(&sides[0] - &sides[1])), &Expr::zero()))
        }
        _ => None,
    })
}

/// The irreducible factors, each with its whole exponent.
pub(super) fn powers_in(expr: &Expr) -> impl Iterator<Item = (Expr, Expr)> {
    factor(expr).factors().into_iter().map(|factor| match factor.as_power() {
        (base, count) if count.as_integer().is_some() => (base.clone(), count.clone()),
        _ => (factor, Expr::one()),
    })
}

/// Powers of bases that are not negative, and what is left of a product without them.
fn polar_factors(expr: &Expr) -> (Vec<(Expr, Expr)>, Expr) {
    let (mut positive, mut rest) = (Vec::new(), Vec::new());
    for (base, count) in powers_in(expr) {
        if base.is(Domain::NONNEGATIVE) {
            positive.push((base, count));
        } else if base.is(Domain::NONPOSITIVE) {
            rest.push(Expr::from(-1).pow(&count));
            positive.push((-base, count));
        } else if base.is(Domain::REAL) && count.is(Domain::EVEN) {
            positive.push((base.abs(), count));
        } else {
            rest.push(base.pow(&count));
        }
    }
    (positive, Expr::product(rest))
}
