//! Between Rust's UTF-8 and Java's UTF-16.

mod ascii;
mod output;
mod scalar;
#[cfg(test)]
mod tests;
#[cfg(any(
    target_arch = "x86_64",
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    )
))]
mod vector;

use std::iter::zip;
use std::mem::MaybeUninit;

use output::{Output, SLACK};
// On other targets the plain code stands in.
#[cfg(not(any(
    target_arch = "x86_64",
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    )
)))]
use scalar as vector;

/// Text is decoded on the stack in pieces of this many units. A copy from there costs less than
/// a pass to learn its length.
const PIECE_UNITS: usize = 1024;

type Scratch = [MaybeUninit<u8>; 3 * PIECE_UNITS + SLACK];

/// With this many spare words, [`encode`] does not move the vector.
#[inline]
pub(super) fn room_to_encode(text: &str) -> usize {
    (2 * text.len() + SLACK).div_ceil(super::WORD)
}

/// Appends the units of `text` and their terminator, and returns the number of units.
#[inline]
pub(super) fn encode(text: &str, words: &mut Vec<u32>) -> usize {
    if text.is_ascii() {
        ascii::widen(text.as_bytes(), words);
        return text.len();
    }
    let convert = |output: &mut Output<'_>| vector::to_utf16(text, output);
    output::append_terminated(words, 2 * text.len(), convert) / 2
}

/// Reuses the memory of `spare`, or allocates no more than the text needs. `None` if a surrogate
/// is unpaired.
#[inline]
pub(super) fn decode(units: &[u16], spare: String) -> Option<String> {
    if !ascii::is_ascii(units) {
        return decode_any(units, spare);
    }
    let mut text = emptied(spare, units.len());
    ascii::narrow(units, &mut text);
    Some(text)
}

/// Inlined, so that a constant `text` becomes a few comparisons of vectors.
#[inline(always)]
pub(super) fn spells(units: &[u16], text: &str) -> bool {
    let differs = |(unit, byte): (&u16, u8)| (unit ^ u16::from(byte)) | u16::from(byte & 0x80);
    let differences = zip(units, text.bytes()).map(differs);
    (units.len() == text.len() && differences.fold(0, |all, one| all | one) == 0)
        || spells_any(units, text)
}

/// Not inlined, to keep the scratch out of recursive frames.
#[inline(never)]
fn decode_any(units: &[u16], spare: String) -> Option<String> {
    let mut scratch = [MaybeUninit::uninit(); size_of::<Scratch>()];
    let (mut piece, mut rest) = split_between_characters(units, PIECE_UNITS);
    let start = decode_piece(piece, &mut scratch)?;
    let mut text = emptied(spare, start.len() + utf8_length(rest));
    text.push_str(start);
    while !rest.is_empty() {
        (piece, rest) = split_between_characters(rest, PIECE_UNITS);
        text.push_str(decode_piece(piece, &mut scratch)?);
    }
    Some(text)
}

#[inline]
fn emptied(mut spare: String, capacity: usize) -> String {
    if spare.capacity() < capacity {
        return String::with_capacity(capacity);
    }
    spare.clear();
    spare
}

/// Not inlined, since NEON's loop takes 3 KiB.
#[inline(never)]
#[expect(unsafe_code, reason = "validation would take as long as decoding")]
fn decode_piece<'a>(units: &[u16], scratch: &'a mut Scratch) -> Option<&'a str> {
    let mut output = Output::new(scratch);
    vector::to_utf8(units, &mut output)?;
    let bytes = output.into_bytes();
    debug_assert!(str::from_utf8(bytes).is_ok());
    // SAFETY: `to_utf8` succeeds only on valid UTF-16, and then has written its UTF-8.
    Some(unsafe { str::from_utf8_unchecked(bytes) })
}

/// Takes at most `most` units, and leaves a surrogate pair whole.
#[inline]
fn split_between_characters(units: &[u16], most: usize) -> (&[u16], &[u16]) {
    if units.len() <= most {
        return (units, &[]);
    }
    units.split_at(most - usize::from(is_high_surrogate(units[most - 1])))
}

#[inline]
fn is_high_surrogate(unit: u16) -> bool {
    unit & 0xfc00 == 0xd800
}

fn utf8_length(units: &[u16]) -> usize {
    let is_surrogate = |unit| unit & 0xf800 == 0xd800;
    let extra =
        |&unit: &u16| u16::from(unit >= 0x80) + u16::from(unit >= 0x800 && !is_surrogate(unit));
    // Sums that fit 16 bits take the fewest vectors.
    let sums = units
        .chunks(1 << 14)
        .map(|chunk| chunk.iter().map(extra).sum::<u16>());
    units.len() + sums.map(usize::from).sum::<usize>()
}

#[cold]
fn spells_any(units: &[u16], text: &str) -> bool {
    text.encode_utf16().eq(units.iter().copied())
}
