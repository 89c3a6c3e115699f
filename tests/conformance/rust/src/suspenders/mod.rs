//! `ISuspenders`. See `CancellationSuite.kt` and `StreamSuite.kt`.

mod holders;
mod streams;

use std::sync::Arc;

use ferrobinder::asynchronous::{AsyncClient, AsyncService, DefaultRuntime};
use ferrobinder::{Result, Strong};

use crate::aidl::{BnHolder, BnStreams, BnSuspenders, IHolder, IStreams, ISuspenders};
use holders::{Holder, Relay};
use streams::Streams;

pub(crate) fn factory() -> Strong<dyn ISuspenders> {
    BnSuspenders::new_binder(Suspenders)
}

struct Suspenders;

impl ISuspenders for Suspenders {
    fn holder(&self, blocks: bool) -> Result<Strong<dyn IHolder>> {
        Ok(match blocks {
            true => BnHolder::new_binder(Holder::default()),
            false => BnHolder::new_binder(AsyncService::new(Holder::default(), DefaultRuntime)),
        })
    }

    fn streams(&self, blocks: bool) -> Result<Strong<dyn IStreams>> {
        Ok(match blocks {
            true => BnStreams::new_binder(Streams::default()),
            false => BnStreams::new_binder(AsyncService::new(Streams::default(), DefaultRuntime)),
        })
    }

    fn relay_to(&self, target: &Strong<dyn IHolder>, in_task: bool) -> Result<Strong<dyn IHolder>> {
        let target = AsyncClient::new(target.clone(), DefaultRuntime);
        let relay = AsyncService::new(Relay { target, in_task }, DefaultRuntime);
        Ok(BnHolder::new_binder(relay))
    }
}

/// Counts its own clones.
#[derive(Clone, Default)]
struct Census(Arc<()>);

impl Census {
    fn count(&self) -> i32 {
        Arc::strong_count(&self.0) as i32 - 1
    }
}
