//! The stored byte format, which every later release must read. `docs/stored-format.md` defines it.

mod decode;
mod encode;

use caracas_expr::{Constant, Direction, Form, Relation};

pub use decode::{DecodeError, decode, stored_length};
pub use encode::encode;

const MAGIC: &[u8; 4] = b"CRCS";
const VERSION: u8 = 1;

/// The first byte of a number, a node or a value.
mod tag {
    pub const INTEGER: u8 = b'i';
    pub const FRACTION: u8 = b'q';
    pub const FLOAT: u8 = b'f';
    pub const CONSTANT: u8 = b'k';
    pub const SYMBOL: u8 = b's';
    pub const SUM: u8 = b'+';
    pub const PRODUCT: u8 = b'*';
    pub const POWER: u8 = b'^';
    pub const CALL: u8 = b'c';
    pub const UNDEFINED: u8 = b'u';
    pub const ROOT: u8 = b'r';
    pub const FORM: u8 = b'o';

    pub const SCALAR: u8 = b'S';
    pub const MATRIX: u8 = b'M';
    pub const LIST: u8 = b'L';
    pub const TUPLE: u8 = b'T';
}

const CONSTANTS: [(&str, Constant); 11] = [
    ("pi", Constant::Pi),
    ("E", Constant::E),
    ("I", Constant::I),
    ("EulerGamma", Constant::EulerGamma),
    ("Catalan", Constant::Catalan),
    ("GoldenRatio", Constant::GoldenRatio),
    ("oo", Constant::Infinity),
    ("zoo", Constant::ComplexInfinity),
    ("nan", Constant::NaN),
    ("True", Constant::True),
    ("False", Constant::False),
];

const FORMS: [(&str, Form); 21] = [
    ("Indexed", Form::Indexed),
    ("Eq", Form::Relation(Relation::Equal)),
    ("Ne", Form::Relation(Relation::Unequal)),
    ("Lt", Form::Relation(Relation::Less)),
    ("Le", Form::Relation(Relation::LessEqual)),
    ("Gt", Form::Relation(Relation::Greater)),
    ("Ge", Form::Relation(Relation::GreaterEqual)),
    ("And", Form::And),
    ("Or", Form::Or),
    ("Not", Form::Not),
    ("Piecewise", Form::Piecewise),
    ("Derivative", Form::Derivative),
    ("Subs", Form::Subs),
    ("Integral", Form::Integral),
    ("Sum", Form::Summation),
    ("Product", Form::IndexedProduct),
    ("Limit+", Form::Limit(Direction::Right)),
    ("Limit-", Form::Limit(Direction::Left)),
    ("Limit+-", Form::Limit(Direction::Both)),
    ("Order", Form::Order),
    ("OnSupport", Form::OnSupport),
];

/// The name of a distribution's form is this, followed by its head.
const DISTRIBUTION: &str = "Distribution ";
