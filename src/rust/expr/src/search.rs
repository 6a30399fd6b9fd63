//! Searching whole expressions. Shared nodes are visited once.

use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use rustc_hash::FxHashSet;

use crate::node::SMALL_TREE;
use crate::{DisplayOrder, Expr, Kind};

/// What a search does after seeing a node.
enum Next {
    Stop,
    Skip,
    Enter,
}

impl Expr {
    /// Whether `test` holds for this or any subexpression.
    pub fn any(&self, mut test: impl FnMut(&Expr) -> bool) -> bool {
        self.walk(&mut |node| if test(node) { Next::Stop } else { Next::Enter })
    }

    /// The distinct subexpressions that pass `test`, in display order.
    pub fn find(&self, mut test: impl FnMut(&Expr) -> bool) -> Vec<Expr> {
        let mut found = FxHashSet::default();
        self.walk(&mut |node| {
            if test(node) {
                found.insert(node.clone());
            }
            Next::Enter
        });
        DisplayOrder::default().sorted(found)
    }

    /// Whether `part` is this or one of its subexpressions.
    pub fn contains(&self, part: &Expr) -> bool {
        self.walk(&mut |node| match node {
            _ if node == part => Next::Stop,
            _ if node.may_mention(part) => Next::Enter,
            _ => Next::Skip,
        })
    }

    /// Whether a symbol of this name occurs, free or bound.
    pub fn mentions(&self, symbol: &Expr) -> bool {
        self.walk(&mut |node| match node {
            _ if !node.may_mention(symbol) => Next::Skip,
            _ if node.is_named_as(symbol) => Next::Stop,
            _ => Next::Enter,
        })
    }

    /// Whether `variable` occurs free. A symbol is matched by name, anything else as it stands.
    pub fn depends_on(&self, variable: &Expr) -> bool {
        if variable.as_symbol().is_none() {
            return self.contains(variable);
        }
        self.walk(&mut |node| match node.as_binding() {
            _ if !node.may_mention(variable) => Next::Skip,
            _ if node.is_named_as(variable) => Next::Stop,
            Some(binding) if binding.variable.is_named_as(variable) => {
                if binding.outside.iter().any(|bound| bound.depends_on(variable)) {
                    Next::Stop
                } else {
                    Next::Skip
                }
            }
            _ => Next::Enter,
        })
    }

    /// The symbols that occur free, sorted by name.
    pub fn free_symbols(&self) -> Vec<Expr> {
        let mut symbols = self.find(|node| node.as_symbol().is_some());
        symbols.dedup_by(|a, b| a.is_named_as(b));
        symbols.retain(|symbol| !self.has_form() || self.depends_on(symbol));
        symbols
    }

    /// Whether no symbol occurs free, as in `sqrt(2) + pi`.
    pub fn is_numeric(&self) -> bool {
        self.summary().names == 0 || (self.has_form() && self.free_symbols().is_empty())
    }

    /// Whether this is `a + b*I` with plain numbers `a` and `b`.
    pub fn is_complex_number(&self) -> bool {
        match self.kind() {
            Kind::Sum(sum) => {
                matches!(&sum.terms[..], [(term, _)] if term.is_constant(crate::Constant::I))
            }
            _ => {
                self.symbolic_factors().iter().all(|factor| factor.is_constant(crate::Constant::I))
            }
        }
    }

    /// False if some symbol of `other` is certainly absent from this.
    pub(crate) fn may_mention(&self, other: &Expr) -> bool {
        other.summary().names & !self.summary().names == 0
    }

    /// Tells whether `visit` stopped the search.
    fn walk(&self, visit: &mut dyn FnMut(&Expr) -> Next) -> bool {
        walk(self, visit, &mut FxHashSet::default())
    }
}

fn walk<'a>(
    node: &'a Expr,
    visit: &mut dyn FnMut(&Expr) -> Next,
    seen: &mut FxHashSet<&'a Expr>,
) -> bool {
    match visit(node) {
        Next::Stop => true,
        Next::Skip => false,
        Next::Enter if node.size() <= SMALL_TREE => {
            node.children().any(|child| walk(child, visit, seen))
        }
        Next::Enter => {
            spend(SMALL_TREE.into());
            seen.insert(node) && descend(|| node.children().any(|child| walk(child, visit, seen)))
        }
    }
}
