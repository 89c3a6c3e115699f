//! Each operation on vectors, in the instructions of x86-64 and of arm64.
#![expect(unsafe_code, reason = "intrinsics")]

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::{uint8x16_t as Register, *};
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::{__m128i as Register, *};
use std::ops::{BitAnd, BitOr, BitXor};

#[cfg(target_arch = "aarch64")]
use bytemuck::cast;

/// For intrinsics that touch no memory. Only the methods of [`Cpu`] may go beyond SSE2.
macro_rules! sse_or_neon {
    ($sse:expr, $neon:expr $(,)?) => {{
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 processor has SSE2, and a `Cpu` proves the rest.
        let result = unsafe { $sse };
        #[cfg(target_arch = "aarch64")]
        // SAFETY: this module is compiled only where the target has NEON.
        let result = unsafe { $neon };
        result
    }};
}

/// Proof that the processor has NEON, or SSE4.1 and so SSSE3. Android's ABIs promise them.
#[derive(Clone, Copy)]
pub(super) struct Cpu(());

impl Cpu {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if !is_x86_feature_detected!("sse4.1") {
            return None;
        }
        Some(Self(()))
    }

    /// Compiles `work` for these instructions, as far as it is inlined. So whatever takes a `Cpu`
    /// is `#[inline(always)]`.
    #[inline]
    pub(super) fn run<A, B, T>(self, work: impl FnOnce(Self, A, B) -> T, a: A, b: B) -> T {
        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "sse4.1"))]
        unsafe fn enabled<A, B, T>(work: impl FnOnce(Cpu, A, B) -> T, a: A, b: B) -> T {
            work(Cpu(()), a, b)
        }
        // SAFETY: `self` proves that the processor has the feature.
        unsafe { enabled(work, a, b) }
    }

    /// The bytes at the indices in `order`, which are under 16.
    #[inline(always)]
    pub(super) fn shuffle(self, Vector(bytes): Vector, Vector(order): Vector) -> Vector {
        Vector(sse_or_neon!(
            _mm_shuffle_epi8(bytes, order),
            vqtbl1q_u8(bytes, order)
        ))
    }

    /// The bytes of `a` from `START` on, and then those of `b`.
    #[inline(always)]
    pub(super) fn join<const START: i32>(self, Vector(a): Vector, Vector(b): Vector) -> Vector {
        Vector(sse_or_neon!(
            _mm_alignr_epi8::<START>(b, a),
            vextq_u8::<START>(a, b)
        ))
    }

    /// Whether any bit is set in both.
    #[inline(always)]
    pub(super) fn intersect(self, a: Vector, b: Vector) -> bool {
        sse_or_neon!(_mm_testz_si128(a.0, b.0) == 0, {
            let both = (a & b).0;
            vgetq_lane_u64::<0>(cast(vpmaxq_u8(both, both))) != 0
        })
    }
}

/// 16 bytes, or 8 units. A mask has all the bits of a byte set, or none.
#[derive(Clone, Copy)]
pub(super) struct Vector(pub(super) Register);

/// Methods that make a vector from two, by one instruction.
macro_rules! binary {
    ($($(#[$doc:meta])* $visibility:vis fn $name:ident = $sse:ident | $neon:ident;)+) => {$(
        $(#[$doc])*
        #[inline]
        $visibility fn $name(self, other: Self) -> Self {
            Self(sse_or_neon!($sse(self.0, other.0), cast($neon(cast(self.0), cast(other.0)))))
        }
    )+};
}

impl Vector {
    binary! {
        pub(super) fn add_bytes = _mm_add_epi8 | vaddq_u8;
        pub(super) fn add_units = _mm_add_epi16 | vaddq_u16;
        pub(super) fn saturating_sub_bytes = _mm_subs_epu8 | vqsubq_u8;
        pub(super) fn max_bytes = _mm_max_epu8 | vmaxq_u8;
        /// A mask, from signed bytes.
        pub(super) fn greater = _mm_cmpgt_epi8 | vcgtq_s8;
        /// A mask, from bytes.
        pub(super) fn equals = _mm_cmpeq_epi8 | vceqq_u8;
        /// The units of both as bytes, which they must fit.
        pub(super) fn narrow = _mm_packus_epi16 | vuzp1q_u8;
        fn zip_first_bytes = _mm_unpacklo_epi8 | vzip1q_u8;
        fn zip_last_bytes = _mm_unpackhi_epi8 | vzip2q_u8;
        fn zip_first_units = _mm_unpacklo_epi16 | vzip1q_u16;
        fn zip_last_units = _mm_unpackhi_epi16 | vzip2q_u16;
        pub(super) fn first_halves = _mm_unpacklo_epi64 | vzip1q_u64;
        pub(super) fn last_halves = _mm_unpackhi_epi64 | vzip2q_u64;
    }

    /// A byte of each in turn.
    #[inline]
    pub(super) fn zip_bytes(self, other: Self) -> [Self; 2] {
        [self.zip_first_bytes(other), self.zip_last_bytes(other)]
    }

    /// A unit of each in turn.
    #[inline]
    pub(super) fn zip_units(self, other: Self) -> [Self; 2] {
        [self.zip_first_units(other), self.zip_last_units(other)]
    }

    /// Shifts units, since x86 cannot shift bytes.
    #[inline]
    pub(super) fn shift_left<const BITS: i32>(self) -> Self {
        Self(sse_or_neon!(
            _mm_slli_epi16::<BITS>(self.0),
            cast(vshlq_n_u16::<BITS>(cast(self.0)))
        ))
    }

    /// Shifts units.
    #[inline]
    pub(super) fn shift_right<const BITS: i32>(self) -> Self {
        Self(sse_or_neon!(
            _mm_srli_epi16::<BITS>(self.0),
            cast(vshrq_n_u16::<BITS>(cast(self.0)))
        ))
    }

    /// The top bit of each byte, with the first byte's lowest.
    #[inline]
    pub(super) fn top_bits(self) -> u16 {
        sse_or_neon!(_mm_movemask_epi8(self.0) as u16, {
            let weights = cast([[1_u8, 2, 4, 8, 16, 32, 64, 128]; 2]);
            let bits = vandq_u8(vcltzq_s8(cast(self.0)), weights);
            let sums = (0..3).fold(bits, |sums, _| vpaddq_u8(sums, sums));
            vgetq_lane_u16::<0>(cast(sums))
        })
    }

    /// Whether any byte has its top bit set.
    #[inline]
    pub(super) fn has_top_bit(self) -> bool {
        sse_or_neon!(_mm_movemask_epi8(self.0) != 0, {
            // A maximum of pairs is quicker than one across the vector.
            let halved = vgetq_lane_u64::<0>(cast(vpmaxq_u8(self.0, self.0)));
            halved & u64::from_ne_bytes([0x80; 8]) != 0
        })
    }
}

macro_rules! operator {
    ($trait:ident, $name:ident = $sse:ident | $neon:ident) => {
        impl $trait for Vector {
            type Output = Self;
            binary! { fn $name = $sse | $neon; }
        }
    };
}

operator!(BitAnd, bitand = _mm_and_si128 | vandq_u8);
operator!(BitOr, bitor = _mm_or_si128 | vorrq_u8);
operator!(BitXor, bitxor = _mm_xor_si128 | veorq_u8);
