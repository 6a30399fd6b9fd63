//! Unicode's raised and lowered characters, which are both read and printed.

/// Characters on the line, and the same ones off it.
pub(crate) struct Script {
    level: &'static str,
    shifted: &'static str,
}

pub(crate) const SUPERSCRIPT: Script =
    Script { level: "0123456789+-()in", shifted: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱⁿ" };

pub(crate) const SUBSCRIPT: Script = Script {
    level: "0123456789aeiorxuvhklmnpstβγρφχ",
    shifted: "₀₁₂₃₄₅₆₇₈₉ₐₑᵢₒᵣₓᵤᵥₕₖₗₘₙₚₛₜᵦᵧᵨᵩᵪ",
};

impl Script {
    /// The character on the line that `c` is a shifted form of.
    pub fn level(&self, c: char) -> Option<char> {
        if c.is_ascii() { None } else { translate(c, self.shifted, self.level) }
    }

    /// The text off the line, if Unicode has all its characters there.
    pub fn shift(&self, text: &str) -> Option<String> {
        text.chars().map(|c| translate(c, self.level, self.shifted)).collect()
    }
}

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}
