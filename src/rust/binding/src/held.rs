//! What a handle holds: a value, or a long sum that is still being added to.

use std::cell::RefCell;
use std::rc::Rc;

use caracas_arith::Number;
use caracas_expr::{Expr, RunningSum, Value};
use caracas_operations::{Operator, is_poly};

/// A running sum becomes a value when anything but an addition first asks for it.
pub struct Held(RefCell<State>);

#[derive(Clone)]
enum State {
    Value(Rc<Value>),
    Running(RunningSum),
}

impl Held {
    /// The value. This can be work, so it must run guarded.
    pub fn value(&self) -> Rc<Value> {
        match self.state() {
            State::Value(value) => value,
            State::Running(sum) => {
                let value = Rc::new(Value::from(sum.total()));
                self.0.replace(State::Value(value.clone()));
                value
            }
        }
    }

    /// The result of an operator, unless an operand is anything but a scalar number or formula.
    pub fn operate(operator: Operator, left: &Held, right: &Held) -> Option<Held> {
        let running = operator.sign_of_addend().and_then(|sign| {
            let is_reversed = sign.is_one() && right.term_count() > left.term_count();
            if is_reversed { right.plus(left, &sign) } else { left.plus(right, &sign) }
        });
        match running {
            Some(sum) => Some(Held(RefCell::new(State::Running(sum)))),
            None => operator.on_scalars(&left.scalar()?, &right.scalar()?).map(Held::from),
        }
    }

    fn plus(&self, addend: &Held, sign: &Number) -> Option<RunningSum> {
        let addend = addend.scalar()?;
        if let State::Running(sum) = self.state()
            && let Some(longer) = sum.plus(&addend, sign)
        {
            return Some(longer);
        }
        RunningSum::starting_at(&self.scalar()?)?.plus(&addend, sign)
    }

    /// A `Poly` needs the table, which keeps its generators.
    fn scalar(&self) -> Option<Expr> {
        self.value().as_scalar().filter(|expr| !is_poly(expr)).cloned()
    }

    /// A running sum counts as longer than any other.
    fn term_count(&self) -> usize {
        match &*self.0.borrow() {
            State::Value(value) => value.as_scalar().map_or(0, Expr::term_count),
            State::Running(_) => usize::MAX,
        }
    }

    /// A copy, because R code that runs during a poll for interrupts may use this handle too.
    fn state(&self) -> State {
        self.0.borrow().clone()
    }
}

impl From<Rc<Value>> for Held {
    fn from(value: Rc<Value>) -> Held {
        Held(RefCell::new(State::Value(value)))
    }
}

impl From<Expr> for Held {
    fn from(expr: Expr) -> Held {
        Rc::new(Value::from(expr)).into()
    }
}
