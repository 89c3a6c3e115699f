//! The read-only memory that the driver copies incoming transactions to.

use std::ffi::{CStr, c_void};
use std::fs::File;
use std::ptr::NonNull;

use super::platform::{Errno, map_read_only, page_size};

/// Never unmapped.
pub(super) struct Mapping {
    start: NonNull<c_void>,
    size: usize,
}

// SAFETY: it is only an address range; access goes through the owner of each buffer in it.
unsafe impl Send for Mapping {}
// SAFETY: as above.
unsafe impl Sync for Mapping {}

impl Mapping {
    /// Maps what libbinder does, since peers size their messages for that.
    pub(super) fn new(device: &File) -> Result<Self, Errno> {
        let size = (1 << 20) - 2 * page_size()?;
        let start = map_read_only(device, size)?;
        Ok(Self { start, size })
    }

    /// How far into the mapping `address` is.
    #[inline]
    pub(super) fn offset_of(&self, address: usize) -> usize {
        address.wrapping_sub(self.start.addr().get())
    }

    /// A copy of the C string at `address`, if that is in the mapping and the string is UTF-8.
    ///
    /// # Safety
    /// The string and its terminator lie in a buffer that has not been freed.
    pub(super) unsafe fn text_at(&self, address: u64) -> Option<String> {
        let start = self.locate(address, 1)?.cast().as_ptr();
        // SAFETY: as the caller promises.
        let text = unsafe { CStr::from_ptr(start) };
        text.to_str().ok().map(str::to_owned)
    }

    /// The whole words of a range that the driver names, if it is aligned and inside the mapping.
    #[inline]
    pub(super) fn locate(&self, address: u64, size: u64) -> Option<NonNull<[u32]>> {
        let offset = self.offset_of(address.try_into().ok()?);
        let size = usize::try_from(size).ok()?;
        if offset.checked_add(size)? > self.size || !offset.is_multiple_of(align_of::<u32>()) {
            return None;
        }
        // SAFETY: the offset is inside the mapping.
        let first = unsafe { self.start.byte_add(offset) }.cast();
        Some(NonNull::slice_from_raw_parts(
            first,
            size / size_of::<u32>(),
        ))
    }
}
