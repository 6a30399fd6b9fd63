//! A summand as a sum of terms `scale * weight(k) * ratio^k * gammas(k) * rest(k)`.
//!
//! Terms whose quotient is a rational function of the index are similar, and are merged, since their
//! sum may have a closed form, or converge, when they do not.

use caracas_algebra::{Ring, cancel, distribute, gamma_arguments};
use caracas_expr::Function::{self, Cosh, Factorial2, Gamma, RisingFactorial, Sinh};
use caracas_expr::{Domain, Expr};

use crate::range::Range;

/// Gamma functions with a steeper argument, or a higher power, are not taken apart.
const STEEPEST: i64 = 12;
/// Gamma functions whose arguments lie further apart are taken to be unrelated.
const LONGEST_SHIFT: i64 = 64;

/// `gamma(slope*k + offset)^power`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GammaFactor {
    pub slope: i64,
    pub offset: Expr,
    pub power: i64,
}

impl GammaFactor {
    pub fn argument(&self, place: &Expr) -> Expr {
        place * self.slope + &self.offset
    }
}

#[derive(Clone, Debug)]
pub(crate) struct HypergeometricTerm {
    /// Free of the index.
    pub scale: Expr,
    /// A rational function of the index.
    pub weight: Expr,
    pub ratio: Expr,
    /// Factorials and their kin as they were written, which have values where gamma has poles.
    pub factorials: Expr,
    /// The same up to a constant factor and a geometric one.
    pub gammas: Vec<GammaFactor>,
    /// The ratio of that geometric factor.
    pub hidden_ratio: Expr,
    pub rest: Expr,
}

impl HypergeometricTerm {
    /// A product, taken apart.
    pub fn of(product: &Expr, range: &Range) -> HypergeometricTerm {
        let one = Expr::one;
        let (scale, varying) = product.split_factors(&range.index);
        let mut term = HypergeometricTerm {
            scale,
            weight: one(),
            ratio: one(),
            factorials: one(),
            gammas: Vec::new(),
            hidden_ratio: one(),
            rest: one(),
        };
        for factor in varying.symbolic_factors() {
            if is_rational(factor, &range.index) {
                term.weight = &term.weight * factor;
            } else if term
                .take_power(factor, range)
                .or_else(|| term.take_factorial(factor, range))
                .is_none()
            {
                term.rest = &term.rest * factor;
            }
        }
        term.gammas.retain(|gamma| gamma.power != 0);
        if term.gammas.is_empty() {
            term.scale = &term.scale * range.at(&term.factorials, &range.lower)
                / term.hidden_ratio.pow(&range.lower);
            term.ratio = &term.ratio * std::mem::replace(&mut term.hidden_ratio, one());
            term.factorials = one();
        }
        term
    }

    fn take_power(&mut self, factor: &Expr, range: &Range) -> Option<()> {
        let (base, exponent) = factor.as_power();
        if base.depends_on(&range.index) {
            // `(c^k)^e` is `(c^e)^k` when `c` is positive.
            let (inner, first) = base.as_power();
            let is_plain = base != inner && range.facts.is_positive(inner);
            return is_plain.then(|| self.take_power(&inner.pow(&(first * exponent)), range))?;
        }
        let (slope, intercept) = range.linear(exponent).filter(|_| !base.is_zero())?;
        self.ratio = &self.ratio * base.pow(&slope);
        self.scale = &self.scale * base.pow(&intercept);
        Some(())
    }

    fn take_factorial(&mut self, factor: &Expr, range: &Range) -> Option<()> {
        let (base, exponent) = factor.as_power();
        let power = exponent.to_i64().filter(|power| power.abs() <= STEEPEST)?;
        let (function, args) = base.as_call()?;
        let (arguments, ratio) = gamma_factors(function, args, range)?;
        let mut found = Vec::new();
        for (argument, sign) in arguments.iter().filter(|(z, _)| z.depends_on(&range.index)) {
            let (slope, offset) = range.linear(argument)?;
            let slope = slope.to_i64().filter(|slope| slope.abs() <= STEEPEST)?;
            found.push(GammaFactor { slope, offset, power: sign * power });
        }
        for gamma in found {
            match self
                .gammas
                .iter_mut()
                .find(|own| own.slope == gamma.slope && own.offset == gamma.offset)
            {
                Some(own) => own.power += gamma.power,
                None => self.gammas.push(gamma),
            }
        }
        self.hidden_ratio = &self.hidden_ratio * ratio.powi(power);
        self.factorials = &self.factorials * factor;
        Some(())
    }

    /// The term without its scale and weight.
    pub fn kernel(&self, place: &Expr, range: &Range) -> Expr {
        power_of(&self.ratio, place) * range.at(&(&self.factorials * &self.rest), place)
    }

    pub fn value(&self, range: &Range) -> Expr {
        &self.scale * &self.weight * self.kernel(&range.index, range)
    }

    fn is_like(&self, other: &HypergeometricTerm) -> bool {
        self.rest == other.rest
            && self.factorials == other.factorials
            && cancel(&(&self.ratio - &other.ratio)).is_zero()
    }
}

/// The arguments of the gamma functions above (1) and below (-1) that make up a call, and the ratio
/// of a geometric factor that goes with them.
fn gamma_factors(
    function: Function,
    args: &[Expr],
    range: &Range,
) -> Option<(Vec<(Expr, i64)>, Expr)> {
    if let (Factorial2, [n]) = (function, args) {
        let slope = range.linear(n)?.0 / 2;
        return Some((vec![(n / 2 + 1, 1)], Expr::from(2).pow(&slope)));
    }
    Some((gamma_arguments(function, args)?, Expr::one()))
}

/// `base^exponent` for a whole exponent, which may go to each factor of the base.
pub(crate) fn power_of(base: &Expr, exponent: &Expr) -> Expr {
    let (coefficient, rest) = base.split_coefficient();
    if rest.symbolic_factors().len() < 2 && rest.as_power().1.is_one() {
        return base.pow(exponent);
    }
    let powers = rest.symbolic_factors().iter().map(|factor| match factor.as_power() {
        (inner, first) if first.as_integer().is_some() || factor.as_exp().is_some() => {
            inner.pow(&distribute(&(first * exponent)))
        }
        _ => factor.pow(exponent),
    });
    Expr::product(powers) * Expr::from(coefficient).pow(exponent)
}

pub(crate) fn is_rational(expr: &Expr, index: &Expr) -> bool {
    match expr.as_power() {
        _ if !expr.depends_on(index) || expr.as_symbol().is_some() => true,
        _ if expr.is_sum() || expr.is_product() => {
            expr.children().all(|part| is_rational(part, index))
        }
        (base, exponent) => {
            base != expr && exponent.as_integer().is_some() && is_rational(base, index)
        }
    }
}

/// The summand as terms of which no two are similar.
pub(crate) fn similar_terms(body: &Expr, range: &Range) -> Option<Vec<HypergeometricTerm>> {
    let mut terms: Vec<HypergeometricTerm> = Vec::new();
    for product in products(&with_exponentials(body, range), &range.index) {
        let term = HypergeometricTerm::of(&product, range);
        let merged = terms.iter_mut().find_map(|own| Some((quotient(&term, own, range)?, own)));
        match merged {
            Some((quotient, own)) => own.weight = &own.weight + term.weight * quotient,
            None => terms.push(term),
        }
    }
    for term in &mut terms {
        if term.weight.is_sum() && cancel(&term.weight).is_zero() {
            term.weight = Expr::zero();
        }
    }
    terms.retain(|term| !term.weight.is_zero());
    terms.iter().all(|term| !term.scale.has_non_finite()).then_some(terms)
}

/// The quotient of two terms without their weights, if it is rational.
fn quotient(term: &HypergeometricTerm, other: &HypergeometricTerm, range: &Range) -> Option<Expr> {
    let scales = &term.scale / &other.scale;
    if term.is_like(other) {
        return Some(scales);
    }
    let bare =
        |term: &HypergeometricTerm| HypergeometricTerm { factorials: Expr::one(), ..term.clone() };
    if term.gammas.is_empty() || other.gammas.is_empty() || !bare(term).is_like(&bare(other)) {
        return None;
    }
    let factorials = aligned_gammas(&(&term.factorials / &other.factorials))?;
    let ring = Ring::with_leading(std::slice::from_ref(&range.index), [&factorials]);
    // The merged weight must have no pole where the kernel has a zero.
    let is_regular = crate::poles::check(&factorials, range).is_ok();
    (ring.is_rational_in_leading() && is_regular).then(|| scales * factorials)
}

/// A product of factorials as gamma functions, of which those that differ by a shift have cancelled.
fn aligned_gammas(product: &Expr) -> Option<Expr> {
    let mut classes: Vec<Expr> = Vec::new();
    let mut factors = Vec::new();
    for factor in product.factors() {
        let (base, exponent) = factor.as_power();
        let (function, args) = base.as_call()?;
        for (argument, sign) in gamma_arguments(function, args)? {
            if argument.is(Domain::INTEGER & Domain::NONPOSITIVE) {
                return None;
            }
            let shift =
                |start: &Expr| (&argument - start).to_i64().filter(|n| n.abs() <= LONGEST_SHIFT);
            if !classes.iter().any(|start| shift(start).is_some()) {
                classes.push(argument.clone());
            }
            let (start, shift) = classes.iter().find_map(|start| Some((start, shift(start)?)))?;
            let value = Gamma.of(start) * RisingFactorial.call([start.clone(), shift.into()]);
            factors.push(value.pow(&(exponent * sign)));
        }
    }
    Some(Expr::product(factors))
}

/// Hyperbolic functions of the index as exponentials, which are geometric.
fn with_exponentials(body: &Expr, range: &Range) -> Expr {
    body.rewrite(|node| match node.as_call()? {
        (function @ (Sinh | Cosh), [x]) if range.linear(x).is_some() => {
            Some((x.exp() + (-x).exp() * if function == Sinh { -1 } else { 1 }) / 2)
        }
        _ => None,
    })
}

/// Multiplies out as far as is needed to leave only rational functions as sums.
fn products(expr: &Expr, index: &Expr) -> Vec<Expr> {
    let crossed = |left: Vec<Expr>, right: &[Expr]| {
        Expr::sum(left.iter().flat_map(|a| right.iter().map(move |b| a * b))).terms()
    };
    let (base, exponent) = expr.as_power();
    match exponent.to_i64() {
        _ if is_rational(expr, index) => vec![expr.clone()],
        _ if expr.is_sum() => expr.terms().iter().flat_map(|term| products(term, index)).collect(),
        _ if expr.is_product() => expr
            .factors()
            .iter()
            .fold(vec![Expr::one()], |all, factor| crossed(all, &products(factor, index))),
        Some(power @ 2..) if base.is_sum() => {
            let parts = products(base, index);
            (0..power).fold(vec![Expr::one()], |all, _| crossed(all, &parts))
        }
        _ => vec![expr.clone()],
    }
}
