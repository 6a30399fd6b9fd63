//! The names that the user has declared, which is the only state that the engine keeps.

use std::cell::RefCell;
use std::collections::BTreeMap;

use caracas_expr::{Expr, Symbol, spelling};
use caracas_notation::Scope;

thread_local! {
    static DECLARED: RefCell<BTreeMap<String, Symbol>> = const { RefCell::new(BTreeMap::new()) };
}

/// Makes `symbol` the meaning of its name in strings.
pub(crate) fn declare(symbol: &Expr) {
    if let Some(symbol) = symbol.as_symbol() {
        DECLARED.with_borrow_mut(|declared| declared.insert(symbol.key().into(), symbol.clone()));
    }
}

/// Declares a name from a formula, unless it has a meaning already.
pub(crate) fn mention(symbol: &Expr) {
    let is_free =
        |name| self::symbol(name).is_none() && Scope::default().name(name) == symbol.clone().into();
    if symbol.as_symbol().is_some_and(|symbol| is_free(symbol.name())) {
        declare(symbol);
    }
}

/// The symbol last declared under this name, in this spelling.
pub(crate) fn symbol(name: &str) -> Option<Expr> {
    let key = spelling::standard(name);
    let domain = DECLARED.with_borrow(|declared| declared.get(&*key).map(Symbol::domain))?;
    Some(Expr::symbol_in(name, domain))
}

/// The declared names, sorted.
pub(crate) fn names() -> Vec<String> {
    DECLARED.with_borrow(|declared| declared.values().map(|symbol| symbol.name().into()).collect())
}
