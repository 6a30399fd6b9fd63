//! An integrand with its range.

use caracas_analysis::Interval;
use caracas_assume::Facts;
use caracas_expr::{Direction, Domain, Expr};

/// Unless a method says otherwise, `lower` is less than `upper`.
#[derive(Clone, Debug)]
pub struct Integral {
    pub f: Expr,
    pub x: Expr,
    pub lower: Expr,
    pub upper: Expr,
}

impl Integral {
    pub fn of(&self, f: Expr) -> Integral {
        Integral { f, ..self.clone() }
    }

    pub fn between(&self, lower: &Expr, upper: &Expr) -> Integral {
        Integral { lower: lower.clone(), upper: upper.clone(), ..self.clone() }
    }

    pub fn range(&self) -> Interval {
        Interval { x: self.x.clone(), lower: self.lower.clone(), upper: self.upper.clone() }
    }

    /// The pieces between ascending inner points.
    pub fn cut_at(&self, points: &[Expr]) -> Vec<Integral> {
        self.range()
            .cut_at(points)
            .iter()
            .map(|part| self.between(&part.lower, &part.upper))
            .collect()
    }

    /// Each end, with the side from which the range comes to it.
    pub fn ends(&self) -> [(&Expr, Direction); 2] {
        [(&self.lower, Direction::Right), (&self.upper, Direction::Left)]
    }

    /// Whether the lower and the upper end are infinite.
    pub fn infinite_ends(&self) -> [bool; 2] {
        self.range().infinite_ends()
    }

    pub fn is_finite(&self) -> bool {
        self.infinite_ends() == [false, false]
    }

    /// The integrand with `value` in place of the variable.
    pub fn at(&self, value: &Expr) -> Expr {
        self.f.at(&self.x, value)
    }

    /// The variable with another declaration.
    pub fn variable_in(&self, domain: Domain) -> Expr {
        Expr::symbol_in(self.x.as_symbol().map_or("x", |symbol| symbol.name()), domain)
    }

    /// The same, with the variable declared to have the sign that it has on the range.
    pub fn narrowed(&self, facts: &Facts) -> Integral {
        let x = self.variable_in(self.range().domain(facts));
        Integral { f: self.at(&x), x, ..self.clone() }
    }
}
