//! Gauss-Jordan elimination. The additions that clear one column make one step.

use caracas_expr::{Expr, Matrix};
use caracas_matrices::{RowOperation, rref_steps};
use caracas_notation::{Formula, Link};

use crate::step::say;
use crate::{Sentence, Step};

/// The working for the reduced row echelon form.
pub fn row_reduction(matrix: &Matrix) -> caracas_matrices::Result<Vec<Step>> {
    from_start(say!("Start from the matrix"), matrix)
}

/// The same, with other words for the first step.
pub(crate) fn from_start(
    opening: Sentence,
    matrix: &Matrix,
) -> caracas_matrices::Result<Vec<Step>> {
    let operations = rref_steps(matrix)?;
    let source = |operation: &RowOperation<Expr>| match operation {
        RowOperation::Add { source, .. } => Some(*source),
        _ => None,
    };
    let runs = operations.chunk_by(|(a, _), (b, _)| source(a).is_some() && source(a) == source(b));
    let mut steps: Vec<Step> = vec![Step::new(opening, [matrix.clone().into()])];
    steps.extend(runs.map(step));
    if operations.is_empty() {
        steps.push(Step::new(say!("The matrix is in reduced row echelon form already"), []));
    }
    Ok(steps)
}

fn step(run: &[(RowOperation<Expr>, Matrix)]) -> Step {
    let (operation, after) = &run[run.len() - 1];
    let aim = match operation {
        RowOperation::Swap(..) => say!("Swap two rows to get a pivot, "),
        RowOperation::Scale { factor, .. } if factor.is_numeric() => say!("Make the pivot 1, by "),
        RowOperation::Scale { factor, .. } => {
            say!("Make the pivot 1, supposing that {} is not 0, by ", factor.recip())
        }
        RowOperation::Add { source, .. } => {
            let column = after.row(*source).iter().take_while(|entry| entry.is_zero()).count();
            say!(&format!("Clear column {}, by ", column + 1))
        }
    };
    let sentence = aim.listing(run.iter().map(|(operation, _)| notation(operation)));
    Step::new(sentence, [after.clone().into()])
}

fn notation(operation: &RowOperation<Expr>) -> Sentence {
    let name = |row: &usize| Formula::from(Expr::symbol(&format!("R{}", row + 1)));
    let formula = match operation {
        RowOperation::Swap(first, second) => {
            Formula::linked(name(first), Link::Swaps, name(second))
        }
        RowOperation::Scale { row, factor } => {
            Formula::linked(name(row), Link::Becomes, name(row).scaled(factor))
        }
        RowOperation::Add { row, source, factor } => {
            let sum = Formula::Sum(vec![name(row), name(source).scaled(factor)]);
            Formula::linked(name(row), Link::Becomes, sum)
        }
    };
    say!("{}", formula)
}
