//! The six hyperbolic functions.

use super::exponential_forms::{exponential_form, within_one};
use super::inverse_trigonometric::keeps_sign;
use super::{Definition, Inverse, Names, from_sine_and_cosine, over_i};
use crate::Function::{self, Acosh, Acoth, Asinh, Atanh, Cosh, Coth, Csch, Sech, Sinh, Tanh};
use crate::{Constant, Domain, Expr};

pub static SINH: Definition = exponential_form! {
    Sinh sinh, names: Names::of("sinh").in_latex(&[r"\sinh@{\left(#1 \right)}"]).in_r("sinh"),
    symmetry: Odd, derivative: Expr::cosh, domain: keeps_sign, poles: [],
    inverse: Inverse::Periodic {
        values: |y| vec![Asinh.of(y), Expr::pi() * Expr::i() - Asinh.of(y)],
        margins: |_| vec![],
    },
};

pub static COSH: Definition = exponential_form! {
    Cosh cosh, names: Names::of("cosh").in_latex(&[r"\cosh@{\left(#1 \right)}"]).in_r("cosh"),
    symmetry: Even, derivative: Expr::sinh, domain: positive, poles: [],
    inverse: Inverse::Periodic {
        values: |y| vec![-Acosh.of(y), Acosh.of(y)],
        margins: |y| vec![y - 1],
    },
};

pub static TANH: Definition = exponential_form! {
    Tanh tanh, names: Names::of("tanh").in_latex(&[r"\tanh@{\left(#1 \right)}"]).in_r("tanh"),
    symmetry: Odd, derivative: |x| 1 - Tanh.of(x).powi(2), domain: keeps_sign, poles: [Cosh],
    inverse: Inverse::Periodic { values: |y| vec![Atanh.of(y)], margins: within_one },
};

pub static COTH: Definition = exponential_form! {
    Coth coth, names: Names::of("coth").in_latex(&[r"\coth@{\left(#1 \right)}"])
        .in_r_as(|args, _| Some(Tanh.call(args).recip())),
    symmetry: Odd, derivative: |x| -Sinh.of(x).powi(-2), domain: keeps_sign, poles: [Sinh],
    inverse: Inverse::Periodic { values: |y| vec![Acoth.of(y)], margins: |_| vec![] },
};

pub static SECH: Definition = exponential_form! {
    Sech sech, names: Names::of("sech"),
    symmetry: Even, derivative: |x| -Tanh.of(x) * Sech.of(x), domain: positive, poles: [Cosh],
    inverse: Inverse::OfReciprocal(Cosh),
};

pub static CSCH: Definition = exponential_form! {
    Csch csch, names: Names::of("csch"),
    symmetry: Odd, derivative: |x| -Coth.of(x) * Csch.of(x), domain: keeps_sign, poles: [Sinh],
    inverse: Inverse::OfReciprocal(Sinh),
};

fn period(function: Function) -> Expr {
    Expr::pi() * Expr::i() * if matches!(function, Tanh | Coth) { 1 } else { 2 }
}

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
        from_sine_and_cosine(function, sinh, cosh)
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
        Asinh => (x.clone(), (x.powi(2) + 1).sqrt()),
        Acosh => ((x - 1).sqrt() * (x + 1).sqrt(), x.clone()),
        Atanh => of_atanh(x),
        Acoth => of_atanh(&x.recip()),
        _ => return None,
    })
}
