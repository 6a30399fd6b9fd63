//! Integrands as sums of terms `c * x^p * exp(u) * (other factors)`.
//!
//! Powers and logarithms of products are split, which needs each part to be positive on the range.
//! A sum is scaled to begin with 1, as in `1 + d*x^m` and `1 + exp(-x)`.

use caracas_algebra::{cancel, distribute, numer_denom, together};
use caracas_assume::{Attempt, Facts, Known, require};
use caracas_expr::{Domain, Expr, Function, Kind};
use caracas_runtime::stack::descend;

#[derive(Clone, Debug)]
pub struct MellinTerm {
    pub constant: Expr,
    /// The exponent of `x`.
    pub power: Expr,
    /// The argument of `exp`, without a constant term.
    pub exponent: Expr,
    /// Other bases with their exponents.
    pub factors: Vec<(Expr, Expr)>,
}

impl MellinTerm {
    fn constant(constant: Expr) -> MellinTerm {
        MellinTerm { constant, power: Expr::zero(), exponent: Expr::zero(), factors: Vec::new() }
    }

    fn factor(base: Expr) -> MellinTerm {
        MellinTerm { factors: vec![(base, Expr::one())], ..MellinTerm::constant(Expr::one()) }
    }

    fn times(mut self, other: MellinTerm) -> MellinTerm {
        for (base, exponent) in other.factors {
            let own = self.take(&base) + exponent;
            self.factors.extend((!own.is_zero()).then_some((base, own)));
        }
        MellinTerm {
            constant: self.constant * other.constant,
            power: self.power + other.power,
            exponent: self.exponent + other.exponent,
            factors: self.factors,
        }
    }

    fn pow(&self, exponent: &Expr) -> MellinTerm {
        let times = |own: &Expr| distribute(&(own * exponent));
        let power = |factor: &Expr| factor.pow(exponent);
        let is_split = self.constant.factors().iter().all(|factor| factor.is(Domain::POSITIVE));
        MellinTerm {
            constant: match is_split {
                true => Expr::product(self.constant.factors().iter().map(power)),
                false => power(&self.constant),
            },
            power: times(&self.power),
            exponent: times(&self.exponent),
            factors: self.factors.iter().map(|(base, own)| (base.clone(), times(own))).collect(),
        }
    }

    /// Removes a base, and gives its exponent.
    pub fn take(&mut self, base: &Expr) -> Expr {
        let place = self.factors.iter().position(|(own, _)| own == base);
        place.map_or(Expr::zero(), |place| self.factors.remove(place).1)
    }

    /// The product of the other factors.
    pub fn rest(&self) -> Expr {
        Expr::product(self.factors.iter().map(|(base, exponent)| base.pow(exponent)))
    }

    pub fn expr(&self, x: &Expr) -> Expr {
        &self.constant * x.pow(&self.power) * self.exponent.exp() * self.rest()
    }
}

/// Reads integrands in one variable, on the range that its declaration gives.
pub struct Reader<'a> {
    pub facts: &'a Facts,
    pub x: &'a Expr,
    /// Whether the variable also stays below 1.
    pub is_below_one: bool,
}

impl Reader<'_> {
    /// The terms of a sum of products, of which no two differ in their constants alone.
    pub fn terms(&self, f: &Expr) -> Attempt<Vec<MellinTerm>> {
        let mut terms: Vec<MellinTerm> = Vec::new();
        for summand in f.terms() {
            let term = self.term(&summand)?;
            let is_like = |other: &&mut MellinTerm| {
                (&other.power, &other.exponent, other.rest())
                    == (&term.power, &term.exponent, term.rest())
            };
            match terms.iter_mut().find(is_like) {
                Some(other) => other.constant = &other.constant + term.constant,
                None => terms.push(term),
            }
        }
        terms.retain(|term| !term.constant.is_zero());
        Ok(terms)
    }

    /// Splits each logarithm that can be split.
    pub fn with_split_logarithms(&self, f: &Expr) -> Attempt<Expr> {
        let is_logarithm = |node: &Expr| {
            node.argument_of(Function::Log).is_some_and(|u| u != self.x && u.depends_on(self.x))
        };
        let mut pairs = Vec::new();
        for logarithm in f.find(is_logarithm) {
            let term = self.term(logarithm.argument_of(Function::Log).known()?)?;
            self.require_positive_parts(&term)?;
            let others = term.factors.iter().map(|(base, exponent)| exponent * base.log());
            let first = [term.constant.log(), &term.power * self.x.log(), term.exponent.clone()];
            pairs.push((logarithm, Expr::sum(others.chain(first))));
        }
        Ok(f.replace(|node| pairs.iter().find(|(old, _)| old == node).map(|(_, new)| new.clone())))
    }

    pub fn term(&self, expr: &Expr) -> Attempt<MellinTerm> {
        let x = self.x;
        descend(|| match expr.kind() {
            _ if !expr.depends_on(x) => Ok(MellinTerm::constant(expr.clone())),
            Kind::Symbol(_) => {
                Ok(MellinTerm { power: Expr::one(), ..MellinTerm::constant(Expr::one()) })
            }
            Kind::Product(_) => (expr.factors().iter())
                .try_fold(MellinTerm::constant(Expr::one()), |all, factor| {
                    Ok(all.times(self.term(factor)?))
                }),
            Kind::Sum(_) => self.of_sum(expr),
            Kind::Power(base, exponent) if exponent.depends_on(x) => {
                require(!base.depends_on(x))?;
                self.facts.require_positive(base)?;
                self.of_exponential(&(exponent * base.log()))
            }
            Kind::Power(base, exponent) => {
                let base = self.term(base)?;
                if !exponent.is(Domain::INTEGER) {
                    self.require_positive_parts(&base)?;
                }
                Ok(base.pow(exponent))
            }
            _ => Ok(MellinTerm::factor(expr.clone())),
        })
    }

    fn of_exponential(&self, exponent: &Expr) -> Attempt<MellinTerm> {
        let (constant, varying) = distribute(exponent).split_terms(self.x);
        let mut term = MellinTerm::constant(constant.exp());
        for summand in varying.terms() {
            let (coefficient, own) = summand.split_factors(self.x);
            term = match own.argument_of(Function::Log) {
                Some(u) => term.times(self.term(&u.pow(&coefficient))?),
                None => MellinTerm {
                    exponent: term.exponent + self.term(&summand)?.expr(self.x),
                    ..term
                },
            };
        }
        Ok(term)
    }

    fn of_sum(&self, sum: &Expr) -> Attempt<MellinTerm> {
        let x = self.x;
        let is_quotient = |factor: &Expr| {
            let (base, exponent) = factor.as_power();
            base.is_sum() && base.depends_on(x) && exponent.is(Domain::NEGATIVE)
        };
        if sum.terms().iter().any(|term| term.symbolic_factors().iter().any(is_quotient)) {
            let (above, below) = numer_denom(&together(sum));
            if !below.is_one() {
                return Ok(self
                    .term(&distribute(&above))?
                    .times(self.term(&below)?.pow(&(-1).into())));
            }
        }
        let expanded = distribute(sum);
        let terms = self.terms(&expanded)?;
        let rate = |term: &MellinTerm| term.exponent.derivative(x);
        let precedes = |a: &MellinTerm, b: &MellinTerm| match a.exponent == b.exponent {
            true if a.power == b.power => a.factors.len() < b.factors.len(),
            true => self.facts.proves(&(&b.power - &a.power), Domain::POSITIVE),
            false => self.facts.proves(&(rate(a) - rate(b)), Domain::POSITIVE),
        };
        let lead = terms.iter().reduce(|lead, term| if precedes(term, lead) { term } else { lead });
        let Some(lead) = lead else { return Ok(MellinTerm::constant(Expr::zero())) };
        if terms.len() == 1 {
            return Ok(lead.clone());
        }
        if !self.facts.proves(&lead.constant, Domain::NONZERO_REAL) {
            require(self.facts.is(&lead.constant, Domain::NONZERO_REAL)?)?;
        }
        let lead = MellinTerm { factors: Vec::new(), ..lead.clone() };
        let scaled = terms.iter().map(|term| {
            let term = term.clone().times(lead.pow(&(-1).into()));
            MellinTerm { constant: cancel(&term.constant), ..term }.expr(x)
        });
        Ok(MellinTerm::factor(Expr::sum(scaled)).times(lead))
    }

    fn require_positive_parts(&self, term: &MellinTerm) -> Attempt<()> {
        require(term.power.is_zero() || self.x.is(Domain::POSITIVE))?;
        require(self.facts.proves(&(&term.exponent + &term.power), Domain::REAL))?;
        for (base, _) in &term.factors {
            if self.facts.proves(base, Domain::POSITIVE) {
                continue;
            }
            let (coefficient, own) = (base - 1).split_factors(self.x);
            let (root, power) = own.as_power();
            let is_small = match own.as_exp() {
                Some(exponent) => self.facts.proves(exponent, Domain::NEGATIVE),
                None => {
                    self.is_below_one
                        && root == self.x
                        && self.facts.proves(power, Domain::POSITIVE)
                }
            };
            require(is_small || self.facts.proves(&own, Domain::NONNEGATIVE))?;
            require(self.facts.is(&(coefficient + i64::from(is_small)), Domain::NONNEGATIVE)?)?;
        }
        self.facts.require_positive(&term.constant)
    }
}
