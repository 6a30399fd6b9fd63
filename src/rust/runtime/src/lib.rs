//! The guards that bound every computation: counted work, limits on size, the stack and threads.

pub mod budget;
pub mod limits;
pub mod parallel;
pub mod stack;
