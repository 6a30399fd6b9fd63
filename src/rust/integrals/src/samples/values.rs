//! The values of expressions at many points at once.

use std::cell::RefCell;
use std::hash::BuildHasher;
use std::rc::Rc;

use caracas_arith::{Number, Random};
use caracas_ball::{Ball, Complex};
use caracas_expr::{Constant, Evaluator, Expr, Function, Kind};
use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use num_complex::Complex64;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::estimate::Estimate;

pub type Column = Rc<[Estimate]>;

/// A table with a row for each point, and a column for each expression that was asked for.
pub struct Values {
    rows: usize,
    symbols: Vec<(Expr, Column)>,
    columns: RefCell<FxHashMap<Expr, Column>>,
    /// Whether special functions are evaluated.
    evaluates: bool,
}

impl Values {
    pub fn new(rows: usize, symbols: Vec<(Expr, Column)>) -> Values {
        let columns = RefCell::new(symbols.iter().cloned().collect());
        Values { rows, columns, symbols, evaluates: false }
    }

    pub fn evaluating(self) -> Values {
        Values { evaluates: true, ..self }
    }

    /// The value in one row by ball arithmetic, if it is good to a double's precision or tiny.
    pub fn precise(&self, expr: &Expr, row: usize, bits: u32) -> Option<Complex64> {
        let mut evaluator = Evaluator::new(bits);
        for (symbol, column) in &self.symbols {
            evaluator.bind(symbol, Ball::from_f64(column[row].value.re, bits).into());
        }
        let ball = evaluator.value(expr).filter(Complex::is_finite)?;
        let value = Complex64::new(ball.re.to_f64(), ball.im.to_f64());
        (ball.radius().to_f64() <= f64::EPSILON * value.norm() + 1e-35).then_some(value)
    }

    /// The table with one more symbol, which stands for an expression.
    pub fn with(&self, symbol: &Expr, value: &Expr) -> Values {
        let mut symbols = self.symbols.clone();
        symbols.push((symbol.clone(), self.of(value)));
        Values::new(self.rows, symbols)
    }

    pub fn has_symbol(&self, symbol: &Expr) -> bool {
        self.symbols.iter().any(|(own, _)| own.is_named_as(symbol))
    }

    pub fn of(&self, expr: &Expr) -> Column {
        if let Some(known) = self.columns.borrow().get(expr) {
            return known.clone();
        }
        spend(10 + 3 * self.rows as u64);
        let column = descend(|| self.compute(expr));
        self.columns.borrow_mut().insert(expr.clone(), column.clone());
        column
    }

    fn column(&self, value: impl FnMut(usize) -> Estimate) -> Column {
        (0..self.rows).map(value).collect()
    }

    fn compute(&self, expr: &Expr) -> Column {
        let number = |number: &Number| Estimate::real(number.to_f64());
        let parts = || expr.children().map(|child| self.of(child)).collect::<Vec<_>>();
        match expr.kind() {
            Kind::Number(value) => vec![number(value); self.rows].into(),
            Kind::Constant(Constant::I) => self.column(|_| Estimate::new(Complex64::I, 0.0)),
            Kind::Constant(Constant::Pi) => self.column(|_| Estimate::real(std::f64::consts::PI)),
            Kind::Sum(sum) => {
                let mut total = vec![number(&sum.constant); self.rows];
                for (term, coefficient) in &sum.terms {
                    let (term, coefficient) = (self.of(term), number(coefficient));
                    total.iter_mut().zip(term.iter()).for_each(|(t, v)| *t = *t + coefficient * *v);
                }
                total.into()
            }
            Kind::Product(product) => {
                let (parts, coefficient) = (parts(), number(&product.coefficient));
                self.column(|row| parts.iter().fold(coefficient, |all, part| all * part[row]))
            }
            Kind::Power(base, exponent) => self.power(base, exponent),
            Kind::Call(function, args) if Estimate::real(0.5).apply(*function).is_some() => {
                let argument = self.of(&args[0]);
                spend(8 * self.rows as u64);
                self.column(|row| argument[row].apply(*function).unwrap_or(Estimate::UNKNOWN))
            }
            Kind::Call(Function::DiracDelta, _) => self.column(|_| Estimate::real(0.0)),
            _ => self.other(expr),
        }
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> Column {
        if base.is_constant(Constant::E) {
            return self.of(exponent).iter().map(|value| value.exp()).collect();
        }
        let base = self.of(base);
        if let Some(whole) = exponent.to_i64().and_then(|whole| i32::try_from(whole).ok()) {
            return base.iter().map(|value| value.powi(whole)).collect();
        }
        if let Some(fraction) = exponent.as_number().map(Number::to_f64) {
            return base.iter().map(|value| value.powf(fraction)).collect();
        }
        let exponent = self.of(exponent);
        let log = |row: usize| base[row].apply(Function::Log).unwrap_or(Estimate::UNKNOWN);
        self.column(|row| (log(row) * exponent[row]).exp())
    }

    /// A constant such as `EulerGamma` has its value. A special or undefined function of a symbol
    /// counts as one more independent quantity, with values of both signs: what holds for those
    /// holds for the function.
    fn other(&self, expr: &Expr) -> Column {
        let constant = expr.is_numeric().then(|| Evaluator::new(80).value(expr)).flatten();
        if let Some(value) = constant {
            let value = Complex64::new(value.re.to_f64(), value.im.to_f64());
            return self.column(|_| Estimate::new(value, 0.0));
        }
        if self.evaluates {
            let value = |row| self.precise(expr, row, 80).map(|value| Estimate::new(value, 0.0));
            return self.column(|row| value(row).unwrap_or(Estimate::UNKNOWN));
        }
        let mut random = Random::new(FxBuildHasher.hash_one(expr));
        self.column(|_| Estimate::real((random.range(-3000, 3000) as f64 + 0.5) / 1000.0))
    }
}
