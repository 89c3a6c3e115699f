//! macOS and Windows, where no device opens, and so no system call is reached.

use std::env::consts::OS;
use std::ffi::c_void;
use std::fs::File;
use std::io;
use std::ptr::NonNull;

use ferrobinder::__transport::OwnedFd;

use crate::{Error, Result};

const NEVER_OPEN: &str = "a binder device opens only on Android and Linux";

pub(crate) fn check_supported() -> Result<()> {
    let message = format!(
        "the binder driver is part of Linux, and this is {OS}; \
         run this on a device, on an emulator or on Linux"
    );
    let cause = io::Error::new(io::ErrorKind::Unsupported, message);
    Err(Error::during("open the binder device")(cause))
}

pub(crate) type RawFd = i32;

/// An error by its number on Linux.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("Linux's error {0}")]
pub(crate) struct Errno(i32);

impl Errno {
    pub(crate) const EPERM: Self = Self(1);
    pub(crate) const EBADF: Self = Self(9);
    pub(crate) const EBUSY: Self = Self(16);
    pub(crate) const EINVAL: Self = Self(22);
    pub(crate) const ENOSPC: Self = Self(28);
    pub(crate) const EPROTO: Self = Self(71);

    pub(crate) fn from_raw(number: i32) -> Self {
        Self(number)
    }

    pub(crate) fn desc(self) -> &'static str {
        "an error of Linux"
    }
}

impl From<Errno> for io::Error {
    fn from(errno: Errno) -> Self {
        Self::other(errno)
    }
}

pub(crate) unsafe fn adopt(_: RawFd) -> OwnedFd {
    unreachable!("{NEVER_OPEN}")
}

pub(crate) fn number_of(_: &File) -> RawFd {
    unreachable!("{NEVER_OPEN}")
}

pub(crate) fn page_size() -> Result<usize, Errno> {
    unreachable!("{NEVER_OPEN}")
}

pub(crate) fn map_read_only(_: &File, _: usize) -> Result<NonNull<c_void>, Errno> {
    unreachable!("{NEVER_OPEN}")
}

pub(crate) unsafe fn ioctl(_: &File, _: u32, _: &mut [u32]) -> Result<(), Errno> {
    unreachable!("{NEVER_OPEN}")
}

pub(crate) fn has_selinux() -> bool {
    false
}

type ForkHandler = unsafe extern "C" fn();

pub(crate) fn around_fork(_: ForkHandler, _: ForkHandler, _: ForkHandler) -> Result<(), Errno> {
    unreachable!("{NEVER_OPEN}")
}

#[derive(Clone, Copy)]
pub(crate) enum ThreadKey {}

impl ThreadKey {
    pub(crate) fn new(_: unsafe extern "C" fn(*mut c_void)) -> Option<Self> {
        None
    }

    pub(crate) fn get(self) -> *mut c_void {
        match self {}
    }

    pub(crate) unsafe fn set(self, _: *mut c_void) {
        match self {}
    }
}

/// `_IO`, `_IOW` and `_IOWR` as on Android's processors, which the tests of commands expect.
pub(crate) mod request_code {
    pub(crate) fn none(group: u8, number: u8) -> u32 {
        u32::from_be_bytes([0, 0, group, number])
    }

    pub(crate) fn write(group: u8, number: u8, size: usize) -> u32 {
        1 << 30 | (size as u32) << 16 | none(group, number)
    }

    pub(crate) fn read_write(group: u8, number: u8, size: usize) -> u32 {
        2 << 30 | write(group, number, size)
    }
}
