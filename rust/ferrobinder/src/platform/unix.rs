//! Descriptors and users on Android, Linux and macOS.

use std::fs::File;
use std::io;
pub use std::os::fd::OwnedFd;
pub(crate) use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::FileExt;

use crate::ParcelFileDescriptor;

impl AsFd for ParcelFileDescriptor {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.as_file().as_fd()
    }
}

pub(crate) fn borrow_fd(owner: &impl AsFd) -> BorrowedFd<'_> {
    owner.as_fd()
}

/// Fills `bytes`, wherever the file's other holders have left its position.
pub(crate) fn read_from_start(file: &File, bytes: &mut [u8]) -> io::Result<()> {
    file.read_exact_at(bytes, 0)
}

pub(crate) fn uid() -> u32 {
    nix::unistd::getuid().as_raw()
}
