//! Stands between the program and the C library's `ioctl`.

use std::ffi::{c_int, c_ulong, c_void};
use std::sync::atomic::{AtomicI32, Ordering};

use nix::libc;

static COUNT: AtomicI32 = AtomicI32::new(0);

pub(crate) fn count() -> i32 {
    COUNT.load(Ordering::Relaxed)
}

/// # Safety
/// As the C library's.
#[unsafe(no_mangle)]
unsafe extern "C" fn ioctl(fd: c_int, request: c_ulong, argument: *mut c_void) -> c_int {
    COUNT.fetch_add(1, Ordering::Relaxed);
    // SAFETY: it is the system call that the caller asked for.
    unsafe { libc::syscall(libc::SYS_ioctl, fd, request, argument) as c_int }
}
