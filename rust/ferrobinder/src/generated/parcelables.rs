//! The fields of structured parcelables and unions.

use crate::android::JavaParcelable;
use crate::platform::OwnedFd;
use crate::{Deserialize, Parcel, ParcelError, ParcelReader, Result, Serialize, Status};

/// Reads into `field`, which keeps its default if an older sender's block has ended.
///
/// # Errors
/// If the block goes on, but not with a `T`.
#[inline]
pub fn read_field<T: Deserialize>(
    reader: &mut ParcelReader<'_>,
    field: &mut T,
    place: &str,
) -> Result<()> {
    if reader.has_more_data() {
        *field = super::read(reader, place)?;
    }
    Ok(())
}

/// Writes a union's tag and value.
///
/// # Errors
/// If the value cannot be written.
#[inline]
pub fn write_variant<T: Serialize>(parcel: &mut Parcel, tag: i32, value: &T) -> Result<()> {
    parcel.write(&tag)?;
    parcel.write(value)
}

/// A union has no size on the wire, so a field that a newer sender added cannot be skipped.
///
/// # Errors
/// Always: an `IllegalArgumentException`, as in Java.
#[cold]
pub fn unknown_variant<T>(union: &str, tag: i32) -> Result<T> {
    let message = format!("the union `{union}` has no field with the tag {tag}");
    Err(Status::illegal_argument(message))
}

/// Writes back what [`read_opaque`] read.
///
/// # Errors
/// If `parcel` is laid out for another release.
pub fn write_opaque(parcel: &mut Parcel, value: &JavaParcelable) -> Result<()> {
    value.write_fields(parcel)
}

/// Takes as much as the `CREATOR` of `class` reads.
///
/// # Errors
/// If there is no JVM, or the class is missing or throws.
pub fn read_opaque(reader: &mut ParcelReader<'_>, class: &str) -> Result<JavaParcelable> {
    JavaParcelable::read_fields(class.to_owned(), reader)
}

/// A `FileDescriptor` field, which is `None` until it is set. The wire has no null for it.
impl Serialize for Option<OwnedFd> {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        let unset = || Status::new(ParcelError::UnexpectedNull, "a FileDescriptor is not set");
        parcel.write(self.as_ref().ok_or_else(unset)?)
    }
}

impl Deserialize for Option<OwnedFd> {
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        reader.read().map(Some)
    }
}
