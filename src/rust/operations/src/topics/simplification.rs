//! Shorter forms, and forms in terms of other functions.

use caracas_expr::Expr;
use caracas_simplify::{self as tools, Recognition, Simplifier, Target};

use crate::{Answer, Argument, Arguments, Operation, Result};

/// `deep` is accepted for SymPy's sake: every tool enters the arguments of functions.
const PLAIN: &[&str] = &["x", "deep"];
const FORCED: &[&str] = &["x", "force", "deep"];

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new("simplify", &["x"], "The shortest form that the tools find.", |args| {
        let mut simplifier = Simplifier::default();
        args.map("x", |expr| simplifier.simplify(expr))
    }),
    Operation::new("trigsimp", PLAIN, "Applies trigonometric and hyperbolic identities.", |args| {
        args.map("x", tools::trigsimp)
    })
    .also(&["fu", "exptrigsimp"]),
    Operation::new("product_to_sum", PLAIN, "Products of sines and cosines as sums.", |args| {
        args.map("x", tools::product_to_sum)
    })
    .also(&["TR8"]),
    Operation::new("powsimp", FORCED, "Merges powers with one base or one exponent.", |args| {
        forced(args, tools::powsimp)
    }),
    Operation::new("powdenest", FORCED, "Turns powers of powers into single ones.", |args| {
        forced(args, tools::powdenest)
    }),
    Operation::new("logcombine", FORCED, "Gathers logarithms into one.", |args| {
        forced(args, tools::logcombine)
    }),
    Operation::new("radsimp", PLAIN, "Clears square roots from denominators.", |args| {
        args.map("x", tools::radsimp)
    }),
    Operation::new("sqrtdenest", PLAIN, "Denests the square roots of constants.", |args| {
        args.map("x", tools::sqrtdenest)
    }),
    Operation::new("ratsimp", PLAIN, "One fraction in lowest terms.", |args| {
        args.map("x", tools::ratsimp)
    }),
    Operation::new("gammasimp", PLAIN, "Cancels gamma functions and factorials.", |args| {
        args.map("x", tools::gammasimp)
    })
    .also(&["combsimp"]),
    Operation::new(
        "nsimplify",
        &["x", "constants", "tolerance", "rational"],
        "Replaces floats by simple exact numbers.",
        nsimplify,
    ),
    Operation::internal("exact", &["x"], |args| {
        args.map("x", |expr| tools::nsimplify(expr, &Recognition::default()))
    }),
    Operation::new(
        "rewrite",
        &["x", "target"],
        "Writes functions in terms of the one named, such as `\"exp\"` or `\"Piecewise\"`.",
        |args| {
            let name = args.get("target")?;
            let target = Target::named(&name.text()?)
                .ok_or_else(|| name.must_be("a function's name, such as \"exp\" or \"gamma\""))?;
            args.map("x", |expr| tools::rewrite(expr, target))
        },
    ),
    Operation::new(
        "piecewise_fold",
        &["x"],
        "Moves all conditions to one outer `Piecewise`.",
        |args| args.map("x", tools::piecewise_fold),
    ),
];

fn forced(args: &Arguments, tool: fn(&Expr, bool) -> Expr) -> Result<Answer> {
    let force = args.flag("force", false)?;
    args.map("x", |expr| tool(expr, force))
}

fn nsimplify(args: &Arguments) -> Result<Answer> {
    let tolerance = |given: &Argument| {
        let value = given.scalar()?.as_number().map(|number| number.rationalized());
        value.filter(|value| value.is_positive()).ok_or_else(|| given.must_be("a positive number"))
    };
    let options = Recognition {
        constants: args.optional("constants", Argument::expressions)?.unwrap_or_default(),
        tolerance: args.given("tolerance").as_ref().map(tolerance).transpose()?,
        rational: args.flag("rational", false)?,
    };
    args.map("x", |expr| tools::nsimplify(expr, &options))
}
