//! How many threads the engine may use.

use std::sync::LazyLock;

use caracas_operations::{Error, ErrorKind};
use caracas_runtime::parallel;
use extendr_ffi::SEXP;

use crate::object::{Object, option_name};

/// A large machine is likely to be shared.
const MOST_BY_DEFAULT: usize = 8;

/// `R CMD check` sets one of these, and allows two threads.
const SIGNS_OF_A_CHECK: [&str; 2] = ["_R_CHECK_PACKAGE_NAME_", "_R_CHECK_LIMIT_CORES_"];

static CORES: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));

thread_local! {
    static OPTION_NAME: SEXP = option_name(c"caracas.threads");
}

/// Sets the number of threads from the option `caracas.threads`.
pub fn apply_option() -> Result<(), Error> {
    let wanted = match Object::option(&OPTION_NAME).map(Object::numbers) {
        None => MOST_BY_DEFAULT,
        Some(Some(count)) if count.len() == 1 && count[0] >= 1.0 => count[0] as usize,
        Some(_) => {
            let message = "The option `caracas.threads` must be one number, at least 1.";
            return Err(Error::new(ErrorKind::Argument, message));
        }
    };
    let count = wanted.min(*CORES);
    let is_set = |name: &&str| std::env::var(name).is_ok_and(|value| !value.is_empty());
    parallel::set_threads(if count > 2 && SIGNS_OF_A_CHECK.iter().any(is_set) { 2 } else { count });
    Ok(())
}
