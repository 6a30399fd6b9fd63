//! The engine's [`Answer`] as R objects.

use std::ffi::CString;
use std::rc::Rc;

use caracas_operations::{Answer, Atom, Code, Error, Input};
use extendr_api::prelude::{Rbool, Rcplx};
use extendr_api::{Attributes, GetSexp, List, Robj};
use extendr_ffi::{self as r, SEXP};

use crate::handle;

unsafe extern "C" {
    fn Rf_ScalarReal(real: f64) -> SEXP;
}

/// The R object for an answer. Values become symbols, or handles if `bare`.
pub fn answer(answer: Answer, bare: bool) -> Robj {
    let list = |items: Vec<Answer>| {
        Robj::from(List::from_values(items.into_iter().map(|item| self::answer(item, bare))))
    };
    match answer {
        Answer::Null => ().into(),
        // SAFETY: the new object is live, and `from_sexp` protects it.
        Answer::Value(value) => unsafe {
            Robj::from_sexp(handle::wrap(Rc::new(value).into(), bare))
        },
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
        Answer::Warned(answer, warnings) => {
            let (kinds, messages): (Vec<_>, Vec<_>) =
                warnings.into_iter().map(|warning| (warning.kind.into(), warning.message)).unzip();
            let parts = list(vec![*answer, Answer::Strings(kinds), Answer::Strings(messages)]);
            with_attribute(parts, "class", "caracas_warned".into())
        }
        // SAFETY: this is R's thread, and `from_sexp` protects the new object.
        Answer::Code(tree) => unsafe { Robj::from_sexp(code(&tree)) },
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

/// A new, unprotected object. It bypasses `Robj`, whose bookkeeping costs more than the cells.
/// Generated code is shallow, so this recursion needs no guard.
unsafe fn code(tree: &Code) -> SEXP {
    unsafe {
        match tree {
            Code::Name(name) => symbol(name),
            Code::Constant(constant) => match &**constant {
                Input::Vector(vector) => match vector.atoms.first() {
                    Some(Atom::Real(real)) => Rf_ScalarReal(*real),
                    Some(other) => atom(other).get(),
                    None => r::R_NilValue,
                },
                _ => r::R_NilValue,
            },
            Code::Call(call) => {
                let arguments = call.arguments.iter().map(|(name, value)| (name.as_deref(), value));
                prepend(r::Rf_lcons, || code(&call.function), pairlist(arguments, |v| code(v)))
            }
            Code::Function(parameters, body) => {
                let blanks = parameters.iter().map(|name| (Some(name.as_str()), ()));
                let parameters = || pairlist(blanks, |()| r::R_MissingArg);
                // Tools that walk code expect the place of the source reference, as the parser makes it.
                let parts = r::Rf_cons(r::R_NilValue, r::R_NilValue);
                let parts = prepend(r::Rf_cons, || code(body), parts);
                let parts = prepend(r::Rf_cons, parameters, parts);
                prepend(r::Rf_lcons, || symbol("function"), parts)
            }
        }
    }
}

unsafe fn symbol(name: &str) -> SEXP {
    let name = CString::new(name).expect("names for R are checked");
    unsafe { r::Rf_install(name.as_ptr()) }
}

/// The cell that `join` makes of `first()` and `rest`, which is protected meanwhile.
unsafe fn prepend(
    join: unsafe extern "C" fn(SEXP, SEXP) -> SEXP,
    first: impl FnOnce() -> SEXP,
    rest: SEXP,
) -> SEXP {
    unsafe {
        r::Rf_protect(rest);
        let cell = join(first(), rest);
        r::Rf_unprotect(1);
        cell
    }
}

unsafe fn pairlist<'a, T>(
    items: impl DoubleEndedIterator<Item = (Option<&'a str>, T)>,
    value: impl Fn(T) -> SEXP,
) -> SEXP {
    unsafe {
        items.rev().fold(r::R_NilValue, |rest, (name, item)| {
            let cell = r::Rf_protect(prepend(r::Rf_cons, || value(item), rest));
            if let Some(name) = name {
                r::SET_TAG(cell, symbol(name));
            }
            r::Rf_unprotect(1);
            cell
        })
    }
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
