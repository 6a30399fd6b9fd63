//! The function table. Each function is defined in one place, by a [`Definition`].

mod complex_parts;
mod extrema;
mod hyperbolic;
mod inverse_hyperbolic;
mod inverse_trigonometric;
mod logarithm;
mod rounding;
mod trigonometric;

use std::ops::RangeInclusive;

use caracas_number::stack::descend;
use caracas_numeric::Complex;

use crate::evaluate::fold_floats;
use crate::{DisplayOrder, Domain, Expr, Kind};

/// Everything that the engine knows about one function.
pub struct Definition {
    /// SymPy's name, which is also the name in the stored format.
    pub name: &'static str,
    /// The function of base R that takes the same arguments, if there is one.
    pub r_name: Option<&'static str>,
    /// The LaTeX command, if it is not `\operatorname{name}`.
    pub latex: Option<&'static str>,
    /// How many arguments it takes.
    pub arity: RangeInclusive<usize>,
    /// How its value follows from other arguments.
    pub symmetry: Symmetry,
    /// The simpler form that a call takes by itself, if any.
    pub special_value: fn(&[Expr]) -> Option<Expr>,
    /// The partial derivative by the argument at a place, if it has a closed form.
    pub derivative: fn(&[Expr], usize) -> Option<Expr>,
    /// The numeric value.
    pub numeric: fn(&[Complex]) -> Complex,
    /// Where the value lies.
    pub domain: fn(&[Expr]) -> Domain,
}

/// A symmetry that calls are normalised by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetry {
    /// None.
    None,
    /// `f(-x) = f(x)`.
    Even,
    /// `f(-x) = -f(x)`.
    Odd,
    /// The order of the arguments does not matter.
    Unordered,
}

/// What a definition has unless it says otherwise.
const UNARY: Definition = Definition {
    name: "",
    r_name: None,
    latex: None,
    arity: 1..=1,
    symmetry: Symmetry::None,
    special_value: |_| None,
    derivative: |_, _| None,
    numeric: |z| Complex::indeterminate(z[0].precision()),
    domain: |args| args.iter().fold(Domain::EMPTY, |all, arg| all | arg.domain().image(&[])),
};

macro_rules! function_table {
    ($($variant:ident => $definition:path,)+) => {
        /// A mathematical function. `exp` and `sqrt` are powers instead.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Function {
            $(#[doc = concat!("`", stringify!($variant), "`.")] $variant,)+
        }

        impl Function {
            /// Every function.
            pub const ALL: &[Function] = &[$(Function::$variant,)+];

            /// What is known about it.
            pub fn definition(self) -> &'static Definition {
                match self {
                    $(Function::$variant => &$definition,)+
                }
            }
        }
    };
}

function_table! {
    Log => logarithm::LOG,
    Sin => trigonometric::SIN,
    Cos => trigonometric::COS,
    Tan => trigonometric::TAN,
    Cot => trigonometric::COT,
    Sec => trigonometric::SEC,
    Csc => trigonometric::CSC,
    Asin => inverse_trigonometric::ASIN,
    Acos => inverse_trigonometric::ACOS,
    Atan => inverse_trigonometric::ATAN,
    Acot => inverse_trigonometric::ACOT,
    Asec => inverse_trigonometric::ASEC,
    Acsc => inverse_trigonometric::ACSC,
    Atan2 => inverse_trigonometric::ATAN2,
    Sinh => hyperbolic::SINH,
    Cosh => hyperbolic::COSH,
    Tanh => hyperbolic::TANH,
    Coth => hyperbolic::COTH,
    Sech => hyperbolic::SECH,
    Csch => hyperbolic::CSCH,
    Asinh => inverse_hyperbolic::ASINH,
    Acosh => inverse_hyperbolic::ACOSH,
    Atanh => inverse_hyperbolic::ATANH,
    Acoth => inverse_hyperbolic::ACOTH,
    Asech => inverse_hyperbolic::ASECH,
    Acsch => inverse_hyperbolic::ACSCH,
    Abs => complex_parts::ABS,
    Sign => complex_parts::SIGN,
    Re => complex_parts::RE,
    Im => complex_parts::IM,
    Arg => complex_parts::ARG,
    Conjugate => complex_parts::CONJUGATE,
    Floor => rounding::FLOOR,
    Ceiling => rounding::CEILING,
    Mod => rounding::MOD,
    Min => extrema::MIN,
    Max => extrema::MAX,
}

impl Function {
    /// SymPy's name.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The function that SymPy calls so.
    pub fn named(name: &str) -> Option<Function> {
        Function::ALL.iter().copied().find(|function| function.name() == name)
    }

    /// The call with one argument.
    pub fn of(self, arg: &Expr) -> Expr {
        self.call([arg.clone()])
    }

    /// The call with these arguments, whose number must be within the definition's arity.
    pub fn call(self, args: impl Into<Vec<Expr>>) -> Expr {
        let (definition, mut args) = (self.definition(), args.into());
        assert!(definition.arity.contains(&args.len()), "{} cannot take {args:?}", definition.name);
        if args.iter().any(Expr::is_nan) {
            return Expr::nan();
        }
        if let Some(value) = descend(|| (definition.special_value)(&args)) {
            return value;
        }
        match definition.symmetry {
            Symmetry::Even if args[0].looks_negative() => return self.of(&-&args[0]),
            Symmetry::Odd if args[0].looks_negative() => return -self.of(&-&args[0]),
            Symmetry::Unordered => args = DisplayOrder::default().sorted(args),
            _ => {}
        }
        fold_floats(Expr::from_kind(Kind::Call(self, args.into())))
    }
}

macro_rules! shorthands {
    ($($method:ident $function:ident),+) => {
        impl Expr {$(
            #[doc = concat!("[`Function::", stringify!($function), "`] of this.")]
            pub fn $method(&self) -> Expr {
                Function::$function.of(self)
            }
        )+}
    };
}

shorthands!(log Log, sin Sin, cos Cos, tan Tan, atan Atan, sinh Sinh, cosh Cosh, abs Abs);

/// `u`, if the argument is `I*u` with `I` as a factor of every term.
fn over_i(arg: &Expr) -> Option<Expr> {
    let has_i = |term: &Expr| {
        term.symbolic_factors().iter().any(|factor| factor.is_constant(crate::Constant::I))
    };
    let is_multiple = if arg.is_sum() { arg.children().all(has_i) } else { has_i(arg) };
    is_multiple.then(|| arg.cofactor_of(&Expr::i()))?
}
