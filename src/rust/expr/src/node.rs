//! The nodes of the expression DAG, and their equality.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::AtomicU16;

use caracas_arith::{Number, Random};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;
use caracas_runtime::stack::descend;
use rustc_hash::{FxHashSet, FxHasher};

use crate::{Form, Function, Symbol};

/// Trees up to this size are cheaper to walk than to remember.
pub(crate) const SMALL_TREE: u32 = 48;

/// A mathematical expression in canonical form. Cloning is cheap, and `==` is structural.
#[derive(Clone)]
pub struct Expr(Arc<Node>);

/// The structure of an expression.
#[derive(Clone, Debug, Hash)]
pub enum Kind {
    /// A finite real number. Zero is always exact.
    Number(Number),
    /// A named constant.
    Constant(Constant),
    /// A variable or parameter.
    Symbol(Symbol),
    /// A sum.
    Sum(Sum),
    /// A product.
    Product(Product),
    /// A base and an exponent. `exp(x)` is a power of [`Constant::E`].
    Power(Expr, Expr),
    /// A function of the function table, with its arguments.
    Call(Function, Box<[Expr]>),
    /// Any other construction; [`Form`] gives the layout of its arguments.
    Form(Form, Box<[Expr]>),
}

/// A named constant. Minus infinity is the product of -1 and [`Constant::Infinity`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// The ratio of a circle's circumference to its diameter.
    Pi,
    /// The base of the natural logarithm.
    E,
    /// The imaginary unit.
    I,
    /// The Euler-Mascheroni constant.
    EulerGamma,
    /// Catalan's constant.
    Catalan,
    /// The golden ratio.
    GoldenRatio,
    /// Positive real infinity.
    Infinity,
    /// Infinity in no particular direction, the value of `1/0`.
    ComplexInfinity,
    /// An undefined value, such as `0/0`.
    NaN,
    /// The condition that always holds.
    True,
    /// The condition that never holds.
    False,
}

/// `constant + sum of coefficient * term`, with at least two summands.
#[derive(Clone, Debug, Hash)]
pub struct Sum {
    /// The numeric summand.
    pub constant: Number,
    /// Distinct terms in internal order, with non-zero coefficients. No term is a number, a sum
    /// or a product with a coefficient of its own.
    pub terms: Box<[(Expr, Number)]>,
}

/// `coefficient * product of factors`. Only [`Expr::scaled_outside`] makes it a number times a single sum.
#[derive(Clone, Debug, Hash)]
pub struct Product {
    /// The numeric factor, which is not zero.
    pub coefficient: Number,
    /// The other factors in internal order. None is a number or a product.
    pub factors: Box<[Expr]>,
}

struct Node {
    kind: Kind,
    summary: Summary,
    /// The inferred domain, or 0 until someone asks.
    domain: AtomicU16,
}

/// What a node knows about its whole subtree.
#[derive(Clone, Copy, Default)]
pub(crate) struct Summary {
    pub hash: u64,
    /// A Bloom filter of the names of all symbols, bound ones included.
    pub names: u64,
    /// Nodes in the tree, counting shared ones each time, and saturating.
    pub size: u32,
    pub depth: u32,
    pub has_declared_symbol: bool,
    pub has_float: bool,
    pub has_non_finite: bool,
    pub has_form: bool,
}

fn mixed_hash(feed: impl FnOnce(&mut FxHasher)) -> u64 {
    let mut hasher = FxHasher::default();
    feed(&mut hasher);
    Random::new(hasher.finish()).word()
}

/// The hash that the product of these factors, which are in internal order, will have.
pub(crate) fn monomial_hash<'a>(mut factors: impl ExactSizeIterator<Item = &'a Expr>) -> u64 {
    if factors.len() == 1 {
        return factors.next().map_or(0, |only| only.summary().hash);
    }
    let product = Kind::Product(Product { coefficient: Number::ONE, factors: Box::default() });
    mixed_hash(|hasher| {
        (std::mem::discriminant(&product), Number::ONE, factors.len()).hash(hasher);
        factors.for_each(|factor| factor.hash(hasher));
    })
}

impl Summary {
    fn of(kind: &Kind) -> Summary {
        let hash = mixed_hash(|hasher| kind.hash(hasher));
        let mut summary = Summary { hash, size: 1, ..Summary::default() };
        match kind {
            Kind::Number(number) => summary.has_float = number.is_float(),
            Kind::Constant(constant) => {
                summary.has_non_finite = matches!(
                    constant,
                    Constant::Infinity | Constant::ComplexInfinity | Constant::NaN
                );
            }
            Kind::Symbol(symbol) => {
                summary.names = symbol.name_bit();
                summary.has_declared_symbol = symbol.is_declared() || symbol.is_variant();
            }
            Kind::Sum(sum) => {
                summary.has_float = sum.constant.is_float();
                for (term, coefficient) in &sum.terms {
                    summary.include(term.summary());
                    summary.has_float |= coefficient.is_float();
                }
                return summary;
            }
            Kind::Product(product) => summary.has_float = product.coefficient.is_float(),
            Kind::Form(..) => summary.has_form = true,
            Kind::Power(..) | Kind::Call(..) => {}
        }
        kind.children().for_each(|child| summary.include(child.summary()));
        summary
    }

    #[inline]
    fn include(&mut self, child: &Summary) {
        self.names |= child.names;
        self.size = self.size.saturating_add(child.size);
        self.depth = self.depth.max(child.depth + 1);
        self.has_declared_symbol |= child.has_declared_symbol;
        self.has_float |= child.has_float;
        self.has_non_finite |= child.has_non_finite;
        self.has_form |= child.has_form;
    }
}

impl Kind {
    fn children(&self) -> impl Iterator<Item = &Expr> {
        let (terms, pair, list): (&[(Expr, Number)], _, &[Expr]) = match self {
            Kind::Number(_) | Kind::Constant(_) | Kind::Symbol(_) => (&[], None, &[]),
            Kind::Sum(sum) => (&sum.terms, None, &[]),
            Kind::Power(base, exponent) => (&[], Some([base, exponent]), &[]),
            Kind::Product(Product { factors: list, .. })
            | Kind::Call(_, list)
            | Kind::Form(_, list) => (&[], None, list),
        };
        terms.iter().map(|(term, _)| term).chain(pair.into_iter().flatten()).chain(list)
    }

    /// Whether the two agree in everything but their children.
    fn same_shell(&self, other: &Kind) -> bool {
        match (self, other) {
            (Kind::Number(a), Kind::Number(b)) => a == b,
            (Kind::Constant(a), Kind::Constant(b)) => a == b,
            (Kind::Symbol(a), Kind::Symbol(b)) => a == b,
            (Kind::Sum(a), Kind::Sum(b)) => {
                a.constant == b.constant
                    && a.terms.iter().map(|t| &t.1).eq(b.terms.iter().map(|t| &t.1))
            }
            (Kind::Product(a), Kind::Product(b)) => {
                a.coefficient == b.coefficient && a.factors.len() == b.factors.len()
            }
            (Kind::Power(..), Kind::Power(..)) => true,
            (Kind::Call(f, a), Kind::Call(g, b)) => f == g && a.len() == b.len(),
            (Kind::Form(f, a), Kind::Form(g, b)) => f == g && a.len() == b.len(),
            _ => false,
        }
    }
}

impl Expr {
    /// Wraps a node that is already canonical.
    pub(crate) fn from_kind(kind: Kind) -> Expr {
        let summary = Summary::of(&kind);
        Limit::Depth.require(summary.depth.into());
        if summary.depth > 0 {
            spend(20);
        }
        Expr(Arc::new(Node { kind, summary, domain: AtomicU16::new(0) }))
    }

    /// The structure at the top of this expression.
    #[inline]
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The direct subexpressions. Coefficients and a sum's constant are not among them.
    pub fn children(&self) -> impl Iterator<Item = &Expr> {
        self.kind().children()
    }

    /// The number of nodes when written out as a tree, saturating.
    pub fn size(&self) -> u32 {
        self.summary().size
    }

    /// Whether a float occurs anywhere.
    pub fn has_float(&self) -> bool {
        self.summary().has_float
    }

    /// Whether a symbol with an assumption occurs anywhere.
    pub fn has_declared_symbol(&self) -> bool {
        self.summary().has_declared_symbol
    }

    /// Whether an infinity or NaN occurs anywhere, as a bound of an integral too.
    pub fn has_non_finite(&self) -> bool {
        self.summary().has_non_finite
    }

    /// Whether an infinity or NaN occurs and no [`Form`] does, so that it is not a bound or a case.
    pub fn has_bare_non_finite(&self) -> bool {
        self.has_non_finite() && !self.has_form()
    }

    /// Whether a [`Form`] occurs anywhere.
    pub fn has_form(&self) -> bool {
        self.summary().has_form
    }

    /// Whether both are handles to the very same node.
    #[inline]
    pub fn is_same_node(&self, other: &Expr) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    #[inline]
    pub(crate) fn summary(&self) -> &Summary {
        &self.0.summary
    }

    pub(crate) fn domain_cache(&self) -> &AtomicU16 {
        &self.0.domain
    }

    fn equals(&self, other: &Expr, compared: &mut FxHashSet<(*const Node, *const Node)>) -> bool {
        if self.is_same_node(other) {
            return true;
        }
        if self.summary().hash != other.summary().hash || !self.kind().same_shell(other.kind()) {
            return false;
        }
        let is_small = self.size() <= SMALL_TREE;
        if !is_small && !compared.insert((Arc::as_ptr(&self.0), Arc::as_ptr(&other.0))) {
            return true;
        }
        let mut children_agree =
            || self.children().zip(other.children()).all(|(a, b)| a.equals(b, compared));
        if is_small { children_agree() } else { descend(children_agree) }
    }
}

impl PartialEq for Expr {
    #[inline]
    fn eq(&self, other: &Expr) -> bool {
        self.is_same_node(other)
            || (self.summary().hash == other.summary().hash
                && self.equals(other, &mut FxHashSet::default()))
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.summary().hash);
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if self.summary.depth > SMALL_TREE {
            let kind = std::mem::replace(&mut self.kind, Kind::Constant(Constant::NaN));
            descend(|| drop(kind));
        }
    }
}

/// A plain rendering in internal order, for test failures. Printers live in `notation`.
impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |items: &[Expr], separator: &str| {
            items.iter().map(|item| format!("{item:?}")).collect::<Vec<_>>().join(separator)
        };
        descend(|| match self.kind() {
            Kind::Number(Number::Exact(value)) => write!(f, "{value}"),
            Kind::Number(Number::Float(value)) => write!(f, "{:?}", value.to_f64()),
            Kind::Constant(constant) => write!(f, "{constant:?}"),
            Kind::Symbol(symbol) => f.write_str(symbol.name()),
            Kind::Sum(_) => write!(f, "({})", joined(&self.terms(), " + ")),
            Kind::Product(_) => f.write_str(&joined(&self.factors(), "*")),
            Kind::Power(base, exponent) => write!(f, "({base:?})^({exponent:?})"),
            Kind::Call(function, args) => write!(f, "{}({})", function.name(), joined(args, ", ")),
            Kind::Form(form, args) => write!(f, "{form:?}({})", joined(args, ", ")),
        })
    }
}
