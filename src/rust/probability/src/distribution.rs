//! A family with values for its parameters, read from a call as R reads it.

use caracas_expr::{Domain, Expr, Function, Value};
use caracas_notation::calls::{Call, CallError, Parameter, elementwise, quantity};

use crate::families::{Absent, FAMILIES, Family, Range};
use crate::law::Law;
use crate::unfolding::in_pieces;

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
                distribution.check(&call, &parameters)?;
                all.borrow_mut().push(distribution.map(in_pieces));
                Ok(variable.clone())
            })?;
            let all = all.into_inner();
            match all.len() == variables.entries().len() {
                true => Ok(all),
                false => Err(call.error("has several values of a parameter for one variable")),
            }
        }))
    }

    /// A family's distribution with parameters by keyword, among which other keywords may be.
    pub(crate) fn named(family: &str, named: &[(&str, &Expr)]) -> Option<Distribution> {
        let family = family_named(family)?;
        let value = |name| named.iter().find(|(keyword, _)| *keyword == name).map(|(_, x)| *x);
        let given = family.parameters.iter().map(|(name, ..)| value(*name).cloned()).collect();
        Some(Distribution { family, given })
    }

    pub(crate) fn name(&self) -> &'static str {
        self.family.name
    }

    /// The parameters that differ from their defaults.
    pub(crate) fn keywords(&self) -> Vec<(&'static str, Expr)> {
        let keyword = |((name, _, absent), given): (&(_, _, Absent), &Option<Expr>)| {
            let is_default =
                |x: &Expr| matches!(absent, Absent::Value(default) if x.to_i64() == Some(*default));
            Some((*name, given.clone().filter(|value| !is_default(value))?))
        };
        self.family.parameters.iter().zip(&self.given).filter_map(keyword).collect()
    }

    pub(crate) fn is_discrete(&self) -> bool {
        self.law().support().is_discrete
    }

    pub(crate) fn has_whole_line(&self) -> bool {
        self.law().support().lower.has_non_finite()
    }

    /// The value that has all the mass, if a parameter is at a limit such as `sd = 0`.
    pub(crate) fn atom(&self) -> Option<Expr> {
        let values = self.values();
        let (limit, atom) = (self.family.atom)(&values)?;
        let is_valid = |(place, value): (usize, &Expr)| {
            place == limit || self.family.parameters[place].1.missed_by(value).is_none()
        };
        values.iter().enumerate().all(is_valid).then_some(atom)
    }

    /// For a count of successes: the chance of each, the number of trials, and the distribution
    /// without one of them. A Poisson count has its mean and 1 instead, and stays as it is.
    pub(crate) fn with_one_trial_less(&self) -> Option<(Expr, Expr, Distribution)> {
        match (self.name(), &self.values()[..]) {
            ("pois", [mean]) => Some((mean.clone(), Expr::one(), self.clone())),
            ("binom", [size, chance]) => {
                let fewer = Function::Max.call([size - 1, Expr::zero()]);
                let given = vec![Some(fewer), Some(chance.clone())];
                Some((chance.clone(), size.clone(), Distribution { given, ..*self }))
            }
            _ => None,
        }
    }

    pub(crate) fn may_be_valid(&self) -> bool {
        self.invalid_parameter().is_none() && !self.has_empty_support()
    }

    /// The place of a parameter that is known to be invalid, and what it should have been.
    fn invalid_parameter(&self) -> Option<(usize, &'static str)> {
        self.given.iter().enumerate().find_map(|(place, value)| {
            let range = self.family.parameters[place].1;
            Some((place, range.missed_by(&value.as_ref()?.rationalized())?))
        })
    }

    fn has_empty_support(&self) -> bool {
        let support = self.law().support();
        !support.is_discrete && (support.upper - support.lower).is(Domain::NONPOSITIVE)
    }

    /// Refuses the parameters that are known to be invalid.
    pub(crate) fn check(&self, call: &Call, parameters: &[Parameter]) -> Result<(), CallError> {
        match self.invalid_parameter() {
            Some((place, _)) if self.family.parameters[place].1 == Range::Unsupported => {
                Err(call.error("has no formula for the noncentral case, given by `ncp`"))
            }
            Some((place, wanted)) => Err(parameters[place].needs(wanted)),
            None if self.has_empty_support() => Err(call.error("needs `min` below `max`")),
            None => Ok(()),
        }
    }

    pub(crate) fn law(&self) -> Box<dyn Law> {
        (self.family.law)(&self.values())
    }

    /// All parameters, without the alternatives.
    fn values(&self) -> Vec<Expr> {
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
        values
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
    rule: impl Fn(&Expr, &Distribution) -> Result<Expr, CallError>,
) -> Result<Value, CallError> {
    check_presence(family, call, parameters)?;
    let given =
        parameters.iter().filter_map(|parameter| parameter.optional()).map(Parameter::value);
    let operands: Vec<&Value> =
        std::iter::once(Ok(points)).chain(given).collect::<Result<_, _>>()?;
    elementwise(call, &operands, |entries| {
        let mut values = entries[1..].iter().map(quantity);
        let given = parameters.iter().map(|p| p.optional().and_then(|_| values.next())).collect();
        rule(&quantity(&entries[0]), &Distribution { family, given })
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
