//! Errors that cross the border as Java exceptions, not inside a reply.

use ferrobinder::__transport::{self as transport, WireFormat};
use ferrobinder::{Status, StatusKind, TransportError};

use crate::bridge::Bridge;
use crate::jvm::{Env, Thrown};

/// The constants of `Failures.java`.
const FAILED: i32 = 0;
const DEAD: i32 = 1;
const TOO_LARGE: i32 = 2;

/// Takes the pending exception, which the transport threw and not a service.
#[cold]
pub(crate) fn status_of(bridge: &Bridge, env: Env<'_>, _: Thrown) -> Status {
    let describe = || {
        let failure = env.take_exception().ok_or(Thrown)?;
        let error = match bridge.failure_kind(env, failure.as_ref())? {
            DEAD => TransportError::DeadObject,
            TOO_LARGE => TransportError::TooLarge,
            _ => TransportError::Failed,
        };
        let message = bridge.failure_message(env, failure.as_ref())?;
        let message = message.map(|message| env.read_string(message.as_ref()));
        Ok(Status::new(error, message.unwrap_or_default()))
    };
    describe().unwrap_or_else(|Thrown| {
        env.take_exception();
        let message = "Java failed and could not say why; it may be out of memory or stack";
        Status::new(TransportError::Failed, message)
    })
}

/// Throws what a Java caller would catch: a `RemoteException` for a transport error, and
/// otherwise the exception that a reply would carry.
#[cold]
pub(crate) fn throw(
    bridge: &Bridge,
    format: &'static WireFormat,
    env: Env<'_>,
    status: &Status,
) -> Thrown {
    let kind = match status.kind() {
        StatusKind::Transport(TransportError::DeadObject) => DEAD,
        StatusKind::Transport(TransportError::TooLarge) => TOO_LARGE,
        StatusKind::Transport(_) => FAILED,
        _ => return throw_as_reply(bridge, format, env, status),
    };
    throw_failure(bridge, env, kind, status.message())
}

/// Throws an unchecked exception, whatever the status.
#[cold]
pub(crate) fn throw_as_reply(
    bridge: &Bridge,
    format: &'static WireFormat,
    env: Env<'_>,
    status: &Status,
) -> Thrown {
    let mut reply = transport::new_parcel(format);
    reply.write_exception(status);
    if let Ok(bytes) = env.new_bytes(reply.as_bytes()) {
        let _thrown = bridge.throw_exception(env, bytes.as_ref());
    }
    Thrown
}

fn throw_failure(bridge: &Bridge, env: Env<'_>, kind: i32, message: &str) -> Thrown {
    if let Ok(message) = env.new_string(message) {
        let _thrown = bridge.throw_failure(env, kind, message.as_ref());
    }
    Thrown
}
