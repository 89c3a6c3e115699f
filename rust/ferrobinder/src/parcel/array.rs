//! Arrays and typed lists: a length, then the elements.

use super::traits::Null;
use super::{Deserialize, Nullable, Parcel, ParcelReader, Serialize};
use crate::Result;

impl<T: Serialize> Serialize for [T] {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.push_length(self.len())?;
        T::serialize_elements(self, parcel)
    }
}

impl<T: Serialize> Serialize for Vec<T> {
    #[inline]
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        self.as_slice().serialize(parcel)
    }
}

impl<T: Deserialize> Deserialize for Vec<T> {
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        let count = reader.take_length("an array")?;
        T::deserialize_elements(count, reader)
    }
}

impl<T> Nullable for [T] {
    const NULL: Null = Null::Length;
}

impl<T> Nullable for Vec<T> {
    const NULL: Null = Null::Length;
}

impl Parcel {
    /// Appends an array whose elements have a layout other than their type's own.
    pub(crate) fn write_each<T>(
        &mut self,
        elements: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        let mut elements = elements.into_iter();
        self.push_length(elements.len())?;
        elements.try_for_each(|element| write(self, element))
    }
}

impl ParcelReader<'_> {
    /// Reads what [`Parcel::write_each`] wrote.
    pub(crate) fn read_each<T>(
        &mut self,
        read: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        read_elements(self.take_length("an array")?, self, read)
    }
}

/// Reads `count` elements of at least a word each.
pub(crate) fn read_elements<'a, T>(
    count: usize,
    reader: &mut ParcelReader<'a>,
    mut read: impl FnMut(&mut ParcelReader<'a>) -> Result<T>,
) -> Result<Vec<T>> {
    reader.charge_elements::<T>(count)?;
    let mut elements = Vec::with_capacity(count);
    for index in 0..count {
        match read(reader) {
            Ok(element) => elements.push(element),
            Err(status) => return Err(status.within(format_args!("element {index}"))),
        }
    }
    Ok(elements)
}
