//! What a peer may make this process spend.

use std::io;
use std::time::Duration;

/// The bounds of a [`Server`](crate::Server) or a [`Session`](crate::Session). None may be zero.
///
/// A call that would pass one of this side's bounds fails, and the session lives. A peer that
/// sends past one loses its session. So give both sides the same.
///
/// ```
/// let mut limits = ferrobinder_rpc::Limits::default();
/// limits.message_bytes = 16 << 20;
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// A server's sessions: 32.
    pub sessions: usize,
    /// A server's connections that have yet to say what they want: 64.
    pub handshakes: usize,
    /// A session's connections from the client to the server, each with a thread there: 16. The
    /// first carries oneway calls, which as many threads again may run.
    pub threads: usize,
    /// The same from the server to the client, for callbacks that are not nested: 4. A server
    /// takes up to [`threads`](Self::threads) of them.
    pub callback_threads: usize,
    /// The size of a call or a reply: 1 MiB.
    pub message_bytes: usize,
    /// The oneway calls of a session that have yet to finish, each way: 1 MiB. Beside its data, a
    /// call counts 256 bytes, and 4 KiB for each descriptor.
    pub oneway_bytes: usize,
    /// The binders that each side of a session holds of the other: 10,000.
    pub binders: usize,
    /// How long a handshake may take, and a peer may leave a message unread: 10 s. A call may take
    /// any time.
    pub timeout: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            sessions: 32,
            handshakes: 64,
            threads: 16,
            callback_threads: 4,
            message_bytes: 1 << 20,
            oneway_bytes: 1 << 20,
            binders: 10_000,
            timeout: Duration::from_secs(10),
        }
    }
}

impl Limits {
    pub(crate) fn check(&self) -> io::Result<()> {
        // The wire counts threads and bytes in 31 bits.
        const MAX: u128 = 1 << 30;
        let all = [
            ("sessions", self.sessions as u128),
            ("handshakes", self.handshakes as u128),
            ("threads", self.threads as u128),
            ("callback_threads", self.callback_threads as u128),
            ("message_bytes", self.message_bytes as u128),
            ("oneway_bytes", self.oneway_bytes as u128),
            ("binders", self.binders as u128),
            ("timeout", self.timeout.as_millis()),
        ];
        match all.iter().find(|(_, value)| !(1..=MAX).contains(value)) {
            None => Ok(()),
            Some((name, value)) => Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                format!(
                    "the limit `{name}` is {value}; counts, bytes and milliseconds go from 1 to {MAX}"
                ),
            )),
        }
    }
}
