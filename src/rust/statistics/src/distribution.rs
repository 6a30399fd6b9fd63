//! A family with values for its parameters, read from a call as R reads it.

use caracas_expr::{Domain, Expr, Value};
use caracas_notation::calls::{Call, CallError, Parameter, elementwise, quantity};

use crate::families::{Absent, FAMILIES, Family, Range};
use crate::law::Law;

/// One of R's distributions, with its parameters.
#[derive(Clone)]
pub struct Distribution {
    family: &'static Family,
    /// What was given for each of the family's parameters.
    given: Vec<Option<Expr>>,
}

impl Distribution {
    /// The names of the densities, such as `dnorm`.
    pub fn names() -> impl Iterator<Item = String> {
        FAMILIES.iter().map(|family| format!("d{}", family.name))
    }

    /// Reads a density without its first argument, such as `dgamma(a, scale = s)`, once for each
    /// entry of `variables`. `None` if the name is unknown.
    pub fn read(call: &Call, variables: &Value) -> Option<Result<Vec<Distribution>, CallError>> {
        let family = family_named(call.name.strip_prefix('d')?)?;
        let names: Vec<&str> = family.parameters.iter().map(|(name, ..)| *name).collect();
        Some(completed(call, &names).and_then(|call| {
            let all = std::cell::RefCell::new(Vec::new());
            let parameters = call.matched_among(&names)?;
            for_each_entry(family, &call, variables, &parameters, |variable, distribution| {
                all.borrow_mut().push(distribution.clone());
                variable.clone()
            })?;
            let all = all.into_inner();
            match all.len() == variables.entries().len() {
                true => Ok(all),
                false => Err(call.error("has several values of a parameter for one variable")),
            }
        }))
    }

    pub(crate) fn law(&self) -> Box<dyn Law> {
        let mut values: Vec<Expr> = Vec::new();
        for ((_, _, absent), given) in self.family.parameters.iter().zip(&self.given) {
            match (absent, given) {
                (Absent::Alternative(convert), Some(value)) => {
                    values.pop();
                    values.push(convert(value, &values));
                }
                (Absent::Alternative(_), None) => {}
                (_, Some(value)) => values.push(value.clone()),
                (Absent::Value(default), None) => values.push((*default).into()),
                (Absent::Error, None) => values.push(Expr::nan()),
            }
        }
        (self.family.law)(&values)
    }

    /// The parameters that were given.
    pub fn parameters(&self) -> impl Iterator<Item = &Expr> {
        self.given.iter().flatten()
    }

    pub(crate) fn map(&self, mut change: impl FnMut(&Expr) -> Expr) -> Distribution {
        let given = self.given.iter().map(|value| value.as_ref().map(&mut change)).collect();
        Distribution { family: self.family, given }
    }

    /// Quantities, and where they lie if the parameters are valid and not at their bounds.
    pub(crate) fn facts(&self) -> Vec<(Expr, Domain)> {
        let support = self.law().support();
        let width = Some(support.upper - support.lower).filter(|width| !width.has_non_finite());
        let mut facts = Vec::from_iter(width.map(|width| (width, Domain::POSITIVE)));
        for ((_, range, _), given) in self.family.parameters.iter().zip(&self.given) {
            let Some(value) = given.clone() else { continue };
            match range {
                Range::Real | Range::Unsupported => {}
                Range::Positive | Range::Nonnegative | Range::PositiveOrInfinite => {
                    facts.push((value, Domain::POSITIVE))
                }
                Range::Count => facts.push((value, Domain::POSITIVE & Domain::INTEGER)),
                Range::Probability | Range::PositiveProbability => {
                    facts.extend([1 - &value, value].map(|p| (p, Domain::POSITIVE)))
                }
            }
        }
        facts
    }
}

pub(crate) fn family_named(name: &str) -> Option<&'static Family> {
    FAMILIES.iter().find(|family| family.name == name)
}

/// The call with abbreviated argument names written out.
pub(crate) fn completed(call: &Call, names: &[&str]) -> Result<Call, CallError> {
    let is_taken = |name: &str| call.arguments.iter().any(|a| a.name.as_deref() == Some(name));
    let mut full = call.clone();
    for short in full.arguments.iter_mut().filter_map(|argument| argument.name.as_mut()) {
        let fits = |name: &&&str| name.starts_with(short.as_str()) && !is_taken(name);
        match names.iter().filter(fits).collect::<Vec<_>>()[..] {
            _ if names.contains(&short.as_str()) => {}
            [] => {}
            [only] => *short = (*only).to_owned(),
            [first, second, ..] => {
                return Err(
                    call.error(format!("cannot tell if `{short}` is `{first}` or `{second}`"))
                );
            }
        }
    }
    Ok(full)
}

/// Applies `rule` to each of the points, with the distribution that the parameters give there.
pub(crate) fn for_each_entry(
    family: &'static Family,
    call: &Call,
    points: &Value,
    parameters: &[Parameter],
    rule: impl Fn(&Expr, &Distribution) -> Expr,
) -> Result<Value, CallError> {
    check_presence(family, call, parameters)?;
    let given =
        parameters.iter().filter_map(|parameter| parameter.optional()).map(Parameter::value);
    let operands: Vec<&Value> =
        std::iter::once(Ok(points)).chain(given).collect::<Result<_, _>>()?;
    elementwise(call, &operands, |entries| {
        let mut values = entries[1..].iter().map(quantity);
        let given = parameters.iter().map(|p| p.optional().and_then(|_| values.next())).collect();
        let distribution = Distribution { family, given };
        check_ranges(&distribution, call, parameters)?;
        Ok(rule(&quantity(&entries[0]), &distribution))
    })
}

fn check_presence(family: &Family, call: &Call, parameters: &[Parameter]) -> Result<(), CallError> {
    let is_given = |place: usize| parameters[place].optional().is_some();
    for (place, (name, _, absent)) in family.parameters.iter().enumerate() {
        let other = family.parameters.get(place + 1);
        let other = other.filter(|(_, _, absent)| matches!(absent, Absent::Alternative(_)));
        let fault = match (other, absent, is_given(place)) {
            (Some((other, ..)), _, true) if is_given(place + 1) => {
                format!("takes `{name}` or `{other}`, but not both")
            }
            (Some((other, ..)), Absent::Error, false) if !is_given(place + 1) => {
                format!("needs `{name}` or `{other}`")
            }
            (None, Absent::Error, false) => format!("needs `{name}`"),
            _ => continue,
        };
        return Err(call.error(fault));
    }
    Ok(())
}

/// Refuses the parameters that are known to be invalid.
fn check_ranges(
    distribution: &Distribution,
    call: &Call,
    parameters: &[Parameter],
) -> Result<(), CallError> {
    for (place, value) in distribution.given.iter().enumerate() {
        let range = distribution.family.parameters[place].1;
        match value.as_ref().and_then(|value| range.missed_by(&value.rationalized())) {
            None => {}
            Some(_) if range == Range::Unsupported => {
                return Err(call.error("has no formula for the noncentral case, given by `ncp`"));
            }
            Some(wanted) => return Err(parameters[place].needs(wanted)),
        }
    }
    let support = distribution.law().support();
    match !support.is_discrete && (support.upper - support.lower).is(Domain::NONPOSITIVE) {
        true => Err(call.error("needs `min` below `max`")),
        false => Ok(()),
    }
}
