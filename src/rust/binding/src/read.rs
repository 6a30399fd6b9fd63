//! R objects as the engine's [`Input`].

use std::ffi::CStr;
use std::rc::Rc;

use caracas_expr::Value;
use caracas_notation::stored_length;
use caracas_operations::{Atom, Code, Error, ErrorKind, Input, Named, Quoted, Vector, number};
use caracas_runtime::limits::Limit;
use caracas_runtime::stack::descend;
use extendr_ffi::{self as r, SEXP, SEXPTYPE};

use crate::handle;
use crate::held::Held;
use crate::object::{Elements, Object};
use crate::scattered::gathered;

/// The elements of a list that lies inside `nesting` others, with their names.
pub fn items(list: Object, nesting: usize) -> Result<Vec<Named<Input>>, Error> {
    if nesting >= Value::MAX_NESTING / 2 {
        return Err(Error::new(ErrorKind::Limit, "The lists are nested too deeply."));
    }
    let Elements::List(items) = list.elements() else { return Ok(Vec::new()) };
    let mut names = list.names().into_iter();
    items.iter().map(|&item| Ok((names.next().flatten(), input(item, nesting + 1)?))).collect()
}

fn input(object: Object, nesting: usize) -> Result<Input, Error> {
    if let Some(held) = handle::unwrap(object) {
        let value = held.value();
        if let Value::Matrix(matrix) = &*value {
            Limit::Size.require((matrix.rows() * matrix.columns()) as u64);
        }
        return Ok(Input::Value(value));
    }
    Ok(match object.kind() {
        SEXPTYPE::NILSXP => Input::Null,
        SEXPTYPE::RAWSXP if has_several_values(object) => vector(object),
        SEXPTYPE::RAWSXP => Input::Value(handle::decode(object)?),
        SEXPTYPE::VECSXP if object.inherits(c"caracas_symbol") && object.len() == 1 => {
            items(object, nesting)?.remove(0).1
        }
        SEXPTYPE::VECSXP => Input::List(items(object, nesting)?),
        SEXPTYPE::LANGSXP | SEXPTYPE::SYMSXP => Input::Code(code(object, 0)?),
        SEXPTYPE::CLOSXP | SEXPTYPE::BUILTINSXP | SEXPTYPE::SPECIALSXP => {
            Input::Other("a function".into())
        }
        _ => vector(object),
    })
}

fn has_several_values(object: Object) -> bool {
    let Elements::Bytes(bytes) = object.elements() else { return false };
    !object.has_class() && stored_length(bytes.iter().copied()).is_some_and(|n| n < bytes.len())
}

fn vector(object: Object) -> Input {
    let shape = match object.extents()[..] {
        [] | [_] => None,
        [rows, columns] => Some((rows, columns)),
        ref more => return Input::Other(format!("an array with {} dimensions", more.len())),
    };
    match atoms(object) {
        Some(atoms) => gathered(Vector { atoms, shape, names: object.names() }),
        None => Input::Other(format!("an object of type {}", object.kind_name())),
    }
}

fn atoms(object: Object) -> Option<Vec<Atom>> {
    fn each<T: Copy>(items: &[T], atom: impl Fn(T) -> Option<Atom>) -> Vec<Atom> {
        items.iter().map(|&item| atom(item).unwrap_or(Atom::Missing)).collect()
    }
    Limit::Size.require(object.len() as u64);
    Some(match object.elements() {
        Elements::Logicals(flags) => each(flags, |flag| Some(Atom::Logical(whole(flag)? != 0))),
        Elements::Integers(wholes) => each(wholes, |n| Some(Atom::Real(whole(n)?.into()))),
        Elements::Reals(reals) => each(reals, |x| real(x).map(Atom::Real)),
        Elements::Complexes(all) => each(all, |z| Some(Atom::Complex(real(z.r)?, z.i))),
        Elements::Bytes(bytes) => each(bytes, |byte| Some(Atom::Real(byte.into()))),
        Elements::Strings(_) => object
            .strings()
            .into_iter()
            .map(|text| text.map_or(Atom::Missing, Atom::Text))
            .collect(),
        _ => return None,
    })
}

/// An integer or a logical, unless it is `NA`.
fn whole(n: i32) -> Option<i32> {
    (n != i32::MIN).then_some(n)
}

/// A double, unless it is `NA`, which `NaN` is not.
fn real(x: f64) -> Option<f64> {
    // SAFETY: this only looks at the bits.
    (!x.is_nan() || unsafe { r::R_IsNA(x) } == 0).then_some(x)
}

/// A call that lies inside `depth` others.
fn code(object: Object, depth: u64) -> Result<Quoted, Error> {
    Limit::Depth.require(depth);
    let part = |(tag, part)| Ok((tag, descend(|| code(part, depth + 1))?));
    let mut parts = object.parts().map(part);
    Ok(match (parts.next(), object.as_name()) {
        (Some(function), _) => Code::apply(function?.1, parts.collect::<Result<_, Error>>()?),
        (_, Some(name)) => Code::Name(name),
        _ => Code::Constant(Box::new(input(object, 1)?)),
    })
}

/// The first string of a character vector, without copying.
///
/// # Safety
/// `object` must be a plain character vector that is not empty and outlives the result.
pub unsafe fn first_string<'a>(object: SEXP) -> &'a str {
    unsafe { CStr::from_ptr(r::R_CHAR(r::STRING_ELT(object, 0))).to_str().unwrap_or_default() }
}

/// A symbol or a plain number.
pub fn operand(object: Object) -> Option<Rc<Held>> {
    if object.kind() == SEXPTYPE::VECSXP {
        return handle::unwrap(object);
    }
    if object.has_class() || object.len() != 1 || !object.extents().is_empty() {
        return None;
    }
    let number = match object.elements() {
        Elements::Reals(&[x]) => number(real(x)?),
        Elements::Integers(&[n]) => i64::from(whole(n)?).into(),
        _ => return None,
    };
    Some(Rc::new(number.into()))
}
