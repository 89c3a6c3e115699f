//! Writing the manager's dump to a descriptor that may never take it.

use std::fs::File;
use std::io::Write;
use std::sync::mpsc;
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use ferrobinder::__transport::OwnedFd;
use ferrobinder::{Caller, Result, Status};

/// Enough for a caller that gave a file, and so cannot wait for the end of a pipe.
const GRACE: Duration = Duration::from_millis(50);
const MAX_WRITERS_PER_USER: usize = 4;

/// The threads that are writing, with the uid that each writes for.
#[derive(Default)]
pub(super) struct Dumps(Mutex<Vec<(u32, JoinHandle<()>)>>);

impl Dumps {
    /// A slow write goes on after this returns. A call that waited for it would hold its part of
    /// the receive buffer, which every client needs.
    pub(super) fn write(&self, caller: Caller, out: OwnedFd, text: String) -> Result<()> {
        let uid = caller.uid();
        let mut writers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        writers.retain(|(_, writer)| !writer.is_finished());
        if writers.iter().filter(|(user, _)| *user == uid).count() >= MAX_WRITERS_PER_USER {
            return Err(Status::illegal_state(format!(
                "uid {uid} has {MAX_WRITERS_PER_USER} dumps that nobody reads; read or close them"
            )));
        }
        let (sender, written) = mpsc::channel();
        let write = move || drop(sender.send(File::from(out).write_all(text.as_bytes())));
        writers.push((uid, thread::Builder::new().spawn(write)?));
        Ok(written.recv_timeout(GRACE).unwrap_or(Ok(()))?)
    }
}
