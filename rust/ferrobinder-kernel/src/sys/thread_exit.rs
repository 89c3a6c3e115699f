//! Telling the driver when a thread ends, since it keeps a record of each that it has seen.
//!
//! A `thread_local!` is destroyed once, perhaps before one that still makes calls. A pthread key is
//! destroyed again if it has been set again.

use std::ffi::c_void;
use std::ptr;
use std::sync::LazyLock;

use super::Device;
use super::platform::ThreadKey;

/// The value of [`KEY`], in a box.
type Used = Vec<&'static Device>;

/// `None` if the process has run out of keys. Records then stay until it ends.
static KEY: LazyLock<Option<ThreadKey>> = LazyLock::new(|| ThreadKey::new(exit));

#[inline]
pub(super) fn arrange(device: &'static Device) {
    let Some(key) = *KEY else { return };
    // SAFETY: the value is null or this thread's own box, and nothing else borrows it.
    match unsafe { key.get().cast::<Used>().as_mut() } {
        Some(used) if used.iter().any(|&known| ptr::eq(known, device)) => {}
        Some(used) => used.push(device),
        None => {
            let used: *mut Used = Box::into_raw(Box::new(vec![device]));
            // SAFETY: `exit` takes such a box, which the key now owns.
            unsafe { key.set(used.cast()) };
        }
    }
}

/// # Safety
/// `used` was the value of [`KEY`], and is no longer.
unsafe extern "C" fn exit(used: *mut c_void) {
    // SAFETY: as the caller promises.
    let used = unsafe { Box::from_raw(used.cast::<Used>()) };
    used.iter().for_each(|device| device.exit_thread());
}
