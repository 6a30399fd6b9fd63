//! Worked solutions. R has called the function itself before, so the arguments are valid.

use caracas_notation::Formula;
use caracas_probability::on_support;
use caracas_steps::{Phrase, Step, antiderivative, definite_integral, derivative, limit};

use super::limits::direction;
use super::matrices::on_matrix;
use super::output::METHODS;
use super::solving::solve_sys;
use crate::{Answer, Arguments, Operation, Result};

/// A typeset line holds about as much as this many columns of art.
const TYPESET_WIDTH: usize = 90;

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::internal("steps_der", &["expr", "vars", "width"], |args| {
        let (bodies, variables) = (args.expressions("expr")?, args.get("vars")?.targets()?);
        let pairs = bodies.iter().flat_map(|f| variables.iter().map(move |x| (f, x)));
        written(args, pairs.flat_map(|(f, x)| derivative(f, x)))
    }),
    Operation::internal("steps_int", &["f", "var", "lower", "upper", "result", "width"], integrals),
    Operation::internal("steps_lim", &["f", "var", "val", "dir", "width"], |args| {
        let (x, point, side) = (args.variable("var")?, args.scalar("val")?, direction(args)?);
        written(args, args.expressions("f")?.iter().flat_map(|f| limit(f, &x, &point, side)))
    }),
    Operation::internal("steps_solve_sys", &["lhs", "rhs", "vars", "width"], equations),
    Operation::internal("steps_rref", &["M", "width"], |args| {
        written(args, on_matrix(args, "M", caracas_steps::row_reduction)?)
    }),
];

fn integrals(args: &Arguments) -> Result<Answer> {
    let (bodies, x) = (args.expressions("f")?, args.variable("var")?);
    if args.given("lower").is_none() {
        return written(args, bodies.iter().flat_map(|f| antiderivative(f, &x)));
    }
    let (lower, upper) = (args.scalar("lower")?, args.scalar("upper")?);
    let pairs = bodies.iter().zip(args.expressions("result")?);
    written(args, pairs.flat_map(|(f, value)| definite_integral(f, &x, [&lower, &upper], &value)))
}

fn equations(args: &Arguments) -> Result<Answer> {
    let (problem, unknowns, solved) = solve_sys(args)?;
    let problem: Vec<_> = problem.iter().map(|(l, r)| (on_support(l), on_support(r))).collect();
    written(args, caracas_steps::equations(&problem, &unknowns, &solved))
}

/// For each step: the phrases of its sentence as `text` and as `latex`, which of them are
/// mathematics, and its formulas for each way to print.
fn written(args: &Arguments, steps: impl IntoIterator<Item = Step>) -> Result<Answer> {
    let width = args.count("width")?;
    Ok(Answer::list(steps.into_iter().map(|Step { sentence, formulas }| {
        let phrases = |write: fn(&Formula) -> String| {
            let each = sentence.0.iter().map(|phrase| match phrase {
                Phrase::Words(words) => words.clone(),
                Phrase::Math(formula) => write(formula),
            });
            Answer::Strings(each.collect())
        };
        let is_math = sentence.0.iter().map(|phrase| Some(matches!(phrase, Phrase::Math(_))));
        let lines = |width: usize| formulas.iter().flat_map(move |formula| formula.broken(width));
        let shown = METHODS.map(|(name, method)| {
            (name, Answer::list(lines(width).map(|line| line.show(method, width))))
        });
        Answer::record([
            ("text", phrases(Formula::text)),
            ("latex", phrases(Formula::latex)),
            ("is_math", Answer::Logicals(is_math.collect())),
            ("shown", Answer::record(shown)),
            ("typeset", Answer::Strings(lines(TYPESET_WIDTH).map(|line| line.latex()).collect())),
        ])
    })))
}
