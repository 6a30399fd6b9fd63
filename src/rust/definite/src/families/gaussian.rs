//! Integrals of `x^n * exp(-a*x^2 + b*x)` over the whole line, by completing the square.
//!
//! Sines and cosines make `b` complex. A factor `erf(c*x + d)` has a closed form too, and powers
//! of `x` are then derivatives by `b`.

use caracas_algebra::{distribute, factor, real_and_imaginary};
use caracas_assume::{Attempt, Failure, Known, require};
use caracas_expr::{Domain, Expr, Function::*};
use caracas_integrals::shape::calls;
use caracas_pattern::{quadratic, slope};
use caracas_simplify::{Target, rewrite, shortest};

use super::term::{MellinTerm, Reader};
use crate::integral::Integral;
use crate::search::Search;

const HIGHEST_MOMENT: i64 = 200;

impl Search<'_> {
    /// For the whole line.
    pub fn as_gaussian(&self, integral: &Integral) -> Attempt<Expr> {
        let Integral { f, x, .. } = integral;
        require(f.any(|node| node.as_power().1.depends_on(x)))?;
        let reader = Reader { facts: self.facts, x, is_below_one: false };
        let split = reader.with_split_logarithms(f)?.replace(|node| match node.as_call()? {
            _ if !node.depends_on(x) => None,
            (Erfc, [u]) => Some(1 - Erf.of(u)),
            _ => calls(node, |function| matches!(function, Sin | Cos | Sinh | Cosh))
                .then(|| rewrite(node, Target::Exp)),
        });
        let terms = reader.terms(&distribute(&split))?;
        let values = terms.iter().map(|term| self.gaussian_term(term, x));
        let value = Expr::sum(values.collect::<Attempt<Vec<_>>>()?);
        let is_made_complex = value.contains(&Expr::i()) && self.facts.proves(f, Domain::REAL);
        Ok(if is_made_complex { real_and_imaginary(&value).0 } else { value })
    }

    fn gaussian_term(&self, term: &MellinTerm, x: &Expr) -> Attempt<Expr> {
        let n = term.power.to_i64().filter(|n| (0..=HIGHEST_MOMENT).contains(n)).known()?;
        let [a, b, _] = quadratic(&term.exponent, x).known()?;
        let a = factor(&-a);
        require(term.factors.len() <= 1 && self.facts.is_right_of_zero(&a)?)?;
        let variance = (2 * &a).recip();
        let mean = factor(&(&b * &variance));
        let moment = match &term.factors[..] {
            [] => Expr::sum((0..=n / 2).map(|k| {
                let count =
                    Binomial.call([n.into(), (2 * k).into()]) * Factorial2.of(&(2 * k - 1).into());
                count * variance.powi(k) * mean.powi(n - 2 * k)
            })),
            [(base, exponent)] => {
                let line = base.argument_of(Erf).known()?;
                let c = slope(line, x).known()?;
                require(
                    self.facts.proves(&c, Domain::REAL) && self.facts.proves(&a, Domain::REAL),
                )?;
                let spread = 2 * c.powi(2) * &variance;
                match exponent.to_i64() {
                    // Here `x` stands for the mean, and Stein's identity raises the power.
                    Some(1) => {
                        let first = Erf.of(&(line / (spread + 1).sqrt()));
                        (0..n)
                            .fold(first, |own, _| x * &own + &variance * own.derivative(x))
                            .at(x, &mean)
                    }
                    Some(2) if n == 0 && distribute(&line.at(x, &mean)).is_zero() => {
                        2 * Asin.of(&(&spread / (&spread + 1))) / Expr::pi()
                    }
                    _ => return Err(Failure::Unknown),
                }
            }
            _ => return Err(Failure::Unknown),
        };
        let exponential = |factor: &Expr| factor.as_exp().is_some();
        let (own, constant) = term.constant.partition_factors(exponential);
        let offset = own.symbolic_factors().iter().filter_map(Expr::as_exp).cloned();
        let height = Expr::sum(offset.chain([b * &mean / 2]));
        let height = shortest(distribute(&height), [factor(&height)]);
        let width = shortest(a.sqrt().recip(), [a.recip().sqrt()]);
        Ok(constant * Expr::pi().sqrt() * width * height.exp() * moment)
    }
}
