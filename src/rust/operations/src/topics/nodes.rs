//! The kinds of node in an expression, under the names of SymPy's classes.

use caracas_arith::Number;
use caracas_expr::{Constant, DisplayOrder, Expr, Form, Kind, Value};
use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use rustc_hash::{FxHashMap, FxHashSet};

use super::function_names;
use super::structure::operands;
use crate::{Answer, Arguments, Operation, Result};

macro_rules! class {
    ($name:literal, $what:literal) => {
        Operation::new(concat!("is_", $name), &["x"], concat!("Whether it is ", $what), |args| {
            Ok(args.value("x")?.as_scalar().is_some_and(|expr| is_a(expr, $name)).into())
        })
        .property()
    };
}

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new(
        "atoms",
        &["x", "..."],
        "The symbols and numbers, or the parts of the classes named, such as `\"Function\"`.",
        atoms,
    ),
    Operation::new("count_ops", &["x"], "The number of operations, as it is written.", |args| {
        let mut counter = Counter::default();
        let count = args.expressions("x")?.iter().map(|expr| counter.count(expr)).sum::<f64>();
        Ok(if count <= i32::MAX.into() { (count as i64).into() } else { count.into() })
    }),
    Operation::internal("make_args", &["class", "x"], |args| {
        let expr = args.scalar("x")?;
        let is_of_class = is_a(&expr, &args.text("class")?);
        Ok(Answer::list(if is_of_class { operands(&expr) } else { vec![expr.into()] }))
    }),
    Operation::internal("class_name", &["x"], |args| {
        let expr = args.scalar("x")?;
        let own = match expr.kind() {
            Kind::Form(Form::Undefined(name), _) => &**name,
            _ => classes(&expr).first().copied().unwrap_or("Function"),
        };
        Ok(own.to_owned().into())
    }),
    class!("Add", "a sum."),
    class!("Mul", "a product."),
    class!("Pow", "a power, other than of `E`."),
    class!("Function", "the call of a function."),
    class!("Atom", "a symbol, a number or a constant."),
    class!("Symbol", "a symbol.").also(&["is_symbol"]),
    class!("Number", "a rational number or a float."),
    class!("Rational", "a rational number."),
    class!("Integer", "a whole number."),
    class!("Float", "a float."),
    Operation::new("is_Matrix", &["x"], "Whether it is a matrix.", |args| {
        Ok(matches!(args.value("x")?, Value::Matrix(_)).into())
    })
    .property(),
];

/// The classes that are not also the names of functions or constructors.
const FAMILIES: [&str; 4] = ["Atom", "Symbol", "Number", "Function"];

/// A node's own class, and the wider ones that it belongs to.
fn classes(expr: &Expr) -> Vec<&str> {
    match expr.kind() {
        Kind::Number(n) if n.is_float() => vec!["Float", "Number", "Atom"],
        Kind::Number(n) if n.as_integer().is_some() => {
            vec!["Integer", "Rational", "Number", "Atom"]
        }
        Kind::Number(_) => vec!["Rational", "Number", "Atom"],
        _ if expr.infinity_sign().is_some() || expr.is_nan() => vec!["Number", "Atom"],
        Kind::Constant(_) => vec!["Atom"],
        Kind::Symbol(_) => vec!["Symbol", "Atom"],
        Kind::Sum(_) => vec!["Add"],
        Kind::Product(_) => vec!["Mul"],
        Kind::Power(..) if expr.as_exp().is_some() => vec!["exp", "Function"],
        Kind::Power(..) => vec!["Pow"],
        Kind::Call(function, _) => vec![function.name(), "Function"],
        Kind::Form(Form::Undefined(_), _) => vec!["Function"],
        Kind::Form(Form::Piecewise, _) => vec!["Piecewise", "Function"],
        Kind::Form(form, _) => Vec::from_iter(class_of_form(form)),
    }
}

fn class_of_form(form: &Form) -> Option<&'static str> {
    use caracas_expr::Relation::*;
    Some(match form {
        Form::Indexed => "Indexed",
        Form::Relation(Equal) => "Eq",
        Form::Relation(Unequal) => "Ne",
        Form::Relation(Less) => "Lt",
        Form::Relation(LessEqual) => "Le",
        Form::Relation(Greater) => "Gt",
        Form::Relation(GreaterEqual) => "Ge",
        Form::And => "And",
        Form::Or => "Or",
        Form::Not => "Not",
        Form::Derivative => "Derivative",
        Form::Subs => "Subs",
        Form::Integral => "Integral",
        Form::Summation => "Sum",
        Form::IndexedProduct => "Product",
        Form::Limit(_) => "Limit",
        Form::Order => "O",
        Form::RootOf(_) => "CRootOf",
        Form::Undefined(_) | Form::Piecewise | Form::Distribution(_) | Form::OnSupport => {
            return None;
        }
    })
}

fn is_a(expr: &Expr, class: &str) -> bool {
    classes(expr).contains(&class)
}

fn atoms(args: &Arguments) -> Result<Answer> {
    let mut wanted = Vec::new();
    for given in args.rest() {
        let is_class = |name: &String| function_names().chain(FAMILIES).any(|class| class == name);
        let class = given.text().ok().filter(is_class);
        wanted.push(class.ok_or_else(|| given.must_be("classes, such as \"Symbol\" or \"sin\""))?);
    }
    if wanted.is_empty() {
        wanted.push("Atom".into());
    }
    let (mut pending, mut seen) = (args.expressions("x")?, FxHashSet::default());
    while let Some(expr) = pending.pop() {
        spend(100);
        if seen.insert(expr.clone()) && !is_a(&expr, "Atom") {
            pending.extend(operands(&expr).iter().flat_map(Value::entries).cloned());
        }
    }
    let found = seen.into_iter().filter(|expr| wanted.iter().any(|class| is_a(expr, class)));
    Ok(Answer::list(DisplayOrder::default().sorted(found)))
}

/// Counts in floats, since shared nodes can make a tree too large for integers.
#[derive(Default)]
struct Counter {
    known: FxHashMap<Expr, f64>,
}

impl Counter {
    fn count(&mut self, expr: &Expr) -> f64 {
        if let Some(&count) = self.known.get(expr) {
            return count;
        }
        spend(100);
        let count = descend(|| self.measure(expr));
        self.known.insert(expr.clone(), count);
        count
    }

    fn total<'a>(&mut self, parts: impl IntoIterator<Item = &'a Expr>) -> f64 {
        parts.into_iter().map(|part| self.count(part)).sum()
    }

    /// The operations within the parts, and one between each two.
    fn chain(&mut self, parts: &[Expr]) -> f64 {
        self.total(parts) + parts.len().saturating_sub(1) as f64
    }

    fn measure(&mut self, expr: &Expr) -> f64 {
        let is_negative = |term: &Expr| term.coefficient().is_negative();
        let unsigned = |term: &Expr| if is_negative(term) { negated(term) } else { term.clone() };
        match expr.kind() {
            Kind::Constant(constant) => f64::from(*constant == Constant::E),
            Kind::Number(number) if number.is_float() => 0.0,
            Kind::Number(number) => {
                f64::from(number.is_negative()) + f64::from(number.as_integer().is_none())
            }
            _ if is_a(expr, "Atom") => 0.0,
            Kind::Sum(_) => {
                let terms = expr.terms();
                let sign = f64::from(terms.iter().all(is_negative));
                sign + self.chain(&terms.iter().map(unsigned).collect::<Vec<_>>())
            }
            Kind::Product(_) if is_negative(expr) => 1.0 + self.count(&negated(expr)),
            Kind::Product(_) => match caracas_algebra::split_quotient(expr) {
                (_, below) if below.is_one() => self.chain(&expr.factors()),
                (above, below) => 1.0 + self.chain(&above.factors()) + self.chain(&below.factors()),
            },
            Kind::Power(_, exponent) if expr.as_exp().is_some() => 1.0 + self.count(exponent),
            Kind::Power(base, exponent) if exponent.to_i64() == Some(-1) => 1.0 + self.count(base),
            _ => 1.0 + self.total(expr.children()),
        }
    }
}

fn negated(term: &Expr) -> Expr {
    term.scaled_outside(&-Number::ONE)
}
