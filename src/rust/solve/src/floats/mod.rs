//! The rule for floats, applied to equations.

mod near_misses;

use caracas_algebra::{Floats, coefficients};
use caracas_expr::{Expr, Matrix};
use caracas_matrices::as_meant;

use crate::{Equation, Solved, Unsolved, is_linear};
use near_misses::Measured;

/// Solves equations without floats for some unknowns.
type ExactSolver = fn(&[Equation], &[Expr]) -> Result<Solved, Unsolved>;

/// Runs an exact `solver` on the equations that were meant, and rounds its solutions.
pub(crate) fn exactly(
    equations: &[Equation],
    unknowns: &[Expr],
    solver: ExactSolver,
) -> Result<Solved, Unsolved> {
    let sides = || equations.iter().flat_map(|(left, right)| [left, right]);
    if !sides().any(Expr::has_float) {
        return solver(equations, unknowns);
    }
    let differences: Vec<Expr> = equations.iter().map(|(left, right)| left - right).collect();
    Floats::of(sides().chain(&differences)).answer(|floats| {
        let is_measured = sides().any(|side| floats.is_measured(side));
        let exact = |((left, right), difference): (&Equation, &Expr)| {
            let right = floats.exact(right);
            // Terms that cancel but for noise, as at a double root, may stand on either side.
            let left =
                if is_measured { floats.exact(difference) + &right } else { floats.exact(left) };
            (left, right)
        };
        let read = || equations.iter().zip(&differences).map(exact).collect();
        let linear = is_measured.then(|| linear_system(equations, unknowns)).flatten();
        let exact = linear.unwrap_or_else(read);
        let mut solved = solver(&exact, unknowns)?;
        if is_measured {
            Measured { floats, equations, unknowns }.mend(&mut solved, &exact, solver);
        }
        solved.solutions.iter_mut().flatten().for_each(|(_, value)| *value = floats.rounded(value));
        Ok(solved)
    })
}

/// A linear system with the rank that was meant, as for the stationary distribution of a chain.
fn linear_system(equations: &[Equation], unknowns: &[Expr]) -> Option<Vec<Equation>> {
    let row = |(left, right): &Equation| {
        (is_linear(left, unknowns) && is_linear(right, unknowns)).then_some(())?;
        let (mut rest, mut row) = (left - right, Vec::new());
        for x in unknowns {
            let mut parts = coefficients(&rest, x)?.into_iter();
            rest = parts.next().unwrap_or_else(Expr::zero);
            row.push(parts.next().unwrap_or_else(Expr::zero));
        }
        row.push(-rest);
        Some(row)
    };
    (equations.len() > 1).then_some(())?;
    let rows: Vec<Vec<Expr>> = equations.iter().map(row).collect::<Option<_>>()?;
    let count = unknowns.len();
    let exact = as_meant(&Matrix::from_fn(rows.len(), count + 1, |i, j| rows[i][j].clone()));
    let left = |i| Expr::sum(unknowns.iter().enumerate().map(|(j, x)| &exact[(i, j)] * x));
    Some((0..rows.len()).map(|i| (left(i), exact[(i, count)].clone())).collect())
}
