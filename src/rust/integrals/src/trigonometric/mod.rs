//! Trigonometric and hyperbolic functions, which share their methods: with `e = 1` for the first
//! and `e = -1` for the second, `cos^2 + e*sin^2 = 1`.

pub mod products;
pub mod substitutions;

use caracas_algebra::{Hints, coefficients, expand_with};
use caracas_expr::{Expr, Function, Function::*, from_sine_and_cosine};

use crate::fractions::{Fractions, modulo};
use crate::samples::Samples;
use crate::shape::{as_radical, is_hyperbolic, is_trigonometric};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Circular,
    Hyperbolic,
}

impl Family {
    /// The family and the argument of a call.
    pub fn of(expr: &Expr) -> Option<(Family, &Expr)> {
        match expr.as_call()? {
            (function, args) if is_trigonometric(function) => Some((Family::Circular, &args[0])),
            (function, args) if is_hyperbolic(function) => Some((Family::Hyperbolic, &args[0])),
            _ => None,
        }
    }

    /// The sine, the cosine and the tangent.
    pub fn functions(self) -> [Function; 3] {
        match self {
            Family::Circular => [Sin, Cos, Tan],
            Family::Hyperbolic => [Sinh, Cosh, Tanh],
        }
    }

    /// `e`.
    pub fn sign(self) -> i64 {
        if self == Family::Circular { 1 } else { -1 }
    }
}

/// The calls of either family that depend on `x`.
pub fn waves(expr: &Expr, x: &Expr) -> Vec<Expr> {
    expr.find(|node| Family::of(node).is_some() && node.depends_on(x))
}

/// Writes every call that depends on `x` with what `sines` gives for the sine and the cosine.
pub fn in_terms_of(expr: &Expr, x: &Expr, sines: impl Fn(Family, &Expr) -> [Expr; 2]) -> Expr {
    expr.rewrite(|node| {
        let (family, angle) = Family::of(node).filter(|_| node.depends_on(x))?;
        let [sine, cosine] = sines(family, angle);
        from_sine_and_cosine(node.as_call()?.0, sine, cosine)
    })
}

pub fn in_sines(expr: &Expr, x: &Expr) -> Expr {
    in_terms_of(expr, x, |family, angle| [0, 1].map(|place| family.functions()[place].of(angle)))
}

/// In sines and cosines, with sums and whole multiples of angles expanded.
pub fn in_single_angles(expr: &Expr, x: &Expr) -> Expr {
    in_terms_of(expr, x, |family, angle| {
        let hints = Hints { trig: true, ..Hints::NONE };
        [0, 1].map(|place| expand_with(&family.functions()[place].of(angle), hints))
    })
}

/// A form in which the Pythagorean identity has been used up.
pub fn normal_form(expr: &Expr, x: &Expr) -> Option<Expr> {
    let expr = in_single_angles(expr, x);
    let identities = identities(&expr, x);
    let parts = identities.iter().map(|(_, identity)| identity).chain([&expr]);
    let ring = Fractions::holding(std::slice::from_ref(x), parts);
    let mut fraction = ring.fraction(&expr)?;
    for (cosine, identity) in &identities {
        let place = ring.index_of(cosine)?;
        fraction =
            modulo(&fraction, place, ring.fraction(identity)?.numerator())?.to_fraction(place);
    }
    Some(ring.value(&fraction))
}

/// For each angle, its cosine and `cos^2 + e*sin^2 - 1`.
pub fn identities(expr: &Expr, x: &Expr) -> Vec<(Expr, Expr)> {
    let mut found = Vec::new();
    for (family, angle) in waves(expr, x).iter().filter_map(Family::of) {
        let [sine, cosine, _] = family.functions().map(|function| function.of(angle));
        let pair = (cosine.clone(), cosine.powi(2) + family.sign() * sine.powi(2) - 1);
        if !found.contains(&pair) {
            found.push(pair);
        }
    }
    found
}

/// Takes the roots of such radicands as `1 - sin(x)^2`. Where the sign of the root varies, it stays
/// as `sqrt(cos(x)^2)`.
pub fn without_roots_of_squares(expr: &Expr, x: &Expr, samples: &Samples) -> Expr {
    expr.rewrite(|node| {
        let (base, exponent) = as_radical(node).filter(|(base, _)| base.is_sum())?;
        let (family, angle) = Family::of(waves(base, x).first()?).map(|(f, a)| (f, a.clone()))?;
        let [sine, cosine, _] = family.functions().map(|function| function.of(&angle));
        let roots = [&sine / &cosine, sine, cosine];
        let mut roots = roots.iter().flat_map(|root| [root.clone(), root.recip()]);
        let root = roots.find(|root| samples.looks_constant(&(base / root.powi(2))))?;
        let scale = normal_form(&(base / root.powi(2)), x).filter(|c| !c.depends_on(x))?;
        let exponent = Expr::from(exponent.clone());
        let formal = scale.pow(&exponent) * root.pow(&(2 * &exponent));
        let factor = samples.branch_factor(node, &formal);
        Some(if factor.is_numeric() {
            factor * formal
        } else {
            (scale * root.powi(2)).pow(&exponent)
        })
    })
}

/// The logarithm of `tan(u)^2 + 1`, of `tanh(u) + 1` and of their like, but for a constant.
pub fn logarithm_of_norm(sum: &Expr) -> Option<Expr> {
    let (constant, rest) = sum.split_constant();
    let rest = (!constant.is_zero()).then(|| rest / Expr::from(constant))?;
    let (sign, power) = rest.split_coefficient();
    let (function, args) = power.as_power().0.as_call()?;
    let (u, sign) = (&args[0], sign.to_i64()?);
    Some(match (function, power.as_power().1.to_i64()?, sign) {
        (Tan, 2, 1) => -2 * u.cos().log(),
        (Cot, 2, 1) => -2 * u.sin().log(),
        (Tanh, 2, -1) => -2 * u.cosh().log(),
        (Coth, 2, -1) => -2 * u.sinh().log(),
        (Tanh, 1, -1 | 1) => sign * u - u.cosh().log(),
        (Coth, 1, -1 | 1) => sign * u - u.sinh().log(),
        _ => return None,
    })
}

/// Writes each term `c*log(p(tan(u)))` with a polynomial in the sine and cosine.
pub fn with_homogeneous_logarithms(sum: &Expr, x: &Expr) -> Expr {
    let homogeneous = |term: &Expr| {
        let (constant, call) = term.split_factors(x);
        let argument = call.argument_of(Log).filter(|argument| argument.is_sum())?;
        let tangent = waves(argument, x).pop()?;
        let (family, angle) = Family::of(&tangent)?;
        let [sine, cosine, own] = family.functions().map(|function| function.of(angle));
        let parts =
            coefficients(argument, &own).filter(|parts| !parts.iter().any(|c| c.depends_on(x)))?;
        let degree = parts.len() as i64 - 1;
        let terms = parts.iter().zip(0..).map(|(c, k)| c * sine.powi(k) * cosine.powi(degree - k));
        Some(&constant * Expr::sum(terms).log() - constant * degree * cosine.log())
    };
    Expr::sum(sum.terms().into_iter().map(|term| homogeneous(&term).unwrap_or(term)))
}

/// Writes `1/cos(u)` as `sec(u)`, and so on, if `model` has that function.
pub fn spelled_like(expr: &Expr, model: &Expr) -> Expr {
    let pairs = [(Cos, Sec), (Sin, Csc), (Tan, Cot), (Cosh, Sech), (Sinh, Csch), (Tanh, Coth)];
    let used =
        pairs.into_iter().filter(|pair| model.any(|node| node.argument_of(pair.1).is_some()));
    used.fold(expr.clone(), |expr, (function, reciprocal)| {
        expr.rewrite(|node| {
            let (base, exponent) = node.as_power();
            let power = exponent.to_i64().filter(|power| *power < 0)?;
            Some(reciprocal.of(base.argument_of(function)?).powi(-power))
        })
    })
}
