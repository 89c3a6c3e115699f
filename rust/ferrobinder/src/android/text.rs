//! The framework's `writeString8`, which older releases write as any other string.

use crate::{Parcel, ParcelReader, Result, String8};

pub(super) fn write(parcel: &mut Parcel, text: &str) -> Result<()> {
    if !parcel.format().framework.text_is_string8 {
        return parcel.write(text);
    }
    if !parcel.format().framework.text_joins_surrogates {
        return parcel.push_string8(&simd_cesu8::mutf8::encode(text));
    }
    if !text.contains('\0') {
        return parcel.push_string8(text.as_bytes());
    }
    let pieces: Vec<_> = text.split('\0').map(str::as_bytes).collect();
    parcel.push_string8(&pieces.join(&String8::LONG_NUL[..]))
}

pub(super) fn read(reader: &mut ParcelReader<'_>) -> Result<Option<String>> {
    if !reader.format().framework.text_is_string8 {
        return reader.read();
    }
    Ok(reader.read::<Option<String8>>()?.map(|text| text.0))
}
