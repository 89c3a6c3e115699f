//! The bytes of libbinder's `RpcWireFormat.h`. Nothing here makes a system call.

pub(crate) mod greeting;
pub(crate) mod message;
pub(crate) mod object;

use std::io;

pub(crate) const WORD: usize = size_of::<u32>();

/// The protocol's versions, by the release that brought each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Version {
    Android13 = 0,
    /// A message ends with the places of its descriptors.
    Android14 = 1,
    /// And of its binders.
    Android16 = 2,
}

impl Version {
    pub(crate) const LATEST: Self = Self::Android16;

    /// The latest that is no later than `number`.
    pub(crate) fn up_to(number: u32) -> Self {
        match number {
            0 => Self::Android13,
            1 => Self::Android14,
            _ => Self::LATEST,
        }
    }

    pub(crate) fn lists_descriptors(self) -> bool {
        self >= Self::Android14
    }

    pub(crate) fn lists_binders(self) -> bool {
        self >= Self::Android16
    }
}

/// A binder's address within a session: options that say who made it, and a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node(pub(crate) [u32; 2]);

impl Node {
    /// Stands for the session itself, in the calls that set it up.
    pub(crate) const SESSION: Self = Self([0, 0]);
    const CREATED: u32 = 1;
    const BY_SERVER: u32 = 2;

    pub(crate) fn new(by_server: bool, number: u32) -> Self {
        let owner = if by_server { Self::BY_SERVER } else { 0 };
        Self([Self::CREATED | owner, number])
    }

    pub(crate) fn number(self) -> u32 {
        self.0[1]
    }

    pub(crate) fn is_made_by(self, server: bool) -> bool {
        self == Self::new(server, self.number())
    }
}

/// The peer has broken the protocol, or a limit. A stream cannot be picked up again after that.
#[cold]
pub(crate) fn violation(what: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, what.into())
}
