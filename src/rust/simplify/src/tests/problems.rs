//! `simplify` on problems from courses in statistics, economics, ecology and calculus.

use caracas_notation::text;

use super::{assuming, differ};
use crate::{simplify, size};

/// The number of names and numbers in a formula.
fn leaves(formula: &str) -> usize {
    formula.split(|c: char| !c.is_alphanumeric() && c != '.').filter(|w| !w.is_empty()).count()
}

#[test]
fn course_problems_are_solved() {
    let lines = include_str!("problems.txt").lines().chain(include_str!("special.txt").lines());
    let mut failures = Vec::new();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let [input, assumptions, accepted] = line.split('|').collect::<Vec<_>>()[..] else {
            panic!("three fields are needed in {line}");
        };
        let (input, wanted) = (assuming(input, assumptions), assuming(accepted, assumptions));
        let result = simplify(&input);
        let fault = match text(&result) {
            _ if differ(&input, &wanted) => "the accepted form is wrong",
            _ if differ(&input, &result) => "wrong",
            _ if size(&result) > size(&input) => "longer than the input",
            written if leaves(&written) > leaves(accepted) + 1 => "too long",
            _ => continue,
        };
        failures.push(format!("{fault}: {line} => {}", text(&result)));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
