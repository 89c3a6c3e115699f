//! Where a server listens.

use std::fmt;
use std::net::SocketAddr;
use std::path::PathBuf;

/// Where a server listens. One that the system lacks is an `Unsupported` error when it is used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Address {
    /// A Unix socket in the file system. Not on Windows.
    Unix(PathBuf),
    /// A Unix socket in the abstract namespace of Linux and Android: adb's `localabstract:NAME`.
    Abstract(String),
    /// A TCP port. A server that is given port 0 gets a free one.
    Tcp(SocketAddr),
    /// A port between a virtual machine and its host, on Linux and Android.
    Vsock {
        /// The machine: 1 is this one, and 2 the host. For a server, `u32::MAX` is any of its own.
        cid: u32,
        /// A server that is given `u32::MAX` gets a free one.
        port: u32,
    },
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unix(path) => path.display().fmt(f),
            Self::Abstract(name) => write!(f, "@{name}"),
            Self::Tcp(address) => address.fmt(f),
            Self::Vsock { cid, port } => write!(f, "vsock {cid}:{port}"),
        }
    }
}
