//! `Vec`, slices and arrays.

use super::{Form, Lend, Wire};
use crate::{Parcel, ParcelError, ParcelReader, Result, Status};

impl<T: Wire> Lend<[T]> for Vec<T> {
    fn put_lent(elements: &[T], parcel: &mut Parcel) -> Result<()> {
        parcel.push_length(elements.len())?;
        T::put_slice(elements, parcel)
    }
}

impl<T: Wire> Wire for Vec<T> {
    const FORM: Form = Form::Array;

    #[inline]
    fn put(&self, parcel: &mut Parcel) -> Result<()> {
        Self::put_lent(self.as_slice(), parcel)
    }

    fn take(reader: &mut ParcelReader<'_>) -> Result<Self> {
        T::take_each(reader.take_length("an array")?, reader)
    }
}

impl<T: Wire, const N: usize> Wire for [T; N] {
    const FORM: Form = Form::Array;

    #[inline]
    fn put(&self, parcel: &mut Parcel) -> Result<()> {
        Vec::<T>::put_lent(self.as_slice(), parcel)
    }

    fn take(reader: &mut ParcelReader<'_>) -> Result<Self> {
        Vec::take(reader)?.try_into().map_err(|found: Vec<T>| {
            let message = format!("expected {N} elements, but found {}", found.len());
            Status::new(ParcelError::BadLength, message)
        })
    }
}
