//! Writing functions in terms of others, by identities that hold on the principal branches.

use caracas_algebra::{as_gamma, as_logarithm, of_reciprocal};
use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr, Form, Kind, Relation};
use caracas_pattern::IDENTITIES;

use crate::parts::{calls, map_kernels};
use crate::trig::family::Ratio;

/// What [`rewrite`] writes other functions in terms of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The exponential.
    Exp,
    /// Sines and cosines together, and their hyperbolic counterparts.
    SinCos,
    /// Pieces with conditions.
    Piecewise,
    /// A function of the table.
    Function(Function),
}

impl Target {
    /// The target that SymPy calls so.
    pub fn named(name: &str) -> Option<Target> {
        Some(match name {
            "exp" => Target::Exp,
            "sincos" => Target::SinCos,
            "Piecewise" => Target::Piecewise,
            "abs" => Target::Function(Abs),
            "choose" => Target::Function(Binomial),
            _ => Target::Function(Function::named(name)?),
        })
    }
}

/// Writes every function that can be written so in terms of the target.
pub fn rewrite(expr: &Expr, target: Target) -> Expr {
    expr.rewrite(|node| in_terms_of(node, target))
}

pub(crate) fn in_terms_of(node: &Expr, target: Target) -> Option<Expr> {
    match target {
        Target::Exp => match node.kind() {
            Kind::Power(base, exponent) if exponent.as_number().is_none() && !base.is_zero() => {
                Some((exponent * base.log()).exp())
            }
            _ => Some(Ratio::of(node)?.in_exponentials()),
        },
        Target::SinCos => Ratio::of(node).map(|r| r.in_waves()).or_else(|| by_euler(node, true)),
        Target::Piecewise => as_pieces(node),
        Target::Function(function) if calls(node, &[function]) => None,
        Target::Function(function) => match function {
            Sin | Cos | Sinh | Cosh if node.as_exp().is_some() => {
                by_euler(node, matches!(function, Sin | Cos))
            }
            Sin | Cos | Tan | Cot | Sec | Csc | Sinh | Cosh | Tanh | Coth | Sech | Csch => {
                as_ratio(node, function)
            }
            Log => match node.as_call()? {
                (LogGamma, [x]) if x.is(Domain::POSITIVE) => Some(Gamma.of(x).log()),
                (own, args) => as_logarithm(own, args),
            },
            Gamma => node.as_call().and_then(|(own, args)| as_gamma(own, args)),
            Factorial => {
                let gammas = node.as_call().and_then(|(own, args)| as_gamma(own, args))?;
                Some(map_kernels(&gammas, |k| Some(Factorial.of(&(k.argument_of(Gamma)? - 1)))))
            }
            _ => as_relative(node, function),
        },
    }
}

/// `exp(u)` in circular or in hyperbolic functions.
fn by_euler(node: &Expr, is_circular: bool) -> Option<Expr> {
    let exponent = node.as_exp().filter(|exponent| !exponent.is_one())?;
    let (turn, growth): (Vec<_>, Vec<_>) = exponent
        .terms()
        .into_iter()
        .partition(|t| !is_circular || t.cofactor_of(&Expr::i()).is_some());
    let turn = Expr::sum(turn);
    Some(Expr::sum(growth).exp() * (turn.cosh() + turn.sinh()))
}

/// A circular function in terms of another, or a hyperbolic one likewise.
fn as_ratio(node: &Expr, target: Function) -> Option<Expr> {
    let tangent = |u: &Expr| Tanh.of(&(u / 2));
    if let (Tanh, Some(u)) = (target, node.as_exp()) {
        return Some((1 + tangent(u)) / (1 - tangent(u)));
    }
    let ratio = Ratio::of(node)?;
    let (family, u) = (ratio.family, ratio.angle);
    let of = |angle: Expr| target.of(&angle);
    let is_quotient = ratio.sines * ratio.cosines != 0;
    let (sin, cos) = if target == family.tan || target == family.cot {
        let tangent = |angle| if target == family.tan { of(angle) } else { of(angle).recip() };
        let half = tangent(u / 2);
        let norm = 1 + family.sign * half.powi(2);
        match is_quotient {
            true => (tangent(u.clone()), Expr::one()),
            false => (2 * &half / &norm, (1 - family.sign * half.powi(2)) / norm),
        }
    } else {
        // Quarter turns leave an argument by themselves, so a cosine comes from a half angle.
        let wave = |angle: Expr| {
            if [family.sec, family.csc].contains(&target) { of(angle).recip() } else { of(angle) }
        };
        match target {
            _ if [family.sin, family.csc].contains(&target) && is_quotient => {
                (2 * wave(u.clone()).powi(2), wave(2 * u))
            }
            _ if [family.sin, family.csc].contains(&target) => {
                (wave(u.clone()), 1 - 2 * family.sign * wave(u / 2).powi(2))
            }
            _ if [family.cos, family.sec].contains(&target) => (family.sin.of(u), wave(u.clone())),
            _ => return None,
        }
    };
    Some(ratio.with(&sin, &cos))
}

fn as_relative(node: &Expr, target: Function) -> Option<Expr> {
    let (function, args) = node.as_call()?;
    if of_reciprocal(function) == Some(target) {
        return Some(target.of(&args[0].recip()));
    }
    let found = IDENTITIES.matches(node).find(|found| found.introduces(target) && found.holds())?;
    Some(found.result())
}

fn as_pieces(node: &Expr) -> Option<Expr> {
    let (function, args) = node.as_call()?;
    let (x, always) = (&args[0], Expr::truth(true));
    let is = |relation: Relation| relation.between(x, &Expr::zero());
    let steps = |above: Expr, below: Expr, at: Expr| {
        Expr::piecewise([
            (above, is(Relation::Greater)),
            (below, is(Relation::Less)),
            (at, always.clone()),
        ])
    };
    Some(match (function, args) {
        (Abs, _) if x.is(Domain::REAL) => {
            Expr::piecewise([(x.clone(), is(Relation::GreaterEqual)), (-x, always)])
        }
        (Sign, _) if x.is(Domain::REAL) => steps(1.into(), (-1).into(), 0.into()),
        (Heaviside, [_]) => steps(1.into(), 0.into(), Expr::ratio(1, 2)),
        (KroneckerDelta, [a, b]) => {
            Expr::piecewise([(0.into(), Relation::Unequal.between(a, b)), (1.into(), always)])
        }
        (Max | Min, _) => {
            let relation =
                if function == Max { Relation::GreaterEqual } else { Relation::LessEqual };
            Expr::piecewise(args.iter().enumerate().map(|(place, own)| {
                let wins = args[place + 1..].iter().map(|other| relation.between(own, other));
                (own.clone(), Form::And.apply(wins.collect::<Vec<_>>()))
            }))
        }
        _ => return None,
    })
}
