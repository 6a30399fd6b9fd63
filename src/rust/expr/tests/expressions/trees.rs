//! Random formulas that can be evaluated without any simplification, as a reference.

use caracas_arith::Random;
use caracas_ball::Complex;
use caracas_expr::{Domain, Evaluator, Expr, Function};
use caracas_notation::expr;

pub const PRECISION: u32 = 128;

/// Symbols with their assumptions, and values that those allow.
const SYMBOLS: [(&str, Domain, &[&str]); 8] = [
    ("z", Domain::COMPLEX, &["-7/4", "3/8", "-5/4 + 3*I/2", "1/2 - 9*I/2", "-3*I/4", "5*I/4"]),
    ("w", Domain::COMPLEX, &["-3/8", "11/4", "-1/4 - I/2", "3/2 + 7*I/2"]),
    ("r", Domain::REAL, &["-9/4", "-5/8", "0", "7/8", "13/4"]),
    ("p", Domain::POSITIVE, &["1/4", "1", "7/2"]),
    ("q", Domain::NEGATIVE, &["-3/4", "-1", "-5"]),
    ("n", Domain::INTEGER, &["-3", "-2", "0", "1", "4"]),
    ("k", Domain::ODD, &["-3", "1", "5"]),
    ("j", Domain::IMAGINARY, &["-3*I/2", "I/4"]),
];

const CONSTANTS: [&str; 14] =
    ["0", "1", "-1", "2", "-2", "3", "1/2", "-3/4", "12", "I", "pi", "pi/4", "I*pi", "E"];
const EXPONENTS: [&str; 10] = ["2", "3", "-1", "-2", "1/2", "1/2", "-1/2", "1/3", "3/2", "-2/3"];

#[derive(Debug)]
pub enum Tree {
    Leaf(Expr),
    Sum(Box<[Tree; 2]>),
    Product(Box<[Tree; 2]>),
    Power(Box<[Tree; 2]>),
    Exp(Box<Tree>),
    Call(Function, Box<Tree>),
}

pub fn elementary_functions() -> Vec<Function> {
    let names = "log log log sin cos tan cot sec csc asin acos atan acot asec acsc sinh cosh tanh coth \
                 sech csch asinh acosh atanh acoth asech acsch";
    functions(names)
}

pub fn functions(names: &str) -> Vec<Function> {
    names.split_whitespace().map(|name| Function::named(name).unwrap()).collect()
}

pub fn constant_value(constant: &Expr) -> Complex {
    Evaluator::new(PRECISION).value(constant).unwrap()
}

/// Each symbol with one of its values.
pub fn point(random: &mut Random) -> Vec<(Expr, Expr)> {
    SYMBOLS
        .map(|(name, domain, values)| {
            (Expr::symbol_in(name, domain), expr(random.pick::<&str>(values)))
        })
        .into()
}

pub fn evaluator(point: &[(Expr, Expr)]) -> Evaluator {
    let mut evaluator = Evaluator::new(PRECISION);
    for (symbol, value) in point {
        evaluator.bind(symbol, constant_value(value));
    }
    evaluator
}

impl Tree {
    pub fn random(random: &mut Random, depth: u32, functions: &[Function]) -> Tree {
        let choice = if depth == 0 { random.below(3) } else { random.range(2, 13) as u64 };
        let part = |random: &mut Random| {
            let depth = random.below(depth.into()) as u32;
            Tree::random(random, depth, functions)
        };
        match choice {
            0 | 2 => {
                let &(name, domain, _) = random.pick(&SYMBOLS);
                Tree::Leaf(Expr::symbol_in(name, domain))
            }
            1 => Tree::Leaf(expr(random.pick::<&str>(&CONSTANTS))),
            3 | 4 => Tree::Sum([part(random), part(random)].into()),
            5 | 6 => Tree::Product([part(random), part(random)].into()),
            7 | 8 => Tree::Power(
                [part(random), Tree::Leaf(expr(random.pick::<&str>(&EXPONENTS)))].into(),
            ),
            9 => Tree::Power([part(random), part(random)].into()),
            10 => Tree::Exp(part(random).into()),
            _ => Tree::Call(*random.pick(functions), part(random).into()),
        }
    }

    pub fn built(&self) -> Expr {
        match self {
            Tree::Leaf(leaf) => leaf.clone(),
            Tree::Sum(parts) => parts[0].built() + parts[1].built(),
            Tree::Product(parts) => parts[0].built() * parts[1].built(),
            Tree::Power(parts) => parts[0].built().pow(&parts[1].built()),
            Tree::Exp(part) => part.built().exp(),
            Tree::Call(function, part) => function.of(&part.built()),
        }
    }

    /// The value, if it and all its parts are finite, accurate and of moderate size.
    pub fn value(&self, at: &mut Evaluator) -> Option<Complex> {
        let value = match self {
            Tree::Leaf(leaf) => at.value(leaf)?,
            Tree::Sum(parts) => parts[0].value(at)? + parts[1].value(at)?,
            Tree::Product(parts) => parts[0].value(at)? * parts[1].value(at)?,
            Tree::Power(parts) => parts[0].value(at)?.pow(&parts[1].value(at)?),
            Tree::Exp(part) => part.value(at)?.exp(),
            Tree::Call(function, part) => (function.definition().numeric)(&[part.value(at)?]),
        };
        (value.is_finite() && value.radius().magnitude() < -80 && value.upper().magnitude() < 12)
            .then_some(value)
    }
}
