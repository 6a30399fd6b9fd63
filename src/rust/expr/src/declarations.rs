//! One name is one symbol: where a plain `x` meets a declared `x`, the declaration holds.
//!
//! An unusual spelling of a name, such as the micro sign for mu, counts as a declaration too. So
//! it spreads to the other spellings that it meets, and a name that meets none stays as typed.

use rustc_hash::FxHashMap;

use crate::{Domain, Expr, Symbol, spelling};

/// The declared symbols of some expressions, by name.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    /// The spelling and the domain for each [`Symbol::key`].
    symbols: FxHashMap<String, (String, Domain)>,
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
                if let Some(symbol) = node.as_symbol().filter(|_| node.has_declared_symbol()) {
                    all.names |= node.summary().names;
                    all.add(symbol);
                }
                false
            });
        }
        all
    }

    fn add(&mut self, symbol: &Symbol) {
        let Some((name, domain)) = self.symbols.get_mut(symbol.key()) else {
            self.symbols.insert(symbol.key().into(), (symbol.name().into(), symbol.domain()));
            return;
        };
        if domain.meets(symbol.domain()) {
            *domain = *domain & symbol.domain();
        }
        if symbol.is_variant() && name == symbol.key() {
            *name = symbol.name().into();
        }
    }

    /// Makes this the spelling of its name, if that is declared.
    pub fn spell(&mut self, name: &str) {
        if let Some((own, _)) = self.symbols.get_mut(&*spelling::standard(name)) {
            name.clone_into(own);
        }
    }

    /// Whether nothing is declared.
    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    /// The spelling and the domain that a symbol is to have, unless it has them.
    fn change(&self, symbol: &Symbol) -> Option<&(String, Domain)> {
        let declared = self.symbols.get(symbol.key());
        declared.filter(|(name, domain)| name != symbol.name() || *domain != symbol.domain())
    }

    /// Whether each symbol of `expr` is declared there just as it is here.
    pub(crate) fn agree_with(&self, expr: &Expr) -> bool {
        let differs = |node: &Expr| {
            node.as_symbol().is_some_and(|symbol| match self.symbols.contains_key(symbol.key()) {
                true => self.change(symbol).is_some(),
                false => node.has_declared_symbol(),
            })
        };
        let is_plain = !expr.has_declared_symbol() && expr.summary().names & self.names == 0;
        is_plain || !expr.any(differs)
    }

    /// The expression with every symbol of a declared name as declared.
    pub fn apply(&self, expr: &Expr) -> Expr {
        expr.replace(|node| match node.as_symbol() {
            _ if node.summary().names & self.names == 0 => Some(node.clone()),
            symbol => self.change(symbol?).map(|(name, domain)| Expr::symbol_in(name, *domain)),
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
