//! Gamma functions, factorials and binomial coefficients.
//!
//! All become gamma functions, and those whose arguments differ by whole numbers are shifted to the
//! least one, so that they cancel. Linear factors that remain are shifted back in.

use caracas_algebra::{as_gamma, distribute, recurring_place, stepped};
use caracas_arith::Rational;
use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::parts::{at_each_level, calls, grouped, kernels, map_kernels, whole_power};
use crate::rational::{irreducible_factors, polished, rational_form};
use crate::size::shortest;

const FAMILY: [Function; 7] =
    [Gamma, Factorial, Factorial2, Binomial, Beta, RisingFactorial, FallingFactorial];
/// Arguments further apart than this are taken to be unrelated.
const LONGEST_SHIFT: i64 = 32;
/// How many ways to shift factors back in are compared.
const MOST_SPELLINGS: usize = 48;
const HIGHEST_MULTIPLE: i64 = 6;
const EFFORT: u64 = 2000 * MILLISECOND;

/// Cancels and merges gamma functions, factorials, binomial coefficients and beta functions.
pub fn gammasimp(expr: &Expr) -> Expr {
    at_each_level(expr, |level| {
        let found = attempt(EFFORT, || gamma_form(level, &kernels(level))).flatten();
        let is_free = |form: &Expr| !kernels(form).iter().any(|kernel| calls(kernel, &FAMILY));
        match found {
            Some(form) if is_free(&form) => form,
            Some(form) => shortest(form, [level.clone()]),
            None => level.clone(),
        }
    })
}

/// The shortest form that the laws of the gamma function give.
pub(crate) fn gamma_form(expr: &Expr, own: &[Expr]) -> Option<Expr> {
    let has = |functions: &[Function]| own.iter().any(|kernel| calls(kernel, functions));
    if !has(&FAMILY) || own == [expr.clone()] {
        return None;
    }
    let style = Style { factorials: has(&[Factorial, Factorial2, Binomial]), beta: has(&[Beta]) };
    // At a negative integer these have values that the gamma functions lack.
    let is_regular = |kernel: &&Expr| {
        !calls(kernel, &[Binomial, RisingFactorial, FallingFactorial])
            || kernel
                .children()
                .next()
                .is_some_and(|top| !top.is(Domain::INTEGER) || top.is(Domain::NONNEGATIVE))
    };
    let plain = map_kernels(expr, |kernel| {
        let (function, args) = Some(kernel).filter(is_regular)?.as_call()?;
        as_gamma(function, args)
    });
    let plain =
        map_kernels(&plain, |kernel| Some(Gamma.of(&distribute(kernel.argument_of(Gamma)?))));
    let mut starts = vec![plain.clone(), reflected(&plain), multiplied(&plain)];
    starts.dedup();
    let forms = starts.iter().filter_map(|start| {
        let (_, product) = irreducible_factors(&aligned(start, Gamma))?;
        let spelled =
            shifts(&product).into_iter().rev().map(|form| style.spell(&polished(&form, &[])));
        spelled.chain([style.spell(start)]).reduce(|best, form| shortest(best, [form]))
    });
    forms.reduce(|best, form| shortest(best, [form]))
}

/// The shortest form that the recurrences of the gamma function's relatives give.
pub(crate) fn recurrence_form(expr: &Expr, own: &[Expr]) -> Option<Expr> {
    const RECURRENT: [Function; 5] = [LogGamma, Polygamma, Harmonic, LowerGamma, UpperGamma];
    own.iter().filter(|kernel| calls(kernel, &RECURRENT)).nth(1)?;
    Some(rational_form(
        &RECURRENT.into_iter().fold(expr.clone(), |e, function| aligned(&e, function)),
    ))
}

fn arguments(expr: &Expr) -> Vec<Expr> {
    kernels(expr).iter().filter_map(|kernel| kernel.argument_of(Gamma).cloned()).collect()
}

/// A call's other arguments, and the one that recurs as a start in `[0, 1)` and a whole shift.
fn as_shifted(call: &Expr, function: Function) -> Option<((Vec<Expr>, Expr), i64)> {
    let (_, args) = call.as_call().filter(|(own, _)| *own == function)?;
    let mut args = args.to_vec();
    let moving = args.remove(recurring_place(function));
    let shift = moving.split_constant().0.as_rational().map(Rational::floor)?.to_i64()?;
    Some(((args, moving - shift), shift))
}

/// Shifts the calls of a function down to the least argument that differs by a whole number.
fn aligned(expr: &Expr, function: Function) -> Expr {
    let classes = grouped(kernels(expr).iter().filter_map(|kernel| as_shifted(kernel, function)));
    map_kernels(expr, |kernel| {
        let (class, shift) = as_shifted(kernel, function)?;
        let shifts = &classes.iter().find(|(known, _)| *known == class)?.1;
        let least =
            *shifts.iter().filter(|other| shift.abs_diff(**other) <= LONGEST_SHIFT as u64).min()?;
        stepped(function, kernel.as_call()?.1, shift - least)
    })
}

/// Euler's `gamma(z)*gamma(1 - z) = pi/sin(pi*z)`, where both occur.
fn reflected(expr: &Expr) -> Expr {
    let all = arguments(expr);
    map_kernels(expr, |kernel| {
        let z = kernel.argument_of(Gamma).filter(|z| !z.is(Domain::INTEGER))?;
        let place = all.iter().position(|own| own == z)?;
        all[..place].iter().find(|other| (*other + z).as_integer().is_some())?;
        Some(Expr::pi() / (distribute(&(Expr::pi() * z)).sin() * Gamma.of(&(1 - z))))
    })
}

/// Gauss's formula for `gamma(m*z)` in `gamma(z)`, `gamma(z + 1/m)` and so on, where both occur.
fn multiplied(expr: &Expr) -> Expr {
    let all = arguments(expr);
    map_kernels(expr, |kernel| {
        let whole = kernel.argument_of(Gamma).filter(|z| !z.is_numeric())?;
        let m = (2..=HIGHEST_MULTIPLE)
            .find(|&m| all.iter().any(|z| (m * z - whole).as_integer().is_some()))?;
        let parts = Expr::product((0..m).map(|k| Gamma.of(&((whole + k) / m))));
        let scale = Expr::from(m << (m - 1)).sqrt() * Expr::pi().pow(&Expr::ratio(m - 1, 2));
        Some(Expr::from(m).pow(whole) * parts / scale)
    })
}

/// The product, and the forms in which gamma functions have swallowed linear factors.
fn shifts(product: &Expr) -> Vec<Expr> {
    let (mut found, mut next) = (vec![product.clone()], 0);
    while next < found.len() && found.len() < MOST_SPELLINGS {
        let current = found[next].clone();
        let powers: Vec<_> = current.symbolic_factors().iter().filter_map(whole_power).collect();
        for &(call, count) in &powers {
            let Some(z) = call.argument_of(Gamma).filter(|z| !z.is_numeric()) else { continue };
            for (step, linear) in [(1, z.clone()), (-1, z - 1)] {
                let Some((_, linear)) = irreducible_factors(&linear) else { continue };
                let (number, linear) = linear.split_coefficient();
                let wanted = step * count.signum();
                if powers.iter().any(|(base, own)| **base == linear && own.signum() == wanted) {
                    let change = [
                        call.recip(),
                        Gamma.of(&(z + step)),
                        linear.powi(-step),
                        number.pow(-step).into(),
                    ];
                    let shifted = Expr::product(
                        change.map(|f| f.powi(count.signum())).into_iter().chain([current.clone()]),
                    );
                    if !found.contains(&shifted) {
                        found.push(shifted);
                    }
                }
            }
        }
        next += 1;
    }
    found
}

/// The notation that the input used, which the result keeps to.
struct Style {
    factorials: bool,
    beta: bool,
}

impl Style {
    fn spell(&self, expr: &Expr) -> Expr {
        let name = |expr: &Expr| match self.factorials {
            true => map_kernels(expr, |kernel| {
                let z = kernel.argument_of(Gamma)?;
                z.split_constant().0.as_integer().map(|_| Factorial.of(&(z - 1)))
            }),
            false => expr.clone(),
        };
        Expr::sum(
            expr.terms().iter().map(|term| shortest(name(term), [name(&self.contracted(term))])),
        )
    }

    /// Replaces triples of gamma functions by binomial coefficients or beta functions.
    fn contracted(&self, product: &Expr) -> Expr {
        let powers = product.symbolic_factors().iter().filter_map(whole_power);
        let powers: Vec<_> =
            powers.filter_map(|(base, n)| Some((base.argument_of(Gamma)?, n))).collect();
        for &(top, count) in &powers {
            let mut below: Vec<_> = powers.iter().filter(|(_, other)| other * count < 0).collect();
            below.sort_by_key(|(z, _)| crate::size(z));
            for (place, &&(a, repeats)) in below.iter().enumerate() {
                for &&(b, _) in &below[place + usize::from(repeats.abs() == 1)..] {
                    let triple = match (a + b - top).to_i64() {
                        Some(1) if self.factorials => Binomial.call([top - 1, a - 1]),
                        Some(0) if self.beta => Beta.call([a.clone(), b.clone()]).recip(),
                        _ => continue,
                    };
                    let change = triple * Gamma.of(a) * Gamma.of(b) / Gamma.of(top);
                    return self.contracted(&(product * change.powi(count.signum())));
                }
            }
        }
        product.clone()
    }
}
