//! The characters that word processors, PDF files and web pages put in place of plain ones.

use caracas_expr::spelling::unstyled;

use super::error::Fault;

/// The characters of Windows-1252 from the byte 0x80, where it differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The plain character that `c` stands for, or nothing if it is invisible.
pub(super) fn plain(c: char) -> Option<char> {
    match c {
        '−' | '\u{2010}'..='\u{2015}' | '﹣' => Some('-'),
        '×' | '·' | '⋅' | '∗' | '∙' | '•' | '✕' | '\u{2062}' => Some('*'),
        '÷' | '∕' | '⁄' => Some('/'),
        'ˆ' => Some('^'),
        '∧' => Some('&'),
        '∨' => Some('|'),
        '¬' => Some('~'),
        '⩽' | '≦' => Some('≤'),
        '⩾' | '≧' => Some('≥'),
        '‘' | '’' => Some('\''),
        '“' | '”' => Some('"'),
        _ => unstyled(c),
    }
}

/// The fault, if the text is UTF-8 that was taken for Latin-1 or Windows-1252. That turns `x²` into
/// `xÂ²`, which would pass for the square of another symbol.
pub(super) fn garbled(text: &str) -> Option<Fault> {
    let offset = text.find(|c: char| !c.is_ascii())?;
    let byte = |c: char| {
        let code = WINDOWS_1252.chars().position(|own| own == c).map_or(c as usize, |at| at + 0x80);
        u8::try_from(code).ok()
    };
    let meant = String::from_utf8(text[offset..].chars().map(byte).collect::<Option<_>>()?).ok()?;
    // Other scripts come about by chance: `Å²` has the bytes of a Lithuanian letter.
    let is_likely = |c: &char| matches!(c, '\u{a0}'..='ÿ' | 'Α'..='ϵ' | '\u{2000}'..);
    let first = meant.chars().next().filter(is_likely)?.escape_debug();
    let cause = format!("this is `{first}` in a wrong encoding: read the text as UTF-8");
    Some(Fault::new(offset, cause))
}

/// The numerator and denominator of a fraction that is one character.
pub(super) fn fraction(c: char) -> Option<(i64, i64)> {
    Some(match c {
        '½' => (1, 2),
        '⅓' => (1, 3),
        '⅔' => (2, 3),
        '¼' => (1, 4),
        '¾' => (3, 4),
        '⅕' => (1, 5),
        '⅙' => (1, 6),
        '⅛' => (1, 8),
        _ => return None,
    })
}
