//! Moving a call to a thread that may block, with all that belongs to the call.

use std::sync::Arc;

use futures_channel::oneshot;

use super::Executor;
use super::lane::Lane;
use super::service::{is_on_binder_thread, polled_ticket, yield_if_cancelled};
use crate::binder::identity::Identity;
use crate::binder::oversized;
use crate::cancellation::Watch;
use crate::cancellation::calling::{Agreement, Flight};
use crate::parcel::outlines::Outlines;
use crate::{Binder, Parcel, Result, Status, TransportError};

const MAX_CALLS_AT_ONCE: usize = 1024;

/// What all async clients of one binder share.
struct Shared {
    calls: Arc<Lane>,
    oneway_calls: Arc<Lane>,
    agreement: Agreement,
}

fn shared(binder: &Binder) -> &Shared {
    binder.attachment(|| Shared {
        calls: Lane::new(MAX_CALLS_AT_ONCE),
        oneway_calls: Lane::new(1),
        agreement: Agreement::default(),
    })
}

/// A binder, and the executor that lends threads for its calls.
#[derive(Clone)]
pub(crate) struct Line {
    binder: Binder,
    executor: Arc<dyn Executor>,
}

impl Line {
    pub(crate) fn new(binder: Binder, executor: impl Executor) -> Self {
        let executor = Arc::new(executor);
        Self { binder, executor }
    }

    /// Returns what follows the reply's header. Dropping the future cancels the call.
    pub(crate) async fn call(
        &self,
        code: u32,
        mut data: Parcel,
        replies: Outlines,
    ) -> Result<Parcel> {
        let guard = CancelOnDrop(Arc::default());
        let flight = Arc::clone(&guard.0);
        // The service's future cannot be dropped while its thread is in the call.
        let watch = polled_ticket().map(|ticket| Watch::new(ticket, Arc::clone(&flight).into()));
        if watch.as_ref().is_some_and(Watch::is_cancelled) {
            flight.cancel();
        }
        let call = move |binder: &Binder| {
            let mut result = binder.new_parcel();
            result.mark_like(&data);
            flight.run(binder, &shared(binder).agreement, &mut data, &mut |data| {
                // The header is read here, since it may concern the thread that made the call.
                binder.send(code, data, replies, &mut |reply| {
                    reply.read_exception().map_err(oversized::recognize)?;
                    result.append_rest(reply);
                    Ok(())
                })
            })?;
            Ok(result)
        };
        self.run(call).await
    }

    pub(crate) async fn call_oneway(&self, code: u32, mut data: Parcel) -> Result<()> {
        // A local service's own oneway calls would wait for the call that it is serving.
        if Lane::is_held_by_this_thread() {
            return self.binder.send_oneway(code, &mut data);
        }
        let send = move |binder: &Binder| binder.send_oneway(code, &mut data);
        self.run_in(&shared(&self.binder).oneway_calls, send).await
    }

    /// Runs `job` as a call is run, but cannot cancel it.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce(&Binder) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.run_in(&shared(&self.binder).calls, job).await
    }

    async fn run_in<T: Send + 'static>(
        &self,
        lane: &Arc<Lane>,
        job: impl FnOnce(&Binder) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        if is_on_binder_thread() {
            let outcome = job(&self.binder);
            yield_if_cancelled().await;
            return outcome;
        }
        let (binder, identity) = (self.binder.clone(), Identity::of_this_thread()?);
        let (sender, outcome) = oneshot::channel();
        let run = move || {
            if !sender.is_canceled() {
                // If the future is dropped meanwhile, nobody wants the outcome.
                let _ = sender.send(identity.assume(|| job(&binder)));
            }
        };
        let _place = lane.push(&self.executor, run);
        let dropped = |_| Status::new(TransportError::Failed, "the executor has shut down");
        outcome.await.map_err(dropped)?
    }
}

struct CancelOnDrop(Arc<Flight>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}
