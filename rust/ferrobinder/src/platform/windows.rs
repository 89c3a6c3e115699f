//! Descriptors and users on Windows, where a handle does a descriptor's job.

use std::fs::File;
use std::io;
use std::os::windows::fs::FileExt;
pub use std::os::windows::io::OwnedHandle as OwnedFd;
pub(crate) use std::os::windows::io::{AsHandle as AsFd, BorrowedHandle as BorrowedFd};

use crate::ParcelFileDescriptor;

/// Android's `Process.FIRST_APPLICATION_UID`.
const FIRST_APP_UID: u32 = 10_000;

impl AsFd for ParcelFileDescriptor {
    fn as_handle(&self) -> BorrowedFd<'_> {
        self.as_file().as_handle()
    }
}

pub(crate) fn borrow_fd(owner: &impl AsFd) -> BorrowedFd<'_> {
    owner.as_handle()
}

/// Fills `bytes`, wherever the file's other holders have left its position.
pub(crate) fn read_from_start(file: &File, bytes: &mut [u8]) -> io::Result<()> {
    let mut filled = 0;
    while filled < bytes.len() {
        match file.seek_read(&mut bytes[filled..], filled as u64)? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            count => filled += count,
        }
    }
    Ok(())
}

/// Windows has no uids. An app's is one that no access check takes for root or the system.
pub(crate) fn uid() -> u32 {
    FIRST_APP_UID
}
