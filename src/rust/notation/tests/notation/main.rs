//! Tests of reading, printing and storing.

mod printing;
mod reading;
mod samples;
mod storing;
