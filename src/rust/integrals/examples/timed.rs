//! Reads lines of a variable, a tab and an integrand. Writes for each the seconds of the fastest
//! of three runs, a tab, and the antiderivative if there is one. `bench/integrals.py` runs it.

use std::time::Instant;

use caracas_integrals::antiderivative;
use caracas_notation::{expr, text};

fn main() {
    for line in std::io::stdin().lines().map_while(Result::ok) {
        let (x, f) = line.split_once('\t').expect("a variable, a tab and an integrand");
        let (x, f) = (expr(x), expr(f));
        let runs = (0..3).map(|_| {
            let start = Instant::now();
            let result = antiderivative(&f, &x);
            (start.elapsed(), result)
        });
        let (time, result) = runs.min_by_key(|run| run.0).expect("three runs");
        println!("{}\t{}", time.as_secs_f64(), result.as_ref().map(text).unwrap_or_default());
    }
}
