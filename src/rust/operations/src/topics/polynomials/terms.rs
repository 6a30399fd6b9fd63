//! A polynomial in any number of generators, as the list of its terms.

use std::cmp::Reverse;

use caracas_algebra::{Ring, coefficients, distribute};
use caracas_expr::{Domain, Expr, Form, Kind, Relation};
use caracas_notation::text;

use crate::{Answer, Argument, Arguments, Error, ErrorKind, Input, Result, poly};

/// The power of each generator.
pub(super) type Powers = Vec<usize>;

pub(super) struct Terms {
    pub generators: Vec<Expr>,
    /// The highest comes first, and no coefficient is 0.
    pub terms: Vec<(Powers, Expr)>,
}

/// Whether an order of monomials goes by total degree first, and by the last generator next.
const ORDERS: [(&str, (bool, bool)); 3] =
    [("lex", (false, false)), ("grlex", (true, false)), ("grevlex", (true, true))];

impl Terms {
    /// The argument `x` in the generators that the arguments name, in the `order` that they ask for.
    pub fn of(args: &Arguments) -> Result<Terms> {
        let mut given = args.optional("var", Argument::targets)?.unwrap_or_default();
        let mut order = ORDERS[0].1;
        for argument in args.rest() {
            match argument.keyword() {
                None | Some("gens") => given.extend(argument.targets()?),
                Some("order") => order = argument.choice(&ORDERS)?,
                Some("domain") => {}
                Some(_) => return Err(argument.error(ErrorKind::Argument, "is not supported.")),
            }
        }
        let mut all = Terms::in_generators(&body(&args.get("x")?, &given)?, given)?;
        if let Some(domain) = args.rest().iter().find(|given| given.keyword() == Some("domain")) {
            for (_, coefficient) in &mut all.terms {
                *coefficient = in_domain(coefficient, domain)?;
            }
        }
        if let (true, is_reversed) = order {
            let tie = |powers: &Powers| {
                Vec::from_iter(powers.iter().rev().filter(|_| is_reversed).copied())
            };
            all.terms.sort_by_cached_key(|(powers, _)| (Reverse(total(powers)), tie(powers)));
        }
        Ok(all)
    }

    /// Without any generators, they are those of a `Poly`, or else all that `expr` offers.
    pub fn in_generators(expr: &Expr, given: Vec<Expr>) -> Result<Terms> {
        let generators = if given.is_empty() { own_generators(expr) } else { given };
        let refusal = |fault: &str| {
            let names: Vec<String> = generators.iter().map(text).collect();
            Error::new(ErrorKind::Argument, format!("{fault} {}.", names.join(", ")))
        };
        let is_unfit = |(place, generator): (usize, &Expr)| {
            !super::is_variable(generator) || generators[..place].contains(generator)
        };
        if generators.iter().enumerate().any(is_unfit) {
            return Err(refusal("The generators must be distinct variables, not"));
        }
        // `x + sin(x)` is a polynomial in `x` once `sin(x)` is a variable of its own.
        let (mut body, mut variables) = (poly::unwrapped(expr), generators.clone());
        for variable in variables.iter_mut().filter(|variable| variable.as_symbol().is_none()) {
            let taken: Vec<&Expr> = generators.iter().chain([&body]).collect();
            let fresh = Expr::fresh_symbol("t", Domain::COMPLEX, &taken);
            body = body.subs(&[(std::mem::replace(variable, fresh.clone()), fresh)]);
        }
        let mut terms = vec![(Powers::new(), body)];
        for variable in &variables {
            let finer: Option<Vec<_>> = terms.iter().map(|term| split(term, variable)).collect();
            terms = finer.ok_or_else(|| refusal("`x` must be a polynomial in"))?.concat();
        }
        let holds_generator =
            |c: &Expr| generators.iter().flat_map(Expr::free_symbols).any(|s| c.depends_on(&s));
        if terms.iter().any(|(_, coefficient)| holds_generator(coefficient)) {
            return Err(refusal("`x` must be a polynomial in"));
        }
        Ok(Terms { generators, terms })
    }

    /// The terms, or for 0 the one term that SymPy gives it.
    pub fn or_zero(&self) -> Vec<(Powers, Expr)> {
        let zero = (vec![0; self.generators.len()], Expr::zero());
        if self.terms.is_empty() { vec![zero] } else { self.terms.clone() }
    }

    /// The coefficient of the highest term, and its product of powers.
    pub fn leading(&self) -> (Expr, Expr) {
        let (powers, coefficient) = self.or_zero().swap_remove(0);
        (coefficient, self.monomial(&powers))
    }

    pub fn monomial(&self, powers: &[usize]) -> Expr {
        Expr::product(self.generators.iter().zip(powers).map(|(x, &power)| x.powi(power as i64)))
    }

    pub fn coefficient(&self, is_wanted: impl Fn(&Powers) -> bool) -> Expr {
        let term = self.terms.iter().find(|(powers, _)| is_wanted(powers));
        term.map_or_else(Expr::zero, |(_, coefficient)| coefficient.clone())
    }

    /// The highest measure of any term, which for 0 is `-oo`.
    pub fn degree(&self, measure: impl Fn(&[usize]) -> usize) -> Expr {
        let highest = self.terms.iter().map(|(powers, _)| measure(powers)).max();
        highest.map_or_else(|| -Expr::infinity(), |degree| Expr::from(degree as i64))
    }

    pub fn is_of_degree_at_most(&self, most: usize) -> bool {
        self.terms.iter().all(|(powers, _)| total(powers) <= most)
    }

    /// The sum of the terms, with `change` made to each coefficient.
    pub fn sum(&self, change: impl Fn(&Expr) -> Expr) -> Expr {
        Expr::sum(self.terms.iter().map(|(powers, c)| change(c) * self.monomial(powers)))
    }
}

pub(super) fn total(powers: &[usize]) -> usize {
    powers.iter().sum()
}

/// Powers as a tuple of Python reaches R.
pub(super) fn as_tuple(powers: &[usize]) -> Answer {
    Answer::list(powers.iter().copied())
}

/// A term as its powers and its coefficient.
pub(super) fn term((powers, coefficient): (Vec<usize>, Expr)) -> Answer {
    Answer::list([as_tuple(&powers), coefficient.into()])
}

/// A list stands for the coefficients of one generator, from the highest power down, and an
/// equation for the difference of its sides.
fn body(x: &Argument, generators: &[Expr]) -> Result<Expr> {
    match (x.input(), generators) {
        (Input::List(_) | Input::Vector(_), [variable]) if x.items().len() > 1 => {
            let ascending: Vec<Expr> = x.expressions()?.into_iter().rev().collect();
            Ok(caracas_algebra::from_coefficients(&ascending, variable))
        }
        _ => x.scalar().map(|expr| match expr.kind() {
            Kind::Form(Form::Relation(Relation::Equal), sides) => &sides[0] - &sides[1],
            _ => expr.clone(),
        }),
    }
}

fn own_generators(expr: &Expr) -> Vec<Expr> {
    if let Some((_, generators @ [_, ..])) = expr.as_poly() {
        return generators.to_vec();
    }
    let body = poly::unwrapped(expr);
    let mut generators = Ring::of([&body]).generators().to_vec();
    generators.retain(|generator| !generator.is_numeric());
    if generators.is_empty() { vec![Expr::symbol("x")] } else { generators }
}

/// The terms into which one falls by the powers of a further variable, the highest first.
fn split((powers, coefficient): &(Powers, Expr), variable: &Expr) -> Option<Vec<(Powers, Expr)>> {
    let by_power = coefficients(coefficient, variable)?.into_iter().enumerate().rev();
    let terms = by_power.map(|(power, c)| ([&powers[..], &[power]].concat(), distribute(&c)));
    Some(terms.filter(|(_, c)| !c.is_zero()).collect())
}

/// A coefficient as a number of one of SymPy's domains. Those with parameters, such as `ZZ[a]` and
/// `EX`, take it as it is.
fn in_domain(coefficient: &Expr, domain: &Argument) -> Result<Expr> {
    let (name, exact) = (domain.text()?, coefficient.rationalized());
    let (converted, fits) = match name.as_str() {
        "ZZ" | "Z" => (exact.clone(), exact.as_integer().is_some()),
        "QQ" | "Q" => (exact.clone(), exact.as_rational().is_some()),
        "RR" | "R" => (coefficient.approximate(15), coefficient.to_f64().is_some()),
        "CC" | "C" => (coefficient.approximate(15), coefficient.is_numeric()),
        _ if ["ZZ", "QQ", "RR", "CC", "EX"].iter().any(|start| name.starts_with(start)) => {
            (coefficient.clone(), true)
        }
        _ => return Err(domain.must_be(r#"a domain such as "ZZ", "QQ", "RR", "CC" or "EX""#)),
    };
    let fault = || format!("is {name}, which does not hold the coefficient {}.", text(coefficient));
    if fits { Ok(converted) } else { Err(domain.error(ErrorKind::Argument, fault())) }
}
