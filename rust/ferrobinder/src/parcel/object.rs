//! Binders and descriptors, which a transport must translate and so cannot be plain bytes.

use std::fs::File;
use std::sync::Arc;

use super::format::{NULL_BINDER_TYPE, WireFormat};
use super::null_advice::unexpected_null;
use super::rpc::{RPC_BINDER_WORDS, take_unlisted_binder};
use super::traits::Null;
use super::{Deserialize, Nullable, Parcel, ParcelReader, Serialize, WORD};
use crate::{Binder, Interface, ParcelError, Result, Status, Strong};

/// Something in a parcel that is not plain data.
#[derive(Clone, Debug)]
pub enum Object {
    /// A binder that is not null.
    Binder(Binder),
    /// An open file descriptor, closed when its last holder lets go.
    Descriptor(Arc<File>),
}

/// An object and its place in a parcel.
#[derive(Clone, Debug)]
pub struct PlacedObject {
    /// The index of its first word.
    pub word: usize,
    /// The object.
    pub object: Object,
}

impl Object {
    /// How many words the object takes, with the stability word of a binder.
    pub fn words(&self, format: &WireFormat) -> usize {
        match self {
            Self::Binder(_) if format.rpc().is_some() => RPC_BINDER_WORDS,
            Self::Binder(_) => format.null_binder.len(),
            Self::Descriptor(_) => format.object_words,
        }
    }

    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Binder(_) => "a binder",
            Self::Descriptor(_) => "a file descriptor",
        }
    }
}

/// Takes a null binder, if one is next. It is the only object that counts without being listed.
pub(super) fn take_null_binder(reader: &mut ParcelReader<'_>) -> bool {
    let format = reader.format();
    let size = format.null_binder.len();
    let is_null = reader.plain_words().get(..size).is_some_and(|words| {
        if format.rpc().is_some() {
            return words == format.null_binder;
        }
        // The second word is flags, which old releases set on a null too.
        let pointers = &words[2..format.object_words];
        words[0] == NULL_BINDER_TYPE && pointers.iter().all(|&word| word == 0)
    });
    is_null && reader.take_words(size).is_ok()
}

/// Takes the object that starts here, if `pick` accepts it. `expected` names it in errors.
pub(super) fn take<T>(
    reader: &mut ParcelReader<'_>,
    expected: &str,
    pick: impl FnOnce(&Object) -> Option<T>,
) -> Result<T> {
    let offset = reader.word_position() * WORD;
    let (error, found) = match reader.take_object() {
        Some(object) => match pick(object) {
            Some(value) => return Ok(value),
            None => (ParcelError::BadObject, object.name()),
        },
        None if reader.has_more_data() => (ParcelError::BadObject, "plain data"),
        None => (ParcelError::NotEnoughData, "the end of the parcel"),
    };
    let message = format!("expected {expected} at offset {offset}, but found {found}");
    Err(Status::new(error, message))
}

impl Serialize for Binder {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.push_object(Object::Binder(self.clone()));
        Ok(())
    }
}

impl Deserialize for Binder {
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        if take_null_binder(reader) {
            return Err(unexpected_null("a binder"));
        }
        if let Some(binder) = take_unlisted_binder(reader) {
            return binder;
        }
        take(reader, "a binder", |object| match object {
            Object::Binder(binder) => Some(binder.clone()),
            Object::Descriptor(_) => None,
        })
    }
}

impl Nullable for Binder {
    const NULL: Null = Null::Binder;
}

impl<I: Interface + ?Sized> Serialize for Strong<I> {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        self.as_binder().serialize(parcel)
    }
}

impl<I: Interface + ?Sized> Deserialize for Strong<I> {
    /// Does not ask the binder for its descriptor: that would be a call to a peer that may never
    /// answer. A binder of another interface refuses the first call instead.
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        reader.read().map(Strong::cast)
    }
}

impl<I: Interface + ?Sized> Nullable for Strong<I> {
    const NULL: Null = Null::Binder;
}
