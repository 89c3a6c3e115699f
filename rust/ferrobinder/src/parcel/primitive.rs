//! Numbers and booleans. Each takes at least a word, except the bytes of a byte array.

use super::{Deserialize, Parcel, ParcelReader, Serialize};
use crate::Result;

/// Implements the traits for a type that is widened to one word, in arrays as well.
macro_rules! widened {
    ($type:ty, $widen:expr, $narrow:expr) => {
        impl Serialize for $type {
            #[inline]
            fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
                parcel.push($widen(*self));
                Ok(())
            }

            fn serialize_elements(elements: &[Self], parcel: &mut Parcel) -> Result<()> {
                let words = parcel.with_room(elements.len());
                words.extend(elements.iter().copied().map($widen));
                Ok(())
            }
        }

        impl Deserialize for $type {
            #[inline]
            fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
                reader.take_word().map($narrow)
            }

            fn deserialize_elements(
                count: usize,
                reader: &mut ParcelReader<'_>,
            ) -> Result<Vec<Self>> {
                let words = reader.take_words(count)?;
                Ok(words.iter().copied().map($narrow).collect())
            }
        }
    };
}

widened!(bool, u32::from, |word| word != 0);
widened!(u16, u32::from, |word| word as u16);
widened!(i16, |short| i32::from(short).cast_unsigned(), |word| word
    as i16);

/// Implements the traits for Java's `byte`: sign-extended when alone, packed in an array.
macro_rules! byte {
    ($type:ty) => {
        impl Serialize for $type {
            #[inline]
            fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
                parcel.write(&i32::from(bytemuck::cast::<Self, i8>(*self)))
            }

            fn serialize_elements(elements: &[Self], parcel: &mut Parcel) -> Result<()> {
                parcel.push_padded(bytemuck::cast_slice(elements));
                Ok(())
            }
        }

        impl Deserialize for $type {
            #[inline]
            fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
                Ok(reader.take_word()? as Self)
            }

            fn deserialize_elements(
                count: usize,
                reader: &mut ParcelReader<'_>,
            ) -> Result<Vec<Self>> {
                Ok(bytemuck::cast_slice(reader.take_bytes(count)?).to_vec())
            }
        }
    };
}

byte!(i8);
byte!(u8);

/// Implements the traits for a type that is stored as it is in memory, aligned to a word only.
macro_rules! verbatim {
    ($type:ty, $words:literal) => {
        impl Serialize for $type {
            #[inline]
            fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
                parcel.push_words(&bytemuck::cast::<Self, [u32; $words]>(*self));
                Ok(())
            }

            fn serialize_elements(elements: &[Self], parcel: &mut Parcel) -> Result<()> {
                parcel.push_words(bytemuck::cast_slice(elements));
                Ok(())
            }
        }

        impl Deserialize for $type {
            #[inline]
            fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
                let bytes = reader.take_bytes(size_of::<Self>())?;
                Ok(bytemuck::pod_read_unaligned(bytes))
            }

            fn deserialize_elements(
                count: usize,
                reader: &mut ParcelReader<'_>,
            ) -> Result<Vec<Self>> {
                let words = reader.take_words(count.saturating_mul($words))?;
                let (elements, _) = words.as_chunks::<$words>();
                Ok(elements.iter().copied().map(bytemuck::cast).collect())
            }
        }
    };
}

verbatim!(i32, 1);
verbatim!(u32, 1);
verbatim!(f32, 1);
verbatim!(i64, 2);
verbatim!(u64, 2);
verbatim!(f64, 2);
