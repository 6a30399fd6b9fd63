//! A rational function times a sine or cosine: the sine and cosine integrals, and Fresnel's.

use caracas_algebra::{distribute, factor_terms, together};
use caracas_expr::{Expr, Function::*};

use super::poles::simple_poles;
use crate::constants::{any_root, scaled, simplest};
use crate::fractions::{Fractions, Polynomial, parts};
use crate::reduction::{Reduced, reduce};
use crate::search::{Search, Solution};
use crate::shape::{is_rational, times_terms};
use crate::step::Rule;
use crate::trigonometric::Family;

pub fn integrate(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (rational, sinusoid) = f.partition_factors(|factor| is_rational(factor, x));
    let (family, angle) = Family::of(&sinusoid)?;
    let [sine, cosine, _] = family.functions();
    let function = Some(sinusoid.as_call()?.0).filter(|own| [sine, cosine].contains(own))?;
    let (ring, [fraction, phase]) = Fractions::of(x, [&rational, angle])?;
    let phase = phase.over_fractions(0).filter(|phase| phase.degree() > 0)?;
    // The derivative of the sinusoid by its angle.
    let turned = |angle: &Expr| match function == sine {
        true => cosine.of(angle),
        false => -family.sign() * sine.of(angle),
    };

    let (numerator, denominator) = parts(&fraction);
    let (whole, proper) = numerator.div_rem(&denominator);
    let proper = proper.to_fraction(0) / denominator.to_fraction(0);
    let Reduced { integrated: of_poles, .. } = reduce(&proper, &ring.whole(0))?;
    let of_whole = whole.quotient(&phase.derivative()).scale(&ring.whole(-family.sign()));
    if !of_poles.is_zero() || !of_whole.is_zero() {
        let (slope, of_whole) = (phase.derivative().to_fraction(0), of_whole.to_fraction(0));
        let same =
            fraction - of_poles.derivative(0) + &of_whole * &slope * ring.whole(family.sign());
        let other = -(&of_poles * slope + of_whole.derivative(0));
        let combined = |a, b| ring.value(a) * &sinusoid + ring.value(b) * turned(angle);
        return search.reduced(combined(&of_poles, &of_whole), &combined(&same, &other));
    }

    // Each result is one for the cosine of an offset and one for its sine, by the addition formula.
    let combined = |base: &Expr, of_cosine: Expr, of_sine: Expr| {
        function.of(base) * of_cosine + turned(base) * of_sine
    };
    let at = |point: &Expr| simplest(&angle.at(x, point));
    let result = match phase.degree() {
        1 => {
            let [even, odd] = if family == Family::Circular { [Ci, Si] } else { [Chi, Shi] };
            let terms = simple_poles(&ring, &proper)?.into_iter().map(|(pole, residue)| {
                let offset = distribute(&(angle - at(&pole)));
                times_terms(&residue, &combined(&at(&pole), even.of(&offset), odd.of(&offset)))
            });
            Expr::sum(terms)
        }
        2 if proper.is_zero() && family == Family::Circular => {
            let (vertex, scale) = vertex_and_scale(&ring, &phase);
            let z = scaled(&scale, &factor_terms(&together(&(x - &vertex))));
            let sum = combined(&at(&vertex), FresnelC.of(&z), FresnelS.of(&z));
            times_terms(&(rational / scale), &sum)
        }
        _ => return None,
    };
    Some(Solution::direct(Rule::SpecialFunction, result))
}

/// `v` and `k` with `phase = phase(v) + pi*(k*(x - v))^2/2`.
fn vertex_and_scale(ring: &Fractions, phase: &Polynomial) -> (Expr, Expr) {
    let twice = phase.coefficient(2) * ring.whole(2);
    let vertex = ring.value(&(-phase.coefficient(1) / &twice));
    (vertex, any_root(&ring.value(&twice), 2) / Expr::pi().sqrt())
}
