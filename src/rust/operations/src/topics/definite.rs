//! Integrals, and the evaluation of held operations.

use caracas_expr::{Expr, Form, Kind};
use caracas_notation::text;
use caracas_probability::doit;

use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "integrate",
        &["f", "..."],
        "The integral by each variable, or list `(var, lower, upper)`, innermost first.",
        integrate,
    ),
    Operation::internal("int", &["f", "var", "lower", "upper", "doit"], int),
    Operation::new(
        "doit",
        &["x"],
        "Carries out held derivatives, limits, integrals, sums and products.",
        |args| args.try_map("x", evaluated),
    ),
];

fn int(args: &Arguments) -> Result<Answer> {
    let mut range = vec![args.variable("var")?];
    if args.given("lower").is_some() || args.given("upper").is_some() {
        for name in ["lower", "upper"] {
            range.push(bound(args.scalar(name)?, &args.get(name)?)?);
        }
    }
    over_ranges(args, &[range], args.flag("doit", true)?)
}

fn integrate(args: &Arguments) -> Result<Answer> {
    let range = |argument: &Argument| match &argument.expressions()?[..] {
        [x] if x.as_symbol().is_some() => Ok(vec![x.clone()]),
        [x, lower, upper] if x.as_symbol().is_some() => {
            Ok(vec![x.clone(), bound(lower.clone(), argument)?, bound(upper.clone(), argument)?])
        }
        _ => Err(argument.must_be("a variable, or a list of a variable and two bounds")),
    };
    let mut ranges: Vec<_> = args.rest().iter().map(range).collect::<Result<_>>()?;
    if ranges.is_empty() {
        let symbols = Expr::sum(args.expressions("f")?.iter().map(Expr::abs)).free_symbols();
        if symbols.len() != 1 {
            let message = "must have exactly one symbol, unless a variable is given.";
            return Err(args.get("f")?.error(ErrorKind::Argument, message));
        }
        ranges.push(symbols);
    }
    over_ranges(args, &ranges, true)
}

fn bound(value: Expr, argument: &Argument) -> Result<Expr> {
    let is_undefined = value.is_nan() || value == Expr::complex_infinity() || value.is_condition();
    if is_undefined { Err(argument.must_be("a finite value, Inf or -Inf")) } else { Ok(value) }
}

/// Each range is a variable, alone or with its bounds.
fn over_ranges(args: &Arguments, ranges: &[Vec<Expr>], is_evaluated: bool) -> Result<Answer> {
    args.try_map("f", |f| {
        if f.is_condition() {
            return Err(args.get("f")?.must_be("an expression with a numeric value"));
        }
        let held = (ranges.iter())
            .fold(f.clone(), |body, range| Form::Integral.apply([&[body], &range[..]].concat()));
        if is_evaluated { evaluated(&held) } else { Ok(held) }
    })
}

/// [`doit`], with an error that names the innermost operation without a value.
fn evaluated(expr: &Expr) -> Result<Expr> {
    let result = doit(expr);
    if !result.is_nan() || expr.any(Expr::is_nan) {
        return Ok(result);
    }
    let mut held = expr.find(|node| node.as_binding().is_some());
    held.sort_by_key(Expr::size);
    let Some(culprit) = held.iter().find(|node| *node == expr || doit(node).is_nan()) else {
        return Ok(result);
    };
    let verdict = match culprit.kind() {
        Kind::Form(Form::Integral, _) => "diverges: it has no value, not even Inf or -Inf",
        Kind::Form(Form::Limit(_), _) => "does not exist",
        _ => "has no value",
    };
    Err(Error::new(ErrorKind::Math, format!("{} {verdict}.", text(culprit))))
}
