//! Quotients, roots and logarithms of sums of exponentials, whose parts overflow before they do.
//!
//! Each sum is divided by its largest exponential, as in the log-sum-exp trick. `largest()` in
//! `R/stable.R` gives 0 for moderate exponents, which leaves the formula as it was written.

use caracas_expr::{Domain, Expr, Form, Function, Kind};
use caracas_probability::for_r_function;
use caracas_runtime::stack::descend;

use crate::stable::shifted_exponential;
use crate::{Node, Translator};

/// Shared parts could make the search of a larger formula take for ever.
const LARGEST: u32 = 5000;

/// `exp(shift) * rest`, where `rest` is of moderate size.
struct Scaled {
    shift: Expr,
    rest: Expr,
}

impl Scaled {
    fn plain(rest: &Expr) -> Scaled {
        Scaled { shift: Expr::zero(), rest: rest.clone() }
    }
}

impl Translator<'_> {
    /// A product or a power in which a sum of exponentials is divided by, or has its root taken.
    /// Or a product of exponentials, which become one.
    pub(crate) fn balanced(&mut self, expr: &Expr) -> Option<Node> {
        let growing: Vec<_> = expr.symbolic_factors().iter().filter(|f| self.grows(f)).collect();
        let is_tamed = |factor: &&Expr| {
            let (base, exponent) = factor.as_power();
            let is_divisor = growing.len() > 1 && exponent.is(Domain::NEGATIVE);
            self.grows(base) && (is_divisor || exponent.to_i64().is_none())
        };
        let exponentials = growing.iter().filter(|factor| factor.as_exp().is_some()).count();
        (exponentials > 1 || growing.iter().any(is_tamed)).then(|| {
            let Scaled { shift, rest } = self.scaled(expr);
            self.node(&(shift.exp() * rest))
        })
    }

    /// The logarithm of something that grows exponentially.
    pub(crate) fn log_of_exponentials(&mut self, argument: &Expr) -> Option<Node> {
        self.grows(argument).then(|| {
            let Scaled { shift, rest } = self.scaled_sum(argument);
            self.node(&(shift + rest.log()))
        })
    }

    /// Whether an expression is made of exponentials that have not been scaled yet.
    pub(crate) fn grows(&self, expr: &Expr) -> bool {
        let is_unscaled = |u: &Expr| !u.is_numeric() && !u.any(|node| self.is_dummy(node));
        descend(|| match expr.kind() {
            Kind::Power(base, exponent) if base.is_numeric() => {
                base.is(Domain::POSITIVE) && is_unscaled(exponent)
            }
            Kind::Call(Function::Sinh | Function::Cosh, args) => is_unscaled(&args[0]),
            Kind::Power(base, _) => expr.size() < LARGEST && self.grows(base),
            Kind::Sum(_) | Kind::Product(_) => {
                expr.size() < LARGEST && expr.children().any(|part| self.grows(part))
            }
            Kind::Form(Form::Summation, args) => {
                !args[2..].iter().any(Expr::has_non_finite)
                    && split_exponent(&args[0]).is_some_and(|(exponent, _)| is_unscaled(&exponent))
            }
            Kind::Form(Form::Distribution(_), _) => own_logarithm(expr).is_some(),
            _ => false,
        })
    }

    fn scaled(&mut self, expr: &Expr) -> Scaled {
        if !self.grows(expr) {
            return Scaled::plain(expr);
        }
        descend(|| match expr.kind() {
            Kind::Power(base, exponent) if base.is_numeric() => {
                Scaled { shift: exponent * base.log(), rest: Expr::one() }
            }
            Kind::Power(base, exponent) => {
                // A root must see its radicand as it is written, unless that overflows.
                let is_whole = exponent.is(Domain::INTEGER);
                let Scaled { shift, rest } =
                    if is_whole { self.scaled(base) } else { self.scaled_sum(base) };
                let is_positive = |term: &Expr| {
                    term.factors().iter().all(|f| f.as_power().0.is(Domain::POSITIVE))
                };
                let is_small = exponent.to_i64().is_some_and(|power| power.abs() < 8);
                match !is_small && base.terms().iter().all(is_positive) {
                    true => Scaled { shift: exponent * (shift + rest.log()), rest: Expr::one() },
                    false => Scaled { shift: exponent * shift, rest: rest.pow(exponent) },
                }
            }
            Kind::Call(function, args) => {
                let sign = if *function == Function::Cosh { 1 } else { -1 };
                let Scaled { shift, rest } = self.scaled(&((&args[0] * 2).exp() + sign));
                Scaled { shift: shift - &args[0], rest: rest / 2 }
            }
            Kind::Product(_) => {
                let parts: Vec<Scaled> = expr.factors().iter().map(|f| self.scaled(f)).collect();
                let (shifts, rests): (Vec<_>, Vec<_>) =
                    parts.into_iter().map(|part| (part.shift, part.rest)).unzip();
                Scaled { shift: Expr::sum(shifts), rest: Expr::product(rests) }
            }
            Kind::Form(Form::Distribution(_), _) => {
                Scaled { shift: own_logarithm(expr).expect("it grows"), rest: Expr::one() }
            }
            Kind::Form(form, args) => {
                let (exponent, cofactor) = split_exponent(&args[0]).expect("it grows");
                let shift = self.largest_over(&exponent, &args[1..]);
                let body = cofactor * (exponent - &shift).exp();
                Scaled { shift, rest: form.apply([&[body], &args[1..]].concat()) }
            }
            _ => self.scaled_sum(expr),
        })
    }

    fn scaled_sum(&mut self, sum: &Expr) -> Scaled {
        let parts: Vec<Scaled> = sum.terms().iter().map(|term| self.scaled(term)).collect();
        let mut exponents: Vec<Node> = parts.iter().map(|part| self.node(&part.shift)).collect();
        exponents.sort();
        exponents.dedup();
        let largest = self.graph.call("largest", exponents);
        let shift = self.dummy(largest);
        if let Some((constant, scale, power)) = shifted_exponential(sum)
            && (constant + &scale).is_zero()
        {
            let exponents = [power.as_power().1 - &shift, -&shift];
            let sides = exponents.map(|u| self.node(&(u.exp() - 1)));
            let difference = self.graph.call("-", sides);
            return Scaled { shift, rest: scale * self.dummy(difference) };
        }
        let rest = Expr::sum(parts.iter().map(|part| (&part.shift - &shift).exp() * &part.rest));
        Scaled { shift, rest }
    }

    fn largest_over(&mut self, exponent: &Expr, range: &[Expr]) -> Expr {
        let key = [std::slice::from_ref(exponent), range].concat();
        if let Some(shift) = self.shifts.get(&key) {
            return shift.clone();
        }
        let operands = self.range_operands(&key[..1], range);
        let largest = self.graph.call("largest_over", operands);
        let shift = self.dummy(largest);
        self.shifts.insert(key, shift.clone());
        shift
    }
}

/// R's own call for the logarithm of a density or a probability.
fn own_logarithm(distribution: &Expr) -> Option<Expr> {
    let logarithm = for_r_function(&distribution.log());
    (!distribution.is_numeric() && logarithm.as_distribution().is_some()).then_some(logarithm)
}

/// A summand as `exp(exponent) * cofactor`, if the cofactor holds no exponential.
fn split_exponent(summand: &Expr) -> Option<(Expr, Expr)> {
    let (exponentials, cofactor) = summand.partition_factors(|factor| factor.as_exp().is_some());
    let exponents = exponentials.symbolic_factors().iter().filter_map(Expr::as_exp);
    let is_apart = !cofactor.any(|node| node.as_exp().is_some() && !node.is_numeric());
    is_apart.then(|| (Expr::sum(exponents.cloned()), cofactor))
}
