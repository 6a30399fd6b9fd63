//! Symbols: a name, and the values that it has been declared to take.

use std::hash::BuildHasher;
use std::sync::Arc;

use caracas_number::Random;
use rustc_hash::FxBuildHasher;

use crate::{Domain, Expr, Kind};

/// A variable or parameter.
///
/// Symbols of one name and different domains are not `==`, but substitution, differentiation and
/// [`Expr::depends_on`] match by name. [`crate::Declarations`] makes them one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    name: Arc<str>,
    domain: Domain,
}

impl Symbol {
    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The values that it may take.
    pub fn domain(&self) -> Domain {
        self.domain
    }

    /// Whether it carries any assumption.
    pub fn is_declared(&self) -> bool {
        self.domain != Domain::COMPLEX
    }

    pub(crate) fn name_bit(&self) -> u64 {
        1 << Random::new(FxBuildHasher.hash_one(self.name())).below(64)
    }
}

impl Expr {
    /// A plain symbol, which stands for any complex number.
    pub fn symbol(name: &str) -> Expr {
        Expr::symbol_in(name, Domain::COMPLEX)
    }

    /// A symbol that takes values in `domain`, which must not be empty.
    pub fn symbol_in(name: &str, domain: Domain) -> Expr {
        Expr::from_kind(Kind::Symbol(Symbol { name: name.into(), domain }))
    }

    /// A symbol whose name starts with `stem` and occurs in none of `others`, free or bound.
    pub fn fresh_symbol(stem: &str, domain: Domain, others: &[&Expr]) -> Expr {
        let numbered = (1..).map(|index: u32| format!("{stem}{index}"));
        std::iter::once(stem.to_owned())
            .chain(numbered)
            .map(|name| Expr::symbol_in(&name, domain))
            .find(|candidate| !others.iter().any(|other| other.mentions(candidate)))
            .expect("names do not run out")
    }

    /// Whether both are symbols with the same name.
    pub fn is_named_as(&self, other: &Expr) -> bool {
        matches!((self.as_symbol(), other.as_symbol()), (Some(a), Some(b)) if a.name == b.name)
    }
}
