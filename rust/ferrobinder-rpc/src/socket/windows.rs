//! Sockets on Windows, where only TCP is served.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, ErrorKind, IoSlice, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use ferrobinder::__transport::OwnedFd;
use socket2::{SockAddr, Socket};

use crate::Peer;

const ACCEPT_PERIOD: Duration = Duration::from_millis(10);

pub(super) type FileId = u64;

/// A send that has timed out cannot be tried again here.
pub(super) fn send_slice(timeout: Duration) -> Duration {
    timeout
}

pub(crate) fn send(socket: &Socket, parts: &[IoSlice<'_>], _: &[Arc<File>]) -> io::Result<usize> {
    socket.send_vectored(parts)
}

pub(crate) fn receive(
    mut socket: &Socket,
    buffer: &mut [u8],
    _: Option<&mut VecDeque<OwnedFd>>,
    waits: bool,
) -> io::Result<usize> {
    if waits {
        return socket.read(buffer);
    }
    socket.set_nonblocking(true)?;
    let read = socket.read(buffer);
    socket.set_nonblocking(false).and(read)
}

pub(super) fn socket_file(_: &Path) -> Option<FileId> {
    None
}

pub(super) fn unix_peer(_: &Socket) -> io::Result<Peer> {
    Err(ErrorKind::Unsupported.into())
}

pub(super) fn vsock(_: u32, _: u32) -> Option<SockAddr> {
    None
}

pub(super) fn as_vsock(_: &SockAddr) -> Option<(u32, u32)> {
    None
}

/// Ends another thread's wait for a client.
pub(crate) struct Stop(AtomicBool);

impl Stop {
    pub(crate) fn new() -> io::Result<Self> {
        Ok(Self(AtomicBool::new(false)))
    }

    pub(crate) fn signal(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Returns false once signalled, and true if `listener` may have a client.
    pub(super) fn wait_beside(&self, _listener: &Socket) -> io::Result<bool> {
        thread::sleep(ACCEPT_PERIOD);
        Ok(!self.0.load(Ordering::Relaxed))
    }
}
