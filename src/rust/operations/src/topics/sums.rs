//! Sums and products over a range of whole numbers.

use caracas_expr::{Expr, Form};
use caracas_notation::text;
use caracas_probability::through_formulas;
use caracas_sums::{product, summation};

use super::limits::answer;
use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

const NAMED: &[&str] = &["f", "var", "lower", "upper"];
const IN_R: &[&str] = &["f", "var", "lower", "upper", "doit"];

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "summation",
        NAMED,
        "The sum over a range, which may also be one list `(var, lower, upper)`.",
        |args| over_range(args, &Form::Summation, true),
    ),
    Operation::new("product", NAMED, "The product over a range.", |args| {
        over_range(args, &Form::IndexedProduct, true)
    }),
    Operation::internal("sum_", IN_R, |args| {
        over_range(args, &Form::Summation, args.flag("doit", true)?)
    }),
    Operation::internal("prod_", IN_R, |args| {
        over_range(args, &Form::IndexedProduct, args.flag("doit", true)?)
    }),
];

fn over_range(args: &Arguments, form: &Form, is_evaluated: bool) -> Result<Answer> {
    let [index, lower, upper] = range(args)?;
    let method = if *form == Form::Summation { summation } else { product };
    args.try_map("f", |body| {
        if body.is_condition() {
            return Err(args.get("f")?.must_be("an expression with a numeric value"));
        }
        let unevaluated = form.apply([body, &index, &lower, &upper].map(Expr::clone));
        if !is_evaluated {
            return Ok(unevaluated);
        }
        through_formulas(&unevaluated, |unevaluated| {
            let parts = unevaluated.args_of_form(form).expect("it is still unevaluated");
            answer(method(&parts[0], &parts[1], &parts[2], &parts[3]), unevaluated)
        })
    })
}

/// The index and its bounds.
fn range(args: &Arguments) -> Result<[Expr; 3]> {
    let is_packed = args.given("lower").is_none() && args.given("upper").is_none();
    let packed = is_packed.then(|| args.expressions("var")).transpose()?;
    let [index, lower, upper] = match packed.and_then(|parts| <[Expr; 3]>::try_from(parts).ok()) {
        Some(parts) if parts[0].as_symbol().is_some() => parts,
        _ => [args.variable("var")?, args.scalar("lower")?, args.scalar("upper")?],
    };
    let blamed = |name| args.given(name).map_or_else(|| args.get("var"), Ok);
    let lower = bound(&lower, &index, &blamed("lower")?)?;
    let upper = bound(&upper, &index, &blamed("upper")?)?;
    let span = &upper - &lower;
    if span.is_nan() || (span.is_numeric() && !span.has_non_finite() && span.as_integer().is_none())
    {
        let [lower, upper] = [&lower, &upper].map(text);
        let message =
            format!("The bounds must differ by a whole number, unlike {lower} and {upper}.");
        return Err(Error::new(ErrorKind::Argument, message));
    }
    Ok([index, lower, upper])
}

fn bound(value: &Expr, index: &Expr, argument: &Argument) -> Result<Expr> {
    if value.is_condition() || (value.has_non_finite() && value.infinity_sign().is_none()) {
        return Err(argument.must_be("a finite value, Inf or -Inf"));
    }
    if value.depends_on(index) {
        let message = format!("must not depend on the index {}.", text(index));
        return Err(argument.error(ErrorKind::Argument, message));
    }
    Ok(value.rationalized())
}
