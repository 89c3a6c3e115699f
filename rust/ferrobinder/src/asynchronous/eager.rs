//! Starting a call on the thread of a caller that must not block, which spares a call that never
//! waits two changes of thread. docs/architecture.md has the steps, and `Call.kt` takes them.

use std::collections::BTreeMap;
use std::fmt;
use std::pin::Pin;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Poll;

use super::Executor;
use super::service::{block_on, poll_eagerly, poll_within};
use crate::binder::panic::{catch_panic, log_failure};
use crate::binder::serve::{Transaction, report_failure};
use crate::cancellation::{self, cancelled};
use crate::{Binder, Parcel, ParcelReader, Remotable, Result, Status};

/// With the method's arguments.
const BEGIN: u32 = u32::from_be_bytes(*b"_FBB");
/// With a token, the number of a waiting call and perhaps a ticket. It blocks until the reply.
const RESUME: u32 = u32::from_be_bytes(*b"_FBR");
/// In place of a reply's header: the call waits, and its number follows.
const WAITING: u32 = u32::from_be_bytes(*b"_FBW");

/// In place of a service's address, by which a future claims its call's ticket.
const NO_SERVICE: usize = 0;

/// Each is here only until a thread of its caller's comes for it.
static WAITING_CALLS: Mutex<BTreeMap<i64, Rest>> = Mutex::new(BTreeMap::new());
static NEXT_NUMBER: AtomicI64 = AtomicI64::new(0);

/// A call that owns its arguments, and yields its reply.
pub type Work = Pin<Box<dyn Future<Output = Result<Parcel>> + Send>>;

/// How far a call has come without blocking.
#[derive(Debug)]
pub enum Begun {
    /// The method may block, and nothing of it has run.
    Declined,
    /// The reply is written.
    Done,
    /// Its future is pending.
    Waiting(Rest),
}

/// What is left of a call.
pub struct Rest {
    work: Work,
    executor: Arc<dyn Executor>,
}

impl fmt::Debug for Rest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rest").finish_non_exhaustive()
    }
}

/// Polls `work` once. What it yields replaces `reply`.
pub(crate) fn begin(
    executor: &Arc<dyn Executor>,
    mut work: Work,
    reply: &mut Parcel,
) -> Result<Begun> {
    let mut polled = Poll::Pending;
    poll_eagerly(&**executor, &mut |context| {
        polled = work.as_mut().poll(context);
    });
    let Poll::Ready(written) = polled else {
        let executor = Arc::clone(executor);
        return Ok(Begun::Waiting(Rest { work, executor }));
    };
    *reply = written?;
    Ok(Begun::Done)
}

/// As [`serve`](crate::__transport::serve), for the step `transaction.code` of a call to `method`.
///
/// # Errors
/// An unknown transaction, if the call is declined. It must then be made in the ordinary way.
pub fn serve_step(
    binder: &Binder,
    transaction: Transaction,
    method: u32,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    let service = (binder.as_remotable()).ok_or_else(Status::unknown_transaction)?;
    let _caller = transaction.caller.enter();
    let _ticket = cancellation::enter(data, NO_SERVICE);
    let outcome = catch_panic(|| match transaction.code {
        BEGIN => service.__begin(method, data, reply),
        step => finish(service, step == RESUME, data, reply).map(|()| Begun::Done),
    });
    let outcome = outcome.inspect_err(|panic| log_failure(panic.message()));
    match outcome.and_then(|result| result) {
        Ok(Begun::Done) => Ok(()),
        Ok(Begun::Declined) => Err(Status::unknown_transaction()),
        Ok(Begun::Waiting(rest)) => {
            let number = NEXT_NUMBER.fetch_add(1, Ordering::Relaxed);
            waiting_calls().insert(number, rest);
            reply.clear();
            reply.push(WAITING);
            reply.write(&number)
        }
        Err(status) => {
            // The method has run, so its caller must not take this for a refusal and call again.
            if let Err(unknown) = report_failure(service, method, false, status, reply) {
                reply.write_exception(&Status::unsupported_operation(unknown.message()));
            }
            Ok(())
        }
    }
}

/// Drives a waiting call to its end, or drops it.
fn finish(
    service: &dyn Remotable,
    is_wanted: bool,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    data.enforce_interface(service.descriptor())?;
    let rest = waiting_calls().remove(&data.read()?);
    let Rest { work, executor } = rest.ok_or_else(cancelled)?;
    if is_wanted {
        *reply = block_on(&*executor, NO_SERVICE, work)??;
    } else {
        let mut work = Some(work);
        poll_within(&*executor, &mut || work = None);
        reply.write_no_exception();
    }
    Ok(())
}

fn waiting_calls() -> MutexGuard<'static, BTreeMap<i64, Rest>> {
    WAITING_CALLS.lock().unwrap_or_else(PoisonError::into_inner)
}
