//! Distributions on the whole line: a symmetric shape, with a location and a scale.

use caracas_expr::{Expr, Function};

use super::{beta_tail, choose, rising};
use crate::kernel::{Kernel, real_part};
use crate::law::{Density, Law, Level, Moment, Rate, Support, Tail};
use crate::logarithm::log_of_positive;

/// A distribution that is symmetric about 0.
pub(super) trait Shape: 'static {
    fn parameter(&self) -> Option<&Expr> {
        None
    }
    fn density(&self, z: &Expr) -> Density;
    fn lower_tail(&self, z: &Expr) -> Expr;
    fn quantile(&self, p: &Expr) -> Expr;
    /// The expectation of `z^order * exp(rate*z)`.
    fn moment(&self, order: i64, rate: &Expr) -> Option<Moment>;
}

struct Placed<S> {
    shape: S,
    location: Expr,
    scale: Expr,
}

pub(super) fn placed(shape: impl Shape, location: &Expr, scale: &Expr) -> Box<dyn Law> {
    Box::new(Placed { shape, location: location.clone(), scale: scale.clone() })
}

pub(super) fn student(df: &Expr) -> Box<dyn Law> {
    match df.infinity_sign() {
        Some(_) => placed(Normal, &Expr::zero(), &Expr::one()),
        None => placed(Student { df: df.clone() }, &Expr::zero(), &Expr::one()),
    }
}

impl<S: Shape> Law for Placed<S> {
    fn support(&self) -> Support {
        Support::line()
    }

    fn density(&self, x: &Expr) -> Density {
        self.shape.density(&((x - &self.location) / &self.scale)).power(&self.scale, -1)
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        self.shape.lower_tail(&((x - &self.location) / &self.scale * tail.sign()))
    }

    fn quantile(&self, level: &Level) -> Expr {
        &self.location + &self.scale * self.shape.quantile(&level.probability) * level.tail.sign()
    }

    fn drift(&self, x: &Expr, rate: Rate) -> Option<Expr> {
        let Placed { shape, location, scale } = self;
        let is_fixed = shape.parameter().is_none_or(|own| rate(own).is_zero());
        is_fixed.then(|| -rate(location) - (x - location) * rate(scale) / scale)
    }

    /// By the binomial theorem. The highest power decides whether the moment exists.
    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        let (order, rate) = kernel.as_tilted_monomial()?;
        let standard = |order| self.shape.moment(order, &(rate * &self.scale));
        let term = |k: i64| {
            let weight = choose(order, k) * self.location.powi(order - k) * self.scale.powi(k);
            Some(weight * standard(k)?.value)
        };
        let terms: Vec<Expr> = (0..=order).map(term).collect::<Option<_>>()?;
        Some(standard(order)?.map(|_| Expr::sum(terms) * (rate * &self.location).exp()))
    }
}

pub(super) struct Normal;

impl Shape for Normal {
    fn density(&self, z: &Expr) -> Density {
        Density::default().power(&(Expr::pi() * 2), Expr::ratio(-1, 2)).exp(-z.powi(2) / 2)
    }

    fn lower_tail(&self, z: &Expr) -> Expr {
        Function::Erfc.of(&(-z / Expr::from(2).sqrt())) / 2
    }

    fn quantile(&self, p: &Expr) -> Expr {
        -Expr::from(2).sqrt() * Function::Erfcinv.of(&(p * 2))
    }

    /// The exponential moves the mean to `rate`.
    fn moment(&self, order: i64, rate: &Expr) -> Option<Moment> {
        let central = |k: i64| rising(&Expr::ratio(1, 2), &k.into()) * Expr::from(2).powi(k);
        let terms =
            (0..=order / 2).map(|k| choose(order, 2 * k) * central(k) * rate.powi(order - 2 * k));
        Some((Expr::sum(terms) * (rate.powi(2) / 2).exp()).into())
    }
}

pub(super) struct Cauchy;

impl Shape for Cauchy {
    fn density(&self, z: &Expr) -> Density {
        Density::default().power(&Expr::pi(), -1).power(&(z.powi(2) + 1), -1)
    }

    fn lower_tail(&self, z: &Expr) -> Expr {
        z.atan() / Expr::pi() + Expr::ratio(1, 2)
    }

    fn quantile(&self, p: &Expr) -> Expr {
        -Function::Cot.of(&(Expr::pi() * p))
    }

    fn moment(&self, order: i64, rate: &Expr) -> Option<Moment> {
        Student { df: Expr::one() }.moment(order, rate)
    }
}

pub(super) struct Logistic;

impl Shape for Logistic {
    fn density(&self, z: &Expr) -> Density {
        Density::default().exp(-z).power(&((-z).exp() + 1), -2)
    }

    fn lower_tail(&self, z: &Expr) -> Expr {
        ((-z).exp() + 1).recip()
    }

    fn quantile(&self, p: &Expr) -> Expr {
        let level = Level { probability: p.clone(), tail: Tail::Lower };
        log_of_positive(p) - level.log_of(Tail::Upper)
    }

    fn moment(&self, order: i64, rate: &Expr) -> Option<Moment> {
        if rate.is_zero() {
            let bernoulli = Function::Bernoulli.of(&order.into());
            let turned = (Expr::pi() * Expr::i()).powi(order);
            return Some(((2 - Expr::from(2).powi(order)) * turned * bernoulli).into());
        }
        let value = Function::Gamma.of(&(1 + rate)) * Function::Gamma.of(&(1 - rate));
        let growth = real_part(rate);
        (order == 0)
            .then(|| Moment::from(value).if_positive(&(1 - &growth)).if_positive(&(1 + growth)))
    }
}

/// `1/2 + t/(2*sqrt(t^2 + df))` has a beta distribution with both shapes `df/2`.
struct Student {
    df: Expr,
}

impl Shape for Student {
    fn parameter(&self) -> Option<&Expr> {
        Some(&self.df)
    }

    fn density(&self, z: &Expr) -> Density {
        let df = &self.df;
        Density::default()
            .gamma(&((df + 1) / 2), 1)
            .gamma(&(df / 2), -1)
            .power(&(Expr::pi() * df), Expr::ratio(-1, 2))
            .power(&(z.powi(2) / df + 1), -(df + 1) / 2)
    }

    fn lower_tail(&self, z: &Expr) -> Expr {
        let shape = &self.df / 2;
        beta_tail(&shape, &shape, &((z / (z.powi(2) + &self.df).sqrt() + 1) / 2), Tail::Lower)
    }

    fn quantile(&self, p: &Expr) -> Expr {
        let b = Function::BetaQuantile.call([p.clone(), &self.df / 2, &self.df / 2]);
        (&b - Expr::ratio(1, 2)) * self.df.sqrt() / (&b * (1 - &b)).sqrt()
    }

    fn moment(&self, order: i64, rate: &Expr) -> Option<Moment> {
        let df = &self.df;
        let even = || Expr::product((1..=order / 2).map(|k| df * (2 * k - 1) / (df - 2 * k)));
        let value = if order % 2 == 0 { even() } else { Expr::zero() };
        rate.is_zero().then(|| Moment::from(value).if_positive(&(df - order)))
    }
}
