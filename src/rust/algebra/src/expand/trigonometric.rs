//! The addition theorems, and Chebyshev's polynomials for multiple angles.

use caracas_arith::{Integer, binomial};
use caracas_expr::{Expr, Function};
use caracas_runtime::limits::Limit;

use crate::distribute;

/// The circular or the hyperbolic functions.
#[derive(Clone, Copy)]
struct Family {
    sin: Function,
    cos: Function,
    tan: Function,
    /// `cos^2 = 1 + sign*sin^2`.
    sign: i64,
}

const CIRCULAR: Family =
    Family { sin: Function::Sin, cos: Function::Cos, tan: Function::Tan, sign: -1 };
const HYPERBOLIC: Family =
    Family { sin: Function::Sinh, cos: Function::Cosh, tan: Function::Tanh, sign: 1 };

/// A function of a sum or of a whole multiple, in functions of the parts.
pub(super) fn split(function: Function, angle: &Expr) -> Option<Expr> {
    use Function::{Cos, Cosh, Cot, Coth, Csc, Csch, Sec, Sech, Sin, Sinh, Tan, Tanh};
    let family = match function {
        Sin | Cos | Tan | Cot | Sec | Csc => CIRCULAR,
        Sinh | Cosh | Tanh | Coth | Sech | Csch => HYPERBOLIC,
        _ => return None,
    };
    if !angle.is_sum() && multiple(angle).is_none() {
        return None;
    }
    Some(match function {
        Sin | Sinh => family.sine_and_cosine(angle).0,
        Cos | Cosh => family.sine_and_cosine(angle).1,
        Csc | Csch => family.sine_and_cosine(angle).0.recip(),
        Sec | Sech => family.sine_and_cosine(angle).1.recip(),
        _ => {
            let (above, below) = family.tangent(angle)?;
            if function == family.tan { above / below } else { below / above }
        }
    })
}

fn multiple(angle: &Expr) -> Option<(i64, Expr)> {
    let (count, unit) = angle.split_coefficient();
    let count = count.to_i64().filter(|count| count.unsigned_abs() > 1 && !unit.is_one())?;
    Limit::Size.require(count.unsigned_abs());
    Some((count.abs(), unit * count.signum()))
}

impl Family {
    fn add(self, (s, c): (Expr, Expr), (t, d): (Expr, Expr)) -> (Expr, Expr) {
        (distribute(&(&s * &d + &c * &t)), distribute(&(c * d + s * t * self.sign)))
    }

    fn sine_and_cosine(self, angle: &Expr) -> (Expr, Expr) {
        let parts = angle.terms().into_iter().map(|term| {
            let Some((count, unit)) = multiple(&term) else {
                return (self.sin.of(&term), self.cos.of(&term));
            };
            let (sin, cos) = (self.sin.of(&unit), self.cos.of(&unit));
            let cos_squared = 1 + sin.powi(2) * self.sign;
            let sin_squared = (cos.powi(2) - 1) * self.sign;
            let sine = self.binomial_terms(count, 1, |k| {
                sin.powi(k) * cos_squared.powi((count - k) / 2) * cos.powi((count - k) % 2)
            });
            (sine, self.binomial_terms(count, 0, |k| sin_squared.powi(k / 2) * cos.powi(count - k)))
        });
        parts.fold((Expr::zero(), Expr::one()), |total, part| self.add(total, part))
    }

    /// The tangent as a numerator and a denominator, unless a part has an infinite tangent.
    fn tangent(self, angle: &Expr) -> Option<(Expr, Expr)> {
        let mut total = (Expr::zero(), Expr::one());
        for term in angle.terms() {
            let (count, unit) = multiple(&term).unwrap_or((1, term));
            let tangent = Some(self.tan.of(&unit)).filter(|tangent| !tangent.has_non_finite())?;
            let part = |first| self.binomial_terms(count, first, |k| tangent.powi(k));
            total = self.add(total, (part(1), part(0)));
        }
        Some(total)
    }

    /// Every other term of de Moivre's formula, from the `first`.
    fn binomial_terms(self, count: i64, first: i64, monomial: impl Fn(i64) -> Expr) -> Expr {
        distribute(&Expr::sum((first..=count).step_by(2).map(|k| {
            let weight = binomial(&Integer::from(count), k as u64);
            Expr::from(weight) * Expr::from(self.sign).powi(k / 2) * monomial(k)
        })))
    }
}
