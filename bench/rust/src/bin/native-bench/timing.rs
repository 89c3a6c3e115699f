//! Times two things in turns, so that a change in the machine's speed reaches both.

use std::env;
use std::time::{Duration, Instant};

const ROUNDS: usize = 15;
const QUICK_ROUNDS: usize = 5;
const TURN: Duration = Duration::from_millis(60);

/// Of several set-ups of the peer, each round counts the fastest.
pub(crate) fn compare(name: &str, ours: &mut dyn FnMut(), peers: &mut [&mut dyn FnMut()]) {
    if !is_selected(name) {
        return;
    }
    let is_quick = env::var("FERROBINDER_BENCH_QUICK").is_ok_and(|it| it == "true");
    for round in 0..=if is_quick { QUICK_ROUNDS } else { ROUNDS } {
        let ours = nanoseconds(ours);
        let peer = peers
            .iter_mut()
            .map(|peer| nanoseconds(peer))
            .fold(f64::MAX, f64::min);
        // The first round warms up.
        if round > 0 {
            println!("row {name} {ours} {peer}");
        }
    }
}

/// The variable lists how the names of the rows to run begin.
fn is_selected(name: &str) -> bool {
    let prefixes = env::var("FERROBINDER_BENCH_ROWS").unwrap_or_default();
    prefixes.split(' ').any(|prefix| name.starts_with(prefix))
}

/// Batches double in size, so that reading the clock costs next to nothing.
fn nanoseconds(operation: &mut dyn FnMut()) -> f64 {
    let (start, mut count) = (Instant::now(), 0);
    while start.elapsed() < TURN {
        (0..=count).for_each(|_| operation());
        count = 2 * count + 1;
    }
    start.elapsed().as_nanos() as f64 / f64::from(count)
}
