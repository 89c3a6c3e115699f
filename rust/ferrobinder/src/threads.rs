//! Starting the core's own threads.

use std::{io, thread};

/// Not generic, since each instance of the standard library's `spawn` adds kilobytes to an app.
pub(crate) fn spawn(name: &str, work: Box<dyn FnOnce() + Send>) -> io::Result<()> {
    let thread = thread::Builder::new().name(name.to_owned());
    thread.spawn(work).map(drop)
}
