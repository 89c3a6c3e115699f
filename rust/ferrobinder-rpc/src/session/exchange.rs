//! Sending a message, and taking releases, on a connection that this thread holds.

use std::fs::File;
use std::io;
use std::sync::Arc;

use super::link::{Link, State};
use crate::connection::Connection;
use crate::wire::Node;
use crate::wire::message::Head;

/// So that a peer cannot keep a caller reading them for ever.
const MAX_RELEASES_AT_ONCE: usize = 4096;
/// A call's, or a reply's and one release.
const USUAL_HEAD_WORDS: usize = 17;

/// All of a message but its parcel.
pub(super) struct Outgoing {
    /// Any releases, and then from `head_start` the message's own head.
    front: Vec<u32>,
    head_start: usize,
    /// The objects' offsets.
    pub(super) places: Vec<u32>,
    pub(super) files: Vec<Arc<File>>,
}

impl Default for Outgoing {
    fn default() -> Self {
        Self {
            front: Vec::with_capacity(USUAL_HEAD_WORDS),
            head_start: 0,
            places: Vec::new(),
            files: Vec::new(),
        }
    }
}

impl Outgoing {
    pub(super) fn add_releases(&mut self, link: &Link, state: &mut State) {
        state.ledger.take_dues(|node, count| {
            Head::Release(node, count).encode(link.terms.version, 0, 0, &mut self.front);
        });
    }

    /// Comes last.
    pub(super) fn add_head(&mut self, link: &Link, head: Head, data_words: usize) {
        self.head_start = self.front.len();
        head.encode(
            link.terms.version,
            data_words,
            self.places.len(),
            &mut self.front,
        );
    }
}

pub(super) fn send(
    link: &Link,
    connection: &Connection,
    outgoing: &Outgoing,
    data: &[u32],
) -> io::Result<()> {
    let while_stalled = || take_waiting_releases(link, connection);
    // libbinder looks for descriptors only with the first byte of their own message.
    let (apart, front) = match outgoing.files.is_empty() {
        true => (&[][..], &outgoing.front[..]),
        false => outgoing.front.split_at(outgoing.head_start),
    };
    if !apart.is_empty() {
        connection.send([apart, &[], &[]], &[], while_stalled)?;
    }
    if front.is_empty() {
        return Ok(());
    }
    connection.send(
        [front, data, &outgoing.places],
        &outgoing.files,
        while_stalled,
    )
}

/// libbinder may answer a oneway call with a release on the same connection, where nobody reads.
pub(super) fn take_waiting_releases(link: &Link, connection: &Connection) -> io::Result<()> {
    for _ in 0..MAX_RELEASES_AT_ONCE {
        if !connection.has_release()? {
            break;
        }
        if let Head::Release(node, count) = connection.receive(&mut Vec::new())?.head {
            take_release(link, node, count);
        }
    }
    Ok(())
}

pub(super) fn take_release(link: &Link, node: Node, count: u32) {
    let was_last = link.update(|state| {
        let released = state.ledger.paid(node, count);
        released.map(|binder| state.released.push(binder)).is_some()
    });
    if was_last {
        link.oneways.forget(node);
    }
}
