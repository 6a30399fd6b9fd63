//! Reads a formula in SymPy's spelling from each line of input, and prints it in all four ways.
//!
//! A tab separates the printers, and a vertical tab the lines of a picture. `bench/printers.py`
//! compares the output with SymPy's.

use caracas_notation::{Dialect, Method, Scope, ShowOptions, latex, parse_with, show, text_in};

fn main() -> std::io::Result<()> {
    let scope = Scope { dialect: Dialect::SymPy, ..Scope::default() };
    for line in std::io::stdin().lines() {
        match parse_with(&line?, &scope) {
            Ok(value) => {
                let [utf8, ascii] = [Method::Utf8, Method::PrettyAscii].map(|method| {
                    let options =
                        ShowOptions { method, column_as_row: false, ..ShowOptions::default() };
                    show(&value, &options).lines.join("\x0b")
                });
                println!("{}\t{}\t{utf8}\t{ascii}", text_in(&value, Dialect::SymPy), latex(&value));
            }
            Err(error) => println!("{}", [error.cause.as_str(); 4].join("\t")),
        }
    }
    Ok(())
}
