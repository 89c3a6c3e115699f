//! What a method returns. A typed error makes the result a union of the error and the value.

use super::Wire;
use crate::__generated::unknown_variant;
use crate::parcel::unexpected_null;
use crate::{Parcel, ParcelReader, Parcelable, Result};

const ERROR: i32 = 0;
const VALUE: i32 = 1;

/// An enum with `#[derive(Exception)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be thrown across Binder",
    note = "put `#[derive(ferrobinder::Exception)]` on an enum of your own, or return `ferrobinder::Status`"
)]
pub trait Exception: Parcelable {}

/// The return type of a method.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot cross Binder",
    label = "Kotlin would have no type for this",
    note = "put `#[derive(ferrobinder::Data)]` on a struct or an enum of your own",
    note = "send any other type as numbers, `String`, `Vec`, maps, sets, `Duration`, `SystemTime` or `ParcelFileDescriptor`",
    note = "the error of a `Result` has `#[derive(ferrobinder::Exception)]`, or is `ferrobinder::Status`"
)]
pub trait Outcome {
    /// What a client gets, if the call itself succeeds.
    type Seen;

    /// Writes the reply, or fails with the service's `Status`.
    fn reply(self, parcel: &mut Parcel) -> Result<()>;

    /// Reads the reply.
    fn receive(reader: &mut ParcelReader<'_>) -> Result<Self::Seen>;
}

/// The return type of a oneway method.
#[diagnostic::on_unimplemented(
    message = "a oneway method cannot return `{Self}`",
    note = "return nothing or `ferrobinder::Result<()>`, or remove `#[oneway]`"
)]
pub trait NoReply {
    /// The failure to log, if any.
    fn finish(self) -> Result<()>;
}

impl NoReply for () {
    fn finish(self) -> Result<()> {
        Ok(())
    }
}

impl NoReply for Result<()> {
    fn finish(self) -> Result<()> {
        self
    }
}

/// A value, or nothing.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot cross Binder",
    note = "put `#[derive(ferrobinder::Data)]` on a struct or an enum of your own"
)]
pub trait Value: Sized {
    /// A union's field cannot be `void`, so it is then a `boolean`.
    const IS_VOID: bool = false;

    fn put_value(&self, parcel: &mut Parcel) -> Result<()>;

    fn take_value(reader: &mut ParcelReader<'_>) -> Result<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Wire> Value for T {
    #[inline]
    fn put_value(&self, parcel: &mut Parcel) -> Result<()> {
        self.put(parcel)
    }

    #[inline]
    fn take_value(reader: &mut ParcelReader<'_>) -> Result<Self> {
        T::take(reader)
    }
}

impl Value for () {
    const IS_VOID: bool = true;

    #[inline]
    fn put_value(&self, _: &mut Parcel) -> Result<()> {
        Ok(())
    }

    #[inline]
    fn take_value(_: &mut ParcelReader<'_>) -> Result<Self> {
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<T: Value> Outcome for T {
    type Seen = T;

    #[inline]
    fn reply(self, parcel: &mut Parcel) -> Result<()> {
        self.put_value(parcel)
    }

    #[inline]
    fn receive(reader: &mut ParcelReader<'_>) -> Result<T> {
        T::take_value(reader)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Value> Outcome for Result<T> {
    type Seen = T;

    #[inline]
    fn reply(self, parcel: &mut Parcel) -> Result<()> {
        self?.put_value(parcel)
    }

    #[inline]
    fn receive(reader: &mut ParcelReader<'_>) -> Result<T> {
        T::take_value(reader)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Value, E: Exception> Outcome for Result<T, E> {
    type Seen = Self;

    fn reply(self, parcel: &mut Parcel) -> Result<()> {
        parcel.write(&(true, if self.is_ok() { VALUE } else { ERROR }))?;
        match &self {
            Ok(_) if T::IS_VOID => parcel.write(&true),
            Ok(value) => value.put_value(parcel),
            Err(error) => parcel.write(error),
        }
    }

    fn receive(reader: &mut ParcelReader<'_>) -> Result<Self> {
        if !reader.read::<bool>()? {
            return Err(unexpected_null("a result"));
        }
        match reader.read()? {
            ERROR => reader.read().map(Err),
            VALUE => T::take_value(reader).map(Ok),
            tag => unknown_variant("Result", tag),
        }
    }
}
