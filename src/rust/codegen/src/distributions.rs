//! Tails and quantiles by R's distribution functions, which neither cancel nor underflow.
//!
//! A distribution's node is R's own call. A [`Tail`] is read from a formula that has no node: one
//! that was typed, found by a solver, or stored by version 3.0.0.

use caracas_expr::Function::{self, BetaincRegularized, Erf, Erfc, Gamma, LowerGamma, UpperGamma};
use caracas_expr::{Domain, Expr};

use crate::{Atom, Node, Translator};

/// An incomplete gamma function of a lower order is short and accurate as it is written out.
const LEAST_LONG_ORDER: usize = 5;

/// A multiple of a probability that R has a function for.
pub(crate) struct Tail {
    scale: Expr,
    function: &'static str,
    arguments: Vec<Expr>,
    is_upper: bool,
}

impl Tail {
    /// A positive multiple of `erfc`, in any of its three spellings.
    pub fn normal(expr: &Expr) -> Option<Tail> {
        let (constant, rest) = expr.split_constant();
        let (factor, call) = rest.split_coefficient();
        let (scale, point) = match call.as_call()? {
            (Erfc, [u]) if constant.is_zero() => (factor, -u),
            (Erfc, [u]) if constant == &factor * &(-2).into() => (-factor, u.clone()),
            (Erf, [u]) if constant.abs() == factor.abs() => {
                (constant.clone(), u.scaled(&(factor / &constant)))
            }
            _ => return None,
        };
        let (arguments, is_positive) = (vec![point * Expr::from(2).sqrt()], scale.is_positive());
        let scale = Expr::from(scale) * 2;
        is_positive.then_some(Tail { scale, function: "pnorm", arguments, is_upper: false })
    }

    /// A regularised incomplete beta function from 0.
    pub fn beta(expr: &Expr) -> Option<Tail> {
        let (BetaincRegularized, [a, b, from, x]) = expr.as_call()? else { return None };
        let arguments = vec![x.clone(), a.clone(), b.clone()];
        from.is_zero().then(|| Tail {
            scale: Expr::one(),
            function: "pbeta",
            arguments,
            is_upper: false,
        })
    }

    /// The same at `1/2 + t/(2*sqrt(t^2 + df))`, with both shapes `df/2`.
    pub fn student(expr: &Expr) -> Option<Tail> {
        let tail = Tail::beta(expr).filter(|tail| tail.arguments[1] == tail.arguments[2])?;
        let (ratio, df) = (&tail.arguments[0] * 2 - 1, &tail.arguments[1] * 2);
        let t = ratio.symbolic_factors().iter().find_map(|factor| {
            let t = &ratio / factor;
            (*factor == (t.powi(2) + &df).sqrt().recip()).then_some(t)
        })?;
        Some(Tail { function: "pt", arguments: vec![t, df], ..tail })
    }

    /// A product in which an incomplete gamma function is divided by the complete one.
    pub fn gamma(expr: &Expr) -> Option<Tail> {
        expr.symbolic_factors().iter().find_map(|factor| {
            let (part @ (LowerGamma | UpperGamma), [shape, x]) = factor.as_call()? else {
                return None;
            };
            let whole = Gamma.of(shape);
            let is_known = shape.is_numeric() && shape.is(Domain::POSITIVE);
            (is_known || expr.symbolic_factors().contains(&whole.recip()))
                .then(|| Tail::of_gamma(expr / factor * whole, part, shape, x))
        })
    }

    /// The same for a whole or half-whole order, for which the engine writes out the series.
    pub fn gamma_series(expr: &Expr, least_terms: usize) -> Option<Tail> {
        let parts = || expr.children().flat_map(Expr::children).chain(expr.children());
        let mut products = parts().chain([expr]).map(Expr::symbolic_factors);
        let (x, count) = products.find_map(|factors| {
            let series = factors.iter().find(|factor| factor.is_sum())?.terms().len();
            Some((-factors.iter().find_map(Expr::as_exp)?, series))
        })?;
        let shapes = [0, 1].map(|half| Expr::ratio(2 * count as i64 + half, 2));
        let candidates = shapes.iter().flat_map(|shape| [(LowerGamma, shape), (UpperGamma, shape)]);
        let (part, shape) =
            candidates.filter(|_| count >= least_terms).find(|&(part, shape)| {
                part.call([shape.clone(), x.clone()]) / Gamma.of(shape) == *expr
            })?;
        Some(Tail::of_gamma(Expr::one(), part, shape, &x))
    }

    fn of_gamma(scale: Expr, part: Function, shape: &Expr, x: &Expr) -> Tail {
        let arguments = vec![x.clone(), shape.clone()];
        Tail { scale, function: "gamma_tail", arguments, is_upper: part == UpperGamma }
    }

    /// A tail whose own formula would lose digits.
    pub fn fragile(expr: &Expr) -> Option<Tail> {
        let normal = expr.is_sum().then(|| Tail::normal(expr)).flatten();
        normal
            .or_else(|| Tail::student(expr))
            .or_else(|| Tail::gamma(expr))
            .or_else(|| Tail::gamma_series(expr, LEAST_LONG_ORDER))
    }

    /// A tail whose logarithm R can find.
    pub fn any(expr: &Expr) -> Option<Tail> {
        Tail::normal(expr)
            .or_else(|| Tail::fragile(expr))
            .or_else(|| Tail::beta(expr))
            .or_else(|| Tail::gamma_series(expr, 2))
    }
}

impl Translator<'_> {
    /// R's own call for a distribution.
    pub(crate) fn own_call(&mut self, distribution: &Expr) -> Node {
        let (name, point, named) = distribution.as_distribution().expect("it is one");
        let function = self.in_package("stats", name);
        let was_complex = std::mem::replace(&mut self.is_complex, false);
        let mut arguments = vec![(None, self.node(point))];
        arguments.extend(named.iter().map(|(name, x)| (Some((*name).to_owned()), self.node(x))));
        self.is_complex = was_complex;
        self.graph.apply(function, arguments)
    }

    /// The short formula where it holds and is finite, and the whole one elsewhere.
    pub(crate) fn on_support(&mut self, args: &[Expr]) -> Node {
        let was_tentative = std::mem::replace(&mut self.graph.is_tentative, true);
        let formula = self.node(&args[0]);
        self.graph.is_tentative = was_tentative;
        let operands = [formula, self.node(&args[1]), self.node(&args[2])];
        self.graph.call("on_support", operands)
    }

    pub(crate) fn tail(&mut self, tail: &Tail) -> Node {
        let probability = self.distribution(tail.function, &tail.arguments, tail.is_upper, false);
        self.times(&tail.scale, probability)
    }

    pub(crate) fn log_of_tail(&mut self, tail: &Tail) -> Node {
        let logarithm = self.distribution(tail.function, &tail.arguments, tail.is_upper, true);
        if tail.scale.is_one() {
            return logarithm;
        }
        let offset = self.node(&tail.scale.log());
        self.graph.call("+", [logarithm, offset])
    }

    /// A quantile, whose probability R takes as it was given: `1 - p` and `exp(p)` lose digits.
    pub(crate) fn quantile(&mut self, function: Function, args: &[Expr]) -> Option<Node> {
        let name = match function {
            Function::GammaQuantile => "qgamma",
            Function::BetaQuantile => "qbeta",
            Function::PoissonQuantile => "qpois",
            Function::BinomialQuantile => "qbinom",
            Function::NbinomialQuantile => "qnbinom",
            Function::Erfcinv if self.names.is_function => {
                let logarithm = (&args[0] / 2).as_exp()?.clone();
                let quantile = self.distribution("qnorm", &[logarithm], true, true);
                return Some(self.times(&Expr::from(2).sqrt().recip(), quantile));
            }
            _ => return None,
        };
        let is_upper = args[0].is_sum() && args[0].split_constant().0.is_one();
        let p = if is_upper { 1 - &args[0] } else { args[0].clone() };
        let arguments = [std::slice::from_ref(p.as_exp().unwrap_or(&p)), &args[1..]].concat();
        Some(self.distribution(name, &arguments, is_upper, p.as_exp().is_some()))
    }

    fn distribution(&mut self, name: &str, args: &[Expr], is_upper: bool, is_log: bool) -> Node {
        let is_own = name == "gamma_tail";
        let function = if is_own { self.graph.name(name) } else { self.in_package("stats", name) };
        let mut arguments: Vec<_> = self.nodes(args).into_iter().map(|node| (None, node)).collect();
        for (flag, is_set, value) in [("lower.tail", is_upper, false), ("log.p", is_log, true)] {
            if is_set {
                arguments.push((Some(flag.into()), self.graph.finished(Atom::Logical(value))));
            }
        }
        self.graph.apply(function, arguments)
    }
}
