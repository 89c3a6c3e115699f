//! Each thread's spare buffers, so that a call in steady state allocates nothing.

use std::cell::Cell;

/// A request and a reply, and the same again for a nested call.
const MAX_BUFFERS: usize = 4;
/// 64 KiB, so that a big call pins no memory on its thread.
const MAX_WORDS: usize = 16 * 1024;

/// The first `count` are there to take.
struct Spare {
    count: Cell<usize>,
    buffers: [Cell<Vec<u32>>; MAX_BUFFERS],
}

thread_local! {
    static SPARE: Spare = const {
        Spare {
            count: Cell::new(0),
            buffers: [const { Cell::new(Vec::new()) }; MAX_BUFFERS],
        }
    };
}

/// An empty buffer. Works in a thread-local destructor too, when the pool may be gone.
#[inline]
pub(super) fn take() -> Vec<u32> {
    let take = |Spare { count, buffers }: &Spare| {
        count.set(count.get().saturating_sub(1));
        buffers[count.get() % MAX_BUFFERS].take()
    };
    SPARE.try_with(take).unwrap_or_default()
}

#[inline]
pub(super) fn give_back(mut buffer: Vec<u32>) {
    if !(1..=MAX_WORDS).contains(&buffer.capacity()) {
        return;
    }
    buffer.clear();
    let _ = SPARE.try_with(|Spare { count, buffers }| {
        if let Some(slot) = buffers.get(count.get()) {
            slot.set(buffer);
            count.set(count.get() + 1);
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn buffer_is_kept_up_to_64_kib() {
        give_back(vec![0; (64 << 10) / 4]);
        assert_eq!(size_of::<u32>() * take().capacity(), 64 << 10);
        give_back(vec![0; (64 << 10) / 4 + 1]);
        assert_eq!(take().capacity(), 0);
    }
}
