//! `ICensus`.

use std::alloc::System;

use ferrobinder::{Result, Strong};
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};

use crate::aidl::{BnCensus, ICensus};
use crate::jvmti;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

pub(crate) fn new() -> Strong<dyn ICensus> {
    BnCensus::new_binder(Census)
}

struct Census;

impl ICensus for Census {
    fn global_references(&self) -> Result<i32> {
        Ok(jvmti::roots().globals as i32)
    }

    fn local_references_of(&self, thread_id: i64) -> Result<i32> {
        let owners = jvmti::roots().locals;
        Ok(owners.iter().filter(|&&owner| owner == thread_id).count() as i32)
    }

    fn rust_bytes(&self) -> Result<i64> {
        let stats = ALLOCATOR.stats();
        Ok(stats.bytes_allocated as i64 - stats.bytes_deallocated as i64)
    }
}
