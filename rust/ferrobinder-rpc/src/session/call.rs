//! Calling the peer.

use std::io;
use std::sync::Arc;

use ferrobinder::__transport::{is_sensitive, new_parcel, parts_mut};
use ferrobinder::{Deserialize, Parcel, ParcelReader, Result, Status, TransportError};

use super::link::Link;
use super::pool::{Lease, Purpose};
use super::{exchange, format, nesting, oneway, serve, status, translate};
use crate::connection::Connection;
use crate::wire::Node;
use crate::wire::message::{Call, Head, flag};

/// Asks the server one of the questions that set up a session.
pub(crate) fn ask<T: Deserialize>(link: &Arc<Link>, question: u32) -> io::Result<T> {
    let data = &mut new_parcel(format::of(link));
    call(link, Node::SESSION, question, data, |reply| reply.read()).map_err(|status| {
        let kind = link.update(|state| state.end.as_ref().map(io::Error::kind));
        io::Error::new(kind.unwrap_or(io::ErrorKind::InvalidData), status.message())
    })
}

pub(super) fn call<T>(
    link: &Arc<Link>,
    target: Node,
    code: u32,
    data: &mut Parcel,
    read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
) -> Result<T> {
    translate::check(link, data, "call")?;
    let lease = match nesting::connection_of(link) {
        Some(connection) => Lease::nested(connection),
        None => take(link, Purpose::Call)?,
    };
    let mut outgoing = link.update(|state| {
        translate::flatten(link, state, data).inspect(|_| state.ledger.send_call(target))
    })?;
    let (flags, order) = (flags_of(data), 0);
    let words = parts_mut(data).0;
    outgoing.add_head(
        link,
        Head::Call(Call {
            target,
            code,
            flags,
            order,
        }),
        words.len(),
    );
    let (status, mut reply) = exchange::send(link, &lease.connection, &outgoing, words)
        .and_then(|()| await_reply(link, &lease.connection))
        .map_err(|error| link.fail(&error))?;
    if flags & flag::CLEAR_BUF != 0 {
        translate::keep_secret(&mut reply, &lease.connection);
    }
    drop(lease);
    match status {
        status::OK => format::read(link, &reply, read),
        _ => Err(status::from_code(status, code)),
    }
}

fn await_reply(link: &Arc<Link>, connection: &Arc<Connection>) -> io::Result<(i32, Parcel)> {
    loop {
        match translate::receive(link, connection)? {
            (Head::Reply(status), reply) => return Ok((status, reply)),
            (Head::Release(node, count), _) => exchange::take_release(link, node, count),
            (Head::Call(call), data) => serve::take_call(link, connection, call, data)?,
        }
    }
}

pub(super) fn call_oneway(link: &Link, target: Node, code: u32, data: &mut Parcel) -> Result<()> {
    translate::check(link, data, "call")?;
    let cost = oneway::cost(data.as_bytes().len(), translate::count_descriptors(data));
    let lease = match nesting::connection_of(link).filter(|held| link.pool.carries_posts(held)) {
        Some(connection) => Lease::nested(connection),
        None => take(link, Purpose::Post)?,
    };
    exchange::take_waiting_releases(link, &lease.connection).map_err(|error| link.fail(&error))?;
    let (mut outgoing, order) = link.update(|state| {
        state.check_alive()?;
        if !state.ledger.has_room_for_oneway(cost, link.oneway_bytes) {
            return Err(no_room(link));
        }
        let outgoing = translate::flatten(link, state, data)?;
        Ok((outgoing, state.ledger.send_oneway(target, cost)))
    })?;
    let flags = flag::ONE_WAY | flags_of(data);
    let words = parts_mut(data).0;
    outgoing.add_head(
        link,
        Head::Call(Call {
            target,
            code,
            flags,
            order,
        }),
        words.len(),
    );
    exchange::send(link, &lease.connection, &outgoing, words).map_err(|error| link.fail(&error))
}

fn flags_of(data: &Parcel) -> u32 {
    if is_sensitive(data) {
        flag::CLEAR_BUF
    } else {
        0
    }
}

fn take(link: &Link, purpose: Purpose) -> Result<Lease<'_>> {
    if let Some(lease) = link.pool.take(purpose) {
        return Ok(lease);
    }
    link.update(|state| state.check_alive())?;
    let message = "the client has no thread for callbacks, so it can be called only from within \
                   its own call, and not oneway; in libbinder, see `setMaxIncomingThreads`";
    Err(Status::new(TransportError::Failed, message))
}

#[cold]
fn no_room(link: &Link) -> Status {
    let message = format!(
        "the oneway calls that the peer has yet to finish leave no room in the {} bytes of \
         `Limits::oneway_bytes`; let it catch up",
        link.oneway_bytes
    );
    Status::new(TransportError::TooLarge, message)
}
