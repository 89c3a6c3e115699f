//! SafeParcel's framing: an object is a run of fields, each with an id and a size.
//!
//! A header is one word, with the id in its low half and the size in its high half. In the long
//! form the size has a word of its own. The object has a header too, like a field.

use super::layouts::null_field;
use super::safe_values::SafeValue;
use crate::parcel::WORD;
use crate::{Parcel, ParcelError, ParcelReader, Result, Status};

/// The id in the header of every object.
const OBJECT_ID: u16 = 0x4f45;
/// Stands in place of the size in the long form.
const SIZE_FOLLOWS: u16 = u16::MAX;

/// The type of a field of a SafeParcel: a value, or an `Option` of one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no SafeParcel layout",
    note = "a field is a number, a string, a binder, a `Parcelable`, a `Vec` of those, or an `Option`"
)]
pub trait SafeField: Sized {
    /// Appends the field with its header. A null is left out, unless `has_default` says that the
    /// reader would then take another value.
    fn write_field(&self, parcel: &mut Parcel, id: u16, has_default: bool) -> Result<()>;

    /// Reads a field, whose bytes are all that `body` holds.
    fn read_field(body: &mut ParcelReader<'_>) -> Result<Self>;

    /// What was `found`, or else what Java's field starts as. Names `place` in the error.
    fn or_absent(found: Option<Self>, place: &str) -> Result<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: SafeValue> SafeField for T {
    fn write_field(&self, parcel: &mut Parcel, id: u16, _: bool) -> Result<()> {
        let Some(size) = T::FIXED_SIZE else {
            return write_sized(parcel, id, |parcel| self.write_value(parcel));
        };
        push_header(parcel, id, size);
        self.write_value(parcel)
    }

    fn read_field(body: &mut ParcelReader<'_>) -> Result<Self> {
        Option::read_field(body)?.ok_or_else(null_field)
    }

    fn or_absent(found: Option<Self>, place: &str) -> Result<Self> {
        found.or_else(T::zero).ok_or_else(|| absent_field(place))
    }
}

#[diagnostic::do_not_recommend]
impl<T: SafeValue> SafeField for Option<T> {
    fn write_field(&self, parcel: &mut Parcel, id: u16, has_default: bool) -> Result<()> {
        match self {
            Some(value) => return value.write_field(parcel, id, has_default),
            None if has_default => push_header(parcel, id, 0),
            None => {}
        }
        Ok(())
    }

    fn read_field(body: &mut ParcelReader<'_>) -> Result<Self> {
        match body.has_more_data() {
            true => T::read_value(body),
            false => Ok(None),
        }
    }

    fn or_absent(found: Option<Self>, _: &str) -> Result<Self> {
        Ok(found.flatten())
    }
}

/// Appends an object, whose fields `write_fields` writes.
///
/// # Errors
/// What `write_fields` returns.
#[inline]
pub fn write_safe_parcel(
    parcel: &mut Parcel,
    write_fields: impl FnOnce(&mut Parcel) -> Result<()>,
) -> Result<()> {
    write_sized(parcel, OBJECT_ID, write_fields)
}

/// Gives `read_field` the id and the body of each field in turn, and skips what it leaves.
///
/// Errors name the struct by `name`, and a field by its entry in `places`.
///
/// # Errors
/// If a header or a size is impossible, or what `read_field` returns.
pub fn read_safe_parcel(
    reader: &mut ParcelReader<'_>,
    name: &str,
    places: &[(u16, &str)],
    read_field: &mut dyn FnMut(u16, &mut ParcelReader<'_>) -> Result<()>,
) -> Result<()> {
    let size = take_object_header(reader).map_err(|status| status.within(name))?;
    reader.read_block(size, name, |fields| {
        while fields.has_more_data() {
            let (id, size) = take_header(fields).map_err(|status| status.within(name))?;
            take_size(fields, size)
                .and_then(|size| fields.read_block(size, "it", |body| read_field(id, body)))
                .map_err(|status| within_field(status, id, name, places))?;
        }
        Ok(())
    })
}

#[inline]
fn push_header(parcel: &mut Parcel, id: u16, size: u16) {
    parcel.push(u32::from(size) << u16::BITS | u32::from(id));
}

/// Like Java, uses the long form whenever the size is not known beforehand.
#[inline]
fn write_sized(
    parcel: &mut Parcel,
    id: u16,
    write: impl FnOnce(&mut Parcel) -> Result<()>,
) -> Result<()> {
    push_header(parcel, id, SIZE_FOLLOWS);
    parcel.measured_write(0, write)
}

fn take_header(reader: &mut ParcelReader<'_>) -> Result<(u16, u16)> {
    let header = reader.take_word()?;
    Ok((header as u16, (header >> u16::BITS) as u16))
}

fn take_size(reader: &mut ParcelReader<'_>, size_in_header: u16) -> Result<usize> {
    match size_in_header {
        SIZE_FOLLOWS => Ok(reader.take_word()? as usize),
        size => Ok(size.into()),
    }
}

fn take_object_header(reader: &mut ParcelReader<'_>) -> Result<usize> {
    let offset = reader.word_position() * WORD;
    let (id, size) = take_header(reader)?;
    if id != OBJECT_ID {
        let found = format!("{size:#06x}{id:04x}");
        let message = format!("expected a SafeParcel at offset {offset}, but found {found}");
        return Err(Status::new(ParcelError::BadValue, message));
    }
    take_size(reader, size)
}

#[cold]
fn within_field(status: Status, id: u16, name: &str, places: &[(u16, &str)]) -> Status {
    match places.iter().find(|(known, _)| *known == id) {
        Some((_, place)) => status.within(place),
        None => status.within(format_args!("unknown field {id} of {name}")),
    }
}

#[cold]
fn absent_field(place: &str) -> Status {
    let message = "null or absent; make it an `Option`, or give it a `default`";
    Status::new(ParcelError::UnexpectedNull, message).within(place)
}
