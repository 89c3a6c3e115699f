//! Refusing a call before the thread's stack runs out, which would end the process.
//!
//! The peer decides how deep calls nest, and ART leaves native code as little as 8 KiB.

use std::cell::Cell;

use crate::platform::thread_stack;

/// What the deepest value needs. A small stack keeps back a quarter, but no less than the other.
const RESERVE_BYTES: usize = 256 << 10;
const MIN_RESERVE_BYTES: usize = 32 << 10;

/// Why a call was refused.
pub const OUT_OF_STACK: &str =
    "the thread has too little stack left to serve a call; do calls nest without end?";

thread_local! {
    static RESERVE: Cell<Option<Reserve>> = const { Cell::new(None) };
}

/// The lowest part of a stack.
#[derive(Clone, Copy, Default)]
struct Reserve {
    start: usize,
    bytes: usize,
}

/// Whether this thread has the stack to serve a call.
#[inline]
pub fn has_stack_for_call() -> bool {
    let (left, reserve) = left_and_reserve();
    left >= reserve
}

/// Whether it can read a level deeper. A small stack's reserve does not hold the deepest value.
pub(crate) fn has_stack_for_level() -> bool {
    let (left, reserve) = left_and_reserve();
    left >= reserve.min(MIN_RESERVE_BYTES)
}

#[inline]
fn left_and_reserve() -> (usize, usize) {
    let Reserve { start, bytes } = RESERVE.get().unwrap_or_else(measure);
    let marker = 0_u8;
    // A coroutine's stack may lie anywhere else, and seems large.
    ((&raw const marker).addr().wrapping_sub(start), bytes)
}

#[cold]
fn measure() -> Reserve {
    let reserve = thread_stack::bounds().map_or_else(Reserve::default, |stack| Reserve {
        start: stack.start,
        bytes: (stack.len() / 4).clamp(MIN_RESERVE_BYTES, RESERVE_BYTES),
    });
    RESERVE.set(Some(reserve));
    reserve
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::hint::black_box;
    use std::thread;

    use super::*;

    fn kibibytes_used_until_refused() -> usize {
        fn descend(top: usize) -> usize {
            let frame = black_box([0_u8; 1024]);
            let used = match has_stack_for_call() {
                true => descend(top),
                false => top - frame.as_ptr().addr(),
            };
            black_box(&frame);
            used
        }
        let top = 0_u8;
        descend((&raw const top).addr()) >> 10
    }

    #[test]
    fn call_is_refused_with_the_reserve_left() {
        for (size, reserve) in [(64, 32), (512, 128), (4096, 256)] {
            let thread = thread::Builder::new().stack_size(size << 10);
            let used = thread.spawn(kibibytes_used_until_refused).unwrap();
            let used = used.join().unwrap();
            // The C library may hand out a larger stack that it has cached.
            assert!(used + 24 >= size - reserve, "{used} of {size} KiB");
        }
    }
}
