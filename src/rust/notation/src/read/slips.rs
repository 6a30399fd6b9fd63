//! What was probably meant, when a complete value is followed by something that cannot follow it.

use caracas_expr::Expr;

use super::Scope;
use super::lexer::{Place, Token, Tokens};
use super::pasted;
use crate::calls::{Call, resolve_known};
use crate::print::greek_letter;
use crate::scripts::SUPERSCRIPT;

pub(super) const DECIMAL_COMMA: &str = "a decimal comma is not read: write a point, as in 1.5";

/// Why the next token cannot stand here. `name` is the latest one that had no arguments.
pub(super) fn unexpected(tokens: &Tokens, name: Option<Place>) -> String {
    let (last, found) = (tokens.spelling(tokens.last), tokens.spelling(tokens.place));
    let is_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    match &tokens.next {
        _ if tokens.decimal_comma == Some(tokens.place.index) => DECIMAL_COMMA.into(),
        Token::Faulty(cause) => cause.clone(),
        Token::Operator(",") => "unexpected comma: write several values as [a, b]".into(),
        Token::Operator(")" | "]" | "}") => format!("this `{found}` matches no opening bracket"),
        Token::Text(_) | Token::Operator("=" | "~") => format!("unexpected `{found}`"),
        _ if is_number(last) && (is_number(found) || found.starts_with('.')) => {
            format!("`{last}` is followed by `{found}`: write a number without separators")
        }
        _ if is_number(last) && found.chars().any(|c| pasted::fraction(c).is_some()) => {
            format!("an operator is missing: for a mixed number, write `({last} + {found})`")
        }
        _ => name.and_then(|name| bare_function(tokens, name)).unwrap_or_else(|| {
            format!("an operator is missing: for a product, write `{last}*{found}`")
        }),
    }
}

/// Advice for a function that is written as in print: `sin x` or `sin^2(x)`.
fn bare_function(tokens: &Tokens, place: Place) -> Option<String> {
    // `beta` and `gamma` are more often variables.
    let name = Some(tokens.spelling(place)).filter(|name| greek_letter(name).is_none())?;
    resolve_known(&Call::new(name, [Expr::symbol("x").into()]), &Scope::default())?.ok()?;
    let between = tokens.spelling(Place { start: place.end, end: tokens.place.start, ..place });
    match between.trim().chars().next() {
        None => Some(format!("a function's argument needs brackets, as in `{name}(x)`")),
        Some(c) if c == '^' || SUPERSCRIPT.level(c).is_some() => {
            Some(format!("a function's power goes after its argument, as in `{name}(x)^2`"))
        }
        Some(_) => None,
    }
}
