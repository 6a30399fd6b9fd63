//! Times `det` or `inv`, as the first argument says, on the matrix that standard input holds.
//!
//! It prints the least of some times in seconds, and then the result's first entry.
//! `bench/matrices.py` drives it.

use std::time::{Duration, Instant};

use caracas_expr::Value;
use caracas_matrices::{determinant, inverse};

const DURATION: Duration = Duration::from_millis(500);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let is_inverse = std::env::args().nth(1).as_deref() == Some("inv");
    let source = std::io::read_to_string(std::io::stdin())?;
    let Value::Matrix(matrix) = caracas_notation::value(&source) else {
        return Err("the input is no matrix".into());
    };
    let (first_start, mut least) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        let entry =
            if is_inverse { inverse(&matrix)?[(0, 0)].clone() } else { determinant(&matrix)? };
        least = least.min(start.elapsed());
        if first_start.elapsed() > DURATION {
            println!("{}\n{}", least.as_secs_f64(), caracas_notation::text(&entry));
            return Ok(());
        }
    }
}
