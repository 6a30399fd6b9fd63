//! An integrand with its range.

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

    /// The pieces between ascending inner points.
    pub fn cut_at(&self, points: &[Expr]) -> Vec<Integral> {
        let ends: Vec<&Expr> =
            [&self.lower].into_iter().chain(points).chain([&self.upper]).collect();
        ends.windows(2).map(|pair| self.between(pair[0], pair[1])).collect()
    }

    /// Each end, with the side from which the range comes to it.
    pub fn ends(&self) -> [(&Expr, Direction); 2] {
        [(&self.lower, Direction::Right), (&self.upper, Direction::Left)]
    }

    /// Whether the lower and the upper end are infinite.
    pub fn infinite_ends(&self) -> [bool; 2] {
        [&self.lower, &self.upper].map(|end| end.infinity_sign().is_some())
    }

    pub fn is_finite(&self) -> bool {
        self.infinite_ends() == [false, false]
    }

    /// A point inside the range; the middle, if there is one.
    pub fn inner_point(&self) -> Expr {
        match self.infinite_ends() {
            [false, false] => (&self.lower + &self.upper) / 2,
            [false, true] => &self.lower + 1,
            [true, false] => &self.upper - 1,
            [true, true] => Expr::zero(),
        }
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
        let x = self.variable_in(match () {
            () if facts.proves(&self.lower, Domain::NONNEGATIVE) => Domain::POSITIVE,
            () if facts.proves(&self.upper, Domain::NONPOSITIVE) => Domain::NEGATIVE,
            () => Domain::REAL,
        });
        Integral { f: self.at(&x), x, ..self.clone() }
    }
}
