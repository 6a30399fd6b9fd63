//! A long sum that grows by one addend at a time, as in `total <- total + term` in a loop.
//!
//! Building each partial sum would copy all its terms, which is quadratic. Instead the addends are
//! noted in a ledger, and merged when the total is wanted or when they outnumber the terms before
//! them. So `n` additions take `n log n`, and the total is the one that adding in turn gives.

use std::cell::RefCell;
use std::rc::Rc;

use caracas_arith::Number;
use caracas_runtime::limits::{self, Limit};

use super::sum::MANY_TERMS;
use crate::{Declarations, Expr};

/// A sum whose latest addends are not merged yet.
#[derive(Clone)]
pub struct RunningSum {
    /// Shared with the partial sums before and after this one.
    ledger: Rc<Ledger>,
    /// How many of the ledger's addends belong to this one.
    length: usize,
    /// How many more terms may wait.
    room: usize,
}

struct Ledger {
    addends: RefCell<Vec<(Expr, Number)>>,
    declarations: Declarations,
}

impl RunningSum {
    /// Starts from `total`, if it is a sum that is long enough to gain by it.
    pub fn starting_at(total: &Expr) -> Option<RunningSum> {
        let count = total.term_count();
        if count <= MANY_TERMS || !can_wait(total) {
            return None;
        }
        let declarations = Declarations::of([total]);
        let addends = RefCell::new(vec![(declarations.apply(total), Number::ONE)]);
        let room = Limit::Size.get().saturating_sub(count as u64).min(count as u64) as usize;
        Some(RunningSum { ledger: Rc::new(Ledger { addends, declarations }), length: 1, room })
    }

    /// This plus `scale * addend`. `None` if that needs the total: there is no room, another
    /// sum has gone on from this one, or the addend does more than add terms.
    pub fn plus(&self, addend: &Expr, scale: &Number) -> Option<RunningSum> {
        let room = self.room.checked_sub(addend.term_count())?;
        if !can_wait(addend) || !self.ledger.declarations.agree_with(addend) {
            return None;
        }
        let mut addends = self.ledger.addends.try_borrow_mut().ok()?;
        (addends.len() == self.length).then(|| {
            addends.push((addend.clone(), scale.clone()));
            RunningSum { ledger: self.ledger.clone(), length: self.length + 1, room }
        })
    }

    /// The sum as an expression. No limit refuses it, since to the user it exists already.
    pub fn total(&self) -> Expr {
        let addends = self.ledger.addends.borrow();
        limits::lifted(|| Expr::linear_combination(addends[..self.length].iter().cloned()))
    }
}

/// Infinities and remainders swallow other terms, and a refusal must come at once.
fn can_wait(expr: &Expr) -> bool {
    let swallows = expr.has_non_finite() || (expr.has_form() && expr.any(Expr::is_remainder));
    !swallows && !expr.is_condition() && u64::from(expr.summary().depth) < Limit::Depth.get()
}
