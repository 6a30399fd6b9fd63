//! R's operators, element by element.

use caracas_arith::Number;
use caracas_expr::{Declarations, Expr, Relation, Value};

use super::comparison::{are_all_equal, decide};
use super::functions::call_on_entries;
use crate::recycling::Recycled;
use crate::{Answer, Argument, Arguments, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::internal("operator", &["name", "e1", "e2"], operator),
    Operation::new(
        "equals",
        &["x", "other"],
        "Whether two expressions are equal for all values.",
        |args| {
            let (x, other) = (args.value("x")?, args.value("other")?);
            let shape = |value: &Value| value.map(|_| Expr::zero());
            let pairs = x.entries().into_iter().zip(other.entries());
            Ok(if shape(&x) == shape(&other) { are_all_equal(pairs) } else { Some(false) }.into())
        },
    ),
];

/// An operator that has a short path from R.
#[derive(Clone, Copy)]
pub enum Operator {
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `*`
    Times,
    /// `/`
    Over,
    /// `^`
    Power,
}

impl Operator {
    /// The operator that R calls so.
    pub fn named(name: &str) -> Option<Operator> {
        Some(match name {
            "+" => Operator::Plus,
            "-" => Operator::Minus,
            "*" => Operator::Times,
            "/" => Operator::Over,
            "^" => Operator::Power,
            _ => return None,
        })
    }

    /// 1 for `+`, and -1 for `-`.
    pub fn sign_of_addend(self) -> Option<Number> {
        match self {
            Operator::Plus => Some(Number::ONE),
            Operator::Minus => Some(-Number::ONE),
            _ => None,
        }
    }

    /// The result, unless an operand is a condition.
    pub fn on_scalars(self, left: &Expr, right: &Expr) -> Option<Expr> {
        if left.is_condition() || right.is_condition() {
            return None;
        }
        let declarations = Declarations::of([left, right]);
        if declarations.is_empty() {
            return Some(self.apply(left, right));
        }
        Some(self.apply(&declarations.apply(left), &declarations.apply(right)))
    }

    fn apply(self, a: &Expr, b: &Expr) -> Expr {
        match self {
            Operator::Plus => a + b,
            Operator::Minus => a - b,
            Operator::Times => a * b,
            Operator::Over => a / b,
            Operator::Power => a.pow(b),
        }
    }
}

fn operator(args: &Arguments) -> Result<Answer> {
    let name = args.text("name")?;
    let operands: Vec<_> = ["e1", "e2"].iter().filter_map(|name| args.get(name).ok()).collect();
    let is_logic = ["&", "|"].contains(&name.as_str());
    let read = if is_logic { Argument::literal } else { Argument::value };
    let operands = Recycled::read_by(&name, &operands, read)?;
    let relation = match name.as_str() {
        "==" => Relation::Equal,
        "!=" => Relation::Unequal,
        "<" => Relation::Less,
        "<=" => Relation::LessEqual,
        ">" => Relation::Greater,
        ">=" => Relation::GreaterEqual,
        _ => return Ok(call_on_entries(&name, &operands)?.into()),
    };
    Ok(operands.test(|sides| decide(relation, &sides[0], &sides[1])))
}

#[cfg(test)]
mod tests {
    use crate::testing::{error, symbolic};

    #[test]
    fn a_vector_is_recycled_down_the_columns() {
        let product = symbolic("operator", &["*", "Matrix([[a, b], [c, d]])", "[1, 2]"]);
        assert_eq!(product, "Matrix([[a, b], [2*c, 2*d]])");
    }

    #[test]
    fn a_list_of_rows_lines_up_with_a_matrix() {
        let sum = symbolic("operator", &["+", "[[a, b], [c, d]]", "Matrix([[1, 2], [3, 4]])"]);
        assert_eq!(sum, "Matrix([[a + 1, b + 2], [c + 3, d + 4]])");
        assert_eq!(symbolic("operator", &["-", "[[a, b], [c, d]]"]), "[[-a, -b], [-c, -d]]");
    }

    #[test]
    fn a_row_does_not_fit_a_column() {
        let message = error("operator", &["+", "Matrix([[a, b]])", "Matrix([a, b])"]);
        assert_eq!(message, "`+` cannot combine a 1 x 2 matrix with a 2 x 1 matrix.");
    }
}
