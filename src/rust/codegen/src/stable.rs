//! Forms that keep their digits where the plain formula would cancel or overflow, so that a
//! log-likelihood and its gradient stay finite in the tails. `R/stable.R` has what they call.

use caracas_expr::{Expr, Function};

use crate::distributions::Tail;
use crate::{AtNan, Node, Translator};

impl Translator<'_> {
    /// A better call for an expression than its own, if one is known.
    pub(crate) fn stable(&mut self, expr: &Expr) -> Option<Node> {
        if let Some(argument) = expr.argument_of(Function::Log) {
            return self.stable_log(argument);
        }
        if let Some(tail) = Tail::fragile(expr) {
            return Some(self.tail(&tail));
        }
        if let Some((constant, scale, power)) = shifted_exponential(expr) {
            let exponent = (constant + &scale)
                .is_zero()
                .then(|| self.node(power.as_exp().expect("it is one")))?;
            let difference = self.graph.call("expm1", [exponent]);
            return Some(self.times(&scale, difference));
        }
        let factors = expr.symbolic_factors();
        let exponentials = factors.iter().filter(|factor| factor.as_exp().is_some());
        let mut pairs =
            exponentials.flat_map(|above| factors.iter().map(move |below| (above, below)));
        pairs
            .find_map(|(above, below)| {
                self.logistic(expr, above, below).or_else(|| self.hazard(expr, above, below))
            })
            .or_else(|| self.by_product_rule(expr))
            .or_else(|| self.balanced(expr))
            .or_else(|| self.by_logarithms(expr))
    }

    fn stable_log(&mut self, argument: &Expr) -> Option<Node> {
        if let Some(tail) = Tail::any(argument) {
            return Some(self.log_of_tail(&tail));
        }
        if let Some((function, args)) = argument.as_call() {
            let name = match function {
                Function::Binomial if !args[1].is_numeric() => "lchoose",
                Function::Sinh | Function::Cosh => return self.log_of_exponentials(argument),
                _ => logarithm_in_r(function)?,
            };
            let operands = self.nodes(args);
            return Some(self.graph.call(name, operands));
        }
        let (constant, rest) = argument.split_constant();
        if !constant.is_one() {
            return self.log_of_exponentials(argument);
        }
        let (name, operands) = match shifted_exponential(argument) {
            Some((_, scale, power)) if scale.coefficient().is_positive() => {
                ("log1p_exp", vec![power.as_exp()? + scale.log(), rest])
            }
            Some((_, scale, power)) if (&scale + 1).is_zero() => {
                ("log1m_exp", vec![power.as_exp()?.clone()])
            }
            _ if self.grows(&rest) => {
                let power = self.node(&rest);
                let exponent = self.tentatively(|own| own.log_of_exponentials(&rest))?;
                return Some(self.graph.call("log1p_exp", [exponent, power]));
            }
            _ => ("log1p", vec![rest]),
        };
        let operands = self.nodes(&operands);
        Some(self.graph.call(name, operands))
    }

    /// `exp(u)/(a + b*exp(u))` as `1/(a/exp(u) + b)`, and likewise its powers.
    fn logistic(&mut self, product: &Expr, above: &Expr, below: &Expr) -> Option<Node> {
        let (sum, exponent) = below.as_power();
        let (constant, scale, power) = shifted_exponential(sum)?;
        let most = exponent.to_i64().filter(|exponent| (-20..0).contains(exponent))?;
        let count = (1..=-most).find(|&count| power.powi(count) == *above)?;
        let [a, b, exponential, one] =
            [&constant, &scale, &power, &Expr::one()].map(|x| self.node(x));
        let quotient = self.graph.call("/", [a, exponential]);
        let denominator = self.graph.call("+", [quotient, b]);
        let mut share = self.graph.call("/", [one, denominator]);
        if count > 1 {
            let count = self.node(&count.into());
            share = self.graph.call("^", [share, count]);
        }
        Some(self.times(&(product / above * sum.powi(count)), share))
    }

    /// An exponential over a power of a tail, where both underflow together.
    fn hazard(&mut self, product: &Expr, above: &Expr, below: &Expr) -> Option<Node> {
        let (probability, exponent) = below.as_power();
        let tail = Tail::normal(probability).filter(|_| exponent.coefficient().is_negative())?;
        let (growth, logarithm) = (self.node(above.as_exp()?), self.log_of_tail(&tail));
        let logarithm = self.times(&-exponent, logarithm);
        let difference = self.graph.call("-", [growth, logarithm]);
        let quotient = self.graph.call("exp", [difference]);
        Some(self.times(&(product / above / below), quotient))
    }

    /// A product such as a density, whose factors overflow before it does.
    fn by_logarithms(&mut self, product: &Expr) -> Option<Node> {
        let factors = Some(product.symbolic_factors()).filter(|factors| factors.len() > 1)?;
        let gammas = factors.iter().filter_map(|factor| gamma_arguments(factor.as_power().0));
        let positives = gammas.collect::<Vec<_>>().concat();
        let size = product.coefficient().to_f64().abs();
        let is_large =
            positives.iter().any(|x| !x.is_numeric() || x.to_f64() > Some(100.0)) || size < 1e-100;
        let steep = || factors.iter().filter(|factor| is_steep(factor));
        let is_power = |factor: &Expr| !factor.as_power().0.is_numeric();
        // An integrand is sampled far out, and has no limit to fall back on.
        let is_exposed = self.at_nan == AtNan::Nan && steep().any(is_power);
        if !(is_large || is_exposed) || steep().count() + usize::from(size < 1e-100) < 2 {
            return None;
        }
        // The plain factors may be negative, and do not overflow.
        let is_plain = |factor: &&Expr| {
            let (base, exponent) = factor.as_power();
            let is_probability = Tail::any(base).is_some() || base.as_distribution().is_some();
            exponent.as_integer().is_some() && !is_steep(factor) && !is_probability
        };
        let sign = if product.coefficient().is_negative() { -1 } else { 1 };
        let plain = Expr::product(factors.iter().filter(is_plain).cloned()) * sign;
        if !plain.is_one() {
            let steep = self.node(&(product / &plain));
            return Some(self.times(&plain, steep));
        }
        let logarithms = product.factors().into_iter().map(|factor| match factor.as_power() {
            _ if factor.as_number().is_some() => factor.log().approximate(17),
            (base, exponent) => exponent * base.log(),
        });
        let direct = self.product(product);
        let operands = [vec![Expr::sum(logarithms)], positives].concat();
        let operands = self.tentatively(|own| own.nodes(&operands));
        Some(self.graph.call("unless_overflow", [vec![direct], operands].concat()))
    }

    /// A call times an expression.
    pub(crate) fn times(&mut self, factor: &Expr, node: Node) -> Node {
        match factor.to_i64() {
            Some(1) => node,
            Some(-1) => self.graph.call("-", [node]),
            _ => {
                let factor = self.node(factor);
                self.graph.call("*", [factor, node])
            }
        }
    }
}

/// If this is a gamma function or is made of them, what must be positive for it to be so.
fn gamma_arguments(expr: &Expr) -> Option<Vec<Expr>> {
    match expr.as_call()? {
        (Function::Binomial, [n, k]) => Some(vec![k + 1, n - k + 1, n + 1]),
        (Function::Factorial, [n]) => Some(vec![n + 1]),
        (Function::Gamma | Function::Beta, args) => Some(args.to_vec()),
        _ => None,
    }
}

/// Whether a factor can leave the range of doubles at moderate arguments.
fn is_steep(factor: &Expr) -> bool {
    let (base, exponent) = factor.as_power();
    gamma_arguments(base).is_some() || exponent.to_f64().is_none_or(|power| power.abs() >= 20.0)
}

fn logarithm_in_r(function: Function) -> Option<&'static str> {
    match function {
        Function::Gamma => Some("lgamma"),
        Function::Factorial => Some("lfactorial"),
        Function::Beta => Some("lbeta"),
        _ => None,
    }
}

/// `(a, b, exp(u))` for `a + b*exp(u)` with numbers `a` and `b`.
pub(crate) fn shifted_exponential(expr: &Expr) -> Option<(Expr, Expr, Expr)> {
    if !expr.is_sum() || expr.children().count() != 1 {
        return None;
    }
    let (constant, rest) = expr.split_constant();
    let (scale, power) = rest.split_coefficient();
    power
        .as_exp()
        .is_some_and(|u| !u.is_numeric())
        .then(|| (constant.into(), scale.into(), power.clone()))
}
