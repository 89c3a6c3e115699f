//! An open binder device, and its ioctls.

use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use ferrobinder::__transport::Features;

use super::fork::UnforkedFile;
use super::mapping::Mapping;
use super::platform::{Errno, ioctl, request_code};
use super::{
    Command, Commands, Delivery, Event, Flat, Message, Protocol, Words, event, node_flags,
    thread_exit,
};
use crate::{Error, Result};

// The numbers of the ioctls.
const WRITE_READ: u8 = 1;
const SET_MAX_THREADS: u8 = 5;
const SET_CONTEXT_MGR: u8 = 7;
const THREAD_EXIT: u8 = 8;
const VERSION: u8 = 9;
const GET_NODE_INFO_FOR_REF: u8 = 12;
const SET_CONTEXT_MGR_EXT: u8 = 13;
const ENABLE_ONEWAY_SPAM_DETECTION: u8 = 16;
const GET_EXTENDED_ERROR: u8 = 17;

/// Room for one read.
#[derive(Default)]
pub(crate) struct Inbox([u32; 32]);

pub(crate) struct Device {
    file: &'static UnforkedFile,
    path: PathBuf,
    protocol: Protocol,
    pub(super) mapping: Mapping,
    /// The address of a buffer that the next write frees, or 0.
    parked: AtomicUsize,
}

impl Device {
    /// `spare_threads` is how many threads the driver may ask for.
    pub(crate) fn open(path: PathBuf, spare_threads: u32) -> Result<&'static Self> {
        UnforkedFile::watch_for_forks().map_err(Error::during("prepare for forks"))?;
        let (file, (protocol, mapping)) = UnforkedFile::open(|| set_up(&path, spare_threads))?;
        Ok(Box::leak(Box::new(Self {
            file,
            path,
            protocol,
            mapping,
            parked: AtomicUsize::new(0),
        })))
    }

    /// Whether this is a forked child of the process that opened it.
    #[inline]
    pub(crate) fn is_inherited(&self) -> bool {
        self.file.get().is_err()
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    #[inline]
    pub(crate) fn protocol(&self) -> Protocol {
        self.protocol
    }

    /// Writes `commands`, then `message`, and waits for events. Take all of them.
    ///
    /// Commands stay queued while the driver has an error to report first.
    #[inline]
    pub(crate) fn write_read<'a>(
        &'static self,
        commands: &mut Commands,
        message: Option<Message<'_>>,
        inbox: &'a mut Inbox,
    ) -> Result<impl Iterator<Item = Event> + use<'a>, Errno> {
        self.unpark(commands);
        if let Some(message) = &message {
            commands.push_message(message);
        }
        let read = self.transfer(&mut commands.words, &mut inbox.0);
        if message.is_some() && !commands.words.is_empty() {
            // It points at memory that is borrowed no longer.
            commands.words.clear();
            return Err(read.err().unwrap_or(Errno::EPROTO));
        }
        // SAFETY: the driver has just written these words, and each is decoded once.
        let claim = move |header| unsafe { Delivery::claim(self, header) };
        Ok(event::decode(&inbox.0[..read?], self.protocol, claim))
    }

    /// Writes `commands` now.
    pub(crate) fn send(&'static self, commands: &[Command]) {
        let mut encoded = Commands::new(self.protocol);
        commands.iter().for_each(|&command| encoded.push(command));
        self.flush(&mut encoded);
    }

    /// Writes what is queued, if anything. Nobody could act on a failure, so it is logged.
    #[inline]
    pub(crate) fn flush(&'static self, commands: &mut Commands) {
        if commands.words.is_empty() {
            return;
        }
        self.unpark(commands);
        if let Err(errno) = self.transfer(&mut commands.words, &mut []) {
            log::error!("{} took no commands: {errno}", self.path.display());
        }
    }

    /// Writes a command that the driver may not know.
    pub(crate) fn try_send(&'static self, command: Command) -> Result<(), Errno> {
        let mut encoded = Commands::new(self.protocol);
        encoded.push(command);
        self.transfer(&mut encoded.words, &mut []).map(drop)
    }

    pub(crate) fn detect_oneway_spam(&self, is_enabled: bool) -> Result<(), Errno> {
        tell(
            self.file.get()?,
            ENABLE_ONEWAY_SPAM_DETECTION,
            &mut [is_enabled.into()],
        )
    }

    pub(crate) fn become_context_manager(&self, features: Features) -> Result<(), Errno> {
        // The older ioctl makes a node that accepts no descriptors, and so cannot dump.
        let mut node = Flat::Node(0).encode(self.protocol, node_flags(features));
        match tell(self.file.get()?, SET_CONTEXT_MGR_EXT, &mut node) {
            Err(Errno::EINVAL) => tell(self.file.get()?, SET_CONTEXT_MGR, &mut [0]),
            result => result,
        }
    }

    /// The strong references to the node behind `handle`. Only the context manager may ask.
    pub(crate) fn strong_count(&self, handle: u32) -> Result<u32, Errno> {
        // `binder_node_info_for_ref`: the handle, two counts, and three reserved words.
        let mut info = [handle, 0, 0, 0, 0, 0];
        let code = request_code::read_write(b'b', GET_NODE_INFO_FOR_REF, size_of_val(&info));
        // SAFETY: the code gives the argument's true size, and it holds no address.
        unsafe { ioctl(self.file.get()?, code, &mut info) }.map(|()| info[1])
    }

    /// Why this thread's last call was refused. Kernels before 6.0 do not say.
    pub(crate) fn last_refusal_reason(&self) -> Option<Errno> {
        let [_id, _command, reason] = query(self.file.get().ok()?, GET_EXTENDED_ERROR).ok()?;
        (reason != 0).then(|| Errno::from_raw(reason.cast_signed().wrapping_neg()))
    }

    /// Has the driver free its record of this thread.
    pub(super) fn exit_thread(&self) {
        // At worst, the record stays until the process ends.
        let _ = (self.file.get()).and_then(|file| tell(file, THREAD_EXIT, &mut [0]));
    }

    /// Leaves a buffer for the next write to free, unless another is waiting.
    #[inline]
    pub(super) fn park(&self, address: usize) -> bool {
        (self
            .parked
            .compare_exchange(0, address, Ordering::Release, Ordering::Relaxed))
        .is_ok()
    }

    #[inline]
    fn unpark(&self, commands: &mut Commands) {
        // Looking first keeps a server's threads from contending for the cache line.
        if self.parked.load(Ordering::Relaxed) != 0 {
            match self.parked.swap(0, Ordering::Acquire) {
                0 => {}
                address => commands.push_free_buffer(address),
            }
        }
    }

    /// Removes from `write` what the driver took, and returns the number of words in `read`.
    fn transfer(&'static self, write: &mut Words, read: &mut [u32]) -> Result<usize, Errno> {
        thread_exit::arrange(self);
        let write_at = write.as_ptr().expose_provenance();
        let read_at = read.as_mut_ptr().expose_provenance();
        // `binder_write_read`: for each direction a size, how much is done, and an address.
        let mut request = Words::new();
        for field in [
            size_of_val(&write[..]),
            0,
            write_at,
            size_of_val(read),
            0,
            read_at,
        ] {
            self.protocol.put_pointer(&mut request, field as u64);
        }
        let code = request_code::read_write(b'b', WRITE_READ, size_of_val(&request[..]));
        // SAFETY: the driver writes to `read` alone, within its size. It frees only buffers whose
        // owners have given them up. After a signal it resumes from the counts in `request`.
        let result = unsafe { ioctl(self.file.get()?, code, &mut request) };
        let words_done = |field| request[field * self.protocol.pointer_words()] as usize / 4;
        write.drain(..words_done(1));
        result.map(|()| words_done(4))
    }
}

fn set_up(path: &Path, spare_threads: u32) -> Result<(File, (Protocol, Mapping))> {
    let opened = File::options().read(true).write(true).open(path);
    let file = opened.map_err(|error| match error.kind() {
        ErrorKind::NotFound => Error::NoDevice(path.into()),
        ErrorKind::PermissionDenied => Error::PermissionDenied(path.into()),
        ErrorKind::IsADirectory => Error::NotBinder(path.into()),
        _ => Error::during("open the binder device")(error),
    })?;
    let Ok([version]) = query(&file, VERSION) else {
        return Err(Error::NotBinder(path.into()));
    };
    let version = version.cast_signed();
    let protocol = Protocol::of_version(version).ok_or(Error::UnsupportedProtocol(version))?;
    tell(&file, SET_MAX_THREADS, &mut [spare_threads])
        .map_err(Error::during("set the size of the thread pool"))?;
    let mapping = Mapping::new(&file).map_err(Error::during("map the receive buffer"))?;
    Ok((file, (protocol, mapping)))
}

/// An ioctl that only reads `argument`, which holds no address.
fn tell(file: &File, number: u8, argument: &mut [u32]) -> Result<(), Errno> {
    let code = request_code::write(b'b', number, size_of_val(argument));
    // SAFETY: the code gives the argument's true size.
    unsafe { ioctl(file, code, argument) }
}

/// An ioctl that fills `N` words.
fn query<const N: usize>(file: &File, number: u8) -> Result<[u32; N], Errno> {
    let mut answer = [0; N];
    let code = request_code::read_write(b'b', number, size_of_val(&answer));
    // SAFETY: the code gives the answer's true size, and zeros are no address.
    unsafe { ioctl(file, code, &mut answer) }.map(|()| answer)
}
