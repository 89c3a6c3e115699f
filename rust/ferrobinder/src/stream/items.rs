//! Reading a stream.

use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};
use std::task::Waker;
use std::time::Duration;

use super::bell::{Bell, Sink};
use super::{CLOSE, Next, OPEN, SOURCE, TAKE};
use crate::__transport::copy_rest;
use crate::cancellation::{cancelled, current_ticket, is_call_cancelled};
use crate::{Binder, Caller, DeathLink, Deserialize, Parcel, ParcelError, Result, Status};

/// A reader that holds a Binder thread may hold the last, and then hears no bell. So it takes again,
/// which is also when it notices that its own call is cancelled.
pub(crate) const PATIENCE_ON_BINDER_THREAD: Duration = Duration::from_millis(200);

/// The items of a [`Stream`](super::Stream). An error is the last of them.
#[must_use = "dropping it stops the stream"]
pub struct Items<T>(Reading<T>);

impl<T> Items<T> {
    pub(super) fn new(source: Binder) -> Self {
        Self(Reading::new(source))
    }
}

impl<T: Deserialize> Iterator for Items<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        loop {
            let tap = match self.0.advance() {
                Step::Yield(item) => return item,
                Step::Take(tap) => tap,
                Step::Wait(tap) => {
                    let is_serving = Caller::foreign().is_some() || current_ticket().is_some();
                    (tap.bell).wait(is_serving.then_some(PATIENCE_ON_BINDER_THREAD));
                    tap
                }
            };
            let reply = match is_call_cancelled() {
                true => Err(cancelled()),
                false => tap.take(),
            };
            self.0.accept(reply);
        }
    }
}

impl<T> fmt::Debug for Items<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").finish_non_exhaustive()
    }
}

/// What blocking and async readers share: all but the waiting.
pub(crate) struct Reading<T> {
    /// `None` once the last batch has come.
    tap: Option<Arc<Tap>>,
    /// Items are decoded one by one, so that each has the whole limit on memory.
    batch: Parcel,
    position: usize,
    items_left: u32,
    must_wait: bool,
    failure: Option<Status>,
    item: PhantomData<fn() -> T>,
}

pub(crate) enum Step<'a, T> {
    Yield(Option<Result<T>>),
    Take(&'a Arc<Tap>),
    /// For the bell, and then take.
    Wait(&'a Arc<Tap>),
}

impl<T> Reading<T> {
    pub(crate) fn new(source: Binder) -> Self {
        Self {
            tap: Some(Tap::new(source)),
            batch: Parcel::new(),
            position: 0,
            items_left: 0,
            must_wait: false,
            failure: None,
            item: PhantomData,
        }
    }

    pub(crate) fn accept(&mut self, reply: Result<Parcel>) {
        let next = reply.and_then(|reply| {
            (self.batch, self.position) = (reply, 0);
            let next = next_with(self.batch.consume(&mut self.position)?)?;
            self.items_left = self.batch.consume(&mut self.position)?;
            Ok(next)
        });
        self.must_wait = next == Ok(Next::Wait);
        if !matches!(next, Ok(Next::More | Next::Wait)) {
            (self.tap, self.failure) = (None, next.err());
        }
    }
}

impl<T: Deserialize> Reading<T> {
    pub(crate) fn advance(&mut self) -> Step<'_, T> {
        if self.items_left > 0 {
            self.items_left -= 1;
            let item = self.batch.consume(&mut self.position);
            if item.is_err() {
                (self.tap, self.items_left) = (None, 0);
            }
            return Step::Yield(Some(item.map_err(|status| status.at("a stream's item"))));
        }
        match &self.tap {
            None => Step::Yield(self.failure.take().map(Err)),
            Some(tap) if self.must_wait => Step::Wait(tap),
            Some(tap) => Step::Take(tap),
        }
    }
}

fn next_with(code: u32) -> Result<Next> {
    let known = [Next::More, Next::Wait, Next::End].get(code as usize);
    known.copied().ok_or_else(|| {
        let message = format!("a stream's batch has the unknown state {code}");
        Status::new(ParcelError::BadValue, message)
    })
}

/// The reader's end. Dropping it closes the stream.
pub(crate) struct Tap {
    source: Binder,
    pub(crate) bell: Arc<Bell>,
    sink: Binder,
    /// Set once the stream is open.
    death: OnceLock<DeathLink>,
}

impl Tap {
    fn new(source: Binder) -> Arc<Self> {
        let bell = Arc::<Bell>::default();
        Arc::new(Self {
            source,
            sink: Binder::new(Sink(Arc::clone(&bell).into())),
            bell,
            death: OnceLock::new(),
        })
    }

    /// Blocks for the call, but not for an item.
    pub(crate) fn take(&self) -> Result<Parcel> {
        if self.death.get().is_none() {
            let ring = Waker::from(Arc::clone(&self.bell));
            let death = self.source.link_to_death(move || ring.wake())?;
            (self.source).call(SOURCE, OPEN, |data| data.write(&self.sink), |_| Ok(()))?;
            self.death.get_or_init(|| death);
        }
        self.bell.reset();
        (self.source).call(SOURCE, TAKE, |_| Ok(()), |reply| Ok(copy_rest(reply)))
    }
}

impl Drop for Tap {
    fn drop(&mut self) {
        // A source that is not told stops when its binder is released.
        let _ = (self.source).call_oneway(SOURCE, CLOSE, |data| data.write(&self.sink));
    }
}
