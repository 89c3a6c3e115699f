//! The operations on vectors that are the same on every architecture.

use bytemuck::cast;

use super::Vector;

impl Vector {
    #[inline]
    pub(super) fn load(bytes: [u8; 16]) -> Self {
        Self(cast(bytes))
    }

    #[inline]
    pub(super) fn load_two(bytes: [u8; 32]) -> [Self; 2] {
        cast::<_, [_; 2]>(bytes).map(Self)
    }

    /// Up to 16 bytes, and then zeros. Loads that overlap spare a call of `memcpy`.
    #[inline]
    pub(super) fn load_padded(bytes: &[u8]) -> Self {
        let length = bytes.len();
        let halves = if let Some(&whole) = bytes.first_chunk() {
            return Self::load(whole);
        } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            let beyond_first = (u64::from_le_bytes(last) >> 8) >> (8 * (15 - length));
            [u64::from_le_bytes(first), beyond_first]
        } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            let [first, last] = [first, last].map(|word| u64::from(u32::from_le_bytes(word)));
            [first | (last << (8 * (length - 4))), 0]
        } else if length > 0 {
            let placed = |index: usize| u64::from(bytes[index]) << (8 * index);
            [placed(0) | placed(length / 2) | placed(length - 1), 0]
        } else {
            [0, 0]
        };
        Self(cast(halves))
    }

    #[inline]
    pub(super) fn to_bytes(self) -> [u8; 16] {
        cast(self.0)
    }

    /// Takes `chosen` where this mask is set.
    #[inline]
    pub(super) fn select(self, chosen: Self, other: Self) -> Self {
        other ^ (self & (chosen ^ other))
    }
}

/// `byte` in all 16 lanes.
#[inline]
pub(super) fn each_byte(byte: u8) -> Vector {
    Vector::load([byte; 16])
}

/// `unit` in all 8 lanes.
#[inline]
pub(super) fn each_unit(unit: u16) -> Vector {
    Vector(cast([unit; 8]))
}
