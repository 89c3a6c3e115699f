//! What the bridge needs from the operating system.
//!
//! Android's framework runs only on Linux's kernel. Elsewhere the bridge has only to compile.

#[cfg(any(target_os = "android", target_os = "linux"))]
#[path = "linux.rs"]
mod os;
#[cfg(not(any(target_os = "android", target_os = "linux")))]
#[path = "elsewhere.rs"]
mod os;

pub(crate) use os::{adopt, check_supported, is_stream, number_of};
