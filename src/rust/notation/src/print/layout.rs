//! What all printers see in an expression: signed terms in order, factors above and below the
//! line, and how tightly each thing binds.

use caracas_arith::Number;
use caracas_expr::{Constant, Direction, DisplayOrder, Expr, Form, Function, Kind, Value};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Or,
    And,
    Relation,
    /// A sum, or anything with a minus sign in front.
    Sum,
    Product,
    Power,
    Call,
    Atom,
}

/// A power that need not exist as an expression, such as the `x^2` of `1/x^2`.
#[derive(Clone)]
pub(super) struct Factor {
    pub base: Expr,
    pub exponent: Expr,
}

/// A product without its sign, as a fraction. Factors of 1 are left out.
pub(super) struct Quotient {
    pub above: Vec<Factor>,
    pub below: Vec<Factor>,
}

/// The state of one printing.
pub(super) struct Layout {
    order: DisplayOrder,
    /// How many more nodes may be shown before the rest is cut.
    allowance: u64,
}

impl Precedence {
    pub fn of(expr: &Expr) -> Precedence {
        match expr.kind() {
            _ if is_negative(expr) => Precedence::Sum,
            Kind::Number(Number::Exact(value)) if !value.is_integer() => Precedence::Product,
            Kind::Number(_) | Kind::Constant(_) | Kind::Symbol(_) => Precedence::Atom,
            Kind::Sum(_) => Precedence::Sum,
            Kind::Product(_) => Precedence::Product,
            Kind::Power(base, _) if !base.is_constant(Constant::E) => Precedence::Power,
            Kind::Form(Form::Or, _) => Precedence::Or,
            Kind::Form(Form::And, _) => Precedence::And,
            Kind::Form(Form::Relation(_), _) => Precedence::Relation,
            Kind::Power(..) | Kind::Call(..) | Kind::Form(..) => Precedence::Call,
        }
    }

    /// Like [`Precedence::of`] in two dimensions, where some calls are written as operators.
    pub fn displayed(expr: &Expr) -> Precedence {
        match expr.kind() {
            Kind::Call(Function::Mod, _)
            | Kind::Form(
                Form::Derivative
                | Form::Integral
                | Form::Summation
                | Form::IndexedProduct
                | Form::Limit(_),
                _,
            ) => Precedence::Product,
            _ => Precedence::of(expr),
        }
    }
}

/// Whether the expression is written with a minus sign in front of the whole.
pub(super) fn is_negative(expr: &Expr) -> bool {
    expr.coefficient().is_negative()
}

impl Factor {
    pub fn of(expr: &Expr) -> Factor {
        let (base, exponent) = expr.as_power();
        Factor { base: base.clone(), exponent: exponent.clone() }
    }

    /// The base, if the exponent is 1.
    pub fn as_bare(&self) -> Option<&Expr> {
        self.exponent.is_one().then_some(&self.base)
    }

    pub fn is_exp(&self) -> bool {
        self.base.is_constant(Constant::E)
    }

    /// Whether the exponent is an exact negative number, and this is no `exp()`.
    pub fn is_reciprocal(&self) -> bool {
        !self.is_exp() && self.exponent.as_rational().is_some_and(|power| power.is_negative())
    }

    /// `n`, if the exponent is `1/n` for a whole `n` above 1.
    pub fn root_index(&self) -> Option<Expr> {
        let power = self.exponent.as_rational()?;
        let is_root = power.numerator().is_one() && !power.is_integer();
        is_root.then(|| power.denominator().clone().into())
    }

    pub fn inverted(&self) -> Factor {
        Factor { base: self.base.clone(), exponent: -&self.exponent }
    }
}

impl Layout {
    /// For printing all of `value`, which must be within the limit on size when written out.
    pub fn whole(value: &Value) -> Layout {
        Limit::Size.require(value.entries().iter().map(|entry| u64::from(entry.size())).sum());
        Layout::cut_at(u64::MAX)
    }

    /// For printing about `allowance` nodes.
    pub fn cut_at(allowance: u64) -> Layout {
        Layout { order: DisplayOrder::default(), allowance }
    }

    /// Counts one node as shown.
    pub fn count(&mut self) {
        spend(10);
        self.allowance = self.allowance.saturating_sub(1);
    }

    /// Whether what remains is to be shown as an ellipsis.
    pub fn is_spent(&self) -> bool {
        self.allowance == 0
    }

    /// The terms in order, as far as they can be shown, and one more to stand for those cut.
    pub fn terms(&mut self, sum: &Expr) -> Vec<Expr> {
        let shown = usize::try_from(self.allowance).unwrap_or(usize::MAX);
        self.order.first_terms(sum, shown.saturating_add(2))
    }

    /// Splits a product or a power. Each printer has its own rule for what `goes_below`.
    pub fn quotient(&mut self, expr: &Expr, goes_below: fn(&Factor) -> bool) -> Quotient {
        let (coefficient, rest) = expr.split_coefficient();
        let (above, below): (Expr, Expr) = match coefficient.abs() {
            Number::Exact(size) => {
                (size.numerator().clone().into(), size.denominator().clone().into())
            }
            float => (float.into(), Expr::one()),
        };
        let start = |n: Expr| if n.is_one() { Vec::new() } else { vec![Factor::of(&n)] };
        let (mut above, mut below) = (start(above), start(below));
        let mut factors: Vec<Factor> = self
            .order
            .sorted(rest.symbolic_factors().iter().map(over_whole_base))
            .iter()
            .map(Factor::of)
            .collect();
        join_root_of_minus_one(&mut factors);
        for factor in factors {
            if goes_below(&factor) { below.push(factor.inverted()) } else { above.push(factor) }
        }
        Quotient { above, below }
    }

    /// The arguments of a call or a form, in display order if their order has no meaning.
    pub fn arguments(&mut self, expr: &Expr) -> Vec<Expr> {
        let mut args: Vec<Expr> = expr.children().cloned().collect();
        if crate::has_unordered_children(expr) {
            args.sort_by(|a, b| self.order.compare(a, b));
        }
        args
    }
}

/// `(1/2)^n` as `2^(-n)`.
pub(super) fn over_whole_base(factor: &Expr) -> Expr {
    let (base, exponent) = factor.as_power();
    let is_unit_fraction = base.as_rational().is_some_and(|base| base.numerator().is_one());
    if is_unit_fraction { base.recip().pow(&-exponent) } else { factor.clone() }
}

/// `(-1)^(1/3) * 2^(1/3)` as `(-2)^(1/3)`.
fn join_root_of_minus_one(factors: &mut Vec<Factor>) {
    let is_root = |factor: &Factor| {
        factor.base.to_i64() == Some(-1) && factor.exponent.as_rational().is_some()
    };
    let Some(place) = factors.iter().position(is_root) else { return };
    let is_partner = |factor: &Factor| {
        factor.exponent == factors[place].exponent
            && factor.base.as_integer().is_some_and(|base| base.is_positive())
    };
    if let Some(partner) = factors.iter().position(is_partner) {
        factors[place].base = -&factors[partner].base;
        factors.remove(partner);
    }
}

/// The body of directly nested integrals, sums or products, and their ranges from the innermost.
pub(super) fn ranges<'a>(expr: &'a Expr, form: &Form) -> (&'a Expr, Vec<&'a [Expr]>) {
    let (mut body, mut ranges) = (expr, Vec::new());
    while let Some(args) = body.args_of_form(form) {
        ranges.push(&args[1..]);
        body = &args[0];
    }
    ranges.reverse();
    (body, ranges)
}

/// The variables of a derivative, each with its order.
pub(super) fn orders(variables: &[Expr]) -> impl DoubleEndedIterator<Item = (&Expr, usize)> {
    variables.chunk_by(|a, b| a == b).map(|run| (&run[0], run.len()))
}

/// The side of a limit as SymPy spells it. An infinity has one side only.
pub(super) fn side(direction: Direction, point: &Expr) -> &'static str {
    match (point.infinity_sign(), direction) {
        (Some(1), _) | (None, Direction::Left) => "-",
        (Some(_), _) | (None, Direction::Right) => "+",
        (None, Direction::Both) => "+-",
    }
}

/// Whether a derivative of `body` is a partial one.
pub(super) fn is_partial(body: &Expr) -> bool {
    body.free_symbols().len() > 1
}

/// A collection's rows as they are displayed. A flat list is one row.
pub(super) fn table(value: &Value) -> Vec<Vec<Value>> {
    let as_row = |item: &Value| match item {
        Value::List(row) if row.iter().all(|entry| entry.as_scalar().is_some()) => {
            Some(row.clone())
        }
        _ => None,
    };
    let mut rows = match value {
        Value::Scalar(_) => vec![vec![value.clone()]],
        Value::Matrix(matrix) => (0..matrix.rows())
            .map(|row| matrix.row(row).into_iter().map(Value::Scalar).collect())
            .collect(),
        Value::List(items) | Value::Tuple(items) => {
            items.iter().map(as_row).collect::<Option<_>>().unwrap_or_else(|| vec![items.clone()])
        }
    };
    rows.retain(|row: &Vec<Value>| !row.is_empty());
    rows
}

/// The whole power to which each generator stands in a term.
pub(super) fn powers_in(term: &Expr, generators: &[Expr]) -> Vec<i64> {
    let power_of = |generator: &Expr| {
        let found = term.factors().into_iter().find(|factor| factor.as_power().0 == generator);
        found.and_then(|factor| factor.as_power().1.to_i64()).unwrap_or(0)
    };
    generators.iter().map(power_of).collect()
}
