//! Calls, replies and releases: a header, a part of fixed size, a parcel, and its objects' places.

use std::io::{self, Read};

use super::object::{self, Listed};
use super::{Node, Version, WORD, violation};

const CALL: u32 = 0;
const REPLY: u32 = 1;
const RELEASE: u32 = 2;

const HEADER_WORDS: usize = 4;
const CALL_WORDS: usize = 10;
const REPLY_WORDS: usize = 5;
const RELEASE_WORDS: usize = 4;
/// A whole release, with its header.
pub(crate) const RELEASE_BYTES: usize = (HEADER_WORDS + RELEASE_WORDS) * WORD;

pub(crate) mod flag {
    pub(crate) const ONE_WAY: u32 = 0x01;
    pub(crate) const CLEAR_BUF: u32 = 0x20;
}

/// A message without its parcel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    Call(Call),
    /// With libbinder's `status_t`. Unless that is 0, the parcel means nothing.
    Reply(i32),
    /// The peer has done with a node that it was sent this many times: `RpcDecStrong`.
    Release(Node, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Call {
    pub(crate) target: Node,
    pub(crate) code: u32,
    pub(crate) flags: u32,
    /// Counts the oneway calls to `target`, which may travel on different connections.
    pub(crate) order: u64,
}

impl Call {
    pub(crate) fn is_sensitive(self) -> bool {
        self.flags & flag::CLEAR_BUF != 0
    }

    pub(crate) fn is_oneway(&self) -> bool {
        self.flags & flag::ONE_WAY != 0
    }
}

impl Head {
    /// Appends what goes before a parcel of `data_words` and its `listed` places.
    pub(crate) fn encode(
        self,
        version: Version,
        data_words: usize,
        listed: usize,
        out: &mut Vec<u32>,
    ) {
        let bytes = |words: usize| (words * WORD) as u32;
        let mut put = |command, fixed: &[u32]| {
            out.extend([command, bytes(fixed.len() + data_words + listed), 0, 0]);
            out.extend(fixed);
        };
        let size = bytes(data_words);
        match self {
            Self::Call(call) => {
                let ([options, number], order) = (call.target.0, call.order);
                let (low, high) = (order as u32, (order >> 32) as u32);
                let (code, flags) = (call.code, call.flags);
                put(
                    CALL,
                    &[options, number, code, flags, low, high, size, 0, 0, 0],
                );
            }
            Self::Reply(status) => {
                let fixed = [status.cast_unsigned(), size, 0, 0, 0];
                put(REPLY, &fixed[..reply_words(version)]);
            }
            Self::Release(Node([options, number]), count) => {
                put(RELEASE, &[options, number, count, 0]);
            }
        }
    }
}

fn reply_words(version: Version) -> usize {
    match version.lists_descriptors() {
        true => REPLY_WORDS,
        false => 1,
    }
}

pub(crate) fn starts_with_release(bytes: &[u8]) -> bool {
    bytes.len() >= RELEASE_BYTES && bytes.starts_with(&RELEASE.to_le_bytes())
}

/// Reads one message, and leaves its parcel in `data`. One past `max_bytes` is not read.
pub(crate) fn read(
    source: &mut impl Read,
    version: Version,
    max_bytes: usize,
    data: &mut Vec<u32>,
) -> io::Result<(Head, Vec<Listed>)> {
    let mut read_words = |words: &mut [u32]| source.read_exact(bytemuck::cast_slice_mut(words));
    let mut header = [0; HEADER_WORDS];
    read_words(&mut header)?;
    let (command, body_bytes) = (header[0], header[1] as usize);
    let (fixed_words, max_bytes) = match command {
        CALL => (CALL_WORDS, max_bytes),
        REPLY => (reply_words(version), max_bytes),
        RELEASE => (RELEASE_WORDS, 0),
        _ => return Err(violation(format!("it sent the unknown command {command}"))),
    };
    let rest = (body_bytes.checked_sub(fixed_words * WORD))
        .filter(|rest| rest.is_multiple_of(WORD))
        .ok_or_else(|| violation(format!("it sent command {command} in {body_bytes} bytes")))?;
    if rest > max_bytes {
        let what = format!("it sent a message of {rest} bytes, and the limit is {max_bytes}");
        return Err(violation(what));
    }

    let mut fixed = [0; CALL_WORDS];
    read_words(&mut fixed[..fixed_words])?;
    let node = Node([fixed[0], fixed[1]]);
    let (head, data_bytes) = match command {
        CALL => {
            let call = Call {
                target: node,
                code: fixed[2],
                flags: fixed[3],
                order: u64::from(fixed[5]) << 32 | u64::from(fixed[4]),
            };
            (Head::Call(call), fixed[6] as usize)
        }
        REPLY => (Head::Reply(fixed[0].cast_signed()), fixed[1] as usize),
        _ => (Head::Release(node, fixed[2]), 0),
    };
    let data_bytes = match version.lists_descriptors() {
        true => data_bytes,
        false => rest,
    };
    if data_bytes > rest || !data_bytes.is_multiple_of(WORD) {
        let what = format!("it sent a parcel of {data_bytes} bytes in a message of {rest}");
        return Err(violation(what));
    }

    data.clear();
    data.resize(rest / WORD, 0);
    read_words(data)?;
    let (parcel, places) = data.split_at_mut(data_bytes / WORD);
    let listed = object::take_listed(parcel, places, version)?;
    data.truncate(data_bytes / WORD);
    Ok((head, listed))
}
