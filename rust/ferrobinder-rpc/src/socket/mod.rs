//! Opening sockets, and all that differs between operating systems.

mod listener;
#[cfg(unix)]
#[path = "unix.rs"]
mod os;
#[cfg(windows)]
#[path = "windows.rs"]
mod os;

use std::io::{self, ErrorKind, Read};
use std::time::{Duration, Instant};

pub(crate) use listener::Listener;
pub(crate) use os::{Stop, receive, send};
use socket2::{SockAddr, Socket, TcpKeepalive, Type};

use crate::{Address, Peer};

/// A machine that vanishes closes nothing, so after this long its TCP connections are probed.
const KEEPALIVE: Duration = Duration::from_secs(30);

pub(crate) fn connect(address: &Address, timeout: Duration) -> io::Result<(Socket, Peer)> {
    let raw = raw_address(address)?;
    let socket = Socket::new(raw.domain(), Type::STREAM, None)?;
    if raw.is_unix() {
        // It waits only while the server's backlog is full, and cannot be polled for that.
        socket.set_write_timeout(Some(timeout))?;
        socket.connect(&raw)?;
    } else {
        socket.connect_timeout(&raw, timeout)?;
    }
    let peer = prepare(&socket, &raw, timeout)?;
    Ok((socket, peer))
}

/// Sets up a socket that is connected to `remote`, and says who that is.
fn prepare(socket: &Socket, remote: &SockAddr, timeout: Duration) -> io::Result<Peer> {
    socket.set_write_timeout(Some(os::send_slice(timeout)))?;
    let Some(address) = remote.as_socket() else {
        return match os::as_vsock(remote) {
            Some((cid, _)) => Ok(Peer::Vsock { cid }),
            None => os::unix_peer(socket),
        };
    };
    socket.set_tcp_nodelay(true)?;
    let keepalive = TcpKeepalive::new().with_time(KEEPALIVE);
    socket.set_tcp_keepalive(&keepalive.with_interval(KEEPALIVE / 10))?;
    Ok(Peer::Tcp(address.ip().to_canonical()))
}

fn raw_address(address: &Address) -> io::Result<SockAddr> {
    const IS_LINUX: bool = cfg!(any(target_os = "android", target_os = "linux"));
    let unsupported = || io::Error::new(ErrorKind::Unsupported, "this system has no such sockets");
    match address {
        Address::Tcp(address) => Ok((*address).into()),
        // Linux would take these for abstract names, or make one up.
        Address::Unix(path) if matches!(path.as_os_str().as_encoded_bytes(), [] | [0, ..]) => {
            Err(io::Error::new(ErrorKind::InvalidInput, "that is no path"))
        }
        Address::Unix(path) if cfg!(unix) => SockAddr::unix(path),
        Address::Abstract(name) if IS_LINUX => SockAddr::unix(format!("\0{name}")),
        Address::Vsock { cid, port } => os::vsock(*cid, *port).ok_or_else(unsupported),
        _ => Err(unsupported()),
    }
}

/// Reads a handshake, which must be whole by a deadline however slowly it trickles in.
pub(crate) struct Hurried<'a> {
    socket: &'a Socket,
    deadline: Instant,
}

impl<'a> Hurried<'a> {
    pub(crate) fn new(socket: &'a Socket, timeout: Duration) -> Self {
        let deadline = Instant::now() + timeout;
        Self { socket, deadline }
    }
}

impl Read for Hurried<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let late = || io::Error::new(ErrorKind::TimedOut, "the handshake took too long");
        let left = self.deadline.saturating_duration_since(Instant::now());
        // A timeout that rounds to zero would mean none.
        if left.as_millis() == 0 {
            return Err(late());
        }
        self.socket.set_read_timeout(Some(left))?;
        let read = self.socket.read(buffer);
        // macOS refuses this once the peer has closed, and then no read waits.
        let _ = self.socket.set_read_timeout(None);
        read.map_err(|error| match error.kind() {
            ErrorKind::WouldBlock | ErrorKind::TimedOut => late(),
            _ => error,
        })
    }
}

/// For the few bytes of a handshake, which a new socket always has room for.
pub(crate) fn send_all(socket: &Socket, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        bytes = &bytes[send(socket, &[io::IoSlice::new(bytes)], &[])?..];
    }
    Ok(())
}

/// Whether the peer has closed the socket.
pub(crate) fn is_hang_up(error: &io::Error) -> bool {
    use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
    matches!(
        error.kind(),
        BrokenPipe | ConnectionAborted | ConnectionReset | UnexpectedEof
    )
}
