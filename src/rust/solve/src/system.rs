//! Systems with radicals and transcendental functions.
//!
//! One unknown at a time is isolated in one equation and put into the others, until the rest is
//! rational. Wherever that divides by an expression in the other unknowns, the case in which it
//! vanishes is solved too.

use caracas_algebra::{Hints, Ring, expand_with, is_zero, real_and_imaginary};
use caracas_expr::{Domain, Expr, Function};
use caracas_pattern::Linear;
use caracas_runtime::stack::descend;
use caracas_simplify::{Target, rewrite};

use crate::check::{Verdict, depends_on_any, judge};
use crate::equation::{is_light_radical, kernels};
use crate::polynomial::{is_linear, is_rational};
use crate::solver::Solver;
use crate::{Rule, Solution, Step};

type Points = Option<Vec<Solution>>;
type Method = fn(&mut Solver, &[Expr], &[Expr]) -> Points;

/// An equation that is not rational is given up if a substitution adds more nodes than this, as
/// Cardano's and Ferrari's formulas do.
const MOST_GROWTH: u32 = 1000;

const METHODS: [Method; 6] = [
    Solver::by_angles,
    Solver::by_multiplier,
    Solver::by_splitting,
    Solver::by_rational_part,
    Solver::by_new_unknowns,
    Solver::by_any_unknown,
];

impl Solver {
    /// Candidates for the solutions of a system. `None` if no method applies.
    pub(crate) fn points(&mut self, equations: &[Expr], unknowns: &[Expr]) -> Points {
        let mut live: Vec<Expr> = Vec::new();
        for equation in equations {
            if equation.any(|node| node.is_nan() || *node == Expr::complex_infinity()) {
                return Some(Vec::new());
            }
            if !depends_on_any(equation, unknowns) {
                match judge(std::slice::from_ref(equation)) {
                    Verdict::Holds => continue,
                    Verdict::Unknown => return None,
                    Verdict::Fails | Verdict::Unconfirmed => return Some(Vec::new()),
                }
            }
            if is_rational(equation, unknowns) || is_zero(equation) != Some(true) {
                live.push(equation.clone());
            }
        }
        let unknowns = &occurring(&live, unknowns);
        if live.iter().any(|equation| equation.is(Domain::NONZERO)) {
            return Some(Vec::new());
        }
        match (&live[..], &unknowns[..]) {
            ([], _) => Some(vec![Vec::new()]),
            ([equation], [x]) if is_zero(equation) != Some(true) => {
                let mut values = self.values(equation, x)?;
                values.extend(self.at_vanishing_bases(equation, x));
                values.extend(self.at_negative_bases(equation, x));
                Some(values.into_iter().map(|value| vec![(x.clone(), value)]).collect())
            }
            _ if live.iter().all(|e| is_rational(e, unknowns)) => {
                self.rational_points(&live, unknowns)
            }
            _ => descend(|| {
                METHODS.iter().find_map(|method| self.tentatively(|s| method(s, &live, unknowns)))
            }),
        }
    }

    /// Solves the `others` at each of some partial solutions.
    fn continued(&mut self, starts: Vec<Solution>, others: &[Expr], unknowns: &[Expr]) -> Points {
        let mut all = Vec::new();
        for start in starts {
            let rest: Vec<Expr> = others.iter().map(|equation| equation.subs(&start)).collect();
            let is_tangled = |(new, old): (&Expr, &Expr)| {
                new.size() > old.size().saturating_add(MOST_GROWTH) && !is_rational(new, unknowns)
            };
            (!rest.iter().zip(others).any(is_tangled)).then_some(())?;
            for end in self.points(&rest, unknowns)? {
                let earlier = start.iter().map(|(x, value)| (x.clone(), value.subs(&end)));
                all.push(earlier.chain(end.iter().cloned()).collect());
            }
        }
        Some(all)
    }

    /// Narrows each family to where the values of real unknowns have no imaginary part.
    pub(crate) fn real_parts(&mut self, points: Vec<Solution>, unknowns: &[Expr]) -> Points {
        let mut all = Vec::new();
        for point in points {
            let is_complex = |(x, value): &&(Expr, Expr)| {
                x.is(Domain::REAL) && value.contains(&Expr::i()) && depends_on_any(value, unknowns)
            };
            let parts =
                point.iter().filter(is_complex).map(|(_, value)| real_and_imaginary(value).1);
            let parts: Vec<Expr> = parts
                .filter(|part| is_rational(part, unknowns) && depends_on_any(part, unknowns))
                .collect();
            all.extend(self.continued(vec![point], &parts, unknowns)?);
        }
        Some(all)
    }

    /// Sines and cosines become unknowns before anything else, since a tangent would merge angles.
    fn by_angles(&mut self, equations: &[Expr], unknowns: &[Expr]) -> Points {
        let is_wave = |node: &Expr| {
            matches!(node.as_call(), Some((Function::Sin | Function::Cos, _)))
                && depends_on_any(node, unknowns)
        };
        equations
            .iter()
            .any(|equation| equation.any(is_wave))
            .then(|| self.by_new_unknowns(equations, unknowns))?
    }

    /// Eliminates an unknown that is linear in an equation and stands inside no function, as a
    /// Lagrange multiplier does.
    fn by_multiplier(&mut self, equations: &[Expr], unknowns: &[Expr]) -> Points {
        let is_outside =
            |x: &&Expr| equations.iter().all(|e| is_rational(e, std::slice::from_ref(x)));
        let pivots = unknowns.iter().filter(is_outside).flat_map(|x| {
            (0..equations.len()).filter_map(move |at| Some((at, x, Linear::of(&equations[at], x)?)))
        });
        let (at, x, Linear { slope: lead, intercept: rest }) =
            pivots.min_by_key(|(_, _, line)| {
                (depends_on_any(&line.slope, unknowns), line.slope.size() + line.intercept.size())
            })?;
        let (others, value) = (without(equations, at), -&rest / &lead);
        self.steps.push(Step::values(Rule::Eliminate, x, std::slice::from_ref(&value)));
        let mut all = self.continued(vec![vec![(x.clone(), value)]], &others, unknowns)?;
        if depends_on_any(&lead, unknowns) {
            all.extend(self.points(&[vec![lead, rest], others].concat(), unknowns)?);
        }
        Some(all)
    }

    fn by_splitting(&mut self, equations: &[Expr], unknowns: &[Expr]) -> Points {
        let (at, factors) = (0..equations.len()).find_map(|at| {
            Some((at, self.tentatively(|s| s.proper_factors(&equations[at], unknowns))?))
        })?;
        let mut all = Vec::new();
        for factor in factors {
            all.extend(self.points(&[vec![factor], without(equations, at)].concat(), unknowns)?);
        }
        Some(all)
    }

    /// Solves the rational equations first, if they suffice for their unknowns or are linear.
    fn by_rational_part(&mut self, equations: &[Expr], unknowns: &[Expr]) -> Points {
        let (rational, others): (Vec<_>, Vec<_>) =
            equations.iter().cloned().partition(|e| is_rational(e, unknowns));
        let own = occurring(&rational, unknowns);
        if rational.is_empty()
            || (rational.len() < own.len() && !rational.iter().all(|e| is_linear(e, &own)))
        {
            return None;
        }
        let starts = self.rational_points(&rational, &own)?;
        self.continued(starts, &others, unknowns)
    }

    /// Makes the system polynomial, with new unknowns for radicals, sines and cosines.
    fn by_new_unknowns(&mut self, equations: &[Expr], unknowns: &[Expr]) -> Points {
        let angles_apart = Hints { trig: true, ..Hints::NONE };
        let mut system: Vec<Expr> = equations
            .iter()
            .map(|e| expand_with(&rewrite(e, Target::SinCos), angles_apart))
            .collect();
        let (mut plain, mut extra, mut angles) = (unknowns.to_vec(), Vec::new(), Vec::new());
        while let Some(kernel) =
            kernels(&Ring::with_leading(&plain, &system), &[&plain[..], &extra].concat())
                .into_iter()
                .find(|kernel| kernel.as_symbol().is_none())
        {
            let taken: Vec<&Expr> = system.iter().chain(unknowns).collect();
            let name = |stem| Expr::fresh_symbol(stem, Domain::COMPLEX, &taken);
            let (pairs, relation) = match kernel.as_call() {
                Some((Function::Sin | Function::Cos, [angle])) if plain.contains(angle) => {
                    let (sine, cosine) = (name("s"), name("c"));
                    plain.retain(|x| x != angle);
                    angles.push((
                        angle.clone(),
                        Function::Atan2.call([sine.clone(), cosine.clone()]),
                    ));
                    let circle = sine.powi(2) + cosine.powi(2) - 1;
                    (vec![(angle.sin(), sine), (angle.cos(), cosine)], circle)
                }
                _ if is_light_radical(&kernel) => {
                    let (root, (base, exponent)) = (name("r"), kernel.as_power());
                    let relation = root.pow(&exponent.recip()) - base;
                    (vec![(kernel.clone(), root)], relation)
                }
                _ => return None,
            };
            let renamed = |node: &Expr| {
                pairs.iter().find_map(|(old, new)| {
                    let count = node.as_power().1 / old.as_power().1;
                    let is_power =
                        node.as_power().0 == old.as_power().0 && count.as_integer().is_some();
                    (is_power && !is_rational(node, unknowns)).then(|| new.pow(&count))
                })
            };
            let next: Vec<Expr> = system.iter().map(|e| e.replace(renamed)).collect();
            (next != system).then_some(())?;
            system = [next, vec![relation]].concat();
            extra.extend(pairs.into_iter().map(|(_, new)| new));
        }
        let angle_names: Vec<Expr> = angles.iter().map(|(angle, _)| angle.clone()).collect();
        (equations.len() > 1 && !system.iter().any(|e| depends_on_any(e, &angle_names)))
            .then_some(())?;
        self.steps.push(Step::zeros(Rule::Substitute, system.clone()));
        let mut all = Vec::new();
        for point in self.rational_points(&system, &[&plain[..], &extra].concat())? {
            let mut solutions = vec![
                point.iter().filter(|(x, _)| plain.contains(x)).cloned().collect::<Solution>(),
            ];
            for (angle, start) in &angles {
                let values = self.repeated(angle, &start.subs(&point), &(Expr::pi() * 2));
                let with = |s: &Solution, value: &Expr| {
                    [&s[..], &[(angle.clone(), value.clone())]].concat()
                };
                solutions =
                    solutions.iter().flat_map(|s| values.iter().map(move |v| with(s, v))).collect();
            }
            all.extend(solutions);
        }
        let is_closed = |(_, value): &(Expr, Expr)| !depends_on_any(value, &extra);
        all.iter().flatten().all(is_closed).then_some(all)
    }

    fn by_any_unknown(&mut self, equations: &[Expr], unknowns: &[Expr]) -> Points {
        let mut pivots = Vec::new();
        for (at, equation) in equations.iter().enumerate() {
            let own = occurring(std::slice::from_ref(equation), unknowns);
            let cost = |x: &Expr| (own.len(), equation.find(|node| node.depends_on(x)).len());
            pivots.extend(own.iter().map(|x| (cost(x), at, x.clone())));
        }
        // Of a single equation, the first unknown is the one that a reader expects.
        if equations.len() > 1 {
            pivots.sort_by_key(|(cost, ..)| *cost);
        }
        pivots
            .iter()
            .find_map(|(_, at, x)| self.tentatively(|s| s.by_unknown(equations, unknowns, *at, x)))
    }

    fn by_unknown(&mut self, equations: &[Expr], unknowns: &[Expr], at: usize, x: &Expr) -> Points {
        let first = self.divisors.len();
        let values = self.values(&equations[at], x)?;
        let mut divisors = self.divisors.split_off(first);
        divisors
            .retain(|divisor| depends_on_any(divisor, unknowns) && !divisor.is(Domain::NONZERO));
        self.steps.push(Step::values(Rule::Eliminate, x, &values));
        let starts = values.into_iter().map(|value| vec![(x.clone(), value)]).collect();
        let mut all = self.continued(starts, &without(equations, at), unknowns)?;
        for divisor in divisors {
            let starts = self.points(&[divisor], unknowns)?;
            all.extend(self.continued(starts, equations, unknowns)?);
        }
        Some(all)
    }
}

fn occurring(equations: &[Expr], unknowns: &[Expr]) -> Vec<Expr> {
    unknowns.iter().filter(|x| equations.iter().any(|e| e.depends_on(x))).cloned().collect()
}

fn without(equations: &[Expr], at: usize) -> Vec<Expr> {
    [&equations[..at], &equations[at + 1..]].concat()
}
