//! The characters that word processors, PDF files and web pages put in place of plain ones.

/// The plain character that `c` stands for, or nothing if it is invisible.
pub(super) fn plain(c: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
    match c {
        '\u{feff}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => None,
        '\u{2060}' | '\u{2061}' => None,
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
        'ℎ' => Some('h'),
        '𝜋' => Some('π'),
        '！'..='～' => shifted('！', '!'),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        _ => Some(c),
    }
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
