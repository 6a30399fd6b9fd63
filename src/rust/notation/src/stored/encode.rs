//! Writes a value as bytes.
//!
//! Nodes are numbered level by level from the leaves, and within a level in the order of their
//! own bytes, as in the Aho-Hopcroft-Ullman test for isomorphic trees. So the bytes depend on the
//! value alone, and not on hashes, addresses or the order in which it was built.

use caracas_arith::{Integer, Number};
use caracas_expr::{Expr, Form, Kind, Value};
use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use super::{CONSTANTS, DISTRIBUTION, FORMS, MAGIC, VERSION, tag};
use crate::has_unordered_children;

/// The bytes that [`super::decode`] turns back into `value`. Equal values give equal bytes.
pub fn encode(value: &Value) -> Vec<u8> {
    let mut levels = Levels::default();
    for entry in value.entries() {
        levels.place(entry);
    }
    let mut numbers = FxHashMap::default();
    let mut out = Bytes([&MAGIC[..], &[VERSION]].concat());
    out.count(levels.heights.len());
    for level in levels.nodes {
        let mut records: Vec<_> =
            level.into_iter().map(|node| (record(node, &numbers), node)).collect();
        records.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        for (bytes, node) in records {
            out.0.extend(bytes);
            numbers.insert(node, numbers.len());
        }
    }
    out.value(value, &numbers);
    let checksum = crc32fast::hash(&out.0);
    out.0.extend(checksum.to_le_bytes());
    out.0
}

type Numbers<'a> = FxHashMap<&'a Expr, usize>;

/// The distinct nodes, by their distance from the farthest leaf.
#[derive(Default)]
struct Levels<'a> {
    heights: Numbers<'a>,
    nodes: Vec<Vec<&'a Expr>>,
}

impl<'a> Levels<'a> {
    fn place(&mut self, node: &'a Expr) -> usize {
        spend(5);
        if let Some(&height) = self.heights.get(node) {
            return height;
        }
        let height =
            descend(|| node.children().map(|child| self.place(child) + 1).max()).unwrap_or(0);
        if height == self.nodes.len() {
            self.nodes.push(Vec::new());
        }
        self.nodes[height].push(node);
        self.heights.insert(node, height);
        height
    }
}

fn record(node: &Expr, numbers: &Numbers) -> Vec<u8> {
    spend(20);
    let mut out = Bytes(Vec::new());
    match node.kind() {
        Kind::Number(number) => out.number(number),
        Kind::Constant(constant) => out.named(tag::CONSTANT, name_in(&CONSTANTS, constant)),
        Kind::Symbol(symbol) => {
            out.named(tag::SYMBOL, symbol.name());
            out.count(symbol.domain().bits().into());
        }
        Kind::Sum(sum) => {
            out.0.push(tag::SUM);
            out.number(&sum.constant);
            let mut terms: Vec<_> = sum.terms.iter().map(|(term, c)| (numbers[term], c)).collect();
            terms.sort_unstable_by_key(|term| term.0);
            out.count(terms.len());
            for (term, coefficient) in terms {
                out.count(term);
                out.number(coefficient);
            }
            return out.0;
        }
        Kind::Product(product) => {
            out.0.push(tag::PRODUCT);
            out.number(&product.coefficient);
        }
        Kind::Power(..) => out.0.push(tag::POWER),
        Kind::Call(function, _) => out.named(tag::CALL, function.name()),
        Kind::Form(Form::Undefined(name), _) => out.named(tag::UNDEFINED, name),
        Kind::Form(Form::RootOf(index), _) => {
            out.0.push(tag::ROOT);
            out.count(*index as usize);
        }
        Kind::Form(Form::Distribution(head), _) => {
            out.named(tag::FORM, &format!("{DISTRIBUTION}{head}"))
        }
        Kind::Form(form, _) => out.named(tag::FORM, name_in(&FORMS, form)),
    }
    if !matches!(node.kind(), Kind::Number(_) | Kind::Constant(_) | Kind::Symbol(_)) {
        let mut children: Vec<usize> = node.children().map(|child| numbers[child]).collect();
        if has_unordered_children(node) {
            children.sort_unstable();
        }
        out.count(children.len());
        children.into_iter().for_each(|child| out.count(child));
    }
    out.0
}

fn name_in<T: PartialEq>(table: &[(&'static str, T)], wanted: &T) -> &'static str {
    table.iter().find(|(_, item)| item == wanted).expect("everything has a stored name").0
}

struct Bytes(Vec<u8>);

impl Bytes {
    /// Unsigned LEB128.
    fn count(&mut self, mut count: usize) {
        while count >= 0x80 {
            self.0.push(count as u8 | 0x80);
            count >>= 7;
        }
        self.0.push(count as u8);
    }

    fn named(&mut self, tag: u8, name: &str) {
        self.0.push(tag);
        self.count(name.len());
        self.0.extend(name.as_bytes());
    }

    fn integer(&mut self, value: &Integer) {
        let length = value.bits().div_ceil(8) as usize;
        self.count(2 * length + usize::from(value.is_negative()));
        self.0.extend(value.words().into_iter().flat_map(u64::to_le_bytes).take(length));
    }

    fn number(&mut self, number: &Number) {
        match number {
            Number::Exact(value) if value.is_integer() => {
                self.0.push(tag::INTEGER);
                self.integer(value.numerator());
            }
            Number::Exact(value) => {
                self.0.push(tag::FRACTION);
                self.integer(value.numerator());
                self.integer(value.denominator());
            }
            Number::Float(value) => {
                self.0.push(tag::FLOAT);
                self.integer(value.mantissa());
                self.integer(&value.exponent().into());
                self.count(value.precision() as usize);
            }
        }
    }

    fn value(&mut self, value: &Value, numbers: &Numbers) {
        match value {
            Value::Scalar(expr) => {
                self.0.push(tag::SCALAR);
                self.count(numbers[expr]);
            }
            Value::Matrix(matrix) => {
                self.0.push(tag::MATRIX);
                self.count(matrix.rows());
                self.count(matrix.columns());
                matrix.entries().iter().for_each(|entry| self.count(numbers[entry]));
            }
            Value::List(items) | Value::Tuple(items) => {
                self.0.push(if matches!(value, Value::List(_)) { tag::LIST } else { tag::TUPLE });
                self.count(items.len());
                items.iter().for_each(|item| self.value(item, numbers));
            }
        }
    }
}
