//! The period of an integrand's oscillation.

use caracas_arith::Rational;

use crate::{Domain, Expr, Function, Kind};

/// The angles by which the parts of `body` that may oscillate turn.
pub(super) fn phases(body: &Expr, variable: &Expr) -> Vec<Expr> {
    use Function::*;
    let phase = |node: &Expr| match node.kind() {
        Kind::Call(Sin | Cos | Tan | Cot | Sec | Csc | Sinc | Si | Ci, args) => {
            Some(args[0].clone())
        }
        Kind::Call(BesselJ | BesselY, args) => Some(args[1].clone()),
        Kind::Call(FresnelS | FresnelC, args) => Some(Expr::pi() * args[0].powi(2) / 2),
        Kind::Call(Floor | Ceiling | Frac, args) => Some(Expr::pi() * &args[0]),
        Kind::Call(Mod, args) => Some(Expr::pi() * &args[0] / &args[1]),
        Kind::Power(base, exponent) if exponent.depends_on(variable) => {
            let turning = base.is(Domain::NEGATIVE) || node.contains(&Expr::i());
            let real = Expr::fresh_symbol("t", Domain::POSITIVE, &[node]);
            turning.then(|| Im.of(&(exponent * base.log()).at(variable, &real)).at(&real, variable))
        }
        _ => None,
    };
    let all = body.find(|node| node.depends_on(variable));
    all.iter().filter_map(phase).filter(|phase| phase.depends_on(variable)).collect()
}

/// Points between which every phase turns by a multiple of `pi`: the `k`th is `(k step)^(1/power)`.
pub(super) struct HalfPeriods {
    pub(super) step: Expr,
    pub(super) power: Rational,
}

impl HalfPeriods {
    /// The half periods, if the phases are rational multiples of one power of the variable.
    pub(super) fn of(body: &Expr, variable: &Expr) -> Option<HalfPeriods> {
        let mut common: Option<(Expr, Rational)> = None;
        for phase in phases(body, variable) {
            let (rate, monomial) =
                phase.rationalized().split_terms(variable).1.split_factors(variable);
            let (base, power) = monomial.as_power();
            let power =
                power.as_rational().filter(|power| power.is_positive() && base == variable)?;
            common = Some(match common {
                None => (rate, power.clone()),
                Some((known, shared)) if shared == *power => {
                    let ratio = (rate / &known).as_rational()?.gcd(&Rational::ONE);
                    (known * Expr::from(ratio), shared)
                }
                Some(_) => return None,
            });
        }
        common.map(|(rate, power)| HalfPeriods { step: Expr::pi() / rate.abs(), power })
    }

    /// The point with this number.
    pub(super) fn point(&self, index: Expr) -> Expr {
        (index * &self.step).pow(&self.power.recip().into())
    }
}
