//! Counts what a call costs on any machine: allocations, JNI look-ups and ioctls.

mod ioctls;
mod look_ups;

use std::alloc::System;
use std::hint::black_box;

use ferrobinder::{Result, Strong};
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};

use dev::ferrobinder::conformance::{BnAdder, BnCounted, IAdder};
pub use dev::ferrobinder::conformance::{Counts, ICounted};

ferrobinder::include_aidl!();

ferrobinder_jni::export! { "counted" => service() }

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// A new service. All of a process's share their counts.
pub fn service() -> Strong<dyn ICounted> {
    BnCounted::new_binder(Counted)
}

struct Counted;

impl IAdder for Counted {
    fn add(&self, a: i32, b: i32) -> Result<i32> {
        Ok(a + b)
    }
}

impl ICounted for Counted {
    fn adder(&self) -> Result<Strong<dyn IAdder>> {
        Ok(BnAdder::new_binder(Self))
    }

    fn add_repeatedly(&self, target: &Strong<dyn IAdder>, count: i32) -> Result<()> {
        for number in 0..count {
            assert_eq!(target.add(number, 1)?, number + 1);
        }
        Ok(())
    }

    fn watch_look_ups(&self) -> Result<()> {
        look_ups::watch_this_thread();
        Ok(())
    }

    fn waste(&self) -> Result<()> {
        black_box(Box::new(0));
        look_ups::make_one();
        Ok(())
    }

    fn so_far(&self) -> Result<Counts> {
        let heap = ALLOCATOR.stats();
        Ok(Counts {
            allocations: (heap.allocations + heap.reallocations) as i32,
            look_ups: look_ups::count(),
            ioctls: ioctls::count(),
        })
    }
}
