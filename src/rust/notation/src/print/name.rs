//! How a name is set: `beta0` is a Greek letter with a subscript, and `xbar` has an accent.

use unicode_normalization::char::is_combining_mark;

/// Greek letters by name, in lower and upper case.
const GREEK: [(&str, char, char); 24] = [
    ("alpha", 'α', 'Α'),
    ("beta", 'β', 'Β'),
    ("gamma", 'γ', 'Γ'),
    ("delta", 'δ', 'Δ'),
    ("epsilon", 'ε', 'Ε'),
    ("zeta", 'ζ', 'Ζ'),
    ("eta", 'η', 'Η'),
    ("theta", 'θ', 'Θ'),
    ("iota", 'ι', 'Ι'),
    ("kappa", 'κ', 'Κ'),
    ("lambda", 'λ', 'Λ'),
    ("mu", 'μ', 'Μ'),
    ("nu", 'ν', 'Ν'),
    ("xi", 'ξ', 'Ξ'),
    ("omicron", 'ο', 'Ο'),
    ("pi", 'π', 'Π'),
    ("rho", 'ρ', 'Ρ'),
    ("sigma", 'σ', 'Σ'),
    ("tau", 'τ', 'Τ'),
    ("upsilon", 'υ', 'Υ'),
    ("phi", 'φ', 'Φ'),
    ("chi", 'χ', 'Χ'),
    ("psi", 'ψ', 'Ψ'),
    ("omega", 'ω', 'Ω'),
];

/// Endings that are accents, each with its Unicode character. `ddot` must precede `dot`.
const ACCENTS: [(&str, char); 9] = [
    ("hat", '\u{302}'),
    ("bar", '\u{305}'),
    ("tilde", '\u{303}'),
    ("ddot", '\u{308}'),
    ("dot", '\u{307}'),
    ("vec", '\u{20d7}'),
    ("check", '\u{30c}'),
    ("breve", '\u{306}'),
    ("prime", '′'),
];

/// A name in its parts.
pub(super) struct Name<'a> {
    pub stem: &'a str,
    pub superscripts: Vec<&'a str>,
    pub subscripts: Vec<&'a str>,
}

impl Name<'_> {
    /// Splits at `_` (below), at `__` (above) and before a stem's final digits. A name with other
    /// punctuation than that and dots, or with an empty part, has no parts.
    pub fn split(name: &str) -> Option<Name<'_>> {
        let is_part = |part: &&str| {
            !part.is_empty()
                && part.chars().all(|c| {
                    c.is_alphanumeric() || c == '.' || is_accent(c) || is_combining_mark(c)
                })
        };
        let mut pieces = name.split('_');
        let head = pieces.next().filter(is_part)?;
        let letters = head.trim_end_matches(|c: char| c.is_ascii_digit());
        let mut parts = Name { stem: head, superscripts: Vec::new(), subscripts: Vec::new() };
        if !letters.is_empty() && letters != head && letters.chars().all(char::is_alphabetic) {
            parts.stem = letters;
            parts.subscripts.push(&head[letters.len()..]);
        }
        while let Some(piece) = pieces.next() {
            let (scripts, piece) = match piece {
                "" => (&mut parts.superscripts, pieces.next()?),
                _ => (&mut parts.subscripts, piece),
            };
            let braced = piece.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
            scripts.push(Some(braced.unwrap_or(piece)).filter(is_part)?);
        }
        Some(parts)
    }
}

fn is_accent(c: char) -> bool {
    accent_name(c).is_some()
}

pub(super) fn accent_name(c: char) -> Option<&'static str> {
    let c = if c == '\u{304}' { '\u{305}' } else { c };
    ACCENTS.iter().find(|accent| accent.1 == c).map(|accent| accent.0)
}

/// The letter that a word such as `sigma` or `Sigma` names.
pub(crate) fn greek_letter(word: &str) -> Option<char> {
    let (initial, rest) = word.split_at_checked(1)?;
    let rest = if initial.eq_ignore_ascii_case("l") && rest == "amda" { "ambda" } else { rest };
    let (name, lower, upper) = GREEK
        .iter()
        .find(|(name, ..)| name[..1].eq_ignore_ascii_case(initial) && &name[1..] == rest)?;
    Some(if name.starts_with(initial) { *lower } else { *upper })
}

/// The name of a Greek letter in lower case, and whether the letter is a capital.
pub(super) fn greek_name(letter: char) -> Option<(&'static str, bool)> {
    let letter = match letter {
        'ϵ' => 'ε',
        'ϕ' => 'φ',
        _ => letter,
    };
    let (name, _, upper) =
        GREEK.iter().find(|(_, lower, upper)| [*lower, *upper].contains(&letter))?;
    Some((name, letter == *upper))
}

/// The letter, and the accent's name and character, of a word such as `betahat`. Only a single
/// letter takes an accent, so that `crowbar` stays a word.
pub(super) fn accented(word: &str) -> Option<(&str, &'static str, char)> {
    let is_letter = |stem: &str| stem.chars().count() == 1 || greek_letter(stem).is_some();
    let written = word.chars().next_back().and_then(accent_name);
    ACCENTS.iter().find_map(|&(name, mark)| {
        let stem = match written {
            Some(found) if found == name => &word[..word.char_indices().next_back()?.0],
            _ => word.strip_suffix(name)?,
        };
        is_letter(stem).then_some((stem, name, mark))
    })
}
