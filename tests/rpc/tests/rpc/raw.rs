//! A client that writes the wire word by word, from libbinder's `RpcWireFormat.h`.

use std::io::{ErrorKind, Read, Write};
use std::os::unix::net::UnixStream;
use std::path::Path;

use crate::support::PATIENCE;

pub(crate) const READY: [u32; 2] = [u32::from_le_bytes(*b"cci\0"), 0];
pub(crate) const SESSION: [u32; 2] = [0, 0];

pub(crate) struct Raw(pub(crate) UnixStream);

impl Raw {
    pub(crate) fn connect(path: &Path) -> Self {
        let socket = UnixStream::connect(path).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        Self(socket)
    }

    /// A session of the latest version, with descriptors, and the address of its root.
    pub(crate) fn open(path: &Path) -> (Self, [u32; 2]) {
        let mut raw = Self::connect(path);
        raw.write(&[2, 0x100, 0, 0, READY[0], READY[1]]);
        assert_eq!(raw.read(2), [2, 0]);
        let reply = raw.ask(SESSION, 0, &[]);
        (raw, [reply[1], reply[2]])
    }

    /// Another connection of this session.
    pub(crate) fn join(&mut self, path: &Path, for_callbacks: bool) -> Self {
        let id = self.ask(SESSION, 2, &[]);
        let mut joined = Self::connect(path);
        let ready = if for_callbacks { &[][..] } else { &READY };
        joined.write(&[&[2, for_callbacks.into(), 0, 32 << 16], &id[1..], ready].concat());
        joined
    }

    /// The server may hang up at any point.
    pub(crate) fn write(&mut self, words: &[u32]) {
        let _ = self.0.write_all(bytemuck::cast_slice(words));
    }

    pub(crate) fn read(&mut self, count: usize) -> Vec<u32> {
        let mut words = vec![0; count];
        self.0
            .read_exact(bytemuck::cast_slice_mut(&mut words))
            .unwrap();
        words
    }

    /// Returns the reply's parcel and places.
    pub(crate) fn ask(&mut self, target: [u32; 2], code: u32, data: &[u32]) -> Vec<u32> {
        self.write(&call(target, code, None, data, &[]));
        loop {
            let header = self.read(4);
            let body = self.read(header[1] as usize / 4);
            if header[0] == 1 {
                assert_eq!(body[0], 0);
                return body[5..].to_vec();
            }
        }
    }

    #[track_caller]
    pub(crate) fn assert_hung_up(mut self) {
        let end = self.0.read_to_end(&mut Vec::new());
        assert!(
            end.err()
                .is_none_or(|error| error.kind() == ErrorKind::ConnectionReset)
        );
    }
}

/// With `order`, it is oneway.
pub(crate) fn call(
    [options, number]: [u32; 2],
    code: u32,
    order: Option<u32>,
    data: &[u32],
    places: &[u32],
) -> Vec<u32> {
    let size = 4 * data.len() as u32;
    let header = [0, 40 + size + 4 * places.len() as u32, 0, 0];
    let flags = order.is_some().into();
    let fixed = [
        options,
        number,
        code,
        flags,
        order.unwrap_or(0),
        0,
        size,
        0,
        0,
        0,
    ];
    [&header[..], &fixed, data, places].concat()
}

/// The token is the descriptor alone.
pub(crate) fn arguments(descriptor: &str, rest: &[u32]) -> Vec<u32> {
    let mut token = ferrobinder::Parcel::new();
    token.write(descriptor).unwrap();
    [bytemuck::cast_slice(token.as_bytes()), rest].concat()
}
