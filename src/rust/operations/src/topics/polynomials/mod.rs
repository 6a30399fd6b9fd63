//! Polynomials: coefficients, division and roots.

pub(super) mod generators;
mod terms;

use caracas_algebra as algebra;
use caracas_expr::Expr;
use caracas_notation::text;

use crate::poly::{self, unwrapped};
use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};
use generators::own;
use terms::{as_tuple, term};

const ONE: &[&str] = &["x", "var"];
const TWO: &[&str] = &["x", "y", "var"];

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "is_polynomial",
        &["x", "..."],
        "Whether it is a polynomial in the given symbols, or in all.",
        |args| {
            let body = unwrapped(&args.scalar("x")?);
            let given =
                args.rest().iter().map(Argument::variables).collect::<Result<Vec<_>>>()?.concat();
            let variables = if given.is_empty() { body.free_symbols() } else { given };
            Ok(variables.iter().all(|variable| algebra::is_polynomial(&body, variable)).into())
        },
    ),
    Operation::new("degree", &["x", "var", "gen"], "The highest power of one generator.", degree),
    Operation::new("all_monoms", ONE, "All powers, from the highest down.", |args| {
        let terms = Polynomial::of(args)?.all_terms()?;
        Ok(Answer::list(terms.iter().map(|(powers, _)| as_tuple(powers))))
    }),
    Operation::new("all_terms", ONE, "All powers with their coefficients.", |args| {
        Ok(Answer::list(Polynomial::of(args)?.all_terms()?.into_iter().map(term)))
    }),
    Operation::new("all_coeffs", ONE, "All coefficients, from the highest power down.", |args| {
        Ok(Answer::list(Polynomial::of(args)?.all_terms()?.into_iter().map(|(_, c)| c)))
    })
    .also(&["as_list"]),
    Operation::new("compose", TWO, "The polynomial `x` at the polynomial `y`.", |args| {
        let inner = unwrapped(&args.scalar("y")?);
        at(args, |_| inner)
    }),
    Operation::new(
        "shift",
        &["x", "a", "var"],
        "The polynomial at its variable plus `a`.",
        |args| {
            let step = args.scalar("a")?;
            at(args, |variable| variable + &step)
        },
    ),
    Operation::new(
        "coeff",
        &["x", "part", "n"],
        "The terms that hold `part^n` as they stand, divided by it.",
        |args| {
            let power = args.optional("n", Argument::scalar)?.unwrap_or_else(Expr::one);
            let part = args.scalar("part")?;
            args.map("x", |expr| algebra::coefficient_of(&unwrapped(expr), &part, &power))
        },
    ),
    Operation::new("horner", &["x", "var"], "Horner's nested form.", |args| {
        let body = unwrapped(&args.scalar("x")?);
        let variables =
            args.optional("var", Argument::variables)?.unwrap_or_else(|| body.free_symbols());
        Ok(algebra::horner(&body, &variables).ok_or(args.get("x")?.must_be("a polynomial"))?.into())
    }),
    Operation::new("gcd", &["x", "y"], "The greatest common divisor.", |args| {
        fold(args, algebra::gcd)
    })
    .also(&["igcd"]),
    Operation::new("lcm", &["x", "y"], "The least common multiple.", |args| {
        fold(args, algebra::lcm)
    })
    .also(&["ilcm"]),
    Operation::new("div", TWO, "The quotient and the remainder.", |args| {
        let (quotient, remainder) = with_two(args, algebra::div_rem)?;
        Ok(Answer::list([quotient, remainder]))
    }),
    Operation::new("quo", TWO, "The quotient, without the remainder.", |args| {
        Ok(with_two(args, algebra::div_rem)?.0.into())
    }),
    Operation::new("rem", TWO, "The remainder.", |args| {
        Ok(with_two(args, algebra::div_rem)?.1.into())
    }),
    Operation::new("resultant", TWO, "The resultant.", |args| {
        Ok(with_two(args, algebra::resultant)?.into())
    }),
    Operation::new("discriminant", ONE, "The discriminant.", |args| {
        let poly = Polynomial::of(args)?;
        Ok(algebra::discriminant(&poly.body, &poly.variable).ok_or_else(|| poly.refusal())?.into())
    }),
    Operation::new(
        "factor_list",
        &["x"],
        "The numeric factor, and the others with their powers.",
        |args| factor_list(args, algebra::factor),
    ),
    Operation::new("sqf_list", &["x"], "The same for the square-free factors.", |args| {
        factor_list(args, algebra::square_free)
    }),
    Operation::new("sqf_part", &["x"], "The product of the distinct factors.", |args| {
        let factors = factors_in_generators(args)?;
        let bases = Expr::product(factors.iter().map(|factor| factor.as_power().0.clone()));
        Ok(like(&args.scalar("x")?, &bases).into())
    }),
    Operation::new("is_irreducible", &["x"], "Whether it has no two factors.", |args| {
        let factors = factors_in_generators(args)?;
        Ok((factors.len() <= 1 && factors.iter().all(is_simple)).into())
    })
    .property(),
    Operation::new("is_sqf", &["x"], "Whether no factor is repeated.", |args| {
        Ok(factors_in_generators(args)?.iter().all(is_simple).into())
    })
    .property(),
    Operation::new("roots", ONE, "The multiplicities of the roots, named by the roots.", |args| {
        let roots = Polynomial::of(args)?.roots()?;
        Ok(Answer::record(roots.iter().map(|(root, count)| (text(root), i64::from(*count).into()))))
    }),
    Operation::new("all_roots", ONE, "The roots, repeated by multiplicity.", |args| {
        Ok(Answer::list(Polynomial::of(args)?.repeated_roots()?))
    }),
    Operation::new("real_roots", ONE, "The real roots, repeated by multiplicity.", |args| {
        let roots = Polynomial::of(args)?.numeric(args)?.repeated_roots()?;
        Ok(Answer::list(roots.into_iter().filter(|root| root.to_f64().is_some())))
    }),
    Operation::new("nroots", &["x", "n", "var"], "The roots to `n` digits.", |args| {
        let digits = args.optional("n", Argument::count)?.unwrap_or(15).clamp(1, u32::MAX as usize);
        let roots = Polynomial::of(args)?.numeric(args)?.repeated_roots()?;
        Ok(Answer::list(roots.iter().map(|root| root.approximate(digits as u32))))
    }),
];

/// A number in place of the generator is its place among those of a `Poly`, from 0.
fn degree(args: &Arguments) -> Result<Answer> {
    let (x, name) = (args.scalar("x")?, if args.given("gen").is_some() { "gen" } else { "var" });
    let variable = match args.given(name).map(|given| (given.count(), given)) {
        Some((Ok(place), given)) => {
            let generator = own(args)?.generators.into_iter().nth(place);
            generator.ok_or_else(|| given.must_be("a generator, or its place from 0"))?
        }
        _ => main_variable(args, name, &x)?,
    };
    let count = Polynomial { body: unwrapped(&x), variable }.coefficients()?.len() as i64;
    Ok(if count == 0 { -Expr::infinity() } else { Expr::from(count - 1) }.into())
}

/// `body` expanded, and a `Poly` if `model` is one.
fn like(model: &Expr, body: &Expr) -> Expr {
    match model.as_poly() {
        Some((_, generators)) => poly::wrapped(body, generators),
        None => algebra::distribute(body),
    }
}

/// The polynomial `x` with something in place of its variable.
fn at(args: &Arguments, argument: impl FnOnce(&Expr) -> Expr) -> Result<Answer> {
    let Polynomial { body, variable } = Polynomial::of(args)?;
    let value = argument(&variable);
    Ok(like(&args.scalar("x")?, &body.subs(&[(variable, value)])).into())
}

/// The powers of irreducible factors of `x` that hold a generator.
fn factors_in_generators(args: &Arguments) -> Result<Vec<Expr>> {
    let all = own(args)?;
    let mut factors = algebra::factor(&all.sum(Expr::clone)).factors();
    factors.retain(|factor| all.generators.iter().any(|generator| factor.contains(generator)));
    Ok(factors)
}

fn is_simple(factor: &Expr) -> bool {
    factor.as_power().1.is_one()
}

fn is_variable(expr: &Expr) -> bool {
    !expr.is_numeric() && !expr.is_sum() && !expr.is_product()
}

/// The variable that an argument names, or else the only one that `expr` offers.
pub(super) fn main_variable(args: &Arguments, name: &str, expr: &Expr) -> Result<Expr> {
    if let Some(variable) = args.optional(name, Argument::scalar)? {
        return if is_variable(&variable) {
            Ok(variable)
        } else {
            Err(args.get(name)?.must_be("a variable"))
        };
    }
    if let Some((_, [variable, ..])) = expr.as_poly() {
        return Ok(variable.clone());
    }
    match &expr.free_symbols()[..] {
        [] => Ok(Expr::symbol("x")),
        [only] => Ok(only.clone()),
        several => {
            let names: Vec<String> = several.iter().take(6).map(text).collect();
            let message =
                format!("`{name}` must say which of {} is the variable.", names.join(", "));
            Err(Error::new(ErrorKind::Argument, message))
        }
    }
}

struct Polynomial {
    body: Expr,
    variable: Expr,
}

impl Polynomial {
    fn of(args: &Arguments) -> Result<Polynomial> {
        let expr = args.scalar("x")?;
        Ok(Polynomial { variable: main_variable(args, "var", &expr)?, body: unwrapped(&expr) })
    }

    fn refusal(&self) -> Error {
        Error::new(
            ErrorKind::Argument,
            format!("`x` must be a polynomial in {}.", text(&self.variable)),
        )
    }

    fn coefficients(&self) -> Result<Vec<Expr>> {
        let coefficients =
            algebra::coefficients(&self.body, &self.variable).ok_or_else(|| self.refusal())?;
        Ok(coefficients.iter().map(algebra::distribute).collect())
    }

    /// Each power from the highest down to 0, with its coefficient.
    fn all_terms(&self) -> Result<Vec<(Vec<usize>, Expr)>> {
        let coefficients = self.coefficients()?;
        let zero = coefficients.is_empty().then(|| (0, Expr::zero()));
        let terms = coefficients.into_iter().enumerate().rev().chain(zero);
        Ok(terms.map(|(power, coefficient)| (vec![power], coefficient)).collect())
    }

    fn numeric(self, args: &Arguments) -> Result<Polynomial> {
        let is_numeric = self.coefficients()?.iter().all(Expr::is_numeric);
        if is_numeric {
            Ok(self)
        } else {
            Err(args.get("x")?.must_be("a polynomial with numeric coefficients"))
        }
    }

    fn roots(&self) -> Result<Vec<(Expr, u32)>> {
        if self.coefficients()?.is_empty() {
            return Err(Error::new(ErrorKind::Math, "`x` is 0, so every number is a root."));
        }
        let unsolved =
            || Error::new(ErrorKind::Unsolved, "No closed form was found for the roots of `x`.");
        algebra::roots(&self.body, &self.variable).ok_or_else(unsolved)
    }

    fn repeated_roots(&self) -> Result<Vec<Expr>> {
        let repeated = |(root, count)| std::iter::repeat_n(root, count as usize);
        Ok(self.roots()?.into_iter().flat_map(repeated).collect())
    }
}

fn factor_list(args: &Arguments, split: fn(&Expr) -> Expr) -> Result<Answer> {
    let (number, rest) = split(&unwrapped(&args.scalar("x")?)).split_coefficient();
    let factors = caracas_expr::DisplayOrder::default().factors(&rest);
    let pair = |factor: &Expr| Answer::list(<[&Expr; 2]>::from(factor.as_power()).map(Expr::clone));
    Ok(Answer::list([Expr::from(number).into(), Answer::list(factors.iter().map(pair))]))
}

fn fold(args: &Arguments, combine: fn(&Expr, &Expr) -> Option<Expr>) -> Result<Answer> {
    let all =
        [args.expressions("x")?, args.optional("y", Argument::expressions)?.unwrap_or_default()]
            .concat();
    let mut all = all.iter().map(unwrapped);
    let first = all.next().ok_or(args.get("x")?.must_be("at least one polynomial"))?;
    let total = all.try_fold(first, |total, next| combine(&total, &next));
    Ok(total.ok_or_else(|| Error::new(ErrorKind::Math, "`x` or `y` divides by 0."))?.into())
}

/// Without `var`, the variable is the first generator, as in SymPy.
fn with_two<T>(args: &Arguments, operation: fn(&Expr, &Expr, &Expr) -> Option<T>) -> Result<T> {
    let x = args.scalar("x")?;
    let (a, b) = (unwrapped(&x), unwrapped(&args.scalar("y")?));
    let variable = match algebra::Ring::of([&a, &b]).generators() {
        [first, ..] if args.given("var").is_none() && a == x => first.clone(),
        _ => main_variable(args, "var", &x)?,
    };
    operation(&a, &b, &variable).ok_or_else(|| {
        let message =
            format!("`x` and `y` must be polynomials in {}, and `y` not 0.", text(&variable));
        Error::new(ErrorKind::Argument, message)
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::{error, symbolic};

    #[test]
    fn a_poly_remembers_its_variable() {
        assert_eq!(symbolic("nth", &["Poly(a*y^2 + b*y, y)", "1"]), "b");
        assert!(error("degree", &["a*y^2"]).contains("which of a, y"));
    }

    #[test]
    fn division_works_over_the_parameters() {
        assert_eq!(symbolic("rem", &["x^2 + b", "a*x - 1"]), "(a^2*b + 1)/a^2");
        assert_eq!(symbolic("discriminant", &["x^2/2 + b*x + c", "x"]), "b^2 - 2*c");
        assert_eq!(symbolic("gcd", &["4*x^2 - 4", "6*x + 6"]), "2*x + 2");
        assert!(error("quo", &["x", "0"]).contains("not 0"));
    }
}
