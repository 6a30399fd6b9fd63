//! Differences of antiderivatives against the midpoint rule.

use caracas_expr::Expr;
use caracas_notation::{expr, text};

use super::{integral, x};

const SLICES: i64 = 240;

/// Each of the integrands has an antiderivative that gives its areas from 0, in both directions.
fn gives_areas(integrands: &str) {
    for source in integrands.split(';').map(str::trim) {
        let (f, primitive) = (expr(source), integral(source));
        let at = |expr: &Expr, point: Expr| expr.at(&x(), &point);
        for end in [-4, 8] {
            let middles = (0..SLICES).map(|k| Expr::ratio(end * (2 * k + 1), 2 * SLICES));
            let heights = middles.map(|middle| at(&f, middle).to_f64().expect("it is real"));
            let area = heights.sum::<f64>() * end as f64 / SLICES as f64;
            let rise = at(&primitive, end.into()) - at(&primitive, Expr::zero());
            let is_close = rise.to_f64().is_some_and(|rise| (rise - area).abs() < 0.01);
            assert!(is_close, "{} does not give {area} from 0 to {end}", text(&primitive));
        }
    }
}

#[test]
fn tangents_leave_no_jumps() {
    gives_areas(
        "1/(3 + sin(x)); 1/(5 - 4*cos(x))^2; 1/(1 + sin(x)^2); cos(x)/(3 + cos(x) + sin(x));
         1/(sin(x)^4 + cos(x)^4)",
    );
}

#[test]
fn signs_leave_no_jumps() {
    gives_areas(
        "abs(sin(x)); x*abs(cos(x)); sqrt(1 + cos(x)); sqrt(x^4 + x^2); Max(sin(x), 0);
         abs(sin(x) - 1/2); asin(sin(x))",
    );
}

#[test]
fn poles_of_an_argument_leave_no_jumps() {
    gives_areas("exp(-1/(x - 1)^2); 1/((x - 1)*cosh(1/(x - 1)))^2");
}

#[test]
fn floors_leave_no_jumps() {
    gives_areas("floor(x); x*ceiling(x/2); exp(-x/4)*frac(x); Mod(x, 2); sinc(x); sinc(x)^2");
}
