//! Splits a formula into tokens.

use std::collections::VecDeque;

use caracas_arith::{Decimal, Float, Integer, Number, Rational};
use caracas_expr::{Constant, Expr};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;
use unicode_normalization::char::is_combining_mark;

use super::pasted;
use crate::scripts::{SUBSCRIPT, SUPERSCRIPT};

/// The digits of a double, which a shorter decimal is taken to have too.
const DOUBLE_DIGITS: usize = 15;

const LOST_CHARACTER: &str =
    "this character was lost to a wrong encoding: name the text's encoding when reading it";

/// Each spelling with the operator that it means, longer ones before their prefixes.
const OPERATORS: [(&str, &str); 35] = [
    ("+", "+"),
    ("-", "-"),
    ("**", "^"),
    ("*", "*"),
    ("^", "^"),
    ("(", "("),
    (")", ")"),
    (",", ","),
    ("//", "//"),
    ("/", "/"),
    ("[", "["),
    ("]", "]"),
    ("{", "{"),
    ("}", "}"),
    ("%*%", "%*%"),
    ("%/%", "%/%"),
    ("%%", "%%"),
    ("%", "%"),
    ("==", "=="),
    ("=", "="),
    ("!=", "!="),
    ("≠", "!="),
    ("<=", "<="),
    ("≤", "<="),
    ("<", "<"),
    (">=", ">="),
    ("≥", ">="),
    (">", ">"),
    ("&&", "&"),
    ("&", "&"),
    ("||", "|"),
    ("|", "|"),
    ("!", "!"),
    ("~", "~"),
    ("√", "√"),
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Literal(Expr),
    Name(String),
    /// A name in backticks, which is never a constant.
    Quoted(String),
    Text(String),
    Operator(&'static str),
    /// What cannot be read, with the cause.
    Faulty(String),
    End,
}

/// Where a token stands: its index, and its bytes in the text.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub index: usize,
    pub start: usize,
    pub end: usize,
}

/// The tokens of a text, read one ahead, so that a long formula is never held as a list of them.
pub(super) struct Tokens<'a> {
    lexer: Lexer<'a>,
    /// The rest of the `^(...)` that a superscript stands for.
    raised: VecDeque<Token>,
    pub next: Token,
    pub place: Place,
    /// The place of the token before `next`.
    pub last: Place,
    /// The index of the latest comma with a number touching it on each side.
    pub decimal_comma: Option<usize>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Tokens<'a> {
        let mut tokens = Tokens {
            lexer: Lexer { text, offset: 0 },
            raised: VecDeque::new(),
            next: Token::End,
            place: Place::default(),
            last: Place::default(),
            decimal_comma: None,
        };
        tokens.advance();
        tokens
    }

    /// Takes the next token.
    pub fn advance(&mut self) -> Token {
        spend(10);
        self.last = self.place;
        self.place.index += 1;
        let following = self.raised.pop_front().unwrap_or_else(|| self.scan());
        if matches!((&self.next, &following), (Token::Literal(_), Token::Operator(",")))
            && self.last.end == self.place.start
            && self.lexer.is_at_number()
        {
            self.decimal_comma = Some(self.place.index);
        }
        std::mem::replace(&mut self.next, following)
    }

    /// Whether `=` follows the next token.
    pub fn is_at_keyword(&self) -> bool {
        let mut ahead = self.lexer;
        ahead.skip_spaces();
        ahead.take_one_of("=").is_some() && ahead.take_one_of("=").is_none()
    }

    /// The text of a token.
    pub fn spelling(&self, place: Place) -> &'a str {
        &self.lexer.text[place.start..place.end]
    }

    fn scan(&mut self) -> Token {
        self.lexer.skip_spaces();
        self.place.start = self.lexer.offset;
        let raised = self.lexer.take_while(|c| SUPERSCRIPT.level(c));
        let token = if raised.is_empty() {
            self.lexer.token().unwrap_or_else(Token::Faulty)
        } else {
            let text = format!("({raised})");
            let mut exponent = Tokens::new(&text);
            let tokens = std::iter::from_fn(|| Some(exponent.advance()));
            self.raised.extend(tokens.take_while(|token| *token != Token::End));
            Token::Operator("^")
        };
        self.place.end = self.lexer.offset;
        token
    }
}

/// The names in a text, of variables and functions alike.
pub fn names_in(text: &str) -> impl Iterator<Item = String> {
    let mut tokens = Tokens::new(text);
    let all = std::iter::from_fn(move || Some(tokens.advance()));
    all.take_while(|token| !matches!(token, Token::End | Token::Faulty(_))).filter_map(|token| {
        match token {
            Token::Name(name) | Token::Quoted(name) => Some(name),
            _ => None,
        }
    })
}

/// Whether `name` reads back as that name without backticks.
pub(crate) fn is_plain_name(name: &str) -> bool {
    let mut lexer = Lexer { text: name, offset: 0 };
    lexer.is_at_name() && lexer.take_while(name_character) == name
}

fn name_character(c: char) -> Option<char> {
    if c.is_ascii() {
        return (c.is_ascii_alphanumeric() || c == '_' || c == '.').then_some(c);
    }
    let is_accent = is_combining_mark(c);
    let is_letter = c.is_alphabetic() && SUPERSCRIPT.level(c).is_none();
    SUBSCRIPT.level(c).filter(char::is_ascii_digit).or((is_letter || is_accent).then_some(c))
}

#[derive(Clone, Copy)]
struct Lexer<'a> {
    text: &'a str,
    offset: usize,
}

impl Lexer<'_> {
    /// Takes the next visible character if `accept` makes something of it.
    fn take<T>(&mut self, accept: impl Fn(char) -> Option<T>) -> Option<T> {
        let mut rest = self.text[self.offset..].char_indices();
        let (length, c) = rest.find_map(|(at, c)| Some((at + c.len_utf8(), pasted::plain(c)?)))?;
        accept(c).inspect(|_| self.offset += length)
    }

    fn take_while(&mut self, accept: impl Fn(char) -> Option<char>) -> String {
        std::iter::from_fn(|| self.take(&accept)).collect()
    }

    fn skip_spaces(&mut self) {
        while self.take(|c| c.is_whitespace().then_some(())).is_some() {}
    }

    fn take_one_of(&mut self, choices: &str) -> Option<char> {
        self.take(|c| choices.contains(c).then_some(c))
    }

    fn take_digits(&mut self) -> String {
        self.take_while(|c| c.is_ascii_digit().then_some(c))
    }

    /// Runs `scan`, and steps back if it finds nothing.
    fn attempt<T>(&mut self, scan: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        scan(&mut ahead).inspect(|_| *self = ahead)
    }

    fn is_at_number(mut self) -> bool {
        self.take_one_of(".");
        self.take(|c| c.to_digit(10)).is_some()
    }

    fn is_at_name(mut self) -> bool {
        !self.is_at_number() && self.take(name_character).is_some_and(|c| !c.is_ascii_digit())
    }

    fn token(&mut self) -> Result<Token, String> {
        if self.is_at_number() {
            return self.number().map(Token::Literal);
        }
        if self.is_at_name() {
            return Ok(Token::Name(self.take_while(name_character)));
        }
        for (spelling, operator) in OPERATORS {
            let spelt = |ahead: &mut Self| {
                spelling.chars().try_for_each(|wanted| ahead.take(|c| (c == wanted).then_some(())))
            };
            if self.attempt(spelt).is_some() {
                return Ok(Token::Operator(operator));
            }
        }
        match self.take(Some) {
            None => Ok(Token::End),
            Some('∞') => Ok(Token::Literal(Constant::Infinity.into())),
            Some('`') => match self.quoted('`')? {
                name if name.is_empty() => Err("the name in backticks is empty".into()),
                name => Ok(Token::Quoted(name)),
            },
            Some(quote @ ('"' | '\'')) => self.quoted(quote).map(Token::Text),
            Some('\\') => Err("unexpected `\\`: LaTeX commands are not read".into()),
            Some(c) => match pasted::fraction(c) {
                Some((above, below)) => Ok(Token::Literal(Rational::new(above, below).into())),
                None if c == char::REPLACEMENT_CHARACTER => Err(LOST_CHARACTER.into()),
                None => Err(format!("unexpected character `{}`", c.escape_debug())),
            },
        }
    }

    /// The text up to the closing quote, as it stands but for backslashes, which escape.
    fn quoted(&mut self, quote: char) -> Result<String, String> {
        let mut content = String::new();
        let mut rest = self.text[self.offset..].chars();
        while let Some(c) = rest.next() {
            if c == quote || (quote != '`' && pasted::plain(c) == Some(quote)) {
                self.offset = self.text.len() - rest.as_str().len();
                return Ok(content);
            }
            content.extend(if c == '\\' { rest.next() } else { Some(c) });
        }
        Err(format!("this quote ({quote}) is never closed"))
    }

    fn number(&mut self) -> Result<Expr, String> {
        let whole = self.take_digits();
        let fraction = self.take_one_of(".").map(|_| self.take_digits());
        let exponent = self.attempt(|ahead| {
            ahead.take_one_of("eE")?;
            let sign = ahead.take_one_of("+-").unwrap_or('+');
            Some(ahead.take_digits()).filter(|d| !d.is_empty()).map(|d| format!("{sign}{d}"))
        });
        let suffix = self.attempt(|ahead| {
            ahead.take_one_of("Li").filter(|_| ahead.take(name_character).is_none())
        });

        let is_whole = fraction.is_none() && exponent.is_none();
        let fraction = fraction.unwrap_or_default();
        let digits = whole + &fraction;
        Limit::Digits.require(digits.len() as u64);
        let exponent = exponent.map_or(Ok(0), |exponent| exponent.parse::<i32>());
        let exponent = exponent.map_err(|_| "the exponent of this number is too large")?;
        let decimal = Decimal {
            significand: digits.parse::<Integer>().map_err(|_| "this number is malformed")?,
            scale: i64::from(exponent) - fraction.len() as i64,
        };
        let number: Number = if is_whole || suffix == Some('L') {
            Limit::Digits.require(decimal.scale.unsigned_abs());
            decimal.to_rational().into()
        } else {
            let significant = digits.trim_start_matches('0').len().max(DOUBLE_DIGITS);
            decimal.to_float(Float::precision_for(significant as u32)).into()
        };
        let number = Expr::from(number);
        Ok(if suffix == Some('i') { number * Expr::from(Constant::I) } else { number })
    }
}
