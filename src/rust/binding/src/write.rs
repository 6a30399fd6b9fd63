//! The engine's [`Answer`] as R objects.

use caracas_operations::{Answer, Atom, Code, Error, Input};
use extendr_api::prelude::{Rbool, Rcplx, Symbol};
use extendr_api::{Attributes, GetSexp, List, Robj};
use extendr_ffi as r;

use crate::handle;

/// The R object for an answer. Values become symbols, or handles if `bare`.
pub fn answer(answer: Answer, bare: bool) -> Robj {
    let list = |items: Vec<Answer>| {
        Robj::from(List::from_values(items.into_iter().map(|item| self::answer(item, bare))))
    };
    match answer {
        Answer::Null => ().into(),
        // SAFETY: the new object is live, and `from_sexp` protects it.
        Answer::Value(value) => unsafe { Robj::from_sexp(handle::wrap(value, bare)) },
        Answer::Logicals(flags) => flags.into_iter().map(Rbool::from).collect::<Vec<_>>().into(),
        Answer::Integers(wholes) => integers(&wholes),
        Answer::Reals(reals) => reals.into(),
        Answer::Complexes(pairs) => pairs.into_iter().map(Rcplx::from).collect::<Vec<_>>().into(),
        Answer::Strings(texts) => strings(&texts),
        Answer::List(items) => list(items),
        Answer::Record(fields) => {
            let (names, items): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
            with_attribute(list(items), "names", strings(&names))
        }
        Answer::Shaped(entries, rows, columns) => {
            let dim = integers(&[rows as i64, columns as i64]);
            with_attribute(self::answer(*entries, bare), "dim", dim)
        }
        Answer::Code(tree) => code(&tree),
    }
}

/// What the shim passes to `raise_failure()`.
pub fn failure(error: Error) -> Robj {
    let parts = strings(&[error.kind().name().to_owned(), error.to_string()]);
    with_attribute(parts, "class", "caracas_failure".into())
}

fn with_attribute(mut object: Robj, name: &str, value: Robj) -> Robj {
    // The answers' constructors see to it that names and shapes fit.
    let _ = object.set_attrib(name, value);
    object
}

fn integers(wholes: &[i64]) -> Robj {
    let small = |&whole: &i64| i32::try_from(whole).ok().filter(|&whole| whole != i32::MIN);
    match wholes.iter().map(small).collect::<Option<Vec<_>>>() {
        Some(small) => small.into(),
        None => wholes.iter().map(|&whole| whole as f64).collect::<Vec<_>>().into(),
    }
}

/// R raises an error at a zero byte in a string.
fn strings(texts: &[String]) -> Robj {
    texts.iter().map(|text| text.replace('\0', "\\0")).collect::<Vec<_>>().into()
}

/// Generated code is shallow, so this recursion needs no guard.
fn code(tree: &Code) -> Robj {
    match tree {
        Code::Name(name) => Symbol::from_string(name).into(),
        Code::Constant(constant) => match &**constant {
            Input::Vector(vector) => vector.atoms.first().map_or_else(|| ().into(), atom),
            _ => ().into(),
        },
        Code::Call(call) => {
            let arguments =
                call.arguments.iter().map(|(name, value)| (name.as_deref(), code(value)));
            language(&code(&call.function), arguments.collect())
        }
        Code::Function(parameters, body) => {
            let blank = |name| (Some(name), Robj::from(extendr_api::symbol::missing_arg()));
            let parameters = pairlist(parameters.iter().map(String::as_str).map(blank).collect());
            // Tools that walk code expect the place of the source reference, as the parser makes it.
            language(
                &Symbol::from_string("function").into(),
                vec![(None, parameters), (None, code(body)), (None, ().into())],
            )
        }
    }
}

fn language(function: &Robj, arguments: Vec<(Option<&str>, Robj)>) -> Robj {
    let arguments = pairlist(arguments);
    // SAFETY: both parts are protected by their `Robj`.
    unsafe { Robj::from_sexp(r::Rf_lcons(function.get(), arguments.get())) }
}

fn pairlist(items: Vec<(Option<&str>, Robj)>) -> Robj {
    // SAFETY: each cell is protected by its `Robj` while the next is made.
    items.into_iter().rev().fold(Robj::from(()), |rest, (name, value)| unsafe {
        let cell = Robj::from_sexp(r::Rf_cons(value.get(), rest.get()));
        if let Some(name) = name {
            r::SET_TAG(cell.get(), Symbol::from_string(name).get());
        }
        cell
    })
}

fn atom(atom: &Atom) -> Robj {
    match atom {
        Atom::Missing => Rbool::na_value().into(),
        Atom::Logical(flag) => (*flag).into(),
        Atom::Real(real) => (*real).into(),
        Atom::Complex(real, imaginary) => Rcplx::from((*real, *imaginary)).into(),
        Atom::Text(text) => strings(std::slice::from_ref(text)),
    }
}
