//! Distributions on the positive numbers. The gamma family includes the exponential and chi-squared.

use caracas_expr::{Expr, Function};

use super::{gamma_tail, rising};
use crate::kernel::{Kernel, real_part};
use crate::law::{Density, Law, Level, Moment, Rate, Support, Tail};
use crate::logarithm::log_of_positive;

pub(super) struct Gamma {
    pub shape: Expr,
    pub rate: Expr,
}

impl Law for Gamma {
    fn support(&self) -> Support {
        Support::half_line()
    }

    fn density(&self, x: &Expr) -> Density {
        let Gamma { shape, rate } = self;
        let front = Density::default().power(rate, shape.clone()).gamma(shape, -1);
        front.power(x, shape - 1).exp(-(rate * x))
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        gamma_tail(&self.shape, &(&self.rate * x), tail)
    }

    fn quantile(&self, level: &Level) -> Expr {
        let standard = match self.shape.is_one() {
            true => -level.log_of(Tail::Upper),
            false => Function::GammaQuantile.call([level.of(Tail::Lower), self.shape.clone()]),
        };
        standard / &self.rate
    }

    fn drift(&self, x: &Expr, rate: Rate) -> Option<Expr> {
        rate(&self.shape).is_zero().then(|| x * rate(&self.rate) / &self.rate)
    }

    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        let (power, tilt) = kernel.as_tilted_power()?;
        let (shape, rate) = (&self.shape, &self.rate - tilt);
        let value = rising(shape, power) * (&self.rate / &rate).pow(shape) / rate.pow(power);
        let moment = Moment::from(value).if_positive(&(shape + real_part(power)));
        Some(moment.if_positive(&(&self.rate - real_part(tilt))))
    }
}

pub(super) struct Weibull {
    pub shape: Expr,
    pub scale: Expr,
}

impl Law for Weibull {
    fn support(&self) -> Support {
        Support::half_line()
    }

    fn density(&self, x: &Expr) -> Density {
        let Weibull { shape, scale } = self;
        let front = Density::default().power(shape, 1).power(scale, -shape);
        front.power(x, shape - 1).exp(-(x / scale).pow(shape))
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        tail.given_upper((-(x / &self.scale).pow(&self.shape)).exp())
    }

    fn quantile(&self, level: &Level) -> Expr {
        &self.scale * (-level.log_of(Tail::Upper)).pow(&self.shape.recip())
    }

    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        let power = kernel.as_power()?;
        let value = self.scale.pow(power) * Function::Gamma.of(&(power / &self.shape + 1));
        Some(Moment::from(value).if_positive(&(&self.shape + real_part(power))))
    }
}

/// Holds the distribution of the logarithm.
pub(super) struct LogNormal(pub Box<dyn Law>);

impl Law for LogNormal {
    fn support(&self) -> Support {
        Support::half_line()
    }

    fn density(&self, x: &Expr) -> Density {
        match x.is_zero() {
            true => Density::default().power(x, 1),
            false => self.0.density(&log_of_positive(x)).power(x, -1),
        }
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        self.0.probability(&log_of_positive(x), tail)
    }

    fn quantile(&self, level: &Level) -> Expr {
        self.0.quantile(level).exp()
    }

    fn drift(&self, x: &Expr, rate: Rate) -> Option<Expr> {
        Some(x * self.0.drift(&log_of_positive(x), rate)?)
    }

    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        self.0.moment(&Kernel { rate: kernel.as_power()?.clone(), ..Kernel::monomial(0) })
    }
}
