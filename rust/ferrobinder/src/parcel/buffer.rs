//! The memory of a parcel, which leaves no copy behind if the parcel is sensitive.

use std::mem;

use zeroize::Zeroize;

use super::pool;

pub(super) struct Buffer {
    /// Grown only by [`Self::with_room`], since a `Vec` frees its old memory as it is.
    pub(super) words: Vec<u32>,
    pub(super) is_sensitive: bool,
}

impl Buffer {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            words: pool::take(),
            is_sensitive: false,
        }
    }

    /// Leaves one that has no memory yet.
    #[cfg(feature = "async")]
    #[inline]
    pub(super) fn take(&mut self) -> Self {
        Self {
            words: mem::take(&mut self.words),
            is_sensitive: self.is_sensitive,
        }
    }

    /// The words, with room for `count` more.
    #[inline]
    pub(super) fn with_room(&mut self, count: usize) -> &mut Vec<u32> {
        // A loop, so that the compiler knows of the room and drops the `Vec`'s own check.
        while count > self.words.capacity() - self.words.len() {
            self.grow(count);
        }
        &mut self.words
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, count: usize) {
        if !self.is_sensitive {
            return self.words.reserve(count);
        }
        let mut old = mem::take(&mut self.words);
        (self.words).reserve(old.capacity() + old.len().max(count));
        self.words.extend_from_slice(&old);
        wipe(&mut old);
    }

    /// Gives the memory back for another parcel.
    #[inline]
    pub(super) fn release(&mut self) {
        if self.is_sensitive {
            wipe(&mut self.words);
        }
        pool::give_back(mem::take(&mut self.words));
    }
}

/// Zeroes all of the capacity, and empties the vector.
#[cold]
#[inline(never)]
fn wipe(words: &mut Vec<u32>) {
    words.clear();
    words.spare_capacity_mut().zeroize();
}
