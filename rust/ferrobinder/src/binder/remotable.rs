//! What a service implements when it handles transaction codes itself.

use std::any::Any;
use std::io::Write;

#[cfg(feature = "async")]
use crate::asynchronous::eager::Begun;
use crate::{Binder, Parcel, ParcelReader, Result, ShellCommand, Stability, Status};

/// A service with raw transaction codes: the counterpart of a subclass of Java's `Binder`.
///
/// Calls arrive on any thread, several at a time. Ping and the descriptor are answered for it.
/// The [crate's front page](crate) has an example.
pub trait Remotable: Any + Send + Sync {
    /// The name of the interface, such as `com.example.ICalc`.
    fn descriptor(&self) -> &str;

    /// Handles one transaction. As in Java, checking the interface token and starting the reply
    /// with [`Parcel::write_no_exception`] are up to the service.
    ///
    /// # Errors
    /// An error or a panic replaces whatever was written to `reply` with an exception; in a oneway
    /// call it is logged. For a code that the service does not have, return
    /// [`Status::unknown_transaction`](crate::Status::unknown_transaction).
    fn on_transact(&self, code: u32, data: &mut ParcelReader<'_>, reply: &mut Parcel)
    -> Result<()>;

    /// Describes the service's state, for `dumpsys`. By default it writes nothing.
    ///
    /// # Errors
    /// An error reaches the caller as an exception.
    fn on_dump(&self, out: &mut dyn Write, args: &[String]) -> Result<()> {
        let _ = (out, args);
        Ok(())
    }

    /// Runs a command of `cmd NAME`, and returns its exit code. Only root, adb's shell and this
    /// process's own user get here. By default the service has no commands.
    ///
    /// # Errors
    /// An error or a panic goes to the command's standard error, and the exit code is -1.
    fn on_shell_command(&self, command: &mut ShellCommand) -> Result<i32> {
        let _ = command;
        Err(Status::unknown_transaction())
    }

    /// What [`Binder::extension`] gives. By default there is none.
    fn extension(&self) -> Option<Binder> {
        None
    }

    /// Which partitions may call it. It is asked once, when the binder is made.
    fn stability(&self) -> Stability
    where
        Self: Sized,
    {
        Stability::Local
    }

    /// As [`StubBuilder::request_security_context`](crate::StubBuilder::request_security_context).
    /// It is asked once.
    fn requests_security_context(&self) -> bool
    where
        Self: Sized,
    {
        false
    }

    /// As [`StubBuilder::inherit_realtime_priority`](crate::StubBuilder::inherit_realtime_priority).
    /// It is asked once.
    fn inherits_realtime_priority(&self) -> bool
    where
        Self: Sized,
    {
        false
    }

    /// Handles as much of a transaction as it can without blocking.
    #[cfg(feature = "async")]
    #[doc(hidden)]
    fn __begin(&self, _: u32, _: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<Begun> {
        Ok(Begun::Declined)
    }
}
