//! What the fields of a SafeParcel hold, and how each type fills one.

use crate::android::Value;
use crate::parcel::WORD;
use crate::{
    Binder, Deserialize, Interface, Nullable, Parcel, ParcelError, ParcelReader, Parcelable,
    Result, Serialize, Status, String16, Strong,
};

/// The body of a field that is not null.
pub trait SafeValue: Sized {
    /// The size of a number, which goes in a short header.
    const FIXED_SIZE: Option<u16> = None;

    /// What an absent field is in Java, unless that is null.
    fn zero() -> Option<Self> {
        None
    }

    /// Appends the body.
    fn write_value(&self, parcel: &mut Parcel) -> Result<()>;

    /// Reads a body that is not empty. It may still be the type's own null.
    fn read_value(body: &mut ParcelReader<'_>) -> Result<Option<Self>>;
}

/// An element of an array or a list, which is read as it is anywhere else.
pub trait SafeElement: Serialize + Deserialize {
    /// Appends the element.
    fn write_element(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.write(self)
    }

    /// Appends a count and the elements.
    fn write_array(elements: &[Self], parcel: &mut Parcel) -> Result<()> {
        parcel.write_each(elements, |parcel, element| element.write_element(parcel))
    }
}

macro_rules! numbers {
    ($($type:ty),+) => {$(
        impl SafeValue for $type {
            const FIXED_SIZE: Option<u16> = Some(size_of::<Self>().next_multiple_of(WORD) as u16);

            #[inline]
            fn zero() -> Option<Self> {
                Some(Self::default())
            }

            #[inline]
            fn write_value(&self, parcel: &mut Parcel) -> Result<()> {
                parcel.write(self)
            }

            #[inline]
            fn read_value(body: &mut ParcelReader<'_>) -> Result<Option<Self>> {
                read_whole(body).map(Some)
            }
        }

        impl SafeElement for $type {
            #[inline]
            fn write_array(elements: &[Self], parcel: &mut Parcel) -> Result<()> {
                parcel.write(elements)
            }
        }
    )+};
}

numbers!(bool, i8, u8, i16, u16, i32, u32, i64, u64, f32, f64);

macro_rules! objects {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> SafeValue for $type {
            #[inline]
            fn write_value(&self, parcel: &mut Parcel) -> Result<()> {
                self.write_element(parcel)
            }

            #[inline]
            fn read_value(body: &mut ParcelReader<'_>) -> Result<Option<Self>> {
                read_whole(body)
            }
        }
    )+};
}

objects!([] String, [] String16, [] Binder, [I: Interface + ?Sized] Strong<I>, [T: SafeElement] Vec<T>);

/// Has no "not null" flag. As in Java, whatever it leaves of the field is skipped.
impl<T: Parcelable> SafeValue for T {
    fn write_value(&self, parcel: &mut Parcel) -> Result<()> {
        self.write_to_parcel(parcel)
    }

    fn read_value(body: &mut ParcelReader<'_>) -> Result<Option<Self>> {
        body.nested(T::read_from_parcel).map(Some)
    }
}

/// Its size takes the place of the "not null" flag, and Java reads that only as a flag.
impl<T: Parcelable> SafeElement for T {
    fn write_element(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.measured_write(0, |parcel| self.write_to_parcel(parcel))
    }
}

impl SafeElement for String {}
impl SafeElement for String16 {}
impl SafeElement for Binder {}
impl<I: Interface + ?Sized> SafeElement for Strong<I> {}
impl SafeElement for Value {}

impl<T: SafeElement> SafeElement for Vec<T> {
    fn write_element(&self, parcel: &mut Parcel) -> Result<()> {
        T::write_array(self, parcel)
    }
}

impl<T: SafeElement + Nullable> SafeElement for Option<T> {
    fn write_element(&self, parcel: &mut Parcel) -> Result<()> {
        match self {
            Some(value) => value.write_element(parcel),
            None => parcel.write(self),
        }
    }
}

/// An entry of a sparse array or a map.
impl<K: SafeElement, V: SafeElement> SafeElement for (K, V) {
    fn write_element(&self, parcel: &mut Parcel) -> Result<()> {
        self.0.write_element(parcel)?;
        self.1.write_element(parcel)
    }
}

/// Bytes that are left over show a wrong type, which could otherwise pass for other values.
fn read_whole<T: Deserialize>(body: &mut ParcelReader<'_>) -> Result<T> {
    let words = body.remaining_words();
    let value = body.read()?;
    match body.remaining_words() {
        0 => Ok(value),
        left => Err(other_type(words * WORD, (words - left) * WORD)),
    }
}

#[cold]
fn other_type(size: usize, used: usize) -> Status {
    let message = format!("it has {size} bytes, but its type reads {used}; was another type sent?");
    Status::new(ParcelError::BadLength, message)
}
