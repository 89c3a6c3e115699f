//! URIs, which Android keeps as text and never validates.

use std::fmt::{self, Write};

use super::{NamedParcelable, text};
use crate::parcel::unexpected_null;
use crate::{Parcel, ParcelError, ParcelReader, Parcelable, Result, Status};

/// Which of Java's subclasses wrote the URI.
const NULL: i32 = 0;
const STRING: i32 = 1;
const OPAQUE: i32 = 2;
const HIERARCHICAL: i32 = 3;

/// Which forms of a part follow.
const ENCODED_AND_DECODED: i32 = 0;
const ENCODED: i32 = 1;
const DECODED: i32 = 2;

/// Android's `Uri`, as the text that its `toString` gives.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Uri(String);

impl Uri {
    /// Java's `Uri.parse`: `text` is already percent-encoded, and is not checked.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// The percent-encoded text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Parcelable for Uri {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.write(&STRING)?;
        text::write(parcel, &self.0)
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        let kind = match reader.read()? {
            NULL => return Err(unexpected_null("a Uri")),
            kind @ (STRING | OPAQUE | HIERARCHICAL) => kind,
            other => return Err(unknown("kind of Uri", other)),
        };
        let first = text::read(reader)?;
        let format = reader.format().framework;
        // Java lets a scheme hold any character, but only a whole URI is likely to hold these.
        let looks_whole = (first.as_ref()).is_some_and(|text| text.contains([':', '/', '?', '#']));
        let has_parts = format.uri_has_parts && !(format.uri_parts_are_a_guess && looks_whole);
        if kind != STRING && has_parts {
            return join_parts(kind, first, reader).map(Self);
        }
        first.map(Self).ok_or_else(|| unexpected_null("a Uri"))
    }
}

impl NamedParcelable for Uri {
    const CLASS: &'static str = "android.net.Uri$StringUri";

    fn reads_class(class: &str) -> bool {
        matches!(
            class.strip_prefix("android.net.Uri"),
            Some("" | "$StringUri" | "$OpaqueUri" | "$HierarchicalUri")
        )
    }
}

impl fmt::Display for Uri {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

fn join_parts(kind: i32, scheme: Option<String>, reader: &mut ParcelReader<'_>) -> Result<String> {
    let mut uri = scheme.map(|scheme| scheme + ":").unwrap_or_default();
    let mut append =
        |prefix, part: Option<String>| uri.extend(part.map(|part| format!("{prefix}{part}")));
    let not_empty = |part: &String| !part.is_empty();
    if kind == OPAQUE {
        append("", read_part(reader, b"")?);
    } else {
        append("//", read_part(reader, b"")?);
        append("", read_part(reader, b"/")?);
        append("?", read_part(reader, b"")?.filter(not_empty));
    }
    append("#", read_part(reader, b"")?.filter(not_empty));
    Ok(uri)
}

/// Returns the part percent-encoded, but for the characters in `allowed`.
fn read_part(reader: &mut ParcelReader<'_>, allowed: &[u8]) -> Result<Option<String>> {
    match reader.read()? {
        ENCODED_AND_DECODED => {
            let encoded = text::read(reader)?;
            text::read(reader).map(|_decoded| encoded)
        }
        ENCODED => text::read(reader),
        DECODED => Ok(text::read(reader)?.map(|part| percent_encode(&part, allowed))),
        other => Err(unknown("form of a Uri's part", other)),
    }
}

fn percent_encode(part: &str, allowed: &[u8]) -> String {
    let mut encoded = String::new();
    for byte in part.bytes() {
        if byte.is_ascii_alphanumeric() || b"_-!.~'()*".contains(&byte) || allowed.contains(&byte) {
            encoded.push(byte.into());
        } else {
            let _infallible = write!(encoded, "%{byte:02X}");
        }
    }
    encoded
}

#[cold]
fn unknown(what: &str, number: i32) -> Status {
    Status::new(ParcelError::BadValue, format!("{number} is no {what}"))
}
