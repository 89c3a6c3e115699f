//! The source of an error, such as a field with thiserror's `#[from]`, may be of any type.
//!
//! One that cannot cross goes as its text. Generated code calls `(&&Cause::<T>::NEW).take(..)`, and
//! the first of these traits that `T` fits answers, since each needs one reference less.

use std::fmt::Display;
use std::io;
use std::marker::PhantomData;

use super::Wire;
use crate::{Parcel, ParcelReader, Result, Status};

/// Stands for the type of a source.
#[derive(Debug)]
pub struct Cause<T>(PhantomData<T>);

impl<T> Cause<T> {
    /// The value to call the traits on.
    pub const NEW: Self = Self(PhantomData);
}

impl<T: Wire> Cause<T> {
    /// Hides the trait's constant.
    pub const IS_TEXT: bool = false;
}

/// Says which way a source goes.
pub trait IsText {
    /// Whether that is as text.
    const IS_TEXT: bool = true;
}

impl<T> IsText for Cause<T> {}

/// Writes a source that can cross.
pub trait PutWhole<T: Wire> {
    /// Appends it.
    fn put(&self, cause: &T, parcel: &mut Parcel) -> Result<()> {
        cause.put(parcel)
    }

    /// The same for one that may be absent.
    fn put_optional(&self, cause: &Option<T>, parcel: &mut Parcel) -> Result<()> {
        cause.put(parcel)
    }
}

impl<T: Wire> PutWhole<T> for &Cause<T> {}

/// Writes any other.
pub trait PutText<T: Display> {
    /// Appends its text.
    fn put(&self, cause: &T, parcel: &mut Parcel) -> Result<()> {
        parcel.write(&cause.to_string())
    }

    /// The same for one that may be absent.
    fn put_optional(&self, cause: &Option<T>, parcel: &mut Parcel) -> Result<()> {
        parcel.write(&cause.as_ref().map(T::to_string))
    }
}

impl<T: Display> PutText<T> for Cause<T> {}

/// Reads a source that can cross.
pub trait TakeWhole<T: Wire> {
    /// Reads it.
    fn take(&self, reader: &mut ParcelReader<'_>) -> Result<T> {
        T::take(reader)
    }

    /// The same for one that may be absent.
    fn take_optional(&self, reader: &mut ParcelReader<'_>) -> Result<Option<T>> {
        <Option<T> as Wire>::take(reader)
    }
}

impl<T: Wire> TakeWhole<T> for &&Cause<T> {}

/// Reads one that can hold any text: `io::Error`, `Status`, `anyhow::Error` or a boxed error.
pub trait TakeText<T: From<io::Error>> {
    /// Makes it of the text.
    fn take(&self, reader: &mut ParcelReader<'_>) -> Result<T> {
        Ok(io::Error::other(reader.read::<String>()?).into())
    }

    /// The same for one that may be absent.
    fn take_optional(&self, reader: &mut ParcelReader<'_>) -> Result<Option<T>> {
        Ok((reader.read::<Option<String>>()?).map(|text| io::Error::other(text).into()))
    }
}

impl<T: From<io::Error>> TakeText<T> for &Cause<T> {}

/// Reads one that cannot be made again.
pub trait TakeLost<T> {
    /// Fails with the text.
    fn take(&self, reader: &mut ParcelReader<'_>) -> Result<T> {
        Err(Status::illegal_state(reader.read::<String>()?))
    }

    /// The same, unless it is absent.
    fn take_optional(&self, reader: &mut ParcelReader<'_>) -> Result<Option<T>> {
        (reader.read::<Option<String>>()?).map_or(Ok(None), |text| Err(Status::illegal_state(text)))
    }
}

impl<T> TakeLost<T> for Cause<T> {}
