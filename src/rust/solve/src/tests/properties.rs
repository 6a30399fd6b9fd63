//! Systems with planted solutions, and the classic benchmarks.

use caracas_algebra::{distribute, is_zero, looks_zero};
use caracas_arith::Random;
use caracas_expr::{Domain, Evaluator, Expr};
use caracas_notation::text;

use super::{read, solve, written};
use crate::{Solution, real_zeros};
use caracas_ball::Complex;
use caracas_testing::{assert_none, assuming, scaled};

fn symbols(count: usize, domain: Domain) -> Vec<Expr> {
    (0..count).map(|at| Expr::symbol_in(&format!("x{at}"), domain)).collect()
}

#[track_caller]
fn assert_solutions(equations: &[Expr], unknowns: &[Expr], planted: &[Vec<Expr>]) {
    let shown: Vec<String> = equations.iter().map(text).collect();
    let found =
        solve(equations, unknowns).unwrap_or_else(|why| panic!("{why:?}: {shown:?}")).solutions;
    let agrees = |solution: &Solution, point: &[Expr]| {
        unknowns
            .iter()
            .zip(point)
            .all(|(x, value)| is_zero(&(x.subs(solution) - value)) == Some(true))
    };
    assert!(planted.iter().all(|point| found.iter().any(|s| agrees(s, point))), "lost: {shown:?}");
    assert!(found.iter().all(|s| planted.iter().any(|point| agrees(s, point))), "false: {shown:?}");
    let is_repeated = |at: usize| {
        let values: Vec<Expr> = unknowns.iter().map(|x| x.subs(&found[at])).collect();
        found[..at].iter().any(|other| agrees(other, &values))
    };
    assert!(!(0..found.len()).any(is_repeated), "repeated: {shown:?}");
}

/// A triangular system with two roots in each row, hidden by a change of coordinates and by adding
/// multiples of the equations to each other.
fn planted(random: &mut Random, unknowns: &[Expr], extra: &[Expr]) -> (Vec<Expr>, Vec<Vec<Expr>>) {
    let (mut equations, mut points) = (Vec::<Expr>::new(), vec![Solution::new()]);
    for (at, x) in unknowns.iter().enumerate() {
        let mut root = || {
            let earlier = Expr::sum(unknowns[..at].iter().map(|y| y * random.range(-1, 1)));
            earlier + Expr::ratio(random.range(-4, 4), random.range(1, 2)) + random.pick(extra)
        };
        let roots = [root(), root()];
        equations.push((x - &roots[0]) * (x - &roots[1]));
        let extended = |point: &Solution| {
            roots.clone().map(|root| [&point[..], &[(x.clone(), root.subs(point))]].concat())
        };
        points = points.iter().flat_map(extended).collect();
    }
    let count = unknowns.len();
    for step in 0..2 * count {
        let (target, source) = (step % count, (step + 1) % count);
        let multiplier =
            if step == 0 { random.pick(unknowns).clone() } else { random.range(1, 3).into() };
        equations[target] = &equations[target] + multiplier * &equations[source];
    }
    let (first, last) = (&unknowns[0], &unknowns[count - 1]);
    let shear = random.range(-2, 2);
    let equations = equations.iter().map(|e| distribute(&e.at(first, &(first + last * shear))));
    let moved = |point: &Solution| {
        let value = |x: &Expr| if x == first { x - last * shear } else { x.clone() }.subs(point);
        unknowns.iter().map(value).collect()
    };
    (equations.collect(), points.iter().map(moved).collect())
}

fn check_planted(runs: u64, count: usize, extra: &[Expr]) {
    let unknowns = symbols(count, Domain::COMPLEX);
    for seed in 0..scaled(runs) {
        let (equations, points) = planted(&mut Random::new(seed), &unknowns, extra);
        assert_solutions(&equations, &unknowns, &points);
    }
}

#[test]
fn planted_rational_roots_are_found() {
    check_planted(40, 2, &[Expr::zero()]);
    check_planted(15, 3, &[Expr::zero()]);
}

#[test]
fn planted_roots_with_parameters_are_found() {
    check_planted(25, 2, &[Expr::zero(), Expr::symbol("a"), Expr::symbol("b")]);
    check_planted(5, 3, &[Expr::zero(), Expr::symbol("a")]);
}

#[test]
fn planted_algebraic_roots_are_found() {
    check_planted(15, 2, &[Expr::zero(), Expr::from(2).sqrt(), Expr::i()]);
}

#[test]
fn chains_of_monotonic_functions_are_inverted() {
    let x = Expr::symbol_in("x", Domain::POSITIVE);
    let links: [fn(&Expr) -> Expr; 9] = [
        |u| u.sqrt(),
        |u| (u + 1).log(),
        |u| (u / 3).exp(),
        |u| u / (u + 2),
        |u| u.atan(),
        |u| u.powi(3) + 1,
        |u| u.pow(&Expr::ratio(3, 7)),
        |u| u * (u / 5).exp(),
        |u| u + u.sqrt(),
    ];
    for seed in 0..scaled(40) {
        let mut random = Random::new(seed);
        let function = (0..random.range(1, 3)).fold(x.clone(), |u, _| random.pick(&links)(&u));
        let root = Expr::ratio(random.range(1, 9), random.range(1, 4));
        let equation = &function - function.at(&x, &root);
        assert_solutions(&[equation], std::slice::from_ref(&x), &[vec![root]]);
    }
}

#[test]
fn every_change_of_sign_of_a_wave_is_a_listed_zero() {
    let x = Expr::symbol("x");
    for seed in 0..scaled(12) {
        let mut random = Random::new(seed);
        let mut wave = || {
            let angle = &x * random.range(1, 2);
            (if random.below(2) == 0 { angle.sin() } else { angle.cos() }) * random.range(1, 3)
        };
        let function = wave() + wave() + random.range(-1, 1);
        let zeros = real_zeros(&function, &x, &Expr::from(-3), &Expr::from(9));
        assert!(zeros.is_complete && zeros.undecided.is_empty(), "{}", text(&function));
        assert!(zeros.inside.iter().all(|zero| looks_zero(&function.at(&x, zero))));
        let places: Vec<f64> = zeros.inside.iter().filter_map(Expr::to_f64).collect();
        let sign = |tenths| function.at(&x, &Expr::ratio(tenths, 10)).to_f64().unwrap() > 0.0;
        for tenths in (-30..90).filter(|&tenths| sign(tenths) != sign(tenths + 1)) {
            let is_near = |place: &f64| (place * 10.0 - tenths as f64 - 0.5).abs() <= 0.5;
            assert!(places.iter().any(is_near), "{} near {tenths}/10", text(&function));
        }
    }
}

#[test]
fn a_planted_point_of_a_transcendental_system_is_not_lost() {
    let shapes = [
        "x",
        "y",
        "x*y",
        "x^2",
        "y/x",
        "sqrt(x + 3)",
        "sqrt(x^2 + y^2)",
        "exp(x)",
        "exp(y)",
        "exp(x - y)",
        "x*exp(y)",
        "log(x + 3)",
        "log(y + 3)",
        "y*log(x + 3)",
        "abs(x - y)",
        "2^x",
        "x*(y - 1)",
    ];
    let mut failures = Vec::new();
    for seed in 0..scaled(20) {
        let mut random = Random::new(seed);
        let mut side = || {
            format!("{} + {}*{}", random.pick(&shapes), random.range(-2, 2), random.pick(&shapes))
        };
        let formulas = format!("{}; {}", side(), side());
        let (sides, unknowns) = read(&formulas, "x y", if seed % 2 == 0 { "real: *" } else { "" });
        let point: Solution =
            unknowns.iter().map(|x| (x.clone(), random.range(-2, 3).into())).collect();
        let equations: Vec<Expr> = sides.iter().map(|side| side - side.subs(&point)).collect();
        if sides.iter().any(|side| side.subs(&point).has_non_finite()) {
            continue;
        }
        let Ok(solved) = solve(&equations, &unknowns) else { continue };
        let has_point = |solution: &Solution| {
            solution.iter().all(|(x, value)| looks_zero(&(x - value).subs(&point)))
        };
        if !solved.solutions.iter().any(has_point) {
            failures
                .push(format!("{formulas} at {point:?} ({seed}): {:.300}", written(&Ok(solved))));
        }
    }
    assert_none(failures);
}

#[track_caller]
fn assert_count(equations: &[Expr], unknowns: &[Expr], count: usize) {
    let solutions = solve(equations, unknowns).unwrap().solutions;
    assert_eq!(solutions.len(), count);
    assert!(solutions.iter().all(|s| equations.iter().all(|e| looks_zero(&e.subs(s)))));
}

#[test]
fn cyclic_5_has_70_solutions() {
    let x = symbols(5, Domain::COMPLEX);
    let run = |start: usize, length: usize| {
        Expr::product((start..start + length).map(|at| x[at % 5].clone()))
    };
    let sums = (1..5).map(|length| Expr::sum((0..5).map(|start| run(start, length))));
    assert_count(&sums.chain([run(0, 5) - 1]).collect::<Vec<_>>(), &x, 70);
}

#[test]
fn katsura_5_has_32_solutions() {
    let x = symbols(6, Domain::COMPLEX);
    let u = |at: i64| x.get(at.unsigned_abs() as usize).cloned().unwrap_or_else(Expr::zero);
    let quadrics = (0..5).map(|m| Expr::sum((-5..=5).map(|l| u(l) * u(m - l))) - u(m));
    assert_count(&quadrics.chain([Expr::sum((-5..=5).map(u)) - 1]).collect::<Vec<_>>(), &x, 32);
}

/// Sums of powers, exponentials, logarithms and absolute values, where it is easy to lose a branch.
#[test]
fn no_real_solution_is_lost_or_invented() {
    let shapes = [
        "x",
        "x^2",
        "1/x",
        "sqrt(x + @)",
        "sqrt(@ - x)",
        "sqrt(x^2 + @)",
        "x^(1/3)",
        "x^(3/2)",
        "(x + @)^(2/5)",
        "(x^2)^(1/5)",
        "exp(x)",
        "exp(-@*x)",
        "exp(-x^2)",
        "@^x",
        "log(x + @)",
        "log(x^2)",
        "log(@ - x)",
        "abs(x - @)",
        "x*exp(x)",
        "x^2*exp(-x)",
        "x*log(x)",
        "sinh(x)",
        "cosh(x)",
        "tanh(x)",
        "atan(@*x)",
        "(x - @)*sqrt(x)",
        "max(x, @)",
    ];
    let mut failures = Vec::new();
    for seed in 0..scaled(60) {
        let mut random = Random::new(seed);
        let mut term = || {
            let shape = random.pick(&shapes).replace('@', &random.range(2, 4).to_string());
            format!("{}*({shape})", random.pick(&[-3, -2, -1, 1, 2]))
        };
        let formula = format!("{} + {} + {}", term(), term(), random.pick(&[0, 0, -1, 2, -3]));
        let assumptions = if seed % 2 == 0 { "real: x" } else { "" };
        let (function, x) = (assuming(&formula, assumptions), assuming("x", assumptions));
        let Ok(solved) = solve(std::slice::from_ref(&function), std::slice::from_ref(&x)) else {
            continue;
        };
        let values: Vec<Expr> = solved.solutions.iter().map(|s| x.subs(s)).collect();
        let value_at = |place: f64| {
            let mut evaluator = Evaluator::new(64);
            evaluator.bind(&x, Complex::from_f64(place, 0.0, 64));
            evaluator
                .value(&function)
                .filter(|v| v.is_real() && v.upper().to_f64() < 3.0)?
                .re
                .sign()
        };
        let grid: Vec<(f64, Option<i32>)> =
            (-60..60).map(|k| f64::from(k) / 10.0 + 0.013).map(|p| (p, value_at(p))).collect();
        let places: Vec<f64> = values.iter().filter_map(Expr::to_f64).collect();
        let is_lost = |cell: &[(f64, Option<i32>)]| {
            cell[0].1.zip(cell[1].1).is_some_and(|(a, b)| a != b)
                && !places.iter().any(|p| (cell[0].0..=cell[1].0).contains(p))
        };
        if !function.is_zero()
            && (grid.windows(2).any(is_lost)
                || !values.iter().all(|v| looks_zero(&function.at(&x, v))))
        {
            failures.push(format!("{formula} | {assumptions} => {places:?}"));
        }
    }
    assert_none(failures);
}

#[test]
fn a_symmetric_system_is_solved_beyond_degree_4() {
    let (equations, unknowns) = read("x^2 + y^2 - a; x^3 + y^3 - b", "x y", "");
    assert_count(&equations, &unknowns, 6);
}
