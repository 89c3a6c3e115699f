//! Keeping panics inside the call that raised them.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Caller;
use super::panic_place::{Notes, Watch, text_of};
use crate::{Result, Status, platform};

/// What comes before a panic's place in a message. A `]` comes after it.
const PLACE: &str = " [Rust source: ";

/// Runs user code for a caller that must not see a panic.
///
/// # Errors
/// An `IllegalStateException` with the panic's message, and its place if that is known.
#[inline]
pub fn catch_panic<T>(run: impl FnOnce() -> T) -> Result<T> {
    let watch = Watch::begin();
    // A service is shared between threads, so its state is behind locks that poison themselves.
    let outcome = catch_unwind(AssertUnwindSafe(run));
    let notes = watch.end();
    outcome.map_err(|payload| describe(payload, &notes))
}

#[cold]
fn describe(payload: Box<dyn Any + Send>, notes: &Notes) -> Status {
    let text = text_of(&*payload);
    let status = Status::illegal_state(match notes.place_of(&*payload) {
        Some(place) => format!("Rust panicked: {text}{PLACE}{place}]"),
        None => format!("Rust panicked: {text}"),
    });
    // The payload is any value, and its own drop may panic. Only text is sure not to do so again.
    if let Err(second) = catch_unwind(AssertUnwindSafe(|| drop(payload)))
        && !(second.is::<&str>() || second.is::<String>())
    {
        std::mem::forget(second);
    }
    status
}

/// Logs what [`catch_panic`] has returned, even if it is the logger that panics.
#[cold]
pub fn log_panic(panic: &Status) {
    let _nowhere_to_report = catch_panic(|| log::error!("{}", panic.message()));
}

/// What another uid may know of `status`. It may quote the panics of services that this one called.
#[cold]
pub(super) fn for_caller(mut status: Status) -> Status {
    if Caller::current().uid() == platform::uid() {
        return status;
    }
    let whole = std::mem::take(status.message_mut());
    let mut rest = &*whole;
    let is_place = |bytes: &[u8]| bytes == PLACE.as_bytes();
    while let Some(start) = rest.as_bytes().windows(PLACE.len()).position(is_place) {
        status.message_mut().push_str(&rest[..start]);
        rest = rest[start..].split_once(']').map_or("", |(_, after)| after);
    }
    status.message_mut().push_str(rest);
    status
}
