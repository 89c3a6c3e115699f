//! What a service's process knows of the callers that can cancel.

use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::task::Waker;
use std::time::Duration;
use std::{mem, thread};

use super::{CANCEL, DESK, LIST, MARK, NO_KEY, Ticket};
use crate::threads::spawn;
use crate::{
    Binder, Caller, DeathLink, Parcel, ParcelReader, Remotable, Result, Status, TransportError,
};

const MAX_SESSIONS_OF_UID: usize = 64;
/// The calls of a dead process may still be in the driver's queue, so its key is kept for a while.
const MAX_DEAD_SESSIONS: usize = 64;
/// A cancellation may overtake its call, so the latest are kept.
const MAX_CANCELLED: usize = 256;
const INQUIRY_PERIOD: Duration = Duration::from_secs(1);

static SESSIONS: Mutex<Vec<Session>> = Mutex::new(Vec::new());
static HAS_ANY: AtomicBool = AtomicBool::new(false);
static OWN_DESK: LazyLock<Binder> = LazyLock::new(|| Binder::new(ServiceDesk));

struct Session {
    key: i64,
    uid: u32,
    /// `None` once its process has died.
    desk: Option<(Binder, DeathLink)>,
    cancelled: Vec<i64>,
    wakers: Vec<(i64, Waker)>,
    has_inquirer: bool,
    /// Whether a call has wanted to know since the last inquiry.
    was_asked: bool,
}

/// No binder is called or dropped under this lock, and no waker woken.
fn lock() -> MutexGuard<'static, Vec<Session>> {
    SESSIONS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn with_session<T>(key: i64, run: impl FnOnce(&mut Session) -> T) -> Option<T> {
    (lock().iter_mut().find(|session| session.key == key)).map(run)
}

#[inline]
pub(super) fn has_any() -> bool {
    HAS_ANY.load(Ordering::Relaxed)
}

/// Answers [`AGREE`](super::AGREE).
#[cold]
pub(crate) fn agree(data: &mut ParcelReader<'_>, reply: &mut Parcel) -> Result<()> {
    let key = open(data.read()?, Caller::current().uid())?;
    write_key(reply, key)?;
    reply.write(&*OWN_DESK)
}

/// Answers it for a caller that the service does not admit.
#[cold]
pub(crate) fn defer_agreement(reply: &mut Parcel) -> Result<()> {
    write_key(reply, NO_KEY)
}

fn write_key(reply: &mut Parcel, key: i64) -> Result<()> {
    reply.write_no_exception();
    reply.write(&MARK)?;
    reply.write(&key)
}

/// Any service learns its callers' desks, so a desk alone must not yield a key.
fn open(desk: Binder, uid: u32) -> Result<i64> {
    let key = RandomState::new().hash_one(uid).cast_signed() | 1;
    let death = desk.link_to_death(move || bury(key))?;
    let mut sessions = lock();
    let mut count = 0;
    for session in sessions.iter().filter(|session| session.uid == uid) {
        match &session.desk {
            Some((known, _)) if *known == desk => return Ok(session.key),
            known => count += usize::from(known.is_some()),
        }
    }
    if count == MAX_SESSIONS_OF_UID {
        return Err(Status::unknown_transaction());
    }
    sessions.push(Session {
        key,
        uid,
        desk: Some((desk.clone(), death)),
        cancelled: Vec::new(),
        wakers: Vec::new(),
        has_inquirer: false,
        was_asked: false,
    });
    HAS_ANY.store(true, Ordering::Relaxed);
    drop(sessions);
    // A death before the push found nothing to bury.
    desk.link_to_death(|| ())
        .map(drop)
        .inspect_err(|_| bury(key))?;
    Ok(key)
}

fn bury(key: i64) {
    let mut sessions = lock();
    let Some(index) = sessions.iter().position(|session| session.key == key) else {
        return;
    };
    // To the end, so that the first of the dead is the one that died first.
    let mut session = sessions.remove(index);
    let (_desk, wakers) = (session.desk.take(), mem::take(&mut session.wakers));
    session.cancelled = Vec::new();
    sessions.push(session);
    let mut dead = (0..sessions.len()).filter(|&index| sessions[index].desk.is_none());
    if let Some(oldest) = dead.next()
        && dead.count() == MAX_DEAD_SESSIONS
    {
        sessions.remove(oldest);
    }
    drop(sessions);
    wakers.into_iter().for_each(|(_, waker)| waker.wake());
}

fn cancel(Ticket { key, call }: Ticket) {
    let wakers = with_session(key, |session| {
        if !session.cancelled.contains(&call) {
            if session.cancelled.len() == MAX_CANCELLED {
                session.cancelled.remove(0);
            }
            session.cancelled.push(call);
        }
        let waiting = session.wakers.iter().filter(|(known, _)| *known == call);
        Vec::from_iter(waiting.map(|(_, waker)| waker.clone()))
    });
    wakers.into_iter().flatten().for_each(Waker::wake);
}

pub(super) fn is_cancelled(Ticket { key, call }: Ticket) -> bool {
    let answer = with_session(key, |session| {
        let is_cancelled = session.desk.is_none() || session.cancelled.contains(&call);
        session.was_asked = true;
        if !(is_cancelled || session.has_inquirer) {
            session.has_inquirer = spawn("binder:cancel", Box::new(move || inquire(key))).is_ok();
        }
        is_cancelled
    });
    answer.unwrap_or(false)
}

#[cfg(feature = "async")]
pub(super) fn add_waker(Ticket { key, call }: Ticket, waker: &Waker) {
    with_session(key, |session| session.wakers.push((call, waker.clone())));
}

#[cfg(feature = "async")]
pub(super) fn remove_waker(ticket: Ticket, waker: &Waker) {
    with_session(ticket.key, |session| {
        (session.wakers).retain(|(_, known)| known.data() != waker.data());
    });
}

/// When waiting calls hold every Binder thread, neither a cancellation nor a death can arrive. A
/// reply needs no such thread, so this one asks. A caller that does not answer stalls only it.
fn inquire(key: i64) {
    loop {
        thread::sleep(INQUIRY_PERIOD);
        let desk = with_session(key, |session| {
            let is_wanted = mem::take(&mut session.was_asked) || !session.wakers.is_empty();
            let desk = session.desk.as_ref().filter(|_| is_wanted);
            session.has_inquirer = desk.is_some();
            desk.map(|(desk, _)| desk.clone())
        });
        let Some(desk) = desk.flatten() else { return };
        let read = |reply: &mut ParcelReader<'_>| {
            reply.read_exception()?;
            (0..reply.read::<u32>()?.min(MAX_CANCELLED as u32))
                .try_for_each(|_| reply.read().map(|call| cancel(Ticket { key, call })))
        };
        let listed = desk.transact(LIST, |data| data.write(&key), read);
        if listed.is_err_and(|status| status.kind() == TransportError::DeadObject.into()) {
            bury(key);
        }
    }
}

/// Apart from the services, so that a cancellation does not queue behind their oneway calls.
struct ServiceDesk;

impl Remotable for ServiceDesk {
    fn descriptor(&self) -> &str {
        DESK
    }

    fn on_transact(&self, code: u32, data: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<()> {
        if code != CANCEL {
            return Err(Status::unknown_transaction());
        }
        let (key, call) = (data.read()?, data.read()?);
        cancel(Ticket { key, call });
        Ok(())
    }
}
