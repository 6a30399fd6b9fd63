//! The guards that bound every computation: counted work, limits on size, the stack and threads.
//! Also the one reason for which a method gives up.

pub mod budget;
pub mod failure;
pub mod limits;
pub mod parallel;
pub mod stack;
