//! What a name means within one call of an operation.
//!
//! One name is one symbol. A declaration in any argument holds in all of them. A name in a string
//! is the arguments' symbol of that name, or else the session's, or else a constant or plain.

use std::cell::{OnceCell, RefCell};

use caracas_expr::{Declarations, Expr, Value};
use caracas_notation::calls::{Call, lookalike};
use caracas_notation::{CallHook, Dialect, Scope, names_in};

use crate::distributions::Unfolder;
use crate::input::Contents;
use crate::{Answer, Input, Warning, session};

/// The symbols that the arguments of one call hold, and the warnings that it has given.
pub(crate) struct Context<'a> {
    contents: Contents<'a>,
    /// Found on demand, since indexing a matrix must not visit all its entries.
    declarations: OnceCell<Declarations>,
    dialect: Dialect,
    warnings: RefCell<Vec<Warning>>,
    pub unfolder: Unfolder,
}

impl<'a> Context<'a> {
    pub fn of(inputs: impl Iterator<Item = &'a Input>, dialect: Dialect) -> Context<'a> {
        let mut contents = Contents::default();
        inputs.for_each(|input| input.gather(&mut contents));
        Context {
            contents,
            declarations: OnceCell::new(),
            dialect,
            warnings: RefCell::default(),
            unfolder: Unfolder::default(),
        }
    }

    /// The value with its symbols as any argument declares them, and its distributions unfolded.
    pub fn reconciled(&self, value: Value) -> Value {
        let declarations = self.declarations.get_or_init(|| self.find_declarations());
        let declared = if declarations.is_empty() {
            value
        } else {
            value.map(|expr| declarations.apply(expr))
        };
        self.unfolder.read(declared)
    }

    /// A name that is given by itself, as the variable in `solve_sys(f, "μ")` is, sets the spelling.
    fn find_declarations(&self) -> Declarations {
        let Contents { values, texts, names } = &self.contents;
        let in_texts = texts.iter().filter(|text| !text.is_ascii()).flat_map(|text| names_in(text));
        let in_calls = names.iter().filter(|name| !name.is_ascii()).map(|&name| name.to_owned());
        let unread: Vec<Expr> = in_texts.chain(in_calls).map(|name| Expr::symbol(&name)).collect();
        let entries = values.iter().flat_map(|value| value.entries());
        let mut declarations = Declarations::of(entries.chain(&unread));
        if !declarations.is_empty() {
            let symbols = values.iter().filter_map(|value| value.as_scalar()?.as_symbol());
            let lone = symbols.map(|symbol| symbol.name()).chain(texts.iter().copied());
            lone.for_each(|name| declarations.spell(name));
        }
        declarations
    }

    /// Gives a warning, unless this call has given it before.
    pub fn warn(&self, warning: Warning) {
        let mut warnings = self.warnings.borrow_mut();
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// The answer with the warnings so far, if there are any.
    pub fn with_warnings(&self, answer: Answer) -> Answer {
        let warnings = self.warnings.take();
        if warnings.is_empty() { answer } else { Answer::Warned(Box::new(answer), warnings) }
    }

    /// Whether an argument holds a symbol of this name.
    pub fn mentions(&self, name: &str) -> bool {
        let symbol = Expr::symbol(name);
        let mut entries = self.contents.values.iter().flat_map(|value| value.entries());
        entries.any(|expr| expr.mentions(&symbol))
    }

    /// Runs `read` in the scope for strings and calls. Unless `with_assumptions`, the session's
    /// names are plain symbols.
    pub fn reading<T>(&self, with_assumptions: bool, read: impl FnOnce(&Scope) -> T) -> T {
        let calls: CallHook = &caracas_probability::meaning;
        let built_in = Scope { dialect: self.dialect, calls: Some(calls), names: None };
        let names = |name: &str| {
            let plain = Value::from(Expr::symbol(name));
            let meaning = match session::symbol(name) {
                Some(declared) if with_assumptions => declared.into(),
                Some(_) => return Some(plain),
                None => built_in.name(name),
            };
            if meaning != plain && self.mentions(name) {
                return Some(plain);
            }
            session::symbol(name).map(|_| meaning)
        };
        let watched = |call: &Call| {
            let meaning = calls(call);
            if meaning.is_none()
                && let Some(known) = lookalike(call, &built_in)
            {
                let name = &call.name;
                let message =
                    format!("`{name}()` is an unknown function. Did you mean `{known}()`?");
                self.warn(Warning { kind: "name", message });
            }
            meaning
        };
        read(&Scope { names: Some(&names), calls: Some(&watched), ..built_in })
    }
}
