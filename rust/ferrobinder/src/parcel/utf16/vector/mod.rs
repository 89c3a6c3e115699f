//! The conversions, written once over each architecture's vectors of 16 bytes.
//!
//! Both work out what every position of a block would yield, and then squeeze out the lanes that
//! yield nothing, by a shuffle from a table. A short last block is padded with NULs, whose output
//! is taken back.

mod arch;
mod lanes;
mod squeeze;
mod to_utf16;
mod to_utf8;

use super::{Output, scalar};
use arch::{Cpu, Vector};

/// Characters of three bytes, as in Chinese, have a quicker path when nothing is among them. It is
/// given up after this many interruptions, since the processor cannot predict them.
const PATIENCE: u32 = 3;

/// `None` if a surrogate is unpaired.
#[inline]
pub(super) fn to_utf8(units: &[u16], output: &mut Output<'_>) -> Option<()> {
    match Cpu::detect() {
        Some(cpu) => cpu.run(to_utf8::convert, units, output),
        None => scalar::to_utf8(units, output),
    }
}

#[inline]
pub(super) fn to_utf16(text: &str, output: &mut Output<'_>) {
    match Cpu::detect() {
        Some(cpu) => cpu.run(to_utf16::convert, text.as_bytes(), output),
        None => scalar::to_utf16(text, output),
    }
}
