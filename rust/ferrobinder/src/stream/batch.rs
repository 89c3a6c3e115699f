//! The items that one reply carries.

use crate::parcel::format::WireFormat;
use crate::{Parcel, Result};

const MAX_ITEMS: u32 = 1024;
const MAX_WORDS: usize = 4096;
const MAX_OBJECTS: usize = 16;

/// Writes one item.
pub(crate) type Write<'a> = &'a dyn Fn(&mut Parcel) -> Result<()>;

pub(crate) struct Batch {
    count: u32,
    items: Parcel,
}

impl Batch {
    pub(crate) fn new(format: &'static WireFormat) -> Self {
        let items = Parcel::with_format(format);
        Self { count: 0, items }
    }

    /// Leaves an empty batch.
    pub(crate) fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(self.items.format()))
    }

    /// What a failed write leaves is past the count, and so is never read.
    pub(crate) fn add(&mut self, write: Write<'_>) -> Result<()> {
        write(&mut self.items).map(|()| self.count += 1)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub(crate) fn is_full(&mut self) -> bool {
        let (words, objects) = self.items.parts_mut();
        self.count >= MAX_ITEMS || words.len() >= MAX_WORDS || objects.len() >= MAX_OBJECTS
    }

    pub(super) fn write_to(&self, reply: &mut Parcel) -> Result<()> {
        reply.write(&self.count)?;
        reply.append_rest(&mut self.items.reader());
        Ok(())
    }
}
