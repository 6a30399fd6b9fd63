//! Whether sign conditions can hold together, by Fourier-Motzkin elimination.
//!
//! Each product of parameters counts as an unknown of its own. So a contradiction that is found
//! is real, but one that rests on how the products are related is missed.

use caracas_algebra::distribute;
use caracas_arith::Number;
use caracas_expr::Function::{Ceiling, Floor};
use caracas_expr::{Domain, Expr};
use caracas_runtime::budget::spend;

use crate::facts::Fact;

/// Elimination stops when there are more inequalities than this.
const MOST_ROWS: usize = 200;

/// That a linear form is positive, or just not negative.
#[derive(Clone)]
struct Row {
    form: Expr,
    is_strict: bool,
}

impl Row {
    fn unknowns(&self) -> impl Iterator<Item = Expr> {
        let terms = self.form.terms().into_iter().filter(|term| !term.is_numeric());
        terms.map(|term| term.split_coefficient().1)
    }

    fn coefficient(&self, unknown: &Expr) -> Number {
        let mut terms = self.form.terms().into_iter().map(|term| term.split_coefficient());
        terms.find(|(_, own)| own == unknown).map_or(Number::ZERO, |(number, _)| number)
    }

    fn is_false(&self) -> bool {
        self.form.is(if self.is_strict { Domain::NONPOSITIVE } else { Domain::NEGATIVE })
    }
}

/// False if the facts contradict each other.
pub(crate) fn may_hold(facts: &[Fact]) -> bool {
    if let Some(place) = facts.iter().position(|fact| fact.signs == Domain::NONZERO_REAL) {
        return [Domain::POSITIVE, Domain::NEGATIVE].into_iter().any(|signs| {
            let mut narrower = facts.to_vec();
            narrower[place].signs = signs;
            may_hold(&narrower)
        });
    }
    let mut rows: Vec<Row> =
        facts.iter().flat_map(|fact| rows_of(&distribute(&fact.gap), fact.signs)).collect();
    let (mut unknowns, mut next) = (Vec::new(), 0);
    while let Some(row) = rows.get(next).cloned() {
        for unknown in row.unknowns() {
            if !unknowns.contains(&unknown) {
                rows.extend(rounding_rows(&unknown));
                unknowns.push(unknown);
            }
        }
        next += 1;
    }
    for unknown in &unknowns {
        rows.extend(rows_of(unknown, unknown.domain()));
        rows = eliminated(rows, unknown);
        if rows.len() > MOST_ROWS {
            break;
        }
    }
    !rows.iter().any(Row::is_false)
}

fn rows_of(form: &Expr, signs: Domain) -> Vec<Row> {
    let is_strict = !signs.meets(Domain::ZERO);
    [(Domain::NONNEGATIVE, form.clone()), (Domain::NONPOSITIVE, -form)]
        .into_iter()
        .filter(|(half, _)| signs.within(*half))
        .map(|(_, form)| match form.is(Domain::INTEGER) {
            true => Row { form: tightened(form - i64::from(is_strict)), is_strict: false },
            false => Row { form, is_strict },
        })
        .collect()
}

/// Rounds an inequality in one integer quantity: `2*n + 1 >= 0` becomes `n >= 0`.
fn tightened(form: Expr) -> Expr {
    let (constant, rest) = form.split_constant();
    let multiple = Expr::from(rest.coefficient().abs());
    if rest.is_zero() || multiple.is_one() || !(&rest / &multiple).is(Domain::INTEGER) {
        return form;
    }
    rest / &multiple + Floor.of(&(Expr::from(constant) / multiple))
}

/// That a floor or a ceiling lies within 1 of its argument.
fn rounding_rows(unknown: &Expr) -> Vec<Row> {
    let gap = match unknown.as_call() {
        Some((Floor, [x])) => distribute(&(x - unknown)),
        Some((Ceiling, [x])) => distribute(&(unknown - x)),
        _ => return Vec::new(),
    };
    vec![Row { form: 1 - &gap, is_strict: true }, Row { form: gap, is_strict: false }]
}

fn eliminated(rows: Vec<Row>, unknown: &Expr) -> Vec<Row> {
    spend(10 * rows.len() as u64);
    let (mut kept, mut below, mut above) = (Vec::new(), Vec::new(), Vec::new());
    for row in rows {
        let coefficient = row.coefficient(unknown);
        let scaled = || Row { form: &row.form / Expr::from(coefficient.abs()), ..row };
        match coefficient.signum() {
            0 => kept.push(row),
            1.. => below.push(scaled()),
            _ => above.push(scaled()),
        }
    }
    for low in &below {
        kept.extend(above.iter().map(|high| Row {
            form: &low.form + &high.form,
            is_strict: low.is_strict || high.is_strict,
        }));
    }
    kept
}
