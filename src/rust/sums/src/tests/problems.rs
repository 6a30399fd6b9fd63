//! Runs the problem lists, and compares each closed form with the numeric value of the sum or product.

use caracas_ball::Complex;
use caracas_expr::{Evaluator, Expr, Form};
use caracas_notation::{expr, text};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_testing::{assignments, check_problems, is_close};

use super::declared;
use crate::{Obstacle, Outcome, product, summation};

const SUMS: &str = include_str!("problems.txt");

/// Values of the parameters, which keep each series convergent.
const POINTS: [&str; 2] = [
    "a=3/4 b=7/5 p=3/5 q=2/7 t=1/3 u=-5/4 x=-2/5 y=7/3 m=2 r=3 K=9 N=20",
    "a=5/2 b=1/3 p=7/8 q=1/2 t=6/5 u=2 x=1/2 y=-3/2 m=1 r=1 K=8 N=17",
];
/// Values at which a finite sum tends to need a special case.
const SPECIAL: &str = "a=1 b=1 p=1/2 q=1 t=0 u=0 x=1 y=9 m=4 r=2 K=3 N=12";
const BOUNDS: [i64; 6] = [0, 1, 2, 3, 4, 7];

struct Case<'a> {
    form: Form,
    /// The body, the index and the bounds.
    parts: [Expr; 4],
    expected: Option<&'a str>,
}

fn size(z: &Complex) -> f64 {
    z.re.to_f64().hypot(z.im.to_f64())
}

impl Case<'_> {
    fn fault(&self) -> Option<String> {
        let [body, index, lower, upper] = &self.parts;
        let outcome = if self.form == Form::Summation { summation } else { product }(
            body, index, lower, upper,
        );
        let shown = match &outcome {
            Outcome::Value(value) => text(value),
            Outcome::DoesNotExist(Obstacle::Pole(_)) => "pole".into(),
            Outcome::DoesNotExist(_) => "diverges".into(),
            Outcome::Unknown => "unknown".into(),
        };
        let fault = match (outcome.value(), self.expected) {
            (_, Some(expected)) if shown != expected => Some(format!("expected {expected}")),
            (Some(value), _) if value.infinity_sign().is_none() => self.disagreement(&value),
            (_, None) => Some("expected a finite value".into()),
            _ => None,
        };
        fault.map(|fault| format!("gave {shown:.300}: {fault}"))
    }

    /// The value of a series whose terms soon become negligible.
    fn by_first_terms(&self, point: &[(Expr, Expr)]) -> Option<Complex> {
        let [body, index, lower, upper] = self.parts.each_ref().map(|part| part.subs(point));
        (self.form == Form::Summation
            && upper.has_non_finite()
            && !(&body + &lower).has_non_finite())
        .then_some(())?;
        let term = |step: i64| Evaluator::new(64).value(&body.at(&index, &(&lower + step)));
        let is_negligible = |step: i64| term(step).is_some_and(|z| size(&z) < 1e-13);
        let count =
            [24, 48, 96, 240].into_iter().find(|&count| (count..count + 3).all(is_negligible))?;
        (0..count).try_fold(Complex::zero(64), |total, step| Some(total + term(step)?))
    }

    fn disagreement(&self, closed: &Expr) -> Option<String> {
        let [_, _, lower, upper] = &self.parts;
        let count = upper - lower + 1;
        let is_finite = !count.has_non_finite();
        let bounds = if count.depends_on(&expr("n")) { &BOUNDS[..] } else { &BOUNDS[..1] };
        let points = POINTS.iter().chain(is_finite.then_some(&SPECIAL));
        let (unevaluated, mut compared) = (self.form.apply(self.parts.clone()), 0);
        for (point, n) in points
            .take(if unevaluated.is_numeric() { 1 } else { 3 })
            .flat_map(|point| bounds.iter().map(move |n| (point, n)))
        {
            let pairs = assignments(&format!("{point} n={n}"));
            let number = |formula: &Expr| {
                attempt(100 * MILLISECOND, || Evaluator::new(40).value(&formula.subs(&pairs)))
                    .flatten()
                    .filter(|z| z.is_finite())
            };
            let is_undefined =
                self.parts[0].subs(&pairs).has_non_finite() && count.subs(&pairs).is_zero();
            if is_undefined || (!count.is_numeric() && count.subs(&pairs).known_sign() == Some(-1))
            {
                continue;
            }

            let Some(truth) = self.by_first_terms(&pairs).or_else(|| number(&unevaluated)) else {
                continue;
            };

            match number(closed) {
                Some(own) if is_close(&own, &truth, 1e-8, 1.0) => compared += 1,
                // A removable singularity at an empty range or a special value is no wrong value.
                None if *point == SPECIAL || count.subs(&pairs).is_zero() => {}
                _ => return Some(format!("wrong at {point} n={n}")),
            }
        }
        let is_open = closed.as_pieces().is_none()
            && closed.any(|node| node.as_binding().is_some_and(|b| b.outside.len() == 2));
        (self.expected.is_none() && (compared == 0 || is_open)).then(|| "not compared".into())
    }
}

fn assert_solved(list: &'static str, form: Form, is_chosen: fn(&[Expr]) -> bool) {
    check_problems(list, |problem| {
        let parts = [&problem[0], "k", &problem[1], &problem[2]].map(declared);
        let expected = Some(&problem[3]).filter(|result| !result.is_empty());
        is_chosen(&parts).then(|| Case { form: form.clone(), parts, expected })?.fault()
    });
}

#[test]
fn finite_sums_agree_with_their_terms() {
    assert_solved(SUMS, Form::Summation, |parts| !parts.iter().any(Expr::has_non_finite));
}

#[test]
fn series_agree_with_their_numeric_values() {
    assert_solved(SUMS, Form::Summation, |parts| parts.iter().any(Expr::has_non_finite));
}

#[test]
fn products_agree_with_their_numeric_values() {
    assert_solved(include_str!("products.txt"), Form::IndexedProduct, |_| true);
}
