//! The driver's interface, from `linux/android/binder.h`, behind safe types.

mod buffer;
mod command;
mod device;
mod event;
mod fork;
mod mapping;
mod object;
mod platform;
mod protocol;
mod thread_exit;

use ferrobinder::__transport::{Features, OwnedFd};

pub(crate) use buffer::Buffer;
pub(crate) use command::{Command, Commands, Message, Route};
pub(crate) use device::{Device, Inbox};
pub(crate) use event::{Event, Refusal};
pub(crate) use object::{Flat, Listed};
pub(crate) use platform::{Errno, check_supported, number_of};
pub(crate) use protocol::{Protocol, Words};

pub(crate) fn node_flags(features: Features) -> u32 {
    object::flags_on_system(features, platform::has_selinux)
}

/// A call or a reply that the driver has handed to this process.
pub(crate) struct Delivery {
    /// The node that a call is for.
    pub(crate) target: u64,
    pub(crate) code: u32,
    pub(crate) flags: u32,
    pub(crate) pid: u32,
    pub(crate) uid: u32,
    /// Only for a node that asked for it.
    pub(crate) security_context: Option<String>,
    pub(crate) buffer: Buffer,
    pub(crate) objects: Vec<Listed<OwnedFd>>,
}

/// The flags of a transaction.
pub(crate) mod flag {
    pub(crate) const ONE_WAY: u32 = 0x01;
    /// The reply is a status code, not a parcel.
    pub(crate) const STATUS_CODE: u32 = 0x08;
    /// The reply may hold descriptors.
    pub(crate) const ACCEPT_FDS: u32 = 0x10;
    /// The driver wipes the buffer when it is freed.
    pub(crate) const CLEAR_BUF: u32 = 0x20;
}
