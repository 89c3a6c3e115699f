//! Serving a trait's `async fn`s. Each call is a future that owns its arguments, so it can start on
//! one thread and end on another.

use std::sync::Arc;

use super::endpoint::{Dispatch, Endpoint, Side, methods};
use crate::asynchronous::eager::{self, Begun, Work};
use crate::asynchronous::{Executor, block_on};
use crate::{Interface, Parcel, ParcelReader, Result, StubBuilder};

type Start = dyn Fn(u32, &mut ParcelReader<'_>, &mut Parcel) -> Result<Option<Work>> + Send + Sync;

pub(super) struct Futures {
    start: Box<Start>,
    executor: Arc<dyn Executor>,
}

impl Futures {
    /// Blocks until the method is done or cancelled. Returns false if it is no `async fn`.
    pub(super) fn serve(
        &self,
        address: usize,
        code: u32,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<bool> {
        let Some(work) = (self.start)(code, data, reply)? else {
            return Ok(false);
        };
        *reply = block_on(&*self.executor, address, work)??;
        Ok(true)
    }
}

impl<I> Endpoint<I> {
    /// Runs as much of an `async fn` as does not wait.
    pub fn begin(
        &self,
        code: u32,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<Begun> {
        let Side::AsyncService(_, Futures { start, executor }) = &self.0 else {
            return Ok(Begun::Declined);
        };
        start(code, data, reply)?.map_or(Ok(Begun::Declined), |work| {
            eager::begin(executor, work, reply)
        })
    }
}

/// As [`builder`](super::builder). `start` reads the arguments of an `async fn`, and of no other.
pub fn async_builder<I: Interface, T: Send + Sync + 'static>(
    service: T,
    wrap: fn(Endpoint<I>) -> I,
    dispatch: impl Dispatch<T>,
    executor: impl Executor,
    start: impl Fn(&Arc<T>, u32, &mut ParcelReader<'_>, &mut Parcel) -> Result<Option<Work>>
    + Send
    + Sync
    + 'static,
) -> StubBuilder<I, T> {
    StubBuilder::new(service, |service| {
        let methods = methods(Arc::clone(&service), dispatch);
        let futures = Futures {
            start: Box::new(move |code, data, reply| start(&service, code, data, reply)),
            executor: Arc::new(executor),
        };
        Arc::new(wrap(Endpoint(Side::AsyncService(methods, futures))))
    })
}

/// Gives `call` the service, and the reply so far to finish.
#[inline]
pub fn work<T, F: Future<Output = Result<Parcel>> + Send + 'static>(
    service: &Arc<T>,
    reply: &mut Parcel,
    call: impl FnOnce(Arc<T>, Parcel) -> F,
) -> Option<Work> {
    Some(Box::pin(call(Arc::clone(service), reply.take())))
}
