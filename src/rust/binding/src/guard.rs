//! Runs a computation under the user's limits, and turns every way of stopping into an error.

use std::cell::Cell;

use caracas_operations::{Error, ErrorKind};
use caracas_runtime::budget::{self, Stop};
use caracas_runtime::limits::Limit;
use extendr_ffi::SEXP;

use crate::object::{Object, option_name};
use crate::{allocator, jump, memory, session};

/// The entries of the option `caracas.limits` that the engine enforces itself.
const LIMITS: [(&str, Limit); 3] =
    [("depth", Limit::Depth), ("size", Limit::Size), ("digits", Limit::Digits)];

/// The bytes that one computation may take, unless the entry `memory` says otherwise.
const DEFAULT_MEMORY: u64 = 4_000_000_000;

#[derive(Clone, Copy)]
struct Allowance {
    held_before: usize,
    bytes: u64,
}

thread_local! {
    static OPTION_NAME: SEXP = option_name(c"caracas.limits");
    static ALLOWANCE: Cell<Allowance> = const { Cell::new(Allowance { held_before: 0, bytes: 0 }) };
    static SHORTAGE: Cell<Option<Error>> = const { Cell::new(None) };
    static PANIC_PLACE: Cell<Option<String>> = const { Cell::new(None) };
}

/// Keeps the place of a panic for the error message, instead of printing it behind R's back.
#[unsafe(no_mangle)]
extern "C" fn caracas_record_panics() {
    std::panic::set_hook(Box::new(|panic| {
        PANIC_PLACE.set(panic.location().map(|at| at.to_string()))
    }));
}

/// Whether to stop, because memory is short or because R wants to jump.
pub fn interrupted() -> bool {
    let allowance = ALLOWANCE.get();
    let used = allocator::held().saturating_sub(allowance.held_before);
    let shortage = if used as u64 > allowance.bytes {
        let fault = format!("the result is too large: the limit is {} bytes", allowance.bytes);
        over_limit(&fault, "memory")
    } else if !memory::has_headroom(used, budget::announced() as usize) {
        Error::new(ErrorKind::Limit, "The result is too large: the system's memory limit is near.")
    } else {
        return jump::on_original_stack(|| jump::held(session::poll).is_none()).unwrap_or(false);
    };
    memory::request_collection();
    SHORTAGE.set(Some(shortage));
    true
}

/// Runs `work`, asking `interrupted` about once a millisecond whether to stop.
pub fn guarded<T>(
    interrupted: fn() -> bool,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    let outer = ALLOWANCE.get();
    let outcome = budget::run(interrupted, || {
        ALLOWANCE.set(Allowance { held_before: allocator::held(), bytes: apply_limits()? });
        work()
    });
    ALLOWANCE.set(outer);
    outcome.unwrap_or_else(|stop| Err(explain(stop)))
}

/// Sets the engine's limits from the option, and returns the limit on memory.
fn apply_limits() -> Result<u64, Error> {
    LIMITS.iter().for_each(|(_, limit)| limit.set(limit.default_value()));
    let Some(option) = Object::option(&OPTION_NAME) else { return Ok(DEFAULT_MEMORY) };
    let malformed = || {
        let expected = "a vector of positive numbers named depth, size, digits or memory";
        Error::new(ErrorKind::Argument, format!("The option `caracas.limits` must be {expected}."))
    };
    let values = option.numbers().filter(|_| !option.names().is_empty()).ok_or_else(malformed)?;
    let mut memory = DEFAULT_MEMORY;
    for (name, value) in option.names().into_iter().zip(values) {
        let name = name.unwrap_or_default();
        match LIMITS.iter().find(|(known, _)| *known == name) {
            Some((_, limit)) if value >= 1.0 => limit.set(value as u64),
            None if name == "memory" && value >= 1.0 => memory = value as u64,
            _ => return Err(malformed()),
        }
    }
    Ok(memory)
}

fn over_limit(fault: &str, name: &str) -> Error {
    let remedy = format!("options(caracas.limits = c({name} = ...))");
    Error::new(ErrorKind::Limit, format!("Stopped, as {fault}. `{remedy}` changes it."))
}

fn explain(stop: Stop) -> Error {
    match stop {
        // A jump of R goes on once the computation has unwound, and nobody sees this error.
        Stop::Interrupted => {
            SHORTAGE.take().unwrap_or_else(|| Error::new(ErrorKind::Limit, "Interrupted."))
        }
        Stop::Limit(exceeded) => {
            let entry = LIMITS.iter().find(|(_, limit)| *limit == exceeded.limit);
            over_limit(&exceeded.to_string(), entry.map_or("", |(name, _)| name))
        }
        Stop::Bug(cause) => {
            let place = PANIC_PLACE.take().unwrap_or_default();
            let request =
                "This is a bug in caracas; please report it with the call that caused it.";
            Error::new(
                ErrorKind::Internal,
                format!("Internal error at {place}: {cause}\n{request}"),
            )
        }
    }
}
