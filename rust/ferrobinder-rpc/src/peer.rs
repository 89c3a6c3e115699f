//! Who is at the other end of a socket.

use std::fmt;
use std::net::IpAddr;

use ferrobinder::__transport::caller;
use ferrobinder::Caller;

/// The other end of a socket, as this machine's kernel reports it.
///
/// Behind a forwarded port it is the program that forwards, such as adbd.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Peer {
    /// A process on this machine. [`Caller::current`] says the same of its calls.
    #[non_exhaustive]
    Unix {
        /// Its effective user when it connected, or began to listen.
        uid: u32,
        /// `None` on macOS, and for a process outside this one's pid namespace.
        pid: Option<u32>,
    },
    /// Anyone at this address. On loopback, that is every user and every app of the machine.
    Tcp(IpAddr),
    /// Any process in a virtual machine, or in its host.
    #[non_exhaustive]
    Vsock {
        /// The machine.
        cid: u32,
    },
}

impl Peer {
    /// The uid that [`Caller::current`] gives for a TCP or vsock peer, which has no pid either.
    ///
    /// No process can have it. It is -1 in C and in Java, where it is `Process.INVALID_UID`.
    pub const UNKNOWN_UID: u32 = u32::MAX;

    pub(crate) fn as_caller(self) -> Caller {
        match self {
            Self::Unix { uid, pid } => caller(pid.unwrap_or(0), uid),
            Self::Tcp(_) | Self::Vsock { .. } => caller(0, Self::UNKNOWN_UID),
        }
    }

    pub(crate) fn is_unix(self) -> bool {
        matches!(self, Self::Unix { .. })
    }
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unix { uid, pid: None } => write!(f, "uid {uid}"),
            Self::Unix {
                uid,
                pid: Some(pid),
            } => write!(f, "uid {uid} (pid {pid})"),
            Self::Tcp(address) => address.fmt(f),
            Self::Vsock { cid } => write!(f, "vsock {cid}"),
        }
    }
}
