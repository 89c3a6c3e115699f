//! The layout of a session's parcels, and the binders that a peer before Android 16 does not list.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use ferrobinder::__transport::{RPC_BINDER_WORDS, RpcFormat, WireFormat};
use ferrobinder::{Binder, Parcel, ParcelError, ParcelReader, Result, Status};

use super::link::Link;
use crate::wire::object::{DESCRIPTOR_WORDS, NULL_BINDER, binder_in};

static LISTING: WireFormat = with(RpcFormat {
    find_unlisted: None,
});
static NOT_LISTING: WireFormat = with(RpcFormat {
    find_unlisted: Some(find_unlisted),
});

thread_local! {
    static READING: RefCell<Vec<Reading>> = const { RefCell::new(Vec::new()) };
}

/// A parcel that this thread is reading, where it arrived.
struct Reading {
    link: Arc<Link>,
    memory: Range<usize>,
    /// By their place in memory, in order. A binder that is read twice has arrived once.
    found: Vec<(usize, Binder)>,
}

const fn with(rpc: RpcFormat) -> WireFormat {
    WireFormat {
        token_prefix: &[],
        null_binder: &NULL_BINDER,
        object_words: DESCRIPTOR_WORDS,
        rpc: Some(rpc),
        ..WireFormat::DEFAULT
    }
}

pub(super) fn of(link: &Link) -> &'static WireFormat {
    match link.terms.version.lists_binders() {
        true => &LISTING,
        false => &NOT_LISTING,
    }
}

/// Reads a parcel that has arrived from the peer.
pub(super) fn read<T>(
    link: &Arc<Link>,
    parcel: &Parcel,
    read: impl FnOnce(&mut ParcelReader<'_>) -> T,
) -> T {
    let _scope = (!link.terms.version.lists_binders()).then(|| Scope::enter(link, parcel));
    read(&mut parcel.reader())
}

struct Scope(());

impl Scope {
    fn enter(link: &Arc<Link>, parcel: &Parcel) -> Self {
        let Range { start, end } = parcel.as_bytes().as_ptr_range();
        let reading = Reading {
            link: Arc::clone(link),
            memory: start.addr()..end.addr(),
            found: Vec::new(),
        };
        let _ = READING.try_with(|all| all.borrow_mut().push(reading));
        Self(())
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        let _dropped_outside_the_borrow = READING.try_with(|all| all.borrow_mut().pop());
    }
}

/// Only words that lie in a session's own parcel can name one of its binders.
fn find_unlisted(words: &[u32; RPC_BINDER_WORDS]) -> Result<Binder> {
    let bad = |message: &str| Status::new(ParcelError::BadObject, message);
    let (node, stability) =
        binder_in(words).ok_or_else(|| bad("expected a binder, but found plain data"))?;
    let place = words.as_ptr().addr();
    let find = |all: &RefCell<Vec<Reading>>| {
        let mut all = all.borrow_mut();
        let Reading { link, found, .. } = all.iter_mut().rfind(|it| it.memory.contains(&place))?;
        Some(match found.binary_search_by_key(&place, |(at, _)| *at) {
            Ok(index) => Ok(found[index].1.clone()),
            Err(index) => {
                let new_proxy = || (link.new_proxy)(link, node, stability);
                let received = link.update(|state| state.ledger.receive(node, new_proxy));
                (received.inspect(|binder| found.insert(index, (place, binder.clone()))))
                    .map_err(|error| (Arc::clone(link), error))
            }
        })
    };
    match READING.try_with(find).ok().flatten() {
        Some(found) => found.map_err(|(link, error)| link.fail(&error)),
        None => Err(bad(
            "a peer before Android 16 does not list its binders, so one cannot be read from a \
             Bundle, a ParcelableHolder, a stream or the reply to an async call",
        )),
    }
}
