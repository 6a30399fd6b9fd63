//! Stating assumptions, and asking for properties.

use caracas_arith::factorization::is_prime;
use caracas_expr::{Constant, Domain, Expr};

use super::matrices::properties;
use crate::error::suggestion;
use crate::recycling::Recycled;
use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

macro_rules! attribute {
    ($name:literal) => {
        Operation::new(
            concat!("is_", $name),
            &["x"],
            "TRUE, FALSE, or NA if it is not known.",
            |args| match of_matrix(args, $name)? {
                Some(answer) => Ok(answer),
                None => Ok(Property::named($name)?.of(&args.scalar("x")?).into()),
            },
        )
        .property()
    };
}

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "assumptions0",
        &["x"],
        "The properties that are known to hold or to fail.",
        |args| {
            let expr = args.scalar("x")?;
            let known =
                |&(name, property): &(&'static str, _)| Some((name, expr.ask(property)?.into()));
            Ok(Answer::record(Domain::NAMED.iter().filter_map(known)))
        },
    )
    .property(),
    attribute!("real"),
    attribute!("positive"),
    attribute!("negative"),
    attribute!("nonnegative"),
    attribute!("integer"),
    attribute!("rational"),
    attribute!("zero"),
    attribute!("nonzero"),
    attribute!("nonpositive"),
    attribute!("irrational"),
    attribute!("even"),
    attribute!("odd"),
    attribute!("prime"),
    attribute!("composite"),
    attribute!("complex"),
    attribute!("imaginary"),
    attribute!("finite"),
    attribute!("infinite"),
    attribute!("hermitian"),
    attribute!("zero_matrix"),
    Operation::internal("without_assumptions", &["x"], |args| {
        args.map("x", Expr::without_declarations)
    }),
    Operation::internal("ask", &["x", "property"], |args| {
        let name = args.text("property")?;
        if let Some(answer) = of_matrix(args, &name)? {
            return Ok(answer);
        }
        let property = Property::named(&name)?;
        Ok(Recycled::new("ask", &[args.get("x")?])?.test(|entry| property.of(&entry[0])))
    }),
];

/// The answer for `x` as a whole, if the property is one of matrices. A scalar or a vector is
/// hermitian entry by entry.
fn of_matrix(args: &Arguments, name: &str) -> Result<Option<Answer>> {
    if !properties::names().any(|own| own == name) {
        return Ok(None);
    }
    let matrix = args.matrix("x")?;
    let is_by_entry = FINER.contains(&name) && matrix.rows().min(matrix.columns()) < 2;
    Ok((!is_by_entry).then(|| properties::has(&matrix, name).into()))
}

/// A property, which for some lies between the sets that a [`Domain`] can be.
#[derive(Clone, Copy)]
struct Property {
    /// All values here have it.
    inner: Domain,
    /// No value outside has it.
    outer: Domain,
    /// Decides for some of the values in between.
    test: fn(&Expr) -> Option<bool>,
}

const FINER: [&str; 7] = [
    "commutative",
    "hermitian",
    "antihermitian",
    "algebraic",
    "transcendental",
    "prime",
    "composite",
];

impl Property {
    fn named(name: &str) -> Result<Property> {
        let between = |inner, outer, test| Property { inner, outer, test };
        let exactly = |domain| between(domain, domain, |_| None);
        let natural = Domain::INTEGER & Domain::POSITIVE;
        Ok(match name {
            "commutative" => exactly(!Domain::EMPTY),
            "hermitian" => exactly(Domain::REAL),
            "antihermitian" => exactly(Domain::IMAGINARY | Domain::ZERO),
            "algebraic" => between(Domain::RATIONAL, Domain::COMPLEX, is_algebraic),
            "transcendental" => between(Domain::EMPTY, Domain::COMPLEX & !Domain::RATIONAL, |x| {
                is_algebraic(x).map(|is| !is)
            }),
            "prime" => between(Domain::EMPTY, natural, |x| x.as_integer().map(is_prime)),
            "composite" => {
                between(Domain::EMPTY, natural, |x| Some(!x.is_one() && !is_prime(x.as_integer()?)))
            }
            _ => exactly(Domain::named(name).ok_or_else(|| unknown(name))?),
        })
    }

    fn of(self, expr: &Expr) -> Option<bool> {
        match (expr.ask(self.inner), expr.ask(self.outer)) {
            (Some(true), _) => Some(true),
            (_, Some(false)) => Some(false),
            _ => (self.test)(expr),
        }
    }
}

/// Sees radicals of rational numbers, and the two classical transcendental numbers.
fn is_algebraic(expr: &Expr) -> Option<bool> {
    if expr.is_constant(Constant::Pi) || expr.is_constant(Constant::E) {
        return Some(false);
    }
    let is_radical = |node: &Expr| {
        node.is_sum()
            || node.is_product()
            || node.as_rational().is_some()
            || node.is_constant(Constant::I)
            || node.as_power().1.as_rational().is_some_and(|exponent| !exponent.is_one())
    };
    (!expr.has_float() && !expr.any(|node| !is_radical(node))).then_some(true)
}

fn unknown(name: &str) -> Error {
    let hint = suggestion(
        name,
        Domain::NAMED.iter().map(|(known, _)| *known).chain(FINER).chain(properties::names()),
    );
    Error::new(
        ErrorKind::Argument,
        format!("There is no assumption `{name}`.{hint} See `?symbol`."),
    )
}

/// The least domain that holds all values that meet the assumptions.
pub(super) fn assumed(assumptions: &[Argument]) -> Result<Domain> {
    let refusal = |message: String| Error::new(ErrorKind::Argument, message);
    let mut domain = Domain::COMPLEX;
    let mut stated = Vec::new();
    for assumption in assumptions {
        let name = assumption.keyword();
        let name = name
            .ok_or_else(|| refusal("Assumptions must be named, as in `positive = TRUE`.".into()))?;
        let property = Property::named(name)?;
        let holds =
            assumption.flag().map_err(|_| refusal(format!("`{name}` must be TRUE or FALSE.")))?;
        stated.push(format!("`{name} = {}`", holds.to_string().to_uppercase()));
        domain = domain & if holds { property.outer } else { !property.inner };
        if domain == Domain::EMPTY {
            return Err(refusal(format!("No finite number meets {}.", stated.join(" and "))));
        }
    }
    Ok(domain)
}
