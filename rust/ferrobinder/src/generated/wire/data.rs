//! The fields of structs, and the variants of enums.
//!
//! An enum with fields is a parcelable with a nullable field for each variant, of which one is set.
//! A union has no size, so an older peer could not skip a new variant of that.

use super::{at, put_block};
use crate::{Parcel, ParcelError, ParcelReader, Result, Status};

/// Reads a field, or asks `absent` for one that an older peer has left out.
#[inline]
pub fn field<T>(
    reader: &mut ParcelReader<'_>,
    take: fn(&mut ParcelReader<'_>) -> Result<T>,
    absent: fn() -> Option<T>,
    place: &str,
) -> Result<T> {
    match reader.has_more_data() {
        true => at(take(reader), place),
        false => absent().ok_or_else(|| missing(place)),
    }
}

#[cold]
fn missing(place: &str) -> Status {
    let message = format!("{place}: the peer has left it out, and it has no default");
    Status::new(ParcelError::NotEnoughData, message)
}

/// Writes the variant at `index`. Those after it are left out, and so are null.
#[inline]
pub fn put_variant(
    parcel: &mut Parcel,
    index: usize,
    put_fields: impl FnOnce(&mut Parcel) -> Result<()>,
) -> Result<()> {
    (0..index).for_each(|_| parcel.push(0));
    put_block(parcel, put_fields)
}

/// Reads up to the size of the variant that is set, and returns its position. That is past the last
/// if the sender did not know the variant either.
pub fn take_variant(reader: &mut ParcelReader<'_>) -> Result<usize> {
    let mut index = 0;
    while reader.has_more_data() {
        if reader.take_word()? != 0 {
            return Ok(index);
        }
        index += 1;
    }
    Ok(usize::MAX)
}

/// For an enum that has no variant `Unknown`. `message` is an exception's.
#[cold]
pub fn unknown_variant(name: &str, message: Option<&str>) -> Status {
    let mut text = format!("the peer has sent a `{name}` that this build has no variant for");
    if let Some(message) = message {
        text = format!("{text}: {message}");
    }
    Status::illegal_argument(text)
}
