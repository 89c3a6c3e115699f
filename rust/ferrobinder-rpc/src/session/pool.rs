//! The connections on which this side makes calls.
//!
//! A call holds one until its reply comes. The first is kept for oneway calls and releases, so
//! that a cancellation never waits behind the calls that it would end. If it is the only one, it
//! carries everything.

use std::io;
use std::net::Shutdown;
use std::sync::{Arc, Condvar, Mutex};

use crate::connection::Connection;
use crate::sync::{lock, wait};

/// Opens another connection, as only a client can.
pub(super) type Open = Arc<dyn Fn() -> io::Result<Arc<Connection>> + Send + Sync>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Post = 0,
    Call = 1,
}

#[derive(Default)]
pub(super) struct Pool {
    state: Mutex<State>,
    /// For each purpose.
    freed: [Condvar; 2],
}

#[derive(Default)]
struct State {
    slots: Vec<Slot>,
    open: Option<Open>,
    /// How many more may be opened, and how many are being opened.
    spare: usize,
    opening: usize,
    /// For each purpose. A signal that nobody waits for would still cost a system call.
    waiting: [usize; 2],
    is_closed: bool,
}

struct Slot {
    connection: Arc<Connection>,
    is_taken: bool,
}

/// The use of one connection.
pub(super) struct Lease<'a> {
    pub(super) connection: Arc<Connection>,
    /// `None` if a call further up this thread's stack holds it.
    home: Option<(&'a Pool, usize)>,
}

impl Lease<'_> {
    pub(super) fn nested(connection: Arc<Connection>) -> Self {
        let home = None;
        Self { connection, home }
    }
}

impl Pool {
    /// Adds a connection, unless there are `max`. No call can miss it once `announce` has run.
    pub(super) fn add(
        &self,
        connection: Arc<Connection>,
        max: usize,
        announce: impl FnOnce(&Connection) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut state = lock(&self.state);
        if state.is_closed || state.slots.len() >= max {
            return Err(io::Error::other("its session takes no more connections"));
        }
        announce(&connection)?;
        let is_taken = false;
        state.slots.push(Slot {
            connection,
            is_taken,
        });
        self.freed[Purpose::Call as usize].notify_all();
        Ok(())
    }

    /// Lets `open` add up to `count` connections, each when a call finds the others taken.
    pub(super) fn allow(&self, count: usize, open: Open) {
        let mut state = lock(&self.state);
        (state.spare, state.open) = (count, Some(open));
    }

    pub(super) fn carries_posts(&self, connection: &Arc<Connection>) -> bool {
        let state = lock(&self.state);
        (state.slots.first()).is_some_and(|slot| Arc::ptr_eq(&slot.connection, connection))
    }

    /// Waits for a connection. Returns `None` if there is none to wait for.
    pub(super) fn take(&self, purpose: Purpose) -> Option<Lease<'_>> {
        let mut state = lock(&self.state);
        while !state.slots.is_empty() {
            let count = state.slots.len();
            let is_only = count + state.spare + state.opening == 1;
            let mut fitting = match purpose == Purpose::Post || is_only {
                true => 0..1,
                false => 1..count,
            };
            if let Some(index) = fitting.find(|&index| !state.slots[index].is_taken) {
                state.slots[index].is_taken = true;
                return Some(Lease {
                    connection: Arc::clone(&state.slots[index].connection),
                    home: Some((self, index)),
                });
            }
            if purpose == Purpose::Call
                && state.spare > 0
                && let Some(open) = state.open.clone()
            {
                (state.spare, state.opening) = (state.spare - 1, state.opening + 1);
                drop(state);
                let added = open().and_then(|new| self.add(new, usize::MAX, |_| Ok(())));
                if let Err(error) = &added {
                    log::warn!("a session goes on with the connections that it has: {error}");
                }
                state = lock(&self.state);
                state.opening -= 1;
                if added.is_err() {
                    state.spare = 0;
                    self.freed[Purpose::Call as usize].notify_all();
                }
                continue;
            }
            state.waiting[purpose as usize] += 1;
            state = wait(&self.freed[purpose as usize], state);
            state.waiting[purpose as usize] -= 1;
        }
        None
    }

    /// Fails the calls that are under way, and those that wait.
    pub(super) fn close(&self) {
        let mut state = lock(&self.state);
        state.is_closed = true;
        for slot in state.slots.drain(..) {
            slot.connection.shut_down(Shutdown::Both);
        }
        self.freed.iter().for_each(Condvar::notify_all);
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        let Some((pool, index)) = self.home else {
            return;
        };
        let mut state = lock(&pool.state);
        if let Some(slot) = state.slots.get_mut(index) {
            slot.is_taken = false;
        }
        let fits = [index == 0, index > 0 || state.slots.len() == 1];
        for (purpose, freed) in pool.freed.iter().enumerate() {
            if fits[purpose] && state.waiting[purpose] > 0 {
                freed.notify_one();
            }
        }
    }
}
