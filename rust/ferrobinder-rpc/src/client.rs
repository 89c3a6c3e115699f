//! Opening a session.

use std::fmt;
use std::io::{self, ErrorKind};
use std::sync::Arc;

use ferrobinder::Binder;
use socket2::Socket;

use crate::connection::{Connection, Terms};
use crate::session::{self, Link, Reader, Side, ask};
use crate::socket::{self, Hurried, is_hang_up, send_all};
use crate::sync::spawn;
use crate::wire::greeting::{self, Greeting, question};
use crate::wire::{Version, violation};
use crate::{Address, Limits, Peer};

/// A client's session with a server.
///
/// Dropping it is a death for both sides: every binder of the session dies, and each side lets go
/// of what the other held. So keep it for as long as you use them.
#[must_use = "dropping it ends the session"]
pub struct Session {
    link: Closing,
    root: Binder,
}

struct Closing(Arc<Link>);

impl Drop for Closing {
    fn drop(&mut self) {
        self.0.close("this process has dropped its `Session`");
    }
}

impl Session {
    /// Connects to the server at `address`: ferrobinder's, or libbinder's from Android 13 on.
    ///
    /// # Errors
    /// If no server answers there in time. One that does not admit this process, or is full,
    /// gives `ConnectionRefused` too.
    pub fn connect(address: &Address) -> io::Result<Self> {
        Self::connect_with(address, Limits::default())
    }

    /// The same, with other limits.
    ///
    /// # Errors
    /// As that, or if a limit is out of range.
    pub fn connect_with(address: &Address, limits: Limits) -> io::Result<Self> {
        limits.check()?;
        let is_unix = matches!(address, Address::Unix(_) | Address::Abstract(_));
        // A server that takes no descriptors says so by hanging up.
        let opened = match open(address, &limits, is_unix) {
            Err(error) if is_unix && is_hang_up(&error) => open(address, &limits, false),
            opened => opened,
        };
        opened.map_err(|error| match is_hang_up(&error) {
            true => io::Error::new(
                ErrorKind::ConnectionRefused,
                format!("the server at {address} hung up: it does not admit this peer, or is full"),
            ),
            false => io::Error::new(
                error.kind(),
                format!("cannot connect to {address}: {error}"),
            ),
        })
    }

    /// The binder that the server gives its clients.
    pub fn root(&self) -> &Binder {
        &self.root
    }

    /// Who serves. Any process can listen on a free port or an abstract name.
    pub fn peer(&self) -> Peer {
        self.link.0.peer
    }
}

fn open(address: &Address, limits: &Limits, wants_descriptors: bool) -> io::Result<Session> {
    let (socket, peer) = socket::connect(address, limits.timeout)?;
    let mut greeting = Greeting {
        version: Version::LATEST,
        for_callbacks: false,
        wants_descriptors,
        session: None,
    };
    send_all(&socket, &greeting.encode())?;
    greeting.version = greeting::read_welcome(&mut Hurried::new(&socket, limits.timeout))?;
    let terms = Terms::new(greeting.version, wants_descriptors, limits);
    let closing = Closing(session::start(Side::Client, peer, terms, limits, || ())?);
    let link = &closing.0;
    let first = Connection::new(socket, terms);
    link.add_for_calls(Arc::clone(&first), |_| Ok(()))?;

    first.socket().set_read_timeout(Some(limits.timeout))?;
    let threads: i32 = ask(link, question::THREADS)?;
    let id: Vec<u8> = ask(link, question::SESSION_ID)?;
    let root: Option<Binder> = ask(link, question::ROOT)?;
    first.socket().set_read_timeout(None)?;
    let root = root.ok_or_else(|| violation("it has no root binder"))?;
    let id = id
        .try_into()
        .or(Err(violation("its session ids are not 32 bytes long")))?;
    greeting.session = Some(id);

    let joiner = Joiner {
        address: address.clone(),
        peer,
        greeting,
        terms,
    };
    for count in 0..limits.callback_threads {
        match joiner.for_callbacks() {
            Ok(connection) => {
                let reader = Reader::new(link, connection)?;
                spawn("binder:rpc", move || reader.run())?;
            }
            // The server takes fewer.
            Err(error) if count > 0 && is_hang_up(&error) => break,
            Err(error) => return Err(error),
        }
    }
    let more = usize::try_from(threads)
        .unwrap_or(0)
        .clamp(1, limits.threads)
        - 1;
    link.allow_connections(more, Arc::new(move || joiner.for_calls()));
    let link = closing;
    Ok(Session { link, root })
}

/// Opens a session's later connections.
struct Joiner {
    address: Address,
    peer: Peer,
    greeting: Greeting,
    terms: Terms,
}

impl Joiner {
    fn for_calls(&self) -> io::Result<Arc<Connection>> {
        Ok(Connection::new(self.join(false)?, self.terms))
    }

    fn for_callbacks(&self) -> io::Result<Arc<Connection>> {
        let socket = self.join(true)?;
        greeting::read_ready(&mut Hurried::new(&socket, self.terms.timeout))?;
        Ok(Connection::new(socket, self.terms))
    }

    fn join(&self, for_callbacks: bool) -> io::Result<Socket> {
        let (socket, peer) = socket::connect(&self.address, self.terms.timeout)?;
        if peer != self.peer {
            return Err(violation(format!("{peer} has taken the server's address")));
        }
        let greeting = Greeting {
            for_callbacks,
            ..self.greeting
        };
        send_all(&socket, &greeting.encode()).map(|()| socket)
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Session({})", self.peer())
    }
}
