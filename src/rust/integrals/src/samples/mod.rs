//! Numeric evidence: the integrand's symbols take values at points all along the real line.
//!
//! Algebra decides what a radical or an inverse function is up to a factor or a summand that is
//! constant between branch points. The samples decide that constant, and check what a heuristic
//! found. They follow the variable through each substitution.

mod estimate;
mod jumps;
mod points;
mod values;

use caracas_expr::Expr;

use estimate::Estimate;
pub use jumps::jumps;
use points::Points;
use values::Values;

pub struct Samples {
    values: Values,
    /// The number of each point's setting of the parameters.
    settings: Vec<usize>,
    /// Whether the first integrand is real at each point.
    is_real: Vec<bool>,
}

impl Samples {
    pub fn for_integrand(f: &Expr, x: &Expr) -> Samples {
        let points = Points::for_integrand(f, x);
        let values = points.values();
        let is_real = values.of(f).iter().map(|v| v.is_useful() && v.is_real()).collect();
        Samples { values, settings: points.settings().collect(), is_real }
    }

    /// The same points, with a symbol that stands for an expression.
    pub fn with(&self, symbol: &Expr, value: &Expr) -> Samples {
        let (settings, is_real) = (self.settings.clone(), self.is_real.clone());
        Samples { values: self.values.with(symbol, value), settings, is_real }
    }

    pub fn has_symbol(&self, symbol: &Expr) -> bool {
        self.values.has_symbol(symbol)
    }

    /// Whether the two are equal at every point; `None` if no point is precise enough to tell.
    pub fn compare(&self, a: &Expr, b: &Expr) -> Option<bool> {
        let (a, b) = (self.values.of(a), self.values.of(b));
        a.iter().zip(b.iter()).filter_map(|(a, b)| a.equals(*b)).reduce(|all, one| all && one)
    }

    /// Whether `a` has no value on a good share of the points at which `b` is of ordinary size.
    /// That is taken for overflow if it has none at all.
    pub fn has_gap(&self, a: &Expr, b: &Expr) -> bool {
        let (a, b) = (self.values.of(a), self.values.of(b));
        let is_ordinary = |v: &Estimate| v.is_useful() && (1e-3..1e3).contains(&v.value.norm());
        let defined =
            a.iter().zip(b.iter()).filter(|(_, b)| is_ordinary(b)).map(|(a, _)| a.is_defined());
        let (all, missing) =
            defined.fold((0, 0), |(all, missing), is| (all + 1, missing + usize::from(!is)));
        missing >= 3 && 3 * missing > all && missing < all
    }

    /// Whether the two are equal at every point.
    pub fn agree(&self, a: &Expr, b: &Expr) -> bool {
        a == b || self.compare(a, b) == Some(true)
    }

    /// `actual / formal`, for two expressions that are equal up to a factor that is constant
    /// between branch points.
    pub fn branch_factor(&self, actual: &Expr, formal: &Expr) -> Expr {
        let unit = |formal: &Expr| {
            let mut units = [Expr::one(), Expr::from(-1), Expr::i(), -Expr::i()].into_iter();
            units.find(|unit| self.agree(actual, &(unit * formal)))
        };
        unit(formal).unwrap_or_else(|| {
            let quotient = actual / formal;
            let parts = quotient.find(|node| {
                node.as_symbol().is_some() || node.is_sum() || node.as_call().is_some()
            });
            let signs = parts.iter().map(|part| part.powi(2).sqrt() / part);
            let mut signs = signs.filter(|sign| sign.size() <= quotient.size());
            signs.find_map(|sign| Some(unit(&(&sign * formal))? * sign)).unwrap_or(quotient)
        })
    }

    /// The share of the points where an expression is known at which it is real; 1 if there are none.
    pub fn real_share(&self, expr: &Expr) -> f64 {
        let column = self.values.of(expr);
        let known = column.iter().filter(|value| value.is_useful());
        let complex = known.clone().filter(|value| !value.is_real()).count();
        1.0 - complex as f64 / known.count().max(1) as f64
    }

    /// Whether an expression looks as if it did not change with the variable.
    pub fn looks_constant(&self, expr: &Expr) -> bool {
        let column = self.values.of(expr);
        let neighbours =
            (1..column.len()).filter(|&row| self.settings[row] == self.settings[row - 1]);
        let mut verdicts = neighbours.filter_map(|row| column[row].equals(column[row - 1]));
        verdicts.next() == Some(true) && verdicts.all(|is_equal| is_equal)
    }

    /// The sign that an expression has wherever the integrand is real and the parameters are
    /// positive. It is for choosing the best of forms that are all right.
    pub fn usual_sign(&self, expr: &Expr) -> Option<i32> {
        let column = self.values.of(expr);
        let has_real = self.is_real.contains(&true);
        let is_usual = |row: &usize| self.settings[*row] < 3 && (self.is_real[*row] || !has_real);
        let values = (0..column.len()).filter(is_usual).map(|row| column[row]);
        let sign = |value: Estimate| value.is_real().then(|| value.value.re.signum() as i32);
        let mut signs = values.filter(|value| value.is_useful()).map(sign);
        let first = signs.next()??;
        signs.all(|sign| sign == Some(first)).then_some(first)
    }
}
