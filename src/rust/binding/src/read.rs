//! R objects as the engine's [`Input`].

use std::ffi::{CStr, c_char, c_int};
use std::rc::Rc;
use std::thread::LocalKey;

use caracas_expr::Value;
use caracas_number::limits::Limit;
use caracas_number::stack::descend;
use caracas_operations::{Atom, Code, Error, ErrorKind, Input, Vector, number};
use extendr_api::prelude::{CanBeNA, Rcplx};
use extendr_api::{AsTypedSlice, Attributes, Conversions, GetSexp, Length, Robj, Rtype, Types};
use extendr_ffi::{self as r, SEXP, SEXPTYPE};

use crate::handle;
use crate::held::Held;

unsafe extern "C" {
    fn Rf_GetOption1(name: SEXP) -> SEXP;
    fn Rf_getCharCE(string: SEXP) -> c_int;
    fn Rf_translateCharUTF8(string: SEXP) -> *const c_char;
}

const CE_LATIN1: c_int = 2;
const CE_BYTES: c_int = 3;

/// The value of the option that a symbol names, if it is set.
pub fn option(name: &'static LocalKey<SEXP>) -> Option<Robj> {
    // SAFETY: this is R's thread, and R keeps an option's value alive.
    unsafe {
        let value = Rf_GetOption1(name.with(|name| *name));
        (value != r::R_NilValue).then(|| Robj::from_sexp(value))
    }
}

/// The elements of a vector of doubles or integers.
pub fn numbers(object: &Robj) -> Option<Vec<f64>> {
    let whole = || object.as_integer_slice().map(|all| all.iter().map(|&n| f64::from(n)).collect());
    object.as_real_vector().or_else(whole)
}

/// The elements of a list that lies inside `nesting` others, with their names.
pub fn items(list: &Robj, nesting: usize) -> Result<Vec<(Option<String>, Input)>, Error> {
    if nesting >= Value::MAX_NESTING / 2 {
        return Err(Error::new(ErrorKind::Limit, "The lists are nested too deeply."));
    }
    let mut names = names(list).into_iter();
    let items = list.as_list().into_iter().flat_map(|list| list.values());
    items.map(|item| Ok((names.next().flatten(), input(&item, nesting + 1)?))).collect()
}

fn input(object: &Robj, nesting: usize) -> Result<Input, Error> {
    // SAFETY: a `Robj` is live.
    if let Some(held) = unsafe { handle::unwrap(object.get()) } {
        let value = held.value();
        if let Value::Matrix(matrix) = &*value {
            Limit::Size.require((matrix.rows() * matrix.columns()) as u64);
        }
        return Ok(Input::Value(value));
    }
    Ok(match object.rtype() {
        Rtype::Null => Input::Null,
        Rtype::Raw => Input::Value(handle::decode(object)?),
        Rtype::List if object.inherits("caracas_symbol") && object.len() == 1 => {
            items(object, nesting)?.remove(0).1
        }
        Rtype::List => Input::List(items(object, nesting)?),
        Rtype::Language | Rtype::Symbol => Input::Code(code(object, 0)?),
        Rtype::Function | Rtype::Builtin | Rtype::Special => Input::Other("a function".into()),
        _ => vector(object),
    })
}

fn vector(object: &Robj) -> Input {
    let shape = match object.dim().as_ref().and_then(|dim| dim.as_robj().as_integer_slice()) {
        None | Some([_]) => None,
        Some(&[rows, columns]) => Some((rows as usize, columns as usize)),
        Some(dim) => return Input::Other(format!("an array with {} dimensions", dim.len())),
    };
    match atoms(object) {
        Some(atoms) => Input::Vector(Vector { atoms, shape, names: names(object) }),
        None => Input::Other(format!("an object of type {:?}", object.rtype()).to_lowercase()),
    }
}

fn atoms(object: &Robj) -> Option<Vec<Atom>> {
    fn each<T: CanBeNA>(items: &[T], atom: impl Fn(&T) -> Atom) -> Vec<Atom> {
        items.iter().map(|item| if item.is_na() { Atom::Missing } else { atom(item) }).collect()
    }
    Limit::Size.require(object.len() as u64);
    Some(match object.rtype() {
        Rtype::Logicals => each(object.as_logical_slice()?, |flag| Atom::Logical(flag.is_true())),
        Rtype::Integers => each(object.as_integer_slice()?, |&whole| Atom::Real(whole.into())),
        Rtype::Doubles => each(object.as_real_slice()?, |&real| Atom::Real(real)),
        Rtype::Complexes => {
            each(object.as_typed_slice()?, |z: &Rcplx| Atom::Complex(z.re().0, z.im().0))
        }
        Rtype::Strings => {
            strings(object).into_iter().map(|text| text.map_or(Atom::Missing, Atom::Text)).collect()
        }
        _ => return None,
    })
}

/// A call that lies inside `depth` others.
fn code(object: &Robj, depth: u64) -> Result<Code, Error> {
    Limit::Depth.require(depth);
    // SAFETY: each accessor meets the type that it is for, and the call keeps its parts alive.
    unsafe {
        match object.rtype() {
            Rtype::Symbol => Ok(Code::Name(text(r::PRINTNAME(object.get())))),
            Rtype::Language => {
                let part = |cell| descend(|| code(&Robj::from_sexp(r::CAR(cell)), depth + 1));
                let mut arguments = Vec::new();
                let mut cell = r::CDR(object.get());
                while cell != r::R_NilValue {
                    let tag = Some(r::TAG(cell)).filter(|&tag| tag != r::R_NilValue);
                    arguments.push((tag.map(|tag| text(r::PRINTNAME(tag))), part(cell)?));
                    cell = r::CDR(cell);
                }
                Ok(Code::apply(part(object.get())?, arguments))
            }
            _ => Ok(Code::Constant(Box::new(input(object, 1)?))),
        }
    }
}

fn names(object: &Robj) -> Vec<Option<String>> {
    let names = object.get_attrib(extendr_api::symbol::names_symbol()).map(|names| strings(&names));
    names.into_iter().flatten().map(|name| name.filter(|name| !name.is_empty())).collect()
}

/// The elements of a character vector, with `None` for `NA`.
pub fn strings(object: &Robj) -> Vec<Option<String>> {
    let count = if object.rtype() == Rtype::Strings { object.len() } else { 0 };
    // SAFETY: the indices lie within a character vector.
    let element = |index| unsafe {
        let string = r::STRING_ELT(object.get(), index as r::R_xlen_t);
        (string != r::R_NaString).then(|| text(string))
    };
    (0..count).map(element).collect()
}

/// One of R's strings. Unmarked UTF-8 is taken as such, so that the C locale reads it too.
unsafe fn text(string: SEXP) -> String {
    // SAFETY: R's strings end in a zero, and all but `CE_BYTES` can be translated.
    unsafe {
        let (own, encoding) = (CStr::from_ptr(r::R_CHAR(string)), Rf_getCharCE(string));
        let is_final = encoding == CE_BYTES || (encoding != CE_LATIN1 && own.to_str().is_ok());
        let text = if is_final { own } else { CStr::from_ptr(Rf_translateCharUTF8(string)) };
        text.to_string_lossy().into_owned()
    }
}

/// The first string of a character vector, without copying.
///
/// # Safety
/// `object` must be a character vector that is not empty and outlives the result.
pub unsafe fn first_string<'a>(object: SEXP) -> &'a str {
    unsafe { CStr::from_ptr(r::R_CHAR(r::STRING_ELT(object, 0))).to_str().unwrap_or_default() }
}

/// A symbol or a plain number. It bypasses `Robj`, whose bookkeeping costs more than `x + y`.
///
/// # Safety
/// `object` must be a live R object.
pub unsafe fn operand(object: SEXP) -> Option<Rc<Held>> {
    unsafe {
        let is_plain = || {
            r::Rf_xlength(object) == 1
                && r::Rf_isObject(object) == r::Rboolean::FALSE
                && r::Rf_isArray(object) == r::Rboolean::FALSE
        };
        let number = match r::TYPEOF(object) {
            SEXPTYPE::VECSXP => return handle::unwrap(object),
            SEXPTYPE::REALSXP if is_plain() => {
                Some(r::REAL_ELT(object, 0)).filter(|real| !real.is_na()).map(number)
            }
            SEXPTYPE::INTSXP if is_plain() => {
                Some(r::INTEGER_ELT(object, 0)).filter(|n| !n.is_na()).map(|n| i64::from(n).into())
            }
            _ => None,
        };
        number.map(|number| Rc::new(number.into()))
    }
}
