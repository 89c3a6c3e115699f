//! UTF-16 to UTF-8, 16 units at a time.
//!
//! Each unit yields up to three bytes, and each of those has a vector of its own. A surrogate
//! yields two of its character's four.

use super::super::is_high_surrogate;
use super::lanes::{each_byte, each_unit};
use super::squeeze::{UP_TO_THREE_BYTES, UP_TO_TWO_BYTES};
use super::{Cpu, Output, PATIENCE, Vector};

const BLOCK: usize = 16;
/// The top five bits of every surrogate.
const SURROGATE: u8 = 0b11011;

/// `None` if a surrogate is unpaired.
#[inline(always)]
pub(super) fn convert(cpu: Cpu, mut units: &[u16], output: &mut Output<'_>) -> Option<()> {
    let mut patience = PATIENCE;
    while let Some((block, rest)) = units.split_first_chunk::<BLOCK>() {
        units = match Block::load(block).convert(cpu, output)? {
            Longest::OneByte => ascii_run(cpu, rest, output),
            Longest::ThreeBytes if patience > 0 => {
                patience -= 1;
                three_byte_run(cpu, rest, output)
            }
            Longest::TwoBytes | Longest::ThreeBytes => rest,
            Longest::FourBytes => {
                // A pair that the block cuts is left to the next.
                let left = usize::from(is_high_surrogate(block[BLOCK - 1]));
                output.retract(2 * left);
                &units[BLOCK - left..]
            }
        };
    }
    if !units.is_empty() {
        Block::load_padded(units).convert(cpu, output)?;
        output.retract(BLOCK - units.len());
    }
    Some(())
}

/// Takes blocks of ASCII, two at a time, and returns the rest.
#[inline(always)]
fn ascii_run<'a>(cpu: Cpu, mut units: &'a [u16], output: &mut Output<'_>) -> &'a [u16] {
    while let ([first, second, ..], _) = units.as_chunks()
        && let [first, second] = [Block::load(first), Block::load(second)]
        && !cpu.intersect(first.union() | second.union(), each_unit(!0x7f))
    {
        output.push_each([first, second].map(|block| (block.narrow().to_bytes(), BLOCK)));
        units = &units[2 * BLOCK..];
    }
    units
}

/// Takes blocks that have only characters of three bytes, and returns the rest.
#[inline(always)]
fn three_byte_run<'a>(cpu: Cpu, mut units: &'a [u16], output: &mut Output<'_>) -> &'a [u16] {
    while let Some((block, rest)) = units.split_first_chunk()
        && let fields = Block::load(block).fields()
        && !(fields.top.equals(each_byte(0)) | fields.is_surrogate()).has_top_bit()
    {
        // With constant masks, the compiler looks up the shuffles.
        fields.bytes(each_byte(0xff)).push_to(cpu, output);
        units = rest;
    }
    units
}

/// The longest character in a block.
enum Longest {
    OneByte,
    TwoBytes,
    ThreeBytes,
    FourBytes,
}

#[derive(Clone, Copy)]
struct Block([Vector; 2]);

impl Block {
    #[inline]
    fn load(units: &[u16; BLOCK]) -> Self {
        Self(Vector::load_two(bytemuck::cast(*units)))
    }

    #[inline]
    fn load_padded(units: &[u16]) -> Self {
        let (first, second) = units.split_at(units.len().min(BLOCK / 2));
        let load = |half| Vector::load_padded(bytemuck::cast_slice(half));
        Self([load(first), load(second)])
    }

    /// `None` if a surrogate is unpaired, other than a high one at the very end.
    #[inline(always)]
    fn convert(self, cpu: Cpu, output: &mut Output<'_>) -> Option<Longest> {
        if !cpu.intersect(self.union(), each_unit(!0x7f)) {
            output.push(self.narrow().to_bytes(), BLOCK);
            return Some(Longest::OneByte);
        }
        if !cpu.intersect(self.union(), each_unit(!0x7ff)) {
            self.push_up_to_two_bytes(cpu, output);
            return Some(Longest::TwoBytes);
        }
        let fields = self.fields();
        let mut bytes = fields.bytes(fields.top.greater(each_byte(0)));
        if !fields.is_surrogate().has_top_bit() {
            bytes.push_to(cpu, output);
            return Some(Longest::ThreeBytes);
        }
        bytes.pair_surrogates(cpu, fields)?;
        bytes.push_to(cpu, output);
        Some(Longest::FourBytes)
    }

    #[inline(always)]
    fn push_up_to_two_bytes(self, cpu: Cpu, output: &mut Output<'_>) {
        let middle = self.map(Vector::shift_right::<6>).narrow();
        let has_two = middle.greater(each_byte(1));
        let lanes = (middle | each_byte(0xc0)).zip_bytes(last_bytes(self.low(), has_two));
        UP_TO_TWO_BYTES.push_two(cpu, lanes, has_two.top_bits(), output);
    }

    #[inline]
    fn fields(self) -> Fields {
        Fields {
            top: self.map(Vector::shift_right::<11>).narrow(),
            middle: (self.map(|units| units.shift_right::<6>() & each_unit(0x3f))).narrow(),
            low: self.low(),
        }
    }

    #[inline]
    fn low(self) -> Vector {
        self.map(|units| units & each_unit(0xff)).narrow()
    }

    #[inline]
    fn map(self, change: impl Fn(Vector) -> Vector) -> Self {
        Self([change(self.0[0]), change(self.0[1])])
    }

    #[inline]
    fn narrow(self) -> Vector {
        self.0[0].narrow(self.0[1])
    }

    #[inline]
    fn union(self) -> Vector {
        self.0[0] | self.0[1]
    }
}

/// Some bits of each of 16 units, a byte for each.
#[derive(Clone, Copy)]
struct Fields {
    /// Bits 11 to 15.
    top: Vector,
    /// Bits 6 to 11.
    middle: Vector,
    /// Bits 0 to 7.
    low: Vector,
}

impl Fields {
    #[inline]
    fn is_surrogate(self) -> Vector {
        self.top.equals(each_byte(SURROGATE))
    }

    #[inline]
    fn bytes(self, has_three: Vector) -> Bytes {
        let has_two = has_three | self.middle.greater(each_byte(1));
        Bytes {
            first: self.top.shift_right::<1>() | each_byte(0xe0),
            middle: (self.middle | each_byte(0xc0)) ^ (has_three & each_byte(0x40)),
            last: last_bytes(self.low, has_two),
            has_two,
            has_three,
        }
    }
}

/// The UTF-8 of 16 units. A unit with fewer than three bytes has the later ones.
struct Bytes {
    first: Vector,
    middle: Vector,
    last: Vector,
    has_two: Vector,
    has_three: Vector,
}

impl Bytes {
    #[inline(always)]
    fn pair_surrogates(&mut self, cpu: Cpu, fields: Fields) -> Option<()> {
        let is_low = fields.is_surrogate() & fields.middle.greater(each_byte(0x2f));
        let is_high = fields.is_surrogate() ^ is_low;
        if (cpu.join::<15>(each_byte(0), is_high) ^ is_low).has_top_bit() {
            return None;
        }
        let continuation = |two_bits: Vector, four_bits| {
            (two_bits & each_byte(3)).shift_left::<4>() | four_bits | each_byte(0x80)
        };
        let four_bits = fields.middle & each_byte(0x0f);
        let plane = four_bits.add_bytes(each_byte(1));
        let first = (plane.shift_right::<2>() & each_byte(7)) | each_byte(0xf0);
        let second = continuation(plane, fields.low.shift_right::<2>() & each_byte(0x0f));
        let third = continuation(cpu.join::<15>(each_byte(0), fields.low), four_bits);
        self.middle = is_high.select(first, is_low.select(third, self.middle));
        self.last = is_high.select(second, self.last);
        self.has_three = self.has_three ^ fields.is_surrogate();
        Some(())
    }

    #[inline(always)]
    fn push_to(&self, cpu: Cpu, output: &mut Output<'_>) {
        let starts = self.first.zip_bytes(self.first);
        let ends = self.middle.zip_bytes(self.last);
        let lengths = self.has_two.zip_bytes(self.has_three);
        for half in 0..2 {
            let lanes = starts[half].zip_units(ends[half]);
            UP_TO_THREE_BYTES.push_two(cpu, lanes, lengths[half].top_bits(), output);
        }
    }
}

/// ASCII stays, and the others get the top bits 10: that is 11 plus 11, without the carry.
#[inline]
fn last_bytes(low: Vector, has_two: Vector) -> Vector {
    let top_bits = has_two & each_byte(0xc0);
    (low | top_bits).add_bytes(top_bits)
}
