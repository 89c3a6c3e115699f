//! Making and reading a [`Stream`] without a thread of its own.

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker, ready};
use std::time::{Duration, Instant};

use super::Executor;
use super::line::Line;
use super::service::{is_on_binder_thread, poll_again_after, poll_within};
use crate::stream::Next;
use crate::stream::items::{PATIENCE_ON_BINDER_THREAD, Reading, Step};
use crate::stream::source::{Batch, Producer, Terms};
use crate::{Deserialize, Parcel, Result, Serialize, Status, Stream};

/// How long an item waits for others that are ready too.
const GATHERING_TIME: Duration = Duration::from_millis(1);

impl<T> Stream<T> {
    /// A stream of what `items` yields. Needs the feature `async`.
    ///
    /// It is polled on a Binder thread when the reader asks, with the timers and sockets of
    /// `executor`, and so must not block. Otherwise it is as [`new`](Self::new).
    pub fn from_async<S>(items: S, executor: impl Executor) -> Self
    where
        T: Serialize,
        S: futures_core::Stream<Item = Result<T>> + Send + 'static,
    {
        let mut items = Box::pin(items);
        Self::of(Polled {
            step: Box::new(move |batch, context| {
                let item = ready!(items.as_mut().poll_next(context));
                Poll::Ready(item.map(|item| {
                    let item = item?;
                    batch.add(&|parcel| parcel.write(&item))
                }))
            }),
            executor: Box::new(executor),
            started: None,
            failure: None,
        })
    }

    /// Reads the stream from a task. Dropping the result stops the producer. Needs the feature
    /// `async`.
    pub fn items_async(&self, executor: impl Executor) -> AsyncItems<T>
    where
        T: Deserialize,
    {
        AsyncItems {
            reading: Reading::new(self.source.clone()),
            line: Line::new(self.source.clone(), executor),
            taking: None,
            last_take: Instant::now(),
        }
    }
}

/// Adds the next item to a batch.
type PollStep = dyn FnMut(&mut Batch, &mut Context<'_>) -> Poll<Option<Result<()>>> + Send;

struct Polled {
    step: Box<PollStep>,
    executor: Box<dyn Executor>,
    started: Option<(Terms, Arc<OncePerTake>)>,
    failure: Option<Status>,
}

impl Producer for Polled {
    fn start(&mut self, terms: Terms) -> Result<()> {
        let once = Arc::new(OncePerTake(terms.ready.clone(), AtomicBool::new(false)));
        self.started = Some((terms, once));
        Ok(())
    }

    fn take(&mut self) -> Result<(Batch, Next)> {
        self.failure.take().map_or(Ok(()), Err)?;
        let (terms, once) = self.started.as_ref().expect("a producer starts first");
        once.1.store(true, Ordering::SeqCst);
        let waker = Waker::from(Arc::clone(once));
        let mut batch = Batch::new(terms.format);
        let gathered = terms.identity.assume(|| {
            let mut next = Ok(Next::More);
            let context = &mut Context::from_waker(&waker);
            poll_within(&*self.executor, &mut || {
                next = gather(&mut *self.step, &mut batch, context);
            });
            next
        });
        let next = gathered.unwrap_or_else(|failure| {
            self.failure = Some(failure);
            Next::More
        });
        Ok((batch, next))
    }
}

/// The stream's own destructors may spawn tasks, as those of a service's future may.
impl Drop for Polled {
    fn drop(&mut self) {
        let step = &mut self.step;
        poll_within(&*self.executor, &mut || {
            *step = Box::new(|_, _| Poll::Ready(None));
        });
    }
}

fn gather(step: &mut PollStep, batch: &mut Batch, context: &mut Context<'_>) -> Result<Next> {
    let start = Instant::now();
    loop {
        match step(batch, context) {
            Poll::Ready(Some(added)) => added?,
            Poll::Ready(None) => return Ok(Next::End),
            Poll::Pending => return Ok(Next::Wait),
        }
        if batch.is_full() || start.elapsed() >= GATHERING_TIME {
            return Ok(Next::More);
        }
    }
}

/// Keeps a stream that is woken often from filling the reader's buffer for oneway calls.
struct OncePerTake(Waker, AtomicBool);

impl Wake for OncePerTake {
    fn wake(self: Arc<Self>) {
        if self.1.swap(false, Ordering::SeqCst) {
            self.0.wake_by_ref();
        }
    }
}

/// The items of a [`Stream`], as a `futures_core::Stream`. An error is the last of them.
#[must_use = "dropping it stops the stream"]
pub struct AsyncItems<T> {
    reading: Reading<T>,
    line: Line,
    taking: Option<Pin<Box<dyn Future<Output = Result<Parcel>> + Send>>>,
    last_take: Instant,
}

impl<T> Unpin for AsyncItems<T> {}

impl<T: Deserialize> futures_core::Stream for AsyncItems<T> {
    type Item = Result<T>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Result<T>>> {
        let this = &mut *self;
        loop {
            if let Some(taking) = &mut this.taking {
                let reply = ready!(taking.as_mut().poll(context));
                (this.taking, this.last_take) = (None, Instant::now());
                this.reading.accept(reply);
            }
            let tap = Arc::clone(match this.reading.advance() {
                Step::Yield(item) => return Poll::Ready(item),
                Step::Take(tap) => tap,
                Step::Wait(tap) if tap.bell.has_rung(context.waker()) => tap,
                Step::Wait(_) if !is_on_binder_thread() => return Poll::Pending,
                Step::Wait(tap) if this.last_take.elapsed() >= PATIENCE_ON_BINDER_THREAD => tap,
                Step::Wait(_) => {
                    poll_again_after(PATIENCE_ON_BINDER_THREAD);
                    return Poll::Pending;
                }
            });
            let line = this.line.clone();
            this.taking = Some(Box::pin(async move { line.run(move |_| tap.take()).await }));
        }
    }
}

impl<T> fmt::Debug for AsyncItems<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncItems").finish_non_exhaustive()
    }
}
