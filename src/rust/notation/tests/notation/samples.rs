//! Random expressions with every function and form.

use caracas_arith::Random;
use caracas_expr::{Expr, Function};
use caracas_notation::{expr, parse};

const ATOMS: [&str; 16] = [
    "x",
    "x",
    "y",
    "σ",
    "Sepal.Length",
    "`body mass`",
    "beta_1",
    "y[i]",
    "1",
    "2",
    "-3",
    "2/3",
    "-1/2",
    "pi",
    "I",
    "exp(1)",
];

const PATTERNS: [&str; 24] = [
    "A + B",
    "A - B",
    "A + B + x",
    "A*B",
    "A/B",
    "-A",
    "A^2",
    "A^-2",
    "A^(1/3)",
    "A^y",
    "x^A",
    "sqrt(A)",
    "exp(A)",
    "f(A, B)",
    "Integral(A, x)",
    "Integral(A, (x, 0, B))",
    "Sum(A, (i, 1, B))",
    "Product(A, (i, 1, n))",
    "Derivative(A, x, 2, y)",
    "Limit(A, x, 0, dir = '-')",
    "Subs(A, x, B)",
    "CRootOf(x^5 + x + 3, 1)*A",
    "Piecewise((A, u > 0 & v <= 1 | u == v), (B, True))",
    "Piecewise((A, !(u > 0 & v != 1)))",
];

/// An expression without floats or undefined values.
pub fn sample(random: &mut Random, depth: u32) -> Expr {
    if depth == 0 {
        return expr(random.pick::<&str>(&ATOMS));
    }
    let part = |random: &mut Random| {
        let depth = random.below(depth.into()) as u32;
        sample(random, depth)
    };
    let built = if random.below(4) == 0 {
        let function = *random.pick(Function::ALL);
        let arity = &function.definition().arity;
        let count = (*arity.start() + random.below(2) as usize).min(*arity.end());
        function.call((0..count).map(|_| part(random)).collect::<Vec<_>>())
    } else {
        let pattern = parse(random.pick::<&str>(&PATTERNS)).unwrap();
        pattern.as_scalar().unwrap().subs(&[(expr("A"), part(random)), (expr("B"), part(random))])
    };
    if built.has_non_finite() { expr("x") } else { built }
}

/// Runs `work` on a stack that recursion without a guard would overflow.
pub fn on_small_stack(work: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

/// A continued fraction that is thousands of levels deep.
pub fn deep() -> Expr {
    (0..2000).fold(expr("x"), |inner, _| (inner + 1).recip())
}
