//! R's syntax trees, which `as_sym()` reads and `as_expr()` writes.

use caracas_runtime::stack::descend;

use crate::atom::Atom;

/// An item with the name that it may have.
pub type Named<T> = (Option<String>, T);

/// A piece of R code, whose constants are of the type `T`.
#[derive(Clone, Debug)]
pub enum Code<T = Atom> {
    /// A variable or function. The empty name is an argument that was left blank.
    Name(String),
    /// A literal, or an object that was spliced in.
    Constant(Box<T>),
    /// A call; operators and braces are calls too.
    Call(Box<Application<T>>),
    /// `function(parameters) body`. It occurs only in written code.
    Function(Vec<String>, Box<Code<T>>),
}

/// The parts of a call.
#[derive(Clone, Debug)]
pub struct Application<T> {
    /// What is called.
    pub function: Code<T>,
    /// What it is called with.
    pub arguments: Vec<Named<Code<T>>>,
}

impl<T> Code<T> {
    /// The call of any function.
    pub fn apply(function: Self, arguments: Vec<Named<Self>>) -> Self {
        Code::Call(Box::new(Application { function, arguments }))
    }

    /// The call of a function by its name, with unnamed arguments.
    pub fn call(name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Code::apply(
            Code::Name(name.into()),
            arguments.into_iter().map(|code| (None, code)).collect(),
        )
    }

    /// The statements in braces, or the only one.
    pub fn block(mut statements: Vec<Self>) -> Self {
        if statements.len() == 1 { statements.remove(0) } else { Code::call("{", statements) }
    }

    /// The variables, literals and spliced objects inside.
    pub fn leaves(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Code::Call(call) => pending.extend(call.arguments.iter().map(|(_, code)| code)),
                    leaf => return Some(leaf),
                }
            }
        })
    }
}

impl From<Atom> for Code {
    fn from(atom: Atom) -> Code {
        Code::Constant(Box::new(atom))
    }
}

impl<T> Drop for Application<T> {
    fn drop(&mut self) {
        let function = std::mem::replace(&mut self.function, Code::Name(String::new()));
        descend(|| drop((function, std::mem::take(&mut self.arguments))));
    }
}
