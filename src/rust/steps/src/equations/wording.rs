//! The solver's rules and solutions in words.

use caracas_expr::Function;
use caracas_notation::{Formula, Link};
use caracas_solve::{Rule, Solved};

use super::Equation;
use crate::step::say;
use crate::{Sentence, Step};

pub fn lines(equations: &[Equation]) -> Vec<Formula> {
    equations.iter().map(|(left, right)| Formula::equation(left, right)).collect()
}

pub fn alternatives(equations: &[Equation]) -> Option<Formula> {
    (!equations.is_empty()).then(|| Formula::Joined(Link::Or, lines(equations)))
}

pub fn conclusion(solved: &Solved) -> Step {
    let words = match (&solved.solutions[..], solved.is_complete) {
        ([], _) => "There is no solution",
        ([only], _) if only.is_empty() => "Every value is a solution",
        ([_], true) => "The solution is",
        (_, true) => "The solutions are",
        ([_], false) => "Other periods and complex branches aside, the solution is",
        (_, false) => "Other periods and complex branches aside, the solutions are",
    };
    let solutions = solved.solutions.iter().filter(|solution| !solution.is_empty());
    match solutions.clone().all(|solution| solution.len() == 1) {
        true => Step::new(say!(words), alternatives(&solved.solutions.concat())),
        false => Step::new(say!(words), solutions.map(|s| Formula::Joined(Link::Comma, lines(s)))),
    }
}

/// A rule's name, and the equations as the solver recorded them.
pub fn plainly(rule: Rule, equations: &[Equation]) -> Step {
    match rule {
        Rule::Reject => {
            let point = Formula::Joined(Link::Comma, lines(equations));
            Step::new(
                explanation(rule)
                    .then(say!(" {}, which fails the original problem or an assumption", point)),
                [],
            )
        }
        _ if equations.is_empty() => {
            Step::new(explanation(rule).then(say!(", which gives no value")), [])
        }
        Rule::ClearDenominators
        | Rule::Substitute
        | Rule::Case
        | Rule::SplitSums
        | Rule::RowReduce => Step::new(explanation(rule), lines(equations)),
        _ => Step::new(explanation(rule), alternatives(equations)),
    }
}

fn explanation(rule: Rule) -> Sentence {
    say!(match rule {
        Rule::Invert(Function::Log) => "Take exponentials of both sides",
        Rule::Invert(function) => return say!(&format!("Invert the function {}", function.name())),
        Rule::Isolate | Rule::Eliminate => "Isolate the unknown",
        Rule::ClearDenominators => "Multiply by the denominators",
        Rule::Factor => "Factor, and set each factor that can vanish to 0",
        Rule::QuadraticFormula => "Use the quadratic formula",
        Rule::PolynomialRoots => {
            "The polynomial has no rational factors, and its roots take methods that are not for a \
             classroom. They are"
        }
        Rule::Substitute => "Give names to the parts that repeat",
        Rule::TakeLogarithms => "Take logarithms of both sides",
        Rule::RaiseToPower => "Raise both sides to a power",
        Rule::CombineLogarithms => "Combine the logarithms, and take exponentials",
        Rule::Rewrite => "Rewrite the equation by an identity",
        Rule::Lambert => "Use Lambert's W function, which is no method for a classroom",
        Rule::Monotonic =>
            "Find a root by trial. The function is monotonic, so it has no other real one",
        Rule::Case => "Take one case of the absolute values or pieces",
        Rule::SplitSums => "Split the sums, and take out what does not depend on the index",
        Rule::RowReduce => "Solve the linear equations",
        Rule::Groebner => "Compute a Gr\u{f6}bner basis",
        Rule::Reject => "Reject",
    })
}
