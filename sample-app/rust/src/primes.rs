//! Long work as an iterator. It stops when its reader does, since it is then dropped.

use std::sync::Arc;

use crate::Progress;

/// A count can stop only between two steps.
const MAX_NUMBERS_IN_A_STEP: i64 = 10_000;

/// Each open count holds a clone, so that the demo can show one stop.
#[derive(Default)]
pub(crate) struct PrimeCounts(Arc<()>);

impl PrimeCounts {
    pub(crate) fn start(&self, limit: i64) -> impl Iterator<Item = Progress> + use<> {
        let steps = (limit / MAX_NUMBERS_IN_A_STEP + 1).max(100);
        let end_of = move |step| limit * step / steps;
        (1..=steps).scan((0, Arc::clone(&self.0)), move |(primes, _open), step| {
            let slice = end_of(step - 1) + 1..=end_of(step);
            *primes += slice.map(|n| i32::from(is_prime(n))).sum::<i32>();
            Some(Progress {
                percent: (step * 100 / steps) as i32,
                primes: *primes,
            })
        })
    }

    pub(crate) fn open(&self) -> i32 {
        Arc::strong_count(&self.0) as i32 - 1
    }
}

fn is_prime(n: i64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| n % divisor != 0)
}
