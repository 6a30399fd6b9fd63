//! The table's own contents, and SymPy's constants.

use caracas_expr::{Constant, Expr, Form};

use super::{TOPICS, function_names};
use crate::operation::Access;
use crate::{Answer, Operation, table};

macro_rules! constant {
    ($name:literal, $constant:ident, $summary:literal) => {
        Operation::new($name, &[], $summary, |_| Ok(Expr::from(Constant::$constant).into()))
            .property()
    };
}

pub(super) const OPERATIONS: &[Operation] = &[
    constant!("pi", Pi, "The ratio of a circle's circumference to its diameter."),
    constant!("E", E, "The base of the natural logarithm."),
    constant!("I", I, "The imaginary unit."),
    constant!("EulerGamma", EulerGamma, "The Euler-Mascheroni constant."),
    constant!("Catalan", Catalan, "Catalan's constant."),
    constant!("GoldenRatio", GoldenRatio, "The golden ratio."),
    constant!("oo", Infinity, "Positive infinity."),
    constant!("zoo", ComplexInfinity, "Infinity in no particular direction."),
    constant!("nan", NaN, "An undefined value."),
    Operation::internal("undefined_function", &["name", "..."], |args| {
        let operands =
            args.rest().iter().map(|operand| operand.scalar()).collect::<Result<Vec<_>, _>>()?;
        Ok(Form::Undefined(super::symbols::name(&args.get("name")?)?.into()).apply(operands).into())
    }),
    Operation::internal("access", &["fun"], |args| {
        let row = table::public(&args.text("fun")?)?;
        Ok(match (row.access, row.parameters) {
            (Access::Property, []) => "constant",
            (Access::Property, _) => "property",
            _ => "method",
        }
        .into())
    }),
    Operation::internal("operation_names", &[], |_| Ok(strings(table::public_names()))),
    Operation::internal("directory", &[], |_| {
        let topics = TOPICS.iter().map(|(title, rows)| {
            (
                *title,
                Answer::list(rows.iter().filter(|row| row.access != Access::Internal).map(entry)),
            )
        });
        Ok(Answer::record([
            ("topics", Answer::record(topics)),
            ("functions", strings(function_names())),
        ]))
    }),
];

fn strings<'a>(texts: impl IntoIterator<Item = &'a str>) -> Answer {
    Answer::Strings(texts.into_iter().map(str::to_owned).collect())
}

fn entry(row: &Operation) -> Answer {
    Answer::record([
        ("names", strings(row.names())),
        ("parameters", strings(row.parameters.iter().copied())),
        ("is_called", (row.access == Access::Method).into()),
        ("summary", row.summary.into()),
    ])
}
