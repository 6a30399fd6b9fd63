//! Expectations and variances under R's distributions.

use caracas_expr::{Declarations, Expr, Value};
use caracas_notation::calls::{self, Call, Given};
use caracas_notation::text;
use caracas_probability::{Distribution, Failure, Model};

use crate::error::suggestion;
use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

/// Each of `...` is a list of a variable, a density's name, and a list of its parameters.
pub(super) const OPERATIONS: &[Operation] = &[
    Operation::internal("expectation", &["expr", "..."], |args| {
        let model = model(args)?;
        let mean = |entry: &Expr| model.expectation(entry).map_err(|f| refusal(&f, "expectation"));
        Ok(random_quantity(args)?.try_map(&mut { mean })?.into())
    }),
    Operation::internal("variance", &["expr", "..."], variance),
];

fn variance(args: &Arguments) -> Result<Answer> {
    let value = random_quantity(args)?;
    let entries: Vec<Expr> = value.entries().into_iter().cloned().collect();
    let matrix = model(args)?.covariances(&entries).map_err(|f| refusal(&f, "variance"))?;
    Ok(if value.as_scalar().is_some() { matrix.entries()[0].clone().into() } else { matrix.into() })
}

/// A condition counts as 1 or 0, so that its expectation is its probability.
fn random_quantity(args: &Arguments) -> Result<Value> {
    let value = args.value("expr")?;
    let declarations = Declarations::of(value.entries());
    Ok(value.map(|entry| calls::quantity(&declarations.apply(entry))))
}

fn model(args: &Arguments) -> Result<Model> {
    let mut model = Model::default();
    for law in args.rest() {
        let [variables, name, parameters] = &law.items()[..] else {
            return Err(law.must_be("a variable, a density and its parameters"));
        };
        let variables = variables.value()?;
        let distributions = distributions(&variables, name.text()?, parameters)?;
        for (variable, distribution) in variables.entries().into_iter().zip(distributions) {
            model.add(variable, distribution).map_err(|failure| refusal(&failure, "model"))?;
        }
    }
    Ok(model)
}

fn distributions(variables: &Value, name: String, given: &Argument) -> Result<Vec<Distribution>> {
    let argument = |item: &Argument| {
        let name = item.keyword().map(str::to_owned);
        Ok(calls::Argument { name, given: Given::Value(item.value()?) })
    };
    let call = Call { name, arguments: given.items().iter().map(argument).collect::<Result<_>>()? };
    let message = match Distribution::read(&call, variables) {
        Some(Ok(distributions)) => return Ok(distributions),
        Some(Err(fault)) => format!("{fault}."),
        None => {
            let known: Vec<String> = Distribution::names().collect();
            let hint = suggestion(&call.name, known.iter().map(String::as_str));
            format!("`{}` is an unknown distribution.{hint} Use {}.", call.name, known.join(", "))
        }
    };
    Err(Error::new(ErrorKind::Argument, message))
}

fn refusal(failure: &Failure, wanted: &str) -> Error {
    let (kind, message) = match failure {
        Failure::NotAVariable(x) => (
            ErrorKind::Argument,
            format!("The left side of `~` must be a name or a sample `y[i]`, not `{}`.", text(x)),
        ),
        Failure::Repeated(x) => {
            (ErrorKind::Argument, format!("`{}` has two distributions.", text(x)))
        }
        Failure::UsedEarly(x) => (
            ErrorKind::Argument,
            format!("`{}` must get its distribution before it is used as a parameter.", text(x)),
        ),
        Failure::NoMoment(x) => (
            ErrorKind::Math,
            format!("The {wanted} does not exist: it diverges over `{}`.", text(x)),
        ),
        Failure::Undecided(x) => (
            ErrorKind::Unsolved,
            format!("The {wanted} may not exist: that depends on the random `{}`.", text(x)),
        ),
        Failure::Entangled(x) => (
            ErrorKind::Unsolved,
            format!(
                "The {wanted} over the sample `{}` was not found. It must be a polynomial in sums \
                 over one range, or hold elements that are known to be distinct.",
                text(x)
            ),
        ),
    };
    Error::new(kind, message)
}
