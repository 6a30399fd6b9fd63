//! A view of R's objects from a guarded computation.
//!
//! Even reading can make R allocate or run code: `1:n` is written out on demand, a string may need
//! translating, and an S4 class is looked up. Each such step goes through [`jump::or_stop`].

use std::ffi::{CStr, c_char};
use std::thread::LocalKey;

use extendr_ffi::{self as r, SEXP, SEXPTYPE, cetype_t};

use crate::jump;

unsafe extern "C" {
    fn Rf_GetOption1(name: SEXP) -> SEXP;
    fn Rf_getCharCE(string: SEXP) -> cetype_t;
    fn Rf_inherits(object: SEXP, class: *const c_char) -> r::Rboolean;
    fn Rf_translateCharUTF8(string: SEXP) -> *const c_char;
    fn Rf_type2char(kind: SEXPTYPE) -> *const c_char;
}

/// An object that R keeps alive until the engine returns, as it does an argument and its parts.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Object(SEXP);

// The conversions that `#[extendr]` applies to arguments.
impl From<&Object> for Object {
    fn from(object: &Object) -> Object {
        *object
    }
}

impl From<&Object> for bool {
    fn from(object: &Object) -> bool {
        !object.is_lazy() && matches!(object.elements(), Elements::Logicals([1]))
    }
}

/// The elements of a vector. A missing logical or integer is `i32::MIN`.
pub enum Elements<'a> {
    Logicals(&'a [i32]),
    Integers(&'a [i32]),
    Reals(&'a [f64]),
    Complexes(&'a [r::Rcomplex]),
    Strings(&'a [Object]),
    Bytes(&'a [u8]),
    List(&'a [Object]),
    /// The object is no vector.
    None,
}

/// The symbol that names an option.
pub fn option_name(name: &CStr) -> SEXP {
    // SAFETY: the name ends in a zero, and R never collects a symbol.
    jump::or_stop(|| unsafe { r::Rf_install(name.as_ptr()) })
}

// SAFETY: throughout, the object is live, and each accessor meets the type that it is for.
impl Object {
    /// The value of an option, if it is set.
    pub fn option(name: &'static LocalKey<SEXP>) -> Option<Object> {
        Object(unsafe { Rf_GetOption1(name.with(|name| *name)) }).unless_null()
    }

    /// # Safety
    /// R must keep the object alive while the view is used.
    pub unsafe fn from_sexp(object: SEXP) -> Object {
        Object(object)
    }

    pub fn get(self) -> SEXP {
        self.0
    }

    pub fn kind(self) -> SEXPTYPE {
        unsafe { r::TYPEOF(self.0) }
    }

    /// What `typeof()` gives.
    pub fn kind_name(self) -> String {
        unsafe { CStr::from_ptr(Rf_type2char(self.kind())) }.to_string_lossy().into_owned()
    }

    fn unless_null(self) -> Option<Object> {
        (self.kind() != SEXPTYPE::NILSXP).then_some(self)
    }

    /// Whether its class of ALTREP, and not R itself, has its length and elements.
    pub fn is_lazy(self) -> bool {
        unsafe { r::ALTREP(self.0) != 0 }
    }

    pub fn has_class(self) -> bool {
        unsafe { r::Rf_isObject(self.0) }.into()
    }

    pub fn inherits(self, class: &CStr) -> bool {
        self.has_class() && jump::or_stop(|| unsafe { Rf_inherits(self.0, class.as_ptr()) }).into()
    }

    fn access<T: Copy>(self, accessor: unsafe extern "C" fn(SEXP) -> T) -> T {
        let call = || unsafe { accessor(self.0) };
        if self.is_lazy() { jump::or_stop(call) } else { call() }
    }

    pub fn len(self) -> usize {
        self.access(r::Rf_xlength) as usize
    }

    pub fn elements(&self) -> Elements<'_> {
        unsafe {
            match self.kind() {
                SEXPTYPE::LGLSXP => Elements::Logicals(self.slice()),
                SEXPTYPE::INTSXP => Elements::Integers(self.slice()),
                SEXPTYPE::REALSXP => Elements::Reals(self.slice()),
                SEXPTYPE::CPLXSXP => Elements::Complexes(self.slice()),
                SEXPTYPE::STRSXP => Elements::Strings(self.slice()),
                SEXPTYPE::RAWSXP => Elements::Bytes(self.slice()),
                SEXPTYPE::VECSXP => Elements::List(self.slice()),
                _ => Elements::None,
            }
        }
    }

    /// # Safety
    /// The object must be a vector of `T`.
    unsafe fn slice<T>(&self) -> &[T] {
        match self.len() {
            0 => &[],
            len => unsafe { std::slice::from_raw_parts(self.access(r::DATAPTR_RO).cast(), len) },
        }
    }

    /// The elements of a vector of doubles or integers.
    pub fn numbers(self) -> Option<Vec<f64>> {
        match self.elements() {
            Elements::Reals(reals) => Some(reals.to_vec()),
            Elements::Integers(integers) => Some(integers.iter().map(|&n| f64::from(n)).collect()),
            _ => None,
        }
    }

    /// The elements of a character vector, with `None` for `NA`.
    pub fn strings(self) -> Vec<Option<String>> {
        let Elements::Strings(strings) = self.elements() else { return Vec::new() };
        let text = |string: &Object| unsafe { (string.0 != r::R_NaString).then(|| text(string.0)) };
        strings.iter().map(text).collect()
    }

    /// A vector's attribute, which unlike that of a call R finds without allocating.
    fn attribute(self, name: SEXP) -> Option<Object> {
        let is_vector = bool::from(unsafe { r::Rf_isVector(self.0) });
        is_vector.then(|| Object(unsafe { r::Rf_getAttrib(self.0, name) }))?.unless_null()
    }

    /// The names of a vector's elements, or nothing.
    pub fn names(self) -> Vec<Option<String>> {
        let names = self.attribute(unsafe { r::R_NamesSymbol }).map(Object::strings);
        names.into_iter().flatten().map(|name| name.filter(|name| !name.is_empty())).collect()
    }

    /// The extents of an array, or nothing.
    pub fn extents(self) -> Vec<usize> {
        let extents = self.attribute(unsafe { r::R_DimSymbol }).and_then(Object::numbers);
        extents.into_iter().flatten().map(|extent| extent as usize).collect()
    }

    /// The name, if this is a variable or the tag of an argument.
    pub fn as_name(self) -> Option<String> {
        (self.kind() == SEXPTYPE::SYMSXP).then(|| unsafe { text(r::PRINTNAME(self.0)) })
    }

    /// The function and then the arguments of a call, each with its tag. Others have no parts.
    pub fn parts(self) -> impl Iterator<Item = (Option<String>, Object)> {
        let first = (self.kind() == SEXPTYPE::LANGSXP).then_some(self);
        std::iter::successors(first, |cell| Object(unsafe { r::CDR(cell.0) }).unless_null())
            .map(|cell| unsafe { (Object(r::TAG(cell.0)).as_name(), Object(r::CAR(cell.0))) })
    }
}

/// One of R's strings. Unmarked UTF-8 is taken as such, so that the C locale reads it too.
unsafe fn text(string: SEXP) -> String {
    // SAFETY: R's strings end in a zero, and all but bytes can be translated.
    unsafe {
        let own = CStr::from_ptr(r::R_CHAR(string));
        let text = match Rf_getCharCE(string) {
            cetype_t::CE_BYTES => own,
            cetype_t::CE_NATIVE | cetype_t::CE_UTF8 if own.to_str().is_ok() => own,
            _ => CStr::from_ptr(jump::or_stop(|| Rf_translateCharUTF8(string))),
        };
        text.to_string_lossy().into_owned()
    }
}
