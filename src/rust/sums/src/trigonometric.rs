//! Sums with a sine, a cosine or a Fibonacci number as a factor.
//!
//! Each obeys a recurrence `u(k + 1) = p*u(k) - q*u(k - 1)`, which gives an antidifference in real
//! form. Bernoulli polynomials give the classical Fourier series, and Euler's formula the rest.

use caracas_algebra::{distribute, expand, factor, is_zero, real_and_imaginary};
use caracas_assume::{Attempt, Failure, Known, Otherwise, comparison, require};
use caracas_expr::Function::{self, Bernoulli, Cos, Factorial, Fibonacci, Floor, Im, Sin};
use caracas_expr::Relation::{Equal, Greater, GreaterEqual, Less, LessEqual};
use caracas_expr::{Constant, Domain, Expr, Form};
use caracas_simplify::{product_to_sum, shortest};

use crate::convergence::power_series;
use crate::geometric::differences;
use crate::outcome::{Closed, DIVERGENCE};
use crate::range::Range;
use crate::rational::{self, PartialFractions, Pole};
use crate::sum::{closed, of_term};
use crate::terms::{HypergeometricTerm, power_of};
use crate::tidy::tidied;

/// `function(frequency*k + phase)`.
struct Wave {
    function: Function,
    frequency: Expr,
    phase: Expr,
}

impl Wave {
    fn of(expr: &Expr, range: &Range) -> Option<Wave> {
        let (function @ (Sin | Cos | Fibonacci), [argument]) = expr.as_call()? else { return None };
        let (frequency, phase) = range.linear(argument)?;
        (function != Fibonacci
            || (frequency.is(Domain::INTEGER & Domain::POSITIVE) && phase.is(Domain::INTEGER)))
        .then_some(Wave { function, frequency, phase })
    }

    fn at(&self, place: &Expr) -> Expr {
        self.function.of(&(&self.frequency * place + &self.phase))
    }

    /// The `p` and `q` of the recurrence, and the greater modulus of its roots.
    fn recurrence(&self) -> [Expr; 3] {
        let x = &self.frequency;
        match self.function {
            Fibonacci => [
                Fibonacci.of(&(x - 1)) + Fibonacci.of(&(x + 1)),
                Expr::from(-1).pow(x),
                Expr::from(Constant::GoldenRatio).pow(x),
            ],
            _ => [x.cos() * 2, Expr::one(), Im.of(x).abs().exp()],
        }
    }

    /// The denominator of the generating function.
    fn divisor(&self, z: &Expr) -> Expr {
        let [p, q, _] = self.recurrence();
        distribute(&(1 - z * p + z.powi(2) * q))
    }
}

pub(crate) fn sum(term: &HypergeometricTerm, range: &Range) -> Attempt<Closed> {
    let Some(wave) = Wave::of(&term.rest, range) else {
        let is_wave = |factor: &Expr| Wave::of(factor.as_power().0, range).is_some();
        let rest = distribute(&product_to_sum(&term.rest));
        require(
            term.rest.factors().iter().all(is_wave)
                && rest.terms().iter().all(|t| {
                    !t.depends_on(&range.index)
                        || Wave::of(&t.split_factors(&range.index).1, range).is_some()
                }),
        )?;
        return closed(&HypergeometricTerm { rest, ..term.clone() }.value(range), range);
    };
    let parts = PartialFractions::of(&term.weight, &range.index).known()?;
    // The ratio may be the reciprocal of a root of the recurrence, as in `cos(k)*exp(I*k)`.
    let resonates = || is_zero(&wave.divisor(&term.ratio)) == Some(true);
    if term.gammas.is_empty() && parts.poles.is_empty() && !resonates() {
        return by_recurrence(term, &wave, &parts, range);
    }
    require(wave.function != Fibonacci)?;
    fourier(term, &wave, &parts, range).known().otherwise(|| by_exponentials(term, &wave, range))
}

fn by_recurrence(
    term: &HypergeometricTerm,
    wave: &Wave,
    parts: &PartialFractions,
    range: &Range,
) -> Attempt<Closed> {
    let ([_, q, growth], z, k) = (wave.recurrence(), &term.ratio, &range.index);
    let divisor = wave.divisor(z);
    // One antidifference of `z^k*u(k)`, without the factor `z^k`.
    let integrate = |u: &Expr| Some(distribute(&(z * &q * range.shifted(u, -1) - u)));
    let integrals = std::iter::successors(integrate(&wave.at(k)), integrate);
    let by_parts = differences(&term.weight, range).zip(integrals).zip(0..).map(
        |((difference, integral), j)| {
            difference * (-z).powi(j) * range.shifted(&integral, j) / divisor.powi(j + 1)
        },
    );
    let antidifference = Expr::sum(by_parts);
    let at = |place: &Expr| {
        range.at(&antidifference, place).rewrite(|node| {
            Some(node.as_call()?.0.call(node.children().map(distribute).collect::<Vec<_>>()))
        }) * power_of(z, place)
    };
    let finish = |value: Expr| tidied(&(&term.scale * value), &term.rest);
    if range.is_infinite() {
        let diverging = || match wave.function {
            Fibonacci => Ok(&term.scale * &parts.leading * Expr::infinity()),
            _ => Err(if wave.frequency.is_numeric() { DIVERGENCE } else { Failure::Unknown }),
        };
        return power_series(
            &(z * growth),
            &parts.degree.into(),
            range,
            || Ok(finish(-at(&range.lower))),
            diverging,
        );
    }
    let half = &wave.frequency / 2;
    let generic = match wave.function {
        Sin | Cos if z.is_one() && parts.degree == 0 => {
            let middle =
                wave.function.of(&factor(&(&half * (&range.lower + &range.upper) + &wave.phase)));
            &term.scale * &parts.leading * (range.count() * &half).sin() * middle / half.sin()
        }
        Fibonacci if z.is_one() && parts.degree == 0 && wave.frequency.is_one() => {
            &term.scale
                * &parts.leading
                * (wave.at(&(&range.upper + 2)) - wave.at(&(&range.lower + 1)))
        }
        _ => finish(at(&(&range.upper + 1)) - at(&range.lower)),
    };
    if wave.function == Fibonacci || !matches!(z.to_i64(), Some(1 | -1)) {
        return Ok(generic.into());
    }
    // Where the wave keeps step with the ratio, only the weight varies.
    let steady = rational::sum(&(&term.scale * wave.at(&Expr::zero())), &term.weight, range)?;
    Ok(Expr::piecewise([
        (steady, Equal.between(&wave.frequency.cos(), z)),
        (generic, Expr::truth(true)),
    ])
    .into())
}

/// The series of `cos(j*x)/j^m` for even `m` or 1, and of `sin(j*x)/j^m` for odd `m`, over all `j >= 1`,
/// with or without alternating signs, or over the odd `j`.
fn fourier(
    term: &HypergeometricTerm,
    wave: &Wave,
    parts: &PartialFractions,
    range: &Range,
) -> Option<Closed> {
    let ([Pole { coefficient, offset, order }], []) = (&parts.poles[..], &parts.polynomial[..])
    else {
        return None;
    };
    let is_aligned = distribute(&(&wave.frequency * offset - &wave.phase)).is_zero();
    let is_polynomial = (wave.function == Cos) == (order % 2 == 0);
    (range.is_infinite() && term.gammas.is_empty() && is_aligned && (is_polynomial || *order == 1))
        .then_some(())?;
    let pi = Expr::pi();
    let whole = |x: &Expr| {
        let turns = x / (&pi * 2);
        let turns = if turns.is_numeric() { &turns - Floor.of(&turns) } else { turns };
        let sign = Expr::from(-1).powi(order / 2 + 1);
        match is_polynomial {
            true if turns.is_zero() && *order == 1 => turns,
            true => {
                sign * (&pi * 2).powi(*order) * Bernoulli.call([(*order).into(), turns])
                    / (Factorial.of(&(*order).into()) * 2)
            }
            false => -((distribute(&(&pi * turns))).sin() * 2).log(),
        }
    };
    let x = &wave.frequency;
    let (value, least, greatest) =
        match (term.ratio.to_i64()?, ((&range.lower + offset) * 2).to_i64()?) {
            (1, 2) => (whole(x), Expr::zero(), &pi * 2),
            (-1, 2) => (whole(&(x + &pi)) * term.ratio.pow(offset), -&pi, pi.clone()),
            (1, 1) => {
                (whole(&(x / 2)) * Expr::from(2).powi(*order) - whole(x), Expr::zero(), &pi * 2)
            }
            _ => return None,
        };
    let (above, below) = if *order == 1 { (Greater, Less) } else { (GreaterEqual, LessEqual) };
    let condition = match x.is_numeric() {
        true => x.is(Domain::REAL).then(|| Expr::truth(true))?,
        false => Form::And.apply([comparison(x, above, &least), comparison(x, below, &greatest)]),
    };
    let value = &term.scale * coefficient * value;
    Some(Closed { value: shortest(expand(&value), [value]), condition, is_sharp: false })
}

fn by_exponentials(term: &HypergeometricTerm, wave: &Wave, range: &Range) -> Attempt<Closed> {
    let half = |sign: i64| {
        let turn = |angle: &Expr| (Expr::i() * angle * sign).exp();
        let share = if wave.function == Cos { Expr::ratio(1, 2) } else { Expr::i() * -sign / 2 };
        let (scale, ratio) =
            (&term.scale * share * turn(&wave.phase), &term.ratio * turn(&wave.frequency));
        of_term(&HypergeometricTerm { scale, ratio, rest: Expr::one(), ..term.clone() }, range)
            .ok()
            .known()
    };
    let (first, second) = (half(1)?, half(-1)?);
    let parameters = term.value(range).free_symbols();
    let is_real = !term.value(range).contains(&Expr::i())
        && [&term.ratio, &term.scale].iter().all(|x| x.is(Domain::REAL))
        && parameters.iter().all(|x| x.is(Domain::REAL));
    let real = is_real.then(|| real_and_imaginary(&first.value).0 * 2).filter(|real| {
        !real.any(|node| matches!(node.as_call(), Some((Function::Re | Im | Function::Arg, _))))
    });
    let total = Closed::total([Ok(first), Ok(second)])?;
    Ok(Closed { value: tidied(&real.unwrap_or(total.value), &term.rest), is_sharp: false, ..total })
}
