//! Calls into R from deep recursion. R measures its stack whenever it runs, and would take one of
//! the engine's grown segments for an overflow.

use caracas_number::stack;

/// Asks R a question on R's own stack. The answer is no where that cannot be reached.
pub fn ask_on_original(question: fn() -> bool) -> bool {
    if stack::is_original() {
        question()
    } else {
        stack::lend_spare(|spare| ask_on(spare, question))
    }
}

psm::psm_stack_manipulation! {
    yes {
        fn ask_on(spare: std::ops::Range<usize>, question: fn() -> bool) -> bool {
            // SAFETY: the range is aligned stack that nothing else uses, and R's jumps end inside
            // the question, which so returns normally.
            !spare.is_empty() && unsafe { psm::on_stack(spare.start as *mut u8, spare.len(), question) }
        }
    }
    no {
        fn ask_on(_: std::ops::Range<usize>, _: fn() -> bool) -> bool {
            false
        }
    }
}
