//! Serving with futures.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker};
use std::thread::{self, Thread};
use std::time::Duration;
use std::{fmt, mem, ptr};

use super::Executor;
use crate::Result;
use crate::cancellation::{self, Ticket, Watch};

/// How often a future is polled on a thread whose own scheduler may hold its waker.
const WAKELESS_PERIOD: Duration = Duration::from_millis(1);

thread_local! {
    /// The innermost call that this thread is polling a service's future for.
    static POLLED: Cell<Option<Polled>> = const { Cell::new(None) };
    static PATIENCE: Cell<Option<Duration>> = const { Cell::new(None) };
}

/// Makes a value that implements the generated `IFooAsync` an `IFoo`, for `BnFoo::new_binder`.
///
/// The thread that receives a call polls its future until it is done. So
/// [`Caller::current`](crate::Caller::current) holds across an `await`; a spawned task is given
/// the caller as a value. If the caller cancels or dies, the future is dropped.
pub struct AsyncService<T> {
    service: T,
    executor: Box<dyn Executor>,
}

impl<T> AsyncService<T> {
    /// Serves `service`, whose futures may use the timers and sockets of `executor`.
    pub fn new(service: T, executor: impl Executor) -> Self {
        let executor = Box::new(executor);
        Self { service, executor }
    }

    /// The service itself.
    pub fn get_ref(&self) -> &T {
        &self.service
    }

    /// Not the executor's own `block_on`, which would refuse a nested call.
    #[doc(hidden)]
    pub fn __block_on<'a, R, F: Future<Output = Result<R>>>(
        &'a self,
        start: impl FnOnce(&'a T) -> F,
    ) -> Result<R> {
        // Started inside the executor too, as a method that is no `async fn` may make a timer.
        let future = async { start(&self.service).await };
        block_on(&*self.executor, ptr::from_ref(self).addr(), future)?
    }
}

/// Fails if the call to the service at `address` is cancelled.
pub(crate) fn block_on<T>(
    executor: &dyn Executor,
    address: usize,
    future: impl Future<Output = T>,
) -> Result<T> {
    let mut future = pin!(Some(future));
    let mut output = None;
    drive(
        executor,
        cancellation::claim_ticket(address),
        &mut |context| match (future.as_mut().as_pin_mut(), context) {
            (Some(running), Some(context)) => running.poll(context).map(|done| output = Some(done)),
            _ => {
                future.set(None);
                Poll::Ready(())
            }
        },
    );
    output.ok_or_else(cancellation::cancelled)
}

/// Runs `poll` on a thread that must not block, so calls in it change thread as a task's do. Another
/// thread will poll again at once, so nothing needs waking.
pub(super) fn poll_eagerly(executor: &dyn Executor, poll: &mut dyn FnMut(&mut Context<'_>)) {
    let _serving = Serving(POLLED.take());
    poll_within(executor, &mut || {
        poll(&mut Context::from_waker(Waker::noop()));
    });
}

/// Polls a future or, given no context, drops it.
type Turn<'a> = &'a mut dyn FnMut(Option<&mut Context<'_>>) -> Poll<()>;

/// Returns when the future is done, or the call with `ticket` is cancelled.
fn drive(executor: &dyn Executor, ticket: Option<Ticket>, turn: Turn<'_>) {
    let _serving = Serving(POLLED.replace(Some(Polled { ticket })));
    let signal = Arc::new(Signal {
        thread: thread::current(),
        is_set: AtomicBool::new(false),
    });
    let waker = Waker::from(Arc::clone(&signal));
    let mut is_done_after = |is_cancelled: bool| {
        let mut is_done = false;
        poll_within(executor, &mut || {
            let context = &mut Context::from_waker(&waker);
            is_done = turn((!is_cancelled).then_some(context)).is_ready();
        });
        is_done
    };
    if is_done_after(false) {
        return;
    }
    let watch = ticket.map(|ticket| Watch::new(ticket, waker.clone()));
    let wait = &mut |may_miss_wakes: bool| {
        while !is_done_after(watch.as_ref().is_some_and(Watch::is_cancelled)) {
            let patience = PATIENCE.take();
            signal.wait(may_miss_wakes.then_some(WAKELESS_PERIOD).or(patience));
        }
    };
    #[cfg(feature = "tokio")]
    super::on_tokio::wait_aside(wait);
    #[cfg(not(feature = "tokio"))]
    wait(false);
}

/// Runs `poll` with the timers and sockets of `executor`, whatever this thread was doing.
pub(super) fn poll_within(executor: &dyn Executor, poll: &mut dyn FnMut()) {
    #[cfg(feature = "tokio")]
    let poll = &mut || super::on_tokio::without_budget(poll);
    executor.enter(poll);
}

/// Has the service's future that this thread is polling polled again, even if nothing wakes it.
pub(super) fn poll_again_after(patience: Duration) {
    PATIENCE.set(Some(patience));
}

impl<T: fmt::Debug> fmt::Debug for AsyncService<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AsyncService").field(&self.service).finish()
    }
}

pub(super) fn is_on_binder_thread() -> bool {
    POLLED.get().is_some()
}

/// The ticket of the future that this thread is polling, unless a call is nested in that.
pub(super) fn polled_ticket() -> Option<Ticket> {
    (POLLED.get()?.ticket).filter(|&ticket| cancellation::current_ticket() == Some(ticket))
}

/// A future that never waits could not be dropped. This waits once, since a `block_on` of the
/// service's own may be what polls it.
pub(super) async fn yield_if_cancelled() {
    let mut must_yield = polled_ticket().is_some() && cancellation::is_call_cancelled();
    poll_fn(|context| {
        if !mem::take(&mut must_yield) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

#[derive(Clone, Copy)]
struct Polled {
    ticket: Option<Ticket>,
}

/// Holds the enclosing call.
struct Serving(Option<Polled>);

impl Drop for Serving {
    fn drop(&mut self) {
        POLLED.set(self.0);
    }
}

/// Has a flag of its own, since a nested call may use up the thread's `unpark`.
struct Signal {
    thread: Thread,
    is_set: AtomicBool,
}

impl Signal {
    fn wait(&self, patience: Option<Duration>) {
        while !self.is_set.swap(false, Ordering::Acquire) {
            match patience {
                Some(patience) => return thread::park_timeout(patience),
                None => thread::park(),
            }
        }
    }
}

impl Wake for Signal {
    fn wake(self: Arc<Self>) {
        self.is_set.store(true, Ordering::Release);
        self.thread.unpark();
    }
}
