//! Judging candidates: where a value can lie, and whether an equation holds there.

use std::f64::consts::PI;

use caracas_algebra::{Sampler, distribute, is_zero, looks_zero, together};
use caracas_arith::Random;
use caracas_assume::Facts;
use caracas_ball::{Ball, Complex};
use caracas_expr::{Domain, Evaluator, Expr, Form, Function, Kind};
use caracas_runtime::budget::{MILLISECOND, attempt};

const BITS: u32 = 256;
const POINTS: u64 = 9;
/// Parameters are sampled again at this many mixtures of scales.
const RESCALINGS: u64 = 6;
const SIGN_WORK: u64 = 20 * MILLISECOND;

pub(crate) fn depends_on_any(expr: &Expr, unknowns: &[Expr]) -> bool {
    unknowns.iter().any(|unknown| expr.depends_on(unknown))
}

/// Whether the expression is 0 for all values of its symbols, as far as can be told.
pub(crate) fn vanishes(expr: &Expr) -> bool {
    is_zero(expr).unwrap_or_else(|| looks_zero(expr))
}

/// False only if the value is certain to lie outside the domain.
pub(crate) fn may_lie_in(value: &Expr, domain: Domain) -> bool {
    let is_signed = !domain.meets(Domain::POSITIVE) || !domain.meets(Domain::NEGATIVE);
    Domain::COMPLEX.within(domain)
        || (value.domain().meets(domain)
            && place(value).meets(domain)
            && !(is_signed && has_signs(value, !domain)))
}

/// Whether the value is shown to be real, with one of these signs.
fn has_signs(value: &Expr, signs: Domain) -> bool {
    value.is(signs) || attempt(SIGN_WORK, || Facts::default().proves(value, signs)) == Some(true)
}

/// Where a value lies. This looks harder than [`Expr::domain`].
pub(crate) fn place(value: &Expr) -> Domain {
    let known = value.domain();
    let found = if value.is_numeric() {
        place_of_constant(value)
    } else {
        let product = together(value);
        let factors = product.factors();
        let places = factors.iter().map(place_of_factor);
        places.reduce(|a, b| a * b).map(|all| all & reach_of_root(&factors))
    };
    found.map(|found| found & known).filter(|both| *both != Domain::EMPTY).unwrap_or(known)
}

fn place_of_constant(value: &Expr) -> Option<Domain> {
    let is_clear = |value: &Complex| {
        [&value.re, &value.im].iter().all(|part| part.sign().is_some() || is_tiny(part))
    };
    let Complex { re, im } =
        sharpened(|bits| Evaluator::new(bits).value(value).filter(Complex::is_finite), is_clear)?;
    let sign = |part: &Ball| part.sign().or_else(|| is_tiny(part).then_some(0));
    Some(match (sign(&re)?, sign(&im)?) {
        (0, 0) if !vanishes(value) => Domain::REAL,
        (sign, 0) if re.floor().is_some() && !re.is_exact() => {
            Domain::with_sign(sign) & !Domain::INTEGER
        }
        (sign, 0) => Domain::with_sign(sign),
        (0, _) => Domain::IMAGINARY,
        _ => Domain::OFF_AXIS,
    })
}

/// A value at the first precision that settles it, or else at the highest. Large terms that cancel
/// need more bits.
fn sharpened(
    value: impl Fn(u32) -> Option<Complex>,
    is_settled: impl Fn(&Complex) -> bool,
) -> Option<Complex> {
    let first = value(BITS)?;
    Some([4 * BITS, 16 * BITS].into_iter().fold(first, |best, bits| {
        if is_settled(&best) { best } else { value(bits).unwrap_or(best) }
    }))
}

fn is_tiny(part: &Ball) -> bool {
    part.is_exact_zero() || part.upper().magnitude() < -i64::from(BITS / 2)
}

/// The sign of `P - N`, with positive `P` and `N`, is that of `P^2 - N^2`, which loses a root.
fn place_of_factor(factor: &Expr) -> Domain {
    if factor.is_numeric() {
        return place(factor);
    }
    if let Some(reach) =
        reach_of_inverse(factor).into_iter().chain(reach_of_lambert(factor)).reduce(|a, b| a & b)
    {
        return factor.domain() & reach;
    }
    let part = |sign| Expr::sum(factor.terms().into_iter().filter(|term| term.is(sign)));
    let (above, below) = (part(Domain::POSITIVE), part(Domain::NEGATIVE));
    let has_root = || factor.any(|node| *node.as_power().1 == Expr::ratio(1, 2));
    let squares = (factor.is_sum() && has_root() && &above + &below == *factor)
        .then(|| distribute(&(above.powi(2) - below.powi(2))));
    let sign = squares.and_then(|squares| squares.known_sign()).map(Domain::with_sign);
    sign.unwrap_or_else(|| factor.domain() & reach_of_surd(factor).unwrap_or(Domain::ANY))
}

/// A root `A + B*sqrt(D)` of a quadratic misses a half of the real line, if `A` and `B` agree in sign
/// or the product of both roots has a known sign. A principal root never points to the left.
fn reach_of_surd(factor: &Expr) -> Option<Domain> {
    let is_root = |part: &Expr| *part.as_power().1 == Expr::ratio(1, 2) && !part.is_numeric();
    let terms = factor.is_sum().then(|| factor.terms())?;
    let (surd, root) = terms.iter().find_map(|term| {
        Some((term, term.symbolic_factors().iter().find(|part| is_root(part))?))
    })?;
    let side = |value: &Expr| {
        let halves = [Domain::NONNEGATIVE, Domain::NONPOSITIVE];
        halves.into_iter().find(|half| has_signs(value, *half))
    };
    let rational = factor - surd;
    let (a, b) = (side(&rational), side(&(surd / root)));
    let half = match a.is_some() && a == b {
        true => a,
        false => {
            match side(&attempt(SIGN_WORK, || distribute(&(rational.powi(2) - surd.powi(2))))?)? {
                Domain::NONPOSITIVE => b,
                _ => a,
            }
        }
    };
    Some(half? | !Domain::REAL)
}

/// Where an inverse function is real, its sign follows from its argument.
fn reach_of_inverse(factor: &Expr) -> Option<Domain> {
    use Function::*;
    let like = match factor.as_call()? {
        (Asin | Atan | Asinh | Atanh | Erfinv | LambertW, [u]) => u.clone(),
        (Log, [u]) => u - 1,
        (Erfcinv, [u]) => 1 - u,
        (Acos | Acosh, _) => return Some(!Domain::NEGATIVE),
        _ => return None,
    };
    let missed =
        [Domain::POSITIVE, Domain::NEGATIVE].into_iter().filter(|half| !may_lie_in(&like, *half));
    Some(missed.fold(Domain::ANY, |reach, half| reach & !half))
}

/// Where it is real, Lambert's W is at least -1 on the principal branch, and at most -1 on the other.
fn reach_of_lambert(factor: &Expr) -> Option<Domain> {
    let (constant, rest) = factor.split_constant();
    let (scale, call) = rest.split_coefficient();
    let (Function::LambertW, args) = call.as_call()? else { return None };
    let side = if args.len() == 1 { 1 } else { -1 } * Expr::from(scale.clone()).known_sign()?;
    let at_branch_point = Expr::from(constant) - Expr::from(scale);
    (at_branch_point.known_sign()? != -side).then(|| !Domain::with_sign(-side))
}

/// A principal root lies in a sector, so a constant multiple may miss a half of the real line.
fn reach_of_root(factors: &[Expr]) -> Domain {
    let (constants, others): (Vec<_>, Vec<_>) =
        factors.iter().filter(|f| !f.is(Domain::POSITIVE)).cloned().partition(Expr::is_numeric);
    let [root] = &others[..] else { return Domain::ANY };
    let width = root.as_power().1.as_number().map(|exponent| exponent.to_f64().abs() * PI + 1e-9);
    let constant = Evaluator::new(64).value(&Expr::product(constants));
    let (Some(width), Some(constant)) = (width, constant) else { return Domain::ANY };
    let angle = constant.im.to_f64().atan2(constant.re.to_f64()).abs();
    [(angle, Domain::POSITIVE), (PI - angle, Domain::NEGATIVE)]
        .into_iter()
        .filter(|(distance, _)| *distance > width)
        .fold(Domain::ANY, |reach, (_, half)| reach & !half)
}

/// A condition with all the comparisons settled that can be. An order between values that are not
/// real is false.
pub(crate) fn settle(condition: &Expr) -> Expr {
    condition.rewrite(|node| {
        let Kind::Form(Form::Relation(relation), sides) = node.kind() else { return None };
        let difference = distribute(&(&sides[0] - &sides[1]));
        let place = if vanishes(&difference) { Domain::ZERO } else { place(&difference) };
        let can_be = |sign: &i32| place.meets(Domain::with_sign(*sign));
        let (holding, failing): (Vec<i32>, Vec<i32>) =
            (-1..=1).filter(can_be).partition(|sign| relation.holds_for(*sign));
        let is_inequation = relation.holds_for(-1) && relation.holds_for(1);
        Some(match (holding.is_empty(), failing.is_empty()) {
            (_, true) if is_inequation => Expr::truth(true),
            (true, _) if !is_inequation => Expr::truth(false),
            (_, true) if place.within(Domain::REAL) => Expr::truth(true),
            _ => relation.between(&difference, &Expr::zero()),
        })
    })
}

/// What is known of some expressions being 0 together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// They are, at least for a range of the parameters.
    Holds,
    /// They never are.
    Fails,
    /// They were not for any of the parameters that were tried.
    Unconfirmed,
    /// They could not be evaluated.
    Unknown,
}

pub(crate) fn judge(residuals: &[Expr]) -> Verdict {
    if residuals.iter().any(|residual| residual.has_non_finite() || residual.is(Domain::NONZERO)) {
        return Verdict::Fails;
    }
    let mut random = Random::new(0);
    let mixture = Expr::sum(residuals.iter().map(|r| r * Expr::ratio(random.range(500, 999), 503)));
    if mixture.is_zero() {
        return Verdict::Holds;
    }
    let parameters = mixture.free_symbols();
    let (unscaled, mut has_value) = (Sampler::new(&mixture), false);
    for round in 0..=if parameters.is_empty() { 0 } else { RESCALINGS } {
        let sampler = unscaled.scaled(|symbol| {
            let least = if symbol.is(Domain::INTEGER) { 0 } else { -1 };
            if round == 0 { 0 } else { 6 * random.range(least, 2) as i32 }
        });
        let is_small = |value: &Complex| is_tiny(&value.re) && is_tiny(&value.im);
        // Without parameters one value decides, so a zero must stand up to more bits.
        let least = if parameters.is_empty() { 4 * BITS } else { BITS };
        for point in 0..sampler.points(POINTS) {
            let value = |bits: u32| sampler.value(point, bits.max(least));
            let is_settled = |value: &Complex| {
                !value.contains_zero() || is_small(value) || !parameters.is_empty()
            };
            match sharpened(value, is_settled) {
                Some(value) if !value.contains_zero() => has_value = true,
                Some(value) if is_small(&value) => return Verdict::Holds,
                _ => {}
            }
        }
    }
    match (has_value, parameters.is_empty()) {
        (true, true) => Verdict::Fails,
        (true, false) => Verdict::Unconfirmed,
        _ if is_zero(&mixture) == Some(true) => Verdict::Holds,
        _ => Verdict::Unknown,
    }
}
