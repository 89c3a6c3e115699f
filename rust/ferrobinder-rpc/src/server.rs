//! Listening, and admitting peers.

use std::fmt;
use std::io;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use ferrobinder::__transport::catch_panic;
use ferrobinder::Binder;

use crate::hall::Hall;
use crate::socket::{Listener, Stop};
use crate::sync::spawn;
use crate::{Address, Limits, Peer};

/// After a failure to accept, such as for want of descriptors, which would come again at once.
const PAUSE: Duration = Duration::from_millis(100);

/// Serves a binder on a socket, from threads of its own.
///
/// Dropping it closes the socket and ends every session. Calls that have arrived run to their end.
#[must_use = "dropping it stops the server"]
pub struct Server {
    address: Address,
    hall: Arc<Hall>,
    stop: Arc<Stop>,
    acceptor: Option<JoinHandle<()>>,
}

impl Server {
    /// Listens at `address` alone, and gives `root` to each peer that `admits` accepts.
    ///
    /// `admits` is asked about every connection before anything is read from it, so it should be
    /// quick. If it panics, the answer is no. A Unix socket's file is made here, in place of one
    /// that a dead server has left, and is removed at the end.
    ///
    /// # Errors
    /// If the address is taken, not permitted, or of a kind that the system lacks.
    pub fn listen(
        address: &Address,
        root: impl Into<Binder>,
        admits: impl Fn(&Peer) -> bool + Send + 'static,
    ) -> io::Result<Self> {
        Self::listen_with(address, root, admits, Limits::default())
    }

    /// The same, with other limits.
    ///
    /// # Errors
    /// As that, or if a limit is out of range.
    pub fn listen_with(
        address: &Address,
        root: impl Into<Binder>,
        admits: impl Fn(&Peer) -> bool + Send + 'static,
        limits: Limits,
    ) -> io::Result<Self> {
        limits.check()?;
        let listener = Listener::bind(address).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot listen at {address}: {error}"))
        })?;
        let address = listener.address.clone();
        let (hall, stop) = (Hall::new(root.into(), limits), Arc::new(Stop::new()?));
        let (own_hall, own_stop) = (Arc::clone(&hall), Arc::clone(&stop));
        let accept = move || accept(&listener, &own_stop, &own_hall, &admits);
        Ok(Self {
            address,
            hall,
            stop,
            acceptor: Some(spawn("binder:rpc-door", accept)?),
        })
    }

    /// Where it listens, with the port that it was given if it asked for any.
    pub fn address(&self) -> &Address {
        &self.address
    }

    /// Serves for as long as the process lives.
    pub fn join(self) -> ! {
        loop {
            thread::park();
        }
    }
}

fn accept(listener: &Listener, stop: &Stop, hall: &Arc<Hall>, admits: &dyn Fn(&Peer) -> bool) {
    let address = &listener.address;
    loop {
        let (socket, peer) = match listener.accept(stop, hall.limits.timeout) {
            Ok(Some(accepted)) => accepted,
            Ok(None) => return,
            Err(error) => {
                log::error!("cannot accept a connection at {address}: {error}");
                thread::sleep(PAUSE);
                continue;
            }
        };
        let entered = match catch_panic(|| admits(&peer)) {
            Ok(true) => hall.enter(socket, peer),
            Ok(false) => Err(io::Error::other("the server's rule does not admit it")),
            Err(panic) => Err(io::Error::other(panic.message())),
        };
        if let Err(error) = entered {
            log::warn!("refused {peer}: {error}");
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stop.signal();
        self.hall.close();
        // So that the address is free. The rule itself may be what drops the server.
        let is_other = |acceptor: &JoinHandle<()>| acceptor.thread().id() != thread::current().id();
        let _ = self.acceptor.take().filter(is_other).map(JoinHandle::join);
    }
}

impl fmt::Debug for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Server({})", self.address)
    }
}
