//! Reads stored bytes, trusting none of them. Every node is rebuilt by the usual constructors, so
//! the result is canonical whichever release wrote it.

use std::fmt;

use caracas_arith::{Float, Integer, Number, Rational};
use caracas_expr::{Domain, Expr, Form, Function, Matrix, Value};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::{Limit, require_bits};

use super::{CONSTANTS, DISTRIBUTION, FORMS, MAGIC, VERSION, tag};

/// Why bytes could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DecodeError {
    /// They do not start as stored values do.
    Foreign,
    /// They are cut short or changed.
    Damaged,
    /// They have this version of the format, which is newer than ours.
    Newer(u8),
    /// They are intact, but name a function, constant or form that this release lacks.
    Unknown(String),
}

use DecodeError::Damaged;

type Decoded<T> = Result<T, DecodeError>;

/// The value that [`super::encode`] wrote.
pub fn decode(bytes: &[u8]) -> Decoded<Value> {
    if !bytes.starts_with(MAGIC) {
        return Err(DecodeError::Foreign);
    }
    let (content, checksum) = bytes.split_last_chunk().ok_or(Damaged)?;
    require(crc32fast::hash(content) == u32::from_le_bytes(*checksum))?;
    let mut reader = Reader { rest: content, nodes: Vec::new() };
    match reader.bytes(MAGIC.len() + 1)?[MAGIC.len()] {
        VERSION => {}
        0 => return Err(Damaged),
        newer => return Err(DecodeError::Newer(newer)),
    }
    for _ in 0..reader.count()? {
        let node = reader.node()?;
        reader.nodes.push(node);
    }
    let value = reader.value(0)?;
    require(reader.rest.is_empty()).map(|()| value)
}

/// How many of the first bytes are one stored value, which ends where its checksum fits.
pub fn stored_length(bytes: impl Iterator<Item = u8> + Clone) -> Option<usize> {
    if !bytes.clone().take(MAGIC.len()).eq(*MAGIC) {
        return None;
    }
    let (mut hasher, mut next_four) = (crc32fast::Hasher::new(), u32::from_le_bytes(*MAGIC));
    let mut ends = bytes.enumerate().skip(MAGIC.len());
    ends.find_map(|(place, byte)| {
        spend(1);
        hasher.update(&next_four.to_le_bytes()[..1]);
        next_four = next_four >> 8 | u32::from(byte) << 24;
        (hasher.clone().finalize() == next_four).then_some(place + 1)
    })
}

fn require(condition: bool) -> Decoded<()> {
    condition.then_some(()).ok_or(Damaged)
}

fn known<T: Clone>(table: &[(&str, T)], name: &str) -> Decoded<T> {
    let entry = table.iter().find(|entry| entry.0 == name);
    entry.map(|entry| entry.1.clone()).ok_or_else(|| DecodeError::Unknown(name.into()))
}

struct Reader<'a> {
    rest: &'a [u8],
    nodes: Vec<Expr>,
}

impl<'a> Reader<'a> {
    fn bytes(&mut self, count: usize) -> Decoded<&'a [u8]> {
        self.rest.split_off(..count).ok_or(Damaged)
    }

    fn byte(&mut self) -> Decoded<u8> {
        Ok(self.bytes(1)?[0])
    }

    fn count(&mut self) -> Decoded<usize> {
        let mut count = 0_u64;
        for shift in (0..63).step_by(7) {
            let byte = self.byte()?;
            count |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return count.try_into().map_err(|_| Damaged);
            }
        }
        Err(Damaged)
    }

    fn small<T: TryFrom<usize>>(&mut self) -> Decoded<T> {
        self.count()?.try_into().map_err(|_| Damaged)
    }

    /// Every item takes a byte or more, so a false count runs out of bytes before memory.
    fn repeated<T>(
        &mut self,
        count: usize,
        item: impl Fn(&mut Self) -> Decoded<T>,
    ) -> Decoded<Vec<T>> {
        require(count <= self.rest.len())?;
        spend(count as u64);
        (0..count).map(|_| item(self)).collect()
    }

    fn counted<T>(&mut self, item: impl Fn(&mut Self) -> Decoded<T>) -> Decoded<Vec<T>> {
        let count = self.count()?;
        self.repeated(count, item)
    }

    fn name(&mut self) -> Decoded<&'a str> {
        let length = self.count()?;
        // No string of R holds a zero.
        str::from_utf8(self.bytes(length)?).ok().filter(|name| !name.contains('\0')).ok_or(Damaged)
    }

    fn integer(&mut self) -> Decoded<Integer> {
        let header = self.count()?;
        let word =
            |bytes: &[u8]| bytes.iter().rev().fold(0, |word, byte| word << 8 | u64::from(*byte));
        let words: Vec<u64> = self.bytes(header / 2)?.chunks(8).map(word).collect();
        Ok(Integer::from_words(header % 2 == 1, &words))
    }

    fn number(&mut self) -> Decoded<Number> {
        match self.byte()? {
            tag::INTEGER => Ok(self.integer()?.into()),
            tag::FRACTION => {
                let (above, below) = (self.integer()?, self.integer()?);
                require(below.is_positive())?;
                Ok(Rational::new(above, below).into())
            }
            tag::FLOAT => {
                let (mantissa, exponent) = (self.integer()?, self.integer()?);
                let precision: u32 = self.small()?;
                let exponent = exponent.to_i64().ok_or(Damaged)?;
                require(precision > 0 && exponent.unsigned_abs() <= Float::MAX_EXPONENT as u64)?;
                require_bits(precision.into());
                Ok(Float::new(mantissa, exponent, precision).into())
            }
            _ => Err(Damaged),
        }
    }

    fn reference(&mut self) -> Decoded<Expr> {
        let index = self.count()?;
        self.nodes.get(index).cloned().ok_or(Damaged)
    }

    fn node(&mut self) -> Decoded<Expr> {
        spend(20);
        if let Some(&(tag::INTEGER | tag::FRACTION | tag::FLOAT)) = self.rest.first() {
            return self.number().map(Expr::from);
        }
        Ok(match self.byte()? {
            tag::CONSTANT => known(&CONSTANTS, self.name()?)?.into(),
            tag::SYMBOL => {
                let name = self.name()?;
                Expr::symbol_in(name, Domain::from_bits(self.small()?).ok_or(Damaged)?)
            }
            tag::SUM => {
                let constant = (Expr::one(), self.number()?);
                let terms = self.counted(|reader| Ok((reader.reference()?, reader.number()?)))?;
                Expr::linear_combination(terms.into_iter().chain([constant]))
            }
            tag::PRODUCT => {
                let coefficient = self.number()?;
                Expr::product(self.counted(Self::reference)?).scaled_outside(&coefficient)
            }
            tag::POWER => match &self.counted(Self::reference)?[..] {
                [base, exponent] => base.pow(exponent),
                _ => return Err(Damaged),
            },
            tag::CALL => {
                let name = self.name()?;
                let function =
                    Function::named(name).ok_or_else(|| DecodeError::Unknown(name.into()))?;
                let args = self.counted(Self::reference)?;
                require(function.definition().arity.contains(&args.len()))?;
                function.call(args)
            }
            tag::UNDEFINED => self.form(|reader| Ok(Form::Undefined(reader.name()?.into())))?,
            tag::ROOT => self.form(|reader| reader.small().map(Form::RootOf))?,
            tag::FORM => self.form(|reader| {
                let name = reader.name()?;
                match name.strip_prefix(DISTRIBUTION) {
                    Some(head) => Ok(Form::Distribution(head.into())),
                    None => known(&FORMS, name),
                }
            })?,
            _ => return Err(Damaged),
        })
    }

    fn form(&mut self, head: impl Fn(&mut Self) -> Decoded<Form>) -> Decoded<Expr> {
        let (form, args) = (head(self)?, self.counted(Self::reference)?);
        require(form.accepts(&args)).map(|()| form.apply(args))
    }

    fn value(&mut self, nesting: usize) -> Decoded<Value> {
        let items = |reader: &mut Self| {
            require(nesting < Value::MAX_NESTING)?;
            reader.counted(|reader| reader.value(nesting + 1))
        };
        match self.byte()? {
            tag::SCALAR => self.reference().map(Value::Scalar),
            tag::MATRIX => {
                let (rows, columns) = (self.count()?, self.count()?);
                let entries = self.repeated(rows.saturating_mul(columns), Self::reference)?;
                Limit::Size.require(rows.max(columns) as u64);
                Ok(Matrix::new(rows, columns, entries).into())
            }
            tag::LIST => items(self).map(Value::List),
            tag::TUPLE => items(self).map(Value::Tuple),
            _ => Err(Damaged),
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let advice = "it was stored by a newer caracas, so update the package";
        match self {
            DecodeError::Foreign => {
                f.write_str("the bytes are damaged, or are not a stored symbol")
            }
            Damaged => f.write_str("the stored symbol is damaged"),
            DecodeError::Newer(version) => {
                write!(f, "the symbol has format version {version}: {advice}")
            }
            DecodeError::Unknown(name) => write!(f, "the symbol uses `{name}`: {advice}"),
        }
    }
}

impl std::error::Error for DecodeError {}
