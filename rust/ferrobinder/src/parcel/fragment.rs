//! A value that is kept as it was on the wire.

use std::sync::Arc;

use super::format::WireFormat;
use super::jvm::MAX_WORDS_WITHOUT_MIRROR;
use super::object::{Object, PlacedObject};
use super::{Parcel, ParcelReader, WORD, rpc};
use crate::{ParcelError, Result, Status};

/// A copy of part of a parcel, with the binders and descriptors in that part and no others.
#[derive(Debug)]
pub(crate) struct Fragment {
    /// Zero where an object is.
    words: Box<[u32]>,
    objects: Box<[PlacedObject]>,
    format: &'static WireFormat,
}

impl Fragment {
    /// Keeps what `write` writes.
    pub(crate) fn write(write: impl FnOnce(&mut Parcel) -> Result<()>) -> Result<Self> {
        let mut parcel = Parcel::new();
        write(&mut parcel)?;
        Ok(Self::take_rest(&mut parcel.reader()))
    }

    /// Keeps what `skip` moves past.
    pub(crate) fn take(
        reader: &mut ParcelReader<'_>,
        skip: impl FnOnce(&mut ParcelReader<'_>) -> Result<()>,
    ) -> Result<Self> {
        let mut ahead = reader.clone();
        skip(&mut ahead)?;
        let bytes = (ahead.word_position() - reader.word_position()) * WORD;
        reader.read_block(bytes, "a value", |value| Ok(Self::take_rest(value)))
    }

    /// Keeps the rest of the block, or of the parcel.
    pub(crate) fn take_rest(reader: &mut ParcelReader<'_>) -> Self {
        let (start, format) = (reader.word_position(), reader.format());
        let (words, objects) = reader.take_rest();
        let mut words = Box::<[u32]>::from(words);
        let objects = objects.iter().map(|placed| {
            let (word, object) = (placed.word - start, placed.object.clone());
            // A transport that reads in place leaves the driver's pointers under each object.
            let under = words[word..].iter_mut().take(object.words(format));
            under.for_each(|word| *word = 0);
            PlacedObject { word, object }
        });
        Self {
            objects: objects.collect(),
            words,
            format,
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.words.len() * WORD
    }

    pub(crate) fn fits(&self, parcel: &Parcel) -> bool {
        self.format.shares_values_with(parcel.format())
            || self.objects.is_empty() && self.format.plain_value_fits(&self.words, parcel.format())
    }

    /// `class` names the value in the error.
    pub(crate) fn append_to(&self, parcel: &mut Parcel, class: &str) -> Result<()> {
        if !self.fits(parcel) {
            return Err(other_layout(class, [self.format, parcel.format()]));
        }
        parcel.append_rest(&mut self.reader());
        Ok(())
    }

    pub(crate) fn read<T>(
        &self,
        read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
    ) -> Result<T> {
        if self.words.len() <= MAX_WORDS_WITHOUT_MIRROR {
            return read(&mut self.reader());
        }
        // Through a parcel, which holds the JVM's mirror for as long as this read and no longer.
        read(&mut self.reader().copy_rest().reader())
    }

    fn reader(&self) -> ParcelReader<'_> {
        ParcelReader::new(&self.words, &self.objects, self.format)
    }
}

#[cold]
pub(super) fn other_layout(class: &str, formats: [&WireFormat; 2]) -> Status {
    if formats[0].rpc().is_some() != formats[1].rpc().is_some() {
        return rpc::other_transport(class);
    }
    let message = format!("this `{class}` was written in the layout of another Android release");
    Status::new(ParcelError::BadValue, message)
}

impl PartialEq for Fragment {
    fn eq(&self, other: &Self) -> bool {
        let same = |(ours, theirs): (&PlacedObject, &PlacedObject)| {
            ours.word == theirs.word
                && match (&ours.object, &theirs.object) {
                    (Object::Binder(ours), Object::Binder(theirs)) => ours == theirs,
                    (Object::Descriptor(ours), Object::Descriptor(theirs)) => {
                        Arc::ptr_eq(ours, theirs)
                    }
                    _ => false,
                }
        };
        self.words == other.words
            && self.objects.len() == other.objects.len()
            && self.objects.iter().zip(&other.objects).all(same)
    }
}

impl Eq for Fragment {}
