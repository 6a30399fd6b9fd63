//! Unicode spells many names in several ways, which look alike and are one symbol.
//!
//! This is its canonical equivalence (NFC) and a part of its compatibility equivalence. The whole
//! of that would also join letters that formulas keep apart, such as `ℓ` and `l`, or `ϕ` and `φ`.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// The one spelling of a name by which it is compared.
pub fn standard(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let usual = |c| match c {
        'µ' => 'μ',
        '\u{305}' => '\u{304}',
        '₀'..='₉' => shifted(c, '₀', '0'),
        _ if c.is_whitespace() && !c.is_ascii() => ' ',
        _ => c,
    };
    name.chars().filter_map(unstyled).map(usual).nfc().collect()
}

/// The plain character for an italic or full-width one, or nothing if `c` is invisible.
pub fn unstyled(c: char) -> Option<char> {
    Some(match c {
        '\u{feff}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => return None,
        '\u{2060}' | '\u{2061}' | '\u{2066}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' => return None,
        '！'..='～' => shifted(c, '！', '!'),
        '𝐴'..='𝑍' => shifted(c, '𝐴', 'A'),
        '𝑎'..='𝑧' => shifted(c, '𝑎', 'a'),
        '𝛢'..='𝛲' | '𝛴'..='𝛺' => shifted(c, '𝛢', 'Α'),
        '𝛼'..='𝜔' => shifted(c, '𝛼', 'α'),
        'ℎ' => 'h',
        '𝜖' => 'ϵ',
        '𝜗' => 'ϑ',
        '𝜙' => 'ϕ',
        '∆' => 'Δ',
        _ => c,
    })
}

/// The character that lies as far after `to` as `c` does after `from`.
fn shifted(c: char, from: char, to: char) -> char {
    char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c)
}

#[cfg(test)]
mod tests {
    use super::standard;

    #[test]
    fn names_that_look_alike_are_one() {
        for (one, other) in [
            ("\u{b5}", "\u{3bc}"),
            ("e\u{301}", "\u{e9}"),
            ("y\u{305}", "\u{233}"),
            ("\u{2126}", "\u{3a9}"),
            ("β₁₀", "𝛽10"),
            ("\u{2206}t", "𝛥𝑡"),
            ("body\u{a0}mass\u{200b}", "body mass"),
        ] {
            assert_eq!(standard(one), standard(other));
        }
    }

    #[test]
    fn letters_that_formulas_keep_apart_stay_apart() {
        for (one, other) in [("ℓ", "l"), ("ϕ", "φ"), ("σ²", "σ2"), ("𝐱", "x"), ("ℝ", "R")]
        {
            assert_ne!(standard(one), standard(other));
        }
    }
}
