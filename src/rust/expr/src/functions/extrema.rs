//! The least and the greatest of real numbers.

use caracas_ball::Complex;

use super::{Definition, Expansions, Inverse, Names, Symmetry};
use crate::{Domain, Expr, Form, Function, Relation, Singularities};

macro_rules! extremum {
    ($function:ident, $latex:literal, $r_name:literal, $wins:ident) => {
        Definition {
            names: Names::of(stringify!($function)).in_latex(&[$latex]).in_r($r_name),
            arity: 1..=usize::MAX,
            symmetry: Symmetry::Unordered,
            period: None,
            special_value: |args| without_losers(Function::$function, Relation::$wins, args),
            derivative: |args, place| {
                Some(indicator(Function::$function, Relation::$wins, args, place))
            },
            numeric: |values| winner(Relation::$wins, values),
            domain: |args| domain(Relation::$wins, args),
            singularities: ties,
            inverse: Inverse::Unknown,
            pieces: Some(|args| pieces(Relation::$wins, args)),
            expansions: Expansions::NONE,
        }
    };
}

pub static MIN: Definition = extremum!(Min, r"\min\left(#*\right)@", "pmin", LessEqual);
pub static MAX: Definition = extremum!(Max, r"\max\left(#*\right)@", "pmax", GreaterEqual);

fn without_losers(function: Function, wins: Relation, args: &[Expr]) -> Option<Expr> {
    let beats = |a: &Expr, b: &Expr| match (a.infinity_sign(), b.infinity_sign()) {
        (Some(sign), _) => wins.holds_for(sign),
        (_, Some(sign)) => wins.holds_for(-sign),
        _ => wins.between(a, b).as_truth() == Some(true),
    };
    let nested =
        |arg| Expr::as_call(arg).filter(|(called, _)| *called == function).map(|(_, inner)| inner);
    let mut kept: Vec<Expr> = Vec::new();
    for arg in args.iter().flat_map(|arg| nested(arg).unwrap_or(std::slice::from_ref(arg))) {
        if !kept.iter().any(|other| other == arg || beats(other, arg)) {
            kept.retain(|other| !beats(arg, other));
            kept.push(arg.clone());
        }
    }
    match &kept[..] {
        [only] => Some(only.clone()),
        _ => (kept != args).then(|| function.call(kept)),
    }
}

/// The weight of an argument in the derivative. Each argument meets the best of those after it,
/// so that the weights add up to 1 however many tie.
fn indicator(function: Function, wins: Relation, args: &[Expr], place: usize) -> Expr {
    let duel = |at: usize| {
        let lead = &args[at] - function.call(&args[at + 1..]);
        Function::Heaviside.of(&if wins.holds_for(1) == (at == place) { lead } else { -lead })
    };
    Expr::product((0..args.len() - 1).take(place + 1).map(duel))
}

fn ties(args: &[Expr]) -> Singularities {
    let later = |place: usize| args[place + 1..].iter().map(move |b| &args[place] - b);
    Singularities::kinks((0..args.len()).flat_map(later))
}

fn pieces(wins: Relation, args: &[Expr]) -> Vec<(Expr, Expr)> {
    let beats = |own, other| {
        let (high, low) = if wins.holds_for(1) { (own, other) } else { (other, own) };
        Relation::GreaterEqual.between(high, low)
    };
    let beats_all = |own| Form::And.apply(args.iter().map(|b| beats(own, b)).collect::<Vec<_>>());
    args.iter().map(|own| (own.clone(), beats_all(own))).collect()
}

fn winner(wins: Relation, values: &[Complex]) -> Complex {
    if !values.iter().all(Complex::is_real) {
        return Complex::indeterminate(values[0].precision());
    }
    values[1..].iter().fold(values[0].clone(), |best, next| match (&best.re - &next.re).sign() {
        Some(sign) if wins.holds_for(sign) => best,
        Some(_) => next.clone(),
        None => best.union(next),
    })
}

fn domain(wins: Relation, args: &[Expr]) -> Domain {
    let ahead = Domain::with_sign(if wins.holds_for(1) { 1 } else { -1 });
    let any = args.iter().fold(Domain::EMPTY, |all, arg| all | arg.domain()) & Domain::REAL;
    let bound = [ahead, ahead | Domain::ZERO]
        .into_iter()
        .find(|bound| args.iter().any(|arg| arg.is(*bound)));
    Some(any & bound.unwrap_or(Domain::REAL))
        .filter(|domain| *domain != Domain::EMPTY)
        .unwrap_or(Domain::ANY)
}
