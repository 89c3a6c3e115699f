//! A server's sessions, and the handshake by which a connection starts or joins one.

use std::collections::HashMap;
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Status};
use socket2::Socket;

use crate::connection::{Connection, Terms};
use crate::session::{self, Link, Reader, Side};
use crate::socket::{Hurried, send_all};
use crate::sync::{lock, spawn};
use crate::wire::greeting::{self, Greeting, READY, SessionId, question};
use crate::{Limits, Peer};

pub(crate) struct Hall {
    pub(crate) limits: Limits,
    handshakes: AtomicUsize,
    state: Mutex<State>,
}

struct State {
    /// `None` once the server is closed.
    root: Option<Binder>,
    /// Each stays until its threads have ended, so the limit on sessions is one on threads.
    sessions: HashMap<SessionId, Arc<Link>>,
}

/// One of `Limits::handshakes`.
struct Handshake(Arc<Hall>);

impl Drop for Handshake {
    fn drop(&mut self) {
        self.0.handshakes.fetch_sub(1, Ordering::Relaxed);
    }
}

impl Hall {
    pub(crate) fn new(root: Binder, limits: Limits) -> Arc<Self> {
        let (root, sessions) = (Some(root), HashMap::new());
        Arc::new(Self {
            limits,
            handshakes: AtomicUsize::new(0),
            state: Mutex::new(State { root, sessions }),
        })
    }

    /// Gives a new connection a thread, which greets it and then serves it.
    pub(crate) fn enter(self: &Arc<Self>, socket: Socket, peer: Peer) -> io::Result<()> {
        let under_way = self.handshakes.fetch_add(1, Ordering::Relaxed);
        let handshake = Handshake(Arc::clone(self));
        if under_way >= self.limits.handshakes {
            return Err(io::Error::other("the server is at its limit of handshakes"));
        }
        let serve = move || {
            let greeted = handshake.0.greet(socket, peer);
            drop(handshake);
            match greeted {
                Ok(Some(reader)) => reader.run(),
                Ok(None) => {}
                Err(error) => log::warn!("refused {peer}: {error}"),
            }
        };
        spawn("binder:rpc", serve).map(drop)
    }

    pub(crate) fn close(&self) {
        let mut state = lock(&self.state);
        let _root = state.root.take();
        for link in state.sessions.values() {
            link.close("this process has dropped its `Server`");
        }
        drop(state);
    }

    /// Returns `None` for a connection on which the server is the caller.
    fn greet(self: &Arc<Self>, socket: Socket, peer: Peer) -> io::Result<Option<Reader>> {
        let mut source = Hurried::new(&socket, self.limits.timeout);
        let greeting = Greeting::read(&mut source)?;
        if greeting.session.is_none() {
            self.check_room(&lock(&self.state))?;
            send_all(&socket, &greeting::welcome(greeting.version))?;
        }
        if !greeting.for_callbacks {
            greeting::read_ready(&mut source)?;
        }
        let Some(id) = greeting.session else {
            let link = self.start_session(greeting, peer)?;
            return Reader::new(&link, Connection::new(socket, link.terms)).map(Some);
        };
        let link = lock(&self.state).sessions.get(&id).cloned();
        // A session has one caller, whoever has learnt its id.
        let link = (link.filter(|link| link.peer == peer))
            .ok_or_else(|| io::Error::other("it has no session with the id that it gave"))?;
        let connection = Connection::new(socket, link.terms);
        if !greeting.for_callbacks {
            return Reader::new(&link, connection).map(Some);
        }
        let announce = |new: &Connection| send_all(new.socket(), &READY);
        link.add_for_calls(connection, announce).map(|()| None)
    }

    fn check_room<'a>(&self, state: &'a State) -> io::Result<&'a Binder> {
        if state.sessions.len() >= self.limits.sessions {
            return Err(io::Error::other("the server is at its limit of sessions"));
        }
        (state.root.as_ref()).ok_or_else(|| io::Error::other("the server is closed"))
    }

    fn start_session(self: &Arc<Self>, greeting: Greeting, peer: Peer) -> io::Result<Arc<Link>> {
        let terms = Terms::new(greeting.version, greeting.wants_descriptors, &self.limits);
        if terms.has_descriptors && !peer.is_unix() {
            return Err(io::Error::other(
                "it asked for descriptors, which need a Unix socket",
            ));
        }
        let mut id = SessionId::default();
        getrandom::fill(&mut id).map_err(|error| io::Error::other(error.to_string()))?;

        let mut state = lock(&self.state);
        let reception = Binder::new(Reception {
            root: self.check_room(&state)?.clone(),
            threads: self.limits.threads as i32,
            id,
        });
        let hall = Arc::clone(self);
        let on_end = move || drop(lock(&hall.state).sessions.remove(&id));
        let link = session::start(Side::Server(reception), peer, terms, &self.limits, on_end)?;
        state.sessions.insert(id, Arc::clone(&link));
        Ok(link)
    }
}

/// Answers a client's questions about its session.
struct Reception {
    root: Binder,
    threads: i32,
    id: SessionId,
}

impl Remotable for Reception {
    fn descriptor(&self) -> &str {
        ""
    }

    fn on_transact(
        &self,
        code: u32,
        _: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<(), Status> {
        match code {
            question::ROOT => reply.write(&self.root),
            question::THREADS => reply.write(&self.threads),
            question::SESSION_ID => reply.write(&self.id[..]),
            _ => Err(Status::unknown_transaction()),
        }
    }
}
