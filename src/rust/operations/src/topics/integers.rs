//! Whole numbers: primes, factors and divisors.

use caracas_arith::factorization::{is_prime, neighbouring_prime, prime_factors};
use caracas_arith::{Integer, Rational};
use caracas_expr::Expr;
use caracas_runtime::limits::Limit;

use crate::{Answer, Arguments, Operation, Result};

const ONE: &[&str] = &["x"];

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::new("isprime", ONE, "Whether it is a prime.", |args| {
        Ok(is_prime(&whole(args)?).into())
    }),
    Operation::new("nextprime", ONE, "The least prime above it.", |args| neighbour(args, 1)),
    Operation::new("prevprime", ONE, "The greatest prime below it.", |args| neighbour(args, -1)),
    Operation::new(
        "factorint",
        ONE,
        "The exponents of the prime factors, named by them.",
        |args| {
            let n = whole(args)?;
            let sign = (!n.is_positive()).then(|| (Integer::new(n.signum().into()), 1));
            let factors = factors(&n).into_iter().chain(sign);
            Ok(Answer::record(
                factors.map(|(prime, count)| (prime.to_string(), (count as i64).into())),
            ))
        },
    ),
    Operation::new("primefactors", ONE, "The distinct prime factors.", |args| {
        Ok(Answer::list(factors(&whole(args)?).into_iter().map(|(prime, _)| Expr::from(prime))))
    }),
    Operation::new("divisors", ONE, "The positive divisors, in ascending order.", |args| {
        Ok(Answer::list(divisors(&whole(args)?).into_iter().map(Expr::from)))
    }),
    Operation::new("divisor_count", ONE, "The number of positive divisors.", |args| {
        let n = whole(args)?;
        let counts = factors(&n).into_iter().map(|(_, count)| Integer::from(count + 1).into());
        Ok(if n.is_zero() { Expr::zero() } else { Expr::product(counts) }.into())
    }),
    Operation::new("totient", ONE, "Euler's count of the coprime numbers up to it.", |args| {
        let n = whole(args)?;
        if !n.is_positive() {
            return Err(args.get("x")?.must_be("a whole number, 1 or more"));
        }
        Ok(Expr::from(factors(&n).iter().fold(n, |count, (p, _)| &count - &count / p)).into())
    }),
    Operation::new("p", ONE, "The numerator of a rational number.", |args| {
        Ok(Expr::from(rational(args)?.numerator().clone()).into())
    })
    .property(),
    Operation::new("q", ONE, "The denominator of a rational number.", |args| {
        Ok(Expr::from(rational(args)?.denominator().clone()).into())
    })
    .property(),
];

fn whole(args: &Arguments) -> Result<Integer> {
    let x = args.get("x")?;
    x.scalar()?.as_integer().cloned().ok_or_else(|| x.must_be("a whole number"))
}

fn rational(args: &Arguments) -> Result<Rational> {
    let x = args.get("x")?;
    x.scalar()?.as_rational().cloned().ok_or_else(|| x.must_be("a rational number"))
}

fn neighbour(args: &Arguments, step: i64) -> Result<Answer> {
    match neighbouring_prime(&whole(args)?, step) {
        Some(prime) => Ok(Expr::from(prime).into()),
        None => Err(args.get("x")?.must_be("a whole number, 3 or more")),
    }
}

/// The prime factors of the absolute value; none for 0.
fn factors(n: &Integer) -> Vec<(Integer, u64)> {
    if n.is_zero() { Vec::new() } else { prime_factors(&n.abs()) }
}

fn divisors(n: &Integer) -> Vec<Integer> {
    let factors = factors(n);
    Limit::Size
        .require(factors.iter().fold(1, |size, (_, count)| (count + 1).saturating_mul(size)));
    let mut divisors = if n.is_zero() { Vec::new() } else { vec![Integer::new(1)] };
    for (prime, count) in factors {
        for place in 0..divisors.len() * count as usize {
            divisors.push(&divisors[place] * &prime);
        }
        // The sort merges the runs that stand in order already.
        divisors.sort();
    }
    divisors
}
