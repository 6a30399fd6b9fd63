//! Rounding down and up, the fractional part, and the remainder that has the sign of the divisor.

use caracas_ball::{Ball, Complex};

use super::{Definition, Expansions, Inverse, Names, Symmetry};
use crate::singularities::integer_marker;
use crate::{Domain, Evaluator, Expr, Function, Singularities};

pub static FLOOR: Definition = Definition {
    names: Names::of("floor").in_latex(&[r"\left\lfloor{#1}\right\rfloor@"]).in_r("floor"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| rounded(Function::Floor, &args[0]),
    derivative: |_, _| None,
    numeric: |z| floor(&z[0]),
    domain: |args| integer_domain(&args[0], Domain::NONNEGATIVE, Domain::NEGATIVE),
    singularities: |args| Singularities::jumps([integer_marker(&args[0])]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static CEILING: Definition = Definition {
    names: Names::of("ceiling").in_latex(&[r"\left\lceil{#1}\right\rceil@"]).in_r("ceiling"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| rounded(Function::Ceiling, &args[0]),
    derivative: |_, _| None,
    numeric: |z| -floor(&-&z[0]),
    domain: |args| integer_domain(&args[0], Domain::POSITIVE, Domain::NONPOSITIVE),
    singularities: |args| Singularities::jumps([integer_marker(&args[0])]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

/// `x - floor(x)`.
pub static FRAC: Definition = Definition {
    names: Names::of("frac")
        .in_r_as(|args, is_real| is_real.then(|| &args[0] - Function::Floor.of(&args[0]))),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: Some(|_| Expr::one()),
    special_value: |args| fractional_part(&args[0]),
    derivative: |_, _| Some(Expr::one()),
    numeric: |z| &z[0] - floor(&z[0]),
    domain: |args| args[0].domain().image(&[(Domain::REAL, Domain::NONNEGATIVE)]),
    singularities: |args| Singularities::jumps([integer_marker(&args[0])]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static MOD: Definition = Definition {
    names: Names::of("Mod").in_r("%%"),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: Some(|args| args[1].clone()),
    special_value: |args| match (&args[0], &args[1]) {
        (_, divisor) if divisor.is_zero() => Some(Expr::nan()),
        (dividend, divisor) if divisor.to_i64() == Some(2) && dividend.is(Domain::ODD) => {
            Some(Expr::one())
        }
        (dividend, divisor) if divisor.to_i64() == Some(2) && dividend.is(Domain::EVEN) => {
            Some(Expr::zero())
        }
        (dividend, divisor) => {
            let quotient = dividend / divisor;
            let count = Function::Floor.of(&quotient);
            (count == quotient || count.as_integer().is_some()).then(|| dividend - count * divisor)
        }
    },
    derivative: |args, place| {
        Some(if place == 0 { Expr::one() } else { -Function::Floor.of(&(&args[0] / &args[1])) })
    },
    numeric: |z| &z[0] - &z[1] * floor(&(&z[0] / &z[1])),
    domain: |args| {
        let kind = (args[0].domain() | args[1].domain())
            .image(&[(Domain::INTEGER, Domain::INTEGER), (Domain::REAL, Domain::REAL)]);
        if kind.within(Domain::REAL) && args[1].is(Domain::POSITIVE) {
            kind & Domain::NONNEGATIVE
        } else {
            kind
        }
    },
    singularities: |args| {
        Singularities::jumps([integer_marker(&(&args[0] / &args[1])), args[1].clone()])
    },
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

fn integer_domain(arg: &Expr, upper: Domain, lower: Domain) -> Domain {
    arg.domain().image(&[upper, lower].map(|part| (part, part & Domain::INTEGER)))
}

fn floor(z: &Complex) -> Complex {
    let part = |x: &Ball| {
        x.floor().map_or_else(
            || Ball::indeterminate(z.precision()),
            |n| Ball::from_integer(n, z.precision()),
        )
    };
    Complex { re: part(&z.re), im: part(&z.im) }
}

fn fractional_part(arg: &Expr) -> Option<Expr> {
    let is_rounded =
        |term: &Expr| matches!(term.as_call(), Some((Function::Floor | Function::Ceiling, _)));
    let (integers, rest): (Vec<_>, Vec<_>) =
        arg.terms().into_iter().partition(|term| term.is(Domain::INTEGER) || is_rounded(term));
    if !integers.is_empty() && !arg.is_zero() {
        return Some(Function::Frac.of(&Expr::sum(rest)));
    }
    match arg.argument_of(Function::Frac) {
        Some(_) => Some(arg.clone()),
        None => rounded(Function::Floor, arg).map(|floor| arg - floor),
    }
}

fn rounded(function: Function, arg: &Expr) -> Option<Expr> {
    if arg.is(Domain::INTEGER)
        || arg.is(Domain::INFINITE)
        || matches!(arg.as_call(), Some((Function::Floor | Function::Ceiling, _)))
    {
        return Some(arg.clone());
    }
    if let Some(fraction) = arg.as_rational() {
        return Some(
            if function == Function::Floor { fraction.floor() } else { fraction.ceil() }.into(),
        );
    }
    let by_value = |precision| {
        let value = (function.definition().numeric)(&[Evaluator::new(precision).value(arg)?]);
        Some(Expr::from(value.re.to_integer()?) + Expr::from(value.im.to_integer()?) * Expr::i())
    };
    if arg.is_numeric()
        && let Some(value) = [128, 512, 4096].into_iter().find_map(by_value)
    {
        return Some(value);
    }
    let (integers, rest): (Vec<_>, Vec<_>) =
        arg.terms().into_iter().partition(|term| term.is(Domain::INTEGER));
    (!integers.is_empty()).then(|| Expr::sum(integers) + function.of(&Expr::sum(rest)))
}
