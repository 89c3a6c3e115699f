//! UTF-8 to UTF-16, 16 bytes at a time.
//!
//! A unit is made at the last byte of its character, from that byte and the two before it. Of four
//! bytes, the third makes the high surrogate and the fourth the low one. So a block needs only the
//! one before it, and may end anywhere in a character.

use super::lanes::{each_byte, each_unit};
use super::squeeze::UNITS;
use super::{Cpu, Output, PATIENCE, Vector};

const BLOCK: usize = 16;
/// The bytes that make no unit in a block that ends with five characters of three bytes. In a run
/// of those, every third block does.
const IN_THREE_BYTE_RUN: u16 = 0b0110_1101_1011_0110;
/// A run of fewer bytes gains less than the wrong prediction of its end costs.
const SHORT_RUN: usize = 192;

#[inline(always)]
pub(super) fn convert(cpu: Cpu, mut text: &[u8], output: &mut Output<'_>) {
    let mut previous = each_byte(0);
    let mut patience = PATIENCE;
    while let Some((&block, rest)) = text.split_first_chunk::<BLOCK>() {
        let block = Vector::load(block);
        let unfinished = convert_block(cpu, previous, block, output);
        // A run starts and ends between characters, where `previous` has no effect.
        (previous, text) = (block, rest);
        if !block.has_top_bit() {
            text = ascii_run(rest, output);
        } else if patience > 0 && unfinished == IN_THREE_BYTE_RUN {
            text = three_byte_run(cpu, rest, output);
            patience -= u32::from(rest.len() - text.len() < SHORT_RUN);
        }
    }
    if !text.is_empty() {
        convert_block(cpu, previous, Vector::load_padded(text), output);
        output.retract(2 * (BLOCK - text.len()));
    }
}

/// Returns a bit for each byte that made no unit.
#[inline(always)]
fn convert_block(cpu: Cpu, previous: Vector, block: Vector, output: &mut Output<'_>) -> u16 {
    if !block.has_top_bit() {
        push_ascii(block, output);
        return 0;
    }
    let one_back = cpu.join::<15>(previous, block);
    let two_back = cpu.join::<14>(previous, block);
    let three_back = cpu.join::<13>(previous, block);

    let middle = one_back & each_byte(0).greater(block);
    let lead = two_back.saturating_sub_bytes(each_byte(0xe0));
    let low = (block & each_byte(0x7f)) | (middle.shift_left::<6>() & each_byte(0xc0));
    let middle = middle.shift_right::<2>() & each_byte(0x0f);
    let units = if at_least(two_back.max_bytes(three_back), 0xf0).has_top_bit() {
        let high = middle | (lead.shift_left::<4>() & each_byte(0xf0));
        with_surrogates(low, high, two_back, three_back)
    } else {
        low.zip_bytes(middle | lead.shift_left::<4>())
    };
    let unfinished = (at_least(block, 0xc0) | at_least(one_back, 0xe0)).top_bits();
    UNITS.push_two(cpu, units, unfinished, output);
    unfinished
}

#[inline]
fn with_surrogates(low: Vector, high: Vector, two_back: Vector, three_back: Vector) -> [Vector; 2] {
    let starts_four = |bytes| each_byte(0).greater(at_least(bytes, 0xf0));
    let (is_third, is_fourth) = (starts_four(two_back), starts_four(three_back));
    let units = low.zip_bytes(high | (is_fourth & each_byte(0xdc)));
    let is_third = is_third.zip_bytes(is_third);
    // Three bytes have given all but the last six bits of the code point.
    let high_surrogate = |bits: Vector| bits.shift_right::<4>().add_units(each_unit(0xd800 - 0x40));
    [0, 1].map(|half| is_third[half].select(high_surrogate(units[half]), units[half]))
}

/// Sets the top bit of just the bytes that are at least `least`, which has its own set.
#[inline]
fn at_least(bytes: Vector, least: u8) -> Vector {
    bytes.saturating_sub_bytes(each_byte(least - 0x80))
}

#[inline(always)]
fn push_ascii(block: Vector, output: &mut Output<'_>) {
    let [first, second] = block.zip_bytes(each_byte(0));
    output.push_each([(first.to_bytes(), 16), (second.to_bytes(), 16)]);
}

/// Takes ASCII while there is much of it, and returns the rest.
#[inline(always)]
fn ascii_run<'a>(mut text: &'a [u8], output: &mut Output<'_>) -> &'a [u8] {
    while let Some((&blocks, rest)) = text.split_first_chunk::<{ 2 * BLOCK }>()
        && let [first, second] = Vector::load_two(blocks)
        && !(first | second).has_top_bit()
    {
        let ([a, b], [c, d]) = (
            first.zip_bytes(each_byte(0)),
            second.zip_bytes(each_byte(0)),
        );
        output.push_each([a, b, c, d].map(|units| (units.to_bytes(), 16)));
        text = rest;
    }
    text
}

/// Takes characters of three bytes, as in Chinese, eight at a time. Returns the rest.
#[inline(always)]
fn three_byte_run<'a>(cpu: Cpu, mut text: &'a [u8], output: &mut Output<'_>) -> &'a [u8] {
    // For four characters: the last two bytes of each as a unit, and then the first, twice.
    let order = Vector::load([2, 1, 5, 4, 8, 7, 11, 10, 0, 0, 3, 3, 6, 6, 9, 9]);
    while let Some((bytes, rest)) = text.split_first_chunk::<24>()
        && let (Some(&first), Some(&second)) = (bytes.first_chunk(), bytes.last_chunk())
    {
        let first = cpu.shuffle(Vector::load(first), order);
        let second = cpu.shuffle(Vector::load(second), order.add_bytes(each_byte(4)));
        let [ends, leads] = [first.first_halves(second), first.last_halves(second)];
        if cpu.intersect(leads ^ each_byte(0xe0), each_byte(0xf0)) {
            break;
        }
        let middles = ends.shift_right::<2>() & each_unit(0x0fc0);
        let units = leads.shift_left::<12>() | middles | (ends & each_unit(0x3f));
        output.push(units.to_bytes(), 16);
        text = rest;
    }
    text
}
