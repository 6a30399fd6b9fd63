//! Factors that no power series describes, such as `exp(x)` at infinity or `x^a` at 0.
//!
//! Each is kept in front of a series of its own: `gamma(x)` is such a front times Stirling's series.

use caracas_assume::{Attempt, Known};
use caracas_expr::{Expr, Function, Kind};
use caracas_runtime::stack::descend;

use crate::context::{Context, End};
use crate::series::SeriesTerm;

/// An expression as a sum of products `front * rest`, where each rest has a power series.
type Separated = Vec<(Expr, Expr)>;

impl Context {
    pub fn separated(&self, expr: &Expr) -> Attempt<Separated> {
        let whole = || Ok(vec![(Expr::one(), expr.clone())]);
        if !expr.depends_on(&self.x) {
            return whole();
        }
        descend(|| match expr.kind() {
            Kind::Sum(_) => {
                let parts = expr
                    .terms()
                    .iter()
                    .map(|term| self.separated(term))
                    .collect::<Attempt<Vec<_>>>()?;
                Ok(grouped(parts.concat()))
            }
            Kind::Product(_) => {
                expr.factors().iter().try_fold(vec![(Expr::one(), Expr::one())], |all, f| {
                    Ok(multiplied(&all, &self.separated(f)?))
                })
            }
            Kind::Power(_, exponent) if expr.as_exp().is_some() => {
                let singular = self.singular_part(exponent)?;
                if singular.is_zero() {
                    whole()
                } else {
                    Ok(vec![(singular.exp(), (exponent - singular).exp())])
                }
            }
            Kind::Power(base, exponent) => {
                let parts = self.separated(base)?;
                if let (2.., Some(count @ 1..)) = (parts.len(), exponent.to_i64()) {
                    return Ok((1..count).fold(parts.clone(), |all, _| multiplied(&all, &parts)));
                }
                let (mut front, mut rest) = self.dominant(parts)?;
                if !exponent.is_numeric() {
                    let scale = self.leading(&rest)?.known()?.scale;
                    (front, rest) = (front * &scale, rest / scale);
                }
                Ok(vec![(front.pow(exponent), rest.pow(exponent))])
            }
            Kind::Call(Function::Log, args) => {
                let (front, rest) = self.dominant(self.separated(&args[0])?)?;
                Ok(vec![(Expr::one(), self.split_logarithm(&front) + rest.log())])
            }
            _ => whole(),
        })
    }

    /// Whether a front vanishes faster than every power.
    pub fn is_flat(&self, front: &Expr) -> bool {
        let rate = self.end(&(self.split_logarithm(front) / self.x.log()));
        matches!(rate, Ok(End::Infinite(direction)) if direction.known_sign() == Some(-1))
    }

    /// The sum as one product, with the largest front. The other parts then vanish rapidly.
    fn dominant(&self, parts: Separated) -> Attempt<(Expr, Expr)> {
        let mut front = &parts[0].0;
        for (other, _) in &parts[1..] {
            if matches!(self.end(&(other / front))?, End::Infinite(_)) {
                front = other;
            }
        }
        let scaled = |(own, rest): &(Expr, Expr)| match own == front {
            true => Ok(rest.clone()),
            false => Ok(self.regular(&(own / front))? * rest),
        };
        Ok((front.clone(), Expr::sum(parts.iter().map(scaled).collect::<Attempt<Vec<_>>>()?)))
    }

    /// The part of an exponent that makes its exponential other than a numeric power of `x`.
    fn singular_part(&self, exponent: &Expr) -> Attempt<Expr> {
        let x = &self.x;
        if matches!(self.end(exponent)?, End::Finite(_)) {
            return Ok(Expr::zero());
        }
        let mut singular = Vec::new();
        for SeriesTerm { exponent, coefficient } in self.series_below(exponent, 1)?.terms {
            let coefficient = match exponent.known_sign() {
                Some(-1) => coefficient,
                Some(0) => {
                    let terms = caracas_algebra::distribute(&coefficient).terms().into_iter();
                    let growing = |term: &Expr| term.depends_on(x) && !(term / x).is_numeric();
                    Expr::sum(terms.filter(growing))
                }
                _ => break,
            };
            singular.push(coefficient.at(x, &x.log()) * x.pow(&-exponent));
        }
        Ok(Expr::sum(singular))
    }
}

fn multiplied(a: &[(Expr, Expr)], b: &[(Expr, Expr)]) -> Separated {
    let products = a.iter().flat_map(|(p, q)| b.iter().map(move |(r, s)| (p * r, q * s)));
    grouped(products.collect())
}

fn grouped(parts: Separated) -> Separated {
    let mut groups: Vec<(Expr, Vec<Expr>)> = Vec::new();
    for (front, rest) in parts {
        match groups.iter_mut().find(|(known, _)| *known == front) {
            Some((_, rests)) => rests.push(rest),
            None => groups.push((front, vec![rest])),
        }
    }
    groups.into_iter().map(|(front, rests)| (front, Expr::sum(rests))).collect()
}
