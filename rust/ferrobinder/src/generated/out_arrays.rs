//! `out` arrays: the caller sends only a length, and the stub makes an array of that length.

use crate::{Parcel, ParcelError, ParcelReader, Result, Status};

const NULL_LENGTH: i32 = -1;

/// The length costs a caller four bytes, so it must not be able to exhaust the service's memory.
const MAX_BYTES: usize = 4 << 20;

/// Writes the length of `array`.
///
/// # Errors
/// If the length does not fit Java's `int`.
pub fn write_out_length<T>(data: &mut Parcel, array: &[T]) -> Result<()> {
    data.push_length(array.len())
}

/// Writes the length of `array`, or null.
///
/// # Errors
/// If the length does not fit Java's `int`.
pub fn write_nullable_out_length<T>(data: &mut Parcel, array: Option<&[T]>) -> Result<()> {
    match array {
        Some(array) => write_out_length(data, array),
        None => data.write(&NULL_LENGTH),
    }
}

/// Reads a length, and returns that many default elements.
///
/// # Errors
/// If the length is missing, null, negative or too large.
pub fn read_out_array<T: Default>(data: &mut ParcelReader<'_>, place: &str) -> Result<Vec<T>> {
    let length = data
        .take_length("an array")
        .map_err(|status| status.at(place))?;
    let limit = MAX_BYTES / size_of::<T>().max(1);
    if length > limit {
        let message = format!("asks for {length} elements, but the limit is {limit}");
        return Err(Status::new(ParcelError::BadLength, message).at(place));
    }
    Ok(std::iter::repeat_with(T::default).take(length).collect())
}

/// Like [`read_out_array`], but accepts null.
///
/// # Errors
/// If the length is missing, negative or too large.
pub fn read_nullable_out_array<T: Default>(
    data: &mut ParcelReader<'_>,
    place: &str,
) -> Result<Option<Vec<T>>> {
    if data.plain_words().first() == Some(&NULL_LENGTH.cast_unsigned()) {
        return data.take_word().map(|_| None);
    }
    read_out_array(data, place).map(Some)
}
