//! Functions that are known only by a power series at 0, convergent or asymptotic.
//!
//! A special function near a singularity is an elementary expression in such a tail. In an
//! expression, the `k`-th derivative of tail number `n` at `z` is the call `#tail(n, k, z)`.

use std::rc::Rc;

use caracas_algebra::rising;
use caracas_arith::factorial;
use caracas_expr::{Expr, Form, Function, Kind};

use crate::context::{Context, Tail};

/// Like a dummy's, this name is one that no text can spell.
const NAME: &str = "\0tail";

/// A derivative of a tail.
pub(crate) struct TailDerivative {
    tail: Tail,
    number: i64,
    order: i64,
}

impl TailDerivative {
    /// The `k`-th Taylor coefficient about a centre that is 0 or tends to it.
    pub fn coefficient(&self, k: usize, centre: &Expr) -> Option<Expr> {
        let order = self.order + k as i64;
        let derivative = match centre.is_zero() {
            true => (self.tail.coefficient)(order)? * factorial_of(order),
            false => call(self.number, order, centre),
        };
        Some(derivative / factorial_of(k as i64))
    }
}

fn call(number: i64, order: i64, argument: &Expr) -> Expr {
    Form::Undefined(NAME.into()).apply([number.into(), order.into(), argument.clone()])
}

pub(crate) fn factorial_of(n: i64) -> Expr {
    factorial(n as u64).into()
}

pub(crate) fn digamma(argument: &Expr) -> Expr {
    Function::Polygamma.call([Expr::zero(), argument.clone()])
}

impl Context {
    /// The tail with these coefficients, at an argument that tends to 0.
    pub fn tail(
        &self,
        key: (&'static str, Vec<Expr>),
        argument: &Expr,
        coefficient: impl Fn(i64) -> Option<Expr> + 'static,
    ) -> Expr {
        let mut tails = self.tails.borrow_mut();
        let number = tails.iter().position(|tail| tail.key == key).unwrap_or_else(|| {
            tails.push(Tail { key, coefficient: Rc::new(coefficient) });
            tails.len() - 1
        });
        call(number as i64, 0, argument)
    }

    /// The generalised hypergeometric series.
    pub fn hypergeometric(&self, upper: &[Expr], lower: &[Expr], argument: &Expr) -> Expr {
        let (split, parameters) = (upper.len(), [upper, lower].concat());
        let key = ("hypergeometric", [&parameters[..], &[Expr::from(split as i64)]].concat());
        self.tail(key, argument, move |k| {
            let product = |list: &[Expr]| Expr::product(list.iter().map(|a| rising(a, k)));
            Some(product(&parameters[..split]) / product(&parameters[split..]) / factorial_of(k))
        })
    }

    /// The tail and its argument, if this is a call of one.
    pub fn as_tail<'e>(&self, expr: &'e Expr) -> Option<(TailDerivative, &'e Expr)> {
        let Kind::Form(Form::Undefined(name), args) = expr.kind() else { return None };
        let [number, order, argument] = &args[..] else { return None };
        let (number, order) = (number.to_i64().filter(|_| **name == *NAME)?, order.to_i64()?);
        let tail = self.tails.borrow().get(number as usize)?.clone();
        Some((TailDerivative { tail, number, order }, argument))
    }
}
