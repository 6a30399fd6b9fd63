mod continuity;
mod forms;
mod kinds;
mod properties;
mod steps;

use caracas_arith::Rational;
use caracas_ball::Complex;
use caracas_expr::{Evaluator, Expr};
use caracas_notation::{expr, text};
use caracas_testing::is_close;

use crate::antiderivative;

const PRECISION: u32 = 160;

fn x() -> Expr {
    Expr::symbol("x")
}

fn integral(f: &str) -> Expr {
    antiderivative(&expr(f), &x()).unwrap_or_else(|| panic!("no integral of {f}"))
}

/// Compares a central difference of `result` with `f` in ball arithmetic, which the search does
/// not use, at those points where `f` is real. Returns how many there were.
fn verify_at(f: &Expr, result: &Expr, points: &[Rational], parameters: &[Rational]) -> usize {
    let value = |expr: &Expr, point: &Rational| {
        let mut evaluator = Evaluator::new(PRECISION);
        let mut symbols = f.free_symbols();
        symbols.retain(|symbol| *symbol != x());
        let values = symbols.into_iter().zip(parameters.iter().cycle());
        for (symbol, value) in values.chain([(x(), point)]) {
            evaluator.bind(&symbol, Complex::from_rational(value, PRECISION));
        }
        evaluator.value(expr).filter(Complex::is_finite)
    };
    let step = Rational::new(1, 1_i64 << 36);
    let compare = |point: &Rational| {
        let wanted = value(f, point)?;
        let size = wanted.re.to_f64().abs();
        let rise = value(result, &(point + &step))? - value(result, &(point - &step))?;
        let slope = rise * Complex::from_rational(&step.recip(), PRECISION) / 2;
        // Beyond the range of a double, a value changes too fast for a difference quotient.
        (size.is_finite() && wanted.im.to_f64().abs() <= 1e-30 * size).then_some(())?;
        let agrees = is_close(&slope, &wanted, 1e-9, 1e-9);
        assert!(agrees, "{} is no integral of {} at {point}", text(result), text(f));
        Some(())
    };
    points.iter().filter_map(compare).count()
}

fn verify(f: &Expr, result: &Expr) -> usize {
    let points = [29, 83, 147, 352, -41, -178, -390].map(|top| Rational::new(top, 103));
    let settings = [[23, 11, 7], [-9, 31, -13], [6, -17, 29]];
    let wanted = if f.free_symbols().len() > 1 { settings.len() } else { 1 };
    let settings = settings[..wanted].iter().map(|tops| tops.map(|top| Rational::new(top, 14)));
    settings.map(|parameters| verify_at(f, result, &points, &parameters)).sum()
}

/// Each of the integrands, which semicolons separate, has a right antiderivative.
fn solves(integrands: &str) {
    for f in integrands.split(';').map(str::trim) {
        assert!(verify(&expr(f), &integral(f)) > 0, "{f} was not checked anywhere");
    }
}
