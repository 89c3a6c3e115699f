//! All that differs between operating systems.
//!
//! Services run on Android and Linux. On macOS and Windows they compile, and their tests can call
//! them within one process.

#[cfg(unix)]
#[path = "unix.rs"]
mod os;
#[cfg(windows)]
#[path = "windows.rs"]
mod os;

#[cfg(any(target_os = "android", target_os = "linux"))]
#[path = "memfd.rs"]
pub(crate) mod blob_file;
#[cfg(not(any(target_os = "android", target_os = "linux")))]
#[path = "temporary_file.rs"]
pub(crate) mod blob_file;

pub(crate) mod thread_stack;

/// So that its tests run on Linux too.
#[cfg(all(test, target_os = "linux"))]
mod temporary_file;

pub use os::OwnedFd;
pub(crate) use os::{AsFd, BorrowedFd, borrow_fd, read_from_start, uid};
