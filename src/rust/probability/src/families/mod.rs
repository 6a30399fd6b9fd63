//! The families, under R's names and with R's parameters.

mod counts;
mod positive;
mod ratios;
mod symmetric;

use caracas_expr::{Domain, Expr, Function};

use crate::law::{Law, Tail};
use crate::logarithm::complement;
use Range::{
    Count, Nonnegative, Positive, PositiveOrInfinite, PositiveProbability, Probability, Real,
    Unsupported,
};

/// The values that a parameter may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Range {
    Real,
    Positive,
    Nonnegative,
    PositiveOrInfinite,
    Probability,
    PositiveProbability,
    Count,
    /// R has the parameter, but only its value 0 has a formula.
    Unsupported,
}

impl Range {
    /// What a parameter should have been, if `value` is known to lie outside.
    pub fn missed_by(self, value: &Expr) -> Option<&'static str> {
        let may_be = |domain| value.domain().meets(domain);
        let may_be_small = || (1 - value).domain().meets(Domain::NONNEGATIVE);
        let (is_met, wanted) = match self {
            Real => (may_be(Domain::REAL), "a finite real number"),
            Positive => (may_be(Domain::POSITIVE), "a finite positive number"),
            Nonnegative => (may_be(Domain::NONNEGATIVE), "a finite number from 0"),
            PositiveOrInfinite => (may_be(Domain::EXTENDED_POSITIVE), "a positive number"),
            Probability => (may_be(Domain::NONNEGATIVE) && may_be_small(), "a probability"),
            PositiveProbability => {
                (may_be(Domain::POSITIVE) && may_be_small(), "a positive probability")
            }
            Count => (may_be(Domain::NONNEGATIVE & Domain::INTEGER), "a count"),
            Unsupported => (value.is_zero(), "0"),
        };
        (!is_met).then_some(wanted)
    }
}

/// What holds when a parameter is left out.
#[derive(Clone, Copy)]
pub(crate) enum Absent {
    Error,
    Value(i64),
    /// It is only another way to give the parameter before it, which follows from this one and
    /// those before.
    Alternative(fn(&Expr, &[Expr]) -> Expr),
}

pub(crate) struct Family {
    /// The name after `d`, `p` or `q`.
    pub name: &'static str,
    pub parameters: &'static [(&'static str, Range, Absent)],
    /// Takes the parameters, without the alternatives.
    pub law: fn(&[Expr]) -> Box<dyn Law>,
    /// The place of a parameter at whose value R puts all the mass on one point, and that point.
    pub atom: fn(&[Expr]) -> Option<(usize, Expr)>,
}

const NEEDED: Absent = Absent::Error;
const ZERO: Absent = Absent::Value(0);
const ONE: Absent = Absent::Value(1);
const NCP: (&str, Range, Absent) = ("ncp", Unsupported, ZERO);

pub(crate) static FAMILIES: [Family; 16] = [
    Family {
        name: "norm",
        parameters: &[("mean", Real, ZERO), ("sd", Positive, ONE)],
        law: |p| symmetric::placed(symmetric::Normal, &p[0], &p[1]),
        atom: |p| at(p, 1, 0, &p[0]).or_else(|| at_infinity(p)),
    },
    Family {
        name: "cauchy",
        parameters: &[("location", Real, ZERO), ("scale", Positive, ONE)],
        law: |p| symmetric::placed(symmetric::Cauchy, &p[0], &p[1]),
        atom: at_infinity,
    },
    Family {
        name: "logis",
        parameters: &[("location", Real, ZERO), ("scale", Positive, ONE)],
        law: |p| symmetric::placed(symmetric::Logistic, &p[0], &p[1]),
        atom: at_infinity,
    },
    Family {
        name: "t",
        parameters: &[("df", PositiveOrInfinite, NEEDED), NCP],
        law: |p| symmetric::student(&p[0]),
        atom: |_| None,
    },
    Family {
        name: "lnorm",
        parameters: &[("meanlog", Real, ZERO), ("sdlog", Positive, ONE)],
        law: |p| Box::new(positive::LogNormal(symmetric::placed(symmetric::Normal, &p[0], &p[1]))),
        atom: |p| at(p, 1, 0, &p[0].exp()),
    },
    Family {
        name: "exp",
        parameters: &[("rate", Positive, ONE)],
        law: |p| Box::new(positive::Gamma { shape: Expr::one(), rate: p[0].clone() }),
        atom: |p| at(p, 0, 0, &Expr::infinity()),
    },
    Family {
        name: "gamma",
        parameters: &[
            ("shape", Positive, NEEDED),
            ("rate", Positive, ONE),
            ("scale", Positive, Absent::Alternative(|scale, _| scale.recip())),
        ],
        law: |p| Box::new(positive::Gamma { shape: p[0].clone(), rate: p[1].clone() }),
        atom: |p| at(p, 0, 0, &p[0]).or_else(|| at(p, 1, 0, &Expr::infinity())),
    },
    Family {
        name: "chisq",
        parameters: &[("df", Positive, NEEDED), NCP],
        law: |p| Box::new(positive::Gamma { shape: &p[0] / 2, rate: Expr::ratio(1, 2) }),
        atom: |p| at(p, 0, 0, &p[0]),
    },
    Family {
        name: "weibull",
        parameters: &[("shape", Positive, NEEDED), ("scale", Positive, ONE)],
        law: |p| Box::new(positive::Weibull { shape: p[0].clone(), scale: p[1].clone() }),
        atom: |_| None,
    },
    Family {
        name: "unif",
        parameters: &[("min", Real, ZERO), ("max", Real, ONE)],
        law: |p| Box::new(ratios::Uniform { min: p[0].clone(), max: p[1].clone() }),
        atom: |_| None,
    },
    Family {
        name: "beta",
        parameters: &[("shape1", Positive, NEEDED), ("shape2", Positive, NEEDED), NCP],
        law: |p| Box::new(ratios::Beta { a: p[0].clone(), b: p[1].clone() }),
        atom: |p| at(p, 0, 0, &p[0]).or_else(|| at(p, 1, 0, &Expr::one())),
    },
    Family {
        name: "f",
        parameters: &[("df1", Positive, NEEDED), ("df2", PositiveOrInfinite, NEEDED), NCP],
        law: |p| match p[1].infinity_sign() {
            Some(_) => Box::new(positive::Gamma { shape: &p[0] / 2, rate: &p[0] / 2 }),
            None => Box::new(ratios::Fisher { df1: p[0].clone(), df2: p[1].clone() }),
        },
        atom: |_| None,
    },
    Family {
        name: "binom",
        parameters: &[("size", Count, NEEDED), ("prob", Probability, NEEDED)],
        law: |p| Box::new(counts::Binomial { size: p[0].clone(), chance: p[1].clone() }),
        atom: |p| at(p, 1, 0, &p[1]).or_else(|| at(p, 1, 1, &p[0])).or_else(|| at(p, 0, 0, &p[0])),
    },
    Family {
        name: "pois",
        parameters: &[("lambda", Nonnegative, NEEDED)],
        law: |p| Box::new(counts::Poisson { mean: p[0].clone() }),
        atom: |p| {
            at(p, 0, 0, &p[0])
                .or_else(|| (p[0].infinity_sign() == Some(1)).then(|| (0, p[0].clone())))
        },
    },
    Family {
        name: "geom",
        parameters: &[("prob", PositiveProbability, NEEDED)],
        law: |p| Box::new(counts::NegativeBinomial { size: Expr::one(), chance: p[0].clone() }),
        atom: |p| at(p, 0, 1, &Expr::zero()),
    },
    Family {
        name: "nbinom",
        parameters: &[
            ("size", Positive, NEEDED),
            ("prob", PositiveProbability, NEEDED),
            ("mu", Positive, Absent::Alternative(|mu, p| &p[0] / (&p[0] + mu))),
        ],
        law: |p| Box::new(counts::NegativeBinomial { size: p[0].clone(), chance: p[1].clone() }),
        atom: |p| at(p, 0, 0, &p[0]).or_else(|| at(p, 1, 1, &Expr::zero())),
    },
];

/// `atom`, if the parameter at `place` is `limit`.
fn at(parameters: &[Expr], place: usize, limit: i64, atom: &Expr) -> Option<(usize, Expr)> {
    (&parameters[place] - limit).is_zero().then(|| (place, atom.clone()))
}

/// An infinite location.
fn at_infinity(parameters: &[Expr]) -> Option<(usize, Expr)> {
    parameters[0].infinity_sign().map(|_| (0, parameters[0].clone()))
}

fn choose(n: i64, k: i64) -> Expr {
    Function::Binomial.call([n.into(), k.into()])
}

/// `gamma(x + steps)/gamma(x)`, as a product for a whole number of steps.
fn rising(x: &Expr, steps: &Expr) -> Expr {
    match steps.to_i64() {
        Some(_) => Function::RisingFactorial.call([x.clone(), steps.clone()]),
        None => Function::Gamma.of(&(x + steps)) / Function::Gamma.of(x),
    }
}

/// A tail of the gamma distribution with rate 1.
fn gamma_tail(shape: &Expr, x: &Expr, tail: Tail) -> Expr {
    let part = if tail == Tail::Lower { Function::LowerGamma } else { Function::UpperGamma };
    part.call([shape.clone(), x.clone()]) / Function::Gamma.of(shape)
}

/// A tail of the beta distribution.
fn beta_tail(a: &Expr, b: &Expr, x: &Expr, tail: Tail) -> Expr {
    match tail {
        _ if b.is_one() => tail.opposite().given_upper(x.pow(a)),
        _ if a.is_one() => tail.given_upper(complement(x).pow(b)),
        Tail::Upper => beta_tail(b, a, &complement(x), Tail::Lower),
        Tail::Lower => {
            Function::BetaincRegularized.call([a.clone(), b.clone(), Expr::zero(), x.clone()])
        }
    }
}
