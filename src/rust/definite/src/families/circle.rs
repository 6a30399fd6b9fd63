//! Integrals over half a turn or a whole one that give Bessel functions or logarithms.

use caracas_algebra::{distribute, factor, together};
use caracas_assume::{Attempt, Failure, Known, require};
use caracas_expr::{Domain, Expr, Function::*};
use caracas_pattern::{Linear, slope};
use caracas_simplify::product_to_sum;

use crate::integral::Integral;
use crate::search::Search;

impl Search<'_> {
    /// Fourier coefficients of `exp`, `cos`, `sin` or `log` of `a + b*cos(x + phase)`.
    pub fn on_circle(&self, integral: &Integral) -> Attempt<Expr> {
        let Integral { f, x, lower, upper } = integral;
        let is_wave =
            |node: &Expr| matches!(node.as_call(), Some((Sin | Cos, [u])) if slope(u, x).is_some());
        let (outer, harmonics) = f.partition_factors(|factor| {
            let base = if factor.as_exp().is_some() { factor } else { factor.as_power().0 };
            !base.is_sum() && base.children().any(|inner| inner.any(is_wave))
        });
        let [wave] = &outer.find(is_wave)[..] else { return Err(Failure::Unknown) };
        let (function, args) = wave.as_call().known()?;
        let angle = &args[0] - i64::from(function == Sin) * Expr::pi() / 2;
        let line = Linear::of(&angle, x).known()?;
        let half_turns = together(&((upper - lower) * &line.slope / Expr::pi())).abs();
        let start = distribute(&(angle.at(x, lower) / Expr::pi()));

        let turned = integral.of(harmonics).moved(&line.inverse(x));
        let mean = |term: &Expr| {
            let (constant, own) = term.split_factors(x);
            let (order, level, is_symmetric) = match own.as_call() {
                _ if own.is_one() => (Expr::zero(), Expr::one(), true),
                Some((Sin | Cos, [u])) => {
                    let is_flat = own.derivative(x).at(x, &Expr::zero()).is_zero();
                    (slope(u, x).known()?, own.at(x, &Expr::zero()), is_flat)
                }
                _ => return Err(Failure::Unknown),
            };
            require(order.is(Domain::INTEGER) && (is_symmetric || half_turns.is(Domain::EVEN)))?;
            Ok(constant * level * self.cosine_mean(&outer.at(wave, x), x, &order.abs())?)
        };
        let terms = distribute(&product_to_sum(&distribute(&turned))).terms();
        require(!outer.at(wave, &Expr::zero()).depends_on(x))?;
        // Between two turning points of the cosine, or on a quarter turn if `outer` is even in it.
        let is_even = outer.at(wave, &-wave) == outer && turned.is_one();
        let is_whole = |count: &Expr| (count * (1 + i64::from(is_even))).is(Domain::INTEGER);
        require(half_turns.is(Domain::EVEN) || is_whole(&half_turns) && is_whole(&start))?;
        Ok((upper - lower) * Expr::sum(terms.iter().map(mean).collect::<Attempt<Vec<_>>>()?))
    }

    /// The mean of `g(cos(t)) * cos(n*t)`, where `g` is given as a function of `c`.
    fn cosine_mean(&self, g: &Expr, c: &Expr, n: &Expr) -> Attempt<Expr> {
        let inner = g.as_exp().or_else(|| g.as_call().map(|(_, args)| &args[0])).known()?;
        let Linear { slope: b, intercept: a } = Linear::of(inner, c).known()?;
        match g.as_call() {
            None => Ok(a.exp() * BesselI.call([n.clone(), b])),
            Some((function @ (Sin | Cos), _)) => {
                Ok(function.of(&(a + n * Expr::pi() / 2)) * BesselJ.call([n.clone(), b]))
            }
            Some((Log, _)) => {
                let gap = factor(&(a.powi(2) - b.powi(2)));
                self.facts.require_positive(&a)?;
                require(self.facts.is(&gap, Domain::NONNEGATIVE)?)?;
                let radius = a + self.square_root(&gap)?;
                match self.analysis.is_nonzero(n)? {
                    true => Ok(-(-b / radius).pow(n) / n),
                    false => Ok((radius / 2).log()),
                }
            }
            _ => Err(Failure::Unknown),
        }
    }

    /// The root of a product, without moduli.
    fn square_root(&self, product: &Expr) -> Attempt<Expr> {
        let (squares, others) =
            product.partition_factors(|factor| factor.as_power().1.is(Domain::EVEN));
        let root = Expr::product(squares.symbolic_factors().iter().map(|square| {
            let (base, exponent) = square.as_power();
            base.pow(&(exponent / 2))
        }));
        Ok(self.facts.sign(&root)? * root * others.sqrt())
    }
}
