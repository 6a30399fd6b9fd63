//! Arithmetic as R calls, in the order in which it prints.

use caracas_arith::{Number, Rational};
use caracas_expr::{Constant, DisplayOrder, Domain, Expr, Kind};
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use crate::complex::Field;
use crate::graph::Graph;
use crate::{Atom, Code, Layout, Names, Node, name_of};

/// What the code gives where R's arithmetic gives `NaN`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AtNan {
    /// That `NaN`.
    Nan,
    /// The formula's limit, if it has one.
    Limit,
    /// The same, and for a derivative also a limit in one variable alone.
    Slope,
}

/// Builds the R calls for expressions that share a scope.
pub struct Translator<'a> {
    pub(crate) graph: Graph,
    pub(crate) names: &'a Names,
    layout: Layout,
    /// Whether roots and logarithms are taken in complex arithmetic.
    pub(crate) is_complex: bool,
    /// How many R functions lie around this scope.
    pub(crate) nesting: usize,
    pub(crate) known: FxHashMap<(Expr, bool), Node>,
    /// What formulas give in place of `NaN`.
    pub at_nan: AtNan,
    /// For an exponent and a range, the stand-in for its largest value there.
    pub(crate) shifts: FxHashMap<Vec<Expr>, Expr>,
    order: DisplayOrder,
}

impl<'a> Translator<'a> {
    /// An empty scope.
    pub fn new(names: &'a Names, layout: Layout) -> Translator<'a> {
        let (graph, known, shifts, order) = Default::default();
        let at_nan = if names.is_function { AtNan::Limit } else { AtNan::Nan };
        let (is_complex, nesting) = (false, 0);
        Translator { graph, names, layout, is_complex, nesting, known, at_nan, shifts, order }
    }

    /// The call for a whole formula.
    pub fn formula(&mut self, expr: &Expr) -> Node {
        let field = Field::of(expr);
        self.is_complex = field != Field::Real;
        let mut node = self.node(expr);
        if field == Field::RealThroughComplex {
            node = self.exported("real_if_close", [node]);
        }
        self.or_limit(expr, node)
    }

    /// `function(arguments) result`, where `write` gives the result in the function's own scope.
    pub(crate) fn lambda(
        &mut self,
        arguments: &[Expr],
        write: impl FnOnce(&mut Translator) -> Node,
    ) -> Node {
        let mut inner = Translator::new(self.names, Layout::Shared);
        (inner.nesting, inner.at_nan) = (self.nesting + 1, self.at_nan);
        let result = write(&mut inner);
        let body = Box::new(Code::block(inner.statements(result)));
        self.graph.finished(Code::Function(arguments.iter().map(name_of).collect(), body))
    }

    /// Writes calls whose values may go unused, and which must then not warn.
    pub(crate) fn tentatively<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let was_tentative = std::mem::replace(&mut self.graph.is_tentative, true);
        let written = write(self);
        self.graph.is_tentative = was_tentative;
        written
    }

    /// A real symbol whose call is `node`, so that a formula can be built around that.
    pub(crate) fn dummy(&mut self, node: Node) -> Expr {
        let name = format!("{}s{}_{}", self.names.prefix, self.nesting, node.id());
        let symbol = Expr::symbol_in(&name, Domain::REAL);
        self.known.insert((symbol.clone(), false), node);
        symbol
    }

    pub(crate) fn is_dummy(&self, expr: &Expr) -> bool {
        let rest = expr.as_symbol().and_then(|own| own.name().strip_prefix(&self.names.prefix));
        rest.is_some_and(|rest| rest.starts_with('s'))
    }

    /// The call of a function of R, with `named` arguments after the others.
    pub fn call(&mut self, name: &str, arguments: &[Node], named: &[(&str, Node)]) -> Node {
        let function = self.graph.name(name);
        let named = named.iter().map(|&(name, node)| (Some(name.to_owned()), node));
        self.graph
            .apply(function, arguments.iter().map(|&node| (None, node)).chain(named).collect())
    }

    /// A literal number.
    pub fn count(&mut self, count: usize) -> Node {
        self.graph.number(count as f64)
    }

    /// The statements that compute `result`.
    pub fn statements(&self, result: Node) -> Vec<Code> {
        self.graph.statements(result, self.layout, &self.names.prefix)
    }

    pub(crate) fn in_package(&mut self, package: &str, name: &str) -> Node {
        let parts = [package, name].map(|part| self.graph.name(part));
        self.graph.call("::", parts)
    }

    /// A function that caracas exports.
    pub(crate) fn export(&mut self, name: &str) -> Node {
        if self.names.is_attached {
            self.graph.name(name)
        } else {
            self.in_package("caracas", name)
        }
    }

    pub(crate) fn exported(
        &mut self,
        name: &str,
        arguments: impl IntoIterator<Item = Node>,
    ) -> Node {
        let function = self.export(name);
        self.graph.apply(function, arguments.into_iter().map(|node| (None, node)).collect())
    }

    pub(crate) fn nodes(&mut self, items: &[Expr]) -> Vec<Node> {
        items.iter().map(|item| self.node(item)).collect()
    }

    pub(crate) fn node(&mut self, expr: &Expr) -> Node {
        let key = (expr.clone(), self.is_complex);
        if let Some(&node) = self.known.get(&key) {
            return node;
        }
        let may_improve = self.names.is_function && !self.is_complex;
        let node = descend(|| {
            may_improve.then(|| self.stable(expr)).flatten().unwrap_or_else(|| self.plain(expr))
        });
        self.known.insert(key, node);
        node
    }

    fn plain(&mut self, expr: &Expr) -> Node {
        match expr.kind() {
            &Kind::Constant(constant) => self.constant(constant),
            Kind::Symbol(symbol) => self.graph.name(symbol.name()),
            Kind::Sum(_) => self.sum(expr),
            Kind::Number(_) | Kind::Product(_) => self.product(expr),
            Kind::Power(base, exponent) => self.power(base, exponent),
            Kind::Call(function, args) => self.function(*function, args),
            Kind::Form(form, args) => self.form(expr, form, args),
        }
    }

    fn constant(&mut self, constant: Constant) -> Node {
        match constant {
            Constant::Pi if self.names.symbols.contains("pi") => self.in_package("base", "pi"),
            Constant::Pi => self.graph.name("pi"),
            Constant::E => self.power(&constant.into(), &Expr::one()),
            Constant::I => self.graph.finished(Atom::Complex(0.0, 1.0)),
            Constant::True | Constant::False => {
                self.graph.finished(Atom::Logical(constant == Constant::True))
            }
            Constant::ComplexInfinity => self.graph.number(f64::INFINITY),
            _ => self.graph.number(Expr::from(constant).to_f64().unwrap_or(f64::NAN)),
        }
    }

    fn sum(&mut self, sum: &Expr) -> Node {
        let mut terms: Vec<_> =
            self.order.terms(sum).into_iter().filter(|term| !term.is_remainder()).collect();
        // `x - a` takes one pass over a vector less than `-a + x`.
        let leading = terms.iter().position(|term| !term.coefficient().is_negative());
        if let Some(place) = leading.filter(|_| self.names.is_function) {
            terms[..=place].rotate_right(1);
        }
        let Some((first, rest)) = terms.split_first() else { return self.graph.number(0.0) };
        let first = self.node(first);
        rest.iter().fold(first, |total, term| {
            let is_negative = term.coefficient().is_negative();
            let size = if is_negative { self.node(&-term) } else { self.node(term) };
            self.graph.call(if is_negative { "-" } else { "+" }, [total, size])
        })
    }

    pub(crate) fn product(&mut self, product: &Expr) -> Node {
        let (coefficient, rest) = product.split_coefficient();
        let [mut above, mut below] = as_quotient(&coefficient.abs())
            .map(|part| Vec::from_iter((part != 1.0).then(|| self.graph.number(part))));
        for factor in self.order.factors(&rest).iter().filter(|factor| !factor.is_one()) {
            match factor.as_power() {
                (base, exponent)
                    if exponent.coefficient().is_negative() && factor.as_exp().is_none() =>
                {
                    below.push(self.power(base, &-exponent));
                }
                _ => above.push(self.node(factor)),
            }
        }
        if above.is_empty() {
            above.push(self.graph.number(1.0));
        }
        if coefficient.is_negative() {
            above[0] = self.graph.call("-", [above[0]]);
        }
        let quotient = [above, below].map(|factors| self.chain("*", factors));
        self.chain("/", quotient.into_iter().flatten().collect()).expect("there is a numerator")
    }

    /// The operands, joined from the left by an operator.
    pub(crate) fn chain(&mut self, operator: &str, operands: Vec<Node>) -> Option<Node> {
        operands.into_iter().reduce(|left, right| self.graph.call(operator, [left, right]))
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Node {
        if base.is_constant(Constant::E) {
            let exponent = self.node(exponent);
            return self.graph.call("exp", [exponent]);
        }
        let is_half = |size: &Rational| *size == Rational::HALF;
        if exponent
            .as_rational()
            .is_some_and(|n| n.signum() < 0 && (is_half(&n.abs()) || n.abs().is_one()))
        {
            let quotient = [self.graph.number(1.0), self.power(base, &-exponent)];
            return self.graph.call("/", quotient);
        }
        let is_root = exponent.as_number().is_some() && exponent.as_integer().is_none();
        let base = match exponent.is(Domain::INTEGER) {
            false if self.is_complex || is_root && base.is(Domain::NEGATIVE) => self.complex(base),
            _ => self.node(base),
        };
        match exponent.as_rational() {
            Some(one) if one.is_one() => base,
            Some(half) if is_half(half) => self.graph.call("sqrt", [base]),
            _ => {
                let exponent = self.node(exponent);
                self.graph.call("^", [base, exponent])
            }
        }
    }

    /// An argument that may lie on a branch cut. The sum also clears a negative zero.
    pub(crate) fn complex(&mut self, expr: &Expr) -> Node {
        let node = self.node(expr);
        if expr.is(Domain::NONNEGATIVE) {
            return node;
        }
        let zero = self.graph.finished(Atom::Complex(0.0, 0.0));
        self.graph.call("+", [node, zero])
    }
}

/// A numerator and a denominator, of which the second is 1 unless doubles hold both exactly.
fn as_quotient(number: &Number) -> [f64; 2] {
    let exactly =
        |whole: &caracas_arith::Integer| whole.to_i64().filter(|&n| n < 1 << 53).map(|n| n as f64);
    let parts = number
        .as_rational()
        .and_then(|q| Some([exactly(q.numerator())?, exactly(q.denominator())?]));
    parts.unwrap_or_else(|| [number.to_f64(), 1.0])
}
