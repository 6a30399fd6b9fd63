//! Names in LaTeX. Only commands from the fixed lists here are written, so that whatever a name
//! holds is shown and never run.

use caracas_expr::spelling::standard;
use unicode_normalization::UnicodeNormalization;

use crate::print::name::{Name, accent_name, accented, greek_letter, greek_name};
use crate::scripts::{SUBSCRIPT, SUPERSCRIPT};

/// Words, other than the Greek letters, that LaTeX has a symbol for.
const SYMBOLS: [&str; 9] =
    ["varepsilon", "varkappa", "varphi", "varpi", "varrho", "varsigma", "vartheta", "ell", "hbar"];

/// Greek letters that look like Latin ones, and so have no command.
const LATIN_LOOKING: [(char, char); 13] = [
    ('Α', 'A'),
    ('Β', 'B'),
    ('Ε', 'E'),
    ('Ζ', 'Z'),
    ('Η', 'H'),
    ('Ι', 'I'),
    ('Κ', 'K'),
    ('Μ', 'M'),
    ('Ν', 'N'),
    ('Ο', 'O'),
    ('Ρ', 'P'),
    ('Τ', 'T'),
    ('Χ', 'X'),
];

/// Other characters that pdfLaTeX knows only by a command.
const COMMANDS: [(char, &str); 8] = [
    ('ς', "varsigma"),
    ('ϑ', "vartheta"),
    ('ϱ', "varrho"),
    ('ϖ', "varpi"),
    ('ℓ', "ell"),
    ('ℏ', "hbar"),
    ('∞', "infty"),
    ('∂', "partial"),
];

/// The name of a symbol.
pub(super) fn symbol(name: &str) -> String {
    let name = &decomposed(name);
    Name::split(name).map_or_else(|| verbatim(name), |name| word(name.stem) + &scripts(&name))
}

/// The name of a function: upright, unless it is a letter.
pub(super) fn function(name: &str) -> String {
    let name = &decomposed(name);
    let Some(name) = Name::split(name) else { return verbatim(name) };
    let stem = word(name.stem);
    let is_letter = stem.len() == 1 || stem.starts_with('\\');
    (if is_letter { stem } else { format!(r"\operatorname{{{stem}}}") }) + &scripts(&name)
}

/// All spellings of a name are set alike, and an accent is a character of its own.
fn decomposed(name: &str) -> String {
    standard(name).nfd().collect()
}

fn scripts(name: &Name) -> String {
    let script = |mark: char, parts: &[&str]| match parts {
        [] => String::new(),
        _ => format!(
            "{mark}{{{}}}",
            parts.iter().map(|part| word(part)).collect::<Vec<_>>().join(" ")
        ),
    };
    script('^', &name.superscripts) + &script('_', &name.subscripts)
}

fn word(text: &str) -> String {
    if SYMBOLS.contains(&text) {
        return format!(r"\{text}");
    }
    match (greek_letter(text), accented(text)) {
        (Some(letter), _) => character(letter),
        (_, Some((stem, "prime", _))) => format!("{{{}}}'", word(stem)),
        (_, Some((stem, accent, _))) => format!(r"\{accent}{{{}}}", word(stem)),
        _ => characters(text),
    }
}

fn verbatim(name: &str) -> String {
    // Quarto takes `{{<` for the start of a shortcode, even in a formula.
    format!(r"\mathrm{{{}}}", characters(name)).replace("{{<", r"{\mathord{<")
}

fn characters(text: &str) -> String {
    // pdfLaTeX knows `é`, but no accent that stands by itself.
    let mut pieces: Vec<String> = Vec::new();
    for c in text.nfc() {
        match (accent_name(c), pieces.last_mut()) {
            (Some("prime"), _) => pieces.push("'".into()),
            (Some(accent), Some(letter)) => *letter = format!(r"\{accent}{{{letter}}}"),
            _ => pieces.push(character(c)),
        }
    }
    let mut out = String::new();
    let mut follows_command = false;
    for piece in pieces {
        if follows_command && piece.starts_with(char::is_alphabetic) {
            out.push(' ');
        }
        follows_command = piece.starts_with('\\') && piece.ends_with(char::is_alphabetic);
        out.push_str(&piece);
    }
    out
}

fn character(c: char) -> String {
    if let Some((_, latin)) = LATIN_LOOKING.iter().find(|pair| pair.0 == c) {
        return format!(r"\mathrm{{{latin}}}");
    }
    if let Some((_, command)) = COMMANDS.iter().find(|pair| pair.0 == c) {
        return format!(r"\{command}");
    }
    for (script, mark) in [(SUBSCRIPT, '_'), (SUPERSCRIPT, '^')] {
        if let Some(level) = script.level(c) {
            return format!("{{}}{mark}{{{}}}{{}}", character(level));
        }
    }
    match (c, greek_name(c)) {
        ('"' | '`', _) => format!(r"\text{{{c}}}"),
        ('ο', _) => "o".into(),
        (_, Some((name, true))) => format!(r"\{}{}", name[..1].to_uppercase(), &name[1..]),
        (_, Some((name, false))) => format!(r"\{name}"),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!(r"\{c}"),
        ('\\', _) => r"\backslash".into(),
        ('^', _) => r"{\wedge}".into(),
        ('~', _) => r"{\sim}".into(),
        ('<', _) => "{<}".into(),
        _ if c.is_whitespace() || c.is_control() => r"\ ".into(),
        _ if c.is_ascii() => c.into(),
        _ => format!(r"\text{{{c}}}"),
    }
}
