//! libbinder's `status_t`, which a reply has in front of its parcel.

use ferrobinder::__transport::new_parcel;
use ferrobinder::{ExceptionCode, Parcel, Status, StatusKind, TransportError};

use super::format;
use super::link::Link;

pub(super) const OK: i32 = 0;
const PERMISSION_DENIED: i32 = -1;
const DEAD_OBJECT: i32 = -32;
const UNKNOWN_TRANSACTION: i32 = -74;
const BAD_TYPE: i32 = i32::MIN + 1;
const FAILED_TRANSACTION: i32 = i32::MIN + 2;
const FDS_NOT_ALLOWED: i32 = i32::MIN + 7;
const UNEXPECTED_NULL: i32 = i32::MIN + 8;

/// The kinds are those that the kernel transport gives.
#[cold]
pub(super) fn from_code(status: i32, code: u32) -> Status {
    use {ExceptionCode as E, TransportError as T};
    let unknown = format!("the binder has no method with code {code}");
    let other = format!("the service gave status {status}");
    let (kind, message): (StatusKind, &str) = match status {
        UNKNOWN_TRANSACTION => (T::UnknownTransaction.into(), &unknown),
        DEAD_OBJECT => (
            T::DeadObject.into(),
            "what the peer's binder stands for has died",
        ),
        FDS_NOT_ALLOWED => (T::Failed.into(), "this session carries no file descriptors"),
        PERMISSION_DENIED => (E::Security.into(), "the service denied permission"),
        BAD_TYPE => (
            E::Security.into(),
            "the service refused the interface token or a binder",
        ),
        UNEXPECTED_NULL => (
            E::NullPointer.into(),
            "the service needs a value, and found a null",
        ),
        _ => (T::Failed.into(), &other),
    };
    Status::new(kind, message)
}

/// Makes `reply` say that the call has failed, and returns the status to send with it.
#[cold]
pub(super) fn replace_reply(link: &Link, reply: &mut Parcel, failure: &Status) -> i32 {
    // The caller of a hand-written method that writes no header would read an exception as data.
    let has_no_header = (reply.as_bytes().first_chunk()).is_some_and(|word| *word != [0; 4]);
    *reply = new_parcel(format::of(link));
    match failure.kind() {
        StatusKind::Transport(TransportError::UnknownTransaction) => UNKNOWN_TRANSACTION,
        StatusKind::Transport(TransportError::DeadObject) => DEAD_OBJECT,
        _ if has_no_header => {
            log::warn!("a call from {} got no reply: {failure}", link.peer);
            FAILED_TRANSACTION
        }
        // A status could not carry the cause.
        _ => {
            reply.write_exception(failure);
            OK
        }
    }
}
