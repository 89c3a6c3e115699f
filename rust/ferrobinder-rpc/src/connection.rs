//! Whole messages on one socket. One thread at a time uses it.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, ErrorKind, IoSlice, Read};
use std::net::Shutdown;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use ferrobinder::__transport::OwnedFd;
use socket2::Socket;

use crate::sync::lock;
use crate::wire::message::{self, Head, RELEASE_BYTES};
use crate::wire::object::{Listed, MAX_DESCRIPTORS, count_descriptors};
use crate::wire::{Version, violation};
use crate::{Limits, socket};

/// A small message takes one system call, together with the release that goes before a reply.
const BUFFER_BYTES: usize = 4096;

/// What the two sides have agreed on, and this side's limits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms {
    pub(crate) version: Version,
    pub(crate) has_descriptors: bool,
    pub(crate) message_bytes: usize,
    pub(crate) timeout: Duration,
}

impl Terms {
    pub(crate) fn new(version: Version, has_descriptors: bool, limits: &Limits) -> Self {
        Self {
            version,
            has_descriptors: has_descriptors && version.lists_descriptors(),
            message_bytes: limits.message_bytes,
            timeout: limits.timeout,
        }
    }
}

pub(crate) struct Connection {
    socket: Socket,
    terms: Terms,
    inbox: Mutex<Inbox>,
}

/// A message, apart from its parcel's words.
pub(crate) struct Envelope {
    pub(crate) head: Head,
    pub(crate) listed: Vec<Listed>,
    /// As many as are listed.
    pub(crate) files: Vec<Arc<File>>,
}

/// What has been read ahead.
struct Inbox {
    buffer: Box<[u8]>,
    start: usize,
    end: usize,
    /// They come with the first byte of their message, so they are in the order of the messages.
    descriptors: VecDeque<OwnedFd>,
}

impl Connection {
    pub(crate) fn new(socket: Socket, terms: Terms) -> Arc<Self> {
        let inbox = Mutex::new(Inbox {
            buffer: vec![0; BUFFER_BYTES].into(),
            start: 0,
            end: 0,
            descriptors: VecDeque::new(),
        });
        Arc::new(Self {
            socket,
            terms,
            inbox,
        })
    }

    pub(crate) fn socket(&self) -> &Socket {
        &self.socket
    }

    pub(crate) fn shut_down(&self, how: Shutdown) {
        // It fails only if the peer has gone.
        let _ = self.socket.shutdown(how);
    }

    /// Waits for the next message, and leaves its parcel in `data`.
    pub(crate) fn receive(&self, data: &mut Vec<u32>) -> io::Result<Envelope> {
        let inbox = &mut *lock(&self.inbox);
        let (version, max_bytes) = (self.terms.version, self.terms.message_bytes);
        let (head, listed) = message::read(&mut Reader(self, inbox), version, max_bytes, data)?;
        let (count, arrived) = (count_descriptors(&listed), inbox.descriptors.len());
        if arrived < count || (arrived > count && inbox.start == inbox.end) {
            return Err(violation(format!(
                "it listed {count} descriptors, and sent {arrived}"
            )));
        }
        let files = (inbox.descriptors.drain(..count)).map(|owned| Arc::new(File::from(owned)));
        Ok(Envelope {
            head,
            listed,
            files: files.collect(),
        })
    }

    /// Zeroes what is left here of the messages that have been received.
    #[cold]
    pub(crate) fn wipe(&self) {
        let inbox = &mut *lock(&self.inbox);
        inbox.buffer[..inbox.start].fill(0);
        inbox.buffer[inbox.end..].fill(0);
    }

    /// Whether a release has arrived, so that `receive` will not wait.
    pub(crate) fn has_release(&self) -> io::Result<bool> {
        let inbox = &mut *lock(&self.inbox);
        if inbox.end - inbox.start < RELEASE_BYTES {
            match inbox.fill(self, false) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                filled => filled?,
            }
        }
        Ok(message::starts_with_release(
            &inbox.buffer[inbox.start..inbox.end],
        ))
    }

    /// `while_stalled` runs now and then while the peer does not read: it may be waiting to write.
    pub(crate) fn send(
        &self,
        parts: [&[u32]; 3],
        mut files: &[Arc<File>],
        while_stalled: impl Fn() -> io::Result<()>,
    ) -> io::Result<()> {
        let mut parts = &mut parts.map(|words| IoSlice::new(bytemuck::cast_slice(words)))[..];
        let mut stalled_since = None;
        while !parts.is_empty() {
            match socket::send(&self.socket, parts, files) {
                Ok(sent) => {
                    IoSlice::advance_slices(&mut parts, sent);
                    (files, stalled_since) = (&[], None);
                }
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    let timeout = self.terms.timeout;
                    if stalled_since.get_or_insert_with(Instant::now).elapsed() >= timeout {
                        return Err(violation(format!("it read nothing for {timeout:?}")));
                    }
                    while_stalled()?;
                }
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Reads at least one byte.
    fn read(
        &self,
        buffer: &mut [u8],
        descriptors: &mut VecDeque<OwnedFd>,
        waits: bool,
    ) -> io::Result<usize> {
        let wanted = self.terms.has_descriptors.then_some(&mut *descriptors);
        match socket::receive(&self.socket, buffer, wanted, waits)? {
            0 => Err(ErrorKind::UnexpectedEof.into()),
            // Those of this message, and of the next.
            _ if descriptors.len() > 2 * MAX_DESCRIPTORS => {
                Err(violation("it sent descriptors that it did not list"))
            }
            count => Ok(count),
        }
    }
}

impl Inbox {
    fn fill(&mut self, connection: &Connection, waits: bool) -> io::Result<()> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        self.end += connection.read(&mut self.buffer[self.end..], &mut self.descriptors, waits)?;
        Ok(())
    }
}

struct Reader<'a>(&'a Connection, &'a mut Inbox);

impl Read for Reader<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let Self(connection, inbox) = self;
        if inbox.start == inbox.end {
            if out.len() >= BUFFER_BYTES {
                return connection.read(out, &mut inbox.descriptors, true);
            }
            inbox.fill(connection, true)?;
        }
        let count = (&inbox.buffer[inbox.start..inbox.end]).read(out)?;
        inbox.start += count;
        Ok(count)
    }
}
