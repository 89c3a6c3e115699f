//! Cancelling a call, which plain Binder lacks. docs/architecture.md describes the protocol, and
//! `Cancellation.kt` speaks it too.

#[cfg(feature = "async")]
pub(crate) mod calling;
mod serving;
mod sessions;

pub use serving::is_call_cancelled;
#[cfg(feature = "async")]
pub(crate) use serving::{Watch, claim_ticket};
pub(crate) use serving::{current_ticket, enter, is_ticket};
pub(crate) use sessions::{agree, defer_agreement};

use crate::Status;

/// To a service, with the caller's desk. The reply has a key and the service's desk.
pub(crate) const AGREE: u32 = u32::from_be_bytes(*b"_FBA");
/// To a service's desk, oneway, with a key and a call's number.
const CANCEL: u32 = u32::from_be_bytes(*b"_FBC");
/// To a caller's desk, with a key. The reply lists the cancelled calls that still wait.
const LIST: u32 = u32::from_be_bytes(*b"_FBL");

const DESK: &str = "dev.ferrobinder.ICancellation";

/// It starts an agreement and ends a ticket.
const MARK: u32 = u32::from_be_bytes(*b"_FBT");

/// In place of a key: this caller is refused, but the next may not be.
const NO_KEY: i64 = 0;

/// What follows the arguments of a call that can be cancelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Ticket {
    /// A secret between the caller's process and the service's.
    key: i64,
    call: i64,
}

#[cold]
pub(crate) fn cancelled() -> Status {
    Status::illegal_state("the call was cancelled")
}
