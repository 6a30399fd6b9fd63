//! Symbols: a name, and the values that it has been declared to take.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use caracas_arith::Random;
use rustc_hash::FxBuildHasher;

use crate::{Domain, Expr, Kind, spelling};

/// A variable or parameter.
///
/// Symbols of one name and different domains or spellings are not `==`, but substitution,
/// differentiation and [`Expr::depends_on`] match by name. [`crate::Declarations`] makes them one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    name: Arc<str>,
    /// The standard spelling, if `name` has another.
    standard: Option<Arc<str>>,
    domain: Domain,
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, self.domain).hash(state);
    }
}

impl Symbol {
    /// The name, as the user spelt it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name in the spelling by which names are compared.
    pub fn key(&self) -> &str {
        self.standard.as_ref().unwrap_or(&self.name)
    }

    /// Whether the name has another spelling than the standard one.
    pub(crate) fn is_variant(&self) -> bool {
        self.standard.is_some()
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
        1 << Random::new(FxBuildHasher.hash_one(self.key())).below(64)
    }
}

impl Expr {
    /// A plain symbol, which stands for any complex number.
    pub fn symbol(name: &str) -> Expr {
        Expr::symbol_in(name, Domain::COMPLEX)
    }

    /// A symbol that takes values in `domain`, which must not be empty.
    pub fn symbol_in(name: &str, domain: Domain) -> Expr {
        let standard = Some(spelling::standard(name)).filter(|key| key != name).map(Arc::from);
        Expr::from_kind(Kind::Symbol(Symbol { name: name.into(), standard, domain }))
    }

    /// A symbol for a method's own use, which no user's symbol can be: R's strings cannot hold the
    /// NUL that its name starts with. One that may show in a result is a [`Expr::fresh_symbol`].
    pub fn dummy(label: &str, domain: Domain) -> Expr {
        Expr::symbol_in(&format!("\0{label}"), domain)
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
        matches!((self.as_symbol(), other.as_symbol()), (Some(a), Some(b)) if a.key() == b.key())
    }
}
