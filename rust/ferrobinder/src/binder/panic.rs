//! Keeping panics inside the call that raised them.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Caller;
use super::panic_place::{Watch, text_of};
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
    match catch_unwind(AssertUnwindSafe(run)) {
        Ok(value) => {
            watch.end(None);
            Ok(value)
        }
        Err(payload) => Err(describe(payload, Some(watch))),
    }
}

/// The same around a transport's own code, which every call would otherwise pay for twice.
///
/// # Errors
/// As that, without the place.
#[inline]
pub fn catch_transport_panic<T>(run: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(run)).map_err(|payload| describe(payload, None))
}

#[cold]
fn describe(payload: Box<dyn Any + Send>, watch: Option<Watch>) -> Status {
    let text = text_of(&*payload);
    let status = Status::illegal_state(match watch.and_then(|watch| watch.end(Some(&*payload))) {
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

/// Logs a failure that may be the logger's own panic.
#[cold]
#[inline(never)]
pub fn log_failure(message: &str) {
    let _nowhere_to_report = catch_panic(|| log::error!("{message}"));
}

/// What another uid may know of `status`. It may quote the panics of services that this one called.
#[cold]
pub(super) fn for_caller(mut status: Status) -> Status {
    if Caller::current().uid() == platform::uid() {
        return status;
    }
    let mut rest = status.message().as_bytes();
    let (mut kept, mut is_place) = (Vec::new(), false);
    while let [byte, after @ ..] = rest {
        is_place |= rest.starts_with(PLACE.as_bytes());
        if !is_place {
            kept.push(*byte);
        }
        is_place &= *byte != b']';
        rest = after;
    }
    // Each cut is at ASCII, so this cannot fail.
    *status.message_mut() = String::from_utf8(kept).unwrap_or_default();
    status
}
