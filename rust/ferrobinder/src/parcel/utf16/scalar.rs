//! The conversions where there are no vectors to use.
//!
//! They match on the encodings themselves, since going through `char` branches twice on a length.

use super::Output;

/// ASCII is only widened or narrowed, in blocks of this many characters.
const BLOCK: usize = 16;

/// `None` if a surrogate is unpaired.
pub(super) fn to_utf8(mut units: &[u16], output: &mut Output<'_>) -> Option<()> {
    let continuation = |bits: u32| 0x80 | (bits as u8 & 0x3f);
    while let [first, ref rest @ ..] = *units {
        let code = u32::from(first);
        units = match first {
            ..0x80 => {
                output.push([first as u8], 1);
                narrow_blocks(rest, output)
            }
            0x80..0x800 => {
                output.push([0xc0 | (code >> 6) as u8, continuation(code)], 2);
                rest
            }
            0xd800..0xe000 => {
                let [0xd800..0xdc00, second @ 0xdc00..0xe000, ref rest @ ..] = *units else {
                    return None;
                };
                let code = 0x10000 + ((code & 0x3ff) << 10) + u32::from(second & 0x3ff);
                let [b, c, d] = [code >> 12, code >> 6, code].map(continuation);
                output.push([0xf0 | (code >> 18) as u8, b, c, d], 4);
                rest
            }
            _ => {
                let [b, c] = [code >> 6, code].map(continuation);
                output.push([0xe0 | (code >> 12) as u8, b, c], 3);
                rest
            }
        };
    }
    Some(())
}

pub(super) fn to_utf16(text: &str, output: &mut Output<'_>) {
    let append = |bits: u16, byte: u8| (bits << 6) | u16::from(byte & 0x3f);
    let mut bytes = text.as_bytes();
    loop {
        let unit;
        (unit, bytes) = match *bytes {
            [a @ ..0x80, ref rest @ ..] => {
                output.push(u16::from(a).to_ne_bytes(), 2);
                bytes = widen_blocks(rest, output);
                continue;
            }
            [a @ ..0xe0, b, ref rest @ ..] => (append(u16::from(a & 0x1f), b), rest),
            [a @ ..0xf0, b, c, ref rest @ ..] => (append(append(a.into(), b), c), rest),
            [a, b, c, d, ref rest @ ..] => {
                let all_but_six_bits = append(append(u16::from(a & 7), b), c);
                output.push((0xd800 - 0x40 + (all_but_six_bits >> 4)).to_ne_bytes(), 2);
                (0xdc00 | append(u16::from(c & 0x0f), d), rest)
            }
            _ => return,
        };
        output.push(unit.to_ne_bytes(), 2);
    }
}

/// Takes whole blocks of ASCII, and returns the rest.
#[inline]
fn narrow_blocks<'a>(mut units: &'a [u16], output: &mut Output<'_>) -> &'a [u16] {
    while let Some((block, rest)) = units.split_first_chunk::<BLOCK>()
        && block[0] < 0x80
        && block.iter().fold(0, |all, unit| all | unit) < 0x80
    {
        output.push(block.map(|unit| unit as u8), BLOCK);
        units = rest;
    }
    units
}

/// Takes whole blocks of ASCII, and returns the rest.
#[inline]
fn widen_blocks<'a>(mut bytes: &'a [u8], output: &mut Output<'_>) -> &'a [u8] {
    while let Some((block, rest)) = bytes.split_first_chunk::<BLOCK>()
        && u128::from_ne_bytes(*block) & u128::from_ne_bytes([0x80; BLOCK]) == 0
    {
        output.push::<{ 2 * BLOCK }>(bytemuck::cast(block.map(u16::from)), 2 * BLOCK);
        bytes = rest;
    }
    bytes
}
