//! A transaction's data, which this process owns until it tells the driver otherwise.

use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use super::event::Header;
use super::{Commands, Delivery, Device, object, platform};

/// How much of the mapping a buffer that is freed late may keep from other transactions.
const PARKING_BYTES: usize = 4096;

/// Freed exactly once, even if it is empty: by one of its methods, or else on drop.
pub(crate) struct Buffer {
    device: &'static Device,
    words: NonNull<[u32]>,
    has_objects: bool,
}

impl Delivery {
    /// Takes over a transaction's buffer and descriptors.
    ///
    /// # Safety
    /// `device` has just given `header` to this thread, and nothing else has claimed it.
    #[inline]
    pub(super) unsafe fn claim(device: &'static Device, header: Header) -> Option<Self> {
        let buffer = Buffer {
            device,
            words: device
                .mapping
                .locate(header.data_address, header.data_size)?,
            has_objects: header.offsets_size != 0,
        };
        let mut objects = Vec::new();
        if buffer.has_objects {
            let offsets = (device.mapping).locate(header.offsets_address, header.offsets_size)?;
            // SAFETY: the offsets are part of the buffer, which is alive.
            let offsets = unsafe { offsets.as_ref() };
            // SAFETY: the driver opened each listed descriptor for us, and `list` gives it once.
            let own = |fd| unsafe { platform::adopt(fd) };
            objects = object::list(buffer.words(), offsets, device.protocol(), own);
        }
        // SAFETY: the context is part of the buffer, and SELinux terminates it.
        let read_context = |address| unsafe { device.mapping.text_at(address) };
        Some(Self {
            security_context: header.context_address.and_then(read_context),
            target: header.target,
            code: header.code,
            flags: header.flags,
            pid: header.pid,
            uid: header.uid,
            buffer,
            objects,
        })
    }
}

impl Buffer {
    #[inline]
    pub(crate) fn words(&self) -> &[u32] {
        // SAFETY: the driver neither changes nor unmaps a buffer before it is freed.
        unsafe { self.words.as_ref() }
    }

    /// Frees the buffer when `commands` are written.
    #[inline]
    pub(crate) fn free_with(self, commands: &mut Commands) {
        commands.push_free_buffer(ManuallyDrop::new(self).address());
    }

    /// Saves a system call where that does no harm: a buffer that holds no reference, and is in no
    /// large transaction's way, is freed along with this process's next command.
    #[inline]
    pub(crate) fn free_soon(self) {
        let end = self.device.mapping.offset_of(self.address()) + size_of_val(self.words());
        if !self.has_objects && end <= PARKING_BYTES && self.device.park(self.address()) {
            std::mem::forget(self);
        }
    }

    #[inline]
    fn address(&self) -> usize {
        self.words.addr().get()
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let mut commands = Commands::new(self.device.protocol());
        commands.push_free_buffer(self.address());
        self.device.flush(&mut commands);
    }
}
