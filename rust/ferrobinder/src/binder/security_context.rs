//! The SELinux context of the call that this thread is serving.

use std::cell::RefCell;

use super::Caller;
use crate::{Result, Status};

thread_local! {
    /// With its caller, since a nested call may come by a transport that knows no contexts.
    static CURRENT: RefCell<Option<(Caller, String)>> = const { RefCell::new(None) };
}

impl Caller {
    /// The caller's SELinux context, such as `u:r:shell:s0`, as the kernel reports it.
    ///
    /// # Errors
    /// A `SecurityException`, unless this thread is serving this caller for the kernel driver, on a
    /// system with SELinux, and the binder has
    /// [asked for contexts](crate::StubBuilder::request_security_context).
    pub fn security_context(self) -> Result<String> {
        let current = CURRENT.try_with(|current| current.borrow().clone());
        match current {
            Ok(Some((caller, context))) if caller == self => Ok(context),
            _ => Err(Status::security(
                "the call has no security context; that needs a binder that requests one, the \
                 kernel driver of Linux 5.1 or Android 10, and SELinux",
            )),
        }
    }
}

/// Makes `context`, or the lack of one, that of `caller` until the result is dropped.
#[inline]
pub fn enter_security_context(caller: Caller, context: Option<String>) -> impl Sized {
    let entered = context.map(|context| (caller, context));
    Scope(CURRENT.try_with(|it| it.replace(entered)).unwrap_or(None))
}

/// Holds that of the enclosing call.
struct Scope(Option<(Caller, String)>);

impl Drop for Scope {
    #[inline]
    fn drop(&mut self) {
        let _ = CURRENT.try_with(|current| current.replace(self.0.take()));
    }
}
