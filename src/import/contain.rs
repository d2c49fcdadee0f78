//! Other people's parsers may panic on a damaged file. That is the file's fault, not a crash.

use std::cell::Cell;
use std::panic::{self, UnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_PARSING: Cell<bool> = const { Cell::new(false) };
}

/// `None`, and no message, if `parse` panics.
pub(super) fn contained<T>(parse: impl FnOnce() -> T + UnwindSafe) -> Option<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_PARSING.get() {
                usual(panic);
            }
        }));
    });
    IS_PARSING.set(true);
    let result = panic::catch_unwind(parse).ok();
    IS_PARSING.set(false);
    result
}
