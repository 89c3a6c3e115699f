//! The ticket of the call that this thread is serving.

use std::cell::Cell;
#[cfg(feature = "async")]
use std::task::Waker;

use super::{MARK, Ticket, sessions};
use crate::ParcelReader;

const TICKET_WORDS: usize = 5;

thread_local! {
    static CURRENT: Cell<Option<Served>> = const { Cell::new(None) };
}

#[derive(Clone, Copy)]
struct Served {
    ticket: Ticket,
    /// The address of the value whose method was called, until its future has begun.
    #[cfg_attr(not(feature = "async"), expect(dead_code))]
    service: Option<usize>,
}

/// Whether the caller of the method that this thread is serving has cancelled the call, or died.
///
/// Long work can ask now and then, and return any error to stop. It never waits for the caller.
/// Only a call from a suspending Kotlin proxy or an `AsyncClient` can be cancelled, and no oneway
/// call can.
pub fn is_call_cancelled() -> bool {
    current_ticket().is_some_and(sessions::is_cancelled)
}

pub(crate) fn current_ticket() -> Option<Ticket> {
    CURRENT.get().map(|served| served.ticket)
}

/// The ticket, if the call is to `service` itself. What that calls in turn must be able to finish.
#[cfg(feature = "async")]
pub(crate) fn claim_ticket(service: usize) -> Option<Ticket> {
    let mut served = CURRENT.get()?;
    served.service.take_if(|called| *called == service)?;
    CURRENT.set(Some(served));
    Some(served.ticket)
}

/// Holds the ticket of the enclosing call.
pub(crate) struct Scope(Option<Served>);

/// Makes the ticket at the end of `data`, or its lack, current until the scope is dropped.
#[inline]
pub(crate) fn enter(data: &ParcelReader<'_>, service: usize) -> Option<Scope> {
    sessions::has_any().then(|| enter_scope(data, service))
}

/// The ticket stays in the data, so arguments that happen to end like one are read as they are.
#[inline(never)]
fn enter_scope(data: &ParcelReader<'_>, service: usize) -> Scope {
    let (words, _) = data.clone().take_rest();
    let service = Some(service);
    let served = words.last_chunk().and_then(ticket_in);
    Scope(CURRENT.replace(served.map(|ticket| Served { ticket, service })))
}

impl Drop for Scope {
    fn drop(&mut self) {
        CURRENT.set(self.0);
    }
}

/// Whether all that `data` has left is a ticket.
pub(crate) fn is_ticket(data: &ParcelReader<'_>) -> bool {
    let words = data.plain_words().first_chunk();
    data.remaining_words() == TICKET_WORDS && words.and_then(ticket_in).is_some()
}

fn ticket_in(words: &[u32; TICKET_WORDS]) -> Option<Ticket> {
    let long = |at: usize| bytemuck::cast([words[at], words[at + 1]]);
    (words[4] == MARK).then(|| Ticket {
        key: long(0),
        call: long(2),
    })
}

/// Wakes a waker when a call is cancelled, until it is dropped.
#[cfg(feature = "async")]
pub(crate) struct Watch(Ticket, Waker);

#[cfg(feature = "async")]
impl Watch {
    /// A cancellation that came earlier wakes nothing, so ask after this.
    pub(crate) fn new(ticket: Ticket, waker: Waker) -> Self {
        sessions::add_waker(ticket, &waker);
        Self(ticket, waker)
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        sessions::is_cancelled(self.0)
    }
}

#[cfg(feature = "async")]
impl Drop for Watch {
    fn drop(&mut self) {
        sessions::remove_waker(self.0, &self.1);
    }
}
