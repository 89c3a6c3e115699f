//! The system calls beneath the driver.
//!
//! Only Linux has the driver. Elsewhere the crate compiles, so that a daemon can share a package
//! with an app's library, and opening a device fails.

#[cfg(any(target_os = "android", target_os = "linux"))]
#[path = "linux.rs"]
mod os;
#[cfg(not(any(target_os = "android", target_os = "linux")))]
#[path = "elsewhere.rs"]
mod os;

pub(crate) use os::{Errno, check_supported, number_of};
pub(super) use os::{
    RawFd, ThreadKey, adopt, around_fork, has_selinux, ioctl, map_read_only, page_size,
    request_code,
};
