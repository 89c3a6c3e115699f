//! Memory that a conversion fills, with no need to zero it first.
#![expect(unsafe_code, reason = "tracks which bytes are initialised")]

use std::mem::{self, MaybeUninit};
use std::slice;

use crate::parcel::WORD;

/// The room that a conversion needs beyond its longest result, since it stores whole vectors.
pub(super) const SLACK: usize = 64;

pub(super) struct Output<'a> {
    room: &'a mut [MaybeUninit<u8>],
    /// This many bytes at the start of `room` are initialised.
    length: usize,
}

impl<'a> Output<'a> {
    #[inline]
    pub(super) fn new(room: &'a mut [MaybeUninit<u8>]) -> Self {
        Self { room, length: 0 }
    }

    /// Appends the first `count` of `bytes`. There must be room for them all.
    #[inline]
    pub(super) fn push<const N: usize>(&mut self, bytes: [u8; N], count: usize) {
        self.push_each([(bytes, count)]);
    }

    /// As [`push`](Self::push) for each part, with one check of the room.
    #[inline(always)]
    pub(super) fn push_each<const N: usize, const PARTS: usize>(
        &mut self,
        parts: [([u8; N], usize); PARTS],
    ) {
        let window = &mut self.room[self.length..][..N * PARTS];
        let mut filled = 0;
        for (bytes, count) in parts {
            window[filled..][..N].copy_from_slice(&bytes.map(MaybeUninit::new));
            filled += count.min(N);
        }
        self.length += filled;
    }

    /// Takes back the last `count` bytes.
    #[inline]
    #[allow(dead_code, reason = "only targets with vectors use it")]
    pub(super) fn retract(&mut self, count: usize) {
        self.length = self.length.saturating_sub(count);
    }

    #[inline]
    pub(super) fn into_bytes(self) -> &'a [u8] {
        // SAFETY: the first `length` bytes of `room` are initialised.
        unsafe { slice::from_raw_parts(self.room.as_ptr().cast(), self.length) }
    }
}

/// Appends the bytes that `fill` writes, at most `most`, and then zeros to the end of a word: a
/// whole word of them if need be. Returns the number that `fill` wrote.
#[inline]
pub(super) fn append_terminated(
    words: &mut Vec<u32>,
    most: usize,
    fill: impl FnOnce(&mut Output<'_>),
) -> usize {
    words.reserve((most + SLACK).div_ceil(WORD));
    let spare = words.spare_capacity_mut();
    let (start, size) = (spare.as_mut_ptr().cast(), mem::size_of_val(spare));
    // SAFETY: this is the memory of `spare`, and bytes need no alignment.
    let mut output = Output::new(unsafe { slice::from_raw_parts_mut(start, size) });
    fill(&mut output);
    let written = output.length;
    output.push([0; WORD], WORD);
    let added = output.length / WORD;
    // SAFETY: `output` has initialised that many words of the spare capacity.
    unsafe { words.set_len(words.len() + added) };
    written
}
