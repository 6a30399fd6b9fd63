//! Times the series of an expression in `x` at 0, for `bench/series.py`.
//!
//! Takes the expression and the order. Prints the least time in seconds, and the series.

use std::time::{Duration, Instant};

use caracas_expr::{Direction, Expr};
use caracas_limits::{series, without_remainder};

const DURATION: Duration = Duration::from_millis(300);

fn main() {
    let args: Vec<String> = std::env::args().collect();
    let (expr, x) = (caracas_notation::expr(&args[1]), Expr::symbol("x"));
    let order = args[2].parse().expect("the order is a whole number");
    let run = || series(&expr, &x, &Expr::zero(), order, Direction::Right).expect("a series");
    let (start, mut least) = (Instant::now(), Duration::MAX);
    while start.elapsed() < DURATION {
        let before = Instant::now();
        std::hint::black_box(run());
        least = least.min(before.elapsed());
    }
    println!("{}\n{}", least.as_secs_f64(), caracas_notation::text(&without_remainder(&run())));
}
