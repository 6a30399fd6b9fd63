//! Narrower declarations for the user's symbols, which hold while a result is worked out.

use caracas_assume::Facts;
use caracas_expr::{Domain, Expr, Form, Function, Kind, Relation};

use crate::Distribution;
use crate::logarithm::positive_core;

#[derive(Default)]
pub(crate) struct Narrowing {
    /// Each of the user's symbols, and the same with its narrower declaration.
    pairs: Vec<(Expr, Expr)>,
    /// Inequalities, in the user's symbols.
    conditions: Vec<Expr>,
    /// Symbols about which nothing is to be assumed.
    excluded: Vec<Expr>,
}

impl Narrowing {
    pub fn exclude(&mut self, symbols: impl Iterator<Item = Expr>) {
        self.excluded.extend(symbols);
    }

    fn is_excluded(&self, expr: &Expr) -> bool {
        self.excluded.iter().any(|symbol| expr.depends_on(symbol))
    }

    /// Takes a symbol to lie in `domain` too, if it can. Anything else is passed over.
    pub fn narrow(&mut self, own: &Expr, domain: Domain) {
        let earlier = self.pairs.iter().find(|(known, _)| known.is_named_as(own));
        let (own, known) = earlier.cloned().unwrap_or_else(|| (own.clone(), own.clone()));
        if own.as_symbol().is_some() && !self.is_excluded(&own) && known.domain().meets(domain) {
            self.declare(&own, known.domain() & domain);
        }
    }

    /// Takes a symbol to lie in `domain`, whatever was known of it.
    pub fn declare(&mut self, own: &Expr, domain: Domain) {
        let name = own.as_symbol().expect("it is a symbol").name();
        self.pairs.retain(|(known, _)| !known.is_named_as(own));
        self.pairs.push((own.clone(), Expr::symbol_in(name, domain)));
    }

    pub fn take_real(&mut self, quantity: &Expr) {
        quantity.free_symbols().iter().for_each(|symbol| self.narrow(symbol, Domain::REAL));
    }

    /// Takes the parameters to be valid, and not at their bounds.
    pub fn take_valid(&mut self, distribution: &Distribution) {
        distribution.parameters().for_each(|parameter| self.take_real(parameter));
        for (quantity, domain) in distribution.facts() {
            self.narrow(&quantity, domain);
            // What holds of `n - 1` holds of `n`, and `n + 1` is whole only if `n` is.
            let (offset, rest) = without_minimum(&quantity).split_constant();
            if offset.as_integer().is_some() && offset.is_negative() {
                self.narrow(&rest, domain);
            } else if offset.as_integer().is_some() && domain & Domain::INTEGER == domain {
                self.narrow(&rest, Domain::INTEGER);
            }
            self.narrow(positive_core(&quantity), Domain::POSITIVE);
            self.assume(&Relation::Greater.between(&quantity, &Expr::zero()));
        }
    }

    /// Takes a guard to hold, as far as it compares plain formulas.
    pub fn assume(&mut self, condition: &Expr) {
        let has_form = |sides: &[Expr]| sides.iter().any(Expr::has_form);
        let is_whole = |sides: &[Expr]| sides[1] == Function::Floor.of(&sides[0]);
        match condition.kind() {
            Kind::Form(Form::And, parts) => parts.iter().for_each(|part| self.assume(part)),
            Kind::Form(Form::Relation(_), sides) if has_form(sides) => {}
            Kind::Form(Form::Relation(Relation::Equal), sides) if is_whole(sides) => {
                self.narrow(&sides[0], Domain::INTEGER)
            }
            Kind::Form(Form::Relation(Relation::Equal), _) => {}
            Kind::Form(Form::Relation(relation), sides) if !self.is_excluded(condition) => {
                match relation {
                    _ if !sides[1].is_zero() => {}
                    Relation::Greater => self.narrow(&sides[0], Domain::POSITIVE),
                    Relation::GreaterEqual => self.narrow(&sides[0], Domain::NONNEGATIVE),
                    _ => {}
                }
                self.conditions.push(condition.clone());
            }
            _ => {}
        }
    }

    /// What was assumed, about the narrower symbols, in addition to other facts.
    pub fn facts(&self, others: &Facts) -> Facts {
        let all = self.conditions.iter().fold(others.clone(), |facts, own| facts.given(own));
        all.map(|gap| self.applied(gap))
    }

    pub fn applied(&self, expr: &Expr) -> Expr {
        expr.subs(&self.pairs)
    }

    /// In the user's own symbols again.
    pub fn undone(&self, expr: &Expr) -> Expr {
        let own = |(own, _): &(Expr, Expr)| (own.clone(), own.clone());
        expr.subs(&self.pairs.iter().map(own).collect::<Vec<_>>())
    }
}

/// The `n - 1` of `max(n - 1, 0)`, which is the size of a binomial count in a derivative.
fn without_minimum(size: &Expr) -> &Expr {
    match size.as_call() {
        Some((Function::Max, [zero, size] | [size, zero])) if zero.is_zero() => size,
        _ => size,
    }
}
