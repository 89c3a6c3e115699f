//! The driver's refusals and libbinder's status codes, as a [`Status`].

use ferrobinder::__transport::with_status_t;
use ferrobinder::{ExceptionCode, Status, StatusKind, TransportError};

use crate::dialect::Dialect;
use crate::sys::{Device, Errno, Message, Refusal, Route, flag};

// libbinder's `status_t`: a negated errno, or one of these.
const OK: i32 = 0;
const BAD_TYPE: i32 = i32::MIN + 1;
const FAILED_TRANSACTION: i32 = i32::MIN + 2;
const UNEXPECTED_NULL: i32 = i32::MIN + 8;
const UNKNOWN_TRANSACTION: i32 = -74; // EBADMSG
const DEAD_OBJECT: i32 = -32; // EPIPE
const PERMISSION_DENIED: i32 = -1; // EPERM

/// Where a kernel gives no reason, the framework blames the size from here on.
const SUSPICIOUS_SIZE: usize = 200 * 1024;

#[cold]
pub(crate) fn from_errno(errno: Errno) -> Status {
    Status::new(
        TransportError::Failed,
        format!("the driver failed: {errno}"),
    )
}

#[cold]
pub(crate) fn from_fork() -> Status {
    let message = "the connection to the driver stayed with the parent at `fork`; open a new one";
    Status::new(TransportError::Failed, message)
}

/// `was_sent` says that the driver took the call, so that it is the reply which failed.
#[cold]
pub(crate) fn from_refusal(
    device: &'static Device,
    refusal: Refusal,
    call: &Message<'_>,
    was_sent: bool,
) -> Status {
    let size = call.data.len();
    let (error, message) = match refusal {
        Refusal::Dead => (TransportError::DeadObject, "its process has died".into()),
        Refusal::Frozen => {
            let message = "its process takes only oneway calls until it is thawed";
            (TransportError::Frozen, message.into())
        }
        Refusal::Failed => match device.last_refusal_reason() {
            Some(Errno::ENOSPC) => (TransportError::TooLarge, no_room(call, was_sent)),
            None if size > SUSPICIOUS_SIZE && !was_sent => {
                (TransportError::TooLarge, no_room(call, was_sent))
            }
            reason => {
                let what = if was_sent {
                    "the reply to a call"
                } else {
                    "a call"
                };
                let why = reason.map_or("its buffer may be full", Errno::desc);
                let message = format!(
                    "the driver refused {what} of {size} bytes, though the receiver is alive: \
                     {why}; the kernel's log has more"
                );
                (TransportError::Failed, message)
            }
        },
    };
    Status::new(error, message)
}

/// The driver says this once, until the receiver has caught up.
#[cold]
pub(crate) fn log_spam(call: &Message<'_>) {
    if let Route::Call { handle, code } = call.route {
        log::warn!(
            "this process floods handle {handle} with oneway calls, the last with code {code}: the \
             receiver's room for them is nearly full; let it catch up, or they will fail"
        );
    }
}

fn no_room(call: &Message<'_>, was_sent: bool) -> String {
    const REMEDY: &str = "send less at a time, or a file descriptor";
    let size = call.data.len();
    if was_sent {
        format!("the reply does not fit the free part of this process's 1 MiB buffer; {REMEDY}")
    } else if call.flags & flag::ONE_WAY != 0 {
        format!(
            "a oneway call of {size} bytes does not fit the free part of the 512 KiB that the \
             receiver has for them; let it catch up, or {REMEDY}"
        )
    } else {
        format!(
            "a call of {size} bytes does not fit the free part of the receiver's 1 MiB buffer; \
             {REMEDY}"
        )
    }
}

/// A C++ service sends a status code in place of a reply, as does Java for an unknown `code`.
/// libgbinder sends one for any call that has nothing to return.
#[cold]
pub(crate) fn check_status_code(reply: &[u32], code: u32, dialect: &Dialect) -> Result<(), Status> {
    let Some(status) = reply.first().map(|word| word.cast_signed()) else {
        return Err(Status::new(
            TransportError::Failed,
            "the reply is an empty status",
        ));
    };
    let (kind, message): (StatusKind, _) = match status {
        OK => return Ok(()),
        UNKNOWN_TRANSACTION => (
            TransportError::UnknownTransaction.into(),
            format!("the binder has no method with code {code}"),
        ),
        DEAD_OBJECT => (
            TransportError::DeadObject.into(),
            "the object behind the binder has died".into(),
        ),
        PERMISSION_DENIED => (ExceptionCode::Security.into(), "permission denied".into()),
        UNEXPECTED_NULL => (
            ExceptionCode::NullPointer.into(),
            "the service found a null or nothing where it needs a value".into(),
        ),
        BAD_TYPE => (
            ExceptionCode::Security.into(),
            format!(
                "the service refused the interface token or a binder (BAD_TYPE); check the \
                 interface, the marker ({}) and the API level ({})",
                dialect.marker, dialect.api_level
            ),
        ),
        -4095..0 => (
            TransportError::Failed.into(),
            format!(
                "the service gave status {status}: {}",
                Errno::from_raw(-status).desc()
            ),
        ),
        _ => (
            TransportError::Failed.into(),
            format!("the service gave status {status:#x}"),
        ),
    };
    Err(with_status_t(Status::new(kind, message), status))
}

#[cold]
pub(crate) fn status_code_of(status: &Status) -> i32 {
    if let Some(passed_on) = status.status_t() {
        return passed_on;
    }
    match status.kind() {
        StatusKind::Transport(TransportError::UnknownTransaction) => UNKNOWN_TRANSACTION,
        StatusKind::Transport(TransportError::DeadObject) => DEAD_OBJECT,
        StatusKind::Exception(ExceptionCode::Security) => PERMISSION_DENIED,
        _ => {
            // The code cannot carry the cause.
            log::warn!("a call got no reply: {status}");
            FAILED_TRANSACTION
        }
    }
}
