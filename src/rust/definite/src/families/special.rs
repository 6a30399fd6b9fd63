//! The kernels that hold a special function.

use caracas_assume::{Attempt, Failure, Known, require};
use caracas_expr::{Domain, Expr, Function, Function::*};

use super::kernels::{Kernel, Transform, gamma, transform};

impl Kernel<'_> {
    /// One special function of a multiple of the variable.
    pub fn special(&self, function: Function, args: &[Expr]) -> Attempt<Transform> {
        let (z, order, argument) = (&self.z, &args[0], &args[args.len() - 1]);
        require(args.len() == 1 || !order.depends_on(self.x))?;
        let half = |sum: Expr| gamma(sum / 2);
        let two_to = |power: Expr| Expr::from(2).pow(&power);
        let error = || half(z + 1) / z / Expr::pi().sqrt();
        let (value, lower, upper) = match function {
            Atan => (-Expr::pi() / (2 * z) / (Expr::pi() * z / 2).cos(), vec![z + 1], vec![-z]),
            Erf => (-error(), vec![z + 1], vec![-z]),
            Erfc => (error(), vec![z.clone()], vec![]),
            Ei => (-gamma(z.clone()) / z, vec![z.clone()], vec![]),
            Expint => (gamma(z.clone()) / (z + order - 1), vec![z.clone(), z + order - 1], vec![]),
            UpperGamma => (gamma(z + order) / z, vec![z.clone(), z + order], vec![]),
            LowerGamma => (-gamma(z + order) / z, vec![z + order], vec![-z]),
            BesselJ => (
                two_to(z - 1) * half(order + z) / half(order - z + 2),
                vec![z + order],
                vec![Expr::ratio(3, 2) - z],
            ),
            BesselK => (
                two_to(z - 2) * half(z - order) * half(z + order),
                vec![z - order, z + order],
                vec![],
            ),
            _ => return Err(Failure::Unknown),
        };
        let c = self.multiple(&if function == Ei { -argument } else { argument.clone() })?;
        transform(value / c.pow(z), &lower, &upper)
    }

    /// `exp(-a*x)` times a Bessel function; whole powers of `x` are derivatives by `a`.
    pub fn laplace(&self, a: &Expr, function: Function, args: &[Expr]) -> Attempt<Transform> {
        let (BesselJ | BesselI, [order, argument]) = (function, args) else {
            return Err(Failure::Unknown);
        };
        require(!order.depends_on(self.x))?;
        let (c, s) = (self.multiple(argument)?, self.x);
        self.facts.require_positive(&(order + 1))?;
        self.facts.require_positive(&if function == BesselJ { a.clone() } else { a - &c })?;
        let root = (s.powi(2) + if function == BesselJ { c.powi(2) } else { -c.powi(2) }).sqrt();
        let first = (c / (s + &root)).pow(order) / root;
        transform(self.by_rate(first, self.z.to_i64().known()? - 1, a)?, &[], &[])
    }

    /// `exp(-a*x^2)` times `erf(c*x)` or `erfc(c*x)`.
    pub fn gaussian(&self, a: &Expr, (base, exponent): &(Expr, Expr)) -> Attempt<Transform> {
        let Some((function @ (Erf | Erfc), [argument])) =
            base.as_call().filter(|_| exponent.is_one())
        else {
            return Err(Failure::Unknown);
        };
        self.facts.require_positive(a)?;
        let (c, s, power) = (argument / self.x, self.x, self.z.to_i64().known()? - 1);
        require(!c.depends_on(s) && self.facts.proves(&c, Domain::REAL))?;
        let first = match power % 2 {
            0 => (&c / s.sqrt()).atan() / (Expr::pi() * s).sqrt(),
            _ => &c / (2 * s * (s + c.powi(2)).sqrt()),
        };
        let value = self.by_rate(first, power.div_euclid(2), a)?;
        let whole = gamma(&self.z / 2) / a.pow(&(&self.z / 2)) / 2;
        transform(if function == Erf { value } else { whole - value }, &[], &[])
    }

    /// A formula in which the variable stands for a rate, differentiated `count` times by minus that.
    fn by_rate(&self, formula: Expr, count: i64, rate: &Expr) -> Attempt<Expr> {
        require((0..=8).contains(&count))?;
        Ok((0..count).fold(formula, |own, _| -own.derivative(self.x)).at(self.x, rate))
    }
}
