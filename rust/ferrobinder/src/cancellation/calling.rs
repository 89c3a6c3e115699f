//! The caller's side.

use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};
use std::task::Wake;

use super::{AGREE, CANCEL, DESK, LIST, MARK, NO_KEY, Ticket, cancelled};
use crate::{Binder, Parcel, ParcelReader, Remotable, Result, Status, StatusKind, TransportError};

/// The calls that are cancelled and still wait for their reply.
static ABANDONED: Mutex<Vec<Ticket>> = Mutex::new(Vec::new());
static LAST_CALL: AtomicI64 = AtomicI64::new(0);
static OWN_DESK: LazyLock<Binder> = LazyLock::new(|| Binder::new(CallerDesk));

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether one binder's calls can be cancelled. It is asked before the first.
#[derive(Default)]
pub(crate) struct Agreement(OnceLock<Option<Terms>>);

struct Terms {
    key: i64,
    desk: Binder,
}

impl Agreement {
    fn terms(&self, service: &Binder) -> Option<&Terms> {
        if let Some(known) = self.0.get() {
            return known.as_ref();
        }
        let read = |reply: &mut ParcelReader<'_>| {
            reply.read_exception()?;
            if reply.read::<u32>()? != MARK {
                return Err(Status::unknown_transaction());
            }
            match reply.read()? {
                NO_KEY => Ok(None),
                key => reply.read().map(|desk| Some(Terms { key, desk })),
            }
        };
        let answer = match service.transact(AGREE, |data| data.write(&*OWN_DESK), read) {
            Ok(terms) => Some(terms?),
            Err(status) => match status.kind() {
                StatusKind::Transport(error) if error != TransportError::UnknownTransaction => {
                    return None;
                }
                _ => None,
            },
        };
        self.0.get_or_init(|| answer).as_ref()
    }
}

/// One call that another thread may cancel. Waking it does so.
#[derive(Default)]
pub(crate) struct Flight(Mutex<Phase>);

#[derive(Default)]
enum Phase {
    #[default]
    Unsent,
    Sent(Ticket, Binder),
    Over,
}

impl Flight {
    /// Adds a ticket to `data` if the service has agreed, and has `send` make the call.
    pub(crate) fn run(
        &self,
        service: &Binder,
        agreement: &Agreement,
        data: &mut Parcel,
        send: &mut dyn FnMut(&mut Parcel) -> Result<()>,
    ) -> Result<()> {
        let terms = agreement.terms(service);
        let mut phase = lock(&self.0);
        if matches!(*phase, Phase::Over) {
            return Err(cancelled());
        }
        let Some(&Terms { key, ref desk }) = terms else {
            drop(phase);
            return send(data);
        };
        let call = LAST_CALL.fetch_add(1, Ordering::Relaxed);
        data.write(&key)?;
        data.write(&call)?;
        data.write(&MARK)?;
        let ticket = Ticket { key, call };
        *phase = Phase::Sent(ticket, desk.clone());
        drop(phase);
        let outcome = send(data);
        if matches!(
            std::mem::replace(&mut *lock(&self.0), Phase::Over),
            Phase::Over
        ) {
            lock(&ABANDONED).retain(|other| *other != ticket);
        }
        outcome
    }

    /// Never waits for the service.
    pub(crate) fn cancel(&self) {
        let mut phase = lock(&self.0);
        let Phase::Sent(ticket, desk) = std::mem::replace(&mut *phase, Phase::Over) else {
            return;
        };
        lock(&ABANDONED).push(ticket);
        drop(phase);
        // If this is lost, the service finds out when it inquires.
        let _ = desk.transact_oneway(CANCEL, |data| {
            data.write(&ticket.key)?;
            data.write(&ticket.call)
        });
    }
}

impl Wake for Flight {
    fn wake(self: Arc<Self>) {
        self.cancel();
    }
}

struct CallerDesk;

impl Remotable for CallerDesk {
    fn descriptor(&self) -> &str {
        DESK
    }

    fn on_transact(
        &self,
        code: u32,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<()> {
        if code != LIST {
            return Err(Status::unknown_transaction());
        }
        let key: i64 = data.read()?;
        let abandoned = lock(&ABANDONED);
        let tickets = abandoned.iter().filter(|ticket| ticket.key == key);
        reply.write_no_exception();
        reply.write(&Vec::from_iter(tickets.map(|ticket| ticket.call)))
    }
}
