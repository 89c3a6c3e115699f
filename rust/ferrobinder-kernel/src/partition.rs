//! What the stability of this process means for the binders that it sends and calls.
//!
//! A vendor's process on `/dev/binder` links the system's libbinder. What that library sends or
//! serves by itself is therefore the system's, and is open to it.

use ferrobinder::__transport::{RESULT_RECEIVER, catch_panic, code};
use ferrobinder::{Binder, Parcel, Result, Stability, Status};

use crate::dialect::Dialect;
use crate::handles::CONTEXT_HANDLE;

/// What the service manager calls back.
const MANAGERS_CALLBACKS: [&str; 2] = ["android.os.IServiceCallback", "android.os.IClientCallback"];

/// What `binder` leaves this process with.
pub(crate) fn stability_when_sent(dialect: &Dialect, binder: &Binder) -> Stability {
    let of_libbinder = dialect.marker.stability();
    let is_for_manager = || {
        let descriptor = catch_panic(|| binder.descriptor()).and_then(|it| it);
        descriptor.is_ok_and(|it| MANAGERS_CALLBACKS.contains(&it))
    };
    match binder.stability() {
        Stability::Local if dialect.stability != of_libbinder && is_for_manager() => of_libbinder,
        Stability::Local => dialect.stability,
        marked => marked,
    }
}

/// Fails unless this process may send `code` and `data` to a `handle` that came with `stability`.
#[inline]
pub(crate) fn check_call(
    dialect: &Dialect,
    handle: u32,
    stability: Stability,
    code: u32,
    data: &Parcel,
) -> Result<()> {
    let may_call = stability == dialect.stability
        || matches!(stability, Stability::Local | Stability::Vintf)
        || !code::CALLS.contains(&code)
        || handle == CONTEXT_HANDLE
        || data.reader().enforce_interface(RESULT_RECEIVER).is_ok();
    match may_call {
        true => Ok(()),
        false => Err(refusal(dialect.stability, stability)),
    }
}

#[cold]
fn refusal(process: Stability, binder: Stability) -> Status {
    Status::security(format!(
        "a {process} process cannot call a binder of {binder} stability; between the partitions, \
         an interface needs `@VintfStability`"
    ))
}
