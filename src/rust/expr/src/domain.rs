//! What is known about a value, as the set of places where it may lie.
//!
//! The extended complex plane is cut into fifteen cells: zero; the even, odd, fractional and
//! irrational numbers of each sign; the two halves of the imaginary axis; the rest of the plane;
//! and three infinities. A property such as "positive" is a set of cells. One assumption implies
//! another when it is a subset, and sums and products of sets follow from tables for the cells.

use std::ops::{Add, BitAnd, BitOr, Mul, Neg, Not};

use caracas_arith::Number;

/// A set of values in the extended complex plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Domain(u16);

macro_rules! domains {
    ($($(#[$doc:meta])* $name:ident = $bits:expr;)+) => {
        impl Domain { $($(#[$doc])* pub const $name: Domain = Domain($bits);)+ }
    };
}

// These bits are part of the stored format.
domains! {
    /// No value.
    EMPTY = 0;
    /// Zero alone.
    ZERO = 0x0001;
    /// Finite real numbers above zero.
    POSITIVE = 0x001e;
    /// Finite real numbers below zero.
    NEGATIVE = 0x01e0;
    /// Zero and the positive numbers.
    NONNEGATIVE = 0x001f;
    /// Zero and the negative numbers.
    NONPOSITIVE = 0x01e1;
    /// Real numbers other than zero, which is what SymPy's `nonzero` means.
    NONZERO_REAL = 0x01fe;
    /// Even integers.
    EVEN = 0x0023;
    /// Odd integers.
    ODD = 0x0044;
    /// Integers.
    INTEGER = 0x0067;
    /// Rational numbers that are not integers.
    FRACTION = 0x0088;
    /// Rational numbers.
    RATIONAL = 0x00ef;
    /// Real numbers that are not rational.
    IRRATIONAL = 0x0110;
    /// Finite real numbers.
    REAL = 0x01ff;
    /// Positive multiples of `I`.
    UPPER_IMAGINARY = 0x0200;
    /// Negative multiples of `I`.
    LOWER_IMAGINARY = 0x0400;
    /// Non-zero real multiples of `I`.
    IMAGINARY = 0x0600;
    /// Finite numbers that are neither real nor imaginary.
    OFF_AXIS = 0x0800;
    /// All finite numbers.
    COMPLEX = 0x0fff;
    /// Finite numbers other than zero.
    NONZERO = 0x0ffe;
    /// Plus infinity.
    PLUS_INFINITY = 0x1000;
    /// Minus infinity.
    MINUS_INFINITY = 0x2000;
    /// Infinity in any direction.
    INFINITE = 0x7000;
    /// The positive numbers and plus infinity.
    EXTENDED_POSITIVE = 0x101e;
    /// The negative numbers and minus infinity.
    EXTENDED_NEGATIVE = 0x21e0;
    /// The real numbers and their two infinities.
    EXTENDED_REAL = 0x31ff;
    /// Anything.
    ANY = 0x7fff;
}

impl Domain {
    /// The assumptions that users can name, by SymPy's names.
    pub const NAMED: [(&str, Domain); 20] = [
        ("real", Domain::REAL),
        ("positive", Domain::POSITIVE),
        ("negative", Domain::NEGATIVE),
        ("nonnegative", Domain::NONNEGATIVE),
        ("nonpositive", Domain::NONPOSITIVE),
        ("zero", Domain::ZERO),
        ("nonzero", Domain::NONZERO_REAL),
        ("integer", Domain::INTEGER),
        ("noninteger", Domain(Domain::FRACTION.0 | Domain::IRRATIONAL.0)),
        ("rational", Domain::RATIONAL),
        ("irrational", Domain::IRRATIONAL),
        ("even", Domain::EVEN),
        ("odd", Domain::ODD),
        ("complex", Domain::COMPLEX),
        ("imaginary", Domain::IMAGINARY),
        ("finite", Domain::COMPLEX),
        ("infinite", Domain::INFINITE),
        ("extended_real", Domain::EXTENDED_REAL),
        ("extended_positive", Domain::EXTENDED_POSITIVE),
        ("extended_negative", Domain::EXTENDED_NEGATIVE),
    ];

    /// The set for an assumption's name.
    pub fn named(name: &str) -> Option<Domain> {
        Domain::NAMED.iter().find(|(known, _)| *known == name).map(|&(_, domain)| domain)
    }

    /// The cells as bits, for storage.
    pub fn bits(self) -> u16 {
        self.0
    }

    /// The non-empty set with these bits.
    pub fn from_bits(bits: u16) -> Option<Domain> {
        (1..=Domain::ANY.0).contains(&bits).then_some(Domain(bits))
    }

    /// Where a number lies. Of a float only the sign is trusted.
    pub fn of_number(number: &Number) -> Domain {
        let class = match number.as_integer() {
            Some(whole) if whole.is_even() => Domain::EVEN,
            Some(_) => Domain::ODD,
            None if number.is_float() => Domain::REAL,
            None => Domain::FRACTION,
        };
        class & Domain::with_sign(number.signum())
    }

    /// The real numbers with this sign.
    pub fn with_sign(sign: i32) -> Domain {
        match sign {
            0 => Domain::ZERO,
            1.. => Domain::POSITIVE,
            _ => Domain::NEGATIVE,
        }
    }

    /// Whether every value here is in `other`.
    pub fn within(self, other: Domain) -> bool {
        self & other == self
    }

    /// Whether some value here is in `other`.
    pub fn meets(self, other: Domain) -> bool {
        self & other != Domain::EMPTY
    }

    /// Whether a value from here has `property`, if that is the same for all of them.
    pub fn decides(self, property: Domain) -> Option<bool> {
        if self.within(property) { Some(true) } else { (!self.meets(property)).then_some(false) }
    }

    /// Where a function's value may lie, given rules `(from, to)` for its argument. Each part
    /// of this set takes the first rule that covers it, and may go anywhere if none does.
    pub fn image(self, rules: &[(Domain, Domain)]) -> Domain {
        self.flat_map(|cell| match rules.iter().find(|(from, _)| cell.within(*from)) {
            Some(&(_, to)) => to,
            None if cell.within(Domain::COMPLEX) => Domain::COMPLEX,
            None => Domain::ANY,
        })
    }

    /// The union of what `rule` gives for each cell.
    pub(crate) fn flat_map(self, rule: impl Fn(Domain) -> Domain) -> Domain {
        let rests = std::iter::successors(Some(self.0), |rest| Some(rest & rest.wrapping_sub(1)));
        let cells =
            rests.take_while(|&rest| rest != 0).map(|rest| Domain(1 << rest.trailing_zeros()));
        cells.map(rule).fold(Domain::EMPTY, BitOr::bitor)
    }
}

fn cell_sum(a: Domain, b: Domain) -> Domain {
    let both = a | b;
    match both {
        _ if a == Domain::ZERO => b,
        _ if b == Domain::ZERO => a,
        _ if both.meets(Domain::INFINITE) => match both {
            _ if both.within(Domain::REAL | Domain::PLUS_INFINITY) => Domain::PLUS_INFINITY,
            _ if both.within(Domain::REAL | Domain::MINUS_INFINITY) => Domain::MINUS_INFINITY,
            _ if both.meets(Domain::COMPLEX) => Domain::INFINITE,
            _ => Domain::ANY,
        },
        _ if both.within(Domain::REAL) => {
            let sign = both.image(&[
                (Domain::POSITIVE, Domain::POSITIVE),
                (Domain::NEGATIVE, Domain::NEGATIVE),
            ]);
            let sign = if sign == Domain::NONZERO_REAL { Domain::REAL } else { sign };
            sign & match both {
                _ if both.within(Domain::EVEN) || both.within(Domain::ODD) => Domain::EVEN,
                _ if both.within(Domain::INTEGER) => Domain::ODD,
                _ if both.within(Domain::FRACTION) => Domain::RATIONAL,
                _ if both.within(Domain::RATIONAL) => Domain::FRACTION,
                _ if both.within(Domain::IRRATIONAL) => Domain::REAL,
                _ => Domain::IRRATIONAL,
            }
        }
        Domain::UPPER_IMAGINARY | Domain::LOWER_IMAGINARY => both,
        Domain::IMAGINARY => Domain::IMAGINARY | Domain::ZERO,
        Domain::OFF_AXIS => Domain::COMPLEX,
        _ if !both.meets(Domain::OFF_AXIS) => Domain::OFF_AXIS,
        _ if both.meets(Domain::REAL) => Domain::OFF_AXIS | Domain::IMAGINARY,
        _ => Domain::OFF_AXIS | Domain::NONZERO_REAL,
    }
}

/// The half-axes in the order of multiplication by `I`.
const HALF_AXES: [Domain; 4] = [
    Domain::EXTENDED_POSITIVE,
    Domain::UPPER_IMAGINARY,
    Domain::EXTENDED_NEGATIVE,
    Domain::LOWER_IMAGINARY,
];

fn cell_product(a: Domain, b: Domain) -> Domain {
    let both = a | b;
    let quarter_turns = |cell: Domain| HALF_AXES.iter().position(|&axis| cell.within(axis));
    let direction = match (quarter_turns(a), quarter_turns(b)) {
        (Some(first), Some(second)) => HALF_AXES[(first + second) % 4],
        (None, None) => !Domain::ZERO,
        _ => Domain::OFF_AXIS,
    };
    match both {
        _ if both.meets(Domain::INFINITE) => match both {
            _ if both.meets(Domain::ZERO) => Domain::ANY,
            _ if both.within(Domain::EXTENDED_REAL) => direction & Domain::INFINITE,
            _ => Domain::INFINITE,
        },
        _ if both.meets(Domain::ZERO) => Domain::ZERO,
        _ if both.within(Domain::ODD) => direction & Domain::ODD,
        _ if both.within(Domain::INTEGER) => direction & Domain::EVEN,
        _ if both.within(Domain::RATIONAL) => direction & Domain::RATIONAL,
        _ if both.within(Domain::REAL) && both.meets(Domain::RATIONAL) => {
            direction & Domain::IRRATIONAL
        }
        _ => direction & Domain::COMPLEX,
    }
}

impl Add for Domain {
    type Output = Domain;
    fn add(self, other: Domain) -> Domain {
        self.flat_map(|a| other.flat_map(|b| cell_sum(a, b)))
    }
}

impl Mul for Domain {
    type Output = Domain;
    fn mul(self, other: Domain) -> Domain {
        self.flat_map(|a| other.flat_map(|b| cell_product(a, b)))
    }
}

impl Neg for Domain {
    type Output = Domain;
    fn neg(self) -> Domain {
        let exchanged =
            |low: Domain, shift: u16| (self.0 & low.0) << shift | (self.0 >> shift) & low.0;
        let moved = exchanged(Domain::POSITIVE, 4)
            | exchanged(Domain::UPPER_IMAGINARY | Domain::PLUS_INFINITY, 1);
        let fixed = !(HALF_AXES[0] | HALF_AXES[1] | HALF_AXES[2] | HALF_AXES[3]);
        Domain(moved) | (self & fixed)
    }
}

impl BitAnd for Domain {
    type Output = Domain;
    fn bitand(self, other: Domain) -> Domain {
        Domain(self.0 & other.0)
    }
}

impl BitOr for Domain {
    type Output = Domain;
    fn bitor(self, other: Domain) -> Domain {
        Domain(self.0 | other.0)
    }
}

impl Not for Domain {
    type Output = Domain;
    fn not(self) -> Domain {
        Domain(!self.0 & Domain::ANY.0)
    }
}
