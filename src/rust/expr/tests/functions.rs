//! Each function's exact values, derivatives and domain, against its own numeric values.

use caracas_arith::Random;
use caracas_ball::Complex;
use caracas_expr::functions::Inverse;
use caracas_expr::{Domain, Evaluator, Expr, Function};
use caracas_notation::{expr, text};

const BITS: u32 = 128;

fn value(expr: &Expr) -> Option<Complex> {
    Evaluator::new(BITS).value(expr).filter(Complex::is_finite)
}

/// The function's numeric value, which bypasses its special values.
fn numeric(function: Function, args: &[Expr]) -> Option<Complex> {
    let args: Vec<Complex> = args.iter().map(value).collect::<Option<_>>()?;
    Some((function.definition().numeric)(&args)).filter(Complex::is_finite)
}

/// Seeded calls of every function, with arguments from `pool`.
fn calls(pool: &str, rounds: usize) -> Vec<(Function, Vec<Expr>)> {
    let pool: Vec<Expr> = pool.split(' ').map(expr).collect();
    let mut random = Random::new(1);
    let mut all = Vec::new();
    for &function in Function::ALL {
        let arity = &function.definition().arity;
        let counts = if *arity.end() == usize::MAX { 2..=3 } else { arity.clone() };
        for count in counts.flat_map(|n| vec![n; rounds]) {
            let mut draw = || random.pick(&pool).clone();
            all.push((function, (0..count).map(|_| draw()).collect()));
        }
    }
    all
}

fn assert_none(faults: impl Iterator<Item = (Function, Vec<Expr>)>) {
    let show = |(f, args): (Function, Vec<Expr>)| {
        format!("{}{:?}", f.name(), args.iter().map(text).collect::<Vec<_>>())
    };
    assert_eq!(faults.map(show).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn special_values_and_domains_agree_with_numeric_values() {
    let pool = "0 1 -1 2 -2 3 5 1/2 -1/2 3/2 -5/2 1/3 -3/4 7/6 I -2*I";
    assert_none(calls(pool, 25).into_iter().filter(|(function, args)| {
        let Some(direct) = numeric(*function, args) else { return false };
        let call = function.call(args.clone());
        let domain = call.as_call().map_or(Domain::ANY, |(f, args)| (f.definition().domain)(args));
        let is_outside = domain.within(Domain::REAL)
            && (!direct.im.contains_zero()
                || direct.re.sign().is_some_and(|sign| !domain.meets(Domain::with_sign(sign))));
        is_outside || value(&call).is_some_and(|exact| !(exact - direct).contains_zero())
    }));
}

#[test]
fn derivatives_agree_with_difference_quotients() {
    let step = expr("2^-50");
    assert_none(calls("2/7 3/11 5/13 9/17 20/19 31/23", 3).into_iter().filter(
        |(function, args)| {
            (0..args.len()).any(|place| {
                let shifted = |step: &Expr| {
                    let mut args = args.clone();
                    args[place] = &args[place] + step;
                    numeric(*function, &args)
                };
                let error = || {
                    let slope = value(&(function.definition().derivative)(args, place)?)?;
                    Some((shifted(&step)? - shifted(&-&step)?).scaled(49) - slope)
                };
                error().is_some_and(|error| error.lower().magnitude() > -40)
            })
        },
    ));
}

#[test]
fn periods_inverses_and_pieces_agree_with_numeric_values() {
    assert_none(calls("2/7 -3/11 5/13 -20/19", 4).into_iter().filter(|(function, args)| {
        let (definition, call) = (function.definition(), function.call(args.clone()));
        let Some(direct) = numeric(*function, args) else { return false };
        let mut equal = Vec::from_iter(definition.period.map(|period| &args[0] + period(args)));
        match definition.inverse {
            Inverse::Left(inverse) => equal.push(inverse(&call)),
            Inverse::Periodic { values, .. } => equal.extend(values(&call)),
            Inverse::OnReals { function, .. } => equal.push(function.of(&call)),
            Inverse::OfReciprocal(_) | Inverse::Unknown => {}
        }
        let moved = equal.into_iter().map(|u| numeric(*function, &[&[u], &args[1..]].concat()));
        let pieces = definition.pieces.into_iter().flat_map(|pieces| pieces(args));
        let chosen = pieces.filter(|piece| piece.1.as_truth() == Some(true));
        let mut all = moved.chain(chosen.map(|piece| value(&piece.0))).flatten();
        all.any(|other| !(other - &direct).contains_zero())
    }));
}

#[test]
fn calls_take_sympys_forms() {
    for (call, expected) in [
        ("gamma(-3/2)", "4*sqrt(pi)/3"),
        ("gamma(0)", "zInf"),
        ("loggamma(5)", "log(24)"),
        ("trigamma(3)", "-5/4 + pi^2/6"),
        ("factorial2(7)", "105"),
        ("binomial(x, 2)", "binomial(x, 2)"),
        ("RisingFactorial(x, -2)", "1/((x - 2)*(x - 1))"),
        ("uppergamma(3, x)", "2*(x^2/2 + x + 1)*exp(-x)"),
        ("uppergamma(3/2, x)", "sqrt(x)*exp(-x) + sqrt(pi)*erfc(sqrt(x))/2"),
        ("expint(0, x)", "exp(-x)/x"),
        ("erfc(-x)", "2 - erfc(x)"),
        ("erf(-oo)", "-1"),
        ("Si(I*x)", "I*Shi(x)"),
        ("zeta(-1, x)", "-x^2/2 + x/2 - 1/12"),
        ("LambertW(E)", "1"),
        ("LambertW(-exp(-1), -1)", "-1"),
        ("LambertW(-log(2)/2)", "-log(2)"),
        ("besselj(-1, x)", "-besselj(1, x)"),
        ("fibonacci(-30)", "-832040"),
        ("frac(-7/3)", "2/3"),
        ("frac(pi)", "-3 + pi"),
        ("frac(x + 2)", "frac(x)"),
        ("frac(floor(x) + y)", "frac(y)"),
        ("frac(floor(y) + y + 1)", "frac(y)"),
        ("frac(floor(x))", "0"),
        ("frac(oo)", "nan"),
        ("sinc(0)", "1"),
        ("sinc(-x)", "sinc(x)"),
        ("sinc(pi/2)", "2/pi"),
        ("sinc(-oo)", "0"),
        ("erf(0.5)", "0.520499877813047"),
    ] {
        assert_eq!(text(&expr(call)), expected, "{call}");
    }
    assert_eq!(text(&expr("Min(x, y)").derivative(&expr("x"))), "Heaviside(-x + y)");
}

#[test]
fn deep_cancellation_is_not_taken_for_zero() {
    assert_eq!(text(&expr("lowergamma(30, 10^-20)").approximate(5)), "3.3333e-602");
    assert_eq!(text(&expr("sin(1)^2 + cos(1)^2 - 1").approximate(5)), "0");
}
