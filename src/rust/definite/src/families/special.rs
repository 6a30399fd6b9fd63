//! The kernels that hold a special function.

use caracas_assume::{Attempt, Failure, Known, require};
use caracas_expr::{Domain, Expr, Function, Function::*};
use caracas_pattern::MELLIN_TRANSFORMS;

use super::kernels::{Kernel, Transform, gamma, transform};

impl Kernel<'_> {
    /// One special function of a multiple of the variable.
    pub fn special(&self, kernel: &Expr) -> Attempt<Transform> {
        let found = MELLIN_TRANSFORMS.matches(kernel).next().known()?;
        let c = self.multiple(found.argument("u", self.x).known()?)?;
        let found = found.with("z", &self.z);
        let [lower, upper] = found.bounds_on("z");
        transform(found.result() / c.pow(&self.z), &lower, &upper)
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
        let total = gamma(&self.z / 2) / a.pow(&(&self.z / 2)) / 2;
        transform(if function == Erf { value } else { total - value }, &[], &[])
    }

    /// A formula in which the variable stands for a rate, differentiated `count` times by minus that.
    fn by_rate(&self, formula: Expr, count: i64, rate: &Expr) -> Attempt<Expr> {
        require((0..=8).contains(&count))?;
        Ok((0..count).fold(formula, |own, _| -own.derivative(self.x)).at(self.x, rate))
    }
}
