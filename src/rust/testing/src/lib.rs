//! What the other crates' tests share. It is only ever a dev-dependency.
//!
//! A *problem list* is a text file with one problem a line. Bars outside parentheses separate a
//! problem's fields, and empty fields at the end may be left out. Lines that start with `#` are
//! comments, and the first ones name the fields. `bench/problem_list.py` reads the same format.

use std::ops::{Index, Mul};
use std::str::FromStr;

use caracas_ball::Complex;
use caracas_expr::{Domain, Expr};
use caracas_notation::expr;

/// A line of a problem list. Indexing gives its fields.
pub struct Problem {
    line: &'static str,
    fields: Vec<&'static str>,
}

impl Index<usize> for Problem {
    type Output = str;

    fn index(&self, place: usize) -> &str {
        self.fields.get(place).unwrap_or(&"")
    }
}

/// The problems of a list.
pub fn problems(list: &'static str) -> impl Iterator<Item = Problem> {
    list.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(|line| {
        let mut depth = 0;
        let is_separator = |c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == '|' && depth == 0
        };
        Problem { line, fields: line.split(is_separator).map(str::trim).collect() }
    })
}

/// Fails with every problem of the list that has a fault.
#[track_caller]
pub fn check_problems(list: &'static str, fault: impl Fn(&Problem) -> Option<String>) {
    assert_none(problems(list).filter_map(|p| Some(format!("{}: {}", p.line, fault(&p)?))));
}

/// Fails with all the faults, if there are any.
#[track_caller]
pub fn assert_none(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<String> = faults.into_iter().collect();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}

/// The usual number of random cases, times `CARACAS_TEST_SCALE` in a long run.
pub fn scaled<T: FromStr + Mul<Output = T>>(usual: T) -> T {
    let Ok(scale) = std::env::var("CARACAS_TEST_SCALE") else { return usual };
    usual * scale.parse().ok().expect("CARACAS_TEST_SCALE is an integer")
}

/// Reads a formula under declarations such as `real: x y; positive integer: n; positive: *`.
/// The first that lists a name holds for it, and `*` lists every name.
pub fn assuming(formula: &str, declarations: &str) -> Expr {
    let declared = |symbol: &Expr| {
        let name = symbol.as_symbol()?.name();
        let is_listed = |names: &str| names.split_whitespace().any(|own| own == name || own == "*");
        let mut groups = declarations.split(';').filter_map(|group| group.split_once(':'));
        let (properties, _) = groups.find(|(_, names)| is_listed(names))?;
        let domains = properties.split_whitespace().map(|p| Domain::named(p).expect("a property"));
        Some((symbol.clone(), Expr::symbol_in(name, domains.reduce(|a, b| a & b)?)))
    };
    let plain = expr(formula);
    plain.subs(&plain.free_symbols().iter().filter_map(declared).collect::<Vec<_>>())
}

/// The substitutions in a text such as `a=3/4 n=20`.
pub fn assignments(text: &str) -> Vec<(Expr, Expr)> {
    let pairs = text.split_whitespace().filter_map(|pair| pair.split_once('='));
    pairs.map(|(name, value)| (expr(name), expr(value))).collect()
}

/// Whether `found` is surely within a relative `tolerance` of `wanted`, whose size counts as at
/// least `floor`.
pub fn is_close(found: &Complex, wanted: &Complex, tolerance: f64, floor: f64) -> bool {
    (found - wanted).upper().to_f64() < tolerance * wanted.upper().to_f64().max(floor)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_bars_outside_parentheses_separate_fields() {
        let all: Vec<_> = problems("# a | b\n\nf((x > 0) | (y > 0)) | | 1").collect();
        assert_eq!(all.len(), 1);
        assert_eq!([0, 1, 2, 3].map(|place| &all[0][place]), ["f((x > 0) | (y > 0))", "", "1", ""]);
    }
}
