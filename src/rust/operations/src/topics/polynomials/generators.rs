//! `Poly`, and what it tells of its terms in one or several generators.

use caracas_algebra as algebra;
use caracas_expr::Expr;

use super::terms::{Terms, as_tuple, term, total};
use super::{Polynomial, main_variable};
use crate::poly::{self, unwrapped};
use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

/// Further generators may follow, and `order` and `domain` by name.
const MANY: &[&str] = &["x", "var", "..."];

macro_rules! test {
    ($name:literal, $claim:literal, $holds:expr) => {
        Operation::new($name, &["x"], concat!("Whether ", $claim), |args| {
            let holds: fn(&Terms) -> bool = $holds;
            Ok(holds(&own(args)?).into())
        })
        .property()
    };
}

pub(in crate::topics) const OPERATIONS: &[Operation] = &[
    Operation::new("Poly", MANY, "A polynomial that remembers its generators.", built).also(&[
        "poly",
        "from_list",
        "reorder",
    ]),
    Operation::new("as_poly", MANY, "The same, or `NULL` if it is no polynomial.", |args| {
        let body = unwrapped(&args.scalar("x")?);
        let positional = args.rest().into_iter().filter(|given| given.keyword().is_none());
        let given = args.given("var").into_iter().chain(positional);
        let variables = given.map(|given| given.targets()).collect::<Result<Vec<_>>>()?.concat();
        let is_unfit = |x: &Expr| !algebra::is_polynomial(&body, x);
        let are_symbols = variables.iter().all(|x| x.as_symbol().is_some());
        if are_symbols && !body.is_condition() && variables.iter().any(is_unfit) {
            Ok(Answer::Null)
        } else {
            built(args)
        }
    }),
    Operation::new("as_expr", &["x"], "The expression inside a `Poly`.", |args| {
        args.map("x", unwrapped)
    }),
    Operation::new("expr", &["x"], "The same.", |args| args.map("x", unwrapped)).property(),
    Operation::new("gens", &["x"], "The generators.", |args| {
        Ok(Answer::list(own(args)?.generators))
    })
    .property(),
    Operation::new("gen", &["x"], "The first generator.", |args| {
        Ok(own(args)?.generators.swap_remove(0).into())
    })
    .property(),
    Operation::new(
        "eval",
        &["x", "..."],
        "The value at the first generators, or `eval(var, value)`.",
        evaluated,
    ),
    Operation::new("degree_list", MANY, "The highest power of each generator.", |args| {
        let all = Terms::of(args)?;
        Ok(Answer::list((0..all.generators.len()).map(|place| all.degree(|powers| powers[place]))))
    }),
    Operation::new("total_degree", MANY, "The highest sum of powers.", |args| {
        Ok(Terms::of(args)?.degree(total).into())
    }),
    test!("is_ground", "it is free of its generators.", |all| all.is_of_degree_at_most(0)),
    test!("is_linear", "its total degree is at most 1.", |all| all.is_of_degree_at_most(1)),
    test!("is_quadratic", "its total degree is at most 2.", |all| all.is_of_degree_at_most(2)),
    test!("is_homogeneous", "all terms have one total degree.", |all| {
        all.terms.windows(2).all(|pair| total(&pair[0].0) == total(&pair[1].0))
    }),
    test!("is_monomial", "it has at most one term.", |all| all.terms.len() <= 1),
    test!("is_monic", "its highest term has the coefficient 1.", |all| all.leading().0.is_one()),
    test!("is_univariate", "it has one generator.", |all| all.generators.len() == 1),
    test!("is_multivariate", "it has several generators.", |all| all.generators.len() > 1),
    Operation::new("is_Poly", &["x"], "Whether it is a `Poly`.", |args| {
        Ok(args.value("x")?.as_scalar().is_some_and(poly::is_poly).into())
    })
    .property(),
    Operation::new("monoms", MANY, "The powers in each term. It may have an `order`.", |args| {
        Ok(Answer::list(Terms::of(args)?.or_zero().iter().map(|(powers, _)| as_tuple(powers))))
    }),
    Operation::new("terms", MANY, "The powers and the coefficient of each term.", |args| {
        Ok(Answer::list(Terms::of(args)?.or_zero().into_iter().map(term)))
    }),
    Operation::new("as_dict", MANY, "The coefficients, named by their powers.", |args| {
        let key = |powers: &[usize]| {
            let comma = if powers.len() == 1 { "," } else { "" };
            format!("({}{comma})", Vec::from_iter(powers.iter().map(usize::to_string)).join(", "))
        };
        let terms = Terms::of(args)?.terms.into_iter().rev();
        Ok(Answer::record(terms.map(|(powers, coefficient)| (key(&powers), coefficient.into()))))
    }),
    Operation::new("length", MANY, "The number of terms.", |args| {
        Ok(Terms::of(args)?.terms.len().into())
    }),
    Operation::new("coeffs", MANY, "The coefficients that are not 0.", |args| {
        Ok(Answer::list(named(args)?.terms.into_iter().map(|(_, coefficient)| coefficient)))
    }),
    Operation::new("LC", MANY, "The coefficient of the highest term.", |args| {
        Ok(named(args)?.leading().0.into())
    }),
    Operation::new("LT", MANY, "The highest term.", |args| {
        let (coefficient, monomial) = named(args)?.leading();
        Ok((coefficient * monomial).into())
    }),
    Operation::new("LM", MANY, "The highest term, without its coefficient.", |args| {
        Ok(named(args)?.leading().1.into())
    }),
    Operation::new("EC", MANY, "The coefficient of the lowest term.", |args| {
        Ok(named(args)?.terms.pop().map_or_else(Expr::zero, |(_, coefficient)| coefficient).into())
    }),
    Operation::new("TC", MANY, "The constant term.", |args| {
        Ok(named(args)?.coefficient(|powers| total(powers) == 0).into())
    }),
    Operation::new("monic", MANY, "The polynomial over its leading coefficient.", |args| {
        let all = named(args)?;
        let (leading, _) = all.leading();
        Ok(all.sum(|coefficient| algebra::cancel(&(coefficient / &leading))).into())
    }),
    Operation::new("content", MANY, "The greatest common divisor of the coefficients.", |args| {
        Ok(content(&Terms::of(args)?).into())
    }),
    Operation::new("primitive", MANY, "That divisor, and the polynomial over it.", |args| {
        let all = Terms::of(args)?;
        let content = content(&all);
        let rest = all.sum(|coefficient| algebra::cancel(&(coefficient / &content)));
        let is_poly = poly::is_poly(&args.scalar("x")?);
        Ok(Answer::list([
            content,
            if is_poly { poly::wrapped(&rest, &all.generators) } else { rest },
        ]))
    }),
    Operation::new(
        "nth",
        &["x", "n", "var", "..."],
        "The coefficient at a power of each generator.",
        nth,
    ),
    Operation::new(
        "coeff_monomial",
        &["x", "monomial"],
        "The coefficient of a product of powers.",
        |args| {
            let (all, argument) = (own(args)?, args.get("monomial")?);
            let single = Terms::in_generators(&argument.scalar()?, all.generators.clone());
            match single.as_ref().map(|single| &single.terms[..]) {
                Ok([(wanted, one)]) if one.is_one() => {
                    Ok(all.coefficient(|powers| powers == wanted).into())
                }
                _ => Err(argument.must_be("a product of powers of the generators")),
            }
        },
    ),
];

fn built(args: &Arguments) -> Result<Answer> {
    let all = Terms::of(args)?;
    Ok(poly::wrapped(&all.sum(Expr::clone), &all.generators).into())
}

/// The argument `x` in its own generators.
pub(super) fn own(args: &Arguments) -> Result<Terms> {
    Terms::in_generators(&args.scalar("x")?, Vec::new())
}

/// Like [`Terms::of`], for what depends on which of several symbols are generators: `a` in `a*x^2`
/// is not taken for one unasked.
fn named(args: &Arguments) -> Result<Terms> {
    let names_generators = |given: &Argument| matches!(given.keyword(), None | Some("gens"));
    if !args.rest().iter().any(names_generators) && args.given("var").is_none() {
        main_variable(args, "var", &args.scalar("x")?)?;
    }
    Terms::of(args)
}

fn content(all: &Terms) -> Expr {
    let common = |so_far: Expr, (_, next): &(_, Expr)| algebra::gcd(&so_far, next);
    all.terms.iter().try_fold(Expr::zero(), common).unwrap_or_else(Expr::one)
}

/// After `n` comes the variable, or for a `Poly` the powers of its other generators.
fn nth(args: &Arguments) -> Result<Answer> {
    let x = args.scalar("x")?;
    let Some((_, generators @ [_, _, ..])) = x.as_poly() else {
        let coefficients = Polynomial::of(args)?.coefficients()?;
        return Ok(coefficients.get(args.count("n")?).cloned().unwrap_or_else(Expr::zero).into());
    };
    let given = [args.get("n")?].into_iter().chain(args.given("var")).chain(args.rest());
    let wanted = given.map(|power| power.count()).collect::<Result<Vec<_>>>()?;
    if wanted.len() != generators.len() {
        let fault =
            format!("must be followed by a power for each of the {} generators.", generators.len());
        return Err(args.get("x")?.error(ErrorKind::Argument, fault));
    }
    Ok(own(args)?.coefficient(|powers| *powers == wanted).into())
}

fn evaluated(args: &Arguments) -> Result<Answer> {
    let (body, mut generators) = (unwrapped(&args.scalar("x")?), own(args)?.generators);
    let values =
        args.rest().iter().map(Argument::expressions).collect::<Result<Vec<_>>>()?.concat();
    let is_named = args.rest().iter().any(|given| {
        given.keyword().is_some() || given.items().iter().any(|item| item.keyword().is_some())
    });
    let pairs: Vec<(Expr, Expr)> = match &values[..] {
        _ if is_named => Vec::new(),
        [variable, value] if generators.contains(variable) => {
            vec![(variable.clone(), value.clone())]
        }
        _ if values.len() > generators.len() => Vec::new(),
        _ => generators.iter().cloned().zip(values).collect(),
    };
    if pairs.is_empty() {
        let message = "`eval` takes values for the generators in their order, without names.";
        return Err(Error::new(ErrorKind::Argument, message));
    }
    generators.retain(|generator| pairs.iter().all(|(variable, _)| variable != generator));
    let value = body.subs(&pairs);
    Ok(if generators.is_empty() { value } else { poly::wrapped(&value, &generators) }.into())
}
