//! Reading a parcel that may come from anyone.

use std::fmt;

use super::format::WireFormat;
use super::limits::Limits;
use super::null_advice::unexpected_null;
use super::object::{Object, PlacedObject};
use super::{Deserialize, NULL_LENGTH, Parcel, WORD};
use crate::{ParcelError, Result, Status};

/// The arguments or the reply of a transaction, being read.
///
/// A read either returns what was sent or fails; none yields a default in place of missing data,
/// as Java's `Parcel` does. Clone the reader to look ahead.
#[derive(Clone)]
pub struct ParcelReader<'a> {
    /// Ends where the parcel does, or the sized block that is being read.
    words: &'a [u32],
    /// The objects at or after `position`.
    objects: &'a [PlacedObject],
    position: usize,
    /// Where plain data ends: at the next object, whose words may hold pointers, or at the end.
    limit: usize,
    pub(crate) limits: Limits,
    format: &'static WireFormat,
    /// The parcel that is being read, if it keeps a mirror.
    pub(super) owner: Option<&'a Parcel>,
}

impl<'a> ParcelReader<'a> {
    /// Reads the next value.
    ///
    /// # Errors
    /// A [`ParcelError`], if the parcel holds no `T` here.
    #[inline]
    pub fn read<T: Deserialize>(&mut self) -> Result<T> {
        T::deserialize(self)
    }

    /// Whether anything is left in the parcel or, inside [`sized_read`](Self::sized_read), in the
    /// block.
    #[inline]
    pub fn has_more_data(&self) -> bool {
        self.position < self.words.len()
    }

    /// Reads a block that [`Parcel::sized_write`](crate::Parcel::sized_write) wrote.
    ///
    /// `read` sees the block alone. What it leaves is skipped, so a newer sender may add fields.
    ///
    /// # Errors
    /// If the size is impossible, or what `read` returns.
    pub fn sized_read<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let start = self.position;
        let size: i32 = self.read()?;
        let available = (self.words.len() - start) * WORD;
        let end = match usize::try_from(size) {
            Ok(size) if (WORD..=available).contains(&size) && size % WORD == 0 => {
                start + size / WORD
            }
            _ => return Err(bad_block_size(size, start, available)),
        };
        self.read_until(end, read)
    }

    /// Like [`sized_read`](Self::sized_read), for the next `bytes` bytes. `what` names them in errors.
    pub(crate) fn read_block<T>(
        &mut self,
        bytes: usize,
        what: &str,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let available = self.remaining_words() * WORD;
        if bytes > available || !bytes.is_multiple_of(WORD) {
            let message = format!(
                "{what} claims {bytes} bytes; it must be a multiple of 4 up to {available}"
            );
            return Err(Status::new(ParcelError::BadLength, message));
        }
        self.read_until(self.position + bytes / WORD, read)
    }

    #[inline]
    fn read_until<T>(
        &mut self,
        end: usize,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let (whole, after) = (self.words, self.objects_from(end)?);
        self.words = &whole[..end];
        self.find_limit();
        let value = read(self);
        (self.words, self.objects, self.position) = (whole, after, end);
        self.find_limit();
        value
    }

    #[inline]
    pub(crate) fn new(
        words: &'a [u32],
        objects: &'a [PlacedObject],
        format: &'static WireFormat,
    ) -> Self {
        let mut reader = Self {
            words,
            objects,
            position: 0,
            limit: 0,
            limits: Limits::for_parcel(size_of_val(words)),
            format,
            owner: None,
        };
        reader.find_limit();
        reader
    }

    #[inline]
    pub(super) fn owned_by(mut self, parcel: &'a Parcel) -> Self {
        self.owner = Some(parcel);
        self
    }

    #[inline]
    pub(crate) fn format(&self) -> &'static WireFormat {
        self.format
    }

    #[inline]
    pub(crate) fn word_position(&self) -> usize {
        self.position
    }

    #[inline]
    pub(crate) fn remaining_words(&self) -> usize {
        self.words.len() - self.position
    }

    /// The plain words from here to the next object.
    #[inline]
    pub(crate) fn plain_words(&self) -> &'a [u32] {
        &self.words[self.position..self.limit]
    }

    #[inline]
    pub(crate) fn take_word(&mut self) -> Result<u32> {
        Ok(self.take_words(1)?[0])
    }

    #[inline]
    pub(crate) fn take_words(&mut self, count: usize) -> Result<&'a [u32]> {
        match self.plain_words().get(..count) {
            Some(words) => {
                self.position += count;
                Ok(words)
            }
            None => Err(self.cannot_take(count)),
        }
    }

    /// Takes `length` bytes and their padding.
    #[inline]
    pub(crate) fn take_bytes(&mut self, length: usize) -> Result<&'a [u8]> {
        let words = self.take_words(length.div_ceil(WORD))?;
        Ok(&bytemuck::cast_slice(words)[..length])
    }

    /// Takes the length of a string or an array that must not be null. `what` names it in errors.
    #[inline]
    pub(crate) fn take_length(&mut self, what: &str) -> Result<usize> {
        let length = self.take_word()?.cast_signed();
        usize::try_from(length).map_err(|_| negative_length(length, what))
    }

    /// Takes the object that starts here, if one does and it ends within the block.
    pub(crate) fn take_object(&mut self) -> Option<&'a Object> {
        let (next, rest) = self.objects.split_first()?;
        let size = next.object.words(self.format);
        let next_limit = rest.first().map_or(usize::MAX, |after| after.word);
        if next.word != self.position || self.position + size > next_limit.min(self.words.len()) {
            return None;
        }
        self.position += size;
        self.objects = rest;
        self.find_limit();
        Some(&next.object)
    }

    /// No object may start before `position`.
    pub(super) fn skip_to(&mut self, position: usize) {
        debug_assert!(position <= self.limit);
        self.position = position;
    }

    /// Takes all that is left. The words still hold whatever lay under the objects.
    pub(crate) fn take_rest(&mut self) -> (&'a [u32], &'a [PlacedObject]) {
        let end = self.words.len();
        let inside = self.objects.partition_point(|placed| placed.word < end);
        let (objects, after) = self.objects.split_at(inside);
        let words = &self.words[self.position..];
        (self.position, self.limit, self.objects) = (end, end, after);
        (words, objects)
    }

    /// The objects from `end` on. None may lie across it, or its last words would pass for data.
    fn objects_from(&self, end: usize) -> Result<&'a [PlacedObject]> {
        let passed = self.objects.partition_point(|placed| placed.word < end);
        if let Some(last) = self.objects[..passed].last()
            && last.word + last.object.words(self.format) > end
        {
            let message = format!("a parcelable ends inside {}", last.object.name());
            return Err(Status::new(ParcelError::BadObject, message));
        }
        Ok(&self.objects[passed..])
    }

    #[inline]
    fn find_limit(&mut self) {
        let next_object = self.objects.first().map_or(usize::MAX, |next| next.word);
        self.limit = next_object.min(self.words.len());
    }

    #[cold]
    fn cannot_take(&self, count: usize) -> Status {
        let offset = self.position * WORD;
        match self.objects.first() {
            Some(next) if count <= self.remaining_words() => Status::new(
                ParcelError::BadObject,
                format!(
                    "expected plain data from offset {offset}, but found {} at offset {}",
                    next.object.name(),
                    next.word * WORD
                ),
            ),
            _ => Status::new(
                ParcelError::NotEnoughData,
                format!(
                    "needs {} bytes at offset {offset}, but {} are left",
                    count as u64 * WORD as u64,
                    self.remaining_words() * WORD
                ),
            ),
        }
    }
}

#[cold]
fn negative_length(length: i32, what: &str) -> Status {
    match length {
        NULL_LENGTH => unexpected_null(what),
        _ => Status::new(
            ParcelError::BadLength,
            format!("{what} has the length {length}"),
        ),
    }
}

#[cold]
fn bad_block_size(size: i32, start: usize, available: usize) -> Status {
    let offset = start * WORD;
    let message = format!(
        "the parcelable at offset {offset} claims {size} bytes; \
         it must be a multiple of 4 from 4 to {available}"
    );
    Status::new(ParcelError::BadLength, message)
}

impl fmt::Debug for ParcelReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParcelReader")
            .field("offset", &(self.position * WORD))
            .field("bytes_left", &(self.remaining_words() * WORD))
            .finish()
    }
}
