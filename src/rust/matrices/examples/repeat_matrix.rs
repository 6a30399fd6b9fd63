//! Repeats `det` or `inv` on the matrix that standard input holds, and prints the first entry of
//! the result. `bench/matrices.py` times it.
//!
//! Usage: `repeat_matrix det|inv RUNS`

use caracas_expr::{Expr, Value};
use caracas_matrices::{determinant, inverse};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, operation, runs] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: repeat_matrix det|inv RUNS".into());
    };
    let source = std::io::read_to_string(std::io::stdin())?;
    let Value::Matrix(matrix) = caracas_notation::value(&source) else {
        return Err("the input is no matrix".into());
    };
    let mut entry = Expr::nan();
    for _ in 0..runs.parse()? {
        entry = match operation.as_str() {
            "inv" => inverse(&matrix)?[(0, 0)].clone(),
            _ => determinant(&matrix)?,
        };
    }
    println!("{}", caracas_notation::text(&entry));
    Ok(())
}
