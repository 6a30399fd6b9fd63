//! Distributions of counts. The negative binomial family includes the geometric.
//!
//! Moments come from the derivatives of the generating function `E[z^x]`, which are the moments of
//! falling factorials. Stirling's numbers of the second kind turn those into powers.

use caracas_expr::{Expr, Function, Relation};

use super::{beta_tail, gamma_tail, rising};
use crate::kernel::{Kernel, real_part};
use crate::law::{Density, Law, Level, Moment, Rate, Support, Tail};
use crate::logarithm::complement;

pub(super) struct Poisson {
    pub mean: Expr,
}

impl Law for Poisson {
    fn support(&self) -> Support {
        Support::counts_to(if self.mean.is_zero() { Expr::zero() } else { Expr::infinity() })
    }

    fn density(&self, x: &Expr) -> Density {
        Density::default().power(&self.mean, x.clone()).exp(-&self.mean).over_factorial(x)
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        gamma_tail(&next_count(x), &self.mean, tail.opposite())
    }

    fn quantile(&self, level: &Level) -> Expr {
        Function::PoissonQuantile.call([level.of(Tail::Lower), self.mean.clone()])
    }

    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        let mean = &self.mean;
        by_factorial_moments(kernel, |k, z| (mean * z).powi(k) * (mean * (z - 1)).exp())
    }
}

pub(super) struct Binomial {
    pub size: Expr,
    pub chance: Expr,
}

impl Law for Binomial {
    fn support(&self) -> Support {
        Support::counts_to(self.size.clone())
    }

    fn density(&self, x: &Expr) -> Density {
        let Binomial { size, chance } = self;
        let ways = match size.is_one() {
            true => Density::default(),
            false => {
                Density::default().power(&Function::Binomial.call([size.clone(), x.clone()]), 1)
            }
        };
        // A logistic model shows its natural parameter.
        let odds = chance / complement(chance);
        match odds.symbolic_factors() {
            [only] if only.as_exp().is_some() => {
                ways.power(&odds, x.clone()).power(&(odds + 1), -size)
            }
            _ => ways.power(chance, x.clone()).power(&complement(chance), size - x),
        }
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        let (next, everything) = (next_count(x), tail.given_upper(Expr::zero()));
        let inside = beta_tail(&next, &(&self.size - &next + 1), &self.chance, tail.opposite());
        let is_inside = Relation::Less.between(x, &self.size);
        Expr::piecewise([(inside, is_inside), (everything, Expr::truth(true))])
    }

    fn quantile(&self, level: &Level) -> Expr {
        if self.chance.is_zero() || self.chance.is_one() {
            return &self.size * &self.chance;
        }
        let args = [level.of(Tail::Lower), self.size.clone(), self.chance.clone()];
        Function::BinomialQuantile.call(args)
    }

    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        let Binomial { size, chance } = self;
        by_factorial_moments(kernel, |k, z| {
            match Function::FallingFactorial.call([size.clone(), k.into()]) {
                ways if ways.is_zero() => ways,
                ways => ways * (chance * z).powi(k) * (chance * z - chance + 1).pow(&(size - k)),
            }
        })
    }
}

pub(super) struct NegativeBinomial {
    pub size: Expr,
    pub chance: Expr,
}

impl Law for NegativeBinomial {
    fn support(&self) -> Support {
        Support::counts_to(if self.chance.is_one() { Expr::zero() } else { Expr::infinity() })
    }

    fn density(&self, x: &Expr) -> Density {
        let NegativeBinomial { size, chance } = self;
        let ways = match size.is_one() {
            true => Density::default(),
            false => Density::default().gamma(&(x + size), 1).gamma(size, -1).over_factorial(x),
        };
        ways.power(chance, size.clone()).power(&complement(chance), x.clone())
    }

    fn probability(&self, x: &Expr, tail: Tail) -> Expr {
        beta_tail(&self.size, &next_count(x), &self.chance, tail)
    }

    fn quantile(&self, level: &Level) -> Expr {
        let args = [level.of(Tail::Lower), self.size.clone(), self.chance.clone()];
        Function::NbinomialQuantile.call(args)
    }

    fn drift(&self, x: &Expr, rate: Rate) -> Option<Expr> {
        rate(&self.size).is_zero().then(|| (x + &self.size) * rate(&self.chance) / &self.chance)
    }

    fn moment(&self, kernel: &Kernel) -> Option<Moment> {
        let NegativeBinomial { size, chance } = self;
        let failure = complement(chance);
        let rest = |z: &Expr| if z.is_one() { chance.clone() } else { 1 - &failure * z };
        let moment = by_factorial_moments(kernel, |k, z| {
            rising(size, &k.into())
                * (&failure * z / rest(z)).powi(k)
                * (chance / rest(z)).pow(size)
        })?;
        let growth = real_part(&kernel.rate).exp();
        Some(if growth.is_one() { moment } else { moment.if_positive(&rest(&growth)) })
    }
}

/// The least count above `x`.
fn next_count(x: &Expr) -> Expr {
    Function::Floor.of(x) + 1
}

/// `factorial_moment(k, z)` is the expectation of `x*(x - 1)*...*(x - k + 1)*z^x`.
fn by_factorial_moments(
    kernel: &Kernel,
    factorial_moment: impl Fn(i64, &Expr) -> Expr,
) -> Option<Moment> {
    let (order, rate) = kernel.as_tilted_monomial()?;
    let stirling = (0..order).fold(vec![Expr::one()], |row, _| {
        let at = |k: usize| row.get(k).cloned().unwrap_or_else(Expr::zero);
        let later = (1..=row.len()).map(|k| at(k) * k as i64 + at(k - 1));
        std::iter::once(Expr::zero()).chain(later).collect()
    });
    let z = Expr::product(rate.terms().iter().map(Expr::exp));
    let terms = stirling.iter().zip(0..).map(|(weight, k)| weight * factorial_moment(k, &z));
    Some(Expr::sum(terms).into())
}
