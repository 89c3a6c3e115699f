//! Turning a parcel's objects into the wire's, and back.

use std::io;
use std::sync::Arc;

use ferrobinder::__transport::{Object, PlacedObject, new_parcel, parts_mut};
use ferrobinder::{Parcel, Result, Status, TransportError};

use super::exchange::Outgoing;
use super::format;
use super::link::{Link, State};
use crate::connection::{Connection, Envelope};
use crate::wire::WORD;
use crate::wire::message::Head;
use crate::wire::object::{Flat, Listed, MAX_DESCRIPTORS};

/// Waits for a message. Every binder that it lists is counted, whether or not it is ever read.
pub(super) fn receive(link: &Arc<Link>, connection: &Connection) -> io::Result<(Head, Parcel)> {
    let mut parcel = new_parcel(format::of(link));
    let (words, objects) = parts_mut(&mut parcel);
    let Envelope {
        head,
        listed,
        files,
    } = connection.receive(words)?;
    for Listed { word, flat } in listed {
        let object = match flat {
            Flat::Descriptor(index) => Object::Descriptor(Arc::clone(&files[index])),
            Flat::Binder(node, stability) => {
                let new_proxy = || (link.new_proxy)(link, node, stability);
                Object::Binder(link.update(|state| state.ledger.receive(node, new_proxy))?)
            }
        };
        objects.push(PlacedObject { word, object });
    }
    if matches!(head, Head::Call(call) if call.is_sensitive()) {
        keep_secret(&mut parcel, connection);
    }
    Ok((head, parcel))
}

/// Leaves no copy of `parcel`, which has just come on `connection`, once it is dropped.
pub(super) fn keep_secret(parcel: &mut Parcel, connection: &Connection) {
    parcel.mark_sensitive();
    connection.wipe();
}

pub(super) fn count_descriptors(parcel: &mut Parcel) -> usize {
    let is_descriptor = |placed: &&PlacedObject| matches!(placed.object, Object::Descriptor(_));
    parts_mut(parcel).1.iter().filter(is_descriptor).count()
}

/// Refuses what the session cannot carry. `what` is "call" or "reply".
pub(super) fn check(link: &Link, parcel: &mut Parcel, what: &str) -> Result<()> {
    let descriptors = count_descriptors(parcel);
    let (words, objects) = parts_mut(parcel);
    let (bytes, max) = (
        (words.len() + objects.len()) * WORD,
        link.terms.message_bytes,
    );
    if bytes > max {
        let message = format!(
            "the {what} has {bytes} bytes, and `Limits::message_bytes` is {max}; send less at a \
             time, or raise it on both sides"
        );
        return Err(Status::new(TransportError::TooLarge, message));
    }
    let message = if descriptors > 0 && !link.terms.has_descriptors {
        format!(
            "the {what} has a file descriptor, which only a Unix socket carries, between peers \
             that both allow it"
        )
    } else if descriptors > MAX_DESCRIPTORS {
        format!(
            "the {what} has {descriptors} file descriptors, and a socket carries {MAX_DESCRIPTORS}"
        )
    } else {
        return Ok(());
    };
    Err(Status::new(TransportError::Failed, message))
}

/// Writes each object into its place in `parcel`, and counts the binders as sent: all or none.
pub(super) fn flatten(link: &Link, state: &mut State, parcel: &mut Parcel) -> Result<Outgoing> {
    state.check_alive()?;
    let (mut outgoing, mut sent) = (Outgoing::default(), Vec::new());
    let (words, objects) = parts_mut(parcel);
    for PlacedObject { word, object } in objects.iter() {
        let flat = match object {
            Object::Descriptor(file) => {
                outgoing.files.push(Arc::clone(file));
                Flat::Descriptor(outgoing.files.len() - 1)
            }
            Object::Binder(binder) => {
                let node = state.ledger.send(binder).inspect_err(|_| {
                    // The parcel still holds each of them.
                    sent.iter()
                        .for_each(|&node| drop(state.ledger.paid(node, 1)));
                })?;
                sent.push(node);
                Flat::Binder(node, binder.stability())
            }
        };
        flat.encode(&mut words[*word..]);
        if matches!(flat, Flat::Descriptor(_)) || link.terms.version.lists_binders() {
            outgoing.places.push((word * WORD) as u32);
        }
    }
    Ok(outgoing)
}
