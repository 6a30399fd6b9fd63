//! The names that generated code may use, and those that it must leave alone.

use std::collections::{BTreeMap, BTreeSet};

use caracas_expr::{Domain, Expr, Form, Kind};

/// R refuses much longer names.
const LONGEST_NAME: usize = 2000;

/// What the code for some expressions must know about the names around it.
pub struct Names {
    /// All symbols, bound ones too.
    pub(crate) symbols: BTreeSet<String>,
    /// The functions of which only the name is known.
    pub functions: BTreeSet<String>,
    /// The symbols that are indexed, and so stand for whole vectors.
    pub indexed: BTreeSet<String>,
    /// Whether the package's functions can be called without `caracas::`.
    pub(crate) is_attached: bool,
    /// Whether the code is a function's body, which can call the package's internal functions.
    pub(crate) is_function: bool,
    /// In a function, the vectors that are whole samples, with their sizes.
    pub(crate) samples: BTreeMap<String, Expr>,
    /// The start of each temporary's name, and of no symbol's.
    pub(crate) prefix: String,
}

impl Names {
    /// The names in `expressions`, and `others` that the code must leave alone. The error
    /// tells of a name that R cannot have.
    pub fn of(expressions: &[Expr], others: &[String], is_attached: bool) -> Result<Names, String> {
        let mut symbols: BTreeSet<String> = others.iter().cloned().collect();
        let (mut functions, mut indexed) = (BTreeSet::new(), BTreeSet::new());
        for expr in expressions {
            expr.any(|node| {
                match node.kind() {
                    Kind::Symbol(symbol) => symbols.extend([symbol.name().to_owned()]),
                    Kind::Form(Form::Undefined(name), _) => functions.extend([name.to_string()]),
                    Kind::Form(Form::Indexed, args) => indexed.extend([name_of(&args[0])]),
                    _ => {}
                }
                false
            });
        }
        if let Some(name) = symbols.iter().chain(&functions).find(|name| !is_variable_name(name)) {
            let start: String = name.chars().take(40).collect();
            return Err(format!("R cannot have a variable named `{}`.", start.escape_debug()));
        }
        let mut prefix = String::from(".t");
        while symbols.iter().chain(&functions).any(|name| name.starts_with(&prefix)) {
            prefix.push('t');
        }
        Ok(Names {
            symbols,
            functions,
            indexed,
            is_attached,
            is_function: false,
            samples: BTreeMap::new(),
            prefix,
        })
    }

    /// The same for the body of a function with these `parameters`.
    pub fn in_function(expressions: &[Expr], parameters: &[String]) -> Result<Names, String> {
        let mut names = Names { is_function: true, ..Names::of(expressions, parameters, true)? };
        if !names.indexed.is_empty() {
            names.samples = samples(expressions);
        }
        Ok(names)
    }
}

/// `...` and `..1` would reach for the caller's arguments.
fn is_variable_name(name: &str) -> bool {
    let is_dots =
        name.strip_prefix("..").is_some_and(|rest| rest == "." || rest.parse::<i64>().is_ok());
    !is_dots && (1..=LONGEST_NAME).contains(&name.len()) && !name.contains('\0')
}

/// The name of a symbol.
pub fn name_of(symbol: &Expr) -> String {
    symbol.as_symbol().expect("this is a symbol").name().to_owned()
}

/// The vectors that occur only as `y[i]` with `i` running from 1 to one size, and that size.
fn samples(expressions: &[Expr]) -> BTreeMap<String, Expr> {
    let mut sizes: BTreeMap<String, Vec<Expr>> = BTreeMap::new();
    let mut without_samples = |node: &Expr| {
        let Kind::Form(form @ (Form::Summation | Form::IndexedProduct), args) = node.kind() else {
            return None;
        };
        let mut hidden = |part: &Expr| match part.args_of_form(&Form::Indexed)? {
            [vector, index] if index.is_named_as(&args[1]) && args[2].is_one() => {
                sizes.entry(name_of(vector)).or_default().push(args[3].clone());
                Some(Expr::symbol(&format!("{}[{}]", name_of(vector), name_of(index))))
            }
            _ => None,
        };
        Some(form.apply([&[args[0].replace(&mut hidden)], &args[1..]].concat()))
    };
    let rest: Vec<Expr> = expressions.iter().map(|e| e.rewrite(&mut without_samples)).collect();
    let occurs = |test: &dyn Fn(&Expr) -> bool| rest.iter().any(|expr| expr.any(test));
    let is_known_at_once = |size: &Expr| {
        let binds = |node: &Expr| node.as_binding().is_some_and(|b| size.mentions(b.variable));
        !size.has_non_finite() && !size.has_form() && !occurs(&binds)
    };
    sizes.retain(|name, sizes| {
        let vector = Expr::symbol(name);
        let is_used_otherwise = occurs(&|node| node.is_named_as(&vector));
        sizes.iter().all(|size| *size == sizes[0])
            && is_known_at_once(&sizes[0])
            && !is_used_otherwise
    });
    sizes.into_iter().map(|(name, mut sizes)| (name, sizes.swap_remove(0))).collect()
}

/// The formula with a new symbol for each datum, and those symbols with their data.
pub(crate) fn with_data_named(
    expr: &Expr,
    is_datum: impl Fn(&Expr) -> bool,
) -> (Expr, Vec<(Expr, Expr)>) {
    let mut data = Vec::new();
    let formula = expr.replace(|node| {
        is_datum(node).then(|| {
            let stem = format!("datum{}_", data.len() + 1);
            let symbol = Expr::fresh_symbol(&stem, Domain::COMPLEX, &[expr]);
            data.push((symbol.clone(), node.clone()));
            symbol
        })
    });
    (formula, data)
}
