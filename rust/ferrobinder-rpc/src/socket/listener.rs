//! A listening socket, and its file.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};
use std::time::Duration;

use socket2::{SockAddr, Socket, Type};

use super::{Stop, os, prepare, raw_address};
use crate::{Address, Peer};

const BACKLOG: i32 = 128;

pub(crate) struct Listener {
    socket: Socket,
    /// With the port that the system chose.
    pub(crate) address: Address,
    /// The file to remove at the end, and its identity, in case another has taken its place.
    file: Option<(PathBuf, os::FileId)>,
}

impl Listener {
    pub(crate) fn bind(address: &Address) -> io::Result<Self> {
        let raw = raw_address(address)?;
        let socket = Socket::new(raw.domain(), Type::STREAM, None)?;
        // On Windows it would let another program take the port.
        if cfg!(unix) && raw.as_socket().is_some() {
            socket.set_reuse_address(true)?;
        }
        // Or `[::]` would listen on IPv4 as well.
        if raw.is_ipv6() {
            socket.set_only_v6(true)?;
        }
        let mut file = None;
        if let Address::Unix(path) = address {
            remove_if_abandoned(path, &raw)?;
            socket.bind(&raw)?;
            file = os::socket_file(path).zip(path::absolute(path).ok());
        } else {
            socket.bind(&raw)?;
        }
        socket.listen(BACKLOG)?;
        socket.set_nonblocking(true)?;
        let bound = socket.local_addr()?;
        let address = match (bound.as_socket(), os::as_vsock(&bound)) {
            (Some(tcp), _) => Address::Tcp(tcp),
            (_, Some((cid, port))) => Address::Vsock { cid, port },
            _ => address.clone(),
        };
        Ok(Self {
            socket,
            address,
            file: file.map(|(id, path)| (path, id)),
        })
    }

    /// Waits for a client. Returns `None` once it is told to stop.
    pub(crate) fn accept(
        &self,
        stop: &Stop,
        timeout: Duration,
    ) -> io::Result<Option<(Socket, Peer)>> {
        while stop.wait_beside(&self.socket)? {
            let (socket, remote) = match self.socket.accept() {
                Ok(accepted) => accepted,
                Err(error) => match error.kind() {
                    ErrorKind::WouldBlock | ErrorKind::ConnectionAborted => continue,
                    _ => return Err(error),
                },
            };
            socket.set_nonblocking(false)?;
            let peer = prepare(&socket, &remote, timeout)?;
            return Ok(Some((socket, peer)));
        }
        Ok(None)
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        if let Some((path, id)) = &self.file
            && os::socket_file(path) == Some(*id)
        {
            // If this fails, the next server to listen there removes it.
            let _ = fs::remove_file(path);
        }
    }
}

/// A server that was killed leaves its file. Any other file, and a living server's, stays.
fn remove_if_abandoned(path: &Path, raw: &SockAddr) -> io::Result<()> {
    if os::socket_file(path).is_none() {
        return Ok(());
    }
    let probe = Socket::new(raw.domain(), Type::STREAM, None)?;
    probe.set_nonblocking(true)?;
    match probe.connect(raw) {
        Err(error) if error.kind() == ErrorKind::ConnectionRefused => fs::remove_file(path),
        _ => Ok(()),
    }
}
