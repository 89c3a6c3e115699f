//! What a process says to the driver: the `BC_` commands.

use super::platform::request_code;
use super::{Protocol, Words};

/// A command that the driver does not answer.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Command {
    Acquire(u32),
    Release(u32),
    AcquireWeakDone(u64),
    AcquireDone(u64),
    /// This thread is the one that the driver asked for.
    RegisterLooper,
    /// This thread joins the pool unasked.
    EnterLooper,
    RequestDeathNotice {
        handle: u32,
        cookie: u32,
    },
    ClearDeathNotice {
        handle: u32,
        cookie: u32,
    },
    DeathNoticeDone(u32),
    RequestFreezeNotice {
        handle: u32,
        cookie: u32,
    },
    ClearFreezeNotice {
        handle: u32,
        cookie: u32,
    },
    FreezeNoticeDone(u32),
}

/// A call or a reply, to be sent.
#[derive(Clone, Copy)]
pub(crate) struct Message<'a> {
    pub(crate) route: Route,
    pub(crate) flags: u32,
    pub(crate) data: &'a [u8],
    /// The byte offset of each object, as a pointer-sized number.
    pub(crate) offsets: &'a [u32],
}

#[derive(Clone, Copy)]
pub(crate) enum Route {
    Call { handle: u32, code: u32 },
    Reply,
}

/// Encoded commands that the driver has yet to take.
pub(crate) struct Commands {
    pub(super) words: Words,
    protocol: Protocol,
}

#[derive(Clone, Copy)]
enum Field {
    Word(u32),
    Pointer(u64),
}

use Field::{Pointer, Word};

impl Commands {
    #[inline]
    pub(crate) fn new(protocol: Protocol) -> Self {
        Self {
            words: Words::new(),
            protocol,
        }
    }

    pub(crate) fn push(&mut self, command: Command) {
        match command {
            Command::Acquire(handle) => self.encode(5, &[Word(handle)]),
            Command::Release(handle) => self.encode(6, &[Word(handle)]),
            // A node's id is both its pointer and its cookie.
            Command::AcquireWeakDone(id) => self.encode(8, &[Pointer(id), Pointer(id)]),
            Command::AcquireDone(id) => self.encode(9, &[Pointer(id), Pointer(id)]),
            Command::RegisterLooper => self.encode(11, &[]),
            Command::EnterLooper => self.encode(12, &[]),
            Command::RequestDeathNotice { handle, cookie } => {
                self.encode(14, &[Word(handle), Pointer(cookie.into())]);
            }
            Command::ClearDeathNotice { handle, cookie } => {
                self.encode(15, &[Word(handle), Pointer(cookie.into())]);
            }
            Command::DeathNoticeDone(cookie) => self.encode(16, &[Pointer(cookie.into())]),
            Command::RequestFreezeNotice { handle, cookie } => {
                self.encode(19, &[Word(handle), Pointer(cookie.into())]);
            }
            Command::ClearFreezeNotice { handle, cookie } => {
                self.encode(20, &[Word(handle), Pointer(cookie.into())]);
            }
            Command::FreezeNoticeDone(cookie) => self.encode(21, &[Pointer(cookie.into())]),
        }
    }

    /// Not a [`Command`], since only the owner of a buffer may free it.
    #[inline]
    pub(super) fn push_free_buffer(&mut self, address: usize) {
        self.encode(3, &[Pointer(address as u64)]);
    }

    /// Not a [`Command`], since it must be written while `message` is borrowed.
    #[inline]
    pub(super) fn push_message(&mut self, message: &Message<'_>) {
        let (number, handle, code) = match message.route {
            Route::Call { handle, code } => (0, handle, code),
            Route::Reply => (1, 0, 0),
        };
        let (cookie, pid, uid) = (Pointer(0), Word(0), Word(0));
        let fields = [
            Pointer(handle.into()),
            cookie,
            Word(code),
            Word(message.flags),
            pid,
            uid,
            Pointer(message.data.len() as u64),
            Pointer(size_of_val(message.offsets) as u64),
            Pointer(message.data.as_ptr().expose_provenance() as u64),
            Pointer(message.offsets.as_ptr().expose_provenance() as u64),
        ];
        self.encode(number, &fields);
    }

    /// A command's code is an ioctl number, which includes the size of what follows.
    #[inline]
    fn encode(&mut self, number: u8, fields: &[Field]) {
        let start = self.words.len();
        self.words.push(0);
        for field in fields {
            match *field {
                Word(word) => self.words.push(word),
                Pointer(value) => self.protocol.put_pointer(&mut self.words, value),
            }
        }
        self.words[start] = match size_of_val(&self.words[start + 1..]) {
            0 => request_code::none(b'c', number),
            size => request_code::write(b'c', number, size),
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn encoded(protocol: Protocol, push: impl FnOnce(&mut Commands)) -> Vec<u32> {
        let mut commands = Commands::new(protocol);
        push(&mut commands);
        commands.words.to_vec()
    }

    #[test]
    fn handle_and_cookie_are_packed() {
        let request = Command::RequestDeathNotice {
            handle: 7,
            cookie: 9,
        };
        let encode = |protocol| encoded(protocol, |it| it.push(request));
        assert_eq!(encode(Protocol::Wide), [0x400c_630e, 7, 9, 0]);
        assert_eq!(encode(Protocol::Narrow), [0x4008_630e, 7, 9]);
    }

    #[test]
    fn transaction_has_the_size_of_the_kernels_structure() {
        let message = Message {
            route: Route::Call { handle: 3, code: 5 },
            flags: 1,
            data: &[0; 12],
            offsets: &[],
        };
        let encode = |protocol| encoded(protocol, |it| it.push_message(&message));
        assert_eq!(
            encode(Protocol::Wide)[..11],
            [0x4040_6300, 3, 0, 0, 0, 5, 1, 0, 0, 12, 0]
        );
        assert_eq!(
            encode(Protocol::Narrow)[..8],
            [0x4028_6300, 3, 0, 5, 1, 0, 0, 12]
        );
    }
}
