//! Newton's method: an enclosure of a root of one equation, and a damped search for a root of many.

use crate::{Bound, Complex};

const MOST_STEPS: usize = 200;

/// The root that Newton's method finds from `start`, enclosed by Krawczyk's test; indeterminate if
/// that fails. `equation` gives the value and the derivative of an analytic function.
pub(crate) fn enclosed_root(
    start: &Complex,
    equation: &dyn Fn(&Complex) -> (Complex, Complex),
) -> Complex {
    let precision = start.precision();
    let mut x = start.centre();
    for _ in 0..MOST_STEPS {
        let (value, slope) = equation(&x);
        let step = value / &slope;
        if !step.is_finite() {
            break;
        }
        if step.upper() <= (step.radius() + x.upper().scaled(-i64::from(precision))).scaled(3) {
            let is_real = x.is_real() && step.is_real() && slope.is_real();
            let around = x.widened(step.upper().scaled(1)).real_if(is_real);
            if (1 - equation(&around).1 / slope).upper() > Bound::power_of_two(-1) {
                break;
            }
            return around;
        }
        x = (x - step).centre();
    }
    Complex::indeterminate(precision)
}

/// Equations in some unknowns, to be evaluated at the precision of the point.
pub struct System<'a> {
    /// The value of each equation.
    pub residuals: &'a dyn Fn(&[Complex]) -> Vec<Complex>,
    /// A row of derivatives for each equation.
    pub jacobian: &'a dyn Fn(&[Complex]) -> Vec<Vec<Complex>>,
}

/// A root near `start`, to about `precision` bits; `None` if the search does not converge.
///
/// A step is halved until it lowers the residual and ends where no failing equation is flat, as a
/// distribution function is outside its support. More equations than unknowns are solved by least
/// squares, and must all hold. The radii are estimated from the last step, and a real start stays
/// real for as long as the equations do.
pub fn find_root(system: &System, start: &[Complex], precision: u32) -> Option<Vec<Complex>> {
    // A root of multiplicity m shows only in the first 1/m of the digits.
    let working = 4 * precision + 64;
    let mut x: Vec<Complex> = start.iter().map(|z| z.with_precision(working).centre()).collect();
    let mut residuals = (system.residuals)(&x);
    let mut jacobian = (system.jacobian)(&x);
    for _ in 0..MOST_STEPS + 8 * precision as usize {
        if residuals.iter().all(Complex::is_exact_zero) {
            return Some(x);
        }
        let step = least_squares(&jacobian, &residuals)?;
        let floor = Bound::power_of_two(-i64::from(precision));
        let is_small = |(step, x): (&Complex, &Complex)| {
            step.upper() <= x.upper().max(floor).scaled(-i64::from(precision) - 8)
        };
        if step.iter().zip(&x).all(is_small) {
            let explained = |(row, value): (&Vec<Complex>, &Complex)| {
                value.lower() <= (length(row) * length(&step)).scaled(4)
            };
            let enclose = |(x, step): (&Complex, &Complex)| {
                x.clone().widened(step.upper().scaled(4)).real_if(x.is_real() && step.is_real())
            };
            let holds = jacobian.iter().zip(&residuals).all(explained);
            return holds.then(|| x.iter().zip(&step).map(enclose).collect());
        }
        (x, residuals, jacobian) = (0..60).find_map(|halvings| {
            let moved = x.iter().zip(&step).map(|(x, step)| (x - step.scaled(-halvings)).centre());
            let moved: Vec<Complex> = moved.collect();
            let there = (system.residuals)(&moved);
            let slopes =
                (length(&there) < length(&residuals)).then(|| (system.jacobian)(&moved))?;
            let is_stuck = |(row, value): (&Vec<Complex>, &Complex)| {
                row.iter().all(Complex::is_exact_zero) && !value.contains_zero()
            };
            (!slopes.iter().zip(&there).any(is_stuck)).then_some((moved, there, slopes))
        })?;
    }
    None
}

fn length(vector: &[Complex]) -> Bound {
    vector.iter().fold(Bound::ZERO, |length, entry| length.hypot(entry.upper()))
}

/// The solution of `matrix x = right`, through the normal equations if there are too many rows.
fn least_squares(matrix: &[Vec<Complex>], right: &[Complex]) -> Option<Vec<Complex>> {
    let unknowns = matrix.first()?.len();
    let augment = |(row, value): (&Vec<Complex>, &Complex)| {
        row.iter().chain([value]).cloned().collect::<Vec<_>>()
    };
    let mut rows: Vec<Vec<Complex>> = matrix.iter().zip(right).map(augment).collect();
    if rows.len() > unknowns {
        let inner = |i: usize, j: usize| {
            rows.iter().map(|row| row[i].conjugate() * &row[j]).reduce(|sum, term| sum + term)
        };
        let normal = (0..unknowns).map(|i| (0..=unknowns).map(|j| inner(i, j)).collect());
        rows = normal.collect::<Option<_>>()?;
    }
    for column in 0..unknowns {
        let largest = |&a: &usize, &b: &usize| {
            rows[a][column].lower().log2().total_cmp(&rows[b][column].lower().log2())
        };
        let chosen = (column..rows.len()).max_by(largest)?;
        rows.swap(column, chosen);
        let pivot: Vec<Complex> = rows[column].iter().map(|a| a / &rows[column][column]).collect();
        for row in &mut rows {
            let factor = row[column].clone();
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= &factor * above);
        }
        rows[column] = pivot;
    }
    rows.into_iter().map(|mut row| row.pop().filter(Complex::is_finite)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Function, assert_digits, at};

    fn solve(function: Function, slope: Function, start: Complex) -> Option<Complex> {
        let system = System {
            residuals: &|x| vec![function(&x[0])],
            jacobian: &|x| vec![vec![slope(&x[0])]],
        };
        find_root(&system, &[start], 110)?.pop()
    }

    #[test]
    fn a_circle_meets_a_line() {
        let system = System {
            residuals: &|x| {
                vec![x[0].square() + x[1].square() - 4, &x[0] - &x[1], x[0].square() - 2]
            },
            jacobian: &|x| {
                let line = vec![at(1.0, 0.0), at(-1.0, 0.0)];
                vec![vec![&x[0] * 2, &x[1] * 2], line, vec![&x[0] * 2, at(0.0, 0.0)]]
            },
        };
        let root = find_root(&system, &[at(5.0, 0.0), at(0.5, 0.0)], 110).unwrap();
        assert!(root[1].is_real());
        assert_digits(&root[1].re, "1.41421356237309504880168872421");
    }

    #[test]
    fn damping_and_double_roots() {
        let root = solve(
            |x| crate::elementary::atan(&(x - 1)),
            |x| 1 / ((x - 1).square() + 1),
            at(9.0, 0.0),
        );
        assert_digits(&root.unwrap().re, "1.00000000000000000000000000000");
        let root = solve(|x| (x.square() - 2).square(), |x| (x.square() - 2) * x * 4, at(1.0, 0.0));
        assert_digits(&root.unwrap().re, "1.41421356237309504880168872421");
    }

    #[test]
    fn a_plateau_is_avoided() {
        let root = solve(
            |x| if x.is_positive() { 1 - (-x).exp() } else { at(0.0, 0.0) } - at(0.25, 0.0),
            |x| if x.is_positive() { (-x).exp() } else { at(0.0, 0.0) },
            at(5.0, 0.0),
        );
        assert_digits(&root.unwrap().re, "0.287682072451780927439219005994");
    }

    #[test]
    fn no_root_is_no_answer() {
        assert!(solve(|x| x.square() + 1, |x| x * 2, at(0.7, 0.0)).is_none());
        assert!(solve(Complex::exp, Complex::exp, at(0.0, 0.0)).is_none());
    }
}
