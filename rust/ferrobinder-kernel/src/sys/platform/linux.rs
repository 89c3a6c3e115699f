//! Android and Linux.

use std::ffi::c_void;
use std::fs::File;
use std::num::NonZeroUsize;
pub(crate) use std::os::fd::RawFd;
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};
use std::path::Path;
use std::ptr::NonNull;

pub(crate) use nix::errno::Errno;
use nix::libc;
use nix::sys::mman::{MapFlags, ProtFlags, mmap};
use nix::unistd::{SysconfVar, sysconf};

use crate::Result;

pub(crate) fn check_supported() -> Result<()> {
    Ok(())
}

/// # Safety
/// `number` is an open descriptor, which nothing else closes.
#[inline]
pub(crate) unsafe fn adopt(number: RawFd) -> OwnedFd {
    // SAFETY: as the caller promises.
    unsafe { OwnedFd::from_raw_fd(number) }
}

#[inline]
pub(crate) fn number_of(file: &File) -> RawFd {
    file.as_raw_fd()
}

pub(crate) fn page_size() -> Result<usize, Errno> {
    Ok(sysconf(SysconfVar::PAGE_SIZE)?.ok_or(Errno::EINVAL)? as usize)
}

pub(crate) fn map_read_only(file: &File, size: usize) -> Result<NonNull<c_void>, Errno> {
    let length = NonZeroUsize::new(size).ok_or(Errno::EINVAL)?;
    let flags = MapFlags::MAP_PRIVATE | MapFlags::MAP_NORESERVE;
    // SAFETY: a new mapping, at an address that the kernel chooses, aliases nothing.
    unsafe { mmap(None, length, ProtFlags::PROT_READ, flags, file, 0) }
}

/// Repeats the call when a signal interrupts it.
///
/// # Safety
/// `argument` is what `code` takes, and any memory that it points to may be used as `code` does.
#[inline]
pub(crate) unsafe fn ioctl(file: &File, code: u32, argument: &mut [u32]) -> Result<(), Errno> {
    loop {
        // SAFETY: as the caller promises.
        let result = unsafe { libc::ioctl(file.as_raw_fd(), code as _, argument.as_mut_ptr()) };
        match Errno::result(result) {
            Err(Errno::EINTR) => {}
            result => return result.map(drop),
        }
    }
}

/// The kernel makes that folder only if SELinux is its security module.
pub(crate) fn has_selinux() -> bool {
    cfg!(target_os = "android") || Path::new("/sys/fs/selinux").exists()
}

type ForkHandler = unsafe extern "C" fn();

pub(crate) fn around_fork(
    before: ForkHandler,
    in_parent: ForkHandler,
    in_child: ForkHandler,
) -> Result<(), Errno> {
    // SAFETY: the C library calls each as the type says.
    match unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) } {
        0 => Ok(()),
        errno => Err(Errno::from_raw(errno)),
    }
}

/// A pointer for each thread, which is null until it is set.
#[derive(Clone, Copy)]
pub(crate) struct ThreadKey(libc::pthread_key_t);

impl ThreadKey {
    /// `None` if the process has run out of keys.
    pub(crate) fn new(destructor: unsafe extern "C" fn(*mut c_void)) -> Option<Self> {
        let mut key = 0;
        // SAFETY: `key` is writable, and the destructor gets only what `set` was given.
        (unsafe { libc::pthread_key_create(&raw mut key, Some(destructor)) } == 0)
            .then_some(Self(key))
    }

    #[inline]
    pub(crate) fn get(self) -> *mut c_void {
        // SAFETY: the key exists.
        unsafe { libc::pthread_getspecific(self.0) }
    }

    /// # Safety
    /// The destructor may be called with `value` when this thread ends.
    pub(crate) unsafe fn set(self, value: *mut c_void) {
        // SAFETY: the key exists.
        unsafe { libc::pthread_setspecific(self.0, value) };
    }
}

/// `_IO`, `_IOW` and `_IOWR`, whose layout depends on the processor.
pub(crate) mod request_code {
    #[inline]
    pub(crate) fn none(group: u8, number: u8) -> u32 {
        nix::request_code_none!(group, number) as u32
    }

    #[inline]
    pub(crate) fn write(group: u8, number: u8, size: usize) -> u32 {
        nix::request_code_write!(group, number, size) as u32
    }

    #[inline]
    pub(crate) fn read_write(group: u8, number: u8, size: usize) -> u32 {
        nix::request_code_readwrite!(group, number, size) as u32
    }
}
