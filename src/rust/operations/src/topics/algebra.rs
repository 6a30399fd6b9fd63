//! Expansion, factors and fractions.

use caracas_algebra::{self as algebra, Hints, expand_with};
use caracas_expr::{Expr, Value};

use super::polynomials::main_variable;
use crate::{Answer, Arguments, Operation, Result};

#[rustfmt::skip]
const EXPAND: &[&str] = &[
    "x", "deep", "force", "trig", "log", "func", "complex", "mul", "multinomial", "power_exp",
    "power_base", "basic",
];
const HINTED: &[&str] = &["x", "deep", "force"];

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new("expand", EXPAND, "Multiplies out, and splits what the hints name.", expand),
    Operation::new("expand_mul", HINTED, "Only multiplies out.", |args| {
        expand_only(args, Hints { mul: true, denominators: true, ..Hints::NONE })
    })
    .also(&["expand_multinomial"]),
    Operation::new(
        "expand_trig",
        HINTED,
        "Splits trigonometric functions of sums and multiples.",
        |args| expand_only(args, Hints { trig: true, ..Hints::NONE }),
    ),
    Operation::new("expand_log", HINTED, "Splits logarithms of products and powers.", |args| {
        expand_only(args, Hints { log: true, ..Hints::NONE })
    }),
    Operation::new("expand_func", HINTED, "Takes whole shifts out of the gamma family.", |args| {
        expand_only(args, Hints { func: true, ..Hints::NONE })
    }),
    Operation::new("expand_complex", HINTED, "Separates real and imaginary parts.", |args| {
        expand_only(args, Hints { complex: true, ..Hints::NONE })
    }),
    Operation::new("expand_power_base", HINTED, "Splits powers of products.", |args| {
        expand_only(args, Hints { power_base: true, ..Hints::NONE })
    }),
    Operation::new("expand_power_exp", HINTED, "Splits powers whose exponent is a sum.", |args| {
        expand_only(args, Hints { power_exp: true, ..Hints::NONE })
    }),
    Operation::new("as_real_imag", &["x"], "The real and the imaginary part.", |args| {
        pair(args, algebra::real_and_imaginary)
    }),
    Operation::new("factor", &["x", "deep"], "Factors over the rationals.", |args| {
        if args.flag("deep", false)? {
            let factor_sums = |node: &Expr| node.is_sum().then(|| algebra::factor(node));
            return args.map("x", |expr| algebra::factor(&expr.rewrite(factor_sums)));
        }
        args.map("x", algebra::factor)
    }),
    Operation::new("sqf", &["x"], "Splits into powers of square-free factors.", |args| {
        args.map("x", algebra::square_free)
    }),
    Operation::new("factor_terms", &["x"], "Takes common factors out of sums.", |args| {
        args.map("x", algebra::factor_terms)
    }),
    Operation::new("collect", &["x", "a"], "Groups terms by the powers of `a`.", |args| {
        let parts = args.expressions("a")?;
        args.map("x", |expr| algebra::collect(expr, &parts))
    }),
    Operation::new("cancel", &["x"], "One fraction in lowest terms.", |args| {
        args.map("x", algebra::cancel)
    }),
    Operation::new("together", &["x"], "One fraction, with nothing multiplied out.", |args| {
        args.map("x", algebra::together)
    }),
    Operation::new("apart", &["x", "var"], "Partial fractions.", |args| {
        args.try_map("x", |expr| {
            if expr.is_numeric() {
                return Ok(expr.clone());
            }
            let variable = main_variable(args, "var", expr)?;
            Ok(algebra::apart(expr, &variable).unwrap_or_else(|| expr.clone()))
        })
    }),
    Operation::new(
        "as_numer_denom",
        &["x"],
        "A numerator and a denominator, after adding fractions.",
        |args| pair(args, algebra::numer_denom),
    ),
    Operation::new(
        "fraction",
        &["x"],
        "The numerator and the denominator as they stand.",
        |args| pair(args, algebra::split_quotient),
    ),
    Operation::new("numer", &["x"], "The numerator as it stands.", |args| {
        args.map("x", |expr| algebra::split_quotient(expr).0)
    }),
    Operation::new("denom", &["x"], "The denominator as it stands.", |args| {
        args.map("x", |expr| algebra::split_quotient(expr).1)
    }),
];

fn expand(args: &Arguments) -> Result<Answer> {
    let default = Hints::DEFAULT;
    let hints = Hints {
        mul: args.flag("mul", true)? || args.flag("multinomial", false)?,
        power_exp: args.flag("power_exp", default.power_exp)?,
        power_base: args.flag("power_base", default.power_base)?,
        log: args.flag("log", default.log)?,
        trig: args.flag("trig", default.trig)?,
        func: args.flag("func", default.func)?,
        complex: args.flag("complex", default.complex)?,
        ..default
    };
    expand_only(args, hints)
}

fn expand_only(args: &Arguments, hints: Hints) -> Result<Answer> {
    let hints =
        Hints { deep: args.flag("deep", true)?, force: args.flag("force", false)?, ..hints };
    args.map("x", |expr| expand_with(expr, hints))
}

/// Both parts of each entry, as two values of the argument's shape.
fn pair(args: &Arguments, split: fn(&Expr) -> (Expr, Expr)) -> Result<Answer> {
    let value: Value = args.value("x")?;
    let mut seconds = Vec::new();
    let firsts = value.map(|expr| {
        let (first, second) = split(expr);
        seconds.push(second);
        first
    });
    let mut seconds = seconds.into_iter();
    Ok(Answer::list([firsts, value.map(|_| seconds.next().expect("each entry has two parts"))]))
}
