//! What each operation sees of R's distributions, which are nodes that no solver knows.
//!
//! Unless it is listed here, an operation runs on the formulas that hold on the supports, and again
//! on the nodes. The first answer is shown, and the second gives the value everywhere else.

use std::cell::{Cell, RefCell};

use caracas_expr::{Expr, Value};
use caracas_probability::{
    differentiable, for_r_formula, for_r_function, guarded, has_distribution, in_full, in_pieces,
    on_support, settled, with_guards, with_slopes,
};

use crate::topics::TOPICS;
use crate::{Answer, Arguments, Result};

#[derive(Clone, Copy)]
enum Reading {
    /// The nodes, for an operation that only moves them or that unfolds them itself.
    Nodes,
    /// What this makes of each expression.
    Through(fn(&Expr) -> Expr),
    /// First the formulas, and then the nodes.
    Twice,
    /// First the formulas, and then the nodes that have derivatives of their own.
    Derivatives,
    /// The formulas, and the pieces too if the operands have different supports.
    Identities,
}

use Reading::{Derivatives, Identities, Nodes, Through, Twice};

const BY_NAME: [(&[&str], Reading); 7] = [
    (&["all_vars", "free_symbols", "is_number", "steps_solve_sys", "without_assumptions"], Nodes),
    (&["as_character", "entry_texts", "steps_der", "steps_rref", "groebner"], Through(on_support)),
    (&["doubles", "nsolve", "nsolve_sys", "steps_int", "steps_lim"], Through(in_pieces)),
    (&["<", "<=", ">", ">="], Through(in_pieces)),
    (&["==", "!=", "equals"], Identities),
    (&["r_expression"], Through(for_r_formula)),
    (&["r_function"], Through(for_r_function)),
];

const BY_TOPIC: [(&[&str], Reading); 5] = [
    (
        &["Arithmetic", "Functions", "Group generics", "Matrix entries", "Substitution", "Symbols"],
        Nodes,
    ),
    (&["Integrals", "Limits and series", "Solving", "Statistics", "Sums and products"], Nodes),
    (
        &[
            "Classes of the parts",
            "Coefficients",
            "Output",
            "Parts of an expression",
            "Polynomials",
        ],
        Through(on_support),
    ),
    (&["Assumptions"], Through(in_pieces)),
    (&["Derivatives"], Derivatives),
];

fn reading_of(operation: &str, operator: Option<&str>) -> Reading {
    let find = |table: &[(&[&str], Reading)], key: &str| {
        table.iter().find(|(keys, _)| keys.contains(&key)).map(|(_, reading)| *reading)
    };
    let by_topic = || {
        let mut topics = TOPICS.iter();
        let (topic, _) = topics.find(|(_, rows)| rows.iter().any(|row| row.name == operation))?;
        find(&BY_TOPIC, topic)
    };
    // A function called by its name is in no topic.
    let usual = if operation.is_empty() { Nodes } else { Twice };
    find(&BY_NAME, operator.unwrap_or(operation)).or_else(by_topic).unwrap_or(usual)
}

/// Unfolds the distributions in the arguments of one call.
#[derive(Default)]
pub(crate) struct Unfolder {
    /// The operation's own name, and the operator that it stands for, if any.
    caller: RefCell<(&'static str, Option<String>)>,
    /// Known once a distribution has been met.
    reading: Cell<Option<Reading>>,
    /// The guards of each argument that has any.
    guards: RefCell<Vec<Vec<Expr>>>,
}

impl Unfolder {
    /// An argument as the operation is to see it.
    pub fn read(&self, value: Value) -> Value {
        if !value.entries().into_iter().any(has_distribution) {
            return value;
        }
        let (operation, operator) = &*self.caller.borrow();
        let reading =
            self.reading.get().unwrap_or_else(|| reading_of(operation, operator.as_deref()));
        self.reading.set(Some(reading));
        let mut guards = Vec::new();
        let value = value.map(|expr| match reading {
            Nodes => expr.clone(),
            Through(unfold) => unfold(expr),
            Twice | Derivatives | Identities => {
                let (formula, own) = with_guards(expr, matches!(reading, Derivatives));
                guards.extend(own);
                formula
            }
        });
        self.guards.borrow_mut().extend((!guards.is_empty()).then_some(guards));
        value
    }

    /// Runs the code of the operation `name` as often as its distributions require.
    pub fn run(
        &self,
        name: &'static str,
        args: &Arguments,
        code: fn(&Arguments) -> Result<Answer>,
    ) -> Result<Answer> {
        let operator = (name == "operator").then(|| args.text("name")).transpose()?;
        self.caller.replace((name, operator));
        let first = code(args)?;
        let guards = self.guards.take();
        let again = |unfold| {
            self.reading.set(Some(Through(unfold)));
            code(args).ok()
        };
        let second = match self.reading.get() {
            Some(Nodes) => return Ok(joined(first.clone(), &first, &|expr, _| settled(expr))),
            Some(Derivatives) => again(differentiable)
                .map(|second| joined(second.clone(), &second, &|expr, _| with_slopes(expr))),
            _ if guards.is_empty() => None,
            Some(Twice) if has_symbols(&first) => again(in_full),
            Some(Identities) if guards.iter().any(|own| *own != guards[0]) => again(in_pieces),
            _ => None,
        };
        let guards = guards.concat();
        Ok(match (first, second) {
            (Answer::Logicals(shown), Some(Answer::Logicals(whole))) => Answer::Logicals(
                whole.iter().zip(shown).map(|(whole, shown)| whole.or(shown)).collect(),
            ),
            (first, Some(second)) => joined(first, &second, &|formula, whole| match whole {
                // Without guards, only nodes can make the second answer the better one.
                _ if guards.is_empty() && !has_distribution(whole) => formula.clone(),
                _ => guarded(formula, &guards, &settled(whole)),
            }),
            (first, None) => first,
        })
    }
}

fn has_symbols(answer: &Answer) -> bool {
    match answer {
        Answer::List(items) => items.iter().any(has_symbols),
        Answer::Record(fields) => fields.iter().any(|(_, field)| has_symbols(field)),
        Answer::Shaped(inner, ..) => has_symbols(inner),
        _ => matches!(answer, Answer::Value(_)),
    }
}

/// The first answer, with each expression joined to its counterpart where the second has one.
fn joined(first: Answer, second: &Answer, join: &dyn Fn(&Expr, &Expr) -> Expr) -> Answer {
    match (first, second) {
        (Answer::Value(own), Answer::Value(other))
            if own.entries().len() == other.entries().len() =>
        {
            let mut others = other.entries().into_iter();
            own.map(|expr| join(expr, others.next().expect("they are as many"))).into()
        }
        (Answer::List(own), Answer::List(other)) if own.len() == other.len() => {
            Answer::list(own.into_iter().zip(other).map(|(own, other)| joined(own, other, join)))
        }
        (Answer::Record(own), Answer::Record(other)) if own.len() == other.len() => {
            let fields = own.into_iter().zip(other);
            Answer::record(fields.map(|((name, own), (_, other))| (name, joined(own, other, join))))
        }
        (Answer::Shaped(own, rows, columns), Answer::Shaped(other, ..)) => {
            joined(*own, other, join).shaped((rows, columns))
        }
        (first, _) => first,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_name_what_exists() {
        for topic in BY_TOPIC.iter().flat_map(|(topics, _)| *topics) {
            assert!(TOPICS.iter().any(|(title, _)| title == topic), "{topic}");
        }
        let names = BY_NAME.iter().flat_map(|(names, _)| *names);
        for name in names.filter(|name| name.starts_with(char::is_alphabetic)) {
            assert!(
                TOPICS.iter().flat_map(|(_, rows)| *rows).any(|row| row.name == *name),
                "{name}"
            );
        }
    }
}
