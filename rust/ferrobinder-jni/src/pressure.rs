//! Running Java's collector before what it cannot see runs out.
//!
//! A `RustBinder` is a few bytes to the collector, but its Rust binder may hold global references
//! and descriptors. An app that allocates little would use those up before the next collection.
//! The functions here wait for destructors, so their callers hold none of this crate's locks.

use std::fs;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use crate::jvm::{Env, Thrown};
use crate::references::{self, Reservation};
use crate::runtime::Runtime;

/// Counting descriptors takes system calls, so it waits for this many new objects.
const OBJECTS_BETWEEN_COUNTS: usize = 64;
/// So many in a parcel fit above the ceiling, so that a call to give a binder back always passes.
const UNCOUNTED_OBJECTS: usize = 512;

static LIVE_BINDERS: AtomicUsize = AtomicUsize::new(0);
static NEW_OBJECTS: AtomicUsize = AtomicUsize::new(0);

/// Each may hold global references.
static BINDERS: Gauge = Gauge::new(4096, || LIVE_BINDERS.load(Relaxed));
/// Before Android 9, a process may have 1,024.
static DESCRIPTORS: Gauge = Gauge::new(512, || {
    fs::read_dir("/proc/self/fd").map_or(0, Iterator::count)
});

/// Counts a binder that has crossed the border, in either direction, until it is dropped.
pub(crate) struct Counted(());

impl Counted {
    pub(crate) fn new() -> Self {
        LIVE_BINDERS.fetch_add(1, Relaxed);
        Self(())
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        LIVE_BINDERS.fetch_sub(1, Relaxed);
    }
}

/// After a binder has been counted.
pub(crate) fn mind_binders(runtime: &Runtime) {
    BINDERS.check(|| collect(runtime));
}

/// After a descriptor has come. It has the lowest free number, so if that is low there is room.
pub(crate) fn mind_new_descriptor(runtime: &Runtime, number: i32) {
    if number as usize + OBJECTS_BETWEEN_COUNTS >= DESCRIPTORS.floor {
        mind_descriptors(runtime);
    }
}

/// After a Rust binder that may have opened descriptors has gone to Java.
pub(crate) fn mind_descriptors(runtime: &Runtime) {
    if NEW_OBJECTS.fetch_add(1, Relaxed) + 1 >= OBJECTS_BETWEEN_COUNTS {
        NEW_OBJECTS.store(0, Relaxed);
        DESCRIPTORS.check(|| collect(runtime));
    }
}

/// Makes room for `count` more global references, by a collection if it must.
pub(crate) fn reserve_references(
    runtime: &Runtime,
    env: Env<'_>,
    count: u32,
) -> Result<Reservation, Thrown> {
    let reserve = || runtime.references.reserve(count);
    let after_collecting = || {
        collect(runtime);
        reserve()
    };
    // Twice: the first may have begun before the garbage was made, or outrun a finalizer.
    reserve()
        .or_else(after_collecting)
        .or_else(after_collecting)
        .ok_or_else(|| references::refuse(env))
}

/// The framework takes a global reference for each binder that is in a Java parcel.
pub(crate) fn reserve_for_parcel(
    runtime: &Runtime,
    env: Env<'_>,
    objects: usize,
) -> Result<Option<Reservation>, Thrown> {
    match objects.saturating_sub(UNCOUNTED_OBJECTS) {
        0 => Ok(None),
        excess => reserve_references(runtime, env, excess as u32).map(Some),
    }
}

#[cold]
fn collect(runtime: &Runtime) {
    if let Err(status) = runtime.call(|env| runtime.bridge.collect(env)) {
        log::warn!("unused binders were not collected: {status}");
    }
}

/// Something of which a process has only so much.
struct Gauge {
    read: fn() -> usize,
    floor: usize,
    /// The next reading to collect at. It stays above what is in use, which no collection frees.
    limit: AtomicUsize,
}

impl Gauge {
    const fn new(floor: usize, read: fn() -> usize) -> Self {
        let limit = AtomicUsize::new(floor);
        Self { read, floor, limit }
    }

    fn check(&self, collect: impl FnOnce()) {
        let above = |level: usize| self.floor.max(level + level / 4);
        let (level, limit) = ((self.read)(), self.limit.load(Relaxed));
        if level >= limit {
            collect();
            self.limit.store(above((self.read)()), Relaxed);
        } else if above(level) < limit {
            self.limit.store(above(level), Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    thread_local! {
        static LEVEL: Cell<usize> = const { Cell::new(0) };
    }

    /// Adds one at a time, and returns the levels at which `gauge` collects.
    fn collections(gauge: &Gauge, count: usize, is_garbage: bool) -> Vec<usize> {
        let mut levels = Vec::new();
        let start = LEVEL.get();
        for _ in 0..count {
            LEVEL.set(LEVEL.get() + 1);
            gauge.check(|| {
                levels.push(LEVEL.get());
                if is_garbage {
                    LEVEL.set(start);
                }
            });
        }
        levels
    }

    #[test]
    fn garbage_is_collected_at_the_floor() {
        let gauge = Gauge::new(100, || LEVEL.get());
        assert_eq!(collections(&gauge, 350, true), [100, 100, 100]);
    }

    #[test]
    fn what_is_in_use_raises_the_limit_until_it_is_gone() {
        let gauge = Gauge::new(100, || LEVEL.get());
        assert_eq!(collections(&gauge, 200, false), [100, 125, 156, 195]);
        LEVEL.set(0);
        assert_eq!(collections(&gauge, 100, true), [100]);
    }
}
