//! What it takes for a type to travel in a parcel.

use super::null_advice::unexpected_null;
use super::{NULL_LENGTH, Parcel, ParcelReader, array, object};
use crate::{Result, Status};

/// A value that can be written to a [`Parcel`].
///
/// For a type that Java sees as a `Parcelable`, implement [`Parcelable`] instead.
pub trait Serialize {
    /// Appends the value.
    ///
    /// # Errors
    /// If the value cannot be represented in a parcel.
    fn serialize(&self, parcel: &mut Parcel) -> Result<()>;

    /// Appends the elements of an array. Numbers override this to move in bulk.
    #[doc(hidden)]
    fn serialize_elements(elements: &[Self], parcel: &mut Parcel) -> Result<()>
    where
        Self: Sized,
    {
        elements.iter().try_for_each(|item| item.serialize(parcel))
    }
}

/// A value that can be read from a [`ParcelReader`].
///
/// For a type that Java sees as a `Parcelable`, implement [`Parcelable`] instead.
pub trait Deserialize: Sized {
    /// Reads the next value.
    ///
    /// # Errors
    /// If the parcel holds no such value here.
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self>;

    /// Reads the elements of an array. Numbers override this to move in bulk.
    #[doc(hidden)]
    fn deserialize_elements(count: usize, reader: &mut ParcelReader<'_>) -> Result<Vec<Self>> {
        array::read_elements(count, reader, Self::deserialize)
    }
}

/// A type that Java may send as null, and so one whose `Option` travels in a parcel.
///
/// Strings, arrays, binders and every [`Parcelable`] implement it.
pub trait Nullable {
    #[doc(hidden)]
    const NULL: Null;
}

/// The ways to write a null.
#[derive(Clone, Copy, Debug)]
pub enum Null {
    /// -1 in place of a length.
    Length,
    /// 0 in place of the 1 that precedes a parcelable.
    Flag,
    /// A binder object that points nowhere.
    Binder,
}

impl Null {
    #[inline]
    pub(crate) fn write(self, parcel: &mut Parcel) {
        match self {
            Self::Length => parcel.push(NULL_LENGTH.cast_unsigned()),
            Self::Flag => parcel.push(0),
            Self::Binder => parcel.push_words(parcel.format().null_binder),
        }
    }

    /// Takes a null, if one is next.
    #[inline]
    pub(crate) fn take(self, reader: &mut ParcelReader<'_>) -> bool {
        let null = match self {
            Self::Length => NULL_LENGTH.cast_unsigned(),
            Self::Flag => 0,
            Self::Binder => return object::take_null_binder(reader),
        };
        reader.plain_words().first() == Some(&null) && reader.take_word().is_ok()
    }
}

/// The Rust side of a Java `Parcelable`.
///
/// The two methods handle what `writeToParcel` writes. [`Parcel::write`] and
/// [`ParcelReader::read`] add the "not null" flag that AIDL puts in front of it.
pub trait Parcelable: Sized {
    /// Writes the fields.
    ///
    /// # Errors
    /// If a field cannot be written.
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()>;

    /// Reads the fields.
    ///
    /// # Errors
    /// If a field cannot be read.
    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self>;
}

impl<T: Parcelable> Serialize for T {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.push(1);
        self.write_to_parcel(parcel)
    }
}

impl<T: Parcelable> Deserialize for T {
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        match reader.take_word()? {
            0 => Err(unexpected_null("a parcelable")),
            _ => (reader.nested(Self::read_from_parcel)).map_err(Status::without_null_advice),
        }
    }
}

impl<T: Parcelable> Nullable for T {
    const NULL: Null = Null::Flag;
}

impl<T: Parcelable> Parcelable for Box<T> {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        T::write_to_parcel(self, parcel)
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        reader.charge(size_of::<T>())?;
        T::read_from_parcel(reader).map(Box::new)
    }
}

impl<T: Serialize + Nullable> Serialize for Option<T> {
    #[inline]
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.write_nullable(self.as_ref())
    }
}

impl<T: Deserialize + Nullable> Deserialize for Option<T> {
    #[inline]
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        if T::NULL.take(reader) {
            return Ok(None);
        }
        reader.read().map(Some)
    }
}
