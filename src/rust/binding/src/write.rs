//! The engine's [`Answer`] as R objects.
//!
//! R may run out of memory at any step, and then jumps out of all the private functions here. So
//! they only borrow. Each returns a new object that is not protected.

use std::ffi::c_int;
use std::rc::Rc;

use caracas_operations::{Answer, Atom, Code, Error};
use extendr_ffi::{self as r, SEXP, SEXPTYPE, cetype_t};

use crate::{handle, jump};

unsafe extern "C" {
    fn Rf_ScalarReal(real: f64) -> SEXP;
}

/// The R object for an answer. Values become symbols, or handles if `bare`.
pub fn answer(answer: &Answer, bare: bool) -> SEXP {
    // SAFETY: this is R's thread.
    built(|| unsafe { object(answer, bare) })
}

/// The argument of `raise_failure()`.
pub fn failure(error: Error) -> SEXP {
    let parts = [&error.kind().name(), &error.to_string()];
    // SAFETY: this is R's thread.
    built(|| unsafe { strings(&parts, |part| part) })
}

/// A raw vector.
pub fn bytes(bytes: &[u8]) -> SEXP {
    // SAFETY: this is R's thread, and the accessor fits the type.
    built(|| unsafe { vector(SEXPTYPE::RAWSXP, r::RAW, bytes, |&byte| byte) })
}

pub fn null() -> SEXP {
    // SAFETY: R sets this constant before it loads packages.
    unsafe { r::R_NilValue }
}

/// After a jump nobody looks at the result.
fn built(build: impl FnOnce() -> SEXP + Copy) -> SEXP {
    jump::held(build).unwrap_or_else(null)
}

unsafe fn object(answer: &Answer, bare: bool) -> SEXP {
    unsafe {
        match answer {
            Answer::Null => r::R_NilValue,
            Answer::Value(value) => handle::wrap(Rc::new(value.clone()).into(), bare),
            Answer::Logicals(flags) => logicals(flags),
            Answer::Integers(values) => integers(values),
            Answer::Reals(reals) => vector(SEXPTYPE::REALSXP, r::REAL, reals, |&real| real),
            Answer::Complexes(pairs) => complexes(pairs),
            Answer::Strings(texts) => strings(texts, |text| text),
            Answer::List(items) => list(items, |item| object(item, bare)),
            Answer::Record(fields) => {
                let items = list(fields, |(_, item)| object(item, bare));
                with_attribute(items, r::R_NamesSymbol, || strings(fields, |(name, _)| name))
            }
            &Answer::Shaped(ref entries, rows, columns) => {
                let extents = || integers(&[rows as i64, columns as i64]);
                with_attribute(object(entries, bare), r::R_DimSymbol, extents)
            }
            Answer::Warned(answer, warnings) => {
                let parts: [&dyn Fn() -> SEXP; 3] = [
                    &|| object(answer, bare),
                    &|| strings(warnings, |warning| warning.kind),
                    &|| strings(warnings, |warning| &warning.message),
                ];
                list(&parts, |part| part())
            }
            Answer::Code(tree) => code(tree),
        }
    }
}

/// The result of `build`, during which `object` is protected.
pub unsafe fn keeping(object: SEXP, build: impl FnOnce(SEXP) -> SEXP) -> SEXP {
    unsafe {
        let result = build(r::Rf_protect(object));
        r::Rf_unprotect(1);
        result
    }
}

/// The answers' constructors see to it that names and shapes fit.
unsafe fn with_attribute(object: SEXP, name: SEXP, value: impl FnOnce() -> SEXP) -> SEXP {
    unsafe {
        keeping(object, |object| keeping(value(), |value| r::Rf_setAttrib(object, name, value)));
    }
    object
}

/// An atomic vector of the type whose elements `start` points to.
unsafe fn vector<T, Element>(
    kind: SEXPTYPE,
    start: unsafe extern "C" fn(SEXP) -> *mut Element,
    items: &[T],
    element: impl Fn(&T) -> Element,
) -> SEXP {
    unsafe {
        let vector = r::Rf_allocVector(kind, items.len() as r::R_xlen_t);
        let start = start(vector);
        items.iter().enumerate().for_each(|(place, item)| start.add(place).write(element(item)));
        vector
    }
}

unsafe fn logicals(flags: &[Option<bool>]) -> SEXP {
    unsafe { vector(SEXPTYPE::LGLSXP, r::LOGICAL, flags, |flag| flag.map_or(i32::MIN, i32::from)) }
}

unsafe fn integers(values: &[i64]) -> SEXP {
    unsafe {
        if values.iter().all(|n| n.unsigned_abs() <= i32::MAX as u64) {
            vector(SEXPTYPE::INTSXP, r::INTEGER, values, |&n| n as i32)
        } else {
            vector(SEXPTYPE::REALSXP, r::REAL, values, |&n| n as f64)
        }
    }
}

unsafe fn complexes(pairs: &[(f64, f64)]) -> SEXP {
    unsafe { vector(SEXPTYPE::CPLXSXP, r::COMPLEX, pairs, |&(r, i)| r::Rcomplex { r, i }) }
}

unsafe fn list<T>(items: &[T], element: impl Fn(&T) -> SEXP) -> SEXP {
    unsafe {
        keeping(r::Rf_allocVector(SEXPTYPE::VECSXP, items.len() as r::R_xlen_t), |list| {
            for (place, item) in (0..).zip(items) {
                r::SET_VECTOR_ELT(list, place, element(item));
            }
            list
        })
    }
}

unsafe fn strings<T>(items: &[T], text: impl Fn(&T) -> &str) -> SEXP {
    unsafe {
        keeping(r::Rf_allocVector(SEXPTYPE::STRSXP, items.len() as r::R_xlen_t), |strings| {
            for (place, item) in (0..).zip(items) {
                r::SET_STRING_ELT(strings, place, string(text(item), cetype_t::CE_UTF8));
            }
            strings
        })
    }
}

unsafe fn string(text: &str, encoding: cetype_t) -> SEXP {
    let Ok(length) = c_int::try_from(text.len()) else {
        unsafe { r::Rf_error(c"The text is longer than a string of R can be.".as_ptr()) }
    };
    unsafe { r::Rf_mkCharLenCE(text.as_ptr().cast(), length, encoding) }
}

/// Generated code is shallow, so this recursion needs no guard.
unsafe fn code(tree: &Code) -> SEXP {
    unsafe {
        match tree {
            Code::Name(name) => symbol(name),
            Code::Constant(constant) => atom(constant),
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
    unsafe { keeping(string(name, cetype_t::CE_NATIVE), |name| r::Rf_install(r::R_CHAR(name))) }
}

/// The cell that `join` makes of `first()` and `rest`.
unsafe fn prepend(
    join: unsafe extern "C" fn(SEXP, SEXP) -> SEXP,
    first: impl FnOnce() -> SEXP,
    rest: SEXP,
) -> SEXP {
    unsafe { keeping(rest, |rest| join(first(), rest)) }
}

unsafe fn pairlist<'a, T>(
    items: impl DoubleEndedIterator<Item = (Option<&'a str>, T)>,
    value: impl Fn(T) -> SEXP,
) -> SEXP {
    unsafe {
        items.rev().fold(r::R_NilValue, |rest, (name, item)| {
            keeping(prepend(r::Rf_cons, || value(item), rest), |cell| {
                if let Some(name) = name {
                    r::SET_TAG(cell, symbol(name));
                }
                cell
            })
        })
    }
}

unsafe fn atom(atom: &Atom) -> SEXP {
    unsafe {
        match *atom {
            Atom::Missing => logicals(&[None]),
            Atom::Logical(flag) => logicals(&[Some(flag)]),
            Atom::Real(real) => Rf_ScalarReal(real),
            Atom::Complex(real, imaginary) => complexes(&[(real, imaginary)]),
            Atom::Text(ref text) => strings(&[text], |text| text),
        }
    }
}
