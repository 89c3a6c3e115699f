//! Writing a parcel.

use std::fmt;

use super::buffer::Buffer;
use super::format::WireFormat;
use super::jvm::MirrorSlot;
use super::object::{Object, PlacedObject};
use super::{Deserialize, Nullable, ParcelReader, Serialize, WORD};
use crate::{ParcelError, Result, Status};

/// The arguments or the reply of a transaction, being written.
///
/// Values are appended in order, and read back in the same order through a [`ParcelReader`].
pub struct Parcel {
    buffer: Buffer,
    /// Kept beside the words, whose place for each object stays zero until a transport fills it.
    objects: Vec<PlacedObject>,
    format: &'static WireFormat,
    pub(super) mirror: MirrorSlot,
}

impl Parcel {
    /// An empty parcel, laid out as the running system does it, or as Android 16 does if no
    /// transport has started.
    #[inline]
    pub fn new() -> Self {
        Self::with_format(WireFormat::local())
    }

    /// A parcel of plain bytes, padded with zeros to a multiple of four: Java's `unmarshall`.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut parcel = Self::new();
        parcel.push_padded(bytes);
        parcel
    }

    /// The bytes written so far. Binders and descriptors are not among them: their place is zero.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.buffer.words)
    }

    /// Reads this parcel from its start.
    #[inline]
    pub fn reader(&self) -> ParcelReader<'_> {
        ParcelReader::new(&self.buffer.words, &self.objects, self.format).owned_by(self)
    }

    /// Does what AIDL's `@SensitiveData` does: has this parcel's memory zeroed when it is outgrown
    /// or dropped. If it is a call, the driver and the service do the same with it and its reply.
    ///
    /// Mark a parcel before writing a secret to it.
    #[inline]
    pub fn mark_sensitive(&mut self) {
        self.buffer.is_sensitive = true;
    }

    /// Appends a value.
    ///
    /// # Errors
    /// If the value is too long for a parcel, or a descriptor in it cannot be duplicated.
    #[inline]
    pub fn write<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    /// Appends a borrowed value or a null, as [`write`](Self::write) does for an `Option<T>`.
    ///
    /// # Errors
    /// As [`write`](Self::write).
    #[inline]
    pub fn write_nullable<T>(&mut self, value: Option<&T>) -> Result<()>
    where
        T: Serialize + Nullable + ?Sized,
    {
        match value {
            Some(value) => value.serialize(self),
            None => {
                T::NULL.write(self);
                Ok(())
            }
        }
    }

    /// Appends what `write` writes, after its size: the body of a structured parcelable.
    ///
    /// # Errors
    /// What `write` returns.
    pub fn sized_write(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.measured_write(1, write)
    }

    /// Appends a size in bytes, then what `write` writes. The size counts `extra_words` more than
    /// that: 1 to count itself, or -1 to leave out a word that `write` starts with.
    #[inline]
    pub(crate) fn measured_write(
        &mut self,
        extra_words: isize,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let start = self.buffer.words.len();
        self.push(0);
        write(self)?;
        let words = (self.buffer.words.len() - start - 1).saturating_add_signed(extra_words);
        self.buffer.words[start] = wire_length(words * WORD)?;
        Ok(())
    }

    #[inline]
    pub(crate) fn with_format(format: &'static WireFormat) -> Self {
        Self {
            buffer: Buffer::new(),
            objects: Vec::new(),
            format,
            mirror: MirrorSlot::new(),
        }
    }

    /// Leaves an empty parcel.
    #[cfg(feature = "async")]
    #[inline]
    pub(crate) fn take(&mut self) -> Self {
        Self {
            buffer: self.buffer.take(),
            objects: std::mem::take(&mut self.objects),
            format: self.format,
            mirror: std::mem::replace(&mut self.mirror, MirrorSlot::new()),
        }
    }

    #[inline]
    pub(crate) fn format(&self) -> &'static WireFormat {
        self.format
    }

    #[inline]
    pub(crate) fn parts_mut(&mut self) -> (&mut Vec<u32>, &mut Vec<PlacedObject>) {
        (&mut self.buffer.words, &mut self.objects)
    }

    /// The words, with room for `count` more. Nothing else may grow those of a sensitive parcel.
    #[inline]
    pub(crate) fn with_room(&mut self, count: usize) -> &mut Vec<u32> {
        self.buffer.with_room(count)
    }

    #[inline]
    pub(crate) fn is_sensitive(&self) -> bool {
        self.buffer.is_sensitive
    }

    /// For a parcel that answers or passes on `other`.
    #[inline]
    pub(crate) fn mark_like(&mut self, other: &Self) {
        self.buffer.is_sensitive |= other.is_sensitive();
    }

    /// Reads on from the word `position`, and lets go of the objects that it passes.
    pub(crate) fn consume<T: Deserialize>(&mut self, position: &mut usize) -> Result<T> {
        let mut reader = self.reader();
        reader.skip_to(*position);
        let value = reader.read();
        *position = reader.word_position();
        let passed = (self.objects).partition_point(|placed| placed.word < *position);
        self.objects.drain(..passed);
        value
    }

    pub(crate) fn clear(&mut self) {
        self.buffer.words.clear();
        self.objects.clear();
        self.forget_mirror();
    }

    #[inline]
    pub(crate) fn forget_mirror(&mut self) {
        self.mirror = MirrorSlot::new();
    }

    /// Moves everything that `reader` has left, objects included, to the end of this parcel.
    pub(crate) fn append_rest(&mut self, reader: &mut ParcelReader<'_>) {
        let (from, to) = (reader.word_position(), self.buffer.words.len());
        let (words, objects) = reader.take_rest();
        self.push_words(words);
        for placed in objects {
            let word = placed.word - from + to;
            // A transport that reads in place leaves the driver's pointers under each object.
            let end = (word + self.format.object_words).min(self.buffer.words.len());
            self.buffer.words[word..end].fill(0);
            let object = placed.object.clone();
            self.objects.push(PlacedObject { word, object });
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, word: u32) {
        self.with_room(1).push(word);
    }

    #[inline]
    pub(crate) fn push_words(&mut self, words: &[u32]) {
        self.with_room(words.len()).extend_from_slice(words);
    }

    #[inline]
    pub(crate) fn push_length(&mut self, length: usize) -> Result<()> {
        self.push(wire_length(length)?);
        Ok(())
    }

    pub(crate) fn push_padded(&mut self, bytes: &[u8]) {
        let (whole, tail) = bytes.as_chunks::<WORD>();
        self.with_room(whole.len() + 1);
        match bytemuck::try_cast_slice(whole) {
            Ok(aligned) => self.push_words(aligned),
            Err(_) => {
                (self.buffer.words).extend(whole.iter().map(|word| u32::from_ne_bytes(*word)))
            }
        }
        if !tail.is_empty() {
            let mut last = [0; WORD];
            last[..tail.len()].copy_from_slice(tail);
            self.push(u32::from_ne_bytes(last));
        }
    }

    pub(crate) fn push_object(&mut self, object: Object) {
        let word = self.buffer.words.len();
        let size = object.words(self.format);
        self.with_room(size).resize(word + size, 0);
        self.objects.push(PlacedObject { word, object });
    }
}

#[inline]
pub(super) fn wire_length(length: usize) -> Result<u32> {
    match i32::try_from(length) {
        Ok(length) => Ok(length.cast_unsigned()),
        Err(_) => Err(too_long(length)),
    }
}

#[cold]
fn too_long(length: usize) -> Status {
    let message = format!("a length of {length} does not fit a parcel's 31 bits");
    Status::new(ParcelError::BadLength, message)
}

impl Drop for Parcel {
    #[inline]
    fn drop(&mut self) {
        self.buffer.release();
    }
}

impl Default for Parcel {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Parcel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parcel")
            .field("bytes", &self.as_bytes().len())
            .field("objects", &self.objects.len())
            .finish()
    }
}
