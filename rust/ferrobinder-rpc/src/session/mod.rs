//! One side of a session. After the handshake, a client and a server are alike.

mod call;
mod exchange;
mod format;
mod keeper;
mod ledger;
mod link;
mod nesting;
mod oneway;
mod past_orders;
mod pool;
mod proxy;
mod serve;
mod status;
mod translate;

use std::io;
use std::sync::Arc;

pub(crate) use call::ask;
pub(crate) use link::{Link, Side};
pub(crate) use serve::Reader;

use crate::connection::Terms;
use crate::sync::spawn;
use crate::{Limits, Peer};

/// A session with no connection yet. `on_end` runs once it has ended, and so have its threads.
pub(crate) fn start(
    side: Side,
    peer: Peer,
    terms: Terms,
    limits: &Limits,
    on_end: impl FnOnce() + Send + 'static,
) -> io::Result<Arc<Link>> {
    let link = Arc::new(Link::new(side, peer, terms, limits, proxy::new));
    let kept = Arc::clone(&link);
    spawn("binder:rpc-keep", move || {
        keeper::run(&kept);
        on_end();
    })?;
    Ok(link)
}
