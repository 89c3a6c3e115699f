//! The ways in which Java writes one parcelable inside another.

use crate::android::{Bundle, NamedParcelable, PersistableBundle};
use crate::android::{read_named, write_named};
use crate::parcel::Null;
use crate::{
    Deserialize, Parcel, ParcelError, ParcelReader, Parcelable, Result, Serialize, Status,
};

/// One way to lay out a field of type `T`.
pub trait Layout<T> {
    /// Appends the field.
    fn write(value: &T, parcel: &mut Parcel) -> Result<()>;

    /// Reads the field.
    fn read(reader: &mut ParcelReader<'_>) -> Result<T>;

    /// Reads the field, and names `place` in the error.
    #[inline]
    fn read_at(reader: &mut ParcelReader<'_>, place: &str) -> Result<T> {
        Self::read(reader).map_err(|status| status.within(place))
    }
}

/// What AIDL does, and Java's `writeInt`, `writeString`, `writeTypedObject` and the like.
pub enum Typed {}

impl<T: Serialize + Deserialize> Layout<T> for Typed {
    fn write(value: &T, parcel: &mut Parcel) -> Result<()> {
        parcel.write(value)
    }

    fn read(reader: &mut ParcelReader<'_>) -> Result<T> {
        reader.read()
    }
}

/// The value's own `writeToParcel`, with nothing before it.
pub enum WriteToParcel {}

impl<T: Parcelable> Layout<T> for WriteToParcel {
    fn write(value: &T, parcel: &mut Parcel) -> Result<()> {
        value.write_to_parcel(parcel)
    }

    fn read(reader: &mut ParcelReader<'_>) -> Result<T> {
        reader.nested(T::read_from_parcel)
    }
}

/// `Parcel.writeParcelable`: the name of the class comes first.
pub enum WriteParcelable {}

impl<T: NamedParcelable> Layout<T> for WriteParcelable {
    fn write(value: &T, parcel: &mut Parcel) -> Result<()> {
        write_named(parcel, Some(value))
    }

    fn read(reader: &mut ParcelReader<'_>) -> Result<T> {
        read_named(reader)?.ok_or_else(null_field)
    }
}

impl<T: NamedParcelable> Layout<Option<T>> for WriteParcelable {
    fn write(value: &Option<T>, parcel: &mut Parcel) -> Result<()> {
        write_named(parcel, value.as_ref())
    }

    fn read(reader: &mut ParcelReader<'_>) -> Result<Option<T>> {
        read_named(reader)
    }
}

#[cold]
pub(super) fn null_field() -> Status {
    let message = "found null; make it an `Option`";
    Status::new(ParcelError::UnexpectedNull, message)
}

/// `Parcel.writeBundle`: a null takes the place of the length.
pub enum WriteBundle {}

macro_rules! bundles {
    ($($type:ty),+) => {$(
        impl Layout<$type> for WriteBundle {
            fn write(value: &$type, parcel: &mut Parcel) -> Result<()> {
                value.write_to_parcel(parcel)
            }

            fn read(reader: &mut ParcelReader<'_>) -> Result<$type> {
                <$type>::read_from_parcel(reader)
            }
        }

        impl Layout<Option<$type>> for WriteBundle {
            fn write(value: &Option<$type>, parcel: &mut Parcel) -> Result<()> {
                match value {
                    Some(bundle) => bundle.write_to_parcel(parcel),
                    None => parcel.write(&None::<&str>),
                }
            }

            fn read(reader: &mut ParcelReader<'_>) -> Result<Option<$type>> {
                let is_null = Null::Length.take(reader);
                (!is_null).then(|| <$type>::read_from_parcel(reader)).transpose()
            }
        }
    )+};
}

bundles!(Bundle, PersistableBundle);
