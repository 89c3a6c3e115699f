//! Serving the peer's calls.

use std::io;
use std::sync::Arc;

use ferrobinder::__transport::{
    OUT_OF_STACK, Transaction, has_stack_for_call, is_sensitive, log_oneway_failure, new_parcel,
    parts_mut, serve,
};
use ferrobinder::{Binder, Parcel, Result, Status};

use super::exchange::Outgoing;
use super::link::Link;
use super::oneway::{self, Job};
use super::{exchange, format, nesting, status, translate};
use crate::connection::Connection;
use crate::wire::message::{Call, Head};
use crate::wire::{Node, violation};

/// A connection on which the peer makes calls. The session ends when it is dropped.
pub(crate) struct Reader {
    link: Arc<Link>,
    connection: Arc<Connection>,
    is_listening: bool,
}

impl Reader {
    pub(crate) fn new(link: &Arc<Link>, connection: Arc<Connection>) -> io::Result<Self> {
        link.update(|state| {
            if state.end.is_some() || state.readers >= link.threads {
                return Err(io::Error::other("its session takes no more connections"));
            }
            state.served.push(Arc::downgrade(&connection));
            (state.readers, state.listening) = (state.readers + 1, state.listening + 1);
            Ok(())
        })?;
        Ok(Self {
            link: Arc::clone(link),
            connection,
            is_listening: true,
        })
    }

    /// Serves until the session ends.
    pub(crate) fn run(mut self) {
        let error = loop {
            if let Err(error) = self.serve_next() {
                break error;
            }
        };
        self.link.fail(&error);
    }

    fn serve_next(&mut self) -> io::Result<()> {
        match translate::receive(&self.link, &self.connection)? {
            (Head::Release(node, count), _) => exchange::take_release(&self.link, node, count),
            (Head::Reply(_), _) => return Err(violation("it replied to no call")),
            (Head::Call(call), data) if call.is_oneway() => queue(&self.link, call, data)?,
            (Head::Call(call), data) => {
                let target = find_target(&self.link, call)?;
                self.set_listening(false);
                answer(&self.link, &self.connection, &target, call, data)?;
                self.set_listening(true);
            }
        }
        Ok(())
    }

    fn set_listening(&mut self, is_listening: bool) {
        let before = usize::from(std::mem::replace(&mut self.is_listening, is_listening));
        let change = |count: usize| count + usize::from(is_listening) - before;
        (self.link).update(|state| state.listening = change(state.listening));
    }
}

impl Drop for Reader {
    fn drop(&mut self) {
        if self.link.update(|state| state.end.is_none()) {
            self.link.close("the session has lost a thread");
        }
        self.set_listening(false);
        self.link.update(|state| state.readers -= 1);
    }
}

/// Takes a call that comes while this thread waits for a reply.
pub(super) fn take_call(
    link: &Arc<Link>,
    connection: &Arc<Connection>,
    call: Call,
    data: Parcel,
) -> io::Result<()> {
    match call.is_oneway() {
        true => queue(link, call, data),
        false => answer(link, connection, &find_target(link, call)?, call, data),
    }
}

fn find_target(link: &Link, call: Call) -> io::Result<Binder> {
    link.update(|state| match &state.reception {
        _ if state.is_cut => Err(io::ErrorKind::ConnectionAborted.into()),
        Some(reception) if call.target == Node::SESSION && !call.is_oneway() => {
            Ok(reception.clone())
        }
        _ => state.ledger.find_own(call.target),
    })
}

fn run(
    link: &Arc<Link>,
    target: &Binder,
    call: Call,
    mut data: Parcel,
    reply: &mut Parcel,
) -> Result<()> {
    if !has_stack_for_call() {
        return Err(Status::illegal_state(OUT_OF_STACK));
    }
    let transaction = Transaction {
        code: call.code,
        oneway: call.is_oneway(),
        caller: link.peer.as_caller(),
    };
    if call.is_sensitive() {
        reply.mark_sensitive();
    }
    let outcome = format::read(link, &data, |data| serve(target, transaction, data, reply));
    // A sensitive stub marks its reply, whatever the caller has said.
    if is_sensitive(reply) {
        data.mark_sensitive();
    }
    outcome
}

fn queue(link: &Arc<Link>, call: Call, mut data: Parcel) -> io::Result<()> {
    let target = find_target(link, call)?;
    let cost = oneway::cost(
        data.as_bytes().len(),
        translate::count_descriptors(&mut data),
    );
    let own_link = Arc::clone(link);
    let work = move || {
        let link = &own_link;
        if let Err(status) = run(link, &target, call, data, &mut new_parcel(format::of(link))) {
            log_oneway_failure("(a proxy)", call.code, &status);
        }
        if !link.update(|state| state.ledger.owe(call.target)) {
            link.oneways.forget(call.target);
        }
    };
    link.oneways.push(Job {
        target: call.target,
        order: call.order,
        cost,
        run: Box::new(work),
    })
}

fn answer(
    link: &Arc<Link>,
    connection: &Arc<Connection>,
    target: &Binder,
    call: Call,
    data: Parcel,
) -> io::Result<()> {
    let mut reply = new_parcel(format::of(link));
    let scope = nesting::enter(link, connection);
    let outcome = run(link, target, call, data, &mut reply);
    drop(scope);

    // The release of the target goes in the same write as the reply.
    let seal = |reply: &mut Parcel| -> Result<Outgoing> {
        link.update(|state| {
            let mut outgoing = translate::flatten(link, state, reply)?;
            state.ledger.owe(call.target);
            outgoing.add_releases(link, state);
            Ok(outgoing)
        })
    };
    let sealed = outcome.and_then(|()| translate::check(link, &mut reply, "reply"));
    let (mut outgoing, code) = match sealed.and_then(|()| seal(&mut reply)) {
        Ok(outgoing) => (outgoing, status::OK),
        Err(failure) => {
            let code = status::replace_reply(link, &mut reply, &failure);
            (
                seal(&mut reply).or(Err(io::ErrorKind::ConnectionAborted))?,
                code,
            )
        }
    };
    let words = parts_mut(&mut reply).0;
    outgoing.add_head(link, Head::Reply(code), words.len());
    exchange::send(link, connection, &outgoing, words)
}
