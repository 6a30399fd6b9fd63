//! Formulas that R's arithmetic may turn into `0/0`, `0 * Inf` or `Inf - Inf`.
//!
//! In a function such a formula is computed as it stands, and handed to `or_limit()` along with
//! its text. Only where the result is `NaN` does that come back to the engine: first for a more
//! careful formula, which serves all points at once, and then for a limit at each point left.

use caracas_expr::{Domain, Expr, Form, Function, Kind, Relation};
use caracas_probability::{in_full, in_pieces};
use caracas_runtime::stack::descend;

use crate::complex::has_i;
use crate::names::with_data_named;
use crate::stable::shifted_exponential;
use crate::{AtNan, Atom, Node, Translator, name_of};

/// A larger formula would make the code too long, and has no limit within reach.
const LARGEST: u32 = 3000;

impl Translator<'_> {
    /// The call `node` for a formula, made to give the limit where it would give `NaN`.
    pub(crate) fn or_limit(&mut self, expr: &Expr, node: Node) -> Node {
        if self.at_nan == AtNan::Nan || expr.size() > LARGEST || has_i(expr) {
            return node;
        }
        let is_derivative = self.at_nan == AtNan::Slope;
        let is_datum = |node: &Expr| match node.kind() {
            Kind::Form(Form::Piecewise | Form::And | Form::Or, _) => self.needs_care(node),
            Kind::Form(..) => !node.is_condition(),
            _ => false,
        };
        // A distribution is R's own call, and safe. But the engine needs its formula for a limit.
        let whole = in_full(expr);
        let (outline, parts) = with_data_named(&whole, is_datum);
        if !may_be_indeterminate(&outline, is_derivative) {
            return node;
        }
        let unfolded = whole.replace(|part| match part.as_distribution() {
            Some(_) => Some(in_pieces(part)),
            None => is_datum(part).then(|| part.clone()),
        });
        let (formula, data) = with_data_named(&unfolded, is_datum);
        // The engine cannot see how a sum or an unknown function moves with its arguments.
        let hidden = data.iter().filter(|(_, datum)| datum.args_of_form(&Form::Indexed).is_none());
        let hidden: Vec<_> = hidden.collect();
        let is_fixed = |symbol: &Expr| {
            hidden.iter().any(|(own, datum)| own == symbol || datum.depends_on(symbol))
        };
        let fixed = formula.free_symbols().into_iter().filter(is_fixed);
        let fixed: Vec<Node> =
            fixed.map(|symbol| self.graph.finished(Atom::Text(name_of(&symbol)))).collect();
        let mut options = Vec::new();
        if !fixed.is_empty() {
            options.push(("fixed", self.graph.call("c", fixed)));
        }
        if is_derivative {
            options.push(("is_derivative", self.graph.finished(Atom::Logical(true))));
        }
        // Where R's own call is `NaN`, its parameters are invalid, and the result stays `NaN`.
        let laws = parts.into_iter().filter(|(_, part)| part.as_distribution().is_some());
        let named = |(place, (_, law))| {
            (Expr::fresh_symbol(&format!("law{place}_"), Domain::COMPLEX, &[expr]), law)
        };
        let data = [data, laws.enumerate().map(named).collect()].concat();
        let [text, values] = self.for_engine(&formula.rationalized(), &data);
        self.call("or_limit", &[node, text, values], &options)
    }

    /// `Product(f)*Sum(g)`, which is a product's derivative and `0 * Inf` where a factor is 0.
    /// There it is the sum of each `g*f` times the other factors.
    pub(crate) fn by_product_rule(&mut self, expr: &Expr) -> Option<Node> {
        let find = |form| {
            let mut factors = expr.symbolic_factors().iter();
            factors.find_map(|own| Some((own, own.args_of_form(&form)?.split_first()?)))
        };
        let (product, (factor, range)) = find(Form::IndexedProduct)?;
        let (sum, (rate, sum_range)) = find(Form::Summation)?;
        if range != sum_range || range.iter().any(Expr::has_non_finite) {
            return None;
        }
        let (index, own) = (&range[0], Expr::fresh_symbol("j", Domain::INTEGER, &[expr]));
        let is_own = Relation::Equal.between(index, &own);
        let other = Expr::piecewise([(Expr::one(), is_own), (factor.clone(), Expr::truth(true))]);
        let others = Form::IndexedProduct.apply([&[other], range].concat());
        let term = (rate * factor).at(index, &own) * others;
        let careful = Form::Summation.apply([&[term, own], &range[1..]].concat());
        let direct = self.product(&(product * sum));
        let operands = [direct, self.node(&Expr::truth(true)), self.node(&careful)];
        let either = self.graph.call("on_support", operands);
        Some(self.times(&(expr / product / sum), either))
    }
}

fn may_be_indeterminate(formula: &Expr, is_derivative: bool) -> bool {
    // A sum or quotient of unrelated quantities has no limit at `Inf - Inf` or `0/0`.
    let parts: Vec<Expr> = formula.children().cloned().collect();
    let is_plain =
        |part: &Expr| !part.any(|node| node.as_exp().is_none() && is_transcendental(node));
    let is_arithmetic = formula.is_sum() || formula.is_product() && parts.iter().all(is_plain);
    match is_arithmetic && !is_derivative && !share_symbols(&parts) {
        true => parts.iter().any(|part| descend(|| may_be_indeterminate(part, false))),
        false => hazard(formula) == Hazard::Indeterminate,
    }
}

fn is_transcendental(node: &Expr) -> bool {
    node.argument_of(Function::Log).is_some() || !node.as_power().1.is_numeric()
}

fn share_symbols(parts: &[Expr]) -> bool {
    let count: usize = parts.iter().map(|part| part.free_symbols().len()).sum();
    count > Expr::product(parts.iter().cloned()).free_symbols().len()
}

/// The worst that may become of an expression at finite arguments.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hazard {
    None,
    Overflow,
    Pole,
    Indeterminate,
}

fn hazard(expr: &Expr) -> Hazard {
    use Function::*;
    let is_softplus = |u: &Expr| shifted_exponential(u).is_some_and(|(a, b, _)| a == b);
    if expr.is_numeric() || expr.argument_of(Log).is_some_and(is_softplus) {
        return Hazard::None;
    }
    // A logistic function is computed without its exponential.
    let is_tamed = |part: &Expr| {
        expr.children().any(|other| is_logistic(part, other) || is_logistic(other, part))
    };
    let parts: Vec<&Expr> = expr.children().filter(|part| !part.is_numeric()).collect();
    let of_part = |part: &&Expr| match expr.is_product() && is_tamed(part) {
        true => Hazard::None,
        false => descend(|| hazard(part)),
    };
    let inner: Vec<Hazard> = parts.iter().map(of_part).collect();
    let worst = inner.iter().copied().max().unwrap_or(Hazard::None);
    let count = inner.iter().filter(|&&own| own > Hazard::None).count();
    let may_meet_zero = || match worst {
        Hazard::Overflow => share_symbols(expr.symbolic_factors()),
        _ => worst == Hazard::Pole && parts.len() > 1,
    };
    worst.max(match expr.kind() {
        Kind::Sum(_) | Kind::Product(_) if count > 1 => Hazard::Indeterminate,
        Kind::Product(_) if may_meet_zero() => Hazard::Indeterminate,
        Kind::Power(base, _) if base.is_numeric() => Hazard::Overflow,
        Kind::Power(_, exponent) if !exponent.is(Domain::POSITIVE) => Hazard::Pole,
        Kind::Call(Sinh | Cosh, _) => Hazard::Overflow,
        Kind::Call(Sin | Cos | Atan | Tanh | Erf | Erfc | Abs | Sign | Min | Max, _) => {
            Hazard::None
        }
        Kind::Call(Heaviside | KroneckerDelta | Floor | Ceiling, _) => Hazard::None,
        Kind::Call(DiracDelta, _) => Hazard::Indeterminate,
        Kind::Call(..) => Hazard::Pole,
        _ => Hazard::None,
    })
}

fn is_logistic(above: &Expr, below: &Expr) -> bool {
    let (sum, exponent) = below.as_power();
    let most = exponent.to_i64().filter(|exponent| (-20..0).contains(exponent));
    most.zip(shifted_exponential(sum)).is_some_and(|(most, (a, b, power))| {
        a == b && (1..=-most).any(|count| power.powi(count) == *above)
    })
}

/// Takes `x^n/x`, which is how a derivative prints, as `x^(n - 1)`.
pub fn with_powers_joined(expr: &Expr) -> Expr {
    expr.rewrite(|node| {
        let factors = Some(node.symbolic_factors()).filter(|factors| factors.len() > 1)?;
        factors.iter().find(|factor| factor.as_power().1.coefficient().is_negative())?;
        let mut powers: Vec<(&Expr, Expr)> = Vec::new();
        for (base, exponent) in factors.iter().map(Expr::as_power) {
            match powers.iter_mut().find(|(known, _)| *known == base && !base.is_numeric()) {
                Some((_, total)) => *total = &*total + exponent,
                None => powers.push((base, exponent.clone())),
            }
        }
        let joined = powers.iter().map(|(base, exponent)| base.pow(exponent));
        (powers.len() < factors.len())
            .then(|| Expr::product(joined.chain([node.coefficient().into()])))
    })
}

/// The same function, in which each product is 0 where its limit plainly is: beside a step that
/// is off, and where a zero meets no more than a logarithm.
pub fn careful(expr: &Expr) -> Expr {
    with_powers_joined(expr).transform(|node, recurse| {
        let rebuilt = node.map_children(recurse);
        if !node.is_product() {
            return rebuilt;
        }
        let (slow, rest) = node.partition_factors(|factor| is_logarithmic(factor, node));
        let is_inverse_logarithm = |part: &Expr| {
            let (base, exponent) = part.as_power();
            !exponent.is(Domain::POSITIVE) && base.any(|u| u.argument_of(Function::Log).is_some())
        };
        let beats_logarithm = (!slow.is_one() && !rest.any(is_inverse_logarithm))
            .then(|| Relation::Equal.between(&recurse(&rest), &Expr::zero()));
        let vanishes = node.symbolic_factors().iter().filter_map(is_off).chain(beats_logarithm);
        let zeros = vanishes.map(|condition| (Expr::zero(), condition));
        Expr::piecewise(zeros.chain([(rebuilt, Expr::truth(true))]))
    })
}

/// Where a step or a spike is 0, and stays so nearby.
pub(crate) fn is_off(factor: &Expr) -> Option<Expr> {
    let (base, exponent) = factor.as_power();
    Some(match base.as_call().filter(|_| exponent.is(Domain::POSITIVE))? {
        (Function::Heaviside, [u, ..]) => Relation::Less.between(u, &Expr::zero()),
        (Function::DiracDelta, [u, ..]) => Relation::Unequal.between(u, &Expr::zero()),
        (Function::KroneckerDelta, [i, j]) => Relation::Unequal.between(i, j),
        _ => return None,
    })
}

/// Whether a factor is a polynomial in logarithms, none of which can outgrow the product's others.
fn is_logarithmic(factor: &Expr, product: &Expr) -> bool {
    let is_steep = |node: &Expr| match node.as_call() {
        Some((function, _)) => !matches!(function, Function::Abs | Function::Min | Function::Max),
        None => node.as_power().0.is_numeric() && !node.is_numeric(),
    };
    let is_slow = |u: &Expr| !u.any(is_steep) || !share_symbols(&[u.clone(), product / factor]);
    let dummy = Expr::fresh_symbol("slow", Domain::REAL, &[factor]);
    let rest = factor.replace(|node| {
        node.argument_of(Function::Log).filter(|u| is_slow(u)).map(|_| dummy.clone())
    });
    rest != *factor && hazard(&rest) == Hazard::None
}

/// A condition that fails where a part of a formula is plainly not real.
pub fn is_within_domain(expr: &Expr) -> Expr {
    let at_least_zero = |u: &Expr| Relation::GreaterEqual.between(&careful(u), &Expr::zero());
    let mut conditions = Vec::new();
    expr.replace(|node| {
        match node.kind() {
            Kind::Form(..) => return Some(node.clone()),
            Kind::Call(Function::Log, args) => conditions.push(at_least_zero(&args[0])),
            Kind::Call(Function::Asin | Function::Acos | Function::Atanh, args) => {
                conditions.push(at_least_zero(&(1 - args[0].abs())));
            }
            Kind::Call(Function::Acosh, args) => conditions.push(at_least_zero(&(&args[0] - 1))),
            Kind::Power(base, exponent) if !base.is_numeric() => {
                let is_whole = Relation::Equal.between(exponent, &Function::Floor.of(exponent));
                conditions.push(Form::Or.apply([at_least_zero(base), is_whole]));
            }
            _ => {}
        }
        None
    });
    Form::And.apply(conditions)
}
