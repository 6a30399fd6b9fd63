//! Problems from courses, with each answer checked numerically.

use caracas_ball::Complex;
use caracas_expr::{Domain, Evaluator, Expr};
use caracas_testing::{assignments, check_problems};

use super::{read, solve, written};
use crate::Solution;

fn is_small(value: &Complex) -> bool {
    value.upper().to_f64() < 1e-9
}

/// The number of distinct real solutions that meet the assumptions, unless some solution is false.
fn real_count(equations: &[Expr], solutions: &[Solution], values: &Solution) -> Option<usize> {
    let mut real: Vec<Vec<f64>> = Vec::new();
    for solution in solutions {
        let point: Solution = solution
            .iter()
            .map(|(x, value)| (x.clone(), value.subs(values).rounded(200)))
            .collect();
        if point.iter().any(|(_, value)| value.is_nan()) {
            continue;
        }
        let coordinates: Option<Vec<f64>> = point.iter().map(|(_, value)| value.to_f64()).collect();
        let is_allowed =
            |(x, value): &(Expr, Expr)| value.domain().meets(x.domain() & Domain::COMPLEX);
        if !point.iter().all(is_allowed) {
            continue;
        }
        for equation in equations {
            let residual = equation.rationalized().subs(&[&point[..], values].concat());
            Evaluator::new(200).value(&residual).filter(is_small)?;
        }
        let is_near = |a: &[f64], b: &[f64]| a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-9);
        real.extend(coordinates.filter(|new| !real.iter().any(|old| is_near(old, new))));
    }
    Some(real.len())
}

#[test]
fn course_problems_are_solved() {
    let defaults = assignments(include_str!("values.txt"));
    check_problems(include_str!("problems.txt"), |problem| {
        let (equations, unknowns) = read(&problem[0], &problem[1], &problem[2]);
        let wanted: usize = problem[3].parse().expect("the count is a number");
        let mut values = [assignments(&problem[4]), defaults.clone()].concat();
        values.retain(|(name, _)| !unknowns.iter().any(|x| x.is_named_as(name)));
        let solved = solve(&equations, &unknowns);
        let fault = match solved.as_ref().map(|s| real_count(&equations, &s.solutions, &values)) {
            Err(_) => "unsolved",
            Ok(None) => "wrong",
            Ok(Some(count)) if count < wanted => "incomplete",
            Ok(Some(_)) => return None,
        };
        Some(format!("{fault}: {:.300}", written(&solved)))
    });
}
