//! What all three libraries do inside their functions. Each has a `Note` of its own.

use std::future::poll_fn;
use std::mem;
use std::task::Poll;

use crate::Note;

/// No argument, since a stream of BoltFFI's takes none.
pub(crate) const STREAM_ITEMS: i32 = 1000;

/// The records that a library keeps, and returns a copy of.
pub(crate) fn kept_records() -> Vec<Note> {
    let record = |id| Note {
        id,
        name: format!("record number {id}"),
        score: f64::from(id) / 2.0,
    };
    (0..1000).map(record).collect()
}

/// A number that every field of every record counts toward.
pub(crate) fn checksum(records: &[Note]) -> i64 {
    let of = |record: &Note| i64::from(record.id) + record.name.len() as i64 + record.score as i64;
    records.iter().map(of).sum()
}

/// Is pending once, as a future that waits for something is, and ready at its next poll.
pub(crate) async fn yield_once() {
    let mut has_yielded = false;
    poll_fn(|context| {
        if mem::replace(&mut has_yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
