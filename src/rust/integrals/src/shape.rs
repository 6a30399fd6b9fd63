//! What an expression looks like as a function of the variable.

use caracas_algebra::distribute;
use caracas_arith::Rational;
use caracas_expr::{Domain, Expr, Function, Function::*, Kind};
use rustc_hash::FxHashMap;

/// Whether this is one of the six circular functions.
pub fn is_trigonometric(function: Function) -> bool {
    matches!(function, Sin | Cos | Tan | Cot | Sec | Csc)
}

/// Whether this is one of the six hyperbolic functions.
pub fn is_hyperbolic(function: Function) -> bool {
    matches!(function, Sinh | Cosh | Tanh | Coth | Sech | Csch)
}

/// Whether this is the inverse of a circular or hyperbolic function.
pub fn is_inverse(function: Function) -> bool {
    matches!(function, Asin | Acos | Atan | Acot | Asec | Acsc)
        || matches!(function, Asinh | Acosh | Atanh | Acoth | Asech | Acsch)
}

/// Whether this is a call of a function that passes the test.
pub fn calls(expr: &Expr, test: impl Fn(Function) -> bool) -> bool {
    expr.as_call().is_some_and(|(function, _)| test(function))
}

/// Whether this is a sum, a product or a whole power.
fn is_arithmetic(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Sum(_) | Kind::Product(_) => true,
        Kind::Power(_, exponent) => exponent.to_i64().is_some(),
        _ => false,
    }
}

/// Whether the expression is a rational function of `x` as it stands.
pub fn is_rational(expr: &Expr, x: &Expr) -> bool {
    !expr.any(|node| !is_arithmetic(node) && node != x && node.depends_on(x))
}

/// The parts that depend on `x`, and of which the expression is a rational function besides `x`.
pub fn kernels(expr: &Expr, x: &Expr) -> Vec<Expr> {
    let mut found = Vec::new();
    expr.replace(|node| {
        let is_kernel = !is_arithmetic(node) && node != x && node.depends_on(x);
        found.extend(is_kernel.then(|| node.clone()));
        is_kernel.then(|| node.clone())
    });
    found
}

/// The base and the exponent of a power whose exponent is a fraction that is not whole.
pub fn as_radical(expr: &Expr) -> Option<(&Expr, &Rational)> {
    let (base, exponent) = expr.as_power();
    Some((base, exponent.as_rational().filter(|exponent| !exponent.is_integer())?))
}

/// The radicals anywhere inside that depend on `x`.
pub fn radicals(expr: &Expr, x: &Expr) -> Vec<Expr> {
    expr.find(|node| as_radical(node).is_some() && node.depends_on(x))
}

/// The expression at another point, with sums in the arguments of functions multiplied out.
pub fn moved(expr: &Expr, x: &Expr, point: &Expr) -> Expr {
    expr.at(x, point).rewrite(|node| match node.as_call() {
        Some((function, args)) => {
            Some(function.call(args.iter().map(distribute).collect::<Vec<_>>()))
        }
        None => node.as_exp().map(|exponent| distribute(exponent).exp()),
    })
}

/// The product with each term of a sum, so that like terms meet.
pub fn times_terms(factor: &Expr, sum: &Expr) -> Expr {
    Expr::sum(sum.terms().iter().map(|term| factor * term))
}

/// The largest expression of which all these are whole multiples, if they are commensurable.
/// It has the sign of the first.
pub fn common_unit(multiples: &[Expr]) -> Option<Expr> {
    let first = multiples.first()?;
    let ratios = multiples.iter().map(|multiple| ratio(multiple, first));
    let unit = ratios.collect::<Option<Vec<_>>>()?.iter().fold(Rational::ZERO, |all, r| all.gcd(r));
    Some(first * Expr::from(unit))
}

/// `a / b`, if that is plainly a rational number.
pub fn ratio(a: &Expr, b: &Expr) -> Option<Rational> {
    if let Some(ratio) = (a / b).as_rational() {
        return Some(ratio.clone());
    }
    let (a, b) = (distribute(a), distribute(b));
    let first = b.terms().pop().filter(|first| !first.is_zero())?;
    let ratio = a.terms().iter().find_map(|term| (term / &first).as_rational().cloned())?;
    (a == b * Expr::from(ratio.clone())).then_some(ratio)
}

/// The first of the shortest forms.
pub fn shortest<const N: usize>(forms: [Expr; N]) -> Expr {
    let mut forms = forms.into_iter();
    caracas_simplify::shortest(forms.next().expect("there is a form"), forms)
}

/// Applies `change` to the expression as a rational function, and leaves its kernels as they are.
pub fn outside_kernels(expr: &Expr, x: &Expr, change: impl Fn(&Expr) -> Expr) -> Expr {
    let kernels = kernels(expr, x);
    let names: Vec<Expr> =
        (0..kernels.len()).map(|k| Expr::dummy(&k.to_string(), Domain::COMPLEX)).collect();
    let swapped = |expr: &Expr, old: &[Expr], new: &[Expr]| {
        expr.replace(|node| Some(new[old.iter().position(|own| own == node)?].clone()))
    };
    swapped(&change(&swapped(expr, &kernels, &names)), &names, &kernels)
}

/// Whether `f` is a rational function of `x` and of roots of rational functions.
pub fn has_simple_radicals(f: &Expr, x: &Expr) -> bool {
    let is_simple =
        |kernel: &Expr| as_radical(kernel).is_some_and(|(base, _)| is_rational(base, x));
    let kernels = kernels(f, x);
    !kernels.is_empty() && kernels.iter().all(is_simple)
}

/// Whether `f` is one rational function times radicals, and so no better for being rearranged.
pub fn is_single_term(f: &Expr, x: &Expr) -> bool {
    let is_plain = |factor: &Expr| is_rational(factor, x) || as_radical(factor).is_some();
    has_simple_radicals(f, x) && f.symbolic_factors().iter().all(is_plain)
}

/// Whether this is a constant to a power that depends on `x`.
pub fn is_exponential(expr: &Expr, x: &Expr) -> bool {
    let (base, exponent) = expr.as_power();
    exponent.depends_on(x) && !base.depends_on(x)
}

/// Whether the derivative is a simpler kind of function.
pub fn simplifies(function: Function) -> bool {
    is_inverse(function)
        || matches!(function, Log | Atan2 | Erf | Erfc | Erfi | FresnelS | FresnelC | Polylog)
        || matches!(function, Ei | Li | Si | Ci | Shi | Chi | LowerGamma | UpperGamma)
}

/// Whether a factor is a positive whole power of `a + b*g`, with a `g` that simplifies.
pub fn is_worth_differentiating(factor: &Expr, x: &Expr) -> bool {
    let (base, exponent) = factor.as_power();
    let inner = base.split_terms(x).1.split_factors(x).1;
    exponent.to_i64().is_some_and(|power| power > 0) && calls(&inner, simplifies)
}

/// Whether `f` has a factor to differentiate that holds no radical.
pub fn has_plain_factor(f: &Expr, x: &Expr) -> bool {
    let is_plain = |factor: &Expr| radicals(factor, x).is_empty();
    f.symbolic_factors()
        .iter()
        .any(|factor| is_worth_differentiating(factor, x) && is_plain(factor))
}

/// Adds up the values of equal keys, in order of first appearance.
pub fn grouped(pairs: impl IntoIterator<Item = (Expr, Expr)>) -> Vec<(Expr, Expr)> {
    let mut groups: Vec<(Expr, Vec<Expr>)> = Vec::new();
    let mut places = FxHashMap::default();
    for (key, value) in pairs {
        let place = *places.entry(key.clone()).or_insert(groups.len());
        if place == groups.len() {
            groups.push((key, Vec::new()));
        }
        groups[place].1.push(value);
    }
    groups.into_iter().map(|(key, values)| (key, Expr::sum(values))).collect()
}
