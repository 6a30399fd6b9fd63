//! Equations and systems.

use caracas_algebra::{Ring, is_polynomial};
use caracas_expr::{DisplayOrder, Domain, Expr, Form, Kind, Matrix, Relation, Value};
use caracas_notation::text;
use caracas_poly::{Order, groebner};
use caracas_probability::solve;
use caracas_solve::{Equation, Solution, Solved, Unsolved, is_linear, is_undefined};

use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::internal("solve_sys", &["lhs", "rhs", "vars"], |args| {
        let (_, unknowns, solved) = solve_sys(args)?;
        Ok(Answer::list(solved.solutions.iter().map(|solution| record(solution, &unknowns))))
    }),
    Operation::new("solve", &["f", "...", "dict"], "Solves equations.", solve_by_name),
    Operation::new("linsolve", &["f", "..."], "The solutions of a system, as tuples.", |args| {
        let equations = equations(&args.get("f")?)?;
        let unknowns = unknowns(&args.rest(), &equations)?;
        Ok(tuples(&solved(&equations, &unknowns)?.solutions, &unknowns))
    })
    .also(&["nonlinsolve", "solve_poly_system"]),
    Operation::new("solveset", &["f", "symbol"], "All solutions, if finitely many.", solveset),
    Operation::new("nsolve", &["f", "vars", "start", "prec"], "A numeric solution.", |args| {
        nsolve(args, ["f", "prec"])
    }),
    Operation::internal("nsolve_sys", &["lhs", "vars", "start", "digits"], |args| {
        nsolve(args, ["lhs", "digits"])
    }),
    Operation::new("groebner", &["f", "...", "order"], "A reduced Groebner basis.", basis),
];

/// The equations and the unknowns in the arguments `lhs`, `rhs` and `vars`, and their solutions.
pub(super) fn solve_sys(args: &Arguments) -> Result<(Vec<Equation>, Vec<Expr>, Solved)> {
    let mut equations = equations(&args.get("lhs")?)?;
    if let Some(rhs) = args.given("rhs") {
        let sides = rhs.expressions()?;
        require_finite_values(&rhs, &sides)?;
        if sides.len() != 1 && sides.len() != equations.len() {
            let (wanted, given) = (equations.len(), sides.len());
            let complaint =
                format!("must have one entry or as many as `lhs` ({wanted}), not {given}.");
            return Err(rhs.error(ErrorKind::Shape, complaint));
        }
        equations
            .iter_mut()
            .zip(sides.iter().cycle())
            .for_each(|((_, right), more)| *right += more);
    }
    let unknowns = unknowns(&[args.get("vars")?], &equations)?;
    let solved = solved(&equations, &unknowns)?;
    Ok((equations, unknowns, solved))
}

/// Equalities, also joined by `&`, and expressions that are to be 0.
fn equations(argument: &Argument) -> Result<Vec<Equation>> {
    let sides = |expr: Expr| match expr.args_of_form(&Form::Relation(Relation::Equal)) {
        Some([left, right]) => (left.clone(), right.clone()),
        _ => (expr.as_truth().map_or(expr, |holds| i64::from(!holds).into()), Expr::zero()),
    };
    let parts = |expr: Expr| expr.args_of_form(&Form::And).map_or(vec![expr.clone()], Vec::from);
    let equations: Vec<Equation> =
        argument.expressions()?.into_iter().flat_map(parts).map(sides).collect();
    require_finite_values(argument, &all_sides(&equations))?;
    Ok(equations)
}

fn all_sides(equations: &[Equation]) -> Vec<Expr> {
    equations.iter().cloned().flat_map(<[Expr; 2]>::from).collect()
}

fn differences(equations: &[Equation]) -> Vec<Expr> {
    equations.iter().map(|(left, right)| left - right).collect()
}

fn require_finite_values(argument: &Argument, exprs: &[Expr]) -> Result<()> {
    let is_infinite = |expr: &Expr| expr.terms().iter().any(Expr::has_bare_non_finite);
    match () {
        () if exprs.is_empty() => Err(argument.error(ErrorKind::Shape, "must not be empty.")),
        () if exprs.iter().any(Expr::is_condition) => {
            Err(argument.error(ErrorKind::Argument, "must hold equations, not inequalities."))
        }
        () if exprs.iter().any(is_infinite) => {
            Err(argument.error(ErrorKind::Argument, "must not hold infinite or missing values."))
        }
        () => Ok(()),
    }
}

/// The distinct unknowns that some arguments name, or else all symbols. SymPy's other keywords
/// choose among its methods, and are passed over.
fn unknowns(arguments: &[Argument], equations: &[Equation]) -> Result<Vec<Expr>> {
    if arguments.iter().all(|argument| argument.keyword().is_some()) {
        return Ok(symbols(equations));
    }
    let mut unknowns = Vec::new();
    for argument in arguments.iter().filter(|argument| argument.keyword().is_none()) {
        for target in argument.targets()? {
            let is_name = target.as_symbol().is_some()
                || matches!(
                    target.kind(),
                    Kind::Form(Form::Indexed | Form::Undefined(_) | Form::Derivative, _)
                );
            if !is_name {
                let complaint = format!("must hold variables, but `{}` is not one.", text(&target));
                return Err(argument.error(ErrorKind::Argument, complaint));
            }
            if !unknowns.contains(&target) {
                unknowns.push(target);
            }
        }
        if unknowns.is_empty() {
            return Err(argument.error(ErrorKind::Shape, "must not be empty."));
        }
    }
    Ok(unknowns)
}

fn solved(equations: &[Equation], unknowns: &[Expr]) -> Result<Solved> {
    const NUMERIC: &str = "For a numeric solution near a start, use `nsolve()`.";
    solve(equations, unknowns).map_err(|reason| {
        let message = match reason {
            Unsolved::NoClosedForm => format!("No closed form was found for the solutions. {NUMERIC}"),
            Unsolved::NoneFound => format!(
                "No solution in closed form was found, though one may exist. Declaring symbols real or positive can settle that. {NUMERIC}"
            ),
            Unsolved::Region => "The equations may hold on a whole interval, which cannot be listed as solutions.".into(),
        };
        Error::new(ErrorKind::Unsolved, message)
    })
}

/// A solution by name. If every unknown is free, each is its own value.
fn record(solution: &Solution, unknowns: &[Expr]) -> Answer {
    let free: Solution = unknowns.iter().map(|x| (x.clone(), x.clone())).collect();
    let name = |x: &Expr| x.as_symbol().map_or_else(|| text(x), |symbol| symbol.name().into());
    let pairs = if solution.is_empty() { &free } else { solution };
    Answer::record(pairs.iter().map(|(x, value)| (name(x), value.clone().into())))
}

/// SymPy's shapes: values for one equation in one unknown, a record for a linear system, and
/// otherwise a list of tuples.
fn solve_by_name(args: &Arguments) -> Result<Answer> {
    let equations = equations(&args.get("f")?)?;
    let unknowns = unknowns(&args.rest(), &equations)?;
    let solutions = solved(&equations, &unknowns)?.solutions;
    Ok(match (&solutions[..], &equations[..], &unknowns[..]) {
        _ if args.flag("dict", false)? => {
            Answer::list(solutions.iter().map(|s| record(s, &unknowns)))
        }
        (_, [_], [x]) => Answer::list(solutions.iter().map(|solution| x.subs(solution))),
        ([only], ..) if differences(&equations).iter().all(|e| is_linear(e, &unknowns)) => {
            record(only, &unknowns)
        }
        _ => tuples(&solutions, &unknowns),
    })
}

fn tuples(solutions: &[Solution], unknowns: &[Expr]) -> Answer {
    let tuple = |solution: &Solution| Answer::list(unknowns.iter().map(|x| x.subs(solution)));
    Answer::list(solutions.iter().map(tuple))
}

fn symbols(equations: &[Equation]) -> Vec<Expr> {
    let exprs = differences(equations);
    let mut symbols = DisplayOrder::default().sorted(exprs.iter().flat_map(Expr::free_symbols));
    symbols.dedup();
    symbols
}

fn solveset(args: &Arguments) -> Result<Answer> {
    let equations = equations(&args.get("f")?)?;
    let unknowns = unknowns(&Vec::from_iter(args.given("symbol")), &equations)?;
    let ([_], [x]) = (&equations[..], &unknowns[..]) else {
        return Err(Error::new(ErrorKind::Shape, "`solveset` takes one equation in one unknown."));
    };
    let Solved { solutions, is_complete, .. } = solved(&equations, &unknowns)?;
    if !is_complete || solutions.iter().any(Vec::is_empty) {
        let message = "The solutions may be infinitely many. `solve` gives the principal ones.";
        return Err(Error::new(ErrorKind::Unsolved, message));
    }
    Ok(Answer::list(solutions.iter().map(|solution| x.subs(solution))))
}

/// As in SymPy, the unknown of `nsolve(f, start)` goes without saying.
fn nsolve(args: &Arguments, [function, digits]: [&str; 2]) -> Result<Answer> {
    let function = args.get(function)?;
    let equations = equations(&function)?;
    let (named, start) = match args.given("start") {
        Some(start) => (args.given("vars"), start),
        None => (None, args.given("vars").map_or_else(|| args.get("start"), Ok)?),
    };
    let unknowns = named.map_or_else(|| Ok(symbols(&equations)), |named| named.variables())?;
    let is_parameter = |symbol: &&Expr| !unknowns.iter().any(|x| x.is_named_as(symbol));
    if let Some(parameter) = symbols(&equations).iter().find(is_parameter) {
        let complaint = format!("holds `{}`, which needs a value.", text(parameter));
        return Err(function.error(ErrorKind::Argument, complaint));
    }
    let values = match (&start.expressions()?[..], unknowns.len()) {
        ([lower, upper], 1) => vec![(lower + upper) / 2],
        (values, _) => values.to_vec(),
    };
    if values.len() != unknowns.len()
        || !values.iter().all(|v| v.is_numeric() && !v.has_non_finite())
    {
        return Err(start.must_be("one finite number for each unknown"));
    }
    if equations.len() < unknowns.len() {
        return Err(function.error(ErrorKind::Shape, "has fewer equations than unknowns."));
    }
    let digits = args.optional(digits, Argument::count)?.unwrap_or(15).max(1);
    let digits = u32::try_from(digits).unwrap_or(u32::MAX);
    let unsolved =
        |reason: &str| Error::new(ErrorKind::Unsolved, format!("{reason} Try another start."));
    let root = caracas_expr::nsolve(&differences(&equations), &unknowns, &values, digits)
        .ok_or_else(|| unsolved("No solution was found near `start`."))?;
    let point: Solution = unknowns.iter().cloned().zip(root.iter().cloned()).collect();
    if is_undefined(&equations, &point) {
        return Err(unsolved("The search from `start` ended where an equation has no value."));
    }
    // Of a rounded number, only the sign and the distance from a whole number can be told.
    let strays = |(x, value): &&(Expr, Expr)| {
        let halves = [
            Domain::POSITIVE,
            Domain::NEGATIVE,
            Domain::NONNEGATIVE,
            Domain::NONPOSITIVE,
            Domain::REAL,
        ];
        halves.into_iter().any(|half| x.is(half) && value.ask(half) == Some(false))
            || (x.is(Domain::INTEGER)
                && value.to_f64().is_some_and(|v| (v - v.round()).abs() > 1e-9))
    };
    if let Some((x, value)) = point.iter().find(strays) {
        let (x, value) = (text(x), text(value));
        return Err(unsolved(&format!(
            "The solution near `start` is {value}, against the assumptions on `{x}`."
        )));
    }
    Ok(match &root[..] {
        [only] => only.clone().into(),
        _ => Matrix::column_vector(root).into(),
    })
}

fn basis(args: &Arguments) -> Result<Answer> {
    let given = args.get("f")?;
    let equations = equations(&given)?;
    let (generators, polynomials) = (unknowns(&args.rest(), &equations)?, differences(&equations));
    let orders = [("lex", Order::Lex), ("grlex", Order::Grlex), ("grevlex", Order::Grevlex)];
    let order = args.optional("order", |order| order.choice(&orders))?.unwrap_or(Order::Lex);
    let ring = Ring::with_leading(&generators, &polynomials);
    let read = |expr: &Expr| {
        generators.iter().all(|x| is_polynomial(expr, x)).then_some(())?;
        Some(ring.fraction(expr)?.into_parts().0)
    };
    let polys: Option<Vec<_>> = polynomials.iter().map(read).collect();
    let polys = polys.ok_or_else(|| given.error(ErrorKind::Argument, "must hold polynomials."))?;
    // Algebraic constants take part as the least variables, with their relations.
    let (algebraic, relations): (Vec<usize>, Vec<_>) = ring.relations().iter().cloned().unzip();
    let places: Vec<usize> = (0..generators.len()).chain(algebraic).collect();
    let members = groebner(&[polys, relations].concat(), &places, order);
    let members = members.iter().map(|member| ring.expr(member));
    let is_relation =
        |member: &Expr| !member.is_one() && !generators.iter().any(|x| member.depends_on(x));
    Ok(Value::list(members.filter(|member| !is_relation(member))).into())
}
