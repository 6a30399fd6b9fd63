//! Printing and typesetting.

use caracas_expr::Expr;
use caracas_notation::{LatexOptions, Method, ShowOptions, latex, latex_with, show};

use crate::{Answer, Argument, Arguments, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new("latex", &["x"], "The formula as LaTeX.", |args| {
        Ok(latex(&args.value("x")?).into())
    }),
    Operation::new(
        "pretty",
        &["x", "use_unicode", "num_columns"],
        "The formula drawn in two dimensions, as one string.",
        pretty,
    ),
    Operation::internal("show", &["x", "method", "rowvec", "width", "max.print", "scale"], lines),
    Operation::internal("tex", &["x", "zero_as_dot", "matstr"], tex),
    Operation::internal("tex_name", &["x"], |args| {
        Ok(latex(&Expr::symbol(&args.text("x")?)).into())
    }),
    Operation::internal("tex_factor", &["x"], |args| {
        let factor = args.scalar("x")?;
        let text = latex(&factor);
        Ok(if factor.is_sum() { format!(r"\left({text}\right)") } else { text }.into())
    }),
];

pub(super) const METHODS: [(&str, Method); 4] = [
    ("utf8", Method::Utf8),
    ("prettyascii", Method::PrettyAscii),
    ("ascii", Method::Ascii),
    ("compactascii", Method::CompactAscii),
];

fn pretty(args: &Arguments) -> Result<Answer> {
    let usual = ShowOptions::default();
    let options = ShowOptions {
        method: if args.flag("use_unicode", true)? { Method::Utf8 } else { Method::PrettyAscii },
        width: args.optional("num_columns", Argument::count)?.unwrap_or(usual.width),
        column_as_row: false,
        ..usual
    };
    Ok(show(&args.value("x")?, &options).lines.join("\n").into())
}

fn lines(args: &Arguments) -> Result<Answer> {
    let size = args.optional("max.print", Argument::real)?;
    let options = ShowOptions {
        method: args.get("method")?.choice(&METHODS)?,
        width: args.count("width")?,
        column_as_row: args.flag("rowvec", true)?,
        size: size.map_or(ShowOptions::default().size, |size| size as u64),
        factor: args.optional("scale", Argument::scalar)?,
    };
    let shown = show(&args.value("x")?, &options);
    Ok(Answer::record([("lines", shown.lines.into()), ("is_cut", shown.is_cut.into())]))
}

fn tex(args: &Arguments) -> Result<Answer> {
    let mut style = args.optional("matstr", matrix_style)?.unwrap_or_default().into_iter();
    let options = LatexOptions {
        zero_as_dot: args.flag("zero_as_dot", false)?,
        environment: style.next(),
        alignment: style.next(),
    };
    Ok(latex_with(&args.value("x")?, &options).into())
}

fn matrix_style(argument: &Argument) -> Result<Vec<String>> {
    let is_word = |text: &String| {
        !text.is_empty() && text.chars().all(|c| c.is_ascii_alphabetic() || c == '*')
    };
    let words = argument.texts().ok().filter(|words| words.len() <= 2 && words.iter().all(is_word));
    words.ok_or_else(|| {
        argument.must_be(r#"a LaTeX environment, such as "pmatrix" or c("pmatrix*", "r")"#)
    })
}
