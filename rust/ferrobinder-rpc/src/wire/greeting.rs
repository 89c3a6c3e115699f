//! What a connection starts with.

use std::io::{self, Read};

use super::{Version, violation};

pub(crate) const SESSION_ID_BYTES: usize = 32;
/// Sent first by the side that will make calls on a connection.
pub(crate) const READY: [u8; 8] = *b"cci\0\0\0\0\0";

const FOR_CALLBACKS: u8 = 1;
const NO_DESCRIPTORS: u8 = 0;
const UNIX_DESCRIPTORS: u8 = 1;

/// The codes of the calls to [`Node::SESSION`](super::Node::SESSION).
pub(crate) mod question {
    pub(crate) const ROOT: u32 = 0;
    pub(crate) const THREADS: u32 = 1;
    pub(crate) const SESSION_ID: u32 = 2;
}

pub(crate) type SessionId = [u8; SESSION_ID_BYTES];

/// A client's first words: `RpcConnectionHeader`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Greeting {
    pub(crate) version: Version,
    /// Whether the server is to make the calls on this connection.
    pub(crate) for_callbacks: bool,
    pub(crate) wants_descriptors: bool,
    /// The session to join, or `None` for a new one.
    pub(crate) session: Option<SessionId>,
}

impl Greeting {
    /// With [`READY`], if that is the client's to send.
    pub(crate) fn encode(&self) -> Vec<u8> {
        let id = self.session.as_ref().map_or(&[][..], |id| id);
        let mut bytes = Vec::from((self.version as u32).to_le_bytes());
        bytes.extend([u8::from(self.for_callbacks), self.wants_descriptors.into()]);
        bytes.extend([0; 8]);
        bytes.extend((id.len() as u16).to_le_bytes());
        bytes.extend(id);
        if !self.for_callbacks {
            bytes.extend(READY);
        }
        bytes
    }

    /// Without [`READY`], which a client may hold back until it has an answer.
    pub(crate) fn read(source: &mut impl Read) -> io::Result<Self> {
        let [a, b, c, d, options, mode, .., low, high] = read_array::<16>(source)?;
        let session = match usize::from(u16::from_le_bytes([low, high])) {
            0 => None,
            SESSION_ID_BYTES => Some(read_array(source)?),
            _ => {
                return Err(violation(
                    "it does not speak Binder RPC of Android 13 or later",
                ));
            }
        };
        let for_callbacks = options & FOR_CALLBACKS != 0;
        if for_callbacks && session.is_none() {
            return Err(violation("it offered callbacks for no session"));
        }
        if !matches!(mode, NO_DESCRIPTORS | UNIX_DESCRIPTORS) {
            return Err(violation(format!("it asked for descriptor mode {mode}")));
        }
        Ok(Self {
            version: Version::up_to(u32::from_le_bytes([a, b, c, d])),
            for_callbacks,
            wants_descriptors: mode == UNIX_DESCRIPTORS,
            session,
        })
    }
}

/// A server's answer to a new session: `RpcNewSessionResponse`.
pub(crate) fn welcome(version: Version) -> [u8; 8] {
    (version as u64).to_le_bytes()
}

pub(crate) fn read_welcome(source: &mut impl Read) -> io::Result<Version> {
    let [a, b, c, d, ..] = read_array::<8>(source)?;
    match u32::from_le_bytes([a, b, c, d]) {
        number if number <= Version::LATEST as u32 => Ok(Version::up_to(number)),
        _ => Err(violation(
            "it does not speak Binder RPC of Android 13 or later",
        )),
    }
}

pub(crate) fn read_ready(source: &mut impl Read) -> io::Result<()> {
    match read_array::<8>(source)?[..4] == READY[..4] {
        true => Ok(()),
        false => Err(violation("it did not confirm the connection")),
    }
}

fn read_array<const N: usize>(source: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    source.read_exact(&mut bytes).map(|()| bytes)
}
