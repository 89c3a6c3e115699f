//! The driver's own view: its debugfs and its log.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Seek, SeekFrom};
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;
use std::thread;
use std::time::Instant;

use super::{PATIENCE, POLL};

/// What the kernel logs about a transaction to a process that is gone.
pub(crate) const CALLS_TO_THE_DEAD: &[&str] = &[
    "/29189/",
    "cannot find target node",
    "reply target not found",
    "dead process or thread",
    "still active",
    "send failed reply",
];
/// And about one that does not fit.
pub(crate) const NO_ROOM: &[&str] = &[
    "/29201/-28",
    "no address space",
    "allocated: ",
    "cannot allocate buffer",
    "send failed reply",
];

/// What the driver keeps for a process.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Holdings {
    pub(crate) nodes: usize,
    pub(crate) references: usize,
    pub(crate) buffers: usize,
}

impl Holdings {
    /// Those of an idle peer: the node that the service manager holds.
    pub(crate) const ONE_SERVICE: Self = Self {
        nodes: 1,
        references: 0,
        buffers: 0,
    };

    pub(crate) fn of(pid: u32) -> Self {
        let state = state_of(pid);
        let count = |prefix| {
            state
                .lines()
                .filter(|line| line.starts_with(prefix))
                .count()
        };
        Self {
            nodes: count("  node "),
            references: count("  ref "),
            buffers: count("  buffer "),
        }
    }

    #[track_caller]
    pub(crate) fn await_in(pid: u32, expected: Self) {
        let start = Instant::now();
        while Self::of(pid) != expected {
            assert!(
                start.elapsed() < PATIENCE,
                "not {expected:?}:\n{}",
                state_of(pid)
            );
            thread::sleep(POLL);
        }
    }
}

pub(crate) fn state_of(pid: u32) -> String {
    let state = fs::read_to_string("/sys/kernel/debug/binder/state").expect("no binder in debugfs");
    let own = state
        .split("\nproc ")
        .filter(|part| part.starts_with(&format!("{pid}\n")));
    let own: Vec<&str> = own.collect();
    assert!(!own.is_empty(), "the driver does not know process {pid}");
    own.join("\n")
}

pub(crate) struct Log(BufReader<File>);

impl Log {
    pub(crate) fn from_now() -> Self {
        Self::finish_line();
        let mut options = File::options();
        let mut log = options
            .read(true)
            .custom_flags(nix::libc::O_NONBLOCK)
            .open("/dev/kmsg")
            .unwrap();
        log.seek(SeekFrom::End(0)).unwrap();
        Self(BufReader::new(log))
    }

    /// The driver logs nothing while all is well.
    pub(crate) fn complaints(&mut self) -> Vec<String> {
        Self::finish_line();
        let lines = (&mut self.0).lines().map_while(Result::ok);
        let is_complaint = |line: &String| line.contains("binder") && !line.contains("suppressed");
        lines.filter(is_complaint).collect()
    }

    /// Some of the driver's messages lack a newline, and stay hidden until another one follows.
    fn finish_line() {
        fs::write("/dev/kmsg", "<7>a test reads the log\n").unwrap();
    }
}

/// Does what Android does to a cached app's Binder connection.
pub(crate) fn set_frozen(pid: u32, frozen: bool) {
    nix::ioctl_write_ptr!(freeze, b'b', 14, [u32; 3]);
    let device = File::open("/dev/binder").unwrap();
    let (enable, timeout_ms) = (frozen.into(), 10_000);
    // SAFETY: the argument is a `binder_freeze_info`, which the driver only reads.
    unsafe { freeze(device.as_raw_fd(), &[pid, enable, timeout_ms]) }.unwrap();
}
