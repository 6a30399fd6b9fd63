//! What must hold of every expression.

use caracas_arith::Random;
use caracas_ball::Complex;
use caracas_expr::{Domain, Expr, Function};
use caracas_notation::{expr, text};
use caracas_runtime::budget;
use caracas_testing::scaled;

use crate::trees::{Tree, elementary_functions, evaluator, functions, point};

/// Runs `check` on random trees at points where they have a value. It returns whether it could
/// decide, which it must for most of them.
fn for_trees(
    seed: u64,
    functions: &[Function],
    check: impl Fn(&Tree, &Expr, &[(Expr, Expr)], Complex) -> Option<bool>,
) {
    let (mut random, trials) = (Random::new(seed), scaled(1500));
    let (mut decided, mut failures) = (0, Vec::new());
    for _ in 0..trials {
        let (tree, point) = (Tree::random(&mut random, 4, functions), point(&mut random));
        let Some(value) = tree.value(&mut evaluator(&point)) else { continue };
        let verdict = budget::run(budget::never, || check(&tree, &tree.built(), &point, value))
            .unwrap_or_else(|stop| panic!("{stop:?} for {tree:?} with {point:?}"));
        decided += usize::from(verdict.is_some());
        if verdict == Some(false) {
            failures.push(format!("{tree:?} is {} with {point:?}", text(&tree.built())));
        }
    }
    failures.sort_by_key(String::len);
    assert!(
        failures.is_empty(),
        "{} failures:\n{}",
        failures.len(),
        failures[..failures.len().min(25)].join("\n")
    );
    assert!(2 * decided > trials, "only {decided} of {trials} trials were decided");
}

fn all_functions() -> Vec<Function> {
    [elementary_functions(), functions("Abs Abs sign re im arg conjugate floor ceiling")].concat()
}

fn agree(a: Complex, b: Complex) -> Option<bool> {
    a.is_finite().then(|| (a - b).contains_zero())
}

#[test]
fn automatic_simplification_keeps_the_value() {
    for_trees(1, &all_functions(), |_, built, point, value| {
        agree(evaluator(point).value(built)?, value)
    });
}

#[test]
fn compositions_keep_the_value_on_branch_cuts() {
    let (z, mut functions) = (Expr::symbol("z"), all_functions());
    functions.dedup();
    let places = ["-7/4", "-3/8", "3/8", "7/4", "-7*I/4", "3*I/8", "7*I/4", "-1/2 - 5*I"].map(expr);
    for (&outer, &inner) in functions.iter().flat_map(|f| functions.iter().map(move |g| (f, g))) {
        let tree = Tree::Call(outer, Tree::Call(inner, Tree::Leaf(z.clone()).into()).into());
        let built = tree.built();
        if built.argument_of(outer) == Some(&inner.of(&z)) {
            continue;
        }
        for place in &places {
            let at = &mut evaluator(&[(z.clone(), place.clone())]);
            let verdict = tree.value(at).and_then(|value| agree(at.value(&built)?, value));
            assert_ne!(verdict, Some(false), "{tree:?} at {place:?}");
        }
    }
}

#[test]
fn substitution_keeps_the_value() {
    for_trees(2, &all_functions(), |_, built, point, value| {
        agree(evaluator(&[]).value(&built.subs(point))?, value)
    });
}

#[test]
fn the_value_lies_in_the_inferred_domain() {
    for_trees(3, &all_functions(), |_, built, _, value| {
        let signed = |sign: Option<i32>| sign.map_or(Domain::REAL, Domain::with_sign);
        let is_whole = value.re.floor().is_none() || value.re.to_integer().is_some();
        let mut possible = Domain::EMPTY;
        if value.im.contains_zero() {
            let kinds = match value.re.to_integer() {
                Some(whole) => Domain::of_number(&whole.into()),
                None if is_whole => Domain::REAL,
                None => Domain::REAL & !Domain::INTEGER,
            };
            possible = signed(value.re.sign()) & kinds;
        }
        if !value.is_real() && value.re.contains_zero() {
            possible = possible
                | match value.im.sign() {
                    Some(1) => Domain::UPPER_IMAGINARY,
                    Some(-1) => Domain::LOWER_IMAGINARY,
                    _ => Domain::IMAGINARY,
                };
        }
        if !value.is_real() && !value.is_imaginary() {
            possible = possible | Domain::OFF_AXIS;
        }
        Some(built.domain().meets(possible))
    });
}

#[test]
fn derivatives_match_difference_quotients() {
    let (z, step) = (Expr::symbol("z"), Expr::from(2).powi(-30));
    // Off the axes, and off the eighths that the other symbols take, the points avoid branch cuts.
    let centre = Expr::ratio(-41, 64) + Expr::i() * Expr::ratio(11, 16);
    for_trees(4, &elementary_functions(), |tree, built, point, _| {
        let at = |place: Expr| evaluator(&[point, &[(z.clone(), place)]].concat());
        let rise = tree.value(&mut at(&centre + &step))? - tree.value(&mut at(&centre - &step))?;
        let slope = at(centre.clone()).value(&built.derivative(&z)).filter(Complex::is_finite)?;
        let error = rise.scaled(29) - slope.clone();
        Some(
            error.lower().magnitude() < slope.upper().magnitude().max(0) - 25
                || error.contains_zero(),
        )
    });
}

#[test]
fn the_order_of_terms_and_factors_is_immaterial() {
    let mut random = Random::new(5);
    for _ in 0..500 {
        let parts = [0; 3].map(|_| Tree::random(&mut random, 2, &all_functions()).built());
        let reversed = || parts.iter().rev().cloned();
        assert_eq!(Expr::sum(parts.clone()), Expr::sum(reversed()));
        assert_eq!(Expr::product(parts.clone()), Expr::product(reversed()));
    }
}

#[test]
fn deep_nesting_needs_little_stack() {
    let work = || {
        let (x, y) = (Expr::symbol("x"), Expr::symbol("y"));
        let nested = |start: &Expr| (0..3000).fold(start.clone(), |inner, _| (inner + 1).sin());
        let deep = nested(&x);
        assert_eq!(deep, nested(&x));
        assert_eq!(deep.at(&x, &y), nested(&y));
        assert_eq!(deep.free_symbols(), [x]);
        assert_eq!(deep.ask(Domain::REAL), None);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn work_follows_the_graph_and_not_the_tree() {
    let x = Expr::symbol("x");
    let doubled = || (0..80).fold(x.clone(), |inner, _| inner.sin() + inner.cos());
    let work = || {
        doubled() == doubled()
            && doubled().derivative(&x).at(&x, &Expr::symbol("y")).size() == u32::MAX
    };
    assert_eq!(budget::attempt(10_000_000, work), Some(true));
}
