//! Syntactic matching, in which each symbol of a pattern stands for any one expression. Terms and
//! factors match one for one in any order, by backtracking.

use caracas_expr::{Expr, Kind};

/// The symbols of a pattern, with what they stand for.
#[derive(Clone, Default)]
pub struct Bindings(pub Vec<(Expr, Expr)>);

impl Bindings {
    pub fn get(&self, symbol: &Expr) -> Option<&Expr> {
        self.0.iter().find(|(own, _)| own == symbol).map(|(_, value)| value)
    }

    pub fn apply(&self, template: &Expr) -> Expr {
        template.replace(|node| self.get(node).cloned())
    }

    /// All the ways to extend these so that the pattern becomes the expression.
    pub fn matching(mut self, pattern: &Expr, expr: &Expr) -> Vec<Bindings> {
        match (pattern.kind(), expr.kind()) {
            (Kind::Symbol(_), _) if self.get(pattern).is_none() => {
                self.0.push((pattern.clone(), expr.clone()));
                vec![self]
            }
            (Kind::Product(_), _) if !pattern.coefficient().is_one() => {
                let (coefficient, rest) = pattern.split_coefficient();
                self.matching(&rest, &(expr / Expr::from(coefficient)))
            }
            (Kind::Product(_), _) => self.in_any_order(&pattern.factors(), &expr.factors()),
            (Kind::Sum(_), _) => self.in_any_order(&pattern.terms(), &expr.terms()),
            (Kind::Power(..), Kind::Power(..)) => self.in_order(pattern, expr),
            (Kind::Call(f, own), Kind::Call(g, args)) if f == g && own.len() == args.len() => {
                self.in_order(pattern, expr)
            }
            _ if self.get(pattern).unwrap_or(pattern) == expr => vec![self],
            _ => Vec::new(),
        }
    }

    fn in_order(self, pattern: &Expr, expr: &Expr) -> Vec<Bindings> {
        pattern.children().zip(expr.children()).fold(vec![self], |ways, (pattern, part)| {
            ways.into_iter().flat_map(|way| way.matching(pattern, part)).collect()
        })
    }

    fn in_any_order(self, patterns: &[Expr], parts: &[Expr]) -> Vec<Bindings> {
        if patterns.len() != parts.len() {
            return Vec::new();
        }
        let Some((first, others)) = patterns.split_first() else { return vec![self] };
        let taking = |place: usize| {
            let rest = [&parts[..place], &parts[place + 1..]].concat();
            let ways = self.clone().matching(first, &parts[place]).into_iter();
            ways.flat_map(move |way| way.in_any_order(others, &rest))
        };
        (0..parts.len()).flat_map(taking).collect()
    }
}
