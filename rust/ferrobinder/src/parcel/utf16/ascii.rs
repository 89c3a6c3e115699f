//! Text that is all ASCII, in loops that the compiler vectorises for any target.

/// The words of ASCII `text` and its terminator.
#[inline]
pub(super) fn widen(text: &[u8], words: &mut Vec<u32>) {
    let word = |pair: [u8; 2]| bytemuck::cast::<_, u32>(pair.map(u16::from));
    let (pairs, rest) = text.as_chunks();
    words.reserve(pairs.len() + 1);
    words.extend(pairs.iter().copied().map(word));
    words.push(word([rest.first().copied().unwrap_or(0), 0]));
}

#[inline]
pub(super) fn is_ascii(units: &[u16]) -> bool {
    let check = |units: &[u16]| units.iter().fold(0, |all, unit| all | unit) < 0x80;
    let (blocks, rest) = units.as_chunks::<64>();
    blocks.iter().all(|block| check(block)) && check(rest)
}

/// Appends `units`, which should be ASCII.
#[inline]
#[expect(unsafe_code, reason = "validation would take as long as narrowing")]
pub(super) fn narrow(units: &[u16], text: &mut String) {
    // SAFETY: only ASCII is appended.
    let bytes = unsafe { text.as_mut_vec() };
    bytes.extend(units.iter().map(|unit| (unit & 0x7f) as u8));
}
