//! Times a product of two polynomials for `tools/bench`, as `bench/speed/measure.R` times R calls.
//!
//! Standard input has a line with a point, and a line for each factor. Commas separate its terms,
//! and each is a coefficient followed by the exponents.

use std::hint::black_box;
use std::time::Instant;

use caracas_arith::{Integer, Modulus};
use caracas_poly::Poly;

/// The product is repeated for at least this many seconds.
const DURATION: f64 = 0.5;

fn numbers<T: std::str::FromStr>(text: &str) -> impl Iterator<Item = T> {
    text.split_whitespace().map(|word| word.parse().ok().expect("a number"))
}

fn read(line: &str, variables: usize) -> Poly {
    let term = |text: &str| {
        let (coefficient, exponents) = text.split_once(' ').expect("a coefficient and exponents");
        (numbers(exponents).collect(), coefficient.parse::<Integer>().expect("a coefficient"))
    };
    Poly::from_terms(variables, line.split(',').map(term))
}

/// The first number after `label` in one of Linux's files on this process.
fn statistic(file: &str, label: &str) -> Option<f64> {
    let text = std::fs::read_to_string(format!("/proc/self/{file}")).ok()?;
    numbers(text.split_once(label)?.1).next()
}

/// Seconds of processor time where Linux reports it, and of the clock elsewhere.
fn seconds(start: Instant) -> f64 {
    statistic("schedstat", "").map_or_else(|| start.elapsed().as_secs_f64(), |count| count / 1e9)
}

/// The value modulo 2^61 - 1.
fn value(poly: &Poly, point: &[u64]) -> u64 {
    let prime = Modulus::new((1 << 61) - 1);
    poly.terms().fold(0, |sum, (exponents, coefficient)| {
        let powers = exponents.iter().zip(point).map(|(&e, &base)| prime.pow(base, e.into()));
        prime.add(sum, powers.fold(prime.residue(coefficient), |a, b| prime.mul(a, b)))
    })
}

fn main() -> std::io::Result<()> {
    let kilobytes = |label| statistic("status", label).unwrap_or(f64::NAN);
    let (input, start) = (std::io::read_to_string(std::io::stdin())?, Instant::now());
    let lines: Vec<&str> = input.lines().collect();
    let point: Vec<u64> = numbers(lines[0]).collect();
    let resident = kilobytes("VmRSS:");
    let [a, b] = [lines[1], lines[2]].map(|line| read(line, point.len()));
    let product = &a * &b;
    let answer = format!("{} {}", value(&product, &point), product.len());
    let growth = kilobytes("VmHWM:") - resident;
    drop(product);
    let (before, mut runs) = (seconds(start), 0);
    while seconds(start) - before < DURATION {
        drop(black_box(&a * &b));
        runs += 1;
    }
    println!("{} {growth} {answer}", (seconds(start) - before) / f64::from(runs));
    Ok(())
}
