//! The global references that Rust holds for Java's binders. ART ends a process at 51,200.

use std::ptr;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use crate::bridge::Bridge;
use crate::jvm::{Env, Thrown};
use crate::mailbox;

/// The rest are left to the framework and the app.
const CEILING: u32 = 48_000;

/// How many are in use. Every Rust library in the process counts in the same word of Java's.
pub(crate) struct References(&'static AtomicU32);

/// Counts as in use until it is dropped.
pub(crate) struct Reservation {
    in_use: &'static AtomicU32,
    count: u32,
}

impl References {
    pub(crate) fn find(env: Env<'_>, bridge: &Bridge) -> Result<Self, Thrown> {
        let word = bridge.reference_count(env)?.ok_or(Thrown)?;
        let address = mailbox::address_of(env, word.as_ref())?;
        // SAFETY: it is aligned. Java keeps it while the bridge is loaded, and never touches it.
        let word =
            unsafe { AtomicU32::from_ptr(ptr::with_exposed_provenance_mut(address as usize)) };
        Ok(Self(word))
    }

    pub(crate) fn reserve(&self, count: u32) -> Option<Reservation> {
        let add = |in_use| Some(in_use + count).filter(|&sum| sum <= CEILING);
        let in_use = self.0;
        in_use.fetch_update(Relaxed, Relaxed, add).ok()?;
        Some(Reservation { in_use, count })
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.in_use.fetch_sub(self.count, Relaxed);
    }
}

#[cold]
pub(crate) fn refuse(env: Env<'_>) -> Thrown {
    let message = format!(
        "the binders that Rust holds and those of this call need over {CEILING} global references, \
         and ART would end the process at 51200; drop the binders that are no longer needed"
    );
    env.throw_new(c"java/lang/IllegalStateException", &message)
}
