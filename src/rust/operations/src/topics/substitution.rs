//! Substitution.

use caracas_expr::Expr;

use crate::{Answer, Argument, Arguments, Atom, Error, ErrorKind, Input, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "subs",
        &["x", "old", "new"],
        "Replaces `old` by `new`, or a list of pairs at once.",
        |args| substitute(args, ["x", "old", "new"]),
    )
    .also(&["xreplace"]),
    Operation::internal("substitute", &["sym", "nms", "vls"], |args| {
        substitute(args, ["sym", "nms", "vls"])
    }),
];

type Pairs = Vec<(Expr, Expr)>;

fn substitute(args: &Arguments, [target, old, new]: [&str; 3]) -> Result<Answer> {
    let pairs = match args.given(new) {
        Some(values) => parallel_pairs(&args.get(old)?, &values, [old, new])?,
        None => named_pairs(&args.get(old)?)?,
    };
    args.map(target, |expr| expr.subs(&pairs))
}

/// A single value serves for all.
fn parallel_pairs(old: &Argument, new: &Argument, [olds, news]: [&str; 2]) -> Result<Pairs> {
    let (old, new) = (old.targets()?, new.expressions()?);
    if old.len() != new.len() && new.len() != 1 {
        let lengths = format!("{} and {}", old.len(), new.len());
        let message = format!("`{olds}` and `{news}` must have the same length, not {lengths}.");
        return Err(Error::new(ErrorKind::Shape, message));
    }
    let pairs = old.into_iter().zip(new.into_iter().cycle());
    Ok(pairs.filter(|(old, new)| old.as_number().is_none() || old != new).collect())
}

/// The pairs of a named list or vector, or of a list of lists of two.
pub(super) fn named_pairs(list: &Argument) -> Result<Pairs> {
    let mut pairs = Vec::new();
    for item in list.items() {
        let parts = item.items();
        match (item.keyword(), item.input(), &parts[..]) {
            (Some(name), ..) => pairs.extend(parallel_pairs(
                &item.with(Atom::Text(name.into()).into()),
                &item,
                [name, "its value"],
            )?),
            (None, Input::List(_), [old, new]) if old.keyword().is_none() => {
                pairs.extend(parallel_pairs(old, new, ["old", "new"])?)
            }
            _ => {
                let forms = "`list(x = 2)`, or one solution such as `solutions[[1]]`";
                return Err(list.error(
                    ErrorKind::Argument,
                    format!("needs values: give them too, or give {forms}."),
                ));
            }
        }
    }
    Ok(pairs)
}
