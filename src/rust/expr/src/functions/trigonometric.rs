//! The six trigonometric functions.

use std::sync::LazyLock;

use caracas_arith::{Number, Rational};
use caracas_runtime::budget::unmetered;

use super::exponential_forms::{exponential_form, within_one};
use super::{Definition, Inverse, Names, from_sine_and_cosine, over_i};
use crate::Function::{
    self, Acos, Acot, Acsc, Asec, Asin, Atan, Atan2, Cos, Cot, Csc, Sec, Sin, Tan,
};
use crate::{Constant, Domain, Expr, Kind};

pub static SIN: Definition = exponential_form! {
    Sin sin, names: Names::of("sin").in_latex(&[r"\sin@{\left(#1 \right)}"]).in_r("sin"),
    symmetry: Odd, derivative: Expr::cos, domain: real, poles: [],
    inverse: Inverse::Periodic {
        values: |y| vec![Asin.of(y), Expr::pi() - Asin.of(y)],
        margins: within_one,
    },
};

pub static COS: Definition = exponential_form! {
    Cos cos, names: Names::of("cos").in_latex(&[r"\cos@{\left(#1 \right)}"]).in_r("cos"),
    symmetry: Even, derivative: |x: &Expr| -x.sin(), domain: real, poles: [],
    inverse: Inverse::Periodic {
        values: |y| vec![Acos.of(y), Expr::pi() * 2 - Acos.of(y)],
        margins: within_one,
    },
};

pub static TAN: Definition = exponential_form! {
    Tan tan, names: Names::of("tan").in_latex(&[r"\tan@{\left(#1 \right)}"]).in_r("tan"),
    symmetry: Odd, derivative: |x| Tan.of(x).powi(2) + 1, domain: real, poles: [Cos],
    inverse: Inverse::Periodic { values: |y| vec![Atan.of(y)], margins: |_| vec![] },
};

pub static COT: Definition = exponential_form! {
    Cot cot, names: Names::of("cot").in_latex(&[r"\cot@{\left(#1 \right)}"])
        .in_r_as(|args, _| Some(Tan.call(args).recip())),
    symmetry: Odd, derivative: |x| -Cot.of(x).powi(2) - 1, domain: real, poles: [Sin],
    inverse: Inverse::Periodic { values: |y| vec![Acot.of(y)], margins: |_| vec![] },
};

pub static SEC: Definition = exponential_form! {
    Sec sec, names: Names::of("sec").in_latex(&[r"\sec@{\left(#1 \right)}"]),
    symmetry: Even, derivative: |x| Tan.of(x) * Sec.of(x), domain: real, poles: [Cos],
    inverse: Inverse::OfReciprocal(Cos),
};

pub static CSC: Definition = exponential_form! {
    Csc csc, names: Names::of("csc").in_latex(&[r"\csc@{\left(#1 \right)}"]),
    symmetry: Odd, derivative: |x| -Cot.of(x) * Csc.of(x), domain: real, poles: [Sin],
    inverse: Inverse::OfReciprocal(Sin),
};

fn period(function: Function) -> Expr {
    Expr::pi() * if matches!(function, Tan | Cot) { 1 } else { 2 }
}

fn real(args: &[Expr]) -> Domain {
    args[0].domain().image(&[(Domain::EXTENDED_REAL, Domain::REAL)])
}

/// Values at multiples of pi from 0 to 1/2.
pub(super) type Table = LazyLock<Vec<(Rational, Expr)>>;

fn root(n: i64) -> Expr {
    Expr::from(n).sqrt()
}

fn table<const N: usize>(rows: impl FnOnce() -> [(i64, i64, Expr); N]) -> Vec<(Rational, Expr)> {
    unmetered(|| rows().into_iter().map(|(p, q, value)| (Rational::new(p, q), value)).collect())
}

pub(super) static SINES: Table = LazyLock::new(|| {
    table(|| {
        [
            (0, 1, Expr::zero()),
            (1, 12, (root(6) - root(2)) / 4),
            (1, 10, (root(5) - 1) / 4),
            (1, 8, ((2 - root(2)) / 4).sqrt()),
            (1, 6, Expr::ratio(1, 2)),
            (1, 5, ((5 - root(5)) / 8).sqrt()),
            (1, 4, root(2) / 2),
            (3, 10, (root(5) + 1) / 4),
            (1, 3, root(3) / 2),
            (3, 8, ((2 + root(2)) / 4).sqrt()),
            (2, 5, ((5 + root(5)) / 8).sqrt()),
            (5, 12, (root(6) + root(2)) / 4),
            (1, 2, Expr::one()),
        ]
    })
});

pub(super) static TANGENTS: Table = LazyLock::new(|| {
    table(|| {
        [
            (0, 1, Expr::zero()),
            (1, 12, 2 - root(3)),
            (1, 10, (1 - 2 * root(5) / 5).sqrt()),
            (1, 8, root(2) - 1),
            (1, 6, root(3) / 3),
            (1, 5, (5 - 2 * root(5)).sqrt()),
            (1, 4, Expr::one()),
            (3, 10, (1 + 2 * root(5) / 5).sqrt()),
            (1, 3, root(3)),
            (3, 8, root(2) + 1),
            (2, 5, (5 + 2 * root(5)).sqrt()),
            (5, 12, 2 + root(3)),
            (1, 2, Expr::complex_infinity()),
        ]
    })
});

fn special_value(function: Function, arg: &Expr) -> Option<Expr> {
    if arg.is_constant(Constant::ComplexInfinity) || arg.infinity_sign().is_some() {
        return Some(Expr::nan());
    }
    if arg.is_zero() {
        return at_fraction_of_pi(function, &Rational::ZERO);
    }
    of_inverse(function, arg)
        .or_else(|| of_imaginary(function, arg))
        .or_else(|| shifted(function, arg))
}

/// `f(x + pi/2)` as a sign and a function of `x`.
fn quarter_turned(function: Function) -> (i64, Function) {
    match function {
        Sin => (1, Cos),
        Cos => (-1, Sin),
        Tan => (-1, Cot),
        Cot => (-1, Tan),
        Sec => (-1, Csc),
        _ => (1, Sec),
    }
}

/// Takes whole quarter turns out of the argument.
fn shifted(function: Function, arg: &Expr) -> Option<Expr> {
    let has_pi =
        |term: &Expr| term.symbolic_factors().iter().any(|factor| factor.is_constant(Constant::Pi));
    if !(has_pi(arg) || (arg.is_sum() && arg.children().any(has_pi))) {
        return None;
    }
    let multiples: Vec<Expr> =
        arg.terms().iter().filter(|term| has_pi(term)).map(|term| term / Expr::pi()).collect();
    for multiple in multiples.iter().filter(|multiple| multiple.as_number().is_none()) {
        let left_over = match multiple * 2 {
            quarters if multiple.is(Domain::INTEGER) || quarters.is(Domain::EVEN) => Expr::zero(),
            quarters if quarters.is(Domain::ODD) => Expr::ratio(1, 2),
            _ => continue,
        };
        let whole = multiple - &left_over;
        let sign =
            if matches!(function, Tan | Cot) { Expr::one() } else { Expr::from(-1).pow(&whole) };
        let rest = arg - multiple * Expr::pi() + left_over * Expr::pi();
        return Some(sign * function.of(&rest));
    }
    // The floats `0.5` and `0.125` are exact.
    if let Some(float @ Number::Float(_)) = multiples[0].as_number().filter(|_| !arg.is_sum()) {
        let fraction = float.rationalized();
        let is_exact = (&fraction * Rational::whole(8)).is_integer() && float.to_f64().abs() < 1e6;
        return is_exact.then(|| function.of(&(Expr::from(fraction) * Expr::pi())));
    }
    let multiple = multiples.iter().find_map(Expr::as_rational)?;
    let quarters = (multiple * Rational::whole(2)).floor();
    let rest = multiple - Rational::new(quarters.clone(), 2);
    let (sign, turned) = (0..quarters.residue(4)).fold((1, function), |(sign, function), _| {
        let (flip, next) = quarter_turned(function);
        (sign * flip, next)
    });
    if arg.is_sum() {
        return (!quarters.is_zero())
            .then(|| sign * turned.of(&(arg - Expr::from(quarters) * Expr::pi() / 2)));
    }
    if let Some(value) = at_fraction_of_pi(turned, &rest) {
        return Some(sign * value);
    }
    // Without a closed form the function stays itself, at an acute angle.
    let acute = if turned == function { rest } else { Rational::HALF - rest };
    (acute != *multiple).then(|| sign * function.of(&(Expr::from(acute) * Expr::pi())))
}

fn at_fraction_of_pi(function: Function, fraction: &Rational) -> Option<Expr> {
    let table = if matches!(function, Tan | Cot) { &TANGENTS } else { &SINES };
    let angle = if matches!(function, Cos | Cot | Sec) {
        Rational::HALF - fraction
    } else {
        fraction.clone()
    };
    let value = &table.iter().find(|(known, _)| *known == angle)?.1;
    Some(if matches!(function, Sec | Csc) { value.recip() } else { value.clone() })
}

fn of_imaginary(function: Function, arg: &Expr) -> Option<Expr> {
    let height = over_i(arg)?;
    let (unit, hyperbolic) = match function {
        Sin => (Expr::i(), Function::Sinh),
        Cos => (Expr::one(), Function::Cosh),
        Tan => (Expr::i(), Function::Tanh),
        Cot => (-Expr::i(), Function::Coth),
        Sec => (Expr::one(), Function::Sech),
        _ => (-Expr::i(), Function::Csch),
    };
    Some(unit * hyperbolic.of(&height))
}

/// Reads the value off the right triangle that an inverse function describes.
fn of_inverse(function: Function, arg: &Expr) -> Option<Expr> {
    let Kind::Call(inverse, args) = arg.kind() else { return None };
    let (x, one) = (&args[0], Expr::one);
    let (opposite, adjacent, hypotenuse) = match inverse {
        Asin => (x.clone(), (1 - x.powi(2)).sqrt(), one()),
        Acos => ((1 - x.powi(2)).sqrt(), x.clone(), one()),
        Atan => (x.clone(), one(), (1 + x.powi(2)).sqrt()),
        Acot => (x.recip(), one(), (1 + x.powi(-2)).sqrt()),
        Acsc => (x.recip(), (1 - x.powi(-2)).sqrt(), one()),
        Asec => ((1 - x.powi(-2)).sqrt(), x.recip(), one()),
        Atan2 => (x.clone(), args[1].clone(), (x.powi(2) + args[1].powi(2)).sqrt()),
        _ => return None,
    };
    from_sine_and_cosine(function, opposite / &hypotenuse, adjacent / hypotenuse)
}
