//! Servers, sessions and other processes.

use std::io::{BufRead, BufReader};
use std::net::Ipv4Addr;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use ferrobinder::{Binder, Result, StatusKind, Strong};
use ferrobinder_rpc::{Address, Limits, Server, Session};
use rpc_tests::{IHub, IListener, listener, new_hub};
use tempfile::TempDir;

/// Only so that a failure is not a hang.
pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self) -> PathBuf {
        self.0.path().join("socket")
    }

    pub(crate) fn address(&self) -> Address {
        Address::Unix(self.path())
    }
}

pub(crate) fn loopback() -> Address {
    Address::Tcp((Ipv4Addr::LOCALHOST, 0).into())
}

pub(crate) fn limits(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    limits.timeout = PATIENCE;
    change(&mut limits);
    limits
}

/// A hub, served in this process, and a session with it.
pub(crate) struct Pair {
    pub(crate) hub: Strong<dyn IHub>,
    pub(crate) session: Session,
    pub(crate) server: Server,
    /// The hub itself.
    pub(crate) local: Strong<dyn IHub>,
    pub(crate) folder: Folder,
}

impl Pair {
    pub(crate) fn unix() -> Self {
        Self::with(limits(|_| ()))
    }

    pub(crate) fn tcp() -> Self {
        Self::at(Some(loopback()), [limits(|_| ()), limits(|_| ())])
    }

    pub(crate) fn both() -> [Self; 2] {
        [Self::unix(), Self::tcp()]
    }

    pub(crate) fn with(limits: Limits) -> Self {
        Self::at(None, [limits.clone(), limits])
    }

    pub(crate) fn at(address: Option<Address>, [of_server, of_client]: [Limits; 2]) -> Self {
        let (folder, local) = (Folder::new(), new_hub());
        let address = address.unwrap_or_else(|| folder.address());
        let server = Server::listen_with(&address, local.clone(), |_| true, of_server).unwrap();
        let session = Session::connect_with(server.address(), of_client).unwrap();
        Self {
            hub: hub_of(&session),
            session,
            server,
            local,
            folder,
        }
    }
}

pub(crate) fn hub_of(session: &Session) -> Strong<dyn IHub> {
    session.root().clone().into_interface().unwrap()
}

/// `rpc-peer`, which is killed when this is dropped.
pub(crate) struct Process(Child);

impl Process {
    /// With the first line that it prints.
    pub(crate) fn start(role: &str, socket: &Path) -> (Self, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rpc-peer"));
        command.arg(role).arg(socket);
        let mut child = Self(
            command
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()
                .unwrap(),
        );
        let mut lines = BufReader::new(child.0.stdout.take().unwrap()).lines();
        (child, lines.next().unwrap().unwrap())
    }

    pub(crate) fn pid(&self) -> u32 {
        self.0.id()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

#[track_caller]
pub(crate) fn until(mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < PATIENCE, "it never came true");
        thread::sleep(Duration::from_millis(2));
    }
}

#[track_caller]
pub(crate) fn assert_fails<T>(outcome: Result<T>, kind: impl Into<StatusKind>, text: &str) {
    let status = outcome.err().expect("it succeeded");
    assert_eq!(status.kind(), kind.into(), "{status}");
    assert!(status.message().contains(text), "{status}");
}

/// A listener, and what it is given. The channel closes when the listener is dropped.
pub(crate) fn recorder() -> (Strong<dyn IListener>, mpsc::Receiver<i32>) {
    let (sender, values) = mpsc::channel();
    let record = move |value| sender.send(value).map_or(0, |()| value);
    (listener(record), values)
}

/// A listener whose calls wait until the result is dropped, and are then recorded.
pub(crate) fn gated() -> (Strong<dyn IListener>, mpsc::Receiver<i32>, impl Sized) {
    let (inner, values) = recorder();
    let key = Arc::new(());
    let gate = Arc::downgrade(&key);
    let wait = move |value| {
        until(|| gate.strong_count() == 0);
        inner.apply(value).unwrap()
    };
    (listener(wait), values, key)
}

#[track_caller]
pub(crate) fn await_drop(binder: Binder) {
    let weak = binder.downgrade();
    drop(binder);
    until(|| weak.upgrade().is_none());
}
