//! Taking a call's caller along to another thread.

use super::Caller;
use super::panic::{catch_panic, log_failure};
use crate::Result;
use crate::parcel::jvm;

/// On whose behalf a thread works, for Rust and for Java's `Binder.getCallingUid`.
#[derive(Clone, Copy)]
pub(crate) struct Identity {
    /// `None` for this process, which is what another thread has anyway.
    caller: Option<Caller>,
    in_java: Option<i64>,
}

impl Identity {
    pub(crate) fn of_this_thread() -> Result<Self> {
        let caller = Caller::foreign();
        let jvm = caller.and(jvm::installed());
        let in_java = jvm.map(|jvm| jvm.calling_identity()).transpose()?;
        Ok(Self { caller, in_java })
    }

    /// Runs `work` on this thread with this identity. A panic in it is logged, and is an error.
    pub(crate) fn assume<T>(self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let _scope = self.caller.map(Caller::enter);
        let own = swap_in_java(self.in_java)?;
        let outcome = catch_panic(work);
        swap_in_java(own)?;
        outcome.inspect_err(|panic| log_failure(panic.message()))?
    }
}

/// Returns the token that `token` has replaced.
fn swap_in_java(token: Option<i64>) -> Result<Option<i64>> {
    let Some((token, jvm)) = token.zip(jvm::installed()) else {
        return Ok(None);
    };
    let own = jvm.calling_identity()?;
    jvm.set_calling_identity(token).map(|()| Some(own))
}
