//! Antiderivatives, remembered across the cases of one problem.

use std::cell::RefCell;

use caracas_expr::Expr;
use caracas_integrals::local_antiderivative;
use caracas_runtime::budget::{attempt, spent};
use rustc_hash::FxHashMap;

/// The antiderivatives that were sought, each with the work that did not suffice if there is none.
#[derive(Default)]
pub struct Antiderivatives(RefCell<FxHashMap<Expr, Result<Expr, u64>>>);

impl Antiderivatives {
    pub fn of(&self, f: &Expr, x: &Expr, work: u64) -> Option<Expr> {
        match self.0.borrow().get(f) {
            Some(Ok(known)) => return Some(known.clone()),
            Some(Err(tried)) if *tried >= work => return None,
            _ => {}
        }
        let start = spent();
        let found = attempt(work, || local_antiderivative(f, x)).flatten();
        let tried = if spent() - start < work / 2 { u64::MAX } else { work };
        self.0.borrow_mut().insert(f.clone(), found.clone().ok_or(tried));
        found
    }
}
