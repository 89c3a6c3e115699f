//! How the types of an interface written in Rust travel.
//!
//! Every layout is one that plain AIDL can declare, which is why this is not `Serialize`: AIDL has
//! no array of arrays and no null number, so such a value goes in a *box*, a parcelable of one field.
//! The compiler's `traits::layout` declares the same.

mod arrays;
mod causes;
mod data;
mod endpoint;
#[cfg(feature = "async")]
mod futures;
mod keyed;
mod numbers;
mod outcome;
mod time;

use std::borrow::Borrow;

pub use causes::{Cause, IsText, PutText, PutWhole, TakeLost, TakeText, TakeWhole};
pub use data::{field, put_variant, take_variant, unknown_variant};
pub use endpoint::{Endpoint, builder, outlines};
#[cfg(feature = "async")]
pub use futures::{async_builder, work};
pub use outcome::{Exception, NoReply, Outcome};

#[cfg(feature = "async")]
pub use crate::asynchronous::eager::{Begun, Work};
use crate::parcel::Null;
use crate::{
    Binder, Deserialize, Interface, Nullable, Parcel, ParcelReader, Parcelable, Result, Serialize,
    Status, String16, Strong,
};

/// What AIDL lets a value of some type be, without a box.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    /// An element, but not null.
    Scalar,
    /// Either.
    Object(Null),
    /// Null, but not an element.
    Array,
    /// Neither.
    Optional,
}

/// A type that can be an argument, a result or a field.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot cross Binder",
    label = "Kotlin would have no type for this",
    note = "put `#[derive(ferrobinder::Data)]` on a struct or an enum of your own",
    note = "send any other type as numbers, `String`, `Vec`, maps, sets, `Duration`, `SystemTime` or `ParcelFileDescriptor`"
)]
pub trait Wire: Sized {
    /// Where it needs a box.
    const FORM: Form;

    /// Whether two values that differ may arrive as one, as two new variants are both `Unknown`.
    const MAY_MERGE: bool = true;

    /// Appends the value.
    fn put(&self, parcel: &mut Parcel) -> Result<()>;

    /// Reads the next value.
    fn take(reader: &mut ParcelReader<'_>) -> Result<Self>;

    /// The value of a field that an older peer has left out.
    #[inline]
    fn absent() -> Option<Self> {
        None
    }

    /// Appends the elements of an array. Numbers move in bulk.
    fn put_slice(elements: &[Self], parcel: &mut Parcel) -> Result<()> {
        Self::put_each(elements.iter(), parcel)
    }

    /// The same for those of a set.
    fn put_each<'a>(mut elements: impl Iterator<Item = &'a Self>, parcel: &mut Parcel) -> Result<()>
    where
        Self: 'a,
    {
        elements.try_for_each(|element| match Self::FORM {
            Form::Scalar | Form::Object(_) => element.put(parcel),
            Form::Array | Form::Optional => put_block(parcel, |parcel| element.put(parcel)),
        })
    }

    /// Reads what either wrote.
    fn take_each(count: usize, reader: &mut ParcelReader<'_>) -> Result<Vec<Self>> {
        crate::parcel::read_elements(count, reader, |reader| match Self::FORM {
            Form::Scalar | Form::Object(_) => Self::take(reader),
            Form::Array | Form::Optional => take_block(reader, Self::take),
        })
    }
}

/// A type that a method may borrow as a `B`.
pub trait Lend<B: ?Sized>: Wire + Borrow<B> {
    /// As [`Wire::put`].
    fn put_lent(value: &B, parcel: &mut Parcel) -> Result<()>;

    /// As that, for an `Option`.
    #[inline]
    fn put_optional(value: Option<&B>, parcel: &mut Parcel) -> Result<()> {
        match (value, Self::FORM) {
            (Some(value), Form::Object(_) | Form::Array) => Self::put_lent(value, parcel),
            (Some(value), _) => put_block(parcel, |parcel| Self::put_lent(value, parcel)),
            (None, form) => {
                form.null().write(parcel);
                Ok(())
            }
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Wire> Lend<T> for T {
    #[inline]
    fn put_lent(value: &T, parcel: &mut Parcel) -> Result<()> {
        value.put(parcel)
    }
}

impl Lend<str> for String {
    #[inline]
    fn put_lent(value: &str, parcel: &mut Parcel) -> Result<()> {
        parcel.write(value)
    }
}

impl Form {
    const fn null(self) -> Null {
        match self {
            Self::Object(null) => null,
            Self::Array => Null::Length,
            Self::Scalar | Self::Optional => Null::Flag,
        }
    }
}

impl<T: Wire> Wire for Option<T> {
    const FORM: Form = Form::Optional;
    const MAY_MERGE: bool = T::MAY_MERGE;

    #[inline]
    fn put(&self, parcel: &mut Parcel) -> Result<()> {
        T::put_optional(self.as_ref(), parcel)
    }

    #[inline]
    fn take(reader: &mut ParcelReader<'_>) -> Result<Self> {
        match T::FORM {
            form if form.null().take(reader) => Ok(None),
            Form::Object(_) | Form::Array => T::take(reader).map(Some),
            Form::Scalar | Form::Optional => take_block(reader, T::take).map(Some),
        }
    }

    #[inline]
    fn absent() -> Option<Self> {
        Some(None)
    }
}

macro_rules! as_in_aidl {
    () => {
        const FORM: Form = Form::Object(Self::NULL);

        #[inline]
        fn put(&self, parcel: &mut Parcel) -> Result<()> {
            self.serialize(parcel)
        }

        #[inline]
        fn take(reader: &mut ParcelReader<'_>) -> Result<Self> {
            Self::deserialize(reader)
        }
    };
}

#[diagnostic::do_not_recommend]
impl<T: Parcelable> Wire for T {
    as_in_aidl!();
}

impl Wire for String {
    const MAY_MERGE: bool = false;
    as_in_aidl!();
}

impl Wire for String16 {
    const MAY_MERGE: bool = false;
    as_in_aidl!();
}

impl Wire for Binder {
    as_in_aidl!();
}

impl<I: Interface + ?Sized> Wire for Strong<I> {
    as_in_aidl!();
}

/// Names the argument, the field or the result in the error of `read`.
#[inline]
pub fn at<T>(read: Result<T>, place: &str) -> Result<T> {
    read.map_err(|status| located(status, place))
}

#[cold]
fn located(status: Status, place: &str) -> Status {
    status.without_null_advice().within(place)
}

/// Appends a parcelable whose fields `put` writes.
#[inline]
fn put_block(parcel: &mut Parcel, put: impl FnOnce(&mut Parcel) -> Result<()>) -> Result<()> {
    parcel.push(1);
    parcel.sized_write(put)
}

#[inline]
fn take_block<T>(
    reader: &mut ParcelReader<'_>,
    take: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
) -> Result<T> {
    match reader.take_word()? {
        0 => Err(crate::parcel::unexpected_null("a parcelable")),
        _ => reader.nested(|reader| reader.sized_read(take)),
    }
}
