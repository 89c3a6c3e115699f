//! Tables of shuffles that move the wanted bytes of a vector to its start.

use super::{Cpu, Output, Vector};

/// Eight code units. Each bit of the key drops one.
pub(super) static UNITS: Squeeze = Squeeze::new(&[0b11, 0b00]);
/// Eight characters of two bytes. A clear bit drops the first byte of one.
pub(super) static UP_TO_TWO_BYTES: Squeeze = Squeeze::new(&[0b10, 0b11]);
/// Four characters, each in the last three of four bytes. A pair of bits keeps the last byte,
/// and one more for each bit that is set.
pub(super) static UP_TO_THREE_BYTES: Squeeze = Squeeze::new(&[0b1000, 0b1100, 0b1100, 0b1110]);

#[repr(align(16))]
pub(super) struct Squeeze {
    orders: [[u8; 16]; 256],
    /// Where the last wanted byte goes. No key that occurs drops them all.
    last_places: [u8; 256],
}

impl Squeeze {
    /// A key has a field for each lane. `kept` gives, for each value of a field, a bit for each
    /// byte of the lane that stays.
    const fn new(kept: &[u8]) -> Self {
        let field_bits = kept.len().ilog2() as usize;
        let lane_bytes = 2 * field_bits;
        let (mut orders, mut last_places) = ([[0; 16]; 256], [0; 256]);
        let mut key = 0;
        while key < 256 {
            let (mut byte, mut place) = (0, 0);
            while byte < 16 {
                let field = (key >> (byte / lane_bytes * field_bits)) % kept.len();
                if (kept[field] >> (byte % lane_bytes)) & 1 == 1 {
                    orders[key][place] = byte as u8;
                    last_places[key] = place as u8;
                    place += 1;
                }
                byte += 1;
            }
            key += 1;
        }
        Self {
            orders,
            last_places,
        }
    }

    /// Appends the wanted bytes of two vectors, each by its byte of `keys`.
    #[inline(always)]
    pub(super) fn push_two(
        &self,
        cpu: Cpu,
        lanes: [Vector; 2],
        keys: u16,
        output: &mut Output<'_>,
    ) {
        let [first, second] = keys.to_le_bytes();
        output.push_each([
            self.apply(cpu, lanes[0], first),
            self.apply(cpu, lanes[1], second),
        ]);
    }

    /// Returns bytes that start with the wanted ones, and the number of those.
    #[inline(always)]
    fn apply(&self, cpu: Cpu, lanes: Vector, key: u8) -> ([u8; 16], usize) {
        let key = usize::from(key);
        let squeezed = cpu.shuffle(lanes, Vector::load(self.orders[key]));
        // The remainder shows the compiler that the count needs no check.
        (
            squeezed.to_bytes(),
            usize::from(self.last_places[key]) % 16 + 1,
        )
    }
}
