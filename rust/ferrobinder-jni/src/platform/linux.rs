//! Android and Linux.

use std::fs::File;
use std::io;
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};
use std::os::unix::fs::FileTypeExt;

use ferrobinder::Result;

pub(crate) fn check_supported() -> Result<()> {
    Ok(())
}

/// # Safety
/// `number` is an open descriptor, which nothing else closes.
pub(crate) unsafe fn adopt(number: i32) -> OwnedFd {
    // SAFETY: as the caller promises.
    unsafe { OwnedFd::from_raw_fd(number) }
}

pub(crate) fn number_of(file: &File) -> i32 {
    file.as_raw_fd()
}

/// Whether the file is a pipe or a socket.
pub(crate) fn is_stream(file: &File) -> io::Result<bool> {
    let kind = file.metadata()?.file_type();
    Ok(kind.is_fifo() || kind.is_socket())
}
