//! One name is one symbol: where a plain `x` meets a declared `x`, the declaration holds.

use rustc_hash::FxHashMap;

use crate::{Domain, Expr, Symbol};

/// The declared symbols of some expressions, by name.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    domains: FxHashMap<String, Domain>,
    /// The Bloom filter of the names.
    names: u64,
}

impl Declarations {
    /// Collects the declarations. Two for one name both hold, unless they contradict each other;
    /// then the first does.
    pub fn of<'a>(expressions: impl IntoIterator<Item = &'a Expr>) -> Declarations {
        let mut all = Declarations::default();
        for expr in expressions.into_iter().filter(|expr| expr.has_declared_symbol()) {
            expr.any(|node| {
                if let Some(symbol) = node.as_symbol().filter(|symbol| symbol.is_declared()) {
                    all.names |= node.summary().names;
                    match all.domains.get_mut(symbol.name()) {
                        Some(known) if known.meets(symbol.domain()) => {
                            *known = *known & symbol.domain()
                        }
                        Some(_) => {}
                        None => _ = all.domains.insert(symbol.name().to_owned(), symbol.domain()),
                    }
                }
                false
            });
        }
        all
    }

    /// Whether nothing is declared.
    pub fn is_empty(&self) -> bool {
        self.domains.is_empty()
    }

    /// Whether each symbol of `expr` is declared there just as it is here.
    pub(crate) fn agree_with(&self, expr: &Expr) -> bool {
        let differs = |symbol: &Symbol| {
            symbol.domain() != *self.domains.get(symbol.name()).unwrap_or(&Domain::COMPLEX)
        };
        let is_plain = !expr.has_declared_symbol() && expr.summary().names & self.names == 0;
        is_plain || !expr.any(|node| node.as_symbol().is_some_and(differs))
    }

    /// The expression with every symbol of a declared name as declared.
    pub fn apply(&self, expr: &Expr) -> Expr {
        expr.replace(|node| match node.as_symbol() {
            _ if node.summary().names & self.names == 0 => Some(node.clone()),
            Some(symbol) => {
                let domain =
                    self.domains.get(symbol.name()).filter(|&&domain| domain != symbol.domain())?;
                Some(Expr::symbol_in(symbol.name(), *domain))
            }
            None => None,
        })
    }
}

impl Expr {
    /// The expression with plain symbols in place of declared ones.
    pub fn without_declarations(&self) -> Expr {
        self.replace(|node| match node.as_symbol() {
            _ if !node.has_declared_symbol() => Some(node.clone()),
            symbol => symbol.map(|symbol| Expr::symbol(symbol.name())),
        })
    }
}
