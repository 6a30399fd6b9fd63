//! The six hyperbolic functions.

use super::exponential_forms::wave;
use super::inverse_trigonometric::keeps_sign;
use super::{Definition, from_waves, over_i};
use crate::Function::{self, Cosh, Coth, Csch, Sech, Sinh, Tanh};
use crate::{Constant, Domain, Expr};

pub static SINH: Definition = wave!(Sinh sinh, Some("sinh"), Odd, keeps_sign, Expr::cosh);
pub static COSH: Definition = wave!(Cosh cosh, Some("cosh"), Even, positive, Expr::sinh);
pub static TANH: Definition =
    wave!(Tanh tanh, Some("tanh"), Odd, keeps_sign, |x| 1 - Tanh.of(x).powi(2));
pub static COTH: Definition = wave!(Coth coth, None, Odd, keeps_sign, |x| -Sinh.of(x).powi(-2));
pub static SECH: Definition = wave!(Sech sech, None, Even, positive, |x| -Tanh.of(x) * Sech.of(x));
pub static CSCH: Definition = wave!(Csch csch, None, Odd, keeps_sign, |x| -Coth.of(x) * Csch.of(x));

fn positive(args: &[Expr]) -> Domain {
    args[0].domain().image(&[(Domain::REAL, Domain::POSITIVE)])
}

fn special_value(function: Function, arg: &Expr) -> Option<Expr> {
    if arg.is_constant(Constant::ComplexInfinity) {
        return Some(Expr::nan());
    }
    if arg.is_constant(Constant::Infinity) {
        return Some(match function {
            Sinh | Cosh => Expr::infinity(),
            Tanh | Coth => Expr::one(),
            _ => Expr::zero(),
        });
    }
    of_imaginary(function, arg).or_else(|| {
        let (sinh, cosh) = sinh_and_cosh(arg)?;
        from_waves(function, sinh, cosh)
    })
}

/// The quotients keep their own trigonometric counterparts, rather than becoming `sin/cos`.
fn of_imaginary(function: Function, arg: &Expr) -> Option<Expr> {
    let height = over_i(arg)?;
    Some(match function {
        Tanh => Expr::i() * height.tan(),
        Coth => -Expr::i() * Function::Cot.of(&height),
        Sech => Function::Sec.of(&height),
        Csch => -Expr::i() * Function::Csc.of(&height),
        _ => return None,
    })
}

/// Both values, at 0, on the imaginary axis, and at an inverse function's value.
fn sinh_and_cosh(arg: &Expr) -> Option<(Expr, Expr)> {
    if arg.is_zero() {
        return Some((Expr::zero(), Expr::one()));
    }
    if let Some(height) = over_i(arg) {
        return Some((Expr::i() * height.sin(), height.cos()));
    }
    let (inverse, [x]) = arg.as_call()? else { return None };
    let of_atanh = |x: &Expr| (x / (1 - x.powi(2)).sqrt(), (1 - x.powi(2)).sqrt().recip());
    Some(match inverse {
        Function::Asinh => (x.clone(), (x.powi(2) + 1).sqrt()),
        Function::Acosh => ((x - 1).sqrt() * (x + 1).sqrt(), x.clone()),
        Function::Atanh => of_atanh(x),
        Function::Acoth => of_atanh(&x.recip()),
        _ => return None,
    })
}
