//! Output for the console: one of four methods, wrapped at a width and cut at a size.

use caracas_expr::{Expr, Matrix, Value};
use unicode_width::UnicodeWidthStr;

use super::art::{Charset, Painter, Picture};
use super::formula::{Formula, Link};
use super::layout::Layout;
use super::text::{self, Dialect};

/// Narrower output would leave no room between the marks of a wrapped line.
const LEAST_WIDTH: usize = 10;

/// A way to print.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Two dimensions, in Unicode.
    #[default]
    Utf8,
    /// Two dimensions, in ASCII.
    PrettyAscii,
    /// Text, with a matrix's rows on lines of their own.
    Ascii,
    /// Like [`Method::Ascii`], without the word `Matrix`.
    CompactAscii,
}

/// How [`show`] prints.
#[derive(Clone, Debug)]
pub struct ShowOptions {
    /// The way to print.
    pub method: Method,
    /// The number of columns.
    pub width: usize,
    /// Whether a column is shown as a transposed row.
    pub column_as_row: bool,
    /// About how many numbers, names and operations are shown; the rest is an ellipsis.
    pub size: u64,
    /// A factor to show in front.
    pub factor: Option<Expr>,
}

impl Default for ShowOptions {
    fn default() -> ShowOptions {
        ShowOptions {
            method: Method::default(),
            width: 80,
            column_as_row: true,
            size: 10_000,
            factor: None,
        }
    }
}

/// What [`show`] prints.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shown {
    /// The lines.
    pub lines: Vec<String>,
    /// Whether the size was reached.
    pub is_cut: bool,
}

/// A value as lines for the console.
pub fn show(value: &Value, options: &ShowOptions) -> Shown {
    let row = match value {
        Value::Matrix(matrix) if matrix.columns() == 1 && matrix.rows() > 1 => {
            (options.column_as_row && options.method != Method::Ascii)
                .then(|| Value::from(matrix.transpose()))
        }
        _ => None,
    };
    let (value, is_transposed) = (row.as_ref().unwrap_or(value), row.is_some());
    let options = &ShowOptions { width: options.width.max(LEAST_WIDTH), ..options.clone() };
    let layout = &mut Layout::cut_at(options.size);
    let lines = match options.method {
        Method::Utf8 => drawn(value, is_transposed, options, Charset::Unicode, layout),
        Method::PrettyAscii => drawn(value, is_transposed, options, Charset::Ascii, layout),
        Method::Ascii | Method::CompactAscii => written(value, is_transposed, options, layout),
    };
    Shown { lines, is_cut: layout.is_spent() }
}

impl Formula {
    /// Lines for the console.
    pub fn show(&self, method: Method, width: usize) -> Vec<String> {
        let width = width.max(LEAST_WIDTH);
        match method {
            Method::Utf8 => self.picture(Charset::Unicode).wrapped(width, '↪'),
            Method::PrettyAscii => self.picture(Charset::Ascii).wrapped(width, '>'),
            Method::Ascii | Method::CompactAscii => folded(&self.text(), width),
        }
    }

    /// The formula, or its parts one below the other if it is drawn wider than `width`.
    pub fn broken(&self, width: usize) -> Vec<Formula> {
        match self {
            Formula::Joined(link @ (Link::Equals | Link::Or | Link::Comma), parts)
                if self.picture(Charset::Unicode).width() > width =>
            {
                let continued = |part: &Formula| match link {
                    Link::Comma => part.clone(),
                    _ => Formula::linked(Formula::Blank, *link, part.clone()),
                };
                let first = Some(parts[0].clone()).filter(|first| *first != Formula::Blank);
                first.into_iter().chain(parts[1..].iter().map(continued)).collect()
            }
            _ => vec![self.clone()],
        }
    }

    fn picture(&self, charset: Charset) -> Picture {
        self.written(&mut Painter::new(charset, &mut Layout::cut_at(ShowOptions::default().size)))
    }
}

fn drawn(
    value: &Value,
    is_transposed: bool,
    options: &ShowOptions,
    charset: Charset,
    layout: &mut Layout,
) -> Vec<String> {
    let mut painter = Painter::new(charset, layout);
    let factor = options.factor.as_ref().map(|factor| painter.multiplier(factor));
    let mut picture = painter.value(value);
    if is_transposed {
        let mark = charset.pick("ᵀ", "^T");
        let baseline = picture.baseline;
        picture = picture.at(0).then(mark).at(baseline);
    }
    Picture::row(factor.into_iter().chain([picture])).wrapped(options.width, charset.pick('↪', '>'))
}

fn written(
    value: &Value,
    is_transposed: bool,
    options: &ShowOptions,
    layout: &mut Layout,
) -> Vec<String> {
    let factor = options.factor.as_ref().map_or_else(String::new, |factor| {
        let line = text::write(&factor.clone().into(), Dialect::Caracas, layout);
        if factor.is_sum() { format!("({line})*") } else { line + "*" }
    });
    let body = match value {
        Value::Matrix(matrix) if !matrix.entries().is_empty() => {
            let rows = aligned_rows(matrix, layout);
            match options.method {
                Method::Ascii if rows.len() == 1 => format!("Matrix([{}])", rows[0]),
                Method::Ascii => format!("Matrix([\n{}])", rows.join(",\n")),
                _ => format!("[{}]", rows.join(&format!(",\n {}", " ".repeat(factor.width())))),
            }
        }
        _ => text::write(value, Dialect::Caracas, layout),
    };
    let whole = factor + &body + if is_transposed { "^T" } else { "" };
    whole.lines().flat_map(|line| folded(line, options.width)).collect()
}

/// Each row in brackets, with its entries flush right in their columns.
fn aligned_rows(matrix: &Matrix, layout: &mut Layout) -> Vec<String> {
    let mut cells = Vec::new();
    for place in 0..matrix.entries().len() {
        let is_last = layout.is_spent();
        let entry = &matrix[(place / matrix.columns(), place % matrix.columns())];
        cells.push(text::write_entry(entry, layout));
        if is_last {
            break;
        }
    }
    let rows = || cells.chunks(matrix.columns());
    let width =
        |column: usize| rows().filter_map(|row| row.get(column)).map(|cell| cell.width()).max();
    let widths: Vec<usize> = (0..matrix.columns()).map_while(width).collect();
    let padded = |(cell, width): (&String, &usize)| " ".repeat(width - cell.width()) + cell;
    rows()
        .map(|row| {
            format!("[{}]", row.iter().zip(&widths).map(padded).collect::<Vec<_>>().join(", "))
        })
        .collect()
}

/// Breaks a line after its commas and operators, so that R still reads the pieces as one formula.
fn folded(line: &str, width: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    let mut is_quoted = false;
    let mut previous = ' ';
    let is_break = |c: char| {
        is_quoted ^= c == '`' && previous != '\\';
        let follows_operator = "+-,&|".contains(std::mem::replace(&mut previous, c));
        c == ' ' && follows_operator && !is_quoted
    };
    for piece in line.split_inclusive(is_break) {
        match lines.last_mut() {
            Some(last) if last.is_empty() || last.width() + piece.trim_end().width() <= width => {
                *last += piece
            }
            _ => lines.push(piece.into()),
        }
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}
