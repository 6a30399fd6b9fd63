//! Times the polynomial workloads whose names contain the first argument, or all of them.
//!
//! Each prints a line of JSON with its inputs and a fingerprint of its answer, from which
//! `bench/polynomials.py` repeats it in another system.

use std::hint::black_box;
use std::time::Instant;

use caracas_number::{Integer, Modulus, Random};
use caracas_poly::{Exponents, Order, Poly, Roots, groebner};

/// Each workload is repeated for at least this many seconds.
const DURATION: f64 = 0.4;

#[derive(Clone, Copy, Debug)]
enum Operation {
    Product,
    Cancel,
    Factor,
    Resultant,
    Grevlex,
    Lex,
    Roots,
}

impl Operation {
    fn apply(self, inputs: &[Poly]) -> Vec<Poly> {
        let unknowns: Vec<usize> = (0..inputs[0].variables()).collect();
        match self {
            Operation::Product => vec![&inputs[0] * &inputs[1]],
            Operation::Cancel => <[Poly; 3]>::from(inputs[0].gcd_cofactors(&inputs[1])).into(),
            Operation::Factor => inputs[0].factor().factors.into_iter().map(|f| f.0).collect(),
            Operation::Resultant => vec![inputs[0].resultant(&inputs[1], 0)],
            Operation::Grevlex => groebner(inputs, &unknowns, Order::Grevlex),
            Operation::Lex => groebner(inputs, &unknowns, Order::Lex),
            Operation::Roots => vec![Poly::constant(1, Roots::new(&inputs[0]).real_count().into())],
        }
    }
}

fn ring<const N: usize>() -> ([Poly; N], impl Fn(i64) -> Poly) {
    (std::array::from_fn(|index| Poly::variable(N, index)), |n| Poly::constant(N, Integer::new(n)))
}

/// `1` plus the sum of the variables.
fn simplex(variables: usize) -> Poly {
    Poly::sum(variables, (0..variables).map(|v| Poly::variable(variables, v)))
        + Poly::one(variables)
}

fn dense(variables: usize, degree: u32, random: &mut Random) -> Poly {
    let shape = simplex(variables).pow(degree);
    Poly::from_terms(variables, shape.terms().map(|(e, _)| (e, random.range(-99, 99).into())))
}

fn sparse(variables: usize, terms: usize, degree: u64, random: &mut Random) -> Poly {
    let term = |_| {
        let exponents: Exponents =
            (0..variables).map(|_| random.below(degree + 1) as u32).collect();
        (exponents, random.range(-99, 99).into())
    };
    Poly::from_terms(variables, (0..terms).map(term))
}

fn with_common_factor(mut draw: impl FnMut() -> Poly) -> Vec<Poly> {
    let common = draw();
    vec![draw() * &common, draw() * &common]
}

fn pearce(power: u32) -> Vec<Poly> {
    let ([x, y, z, t, u], c) = ring();
    let side = |[a, b, d, e, f]: [&Poly; 5]| {
        (c(1) + a + b + c(2) * d.pow(2) + c(3) * e.pow(3) + c(5) * f.pow(5)).pow(power)
    };
    vec![side([&x, &y, &z, &t, &u]), side([&u, &t, &z, &y, &x])]
}

fn swinnerton_dyer(primes: &[i64]) -> Poly {
    let ([x, y], c) = ring();
    let adjoin = |p: Poly, &n| p.substitute(0, &(&x + &y)).resultant(&(y.pow(2) - c(n)), 1);
    primes.iter().fold(x.clone(), adjoin).remap(1, &[0, 0])
}

fn cyclic(n: usize) -> Vec<Poly> {
    let run =
        |start, length| Poly::product(n, (start..start + length).map(|i| Poly::variable(n, i % n)));
    let sums = (1..n).map(|length| Poly::sum(n, (0..n).map(|start| run(start, length))));
    sums.chain([run(0, n) - Poly::one(n)]).collect()
}

/// Katsura's system in `n + 1` unknowns.
fn katsura(n: i64) -> Vec<Poly> {
    let count = n as usize + 1;
    let u = |i: i64| {
        if i.abs() > n {
            Poly::zero(count)
        } else {
            Poly::variable(count, i.unsigned_abs() as usize)
        }
    };
    let sums = (0..n).map(|m| Poly::sum(count, (-n..=n).map(|i| u(i) * u(m - i))) - u(m));
    sums.chain([Poly::sum(count, (-n..=n).map(u)) - Poly::one(count)]).collect()
}

fn workloads() -> Vec<(&'static str, Operation, Vec<Poly>)> {
    use Operation::{Cancel, Factor, Grevlex, Lex, Product, Resultant, Roots};
    let random = &mut Random::new(1);
    let fateman = |variables| {
        let p = simplex(variables).pow(20);
        vec![&p + Poly::one(variables), p]
    };
    let (p, ([_, x, y, _], _)) = (simplex(4).pow(5), ring());
    let ([t], c) = ring();
    vec![
        ("Fateman, 3 variables", Product, fateman(3)),
        ("Fateman, 4 variables", Product, fateman(4)),
        ("Pearce, power 12", Product, pearce(12)),
        ("gcd, dense", Cancel, with_common_factor(|| dense(4, 6, random))),
        ("gcd, sparse", Cancel, with_common_factor(|| sparse(7, 30, 5, random))),
        ("factor (p + x)(p + y)", Factor, vec![(&p + x) * (&p + y)]),
        ("factor, sparse", Factor, vec![sparse(7, 20, 4, random) * sparse(7, 20, 4, random)]),
        ("factor, 2 variables", Factor, vec![dense(2, 20, random) * dense(2, 20, random)]),
        ("factor, degree 200", Factor, vec![dense(1, 100, random) * dense(1, 100, random)]),
        ("factor x^720 - 1", Factor, vec![t.pow(720) - c(1)]),
        ("factor Swinnerton-Dyer 32", Factor, vec![swinnerton_dyer(&[2, 3, 5, 7, 11])]),
        ("factor Swinnerton-Dyer 128", Factor, vec![swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17])]),
        ("resultant", Resultant, vec![dense(3, 6, random), dense(3, 6, random)]),
        ("roots, degree 100", Roots, vec![dense(1, 100, random)]),
        ("Katsura-5, grevlex", Grevlex, katsura(5)),
        ("Katsura-5, lex", Lex, katsura(5)),
        ("cyclic-5, grevlex", Grevlex, cyclic(5)),
        ("cyclic-5, lex", Lex, cyclic(5)),
    ]
}

/// Seconds of this thread's processor time where Linux reports it, and of the clock elsewhere.
fn seconds(start: Instant) -> f64 {
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    let nanoseconds = statistics.split(' ').next().and_then(|field| field.parse::<f64>().ok());
    nanoseconds.map_or_else(|| start.elapsed().as_secs_f64(), |count| count / 1e9)
}

/// The square of the value at (2, 3, 4, ...) modulo 2^61 - 1, which ignores the sign.
fn fingerprint(poly: &Poly) -> u64 {
    let prime = Modulus::new((1 << 61) - 1);
    let value = poly.terms().fold(0, |sum, (exponents, coefficient)| {
        let powers = exponents.iter().zip(2..).map(|(&e, base)| prime.pow(base, e.into()));
        prime.add(sum, powers.fold(prime.residue(coefficient), |a, b| prime.mul(a, b)))
    });
    prime.mul(value, value)
}

fn to_json(poly: &Poly) -> String {
    let terms: Vec<_> = poly.terms().map(|(e, c)| format!("[{e:?}, {c}]")).collect();
    format!("[{}]", terms.join(", "))
}

fn main() {
    let (filter, start) = (std::env::args().nth(1).unwrap_or_default(), Instant::now());
    for (name, operation, inputs) in workloads().into_iter().filter(|w| w.0.contains(&filter)) {
        let answer: Vec<u64> = operation.apply(&inputs).iter().map(fingerprint).collect();
        let (before, mut runs) = (seconds(start), 0);
        while seconds(start) - before < DURATION {
            let batch = 1 + runs / 4;
            (0..batch).for_each(|_| drop(black_box(operation.apply(&inputs))));
            runs += batch;
        }
        let time = (seconds(start) - before) / f64::from(runs);
        let inputs = inputs.iter().map(to_json).collect::<Vec<_>>().join(", ");
        println!(
            r#"{{"name": "{name}", "operation": "{operation:?}", "seconds": {time:e}, "answer": {answer:?}, "inputs": [{inputs}]}}"#
        );
    }
}
