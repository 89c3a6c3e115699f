//! An unsigned number has the bits of AIDL's signed one. One that AIDL lacks is in a wider one.

use super::{Form, Wire, put_block, take_block};
use crate::parcel::Null;
use crate::{Parcel, ParcelError, ParcelReader, Result, Status};

/// Implements [`Wire`] for a `Copy` type as AIDL has it: a number, or an enum of an .aidl file.
#[doc(hidden)]
#[macro_export]
macro_rules! __scalar {
    ($($type:ty),+) => {$(
        impl $crate::__generated::wire::Wire for $type {
            const FORM: $crate::__generated::wire::Form = $crate::__generated::wire::Form::Scalar;
            const MAY_MERGE: bool = false;

            #[inline]
            fn put(&self, parcel: &mut $crate::Parcel) -> $crate::Result<()> {
                parcel.write(self)
            }

            #[inline]
            fn take(reader: &mut $crate::ParcelReader<'_>) -> $crate::Result<Self> {
                reader.read()
            }

            #[inline]
            fn put_slice(elements: &[Self], parcel: &mut $crate::Parcel) -> $crate::Result<()> {
                $crate::Serialize::serialize_elements(elements, parcel)
            }

            fn put_each<'a>(
                elements: impl ::std::iter::Iterator<Item = &'a Self>,
                parcel: &mut $crate::Parcel,
            ) -> $crate::Result<()> {
                let elements: ::std::vec::Vec<Self> = elements.copied().collect();
                $crate::Serialize::serialize_elements(&elements, parcel)
            }

            #[inline]
            fn take_each(
                count: usize,
                reader: &mut $crate::ParcelReader<'_>,
            ) -> $crate::Result<::std::vec::Vec<Self>> {
                $crate::Deserialize::deserialize_elements(count, reader)
            }
        }
    )+};
}

__scalar!(bool, i8, u8, i32, u32, i64, u64, f32, f64);

macro_rules! widened {
    ($($type:ident as $wide:ty),+) => {$(
        impl Wire for $type {
            const FORM: Form = Form::Scalar;
            const MAY_MERGE: bool = false;

            #[inline]
            fn put(&self, parcel: &mut Parcel) -> Result<()> {
                parcel.write(&(*self as $wide))
            }

            #[inline]
            fn take(reader: &mut ParcelReader<'_>) -> Result<Self> {
                let wide: $wide = reader.read()?;
                Self::try_from(wide).map_err(|_| out_of_range(&wide, stringify!($type)))
            }
        }
    )+};
}

widened!(i16 as i32, u16 as i32, isize as i64, usize as u64);

macro_rules! halved {
    ($($type:ty),+) => {$(
        impl Wire for $type {
            const FORM: Form = Form::Object(Null::Flag);
            const MAY_MERGE: bool = false;

            fn put(&self, parcel: &mut Parcel) -> Result<()> {
                let high_and_low = ((*self >> u64::BITS) as u64, *self as u64);
                put_block(parcel, |parcel| parcel.write(&high_and_low))
            }

            fn take(reader: &mut ParcelReader<'_>) -> Result<Self> {
                let (high, low): (u64, u64) = take_block(reader, |reader| reader.read())?;
                Ok(Self::from(high) << u64::BITS | Self::from(low))
            }
        }
    )+};
}

halved!(i128, u128);

#[cold]
pub(super) fn out_of_range(value: &dyn std::fmt::Display, ty: &str) -> Status {
    Status::new(
        ParcelError::BadValue,
        format!("{value} does not fit `{ty}`"),
    )
}
