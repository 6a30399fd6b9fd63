//! Real and imaginary parts.

use caracas_expr::{Constant, Domain, Expr, Function, Kind, sine_or_cosine_parts};
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use crate::distribute;

type Parts = (Expr, Expr);

/// The real and the imaginary part, with `re()` and `im()` only around what cannot be split.
pub fn real_and_imaginary(expr: &Expr) -> Parts {
    parts(expr, &mut FxHashMap::default())
}

fn parts(expr: &Expr, known: &mut FxHashMap<Expr, Parts>) -> Parts {
    if expr.is(Domain::REAL) {
        return (expr.clone(), Expr::zero());
    }
    if let Some(parts) = known.get(expr) {
        return parts.clone();
    }
    let parts = descend(|| split(expr, &mut |part| parts(part, known)))
        .unwrap_or_else(|| (Function::Re.of(expr), Function::Im.of(expr)));
    known.insert(expr.clone(), parts.clone());
    parts
}

fn split(expr: &Expr, parts: &mut dyn FnMut(&Expr) -> Parts) -> Option<Parts> {
    Some(match expr.kind() {
        Kind::Constant(Constant::I) => (Expr::zero(), Expr::one()),
        Kind::Sum(_) => {
            let (re, im): (Vec<_>, Vec<_>) = expr.terms().iter().map(parts).unzip();
            (Expr::sum(re), Expr::sum(im))
        }
        Kind::Product(_) => expr.factors().iter().map(parts).reduce(|a, b| times(&a, &b))?,
        Kind::Power(base, exponent) => match exponent.to_i64() {
            Some(count) => whole_power(parts(base), count),
            None if base.is_constant(Constant::E) => exponential(parts(exponent)),
            None if exponent.is(Domain::REAL) => {
                let (modulus, angle) = polar(parts(base));
                rotated(&modulus.pow(exponent), &(angle * exponent))
            }
            None => exponential(times(&logarithm(parts(base)), &parts(exponent))),
        },
        Kind::Call(function, args) => of_function(*function, parts(&args[0]))?,
        _ => return None,
    })
}

fn of_function(function: Function, (a, b): Parts) -> Option<Parts> {
    let double = |value: &Expr| value * 2;
    let over = |(re, im): Parts, below: Expr| (re / &below, im / below);
    let reciprocal = |of| Some(whole_power(of_function(of, (a.clone(), b.clone()))?, -1));
    Some(match function {
        Function::Log => logarithm((a, b)),
        Function::Conjugate => (a, -b),
        Function::Tan => {
            over((double(&a).sin(), double(&b).sinh()), double(&a).cos() + double(&b).cosh())
        }
        Function::Tanh => {
            over((double(&a).sinh(), double(&b).sin()), double(&a).cosh() + double(&b).cos())
        }
        Function::Csc => reciprocal(Function::Sin)?,
        Function::Sec => reciprocal(Function::Cos)?,
        Function::Cot => reciprocal(Function::Tan)?,
        _ => sine_or_cosine_parts(function, &a, &b)?,
    })
}

fn times((a, b): &Parts, (c, d): &Parts) -> Parts {
    (distribute(&(a * c - b * d)), distribute(&(a * d + b * c)))
}

fn whole_power((a, b): Parts, count: i64) -> Parts {
    let (mut power, mut square) = ((Expr::one(), Expr::zero()), (a.clone(), b.clone()));
    let mut left = count.unsigned_abs();
    while left > 0 {
        if left % 2 == 1 {
            power = times(&power, &square);
        }
        left /= 2;
        if left > 0 {
            square = times(&square, &square);
        }
    }
    if count >= 0 {
        return power;
    }
    let scale = distribute(&(a.powi(2) + b.powi(2))).powi(count);
    (power.0 * &scale, -power.1 * scale)
}

fn polar((a, b): Parts) -> Parts {
    ((a.powi(2) + b.powi(2)).sqrt(), Function::Atan2.call([b, a]))
}

fn rotated(modulus: &Expr, angle: &Expr) -> Parts {
    (modulus * angle.cos(), modulus * angle.sin())
}

fn exponential((a, b): Parts) -> Parts {
    rotated(&a.exp(), &b)
}

fn logarithm(parts: Parts) -> Parts {
    let (modulus, angle) = polar(parts);
    (modulus.log(), angle)
}
