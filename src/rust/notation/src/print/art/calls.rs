//! Names and function calls in art.

use caracas_expr::{Expr, Form, Function, Kind};

use super::{Charset, Painter, Picture};
use crate::print::layout::Precedence;
use crate::print::name::{Name, accented, greek_letter};
use crate::scripts::{SUBSCRIPT, SUPERSCRIPT, Script};

/// Functions that are shown by another name, in Unicode and in ASCII.
const HEADS: [(&str, &str, &str); 12] = [
    ("gamma", "Γ", "Gamma"),
    ("uppergamma", "Γ", "Gamma"),
    ("lowergamma", "γ", "lowergamma"),
    ("beta", "Β", "B"),
    ("betainc", "B'", "B'"),
    ("betainc_regularized", "I", "I"),
    ("fresnels", "S", "S"),
    ("fresnelc", "C", "C"),
    ("LambertW", "W", "W"),
    ("zeta", "ζ", "zeta"),
    ("Heaviside", "θ", "Heaviside"),
    ("DiracDelta", "δ", "DiracDelta"),
];

impl Charset {
    /// A name, with Greek letters, accents and scripts as far as there are characters for them.
    pub(in crate::print) fn name(self, name: &str) -> String {
        let Some(parts) = Name::split(name).filter(|_| self == Charset::Unicode) else {
            return name.replace(char::is_control, " ");
        };
        let letter = |word: &str| greek_letter(word).map_or_else(|| word.into(), String::from);
        let stem = match accented(parts.stem) {
            Some((stem, _, mark)) => format!("{}{mark}", letter(stem)),
            None => letter(parts.stem),
        };
        let shifted = |script: &Script, words: &[&str]| {
            let shift = |word: &&str| script.shift(&letter(word)).or_else(|| script.shift(word));
            Some(words.iter().map(shift).collect::<Option<Vec<_>>>()?.join(" "))
        };
        match (shifted(&SUPERSCRIPT, &parts.superscripts), shifted(&SUBSCRIPT, &parts.subscripts)) {
            (Some(above), Some(below)) => stem + &above + &below,
            _ => {
                let above = parts.superscripts.iter().map(|word| format!("__{}", letter(word)));
                let below = parts.subscripts.iter().map(|word| format!("_{}", letter(word)));
                std::iter::once(stem).chain(above).chain(below).collect()
            }
        }
    }
}

impl Painter<'_> {
    /// The name and the bracketed arguments of a call that takes an exponent between the two.
    pub(super) fn head_and_arguments(&mut self, call: &Expr) -> Option<(Picture, Picture)> {
        let head = match call.kind() {
            Kind::Power(..) => return Some(("exp".into(), self.tuple([call.as_exp()?]))),
            Kind::Form(Form::Undefined(name), _) => self.charset.name(name),
            Kind::Call(function, args) => match function.name() {
                "Abs" | "conjugate" | "Mod" | "Min" | "Max" | "atan2" | "factorial"
                | "factorial2" | "binomial" | "KroneckerDelta" => return None,
                "floor" | "ceiling" if self.charset == Charset::Unicode => return None,
                "bernoulli" | "fibonacci" if args.len() == 1 => return None,
                name => {
                    let indexed = [("expint", "E"), ("polylog", "Li")]
                        .into_iter()
                        .find(|head| head.0 == name);
                    if let Some((_, head)) = indexed
                        && let Some(order) = self.subscript(&args[0])
                    {
                        return Some((format!("{head}{order}").into(), self.tuple(&args[1..])));
                    }
                    let head = HEADS.iter().find(|head| head.0 == name);
                    head.map_or(name, |head| self.charset.pick(head.1, head.2)).into()
                }
            },
            _ => return None,
        };
        Some((head.into(), self.tuple(call.children())))
    }

    fn subscript(&mut self, order: &Expr) -> Option<String> {
        let is_short = order.as_integer().is_some() || order.as_symbol().is_some();
        let order = (is_short && self.charset == Charset::Unicode).then(|| self.expr(order))?;
        SUBSCRIPT.shift(order.as_line()?)
    }

    pub(super) fn call(&mut self, call: &Expr, function: Function, args: &[Expr]) -> Picture {
        if let Some((head, arguments)) = self.head_and_arguments(call) {
            return head.then(arguments);
        }
        match function.name() {
            "Abs" => self.expr(&args[0]).between([self.charset.bar(); 2]),
            "floor" => self.expr(&args[0]).between([['⌊', '⎢', '⎢', '⎣'], ['⌋', '⎥', '⎥', '⎦']]),
            "ceiling" => self.expr(&args[0]).between([['⌈', '⎡', '⎢', '⎢'], ['⌉', '⎤', '⎥', '⎥']]),
            "conjugate" => {
                let inside = self.expr(&args[0]);
                Picture::stack(["_".repeat(inside.width()).into(), inside], 1)
            }
            "Mod" => {
                let left = self.operand(&args[0], Precedence::Sum);
                left.then(" mod ").then(self.operand(&args[1], Precedence::Sum))
            }
            "factorial" => self.operand(&args[0], Precedence::Call).then("!"),
            "factorial2" => self.operand(&args[0], Precedence::Call).then("!!"),
            "binomial" => {
                let column =
                    Picture::stack([self.expr(&args[0]), " ".into(), self.expr(&args[1])], 1);
                self.charset.parenthesised(column.centred())
            }
            "KroneckerDelta" => {
                Picture::from(self.charset.pick("δ", "d")).lowered(self.list(args, ","))
            }
            name @ ("bernoulli" | "fibonacci") => {
                Picture::from(name[..1].to_uppercase()).lowered(self.expr(&args[0]))
            }
            name => {
                let args = self.layout.arguments(call);
                Picture::from(name).then(self.tuple(&args))
            }
        }
    }
}
