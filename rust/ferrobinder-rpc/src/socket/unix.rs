//! Sockets on Linux, Android and macOS.

use std::collections::VecDeque;
use std::fs::{self, File};
use std::io::{self, IoSlice, IoSliceMut};
use std::mem::MaybeUninit;
use std::net::Shutdown;
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

pub(super) use flavor::{as_vsock, unix_peer, vsock};
use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::retry_on_intr;
use rustix::net::{
    RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, ReturnFlags, SendAncillaryBuffer,
    SendAncillaryMessage, recv, recvmsg, sendmsg,
};
use socket2::Socket;

use crate::wire::object::MAX_DESCRIPTORS;

const CONTROL_BYTES: usize = rustix::cmsg_space!(ScmRights(MAX_DESCRIPTORS));

pub(super) type FileId = (u64, u64);

/// How long a send waits before it fails with `WouldBlock`, and can be tried again.
pub(super) fn send_slice(timeout: Duration) -> Duration {
    timeout.min(Duration::from_millis(100))
}

/// `files` go with the first byte.
pub(crate) fn send(
    socket: &Socket,
    parts: &[IoSlice<'_>],
    files: &[Arc<File>],
) -> io::Result<usize> {
    let borrowed = Vec::from_iter(files.iter().map(AsFd::as_fd));
    let mut space = [MaybeUninit::uninit(); CONTROL_BYTES];
    let mut control = SendAncillaryBuffer::new(&mut space);
    if !files.is_empty() && !control.push(SendAncillaryMessage::ScmRights(&borrowed)) {
        return Err(io::Error::other("too many descriptors for one message"));
    }
    Ok(retry_on_intr(|| {
        sendmsg(socket, parts, &mut control, flavor::SEND)
    })?)
}

/// Without `descriptors`, the kernel closes any that were sent.
pub(crate) fn receive(
    socket: &Socket,
    buffer: &mut [u8],
    descriptors: Option<&mut VecDeque<OwnedFd>>,
    waits: bool,
) -> io::Result<usize> {
    let mut flags = flavor::RECEIVE;
    flags.set(RecvFlags::DONTWAIT, !waits);
    let Some(descriptors) = descriptors else {
        return Ok(retry_on_intr(|| recv(socket, &mut *buffer, flags))?.0);
    };
    let mut space = [MaybeUninit::uninit(); CONTROL_BYTES];
    let mut control = RecvAncillaryBuffer::new(&mut space);
    let parts = &mut [IoSliceMut::new(buffer)];
    let received = retry_on_intr(|| recvmsg(socket, parts, &mut control, flags))?;
    for message in control.drain() {
        if let RecvAncillaryMessage::ScmRights(arrived) = message {
            descriptors.extend(arrived.inspect(flavor::close_on_exec));
        }
    }
    match received.flags.contains(ReturnFlags::CTRUNC) {
        true => Err(io::Error::other(
            "this process could not take all of a message's descriptors",
        )),
        false => Ok(received.bytes),
    }
}

/// `None` unless `path` itself is a socket.
pub(super) fn socket_file(path: &Path) -> Option<FileId> {
    let file = fs::symlink_metadata(path).ok()?;
    (file.file_type().is_socket()).then(|| (file.dev(), file.ino()))
}

/// Ends another thread's wait for a client.
pub(crate) struct Stop(UnixStream, UnixStream);

impl Stop {
    pub(crate) fn new() -> io::Result<Self> {
        UnixStream::pair().map(|(near, far)| Self(near, far))
    }

    pub(crate) fn signal(&self) {
        // It fails only if it has been done.
        let _ = self.1.shutdown(Shutdown::Write);
    }

    /// Returns false once signalled, and true if `listener` may have a client.
    pub(super) fn wait_beside(&self, listener: &Socket) -> io::Result<bool> {
        let mut both = [self.0.as_fd(), listener.as_fd()]
            .map(|socket| PollFd::from_borrowed_fd(socket, PollFlags::IN));
        retry_on_intr(|| poll(&mut both, None))?;
        Ok(both[0].revents().is_empty())
    }
}

#[cfg(any(target_os = "android", target_os = "linux"))]
mod flavor {
    use std::io;
    use std::os::fd::OwnedFd;

    use nix::sys::socket::{getsockopt, sockopt};
    use rustix::net::{RecvFlags, SendFlags};
    use socket2::{SockAddr, Socket};

    use crate::Peer;

    pub(super) const SEND: SendFlags = SendFlags::NOSIGNAL;
    pub(super) const RECEIVE: RecvFlags = RecvFlags::CMSG_CLOEXEC;

    pub(super) fn close_on_exec(_already_set: &OwnedFd) {}

    pub(crate) fn unix_peer(socket: &Socket) -> io::Result<Peer> {
        let credentials = getsockopt(socket, sockopt::PeerCredentials)?;
        let pid = u32::try_from(credentials.pid())
            .ok()
            .filter(|&pid| pid != 0);
        let uid = credentials.uid();
        Ok(Peer::Unix { uid, pid })
    }

    pub(crate) fn vsock(cid: u32, port: u32) -> Option<SockAddr> {
        Some(SockAddr::vsock(cid, port))
    }

    pub(crate) fn as_vsock(address: &SockAddr) -> Option<(u32, u32)> {
        address.as_vsock_address()
    }
}

#[cfg(not(any(target_os = "android", target_os = "linux")))]
mod flavor {
    use std::io;
    use std::os::fd::OwnedFd;

    use rustix::io::{FdFlags, fcntl_setfd};
    use rustix::net::{RecvFlags, SendFlags};
    use socket2::{SockAddr, Socket};

    use crate::Peer;

    /// socket2 has turned `SIGPIPE` off for the whole socket.
    pub(super) const SEND: SendFlags = SendFlags::empty();
    pub(super) const RECEIVE: RecvFlags = RecvFlags::empty();

    pub(super) fn close_on_exec(descriptor: &OwnedFd) {
        // It fails only for a descriptor that is not open.
        let _ = fcntl_setfd(descriptor, FdFlags::CLOEXEC);
    }

    pub(crate) fn unix_peer(socket: &Socket) -> io::Result<Peer> {
        let uid = nix::unistd::getpeereid(socket)?.0.as_raw();
        Ok(Peer::Unix { uid, pid: None })
    }

    pub(crate) fn vsock(_: u32, _: u32) -> Option<SockAddr> {
        None
    }

    pub(crate) fn as_vsock(_: &SockAddr) -> Option<(u32, u32)> {
        None
    }
}
