//! R calls as a graph in which equal calls are one node, and its layout as statements.

use caracas_runtime::budget::spend;
use rustc_hash::FxHashMap;

use crate::{Atom, Code};

/// A node of a [`Graph`]. Its operands were added before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(usize);

impl Node {
    /// A number that no other node of its graph has.
    pub(crate) fn id(self) -> usize {
        self.0
    }
}

/// How a graph is written out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// As one formula, as far as R can evaluate that.
    Formula,
    /// With each shared call computed once.
    Shared,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Item {
    Name(String),
    Number(u64),
    /// A place in [`Graph::finished`].
    Finished(usize),
    Call(Node, Vec<(Option<String>, Node)>),
}

#[derive(Default)]
pub(crate) struct Graph {
    items: Vec<Item>,
    nodes: FxHashMap<Item, Node>,
    finished: Vec<Code>,
    /// For each item, whether it was first needed where its value may go unused.
    tentative: Vec<bool>,
    /// Whether the items being added are tentative.
    pub is_tentative: bool,
}

/// A call that has been written, and is yet to be used.
#[derive(Clone)]
struct Written {
    code: Code,
    depth: usize,
    precedence: u8,
}

const TIGHTEST: u8 = u8::MAX;
const POWER: u8 = 9;

/// How tightly an operator binds in R.
fn precedence(name: &str, operands: usize) -> u8 {
    match (name, operands) {
        ("|", 2) => 1,
        ("&", 2) => 2,
        ("!", 1) => 3,
        ("==" | "!=" | "<" | "<=" | ">" | ">=", 2) => 4,
        ("+" | "-", 2) => 5,
        ("*" | "/", 2) => 6,
        ("%%", 2) => 7,
        ("-", 1) => 8,
        ("^", 2) => POWER,
        _ => TIGHTEST,
    }
}

impl Graph {
    fn add(&mut self, item: Item) -> Node {
        spend(20);
        *self.nodes.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.tentative.push(self.is_tentative);
            Node(self.items.len() - 1)
        })
    }

    pub fn name(&mut self, name: &str) -> Node {
        self.add(Item::Name(name.into()))
    }

    /// A number as R parses it: a negative one is a call of `-`.
    pub fn number(&mut self, value: f64) -> Node {
        let size = self.add(Item::Number(value.abs().to_bits()));
        if value < 0.0 { self.call("-", [size]) } else { size }
    }

    /// Code that is used as it stands.
    pub fn finished(&mut self, code: impl Into<Code>) -> Node {
        self.finished.push(code.into());
        self.add(Item::Finished(self.finished.len() - 1))
    }

    pub fn apply(&mut self, function: Node, arguments: Vec<(Option<String>, Node)>) -> Node {
        self.add(Item::Call(function, arguments))
    }

    pub fn call(&mut self, name: &str, arguments: impl IntoIterator<Item = Node>) -> Node {
        let function = self.name(name);
        self.apply(function, arguments.into_iter().map(|node| (None, node)).collect())
    }

    /// Assignments to temporaries that start with `prefix`, and last the code for `result`.
    pub fn statements(&self, result: Node, layout: Layout, prefix: &str) -> Vec<Code> {
        // R's evaluator recurses over a call, and its compiler does so with large frames.
        let deepest = if layout == Layout::Formula { 800 } else { 30 };
        let mut uses = self.uses(result);
        let mut written: Vec<Option<Written>> = Vec::new();
        let mut statements = Vec::new();
        for (place, item) in self.items.iter().enumerate().take(result.0 + 1) {
            let own_uses = uses[place];
            let mut operand = |Node(place)| {
                uses[place] -= 1;
                let code =
                    if uses[place] == 0 { written[place].take() } else { written[place].clone() };
                code.expect("an operand is written before its call")
            };
            let code = (own_uses > 0).then(|| self.write(item, &mut operand)).map(|call| {
                let is_shared = layout == Layout::Shared && own_uses > 1 && self.is_costly(item);
                if !is_shared && call.depth < deepest {
                    return call;
                }
                let temporary = Code::Name(format!("{prefix}{}", statements.len() + 1));
                let quiet = |code| Code::call("suppressWarnings", [code]);
                let value = if self.tentative[place] { quiet(call.code) } else { call.code };
                statements.push(Code::call("<-", [temporary.clone(), value]));
                Written { code: temporary, depth: 0, precedence: TIGHTEST }
            });
            written.push(code);
        }
        statements.extend(written.pop().flatten().map(|last| last.code));
        statements
    }

    /// How often each item is an operand on the way to `result`.
    fn uses(&self, result: Node) -> Vec<usize> {
        let mut uses = vec![0; result.0 + 1];
        uses[result.0] = 1;
        for place in (0..=result.0).rev() {
            if let (Item::Call(function, arguments), 1..) = (&self.items[place], uses[place]) {
                arguments
                    .iter()
                    .map(|(_, node)| node)
                    .chain([function])
                    .for_each(|node| uses[node.0] += 1);
            }
        }
        uses
    }

    /// Whether an item is more than a name, a number, or a sign or a package in front of one.
    fn is_costly(&self, item: &Item) -> bool {
        let Item::Call(function, arguments) = item else { return false };
        match (&self.items[function.0], &arguments[..]) {
            (Item::Name(name), _) if name == "::" => false,
            (Item::Name(name), [(_, only)]) if name == "-" => {
                matches!(self.items[only.0], Item::Call(..))
            }
            _ => true,
        }
    }

    fn write(&self, item: &Item, operand: &mut impl FnMut(Node) -> Written) -> Written {
        let leaf = |code| Written { code, depth: 0, precedence: TIGHTEST };
        let (function, arguments) = match item {
            Item::Name(name) => return leaf(Code::Name(name.clone())),
            &Item::Number(bits) => return leaf(Atom::Real(f64::from_bits(bits)).into()),
            &Item::Finished(place) => return leaf(self.finished[place].clone()),
            Item::Call(function, arguments) => (operand(*function).code, arguments),
        };
        let own = if let Code::Name(name) = &function {
            precedence(name, arguments.len())
        } else {
            TIGHTEST
        };
        let mut depth = 0;
        let mut argument = |(place, (name, node)): (usize, &(Option<String>, Node))| {
            let inner = operand(*node);
            spend(20);
            depth = depth.max(inner.depth + 1);
            // `^` groups to the right and the others to the left.
            let may_tie = (place == 0) != (own == POWER);
            let is_loose =
                own != TIGHTEST && (inner.precedence < own || inner.precedence == own && !may_tie);
            (name.clone(), if is_loose { Code::call("(", [inner.code]) } else { inner.code })
        };
        let arguments = arguments.iter().enumerate().map(&mut argument).collect();
        Written { code: Code::apply(function, arguments), depth, precedence: own }
    }
}
