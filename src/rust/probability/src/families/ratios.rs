//! The beta distribution and its kin: the uniform, and Fisher's ratio of variances.

use caracas_expr::{Expr, Function};

use super::{beta_tail, rising};
use crate::kernel::{Kernel, real_part};
use crate::law::{Density, Law, Level, Moment, Support, Tail};
use crate::logarithm::complement;

pub(super) struct Uniform {
    pub min: Expr,
    pub max: Expr,
}

impl Law for Uniform {
    fn support(&self) -> Support {
        Support::between(self.min.clone(), self.max.clone())
    }

    fn density(&self, _: &Expr) -> Density {
        Density::default().power(&(&self.max - &self.min), -1)
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        let length = if tail == Tail::Lower { x - &self.min } else { &self.max - x };
        length / (&self.max - &self.min)
    }

    fn quantile(&self, level: &Level) -> Expr {
        let start = if level.tail == Tail::Lower { &self.min } else { &self.max };
        start + (&self.max - &self.min) * &level.probability * level.tail.sign()
    }

    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        let order = kernel.as_monomial()?;
        let terms = (0..=order).map(|k| self.min.powi(k) * self.max.powi(order - k));
        Some((Expr::sum(terms) / (order + 1)).into())
    }
}

pub(super) struct Beta {
    pub a: Expr,
    pub b: Expr,
}

impl Law for Beta {
    fn support(&self) -> Support {
        Support::between(Expr::zero(), Expr::one())
    }

    fn density(&self, x: &Expr) -> Density {
        let Beta { a, b } = self;
        Density::default().power(x, a - 1).power(&complement(x), b - 1).over_beta(a, b)
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        beta_tail(&self.a, &self.b, x, tail)
    }

    fn quantile(&self, level: &Level) -> Expr {
        let Beta { a, b } = self;
        match (a.is_one(), b.is_one()) {
            (_, true) => level.of(Tail::Lower).pow(&a.recip()),
            (true, _) => 1 - level.of(Tail::Upper).pow(&b.recip()),
            _ => Function::BetaQuantile.call([level.of(Tail::Lower), a.clone(), b.clone()]),
        }
    }

    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        let (Beta { a, b }, Kernel { power, rest_power, rate }) = (self, kernel);
        rate.is_zero().then(|| {
            let whole = rising(&(a + b), &(power + rest_power));
            Moment::from(rising(a, power) * rising(b, rest_power) / whole)
                .if_positive(&(a + real_part(power)))
                .if_positive(&(b + real_part(rest_power)))
        })
    }
}

/// `df1*x/(df1*x + df2)` has a beta distribution.
pub(super) struct Fisher {
    pub df1: Expr,
    pub df2: Expr,
}

impl Law for Fisher {
    fn support(&self) -> Support {
        Support::half_line()
    }

    fn density(&self, x: &Expr) -> Density {
        let (a, b, ratio) = (&self.df1 / 2, &self.df2 / 2, &self.df1 / &self.df2);
        let front = Density::default().power(&ratio, a.clone()).over_beta(&a, &b);
        front.power(x, &a - 1).power(&(ratio * x + 1), -(a + b))
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        let share = &self.df1 * x / (&self.df1 * x + &self.df2);
        beta_tail(&(&self.df1 / 2), &(&self.df2 / 2), &share, tail)
    }

    fn quantile(&self, level: &Level) -> Expr {
        let (a, b) = (&self.df1 / 2, &self.df2 / 2);
        let mirrored =
            Level { probability: level.probability.clone(), tail: level.tail.opposite() };
        let share = Beta { a: a.clone(), b: b.clone() }.quantile(level);
        &self.df2 * share / (&self.df1 * Beta { a: b, b: a }.quantile(&mirrored))
    }

    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        let (a, b, power) = (&self.df1 / 2, &self.df2 / 2, kernel.as_power()?);
        let value = (&b / &a).pow(power) * rising(&a, power) * rising(&b, &-power);
        let reach = real_part(power) * 2;
        Some(
            Moment::from(value)
                .if_positive(&(&self.df1 + &reach))
                .if_positive(&(&self.df2 - reach)),
        )
    }
}
