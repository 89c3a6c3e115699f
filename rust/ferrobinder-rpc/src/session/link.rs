//! What a session's threads and proxies share, and how it ends.

use std::io::{self, ErrorKind};
use std::net::Shutdown;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, Weak};

use ferrobinder::{Binder, Stability, Status, TransportError};

use super::ledger::Ledger;
use super::oneway::Oneways;
use super::pool::{Open, Pool};
use crate::connection::{Connection, Terms};
use crate::socket::is_hang_up;
use crate::sync::{lock, wait};
use crate::wire::Node;
use crate::{Limits, Peer};

type NewProxy = fn(&Arc<Link>, Node, Stability) -> Binder;

pub(crate) enum Side {
    Client,
    /// With what answers the calls to [`Node::SESSION`].
    Server(Binder),
}

pub(crate) struct Link {
    pub(crate) peer: Peer,
    pub(crate) terms: Terms,
    pub(super) oneway_bytes: usize,
    /// How many connections this side serves at most.
    pub(super) threads: usize,
    pub(super) pool: Pool,
    pub(super) oneways: Arc<Oneways>,
    pub(super) new_proxy: NewProxy,
    state: Mutex<State>,
    for_keeper: Condvar,
}

/// No binder is called or dropped under its lock.
#[derive(Default)]
pub(super) struct State {
    pub(super) ledger: Ledger,
    pub(super) reception: Option<Binder>,
    /// For the keeper to drop. A destructor's call must not come between a call and its reply.
    pub(super) released: Vec<Binder>,
    /// Whether there is a connection to send releases on. Until then they go with replies.
    pub(super) can_post: bool,
    pub(super) served: Vec<Weak<Connection>>,
    /// The threads that serve a connection, and those of them that are in no call.
    pub(super) readers: usize,
    pub(super) listening: usize,
    /// Why the session has ended.
    pub(super) end: Option<io::Error>,
    /// Whether what the peer sent before that is left unread.
    pub(super) is_cut: bool,
    keeper_waits: bool,
}

impl State {
    pub(super) fn has_post(&self) -> bool {
        self.can_post && self.ledger.has_dues()
    }

    pub(super) fn needs_keeper(&self) -> bool {
        self.has_post() || !self.released.is_empty() || self.end.is_some()
    }

    pub(super) fn check_alive(&self) -> Result<(), Status> {
        self.end.as_ref().map_or(Ok(()), |cause| Err(dead(cause)))
    }
}

impl Link {
    pub(super) fn new(
        side: Side,
        peer: Peer,
        terms: Terms,
        limits: &Limits,
        new_proxy: NewProxy,
    ) -> Self {
        let (threads, reception) = match side {
            Side::Client => (limits.callback_threads, None),
            Side::Server(reception) => (limits.threads, Some(reception)),
        };
        Self {
            peer,
            terms,
            oneway_bytes: limits.oneway_bytes,
            threads,
            pool: Pool::default(),
            oneways: Oneways::new(threads, limits.oneway_bytes, limits.timeout),
            new_proxy,
            state: Mutex::new(State {
                ledger: Ledger::new(reception.is_some(), limits.binders),
                reception,
                ..State::default()
            }),
            for_keeper: Condvar::new(),
        }
    }

    /// Runs `change` under the lock, and wakes the keeper if that leaves it work.
    pub(super) fn update<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let mut state = lock(&self.state);
        let value = change(&mut state);
        if state.keeper_waits && state.needs_keeper() {
            state.keeper_waits = false;
            drop(state);
            self.for_keeper.notify_one();
        }
        value
    }

    /// Only for the keeper.
    pub(super) fn wait_until(&self, holds: impl Fn(&State) -> bool) -> MutexGuard<'_, State> {
        let mut state = lock(&self.state);
        while !holds(&state) {
            state.keeper_waits = true;
            state = wait(&self.for_keeper, state);
        }
        state
    }

    /// Adds a connection to make calls on, once `announce` has told the peer.
    pub(crate) fn add_for_calls(
        &self,
        connection: Arc<Connection>,
        announce: impl FnOnce(&Connection) -> io::Result<()>,
    ) -> io::Result<()> {
        self.pool.add(connection, self.threads, announce)?;
        self.update(|state| state.can_post = true);
        Ok(())
    }

    pub(crate) fn allow_connections(&self, count: usize, open: Open) {
        self.pool.allow(count, open);
    }

    /// Ends the session by this side's will.
    pub(crate) fn close(&self, cause: &str) {
        self.end(io::Error::other(cause), true);
    }

    /// Ends the session, since a connection has failed. Returns what a call is to fail with.
    #[cold]
    pub(super) fn fail(&self, error: &io::Error) -> Status {
        let (peer, mut kind) = (self.peer, error.kind());
        let cause = match kind {
            _ if is_hang_up(error) => format!("{peer} has closed the session, or died"),
            ErrorKind::WouldBlock | ErrorKind::TimedOut => {
                kind = ErrorKind::TimedOut;
                format!("{peer} did not answer in time")
            }
            _ => format!("the session with {peer} has ended: {error}"),
        };
        let is_cut = !is_hang_up(error);
        if self.end(io::Error::new(kind, &*cause), is_cut) && is_cut {
            log::warn!("{cause}");
        }
        self.update(|state| dead(state.end.as_ref().unwrap_or(error)))
    }

    /// Unless it is cut, each connection is read to its end, for the peer's last oneway calls.
    /// Returns whether the session was alive.
    fn end(&self, cause: io::Error, is_cut: bool) -> bool {
        let was_alive = self.update(|state| {
            let was_alive = state.end.is_none();
            state.end.get_or_insert(cause);
            state.is_cut |= is_cut;
            for connection in state.served.iter().filter_map(Weak::upgrade) {
                connection.shut_down(if is_cut {
                    Shutdown::Both
                } else {
                    Shutdown::Write
                });
            }
            was_alive
        });
        self.pool.close();
        was_alive
    }
}

#[cold]
fn dead(cause: &io::Error) -> Status {
    Status::new(TransportError::DeadObject, cause.to_string())
}
