use caracas_expr::{Evaluator, Expr, Form};
use caracas_notation::{expr, text};

use crate::matcher::Bindings;
use crate::*;

#[test]
fn a_linear_form_is_read_by_its_true_degree() {
    let read = |text| Linear::of(&expr(text), &expr("x")).map(|own| [own.slope, own.intercept]);
    assert_eq!(read("a*(x + 2) + b"), Some(["a", "2*a + b"].map(expr)));
    assert_eq!(read("(x + 1)^2 - x^2"), Some(["2", "1"].map(expr)));
    for other in ["a", "x + 1/x", "x + sin(x)", "x^(10^12)", "(log(6) - log(2) - log(3))*x"] {
        assert_eq!(read(other), None, "{other}");
    }
}

#[test]
fn a_symbol_of_a_pattern_stands_for_one_expression() {
    let ways = |pattern, text| Bindings::default().matching(&expr(pattern), &expr(text)).len();
    assert_eq!(ways("sin(u) + v", "sin(v) + sin(2)"), 2);
    assert_eq!(ways("sec(u)*tan(u)", "tan(x + 1)*sec(x + 1)"), 1);
    assert_eq!(ways("sec(u)*tan(u)", "tan(x)*sec(y)"), 0);
    assert_eq!(ways("sec(u)*tan(u)", "2*tan(x)*sec(x)"), 0);
}

/// The two sides that a row of a table claims to be equal, given its pattern and its result.
type Claim = fn(&Expr, Expr) -> [Expr; 2];

#[test]
fn every_row_is_found_and_holds_numerically() {
    let mellin: Claim = |f, result| {
        [Form::Integral.apply([f * expr("u^(z - 1)"), expr("u"), 0.into(), expr("oo")]), result]
    };
    let tables: [(&Table, Claim, usize); 3] = [
        (&IDENTITIES, |f, result| [f.clone(), result], usize::MAX),
        (&ANTIDERIVATIVES, |f, result| [f.clone(), result.derivative(&expr("u"))], usize::MAX),
        (&MELLIN_TRANSFORMS, mellin, 2),
    ];
    let values =
        ["3/7", "2", "5/6", "-4/11", "-5/8", "-13/10", "2/5 + 5*I/7", "-8/5 - I/3"].map(expr);
    for (table, claim, most) in tables {
        for row in table.rows() {
            let (pattern, line) = (&row.rule().pattern, row.text);
            assert!(!row.name.is_empty() && !row.source.is_empty(), "{line}");
            assert!(table.matches(pattern).any(|own| own.row.text == line), "{line} is not found");
            let sides = claim(pattern, Match { row, bindings: Bindings::default() }.result());
            let points = sides[1].free_symbols().iter().fold(vec![Vec::new()], |points, symbol| {
                let pairs = values.iter().map(|value| vec![(symbol.clone(), value.clone())]);
                pairs
                    .flat_map(|new| points.iter().map(move |old| [&old[..], &new].concat()))
                    .collect()
            });
            let error = |point: Vec<(Expr, Expr)>| {
                Match { row, bindings: Bindings(point.clone()) }.holds().then_some(())?;
                let at = |side: &Expr| Evaluator::new(48).value(&side.subs(&point));
                let value = at(&sides[0])? - at(&sides[1])?;
                value.is_finite().then(|| (value.upper().to_f64(), point))
            };
            let errors: Vec<_> = points.into_iter().filter_map(error).take(most).collect();
            assert!(errors.len() >= 2, "{line} is hardly checked");
            for (error, point) in errors {
                let point: Vec<_> = point.iter().map(|(_, value)| text(value)).collect();
                assert!(error < 1e-6, "{line} is off by {error} at {point:?}");
            }
        }
    }
}
