//! Unknown functions whose names look like those of known ones.

use caracas_expr::Function;

use super::{Call, resolve_known};
use crate::Scope;
use crate::print::greek_letter;

/// Names from other programs, and from the books of other countries, each with ours.
const FOREIGN: [(&str, &str); 26] = [
    ("sen", "sin"),
    ("tg", "tan"),
    ("ctg", "cot"),
    ("cotg", "cot"),
    ("cotan", "cot"),
    ("cosec", "csc"),
    ("arcsen", "asin"),
    ("arctg", "atan"),
    ("arcctg", "acot"),
    ("atn", "atan"),
    ("senh", "sinh"),
    ("tgh", "tanh"),
    ("cosech", "csch"),
    ("arsinh", "asinh"),
    ("arcosh", "acosh"),
    ("artanh", "atanh"),
    ("lg", "log10"),
    ("loge", "log"),
    ("fabs", "abs"),
    ("signum", "sign"),
    ("fact", "factorial"),
    ("gammaln", "lgamma"),
    ("lngamma", "lgamma"),
    ("combin", "choose"),
    ("nchoosek", "choose"),
    ("ncr", "choose"),
];

/// The known function that was probably meant by the call of an unknown one: `sin` for `SIN(x)`.
pub fn lookalike(call: &Call, scope: &Scope) -> Option<String> {
    let lower = call.name.to_ascii_lowercase();
    let foreign = FOREIGN.iter().find(|(name, _)| *name == lower).map(|(_, own)| *own);
    // `F(x)`, `CI(p)` and `chi(t)` are functions of the user's own more often than slips.
    let is_own =
        lower.len() < 3 && lower != "ln" || call.name == lower && greek_letter(&lower).is_some();
    if is_own && foreign.is_none() {
        return None;
    }
    let mut tabled = Function::ALL.iter().map(|function| function.name());
    let tabled = tabled.find(|name| name.eq_ignore_ascii_case(&lower));
    let (initial, rest) = lower.split_at_checked(1)?;
    let capitalised = initial.to_ascii_uppercase() + rest;
    let candidates = [foreign, Some(&lower), tabled, Some(&capitalised)];
    let is_known = |name: &&str| {
        let call = Call { name: (*name).into(), arguments: call.arguments.clone() };
        resolve_known(&call, scope).is_some_and(|value| value.is_ok())
    };
    candidates.into_iter().flatten().find(is_known).map(String::from)
}
