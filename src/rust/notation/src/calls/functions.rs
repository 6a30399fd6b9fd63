//! Mathematical functions: those of the engine's table, and R's and SymPy's spellings of them.

use std::borrow::Borrow;

use caracas_arith::Rational;
use caracas_expr::{Constant, Domain, Expr, Function, Value};

use super::call::quantity;
use super::collections::{elementwise, entries};
use super::{Call, CallError, Parameter};

type Resolved = Result<Value, CallError>;

/// Other names for functions of the table, whose arguments come in the same order.
const ALIASES: [(&str, &str); 21] = [
    ("abs", "Abs"),
    ("Re", "re"),
    ("Im", "im"),
    ("Arg", "arg"),
    ("Conj", "conjugate"),
    ("ceil", "ceiling"),
    ("pmax", "Max"),
    ("pmin", "Min"),
    ("rf", "RisingFactorial"),
    ("ff", "FallingFactorial"),
    ("arcsin", "asin"),
    ("arccos", "acos"),
    ("arctan", "atan"),
    ("arccot", "acot"),
    ("arcsec", "asec"),
    ("arccsc", "acsc"),
    ("arctan2", "atan2"),
    ("arcsinh", "asinh"),
    ("arccosh", "acosh"),
    ("arctanh", "atanh"),
    ("sgn", "sign"),
];

pub(super) fn meaning(call: &Call) -> Option<Resolved> {
    let unary = |rule: &dyn Fn(&Expr) -> Expr| formula(call, ["x"], |[x]| rule(x));
    let of_pi_times = |name| unary(&|x| call_named(name, [x * Expr::from(Constant::Pi)]));
    let bessel = |name| formula(call, ["x", "nu"], |[x, nu]| call_named(name, [nu, x]));
    let binomial = |[n, k]: [&Expr; 2]| call_named("binomial", [n, k]);
    let count = call.arguments.len();
    Some(match call.name.as_str() {
        "sqrt" => unary(&|x| x.pow(&Rational::HALF.into())),
        "cbrt" => unary(&|x| x.pow(&Rational::new(1, 3).into())),
        "root" => formula(call, ["arg", "n"], |[x, n]| x.pow(&(Expr::one() / n))),
        "exp" => unary(&exp),
        "expm1" => unary(&|x| exp(x) - Expr::one()),
        "log" | "logb" if count > 1 => formula(call, ["x", "base"], |[x, base]| log_to(x, base)),
        "log" | "logb" | "ln" => unary(&log),
        "log2" => unary(&|x| log_to(x, &2.into())),
        "log10" => unary(&|x| log_to(x, &10.into())),
        "log1p" => unary(&|x| log(&(x + Expr::one()))),
        "sinpi" => of_pi_times("sin"),
        "cospi" => of_pi_times("cos"),
        "tanpi" => of_pi_times("tan"),
        "atan2" => formula(call, ["y", "x"], |[y, x]| call_named("atan2", [y, x])),
        "Mod" if count == 1 => unary(&|x| call_named("Abs", [x])),
        "frac" if count == 2 => {
            Err(call.error("is the fractional part: for a fraction, write `a/b`"))
        }
        "trunc" => {
            unary(&|x| call_named("sign", [x]) * call_named("floor", [call_named("Abs", [x])]))
        }
        "lgamma" => unary(&log_gamma),
        "lfactorial" => unary(&|x| log_gamma(&(x + Expr::one()))),
        "digamma" => unary(&|x| polygamma(&0.into(), x)),
        "trigamma" => unary(&|x| polygamma(&1.into(), x)),
        "psigamma" if count == 1 => unary(&|x| polygamma(&0.into(), x)),
        "psigamma" => formula(call, ["x", "deriv"], |[x, order]| polygamma(order, x)),
        "beta" if count != 1 => formula(call, ["a", "b"], |[a, b]| call_named("beta", [a, b])),
        "lbeta" => {
            formula(call, ["a", "b"], |[a, b]| log_gamma(a) + log_gamma(b) - log_gamma(&(a + b)))
        }
        "choose" => formula(call, ["n", "k"], binomial),
        "lchoose" => formula(call, ["n", "k"], |args| log_of_size(&binomial(args))),
        "besselI" => bessel("besseli"),
        "besselJ" => bessel("besselj"),
        "besselK" => bessel("besselk"),
        "besselY" => bessel("bessely"),
        "max" if count > 0 => summary(call, |entries| call_named("Max", entries)),
        "min" if count > 0 => summary(call, |entries| call_named("Min", entries)),
        "sum" => total(call, Expr::sum),
        "prod" => total(call, Expr::product),
        name => {
            let alias = ALIASES.iter().find(|(alias, _)| *alias == name);
            tabled(call, Function::named(alias.map_or(name, |(_, own)| own))?)
        }
    })
}

/// Calls a function that the table is known to have.
pub(super) fn call_named(name: &str, args: impl IntoIterator<Item: Borrow<Expr>>) -> Expr {
    let function = Function::named(name).expect("the function table has this name");
    function.call(args.into_iter().map(|arg| arg.borrow().clone()).collect::<Vec<_>>())
}

fn exp(x: &Expr) -> Expr {
    Expr::from(Constant::E).pow(x)
}

fn log(x: &Expr) -> Expr {
    call_named("log", [x])
}

/// The logarithm to a base, with whole powers of a whole base taken out: `log(24, 2)` is
/// `3 + log(3)/log(2)`.
fn log_to(x: &Expr, base: &Expr) -> Expr {
    let (Some(whole), Some(radix)) = (x.as_integer(), base.as_integer()) else {
        return log(x) / log(base);
    };
    let (mut rest, mut count) = (whole.clone(), 0_i64);
    while rest.is_positive()
        && radix.is_positive()
        && !radix.is_one()
        && let Some(quotient) = rest.div_exact(radix)
    {
        (rest, count) = (quotient, count + 1);
    }
    Expr::from(count) + log(&rest.into()) / log(base)
}

/// R's `lgamma()` and `lchoose()` drop the sign before they take the logarithm.
fn log_of_size(x: &Expr) -> Expr {
    log(&if x.is(Domain::NEGATIVE) { -x } else { x.clone() })
}

fn log_gamma(x: &Expr) -> Expr {
    let value = call_named("loggamma", [x]);
    if !x.is(Domain::NEGATIVE) || value.has_non_finite() {
        return value;
    }
    // The reflection formula, in which nothing overflows.
    let sine = (x * Expr::pi()).sin().abs();
    if x.has_float() {
        Function::Re.of(&value)
    } else {
        log(&(Expr::pi() / sine)) - log_gamma(&(1 - x))
    }
}

fn polygamma(order: &Expr, x: &Expr) -> Expr {
    call_named("polygamma", [order, x])
}

/// A function of named parameters that is written in terms of others.
fn formula<const N: usize>(
    call: &Call,
    names: [&str; N],
    rule: impl Fn([&Expr; N]) -> Expr,
) -> Resolved {
    if call.arguments.len() != N {
        return Err(call.wrong_count(N, N));
    }
    let operands = call.matched(names)?.into_iter().map(Parameter::value);
    elementwise(call, &operands.collect::<Result<Vec<_>, _>>()?, |args| {
        let args: [Expr; N] = std::array::from_fn(|index| quantity(&args[index]));
        Ok(rule(args.each_ref()))
    })
}

fn summary(call: &Call, rule: impl Fn(Vec<Expr>) -> Expr) -> Resolved {
    let entries: Vec<Expr> = entries(call)?.iter().map(quantity).collect();
    if entries.is_empty() { Err(call.error("needs a value")) } else { Ok(rule(entries).into()) }
}

/// R's `sum()` or `prod()`. Of a lone expression it would be that expression, which is not what
/// `sum(y)` or `sum(k, (k, 1, n))` means.
fn total(call: &Call, rule: fn(Vec<Expr>) -> Expr) -> Resolved {
    match call.values()?[..] {
        [Value::Scalar(_)] | [.., Value::Tuple(_)] => {
            Err(call.error("needs several values: for a range, write Sum(y[i], (i, 1, n))"))
        }
        _ => summary(call, rule),
    }
}

fn tabled(call: &Call, function: Function) -> Resolved {
    let arity = &function.definition().arity;
    if !arity.contains(&call.arguments.len()) {
        return Err(call.wrong_count(*arity.start(), *arity.end()));
    }
    let operands = match call.arguments.len() {
        1 => vec![call.matched(["x"])?[0].value()?],
        _ => call.values()?,
    };
    elementwise(call, &operands, |args| {
        Ok(function.call(args.iter().map(quantity).collect::<Vec<_>>()))
    })
}
