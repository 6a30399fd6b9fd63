//! Polynomials: coefficients, division and roots.
//!
//! `Poly(p, x)` is a call that remembers the variable, so that its methods need not be told.

use caracas_algebra as algebra;
use caracas_expr::{Expr, Form};
use caracas_notation::text;

use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

const ONE: &[&str] = &["x", "var"];
const TWO: &[&str] = &["x", "y", "var"];

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new("Poly", ONE, "A polynomial that remembers its variable.", |args| {
        let poly = Polynomial::of(args)?;
        poly.coefficients()?;
        Ok(poly_form().apply([algebra::distribute(&poly.body), poly.variable]).into())
    })
    .also(&["poly", "as_poly"]),
    Operation::new("as_expr", &["x"], "The expression inside a `Poly`.", |args| {
        args.map("x", unwrapped)
    }),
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
    Operation::new("degree", ONE, "The highest power.", |args| {
        let count = Polynomial::of(args)?.coefficients()?.len() as i64;
        Ok(if count == 0 { -Expr::infinity() } else { Expr::from(count - 1) }.into())
    }),
    Operation::new("all_coeffs", ONE, "All coefficients, from the highest power down.", |args| {
        let coefficients = Polynomial::of(args)?.coefficients()?;
        let zero = coefficients.is_empty().then(Expr::zero);
        Ok(Answer::list(coefficients.into_iter().rev().chain(zero)))
    }),
    Operation::new("coeffs", ONE, "The coefficients that are not 0.", |args| {
        Ok(Answer::list(
            Polynomial::of(args)?.coefficients()?.into_iter().rev().filter(|c| !c.is_zero()),
        ))
    }),
    Operation::new("LC", ONE, "The coefficient of the highest power.", |args| {
        Ok(Polynomial::of(args)?.leading()?.0.into())
    }),
    Operation::new("LT", ONE, "The term with the highest power.", |args| {
        let (coefficient, monomial) = Polynomial::of(args)?.leading()?;
        Ok((coefficient * monomial).into())
    }),
    Operation::new("LM", ONE, "The highest power, without its coefficient.", |args| {
        Ok(Polynomial::of(args)?.leading()?.1.into())
    }),
    Operation::new("TC", ONE, "The constant term.", |args| {
        Ok(Polynomial::of(args)?.coefficients()?.first().cloned().unwrap_or_else(Expr::zero).into())
    }),
    Operation::new("monic", ONE, "The polynomial over its leading coefficient.", |args| {
        let poly = Polynomial::of(args)?;
        let coefficients = poly.coefficients()?;
        let scaled = |c| algebra::cancel(&(c / &coefficients[coefficients.len() - 1]));
        let coefficients: Vec<Expr> = coefficients.iter().map(scaled).collect();
        Ok(algebra::from_coefficients(&coefficients, &poly.variable).into())
    }),
    Operation::new("nth", &["x", "n", "var"], "The coefficient of the `n`-th power.", |args| {
        let coefficients = Polynomial::of(args)?.coefficients()?;
        Ok(coefficients.get(args.count("n")?).cloned().unwrap_or_else(Expr::zero).into())
    }),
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

fn poly_form() -> Form {
    Form::Undefined("Poly".into())
}

fn unwrapped(expr: &Expr) -> Expr {
    expr.args_of_form(&poly_form()).and_then(<[Expr]>::first).unwrap_or(expr).clone()
}

/// The variable that an argument names, or else the only one that `expr` offers.
pub(super) fn main_variable(args: &Arguments, name: &str, expr: &Expr) -> Result<Expr> {
    if let Some(variable) = args.optional(name, Argument::scalar)? {
        let is_variable = !variable.is_numeric() && !variable.is_sum() && !variable.is_product();
        return if is_variable { Ok(variable) } else { Err(args.get(name)?.must_be("a variable")) };
    }
    if let Some([_, variable]) = expr.args_of_form(&poly_form()) {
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

    /// The coefficient of the highest power, and that power.
    fn leading(&self) -> Result<(Expr, Expr)> {
        let mut coefficients = self.coefficients()?;
        let coefficient = coefficients.pop().unwrap_or_else(Expr::zero);
        Ok((coefficient, self.variable.powi(coefficients.len() as i64)))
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
