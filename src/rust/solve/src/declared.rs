//! Choosing among solutions with parameters, by what is declared of the unknowns.
//!
//! For complex parameters a real unknown has a solution only by chance, so whoever declares one has
//! real parameters in mind, and a whole number for the size of a sample.

use caracas_algebra::{cancel, counts_in};
use caracas_expr::{Domain, Expr, Form};
use caracas_simplify::{shortest, simplify};

use crate::candidate::meets_assumptions;
use crate::check::{place, vanishes};
use crate::solver::Solver;
use crate::{Equation, Rule, Solution, Step};

impl Solver {
    /// Drops the solutions that no real parameters make admissible, unless that is all of them.
    /// Opposite roots, of which only one can have the declared sign, become that one.
    pub(crate) fn as_declared(&mut self, all: Vec<Solution>, given: &[Equation]) -> Vec<Solution> {
        let is_open = |(x, value): &(Expr, Expr)| x.is(Domain::REAL) && !value.is_numeric();
        if all.len() < 2 || !all.iter().flatten().any(is_open) {
            return all;
        }
        let parameters = usual_parameters(given);
        let (kept, dropped): (Vec<_>, Vec<_>) = all.into_iter().partition(|solution| {
            let usual = |(x, value): &(Expr, Expr)| {
                (x.clone(), with_signed_parts(&unguarded(value).subs(&parameters)))
            };
            meets_assumptions(&solution.iter().map(usual).collect())
        });
        if kept.is_empty() {
            return dropped;
        }
        self.steps
            .extend(dropped.into_iter().map(|equations| Step { rule: Rule::Reject, equations }));
        let mut merged: Vec<Solution> = Vec::new();
        for solution in kept {
            match merged.iter_mut().find_map(|other| Some((signed(&solution, other)?, other))) {
                Some((one, other)) => *other = one,
                None => merged.push(solution),
            }
        }
        merged
    }
}

/// The value of a solution that holds under a condition, and is NaN elsewhere.
fn unguarded(value: &Expr) -> &Expr {
    let pieces: Vec<_> = value.as_pieces().into_iter().flatten().collect();
    match pieces[..] {
        [(within, _), (outside, _)] if outside.is_nan() => within,
        _ => value,
    }
}

/// Each symbol with the values that it has in practice.
fn usual_parameters(given: &[Equation]) -> Vec<(Expr, Expr)> {
    let sides = || given.iter().flat_map(|(left, right)| [left, right]);
    let counts: Vec<Expr> = sides().flat_map(counts_in).collect();
    let is_complex = sides().any(|side| side.contains(&Expr::i()));
    let narrowed = |symbol: Expr| {
        let usual = match counts.contains(&symbol) {
            true => Domain::POSITIVE & Domain::INTEGER,
            false => (!is_complex).then_some(Domain::REAL)?,
        };
        let domain = symbol.domain().meets(usual).then(|| symbol.domain() & usual)?;
        Some((symbol.clone(), Expr::symbol_in(symbol.as_symbol()?.name(), domain)))
    };
    sides().flat_map(Expr::free_symbols).filter_map(narrowed).collect()
}

/// Puts a symbol for each sum and each cube root's radicand whose sign is known, though not from its domain.
fn with_signed_parts(value: &Expr) -> Expr {
    let mut taken = vec![value.clone()];
    let mut named = |reach: Domain| {
        let signs = [Domain::POSITIVE, Domain::NEGATIVE, Domain::NONNEGATIVE, Domain::NONPOSITIVE];
        let sign = signs.into_iter().find(|sign| reach.within(*sign))?;
        taken.push(Expr::fresh_symbol("_s", sign, &taken.iter().collect::<Vec<_>>()));
        taken.last().cloned()
    };
    value.rewrite(|node| match (node.args_of_form(&Form::Summation), node.as_power()) {
        (Some([body, _, lower, upper]), _) if (upper - lower).is(Domain::NONNEGATIVE) => {
            named(body.domain())
        }
        (_, (base, exponent)) if *exponent.as_rational()?.denominator() == 3.into() => {
            Some(named(place(base))?.pow(exponent))
        }
        _ => None,
    })
}

/// Of two solutions with `x = r` and `x = -r`, the one where a positive `x` is `sqrt(r^2)`.
fn signed(first: &Solution, second: &Solution) -> Option<Solution> {
    first.iter().map(|(x, _)| x).eq(second.iter().map(|(x, _)| x)).then_some(())?;
    let pairs = || first.iter().zip(second).map(|((x, a), (_, b))| (x, a, b));
    let (side, root) = pairs().find_map(|(x, a, b)| {
        let halves = [(Domain::NONNEGATIVE, 1), (Domain::NONPOSITIVE, -1)];
        let (_, side) = halves.into_iter().find(|(half, _)| x.is(*half))?;
        (a == unguarded(a) && b == unguarded(b) && !vanishes(a) && vanishes(&(a + b)))
            .then_some((side, a))
    })?;
    let size = simplify(&root.powi(2)).sqrt() * side;
    let chosen = |(x, a, b): (&Expr, &Expr, &Expr)| {
        let value = cancel(&((a + b) / 2)) + cancel(&((a - b) / (root * 2))) * &size;
        (x.clone(), if a == b { a.clone() } else { shortest(value.clone(), [simplify(&value)]) })
    };
    Some(pairs().map(chosen).collect())
}
