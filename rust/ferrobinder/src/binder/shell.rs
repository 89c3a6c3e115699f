//! What Android's `cmd NAME` sends.

use std::fs::File;
use std::io::Write;

use super::panic::{catch_panic, for_caller};
use super::serve::code;
use super::{Binder, Caller, Remotable};
use crate::platform::{self, OwnedFd};
use crate::{Parcel, ParcelReader, Result, Status};

/// The interface of whoever waits for a command's exit code.
pub const RESULT_RECEIVER: &str = "com.android.internal.os.IResultReceiver";
const SEND: u32 = 1;

const ROOT_UID: u32 = 0;
const SHELL_UID: u32 = 2000;
/// What Java's and the NDK's services exit with when they refuse or fail.
const FAILED: i32 = -1;
/// `INVALID_OPERATION`, as from libbinder's services.
const NO_COMMANDS: i32 = -38;

/// One run of `cmd NAME [ARG]...`, with its own standard streams.
#[derive(Debug)]
#[non_exhaustive]
pub struct ShellCommand {
    /// What follows the service's name.
    pub args: Vec<String>,
    /// Its standard input.
    pub stdin: File,
    /// Its standard output.
    pub stdout: File,
    /// Its standard error.
    pub stderr: File,
}

/// `cmd` ignores the reply and waits for the exit code, so every path here ends in one.
#[cold]
pub(super) fn serve(
    service: &dyn Remotable,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    let mut whole = data.clone();
    let mut read_file = || data.read::<OwnedFd>().map(File::from);
    let mut command = ShellCommand {
        stdin: read_file()?,
        stdout: read_file()?,
        stderr: read_file()?,
        args: data.read::<Option<_>>()?.unwrap_or_default(),
    };
    let _file_opener: Option<Binder> = data.read()?;
    let mut exit = Exit {
        receiver: data.read()?,
        code: FAILED,
    };
    let uid = Caller::current().uid();
    let is_allowed = [ROOT_UID, SHELL_UID, platform::uid()].contains(&uid);
    match is_allowed.then(|| run(service, &mut command)).flatten() {
        Some(code) => exit.code = code,
        // A service with raw codes may take the transaction itself. The receiver comes last in it.
        None if (service.on_transact(code::SHELL_COMMAND, &mut whole, reply)).is_ok()
            && !whole.has_more_data() =>
        {
            exit.receiver = None;
            return Ok(());
        }
        None if is_allowed => exit.code = NO_COMMANDS,
        // Nothing is written to a stranger's streams, which may never drain.
        None => return Err(Status::security("shell commands are for adb and root")),
    }
    reply.clear();
    reply.write_no_exception();
    Ok(())
}

/// Returns the exit code, or `None` if the service has no commands.
fn run(service: &dyn Remotable, command: &mut ShellCommand) -> Option<i32> {
    match catch_panic(|| service.on_shell_command(command)).and_then(|result| result) {
        Ok(code) => Some(code),
        Err(status) if status.is_declined() => None,
        Err(status) => {
            let _nowhere_to_report = writeln!(command.stderr, "{}", for_caller(status));
            Some(FAILED)
        }
    }
}

/// Sends the code when it is dropped.
struct Exit {
    receiver: Option<Binder>,
    code: i32,
}

impl Drop for Exit {
    fn drop(&mut self) {
        if let Some(receiver) = &self.receiver {
            // This fails if the command has been interrupted.
            let _ = receiver.call_oneway(RESULT_RECEIVER, SEND, |data| {
                data.write(&self.code)?;
                let has_bundle = false;
                data.write(&has_bundle)
            });
        }
    }
}
