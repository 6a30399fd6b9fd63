//! `simplify` on problems from courses in statistics, economics, ecology and calculus.

use caracas_notation::text;
use caracas_testing::{assuming, check_problems};

use super::differ;
use crate::{simplify, size};

/// The number of names and numbers in a formula.
fn leaves(formula: &str) -> usize {
    formula.split(|c: char| !c.is_alphanumeric() && c != '.').filter(|w| !w.is_empty()).count()
}

#[test]
fn course_problems_are_solved() {
    check_problems(concat!(include_str!("problems.txt"), include_str!("special.txt")), |problem| {
        let (input, assumptions, accepted) = (&problem[0], &problem[1], &problem[2]);
        let (input, wanted) = (assuming(input, assumptions), assuming(accepted, assumptions));
        let result = simplify(&input);
        let fault = match text(&result) {
            _ if differ(&input, &wanted) => "the accepted form is wrong",
            _ if differ(&input, &result) => "wrong",
            _ if size(&result) > size(&input) => "longer than the input",
            written if leaves(&written) > leaves(accepted) + 1 => "too long",
            _ => return None,
        };
        Some(format!("{fault}: {}", text(&result)))
    });
}
