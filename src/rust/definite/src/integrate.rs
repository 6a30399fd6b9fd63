//! From an integral as it was posed to one that the methods can take, and back.

use std::convert::identity;

use caracas_algebra::{Floats, coefficients, distribute, is_polynomial};
use caracas_assume::{Facts, Outcome, Splitter, joined, require};
use caracas_expr::{Declarations, Domain, Expr, Form, Kind};
use caracas_integrals::as_integrand;
use caracas_runtime::budget::MILLISECOND;
use caracas_simplify::{shortest, split_sums};

use crate::antiderivatives::Antiderivatives;
use crate::integral::Integral;
use crate::search::Search;
use crate::{check, tidy};

/// The work after which the remaining cases are given up.
const WORK: u64 = 350 * MILLISECOND;

/// The integral of `f` as the symbol `x` runs from `lower` to `upper`.
///
/// The result is a closed form, plus or minus infinity, NaN if the integral diverges in any other
/// way, or the unevaluated `Integral` if nothing is known. Where the parameters decide, it is a
/// `Piecewise` of these; they count as real wherever a sign or a place on the line matters.
pub fn integrate(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Expr {
    let unevaluated = Form::Integral.apply([f, x, lower, upper].map(Expr::clone));
    let leaves_line = [lower, upper]
        .iter()
        .any(|end| end.any(|node| !node.domain().meets(Domain::EXTENDED_REAL)));
    let domain = if leaves_line { Domain::COMPLEX } else { Domain::REAL };
    let variable = Expr::fresh_symbol("x", domain, &[&unevaluated]);
    let f = if f.any(|node| is_varying_sum(node, x)) { &split_sums(f) } else { f };
    if let Some(value) = under_sum(f, x, lower, upper) {
        return value;
    }
    let f = f.at(x, &variable);
    let unknown = Expr::fresh_symbol("unknown", Domain::COMPLEX, &[&unevaluated]);
    let value = Floats::near([&f], &[(&variable, lower), (&variable, upper)]).answer(|floats| {
        let exact = [&f, lower, upper].map(|part| floats.exact(part));
        let value = floats.rounded(&without_floats(exact, &variable, &unknown));
        if value == unknown { Err(value) } else { Ok(value) }
    });
    value.unwrap_or_else(identity).replace(|node| (*node == unknown).then(|| unevaluated.clone()))
}

/// The value for an exact integrand and bounds, with `unknown` wherever it is not found.
fn without_floats(exact: [Expr; 3], variable: &Expr, unknown: &Expr) -> Expr {
    let declarations = Declarations::of(&exact);
    let exact = exact.map(|part| declarations.apply(&part));
    of_polynomial(&exact, variable).unwrap_or_else(|| {
        let (constant, f) = exact[0].split_factors(variable);
        let with = |constant: Expr| {
            let parts = [constant, f.clone(), exact[1].clone(), exact[2].clone()];
            with_real_parameters(parts, variable, unknown)
        };
        // A factor such as sqrt(y^2) keeps its meaning for complex y, if y occurs nowhere else.
        let is_shared =
            |symbol: &Expr| [&f, &exact[1], &exact[2]].iter().any(|part| part.mentions(symbol));
        let (apart, shared) = constant.partition_factors(|factor| {
            !factor.is(Domain::REAL)
                && !factor.is_numeric()
                && !factor.free_symbols().iter().any(is_shared)
        });
        match with(shared) {
            value if apart.is_one() => value,
            value if !value.has_non_finite() && !value.contains(unknown) => apart * value,
            _ => with(constant),
        }
    })
}

/// A finite sum of functions of `x`, as the sum of their integrals if those are finite.
fn under_sum(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Option<Expr> {
    let sum = f.symbolic_factors().iter().find(|factor| is_varying_sum(factor, x))?;
    let ([body, index, first, last], others) = (sum.args_of_form(&Form::Summation)?, f / sum)
    else {
        return None;
    };
    let is_apart = [&others, lower, upper].iter().all(|part| !part.depends_on(index))
        && [first, last].iter().all(|end| !end.has_non_finite() && !end.depends_on(x));
    let term = is_apart.then(|| integrate(&(body * others), x, lower, upper))?;
    let is_finite = !term.has_non_finite() && !term.mentions(x);
    is_finite.then(|| Form::Summation.apply([term, index.clone(), first.clone(), last.clone()]))
}

fn is_varying_sum(node: &Expr, x: &Expr) -> bool {
    node.args_of_form(&Form::Summation).is_some() && node.depends_on(x)
}

/// A polynomial between finite bounds, which holds for all complex parameters.
fn of_polynomial([f, lower, upper]: &[Expr; 3], x: &Expr) -> Option<Expr> {
    const LARGEST_POWER: i64 = 20;
    let is_high = |node: &Expr| node.as_power().1.to_i64().is_none_or(|n| n > LARGEST_POWER);
    let is_plain = is_polynomial(f, x) && !f.any(|node| node.depends_on(x) && is_high(node));
    if !is_plain || lower.has_non_finite() || upper.has_non_finite() {
        return None;
    }
    let terms = coefficients(f, x)?.into_iter().zip(1..).flat_map(|(coefficient, power)| {
        let share = coefficient / power;
        [&share * upper.powi(power), -share * lower.powi(power)]
    });
    let value = Expr::sum(terms);
    let value = shortest(distribute(&value), [value]);
    let is_divisor =
        |node: &Expr| node.as_power().0.is_sum() && node.as_power().1.is(Domain::NEGATIVE);
    Some(if value.any(is_divisor) { tidy::tidied(&value, &Facts::default()) } else { value })
}

fn with_real_parameters(parts: [Expr; 4], x: &Expr, unknown: &Expr) -> Expr {
    let (parts, originals) = real_dummies(parts, x);
    let antiderivatives = Antiderivatives::default();
    let is_defined = |part: &Expr| !part.has_non_finite();
    let splitter = Splitter { given: &Facts::default(), work: WORK, is_defined };
    let cases = splitter.cases(&parts, |[constant, f, lower, upper], facts| {
        let search = Search::new(facts, &antiderivatives);
        let integral = Integral { f: as_integrand(&f, x), x: x.clone(), lower, upper };
        let value = search.in_either_direction(&integral)?;
        require(check::passes(&integral, &value, facts, search.has_doubt()))?;
        let value = tidy::tidied(&search.times(&constant, &value)?, facts);
        search.require_defined(&value, |base| !base.any(|node| node.as_call().is_some()))?;
        Ok(Outcome::Value(value))
    });
    let value = joined(cases.pieces(), || unknown.clone()).value();
    value.as_ref().unwrap_or(unknown).subs(&originals)
}

/// Puts a real symbol in place of each parameter that may be real, be it a symbol, `y[i]`, `g(t)`
/// or a sum of such. Also gives the pairs that undo this.
fn real_dummies(parts: [Expr; 4], x: &Expr) -> ([Expr; 4], Vec<(Expr, Expr)>) {
    let mut originals: Vec<(Expr, Expr)> = Vec::new();
    let replaced = parts.each_ref().map(|part| {
        part.replace(|node| {
            let domain = node.domain() & Domain::REAL;
            let dummy = match node.kind() {
                _ if node.depends_on(x) => return None,
                Kind::Form(..) if node.is_condition() || node.as_pieces().is_some() => return None,
                Kind::Form(Form::RootOf(_), _) => return Some(node.clone()),
                Kind::Symbol(_) | Kind::Form(..) if domain == Domain::EMPTY => node.clone(),
                Kind::Symbol(symbol) => Expr::symbol_in(symbol.name(), domain),
                Kind::Form(..) => match originals.iter().find(|(_, original)| original == node) {
                    Some((dummy, _)) => dummy.clone(),
                    None => {
                        let taken = originals.iter().map(|(dummy, _)| dummy).chain(&parts);
                        Expr::fresh_symbol("parameter", domain, &taken.collect::<Vec<_>>())
                    }
                },
                _ => return None,
            };
            if originals.iter().all(|(known, _)| *known != dummy) {
                originals.push((dummy.clone(), node.clone()));
            }
            Some(dummy)
        })
    });
    (replaced, originals)
}
