//! Strings: a length, the code units, and a terminator.

use std::borrow::Cow;

use super::traits::Null;
use super::{Deserialize, Nullable, Parcel, ParcelReader, Serialize, lossy_utf8, utf16};
use crate::{ParcelError, Result, Status};

/// A Java string as its UTF-16 code units, which need not be valid Unicode.
///
/// It is the same on the wire as a `String`, in which an unpaired surrogate becomes U+FFFD. Use it
/// where every unit must survive, or where text is only passed on.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct String16(pub Vec<u16>);

impl From<&str> for String16 {
    fn from(text: &str) -> Self {
        Self(text.encode_utf16().collect())
    }
}

/// A string that travels as UTF-8: C++'s `String8`, and `writeString8` in the framework.
///
/// The modified UTF-8 that a JVM writes is read as well, and so is ART's variant of it. An unpaired
/// surrogate becomes U+FFFD.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct String8(pub String);

/// The words that hold `units` code units and a terminator.
#[inline]
fn words_for(units: usize) -> usize {
    units / 2 + 1
}

impl Parcel {
    pub(crate) fn push_string8(&mut self, bytes: &[u8]) -> Result<()> {
        self.push_length(bytes.len())?;
        self.push_padded(bytes);
        let padding_terminates = !bytes.len().is_multiple_of(super::WORD);
        let bare = bytes.is_empty() && !self.format().empty_string8_is_terminated;
        if !padding_terminates && !bare {
            self.push(0);
        }
        Ok(())
    }
}

impl<'a> ParcelReader<'a> {
    /// Takes a String16 that must not be null, without copying it.
    #[inline]
    pub(super) fn take_utf16(&mut self) -> Result<&'a [u16]> {
        if let [length, rest @ ..] = self.plain_words()
            && let length = *length as usize
            && let Some(words) = rest.get(..words_for(length))
            && let Some([units @ .., 0]) = bytemuck::cast_slice::<_, u16>(words).get(..=length)
        {
            return self.take_words(1 + words.len()).map(|_| units);
        }
        Err(self.clone().why_no_string())
    }

    /// Takes a `String`, in the memory of `spare` if it fits.
    #[inline]
    pub(crate) fn take_string_in(&mut self, spare: String) -> Result<String> {
        let units = self.take_utf16()?;
        Ok(utf16::decode(units, spare).unwrap_or_else(|| decode_lossy(units)))
    }

    /// Takes a `String` if no unit is lost by that, and otherwise a `String16`.
    pub(crate) fn take_exact_string(&mut self) -> Result<Result<String, String16>> {
        let units = self.take_utf16()?;
        Ok(utf16::decode(units, String::new()).ok_or_else(|| String16(units.to_vec())))
    }

    #[cold]
    fn why_no_string(mut self) -> Status {
        let length = self.take_length("a string");
        let words = length.and_then(|length| self.take_words(words_for(length)));
        words.err().unwrap_or_else(unterminated)
    }
}

impl Serialize for str {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        // No text has more units than bytes.
        parcel.push_length(self.len())?;
        let words = parcel.with_room(utf16::room_to_encode(self));
        let length_word = words.len() - 1;
        words[length_word] = utf16::encode(self, words) as u32;
        Ok(())
    }
}

impl Serialize for &str {
    #[inline]
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        str::serialize(self, parcel)
    }
}

impl Serialize for String {
    #[inline]
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        str::serialize(self, parcel)
    }
}

impl Deserialize for String {
    /// An unpaired surrogate, such as half an emoji, becomes U+FFFD.
    #[inline]
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        reader.take_string_in(String::new())
    }
}

impl Serialize for String16 {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        let length = self.0.len();
        parcel.push_length(length)?;
        let words = parcel.with_room(words_for(length));
        let start = words.len();
        words.resize(start + words_for(length), 0);
        bytemuck::cast_slice_mut(&mut words[start..])[..length].copy_from_slice(&self.0);
        Ok(())
    }
}

impl Deserialize for String16 {
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        Ok(Self(reader.take_utf16()?.to_vec()))
    }
}

impl Serialize for String8 {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.push_string8(self.0.as_bytes())
    }
}

impl Deserialize for String8 {
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        let length = reader.take_length("a String8")?;
        if length == 0 && !reader.format().empty_string8_is_terminated {
            return Ok(Self::default());
        }
        let [bytes @ .., 0] = reader.take_bytes(length + 1)? else {
            return Err(unterminated());
        };
        let text = simd_cesu8::mutf8::decode(bytes).map(Cow::into_owned).ok();
        let invalid = || Status::new(ParcelError::BadValue, "a String8 is not valid UTF-8");
        (text.or_else(|| lossy_utf8::decode(bytes)).map(Self)).ok_or_else(invalid)
    }
}

impl String8 {
    /// How a JVM writes U+0000. Standard UTF-8 never has the first byte.
    pub(crate) const LONG_NUL: [u8; 2] = [0xc0, 0x80];
}

#[cold]
fn decode_lossy(units: &[u16]) -> String {
    String::from_utf16_lossy(units)
}

#[cold]
fn unterminated() -> Status {
    let message = "a string has no terminator where its length says it ends";
    Status::new(ParcelError::BadValue, message)
}

macro_rules! nullable_by_length {
    ($($type:ty),+) => {$(
        impl Nullable for $type {
            const NULL: Null = Null::Length;
        }
    )+};
}

nullable_by_length!(str, &str, String, String16, String8);
