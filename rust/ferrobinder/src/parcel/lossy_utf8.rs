//! The UTF-8 that JVMs write, where it is not what Rust accepts.

use super::String8;

/// Reads any mix of standard and modified UTF-8, with U+FFFD for half a surrogate pair.
///
/// ART's is such a mix: it has four bytes for a pair, and two for U+0000.
#[cold]
pub(super) fn decode(mut bytes: &[u8]) -> Option<String> {
    let mut text = String::with_capacity(bytes.len());
    while let Some(chunk) = bytes.utf8_chunks().next() {
        text += chunk.valid();
        bytes = &bytes[chunk.valid().len()..];
        if let Some(rest) = bytes.strip_prefix(&String8::LONG_NUL) {
            text.push('\0');
            bytes = rest;
        } else if !bytes.is_empty() {
            let before = bytes.len();
            let surrogates = std::iter::from_fn(|| take_surrogate(&mut bytes));
            text.extend(
                char::decode_utf16(surrogates)
                    .map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER)),
            );
            if bytes.len() == before {
                return None;
            }
        }
    }
    Some(text)
}

fn take_surrogate(bytes: &mut &[u8]) -> Option<u16> {
    let [0xed, high @ 0xa0..0xc0, low @ 0x80..0xc0, ref rest @ ..] = **bytes else {
        return None;
    };
    *bytes = rest;
    Some(0xd000 | u16::from(high & 0x3f) << 6 | u16::from(low & 0x3f))
}
